"""Comparing sums term by term, and expectations outcome by outcome."""

from collections.abc import Iterator

from flint import fmpq

from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import (
    NIL,
    NONZERO,
    Goal,
    Region,
)
from mathaudit.kernel.rules.structured import chance, logic, totals
from mathaudit.kernel.structured.abstraction import is_before, outer_atoms
from mathaudit.kernel.structured.atoms import is_builtin, is_random, nodes
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    powers,
    summands,
    var,
)
from mathaudit.search.structured.arranging import body_of, like, opening
from mathaudit.search.structured.forms import forms_of
from mathaudit.search.structured.linear import conditioning_times
from mathaudit.search.structured.plans import Effort, Fact, Search
from mathaudit.search.structured.rewriting import (
    BARE,
    through,
)


def under_totals(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """Expectations are compared outcome by outcome, and sums term by term."""
    if not effort.depth or goal.signs == NONZERO:
        return
    is_stopped = any(
        p.op == "sum" and any(map(is_random, p.args[1:])) for p in outer_atoms(goal.term)
    )
    yield from _inside_totals(search, goal, effort, is_stopped)
    for mode, simple in forms_of(search, goal):
        if simple != goal and (mode is not BARE or goal.term.nesting > 1):
            for plan in _inside_totals(search, simple, effort, True):
                yield through(search, goal, mode, plan)
    if any(is_builtin(part, "integrate", "series") for part in outer_atoms(goal.term)):
        yield Fact(goal, totals.along_the_range, (), (), effort.lower)


def _inside_totals(search: Search, goal: Goal, effort: Effort, wholly: bool) -> Iterator[Fact]:
    """It costs no depth if it takes every total apart. With `wholly`, none may be."""
    options = {}
    for total in _kinds_of_total(goal.term, goal):
        _, inner = opening(total, goal.region)
        index = var(inner.names[-1]) if total.op == "sum" else None
        for order in (1, -1):
            if (body := body_of(goal.term, total, index, inner, order)) is not ZERO:
                rest = expanded(goal.term - like(total, body, inner), goal.region)
                leaves = any(part.op in ("sum", "E") for part in outer_atoms(rest))
                options[total, body] = leaves, rest, inner
    ranked = sorted(options.items(), key=lambda item: (item[1][0], item[0][0].op != "E"))
    for (total, body), (leaves, rest, inner) in ranked:
        if not (leaves and (wholly or effort.depth < 2)):
            is_free = not leaves and total is ranked[0][0][0] and _is_linear_in_totals(goal.term)
            yield from _of_total(
                search, goal, total, body, rest, inner, effort if is_free else effort.lower
            )


def _is_linear_in_totals(term: Term) -> bool:
    rows = (powers(monomial) for monomial, _ in summands(term))
    return all(sum(abs(k) for base, k in row if base.op in ("sum", "E")) <= 1 for row in rows)


def _kinds_of_total(term: Term, goal: Goal) -> list[Term]:
    """One total, with any body, for each range of a sum and each time of an expectation."""
    parts = (part for part in nodes(term) if part.op in ("sum", "E"))
    kinds = dict.fromkeys(
        (p.op, tuple(expanded(a, goal.region) for a in p.args[1:]))
        for p in parts
        if all(a.free.issubset(goal.region.names) for a in p.args[1:])
    )
    found = [
        chance.mean(ONE, ends) if op == "E" else bind("sum", ONE, "k", *ends) for op, ends in kinds
    ]
    return [total for total in found if total.op in ("sum", "E")]


def _of_total(
    search: Search, goal: Goal, total: Term, body: Term, rest: Term, inner: Region, effort: Effort
) -> Iterator[Fact]:
    region = goal.region

    def plan(term: Term, signs: int, *more: Fact) -> Fact:
        whole = Goal(like(total, term, inner), signs, region)
        fact = Fact(
            whole, totals.termwise if total.op == "sum" else totals.outcomewise, (), (), effort
        )
        parts = [(fmpq(1), f.term, f.signs) for f in (fact,)] + [
            (fmpq(-1), f.term, f.signs) for f in more
        ]
        return Fact(goal, logic.combined, (parts,), (fact, *more), effort)

    if total.op == "E":
        if not is_random(rest) or total.args[1:]:
            yield plan(body + rest, goal.signs)
            for time in conditioning_times(search, like(total, body, inner), region):
                later, earlier = chance.mean(body + rest, [time]), total.args[1:]
                gap = chance.mean(later, earlier) - chance.mean(body + rest, earlier)
                tower = Fact(Goal(gap, NIL, region), chance.by_tower, (body + rest, time, earlier))
                yield plan(later, goal.signs, tower)
        return
    _, low, high = total.args
    if rest is not ZERO and is_before(low, high, region):
        yield plan(body + rest / (high - low + 1), goal.signs)
    yield plan(body, goal.signs if rest is ZERO else goal.signs | NIL)
