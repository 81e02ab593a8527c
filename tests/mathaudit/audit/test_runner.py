import os
import signal
import time

import flint

from mathaudit.audit.runner import run_claims
from mathaudit.decide import Decide
from mathaudit.formula.reading import parse_statement
from mathaudit.kernel.work import METER
from mathaudit.sheet import Claim
from mathaudit.verdicts import Outcome, Settings, Verdict

SOUND = Claim("sound", parse_statement("1 < 2"))
SUPPORTED = Outcome(Verdict.SUPPORTED, "sampling", {"summary": "It held."})


class Scripted:
    def __init__(self, *stages):
        self._stages = stages

    def stages(self, statement, settings):
        for stage in self._stages:
            yield stage(settings) if callable(stage) else stage


def outcomes(*stages, timeout=30, on_timeout="error"):
    """The outcome of a scripted check; the claim after it must be unharmed."""
    claims = [Claim("scripted", SOUND.statement, Scripted(*stages)), SOUND]
    first, second = run_claims(claims, Settings(), timeout, on_timeout)
    assert second.verdict == "proved"
    return first


def hang_inside_flint(_):
    flint.fmpz(2**521 - 1).__mul__(2**607 - 1).factor()


def test_the_last_stage_counts_and_the_check_knows_its_name():
    outcome = outcomes(SUPPORTED, lambda settings: Outcome(Verdict.UNDECIDED, settings.name))
    assert (outcome.verdict, outcome.method) == ("undecided", "scripted")


def test_an_exception_is_an_error_that_names_its_cause():
    outcome = outcomes(SUPPORTED, lambda _: 1 / 0)
    assert outcome.verdict == "error"
    assert "ZeroDivisionError" in outcome.evidence["summary"]


def test_a_process_that_dies_is_an_error():
    outcome = outcomes(lambda _: os.kill(os.getpid(), signal.SIGKILL), on_timeout="keep")
    assert outcome.verdict == "error"


def test_a_hang_in_c_code_is_an_error_for_the_papers_claims():
    assert outcomes(SUPPORTED, hang_inside_flint, timeout=3).verdict == "error"


def test_a_reviewers_claim_keeps_what_it_had_when_time_runs_out():
    outcome = outcomes(SUPPORTED, hang_inside_flint, timeout=3, on_timeout="keep")
    assert outcome.verdict == "supported"
    assert "time limit" in outcome.evidence["time_limit"]


def test_a_proof_whose_check_did_not_finish_does_not_count():
    proof = Outcome(Verdict.PROVED, "algebra")
    assert outcomes(proof, hang_inside_flint, timeout=3, on_timeout="keep").verdict == "undecided"


def test_no_answer_and_unstorable_evidence_are_errors():
    assert outcomes().verdict == "error"
    assert outcomes(Outcome(Verdict.PROVED, "", {"gap": float("nan")})).verdict == "error"


def test_streams_differ_by_seed_and_name_and_by_nothing_else():
    assert Settings("a", 1).stream() == Settings("a", 1, digits=99).stream()
    assert len({Settings(name, seed).stream() for name in "ab" for seed in (1, 2)}) == 4


def test_claims_run_side_by_side_and_answer_in_order():
    reading, writing = os.pipe()

    def says(name, action):
        stage = lambda _: action() and Outcome(Verdict.UNDECIDED, name)  # noqa: E731
        return Claim(name, SOUND.statement, Scripted(stage))

    # The first claim cannot end before the last one has run.
    claims = [
        says("waits", lambda: os.read(reading, 1)),
        says("dies", lambda: os.kill(os.getpid(), signal.SIGKILL)),
        says("releases", lambda: os.write(writing, b".")),
    ]
    methods = [outcome.method for outcome in run_claims(claims, Settings(), 30, jobs=2)]
    assert methods == ["waits", "the check failed", "releases"]


def test_a_check_that_sleeps_runs_out_of_time_too():
    assert "time limit" in outcomes(lambda _: time.sleep(60), timeout=3).evidence["summary"]


def test_the_work_counted_for_a_claim_does_not_depend_on_the_claims_before():
    class Counted:
        def stages(self, statement, settings):
            before = METER.ticks
            *_, last = Decide().stages(statement, settings)
            yield Outcome(last.verdict, str(METER.ticks - before))

    claim = Claim("a", parse_statement("x*log(x) >= x - 1", {"x": "(0, oo)"}), Counted())
    first, second = run_claims([claim, claim], Settings(), 30)
    assert first.verdict == "proved"
    assert first.method == second.method
