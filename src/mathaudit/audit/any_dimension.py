"""Proving a statement in every dimension, with cases as the second opinion and the fallback."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mathaudit.evidence.on_cases import OnCases
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.symbolic.context import NoProof
from mathaudit.search.symbolic.proof import prove

METHOD = "exact algebra in any dimension"


@dataclass(frozen=True)
class AnyDimension(OnCases):
    """`proved` by a normal form; otherwise whatever the cases say. It takes what OnCases takes.

    A proof counts only if the cases agree, which also shows that the hypotheses can be met.
    """

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        *_, tried = super().stages(statement, settings)
        yield tried
        refuted = tried.verdict == Verdict.REFUTED
        if tried.verdict == Verdict.UNDECIDED or (refuted and not settings.thorough):
            return
        proof = by_algebra(statement)
        if proof.verdict != Verdict.PROVED:
            if not refuted:
                yield replace(
                    tried, evidence=tried.evidence | {"no_proof": proof.evidence["no_proof"]}
                )
        elif refuted:
            summary = "The algebra proves it, but a case refutes it."
            yield Outcome(Verdict.ERROR, METHOD, {**tried.evidence, "summary": summary})
        else:
            yield replace(
                proof, evidence=proof.evidence | {"cross_check": tried.evidence["summary"]}
            )


def by_algebra(statement: Statement) -> Outcome:
    """`proved`, or `undecided` with what was left to show."""
    try:
        steps = prove(statement.expanded())
    except NoProof as reason:
        evidence = {"summary": "No proof was found.", "no_proof": str(reason)}
        return Outcome(Verdict.UNDECIDED, METHOD, evidence)
    summary = "It holds in every dimension, for all values declared that meet the hypotheses."
    return Outcome(Verdict.PROVED, METHOD, {"summary": summary, "steps": steps})
