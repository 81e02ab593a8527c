"""The order in which things are tried for a goal with a theory."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from flint import fmpq

from mathaudit.formula.statement import Relation
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
)
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.rules.structured import logic, totals
from mathaudit.kernel.structured.abstraction import is_plain, outer_atoms, tightened
from mathaudit.kernel.structured.atoms import is_builtin, is_predicate, nodes
from mathaudit.kernel.structured.theory import trimmed
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    linear,
    powers,
    summands,
)
from mathaudit.search.prover import Prover
from mathaudit.search.structured import inverses, knowledge
from mathaudit.search.structured.as_reals import with_the_reals
from mathaudit.search.structured.forms import forms_of
from mathaudit.search.structured.knowing import is_known
from mathaudit.search.structured.linear import by_facts
from mathaudit.search.structured.matching import functions_in, heads, instances, owner, slots
from mathaudit.search.structured.moments import has_moment, stated
from mathaudit.search.structured.plans import AT_ONCE, QUICK, SIDE, Effort, Fact, Search, remembered
from mathaudit.search.structured.rewriting import (
    BARE,
    LIGHT,
    Mode,
    has_rules,
    simplest,
    through,
)
from mathaudit.search.structured.termwise import under_totals

_UNITS_OF_THE_REALS = 200_000


def solve(search: Search, goal: Goal, effort: Effort) -> Proof | None:
    if goal.region.theory is None:
        prover: Prover = search.kept.setdefault(Prover, Prover(_UNITS_OF_THE_REALS))
        return prover.prove(goal, max(prover.budget.left - effort.reals, 0))
    if goal.term.size < 60 and is_plain(*goal):
        return Proof(logic.plainly(goal, ()), ())
    if (number := _ground(search).get(goal[:2])) is not None:
        return Proof(logic.by_hypothesis(goal, number, ()), ())
    if is_builtin(goal.term, "det"):
        first = next((part for part in nodes(goal.term.args[0]) if part.op == "app"), ONE)
        if proof := search.justify(Fact(goal, totals.invertible, (first,))):
            return proof
    if (region := trimmed(goal.region, goal.term.free)) != goal.region:
        return search.justify(Fact(goal, logic.weakened, (region,), (), effort))
    tactics = _OF_PREDICATES if is_predicate(goal.term) and goal.signs == POSITIVE else _TACTICS
    for tactic in tactics[: 1 if effort.depth < 0 else None]:
        with suppress(Unsupported):
            for plan in tactic(search, goal, effort):
                if proof := search.justify(plan):
                    return proof
    return None


@remembered({})
def _ground(search: Search) -> dict[tuple[Term, int], int]:
    hypotheses = enumerate(search.theory.hypotheses)
    return {(h.term, h.signs): k for k, h in hypotheses if not (h.bound or h.provisos)}


def _at_once(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """By the normal form, or as a sum of multiples of facts."""
    for mode, simple in forms_of(search, goal):
        if goal.signs == NONZERO and (
            fact := knowledge.sign_fact(search, simple.term, goal.region, mode)
        ):
            yield through(search, goal, mode, knowledge.plain(*simple, fact))
        if simple.term.op != "num" or is_plain(*simple):
            yield through(search, goal, mode, Fact(simple, logic.plainly, ((),)))
        if plan := _linear(search, simple, goal.term, mode, 0, search.nesting):
            yield through(search, goal, mode, plan)


def _of_predicate(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    if goal.signs == POSITIVE and goal.term.op in ("moment", "known"):
        yield from (has_moment if goal.term.op == "moment" else is_known)(search, goal)
    for mode, simple in forms_of(search, goal):
        for fact in stated(search, simple.term, goal.region, mode):
            if fact.goal[:2] == simple[:2]:
                same = Fact(simple, logic.combined, ([(fmpq(1), fact.term, fact.signs)],), (fact,))
                yield through(search, goal, mode, same)
    yield from _by_congruence(search, goal, SIDE)


def _on_the_diagonal(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    simple = simplest(
        search, goal.term, goal.region, LIGHT if has_rules(search, goal.term) else BARE
    )
    deltas = [part for part in _evaluated(simple) if (part.op, part.data) == ("ind", "==")]
    if goal.signs == NIL and deltas and len(goal.region.facts) < 3:
        yield Fact(goal, logic.by_signs, (deltas[0].args[0], (NIL, NONZERO)), (), effort)


def _by_facts(search: Search, goal: Goal, effort: Effort, reach: int = 1) -> Iterator[Fact]:
    for mode, simple in forms_of(search, goal):
        if plan := _linear(search, simple, goal.term, mode, reach, search.nesting):
            yield through(search, goal, mode, plan)


def _by_summed_facts(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    if effort.depth and any(part.op in ("sum", "E") for part in outer_atoms(goal.term)):
        yield from _by_facts(search, goal, effort, 2)


@remembered(None)
def _linear(
    search: Search, goal: Goal, written: Term, mode: Mode, reach: int, nesting: int
) -> Fact | None:
    if goal.signs == NONZERO:
        return None
    return by_facts(search, goal, written, mode, reach)


def _not_zero(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    if goal.signs != NONZERO:
        return
    if is_builtin(goal.term, "det"):
        (matrix,) = goal.term.args
        for guess in inverses.guesses(search, matrix, goal.region):
            yield Fact(goal, totals.inverted, (matrix, guess, ONE, ONE))
        return
    if goal.term.op == "mul":
        facts = (Fact(Goal(base, NONZERO, goal.region), effort=effort) for base in goal.term.args)
        yield knowledge.plain(*goal, *facts)
    for side in (1, -1):
        hints = (ONE * side, POSITIVE if side > 0 else NEGATIVE, goal.term * side, POSITIVE)
        yield Fact(goal, logic.multiplied, hints, (), effort)


def _by_cases(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    if not effort.depth:
        return
    simple = simplest(search, goal.term, goal.region, Mode())
    kinks = [p for p in _evaluated(simple) if p.op in ("ind", "abs", "sign")]
    for kink in sorted(kinks, key=lambda part: (part.op != "ind", part.order))[:1]:
        cases: tuple[int, ...] = {"==": (NIL, NONZERO), ">": (POSITIVE, NONPOSITIVE)}.get(
            kink.data, (NONNEGATIVE, NEGATIVE)
        )
        cases = (NEGATIVE, NIL, POSITIVE) if kink.op == "sign" else cases
        # An indicator leaves the goal, so its cases need not count against the depth.
        yield Fact(
            goal,
            logic.by_signs,
            (kink.args[0], cases),
            (),
            effort if kink.op == "ind" and len(goal.region.facts) < 4 else effort.lower,
        )
    for top in (part for part in _evaluated(goal.term) if is_builtin(part, "maxover", "minover")):
        yield Fact(goal, totals.attained, (top,), (), effort.lower)
    both = goal._replace(term=simple + goal.term * 2)
    for term, signs in (
        _open_conditions(search, both)[:3] if effort is not SIDE and not search.nesting else ()
    ):
        rest = ANY & ~signs
        cases = (signs, rest) if rest != NONZERO else (signs, POSITIVE, NEGATIVE)
        yield Fact(goal, logic.by_signs, (term, cases), (), effort.lower)


def _evaluated(term: Term) -> list[Term]:
    """The subterms outside binders and expectations."""
    if term.op in ("E", "sum", "vec", "fn"):
        return []
    return list(dict.fromkeys([term, *(part for arg in term.args for part in _evaluated(arg))]))


def _open_conditions(search: Search, goal: Goal) -> list[tuple[Term, int]]:
    """The conditions of the hypotheses near the goal that are neither shown nor ruled out."""
    region, numbers, found = goal.region, [], []
    for number, given in enumerate(search.theory.hypotheses):
        terms = (given.term, *(proviso.term for proviso in given.provisos))
        is_near = any((functions_in(term) or heads(term)) & heads(goal.term) for term in terms)
        if (
            isinstance(given.source, Relation)
            and (given.source.when or given.source.every)
            and is_near
        ):
            numbers.append(number)
    facts = instances(search, numbers, slots(goal.term), region)
    for fact in sorted(facts, key=lambda fact: not fact.has_conditions):
        needs = fact.rule(fact.goal, *fact.hints).needs if fact.rule else ()
        need = next((need for need in needs if not search.prove(need, AT_ONCE)), None)
        if need and need.region == region:
            opposite = Goal(*tightened(need.term, ANY & ~need.signs, region), region)
            found += [] if search.prove(opposite, AT_ONCE) else [(need.term, need.signs)]
    return list(dict.fromkeys(found))


def _is_impossible(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    if goal.region.facts and goal.term is not ZERO:
        yield Fact(goal, logic.impossible, (), (), QUICK)


def _from_both_sides(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    hypotheses = (h for h in search.theory.hypotheses if not is_predicate(h.term))
    if goal.signs == NIL and (
        goal.region.facts
        or any(h.signs & POSITIVE for h in hypotheses)
        or not functions_in(goal.term)
    ):
        yield Fact(goal, logic.from_both_sides, (), (), QUICK)


def _by_squares(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    def squared(own: Goal) -> Iterator[Fact]:
        parts = summands(own.term)
        roots = [(m, c) for m, c in parts if any(k.q == 2 or b.op == "abs" for b, k in powers(m))]
        if roots and len(roots) <= 3 and own.term.size < 400:
            below = linear((m, c) for m, c in roots if c < 0)
            large = linear(roots) if below is ZERO else own.term - below
            yield Fact(own, logic.by_squares, (large,), (), effort.lower)

    if effort.depth and goal.signs in (NONNEGATIVE, POSITIVE):
        yield from squared(goal)
        for mode, simple in forms_of(search, goal):
            yield from (
                through(search, goal, mode, plan) for plan in squared(simple) if simple != goal
            )


def _by_congruence(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """One function stands twice, at arguments that are equal for a reason beyond rewriting."""
    if effort.depth < 2 or search.nesting:
        return
    region, mode = goal.region, Mode()
    simple = goal._replace(term=simplest(search, goal.term, region, mode))
    mine = [
        part for part in _evaluated(simple.term) if owner(part).op == "app" and owner(part).args
    ]
    facts = (
        stated(search, simple.term, region, mode)
        if is_predicate(goal.term)
        else knowledge.about(search, simple.term, region, mode)
    )
    theirs = [part for fact in facts for part in _evaluated(fact.term) if part not in mine]
    pairs = [
        (a, b)
        for a, b in [*combinations(mine, 2), *((a, b) for a in mine for b in theirs)]
        if (a.op, owner(a).data) == (b.op, owner(b).data)
        and (a.op == "entry" or not logic.is_whole_tensor(a, region))
    ]
    for old, new in dict.fromkeys(pairs[:8]):
        if all((x - y).op == "num" for x, y in zip(owner(old).args, owner(new).args, strict=False)):
            continue
        fact = Fact(
            Goal(old - new, NIL, region), logic.congruent, (old, new), (), Effort(0, effort.reals)
        )
        if search.justify(fact):
            hints = (simple.term, {(old, region): new}, False)
            yield through(
                search, goal, mode, Fact(simple, logic.rewritten, hints, (fact,), effort.lower)
            )
            return


_OF_PREDICATES = (_of_predicate, _is_impossible, _by_cases)
_TACTICS = (
    _at_once,
    _not_zero,
    _on_the_diagonal,
    _by_facts,
    _is_impossible,
    _from_both_sides,
    under_totals,
    _by_summed_facts,
    _by_cases,
    _by_squares,
    _by_congruence,
    with_the_reals,
)
