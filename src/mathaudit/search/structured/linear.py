"""Proving a goal as a sum of facts, with each monomial as an unknown of a linear program.

Facts are collected backwards. A monomial of the goal calls for facts that have it with the same
sign, perhaps after multiplying them or summing them; their other monomials call for more.
"""

from collections.abc import Hashable, Iterator
from functools import lru_cache
from itertools import count as count_from
from itertools import islice

from flint import fmpq

from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import NIL, NONNEGATIVE, NONZERO, POSITIVE, Goal, Region
from mathaudit.kernel.rules.structured import chance
from mathaudit.kernel.rules.structured.logic import by_hypothesis, combined, rewritten
from mathaudit.kernel.structured.abstraction import outer_atoms
from mathaudit.kernel.structured.atoms import is_builtin, is_predicate, is_random, nodes
from mathaudit.kernel.structured.theory import INVERSE, declared_range, surely
from mathaudit.kernel.terms import ONE, Term, linear, powers, summands, var
from mathaudit.search.structured import knowledge
from mathaudit.search.structured.arranging import lifted, opening, outermost
from mathaudit.search.structured.matching import (
    Slots,
    functions_in,
    heads,
    instance_fact,
    instances,
    slots,
)
from mathaudit.search.structured.plans import Fact, Search, remembered
from mathaudit.search.structured.rewriting import Mode, simplified, times
from mathaudit.search.structured.schwarz import as_written, by_schwarz
from mathaudit.search.structured.simplex import nonnegative_weights

Want = tuple[Term, int]
_MOST_FACTS, _DEEPEST_LIFT, _MOST_RETRIES = 250, 3, 12


def by_facts(search: Search, goal: Goal, written: Term, mode: Mode, reach: int) -> Fact | None:
    """For a goal in its simplest form. `written` is what it was before.

    At reach 0 the facts are taken as they are given, at 1 with factors, and at 2 under totals.
    """
    facts: dict[Hashable, Fact] = {}
    for more in islice(rounds(search, goal, written, mode, reach > 1), (1, 5, 7)[reach]):
        size = len(facts)
        facts |= {fact.key: fact for fact in more if fact.key not in facts}
        for _ in range(_MOST_RETRIES if len(facts) > size else 0):
            usable = [fact for fact in facts.values() if not search.is_refused(fact)]
            sure = [fact for fact in usable if not fact.is_conditional]
            plan = combination(goal, sure) if len(sure) < len(usable) else None
            if not (plan := plan or combination(goal, usable)):
                break
            if search.justify(plan):
                return plan
    return None


def combination(goal: Goal, facts: list[Fact]) -> Fact | None:
    allowed = (NIL,) if goal.signs == NIL else (NIL, NONNEGATIVE, POSITIVE)
    sides = [
        (f, side) for f in facts if f.signs in allowed for side in (1, -1)[: 1 + (f.signs == NIL)]
    ]
    columns: list[dict[Hashable, fmpq]] = [dict(summands(f.term * side)) for f, side in sides]
    target: dict[Hashable, fmpq] = dict(summands(goal.term))
    columns += [{ONE: fmpq(1)}] * (goal.signs != NIL)
    if goal.signs == POSITIVE:
        # The strict facts must weigh 1 or more, and the goal may be scaled up to allow for that.
        for column, fact in zip(columns, [*(f for f, _ in sides), None], strict=True):
            column |= {POSITIVE: fmpq(1)} if not fact or fact.signs == POSITIVE else {}
        columns += [{POSITIVE: fmpq(-1)}, dict(summands(-goal.term))]
        target[POSITIVE] = fmpq(1)
    if (weights := nonnegative_weights(columns, target)) is None:
        return None
    scale = 1 + (weights.get(len(columns) - 1, 0) if goal.signs == POSITIVE else 0)
    used = [(weights[k] * side / scale, f) for k, (f, side) in enumerate(sides) if k in weights]
    hints = ([(weight, fact.term, fact.signs) for weight, fact in used],)
    return Fact(goal, combined, hints, tuple(fact for _, fact in used))


def _wants(term: Term, side: int, both: bool) -> list[Want]:
    signs = ((m, side if c > 0 else -side) for m, c in summands(term) if m is not ONE)
    return [(m, s * turn) for m, s in signs for turn in (1, -1)[: 1 + both]]


