"""The signs that are evident without a search: from intervals, facts and coefficients."""

from functools import lru_cache, reduce
from itertools import product
from math import inf, prod

from flint import fmpq_mpoly

from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    POSITIVE,
    Range,
    Region,
    mirrored,
    primitive,
    raised,
    require,
    times,
    within,
)
from mathaudit.kernel.intervals import Interval, interval, to_fmpq
from mathaudit.kernel.polynomials import MAX_TERMS, ring_of
from mathaudit.kernel.terms import PI, Term, Unsupported, powers, summands, var
from mathaudit.kernel.work import METER

_SETTLED = (0, NEGATIVE, NIL, POSITIVE)
# For each generator that reaches an end, its index and the degree that alone survives there.
Faces = list[list[tuple[int, int]]]


def evidently(term: Term, signs: int, region: Region) -> bool:
    return within(evident_signs(term, region), signs)


@lru_cache(maxsize=50_000)
def evident_signs(term: Term, region: Region) -> int:
    signs = interval(term, region).signs
    key, orientation = primitive(term, POSITIVE)
    fact = dict(region.facts).get(key, ANY)
    signs &= fact if orientation == POSITIVE else mirrored(fact)
    if signs in _SETTLED:
        return signs
    if term.op == "mul":
        return signs & reduce(times, (raised(evident_signs(b, region), k) for b, k in powers(term)))
    if term.op == "log":
        return signs & evident_signs(term.args[0] - 1, region)
    if term.op in ("atan", "asin", "sign"):
        return signs & evident_signs(term.args[0], region)
    if term.op == "abs":
        return signs & raised(evident_signs(term.args[0], region), 2)
    if term.op in ("sin", "cos"):
        angle = term.args[0] + (PI / 2 if term.op == "cos" else 0)
        first_half_turn = evident_signs(angle, region) | evident_signs(PI - angle, region)
        return (
            signs & (first_half_turn | POSITIVE) if within(first_half_turn, NONNEGATIVE) else signs
        )
    if term.op == "add":
        signs &= _of_sum(term, region)
        if signs not in _SETTLED and len(term.args) > 1:
            signs &= _by_coefficients(term, region) & _by_ends(term, region)
    return signs


def _of_sum(term: Term, region: Region) -> int:
    parts = [
        times(POSITIVE if c > 0 else NEGATIVE, evident_signs(m, region)) for m, c in summands(term)
    ]
    for weak, strict in ((NONNEGATIVE, POSITIVE), (NONPOSITIVE, NEGATIVE)):
        if all(within(part, weak) for part in parts):
            return strict if strict in parts else weak
    for monomial, c in summands(term):
        if monomial.op == "abs" and term / c - monomial in (monomial.args[0], -monomial.args[0]):
            return NONNEGATIVE if c > 0 else NONPOSITIVE
    return parts[0] if len(parts) == 1 else ANY


def _by_ends(term: Term, region: Region) -> int:
    """x - pi/2 on a range that ends at pi/2, which rounding would hide."""
    key, orientation = primitive(term, POSITIVE)
    for name in sorted(term.free):
        extent = region.range(name)
        for side, strict in ((-1, POSITIVE), (1, NEGATIVE)):
            end = extent.end(side)
            if end is not None and end.op != "num":
                other, signs = primitive(var(name) - end, strict | NIL * (not extent.is_open(side)))
                if other is key:
                    return signs if orientation == POSITIVE else mirrored(signs)
    return ANY


def _by_coefficients(term: Term, region: Region) -> int:
    try:
        ring = ring_of(term)
    except Unsupported:
        return ANY
    extents = [interval(generator, region) for generator in ring.generators]
    top, bottom = (polynomial_signs(p, extents) for p in (ring.numerator, ring.denominator))
    return times(top, raised(bottom, -1))


def polynomial_signs(polynomial: fmpq_mpoly, extents: list[Interval]) -> int:
    try:
        return coefficient_signs(*on_half_lines(polynomial, extents))
    except Unsupported:
        return ANY


