"""The normal form of a term on a region: the laws of logarithms, roots and the gamma function.

Each law is applied only where its side condition is evident on the region. The result is defined
and equal to the term at each point of the region where the term is defined.
"""

from contextlib import suppress
from functools import lru_cache, reduce
from math import factorial

from flint import fmpq

from mathaudit.kernel.entries import are_evident, entry_of, goals_of, sides, uses_of
from mathaudit.kernel.finite_sums import closed_sum
from mathaudit.kernel.functions import (
    bind,
    call,
    derivative,
    hyper,
    hyper_parts,
    instance,
    log,
    opened,
    power,
    psi,
    rebuild,
    sqrt,
    substitute,
)
from mathaudit.kernel.goals import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    POSITIVE,
    Range,
    Region,
    require,
    within,
)
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.polynomials import factors, rational, ring_of
from mathaudit.kernel.signs import declared, evident_signs, evidently, is_integer
from mathaudit.kernel.terms import (
    BINDERS,
    HALF,
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    add,
    constant_part,
    exp,
    linear,
    mul,
    num,
    prime_powers,
    product,
    summands,
    var,
)

MAX_SHIFT = 70
MAX_DENOMINATOR = 12


@lru_cache(maxsize=50_000)
def normal(term: Term, region: Region) -> Term:
    if not term.args:
        return term
    if term.op in BINDERS:
        return _binder(term, region)
    args = [normal(arg, region) for arg in term.args]
    plain = rebuild(term.op, args, term.data)
    try:
        if term.op == "mul":
            pairs = zip(args, term.data, strict=True)
            return mul(b**k if k.q == 1 else _root(b, k, region) for b, k in pairs)
        if term.op == "add" or plain.op != term.op:
            return plain
        return _function(plain, region)
    except Unsupported:
        return plain


def simplified(term: Term, region: Region) -> Term:
    """The normal form over a common denominator; ZERO if it vanishes by these laws."""
    return term if term.op == "num" else rational(normal(term, region))


def _function(term: Term, region: Region) -> Term:
    op, u = term.op, term.args[-1]
    if op == "exp":
        return exp(_spread(u))
    if op == "log":
        return _log(u, region)
    if op == "pow":
        return _power(term.args[0], u, region)
    if op in ("abs", "sign"):
        return _absolute(op, u, region)
    if op == "gamma":
        return _gamma(u, region)
    if op == "psi":
        return _psi(term.data, _spread(u), region)
    if op == "floor":
        return _floor(_spread(u), region)
    if op in ("sin", "cos"):
        return _circular(op, _spread(u), region)
    if op == "hyper":
        return _by_laws(_cancelled(term), region)
    term = rebuild(op, [rational(arg) for arg in term.args], term.data)
    if term.op == op and (mirror := entry_of(term).reflection) and factors(term.args[0])[0] < 0:
        return instance(mirror, {"x": -term.args[0]})
    k = term.args[-1] if term.op == op == "binomial" else ZERO
    if (
        1 <= constant_part(k) <= MAX_SHIFT
        and is_integer(k, region)
        and evidently(k, POSITIVE, region)
    ):
        return normal(call(op, term.args[0], k - 1) * (term.args[0] - k + 1) / k, region)
    return _by_laws(term, region)


def _by_laws(term: Term, region: Region) -> Term:
    for law, values in uses_of(term):
        if not law.name and are_evident(goals_of(law.when, values, region)):
            return normal(instance(sides(law.statement)[2], values), region)
    return term


def _spread(term: Term) -> Term:
    """A sum of monomials and of proper fractions, so that p/(p - 1) shows its 1."""
    parts = []
    for monomial, coefficient in summands(term):
        ring = ring_of(monomial)
        whole, rest = divmod(ring.numerator, ring.denominator)
        parts.append((ring.term(whole), coefficient))
        bottom = ring.term(ring.denominator)
        parts += [(rational(m / bottom), c * coefficient) for m, c in summands(ring.term(rest))]
    return linear(parts)


def _signed_factors(
    term: Term, wanted: int, region: Region
) -> tuple[list[tuple[Term, fmpq]], Term]:
    """The factors that have the `wanted` signs, perhaps negated, and the product of the others."""
    coefficient, found = factors(term)
    known, others = [(num(abs(coefficient)), fmpq(1))], [num(1 if coefficient > 0 else -1)]
    for factor, k in found:
        sign = next((s for s in (1, -1) if evidently(factor * s, wanted, region)), 0)
        if sign:
            known.append((factor * sign, fmpq(k)))
            others.append(num(sign) ** k)
        elif k % 2 == 0:
            known.append((call("abs", factor), fmpq(k)))
        else:
            others.append(factor**k)
    return known, mul(others)


