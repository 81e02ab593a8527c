"""Tactics for sums and products."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from math import lcm

from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import NEGATIVE, NIL, NONNEGATIVE, NONPOSITIVE, Goal, Range, require
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.polynomials import as_polynomial, factors, rational
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import series as rules
from mathaudit.kernel.rules.integrals import Bound, by_formulas, cut
from mathaudit.kernel.signs import evidently, is_integer
from mathaudit.kernel.terms import (
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    add,
    linear,
    num,
    subterms,
    summands,
    var,
)
from mathaudit.kernel.waves import waves
from mathaudit.search.ansatz import antidifference
from mathaudit.search.classical import matched
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import is_plausible, seen_signs
from mathaudit.search.substitutions import changed, is_rational

MAX_GROUP = 12


def evaluations(bound: Bound) -> Iterator[Step]:
    """Steps that put something equal and simpler for a sum or a product."""
    ways = (_telescoping, _in_groups, _classical, _hypergeometric, _apart)
    for way in ways if bound.binder.op == "sum" else (_classical,):
        with suppress(Unsupported):
            yield from way(bound)


def _telescoping(bound: Bound) -> Iterator[Step]:
    if primitive := antidifference(bound.body, bound.name, bound.inner):
        step = None
        with suppress(Unsupported):
            yield (step := rules.telescoped(bound.goal, bound.binder, primitive))
        # The primitive may have a pole just past the end.
        if bound.high is not OO and not (step and all(map(is_plausible, step.side_conditions))):
            yield cut(bound.goal, bound.binder, bound.high)


def _in_groups(bound: Bound) -> Iterator[Step]:
    """A rational function times something periodic is rational over each period."""
    require(bound.high is OO)
    turns = [phase / (2 * PI * var(bound.name)) for phase in waves(bound.body, bound.name)]
    require(all(turn.op == "num" for turn in turns))
    if 1 < (count := lcm(*(int(turn.data.q) for turn in turns))) <= MAX_GROUP:
        step = rules.grouped(bound.goal, bound.binder, count)
        if all(map(is_rational, changed(step))):
            yield step


def _classical(bound: Bound) -> Iterator[Step]:
    goal, total = bound.goal, bound.binder
    require(bound.high is OO and bound.low.op == "num")
    if bound.low is ONE:
        yield by_formulas(goal, total, matched(bound))
        return
    for rule, *hints in ((cut, ONE), (rules.reindexed, bound.low - 1, 1)):
        with suppress(Unsupported):
            step = rule(goal, total, *hints)
            if all(map(is_plausible, step.side_conditions)) and all(map(matched, changed(step))):
                yield step
                return


def _hypergeometric(bound: Bound) -> Iterator[Step]:
    upper, lower, z = _parameters(bound)
    if any(b.op == "num" and b.data.q == 1 and b.data <= 0 for b in lower):
        yield cut(bound.goal, bound.binder, bound.low + 1)
    else:
        yield rules.by_term_ratio(bound.goal, bound.binder, tuple(upper), tuple(lower), z)


def _apart(bound: Bound) -> Iterator[Step]:
    """Last of all, a sum whose terms are no products."""
    (first, weight), *others = summands(bound.body)
    require(others and not is_rational(bound))
    yield rules.separated(bound.goal, bound.binder, first * weight)


def _parameters(bound: Bound) -> tuple[list[Term], list[Term], Term]:
    """Read off the ratio of consecutive terms, whose factors have to be linear in the index."""
    k, high = var(bound.name), bound.high
    inner = bound.between(bound.low, high if high is OO else high - 1)
    following = simplified(bound.at(k + 1), inner)
    coefficient, found = factors(simplified(following / simplified(bound.body, inner), inner))
    z, upper = num(coefficient), [ONE]
    lower: list[Term] = []
    for factor, count in found:
        row = as_polynomial(factor, k)
        require(len(row) <= 2 and all(bound.name not in part.free for part in row))
        z *= row[-1] ** count
        if len(row) == 2:
            root = rational(row[0] / row[1] + bound.low)
            (upper if count > 0 else lower).extend([root] * abs(count))
    if ONE in lower:
        upper.remove(ONE)
        lower.remove(ONE)
    return upper, lower, z


def _of_kind(goal: Goal, *kinds: str) -> list[Term]:
    return [part for part in subterms(goal.term) if part.op in kinds]


def aligned(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Bring two sums or products onto one range, and try one of them backwards."""
    for first, second in list(combinations(_of_kind(goal, "sum", "prod"), 2))[:3]:
        (_, low, high), (_, start, end) = first.args, second.args
        if first.op != second.op:
            continue
        if (low, high) == (start, end):
            if high is not OO and goal.signs == NIL:
                yield move(rules.reindexed, goal, second, low + high, -1, cost=3)
        elif (lead := start - low).op == "num":
            if lead is not ZERO:
                yield move(rules.reindexed, goal, second, lead, 1)
                yield move(cut, goal, *((first, start) if lead.data > 0 else (second, low)))
            elif (lag := end - high).op == "num":
                yield move(cut, goal, *((second, high + 1) if lag.data > 0 else (first, end + 1)))


