"""Showing that a random term has a moment, or that it is known at a time."""

from collections.abc import Hashable, Iterator
from contextlib import suppress

from flint import fmpq

from mathaudit.kernel.functions import bind, call
from mathaudit.kernel.goals import NIL, NONNEGATIVE, NONZERO, POSITIVE, Goal, Region
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.rules.structured import chance, totals
from mathaudit.kernel.rules.structured.logic import combined
from mathaudit.kernel.structured.abstraction import View, is_plain
from mathaudit.kernel.structured.atoms import BOUNDED, at, is_random, moment
from mathaudit.kernel.structured.products import separated
from mathaudit.kernel.structured.theory import declared_range, inside, parts_of, surely
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    atom,
    powers,
    product,
    summands,
    var,
)
from mathaudit.search.structured import knowledge
from mathaudit.search.structured.matching import functions_in, instances, owner, slots
from mathaudit.search.structured.plans import QUICK, Fact, Search, remembered
from mathaudit.search.structured.rewriting import Mode, simplest, simplified, through
from mathaudit.search.structured.simplex import nonnegative_weights

# A law has every moment. This one is high enough for any product that can be multiplied out.
_OF_A_LAW = fmpq(1, 1024)


def stated(
    search: Search, term: Term, region: Region, mode: Mode, partly: bool = False
) -> list[Fact]:
    """What the hypotheses say with this predicate of the functions in it, in simplest form.

    `partly` takes in what is said of some of them, or of a sum that has one of them.
    """
    names, numbers = functions_in(term), []
    for number, given in enumerate(search.theory.hypotheses):
        if given.term.op == term.op and given.signs == POSITIVE:
            own = functions_in(knowledge.simplest_of(search, number, mode))
            is_sum = term.op == "moment" and given.term.args[0].op == "add"
            if own == names or (partly and own & names and (own <= names or is_sum)):
                numbers.append(number)
    facts = instances(search, numbers, slots(term), region)
    return [simplified(search, fact, region, mode) for fact in facts]


def _order(fact: Fact) -> fmpq:
    order: fmpq = fact.term.data
    return order


def _fact(
    term: Term,
    order: fmpq,
    region: Region,
    rule: object,
    *hints: object,
    using: tuple[Fact, ...] = (),
) -> Fact:
    assert callable(rule)
    return Fact(Goal(moment(term, order), POSITIVE, region), rule, hints, using)


def _lowered(fact: Fact, order: fmpq) -> Fact:
    """A moment gives all the lower ones."""
    (body,) = fact.term.args
    if order == _order(fact):
        return fact
    return _fact(
        body,
        order,
        fact.region,
        chance.moment_of_product,
        [(body, fmpq(1), _order(fact))],
        using=(fact,),
    )


def has_moment(search: Search, goal: Goal) -> Iterator[Fact]:
    (body,), order, region = goal.term.args, goal.term.data, surely(goal.region)

    def here(fact: Fact) -> Fact:
        return Fact(goal, combined, ([(fmpq(1), fact.term, POSITIVE)],), (fact,))

    if (fact := best_moment(search, body, region, Mode())) and _order(fact) <= order:
        yield here(_lowered(fact, order))
    for mode in (Mode(), Mode(thorough=True)):
        there = goal._replace(region=region)
        (simple,) = simplest(search, goal.term, region, mode).args
        if fact := _by_sums(search, simple, order, region, mode):
            yield here(through(search, there, mode, fact))


def _by_sums(search: Search, term: Term, order: fmpq, region: Region, mode: Mode) -> Fact | None:
    """The term as a combination of monomials that have the moment, and of bodies said to."""
    facts = [
        f for f in stated(search, moment(term), region, mode, True) if f.term.args[0].op == "add"
    ]
    bodies = [term, *(fact.term.args[0] for fact in facts)]
    monomials = dict.fromkeys(monomial for body in bodies for monomial, _ in summands(body))
    facts += filter(None, (best_moment(search, monomial, region, mode) for monomial in monomials))
    facts = [_lowered(f, order) for f in facts if _order(f) <= order and search.justify(f)]
    sides = [(fact, side) for fact in facts for side in (1, -1)]
    columns: list[dict[Hashable, fmpq]] = [dict(summands(f.term.args[0] * s)) for f, s in sides]
    if (weights := nonnegative_weights(columns, dict(summands(term)))) is None:
        return None
    parts = [(sides[k][0].term.args[0], weight * sides[k][1]) for k, weight in weights.items()]
    return _fact(term, order, region, chance.moment_of_sum, parts, using=tuple(facts))


