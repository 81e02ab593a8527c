"""Running Coq. A script counts only if Coq accepts it, and it assumes nothing of its own."""

import math
import os
import re
import select
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from mathaudit.coq import scripts

INSTALL = (
    "certify needs Coq 8.16 with Coquelicot and Interval: "
    "apt-get install coq libcoq-coquelicot libcoq-interval coinor-csdp"
)
# The modules of the standard library whose axioms the real numbers and Interval rest on.
_STANDARD = re.compile(
    r"(ClassicalDedekindReals|FunctionalExtensionality|Classical_Prop"
    r"|PrimInt63|Uint63|Sint63|PrimFloat|FloatAxioms)\.[\w']+"
)
# Starting Coq and listing the axioms take seconds, so claims share a run.
_BATCH = 40
_PASSED = "passed a claim"
_LEAST_SECONDS, _MOST_SECONDS = 120, 1e6


class NoCoqError(Exception):
    """Its text is one line, which says what to install."""


@dataclass(frozen=True)
class Answer:
    """`reason` says why Coq did not accept the script, and is empty if it did."""

    reason: str = ""
    axioms: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Run:
    output: str
    failure: str


def version() -> str:
    if not shutil.which("coqc"):
        raise NoCoqError(INSTALL)
    answer = subprocess.run(["coqc", "--version"], capture_output=True, text=True, check=False)
    if not (found := re.search(r"version (\S+)", answer.stdout)):
        raise NoCoqError(INSTALL)
    return found[1]


