"""Checking one link: that a step meets the conditions of what it cites, and follows from it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from mathaudit.audit.any_dimension import by_algebra
from mathaudit.audit.engine import follows, is_on_reals
from mathaudit.audit.procedure import proof_on_reals
from mathaudit.documents.citations import Library, Use, use
from mathaudit.documents.claim import Claim
from mathaudit.documents.frames import Frame
from mathaudit.formula.chance import is_random
from mathaudit.formula.latex import domain_latex
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import relation_text
from mathaudit.kernel.binding import (
    Declared,
    canonical,
    free_names,
    implication,
    in_parts,
    random_names,
)
from mathaudit.kernel.skeleton import skeleton
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.statements import prove

Record = dict[str, Any]
Prover = Callable[[Statement], bool]

HOLDS, FAILS, OPEN = "holds", "fails", "open"
_AT_HAND = Outcome(Verdict.PROVED, "as cited", {"summary": "It is among what is cited or assumed."})
WIDENED = "It fails without its random conditions, and no proof can use those."
_MOST_DELIVERED_SHOWN = 6
_QUICK = Settings(thorough=False)


@lru_cache(maxsize=4096)
def _decided(statement: Statement, settings: Settings) -> Outcome:
    """Unless `thorough`, only a proof is sought. A theorem's steps share many of their needs."""
    if not is_on_reals(statement):
        if chained := _by_chaining(statement):
            return chained
        outcome = by_algebra(statement, settings.thorough)
        if outcome.verdict != Verdict.PROVED:
            outcome = _by_chaining(statement, at_length=True) or outcome
        if outcome.verdict == Verdict.PROVED or not settings.thorough:
            return outcome
    *_, outcome = follows(statement, settings)
    return outcome


def _by_chaining(statement: Statement, at_length: bool = False) -> Outcome | None:
    outlines = dict.fromkeys(skeleton(statement, whole_sides) for whole_sides in (True, False))
    for chained in outlines:
        if chained and is_on_reals(chained):
            near = implication(chained.links, chained.variables, chained.given, chained.notation)
            if proof := proof_on_reals(near, at_length):
                return proof
    return None


def proved(statement: Statement) -> bool:
    return _decided(statement, _QUICK).verdict == Verdict.PROVED


def ticks_to_prove(statement: Statement, most: int | None = None) -> int | None:
    """The work that its proof in any dimension takes, or None if `most` does not suffice."""
    if is_on_reals(statement):
        return 0 if proof_on_reals(statement, at_length=not most) else None
    if _by_chaining(statement):
        return 0
    if (attempt := prove(statement, most)).proved:
        return attempt.ticks
    return 0 if not most and _by_chaining(statement, at_length=True) else None


def is_widened(goals: Sequence[Relation], declared: Sequence[Declared]) -> bool:
    """`implication` leaves out a random condition or range, so it may fail though they hold."""
    limits = (part for goal in goals for part in (*goal.every, *goal.when))
    return any(is_random(f, random_names(declared)) for part in limits for f in part.formulas())


