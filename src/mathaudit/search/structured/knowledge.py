"""The facts that bear on a term: instances of hypotheses, ranges, signs and squares."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import reduce

from flint import fmpq

from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    mirrored,
)
from mathaudit.kernel.rules.structured import totals
from mathaudit.kernel.rules.structured.logic import combined, plainly, rewritten
from mathaudit.kernel.structured.abstraction import is_plain, outer_atoms, signs_of, tightened
from mathaudit.kernel.structured.atoms import at, is_builtin, is_predicate, nodes, vector
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.theory import INVERSE, declared_range, inside
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    atom,
    fresh,
    mul,
    powers,
    summands,
    var,
)
from mathaudit.search.structured.arranging import lifted, opening, outermost
from mathaudit.search.structured.matching import Slots, functions_in, heads, instances, slots
from mathaudit.search.structured.plans import QUICK, Fact, Search, remembered
from mathaudit.search.structured.rewriting import (
    Mode,
    conjugated,
    pivots,
    simplest,
    simplified,
    times,
)


def plain(term: Term, signs: int, region: Region, *using: Fact) -> Fact:
    hints = ([(fact.term, fact.signs) for fact in using],)
    return Fact(Goal(*tightened_sides(term, signs), region), plainly, hints, using)


def tightened_sides(term: Term, signs: int) -> tuple[Term, int]:
    """The same statement, never as < or <=."""
    return (-term, mirrored(signs)) if signs & NEGATIVE and not signs & POSITIVE else (term, signs)


def unknowns(term: Term) -> list[Term]:
    """The atoms and variables that the reals would see."""
    if term.op == "var" or term in outer_atoms(term):
        return [term]
    return list(dict.fromkeys(found for arg in term.args for found in unknowns(arg)))


def range_facts(term: Term, region: Region) -> list[Fact]:
    extent = Range(ZERO, ONE, False, False) if term.op == "ind" else declared_range(term, region)
    return (
        [plain(*tightened(*fact, region), region) for fact in extent.facts(term)] if extent else []
    )


@remembered(())
def _variants(search: Search, fact: Fact, region: Region, mode: Mode) -> tuple[Fact, ...]:
    """A bound on a root or a size is also squared, and one on a size holds for both signs."""
    fact = simplified(search, fact, region, mode)
    if fact.signs == NONZERO:
        return (fact,)
    found = list(filter(None, [conjugated(fact, region)]))
    for size, c in summands(fact.term):
        for side in (1, -1) if size.op == "abs" and c < 0 else ():
            hints = ([size.args[0]], side)
            gap = Fact(
                Goal(totals.triangle(*hints), NONNEGATIVE, fact.region), totals.by_triangle, hints
            )
            parts = [(fmpq(1), fact.term, fact.signs), (-c, gap.term, NONNEGATIVE)]
            goal = Goal(fact.term - gap.term * c, fact.signs | POSITIVE, fact.region)
            found.append(Fact(goal, combined, (parts,), (fact, gap)))
    return (fact, *(simplified(search, other, region, mode) for other in found))


@remembered(())
def given(
    search: Search, targets: Slots, names: frozenset[str], region: Region, mode: Mode
) -> tuple[Fact, ...]:
    """The hypotheses, and at the targets the quantified ones that share one of the names."""
    numbers = [
        number
        for number, hypothesis in enumerate(search.theory.hypotheses)
        if not is_predicate(hypothesis.term)
        and hypothesis.source != INVERSE
        and (not is_builtin(hypothesis.term, "det") or "det()" in names)
        and (not hypothesis.bound or names & _names_of(search, number, mode))
    ]
    facts = [*instances(search, numbers, targets, region), *_standing(search, region, mode)]
    found = {f.key: f for fact in facts for f in _variants(search, fact, region, mode)}
    return tuple(
        fact for fact in found.values() if fact.term.op != "num" or not is_plain(*fact.goal)
    )


def simplest_of(search: Search, number: int, mode: Mode) -> Term:
    """The term of a hypothesis, with its bound names left in."""
    hypothesis = search.theory.hypotheses[number]
    region = search.base._replace(ranges=search.base.ranges + hypothesis.bound)
    found = search.kept["simplest", number] = simplest(search, hypothesis.term, region, mode)
    return found


def _names_of(search: Search, number: int, mode: Mode) -> frozenset[str]:
    term = search.theory.hypotheses[number].term
    return functions_in(term) | functions_in(simplest_of(search, number, mode)) or heads(term)


@remembered(())
def _standing(search: Search, region: Region, mode: Mode) -> tuple[Fact, ...]:
    """The facts of a case, and the ranges of what is rewritten away."""
    facts = [plain(term, signs, region) for term, signs in region.facts]
    gone = (pivot for pivot in pivots(search, mode) if pivot.free.issubset(region.names))
    return (*facts, *(fact for pivot in gone for fact in range_facts(pivot, region)))


def about(search: Search, term: Term, region: Region, mode: Mode) -> tuple[Fact, ...]:
    return given(search, slots(term), heads(term), region, mode)


@remembered(None)
def sign_fact(search: Search, term: Term, region: Region, mode: Mode) -> Fact | None:
    """That a term in normal form, or its negative, is never negative; or that it is not 0."""
    signs, using = signs_of(term, region), list[Fact]()
    if term is not ZERO and (signs & NIL or signs == NONZERO):
        if term.op == "mul":
            using += filter(None, (sign_fact(search, base, region, mode) for base in term.args))
        elif term.op in ("abs", "log"):
            using += filter(
                None, [sign_fact(search, term.args[0] - int(term.op == "log"), region, mode)]
            )
        using += _from_hypotheses(search, term, region, mode)
        using += _of_diagonal(search, term, region)
        if signs == ANY and not using and term.op in ("sum", "E"):
            using += filter(None, [_from_terms(search, term, region, mode)])
    signs = signs_of(term, reduce(lambda r, fact: r.with_fact(*fact.goal[:2]), using, region))
    return None if signs == ANY else plain(term, signs or NIL, region, *using)


def _from_hypotheses(search: Search, term: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    monomial, weight = max(summands(term), key=lambda pair: pair[0].order)
    for fact in about(search, term, region, mode):
        if c := dict(summands(fact.term)).get(monomial):
            side = 1 if c * weight > 0 else -1
            rest = term * side - fact.term * abs(weight / c)
            if rest is ZERO or (fact.signs != NONZERO and is_plain(rest, NONNEGATIVE, region)):
                strict = fact.signs == POSITIVE or is_plain(rest, POSITIVE, region)
                hints = ([(abs(weight / c), fact.term, fact.signs)],)
                goal = Goal(term * side, POSITIVE if strict else NONNEGATIVE, region)
                found = fact if rest is ZERO else Fact(goal, combined, hints, (fact,), QUICK)
                yield from [found] if search.justify(found) else []


def _of_diagonal(search: Search, entry: Term, region: Region) -> Iterator[Fact]:
    """A diagonal entry of a semi-definite matrix is its form at a unit vector."""
    if entry.op != "entry" or len(entry.args) != 3 or entry.args[1] is not entry.args[2]:
        return
    matrix, place, _ = entry.args
    symbol = search.theory.symbols.get(matrix.data.name) if matrix.op == "app" else None
    if symbol and symbol.quantity.shape == "psd":
        k = fresh("k", region.names)
        unit = vector(atom("ind", (var(k) - place,), "=="), k, symbol.sizes[0])
        goal = Goal(totals.quadratic_form(matrix, unit), NONNEGATIVE, region)
        if expanded(goal.term, region) is entry:
            form = Fact(goal, totals.semidefinite, (matrix, unit))
            yield Fact(goal._replace(term=entry), rewritten, (goal.term, {}, False), (form,))


def _from_terms(search: Search, total: Term, region: Region, mode: Mode) -> Fact | None:
    """A total has the sign of its terms, and a quadratic form that of its matrix."""
    for fact in forms(search, total, region):
        if expanded(fact.term, region, mode.thorough) is total:
            return Fact(
                fact.goal._replace(term=total), rewritten, (fact.term, {}, mode.thorough), (fact,)
            )
    for other in outermost(total, region):
        body, inner = opening(other, region)
        # Opening an index of a long product of matrices is of use only where it makes a square.
        odd = [base for base, k in powers(body) if base.op == "sum" and k.p % 2]
        if (
            other.op == "sum"
            and total.nesting > 2
            and odd
            and _numbers_entries(inner.names[-1], body)
        ):
            continue
        sign = sign_fact(search, body, inner, mode)
        whole = sign and sign.signs != NONZERO and lifted(sign, other, inner, region)
        if whole and search.justify(whole):
            goal = whole.goal._replace(term=expanded(whole.term, region, mode.thorough))
            return Fact(goal, rewritten, (whole.term, {}, mode.thorough), (whole,))
    return None


def _numbers_entries(name: str, term: Term) -> bool:
    return any(part.op == "entry" and var(name) in part.args[1:] for part in nodes(term))


def forms(search: Search, total: Term, region: Region) -> Iterator[Fact]:
    """That v'Hv >= 0, for a semi-definite H and what it is applied to in the sum."""
    symbols = search.theory.symbols.items()
    names = {f"{name}()" for name, symbol in symbols if symbol.quantity.shape == "psd"}
    if total.op != "sum" or not names & heads(total):
        return
    for arranged in (total, *(outermost(total, region) if total.nesting <= 4 else ())):
        for part in nodes(arranged):
            for base, _ in powers(part.args[0]) if part.op == "sum" else ():
                if base.op == "entry" and heads(base.args[0]) & names and part.data in base.free:
                    with suppress(Unsupported):
                        matrix, v = (
                            base.args[0],
                            vector(part.args[0] / base, part.data, part.args[2]),
                        )
                        if (matrix.free | v.free).issubset(region.names):
                            term = totals.quadratic_form(matrix, v)
                            yield Fact(
                                Goal(term, NONNEGATIVE, region), totals.semidefinite, (matrix, v)
                            )