@remembered(None)
def best_moment(search: Search, term: Term, region: Region, mode: Mode) -> Fact | None:
    """The highest moment that is found for a term, on a region without random facts."""
    best = None
    for source in (_stated, _by_range, _by_parts, _by_hypotheses):
        with suppress(Unsupported):
            for fact in (
                source(search, term, region, mode)
                if is_random(term)
                else [_fact(term, BOUNDED, region, chance.moment_of_parts)]
            ):
                if (not best or _order(fact) < _order(best)) and search.justify(fact):
                    best = fact
                if best and _order(best) == BOUNDED:
                    return best
    return best


def _stated(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    simple = simplest(search, moment(term), region, mode)
    for fact in sorted(stated(search, simple, region, mode), key=_order):
        goal = Goal(moment(term, _order(fact)), POSITIVE, region)
        if simplest(search, goal.term, region, mode) is fact.term:
            yield through(search, goal, mode, fact)


def _between(
    search: Search, term: Term, low: Term, high: Term, k: int, region: Region, mode: Mode
) -> Iterator[Fact]:
    below, above = (best_moment(search, end, region, mode) for end in (low, high))
    if below and above:
        order = max(_order(below), _order(above))
        using = (_lowered(below, order), _lowered(above, order))
        yield _fact(term, order / k, region, chance.dominated, low, high, k, using=using)


def _by_range(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    extent = declared_range(term, region)
    if not extent and term.op not in ("add", "sum", "E"):
        view = View(region)
        extent = interval(view.term(term), view.region).as_range()
    if extent and extent.low and extent.high:
        yield from _between(search, term, extent.low, extent.high, 1, region, mode)


def _by_parts(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    if term.op == "mul":
        yield from _of_product(search, term, region, mode)
    elif owner(term).op == "app":
        yield _fact(term, _OF_A_LAW, region, chance.moment_of_parts)
    elif term.op in ("add", "abs", "exp", "sum", "E"):
        found = [
            best_moment(search, *part, mode)
            for part in parts_of(term, region)
            if is_random(part[0])
        ]
        facts = [fact for fact in found if fact]
        if len(facts) == len(found):
            order = max(map(_order, facts), default=BOUNDED)
            rule = (
                (chance.moment_of_sum, list(summands(term)))
                if term.op == "add"
                else (chance.moment_of_parts,)
            )
            yield _fact(term, order, region, *rule, using=tuple(_lowered(f, order) for f in facts))


def _of_product(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    """By Hölder's inequality: factor by factor, or with all that is unbounded kept together."""

    def holder(factors: list[tuple[Term, fmpq]], *ready: Fact) -> Iterator[Fact]:
        found = [best_moment(search, base, region, mode) for base, _ in factors]
        rows = [(base, k, f) for (base, k), f in zip(factors, found, strict=True) if f]
        if len(rows) == len(factors):
            rows += [(fact.term.args[0], fmpq(1), fact) for fact in ready]
            hints = [(base, k, _order(fact)) for base, k, fact in rows]
            order = sum((k * r for _, k, r in hints), fmpq(0))
            yield _fact(
                term,
                order,
                region,
                chance.moment_of_product,
                hints,
                using=tuple(r[2] for r in rows),
            )

    def is_bounded(base: Term, k: fmpq) -> bool:
        fact = best_moment(search, base, region, mode)
        return bool(fact and _order(fact) == BOUNDED)

    factors = [(base, k) if k > 0 else (base**k, fmpq(1)) for base, k in powers(term)]
    if factors == [(term, 1)]:
        yield from _of_reciprocal(search, term, region, mode)
        return
    yield from holder(factors)
    bounded = [pair for pair in factors if is_bounded(*pair)]
    if bounded and len(bounded) < len(factors):
        yield from holder([*bounded, (product(p for p in factors if p not in bounded), fmpq(1))])
    for bottom, k in powers(term):
        for top, j in powers(term) if k < 0 and is_random(bottom) else ():
            if j >= 1 and (ratio := _ratio(search, top, bottom, region, mode)):
                rest = term / ratio.term.args[0]
                yield from holder([] if rest is ONE else [(rest, fmpq(1))], ratio)


def _of_reciprocal(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    """A negative power is at most its value at a positive lower bound of the base."""
    ((base, k),) = powers(term)
    facts = [*knowledge.about(search, base, region, mode), *knowledge.range_facts(base, region)]
    for fact in facts:
        for monomial, c in summands(fact.term):
            weight = dict(summands(base)).get(monomial)
            if (
                weight
                and is_random(monomial)
                and not is_random(low := base - fact.term * (weight / c))
                and low is not ZERO
            ):
                yield from _between(search, term, ZERO, low**k, 1, region, mode)


def _ratio(search: Search, top: Term, bottom: Term, region: Region, mode: Mode) -> Fact | None:
    """An entry of a vector over its norm is bounded, and so is its product with a fixed vector."""
    if not (roots := knowledge._roots(bottom, region)):
        return None
    terms, options = bind("vec", bottom.args[0], bottom.data, *bottom.args[1:]), []
    for _, place in slots(top):
        if place.op not in ("vec", "fn"):
            goal = Goal(bottom - at(terms, place), NONNEGATIVE, region)
            options.append((ONE, Fact(goal, totals.by_one_term, (terms, place))))
    if top.op == "sum" and top.args[1:] == bottom.args[1:]:
        (entry, inner), (_, body, _) = roots, inside(top, region)
        _, fixed = separated(body, is_random) if body.op == "mul" else (ONE, ONE)
        fact = knowledge.schwarz_facts(bottom, fixed * entry, fixed**2, entry**2, inner, region)[0]
        options.append((bind("sum", fixed**2, inner.names[-1], *top.args[1:]), fact))
    for scale, fact in options:
        gap = Goal(scale * bottom - top**2, NONNEGATIVE, region)
        if simplest(search, gap.term - fact.term, region, mode) is ZERO:
            room = Fact(gap, combined, ([(fmpq(1), fact.term, NONNEGATIVE)],), (fact,))
            ratio = top / bottom ** fmpq(1, 2)
            return _fact(
                ratio, BOUNDED, region, chance.bounded_ratio, top, bottom, scale, using=(room,)
            )
    return None


def _by_hypotheses(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    """From the bounds given on the term, its size or its square, or on a sum of squares."""
    simple = simplest(search, term, region, mode)
    if simple is not term and not is_random(simple):
        yield from _between(search, term, simple, simple, 1, region, mode)
    if simple.op == "add" or not is_random(simple):
        return
    size, square = (simplest(search, t, region, mode) for t in (call("abs", simple), simple**2))
    if not is_random(square):
        yield from _between(search, term, ZERO, square, 2, region, mode)
    lows, highs = [ZERO] * is_plain(simple, NONNEGATIVE, region), []
    for fact in (
        *knowledge.about(search, simple, region, mode),
        *knowledge.range_facts(simple, region),
    ):
        for monomial, c in summands(fact.term) if fact.signs != NONZERO else ():
            bound, upper = monomial - fact.term / c, c < 0 or fact.signs == NIL
            if monomial is simple:
                lows, highs = lows + [bound] * (c > 0 or fact.signs == NIL), highs + [bound] * upper
            elif upper and monomial is size:
                yield from _between(search, term, -bound, bound, 1, region, mode)
            elif upper and monomial is square:
                yield from _between(search, term, ZERO, bound, 2, region, mode)
    for low in lows:
        for high in highs:
            yield from _between(search, term, low, high, 1, region, mode)
    if simple.op == "entry":
        size = (
            search.theory.symbols[owner(simple).data.name].sizes[0]
            if owner(simple).data.declared
            else None
        )
        if size and len(simple.args) == 2:
            total = bind("sum", atom("entry", (owner(simple), var("%"))) ** 2, "%", ONE, size)
            terms = bind("vec", total.args[0], total.data, ONE, size) if total.op == "sum" else None
            for above in _by_hypotheses(search, total, region, mode) if terms else ():
                goal = Goal(total - simple**2, NONNEGATIVE, region)
                room = Fact(goal, totals.by_one_term, (terms, simple.args[1]))
                yield _fact(
                    term,
                    _order(above) / 2,
                    region,
                    chance.dominated,
                    ZERO,
                    total,
                    2,
                    using=(above, room),
                )


def is_known(search: Search, goal: Goal) -> Iterator[Fact]:
    body, region = goal.term.args[0], surely(goal.region)
    for mode in (None, Mode()):
        if mode:
            simple = simplest(search, goal.term, goal.region, mode)
            if simple is not goal.term:
                yield through(search, goal, mode, Fact(goal._replace(term=simple)))
            continue
        given = stated(search, goal.term, region, Mode(), True)
        if body.op == "E" and len(body.args) == 2:
            yield Fact(goal, chance.known_earlier, (body.args[1],))
        for fact in given:
            if fact.term.args[0] is body:
                yield Fact(goal, chance.known_earlier, (fact.term.args[1],), (fact,))
        stops = [fact.term.args[0] for fact in given if fact.term.args[0] is not body]
        with suppress(Unsupported):
            if [part for part, _ in chance.sources(body, region, stops)] != [body]:
                yield Fact(goal, chance.known_by_parts, (stops,), (), QUICK)
