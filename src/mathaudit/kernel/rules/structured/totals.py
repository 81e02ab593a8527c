"""Sums, expectations and integrals keep order. Induction, Cauchy-Schwarz, facts on matrices."""

from collections.abc import Sequence

from mathaudit.kernel.functions import call, replace, sqrt
from mathaudit.kernel.goals import NIL, NONNEGATIVE, NONZERO, POSITIVE, Goal, Range, Region, require
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.structured.abstraction import defined, whole
from mathaudit.kernel.structured.atoms import (
    at,
    builtin,
    exists,
    is_builtin,
    is_random,
    moment,
    total,
)
from mathaudit.kernel.structured.lowering import inverse
from mathaudit.kernel.structured.tensors import diagonal, multiplied, unpacked
from mathaudit.kernel.structured.theory import inside, surely, theory_of, whole_numbers
from mathaudit.kernel.terms import ONE, OO, Term, add, fresh, powers, summands, var

_ORDERED = (NIL, NONNEGATIVE, POSITIVE)


def _integrable(region: Region, *bodies: Term) -> tuple[Goal, ...]:
    return tuple(Goal(moment(body), POSITIVE, region) for body in bodies if is_random(body))


@rule
def termwise(goal: Goal) -> Reduction:
    require(goal.term.op == "sum" and goal.term.args[2] is not OO and goal.signs in _ORDERED)
    _, body, inner = inside(goal.term, goal.region)
    _, low, high = goal.term.args
    filled = (Goal(high - low, NONNEGATIVE, goal.region),) if goal.signs == POSITIVE else ()
    return Reduction((Goal(body, goal.signs, inner),), "term by term", (), filled)


@rule
def outcomewise(goal: Goal) -> Reduction:
    require(goal.term.op == "E" and goal.signs in _ORDERED)
    body, region = goal.term.args[0], surely(goal.region)
    conditions = () if goal.signs == NIL else _integrable(region, body)
    return Reduction((Goal(body, goal.signs, region),), "outcome by outcome", (), conditions)


@rule
def along_the_range(goal: Goal) -> Reduction:
    """Integrals or series over one range that exist have the sign of their joint body."""
    parts = [(m, c) for m, c in summands(goal.term)]
    require(parts and goal.signs in (NIL, NONNEGATIVE))
    region, rows = goal.region, []
    for monomial, c in parts:
        found = [b for b, k in powers(monomial) if is_builtin(b, "integrate", "series") and k == 1]
        require(found)
        rows.append((found[-1], monomial / found[-1] * c))
    first = rows[0][0].args[0]
    require(
        all((f.args[0].op, *f.args[0].args[1:]) == (first.op, *first.args[1:]) for f, _ in rows)
    )
    _, low, high = first.args
    name = fresh("u", region.names)
    extent = Range(None if low is -OO else low, None if high is OO else high)
    inner = region.with_range(name, whole_numbers(low, high) if first.op == "vec" else extent)
    body = add(weight * at(found.args[0], var(name)) for found, weight in rows)
    require(first.op == "vec" or not is_random(body))
    conditions = [Goal(exists(found), POSITIVE, region) for found, _ in rows]
    conditions += [] if low is -OO or high is OO else [Goal(high - low, NONNEGATIVE, region)]
    premises = (Goal(body, goal.signs, inner),)
    return Reduction(premises, "compare them point by point", (), tuple(conditions))


@rule
def by_one_term(goal: Goal, terms: Term, place: Term) -> Reduction:
    """A sum of terms that are not negative is at least any one of them."""
    require(terms.op == "vec" and goal.signs == NONNEGATIVE)
    require(goal.term is total(terms) - at(terms, place))
    _, body, inner = inside(terms, region := goal.region)
    conditions = [*_is_among(place, terms, region), *defined(region, terms)]
    premises = (Goal(body, NONNEGATIVE, inner),)
    return Reduction(premises, "a sum is at least one of its terms", (), tuple(conditions))


@rule
def inductively(goal: Goal, terms: Term) -> Reduction:
    """The goal is the last of the terms. Induction is on a new index, since hypotheses and sizes
    may speak of the variable that it runs up to."""
    require(terms.op == "vec" and OO not in terms.args and not any(map(is_random, terms.args[1:])))
    region, (_, low, high) = goal.region, terms.args
    require(goal.term is at(terms, high))
    k = var(name := fresh("k", region.names))
    inner = region.with_range(name, whole_numbers(low, high - 1))
    inner = inner.with_fact(at(terms, k), goal.signs)
    premises = Goal(at(terms, low), goal.signs, region), Goal(at(terms, k + 1), goal.signs, inner)
    conditions = Goal(high - low, NONNEGATIVE, region), *defined(region, terms)
    return Reduction(premises, "by induction, from {} up to {}", (low, high), conditions)


def extreme(top: Term, place: Term) -> Term:
    require(is_builtin(top, "maxover", "minover"))
    return (top - at(top.args[0], place)) * (1 if top.data.name == "maxover" else -1)


@rule
def by_extreme(goal: Goal, top: Term, place: Term) -> Reduction:
    require(goal.term is extreme(top, place) and goal.signs == NONNEGATIVE)
    conditions = (*_is_among(place, top.args[0], goal.region), *defined(goal.region, top))
    return Reduction((), "it is one of the terms of {}", (top,), conditions)