def polynomial_identities(goal: Goal, budget: Budget) -> Iterator[Move]:
    """For large values, each factor of a product has a sign, and the gamma function serves."""
    hard = _of_kind(goal, "prod", "sum", "binomial", "pow")
    if goal.signs != NIL or all(part.op == "pow" for part in hard):
        return
    region = goal.region
    counts = [
        n
        for n in map(var, region.names)
        if is_integer(n, region) and evidently(n, NONNEGATIVE, region)
    ]
    for name in sorted(frozenset().union(*(part.free for part in hard))):
        extent = region.range(name)
        # The new variable is positive and real, and would only be moved again.
        if extent != Range(ZERO, None) and rules.is_polynomial(goal.term, name, goal):
            threshold = 2 + 2 * add(n for n in counts if n.data != name)
            if all(part.op in ("sum", "pow") for part in hard):
                threshold = ZERO
            again = (polynomial_identities,)
            yield move(rules.for_large, goal, name, threshold, cost=0, first=again)
            return


def recurrences(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Induction, with the factor by which the closed form, or a product, grows at each step."""
    totals = _of_kind(goal, "sum", "prod")
    for name, extent in goal.region.ranges if totals else ():
        if not extent.integer or not any(name in total.args[2].free for total in totals):
            continue
        closed = linear(pair for pair in summands(goal.term) if not pair[0].nesting)
        for part in (closed, *(total for total in totals[:1] if total.op == "prod")):
            with suppress(Unsupported):
                budget.spend(20 + part.size)
                following = substitute(part, {name: var(name) + 1})
                multiplier = simplified(following / part, goal.region)
                if multiplier is not ONE and not multiplier.nesting:
                    yield move(rules.by_recurrence, goal, name, multiplier)


def comparisons(goal: Goal, budget: Budget) -> Iterator[Move]:
    """The integral test, and Chernoff's bound on a part of a hypergeometric sum."""
    for total in _of_kind(goal, "sum")[:1] if goal.signs != NIL else ():
        bound = Bound(goal, total)
        side = -1 if seen_signs(as_polynomial(goal.term, total)[-1], goal.region) & NEGATIVE else 1
        with suppress(Unsupported):
            slope = derivative(bound.body, bound.name)
            trend = -1 if seen_signs(slope, bound.inner) & NEGATIVE else 1
            yield move(rules.by_integral_test, goal, total, side, trend)
        if side < 0:
            budget.spend(100)
            yield from _tilts(bound)


def _tilts(bound: Bound) -> Iterator[Move]:
    """The weights are powers of the number that moves the largest term to the end of the range."""
    goal = bound.goal
    upper, _, z = _parameters(bound)
    stops = [bound.low - a for a in upper if evidently(a, NONPOSITIVE, goal.region)]
    stops = stops or [bound.low - a for a in upper if not seen_signs(a, goal.region) & ~NONPOSITIVE]
    last = stops[0] if stops else OO
    for end, side in ((bound.high, 1), (bound.low, -1)):
        if end not in (ZERO, OO, last):
            # Where the ratio of consecutive terms is about 1, and the same with n for n - k.
            for room in (last, last - end) if stops else (ONE,):
                x = rational(end / (room * (-z if stops else z)))
                yield move(rules.weighted, goal, bound.binder, x, side, ZERO, last, cost=0)
