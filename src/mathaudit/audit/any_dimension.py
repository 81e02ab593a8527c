"""Proving a statement in every dimension, with cases as the second opinion and the fallback."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mathaudit.audit.constant_objects import at_constant_objects
from mathaudit.evidence.on_cases import OnCases, has_laws
from mathaudit.formula.chance import PREDICATES
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.tree import num, symbols
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.proof_text import steps_evidence
from mathaudit.search.statements import prove

METHOD = "exact algebra in any dimension"
_ABSURD = Relation("<", num(1), num(0))
_NO_INSTANCE = "No instance of the hypotheses was found, and no contradiction among them."


@dataclass(frozen=True)
class AnyDimension(OnCases):
    """`proved` by a normal form; otherwise whatever the cases say. It takes what OnCases takes.

    A proof counts only if the cases agree, which also shows that the hypotheses can be met.
    """

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        yield (tried := self.first_look(statement, settings))
        if tried.verdict == Verdict.REFUTED and not settings.thorough:
            return
        proof = by_algebra(statement, settings.thorough)
        if proof.verdict == Verdict.PROVED:
            yield self._cross_checked(proof, tried, statement)
        elif tried.verdict != Verdict.REFUTED:
            yield unproved(proof, tried, is_invented=self.cases is None)
            for look in () if undeclared(statement) else (at_constant_objects, self.closer_look):
                if found := look(statement, settings):
                    yield found
                    if found.verdict == Verdict.REFUTED:
                        return

    def _cross_checked(self, proof: Outcome, tried: Outcome, statement: Statement) -> Outcome:
        found = tried.evidence["summary"]
        if tried.verdict == Verdict.REFUTED:
            summary = "The algebra proves it, but a case refutes it."
            return Outcome(Verdict.ERROR, METHOD, {**tried.evidence, "summary": summary})
        if tried.verdict == Verdict.UNDECIDED:
            if self.cases is not None or "undefined" in tried.evidence:
                return tried
            if not tried.evidence.get("cases"):
                absurdity = replace(statement, links=(_ABSURD,))
                if (
                    not _is_beyond_cases(statement)
                    or by_algebra(absurdity).verdict == proof.verdict
                ):
                    return tried
                found = _NO_INSTANCE
        return replace(proof, evidence=proof.evidence | {"cross_check": found})


def unproved(proof: Outcome, tried: Outcome, is_invented: bool = True) -> Outcome:
    """What the cases say, with what the proof left open.

    On finitely many outcomes every expectation exists, so invented cases say nothing of that.
    """
    if tried.verdict == Verdict.REFUTED:
        return tried
    evidence = tried.evidence | {"no_proof": proof.evidence["no_proof"]}
    if is_invented and tried.verdict == Verdict.SUPPORTED and "unshown" in proof.evidence:
        summary = "It held at the cases tried, but a part of it is not shown to exist in general."
        return Outcome(Verdict.UNDECIDED, tried.method, evidence | {"summary": summary})
    return replace(tried, evidence=evidence)


def undeclared(statement: Statement) -> list[str]:
    """A name in a sheet's `symbols` is one particular object, which cannot be invented."""
    declared = {quantity.name for quantity in statement.quantities}
    declared |= {bound.name for given in statement.given for bound in given.every}
    return sorted(symbols(*statement.formulas()) - declared)


def _is_beyond_cases(statement: Statement) -> bool:
    """Such hypotheses may well have no instance among polynomials and finitely many outcomes."""
    nodes = (node for given in statement.given for part in given.formulas() for node in part.walk())
    speaks_of_laws = any(node.op in PREDICATES and node.op != "integrable" for node in nodes)
    is_quantified = any(given.every for given in statement.given)
    return speaks_of_laws or is_quantified or has_laws(statement)


def by_algebra(statement: Statement, typeset: bool = False) -> Outcome:
    """`proved`, or `undecided` with what was left to show."""
    attempt = prove(statement)
    if not attempt.proved:
        evidence = {"summary": "No proof was found.", "no_proof": attempt.missing}
        evidence |= {"unshown": attempt.unshown} if attempt.unshown else {}
        return Outcome(Verdict.UNDECIDED, METHOD, evidence)
    summary = "It holds in every dimension, for all values declared that meet the hypotheses."
    steps = steps_evidence(statement, attempt.proofs, typeset)
    return Outcome(Verdict.PROVED, METHOD, {"summary": summary, **steps})
