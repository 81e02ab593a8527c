"""Random formulas, on which each layer of the trusted base is held against mpmath."""

from fractions import Fraction
from random import Random

import mpmath
import pytest
from flint import arb, ctx, fmpq

from mathaudit.evidence.reference import NoValue, _Evaluator
from mathaudit.formula.reading import parse_expression
from mathaudit.kernel.balls import taylor, taylor_model, value
from mathaudit.kernel.expansions import Approach, Expansion
from mathaudit.kernel.functions import derivative
from mathaudit.kernel.goals import Range, Region
from mathaudit.kernel.intervals import interval, to_fmpq
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.polynomials import factors
from mathaudit.kernel.signs import evident_signs
from mathaudit.kernel.terms import Unsupported, num, product

FUNCTIONS = [
    "exp",
    "log",
    "log",
    "sqrt",
    "sqrt",
    "abs",
    "abs",
    "sin",
    "cos",
    "atan",
    "asin",
    "tanh",
    "erf",
    "gamma",
    "floor",
    "sign",
]
RANGES = [(0, 1), (0, None), (None, 0), (-1, 1), (None, None), (1, None), (-3, -1)]


def formula(random, depth, names):
    if depth == 0:
        return random.choice([*names, *names, *names, "1", "2", "(1/2)", "(-1)", "pi"])
    left, right = (formula(random, random.randrange(depth), names) for _ in range(2))
    kind = random.random()
    if kind < 0.35:
        return f"{random.choice(FUNCTIONS)}({formula(random, depth - 1, names)})"
    if kind < 0.5:
        return f"({left})^({random.choice(['2', '3', '-1', '-2', '3/2', '-1/3', *names])})"
    return f"({formula(random, depth - 1, names)} {random.choice('+-*/')} {right})"


def formulas(seed, count, names):
    random = Random(seed)
    for _ in range(count):
        text = formula(random, 4, names)
        try:
            expr = parse_expression(text)
            term = Lowering(Region()).term(expr)
        except Unsupported, ValueError:
            continue
        yield random, text, expr, term


def truth(expr, point):
    """A tight ball around mpmath's value, or None where there is no stable value."""
    found = []
    for digits in (60, 120):
        with mpmath.workdps(digits):
            values = {name: mpmath.mpf(x.numerator) / x.denominator for name, x in point.items()}
            try:
                found.append(_Evaluator().value(expr, values))
            except NoValue, ArithmeticError, ValueError:
                return None
    size = abs(found[1])
    if abs(found[0] - found[1]) > 1e-45 * size or not (size == 0 or 1e-40 < size < 1e40):
        return None
    return arb(mpmath.nstr(found[1], 50)) + arb(0, 1e-35) * (1 + float(size))


def balls(point):
    return {name: arb(to_fmpq(x)) for name, x in point.items()}


@pytest.fixture(autouse=True)
def precision():
    with ctx.workprec(256):
        yield


def test_normal_forms_intervals_and_signs_agree_with_the_formula_as_written():
    compared = 0
    for random, text, expr, term in formulas(1, 700, "xy"):
        point, region = {}, Region()
        for name in "xy":
            low, high = random.choice(RANGES)
            ends = (None if end is None else num(end) for end in (low, high))
            region = region.with_range(name, Range(*ends, low is None, high is None))
            first, last = -4 if low is None else low, 4 if high is None else high
            point[name] = first + (last - first) * Fraction(random.randrange(9), 8)
        if (expected := truth(expr, point)) is None or not value(term, balls(point)).is_finite():
            continue
        low, high, *_ = interval(term, region)
        assert not (low > -1e300 and expected < to_fmpq(low)), text
        assert not (high < 1e300 and expected > to_fmpq(high)), text
        assert evident_signs(term, region) & (4 if expected > 0 else 1 if expected < 0 else 7), text
        try:
            coefficient, found = factors(simplified(term, region))
        except Unsupported:
            continue
        for form in (term, coefficient * product(found)):
            assert value(form, balls(point)).overlaps(expected), text
        compared += 1
    assert compared > 300


def test_an_expansion_encloses_the_function_from_its_start_on():
    compared = 0
    for random, text, expr, term in formulas(2, 600, "x"):
        end = random.choice([None, None, num(0), num(0), num(1)])
        approach = Approach("x", end, random.choice([-1, 1]))
        expansion = Expansion(approach, Region(), fmpq(4), random.choice([2, 4]))
        try:
            parts = expansion.parts(expansion.of(term))
        except Unsupported:
            continue
        for t in (4, 5, 37) if expansion.uniform else ():
            total = sum((ball * scale_at(scale, arb(t)) for scale, ball in parts), arb(0))
            x = approach.at(fmpq(t)).data
            expected = truth(expr, {"x": Fraction(int(x.p), int(x.q))})
            if expected is not None and total.is_finite():
                assert total.overlaps(expected), (text, approach.side, t)
                compared += 1
    assert compared > 500


def scale_at(scale, t):
    def logarithm(depth):
        return logarithm(depth - 1).log() if depth else t

    parts = (value(c) * (logarithm(k) if isinstance(k, int) else scale_at(k, t)) for k, c in scale)
    return sum(parts, arb(0)).exp()


def test_taylor_coefficients_on_a_cell_hold_those_at_its_points():
    compared = 0
    for random, text, _, term in formulas(3, 400, "x"):
        centre, radius = arb(fmpq(random.randrange(-20, 40), 16)), arb(1) / 16
        _, wide = taylor_model(term, {"x": centre}, "x", radius, 5)
        for x in (centre - radius, centre + radius / 3) if wide[0].is_finite() else ():
            here = taylor(term, {"x": x}, "x", 5)
            assert all(a.overlaps(b) for a, b in zip(wide, here, strict=True)), text
            assert here[1].overlaps(value(derivative(term, "x"), {"x": x})), text
            compared += 1
    assert compared > 300


def test_factors_that_are_the_same_term_add_their_exponents(term):
    first, second = "(exp(x)*(exp(200*x) + 1) - exp(x) + y)", "(exp(201*x) + y)"
    assert factors(term(f"{first}*{second}")) == (1, ((term(second), 2),))
    assert factors(term(f"{first}/{second}")) == (1, ())