def _log(argument: Term, region: Region) -> Term:
    # The argument is positive, so no factor of it is zero and the remaining product is positive.
    known, rest = _signed_factors(argument, NONNEGATIVE, region)
    parts = [(log(rest), fmpq(1))]
    for factor, k in known:
        if factor.op == "num" and factor is not ZERO:
            parts += [(log(num(prime)), k * j) for prime, j in prime_powers(factor.data)]
        elif factor.op == "mul" and len(factor.args) == 1 and factor.data[0].q != 1:
            parts.append((_log(factor.args[0], region), k * factor.data[0]))
        else:
            parts.append((log(factor), k))
    return linear(parts)


def _root(base: Term, exponent: fmpq, region: Region) -> Term:
    if base.op in ("num", "var", "pi"):
        return base**exponent
    known, rest = _signed_factors(base, NONNEGATIVE, region)
    if rest is not ONE:
        # A factor that vanishes would let the rest be negative, so it stays under the root.
        weak = [(f, k) for f, k in known if k > 0 and not evidently(f, POSITIVE, region)]
        known, rest = [pair for pair in known if pair not in weak], rest * product(weak)
    return product([(rest, exponent), *((factor, k * exponent) for factor, k in known)])


def _absolute(op: str, argument: Term, region: Region) -> Term:
    def of(factor: Term) -> Term:
        signs = evident_signs(factor, region)
        for side, strict, weak in ((1, POSITIVE, NONNEGATIVE), (-1, NEGATIVE, NONPOSITIVE)):
            if within(signs, weak if op == "abs" else strict):
                return factor * side if op == "abs" else num(side)
        return ZERO if signs == NIL else call(op, factor)

    if (whole := of(argument)).op != op or whole.args[0] is not argument:
        return whole
    coefficient, found = factors(argument)
    return product([(of(num(coefficient)), 1), *((of(factor), k) for factor, k in found)])


def _power(base: Term, exponent: Term, region: Region) -> Term:
    if evidently(base, POSITIVE, region):
        return exp(_spread(exponent * _log(base, region)))
    base, exponent = rational(base), _spread(exponent)
    if base is ZERO and evidently(exponent, POSITIVE, region):
        return ZERO
    shift = constant_part(exponent).floor()
    if evidently(base, NEGATIVE, region) and is_integer(exponent, region):
        flips = call("cos", PI * exponent)
        return normal(flips * power(-base, exponent), region)
    if 0 < shift <= MAX_SHIFT and evidently(exponent - shift, NONNEGATIVE, region):
        return power(base, exponent - shift) * base ** int(shift)
    return power(base, exponent)


def _circular(op: str, angle: Term, region: Region) -> Term:
    """Take out inverse functions, whole turns, and the half turns when nothing else is left."""
    for inverse, multiple in summands(angle):
        if inverse.op in ("atan", "asin") and multiple.q == 1 and abs(multiple) <= 12:
            u, side = inverse.args[0], 1 if multiple > 0 else -1
            cosine = 1 / sqrt(1 + u**2) if inverse.op == "atan" else sqrt(1 - u**2)
            sine = side * (u * cosine if inverse.op == "atan" else u)
            s, c = (normal(call(f, angle - side * inverse), region) for f in ("sin", "cos"))
            return simplified(
                s * cosine + c * sine if op == "sin" else c * cosine - s * sine, region
            )
    turns = [(m, c) for m, c in summands(angle) if m.free and is_integer(m / PI * c, region)]
    odd = linear((m, 1) for m, c in turns if c.p % 2)
    rest = angle - linear(turns)
    return call(op, rest) * call("cos", odd)


def _floor(argument: Term, region: Region) -> Term:
    whole = linear((m, c) for m, c in summands(argument) if is_integer(m * c, region))
    rest = call("floor", argument - whole)
    extent = interval(rest, region)
    return whole + (num(int(extent.low)) if extent.low == extent.high else rest)


def _gamma(argument: Term, region: Region) -> Term:
    argument = _spread(argument)
    for shift in range(MAX_SHIFT if not argument.free else 4):
        if evidently(argument + shift, POSITIVE, region):
            steps = product((argument + k, -1) for k in range(shift))
            return exp(_psi(0, argument + shift, region)) * steps
    return call("gamma", argument)


def _psi(order: int, argument: Term, region: Region) -> Term:
    """Move the argument by whole steps to the least one that is evidently positive."""
    constant = constant_part(argument)
    if abs(constant) > MAX_SHIFT:
        return psi(order, argument)
    lowest = -int(constant.floor())
    shifts = range(lowest, max(lowest, 0) + 1)
    steps = -next((k for k in shifts if evidently(argument + k, POSITIVE, region)), max(lowest, 0))
    anchor = argument - steps

    def step(z: Term) -> Term:
        return (
            z**-order * ((-1) ** (order - 1) * factorial(order - 1)) if order else _log(z, region)
        )

    passed = add(step(anchor + k) for k in range(steps))
    passed -= add(step(argument + k) for k in range(-steps))
    return _special_psi(order, anchor) + passed


