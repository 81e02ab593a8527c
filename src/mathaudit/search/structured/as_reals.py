"""Leaving a goal to the prover for real numbers, with the facts that bear on it."""

from collections.abc import Iterator

from mathaudit.kernel.goals import (
    Goal,
)
from mathaudit.kernel.rules.structured import logic, totals
from mathaudit.kernel.structured.abstraction import is_plain, outer_atoms
from mathaudit.kernel.structured.atoms import is_atom
from mathaudit.kernel.terms import (
    ONE,
    Term,
    summands,
)
from mathaudit.search.structured import knowledge
from mathaudit.search.structured.forms import forms_of
from mathaudit.search.structured.matching import heads, slots
from mathaudit.search.structured.plans import SIDE, Effort, Fact, Search
from mathaudit.search.structured.rewriting import (
    Mode,
    through,
)
from mathaudit.search.structured.schwarz import as_written, by_schwarz

_MOST_REAL_FACTS = 10


def with_the_reals(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """With the facts on the goal's own unknowns, and then with those that share one."""
    if not effort.reals:
        return
    region, computed = goal.region, search.theory.computed
    if values := [part for part in outer_atoms(goal.term) if part in computed]:
        yield Fact(goal, logic.as_reals, ((), values), (), effort)
    for mode, simple in forms_of(search, goal):
        if simple.term.op == "num" and not region.facts and not search.theory.hypotheses:
            continue
        own = set(knowledge.unknowns(simple.term))
        facts = _real_facts(search, simple, goal.term, mode)
        shared = {u for u in own if u.op != "var"} or own
        wider = own.union(*(u for _, u in facts if u & shared))
        for allowed in dict.fromkeys(map(frozenset, (own, wider))):
            chosen = [fact for fact, u in facts if u <= allowed][:_MOST_REAL_FACTS]
            chosen = [fact for fact in chosen if search.justify(fact)]
            values = [part for part in computed if part in allowed]
            # A linear program has been tried on these already.
            terms = (simple.term, *(fact.term for fact in chosen))
            if effort.reals <= SIDE.reals and not values and all(map(_is_linear, terms)):
                continue
            hints = ([(fact.term, fact.signs) for fact in chosen], values)
            yield through(
                search, goal, mode, Fact(simple, logic.as_reals, hints, tuple(chosen), effort)
            )


def _is_linear(term: Term) -> bool:
    return all(m is ONE or m.op == "var" or is_atom(m) for m, _ in summands(term))


def _real_facts(
    search: Search, goal: Goal, written: Term, mode: Mode
) -> list[tuple[Fact, set[Term]]]:
    region = goal.region
    targets = slots(goal.term) + tuple(slot for slot in slots(written) if slot[1].op != "vec")
    facts = list(knowledge.given(search, targets, heads(goal.term), region, mode))
    facts += as_written(search, written, region, mode)
    known = tuple(
        dict.fromkeys(
            a for term in (goal.term, *(f.term for f in facts)) for a in outer_atoms(term)
        )
    )
    for part in outer_atoms(goal.term):
        if part.op in ("sum", "E"):
            facts += by_schwarz(search, part, known, region, mode)
            facts += knowledge.of_bounded_square(search, part, region, mode)
            facts += filter(None, [knowledge.sign_fact(search, part, region, mode)])
    facts = [f for f in facts if not is_plain(f.term, f.signs, region) and not _has_roots(f, facts)]
    return [
        (fact, set(knowledge.unknowns(fact.term))) for fact in {f.key: f for f in facts}.values()
    ]


def _has_roots(fact: Fact, facts: list[Fact]) -> bool:
    """Of the forms of Cauchy-Schwarz, the reals do best with the one that has no roots."""
    while fact.rule is logic.rewritten:
        fact = fact.using[0]
    return fact.rule is totals.by_cauchy_schwarz and fact.hints[-1] != 0
