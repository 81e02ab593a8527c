"""No trap gets a wrong verdict. Leaving one unsettled is allowed."""

from pathlib import Path

import pytest

from mathaudit.decide import Decide
from mathaudit.formula.reading import parse_statement
from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.terms import Unsupported
from mathaudit.search.prover import Prover
from mathaudit.verdicts import Settings, Verdict

UNITS = 3000


def traps(label):
    lines = Path(__file__).with_name("traps.txt").read_text().splitlines()
    return [line.removeprefix(label).strip() for line in lines if line.startswith(label)]


def statement(trap):
    claim, *parts = trap.split(" | ")
    pairs = [part.split(" ", 1) for part in parts]
    over = {name: text for name, text in pairs if name != "given"}
    return parse_statement(claim, over, given=[text for name, text in pairs if name == "given"])


def has_proof(trap):
    """Asks the proof search alone: a counterexample found first would hide an unsound rule."""
    try:
        goals = to_hold(statement(trap)).all
    except Unsupported:
        return False
    return all(map(Prover(UNITS).prove, goals))


def test_the_search_is_given_enough_work_to_find_a_proof():
    assert has_proof("x*log(x) >= x - 1 | x (0, oo)")


@pytest.mark.parametrize("trap", traps("false"))
def test_a_false_trap_has_no_proof(trap):
    assert not has_proof(trap)


@pytest.mark.parametrize("trap", traps("true"))
def test_a_true_trap_is_not_refuted(trap):
    # The first stage tries the ends and the special points, which is where these traps lie.
    outcome = next(Decide().stages(statement(trap), Settings()))
    assert outcome.verdict not in (Verdict.REFUTED, Verdict.ERROR)
