"""Recognising the body of a classical integral, series or product."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from mathaudit.kernel.classical import FORMULAS, instantiated
from mathaudit.kernel.functions import (
    call,
    derivative,
    hyper,
    hyper_parts,
    instance,
    log,
    substitute,
)
from mathaudit.kernel.goals import NEGATIVE, NIL, require
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import as_polynomial, factors, rational, ring_of
from mathaudit.kernel.rules.integrals import Bound, Match
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    add,
    exp,
    num,
    powers,
    subterms,
    summands,
    var,
)
from mathaudit.kernel.waves import waves
from mathaudit.search.ansatz import combination
from mathaudit.search.sampling import is_plausible

MAX_PARTS = 8
_AS_SERIES = {"atan": "hyper([1/2, 1], [3/2], -x^2)", "asin": "hyper([1/2, 1/2], [3/2], x^2)"}
# A formula, the parameters that give its shape, and those in which its logarithm is linear.
Guess = tuple[str, dict[str, Term], str]


def matched(bound: Bound) -> list[Match]:
    body = normal(bound.body, bound.inner)
    require(body.size < 400 and not body.nesting and body is not ZERO)
    with suppress(Unsupported):
        return [_match(body, bound)]
    require(bound.binder.op != "prod")
    if bound.high is OO and set(found := waves(body, bound.name)) - {ZERO}:
        pairs = (
            (a, call(op, p))
            for p, ab in found.items()
            for a, op in zip(ab, ("cos", "sin"), strict=True)
        )
        parts = [part * wave for amplitude, wave in pairs for part in _summands(amplitude)]
    else:
        parts = [m * c for m, c in summands(_spread(body))]
        parts = parts if len(parts) > 1 else _summands(body)
    require(0 < len(parts) <= MAX_PARTS and parts != [body])
    return [_match(part, bound) for part in parts]


def _spread(term: Term) -> Term:
    """A factor times a sum, as a sum."""
    ((monomial, weight), *others) = summands(term)
    inner = next((b for b, k in powers(monomial) if b.op == "add" and k == 1), None)
    if others or inner is None:
        return term
    return sum((monomial / inner * weight * m * c for m, c in summands(inner)), ZERO)


def _summands(term: Term) -> list[Term]:
    ring = ring_of(term)
    bottom = ring.term(ring.denominator)
    return [m * c / bottom for m, c in summands(ring.term(ring.numerator))]


def _match(part: Term, bound: Bound) -> Match:
    name, region = bound.name, bound.inner
    moving = [p for p in subterms(part) if name in p.free]
    if bound.binder.op == "integral" and bound.high is not PI:
        with suppress(Unsupported):
            return _euler(part, bound)
        require(bound.high is OO)
    for key, shape, unknown in _guesses(part, moving, bound):
        with suppress(Unsupported):
            values = _fitted(part, key, shape, unknown, bound)
            body, _, needed = instantiated(
                key, values | {"v": var(name)}, ONE, (), bound.goal.region
            )
            possible = all(is_plausible(g) for g in needed if g.signs == NIL or not g.term.free)
            if possible and name not in simplified(part / body, region).free:
                return part, key, values, ONE, ()
    raise Unsupported("not a classical formula")


def _fitted(
    part: Term, key: str, shape: dict[str, Term], unknown: str, bound: Bound
) -> dict[str, Term]:
    if not unknown:
        return shape
    name, region = bound.name, bound.inner
    marks = {letter: var(f"#{letter}") for letter in unknown}
    ratio = simplified(
        part / instance(FORMULAS[key].body, shape | marks | {"v": var(name)}), region
    )
    rate = simplified(derivative(ratio, name) / ratio, region)
    known = substitute(rate, {mark.data: ZERO for mark in marks.values()})
    weights = combination(known, [-derivative(rate, m.data) for m in marks.values()], name, region)
    return shape | dict(zip(unknown, weights, strict=True))


def _guesses(part: Term, moving: list[Term], bound: Bound) -> Iterator[Guess]:
    name, v, op = bound.name, var(bound.name), bound.binder.op
    rows = (as_polynomial(f, v) for f, k in factors(part)[1] if k < 0 and name in f.free)
    rows = (row for row in rows if len(row) in (2, 3) and not any(name in c.free for c in row))
    shifts = [rational(r[0] / r[-1] - (r[1] / r[-1]) ** 2 / 4 * (len(r) == 3)) for r in rows]
    phases = [p.args[0] for p in moving if p.op in ("sin", "cos")]
    if op == "prod":
        for key, base in (("sine product", v), ("cosine product", v - ONE / 2)):
            if name not in (q := rational((part - 1) * base**2)).free:
                yield key, {"q": q}, ""
    elif series := [p for p in moving if p.op == "hyper"]:
        require((series[0].data, len(series[0].args)) == (2, 4))
        b, r, c, z = series[0].args
        p = simplified(v * derivative(z, name) / z, bound.inner)
        yield "mellin", {"b": b, "r": r, "c": c, "p": p, "q": -substitute(z, {name: ONE})}, "a"
    elif bound.high is PI:
        for outer in (p for p in moving if p.op in ("exp", "cos") and p.args[0] is not v):
            q = add(
                m * c
                for m, c in summands(outer.args[0])
                if call("cos", v) in m.args or m.op == "cos"
            )
            if name not in (q := rational(q / call("cos", v))).free:
                yield "poisson" if outer.op == "exp" else "poisson wave", {"q": q}, "a"
    elif phases:
        require(len(phases) == 1)
        p = simplified(v * derivative(phases[0], name) / phases[0], bound.inner)
        c = simplified(phases[0] / exp(p * log(v)), bound.inner)
        c = -c if evidently(c, NEGATIVE, bound.inner) else c
        require(name not in p.free | c.free)
        kind = next(p.op for p in moving if p.op in ("sin", "cos"))
        yield from _of_waves(op, "sine" if kind == "sin" else "cosine", c, p, shifts)
    elif op == "sum":
        for q in shifts:
            yield from (("catenary", {"c": ZERO, "q": q}, ""), ("tanh", {"q": q}, ""))
            yield "lerch", {"q": q}, "b"
    else:
        yield from _of_exponentials(moving, bound)


def _of_waves(op: str, kind: str, c: Term, p: Term, shifts: list[Term]) -> Iterator[Guess]:
    if op == "sum":
        keys = ("sawtooth", "cubic") if kind == "sine" else ("log sine", "parabola")
        yield from ((key, {"c": c}, "") for key in keys)
        yield from (("catenary", {"c": c, "q": q}, "") for q in shifts)
        return
    yield from ((f"laplace {kind}", {"c": c, "q": q}, "") for q in shifts)
    if kind == "sine":
        yield "dirichlet", {"c": c, "p": p}, "b"
    yield kind, {"c": c, "p": p}, "ab"
    yield f"gaussian {kind}", {"c": c}, "ab"


def _of_exponentials(moving: list[Term], bound: Bound) -> Iterator[Guess]:
    """The rate is that of an exponential within a sum, or twice it."""
    v = var(bound.name)
    inner = {m for p in moving if p.op == "add" for m in p.args if m.op == "exp"}
    rates = [m.args[0] / v for m in moving if m in inner]
    rates = [
        -r if evidently(r, NEGATIVE, bound.inner) else r for r in rates if v.data not in r.free
    ]
    decays = [-p.args[0] / v for p in moving if p.op == "exp"]
    if len(decays) == 2 and not any(v.data in rate.free for rate in decays):
        yield "frullani", dict(zip("br", decays, strict=True)), ""
    if not rates and any(p.op == "exp" for p in moving):
        yield from (("bessel", {"p": num(p)}, "abr") for p in (1, 2))
    for rate, scale in product(rates[:1], (1, 2)):
        if any(p.op == "log" and p.args[0] is not v for p in moving):
            yield from ((key, {"r": scale * rate}, "a") for key in ("log bose", "log fermi"))
        else:
            yield from ((key, {"r": scale * rate}, "ab") for key in ("bose", "fermi"))
            yield from ((key, {"r": scale * rate}, "a") for key in ("zeta", "eta"))


def _series_in(part: Term, name: str) -> Term:
    """A factor that is a hypergeometric series, or is one up to a power."""
    for inner in subterms(part):
        if name in inner.free and inner.op == "hyper":
            return inner
        if name in inner.free and inner.op in _AS_SERIES:
            return instance(_AS_SERIES[inner.op], {"x": inner.args[0]})
    return ONE


def _euler(part: Term, bound: Bound) -> Match:
    """Fit the logarithmic derivative, in which the parameters of each formula are linear."""
    name, region, v = bound.name, bound.inner, var(bound.name)
    inner = _series_in(part, name)
    plain, logarithms = simplified(part / inner, region), []
    for factor, k in factors(plain)[1]:
        if factor.op == "log" and name in factor.free and k > 0:
            plain = simplified(plain / factor**k, region)
            logarithms += ["a" if factor.args[0] in (v, call("sin", v)) else "b"] * k
    require(bound.high is PI / 2 or not set(waves(plain, name)) - {ZERO})
    rate = simplified(derivative(plain, name) / plain, region)

    def fit(*shapes: Term) -> list[Term]:
        return combination(rate, [derivative(shape, name) for shape in shapes], name, region)

    def found(key: str, series: Term = ONE, **values: Term) -> Match:
        values["a"] += 1
        body = instantiated(key, values | {"v": v}, series, logarithms, bound.goal.region).body
        require(not logarithms or name not in simplified(part / body, region).free)
        return part, key, values, series, tuple(logarithms)

    if bound.high is PI / 2:
        require(inner is ONE)
        a, b = fit(log(call("sin", v)), log(call("cos", v)))
        return found("wallis", a=a, b=b + 1)
    for p in _exponents(part, name):
        w, series = exp(p * log(v)), ONE
        if inner is not ONE:
            upper, lower, z = hyper_parts(inner)
            if name in (series := hyper(upper, lower, simplified(z / w, region))).free:
                continue
        with suppress(Unsupported):
            if bound.high is OO:
                a, b = fit(log(v), -w)
                require(b is not ZERO)
                return found("gamma", series, p=p, a=a, b=b)
            a, b = fit(log(v), log(1 - w))
            return found("beta", series, p=p, a=a, b=b + 1)
        for q in _binomials(rate, w, name) if inner is ONE else ():
            with suppress(Unsupported):
                if bound.high is OO:
                    a, b = fit(log(v), -log(1 + q * w))
                    return found("half line", p=p, a=a, b=b, q=q)
                a, b, c = fit(log(v), log(1 - w), -log(1 + q * w))
                return found("beta", hyper([c], [], -q), p=p, a=a, b=b + 1)
        with suppress(Unsupported):
            require(bound.high is ONE and inner is ONE)
            a, b, z = fit(log(v), log(1 - w), w)
            return found("beta", hyper([], [], z), p=p, a=a, b=b + 1)
    raise Unsupported("not one of Euler's integrals")


def _exponents(body: Term, name: str) -> list[Term]:
    """The powers p for which the body may be a function of v^p."""
    found = [ONE, num(2), num(3), num(4), ONE / 2]
    for part in subterms(body):
        if part.op == "exp" and name in part.free and part is not body:
            rate = rational(derivative(part.args[0], name) * var(name))
            found += [rate] if name not in rate.free else []
        elif part.op == "mul":
            found += [num(k) for base, k in powers(part) if base is var(name) and k > 0]
    return list(dict.fromkeys(found))[:8]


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