def on_half_lines(polynomial: fmpq_mpoly, extents: list[Interval]) -> tuple[fmpq_mpoly, Faces]:
    """With each generator's interval mapped onto [0, oo], which keeps the polynomial's signs."""
    degrees = [int(degree) for degree in polynomial.degrees()]
    moved = (d + 1 for d, x in zip(degrees, extents, strict=False) if x[:2] != (0, inf))
    require(prod(moved) <= MAX_TERMS)
    faces: Faces = []
    for index, (extent, degree) in enumerate(zip(extents, degrees, strict=False)):
        if degree <= 0:
            continue
        if extent.low == -inf and extent.high == inf:
            require(not any(monomial[index] % 2 for monomial in polynomial.monoms()))
            closed = [0]
        else:
            polynomial, closed = _onto_half_line(polynomial, index, degree, extent)
        METER.ticks += 30 + 5 * len(polynomial)
        faces += [[(index, k) for k in closed]] if closed else []
        require(len(polynomial) <= 2 * MAX_TERMS)
    return polynomial, faces


def coefficient_signs(polynomial: fmpq_mpoly, faces: Faces) -> int:
    """On half lines, coefficients of one sign decide."""
    positive = {coefficient > 0 for coefficient in polynomial.coeffs()}
    if len(positive) != 1:
        return ANY if positive else NIL
    monomials = polynomial.monoms()
    strict = prod(map(len, faces)) <= 64 and all(
        any(all(monomial[i] == k for i, k in corner) for monomial in monomials)
        for corner in product(*faces)
    )
    return (POSITIVE if True in positive else NEGATIVE) | NIL * (not strict)


def _onto_half_line(
    polynomial: fmpq_mpoly, index: int, degree: int, extent: Interval
) -> tuple[fmpq_mpoly, list[int]]:
    """The new polynomial, and the degrees that alone survive at the ends that are reached."""
    context = polynomial.context()
    s = context.gen(index)

    def composed(source: fmpq_mpoly, image: fmpq_mpoly) -> fmpq_mpoly:
        return source.compose(*(image if i == index else g for i, g in enumerate(context.gens())))

    if extent.low == -inf:
        return composed(polynomial, to_fmpq(extent.high) - s), [0] * (not extent.high_open)
    low = to_fmpq(extent.low)
    if extent.high == inf:
        return composed(polynomial, s + low) if low else polynomial, [0] * (not extent.low_open)
    # x = low + (high - low)/(1 + s), times (1 + s)^degree.
    unit = composed(polynomial, low + (to_fmpq(extent.high) - low) * s)
    flipped = {(*m[:index], degree - m[index], *m[index + 1 :]): c for m, c in unit.terms()}
    closed = [0] * (not extent.high_open) + [degree] * (not extent.low_open)
    return composed(context.from_dict(flipped), s + 1), closed


def is_integer(term: Term, region: Region) -> bool:
    """Evidently an integer wherever it is defined."""
    if term.op == "num":
        return bool(term.data.q == 1)
    if term.op == "var":
        return region.range(term.data).integer
    if term.op == "add":
        return all(c.q == 1 and is_integer(m, region) for m, c in summands(term))
    if term.op == "mul":
        return all(k.q == 1 and k > 0 and is_integer(b, region) for b, k in powers(term))
    return term.op in ("floor", "sign")


def constrained(region: Region, term: Term, signs: int) -> Region:
    """The region with one more fact, unless that fact is evident anyway."""
    return region if evidently(term, signs, region) else region.with_fact(term, signs)


def declared(region: Region, name: str, extent: Range) -> Region:
    """Add a variable whose ends may mention others: such an end becomes a fact."""
    box, facts = Range(integer=extent.integer), []
    for side in (-1, 1):
        end, is_open = extent.end(side), extent.is_open(side)
        if end is not None and end.free:
            facts.append(((end - var(name)) * side, POSITIVE if is_open else NONNEGATIVE))
            hull = region.range(end.data) if end.op == "var" else interval(end, region).as_range()
            end, is_open = hull.end(side), is_open or hull.is_open(side)
        box = box.cut(side, end, is_open)
    region = region.with_range(name, box)
    for term, signs in facts:
        region = region.with_fact(term, signs)
    return region
