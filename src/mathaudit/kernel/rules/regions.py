"""Rules that cut a region into pieces or describe it in other variables."""

from collections.abc import Collection, Sequence
from itertools import permutations

from flint import fmpq

from mathaudit.kernel.conditions import DEFINED, defined_with, regular
from mathaudit.kernel.expansions import Approach, limit
from mathaudit.kernel.functions import replace, substitute
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    mirrored,
    require,
    within,
)
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import as_polynomial, factors
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.signs import constrained, evident_signs, evidently, is_integer
from mathaudit.kernel.terms import (
    ONE,
    PI,
    ZERO,
    Term,
    Unsupported,
    fresh,
    mul,
    subterms,
    summands,
    var,
)


def range_facts(extent: Range, point: Term) -> list[tuple[Term, int]]:
    ends = ((side, extent.end(side)) for side in (-1, 1))
    return [
        ((end - point) * side, POSITIVE if extent.is_open(side) else NONNEGATIVE)
        for side, end in ends
        if end is not None
    ]


def _moved(goal: Goal, name: str, image: Term, region: Region) -> list[Goal]:
    """The goal with `image` for a variable, whose range and facts now constrain the image."""
    facts = [*goal.region.facts, *range_facts(goal.region.range(name), var(name))]
    box = region = Region(region.ranges)
    failure = None
    for fact, signs in facts:
        try:
            fact = substitute(fact, {name: image})
        except Unsupported as error:
            failure = error
            continue
        if not evident_signs(fact, box) & signs:
            return []
        region = constrained(region, fact, signs)
    if failure:
        raise failure
    return [goal_of(substitute(goal.term, {name: image}), goal.signs, region)]


def at_point(goal: Goal, name: str, point: Term) -> list[Goal]:
    return _moved(goal, name, point, goal.region)


def on_range(goal: Goal, name: str, extent: Range) -> list[Goal]:
    if extent.low and extent.high:
        width = evident_signs(extent.high - extent.low, Region())
        if width == NEGATIVE or (width == NIL and (extent.low_open or extent.high_open)):
            return []
        if width == NIL:
            return at_point(goal, name, extent.low)
    region = goal.region.with_range(name, extent)
    box = Region(region.ranges)
    possible = all(evident_signs(f, box) & signs for f, signs in region.facts if name in f.free)
    return [goal._replace(region=region)] if possible else []


@rule
def split(goal: Goal, name: str, points: list[Term], apart: bool) -> Reduction:
    """Cut a range at constants, which may stand `apart`. In any order the pieces cover it."""
    require(not any(point.free for point in points))
    rest, pieces = goal.region.range(name), []
    for point in points:
        pieces += on_range(goal, name, rest.cut(1, point, apart))
        pieces += at_point(goal, name, point) if apart else []
        rest = rest.cut(-1, point, apart)
    conditions = tuple(g for point in points for g in regular(point, DEFINED, Region()))
    premises = (*pieces, *on_range(goal, name, rest))
    return Reduction(premises, "cut the range of {} at {}", (name, points), conditions)


@rule
def peeled(goal: Goal, name: str, sides: Collection[int]) -> Reduction:
    """Closed ends on their own, then the rest of the range."""
    extent, faces = goal.region.range(name), []
    for side in sides:
        if (end := extent.end(side)) is not None and not extent.is_open(side):
            faces += at_point(goal, name, end)
            extent = extent.cut(side, end, True)
    require(extent != goal.region.range(name))
    return Reduction(
        (*on_range(goal, name, extent), *faces),
        "the ends of the range of {} are taken by themselves",
        (name,),
    )


@rule
def relaxed(goal: Goal, names: Collection[str], facts: Collection[Term]) -> Reduction:
    """Forget that the variables are integers, and forget the facts."""
    ranges = tuple(
        (n, r._replace(integer=False) if n in names else r) for n, r in goal.region.ranges
    )
    kept = tuple(pair for pair in goal.region.facts if pair[0] not in facts)
    return Reduction((goal_of(goal.term, goal.signs, Region(ranges, kept)),), "")


@rule
def by_cases(goal: Goal, term: Term, cases: Collection[int]) -> Reduction:
    require(all(any(signs & sign for signs in cases) for sign in (NEGATIVE, NIL, POSITIVE)))
    possible = (signs for signs in cases if signs & evident_signs(term, goal.region))
    premises = (goal_of(goal.term, goal.signs, goal.region.with_fact(term, s)) for s in possible)
    conditions = tuple(defined_with(term, goal))
    return Reduction(tuple(premises), "by cases on the sign of {}", (term,), conditions)


def _without(region: Region, fact: Term) -> Region:
    return Region(region.ranges, tuple(pair for pair in region.facts if pair[0] is not fact))


