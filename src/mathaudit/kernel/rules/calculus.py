"""Rules from the mean value theorem, and rules that enclose a term on a range."""

from collections.abc import Callable, Mapping

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import exact, taylor, value
from mathaudit.kernel.conditions import CONTINUOUS, DEFINED, SMOOTH, at, regular
from mathaudit.kernel.expansions import Approach, Expansion, limit
from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import (
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
    goal_of,
    require,
    within,
)
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.regions import on_range, range_facts
from mathaudit.kernel.subdivision import cover
from mathaudit.kernel.terms import Term, Unsupported, num, powers, summands, var


class _Segment:
    """A term along one variable, the others being fixed at a point where the term is defined."""

    def __init__(self, term: Term, name: str, region: Region) -> None:
        self.term, self.name, self.extent = term, name, region.range(name)
        self.others = region.freeing(name)
        self.inner = self.others.with_range(name, self.extent.interior())
        self.slope = derivative(term, name)
        self.conditions = regular(term, SMOOTH, self.inner, name)
        for side in (-1, 1):
            if (end := self.extent.end(side)) is not None and not self.extent.is_open(side):
                self.conditions += self.continuous_at(end)

    def continuous_at(self, point: Term) -> list[Goal]:
        return at(self.term, CONTINUOUS, self.others, self.name, point)

    def at_end(self, side: int, signs: int) -> Goal:
        """The value at a closed end, or the limit at an open one, has the signs."""
        end = self.extent.end(side)
        if end is not None and not self.extent.is_open(side):
            return goal_of(substitute(self.term, {self.name: end}), signs, self.others)
        reached, infinite = limit(self.term, Approach(self.name, end, side), self.others)
        require(not infinite or signs != NIL)
        return goal_of(reached, POSITIVE if infinite else signs, self.others)

    def holding(self, point: Term) -> list[Goal]:
        """The point lies in the range or at an end of it, and the term is continuous there."""
        require(self.name not in point.free)
        ends = ((side, self.extent.end(side)) for side in (-1, 1))
        return [
            *(goal_of((end - point) * s, NONNEGATIVE, self.others) for s, end in ends if end),
            *regular(point, DEFINED, self.others),
            *self.continuous_at(point),
        ]


@rule
def monotone(goal: Goal, name: str, side: int, strictly: bool) -> Reduction:
    """The term moves away from zero, or stays, as the variable leaves one end of its range."""
    segment = _Segment(goal.term, name, goal.region)
    require(goal.signs != NONZERO and not (strictly and goal.signs != POSITIVE))
    require(side in (-1, 1) and (not strictly or segment.extent.is_open(side)))
    weak = goal.signs | NIL
    premises = (
        segment.at_end(side, weak if strictly else goal.signs),
        goal_of(segment.slope * -side, POSITIVE if strictly else weak, segment.inner),
    )
    trend = "is constant" if goal.signs == NIL else "rises" if side < 0 else "falls"
    return Reduction(premises, f"it {trend} in {{}}", (name,), tuple(segment.conditions))


@rule
def anchored(goal: Goal, name: str, point: Term, by_convexity: bool, strictly: bool) -> Reduction:
    """The term falls until the variable reaches the point, and rises after it."""
    segment = _Segment(goal.term, name, goal.region)
    require(goal.signs != NONZERO and not (strictly and goal.signs != POSITIVE))
    weak, offset, values = goal.signs | NIL, var(name) - point, {name: point}
    trend = POSITIVE if strictly else weak
    conditions = segment.conditions + segment.holding(point)
    conditions += [goal_of(offset, NONZERO, goal.region)] if strictly else []
    least = goal_of(substitute(goal.term, values), weak if strictly else goal.signs, segment.others)
    if by_convexity:
        slope = _Segment(segment.slope, name, segment.inner)
        conditions += slope.conditions + slope.continuous_at(point)
        level = goal_of(substitute(segment.slope, values), NIL, segment.others)
        premises = [least, level, goal_of(slope.slope, trend, segment.inner)]
    else:
        away = segment.inner.with_fact(offset, NONZERO) if strictly else segment.inner
        premises = [least, goal_of(segment.slope * offset, trend, away)]
    wording = "it is convex in {}, and flat at {}" if by_convexity else "it is least in {} at {}"
    wording = "it is constant in {}; take {}" if goal.signs == NIL else wording
    return Reduction(tuple(premises), wording, (name, point), tuple(conditions))


@rule
def concave(goal: Goal, name: str, strictly: bool) -> Reduction:
    """A concave function is at least the smaller of its values at the ends."""
    segment = _Segment(goal.term, name, goal.region)
    require(goal.signs == POSITIVE or (goal.signs == NONNEGATIVE and not strictly))
    require(not strictly or (segment.extent.low_open and segment.extent.high_open))
    slope = _Segment(segment.slope, name, segment.inner)
    premises = (
        goal_of(-slope.slope, POSITIVE if strictly else NONNEGATIVE, segment.inner),
        *(segment.at_end(side, NONNEGATIVE if strictly else goal.signs) for side in (-1, 1)),
    )
    conditions = tuple(segment.conditions + slope.conditions)
    return Reduction(premises, "it is concave in {}, so least at an end", (name,), conditions)


