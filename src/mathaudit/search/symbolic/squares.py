"""Recognising a multiple sum that is a square, such as dot(M*v, M*v) or dot(v, H*v)."""

from collections import Counter
from collections.abc import Callable

from mathaudit.formula.tree import Expr, symbols
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Polynomial
from mathaudit.search.symbolic.sums import Indices, connected


def is_square(
    normal: Normaliser, term: Polynomial, indices: Indices, positive: Callable[[Polynomial], bool]
) -> bool:
    """The sum over k of f(k)^2, or over i and j of f(i) H[i, j] f(j) with H semi-definite."""
    if len(indices) < 2 or len(term) != 1:
        return False
    factors = poly.factors(*term)
    centres = [a for a, power in factors if power == 1 and _is_semidefinite(normal, a, indices)]
    # A square has the rest in pairs, which is much quicker to rule out than to confirm.
    counts = Counter[object]()
    for atom, power in factors:
        counts[atom.size, symbols(atom)] += power
    unpaired = {kind for kind, count in counts.items() if count % 2}
    if any(
        unpaired == {(centre.size, symbols(centre))} and _is_form(normal, term, indices, centre)
        for centre in centres
    ):
        return True
    return len(unpaired) <= 1 and any(
        _halves(term, indices, index) and positive(normal.sums.over(term, _besides(indices, index)))
        for index in indices
    )


def _halves(term: Polynomial, indices: Indices, index: Expr) -> bool:
    """Whether the sum falls apart when one index is held fixed."""
    return len(connected(next(iter(term)), _besides(indices, index))) > 1


def _is_form(normal: Normaliser, term: Polynomial, indices: Indices, centre: Expr) -> bool:
    i, j = centre.args[1:]
    rest = {poly.merged(m, frozenset({(centre, 1)}), -1): c for m, c in term.items()}
    outer = normal.sums.over(rest, _besides(indices, i, j))
    if list(outer.values()) != [1]:
        return False
    left = poly.of_factors(f for f in next(iter(outer)) if j.name not in f[0].free)
    return normal.times(left, normal.at(left, i, j)) == outer


def _is_semidefinite(normal: Normaliser, entry: Expr, indices: Indices) -> bool:
    """Whether this is H[i, j] for one semi-definite H, with i and j summed over one range."""
    if entry.op != "index" or len(places := set(entry.args[1:]) & set(indices)) != 2:
        return False
    matrix = entry.args[0]
    if matrix.op != "symbol" or any(index.name in matrix.free for index in indices):
        return False
    alike = len({normal.sums.ends(place) for place in places}) == 1
    return alike and normal.context.quantities[matrix.name].shape == "psd"


def _besides(indices: Indices, *taken: Expr) -> Indices:
    return tuple(index for index in indices if index not in taken)
