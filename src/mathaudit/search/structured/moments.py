"""Showing that a random term has a moment, such as that it is integrable."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from flint import fmpq

from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import NIL, NONNEGATIVE, NONZERO, POSITIVE, Goal, Region
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules.structured import chance, totals
from mathaudit.kernel.rules.structured.logic import combined
from mathaudit.kernel.structured.abstraction import View, is_plain
from mathaudit.kernel.structured.atoms import (
    BOUNDED,
    INTEGRABLE,
    at,
    is_random,
    moment,
    total,
    vector,
)
from mathaudit.kernel.structured.normal import expanded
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
from mathaudit.search.structured.plans import Fact, Search, remembered
from mathaudit.search.structured.rewriting import (
    BARE,
    LIGHT,
    THOROUGH,
    Mode,
    has_rules,
    independent_parts,
    simplest,
    simplified,
    through,
)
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
            is_general = not all(extent.integer for _, extent in given.bound)
            if (
                own == names
                or (is_general and own <= names)
                or (partly and own & names and (own <= names or is_sum))
            ):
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
    rule: Callable[..., Step],
    *hints: object,
    using: tuple[Fact, ...] = (),
) -> Fact:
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


class Way(NamedTuple):
    """The form in which terms are compared, and how many given bounds may follow each other.

    The search for a better moment ends at one that is `enough`.
    """

    mode: Mode
    reach: int
    enough: fmpq = BOUNDED


def has_moment(search: Search, goal: Goal) -> Iterator[Fact]:
    order, there = goal.term.data, goal._replace(region=surely(goal.region))
    modes = (BARE, LIGHT) if has_rules(search, goal.term) else (BARE,)
    for way in (
        *(Way(mode, reach, order) for mode in modes for reach in range(3)),
        Way(THOROUGH, 1, order),
    ):
        simple = (
            simplest(search, goal.term, there.region, THOROUGH) if way.mode.thorough else goal.term
        )
        if (fact := best_moment(search, simple.args[0], there.region, way)) and _order(
            fact
        ) <= order:
            fact = _lowered(fact, order)
            fact = fact if simple is goal.term else through(search, there, THOROUGH, fact)
            yield Fact(goal, combined, ([(fmpq(1), fact.term, POSITIVE)],), (fact,))


def _by_sums(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    """The term as a combination of monomials that are integrable, and of bodies said to be."""
    goal = Goal(moment(term), POSITIVE, region)
    (simple,) = simplest(search, goal.term, region, way.mode).args
    facts = stated(search, moment(simple), region, way.mode, True)
    if not facts and simple is term:
        return
    fixed_parts = dict(separated(monomial, is_random) for monomial, _ in summands(simple))
    for fact in list(facts):
        (body,) = fact.term.args
        parts = (separated(monomial, is_random) for monomial, _ in summands(body))
        for factor in dict.fromkeys(
            fixed_parts[m] / c for m, c in parts if m in fixed_parts and m is not ONE
        ):
            if factor is not ONE:
                hints = [(factor, fmpq(1), BOUNDED), (body, fmpq(1), _order(fact))]
                scaled = _fact(
                    factor * body,
                    _order(fact),
                    region,
                    chance.moment_of_product,
                    hints,
                    using=(fact,),
                )
                facts.append(simplified(search, scaled, region, way.mode))
    own = dict(summands(simple))
    bodies = [simple, *(f.term.args[0] for f in facts if f.term.args[0].op == "add")]
    monomials = dict.fromkeys(monomial for body in bodies for monomial, _ in summands(body))
    facts += filter(
        None,
        (
            best_moment(search, m, region, way if m in own else way._replace(reach=0))
            for m in monomials
        ),
    )
    facts = [f for f in facts if _order(f) <= INTEGRABLE and search.justify(f)]
    sides = [(fact, side) for fact in facts for side in (1, -1)]
    columns: list[dict[Hashable, fmpq]] = [dict(summands(f.term.args[0] * s)) for f, s in sides]
    if (weights := nonnegative_weights(columns, dict(summands(simple)))) is not None:
        used = [(sides[k][0], weight * sides[k][1]) for k, weight in weights.items()]
        order = max((_order(fact) for fact, _ in used), default=BOUNDED)
        shares = [(fact.term.args[0], weight) for fact, weight in used]
        using = tuple(_lowered(fact, order) for fact, _ in used)
        whole = _fact(simple, order, region, chance.moment_of_sum, shares, using=using)
        yield through(search, goal._replace(term=moment(term, order)), way.mode, whole)


@remembered(None)
def best_moment(search: Search, term: Term, region: Region, way: Way) -> Fact | None:
    """The highest moment that is found for a term, on a region without random facts."""
    if not is_random(term):
        return _fact(term, BOUNDED, region, chance.moment_of_parts)
    best = (
        best_moment(search, term, region, way._replace(reach=way.reach - 1)) if way.reach else None
    )
    farther = (_by_hypotheses, _by_parts, _by_sums, _by_equations)
    for source in farther if way.reach else (_stated, _by_range, _by_parts):
        with suppress(Unsupported):
            for fact in () if _is_enough(best, way) else source(search, term, region, way):
                if (not best or _order(fact) < _order(best)) and search.justify(fact):
                    best = fact
                if _is_enough(best, way):
                    break
    return best


def _is_enough(fact: Fact | None, way: Way) -> bool:
    return bool(fact and _order(fact) <= way.enough)


@lru_cache(maxsize=50_000)
def _random_parts(term: Term) -> dict[Term, Term]:
    """Each summand that is random, by the product of its random factors."""
    parts = {separated(m, is_random)[0]: m * c for m, c in summands(term) if is_random(m)}
    return parts


def _stated(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    simple = simplest(search, moment(term), region, way.mode)
    for fact in sorted(stated(search, simple, region, way.mode), key=_order):
        goal = Goal(moment(term, _order(fact)), POSITIVE, region)
        if simplest(search, goal.term, region, way.mode) is fact.term:
            yield through(search, goal, way.mode, fact)


def _between(
    search: Search, term: Term, low: Term, high: Term, k: int, region: Region, way: Way
) -> Iterator[Fact]:
    nearer = way._replace(reach=max(way.reach - 1, 0))
    below, above = (best_moment(search, end, region, nearer) for end in (low, high))
    if below and above:
        order = max(_order(below), _order(above))
        using = (_lowered(below, order), _lowered(above, order))
        yield _fact(term, order / k, region, chance.dominated, low, high, k, using=using)


def _by_range(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    extent = declared_range(term, region)
    if not extent and term.op not in ("add", "sum", "E"):
        view = View(region)
        extent = interval(view.term(term), view.region).as_range()
    if extent and extent.low and extent.high:
        yield from _between(search, term, extent.low, extent.high, 1, region, way)


def _by_parts(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    if term.op == "mul":
        yield from _of_product(search, term, region, way)
    elif owner(term).op == "app":
        yield _fact(term, _OF_A_LAW, region, chance.moment_of_parts)
    elif term.op in ("add", "abs", "exp", "sum", "E"):
        way = way._replace(enough=BOUNDED) if term.op == "exp" else way
        found = [
            best_moment(search, *part, way) for part in parts_of(term, region) if is_random(part[0])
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


def _of_product(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    """By Hölder's inequality: factor by factor, or with all that is unbounded kept together."""
    if sum(k for base, k in powers(term) if is_random(base)) != 1:
        way = way._replace(enough=BOUNDED)

    def holder(factors: list[tuple[Term, fmpq]], *ready: Fact) -> Iterator[Fact]:
        found = [best_moment(search, base, region, way) for base, _ in factors]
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
        fact = best_moment(search, base, region, way)
        return bool(fact and _order(fact) == BOUNDED)

    factors = [(base, k) if k > 0 else (base**k, fmpq(1)) for base, k in powers(term)]
    if factors == [(term, 1)]:
        yield from _of_reciprocal(search, term, region, way)
        return
    yield from holder(factors)
    bounded = [pair for pair in factors if is_bounded(*pair)]
    if bounded and len(bounded) < len(factors):
        yield from holder([*bounded, (product(p for p in factors if p not in bounded), fmpq(1))])
    for hints in independent_parts(search, term, region, way.mode):
        if hints[-1] is not ONE:
            yield _fact(term, INTEGRABLE, region, chance.by_independence, *hints, ())
    for bottom, k in powers(term):
        for top, j in powers(term) if k < 0 and is_random(bottom) else ():
            if j >= 1 and (ratio := _ratio(search, top, bottom, region, way)):
                rest = term / ratio.term.args[0]
                yield from holder([] if rest is ONE else [(rest, fmpq(1))], ratio)