def rounds(
    search: Search, goal: Goal, written: Term, mode: Mode, deep: bool
) -> Iterator[list[Fact]]:
    """More facts each time: first as they are given, and then with factors and under totals."""
    region, equations = goal.region, goal.signs == NIL
    fixed = [h.term for h in search.theory.hypotheses if not h.bound and not is_predicate(h.term)]
    start = _wants(goal.term, 1, equations)
    if goal.term.op == "num":
        start = [
            want
            for fact in knowledge.about(search, ONE, region, mode)
            for want in _wants(fact.term, -1, True)
        ]
    wanted = dict.fromkeys(start)

    def pool() -> list[Fact]:
        terms = [goal.term, *(monomial for monomial, _ in wanted)]
        targets = slots(*terms, *(fact.term for fact in knowledge.about(search, ONE, region, mode)))
        targets += tuple(slot for slot in slots(written, *fixed) if slot[1].op != "vec")
        names = frozenset().union(*map(heads, terms))
        found = list(knowledge.given(search, tuple(dict.fromkeys(targets)), names, region, mode))
        found += _totals(
            search,
            frozenset(p.op for t in terms for p in nodes(t)),
            tuple(s for s in targets if s[1].op == "var"),
            region,
            mode,
        )
        for fact in [] if equations else found[:]:
            while fact.rule is rewritten:
                fact = fact.using[0]
            if fact.rule is by_hypothesis and fact.hints[1]:
                found += knowledge.squares_in(search, fact.term, region, mode)
        for term in () if equations else (written, *fixed):
            found += as_written(search, term, region, mode)
        return [fact for fact in found if fact.signs == NIL or not equations]

    facts, done, count = pool(), set[Want](), 0
    own = [knowledge.sign_fact(search, m, region, mode) for m, _ in start if not equations]
    yield [*facts, *filter(None, own)]
    # The first round only multiplies what is given, which is much quicker than the later ones.
    more = [f for want in start for f in bounds(search, want, facts, (), region, mode, 0)]
    more += (f for fact in facts for f in _with_whole_factor(search, goal, fact, mode))
    yield [fact for fact in more if fact.signs == NIL or not equations]
    for number in count_from():
        terms = [goal.term, *(fact.term for fact in facts)]
        known = tuple(dict.fromkeys(part for term in terms for part in outer_atoms(term)))
        more = []
        for want in [want for want in wanted if want not in done]:
            done.add(want)
            for fact in bounds(search, want, facts, known, region, mode, _DEEPEST_LIFT * deep):
                if fact.signs == NIL or not equations:
                    more.append(fact)
                    wanted |= dict.fromkeys(
                        w for w in _wants(fact.term, -1, fact.signs == NIL) if w[0] is not want[0]
                    )
            if count + len(more) > _MOST_FACTS:
                yield more
                return
        count += len(more)
        facts = pool() if number == 0 else facts
        signs = (knowledge.sign_fact(search, m, region, mode) for m, _ in wanted if not equations)
        yield [*facts, *more, *filter(None, signs)]


@remembered(())
def _totals(
    search: Search, ops: frozenset[str], targets: Slots, region: Region, mode: Mode
) -> tuple[Fact, ...]:
    """Each hypothesis summed over its own range, and averaged if it is random."""
    found = []
    for number, given in enumerate(search.theory.hypotheses):
        if is_predicate(given.term) or given.source == INVERSE or given.signs == NONZERO:
            continue
        sums = (
            list(_summed(search, number, targets, region)) if "sum" in ops or mode.thorough else []
        )
        found += sums
        # What is left of a sum that telescopes may be a square.
        for end in given.bound[0][1][:2] if sums and len(given.bound) == 1 else ():
            if end and (last := instance_fact(search, number, (end,), region)):
                found += knowledge.squares_in(search, last.term, region, mode)
        if "E" in ops and is_random(given.term):
            facts = sums if given.bound else instances(search, [number], (), search.base)
            sure = (fact for fact in facts if fact.region == surely(fact.region))
            found += (lifted(f, chance.mean(ONE, ()), f.region, f.region) for f in sure)
    return tuple(simplified(search, fact, region, mode) for fact in found)


def _summed(search: Search, number: int, targets: Slots, region: Region) -> Iterator[Fact]:
    """Over the first bound name. An equation of vectors is taken at the indices that are met."""
    given = search.theory.hypotheses[number]
    extents = [extent for _, extent in given.bound]
    if not extents or len(extents) > 2 or not all(r.integer and r.low and r.high for r in extents):
        return
    low, high = extents[0][:2]
    if low and high and (total := bind("sum", ONE, "k", low, high)).op == "sum":
        outer = region if extents[1:] else search.base
        _, inner = opening(total, outer)
        places = dict.fromkeys((place,) for key, place in targets if "entry" in str(key))
        for rest in places if extents[1:] else [()]:
            if fact := instance_fact(search, number, (var(inner.names[-1]), *rest), inner):
                yield lifted(fact, total, inner, outer)


@lru_cache(maxsize=100_000)
def _quotient(monomial: Term, part: Term) -> Term | None:
    """The factor that takes a part of a fact to the monomial, if they have enough in common."""
    mine, theirs = dict(powers(monomial)), dict(powers(part))
    main = [base for base in theirs if functions_in(base)] or [b for b in theirs if b.op != "num"]
    if part is ONE or not main or not all(mine.get(base, 0) / theirs[base] >= 1 for base in main):
        return None
    return monomial / part


