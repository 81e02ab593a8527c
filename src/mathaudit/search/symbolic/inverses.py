"""The inverse of a diagonal matrix plus one of rank one, by the Sherman-Morrison formula."""

from typing import NamedTuple

from mathaudit.formula.tree import Expr, call, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.identities import replaced
from mathaudit.search.symbolic.normal import Normaliser


class Inverse(NamedTuple):
    """The entry of the inverse, which exists if none of the `divisors` is zero."""

    entry: Expr
    divisors: tuple[Expr, ...]


def sherman_morrison(normal: Normaliser, entry: Expr, i: Expr, j: Expr) -> Inverse | None:
    """For a matrix whose entry is delta(i, j) D(i) + f(i) g(j)."""
    low, size = normal.sums.ends(i)
    whole, delta = poly.formula(normal(entry)), poly.formula(normal(call("delta", i, j, size)))
    if any(a != delta and delta in a.walk() for a in poly.atoms(normal(entry))):
        return None
    apart = normal(replaced(whole, {delta: num(0)}))
    diagonal = poly.formula(normal.at(poly.minus(normal(whole), apart), j, i))
    columns = {frozenset(f for f in monomial if j.name in f[0].free) for monomial in apart}
    if len(columns) > 1 or any(i.name in atom.free for column in columns for atom, _ in column):
        return None
    column = next(iter(columns), poly.UNIT)
    g = poly.formula(poly.of_factors(column))
    f = poly.formula({poly.merged(m, column, -1): c for m, c in apart.items()})
    left, right = call("div", f, diagonal), call("div", g, substitute(diagonal, {i.name: j}))
    trace = call("sum", call("mul", left, substitute(g, {j.name: i})), i, low, size)
    determinant = call("add", num(1), trace)
    correction = call("div", call("mul", left, right), determinant)
    return Inverse(call("sub", call("div", delta, diagonal), correction), (diagonal, determinant))