def _special_psi(order: int, argument: Term) -> Term:
    if argument is ONE and order % 2 == 0:
        return PI**order * (abs(fmpq.bernoulli(order)) * 2**order / (2 * order)) if order else ZERO
    if argument is HALF and order < 2:
        return psi(1, ONE) - 2 * log(num(2)) if order else log(PI) / 2
    if argument is HALF:
        return _special_psi(order, ONE) * (2**order - 1)
    if argument.op == "num" and 2 < argument.data.q <= MAX_DENOMINATOR:
        if order == 1:
            return _gauss_digamma(argument.data)
        if 1 < order <= MAX_DENOMINATOR and argument.data > HALF.data:
            # The reflection formula, differentiated.
            rest = log(call("sin", PI * var("x")))
            for _ in range(order):
                rest = rational(derivative(rest, "x"))
            return -((-1) ** order) * psi(order, 1 - argument) - substitute(rest, {"x": argument})
    return psi(order, argument)


def _gauss_digamma(r: fmpq) -> Term:
    """For 0 < r < 1: DLMF 5.4.19."""
    q = int(r.q)
    sines = add(
        call("cos", 2 * PI * r * k) * _log(call("sin", PI * k / q), Region())
        for k in range(1, (q + 1) // 2)
    )
    cotangent = call("cos", PI * r) / call("sin", PI * r)
    return psi(1, ONE) - _log(num(2 * q), Region()) - PI / 2 * cotangent + 2 * sines


def _cancelled(series: Term) -> Term:
    *rows, z = hyper_parts(series)
    upper, lower = ([rational(parameter) for parameter in row] for row in rows)
    for parameter in list(lower):
        if parameter in upper:
            upper.remove(parameter)
            lower.remove(parameter)
    return hyper(upper, lower, rational(z))


def inside(binder: Term, region: Region) -> tuple[str, Term, Region]:
    """The bound variable, the body, and a region that holds every point the body is used at."""
    name, body = opened(binder, region.names)
    low, high = (None if end in (OO, -OO) else end for end in binder.args[1:])
    if binder.op != "integral":
        return name, body, declared(region, name, Range(low, high, False, False, True))
    ordered = binder.args[1] is not OO and binder.args[2] is not -OO
    if ordered and (low is None or high is None or evidently(high - low, NONNEGATIVE, region)):
        return name, body, declared(region, name, Range(low, high))
    return name, body, region.with_range(name, Range())


def _of_gammas(logarithm: Term, name: str, low: Term, high: Term, region: Region) -> Term:
    """A product of positive linear factors, from the logarithm of one of its terms."""
    require(high is not OO)
    inner = declared(region, name, Range(low, high, False, False, True))
    value, positive = closed_sum(bind("sum", normal(logarithm, inner), name, low, high))
    require(all(evidently(room, POSITIVE, region) for room in positive))
    return normal(exp(value), region)


def _binder(term: Term, region: Region) -> Term:
    name, body, inner = inside(term, region)
    low, high = (normal(end, region) for end in term.args[1:])
    body = normal(body, inner)
    if term.op == "integral":
        if body.op == "add" and len(body.args) == 1:
            return bind(term.op, body.args[0], name, low, high) * body.data[0]
        return bind(term.op, body, name, low, high)
    if term.op == "prod" and evidently(body, POSITIVE, inner):
        for index in (var(name), low + high - var(name))[: 1 + (high is not OO)]:
            with suppress(Unsupported):
                return _of_gammas(substitute(log(body), {name: index}), name, low, high, region)
        return exp(normal(bind("sum", log(body), name, low, high), region))
    if term.op == "prod" and high is not OO and evidently(body, NEGATIVE, inner):
        count = high - low + 1
        if evidently(count, NONNEGATIVE, region):
            return normal(call("cos", PI * count) * bind("prod", -body, name, low, high), region)
    # Split off the last terms, so that the sums up to n and up to n + 1 share a generator.
    top = high + 1 if term.op == "prod" and low is ZERO else high
    extra = int(constant_part(top).floor()) if high.free else 0
    if not (0 < extra <= 4 and evidently(high - extra - low + 1, NONNEGATIVE, region)):
        extra = 0
    last = [normal(substitute(body, {name: high - k}), region) for k in range(extra)]
    shorter = bind(term.op, body, name, low, high - extra)
    return reduce(Term.__add__ if term.op == "sum" else Term.__mul__, last, shorter)
