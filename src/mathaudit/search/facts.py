"""Tactics that use the facts of a region, or get rid of them."""

from collections.abc import Iterator
from contextlib import suppress

from flint import fmpq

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
from mathaudit.kernel.polynomials import as_polynomial, rational, ring_of
from mathaudit.kernel.rules import algebra, regions
from mathaudit.kernel.signs import evident_signs, evidently
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    fresh,
    num,
    subterms,
    var,
)
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import (
    approximate,
    axis,
    contains,
    is_plausible,
    is_regular,
    usual_points,
)
from mathaudit.search.solving import zeros

Moves = Iterator[Move]
EITHER = (NONNEGATIVE, NONPOSITIVE)
EACH = (NEGATIVE, NIL, POSITIVE)


def idle(goal: Goal, budget: Budget) -> Moves:
    """Facts that cannot hold, that hold anyway, or that the goal does not seem to need."""
    box = Region(goal.region.ranges)
    for fact, signs in goal.region.facts:
        if not evident_signs(fact, box) & signs:
            yield move(regions.contradicted, goal, fact, cost=0)
    if idle := [fact for fact, signs in goal.region.facts if evidently(fact, signs, box)]:
        yield move(regions.relaxed, goal, (), idle, cost=0, final=True)
    elif goal.region.facts:
        every = [fact for fact, _ in goal.region.facts]
        if not usual_points(goal.region):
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
        if signs != NONZERO and goal.signs in algebra.INEQUALITY:
            yield from _multiples(goal, -fact if signs & NEGATIVE else fact, signs)
        if len(fact.free) == 1:
            yield from _rough_cut(goal, min(fact.free))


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


def _rough_cut(goal: Goal, name: str) -> Moves:
    """Cut off the part of a range in which no sample meets the facts."""
    met = [approximate(point[name]) for point in usual_points(goal.region)]
    tried = sorted(map(approximate, axis(goal.region.range(name).interior(), False)))
    below, above = (
        [x for x in tried if met and x < min(met)],
        [x for x in tried if met and x > max(met)],
    )
    if cuts := [num(x) for x in below[-1:] + above[:1]]:
        yield move(regions.split, goal, name, cuts, False)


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
    for name in sorted(fact.free):
        row = as_polynomial(fact, var(name))
        if len(row) > 2 and all(c is ZERO for c in row[1:-1]):
            new = fresh("z", goal.region.names)
            image, inverse = var(new) ** fmpq(1, len(row) - 1), var(name) ** (len(row) - 1)
            yield move(regions.reparametrised, goal, name, new, image, inverse)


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
