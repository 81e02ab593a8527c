"""Tactics that use the facts of a region, or get rid of them."""

from collections.abc import Iterator
from contextlib import suppress

from mathaudit.kernel.goals import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.polynomials import as_polynomial, rational, ring_of
from mathaudit.kernel.rules import algebra, regions
from mathaudit.kernel.signs import evident_signs, evidently
from mathaudit.kernel.terms import (
    ONE,
    Term,
    Unsupported,
    subterms,
)
from mathaudit.search.algebra import is_algebraic
from mathaudit.search.forms import two_forms
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import (
    approximate,
    contains,
    has_points,
    is_plausible,
    is_regular,
    seen_signs,
)
from mathaudit.search.solving import zeros

Moves = Iterator[Move]
EITHER = (NONNEGATIVE, NONPOSITIVE)
EACH = (NEGATIVE, NIL, POSITIVE)


def plain_facts(goal: Goal, budget: Budget) -> Moves:
    """Facts that settle themselves on the ranges, or that have nothing to do with the term."""
    region, box = goal.region, Region(goal.region.ranges)
    for fact, signs in region.facts:
        if not evident_signs(fact, box) & signs:
            yield move(regions.contradicted, goal, fact, cost=0)
    if idle := [fact for fact, signs in region.facts if evidently(fact, signs, box)]:
        yield move(regions.relaxed, goal, (), idle, cost=0, final=True)
    for fact, signs in region.facts:
        if len(fact.free) == 1 and not cuts_of(goal, fact):
            seen = seen_signs(fact, goal_of(fact, signs, box).region)
            if seen in (POSITIVE, NEGATIVE) and not seen & signs:
                yield move(regions.contradicted, goal, fact, cost=0, first=(_without_facts,))
    linked = set(goal.term.free)
    for _ in region.facts:
        linked = linked.union(*(fact.free for fact, _ in region.facts if fact.free & linked))
    apart = [fact for fact, _ in region.facts if not fact.free & linked]
    if apart and linked and has_points(region):
        yield move(regions.relaxed, goal, (), apart, cost=0, final=True)


def _without_facts(goal: Goal, budget: Budget) -> Moves:
    if every := [fact for fact, _ in goal.region.facts]:
        yield move(regions.relaxed, goal, (), every, cost=0, final=True)


def definitions(goal: Goal, budget: Budget) -> Moves:
    """An equation that gives a variable in terms of the others, and asks nothing of them."""
    for fact, signs in goal.region.facts:
        # Solving a b c == 1 for c would spoil its symmetry.
        wanted = signs == NIL and not (len(fact.free) > 2 and two_forms(fact))
        for name in reversed(goal.region.names) if wanted else ():
            with suppress(Unsupported):
                require(name in fact.free and not goal.region.range(name).integer)
                rest = regions.eliminated(goal, fact, name, False).premises
                if all(len(premise.region.facts) < len(goal.region.facts) for premise in rest):
                    yield move(regions.eliminated, goal, fact, name, False, cost=0, final=True)


def idle(goal: Goal, budget: Budget) -> Moves:
    """Facts that no sample point meets, or that the goal does not seem to need."""
    if goal.region.facts:
        every = [fact for fact, _ in goal.region.facts]
        if not has_points(goal.region):
            yield from (move(regions.contradicted, goal, fact, cost=0) for fact in every)
        kinked = any(part.op in ("abs", "sign") for part in subterms(goal.term))
        for dropped in [] if kinked else [every, *([f] for f in every if len(every) > 1)]:
            weaker = regions.relaxed(goal, (), dropped)
            if is_plausible(weaker.premises[0]) and is_regular(weaker.premises[0]):
                yield move(regions.relaxed, goal, (), dropped, cost=0)
                if dropped is not every:
                    return


def on_one_variable(goal: Goal, budget: Budget) -> Moves:
    """Cut the range at the zeros of a fact, after which it holds or fails on each piece."""
    for fact, signs in goal.region.facts:
        if len(fact.free) == 1 and (cuts := cuts_of(goal, fact)):
            apart = signs not in EITHER or len(goal.region.ranges) == 1
            yield move(regions.split, goal, min(fact.free), cuts, apart, cost=0, final=True)


def uses(goal: Goal, budget: Budget) -> Moves:
    for fact, _ in goal.region.facts:
        with suppress(Unsupported):
            reduced = regions.fact_reduced(goal, fact).premises[0]
            if set(reduced.region.facts) != set(goal.region.facts):
                yield move(regions.fact_reduced, goal, fact, cost=0, final=True)
    ordered = sorted(goal.region.facts, key=lambda pair: (pair[1] != NIL, len(pair[0].free)))
    for fact, signs in ordered:
        if signs == NONZERO:
            yield move(regions.by_cases, goal, fact, EACH)
        elif len(fact.free) > 1:
            yield from _eliminations(goal, fact, signs)
    for fact, signs in ordered:
        if signs != NONZERO and goal.signs in algebra.INEQUALITY and not is_algebraic(goal.term):
            yield from _multiples(goal, -fact if signs & NEGATIVE else fact, signs)


def cuts_of(goal: Goal, term: Term) -> list[Term]:
    """The zeros of a term in one variable, within its range and in order."""
    (name,) = term.free
    extent = goal.region.range(name)._replace(integer=False)
    found = []
    for point in zeros(term, name, Region(goal.region.ranges)):
        with suppress(Unsupported):
            found += [(approximate(point), point)] if contains(extent, point) else []
    inner = [point for _, point in sorted(dict(found).items())]
    weak = dict(goal.region.facts).get(term, NIL) in EITHER and len(goal.region.ranges) > 1
    return [point for point in inner if not (weak and point in extent[:2])]


def _eliminations(goal: Goal, fact: Term, signs: int) -> Moves:
    free: list[str] = []
    bounded: list[str] = []
    for name in reversed([name for name in goal.region.names if name in fact.free]):
        with suppress(Unsupported):
            _, sides = regions.solved_fact(goal, fact, name)
            far = signs != NIL and goal.region.range(name).end(1 if sides & POSITIVE else -1)
            (bounded if far else free).append(name)
    # A variable that is free on the far side leaves no new fact behind.
    for rank, name in enumerate(free):
        yield move(regions.eliminated, goal, fact, name, False, cost=min(rank, 1))
    for rank, name in enumerate(bounded):
        cost = 2 if free else min(rank, 1)
        yield move(regions.eliminated, goal, fact, name, True, cost=cost)
        yield move(regions.eliminated, goal, fact, name, False, cost=cost + 1)


def _multiples(goal: Goal, fact: Term, signs: int) -> Moves:
    """Subtract the multiple of a fact that cancels the top power of some quantity."""
    multipliers = [ONE]
    for generator in ring_of(fact).generators:
        with suppress(Unsupported):
            mine, theirs = as_polynomial(goal.term, generator), as_polynomial(fact, generator)
            if generator.free and len(mine) == len(theirs) > 1:
                multipliers.append(rational(mine[-1] / theirs[-1]))
    for multiplier in dict.fromkeys(multipliers):
        strict = goal.signs == POSITIVE and not signs & NIL
        for part_signs in (NONNEGATIVE, POSITIVE)[: 1 + strict]:
            yield move(algebra.in_two_parts, goal, multiplier * fact, part_signs)
