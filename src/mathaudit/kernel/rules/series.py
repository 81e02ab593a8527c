"""Rules for series, which are absolutely convergent wherever they are defined."""

from mathaudit.kernel.conditions import DEFINED, regular
from mathaudit.kernel.functions import bind, hyper, substitute
from mathaudit.kernel.goals import NIL, NONNEGATIVE, POSITIVE, Goal, goal_of, require
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.integrals import Bound
from mathaudit.kernel.terms import OO, ZERO, Term, mul, var


@rule
def paired(goal: Goal, total: Term) -> Reduction:
    bound = Bound(goal, total)
    require(total.op == "sum" and bound.high is OO)
    places = (bound.low + 2 * var(bound.name) + offset for offset in (0, 1))
    first, second = (substitute(bound.body, {bound.name: place}) for place in places)
    pairs = bind("sum", first + second, bound.name, ZERO, OO)
    return bound.equals(pairs, (), "take the terms of the series in pairs")


@rule
def shortened(goal: Goal, total: Term) -> Reduction:
    bound = Bound(goal, total)
    require(total.op == "sum")
    rest = bind("sum", bound.body, bound.name, bound.low + 1, bound.high)
    first = substitute(bound.body, {bound.name: bound.low})
    return bound.equals(first + rest, bound.ordered(bound.low, bound.high, NONNEGATIVE), "")


@rule
def by_term_ratio(
    goal: Goal, total: Term, upper: tuple[Term, ...], lower: tuple[Term, ...], z: Term
) -> Reduction:
    """The terms obey the recurrence of hyper(upper, lower, z), so they are a multiple of its own.

    A finite sum has to stop where an upper parameter ends that series.
    """
    bound, region = Bound(goal, total), goal.region
    name, low, high = bound.name, bound.low, bound.high
    require(total.op == "sum" and len(upper) <= len(lower) + 1)
    require(all(name not in part.free for part in (*upper, *lower, z)))
    j, following = var(name) - low, substitute(bound.body, {name: var(name) + 1})
    recurrence = following * mul(b + j for b in lower) * (j + 1)
    recurrence -= bound.body * mul(a + j for a in upper) * z
    conditions = [
        goal_of(recurrence, NIL, bound.between(low, high if high is OO else high - 1)),
        *bound.ordered(low, high, NONNEGATIVE),
        *(goal_of(b, POSITIVE, region) for b in lower),
        *(g for part in (*upper, *lower, z) for g in regular(part, DEFINED, region)),
    ]
    require(high is OO or low - high in upper)
    if len(upper) > len(lower):
        inside = (1 - z, 1 + z) if high is OO else (1 - z,)
        conditions += [goal_of(room, POSITIVE, region) for room in inside]
    series = substitute(bound.body, {name: low}) * hyper(upper, lower, z)
    return bound.equals(series, conditions, "by the ratio of its terms the sum is {}", series)
