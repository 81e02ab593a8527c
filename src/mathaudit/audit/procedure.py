"""The decision procedure: look for a counterexample, then for a proof, then look harder."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

from mathaudit.evidence import second_opinion
from mathaudit.evidence.trials import Trials
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import to_text
from mathaudit.kernel import claims
from mathaudit.kernel.elementary import Condition
from mathaudit.kernel.limits import Divergent, Doubtful
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.terms import Undefined, Unsupported
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.definedness import (
    conditions_by_sign,
    for_existence,
    limiting_parts,
    undefined_place,
)
from mathaudit.search.hunt import until_stuck
from mathaudit.search.proof_text import steps_evidence
from mathaudit.search.prover import Prover
from mathaudit.search.roots import is_confirmed, nearby, roots
from mathaudit.search.sampling import Point, points
from mathaudit.search.suprema import supremum
from mathaudit.search.text import counted, goal_text, term_text
from mathaudit.search.witnesses import belongs, fails, obstacle_text, place_text, witness

FIRST_UNITS = 10_000
FURTHER_UNITS = 120_000
MAX_CONFIRMATIONS = 6
DOUBTED = "sample points, which suggest that it fails"
_NO_PROOF = "no proof was found"


@dataclass(frozen=True)
class Decide:
    """Prove or refute a scalar statement. `room` adds the supremum of its left side."""

    room: bool = False

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        for outcome in on_reals(statement, settings):
            yield outcome
        if self.room and outcome.verdict != Verdict.ERROR:
            found = supremum(statement.links[0].left, statement.variables, statement.given)
            evidence = outcome.evidence | {"supremum": found.as_evidence()}
            yield Outcome(outcome.verdict, outcome.method, evidence)


def on_reals(
    statement: Statement, settings: Settings, implication: bool = False
) -> Iterator[Outcome]:
    """An `implication` may have no point in its domain, and its proof is looked for first."""
    if statement.quantities or any(hypothesis.every for hypothesis in statement.given):
        yield _undecided("The decision procedure takes statements on real numbers only.")
        return
    try:
        attempt = _Attempt(statement, settings)
    except Unsupported as error:
        yield _undecided(f"The domain cannot be read: {error}.")
        return
    yield from attempt.stages(implication)


def proof_on_reals(statement: Statement, at_length: bool = False) -> Outcome | None:
    """A proof of an implication and nothing else; unless `at_length`, only one that comes soon."""
    try:
        return _Attempt(statement, Settings(thorough=False)).proved(
            0 if at_length else FURTHER_UNITS
        )
    except Unsupported:
        return None


def _undecided(summary: str, **evidence: Any) -> Outcome:
    return Outcome(Verdict.UNDECIDED, "decision procedure", {"summary": summary, **evidence})


def _doubted(summary: str) -> Outcome:
    return Outcome(Verdict.UNDECIDED, DOUBTED, {"summary": summary})


class _Attempt:
    def __init__(self, statement: Statement, settings: Settings) -> None:
        self.statement, self.settings = statement, settings
        self.region, _ = claims.domain(statement)
        self.prover = Prover(FIRST_UNITS + FURTHER_UNITS)
        self.confirmations = MAX_CONFIRMATIONS
        self.unconfirmed: Point = {}
        self.obstacle: Unsupported | None = None
        self.obligations: claims.Obligations | None = None
        try:
            self.obligations = claims.to_hold(statement)
        except Unsupported as error:
            self.obstacle = error

    @cached_property
    def trials(self) -> list[Trials]:
        return [Trials(self.statement, link, self.region) for link in self.statement.links]

    def stages(self, implication: bool) -> Iterator[Outcome]:
        if implication and (proof := self.proved(FURTHER_UNITS)):
            yield self._cross_checked(proof) if self._is_cheap_to_evaluate() else proof
            return
        if refutation := self._refutation((t.link, t.quick()) for t in self.trials):
            yield refutation
            return
        if not self._has_a_point():
            yield _undecided("No point of the domain was found; the hypotheses may be impossible.")
            if implication and (outcome := self.proved(0) or self._refuted(deep=True)):
                yield outcome
            return
        conditions = self.obligations.conditions if self.obligations else []
        undefined = undefined_place(self.region, conditions, deep=False)
        yield self._unsettled(undefined)
        outcome = (None if undefined else self.proved(FURTHER_UNITS)) or self._refuted(deep=True)
        if not outcome and not undefined:
            unmet = [c for c in conditions if not self.prover.has_proved(c.goal)]
            undefined = self._known_gap() or undefined_place(self.region, unmet, deep=True)
        if not outcome and not undefined:
            yield self._unsettled(None)
            outcome = self.proved(0) or self._refuted(deep=False)
        if not outcome and not undefined:
            outcome = self._refutation((t.link, t.to_the_ends()) for t in self.trials)
            for trials in self.trials:
                trials.ask_mpmath(self.settings.digits)
        yield self._cross_checked(outcome or self._unsettled(undefined))

    def _has_a_point(self) -> bool:
        return (
            any(belongs(self.statement, point) for point in points(self.region, 8))
            or any(is_confirmed(self.statement, root) for root in roots(self.region))
            or any(belongs(self.statement, point) for point in points(self.region, 400, True)[:8])
        )

    def _is_cheap_to_evaluate(self) -> bool:
        return not limiting_parts(self.statement) and len(self.region.facts) <= 3

    def _cross_checked(self, outcome: Outcome) -> Outcome:
        if outcome.verdict != Verdict.PROVED or not self.settings.thorough:
            return outcome
        return second_opinion.of_proof(outcome, self.statement, self.region, self.settings)

    def _refuted(self, deep: bool) -> Outcome | None:
        suspects, self.prover.budget.suspects = self.prover.budget.suspects, []
        found = self._refutation((t.link, t.further(suspects, deep)) for t in self.trials)
        return found or (self._refuted_at_a_root() if deep else None)

    def _refuted_at_a_root(self) -> Outcome | None:
        """The rounded root is what gets printed, so the link must fail there too."""
        bare = replace(self.statement, given=())
        for root, link in product(roots(self.region), self.statement.links):
            if fails(bare, link, nearby(root)) and is_confirmed(self.statement, root, link):
                note = f"The witness is a root of {term_text(root.equation)}, rounded here. "
                return self._refuted_at(link, nearby(root), note)
        return None

    def _refutation(self, found: Iterable[tuple[Relation, Iterable[Point]]]) -> Outcome | None:
        for link, candidates in found:
            for point in until_stuck(candidates):
                if fails(self.statement, link, point):
                    return self._refuted_at(link, point)
                if point and belongs(self.statement, point):
                    self.unconfirmed = point
                self.confirmations -= 1
                if self.confirmations < 0:
                    break
        return None

    def _refuted_at(self, link: Relation, point: Point, note: str = "") -> Outcome:
        found = witness(link, point)
        where = f"At {place_text(point)} the" if point else "The"
        summary = (
            f"{note}{where} left side is {found['left']} and the right side is {found['right']}"
        )
        if "difference" in found:
            summary += f"; they differ by {found['difference']}"
        evidence: dict[str, Any] = {"summary": f"{summary}, so {link.op} fails.", "witness": found}
        if len(self.statement.links) > 1:
            evidence["link"] = self.statement.links.index(link) + 1
        return Outcome(Verdict.REFUTED, "witness confirmed exactly or by enclosure", evidence)

    def proved(self, reserve: int) -> Outcome | None:
        if self.obligations is None:
            return None
        proofs: list[Proof] = []
        for goal in self.obligations.all:
            if (proof := self.prover.prove(goal, reserve)) is None:
                return None
            proofs.append(proof)
        if not self.obligations.are_met(proofs):
            raise AssertionError("a proof does not meet the obligations of its statement")
        main = proofs[len(self.obligations.conditions) :]
        count = len({c.goal for c in self.obligations.conditions if c.goal.term.free})
        opening = [f"Defined on the whole domain: {counted(count, 'condition')} proved."]
        steps = steps_evidence(self.statement, main, self.settings.thorough, opening * bool(count))
        summary = "Holds on the whole domain." if self.statement.variables else "Holds exactly."
        method = "exact algebra and ball arithmetic"
        return Outcome(Verdict.PROVED, method, {"summary": summary, **steps})

    def _unsettled(self, undefined: str | None) -> Outcome:
        if undefined := undefined or self._known_gap():
            return _undecided(f"Not proved, since {undefined}.", undefined=undefined)
        if dissent := next((t.dissent for t in self.trials if t.dissent), None):
            return _doubted(f"{dissent}, but no witness could be confirmed.")
        if self.unconfirmed:
            where = place_text(self.unconfirmed)
            return _doubted(f"It seems to fail at {where}, but that could not be confirmed.")
        if doubt := next((t.doubt for t in self.trials if t.doubt), None):
            return _doubted(f"{doubt}, and {self._what_is_missing()}.")
        if not all(trials.held for trials in self.trials):
            return _undecided(f"No value could be computed, and {self._what_is_missing()}.")
        weakest = min(self.trials, key=lambda trials: trials.held)
        held = f"Held at {counted(weakest.held, 'point')} {weakest.precision}"
        if doubt := self._doubt_of_existence():
            return _undecided(f"{held}, but {doubt}.")
        # A doubt raised in translating the whole domain at once has just been laid to rest.
        missing = _NO_PROOF if isinstance(self.obstacle, Doubtful) else self._what_is_missing()
        summary = f"{held}; {missing}."
        return Outcome(Verdict.SUPPORTED, "sample points", {"summary": summary})

    def _doubt_of_existence(self) -> str | None:
        """Sample points cannot show that a limit, an integral or a series exists everywhere."""
        if not (parts := limiting_parts(self.statement)):
            return None
        try:
            known = self.obligations
            conditions = (
                known.conditions if known else conditions_by_sign(self.statement, self.region)
            )
        except Unsupported:
            return f"there is no proof: {obstacle_text(self.obstacle)}"
        needed = for_existence(conditions, parts)
        unmet = (c for c in needed if not self.prover.prove(c.goal, FURTHER_UNITS))
        return next(map(_not_shown, unmet), None)

    def _known_gap(self) -> str | None:
        """A place without a value that came to light while translating the formula."""
        if isinstance(self.obstacle, Divergent):
            return obstacle_text(self.obstacle)
        if isinstance(self.obstacle, Undefined):
            return f"it has no value: {self.obstacle}"
        return next((trials.blank for trials in self.trials if trials.blank), None)

    def _what_is_missing(self) -> str:
        if self.obligations is None:
            return f"there is no proof: {obstacle_text(self.obstacle)}"
        unmet = (c for c in self.obligations.conditions if not self.prover.has_proved(c.goal))
        return next(map(_not_shown, unmet), _NO_PROOF)


def _not_shown(condition: Condition) -> str:
    formula = to_text(condition.source)[:80]
    return f"{formula} is not shown to be defined ({goal_text(condition.goal)})"