def _with_whole_factor(search: Search, goal: Goal, fact: Fact, mode: Mode) -> Iterator[Fact]:
    """The fact times all that multiplies one of its terms in the goal, such as 1 - kappa."""
    for part, c in summands(fact.term) if fact.signs in (NONNEGATIVE, POSITIVE) else ():
        shares = [(q, k / c) for m, k in summands(goal.term) if (q := _quotient(m, part))]
        if len(shares) > 1 and functions_in(part):
            known = knowledge.sign_fact(search, factor := linear(shares), goal.region, mode)
            if known and known.term is factor and known.signs != NONZERO:
                yield simplified(search, times(factor, fact, goal.region, known), goal.region, mode)


def bounds(
    search: Search,
    want: Want,
    pool: list[Fact],
    known: tuple[Term, ...],
    region: Region,
    mode: Mode,
    depth: int,
) -> Iterator[Fact]:
    """Facts in which the monomial has a coefficient of the sign that is wanted."""
    monomial, side = want
    facts, extremes = list(pool), tuple(p for p in known if is_builtin(p, "maxover", "minover"))
    for base, _ in powers(monomial):
        facts += knowledge.of_factor(search, base, region, mode)
        if base.op in ("sum", "E"):
            facts += by_schwarz(search, base, known, region, mode) if known else ()
            rest = monomial / base
            turn = knowledge.sign_fact(search, rest, region, mode)
            for sign in (
                (1, -1) if not turn or turn.signs == NONZERO else (1 if turn.term is rest else -1,)
            ):
                facts += (
                    _under(search, (base, side * sign), extremes, region, mode, depth)
                    if depth
                    else ()
                )
    facts += (f for part in extremes for f in knowledge.of_factor(search, part, region, mode))
    facts += knowledge.one_term(search, monomial, known, region, mode) if side < 0 else ()
    for fact in facts:
        for part, c in summands(fact.term) if fact.signs != NONZERO else ():
            factor = _quotient(monomial, part)
            if factor and (
                found := _scaled(search, fact, factor * (side if c > 0 else -side), region, mode)
            ):
                yield found


@remembered(None)
def _scaled(search: Search, fact: Fact, factor: Term, region: Region, mode: Mode) -> Fact | None:
    if factor.op == "num":
        return fact if factor.data > 0 or fact.signs == NIL else None
    if fact.signs == NIL:
        return simplified(search, times(factor, fact, region), region, mode)
    (monomial, _), *others = summands(factor)
    known = knowledge.sign_fact(search, factor if others else monomial, region, mode)
    if not known or known.term is not factor or known.signs == NONZERO:
        return None
    return simplified(search, times(factor, fact, region, known), region, mode)


@remembered(())
def _under(
    search: Search, want: Want, extremes: tuple[Term, ...], region: Region, mode: Mode, depth: int
) -> tuple[Fact, ...]:
    """Bounds on a sum or an expectation from bounds on its body."""
    total, side = want
    found = []
    for other in outermost(total, region) if _is_promising(search, total, region) else ():
        body, inner = opening(other, region)
        if body.op == "add":
            continue
        pool = [f for f in knowledge.about(search, body, inner, mode) if _varies(f, other, inner)]
        for fact in bounds(search, (body, side), pool, extremes, inner, mode, depth - 1):
            if _varies(fact, other, inner):
                found.append(lifted(fact, other, inner, region))
        for time in conditioning_times(search, other, region):
            gap = chance.mean(chance.mean(body, [time]), other.args[1:]) - other
            found.append(
                Fact(Goal(gap, NIL, region), chance.by_tower, (body, time, other.args[1:]))
            )
    return tuple(simplified(search, fact, region, mode) for fact in found)


def _varies(fact: Fact, total: Term, inner: Region) -> bool:
    return inner.names[-1] in fact.term.free if total.op == "sum" else is_random(fact.term)


def _is_promising(search: Search, total: Term, region: Region) -> bool:
    hypotheses = (
        h for h in search.theory.hypotheses if not is_predicate(h.term) and h.source != INVERSE
    )
    if any(
        functions_in(h.term) & functions_in(total)
        for h in hypotheses
        if h.bound or is_random(h.term)
    ):
        return True
    ranges = (declared_range(part, region) for part in nodes(total) if part.op == "app")
    return any(p.op in ("abs", "ind") for p in nodes(total)) or any(
        r and (r.low or r.high) for r in ranges
    )


def conditioning_times(search: Search, mean: Term, region: Region) -> list[Term]:
    """The times at which a hypothesis or the claim conditions something in an expectation."""
    if mean.op != "E":
        return []

    def conditional(term: Term) -> list[Term]:
        means = (part for part in nodes(term) if part.op == "E" and len(part.args) == 2)
        return [part for part in means if functions_in(part) & functions_in(mean)]

    numbers = [k for k, h in enumerate(search.theory.hypotheses) if conditional(h.term)]
    facts = instances(search, numbers, slots(mean), surely(region))
    terms = [*(fact.term for fact in facts), *search.written]
    times_ = (part.args[1] for term in terms for part in conditional(term))
    return [
        t for t in dict.fromkeys(times_) if t.free.issubset(region.names) and t not in mean.args[1:]
    ]
