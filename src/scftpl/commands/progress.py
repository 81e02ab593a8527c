"""Snakemake's output, kept in a log: on the screen go the progress and the cause of a failure."""

import io
import re
import shlex
import sys
from pathlib import Path
from typing import TextIO

LOG = Path("results/logs/snakemake.log")

_DONE = re.compile(r"^(\d+) of (\d+) steps \(.*\) done$", re.MULTILINE)
_FAILED = re.compile(r"^Error in rule (\w+):\n(?: .*\n)*? +log: (.+?) \(check log", re.MULTILINE)
_LAST_LINES = 30
_MOST_JOBS = 3


class Progress(io.TextIOBase):
    """Stands in for both of Snakemake's streams."""

    def __init__(self, screen: TextIO, log: TextIO) -> None:
        self._screen, self._log = screen, log
        self._tenths = -1

    def write(self, text: str) -> int:
        self._log.write(text)
        self._log.flush()
        for match in _DONE.finditer(text):
            self._show(int(match[1]), int(match[2]))
        return len(text)

    def _show(self, done: int, total: int) -> None:
        """One line that is rewritten on a terminal, and a line for each tenth in a file."""
        in_place, tenths = self._screen.isatty(), 10 * done // total
        if in_place or tenths > self._tenths:
            end = "\r" if in_place and done < total else "\n"
            print(f"{done} of {total} jobs done", end=end, file=self._screen, flush=True)
        self._tenths = tenths


def failure() -> str:
    """The end of each failed job's log, or of Snakemake's own if no job was at fault."""
    text = _read(LOG)
    jobs = {log: rule for rule, log in _FAILED.findall(text) if Path(log).is_file()}
    causes = [
        f"{_tail(_read(Path(log)))}\nThe rule {rule} failed. Its log is {log}."
        for log, rule in list(jobs.items())[:_MOST_JOBS]
    ]
    if len(jobs) > _MOST_JOBS:
        causes.append(f"So did {len(jobs) - _MOST_JOBS} more job(s).")
    if not causes:
        causes = [_tail(text.rpartition("Building DAG of jobs...\n")[2])]
    if "LockException" in text:
        causes.append(f"The command is: {shlex.quote(sys.argv[0])} audit --unlock")
    return "\n".join(["", *causes, f"The log of the whole run is {LOG}."])


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _tail(text: str) -> str:
    return "\n".join(text.splitlines()[-_LAST_LINES:])
