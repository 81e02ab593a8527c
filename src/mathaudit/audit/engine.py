"""The check of a claim that names none: it picks the method from the statement."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mathaudit.audit.any_dimension import AnyDimension, by_algebra
from mathaudit.audit.procedure import on_reals
from mathaudit.evidence.on_cases import OnCases
from mathaudit.evidence.unfolding import is_scalar_formula
from mathaudit.formula.statement import Statement
from mathaudit.formula.tree import symbols
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict


def is_on_reals(statement: Statement) -> bool:
    """Whether it speaks of finitely many real numbers and of nothing else."""
    return (
        not statement.quantities
        and not any(hypothesis.every for hypothesis in statement.given)
        and all(map(is_scalar_formula, statement.expanded().formulas()))
    )


@dataclass(frozen=True)
class Engine:
    """The decision procedure for real numbers; else a proof in any dimension, and cases."""

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        if is_on_reals(statement):
            yield from on_reals(statement, settings)
        else:
            yield from _unsupplied(statement) or AnyDimension().stages(statement, settings)


def follows(statement: Statement, settings: Settings) -> Iterator[Outcome]:
    """The stages of an implication, which holds even if nothing meets its hypotheses."""
    if is_on_reals(statement):
        yield from on_reals(statement, settings, implication=True)
        return
    proof = by_algebra(statement)
    yield proof
    if proof.verdict != Verdict.PROVED:
        *_, tried = _unsupplied(statement) or OnCases().stages(statement, settings)
        yield replace(tried, evidence=proof.evidence | tried.evidence)


def _unsupplied(statement: Statement) -> list[Outcome]:
    """A name in a sheet's `symbols` is one particular object, which cannot be invented."""
    names = symbols(*statement.formulas()) - {quantity.name for quantity in statement.quantities}
    summary = f"No case supplies {', '.join(sorted(names))}: declare it, or give cases with by=."
    return [Outcome(Verdict.UNDECIDED, "no method", {"summary": summary})] if names else []
