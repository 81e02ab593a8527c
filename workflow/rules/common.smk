# The config, and what every job needs: its interpreter and the code that it depends on.

import functools
import json
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(workflow.basedir)
sys.path.insert(0, str(ROOT / "workflow" / "scripts"))

import configuration
import sources

try:
    config.update(configuration.resolve(ROOT, config))
except configuration.ConfigError as error:
    sys.exit(f"Error in the config: {error}")

# Only a record of what the rules need: jobs run in the environment that runs Snakemake.
ENVIRONMENT = str(ROOT / "environment.yml")

WRITTEN = ROOT / "verify" / "coq"
CERTIFICATES = "results/certificates.json"
CERTIFYING = "certify" in getattr(workflow.dag_settings, "targets", ())

# `python` is this interpreter, activated or not. Snakemake caps BLAS threads, but not numba's.
shell.prefix(
    "set -euo pipefail; export NUMBA_NUM_THREADS=${{OMP_NUM_THREADS:-1}} PYTHONUTF8=1; "
    f'python() (exec {shlex.quote(sys.executable)} "$@"); '
    'mathaudit() (python -P -m mathaudit "$@"); '
)


def code(*entries):
    """An input for each script (a path under ROOT) or module, standing for all that it imports."""
    return [stamp_of(entry) for entry in entries]


@functools.cache
def stamp_of(entry):
    file = str(ROOT / entry) if "/" in entry else sources.module_file(entry)
    path = sources.stamp(Path("results/code", f"{entry}.txt"), sources.imported_by(file))
    # While it plans, Snakemake lists a folder once, and may have listed this one already.
    if hasattr(workflow, "iocache"):
        workflow.iocache.exists_local[path] = True
    return path


def scripts_in(folder):
    return sorted(p.stem for p in (ROOT / folder).glob("*.py") if p.name[0] not in "._")


def settings():
    return [f"--{key}={config[key]}" for key in ("seed", "digits", "samples", "timeout")]


def source_files(paper):
    """The files that the outline reads. A source that it refuses is reported by its job."""
    from mathaudit.documents.paper.outline import files_read

    return files_read(Path(paper))


def written_proofs():
    files = [str(path) for path in WRITTEN.glob("*") if path.suffix in (".v", ".yaml")]
    return sources.stamp(Path("results/code/written-proofs.txt"), files)


def certificates_at_hand():
    """Inputs for the report. A digest stands for the certificates, lest Snakemake renew them."""
    if CERTIFYING:
        return [CERTIFICATES]
    found = [CERTIFICATES] * Path(CERTIFICATES).is_file()
    return [sources.stamp(Path("results/code/certificates.txt"), found), written_proofs()]


def checkout():
    """The commit of this checkout, with "-dirty" if it has been edited."""
    command = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
    if (ROOT / ".git").exists() and shutil.which("git"):
        answer = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        return answer.stdout.strip() or "none"
    return "none"


STARTED = time.time()


def print_summary():
    """Show the summary that this run wrote last, if it wrote any."""
    written = {p.stat().st_mtime: p for p in Path("results/summary").glob("*.txt")}
    if written and max(written) >= STARTED:
        print(written[max(written)].read_text(encoding="utf-8"), end="")
