import doctest
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_the_python_examples_print_what_the_page_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {"__name__": "example"}, page.name, None, 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, attempted = doctest.DocTestRunner(optionflags=flags).run(test)
    assert attempted and not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+\.\w+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def commands(page):
    """The page's commands, but for those that need SLURM or a reader's own data."""
    for line in "".join(blocks(page, "sh") + blocks(page, "console")).splitlines():
        words = shlex.split(line.removeprefix("$ "), comments=True)
        ours = words and words[0] in ("snakemake", "scftpl", "mathaudit")
        if ours and "--profile" not in words and words[1] != "run":
            yield pytest.param(page, words, id=f"{page.name}: {' '.join(words)}")


@pytest.mark.parametrize(("page", "words"), [case for page in PAGES for case in commands(page)])
def test_the_commands_run(page, words, tmp_path):
    (tmp_path / "mine.yaml").write_text("".join(blocks(page, "yaml")[:1]))
    if words[0] == "snakemake":
        words = ["scftpl", "audit", *words[1:]]
    # The workflow is only planned here; tests/workflow runs it.
    options = ["--dry-run"] if words[1] == "audit" else []
    program = Path(sys.executable).with_name(words[0])
    done = subprocess.run([program, *words[1:], *options], cwd=tmp_path, capture_output=True)
    refutes = words[:2] == ["scftpl", "recheck"] and words[2] == "C.1"
    assert done.returncode == refutes, done.stderr.decode()
    assert b"undecided" not in done.stdout
