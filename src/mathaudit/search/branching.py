"""Cases on a condition that a rule needs, and that holds on part of the region only."""

from collections.abc import Iterable, Iterator

from mathaudit.kernel.goals import NIL, NONZERO, Goal
from mathaudit.kernel.rules import regions
from mathaudit.kernel.signs import evident_signs
from mathaudit.search.facts import EACH, cuts_of
from mathaudit.search.moves import Move, move
from mathaudit.search.sampling import seen_signs


def branches(goal: Goal, conditions: Iterable[Goal]) -> Iterator[Move]:
    for term, signs, _ in conditions:
        if not term.free or not term.free <= set(goal.region.names) or signs == NIL:
            continue
        possible, seen = evident_signs(term, goal.region), seen_signs(term, goal.region)
        # A zero can hide between the sample points.
        failing = seen & ~signs or (signs == NONZERO and possible & NIL)
        if seen & signs and failing:
            cost = 0 if seen & ~signs else 2
            if len(term.free) == 1 and (cuts := cuts_of(goal, term)):
                yield move(regions.split, goal, min(term.free), cuts, True, cost=cost)
            else:
                cases = (NONZERO, NIL) if signs == NONZERO else EACH
                yield move(regions.by_cases, goal, term, cases, cost=cost)
            return
