"""Recognising an integrand as that of a classical formula."""

from collections.abc import Callable
from contextlib import suppress
from itertools import product

from mathaudit.kernel import classical
from mathaudit.kernel.classical import Formula, Series
from mathaudit.kernel.functions import call, derivative, hyper_parts, log
from mathaudit.kernel.goals import NEGATIVE, require
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import factors, rational, ring_of
from mathaudit.kernel.rules import integrals as rules
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    exp,
    num,
    subterms,
    summands,
    var,
)
from mathaudit.search.ansatz import combination

Match = tuple[Callable[..., Formula], tuple[object, ...]]


def matched(bound: rules.Bound) -> list[tuple[Term, Callable[..., Formula], tuple[object, ...]]]:
    body = normal(bound.body, bound.inner)
    with suppress(Unsupported):
        return [(body, *_match(body, bound))]
    ring = ring_of(body)
    require(1 < len(ring.numerator) <= 8)
    bottom = ring.term(ring.denominator)
    parts = [m * c / bottom for m, c in summands(ring.term(ring.numerator))]
    return [(part, *_match(part, bound)) for part in parts]


def _match(body: Term, bound: rules.Bound) -> Match:
    """Fit the logarithmic derivative, in which the parameters of each formula are linear."""
    name, region, v = bound.name, bound.inner, var(bound.name)
    inner = next((p for p in subterms(body) if p.op == "hyper" and name in p.free), ONE)
    plain = simplified(body / inner, region)
    rate = simplified(derivative(plain, name) / plain, region)

    def fit(*shapes: Term) -> list[Term]:
        return combination(rate, [derivative(shape, name) for shape in shapes], name, region)

    if bound.high is PI / 2:
        a, b = fit(log(call("sin", v)), log(call("cos", v)))
        return classical.wallis_integral, (a + 1, b + 1)
    for p in _exponents(body, name):
        w = exp(p * log(v))
        with suppress(Unsupported):
            series = Series()
            if inner is not ONE:
                upper, lower, z = hyper_parts(inner)
                series = Series(upper, lower, simplified(z / w, region))
                require(name not in series.z.free)
            return _euler(fit, v, p, w, series, bound.high, _binomials(rate, w, name))
    require(bound.high is OO)
    return _zeta(body, bound)


def _zeta(body: Term, bound: rules.Bound) -> Match:
    """Try the few shapes that the rate of the body's exponential allows."""
    v, parts = var(bound.name), [p for p in subterms(body) if bound.name in p.free]
    rates = [p.args[0] / v for p in parts if p.op == "exp"]
    require(rates and bound.name not in rates[0].free and body.size < 40)
    rate = -rates[0] if evidently(rates[0], NEGATIVE, bound.inner) else rates[0]
    logarithmic = any(part.op == "log" for part in parts)
    for n, b, sign in product(range(not logarithmic, 6), (rate, 2 * rate), (-1, 1)):
        shapes: list[Match] = (
            [(classical.logarithmic_integral, (n, b, sign))]
            if logarithmic
            else [(classical.geometric_integral, (n, a, b, sign)) for a in (b, b / 2)]
        )
        for family, parameters in shapes:
            ratio = simplified(body / family(v, *parameters).integrand, bound.inner)
            if bound.name not in ratio.free:
                return family, parameters
    raise Unsupported("not a classical integral")


def _exponents(body: Term, name: str) -> list[Term]:
    """The powers p for which the body may be a function of v^p."""
    found = [ONE, num(2), num(3), num(4), ONE / 2]
    for part in subterms(body):
        if part.op == "exp" and name in part.free and part is not body:
            rate = rational(derivative(part.args[0], name) * var(name))
            found += [rate] if name not in rate.free else []
    return found[:7]


def _binomials(rate: Term, w: Term, name: str) -> list[Term]:
    """The constants c for which 1 + c w may divide the denominator."""
    below = [f for f, k in factors(rate)[1] if k < 0 and name in f.free]
    whole = rational(ring_of(rate).term(ring_of(rate).denominator) / var(name))
    found = []
    for factor in [*below, whole, rational(whole * var(name))]:
        with suppress(Unsupported):
            slope = rational(derivative(factor, name) / derivative(w, name))
            constant = rational(factor - slope * w)
            if name not in slope.free | constant.free and ZERO not in (slope, constant):
                found.append(rational(slope / constant))
    return found


def _euler(
    fit: Callable[..., list[Term]],
    v: Term,
    p: Term,
    w: Term,
    series: Series,
    end: Term,
    constants: list[Term],
) -> Match:
    with suppress(Unsupported):
        if end is OO:
            a, b = fit(log(v), -w)
            require(b is not ZERO)
            return classical.gamma_integral, (p, a + 1, b, series)
        a, b = fit(log(v), log(1 - w))
        return classical.beta_integral, (p, a + 1, b + 1, series)
    require(series.z is ZERO)
    for c in constants:
        with suppress(Unsupported):
            if end is OO:
                a, b = fit(log(v), -log(1 + c * w))
                return classical.beta_on_half_line, (p, a + 1, b, c)
            a, b, k = fit(log(v), log(1 - w), -log(1 + c * w))
            return classical.beta_integral, (p, a + 1, b + 1, Series((k,), (), -c))
    require(end is ONE)
    a, b, z = fit(log(v), log(1 - w), w)
    return classical.beta_integral, (p, a + 1, b + 1, Series((), (), z))
