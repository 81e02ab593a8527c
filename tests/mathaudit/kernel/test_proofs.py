import pytest

from mathaudit.kernel.goals import NIL, Goal, Region
from mathaudit.kernel.proofs import RULES, Proof, Reduction, Step, rule
from mathaudit.kernel.rules.regions import relaxed
from mathaudit.kernel.terms import ONE

FALSE = Goal(ONE, NIL, Region())


def test_a_proof_must_cover_the_premises_of_its_step():
    with pytest.raises(AssertionError):
        Proof(relaxed(FALSE, (), ()), ())


def test_a_step_cannot_be_made_or_changed_by_hand():
    with pytest.raises(TypeError):
        Step(FALSE, (), "")
    step = relaxed(FALSE, (), ())
    with pytest.raises(AttributeError):
        step.premises = ()
    assert not hasattr(step, "_replace")
    with pytest.raises(TypeError):
        type("Forged", (Step,), {"__module__": __name__})


def test_a_rule_cannot_be_added_from_outside_the_kernel():
    with pytest.raises(TypeError):
        rule(lambda goal: Reduction((), "by fiat"))


def test_a_step_records_what_makes_it_again():
    step = relaxed(FALSE, ("x",), ())
    assert (step.rule, step.hints) == ("relaxed", (("x",), ()))
    assert RULES[step.rule](step.goal, *step.hints).needs == step.needs