@rule
def touching_twice(goal: Goal, name: str, first: Term, turn: Term, last: Term) -> Reduction:
    """f and f' vanish at two points, and f'' falls until a `turn` between them and rises after it.

    Between the points f'' has no mean and no first moment, so its signs there run +, -, +, and it
    is not negative outside. Thus f is convex where it leaves each zero, and concave in between.
    """
    require(goal.signs == NONNEGATIVE and name not in turn.free)
    segment = _Segment(goal.term, name, goal.region)
    slope = _Segment(segment.slope, name, segment.inner)
    bend = _Segment(slope.slope, name, segment.inner)
    others, conditions = segment.others, segment.conditions + slope.conditions + bend.conditions
    for point in (first, last):
        conditions += segment.holding(point)
        conditions += [goal_of(*fact, others) for fact in range_facts(slope.extent, point)]
        conditions += [
            goal_of(substitute(f.term, {name: point}), NIL, others) for f in (segment, slope)
        ]
    conditions += [
        goal_of((turn - first) * (last - turn), POSITIVE, others),
        *regular(turn, DEFINED, others),
    ]
    premise = goal_of(bend.slope * (var(name) - turn), NONNEGATIVE, segment.inner)
    wording = "it touches 0 at {} = {} and at {}, and its second derivative is least at {}"
    return Reduction((premise,), wording, (name, first, last, turn), tuple(conditions))


@rule
def crossing(goal: Goal, factor: Term, name: str, root: Term, direction: int) -> Reduction:
    """A factor that is monotone and vanishes at a root has the sign of the distance to it."""
    ((monomial, coefficient),) = summands(goal.term)
    require(goal.signs in (NONNEGATIVE, POSITIVE) and (factor, 1) in list(powers(monomial)))
    require(direction in (-1, 1))
    segment = _Segment(factor, name, goal.region)
    distance = (var(name) - root) * direction
    premises = (
        goal_of(substitute(factor, {name: root}), NIL, segment.others),
        goal_of(segment.slope * direction, goal.signs, segment.inner),
        goal_of(monomial / factor * coefficient * distance, goal.signs, goal.region),
    )
    conditions = tuple(segment.conditions + segment.holding(root))
    return Reduction(premises, "{} has the sign of {}", (factor, distance), conditions)


@rule
def convex_around(goal: Goal, point: Mapping[str, Term], radius: fmpq) -> Reduction:
    """Where the Hessian is positive definite on a cube, a stationary point in it is the lowest."""
    names, premises, rest = goal.region.names, [], goal
    require(goal.signs in (NONNEGATIVE, POSITIVE))
    slopes = [derivative(goal.term, name) for name in names]
    with ctx.workprec(128):
        centre = {name: value(point[name]) for name in names}
        require(all(abs(ball) < 2**60 and ball.rad() < radius / 4 for ball in centre.values()))
        middle = {
            name: fmpq((exact(c) * 2 / radius).round()) * radius / 2 for name, c in centre.items()
        }
        cube = {
            name: arb(middle[name] - radius).union(arb(middle[name] + radius)) for name in names
        }
        require(all(taylor(goal.term, cube, name, 3)[0].is_finite() for name in names))
        rows = [[value(derivative(slope, name), cube) for name in names] for slope in slopes]
        while rows:
            (pivot, *top), *below = rows
            require(pivot > 0)
            rows = [
                [x - row[0] * t / pivot for x, t in zip(row[1:], top, strict=True)] for row in below
            ]
    for name in names:
        extent = rest.region.range(name)
        for side in (-1, 1):
            edge = num(middle[name] + side * radius)
            premises += on_range(rest, name, rest.region.range(name).cut(-side, edge, False))
            extent = extent.cut(side, edge, False)
        rest = rest._replace(region=rest.region.with_range(name, extent))
    lowest = goal_of(substitute(goal.term, point), goal.signs, Region())
    flat = tuple(goal_of(substitute(slope, point), NIL, Region()) for slope in slopes)
    wording = "it is convex within {} of its stationary point ({})"
    return Reduction((lowest, *premises), wording, (radius / 2, [point[n] for n in names]), flat)


@rule
def near_end(goal: Goal, side: int, start: fmpq, length: int) -> Reduction:
    """The leading term of an expansion outweighs its remainder near an open end."""
    ((name, extent),) = goal.region.ranges
    require(side in (-1, 1) and extent.is_open(side) and within(POSITIVE, goal.signs) and start > 0)
    approach = Approach(name, extent.end(side), side)
    with ctx.workprec(192):
        expansion = Expansion(approach, Region(), start, length)
        germ = expansion.of(goal.term)
        sign = expansion.sign(germ)
    require(sign > 0 or (germ.vanishes and goal.signs & NIL), "the leading term is negative")
    if not expansion.uniform:
        raise TooFar("the remainder is too large there")
    rest = extent.cut(side, approach.at(start), False)
    premises = tuple(on_range(goal, name, rest))
    wording = "{} from {} to {}: the leading term {} outweighs the enclosed remainder"
    end = extent.end(side) or ("-oo" if side < 0 else "oo")
    return Reduction(premises, wording, (name, approach.at(start), end, (approach, germ)))


class TooFar(Unsupported):
    """The sign is right at the end, but the piece has to be smaller."""


@rule
def subdivided(goal: Goal, most: int, spend: Callable[[int], None]) -> Reduction:
    require(within(POSITIVE, goal.signs))
    cells, points = cover(goal, most, spend)
    wording = "by Taylor enclosures in ball arithmetic on {} cell" + "s" * (cells > 1)
    return Reduction(tuple(dict.fromkeys(points)), wording, (cells,))