@rule
def contradicted(goal: Goal, fact: Term) -> Reduction:
    signs = ANY & ~dict(goal.region.facts)[fact]
    premise = goal_of(fact, signs, _without(goal.region, fact))
    return Reduction((premise,) if signs != ANY else (), "the case cannot occur")


@rule
def fact_reduced(goal: Goal, fact: Term) -> Reduction:
    """Strike from a fact its factors of evident strict sign, and turn its denominators over."""
    signs, region = dict(goal.region.facts)[fact], _without(goal.region, fact)
    coefficient, found = factors(normal(fact, region))
    require(coefficient != 0)
    kept, negative = [], coefficient < 0
    for factor, k in found:
        known = evident_signs(factor, region) & ~(NIL if k < 0 or not signs & NIL else 0)
        if known in (POSITIVE, NEGATIVE):
            negative ^= known == NEGATIVE and k % 2 == 1
            # The fact was the only reason why a factor that is struck out cannot vanish.
            region = constrained(region, factor, known)
        else:
            kept.append(factor ** (1 if signs in (NIL, NONZERO) else 2 - k % 2))
    region = constrained(region, mul(kept), mirrored(signs) if negative else signs)
    return Reduction((goal_of(goal.term, goal.signs, region),), "")


def solved_fact(goal: Goal, fact: Term, name: str) -> tuple[Term, int]:
    """A fact a x^k + b in a variable x, as a bound and the signs of x - bound."""
    region, row = goal.region, as_polynomial(fact, var(name))
    require(len(row) > 1 and all(part is ZERO for part in row[1:-1]))
    require(name not in row[0].free | row[-1].free)
    slope, signs = evident_signs(row[-1], region), dict(region.facts)[fact]
    # In an equation, a cannot be 0 unless b is.
    solvable = signs == NIL and (not slope & NIL or evidently(row[0], NONZERO, region))
    require(solvable or slope in (POSITIVE, NEGATIVE))
    bound = simplified(-row[0] / row[-1], region)
    if len(row) > 2:
        # The power rises where x >= 0, and the root must exist.
        require(evidently(var(name), NONNEGATIVE, region))
        require(signs == NIL or evidently(bound, NONNEGATIVE, region))
        bound = normal(bound ** fmpq(1, len(row) - 1), region)
    return bound, signs if slope == POSITIVE else mirrored(signs)


@rule
def eliminated(goal: Goal, fact: Term, name: str, to_the_end: bool) -> Reduction:
    """Measure a variable from the bound that a fact sets: by distance, or as a share of the way."""
    bound, signs = solved_fact(goal, fact, name)
    rest = goal._replace(region=_without(goal.region, fact))
    if signs == NIL:
        return Reduction(tuple(at_point(rest, name, bound)), "put {} = {}", (name, bound))
    require(within(signs, NONNEGATIVE) or within(mirrored(signs), NONNEGATIVE))
    side, extent = 1 if signs & POSITIVE else -1, goal.region.range(name)
    new, far = fresh("s", goal.region.names), extent.end(side)
    measure = Range(ZERO, None, not signs & NIL)
    if to_the_end:
        require(far)
        assert far
        image, measure = bound + (far - bound) * var(new), measure.cut(1, ONE, extent.is_open(side))
        room = POSITIVE if measure.low_open or measure.high_open else NONNEGATIVE
        ranges = rest.region.with_range(name, extent.cut(side, None, True))
        rest = rest._replace(region=ranges.with_fact((far - bound) * side, room))
    else:
        image = bound + side * var(new)
        if extent.integer and is_integer(bound, goal.region):
            measure = measure._replace(integer=True).cut(-1, measure.low, measure.low_open)
    premises = _moved(rest, name, image, rest.region.with_range(new, measure))
    return Reduction(tuple(premises), "put {} = {}", (name, image))


@rule
def reparametrised(goal: Goal, name: str, new: str, image: Term, inverse: Term) -> Reduction:
    """Each point is reached: the variable equals `image` when `new` equals `inverse`."""
    require(new not in goal.region.names and name not in image.free and new not in inverse.free)
    back = substitute(image, {new: inverse})
    wider = goal.region.with_range(new, interval(inverse, goal.region).as_range())
    conditions = (
        goal_of(back - var(name), NIL, goal.region),
        *defined_with(inverse, goal),
        *regular(image, DEFINED, wider),
    )
    premises = tuple(_moved(goal, name, image, wider))
    return Reduction(premises, "put {} = {}", (name, image), conditions)


@rule
def by_parity(goal: Goal, name: str) -> Reduction:
    extent, new = goal.region.range(name), fresh("m", goal.region.names)
    require(extent.integer)
    premises = []
    for remainder in (0, 1):
        halves = Range(integer=True)
        for side in (-1, 1):
            if (end := extent.end(side)) is not None:
                halves = halves.cut(side, (end - remainder) / 2, extent.is_open(side))
        premises += _moved(
            goal, name, 2 * var(new) + remainder, goal.region.with_range(new, halves)
        )
    return Reduction(tuple(premises), "even and odd {} apart", (name,))


