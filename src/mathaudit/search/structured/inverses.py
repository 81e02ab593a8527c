"""Guessing the inverse of a matrix."""

from collections.abc import Iterator

from mathaudit.kernel.functions import bind, replace, substitute
from mathaudit.kernel.goals import Region
from mathaudit.kernel.structured.atoms import is_builtin, vector
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.products import separated
from mathaudit.kernel.structured.theory import inside
from mathaudit.kernel.terms import ONE, ZERO, Term, atom, linear, subterms, summands, var
from mathaudit.search.structured.plans import Search


def guesses(search: Search, matrix: Term, region: Region) -> Iterator[Term]:
    """The other side of a claimed equation, and the Sherman-Morrison formula."""
    i, row, inner = inside(matrix, region)
    j, entry, inner = inside(row, inner)
    size, found = matrix.args[2], []
    for claimed in search.written:
        for part, c in summands(claimed):
            if (
                part.op == "entry"
                and is_builtin(part.args[0], "inv")
                and all(p.op == "var" for p in part.args[1:])
            ) and expanded(part.args[0].args[0], region) is expanded(matrix, region):
                places = {
                    place.data: var(k) for place, k in zip(part.args[1:], (i, j), strict=True)
                }
                found.append(substitute(part - claimed / c, places))
    found += _sherman_morrison(expanded(entry, inner), i, j, size, inner)
    yield from (vector(vector(guess, j, size), i, size) for guess in found)


def _sherman_morrison(entry: Term, i: str, j: str, size: Term, inner: Region) -> list[Term]:
    """For a matrix whose entry is ind(i == j) D(i) + f(i) g(j)."""
    delta = expanded(atom("ind", (var(i) - var(j),), "=="), inner)
    if delta not in subterms(entry):
        return []
    apart = replace(entry, delta, ZERO)
    diagonal = expanded(substitute(entry - apart, {j: var(i)}), inner)
    if diagonal is ZERO:
        return []
    parts = [(*separated(m, lambda factor: j in factor.free), c) for m, c in summands(apart)]
    # If the rank is one, any column gives f, and the row that goes with one term of f gives g.
    column, first, scale = parts[0] if parts else (ONE, ONE, 1)
    f = linear((rest, c) for own, rest, c in parts if own is column)
    g = linear((own, c / scale) for own, rest, c in parts if rest is first)
    if i in g.free or expanded(f * g - apart, inner) is not ZERO:
        return []
    left, right = f / diagonal, g / substitute(diagonal, {i: var(j)})
    determinant = 1 + bind("sum", left * substitute(g, {j: var(i)}), i, ONE, size)
    return [delta / diagonal - left * right / determinant]
