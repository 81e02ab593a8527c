"""Rules for sums and products. An infinite one is the limit of the finite ones."""

from mathaudit.kernel.conditions import DEFINED, SMOOTH, of_hyper, regular
from mathaudit.kernel.convergence import converges
from mathaudit.kernel.expansions import Approach
from mathaudit.kernel.functions import bind, derivative, hyper, power, substitute
from mathaudit.kernel.goals import (
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.normal import inside, normal
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.integrals import Bound
from mathaudit.kernel.signs import declared, evidently, is_integer
from mathaudit.kernel.terms import OO, ZERO, Term, add, fresh, mul, powers, var


@rule
def grouped(goal: Goal, total: Term, count: int) -> Reduction:
    bound = Bound(goal, total, "sum")
    require(bound.high is OO and 0 < count <= 24)
    places = (bound.low + count * var(bound.name) + offset for offset in range(count))
    group = add(map(bound.at, places))
    groups = bind("sum", group, bound.name, ZERO, OO)
    return bound.equals(groups, (), "take the terms of the series {} at a time", count)


@rule
def reindexed(goal: Goal, total: Term, shift: Term, direction: int) -> Reduction:
    bound = Bound(goal, total, "sum", "prod")
    require(direction == 1 or (direction == -1 and bound.high is not OO))
    conditions = bound.constant(shift, whole=True)
    ends = [end if end is OO else (end - shift) * direction for end in (bound.low, bound.high)]
    image = shift + direction * var(bound.name)
    moved = bind(total.op, bound.at(image), bound.name, *ends[::direction])
    return bound.equals(moved, conditions, "put {} for the index {}", image, bound.name)


def _require_convergence(bound: Bound, body: Term, region: Region) -> None:
    require(converges(normal(body, region), Approach(bound.name, None, 1), region, True))


@rule
def separated(goal: Goal, total: Term, part: Term) -> Reduction:
    bound = Bound(goal, total, "sum")
    if bound.high is OO:
        _require_convergence(bound, part, bound.inner)
    sums = (bind("sum", b, bound.name, bound.low, bound.high) for b in (part, bound.body - part))
    return bound.equals(add(sums), regular(part, DEFINED, bound.inner), "")


@rule
def telescoped(goal: Goal, total: Term, primitive: Term) -> Reduction:
    bound = Bound(goal, total, "sum")
    name, end = bound.name, OO if bound.high is OO else bound.high + 1
    step = substitute(primitive, {name: var(name) + 1}) - primitive
    conditions = [
        goal_of(step - bound.body, NIL, bound.inner),
        *bound.ordered(bound.low, end, NONNEGATIVE),
    ]
    conditions += regular(primitive, DEFINED, bound.between(bound.low, end))
    last = bound.limit(primitive, OO, 1) if end is OO else substitute(primitive, {name: end})
    require(last not in (OO, -OO))
    value = last - substitute(primitive, {name: bound.low})
    return bound.equals(
        value, conditions, "the sum telescopes, as the differences of {}", primitive
    )


@rule
def by_term_ratio(
    goal: Goal, total: Term, upper: tuple[Term, ...], lower: tuple[Term, ...], z: Term
) -> Reduction:
    """The terms obey the recurrence of hyper(upper, lower, z), so they are a multiple of its own.

    A finite sum has to stop where an upper parameter ends that series. A series converges, so by
    Abel's theorem it has the function's value on the edge of the disc too.
    """
    bound = Bound(goal, total, "sum")
    name, low, high = bound.name, bound.low, bound.high
    require(high is OO or low - high in upper)
    j = var(name) - low
    recurrence = bound.at(var(name) + 1) * mul(b + j for b in lower) * (j + 1)
    recurrence -= bound.body * mul(a + j for a in upper) * z
    conditions = [
        goal_of(recurrence, NIL, bound.between(low, high if high is OO else high - 1)),
        *bound.ordered(low, high, NONNEGATIVE),
        *(g for part in (*upper, *lower, z) for g in bound.constant(part)),
        *of_hyper(upper, lower, z, DEFINED, goal.region),
    ]
    series = bound.at(low) * hyper(upper, lower, z)
    return bound.equals(series, conditions, "by the ratio of its terms the sum is {}", series)


@rule
def by_integral_test(goal: Goal, total: Term, side: int, trend: int) -> Reduction:
    """For a falling f (trend -1), the sum over [a, b] is between the integral over [a, b + 1] and
    f(a) plus the integral over [a, b]; for a rising one, the other way round. Side 1 takes the
    lower bound."""
    bound, row = Bound(goal, total, "sum"), as_polynomial(goal.term, total)
    name, body, low, high = bound.name, bound.body, bound.low, bound.high
    require(goal.signs in (NONNEGATIVE, POSITIVE) and len(row) == 2)
    require(side in (-1, 1) and trend in (-1, 1))
    onwards = declared(goal.region, name, Range(low, None, False))
    conditions = regular(body, SMOOTH, onwards, name) + regular(body, DEFINED, onwards)
    conditions += [
        goal_of(derivative(body, name) * trend, NONNEGATIVE, onwards),
        *bound.ordered(low, high, NONNEGATIVE),
        goal_of(row[1] * side, NONNEGATIVE, goal.region),
    ]
    longer = side != trend
    area = bind("integral", body, name, low, high + 1 if longer and high is not OO else high)
    estimate = area if longer else area + bound.at(low)
    premise = goal_of(row[0] + row[1] * estimate, goal.signs, goal.region)
    return Reduction((premise,), "compare the sum with an integral", (), tuple(conditions))


@rule
def weighted(goal: Goal, total: Term, x: Term, side: int, low: Term, high: Term) -> Reduction:
    """Chernoff's bound: weigh the terms by powers of x that rise from 1 at one end of the range,
    and take in more terms."""
    bound, row = Bound(goal, total, "sum"), as_polynomial(goal.term, total)
    end = bound.high if side > 0 else bound.low
    require(goal.signs in (NONNEGATIVE, POSITIVE) and len(row) == 2)
    require(side in (-1, 1) and end is not OO)
    wider, body = bound.between(low, high), bound.body * power(x, var(bound.name) - end)
    conditions = bound.constant(low, whole=True) + bound.ordered(low, bound.low, NONNEGATIVE)
    if high is OO:
        _require_convergence(bound, body, wider)
    else:
        conditions += bound.constant(high, whole=True)
        conditions += bound.ordered(bound.high, high, NONNEGATIVE)
    conditions += [
        *bound.constant(x),
        goal_of(x, POSITIVE, goal.region),
        goal_of((1 - x) * side, NONNEGATIVE, goal.region),
        *regular(bound.body, DEFINED, wider),
        goal_of(normal(bound.body, wider), NONNEGATIVE, wider),
        goal_of(row[1], NONPOSITIVE, goal.region),
    ]
    larger = bind("sum", normal(body, wider), bound.name, low, high)
    premise = goal_of(row[0] + row[1] * larger, goal.signs, goal.region)
    return Reduction((premise,), "the sum is at most {}", (larger,), tuple(conditions))


@rule
def by_recurrence(goal: Goal, name: str, multiplier: Term) -> Reduction:
    """Induction, in which each value is at least, or exactly, a multiple of the one before."""
    extent, others = goal.region.range(name), goal.region.freeing(name)
    require(extent.integer and extent.low and extent.low.op == "num" and not extent.low_open)
    require(goal.signs in (NIL, NONNEGATIVE, POSITIVE))
    assert extent.low
    require(extent.low.data.q == 1)
    region = others.with_range(name, extent.cut(1, None, True))
    rise = substitute(goal.term, {name: var(name) + 1}) - multiplier * goal.term
    premises = (
        goal_of(substitute(goal.term, {name: extent.low}), goal.signs, others),
        goal_of(rise, goal.signs | NIL, region),
    )
    conditions = regular(goal.term, DEFINED, region) + regular(multiplier, DEFINED, region)
    conditions += [goal_of(multiplier, goal.signs, region)] * (goal.signs != NIL)
    wording = "by induction on {}, with the factor {} from each value to the next"
    return Reduction(premises, wording, (name, multiplier), tuple(conditions))


def is_polynomial(term: Term, name: str, goal: Goal) -> bool:
    """Of some degree that may depend on the other variables."""
    region = goal.region.freeing(name)
    if name not in term.free or term.op == "var":
        return True
    if term.op in ("sum", "prod"):
        _, body, inner = inside(term, region)
        finite = all(name not in end.free and end is not OO for end in term.args[1:])
        return finite and is_polynomial(body, name, goal._replace(region=inner))
    if term.op in ("pow", "binomial"):
        base, k = term.args
        natural = is_integer(k, region) and evidently(k, NONNEGATIVE, region)
        return natural and name not in k.free and is_polynomial(base, name, goal)
    whole = all(k.q == 1 and k > 0 for base, k in powers(term) if name in base.free)
    parts = term.args if term.op in ("add", "mul") and whole else None
    return parts is not None and all(is_polynomial(part, name, goal) for part in parts)


@rule
def for_large(goal: Goal, name: str, threshold: Term) -> Reduction:
    """A polynomial that vanishes beyond some point vanishes everywhere."""
    require(
        goal.signs & NIL and name not in threshold.free and is_polynomial(goal.term, name, goal)
    )
    others = goal.region.freeing(name)
    excess = fresh("s", threshold.free.union(others.names))
    term = substitute(goal.term, {name: threshold + var(excess)})
    premise = goal_of(term, NIL, others.with_range(excess, Range(ZERO, None)))
    wording = "it is a polynomial in {}, so it is enough to take {} with {} > 0"
    mentions = name, threshold + var(excess), excess
    return Reduction((premise,), wording, mentions, tuple(regular(threshold, DEFINED, others)))