def of_bounded_square(search: Search, total: Term, region: Region, mode: Mode) -> Iterator[Fact]:
    """The total of x^2 is bounded by that of x, since (high - x)(x - low) >= 0."""
    body, inner = opening(total, region)
    if body.op == "mul" and body.data == (2,):
        ends = range_facts(body.args[0], inner)
        if len(ends) == 2:
            both = times(ends[0].term, ends[1], inner, ends[0])
            yield simplified(search, lifted(both, total, inner, region), region, mode)


def schwarz_facts(
    total: Term, a: Term, b: Term, c: Term, inner: Region, region: Region
) -> list[Fact]:
    """For bodies that stand where that of the total does."""
    if total.op == "sum":
        a, b, c = (bind("vec", body, inner.names[-1], *total.args[1:]) for body in (a, b, c))
    else:
        a, b, c = (atom("E", (body, *total.args[1:])) for body in (a, b, c))
    return [
        Fact(
            Goal(totals.schwarz(a, b, c, side), NONNEGATIVE, region),
            totals.by_cauchy_schwarz,
            (a, b, c, side),
        )
        for side in (0, 1, -1)
    ]


def roots_of(total: Term, region: Region) -> tuple[Term, Region] | None:
    """The entry of a vector whose squared norm is the total."""
    if total.op != "sum" or total.args[0].op != "mul" or any(k != 2 for k in total.args[0].data):
        return None
    _, body, inner = inside(total, region)
    return mul(body.args), inner


