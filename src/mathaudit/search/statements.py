"""Proving any statement: vectors, matrices, declared functions, chance, quantified hypotheses."""

import sys
from contextlib import suppress
from typing import NamedTuple

from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import relation_text, to_text
from mathaudit.kernel.goals import POSITIVE, RELATIONS, Goal
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.structured.abstraction import outer_atoms
from mathaudit.kernel.structured.atoms import is_predicate
from mathaudit.kernel.structured.statements import Obligations, to_hold
from mathaudit.kernel.structured.theory import theory_of
from mathaudit.kernel.terms import Term, Unsupported
from mathaudit.search.formulas import formula_of, sides
from mathaudit.search.structured.plans import Effort, Search, Spent
from mathaudit.search.structured.prover import solve

MOST_TICKS = 6_000_000
# Side conditions call for searches within searches.
_FRAMES = 4000
_SYMBOLS = {signs: symbol for symbol, signs in RELATIONS.items()}


class Attempt(NamedTuple):
    """The `proofs` of the links, and those of the `conditions` that give the formulas values.

    If the statement is not proved, `missing` says what is left to show. So does `unshown`, if
    that is the existence of an expectation, an integral or a limit.
    """

    proofs: tuple[Proof, ...] = ()
    conditions: tuple[Proof, ...] = ()
    missing: str | None = None
    unshown: str | None = None

    @property
    def proved(self) -> bool:
        return self.missing is None


def prove(statement: Statement) -> Attempt:
    """An implication: the hypotheses need not be shown to be possible."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
    try:
        return _attempt(to_hold(statement))
    except Unsupported as error:
        return Attempt(missing=str(error))
    except RecursionError:
        return Attempt(missing="the rewriting went too deep")


def _attempt(obligations: Obligations) -> Attempt:
    goals, sources = obligations.goals, {need.goal: need.source for need in obligations.needs}
    search = Search(theory_of(goals[0].region), solve, [goal.term for goal in goals])
    proofs: dict[Goal, Proof] = {}
    for goal in (*sources, *goals):
        search.allow(MOST_TICKS // (1 if goal in goals else 3))
        found = None
        with suppress(Spent):
            found = next(
                filter(None, (search.prove(goal, effort) for effort in _efforts(goal))), None
            )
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


def _efforts(goal: Goal) -> tuple[Effort, ...]:
    """Sums and expectations seldom yield to the reals before they are taken apart."""
    has_totals = any(part.op in ("sum", "E") for part in outer_atoms(goal.term))
    early = Effort(1) if has_totals else Effort(0, 1500)
    return Effort(0), early, Effort(3), Effort(0, 1500), Effort(3, 1500), Effort(0, 20_000)


def statement_text(term: Term, signs: int) -> str:
    if is_predicate(term) and signs == POSITIVE:
        return to_text(formula_of(term))
    return relation_text(Relation(_SYMBOLS[signs], *sides(term)))
