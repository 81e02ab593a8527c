"""Antiderivatives and antidifferences by undetermined coefficients, after Risch and Norman."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, reduce
from itertools import product
from math import prod

from flint import fmpq_mpoly

from mathaudit.kernel.functions import call, derivative, log, psi, sqrt, substitute
from mathaudit.kernel.goals import NEGATIVE, NONZERO, Region, require
from mathaudit.kernel.normal import normal
from mathaudit.kernel.polynomials import Ring, as_polynomial, factors, rational, ring_of
from mathaudit.kernel.terms import ZERO, Term, Unsupported, add, mul, subterms, var
from mathaudit.search.sampling import seen_signs

MAX_UNKNOWNS = 90
MAX_ENTRY = 300
_TAG = var("#tag")
Row = dict[int, fmpq_mpoly]


def _equations(ring: Ring, name: str) -> list[Row]:
    """One for each monomial in the variable; a column is a power of the tag."""
    moving = [name in generator.free for generator in ring.generators]
    tag = ring.generators.index(_TAG) if _TAG in ring.generators else None
    require(tag is not None)
    rows: dict[tuple[int, ...], Row] = {}
    for degrees, coefficient in ring.numerator.terms():
        row = rows.setdefault(tuple(d for d, m in zip(degrees, moving, strict=True) if m), {})
        fixed = [0 if moving[i] or i == tag else d for i, d in enumerate(degrees)]
        column = int(degrees[tag])
        row[column] = row.get(column, 0) + ring.context.term(coefficient, tuple(fixed))
    return list(rows.values())


def _cleared(row: Row, pivot: Row, column: int) -> Row:
    if column not in row:
        return row
    mixed = {
        k: row.get(k, 0) * pivot[column] - pivot.get(k, 0) * row[column]
        for k in sorted({*row, *pivot})
    }
    mixed = {k: entry for k, entry in mixed.items() if not entry.is_zero()}
    require(all(len(entry) <= MAX_ENTRY for entry in mixed.values()))
    common = reduce(fmpq_mpoly.gcd, mixed.values()) if mixed else None
    return {
        k: entry / common / mixed[min(mixed)].leading_coefficient() for k, entry in mixed.items()
    }


def combination(target: Term, parts: Sequence[Term], name: str, region: Region) -> list[Term]:
    """Weights, free of the variable, with which the parts add up to the target."""
    tagged = add(normal(part, region) * _TAG ** (k + 1) for k, part in enumerate(parts))
    ring = Ring(tagged + normal(target, region))
    rows = _equations(ring, name)
    pivots: dict[int, Row] = {}
    for column in range(1, len(parts) + 1):
        if holders := [row for row in rows if column in row]:
            pivot = min(holders, key=lambda row: (len(row[column]), len(row)))
            rows = [_cleared(row, pivot, column) for row in rows if row is not pivot]
            pivots = {k: _cleared(row, pivot, column) for k, row in pivots.items()} | {
                column: pivot
            }
    require(not any(rows), "no combination fits")
    return [
        rational(ring.term(pivots[k][0]) / ring.term(pivots[k][k]))
        if 0 in pivots.get(k, {})
        else ZERO
        for k in range(1, len(parts) + 1)
    ]


def _monomials(term: Term, name: str, extra: Sequence[Term], slack: int) -> list[Term]:
    ring = ring_of(term)
    tops, bottoms = ring.numerator.degrees(), ring.denominator.degrees()
    degrees = {
        g: int(max(a, b))
        for g, a, b in zip(ring.generators, tops, bottoms, strict=False)
        if name in g.free
    }
    degrees = {var(name): 0} | dict.fromkeys(extra, 0) | degrees
    angles = sum(d for g, d in degrees.items() if g.op in ("sin", "cos"))
    for generator, degree in degrees.items():
        rise = 0 if generator.op == "exp" else slack if generator.op == "var" else 1
        degrees[generator] = {"sin": 1, "cos": angles + 1}.get(generator.op, degree + rise)
    require(prod(degree + 1 for degree in degrees.values()) < MAX_UNKNOWNS)
    bottom = ring.term(ring.denominator)
    exponents = sorted(product(*(range(degree + 1) for degree in degrees.values())), key=sum)
    return [mul(g**k for g, k in zip(degrees, row, strict=True)) / bottom for row in exponents]


def _positive(term: Term, region: Region) -> Term:
    return -term if seen_signs(term, region) & NONZERO == NEGATIVE else term


def _from_quadratic(quadratic: Term, generator: Term, role: str, region: Region) -> Iterator[Term]:
    """The functions whose derivatives have a quadratic below the line, under a root, or in exp."""
    # The extra factor keeps the generator in the ring, as exp(x) beside exp(2x).
    row = as_polynomial(quadratic * generator, generator)[1:]
    if len(row) != 3 or any(generator.free & c.free for c in row):
        return
    c, b, a = row
    line, gap = 2 * a * generator + b, b**2 - 4 * a * c
    width = sqrt(_positive(gap, region))
    if role == "exp":
        yield call("erfc", line / (2 * sqrt(-a)))
    elif role == "root":
        falling = _positive(a, region) is not a
        yield (
            call("asin", line / width)
            if falling
            else log(_positive(line + 2 * sqrt(a) * sqrt(quadratic), region))
        )
    elif _positive(gap, region) is gap:
        yield log(_positive((line - width) / (line + width), region))
    else:
        yield call("atan", line / width)


def _new_functions(term: Term, slopes: Term, name: str, region: Region) -> Iterator[Term]:
    below = [f for t in (term, slopes) for f, k in factors(t)[1] if k < 0 and name in f.free]
    for factor in dict.fromkeys(below):
        with suppress(Unsupported):
            yield log(_positive(factor, region))
            for generator in ring_of(term).generators:
                yield from (
                    _from_quadratic(factor, generator, "below", region)
                    if name in generator.free
                    else ()
                )
    moving = [g for g in ring_of(term).generators if name in g.free]
    for generator in moving:
        with suppress(Unsupported):
            if generator.op == "mul":
                yield from _from_quadratic(generator.args[0], var(name), "root", region)
            if generator.op in ("sin", "cos") and any(generator in subterms(f) for f in below):
                yield from (log(1 + generator), log(1 - generator))
    for part in subterms(term):
        if part.op == "exp" and name in part.free:
            with suppress(Unsupported):
                yield from _from_quadratic(part.args[0], var(name), "exp", region)


def _fitted(
    term: Term, candidates: list[Term], image: Callable[[Term], Term], name: str, region: Region
) -> Term:
    candidates = [c for c in dict.fromkeys(candidates) if name in c.free][:MAX_UNKNOWNS]
    weights = combination(term, [image(c) for c in candidates], name, region)
    found = add(w * c for w, c in zip(weights, candidates, strict=True))
    return min(found, rational(found), key=lambda option: option.size)


@lru_cache(maxsize=256)
def antiderivative(term: Term, name: str, region: Region) -> Term | None:
    def slope(candidate: Term) -> Term:
        return derivative(candidate, name)

    with suppress(Unsupported):
        term = normal(term, region)
        moving = [g for g in ring_of(term).generators if name in g.free]
        slopes = normal(add(slope(g) for g in moving if g.op != "mul"), region)
        extra = [g for g in ring_of(slopes).generators if name in g.free and g.op in ("mul", "exp")]
        extra = [g for g in extra if any(m.op in ("asin", "erfc") for m in moving)]
        new = list(_new_functions(term, slopes, name, region))
        for slack in (1, 2):
            with suppress(Unsupported):
                bare = [g for g in moving if g.op != "exp"]
                return _fitted(
                    term,
                    [var(name), *bare, *_monomials(term, name, extra, slack), *new],
                    slope,
                    name,
                    region,
                )
    return None


@lru_cache(maxsize=256)
def antidifference(term: Term, name: str, region: Region) -> Term | None:
    def step(candidate: Term) -> Term:
        return substitute(candidate, {name: var(name) + 1}) - candidate

    with suppress(Unsupported):
        term = normal(term, region)
        _, found = factors(term)
        below = [(f, -k) for f, k in found if k < 0 and name in f.free]
        lines = [(f / derivative(f, name), k) for f, k in below if derivative(f, name).op == "num"]
        new = [psi(order, line) for line, k in lines for order in range(1, k + 1)]
        logs = [g.args[0] for g in ring_of(term).generators if g.op == "log" and name in g.free]
        new += [psi(0, rational(u / derivative(u, name))) for u in logs]
        rest = [] if lines and len(lines) == len(found) else _monomials(term, name, (), 1)
        return _fitted(term, [var(name), *new, *rest], step, name, region)
    return None
