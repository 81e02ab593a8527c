from fractions import Fraction

import mpmath
import pytest
from flint import arb, ctx

from mathaudit.decide import apply, enclose
from mathaudit.formula.functions import SCALAR
from mathaudit.formula.reading import parse_expression


def agrees(ball, number, digits):
    reference = arb(mpmath.nstr(number, 45))
    return abs(ball - reference) < abs(reference) * 10.0**-digits + 1e-40


@pytest.mark.parametrize("name", [name for name, count in SCALAR.items() if count == (1, 1)])
def test_each_function_agrees_with_mpmath(name):
    x = 1.75 if name == "acosh" else 0.375 if name in ("log", "sqrt") else -0.3125
    with ctx.workprec(160), mpmath.workdps(50):
        expected = getattr(mpmath, "fabs" if name == "abs" else name)(mpmath.mpf(x))
        assert agrees(apply(name, arb(x)), expected, 40)


@pytest.mark.parametrize(
    ("name", "args"),
    [("log", [0]), ("sqrt", [-1]), ("div", [0, 0]), ("pow", [-2, 0.5]), ("gamma", [-1])],
)
def test_outside_its_domain_a_function_is_not_finite(name, args):
    assert not apply(name, *map(arb, args)).is_finite()


def test_a_cancelled_pole_is_still_a_pole():
    assert not enclose(parse_expression("x/x"), {"x": 0}).is_finite()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("integrate(x^x, x, 0, 1)", lambda: mpmath.quad(lambda x: x**x, [0, 1])),
        ("integrate(log(x)/sqrt(1 - x), x, 0, 1)", lambda: 4 * mpmath.log(2) - 4),
        ("integrate(x/sinh(x), x, -oo, oo)", lambda: mpmath.pi**2 / 2),
        (
            "integrate(exp(-x^3 - x), x, 0, oo)",
            lambda: mpmath.quad(lambda x: mpmath.exp(-(x**3) - x), [0, 2, 9]),
        ),
        ("integrate(integrate(cos(u*s), u, 0, 1), s, 0, a)", lambda: mpmath.si(0.5)),
        ("sum(1/factorial(k), k, 0, oo)", lambda: mpmath.e),
        (
            "sum(1/(k^3 + a), k, 1, oo)",
            lambda: mpmath.nsum(lambda k: 1 / (k**3 + 0.5), [1, mpmath.inf]),
        ),
        ("hyper([1/2, 1, 2], [3/2, 5/2], -4)", lambda: mpmath.hyp3f2(0.5, 1, 2, 1.5, 2.5, -4)),
        ("limit((1 - cos(a*x))/x^2, x, 0)", lambda: mpmath.mpf(1) / 8),
    ],
)
def test_integrals_series_and_limits_are_enclosed(text, expected):
    with ctx.workprec(96), mpmath.workdps(20):
        assert agrees(enclose(parse_expression(text), {"a": Fraction(1, 2)}), expected(), 11)