@rule
def periodic(goal: Goal, name: str) -> Reduction:
    """The variable occurs only in angles, each time with the same factor up to a rational."""
    frequencies = _frequencies(goal.term, name)
    require(len({monomial for monomial, _ in frequencies}) == 1)
    step = fmpq(0)
    for _, multiple in frequencies:
        step = step.gcd(multiple)
    period = 2 * PI * var(name) / (frequencies[0][0] * step)
    require(not period.free and evidently(period, POSITIVE, Region()))
    extent = Range(-period / 2, period / 2, False, False)
    premise = goal_of(goal.term, goal.signs, goal.region.freeing(name).with_range(name, extent))
    conditions = tuple(regular(period, DEFINED, Region()))
    return Reduction((premise,), "it has period {} in {}", (period, name), conditions)


def _frequencies(term: Term, name: str) -> list[tuple[Term, fmpq]]:
    if name not in term.free:
        return []
    if term.op in ("sin", "cos"):
        moving = [(m, c) for m, c in summands(term.args[0]) if name in m.free]
        return [
            f
            for m, c in moving
            for f in (_frequencies(m, name) if (m / var(name)).free else [(m, c)])
        ]
    require(term.args and not term.nesting)
    return [pair for arg in term.args for pair in _frequencies(arg, name)]


@rule
def by_induction(goal: Goal, name: str, from_infinity: bool) -> Reduction:
    """A sequence that rises from its first value, or falls to its limit."""
    extent, others = goal.region.range(name), goal.region.freeing(name)
    require(extent.integer and extent.low and extent.low.op == "num" and not extent.low_open)
    require(goal.signs in (NIL, NONNEGATIVE, POSITIVE))
    assert extent.low
    region = others.with_range(name, extent.cut(1, None, True))
    rise = substitute(goal.term, {name: var(name) + 1}) - goal.term
    weak = goal.signs | NIL
    if from_infinity:
        value, infinite = limit(goal.term, Approach(name, None, 1), others)
        require(not infinite)
        premises = goal_of(value, weak, others), goal_of(-rise, goal.signs, region)
    else:
        first = substitute(goal.term, {name: extent.low})
        premises = goal_of(first, goal.signs, others), goal_of(rise, weak, region)
    wording = "it falls in {} to its limit" if from_infinity else "by induction on {}"
    return Reduction(premises, wording, (name,), tuple(regular(goal.term, DEFINED, region)))


@rule
def floor_named(goal: Goal, part: Term) -> Reduction:
    """floor(u) is an integer m with m <= u < m + 1."""
    require(part.op == "floor" and part in subterms(goal.term))
    name, u = fresh("m", goal.region.names), part.args[0]
    hull, extent = interval(part, goal.region).as_range(), Range(integer=True)
    for side in (-1, 1):
        extent = extent.cut(side, hull.end(side), hull.is_open(side))
    region = goal.region.with_range(name, extent).with_fact(u - var(name), NONNEGATIVE)
    region = region.with_fact(var(name) + 1 - u, POSITIVE)
    premise = goal_of(replace(goal.term, part, var(name)), goal.signs, region)
    return Reduction((premise,), "write {} for {}", (name, part))


@rule
def in_every_order(goal: Goal, names: Sequence[str]) -> Reduction:
    """Whichever variable is least keeps its range; each next one exceeds the last by s >= 0."""
    require(len(set(names)) == len(names))
    region, least = Region(goal.region.ranges), fresh("m", goal.region.names)
    chain = [var(least)]
    for _ in names[1:]:
        gap = fresh("s", region.names)
        region = region.with_range(gap, Range(ZERO, None, False))
        chain.append(chain[-1] + var(gap))
    premises = []
    for order in permutations(names):
        term = substitute(goal.term, dict(zip(order, chain, strict=True)))
        there = region.with_range(least, goal.region.range(order[0]))
        premises.append(goal_of(term, goal.signs, there))
    wording = "in each order of {}, write them as {}"
    return Reduction(tuple(dict.fromkeys(premises)), wording, (list(names), chain))


@rule
def mirrored_range(goal: Goal, name: str) -> Reduction:
    require(substitute(goal.term, {name: -var(name)}) is goal.term)
    require(all(name not in fact.free for fact, _ in goal.region.facts))
    half = Range(ZERO, None, False, True, goal.region.range(name).integer)
    premise = goal_of(goal.term, goal.signs, goal.region.with_range(name, half))
    return Reduction((premise,), "it is even in {}", (name,))
