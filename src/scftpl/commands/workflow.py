"""The commands that hand over to the workflow shipped with the package."""

import os
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, NoReturn, TextIO

lazy from snakemake.cli import main  # type: ignore[import-untyped]

from scftpl.commands.progress import LOG, Progress, failure

_PROFILE_OPTIONS = ("--profile", "--workflow-profile")


def workflow_root() -> Path:
    """The folder of the Snakefile: inside the package when installed, else the checkout."""
    package = Path(__file__).resolve().parent.parent
    shipped = package / "shipped"
    return shipped if shipped.is_dir() else package.parent.parent


def audit(options: list[str]) -> NoReturn:
    """Run the audit into results/ here: scftpl audit --cores N [--brief] [snakemake's options]."""
    root = workflow_root()
    passed = _with_profiles([option for option in options if option != "--brief"], root)
    # Profiles are read by Snakemake's command line alone, so its Python API would not do.
    arguments = ["--snakefile", str(root / "Snakefile"), *passed]
    _find_a_cache()
    sys.stdout, sys.stderr = _Unbreakable(sys.stdout), _Unbreakable(sys.stderr)
    sys.exit(_briefly(arguments) if "--brief" in options else _snakemake(arguments))


def recheck(options: list[str]) -> NoReturn:
    """Check one claim or section of the paper again: scftpl recheck ID [--digits N] ..."""
    arguments = ["recheck", "--sheets", str(workflow_root() / "verify"), *options]
    # Replacing this process leaves signals and the exit status to the one that does the work.
    # -P keeps stray files of the current folder from shadowing a library.
    os.execv(sys.executable, [sys.executable, "-P", "-m", "mathaudit.cli", *arguments])


def _snakemake(arguments: list[str]) -> int | str | None:
    """Run it here, so that it gets the signals. Return its exit status, or its parting message."""
    try:
        main(arguments)
    except SystemExit as stop:
        return stop.code
    return 0


def _briefly(arguments: list[str]) -> int | str | None:
    try:
        LOG.parent.mkdir(parents=True, exist_ok=True)
        log = LOG.open("w", encoding="utf-8", errors="replace")
    except OSError as error:
        return f"{LOG}: cannot be written: {error.strerror}"
    relay: Any = Progress(sys.stderr, log)
    with redirect_stdout(relay), redirect_stderr(relay):
        status = _snakemake(arguments)
    if status and isinstance(status, int):
        print(failure(), file=sys.stderr)
    return status


def _find_a_cache() -> None:
    """Snakemake, Matplotlib and numba keep caches in the home folder, which may be read-only."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    try:
        (cache / "snakemake").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache / "snakemake").close()
    except OSError:
        here = Path(".snakemake", "cache").resolve()
        os.environ["XDG_CACHE_HOME"] = str(here)
        os.environ.setdefault("MPLCONFIGDIR", str(here / "matplotlib"))


class _Unbreakable:
    """A stream whose reader, such as `head`, may leave. To stop then would leave a lock behind."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
        return len(text)


def _with_profiles(options: list[str], root: Path) -> list[str]:
    """Let `--profile slurm` name the shipped profile, unless the user has a folder of that name."""
    resolved = list(options)
    for k, name in enumerate(options[1:], start=1):
        shipped = root / "workflow" / "profiles" / name
        if options[k - 1] in _PROFILE_OPTIONS and shipped.is_dir() and not Path(name).exists():
            resolved[k] = str(shipped)
    return resolved
