"""Rewriting by the equations that are given, and by the rules for inverses and conditioning."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from mathaudit.formula.statement import Relation
from mathaudit.kernel.goals import ANY, NIL, NONNEGATIVE, POSITIVE, Goal, Region
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules.structured import chance
from mathaudit.kernel.rules.structured.logic import (
    changed,
    combined,
    multiplied,
    plainly,
    rewritten,
)
from mathaudit.kernel.rules.structured.totals import inverted
from mathaudit.kernel.structured.abstraction import is_whole
from mathaudit.kernel.structured.atoms import is_atom, is_builtin, is_predicate, is_random, nodes
from mathaudit.kernel.structured.lowering import inverse
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.products import separated
from mathaudit.kernel.structured.tensors import unpacked
from mathaudit.kernel.structured.theory import surely
from mathaudit.kernel.terms import ONE, Term, Unsupported, atom, constant_part, powers, summands
from mathaudit.search.structured import inverses
from mathaudit.search.structured.arranging import innermost
from mathaudit.search.structured.matching import (
    assignments,
    functions_in,
    heads,
    instance_fact,
    instances,
    outer_functions,
    owner,
    slots,
)
from mathaudit.search.structured.plans import QUICK, Fact, Search, remembered

_MOST_ROUNDS = 12
EVERY_RULE = 1 << 20


class Mode(NamedTuple):
    """Which normal form is taken, and how many of the equations are used."""

    thorough: bool = False
    rules: int = EVERY_RULE


BARE, LIGHT, ALIGNED, THOROUGH = Mode(False, 0), Mode(), Mode(True, 0), Mode(True)


class Link(NamedTuple):
    """Two equal terms. One is `source`, and the other its normal form after the changes."""

    before: Term
    after: Term
    source: Term
    equations: tuple[tuple[Term, Fact], ...] = ()


class Rule(NamedTuple):
    """The hypothesis of this number, solved for a power of `pivot`. It is `squared` first if the
    pivot is under a root, and rewritten by so many `earlier` rules."""

    number: int
    pivot: Term
    power: int
    squared: bool
    earlier: int


def _plan(goal: Goal, link: Link, mode: Mode, *using: Fact) -> Fact:
    changes = {(old, fact.region): old - fact.term for old, fact in link.equations}
    facts = (fact for _, fact in link.equations)
    return Fact(goal, rewritten, (link.source, changes, mode.thorough), (*using, *facts))


def simplest(search: Search, term: Term, region: Region, mode: Mode) -> Term:
    chain = links(search, term, region, mode)
    return chain[-1].after if chain else term


@remembered(None)
def _simplified(search: Search, fact: Fact, region: Region, mode: Mode) -> Fact:
    region = region if region.facts else fact.region
    for link in links(search, fact.term, region, mode):
        fact = _plan(Goal(link.after, fact.signs, region), link, mode, fact)
    return fact


def simplified(search: Search, fact: Fact, region: Region, mode: Mode) -> Fact:
    """The fact in its simplest form."""
    return _simplified(search, fact, region, mode) or fact


def through(search: Search, goal: Goal, mode: Mode, fact: Fact) -> Fact:
    """The goal, from a fact that is its simplest form."""
    for link in reversed(links(search, goal.term, goal.region, mode)):
        fact = _plan(goal._replace(term=link.before), link, mode, fact)
    return fact


def times(factor: Term, fact: Fact, region: Region, known: Fact | None = None) -> Fact:
    """A fact times a factor that is not negative, or an equation times any."""
    signs = known.signs if known else ANY if fact.signs == NIL else NONNEGATIVE
    product_signs = fact.signs if signs == POSITIVE else fact.signs | NIL
    goal = Goal(factor * fact.term, product_signs, region)
    return Fact(
        goal, multiplied, (factor, signs, fact.term, fact.signs), (fact, *filter(None, [known]))
    )


@remembered(())
def links(search: Search, term: Term, region: Region, mode: Mode) -> tuple[Link, ...]:
    _rules(search, mode)
    current = expanded(term, region, mode.thorough)
    chain = [] if current is term else [Link(term, current, term)]
    for _ in range(_MOST_ROUNDS):
        if not (more := _round(search, current, region, mode)):
            break
        chain += more
        current = chain[-1].after
    return tuple(chain)


def _round(search: Search, term: Term, region: Region, mode: Mode) -> list[Link]:
    if link := _replaced(search, term, region, mode):
        return [link]
    sums = [outer_functions(rule.pivot) for rule in _rules(search, mode) if rule.pivot.op == "sum"]

    # An equation such as P*P == P may speak of one index of a larger sum.
    def rearranged(part: Term, inner: Region) -> Term | None:
        if not any(names <= outer_functions(part) for names in sums):
            return part
        options = innermost(part, inner) if part.op == "sum" else ()
        fitting = (whole for whole, own, where in options if _replaced(search, own, where, mode))
        return next(fitting, None)

    other = changed(term, region, rearranged)
    if other is term or expanded(other, region, mode.thorough) is not term:
        return []
    link = _replaced(search, other, region, mode)
    return [Link(term, other, other), link] if link else []


def _is_touched(search: Search, part: Term, region: Region, mode: Mode) -> bool:
    names = heads(part)
    local = (pivot for pivot, _ in (_local_rules(search, region) if region.facts else ()))
    if any(heads(p) <= names for p in (*local, *(rule.pivot for rule in _rules(search, mode)))):
        return True
    return _has_own_rule(part, bool(_independences(search)))


@lru_cache(maxsize=50_000)
def _has_own_rule(term: Term, independence: bool) -> bool:
    if term.op == "E" and (independence or is_random(term)):
        return True
    return _is_explicit_inverse(term) or any(_has_own_rule(arg, independence) for arg in term.args)


def _is_explicit_inverse(term: Term) -> bool:
    return is_builtin(term, "inv") and term.args[0].args[0].args[0].op != "entry"


@remembered(())
def _independences(search: Search) -> list[int]:
    hypotheses = enumerate(search.theory.hypotheses)
    return [number for number, given in hypotheses if is_builtin(given.term, "independent")]


@remembered(None)
def _replaced(search: Search, term: Term, region: Region, mode: Mode) -> Link | None:
    equations = []

    def change(part: Term, inner: Region) -> Term | None:
        if not _is_touched(search, part, inner, mode):
            return part
        if fact := _equation(search, part, inner, mode):
            equations.append((part, fact))
        return part - fact.term if fact else None

    other = changed(term, region, change)
    if not equations:
        return None
    return Link(term, expanded(other, region, mode.thorough), term, tuple(equations))


@remembered(None)
def _equation(search: Search, part: Term, region: Region, mode: Mode) -> Fact | None:
    """A proved fact `part - value == 0` on the region."""
    for fact in _equations(search, part, region, mode):
        weight = dict(summands(fact.term)).get(part)
        if weight and part not in nodes(fact.term - part * weight):
            hints = ([(1 / weight, fact.term, NIL)],)
            solved = Fact(Goal(fact.term / weight, NIL, region), combined, hints, (fact,))
            if search.justify(solved):
                return solved
    return None


def _equations(search: Search, part: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    yield from (fact for pivot, fact in _local_rules(search, region) if pivot is part)
    for rule in _rules(search, mode):
        for base, k in powers(part) if rule.power > 1 else [(part, fmpq(1))]:
            if k >= rule.power and _may_match(rule.pivot, base):
                given, earlier = (
                    search.theory.hypotheses[rule.number],
                    mode._replace(rules=rule.earlier),
                )
                for values in assignments(search, given, rule.pivot, slots(base), region, False):
                    if fact := instance_fact(search, rule.number, values, region):
                        fact = _prepared(search, fact, region, earlier, rule.squared)
                        if given.bound and not _descends(search, base, fact.term, rule):
                            continue
                        yield (
                            fact
                            if rule.power == 1
                            else _expanded(times(part / base**rule.power, fact, region))
                        )
    if part.op == "E":
        yield from _of_expectation(search, part, region, mode)
    if mode.rules and part.op == "entry" and _is_explicit_inverse(part.args[0]):
        (matrix,), places = part.args[0].args, part.args[1:]
        sizes = (matrix.args[2],) * 2
        for guess in inverses.guesses(search, matrix, region):
            gap = inverse(unpacked(matrix, sizes)).entry(*places) - unpacked(guess, sizes).entry(
                *places
            )
            yield _expanded(Fact(Goal(gap, NIL, region), inverted, (matrix, guess, *places)))


def _expanded(fact: Fact) -> Fact:
    term = expanded(fact.term, fact.region)
    return _plan(fact.goal._replace(term=term), Link(fact.term, term, fact.term), Mode(), fact)


def _may_match(pivot: Term, part: Term) -> bool:
    if pivot.op != part.op or not any(name[0] == "?" for name in pivot.free):
        return pivot is part
    if pivot.op == "entry":
        return _may_match(owner(pivot), owner(part))
    if pivot.op == "app" and pivot.data != part.data:
        return False
    return heads(pivot) <= heads(part) and outer_functions(pivot) <= outer_functions(part)


def _offset(term: Term) -> fmpq:
    return sum((constant_part(arg) for arg in owner(term).args), fmpq(0))


def _descends(search: Search, part: Term, gap: Term, rule: Rule) -> bool:
    """A recurrence is unrolled only down to the earliest place that the claim has."""
    given = search.theory.hypotheses[rule.number]
    is_ground = isinstance(given.source, Relation) and not given.source.every
    if owner(part).op != "app" or is_ground:
        return True

    def alike(term: Term) -> Iterator[Term]:
        return (n for n in nodes(term) if (n.op, owner(n).data) == (part.op, owner(part).data))

    lowest = min((_offset(n) for term in search.written for n in alike(term)), default=fmpq(0))
    return all(
        min(lowest, 0) <= _offset(other)
        and (_offset(other), other.order) < (_offset(part), part.order)
        for other in alike(gap)
        if other is not part
    )


def _of_expectation(search: Search, part: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    (body, *time), sure = part.args, surely(region)

    def equation(value: Term, rule: Callable[..., Step], *hints: object) -> Fact:
        return _expanded(Fact(Goal(part - value, NIL, region), rule, hints))

    if time:
        known, rest = separated(
            body, lambda f: search.prove(Goal(atom("known", (f, *time)), POSITIVE, sure), QUICK)
        )
        if known is not ONE:
            yield equation(known * chance.mean(rest, time), chance.taken_out, known, rest, *time)
    if body.op == "E" and is_random(body):
        gap = chance.mean(body.args[0], time)
        yield equation(gap, chance.by_tower, *body.args, time)
    for hints in independent_parts(search, body, sure, mode):
        own, other = hints[2:]
        if (other is ONE) == bool(time):
            value = chance.mean(own, ()) * chance.mean(other, time)
            yield equation(value, chance.by_independence, *hints, time)


def independent_parts(
    search: Search, body: Term, sure: Region, mode: Mode
) -> Iterator[tuple[Term, int, Term, Term]]:
    """A statement of independence, a place in it, the factors that belong there, and the others."""
    for fact in instances(search, _independences(search), slots(body), sure):
        said = simplest(search, fact.term, sure, mode)
        for place, argument in enumerate(said.args):

            def is_own(factor: Term, mine: Term = argument) -> bool:
                found = chance.sources(factor, sure, [mine])
                return all(chance.is_part(source, [mine], sure) for source, _ in found)

            own, other = separated(body, is_own)
            if is_random(own):
                yield said, place, own, other


def conjugated(fact: Fact, region: Region) -> Fact | None:
    """a - b >= 0 times a + b, where a or b is a lone root or size."""
    for monomial, c in summands(fact.term):
        bases = [b for b, k in powers(monomial) if k.q == 2 or (b.op == "abs" and k == 1)]
        if (
            len(bases) == len(list(powers(monomial)))
            and monomial.op != "num"
            and monomial.free | heads(monomial)
        ):
            factor = (fact.term - 2 * monomial * c) * (1 if c < 0 else -1)
            if fact.signs == NIL:
                return times(factor, fact, region)
            # With the rest not negative, the factor is the fact and something that is plainly so.
            known = Fact(
                Goal(factor, fact.signs, region),
                combined,
                ([(fmpq(1), fact.term, fact.signs)],),
                (fact,),
                QUICK,
            )
            return times(factor, fact, region, known)
    return None


def _prepared(search: Search, fact: Fact, region: Region, mode: Mode, squared: bool) -> Fact:
    fact = simplified(search, fact, region, mode)
    return simplified(search, conjugated(fact, region) or fact, region, mode) if squared else fact


def _pivot(
    gap: Term, region: Region, bound: set[str], telescope: bool = False
) -> tuple[Term, fmpq] | None:
    """An atom that stands alone in one term: from the left side, if possible, and the largest.

    To `telescope`, a recurrence is solved for its increment.
    """

    def preference(pair: tuple[Term, fmpq]) -> tuple[bool, bool, int]:
        monomial, c = pair
        recurs = outer_functions(monomial) & outer_functions(gap - monomial * c)
        return telescope and bool(recurs), c < 0, -monomial.size

    for monomial, c in sorted(summands(gap), key=preference):
        (base, k), *others = powers(monomial)
        rest = gap - monomial * c
        if others or is_predicate(base) or base in nodes(rest) or not bound <= base.free:
            continue
        if base.op == "var":
            stays_whole = not is_whole(base, region) or is_whole(rest / c, region)
            fits = k == 1 and not bound and stays_whole
        else:
            fits = is_atom(base) and owner(base).op != "var" and k > 0 and (k.q == 1 or 2 * k == 1)
        if fits and (is_random(base) or not is_random(rest)):
            return base, k
    return None


def _rules(search: Search, mode: Mode) -> list[Rule]:
    """Small pivots come first, so that the larger ones are read in the light of them."""
    if not mode.rules:
        return []
    if (key := (Rule, mode.thorough)) not in search.kept:
        rules = search.kept[key] = list[Rule]()
        equations = []
        for number, given in enumerate(search.theory.hypotheses):
            with suppress(Unsupported):
                if given.signs == NIL:
                    gap, lead = _solved(search, number, mode._replace(rules=0), False)
                    equations.append((lead[0] if lead else gap, number))
        for pivot, number in sorted(equations, key=lambda row: (row[0].size, row[1])):
            with suppress(Unsupported):
                rules += _rule(search, number, pivot, rules, mode)
        if rules:
            search.forget()
    found: list[Rule] = search.kept[key]
    return found[: mode.rules]


def _solved(
    search: Search, number: int, mode: Mode, squared: bool
) -> tuple[Term, tuple[Term, fmpq] | None]:
    given = search.theory.hypotheses[number]
    region = search.base._replace(ranges=search.base.ranges + given.bound)
    gap = _prepared(search, Fact(Goal(given.term, NIL, region)), region, mode, squared).term
    return gap, _pivot(gap, region, set(dict(given.bound)), mode.thorough)


def _rule(search: Search, number: int, first: Term, rules: list[Rule], mode: Mode) -> list[Rule]:
    """The earlier rules are applied only if they change the pivot, or could lead back to it."""

    def mentions(term: Term, pivot: Term) -> bool:
        return any(_may_match(pivot, part) for part in nodes(term))

    terms = [given.term for given in search.theory.hypotheses]
    is_entangled = any(
        mentions(first, other.pivot)
        or (mentions(terms[number], other.pivot) and mentions(terms[other.number], first))
        for other in rules
    )
    earlier = mode._replace(rules=len(rules) * is_entangled)
    for squared in (False, True):
        _, pivot = _solved(search, number, earlier, squared)
        if pivot and pivot[1].q == 1:
            return [Rule(number, pivot[0], int(pivot[1].p), squared, earlier.rules)]
    return []


@remembered(())
def _local_rules(search: Search, region: Region) -> tuple[tuple[Term, Fact], ...]:
    """From the equations of a case."""
    found = []
    for term, signs in region.facts:
        if signs == NIL:
            fact = _expanded(Fact(Goal(term, NIL, region), plainly, ((),)))
            pivot = _pivot(fact.term, region, set())
            found += [(pivot[0], fact)] if pivot and pivot[1] == 1 else []
    return tuple(found)


def has_rules(search: Search, term: Term) -> bool:
    """Whether the equations could bear on the term."""
    equations = [given.term for given in search.theory.hypotheses if given.signs == NIL]
    lone = {m.data for gap in equations for m, _ in summands(gap) if m.op == "var"}
    return bool(equations and (functions_in(term) or lone & term.free))


def pivots(search: Search, mode: Mode) -> list[Term]:
    return [rule.pivot for rule in _rules(search, mode)]
