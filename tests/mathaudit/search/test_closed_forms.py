"""Special functions, sums, products and integrals: one claim for each way of proving."""

import pytest

from mathaudit.decide import Decide
from mathaudit.formula.reading import parse_expression
from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.goals import NIL, NONNEGATIVE, Goal, Range, Region
from mathaudit.kernel.rules import integrals, regions, series, special
from mathaudit.kernel.terms import ONE, ZERO, Unsupported, num, subterms
from mathaudit.search.prover import Prover
from mathaudit.search.sympy_process import ask
from mathaudit.verdicts import Settings

NATURAL = "integer [0, oo)"


@pytest.mark.parametrize(
    "claim",
    [
        "digamma(x) < log(x) | x: P",
        "digamma(-1/2) == digamma(1/2) + 2",
        "lambertw(x) <= log(x) | x: [e, oo)",
        "zeta(s) <= s/(s - 1) | s: (1, oo)",
        "xlogy(x, x) >= -1/e | x: [0, 1]",
        "uppergamma(3, x) == (x^2 + 2*x + 2)*exp(-x) | x: [0, oo)",
        "besseli(0, x) <= exp(x^2/4) | x: R",
        f"binomial(n, n + m) == 0 | n: {NATURAL}; m: N",
        "hyper([-10, 11], [1], 1) == 1",
        "atan(sqrt(2) - 1) == pi/8",
        "abs(sin(x + y) - sin(x)) <= abs(y) | x y: R",
        "limit(sum(1/k, k, 1, n) - log(n), n, oo) == -digamma(1)",
        "limit(sum(sqrt(n^2 - k^2), k, 0, n)/n^2, n, oo) == pi/4",
        "limit(16^k/(k*binomial(2*k, k)^2), k, oo) == pi",
        "sum((-1)^k/(2*k + 1)^3, k, 0, oo) == pi^3/32",
        "sum(sin(k)/k, k, 1, oo) == (pi - 1)/2",
        "2.10 < sum(1/(k*log(k)^2), k, 2, oo) < 2.12",
        "sum(1/(k^2 + 1), k, -oo, oo) == pi*coth(pi)",
        "sum((-1)^(k + 1)*x^k/k, k, 1, oo) == log(1 + x) | x: (-1, 1]",
        f"sum(binomial(n, k)^2, k, 0, n) == binomial(2*n, n) | n: {NATURAL}",
        "sum(binomial(n, k), k, 0, d) <= (e*n/d)^d | n: N; d: integer [1, n]",
        "2*prod(4*k^2/(4*k^2 - 1), k, 1, oo) == pi",
        "z*prod(1 - z^2/(k*pi)^2, k, 1, oo) == sin(z) | z: R",
        f"binomial(z, k) == prod(z - j, j, 0, k - 1)/factorial(k) | z: R; k: {NATURAL}",
        "integrate(sin(x)/x, x, 0, oo) == pi/2",
        "integrate(abs(sin(x)), x, 0, n*pi) == 2*n | n: N",
        "integrate(1/(2 + cos(x)), x, 0, 2*pi) == 2*pi/sqrt(3)",
        "integrate(log(sin(x)), x, 0, pi/2) == -pi/2*log(2)",
        # SymPy proposes the closed form, and its differential equation is checked.
        "hyper([-1/2, -1/2], [1/2], 1/2) == (1 + pi/4)/sqrt(2)",
    ],
)
def test_it_is_proved(decide, claim):
    assert decide(claim).verdict == "proved"


@pytest.mark.parametrize(
    "claim",
    [
        "sum(sin(k), k, 1, oo) < 9",
        "sum(cos(x*k)/k, k, 1, oo) > -9 | x: [0, 1]",
        "sum((-1)^k*x^k/k, k, 1, oo) == -log(1 + x) | x: [-1, 1]",
        "sum(k/(k^2 + 1), k, -oo, oo) == 0",
        "prod(1 + 1/k, k, 1, oo) > 0",
        "integrate(sin(x), x, 0, oo) == 1",
        "integrate(sin(x)^2/x, x, 1, oo) > 0",
        "integrate(sin(a*x)/x, x, 0, oo) == pi/2 | a: [0, 1]",
        "hyper([1, 1], [2], x) > 0 | x: [0, 1]",
        "binomial(-1, x) == binomial(-1, x) | x: [0, 1]",
        "x > 0 | x: R | digamma(x) > 1",
    ],
)
def test_what_diverges_or_fails_at_an_edge_has_no_proof(statement, claim):
    try:
        proved = all(map(Prover(1500).prove, to_hold(statement(claim)).all))
    except Unsupported:
        proved = False
    assert not proved


def only(goal, op):
    return next(part for part in subterms(goal.term) if part.op == op)


def test_a_hint_cannot_bring_a_formula_of_its_own(term):
    goal = Goal(term("integrate(exp(-x), x, 0, oo)"), NIL, Region())
    with pytest.raises(Unsupported):
        integrals.by_formulas(goal, goal.term, [(term("exp(-u)"), "Formula", {}, ONE, ())])


@pytest.mark.parametrize(
    ("rule", "hints"),
    [
        (lambda goal, part, spread: integrals.pointwise(goal, [part], spread), (False,)),
        (integrals.cut, (ONE,)),
        (series.telescoped, (ZERO,)),
    ],
)
def test_a_function_of_three_arguments_is_not_taken_for_an_integral(term, rule, hints):
    goal = Goal(term("hyper([1/3], [2], -x)"), NONNEGATIVE, Region((("x", Range()),)))
    with pytest.raises(Unsupported):
        rule(goal, only(goal, "hyper"), *hints)


def test_a_range_has_no_side_zero(term):
    region = Region((("n", Range(ONE, num(5), False, False, True)),))
    with pytest.raises(Unsupported):
        regions.peeled(Goal(term("n - 3"), NONNEGATIVE, region), "n", [0])


def test_another_solution_of_the_same_equation_is_not_the_series(term):
    # sinh(2 sqrt(w)) solves the equation of cosh(2 sqrt(w)), and vanishes at 0.
    goal = Goal(term("hyper([], [1/2], 2)"), NONNEGATIVE, Region())
    other = term("exp(2*sqrt(w))")
    step = special.by_differential_equation(goal, goal.term, other, "w", 1, 0)
    assert not all(map(Prover(500).prove, step.side_conditions))
    with pytest.raises(Unsupported):
        special.by_differential_equation(goal, goal.term, other, "w", 1, 1)


def test_a_question_to_sympy_ends_by_its_count_of_calls():
    formulas = [parse_expression(text) for text in ("t*cos(t)", "t")]
    assert ask("antiderivative", formulas, {}, 100) == []
    assert ask("antiderivative", formulas, {}, 10**6) == [parse_expression("t*sin(t) + cos(t)")]


def test_an_identity_names_what_sympy_makes_of_it(statement):
    claim = statement("(x + 1)^2 == x^2 + 2*x + 1 | x: R")
    *_, outcome = Decide().stages(claim, Settings(third_opinion=True))
    assert "also reduces the difference of the sides to 0" in outcome.evidence["third_opinion"]
