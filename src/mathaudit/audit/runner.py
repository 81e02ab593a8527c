"""Running checks in child processes, the only place where a time limit holds inside C code."""

import gc
import json
import multiprocessing
import os
import signal
import time
import traceback
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Literal

from mathaudit.audit.engine import Engine
from mathaudit.documents.sheet import Claim
from mathaudit.kernel import work
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

OnTimeout = Literal["error", "keep"]

_GRACE_SECONDS = 10
_LONGEST_WAIT = 1e6
# How far the children may run ahead of a slow claim, whose successors' outcomes must be held.
_MOST_AHEAD = 500


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_claims(
    claims: Sequence[Claim],
    settings: Settings,
    timeout: float,
    on_timeout: OnTimeout = "error",
    jobs: int = 1,
) -> Iterator[Outcome]:
    """Yield an outcome for each claim, in order, whatever its check does.

    A check that outlasts `timeout` seconds is an `error`, or, with on_timeout="keep", keeps what
    it had established. Waiting for a core does not count, where the system reports it. Each of
    up to `jobs` children serves claim after claim, and is replaced when it is lost.
    """
    timeout = min(timeout, _LONGEST_WAIT)
    idle: list[_Worker] = []
    busy: dict[int, _Worker] = {}
    done: dict[int, Outcome] = {}
    started = 0
    # Else each child would spend its first claim's time on freeing the caches that it inherits.
    work.forget()
    try:
        for position in range(len(claims)):
            while position not in done:
                while len(busy) < jobs and started < min(len(claims), position + _MOST_AHEAD):
                    busy[started] = idle.pop() if idle else _Worker(claims, settings, timeout)
                    busy[started].begin(started)
                    started += 1
                wait([w.pipe for w in busy.values()], min(w.time_left for w in busy.values()))
                for served, worker in list(busy.items()):
                    if worker.has_ended():
                        done[served] = _conclude(worker.latest, worker.failure, timeout, on_timeout)
                        idle += [] if busy.pop(served).failure else [worker]
            paused = time.monotonic()
            yield done.pop(position)
            # While the reader dawdles, a child may be stuck on a full pipe.
            for worker in busy.values():
                worker.deadline += time.monotonic() - paused
    finally:
        for worker in (*idle, *busy.values()):
            worker.stop()


def _conclude(
    latest: Outcome | None, failure: str | None, timeout: float, on_timeout: OnTimeout
) -> Outcome:
    if failure == "timeout":
        summary = f"The check reached its time limit of {timeout:g} s."
        if on_timeout == "error":
            return _error(summary)
        # A proof counts only once its check, second opinion included, has run to the end.
        if latest is None or latest.verdict == Verdict.PROVED:
            return Outcome(Verdict.UNDECIDED, "time limit", {"summary": summary})
        return replace(latest, evidence={**latest.evidence, "time_limit": summary})
    if failure:
        return _error(f"The check's process died ({failure}).")
    return latest or _error("The check gave no answer.")


def _error(summary: str, **evidence: object) -> Outcome:
    return Outcome(Verdict.ERROR, "the check failed", {"summary": summary, **evidence})


class _Worker:
    """`latest` is the last outcome of the claim in hand, and `failure` why it did not finish."""

    def __init__(self, claims: Sequence[Claim], settings: Settings, timeout: float) -> None:
        # Forking hands over claims that hold lambdas, and the imports already paid for.
        context = multiprocessing.get_context("fork")
        self.latest: Outcome | None = None
        self.failure: str | None = None
        self._timeout = self.deadline = timeout
        self.pipe, far_end = context.Pipe()
        arguments = (far_end, self.pipe, claims, settings, timeout)
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        self._process.start()
        far_end.close()

    def _clock(self) -> float:
        """Seconds, less those that the child has spent waiting for a core, which Linux reports."""
        try:
            queued = int(Path(f"/proc/{self._process.pid}/schedstat").read_bytes().split()[1])
        except OSError:
            queued = 0
        return time.monotonic() - queued / 1e9

    @property
    def time_left(self) -> float:
        return self.deadline - self._clock()

    def begin(self, position: int) -> None:
        self.latest, self.deadline = None, self._clock() + self._timeout
        with suppress(ConnectionError):  # A lost child shows when it is next heard.
            self.pipe.send(position)

    def has_ended(self) -> bool:
        """Take in what the child has said, and stop it if it is lost or late."""
        try:
            if self.pipe.poll():
                if (outcome := self.pipe.recv()) is None:
                    return True
                self.latest = outcome
            if self.time_left > 0:
                return False
            self.failure = "timeout"
        except EOFError, ConnectionError:
            self._process.join()
            status = self._process.exitcode
            self.failure = "timeout" if status == -signal.SIGPROF else f"exit status {status}"
        self.stop()
        return True

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(
    pipe: Connection,
    parents_end: Connection,
    claims: Sequence[Claim],
    settings: Settings,
    timeout: float,
) -> None:
    parents_end.close()
    # Checks make millions of small objects and few cycles; collecting often costs a tenth more.
    gc.freeze()
    gc.set_threshold(1_000_000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    try:
        while True:
            claim = claims[pipe.recv()]
            # Should the parent be killed first, the timer still ends a check that never would.
            signal.setitimer(signal.ITIMER_PROF, timeout + _GRACE_SECONDS)
            work.forget()
            for outcome in _stages(claim, replace(settings, name=claim.id)):
                pipe.send(outcome)
            pipe.send(None)
    except EOFError, ConnectionError:
        return


def _stages(claim: Claim, settings: Settings) -> Iterator[Outcome]:
    if claim.assumed:
        yield Outcome(Verdict.ASSUMED, "not checked", {"summary": claim.assumed[1]})
        return
    assert claim.statement is not None
    try:
        for outcome in (claim.check or Engine()).stages(claim.statement, settings):
            json.dumps(outcome.evidence, allow_nan=False)
            yield outcome
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)[-4:]
        places = [f"{Path(frame.filename).name}:{frame.lineno} in {frame.name}" for frame in frames]
        yield _error(f"The check raised {type(error).__name__}: {error}", steps=places)
