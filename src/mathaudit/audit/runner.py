"""Running checks in a child process, the only place where a time limit holds inside C code."""

import gc
import json
import math
import multiprocessing
import signal
import time
import traceback
from collections.abc import Iterator, Sequence
from dataclasses import replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Literal

from mathaudit.audit.engine import Engine
from mathaudit.documents.sheet import Claim
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

OnTimeout = Literal["error", "keep"]

_GRACE_SECONDS = 10
_LONGEST_WAIT = 1e6


def run_claims(
    claims: Sequence[Claim], settings: Settings, timeout: float, on_timeout: OnTimeout = "error"
) -> Iterator[Outcome]:
    """Yield an outcome for each claim, in order, whatever its check does.

    A check that outlasts `timeout` seconds is an `error`, or, with on_timeout="keep", keeps what
    it had established. One child serves claim after claim, and is replaced when it is lost.
    """
    timeout = min(timeout, _LONGEST_WAIT)
    worker = None
    try:
        for position in range(len(claims)):
            worker = worker or _Worker(claims, settings, timeout)
            latest, failure = worker.check(position)
            if failure:
                worker.stop()
                worker = None
            yield _conclude(latest, failure, timeout, on_timeout)
    finally:
        if worker:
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
    def __init__(self, claims: Sequence[Claim], settings: Settings, timeout: float) -> None:
        # Forking hands over claims that hold lambdas, and the imports already paid for.
        context = multiprocessing.get_context("fork")
        self._timeout = timeout
        self._pipe, far_end = context.Pipe()
        arguments = (far_end, self._pipe, claims, settings, timeout)
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        self._process.start()
        far_end.close()

    def check(self, position: int) -> tuple[Outcome | None, str | None]:
        """The latest outcome, and why the check did not finish, if it did not."""
        deadline, latest = time.monotonic() + self._timeout, None
        try:
            self._pipe.send(position)
            while (left := deadline - time.monotonic()) > 0 and self._pipe.poll(left):
                if (outcome := self._pipe.recv()) is None:
                    return latest, None
                latest = outcome
        except (EOFError, ConnectionError):
            self._process.join()
            return latest, f"exit status {self._process.exitcode}"
        return latest, "timeout"

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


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
    gc.set_threshold(100_000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    try:
        while True:
            claim = claims[pipe.recv()]
            # Should the parent be killed first, the alarm still ends a check that hangs.
            signal.alarm(math.ceil(timeout) + _GRACE_SECONDS)
            for outcome in _stages(claim, replace(settings, name=claim.id)):
                pipe.send(outcome)
            signal.alarm(0)
            pipe.send(None)
    except (EOFError, ConnectionError):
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
