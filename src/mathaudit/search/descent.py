"""Local minimisation in exact coordinates, for narrow dips and for suprema."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from random import Random

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import signs_of, value
from mathaudit.kernel.goals import NEGATIVE, POSITIVE, Range, Region
from mathaudit.kernel.terms import Term, num
from mathaudit.search.sampling import BITS, Point, approximate, balls_at, points, rounded

Objective = Callable[[dict[str, arb]], arb]
Coordinates = dict[str, fmpq]


def _height(objective: Objective, region: Region, balls: dict[str, arb]) -> arb | None:
    if any(signs_of(value(fact, balls)) & ~signs for fact, signs in region.facts):
        return None
    ball = objective(balls)
    return ball.mid() if ball.is_finite() and ball.rel_accuracy_bits() > 8 else None


def _moved(x: fmpq, step: fmpq, extent: Range) -> fmpq:
    side = 1 if step > 0 else -1
    target = x + step
    if (end := extent.end(side)) is not None and (target - approximate(end)) * side >= 0:
        reached = end.op == "num" and not extent.is_open(side)
        target = end.data if reached else x + (approximate(end) - x) * fmpq(7, 8)
        if reached or abs(target - x) * 10**30 < abs(x):
            return target if reached else x
    if extent.integer:
        return fmpq(target.floor() if side > 0 else target.ceil())
    return target if target.height_bits() < 200 else rounded(target, 40)


def descend(objective: Objective, region: Region, start: Point, rounds: int) -> tuple[Point, arb]:
    """Pattern search: a step along a direction doubles on success and shrinks on failure."""
    ranges, random = dict(region.ranges), Random(0)
    here = {name: approximate(x) for name, x in start.items()}
    steps = {name: (abs(x) or fmpq(1)) / 8 for name, x in here.items()}
    directions = [[name] for name in here] + [list(here)] * (len(here) > 1)
    with ctx.workprec(BITS):
        best, point = _height(objective, region, balls_at(start)), start
        for count in range(rounds if best is not None else 0):
            moving = directions[count % len(directions)]
            for sign in (1, -1):
                trial = dict(here)
                for name in moving:
                    step = (
                        steps[name] * sign * (random.choice((1, 1, -1)) if len(moving) > 1 else 1)
                    )
                    step = (
                        step / abs(step) * max(abs(step), fmpq(1)) if ranges[name].integer else step
                    )
                    trial[name] = _moved(here[name], step, ranges[name])
                height = _height(objective, region, {n: arb(x) for n, x in trial.items()})
                if height is not None and height < best:
                    best, here, factor = height, trial, fmpq(2 * sign)
                    point = {name: num(x) for name, x in here.items()}
                    break
            else:
                factor = fmpq(1, 3)
            if len(moving) == 1:
                steps[moving[0]] = rounded(steps[moving[0]] * factor, 3)
    return point, arb("nan") if best is None else best


def starts(
    objective: Objective, region: Region, points: Iterable[Point], count: int
) -> list[Point]:
    """The lowest points; on a line, those that are lower than both their neighbours."""
    with ctx.workprec(BITS):
        scored = [
            (h, p) for p in points if (h := _height(objective, region, balls_at(p))) is not None
        ]
    if len(region.ranges) == 1:
        scored.sort(key=lambda pair: approximate(*pair[1].values()))
        scored = [
            pair
            for k, pair in enumerate(scored)
            if all(pair[0] <= other[0] for other in scored[max(k - 1, 0) : k + 2])
        ]
    return [point for _, point in sorted(scored, key=lambda pair: pair[0])[:count]]


def turning_points(slope: Term, region: Region) -> list[Point]:
    """On a line, the first few places between sample points where a slope changes its sign."""
    (name,) = region.names

    def sign(x: fmpq) -> int:
        return signs_of(value(slope, {name: arb(x)}))

    found = []
    with ctx.workprec(BITS):
        for low, high in pairwise(sorted(approximate(p[name]) for p in points(region, 60))):
            if {sign(low), sign(high)} == {NEGATIVE, POSITIVE} and high - low < 100:
                ends = {sign(low): low, sign(high): high}
                for _ in range(50):
                    middle = (ends[NEGATIVE] + ends[POSITIVE]) / 2
                    ends[sign(middle)] = middle
                found.append(middle)
    nearest = sorted(found, key=abs)[:4]
    return [{name: num(rounded(x, digits))} for digits in (3, 12) for x in nearest]
