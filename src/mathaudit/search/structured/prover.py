"""The order in which things are tried for a goal with a theory."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from flint import fmpq

from mathaudit.formula.statement import Relation
from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
)
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.rules.structured import chance, logic, totals
from mathaudit.kernel.structured.abstraction import is_before, is_plain, outer_atoms, tightened
from mathaudit.kernel.structured.atoms import is_atom, is_builtin, is_predicate, is_random, nodes
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.theory import trimmed
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    linear,
    powers,
    summands,
    var,
)
from mathaudit.search.prover import Prover
from mathaudit.search.structured import chance as chance_search
from mathaudit.search.structured import inverses, knowledge
from mathaudit.search.structured.arranging import body_of, like, opening
from mathaudit.search.structured.linear import by_facts, conditioning_times
from mathaudit.search.structured.matching import functions_in, heads, instances, owner, slots
from mathaudit.search.structured.plans import AT_ONCE, QUICK, SIDE, Effort, Fact, Search, remembered
from mathaudit.search.structured.rewriting import (
    ALIGNED,
    BARE,
    LIGHT,
    THOROUGH,
    Mode,
    has_rules,
    simplest,
    through,
)

_MOST_REAL_FACTS = 10
_UNITS_OF_THE_REALS = 200_000


def solve(search: Search, goal: Goal, effort: Effort) -> Proof | None:
    if goal.region.theory is None:
        prover: Prover = search.kept.setdefault(Prover, Prover(_UNITS_OF_THE_REALS))
        return prover.prove(goal, max(prover.budget.left - effort.reals, 0))
    if goal.term.size < 60 and is_plain(*goal):
        return Proof(logic.plainly(goal, ()), ())
    if (number := _ground(search).get(goal[:2])) is not None:
        return Proof(logic.by_hypothesis(goal, number, ()), ())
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


def _forms(search: Search, goal: Goal) -> Iterator[tuple[Mode, Goal]]:
    """The goal multiplied out, then rewritten by the equations, then in the thorough form."""
    last, rewrites = None, has_rules(search, goal.term)
    for mode in (BARE, LIGHT, THOROUGH, ALIGNED) if rewrites else (BARE, ALIGNED):
        term = simplest(search, goal.term, goal.region, mode)
        if term is not last or (functions_in(term) and (mode is LIGHT or _has_other_forms(search))):
            yield mode, goal._replace(term=(last := term))


@remembered(False)
def _has_other_forms(search: Search) -> bool:
    for given in search.theory.hypotheses:
        region = search.base._replace(ranges=search.base.ranges + given.bound)
        if expanded(given.term, region) is not expanded(given.term, region, True):
            return True
        ranges = (r for _, r in given.bound if r.integer and r.low and r.high)
        if any(r.low is not ONE or (r.high and r.high.op == "add") for r in ranges):
            return True
        if not is_predicate(given.term) and any(
            arg.op == "add" and arg.free & dict(given.bound).keys() for _, arg in slots(given.term)
        ):
            return True
    return False


def _at_once(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """By the normal form, or as a sum of multiples of facts."""
    for mode, simple in _forms(search, goal):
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
        yield from (
            chance_search.has_moment if goal.term.op == "moment" else chance_search.is_known
        )(search, goal)
    for mode, simple in _forms(search, goal):
        for fact in chance_search.stated(search, simple.term, goal.region, mode):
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
    for mode, simple in _forms(search, goal):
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


def _lower(effort: Effort) -> Effort:
    return effort._replace(depth=effort.depth - 1)


def _under_totals(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """Expectations are compared outcome by outcome, and sums term by term."""
    if not effort.depth or goal.signs == NONZERO:
        return
    is_stopped = any(
        p.op == "sum" and any(map(is_random, p.args[1:])) for p in outer_atoms(goal.term)
    )
    yield from _inside_totals(search, goal, effort, is_stopped)
    for mode, simple in _forms(search, goal):
        if simple != goal and (mode is not BARE or goal.term.nesting > 1):
            for plan in _inside_totals(search, simple, effort, True):
                yield through(search, goal, mode, plan)
    if any(is_builtin(part, "integrate", "series") for part in outer_atoms(goal.term)):
        yield Fact(goal, totals.along_the_range, (), (), _lower(effort))


def _inside_totals(search: Search, goal: Goal, effort: Effort, wholly: bool) -> Iterator[Fact]:
    """It costs no depth if no total is left outside. With `wholly`, none may be."""
    options = {}
    for total in _kinds_of_total(goal.term, goal):
        _, inner = opening(total, goal.region)
        index = var(inner.names[-1]) if total.op == "sum" else None
        for order in (1, -1):
            if (body := body_of(goal.term, total, index, inner, order)) is not ZERO:
                rest = expanded(goal.term - like(total, body, inner), goal.region)
                leaves = any(part.op in ("sum", "E") for part in outer_atoms(rest))
                options[total, body] = leaves, rest, inner
    ranked = sorted(options.items(), key=lambda item: (item[1][0], item[0][0].op != "E"))
    for (total, body), (leaves, rest, inner) in ranked:
        if not (leaves and (wholly or effort.depth < 2)):
            is_free = not leaves and total is ranked[0][0][0] and body.size < 2 * goal.term.size
            yield from _of_total(
                search, goal, total, body, rest, inner, effort if is_free else _lower(effort)
            )


def _kinds_of_total(term: Term, goal: Goal) -> list[Term]:
    """One total, with any body, for each range of a sum and each time of an expectation."""
    parts = (part for part in nodes(term) if part.op in ("sum", "E"))
    kinds = dict.fromkeys(
        (p.op, tuple(expanded(a, goal.region) for a in p.args[1:]))
        for p in parts
        if all(a.free.issubset(goal.region.names) for a in p.args[1:])
    )
    found = [
        chance.mean(ONE, ends) if op == "E" else bind("sum", ONE, "k", *ends) for op, ends in kinds
    ]
    return [total for total in found if total.op in ("sum", "E")]


def _of_total(
    search: Search, goal: Goal, total: Term, body: Term, rest: Term, inner: Region, effort: Effort
) -> Iterator[Fact]:
    region = goal.region

    def plan(term: Term, signs: int, *more: Fact) -> Fact:
        whole = Goal(like(total, term, inner), signs, region)
        fact = Fact(
            whole, totals.termwise if total.op == "sum" else totals.outcomewise, (), (), effort
        )
        parts = [(fmpq(1), f.term, f.signs) for f in (fact,)] + [
            (fmpq(-1), f.term, f.signs) for f in more
        ]
        return Fact(goal, logic.combined, (parts,), (fact, *more), effort)

    if total.op == "E":
        if not is_random(rest) or total.args[1:]:
            yield plan(body + rest, goal.signs)
            for time in conditioning_times(search, like(total, body, inner), region):
                later, earlier = chance.mean(body + rest, [time]), total.args[1:]
                gap = chance.mean(later, earlier) - chance.mean(body + rest, earlier)
                tower = Fact(Goal(gap, NIL, region), chance.by_tower, (body + rest, time, earlier))
                yield plan(later, goal.signs, tower)
        return
    _, low, high = total.args
    if rest is not ZERO and is_before(low, high, region):
        yield plan(body + rest / (high - low + 1), goal.signs)
    yield plan(body, goal.signs if rest is ZERO else goal.signs | NIL)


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
            effort if kink.op == "ind" and len(goal.region.facts) < 4 else _lower(effort),
        )
    for top in (part for part in _evaluated(goal.term) if is_builtin(part, "maxover", "minover")):
        yield Fact(goal, totals.attained, (top,), (), _lower(effort))
    both = goal._replace(term=simple + goal.term * 2)
    for term, signs in (
        _open_conditions(search, both)[:3] if effort is not SIDE and not search.nesting else ()
    ):
        rest = ANY & ~signs
        cases = (signs, rest) if rest != NONZERO else (signs, POSITIVE, NEGATIVE)
        yield Fact(goal, logic.by_signs, (term, cases), (), _lower(effort))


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
            yield Fact(own, logic.by_squares, (large,), (), _lower(effort))

    if effort.depth and goal.signs in (NONNEGATIVE, POSITIVE):
        yield from squared(goal)
        for mode, simple in _forms(search, goal):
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
        chance_search.stated(search, simple.term, region, mode)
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
                search, goal, mode, Fact(simple, logic.rewritten, hints, (fact,), _lower(effort))
            )
            return


def _as_reals(search: Search, goal: Goal, effort: Effort) -> Iterator[Fact]:
    """With the facts on the goal's own unknowns, and then with those that share one."""
    if not effort.reals:
        return
    region, computed = goal.region, search.theory.computed
    if values := [part for part in outer_atoms(goal.term) if part in computed]:
        yield Fact(goal, logic.as_reals, ((), values), (), effort)
    for mode, simple in _forms(search, goal):
        if simple.term.op == "num" and not region.facts and not search.theory.hypotheses:
            continue
        own = set(knowledge.unknowns(simple.term))
        facts = _real_facts(search, simple, goal.term, mode)
        shared = {u for u in own if u.op != "var"} or own
        wider = own.union(*(u for _, u in facts if u & shared))
        for allowed in dict.fromkeys(map(frozenset, (own, wider))):
            chosen = [fact for fact, u in facts if u <= allowed][:_MOST_REAL_FACTS]
            chosen = [fact for fact in chosen if search.justify(fact)]
            values = [part for part in computed if part in allowed]
            # A linear program has been tried on these already.
            terms = (simple.term, *(fact.term for fact in chosen))
            if effort.reals <= SIDE.reals and not values and all(map(_is_linear, terms)):
                continue
            hints = ([(fact.term, fact.signs) for fact in chosen], values)
            yield through(
                search, goal, mode, Fact(simple, logic.as_reals, hints, tuple(chosen), effort)
            )


