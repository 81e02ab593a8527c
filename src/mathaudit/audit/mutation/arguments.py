"""Mutants of an argument. Each takes something away, and a link that needs it must stop holding.

What can be taken away unnoticed is slack. That is a finding about the argument, and no fault.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from mathaudit.audit.arguments import ABSURD
from mathaudit.audit.links import Link, Prover, ticks_to_prove
from mathaudit.audit.records import Record, relations_latex
from mathaudit.audit.runner import run_claims
from mathaudit.documents.citations import Library, Use
from mathaudit.documents.claim import Claim
from mathaudit.evidence.comparison import OPPOSITE
from mathaudit.formula.sizes import sizes_of
from mathaudit.formula.statement import Quantity, Relation, Statement
from mathaudit.formula.text import is_bare, relation_text
from mathaudit.formula.tree import call, num
from mathaudit.kernel.binding import canonical, declared_in, implication, in_parts
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

Links = dict[str, Link]

# A mutant gets the work that the unaltered link took, and this much more. Without an idle
# hypothesis a proof is seldom longer, and a search that is bound to fail is the main cost.
_SPARE_TICKS = 20_000


class _Allowance:
    """For each link, a prover that knows the unaltered link's proofs and works about as hard."""

    def __init__(self, links: Links) -> None:
        self._links, self._most = links, dict[str, int]()
        self._known: set[Statement] = set()

    def prover(self, id: str) -> Prover:
        def recording(statement: Statement) -> bool:
            ticks = 0 if statement in self._known else ticks_to_prove(statement)
            if ticks is not None:
                self._known.add(statement)
                self._most[id] = max(self._most[id], ticks)
            return ticks is not None

        if id not in self._most:
            self._most[id] = 0
            self._links[id].holds(recording)
        most = self._most[id] + _SPARE_TICKS
        return lambda s: s in self._known or ticks_to_prove(s, most) is not None


def in_plain_parts(claim: Claim) -> list[Claim]:
    """A claim as its own check meets it, for the mutants of its formulas."""
    statement = claim.instances[0][1] if claim.instances else claim.statement
    if not (statement and (claim.frame or claim.source)):
        return [claim]
    rest = declared_in(statement), statement.given, statement.notation
    parts = (implication(goals, *rest) for goals in in_parts(statement.links))
    return [replace(claim, statement=part) for part in parts]


def mutate_arguments(
    claims: Sequence[Claim],
    library: Library,
    settings: Settings,
    timeout: float,
    only: Collection[str] | None = None,
) -> list[Record]:
    """The mutants of claims whose links hold; with `only`, of those statements and their uses."""
    links = {claim.id: Link.of(claim, library) for claim in claims}
    cited = {one.name: one for link in links.values() for one in link.uses if not one.is_fact}
    # What one step cites by name, the conclusion's draw on every step need not be tried without.
    named = {c.name for claim in claims for c in claim.citations if not c.if_it_fits}
    work = _Allowance(links)

    def is_chosen(name: str) -> bool:
        return only is None or name in only

    def of_step(claim: Claim) -> Iterator[Record]:
        link = links[claim.id]
        if is_chosen(claim.id):
            yield from _negated(link, work.prover(claim.id), is_step=bool(claim.of))
        for citation, use in zip(claim.citations, link.uses, strict=True):
            is_covered = citation.if_it_fits and citation.name in named
            if is_chosen(use.name) and use.gives and not (use.obtains or is_covered):
                yield _without_citation(claim.id, link, use, work)
        if is_chosen(claim.id) and not claim.of:
            yield from _without_hypotheses(claim, links, work)

    jobs = [(claim.id, partial(of_step, claim)) for claim in claims]
    loosened = (name for name in cited if name in named and is_chosen(name))
    jobs += [(name, partial(_weakened, name, links, work)) for name in loosened]
    runs = [Claim(id, Statement(()), _Job(job)) for id, job in jobs]
    mutants = []
    for run, outcome in zip(runs, run_claims(runs, settings, timeout), strict=True):
        unfinished = _mutant("argument", "its argument was altered", "", "survived", "")
        unfinished["why"] = outcome.evidence.get("summary", "")
        mutants += [{"claim": run.id, **m} for m in outcome.evidence.get("mutants", [unfinished])]
    return mutants


@dataclass(frozen=True)
class _Job:
    """Proofs are sought in the worker, under its time limit."""

    mutants: Callable[[], Iterator[Record]]

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        yield Outcome(Verdict.UNDECIDED, "", {"mutants": list(self.mutants())})


