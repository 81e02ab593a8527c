"""The integrals of Euler and their kin: an integrand, its integral, and when the formula holds.

DLMF 5.9.1, 5.12.1 to 5.12.3, 16.5.2 and 13.10.3, each after the substitution of v^p for v.
"""

from typing import NamedTuple

from mathaudit.kernel.functions import bind, call, hyper, hyper_parts, log, power, psi
from mathaudit.kernel.goals import require
from mathaudit.kernel.terms import ONE, OO, PI, ZERO, Term, exp, fresh, var


class Series(NamedTuple):
    """The factor hyper(upper, lower, z v^p) of an integrand."""

    upper: tuple[Term, ...] = ()
    lower: tuple[Term, ...] = ()
    z: Term = ZERO


class Formula(NamedTuple):
    """The integral over [0, end] is `value` when all of `positive` are."""

    name: str
    integrand: Term
    end: Term
    value: Term
    positive: tuple[Term, ...]


def _beta(a: Term, b: Term) -> Term:
    return call("gamma", a) * call("gamma", b) / call("gamma", a + b)


def gamma_integral(v: Term, p: Term, a: Term, b: Term, series: Series) -> Formula:
    upper, lower, z = series
    require(z is ZERO or len(upper) == len(lower) == 1)
    integrand = power(v, a - 1) * exp(-b * power(v, p)) * hyper(upper, lower, z * power(v, p))
    value = call("gamma", a / p) * power(b, -a / p) * hyper((*upper, a / p), lower, z / b) / p
    return Formula("Euler's gamma integral", integrand, OO, value, (p, a, b, b - z, *lower))


def beta_integral(v: Term, p: Term, a: Term, b: Term, series: Series) -> Formula:
    upper, lower, z = series
    require(len(upper) <= len(lower) + 1)
    w = power(v, p)
    integrand = power(v, a - 1) * power(1 - w, b - 1) * hyper(upper, lower, z * w)
    value = _beta(a / p, b) * hyper((*upper, a / p), (*lower, a / p + b), z) / p
    radius = [1 - z] * (len(upper) > len(lower))
    return Formula("Euler's beta integral", integrand, ONE, value, (p, a, b, *radius, *lower))


def beta_on_half_line(v: Term, p: Term, a: Term, b: Term, c: Term) -> Formula:
    integrand = power(v, a - 1) * power(1 + c * power(v, p), -b)
    value = power(c, -a / p) * _beta(a / p, b - a / p) / p
    return Formula("Euler's beta integral", integrand, OO, value, (p, a, c, b - a / p))


def wallis_integral(v: Term, a: Term, b: Term) -> Formula:
    integrand = power(call("sin", v), a - 1) * power(call("cos", v), b - 1)
    return Formula("Wallis's integral", integrand, PI / 2, _beta(a / 2, b / 2) / 2, (a, b))


def geometric_integral(v: Term, n: int, a: Term, b: Term, sign: int) -> Formula:
    """Term by term, the geometric series gives Hurwitz's zeta function, which is a polygamma."""
    require(n >= 1 and sign in (-1, 1))
    even, odd = (psi(n + 1, shift / (2 * b)) / (-2 * b) ** (n + 1) for shift in (a, a + b))
    value = even - odd if sign > 0 else psi(n + 1, a / b) / (-b) ** (n + 1)
    integrand = v**n * exp(-a * v) / (1 + sign * exp(-b * v))
    return Formula("the integral for the zeta function", integrand, OO, value, (a, b))


def logarithmic_integral(v: Term, n: int, b: Term, sign: int) -> Formula:
    """By parts, it is the integral above with one more power."""
    require(n >= 0)
    by_parts = geometric_integral(v, n + 1, b, b, sign)
    integrand = v**n * log(1 + sign * exp(-b * v))
    return by_parts._replace(integrand=integrand, value=by_parts.value * b * sign / (n + 1))


def as_integral(series: Term, above: int, below: int) -> tuple[Term, tuple[Term, ...]]:
    """The beta integral read backwards, for one pair of parameters, and what must be positive."""
    upper, lower, z = hyper_parts(series)
    require(0 <= above < len(upper) and 0 <= below < len(lower))
    a, b, v = upper[above], lower[below] - upper[above], var(fresh("v", series.free))
    others = Series(upper[:above] + upper[above + 1 :], lower[:below] + lower[below + 1 :], z)
    formula = beta_integral(v, ONE, a, b, others)
    return bind("integral", formula.integrand, v.data, ZERO, ONE) / _beta(a, b), formula.positive
