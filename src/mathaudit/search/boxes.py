"""Tactics for a bounded box in several variables."""

from collections.abc import Iterator
from contextlib import suppress

from flint import arb, fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import NONNEGATIVE, Goal, Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import calculus
from mathaudit.kernel.subdivision import Stuck
from mathaudit.kernel.terms import ZERO, Unsupported
from mathaudit.search.descent import descend, starts
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import Point, approximate, has_margin, usual_points
from mathaudit.search.solving import recognised


def is_box(goal: Goal) -> bool:
    bounded = all(extent.low and extent.high for _, extent in goal.region.ranges)
    return len(goal.region.ranges) > 1 and bounded and not goal.term.nesting


def _subdivision(goal: Goal, cells: int, budget: Budget) -> Step:
    try:
        return calculus.subdivided(goal, cells, budget.spend)
    except Stuck as stuck:
        budget.suspects.append(stuck.point)
        raise


def small(goal: Goal, budget: Budget) -> Iterator[Move]:
    if is_box(goal):
        yield move(_subdivision, goal, 60 if has_margin(goal) else 8, budget)


def large(goal: Goal, budget: Budget) -> Iterator[Move]:
    if is_box(goal) and has_margin(goal):
        yield move(_subdivision, goal, 500, budget, cost=2)
        yield move(_subdivision, goal, 10_000, budget, cost=5)
    if is_box(goal) and goal.signs == NONNEGATIVE and len(goal.region.ranges) < 4:
        yield move(_around_minimum, goal, budget, cost=3)


def _touching_point(goal: Goal) -> Point:
    def height(balls: dict[str, arb]) -> arb:
        return value(goal.term, balls)

    for start in starts(height, goal.region, usual_points(goal.region), 2):
        lowest, _ = descend(height, goal.region, start, 150)
        point = {name: next(recognised(approximate(x), 8), x) for name, x in lowest.items()}
        if simplified(substitute(goal.term, point), Region()) is ZERO:
            return point
    raise Unsupported("no point is found at which the term touches zero")


def _around_minimum(goal: Goal, budget: Budget) -> Step:
    budget.spend(400 + 15 * goal.term.size)
    point = _touching_point(goal)
    for halvings in range(1, 8):
        with suppress(Unsupported):
            return calculus.convex_around(goal, point, fmpq(1, 2**halvings))
    raise Unsupported("the minimum is degenerate")