@rule
def attained(goal: Goal, top: Term) -> Reduction:
    """The largest or the least of some terms is one of them."""
    require(is_builtin(top, "maxover", "minover"))
    region, (_, low, high) = goal.region, top.args[0].args
    _, body, inner = inside(top.args[0], region)
    # Within E a random choice of index would be averaged over.
    require(not is_random(top))
    premise = Goal(replace(goal.term, top, body), goal.signs, inner)
    conditions = Goal(high - low, NONNEGATIVE, region), *defined(region, top)
    return Reduction((premise,), "{} is attained", (top,), conditions)


def _is_among(place: Term, terms: Term, region: Region) -> list[Goal]:
    ends = (Goal(*fact, region) for fact in whole_numbers(*terms.args[1:]).facts(place))
    return [*ends, *whole(place, region), *defined(region, place)]


def triangle(parts: Sequence[Term], side: int) -> Term:
    whole_of = add(parts) * side if side else call("abs", add(parts))
    return add(call("abs", part) for part in parts) - whole_of


@rule
def by_triangle(goal: Goal, parts: Sequence[Term], side: int) -> Reduction:
    require(side in (-1, 0, 1) and goal.term is triangle(parts, side) and goal.signs == NONNEGATIVE)
    wording = "by the triangle inequality" if len(parts) > 1 else "by the size of {}"
    return Reduction((), wording, (add(parts),), defined(goal.region, *parts))


def schwarz(products: Term, left: Term, right: Term, side: int) -> Term:
    """Of three `vec`, or three expectations. Side 0 is the form without roots."""
    a, b, c = (total(part) if part.op == "vec" else part for part in (products, left, right))
    return sqrt(b) * sqrt(c) - side * a if side else b * c - a**2


@rule
def by_cauchy_schwarz(goal: Goal, products: Term, left: Term, right: Term, side: int) -> Reduction:
    """If a^2 <= b c at each index or outcome, with b, c >= 0, then so it is for their totals."""
    region, parts = goal.region, (products, left, right)
    require(products.op in ("vec", "E") and side in (-1, 0, 1) and goal.signs == NONNEGATIVE)
    require(all((p.op, *p.args[1:]) == (products.op, *products.args[1:]) for p in parts))
    require(OO not in products.args and goal.term is schwarz(products, left, right, side))
    conditions = defined(region, *parts)
    if products.op == "vec":
        name = fresh("k", region.names)
        inner = region.with_range(name, whole_numbers(*products.args[1:]))
        a, b, c = (at(part, var(name)) for part in parts)
    else:
        inner, (a, b, c) = surely(region), (part.args[0] for part in parts)
        conditions += _integrable(inner, b, c)
    pointwise = (Goal(term, NONNEGATIVE, inner) for term in (b, c, b * c - a**2))
    return Reduction((), "by the Cauchy-Schwarz inequality", (), (*pointwise, *conditions))


def _sizes(whole_of: Term) -> tuple[Term, ...]:
    if whole_of.op != "vec":
        return ()
    require(whole_of.args[1] is ONE)
    inner = _sizes(whole_of.args[0])
    require(all(whole_of.data not in size.free for size in inner))
    return whole_of.args[2], *inner


def quadratic_form(matrix: Term, vector: Term) -> Term:
    require(len(sizes := _sizes(vector)) == 1)
    column = unpacked(vector, sizes)
    return multiplied(column.transposed, multiplied(unpacked(matrix, sizes * 2), column)).number


@rule
def semidefinite(goal: Goal, matrix: Term, vector: Term) -> Reduction:
    require(matrix.op == "app" and matrix.data.declared and goal.signs == NONNEGATIVE)
    symbol = theory_of(goal.region).symbols[matrix.data.name]
    require(symbol.quantity.shape == "psd" and goal.term is quadratic_form(matrix, vector))
    fits = Goal(vector.args[2] - symbol.sizes[0], NIL, goal.region)
    conditions = fits, *defined(goal.region, matrix, vector)
    return Reduction((), "{} is positive semi-definite", (matrix,), conditions)


@rule
def invertible(goal: Goal, matrix: Term) -> Reduction:
    require(matrix.op == "app" and matrix.data.declared and goal.signs == NONZERO)
    symbol = theory_of(goal.region).symbols[matrix.data.name]
    require(symbol.quantity.invertible)
    require(goal.term is builtin("det", unpacked(matrix, symbol.sizes).packed()))
    return Reduction((), "{} is invertible", (matrix,))


@rule
def inverted(goal: Goal, matrix: Term, guess: Term, row: Term, column: Term) -> Reduction:
    """A square matrix with a right inverse has no other, and its determinant is not 0."""
    region, sizes = goal.region, _sizes(matrix)
    require(len(sizes) == 2 and sizes == sizes[::-1] == _sizes(guess))
    mine, theirs = unpacked(matrix, sizes), unpacked(guess, sizes)
    conditions = list(defined(region, matrix, guess, row, column))
    if goal.signs == NIL:
        require(goal.term is inverse(mine).entry(row, column) - theirs.entry(row, column))
        for place in (row, column):
            conditions += _is_among(place, matrix, region)
    else:
        require(goal.signs == NONZERO and goal.term is builtin("det", matrix))
    i = fresh("i", region.names)
    j = fresh("j", region.names)
    inner = region.with_range(i, whole_numbers(ONE, sizes[0])).with_range(
        j, whole_numbers(ONE, sizes[0])
    )
    unit = diagonal(sizes[0], lambda k: ONE).entry(var(i), var(j))
    premise = Goal(multiplied(mine, theirs).entry(var(i), var(j)) - unit, NIL, inner)
    return Reduction((premise,), "multiply out the inverse", (), tuple(conditions))