def _mutant(kind: str, change: str, latex: str, fate: str, why: str) -> Record:
    return {"kind": kind, "change": change, "statement": latex, "fate": fate, "why": why}


def _judged(
    kind: str, change: str, latex: str, altered: Links, slack: str, work: _Allowance
) -> Record:
    if opened := next(
        (id for id, link in altered.items() if not link.holds(work.prover(id))), None
    ):
        return _mutant(kind, change, latex, "caught", f"The link at {opened} is no longer proved.")
    return _mutant(kind, change, latex, "slack", slack)


def _without_citation(id: str, link: Link, use: Use, work: _Allowance) -> Record:
    rest = replace(link, uses=tuple(one for one in link.uses if one is not use))
    change, latex = f"the citation of {use.name} was dropped", _latex(link, use.gives)
    return _judged("citation", change, latex, {id: rest}, "It holds without.", work)


def _negated(link: Link, proves: Prover, is_step: bool) -> Iterator[Record]:
    """If the opposite followed too, what is cited would be contradictory, or a rule unsound."""
    if not (link.goals and (goal := link.goals[-1]).names()):
        return  # the end of a proof by contradiction
    statement = link.implication([goal], link.uses)
    (goal,) = statement.links
    kinds = {q.name: q for q in declared_in(statement) if isinstance(q, Quantity)}
    is_shaped = sizes_of(goal.left, kinds) or sizes_of(goal.right, kinds)
    opposite = ABSURD if is_shaped else replace(goal, op=OPPOSITE[goal.op])
    fate, why = "caught", "It does not follow."
    if proves(replace(statement, links=(opposite,))):
        if is_step and proves(link.implication([opposite], ())):
            return  # a step that supposes its opposite is a proof by contradiction too
        fate, why = "survived", "It follows as well, so what the step cites is contradictory."
    yield _mutant("formula", "the conclusion was negated", _latex(link, [opposite]), fate, why)


def _without_hypotheses(claim: Claim, links: Links, work: _Allowance) -> Iterator[Record]:
    """Slack is claimed only of a proof all of whose links are at hand, and hold."""
    frame = claim.frame
    assert frame
    inside = {id: link for id, link in links.items() if frame in link.frame.levels()}
    if not all(id in inside for id in claim.steps):
        return
    assumed = {relation_text(given)[:80]: (given,) for given in frame.given} | {**frame.facts}
    for name, relations in assumed.items():
        altered = {
            id: _lacking(link, name, relations)
            for id, link in reversed(inside.items())
            if name not in frame.facts or _draws_on(link, name, relations)
        }
        change, latex = f"the hypothesis {name} was dropped", _latex(links[claim.id], relations)
        yield _judged("hypothesis", change, latex, altered, "No link of the proof needs it.", work)


def _draws_on(link: Link, name: str, fact: Sequence[Relation]) -> bool:
    needs = {canonical(need) for one in link.uses for need in one.needs}
    is_cited = any(one.is_fact and one.name == name for one in link.uses)
    return is_cited or not needs.isdisjoint(map(canonical, fact))


def _lacking(link: Link, name: str, relations: Sequence[Relation]) -> Link:
    frame = replace(
        link.frame,
        given=tuple(given for given in link.frame.given if given not in relations),
        facts={other: fact for other, fact in link.frame.facts.items() if other != name},
    )
    uses = tuple(one for one in link.uses if not (one.is_fact and one.name == name))
    return replace(link, frame=frame, uses=uses)


def _weakened(name: str, links: Links, work: _Allowance) -> Iterator[Record]:
    """Each bound of a cited statement is loosened, which leaves it true."""

    def weaker(use: Use) -> Use:
        return use._replace(gives=tuple(map(_loosened, use.gives))) if use.name == name else use

    altered = {id: replace(link, uses=tuple(map(weaker, link.uses))) for id, link in links.items()}
    altered = {id: link for id, link in altered.items() if link.uses != links[id].uses}
    if altered:
        first = next(iter(altered.values()))
        latex = _latex(first, next(one.gives for one in first.uses if one.name == name))
        slack = "Every link of this file that cites it holds with less."
        yield _judged("statement", "its bound was loosened", latex, altered, slack, work)


def _loosened(relation: Relation) -> Relation:
    if relation.op in ("==", "!=") or is_bare(relation):
        return relation
    room = call("add", call("abs", relation.right), num(1))
    right = call("add" if relation.op in ("<", "<=") else "sub", relation.right, room)
    return replace(relation, right=right)


def _latex(link: Link, relations: Sequence[Relation]) -> str:
    return relations_latex(relations, link.notation)
