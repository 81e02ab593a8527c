"""Rules that turn a goal into a more general one with more symmetry."""

from collections.abc import Sequence
from itertools import permutations

from flint import fmpq

from mathaudit.kernel.conditions import DEFINED, defined_with, regular
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    require,
    times,
)
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.regions import range_facts
from mathaudit.kernel.signs import constrained, evident_signs, evidently
from mathaudit.kernel.terms import ONE, ZERO, Term, fresh, var


def _with_signs(signs: int) -> Range:
    low, high = (None if signs & beyond else ZERO for beyond in (NEGATIVE, POSITIVE))
    return Range().cut(-1, low, not signs & NIL).cut(1, high, not signs & NIL)


@rule
def homogenised(goal: Goal, fact: Term, bottom: Term, degree: fmpq) -> Reduction:
    """Multiply the fact's variables by a scale that is 1 where the fact holds, and drop the fact.

    The fact compares r = 1 + fact/bottom with 1. If r == 1, the scale is r^(-1/degree). A new
    variable takes up the slack: if r <= 1 it is added to r, and if r >= 1 it multiplies the scale.
    Of the ranges of the fact's variables only the signs are kept.
    """
    region, sign = goal.region, evident_signs(bottom, goal.region)
    signs = times(sign, dict(region.facts).get(fact, NONZERO))
    require(sign in (POSITIVE, NEGATIVE) and signs and signs & NONZERO != NONZERO and degree > 0)
    require(not any(term.nesting for term in (goal.term, *dict(region.facts))))
    wider, slack = Region(region.ranges), var(fresh("t", region.names))
    top = fact + bottom + (slack * (1 if sign == POSITIVE else -1) if signs & NEGATIVE else 0)
    scale = (bottom / top) ** (1 / degree) * (slack if signs & POSITIVE else 1)
    if signs != NIL:
        least = ONE if signs & POSITIVE else ZERO
        wider = wider.with_range(slack.data, Range(least, None, not signs & NIL))
    names = sorted(fact.free)
    for name in names:
        wider = wider.with_range(name, _with_signs(evident_signs(var(name), region)))
    images = {name: var(name) * scale for name in names}
    for other, allowed in region.facts:
        wider = wider if other is fact else constrained(wider, substitute(other, images), allowed)
    premise = goal_of(substitute(goal.term, images), goal.signs, wider)
    wording = "homogenise: multiply each of {} by {}"
    return Reduction((premise,), wording, (names, scale), tuple(defined_with(bottom, goal)))


@rule
def by_ratios(goal: Goal, names: Sequence[str]) -> Reduction:
    """Of positive variables the least is any m > 0; each next one is the last times 1 + s."""
    require(len(set(names)) == len(names) and not goal.term.nesting)
    require(all(evidently(var(name), POSITIVE, goal.region) for name in names))
    chain = [var(fresh("m", goal.region.names))]
    region = Region(goal.region.ranges).with_range(chain[0].data, Range(ZERO))
    for _ in names[1:]:
        gap = fresh("s", region.names)
        region = region.with_range(gap, Range(ZERO, None, False))
        chain.append(chain[-1] * (1 + var(gap)))
    terms = (
        substitute(goal.term, dict(zip(row, chain, strict=True))) for row in permutations(names)
    )
    premises = tuple(goal_of(term, goal.signs, region) for term in dict.fromkeys(terms))
    return Reduction(premises, "in each order of {}, write them as {}", (list(names), chain))


@rule
def contraposed(goal: Goal, fact: Term) -> Reduction:
    """Where the goal fails, so does the fact."""
    facts = dict(goal.region.facts)
    signs = ANY & ~facts.pop(fact, 0)
    require(signs != ANY)
    region = Region(goal.region.ranges, tuple(facts.items())).with_fact(
        goal.term, ANY & ~goal.signs
    )
    return Reduction((goal_of(fact, signs, region),), "by contraposition")


@rule
def generalised(goal: Goal, general: Term, name: str, value: Term, extent: Range) -> Reduction:
    """The term is `general` at one value of a new variable, and that value lies in the extent."""
    require(name not in goal.region.names and name not in value.free and not extent.integer)
    require(not any(end.free for end in extent[:2] if end))
    wider = goal.region.with_range(name, extent)
    conditions = (
        goal_of(substitute(general, {name: value}) - goal.term, NIL, goal.region),
        *(goal_of(t, signs, goal.region) for t, signs in range_facts(extent, value)),
        *(g for t in (value, *extent[:2]) if t for g in defined_with(t, goal)),
        *regular(general, DEFINED, wider),
    )
    premise = goal_of(general, goal.signs, wider)
    return Reduction(
        (premise,), "it is the case {} = {} of the next line", (name, value), conditions
    )
