"""False claims and false witnesses that no sample point exposes."""

import pytest
from flint import fmpq

from mathaudit.decide import enclose
from mathaudit.formula.reading import parse_expression
from mathaudit.kernel.goals import NIL, NONZERO, POSITIVE, Goal, Range, Region
from mathaudit.kernel.rules import calculus, regions
from mathaudit.kernel.terms import ONE, OO, ZERO, num
from mathaudit.search.witnesses import belongs, fails

HIDDEN_ZERO = "(atan(1/2) + atan(1/3) - pi/4)"


@pytest.mark.parametrize(
    "claim",
    [
        "exp(x) + exp(y) != 5/2 + 1/77 | x y: [0, 1]",
        "1/(exp(x) + exp(y) + x*y - 2.01) != 0 | x y: [0, 1]",
    ],
)
def test_a_negative_least_value_does_not_keep_a_term_from_zero(decide, claim):
    assert decide(claim).verdict != "proved"


def test_subdivision_asks_more_than_nonzero_of_a_lowest_face_only(term):
    def asked(text, integer):
        region = Region((("x", Range(ZERO, ONE, False, False, integer)),))
        step = calculus.subdivided(Goal(term(text), NONZERO, region), 50, lambda units: None)
        return [(goal.term.data, goal.signs) for goal in step.premises]

    assert asked("x - 3/10", integer=False) == [(fmpq(-3, 10), POSITIVE)]
    assert asked("(x - 1/3)^2 - 1/5", integer=True) == [(fmpq(-4, 45), NONZERO)]


@pytest.mark.parametrize(
    "claim",
    [
        "diff(gamma(x), x)/gamma(x) < 0 | x: [-1/2, 1] | x != 0",
        "diff(diff(diff(gamma(x), x)/gamma(x), x), x) < 0 | x: (-1, 0)",
    ],
)
def test_the_slope_of_gamma_is_not_ignored_at_negative_arguments(decide, claim):
    assert decide(claim).verdict != "proved"


def test_the_slope_of_gamma_is_still_known_at_positive_arguments(decide):
    assert decide("diff(gamma(x), x)/gamma(x) < 0 | x: (0, 1]").verdict == "proved"


def test_a_coordinate_without_a_value_is_no_witness(statement, term):
    claim = statement("x^2 >= 0 | x: R")
    assert not fails(claim, claim.links[0], {"x": term("sqrt(1 - pi)")})
    assert not belongs(claim, {"x": OO})
    assert belongs(claim, {"x": term("sqrt(pi - 1)")})


@pytest.mark.parametrize(
    "formula", ["k + sum((k - 2)/(k - 2), k, 1, 3)", "k + integrate(sqrt(k - 2)^2, k, 0, 1)"]
)
def test_a_bound_variable_does_not_take_the_value_of_a_free_one(formula):
    assert not enclose(parse_expression(formula), {"k": 5}).is_finite()


def test_a_period_must_have_a_value(term):
    goal = Goal(term(f"sin(abs({HIDDEN_ZERO})*x)"), NIL, Region((("x", Range()),)))
    conditions = regions.periodic(goal, "x").side_conditions
    assert Goal(term(f"abs({HIDDEN_ZERO})"), NONZERO, Region()) in conditions


def test_a_named_floor_ranges_between_integers(term):
    floor = term(f"floor({HIDDEN_ZERO})")
    (premise,) = regions.floor_named(Goal(floor, NIL, Region()), floor).premises
    assert premise.region.range("m") == Range(num(-1), ZERO, False, False, True)
