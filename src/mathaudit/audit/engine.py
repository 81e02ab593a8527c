"""The check of a claim that names none: it picks the method from the statement."""

from collections.abc import Iterator
from dataclasses import dataclass

from mathaudit.audit.any_dimension import AnyDimension, by_algebra, undeclared, unproved
from mathaudit.audit.constant_objects import at_constant_objects
from mathaudit.audit.procedure import on_reals
from mathaudit.evidence.on_cases import OnCases
from mathaudit.evidence.unfolding import is_scalar_formula
from mathaudit.formula.shapes import ShapeError
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

_OPEN = (Verdict.SUPPORTED, Verdict.UNDECIDED)


def is_on_reals(statement: Statement) -> bool:
    """Whether it speaks of finitely many real numbers and of nothing else."""
    return (
        not statement.quantities
        and not any(hypothesis.every or hypothesis.when for hypothesis in statement.given)
        and all(map(is_scalar_formula, statement.expanded().formulas()))
    )


@dataclass(frozen=True)
class Engine:
    """The decision procedure for real numbers; else a proof in any dimension, and cases."""

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        if is_on_reals(statement):
            yield from _on_reals(statement, settings, implication=False)
        else:
            yield from _invented(AnyDimension(), statement, settings)


def follows(statement: Statement, settings: Settings) -> Iterator[Outcome]:
    """The stages of an implication, which holds even if nothing meets its hypotheses."""
    if is_on_reals(statement):
        yield from _on_reals(statement, settings, implication=True)
        return
    yield (proof := by_algebra(statement, settings.thorough))
    if proof.verdict != Verdict.PROVED:
        for tried in _invented(OnCases(), statement, settings):
            yield unproved(proof, tried)
        if tried.verdict != Verdict.REFUTED and not undeclared(statement):
            yield from filter(None, [at_constant_objects(statement, settings)])


def _on_reals(statement: Statement, settings: Settings, implication: bool) -> Iterator[Outcome]:
    for outcome in on_reals(statement, settings, implication):
        yield outcome
    # Sample points seldom meet several hypotheses at once.
    if outcome.verdict in _OPEN and len(statement.given) > 1:
        found = OnCases().closer_look(statement, settings)
        yield from [found] if found and found.verdict == Verdict.REFUTED else []


def _invented(check: OnCases, statement: Statement, settings: Settings) -> Iterator[Outcome]:
    if names := undeclared(statement):
        yield _unchecked(f"No case supplies {', '.join(names)}: declare it, or give cases by=.")
        return
    try:
        yield from check.stages(statement, settings)
    except ShapeError as error:
        yield _unchecked(f"It has no value at a case: {error}.")


def _unchecked(summary: str) -> Outcome:
    return Outcome(Verdict.UNDECIDED, "no method", {"summary": summary})
