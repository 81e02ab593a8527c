"""Vectors and matrices by their entries, so that only numbers and sums remain.

(M*v)[i] is the sum over k of M[i, k]*v[k], and eye(d)[i, j] is ind(i == j).
"""

from collections.abc import Callable
from typing import NamedTuple

from mathaudit.kernel.functions import bind, rebuild
from mathaudit.kernel.goals import require
from mathaudit.kernel.structured.atoms import vector
from mathaudit.kernel.terms import ONE, Term, atom, fresh, var

UNFIT = "the shapes do not fit"


class Tensor(NamedTuple):
    """A vector has no `columns`, a row no `rows`, and a number neither. `entry` then ignores that
    index. A sum in it binds none of the variables of the indices that it is given."""

    rows: Term | None
    columns: Term | None
    entry: Callable[[Term, Term], Term]

    @property
    def sizes(self) -> tuple[Term, ...]:
        return tuple(size for size in (self.rows, self.columns) if size)

    @property
    def number(self) -> Term:
        require(not self.sizes, UNFIT)
        return self.entry(ONE, ONE)

    @property
    def transposed(self) -> Tensor:
        return Tensor(self.columns, self.rows, lambda i, j: self.entry(j, i))

    def mapped(self, change: Callable[[Term], Term]) -> Tensor:
        return self._replace(entry=lambda i, j: change(self.entry(i, j)))

    def packed(self) -> Term:
        """As the argument of a function."""
        require(self.rows or not self.columns, "a row is no argument")
        whole = self.entry(var("%i"), var("%j"))
        for name, size in (("%j", self.columns), ("%i", self.rows)):
            whole = vector(whole, name, size) if size else whole
        return whole


def scalar(term: Term) -> Tensor:
    return Tensor(None, None, lambda i, j: term)


def unpacked(whole: Term, sizes: tuple[Term, ...]) -> Tensor:
    """The entries of an `app`, a variable or a `vec`."""
    if not sizes:
        return scalar(whole)
    rows, columns = (*sizes, None)[:2]
    return Tensor(
        rows, columns, lambda i, j: rebuild("entry", [whole, i, j][: 1 + len(sizes)], None)
    )


def diagonal(size: Term, entry: Callable[[Term], Term]) -> Tensor:
    return Tensor(size, size, lambda i, j: atom("ind", (i - j,), "==") * entry(i))


def contracted(size: Term, term: Callable[[Term], Term], *indices: Term) -> Term:
    name = fresh("%", frozenset().union(*(index.free for index in indices), ("%i", "%j")))
    return bind("sum", term(var(name)), name, ONE, size)


def multiplied(left: Tensor, right: Tensor) -> Tensor:
    """The columns of the left factor must be as many as the rows of the right one."""
    if not left.sizes or not right.sizes:
        model = left if left.sizes else right
        return model._replace(entry=lambda i, j: left.entry(i, j) * right.entry(i, j))
    require(bool(left.columns) == bool(right.rows), UNFIT)

    def entry(i: Term, j: Term) -> Term:
        if left.columns is None:
            return left.entry(i, j) * right.entry(i, j)
        return contracted(left.columns, lambda k: left.entry(i, k) * right.entry(k, j), i, j)

    return Tensor(left.rows, right.columns, entry)