@dataclass(frozen=True)
class Link:
    """The `goals` of a step, in a frame, with what it cites."""

    goals: tuple[Relation, ...]
    frame: Frame
    uses: tuple[Use, ...]
    notation: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, claim: Claim, library: Library, repaired: bool = True) -> Link:
        """Unless `repaired`, a claim whose erratum has no kind yet is taken as printed."""
        frame = claim.argued_in
        assert frame
        uses = []
        for citation in claim.citations:
            erratum = library[citation.name].erratum if citation.name in library else None
            uses.append(use(citation, frame, library, repaired or bool(erratum and erratum.kind)))
        notation = {name: tex for one in uses for name, tex in one.notation.items()}
        goals = claim.statement.links if claim.statement else ()
        return cls(goals, frame, tuple(uses), notation | {**frame.setting.notation})

    def premises(self, uses: Iterable[Use]) -> list[Relation]:
        return [*self.frame.given, *(r for one in uses if not one.obtains for r in one.gives)]

    def implication(self, goals: Sequence[Relation], uses: Iterable[Use]) -> Statement:
        return implication(goals, self.frame.declared, self.premises(uses), self.notation)

    def check(self, settings: Settings, alone: Outcome | None = None) -> Record:
        """`alone` is the verdict on the step with nothing cited, if that settles it."""
        unmet = list(self._unmet(settings if settings.thorough else _QUICK))
        derived = [(self.goals, alone)] if alone else self._derive(settings)
        for goals, outcome in derived:
            if isinstance(failing := outcome.evidence.get("link"), int):
                goals = goals[failing - 1 : failing]
            if outcome.verdict != Verdict.PROVED:
                unmet += [self._shortfall(None, goal, outcome, self.uses) for goal in goals]
        outcome = derived[0][1]
        statuses = {shortfall["status"] for shortfall in unmet}
        return {
            "status": FAILS if FAILS in statuses else OPEN if unmet else HOLDS,
            "cites": [
                {"id": one.name, "fact": one.is_fact, "gives": self._latex(one.gives)}
                for one in self.uses
                if one.gives
            ],
            "conditions": sum(len(one.needs) for one in self.uses),
            "unmet": unmet,
            "rests_on": list(dict.fromkeys(one.name for one in self.uses if not one.is_fact)),
            "method": outcome.method,
            "evidence": outcome.evidence if outcome.verdict == Verdict.PROVED else {},
        }

    def holds(self, proves: Prover = proved) -> bool:
        if self._waiting(proves):
            return False
        return all(proves(self.implication(part, self.uses)) for part in self._parts())

    def _parts(self) -> list[tuple[Relation, ...]]:
        at_hand = set(map(canonical, self.premises(self.uses)))
        return in_parts([goal for goal in self.goals if canonical(goal) not in at_hand])

    def _derive(self, settings: Settings) -> list[tuple[tuple[Relation, ...], Outcome]]:
        """Whether each group of goals follows, once all that is cited has been delivered."""
        derived = [(p, _decided(self.implication(p, self.uses), settings)) for p in self._parts()]
        return derived or [(self.goals, _AT_HAND)]

    def _waiting(self, proves: Prover = proved) -> dict[int, list[Relation]]:
        """The citations whose needs are not all met, by their places in `uses`.

        A citation delivers only once its own needs are met, so none can lean on itself.
        """
        waiting = {k: list(one.needs) for k, one in enumerate(self.uses)}

        def advance(search: bool) -> bool:
            delivered = self._delivered(waiting)
            at_hand = set(map(canonical, [*self.frame.hypotheses, *self.premises(delivered)]))
            for k, needs in waiting.items():
                needs[:] = [need for need in needs if canonical(need) not in at_hand]
                while search and needs and proves(self.implication(needs[:1], delivered)):
                    del needs[0]
                if not needs:
                    del waiting[k]
                    return True
            return False

        while advance(search=False) or advance(search=True):
            pass
        return waiting

    def _delivered(self, waiting: Collection[int]) -> list[Use]:
        return [one for k, one in enumerate(self.uses) if k not in waiting]

    def _unmet(self, settings: Settings) -> Iterator[Record]:
        waiting = self._waiting()
        delivered = self._delivered(waiting)
        for k, needs in waiting.items():
            # With facts left uncited a witness need not be a true counterexample, so it must also
            # satisfy what the other citations would deliver.
            against = self._delivered([k]) if self.frame.facts else delivered
            for need in needs:
                if not proved(self.implication([need], delivered)):
                    uses = against if settings.thorough else delivered
                    outcome = _decided(self.implication([need], uses), settings)
                    yield self._shortfall(self.uses[k].name, need, outcome, uses)

    def _shortfall(
        self, cited: str | None, need: Relation, outcome: Outcome, uses: Sequence[Use]
    ) -> Record:
        """What was needed, for the use of `cited` or as the step itself, and what was delivered."""
        near = [r for r in reversed(self.premises(uses)) if free_names(r) & free_names(need)]
        delivered = near[:_MOST_DELIVERED_SHOWN][::-1]
        why = outcome.evidence.get("no_proof") or outcome.evidence.get("summary", "")
        is_refuted = outcome.verdict == Verdict.REFUTED
        if is_refuted and is_widened([need], self.frame.declared):
            is_refuted, why = False, WIDENED
        if outcome.verdict == Verdict.PROVED:
            why = "It follows only from another citation, whose own conditions are not met."
        return {
            "status": FAILS if is_refuted else OPEN,
            "for": cited,
            "needed": self._latex([need])[0],
            "delivered": self._latex(delivered),
            "text": {
                "needed": relation_text(need),
                "delivered": list(map(relation_text, delivered)),
            },
            "why": outcome.evidence["summary"] if is_refuted else why,
            **({"witness": outcome.evidence.get("witness", {})} if is_refuted else {}),
            **({"error": True} if outcome.verdict == Verdict.ERROR else {}),
        }

    def _latex(self, relations: Iterable[Relation]) -> list[str]:
        return domain_latex(Statement((), given=tuple(relations), notation=self.notation))
