"""Proving any statement: vectors, matrices, declared functions, chance, quantified hypotheses."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import relation_text, to_text
from mathaudit.formula.tree import num
from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import POSITIVE, RELATIONS, Goal
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.rules.structured.totals import inductively
from mathaudit.kernel.structured.abstraction import outer_atoms
from mathaudit.kernel.structured.atoms import is_predicate
from mathaudit.kernel.structured.statements import Obligations, to_hold
from mathaudit.kernel.structured.theory import theory_of
from mathaudit.kernel.terms import Term, Unsupported, var
from mathaudit.kernel.work import METER
from mathaudit.search.formulas import formula_of, sides
from mathaudit.search.structured.matching import slots
from mathaudit.search.structured.plans import Effort, Fact, Search, Spent
from mathaudit.search.structured.prover import solve

MOST_TICKS = 3_000_000
# Side conditions call for searches within searches.
_FRAMES = 4000
_ABSURD = Relation("<", num(1), num(0))
_INDUCTIVE = Effort(1), Effort(0, 6000)
_SYMBOLS = {signs: symbol for symbol, signs in RELATIONS.items()}


class Attempt(NamedTuple):
    """The `proofs` of the links, and those of the `conditions` that give the formulas values.

    If the statement is not proved, `missing` says what is left to show. So does `unshown`, if
    that is the existence of an expectation, an integral or a limit. `ticks` is the work done.
    """

    proofs: tuple[Proof, ...] = ()
    conditions: tuple[Proof, ...] = ()
    missing: str | None = None
    unshown: str | None = None
    ticks: int = 0

    @property
    def proved(self) -> bool:
        return self.missing is None


def prove(statement: Statement, ticks: int | None = None) -> Attempt:
    """An implication: the hypotheses need not be shown to be possible.

    The search ends after about so many `ticks` of the kernel's meter.
    """
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
    start, ticks = METER.ticks, ticks or MOST_TICKS
    constant = tuple(given for given in statement.given if not given.names())
    try:
        # Whatever follows from a false hypothesis need not even have a value.
        absurd = (
            _attempt(to_hold(Statement((_ABSURD,) * len(statement.links), given=constant)), ticks)
            if constant
            else None
        )
        attempt = absurd if absurd and absurd.proved else _attempt(to_hold(statement), ticks)
    except Unsupported as error:
        attempt = Attempt(missing=str(error))
    except RecursionError:
        attempt = Attempt(missing="the rewriting went too deep")
    return attempt._replace(ticks=METER.ticks - start)


def _attempt(obligations: Obligations, ticks: int) -> Attempt:
    goals, sources = obligations.goals, {need.goal: need.source for need in obligations.needs}
    search = Search(theory_of(goals[0].region), solve, [goal.term for goal in goals], ticks)
    proofs: dict[Goal, Proof] = {}
    for goal in (*sources, *goals):
        found = None
        with suppress(Spent):
            plans = _plans(goal, is_claimed=goal not in sources)
            found = next(filter(None, map(search.justify, plans)), None)
        if not found:
            missing = f"it is left to show that {statement_text(goal.term, goal.signs)}"
            if goal in sources:
                missing = f"for {to_text(sources[goal])} to have a value, {missing}"
            for given, reason in obligations.unread:
                missing += f"; the hypothesis {relation_text(given)} was not used, since {reason}"
            unshown = goal in sources and is_predicate(goal.term)
            return Attempt(missing=missing, unshown=missing if unshown else None)
        proofs[goal] = found
    if not obligations.are_met(proofs.values()):
        raise AssertionError("a proof does not meet the obligations of its statement")
    return Attempt(tuple(proofs[goal] for goal in goals), tuple(proofs[goal] for goal in sources))


def _plans(goal: Goal, is_claimed: bool) -> Iterator[Fact]:
    yield from (Fact(goal, effort=effort) for effort in _efforts(goal))
    for terms in _sequences_up_to(goal) if is_claimed else ():
        yield from (Fact(goal, inductively, (terms,), (), effort) for effort in _INDUCTIVE)


def _sequences_up_to(goal: Goal) -> Iterator[Term]:
    """For each index or length of a sum, the goal's term from its least value on, or from an
    index that it bounds."""
    used = {name for _, arg in slots(goal.term) if arg.op != "vec" for name in arg.free}
    counts = {var(name): r for name, r in goal.region.ranges if name in used and r.integer}
    for count, extent in counts.items():
        earlier = [other for other in counts if counts[other].high is count]
        for first in earlier or filter(None, [extent.low]):
            yield bind("vec", goal.term, count.data, first, count)


def _efforts(goal: Goal) -> tuple[Effort, ...]:
    """Sums and expectations seldom yield to the reals before they are taken apart."""
    if is_predicate(goal.term):
        return (Effort(2),)
    if any(part.op in ("sum", "E") for part in outer_atoms(goal.term)):
        ladder = Effort(0), Effort(1), Effort(0, 1500), Effort(3), Effort(3, 1500)
    else:
        ladder = Effort(0), Effort(0, 1500), Effort(1), Effort(3), Effort(3, 1500)
    return *ladder, Effort(0, 20_000 if theory_of(goal.region).computed else 6000)


def statement_text(term: Term, signs: int) -> str:
    if is_predicate(term) and signs == POSITIVE:
        return to_text(formula_of(term))
    return relation_text(Relation(_SYMBOLS[signs], *sides(term)))
