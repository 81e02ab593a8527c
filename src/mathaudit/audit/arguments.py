"""The checks of a claim that is argued from others, and of one taken from the literature."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mathaudit.audit.engine import Engine
from mathaudit.audit.links import HOLDS, OPEN, WIDENED, Link, is_widened, ticks_to_prove
from mathaudit.documents.citations import Library
from mathaudit.documents.claim import Claim
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.tree import num
from mathaudit.kernel.binding import declared_in, implication, in_parts
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

ABSURD = Relation("==", num(0), num(1))
_SETTLED = (Verdict.PROVED, Verdict.REFUTED)
_WEAKEST_FIRST = ("error", "refuted", "undecided", "supported", "proved")
_CONTRADICTION_TICKS = 100_000
_UNSETTLED = Outcome(
    Verdict.UNDECIDED, "its argument", {"summary": "It was checked only against what it cites."}
)


def to_run(claim: Claim, library: Library) -> Claim:
    """The claim with the check that does all that it calls for."""
    if claim.source:
        return replace(claim, check=_Tried(claim))
    if claim.frame:
        statement = claim.statement or Statement(())
        return replace(claim, statement=statement, check=_Argued(claim, library))
    return claim


@dataclass(frozen=True)
class _Tried:
    """What is cited is `assumed`, unless trying it settles it."""

    claim: Claim

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        source = f"Taken from {self.claim.source.rstrip('.')}."
        yield Outcome(Verdict.ASSUMED, "cited", {"summary": source})
        for outcome in self._trials(statement, settings):
            is_general = not (self.claim.exists or self.claim.instances)
            is_proved = outcome.verdict == Verdict.PROVED and is_general
            if is_proved or outcome.verdict in (Verdict.REFUTED, Verdict.ERROR):
                yield outcome
                continue
            held = outcome.verdict != Verdict.UNDECIDED
            evidence = {key: v for key, v in outcome.evidence.items() if key != "no_proof"}
            evidence |= {"summary": source, "tried": outcome.evidence["summary"], "held": held}
            yield Outcome(Verdict.ASSUMED, "cited, and tried" if held else "cited", evidence)

    def _trials(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        claim = self.claim
        if not claim.instances:
            yield from _alone(claim, statement, settings)
            return
        outcomes = []
        for facts, conclusions in claim.instances:
            if facts.links:
                *_, met = _alone(claim, facts, settings)
                if met.verdict == Verdict.REFUTED:
                    summary = f"An instance misses the hypotheses. {met.evidence['summary']}"
                    yield Outcome(Verdict.ERROR, met.method, {"summary": summary})
                    return
            outcomes.append(list(_alone(claim, conclusions, settings))[-1])
        weakest = _weakest(outcomes)
        summary = f"On {len(outcomes)} instance(s): {weakest.evidence['summary']}"
        yield replace(weakest, evidence=weakest.evidence | {"summary": summary})


@dataclass(frozen=True)
class _Argued:
    """The verdict is that on the statement by itself; `chains` adds what the link makes of it."""

    claim: Claim
    library: Library

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        claim, own = self.claim, _UNSETTLED
        assert claim.frame
        # With facts, the link has fewer hypotheses than the statement, and they are asked apart.
        is_plain = bool(statement.links) and not claim.frame.facts
        if claim.check or (is_plain and claim.origin == "reviewer"):
            for own in _alone(claim, statement, settings):
                yield own
        link = Link.of(claim, self.library)
        record = link.check(settings, own if is_plain and own.verdict in _SETTLED else None)
        if record["status"] != HOLDS and is_plain and own is _UNSETTLED and settings.thorough:
            *_, own = _alone(claim, statement, settings)
        if record["status"] == HOLDS and not claim.of and _is_empty(statement, own):
            why = "The hypotheses contradict each other, so they prove nothing."
            record |= {"status": OPEN, "unmet": [{"status": OPEN, "for": None, "why": why}]}
        if (printed := Link.of(claim, self.library, repaired=False)).uses != link.uses:
            record["as_printed"] = printed.check(settings)
        if errors := [unmet["why"] for unmet in record["unmet"] if "error" in unmet]:
            own = Outcome(Verdict.ERROR, "the check failed", {"summary": errors[0]})
        yield replace(own, evidence={**own.evidence, "argument": record})


def _is_empty(statement: Statement, own: Outcome) -> bool:
    if own.verdict in (Verdict.PROVED, Verdict.SUPPORTED):
        return False
    return ticks_to_prove(replace(statement, links=(ABSURD,)), _CONTRADICTION_TICKS) is not None


def _alone(claim: Claim, statement: Statement, settings: Settings) -> Iterator[Outcome]:
    """The claim's own check. Conclusions that hold for all of something are taken one by one."""
    parts = in_parts(statement.links)
    if len(parts) == 1:
        yield from _part(claim, statement, parts[0], settings)
        return
    shared = replace(settings, error_level=settings.error_level / len(parts))
    outcomes = [list(_part(claim, statement, goals, shared))[-1] for goals in parts]
    yield _weakest(outcomes)


def _weakest(outcomes: Sequence[Outcome]) -> Outcome:
    weakest = min(outcomes, key=lambda outcome: _WEAKEST_FIRST.index(outcome.verdict))
    return replace(weakest, evidence={k: v for k, v in weakest.evidence.items() if k != "link"})


def _part(
    claim: Claim, statement: Statement, goals: Sequence[Relation], settings: Settings
) -> Iterator[Outcome]:
    """A step inherits much that it has no use for; but a witness must meet all of it."""
    check = claim.check or Engine()
    parts = goals, declared_in(statement), statement.given, statement.notation
    near, whole = implication(*parts), implication(*parts, whole=True)
    for outcome in check.stages(near, settings):
        if outcome.verdict == Verdict.REFUTED and is_widened(goals, statement.quantities):
            yield Outcome(Verdict.UNDECIDED, outcome.method, {"summary": WIDENED})
            return
        if outcome.verdict == Verdict.REFUTED and near.given != whole.given:
            yield from check.stages(whole, settings)
            return
        yield outcome
