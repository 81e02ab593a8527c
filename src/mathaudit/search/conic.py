"""Weights that make polynomials cancel: Clarabel finds them in doubles, and they are made exact."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import sqrt
from types import SimpleNamespace
from typing import Any, NamedTuple

import clarabel
from flint import fmpq, fmpq_mat

from mathaudit.kernel.goals import NIL, POSITIVE, require
from mathaudit.kernel.work import METER
from mathaudit.search.constraints import Constraint, Monomial, Polynomial, multiplied

_GRIDS = (12, 2**10, 2**20, 2**34)
Entry = tuple[int, int]


class Block(NamedTuple):
    """A constraint times a sum of squares of combinations of the basis, or times one weight."""

    constraint: Constraint
    basis: tuple[Polynomial, ...] = ()

    @property
    def entries(self) -> list[Entry]:
        """The upper triangle of its Gram matrix, in Clarabel's order."""
        return [(i, j) for j in range(len(self.basis) or 1) for i in range(j + 1)]

    def columns(self) -> list[Polynomial]:
        """What each entry contributes to the sum."""
        if not self.basis:
            return [self.constraint.polynomial]
        rows = [multiplied(self.constraint.polynomial, b) for b in self.basis]
        twice = [{m: 2 * c for m, c in b.items()} for b in self.basis]
        return [multiplied(rows[i], (twice if i < j else self.basis)[j]) for i, j in self.entries]

    @property
    def is_strict(self) -> bool:
        return not self.basis and self.constraint.signs == POSITIVE


class Solution(NamedTuple):
    """The entries of each block's matrix, and for a single weight whether it is needed."""

    entries: list[list[float]]
    needed: list[bool]


def _sparse(columns: list[list[tuple[int, float]]], height: int) -> Any:
    """All that Clarabel reads of one of SciPy's matrices, which take long to import."""
    return SimpleNamespace(
        shape=(height, len(columns)),
        indptr=[0, *accumulate(map(len, columns))],
        indices=[row for column in columns for row, _ in column],
        data=[x for column in columns for _, x in column],
        has_canonical_format=True,
    )


def solved(blocks: Sequence[Block], costs: Sequence[float] | None = None) -> Solution:
    """The blocks sum to 0, and the strict weights to 1.

    Without costs, the solution lies as deep inside the cones as it can. With them it is sparse.
    """
    polynomials = [block.columns() for block in blocks]
    monomials = dict.fromkeys(m for columns in polynomials for column in columns for m in column)
    row_of = {monomial: k + 1 for k, monomial in enumerate(monomials)}
    height = len(row_of) + 1
    cones, columns, duals = [clarabel.ZeroConeT(height)], [], []
    for block, own in zip(blocks, polynomials, strict=True):
        duals.append(height if block.constraint.signs != NIL else None)
        for (i, j), polynomial in zip(block.entries, own, strict=True):
            column = [(0, 1.0)] * block.is_strict
            column += sorted((row_of[m], _double(c)) for m, c in polynomial.items())
            if block.constraint.signs != NIL:
                column.append((height, -1.0 if i == j else -sqrt(2)))
                height += 1
            columns.append(column)
        if len(block.basis) > 1:
            cones.append(clarabel.PSDTriangleConeT(len(block.basis)))
        elif block.constraint.signs != NIL:
            cones.append(clarabel.NonnegativeConeT(1))
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.max_iter = False, 1, 50
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = 1e-10
    answer = clarabel.DefaultSolver(
        _sparse([[] for _ in columns], len(columns)),
        costs or [0.0] * len(columns),
        _sparse(columns, height),
        [1.0] + [0.0] * (height - 1),
        cones,
        settings,
    ).solve()
    size = sum(map(len, columns))
    METER.ticks += 3 * size + answer.iterations * (
        size + sum(len(b.basis) ** 5 for b in blocks) // 800
    )
    require("Infeasible" not in str(answer.status) and answer.r_prim < 1e-5)
    values, slacks = iter(answer.x), answer.z
    entries = [[next(values) for _ in own] for own in polynomials]
    needed = [k is None or row[0] > slacks[k] for k, row in zip(duals, entries, strict=True)]
    return Solution(entries, needed)


def _double(number: fmpq) -> float:
    above, below = int(number.p), int(number.q)
    require(abs(above.bit_length() - below.bit_length()) < 200)
    return above / below


def made_exact(blocks: Sequence[Block], entries: list[list[float]]) -> Iterator[list[list[fmpq]]]:
    """Rounded more and more finely, with the largest entries corrected so that the sum is 0."""
    columns = [column for block in blocks for column in block.columns()]
    values = [x for row in entries for x in row]
    order = sorted(range(len(values)), key=lambda k: -abs(values[k]))
    rows: dict[Monomial, int] = {}
    cells = [
        (rows.setdefault(m, len(rows)), place, c)
        for place, k in enumerate(order)
        for m, c in columns[k].items()
    ]
    matrix = fmpq_mat(len(rows), len(values))
    for row, place, coefficient in cells:
        matrix[row, place] = coefficient
    METER.ticks += len(rows) * len(values) * (1 + len(rows) // 40)
    reduced, rank = matrix.rref()
    pivots: list[int] = []
    for row in range(rank):
        after = range(pivots[-1] + 1 if pivots else 0, len(values))
        pivots.append(next(place for place in after if reduced[row, place]))
    free = [abs(values[k]) for place, k in enumerate(order) if place not in pivots]
    require(free and max(free) > 0)
    for grid in _GRIDS:
        exact = [fmpq(round(values[k] / max(free) * grid), grid) for k in order]
        errors = reduced * fmpq_mat(len(exact), 1, exact)
        for row, place in enumerate(pivots):
            exact[place] -= errors[row, 0]
        unsorted = iter(x for _, x in sorted(zip(order, exact, strict=True)))
        yield [[next(unsorted) for _ in row] for row in entries]
