"""Whether a relation that held at sample points still holds on the way to the ends of its ranges.

Easy points prove little. A margin that is running out, or a stretch on which nothing can be
evaluated, keeps a claim from being `supported`.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product

from flint import arb, fmpq

from mathaudit.kernel.expansions import Approach
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import Goal, Range, Region
from mathaudit.kernel.limits import ends_with
from mathaudit.kernel.terms import Term, Unsupported, num, var
from mathaudit.search.hunt import is_inside
from mathaudit.search.sampling import Point, approximate, rounded
from mathaudit.search.text import term_text

Margin = Callable[[Point], arb | None]  # positive where the relation holds; None if not known

_STEP = 8
_RUNGS = 4
# Extrapolation from three points is rough, so it has to fall this far below zero to count.
_OVERSHOOT = 0.05
_SETTLING = 0.8  # a margin whose losses shrink by less than this may fall like a logarithm


def _way_text(name: str, end: Term | None, side: int) -> str:
    return f"as {name} tends to {term_text(end) if end else 'oo' if side > 0 else '-oo'}"


def final_failure(goal: Goal, region: Region, bases: list[Point]) -> str | None:
    """The way out, from one of the base points, on which the goal's expansion has a wrong sign."""
    for base, (name, extent), side in product(bases, region.ranges, (-1, 1)):
        end = extent.end(side)
        if name not in goal.term.free or (extent.integer and end):
            continue
        # The others stay, or go along if they have no end on that side either.
        along = {n: var(name) for n, other in region.ranges if not (end or other.end(side))}
        along = {n: x for n, x in along.items() if region.range(n).integer <= extent.integer}
        for path in ({}, along)[: 1 + (len(along) > 1)]:
            place, approach = base | path | {name: var(name)}, Approach(name, end, side)
            with suppress(Unsupported):
                facts = ((substitute(fact, place), signs) for fact, signs in region.facts)
                if all(ends_with(*fact, approach, Region()) for fact in facts) and not ends_with(
                    substitute(goal.term, place), goal.signs, approach, Region()
                ):
                    return f"It seems to fail {_way_text(name, end, side)}"
    return None


def doubt_on_the_way(margin: Margin, region: Region, base: Point, is_bound: bool) -> str | None:
    """For formulas that cannot be evaluated everywhere: one variable at a time goes to each end."""
    for (name, extent), side in product(region.ranges, (-1, 1)):
        with suppress(Unsupported):
            way = _Way(margin, region, base, name, side)
            if fault := way.fault(is_bound):
                return f"{fault} {_way_text(name, extent.end(side), side)}"
    return None


class _Way:
    """A variable is at end - side*length/t, or at start + side*t if there is no end."""

    def __init__(self, margin: Margin, region: Region, base: Point, name: str, side: int) -> None:
        self._margin, self._region, self._base = margin, region, base
        self._name, self._side = name, side
        self._extent: Range = region.range(name)
        ends = (self._extent.end(side), self._extent.end(-side))
        self._end, other = (None if end is None else approximate(end) for end in ends)
        self._start = other if other is not None else (self._end or fmpq(0)) - 2 * side

    def fault(self, is_bound: bool) -> str | None:
        end = self._extent.end(self._side)
        if end is not None and not self._extent.is_open(self._side):
            (at_end,) = list(self._margins([end])) or [arb(0)]
            if at_end is not None:
                return None
        rungs = [fmpq(_STEP) ** k for k in range(1, _RUNGS + 1)]
        reached = []
        for t in rungs:
            if (found := list(self._margins([self._place(t)]))) == [None]:
                break
            reached += [t] * len(found)
        else:
            if not reached:
                return None
        if not reached:
            return "It could not be evaluated"
        last = list(self._margins([self._place(reached[-1] / k) for k in (4, 2, 1)]))
        return "Its margin is running out" if is_bound and _runs_out(last) else None

    def _place(self, t: fmpq) -> Term:
        if self._end is None:
            x = self._start + self._side * t * max(abs(self._start), fmpq(3, 4))
        else:
            x = self._end - rounded((self._end - self._start) / t, 6)
        return num(x.floor() if self._extent.integer else x)

    def _margins(self, places: list[Term]) -> Iterator[arb | None]:
        points = (self._base | {self._name: x} for x in places)
        return (self._margin(point) for point in points if is_inside(self._region, point))


def _runs_out(margins: list[arb | None]) -> bool:
    """By Aitken's extrapolation of three margins, at distances that double."""
    known = [margin for margin in margins if margin is not None]
    if len(known) < 3 or not known[0] > known[1] > known[2]:
        return False
    earlier, later = known[0] - known[1], known[1] - known[2]
    if not later < _SETTLING * earlier:
        return True
    return bool(later**2 / (earlier - later) > (1 + _OVERSHOOT) * known[2])
