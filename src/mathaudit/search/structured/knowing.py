"""Showing that a random term is known at a time."""

from collections.abc import Iterator
from contextlib import suppress

from mathaudit.kernel.goals import Goal
from mathaudit.kernel.rules.structured import chance
from mathaudit.kernel.structured.theory import surely
from mathaudit.kernel.terms import (
    Unsupported,
)
from mathaudit.search.structured.moments import stated
from mathaudit.search.structured.plans import QUICK, Fact, Search
from mathaudit.search.structured.rewriting import (
    BARE,
    LIGHT,
    simplest,
    through,
)


def is_known(search: Search, goal: Goal) -> Iterator[Fact]:
    body, region = goal.term.args[0], surely(goal.region)
    if body.op == "E" and len(body.args) == 2:
        yield Fact(goal, chance.known_earlier, (body.args[1],))
    for mode in (BARE, LIGHT):
        simple = goal._replace(term=simplest(search, goal.term, goal.region, mode))
        body, given = simple.term.args[0], stated(search, simple.term, region, mode, True)
        plans = [
            Fact(simple, chance.known_earlier, (f.term.args[1],), (f,))
            for f in given
            if f.term.args[0] is body
        ]
        stops = [fact.term.args[0] for fact in given if fact.term.args[0] is not body]
        with suppress(Unsupported):
            if [part for part, _ in chance.sources(body, region, stops)] != [body]:
                plans.append(Fact(simple, chance.known_by_parts, (stops,), (), QUICK))
        yield from (through(search, goal, mode, plan) for plan in plans)
