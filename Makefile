PYTHON ?= $(shell command -v python$$(cat .python-version) || echo python3)
CORES ?= all
# Passed to Snakemake: make report CONFIG="preset=quick seed=3"
CONFIG ?=

BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# pip compiles what it copies, but not an editable source, and every job would pay for that.
COMPILE := $(BIN)/python -m compileall -q src

.PHONY: report test lint install lock

report: install
	@$(BIN)/scftpl audit --brief --cores $(CORES) --no-hooks $(if $(CONFIG),--config $(CONFIG))
	@cat results/summary/report.txt

test: .venv/.developing
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

lint: .venv/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PATH="$$PWD/$(BIN):$$PATH" snakefmt --check Snakefile workflow/rules
	$(BIN)/snakemake --lint

install: .venv/.installed

# An environment that was made for another version of Python is replaced.
.venv/.created: .python-version
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 15) and "Python 3.15 or later is needed: make PYTHON=/path/to/python3.15")'
	$(PYTHON) -m venv --clear .venv
	@touch $@

.venv/.installed: pyproject.toml requirements.lock .venv/.created
	$(PIP) --constraint requirements.lock --editable .
	$(COMPILE)
	@touch $@

.venv/.developing: pyproject.toml requirements.lock .venv/.created
	$(PIP) --constraint requirements.lock --editable ".[dev]"
	$(COMPILE)
	@touch .venv/.installed $@

# Pin the newest versions that pyproject.toml allows.
lock:
	$(PYTHON) -m venv --clear .venv/lock
	.venv/lock/bin/python -m pip install --quiet --editable ".[dev,slurm]"
	.venv/lock/bin/python -m pip freeze --exclude-editable > requirements.lock
	rm -r .venv/lock