def _is_linear(term: Term) -> bool:
    return all(m is ONE or m.op == "var" or is_atom(m) for m, _ in summands(term))


def _real_facts(
    search: Search, goal: Goal, written: Term, mode: Mode
) -> list[tuple[Fact, set[Term]]]:
    region = goal.region
    targets = slots(goal.term) + tuple(slot for slot in slots(written) if slot[1].op != "vec")
    facts = list(knowledge.given(search, targets, heads(goal.term), region, mode))
    facts += knowledge.as_written(search, written, region, mode)
    known = tuple(
        dict.fromkeys(
            a for term in (goal.term, *(f.term for f in facts)) for a in outer_atoms(term)
        )
    )
    for part in outer_atoms(goal.term):
        if part.op in ("sum", "E"):
            facts += knowledge.by_schwarz(search, part, known, region, mode)
            facts += filter(None, [knowledge.sign_fact(search, part, region, mode)])
    facts = [f for f in facts if not is_plain(f.term, f.signs, region) and not _has_roots(f, facts)]
    return [
        (fact, set(knowledge.unknowns(fact.term))) for fact in {f.key: f for f in facts}.values()
    ]


def _has_roots(fact: Fact, facts: list[Fact]) -> bool:
    """Of the forms of Cauchy-Schwarz, the reals do best with the one that has no roots."""
    while fact.rule is logic.rewritten:
        fact = fact.using[0]
    return fact.rule is totals.by_cauchy_schwarz and fact.hints[-1] != 0


_OF_PREDICATES = (_of_predicate, _is_impossible, _by_cases)
_TACTICS = (
    _at_once,
    _not_zero,
    _on_the_diagonal,
    _by_facts,
    _is_impossible,
    _from_both_sides,
    _under_totals,
    _by_summed_facts,
    _by_cases,
    _by_squares,
    _by_congruence,
    _as_reals,
)
