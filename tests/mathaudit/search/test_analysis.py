"""Limits, integrals and series: false steps are refused, and a missing value is placed."""

import pytest
from flint import arb, fmpq

from mathaudit.formula.reading import parse_expression
from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.classical import as_integral
from mathaudit.kernel.goals import POSITIVE, Range, Region, goal_of
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.rules.calculus import near_end
from mathaudit.kernel.scales import Scales, T
from mathaudit.kernel.terms import ONE, Unsupported, num
from mathaudit.search.prover import Prover


def has_proof(statement):
    """Asks the proof search alone: sampling in front would hide an unsound step."""
    try:
        return all(map(Prover(20_000).prove, to_hold(statement).all))
    except Unsupported:
        return False


@pytest.mark.parametrize(
    "claim",
    [
        # One order of growth in two spellings; the limits are 0.
        "limit(x^(1/(sqrt(2) - 1)) - x^(sqrt(2) + 1), x, oo) != 0",
        "limit(x^(sin(a)/(1 + cos(a))) - x^((1 - cos(a))/sin(a)), x, oo) != 0 | a: [1, 2]",
        # The integral is 2 abs(x).
        "abs(diff(integrate(1/sqrt(t), t, 0, x^2), x)) == 2 | x: [-1, 1]",
        "x*diff(integrate(t^(-3/4), t, 0, x^2), x) >= 0 | x: [-1, 1]",
        # The corner of the integrand is at a point that may not exist.
        "integrate(abs(x - sqrt(a)), x, 0, 1) >= 0 | a: [-1, 1]",
        # At x = -1/n the body is (-n)^n.
        "limit(x^(1/x), x, 0) == 0",
        "sum(k, k, 1, 1/2) == 0",
    ],
)
def test_a_claim_that_fails_or_has_no_value_has_no_proof(statement, claim):
    assert not has_proof(statement(claim))


@pytest.mark.parametrize(
    "claim",
    [
        "limit(x^(sqrt(2) + 1)/(1 + x^(1 + sqrt(2))), x, oo) == 1",
        "diff(integrate(1/sqrt(t), t, 0, x^2), x) == 2 | x: (0, 1]",
        "diff(integrate(log(1 + t), t, 0, x^2), x) == 2*x*log(1 + x^2) | x: [-1, 1]",
        "integrate(abs(x - sqrt(a)), x, 0, 1) >= 0 | a: [0, 1]",
        "limit(x^x, x, 0) == 1",
        "sum(1/0, k, 1, 0) == 0",
        "diff(x^n, x, 2) == n*(n - 1)*x^(n - 2) | x: (-oo, 0); n: N",
        "diff(x^n, x, 2) == n*(n - 1)*x^(n - 2) | x: R; n: integer [2, oo)",
    ],
)
def test_its_true_neighbour_has_one(statement, claim):
    assert has_proof(statement(claim))


def test_a_true_limit_is_not_refuted_for_the_spelling_of_an_exponent(decide):
    assert decide("limit(x^(1/(sqrt(2) - 1)) - x^(sqrt(2) + 1), x, oo) == 0").verdict != "refuted"


@pytest.mark.parametrize(("least", "covered"), [(1, False), (2, True)])
def test_the_conditions_of_a_second_derivative_give_its_term_a_value(least, covered):
    # n (n - 1) x^(n - 2) has none at x = 0, n = 1, where every goal on it would hold.
    whole = Range(num(least), None, False, True, True)
    lowering = Lowering(Region((("x", Range()), ("n", whole))))
    lowering.term(parse_expression("diff(x^n, x, 2)"))
    assert all(Prover(2000).prove(c.goal) for c in lowering.conditions) == covered


def test_a_ceiling_allows_for_a_logarithm_below_one():
    scale = frozenset({(T, -ONE), (2, num(-20))})
    assert not Scales(Region(), fmpq(2)).ceiling(scale) < arb(-2).exp() / arb(2).log() ** 20
    assert Scales(Region(), fmpq(4)).ceiling(scale) < 1


def test_an_expansion_is_not_used_before_its_remainder_is_small(term):
    # The term is below -200 at x = 2.
    region = Region((("x", Range(num(2), None)),))
    goal = goal_of(term("1 - exp(-x)/log(x)^20"), POSITIVE, region)
    with pytest.raises(Unsupported):
        near_end(goal, 1, fmpq(2), 2)


def test_eulers_integral_takes_only_parameters_that_are_there(term):
    with pytest.raises(Unsupported):
        as_integral(term("hyper([1/3, 1/2], [2], x)"), -1, 0)


@pytest.mark.parametrize(
    ("claim", "place"),
    [
        ("0*integrate(1/(x^2 - 2), x, 0, 2) == 0", "singular at x = sqrt(2)"),
        ("integrate(x^(-p), x, 0, 1) > 0 | p: [0, 1]", "p = 1: an integral diverges at x = 0"),
        ("integrate(exp(-(a - 7/3)^2*x), x, 0, oo) > 0 | a: [0, 5]", "converge at x = oo"),
        ("sum(1/k, k, 1, oo) > 0", "a series diverges at k = oo"),
        ("sum(1/k^p, k, 1, oo) > 0 | p: [1, 2]", "p = 1: a series diverges"),
        ("sum(x^k, k, 0, oo) > 0 | x: (0, 1]", "x = 1: a series diverges"),
        ("limit(1/x, x, 0) == oo", "the two sides of a limit differ at x = 0"),
        ("limit(sign(x), x, a) <= 1 | a: [-1, 1]", "a = 0: the two sides of a limit differ"),
        ("limit(sin(a*x), x, oo) <= 1 | a: [0, 1]", "not shown to exist at x = oo"),
        ("limit(sign(x - 7/3), x, a) <= 1 | a: [0, 5]", "not shown to exist at x = a"),
    ],
)
def test_what_does_not_exist_is_undecided_and_placed(decide, claim, place):
    outcome = decide(claim)
    assert outcome.verdict == "undecided"
    assert place in outcome.evidence["summary"]


@pytest.mark.parametrize(
    "claim",
    [
        "sum(x^k + (x/2)^k, k, 0, oo) == 1/(1 - x) + 2/(2 - x) | x: (-1, 1)",
        "limit(x^n, n, oo) == 0 | x: [0, 1)",
    ],
)
def test_what_exists_for_each_sign_of_a_variable_is_proved_by_cases(decide, claim):
    assert decide(claim).verdict == "proved"


def test_a_power_of_zero_vanishes_only_for_a_positive_exponent(statement):
    assert has_proof(statement("limit(0^n, n, oo) == 0"))
    assert not has_proof(statement("limit(0^floor(1/n), n, oo) == 0"))