@remembered(())
def squares_in(search: Search, term: Term, region: Region, mode: Mode) -> tuple[Fact, ...]:
    sums = (part for part in outer_atoms(term) if part.op == "sum" and part.args[0].op == "mul")
    found = (plain(s, NONNEGATIVE, region) for s in sums if is_plain(s, NONNEGATIVE, region))
    return tuple(simplified(search, fact, region, mode) for fact in found)


def one_term(
    search: Search, part: Term, known: Iterable[Term], region: Region, mode: Mode
) -> Iterator[Fact]:
    """That a sum which is known is at least its term at an index that the part has."""
    places = [arg for _, arg in slots(part) if arg.op not in ("vec", "fn")]
    for total in known:
        if total.op == "sum" and functions_in(total) == functions_in(part):
            terms = bind("vec", total.args[0], total.data, *total.args[1:])
            for place in dict.fromkeys(places):
                with suppress(Unsupported):
                    goal = Goal(total - at(terms, place), NONNEGATIVE, region)
                    if is_plain(total, NONNEGATIVE, region):
                        yield simplified(
                            search, Fact(goal, totals.by_one_term, (terms, place)), region, mode
                        )


@remembered(())
def of_factor(search: Search, base: Term, region: Region, mode: Mode) -> tuple[Fact, ...]:
    """The range of a factor, and the triangle inequality for it."""
    facts = range_facts(base, region)
    if is_builtin(base, "maxover", "minover"):
        terms = base.args[0]
        places = (var(name) for name in region.names if region.range(name).integer)
        for place in dict.fromkeys((*places, *terms.args[1:])):
            goal = Goal(totals.extreme(base, place), NONNEGATIVE, region)
            facts.append(Fact(goal, totals.by_extreme, (base, place)))
    if base.op == "abs":
        u = base.args[0]
        parts = [monomial * c for monomial, c in summands(u)]
        options = [([u], 1), ([u], -1), *([(parts, 0)] if len(parts) > 1 else [])]
        facts += [
            Fact(Goal(totals.triangle(*hints), NONNEGATIVE, region), totals.by_triangle, hints)
            for hints in options
        ]
    return tuple(simplified(search, fact, region, mode) for fact in facts)
