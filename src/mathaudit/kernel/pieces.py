"""The pieces of a range of integration, and the convergence of the integral at their ends."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mathaudit.kernel.convergence import converges
from mathaudit.kernel.expansions import Approach
from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import NONNEGATIVE, POSITIVE, Range, Region, require
from mathaudit.kernel.limits import Divergent, Doubtful
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.polynomials import as_polynomial, factors
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import ONE, OO, PI, ZERO, Term, Unsupported, subterms


def is_before(low: Term, high: Term, region: Region, signs: int = NONNEGATIVE) -> bool:
    if low in (OO, -OO) or high in (OO, -OO):
        return low is not high and (low is -OO or high is OO)
    return evidently(high - low, signs, region)


def _zeros(term: Term, name: str, region: Region) -> list[Term]:
    found = []
    try:
        for factor, _ in factors(term)[1]:
            slope = derivative(factor, name)
            if slope.op == "num" and slope is not ZERO:
                found.append(-substitute(factor, {name: ZERO}) / slope)
        for point in (ZERO, ONE, PI / 2, PI, 3 * PI / 2):
            if simplified(substitute(term, {name: point}), region) is ZERO:
                found.append(point)
    except Unsupported:
        pass
    return found


def between(low: Term, high: Term) -> Range:
    return Range(None if low is -OO else low, None if high is OO else high)


def _converges(body: Term, approach: Approach, region: Region) -> bool | None:
    """None if it is not clear. An inner integral counts as bounded near a finite end."""
    try:
        for part in subterms(body):
            if part.op == "integral" and approach.name in part.free:
                row = as_polynomial(body, part)
                require(approach.end and all(part not in subterms(c) for c in row))
                return all(_converges(c, approach, region) for c in row) or None
        # Near the end, the variable is on one side of it.
        near = Range(ZERO, None) if approach.side > 0 else Range(None, ZERO)
        inner = region.with_range(approach.name, Range() if approach.end else near)
        return converges(body, approach, inner, False)
    except Unsupported:
        return None


class Piece(NamedTuple):
    """The integral over it exists if the body is continuous on `extent` but for `spared`.

    The points themselves must be shown to have values: a region that spares a point without one
    is empty, and every goal holds on it.
    """

    first: Term
    last: Term
    extent: Range
    spared: list[Term]


def pieces(
    body: Term,
    name: str,
    ends: tuple[Term, Term],
    fixed: list[Term],
    kinks: list[Term],
    region: Region,
) -> Iterator[Piece]:
    """Cut at the zeros of `kinks`. Of the two ends, only the `fixed` ones may be improper."""
    chain, spared, known = list(ends), [], {name, *region.names}
    zeros = (
        z for k in kinks if name in k.free and k.free <= known for z in _zeros(k, name, region)
    )
    for point in dict.fromkeys(z for z in zeros if not z.nesting):
        slots = enumerate(pairwise(chain), start=1)
        slot = next((k for k, pair in slots if _is_inside(point, *pair, region)), None)
        if slot and not point.free:
            chain.insert(slot, point)
        elif not (is_before(point, chain[0], region) or is_before(chain[-1], point, region)):
            sides = (Approach(name, point, side) for side in (-1, 1))
            if all(_converges(body, approach, region) for approach in sides):
                spared.append(point)
    for first, last in pairwise(chain):
        extent = between(first, last)
        for side, end in ((-1, first), (1, last)):
            improper = end in fixed or end not in ends
            settled = (
                _converges(body, Approach(name, extent.end(side), side), region)
                if improper
                else None
            )
            if settled is False and is_before(first, last, region, POSITIVE):
                raise Divergent("an integral diverges", name, end)
            if not settled and extent.end(side) is None:
                raise Doubtful("an integral is not shown to converge", name, end)
            if not settled:
                extent = extent.cut(side, end, False)
        yield Piece(first, last, extent, spared)


def _is_inside(point: Term, low: Term, high: Term, region: Region) -> bool:
    return is_before(low, point, region, POSITIVE) and is_before(point, high, region, POSITIVE)
