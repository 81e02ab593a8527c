"""Upper bounds on a sum or an expectation that hold term by term."""

from collections.abc import Callable, Iterator

from mathaudit.formula.tree import Expr, call
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.hypotheses import Fact
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Polynomial

Positive = Callable[[Polynomial], bool]

SOURCE = "the triangle inequality, or an indicator being at most 1"


def majorants(normal: Normaliser, present: list[Polynomial], positive: Positive) -> Iterator[Fact]:
    for atom in poly.atoms(*present):
        loose = any(node.op in ("abs", "ind") for node in atom.walk())
        if atom.op in ("sum", "E", "abs") and loose and (bound := _above(normal, atom, positive)):
            yield Fact(poly.minus(bound, poly.of_atom(atom)), ">=", SOURCE)


def _above(normal: Normaliser, atom: Expr, positive: Positive) -> Polynomial | None:
    if atom.op == "ind":
        return poly.ONE
    if atom.op == "abs":
        inside = normal(atom.args[0])
        return _sizes(normal, inside, positive) if poly.lone_factor(inside) is None else None
    if atom.op == "E":
        bound = _above_product(normal, normal(atom.args[0]), positive)
        return bound and normal.sums.expectation(bound)
    term, indices = normal.sums.opened(atom) if atom.op == "sum" else (poly.ZERO, ())
    bound = _above_product(normal, term, positive) if indices else None
    return bound and normal.sums.over(bound, indices)


def _above_product(normal: Normaliser, term: Polynomial, positive: Positive) -> Polynomial | None:
    for atom, power in poly.factors(*term) if len(term) == 1 else ():
        rest = {poly.merged(m, frozenset({(atom, 1)}), -1): c for m, c in term.items()}
        if power == 1 and (bound := _above(normal, atom, positive)) and positive(rest):
            return normal.times(rest, bound)
    return None


def _sizes(normal: Normaliser, p: Polynomial, positive: Positive) -> Polynomial:
    """The sum of the absolute values of the terms."""

    def size(atom: Expr, power: int) -> Polynomial:
        if power % 2 == 0 or positive(poly.of_atom(atom)):
            return poly.of_atom(atom, power)
        return normal.power(normal(call("abs", atom)), power)

    return poly.total(
        poly.scaled(normal.times(*(size(*factor) for factor in poly.factors(m))), abs(c))
        for m, c in poly.terms(p)
    )