class Checker:
    """`seconds` is the time limit of one claim. Use it through `checker`."""

    def __init__(self, folder: Path, seconds: float, jobs: int) -> None:
        self._folder, self._seconds, self._jobs = folder, min(seconds, _MOST_SECONDS), jobs
        self._running: set[subprocess.Popen[bytes]] = set()
        self._library, self._stopped = folder / "library", False

    def build_library(self) -> None:
        texts = [scripts.source(scripts.LIBRARY, name) for name in scripts.library()]
        self._library.mkdir()
        run = self._compile(self._library, "Library", scripts.in_one(texts), _LEAST_SECONDS)
        if not run.failure:
            run = self._compile(self._folder, "Present", "Locate Library Interval.Tactic.", 0)
        if run.failure:
            raise NoCoqError(f"{INSTALL} ({run.failure})")

    def claims(self, theorems: Sequence[tuple[str, str]]) -> list[Answer]:
        """An answer for each proposition with its proof."""
        # A failure means compiling its batch again, so a doubtful proof has a run of its own.
        alone = [k for k, (_, proof) in enumerate(theorems) if scripts.SOLVER in proof]
        sure = [k for k in range(len(theorems)) if k not in alone]
        count = max(math.ceil(len(sure) / _BATCH), min(self._jobs, len(sure) // 8))
        batches = [sure[k::count] for k in range(count)] + [[k] for k in alone]
        with ThreadPoolExecutor(self._jobs) as pool, self._stopping():
            found = pool.map(self._batch, ([theorems[k] for k in batch] for batch in batches))
            answers = dict(zip(chain(*batches), chain(*found), strict=True))
        return [answers[k] for k in range(len(theorems))]

    def written(self, texts: Sequence[str], seconds: float) -> list[Answer]:
        """An answer for each whole script."""
        with ThreadPoolExecutor(self._jobs) as pool, self._stopping():
            return list(pool.map(lambda text: self._answer(text, seconds)[0], texts))

    def _batch(self, theorems: Sequence[tuple[str, str]]) -> list[Answer]:
        if not theorems:
            return []
        passed = f'Goal True. idtac "{_PASSED}". Abort.\n'
        modules = (
            f"Module C{k}.\n{scripts.claim_text(claim)}{scripts.theorem_text(proof)}End C{k}.\n"
            for k, (claim, proof) in enumerate(theorems)
        )
        names = ", ".join(f"C{k}.{scripts.CERTIFICATE}" for k in range(len(theorems)))
        start = scripts.imports_for(proof for _, proof in theorems) + "Require Import Library.\n"
        end = f"Definition {scripts.CERTIFICATE} := ({names}).\n"
        answer, output = self._answer(passed.join([start, *modules, end]), self._seconds)
        if not answer.reason or len(theorems) == 1:
            return [answer] * len(theorems)
        failed = output.count(_PASSED) - 1
        if 0 <= failed < len(theorems):
            return [*self._batch(theorems[:failed]), answer, *self._batch(theorems[failed + 1 :])]
        half = len(theorems) // 2
        return self._batch(theorems[:half]) + self._batch(theorems[half:])

    def _answer(self, text: str, seconds: float) -> tuple[Answer, str]:
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        run = self._compile(folder, "Script", text.removesuffix(scripts.ASK), seconds)
        if run.failure:
            return Answer(run.failure), run.output
        # From outside the script, Coq names each axiom with the file that it comes from.
        ask = f"Require Script.\nPrint Assumptions Script.{scripts.CERTIFICATE}.\n"
        listed = self._compile(folder, "Assumptions", ask, _LEAST_SECONDS)
        return Answer(listed.failure) if listed.failure else _assumed(listed.output), run.output

    def _compile(self, folder: Path, name: str, text: str, seconds: float) -> _Run:
        """The clock starts anew after each claim, and allows for loading before the first."""
        (folder / f"{name}.v").write_text(text, encoding="utf-8")
        # Coq's own limit on each command ends a run that outlives this process.
        limit = f"Default Timeout={math.ceil(2 * max(seconds, _LEAST_SECONDS))}"
        options = ["-q", "-w", "-all", "-set", limit, "-Q", str(self._library), ""]
        command = ["coqc", *options, f"{name}.v"]
        if self._stopped:
            return _Run("", "it was interrupted")
        with subprocess.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, process_group=0
        ) as process:
            self._running.add(process)
            try:
                output, in_time = _read(process, seconds)
            finally:
                _kill(process)
                self._running.discard(process)
        if not in_time:
            return _Run(output, f"Coq reached the time limit of {seconds:g} s")
        error = " ".join(output.rpartition("Error:")[2].split())
        return _Run(output, f"Coq answered: {error[-200:]}" if process.returncode else "")

    @contextmanager
    def _stopping(self) -> Iterator[None]:
        """On an interrupt, the threads must not be waited for."""
        try:
            yield
        except BaseException:
            self._stopped = True
            for process in list(self._running):
                _kill(process)
            raise


@contextmanager
def checker(seconds: float, jobs: int = 1) -> Iterator[Checker]:
    with tempfile.TemporaryDirectory(prefix="mathaudit-coq-") as folder:
        made = Checker(Path(folder), seconds, jobs)
        made.build_library()
        yield made


def _read(process: subprocess.Popen[bytes], seconds: float) -> tuple[str, bool]:
    assert process.stdout
    output, passed = b"", 0
    deadline = time.monotonic() + max(seconds, _LEAST_SECONDS)
    while select.select([process.stdout], [], [], max(deadline - time.monotonic(), 0))[0]:
        if not (more := os.read(process.stdout.fileno(), 1 << 16)):
            process.wait()
            return output.decode(errors="replace"), True
        output += more
        if passed < (passed := output.count(_PASSED.encode())):
            deadline = time.monotonic() + seconds
    return output.decode(errors="replace"), False


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With the solver that it may have started."""
    if process.poll() is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def _assumed(listing: str) -> Answer:
    """From the output of Print Assumptions, where only an entry's first line is not indented."""
    lines = [line for line in listing.splitlines() if line[:1].strip()]
    if lines == ["Closed under the global context"]:
        return Answer()
    if lines[:1] != ["Axioms:"]:
        return Answer("Coq did not list the proof's assumptions")
    names = sorted(line.split()[0] for line in lines[1:])
    if own := [name for name in names if not _STANDARD.fullmatch(name)]:
        return Answer(f"the proof assumes {', '.join(own)}")
    return Answer(axioms=tuple(names))
