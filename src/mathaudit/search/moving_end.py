"""Tactics for an integral that has a variable as one end."""

from collections.abc import Iterator
from contextlib import suppress

from mathaudit.kernel.goals import NEGATIVE, NONZERO, POSITIVE, Goal
from mathaudit.kernel.pieces import is_before
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.rules import moving_end as rules
from mathaudit.kernel.rules.regions import split
from mathaudit.kernel.terms import OO, Term, Unsupported, subterms
from mathaudit.search.facts import cuts_of
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import seen_signs
from mathaudit.search.solving import zeros


def differentiate(goal: Goal, budget: Budget) -> Iterator[Move]:
    for part in subterms(goal.term):
        if part.op == "integral" and any(end.op == "var" for end in part.args[1:]):
            with suppress(Unsupported):
                yield from _moves(goal, part)


def _moves(goal: Goal, integral: Term) -> Iterator[Move]:
    coefficient = as_polynomial(goal.term, integral)[-1]
    seen = seen_signs(coefficient, goal.region) & NONZERO
    if len(coefficient.free) == 1 and (cuts := cuts_of(goal, coefficient)):
        yield move(split, goal, min(coefficient.free), cuts, True)
        return
    sign = -1 if seen == NEGATIVE else 1
    parts = rules.Isolated(goal, integral, sign, (-OO, OO))
    extent = goal.region.range(parts.name)
    low, high = extent.low or -OO, extent.high or OO
    for ends in ((parts.fixed, high), (low, parts.fixed)):
        if not is_before(*ends[::-1], goal.region) and ends[0] is not ends[1]:
            for strictly in (False, True)[: 1 + (goal.signs == POSITIVE)]:
                yield move(rules.from_fixed_end, goal, integral, sign, ends, strictly)
    for point in (parts.fixed, *zeros(parts.slope, parts.name, goal.region)[:2]):
        yield move(rules.from_point, goal, integral, sign, (low, high), point)