def _of_reciprocal(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    """A negative power is at most its value at a positive lower bound of the base."""
    ((base, k),) = powers(term)
    for low, side in _bounds(search, base, region, way):
        if side < 0 and low is not ZERO and not is_random(low):
            yield from _between(search, term, ZERO, low**k, 1, region, way)


def _ratio(search: Search, top: Term, bottom: Term, region: Region, way: Way) -> Fact | None:
    """An entry of a vector over its norm is bounded, and so is its product with a fixed vector."""
    if not (roots := knowledge.roots_of(bottom, region)):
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
        if simplest(search, gap.term - fact.term, region, way.mode) is ZERO:
            room = Fact(gap, combined, ([(fmpq(1), fact.term, NONNEGATIVE)],), (fact,))
            ratio = top / bottom ** fmpq(1, 2)
            return _fact(
                ratio, BOUNDED, region, chance.bounded_ratio, top, bottom, scale, using=(room,)
            )
    return None


def _by_equations(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    if (
        owner(term).op == "app"
        and has_rules(search, term)
        and way.reach > 1
        and (value := simplest(search, term, region, LIGHT)) is not term
    ):
        yield from _between(search, term, value, value, 1, region, way)


def _bounds(search: Search, term: Term, region: Region, way: Way) -> Iterator[tuple[Term, int]]:
    """What the hypotheses put below (-1) or above (1) a term, with nothing random of its own."""
    simple = simplest(search, term, region, way.mode)
    own = _random_parts(simple)
    if is_plain(term, NONNEGATIVE, region):
        yield ZERO, -1
    if not own:
        yield from ((simple, side) for side in (-1, 1))
    for fact in (
        (*knowledge.about(search, simple, region, way.mode), *knowledge.range_facts(simple, region))
        if own
        else ()
    ):
        parts = _random_parts(fact.term).items()
        weight = next((own[moving] / part for moving, part in parts if moving in own), None)
        if weight and fact.signs != NONZERO:
            bound = expanded(simple - weight * fact.term, region)
            if own.keys().isdisjoint(_random_parts(bound)):
                sides = (
                    s
                    for s in (-1, 1)
                    if fact.signs == NIL or is_plain(weight * -s, NONNEGATIVE, region)
                )
                yield from ((bound, side) for side in sides)


def _by_hypotheses(search: Search, term: Term, region: Region, way: Way) -> Iterator[Fact]:
    """From the bounds given on the term or its square, or on the norm of which it is an entry."""
    found = list(dict.fromkeys(_bounds(search, term, region, way)))
    for bound, side in found[: 6 * (way.reach > 1)]:
        found += (pair for pair in _bounds(search, bound, region, way) if pair[1] == side)
    for (low, low_side), (high, high_side) in permutations(dict.fromkeys(found), 2):
        if low_side < high_side:
            yield from _between(search, term, low, high, 1, region, way)
    if term.size < 30 and term.op != "add":
        for high, side in _bounds(search, term**2, region, way):
            yield from _between(search, term, ZERO, high, 2, region, way) if side > 0 else ()
    if term.op == "entry" and len(term.args) == 2 and owner(term).data.declared:
        (size,) = search.theory.symbols[owner(term).data.name].sizes
        terms = vector(atom("entry", (owner(term), var("%"))) ** 2, "%", size)
        goal = Goal(total(terms) - term**2, NONNEGATIVE, region)
        room = Fact(goal, totals.by_one_term, (terms, term.args[1]))
        for high, side in _bounds(search, total(terms), region, way):
            if side > 0 and (
                above := best_moment(search, high, region, way._replace(reach=way.reach - 1))
            ):
                gap = Goal(high - term**2, NONNEGATIVE, region)
                below = Fact(gap, combined, ([(fmpq(1), room.term, NONNEGATIVE)],), (room,))
                yield _fact(
                    term,
                    _order(above) / 2,
                    region,
                    chance.dominated,
                    ZERO,
                    high,
                    2,
                    using=(above, below),
                )
