"""Running each mutant through its claim's own check, and naming what became of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mathaudit.audit.engine import Engine
from mathaudit.audit.mutation.edits import Edit, edits
from mathaudit.audit.mutation.slack import is_past_slack, measure, pushed
from mathaudit.audit.runner import run_claims
from mathaudit.documents.sheet import Claim
from mathaudit.formula.latex import statement_latex
from mathaudit.formula.statement import Relation, Statement
from mathaudit.kernel.verdicts import Check, Outcome, Settings, Verdict
from mathaudit.search.statements import prove

FORMAT = 1


@dataclass(frozen=True)
class _Mutated:
    """Measuring the slack can hang or crash like any check, so it too runs in the worker."""

    edit: Edit
    check: Check | None

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        made = self._finished(replace(statement, links=(self.edit.link,)), settings)
        if made is None:
            yield Outcome(Verdict.UNDECIDED, "", {"unmade": True})
            return
        mutant = replace(statement, links=(made[0],))
        label = {"mutant": {"change": made[1], "statement": statement_latex(mutant)}}
        outcome = Outcome(Verdict.UNDECIDED, "", {"summary": "The check gave no answer."})
        yield replace(outcome, evidence=outcome.evidence | label)
        for outcome in (self.check or Engine()).stages(mutant, settings):
            yield replace(outcome, evidence=outcome.evidence | label)
        if outcome.verdict == Verdict.SUPPORTED and self._changes_nothing(mutant):
            yield replace(outcome, evidence={**outcome.evidence, **label, "unchanged": True})
        # The check under test cannot be the only witness that its mutant is true.
        if outcome.verdict == Verdict.PROVED and self._is_false(mutant, settings):
            summary = "The check proves a mutant that is false."
            yield Outcome(Verdict.ERROR, outcome.method, {"summary": summary, **label})

    def _is_false(self, mutant: Statement, settings: Settings) -> bool:
        is_negation = self.edit.link.op != self.edit.original.op
        return is_negation or any(t.refutes for t in measure(self.check, mutant, settings))

    def _finished(self, statement: Statement, settings: Settings) -> tuple[Relation, str] | None:
        link, change = self.edit.link, self.edit.change
        if not self.edit.push:
            return link, change
        found = []
        trials = measure(self.check, statement, settings)
        for comparison in (c for trial in trials for side in trial.comparisons for c in side):
            if change and is_past_slack(comparison):
                return link, change
            found.append(comparison)
        if (moved := pushed(link, found)) is None:
            return None
        return moved[0], f"{change}, and {moved[1]}" if change else moved[1]

    def _changes_nothing(self, mutant: Statement) -> bool:
        """Whether the sides provably equal the sides as printed, as P^3 does P^2."""
        (new,), old = mutant.links, self.edit.original
        pairs = ((new.left, old.left), (new.right, old.right))
        same = replace(mutant, links=tuple(Relation("==", a, b) for a, b in pairs if a != b))
        return new.op == old.op and prove(same).proved


def mutate(claims: Sequence[Claim], settings: Settings, timeout: float) -> dict[str, Any]:
    """The record of the mutants of claims that were proved or supported."""
    planned = [
        (replace(claim, check=_Mutated(edit, claim.check)), edit)
        for claim in claims
        if claim.statement
        for edit in edits(claim.id, claim.statement)
    ]
    quick = replace(settings, thorough=False)
    outcomes = run_claims([claim for claim, _ in planned], quick, timeout, on_timeout="keep")
    mutants = [
        _record(claim, edit, outcome)
        for (claim, edit), outcome in zip(planned, outcomes, strict=True)
        if "unmade" not in outcome.evidence
    ]
    mutated = {mutant["claim"] for mutant in mutants}
    why = "It has no sign or exponent to change, and no side that a constant could move."
    unmutated = [{"claim": claim.id, "why": why} for claim in claims if claim.id not in mutated]
    return {"format": FORMAT, "mutants": mutants, "unmutated": unmutated}


def _record(claim: Claim, edit: Edit, outcome: Outcome) -> dict[str, str]:
    assert claim.statement
    latex = statement_latex(replace(claim.statement, links=(edit.link,)))
    unfinished = {"change": edit.change or "a constant", "statement": latex}
    mutant, links = outcome.evidence.get("mutant", unfinished), claim.statement.links
    place = f"in relation {links.index(edit.original) + 1}, " if len(links) > 1 else ""
    fate, why = _fate(outcome)
    return {
        "claim": claim.id,
        **mutant,
        "change": place + mutant["change"],
        "fate": fate,
        "why": why,
    }


def _fate(outcome: Outcome) -> tuple[str, str]:
    evidence = outcome.evidence
    if outcome.verdict == Verdict.REFUTED:
        at = ", ".join(map(" = ".join, list(evidence.get("witness", {}).get("at", {}).items())[:4]))
        return "caught", f"Refuted at {at[:200]}." if at else "Refuted."
    if outcome.verdict == Verdict.PROVED:
        return "still true", "The check proves the mutant too, and no case refutes it."
    if "unchanged" in evidence:
        return "still true", "The changed side provably equals the side as printed."
    return "survived", f"The verdict was {outcome.verdict}. {evidence['summary']}"
