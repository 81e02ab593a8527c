"""Tactics for integrals and sums."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import permutations

from mathaudit.kernel.conditions import SMOOTH, regular
from mathaudit.kernel.functions import call, log, sqrt
from mathaudit.kernel.goals import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
)
from mathaudit.kernel.normal import normal
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import integrals as rules
from mathaudit.kernel.rules.regions import by_cases
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    exp,
    num,
    subterms,
    var,
)
from mathaudit.search.ansatz import antiderivative, antidifference
from mathaudit.search.classical import matched
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import is_plausible
from mathaudit.search.series import recognitions
from mathaudit.search.solving import zeros


def _binders(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.op in ("integral", "sum")]


def closed_forms(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Moves that replace one integral or sum by something equal and simpler."""
    for binder in _binders(goal.term):
        with suppress(Unsupported):
            budget.spend(600)
            yield from _evaluations(goal, binder, budget)


def _evaluations(goal: Goal, binder: Term, budget: Budget) -> Iterator[Move]:
    bound = rules.Bound(goal, binder)
    if binder.op == "sum":
        if primitive := antidifference(bound.body, bound.name, bound.inner):
            yield move(rules.telescoped, goal, binder, primitive, cost=0)
        yield from recognitions(bound)
        return
    if bound.body.nesting:
        body = evaluated(bound.body, bound.inner, is_plausible)
        if not body.nesting:
            yield move(rules.with_body, goal, binder, normal(body, bound.inner), cost=0)
        return
    if primitive := antiderivative(bound.body, bound.name, bound.inner):
        for limits in ((), (-1,), (1,), (-1, 1)):
            yield move(rules.by_antiderivative, goal, binder, primitive, limits, cost=0)
    with suppress(Unsupported):
        if bound.low is ZERO and bound.high in (ONE, OO, PI / 2):
            yield move(rules.by_formulas, goal, binder, matched(bound), cost=0)
    with suppress(Unsupported):
        yield from _to_standard_range(bound)
    yield from _at_kinks(bound)


def _at_kinks(bound: rules.Bound) -> Iterator[Move]:
    """Cut where the body has a corner or a singular point, by cases if that may lie outside."""
    goal = bound.goal
    for condition in regular(bound.body, SMOOTH, bound.inner, bound.name):
        for point in zeros(condition.term, bound.name, bound.inner)[:2]:
            rooms = [point - bound.low] * (bound.low is not -OO)
            rooms += [bound.high - point] * (bound.high is not OO)
            if not any(evidently(room, NONPOSITIVE, goal.region) for room in rooms):
                unknown = [r for r in rooms if not evidently(r, NONNEGATIVE, goal.region)]
                if unknown:
                    yield move(by_cases, goal, unknown[0], (NEGATIVE, NIL, POSITIVE))
                else:
                    yield move(rules.cut, goal, bound.binder, point, cost=0)
                return


def _has_logarithm(bound: rules.Bound) -> bool:
    return any(part.op == "log" and bound.name in part.free for part in subterms(bound.body))


def _to_standard_range(bound: rules.Bound) -> Iterator[Move]:
    goal, binder, low, high, v = bound.goal, bound.binder, bound.low, bound.high, var(bound.name)
    if low is -OO and high is OO:
        yield move(rules.cut, goal, binder, ZERO, cost=0)
    elif (low, high) in ((ZERO, PI), (-PI / 2, PI / 2), (-ONE, ONE), (ZERO, 2 * PI), (PI, 2 * PI)):
        yield move(rules.cut, goal, binder, (low + high) / 2, cost=0)
    elif low is not ZERO or high not in (ONE, OO, PI / 2) or _has_logarithm(bound):
        if (low, high) == (ZERO, ONE):
            image, end, direction = exp(-v), OO, -1
        elif low is ONE and high is OO and log(v) in subterms(bound.body):
            image, end, direction = exp(v), OO, 1
        elif low is -OO:
            image, end, direction = high - v, OO, -1
        elif high is OO or high - low is PI / 2:
            image, end, direction = low + v, OO if high is OO else PI / 2, 1
        else:
            image, end, direction = low + (high - low) * v, ONE, 1
        step = rules.by_substitution(goal, binder, image, (ZERO, end), direction)
        # Only if the new integral is a known one; otherwise the old form is the better one.
        for changed in set(_binders(step.premises[0].term)) - set(_binders(goal.term)):
            matched(rules.Bound(step.premises[0], changed))
        if step.premises[0] != goal:
            yield Move(lambda: step, cost=0)


def pointwise(goal: Goal, budget: Budget) -> Iterator[Move]:
    binders = _binders(goal.term)
    if not binders or goal.signs == NONZERO:
        return
    alike = [b for b in binders if (b.op, b.args[1:]) == (binders[0].op, binders[0].args[1:])]
    yield from (move(rules.pointwise, goal, alike, spread, cost=0) for spread in (False, True))
    if binders[0].op == "sum":
        yield from (move(rules.by_integral_test, goal, binders[0], side) for side in (-1, 1))
    if len(binders) == 2 and all(binder.op == "integral" for binder in binders):
        for old, new in permutations(binders):
            bound = rules.Bound(goal, old)
            for image in _substitutions(var(bound.name), old, new):
                for direction in (1, -1):
                    hints = goal, old, image, new.args[1:], direction
                    yield move(rules.by_substitution, *hints, then=(_merged,))


def _merged(goal: Goal, budget: Budget) -> Iterator[Move]:
    yield move(rules.pointwise, goal, _binders(goal.term), False, cost=0)


def _substitutions(v: Term, old: Term, new: Term) -> list[Term]:
    """The usual maps from the range of one integral onto that of another."""
    (_, low, high), (_, first, last) = old.args, new.args
    scales = [num(2), ONE / 2, *(var(name) for name in sorted(old.free | new.free)[:3])]
    sine, cosine = call("sin", v), call("cos", v)
    if not {low, high, first, last} & {OO, -OO}:
        slope = (high - low) / (last - first)
        curved = [v**2, sqrt(v), sine**2, sine, cosine, cosine**2, sine / cosine]
        return [low + slope * (v - first), high - slope * (v - first), *curved]
    if not {low, high} & {OO, -OO}:
        return [*(k * v / (1 + k * v) for k in [ONE, *scales]), 1 / (1 + v), exp(-v), 1 / v]
    shifts = [v + k * sign for k in scales[2:] for sign in (1, -1)] + [v - first + low] * (
        low is not -OO
    )
    return [v**2, v**2 / 2, *(v * k for k in scales), -v, 1 / v, exp(v), sine / cosine, *shifts]


def evaluated(term: Term, region: Region, holds: Callable[[Goal], object]) -> Term:
    """The term with closed forms for integrals and sums, where `holds` accepts their conditions."""
    with suppress(Unsupported):
        for _ in range(8):
            step = _accepted(Goal(term, NIL, region), holds) if term.nesting else None
            if step is None:
                break
            term = normal(step.premises[0].term, region)
    return term


def _accepted(goal: Goal, holds: Callable[[Goal], object]) -> Step | None:
    for attempt in closed_forms(goal, Budget(10**9)):
        with suppress(Unsupported):
            step = attempt.make()
            alone = len(step.premises) == 1 and step.premises[0].region.facts == goal.region.facts
            if alone and all(map(holds, step.side_conditions)):
                return step
    return None
