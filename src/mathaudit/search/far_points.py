"""Points very far out or very near an end, where a slow function overtakes a constant."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import product

from flint import fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.functions import call, substitute
from mathaudit.kernel.goals import Range, Region
from mathaudit.kernel.terms import Term, Unsupported, exp, num, var
from mathaudit.search.descent import descend, starts
from mathaudit.search.sampling import Point, approximate, points, rounded

_S = "#s"
_LOGARITHMS = Region(((_S, Range(num(5), num(10**200), False, False)),))
_GRID = [{_S: num(rounded(5 * fmpq(4, 3) ** k, 3))} for k in range(50)]
_GRID += [{_S: num(10**k)} for k in range(7, 200)]
_TOWERS = [exp(num(10**6)), exp(num(10**40)), exp(exp(num(10**6)))]
_LOG_TEN = fmpq(2302585093, 10**9)


def _place(extent: Range, side: int, far: Term) -> Term:
    if (end := extent.end(side)) is not None:
        return end - side / far
    return side * (call("floor", far) if extent.integer else far)


def _ways_out(region: Region) -> Iterator[tuple[Point, str, Range, int]]:
    for point, (name, extent), side in product(points(region, 1), region.ranges, (-1, 1)):
        if not (extent.integer and extent.end(side)):
            yield point, name, extent, side


def beyond(region: Region) -> Iterator[Point]:
    """Farther out and nearer the ends than a fraction could say."""
    for point, name, extent, side in _ways_out(region):
        for height in (num(10**5), num(10**12), num(10**40), *_TOWERS):
            yield point | {name: _place(extent, side, exp(height))}


def far_dips(gap: Term, region: Region) -> Iterator[Point]:
    """The lowest points along each way out, on a logarithmic scale."""
    for point, name, extent, side in _ways_out(region):
        with suppress(Unsupported):
            # Substituting first lets 1 - x cancel exactly beside x = 1.
            path = _place(extent._replace(integer=False), side, exp(var(_S)))
            for s in _dips(substitute(gap, point | {name: path})):
                ten = num(10) ** int((s / _LOG_TEN).round())
                for far in (ten, *(exp(num(rounded(s, digits))) for digits in (6, 12, 24))):
                    yield point | {name: _place(extent, side, far)}


def _dips(along: Term) -> Iterator[fmpq]:
    height = partial(value, along)
    for start in starts(height, _LOGARITHMS, _GRID, 2):
        lowest, depth = descend(height, _LOGARITHMS, start, 50)
        if depth < 0:
            yield approximate(lowest[_S])
