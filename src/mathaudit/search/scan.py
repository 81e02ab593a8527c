"""A million points of one variable in doubles, for a term that oscillates or lives on integers."""

from collections.abc import Iterator
from functools import reduce

import numpy as np
from flint import fmpq

from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import Range, Region
from mathaudit.kernel.terms import Term, num, powers, subterms, summands
from mathaudit.search.doubles import FUNCTIONS, Doubles, double
from mathaudit.search.sampling import Point, points, rounded

COUNT = 2**20
MAX_PARTS = 40
_SPACING = 1 / 16
_OSCILLATING = ("sin", "cos", "floor")


def _evaluated(term: Term, x: Doubles) -> Doubles:
    done: dict[Term, Doubles] = {}
    for part in subterms(term):
        if not part.free:
            done[part] = np.array(double(part))
        elif part.op == "add":
            done[part] = reduce(np.add, (done[m] * double(c) for m, c in summands(part)))
        elif part.op == "mul":
            done[part] = reduce(np.multiply, (done[b] ** double(k) for b, k in powers(part)))
        else:
            done[part] = FUNCTIONS[part.op](*map(done.get, part.args)) if part.args else x
    return done[term]


def _grids(extent: Range) -> Iterator[Doubles]:
    low = double(extent.low) if extent.low else -np.inf
    high = double(extent.high) if extent.high else np.inf
    steps = np.arange(1.0, COUNT) * (1 if extent.integer else _SPACING)
    ends = [(end, side) for end, side in ((low, 1), (high, -1)) if extent.end(-side)]
    for end, side in ends or [(0.0, 1), (0.0, -1)]:
        for offsets in (steps,) if extent.integer else (steps, 1 / steps):
            grid = end + side * offsets
            yield grid[(low < grid) & (grid < high)]


def _dips(term: Term, x: Doubles, integer: bool) -> tuple[Doubles, Doubles]:
    """The places and depths of the local minima on a grid, each followed down to its bottom."""
    y = _evaluated(term, x)
    found = np.flatnonzero((y[1:-1] < y[:-2]) & (y[1:-1] <= y[2:])) + 1
    place, depth, step = x[found], y[found], x[found + 1] - x[found]
    for halvings in range(1, 1 if integer else 16):
        for trial in (place - step / 2**halvings, place + step / 2**halvings):
            there = _evaluated(term, trial)
            place, depth = np.where(there < depth, trial, place), np.fmin(there, depth)
    return place, depth


def _lowest(term: Term, extent: Range, count: int) -> Iterator[float]:
    for grid in _grids(extent):
        with np.errstate(all="ignore"):
            place, depth = _dips(term, grid, extent.integer)
        yield from place[depth < 0][:1]
        yield from place[np.argsort(depth, kind="stable")[:count]]


def low_points(term: Term, region: Region, count: int) -> Iterator[Point]:
    """Along each variable that calls for it, the first dip below zero and the deepest ones."""
    for point in points(region, 1):
        for name, extent in region.ranges:
            along = substitute(term, {other: x for other, x in point.items() if other != name})
            kinds = [part.op for part in subterms(along) if part.free]
            known = (
                set(kinds) <= {"add", "mul", "var", *FUNCTIONS} - {"erfc"}
                and 0 < len(kinds) < MAX_PARTS
            )
            if known and (extent.integer or any(kind in _OSCILLATING for kind in kinds)):
                for x in _lowest(along, extent, count):
                    yield point | {name: num(rounded(fmpq(*x.as_integer_ratio()), 15))}
