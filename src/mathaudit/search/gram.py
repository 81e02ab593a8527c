"""Gram matrices: the squares in an exact one, and the face on which an approximate one lies."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np
from flint import fmpq

from mathaudit.kernel.goals import NIL, require
from mathaudit.kernel.intervals import to_fmpq
from mathaudit.search.conic import Block
from mathaudit.search.constraints import Polynomial
from mathaudit.search.doubles import Doubles

# Eigenvalues above this share of the largest are never taken for 0, and those below the second are.
_LARGE, _NEGLIGIBLE = 1e-2, 1e-8


def _combined(weighted: Iterable[tuple[fmpq, Polynomial]]) -> Polynomial:
    total: Polynomial = {}
    for weight, polynomial in weighted:
        for monomial, coefficient in polynomial.items():
            total[monomial] = total.get(monomial, 0) + weight * coefficient
    return {monomial: c for monomial, c in total.items() if c}


def squares(block: Block, entries: list[fmpq]) -> list[tuple[fmpq, Polynomial]]:
    """Complete the squares, one after the other. It fails unless all weights are positive."""
    gram, found = dict(zip(block.entries, entries, strict=True)), []
    for k in range(len(block.basis)):
        row = [gram[k, j] for j in range(k, len(block.basis))]
        require(row[0] > 0 or not any(row))
        if row[0]:
            shares = [x / row[0] for x in row]
            found.append((row[0], _combined(zip(shares, block.basis[k:], strict=True))))
            for i, j in (entry for entry in gram if entry[0] > k):
                gram[i, j] -= row[i - k] * shares[j - k]
    return found


def _spectra(
    blocks: Sequence[Block], entries: list[list[float]]
) -> dict[int, tuple[Doubles, Doubles]]:
    """By the place of each block that is no equation, its eigenvalues and eigenvectors."""
    spectra = {}
    for k, (block, row) in enumerate(zip(blocks, entries, strict=True)):
        if block.constraint.signs != NIL:
            matrix = np.zeros((len(block.basis) or 1,) * 2)
            matrix[tuple(zip(*block.entries, strict=True))] = row
            values, vectors = np.linalg.eigh(matrix, "U")
            spectra[k] = values, vectors
    return spectra


def has_room(blocks: Sequence[Block], entries: list[list[float]]) -> bool:
    """Whether the solution would survive being rounded."""
    every = np.concatenate([values for values, _ in _spectra(blocks, entries).values()])
    return bool(every.min() > every.max() * _NEGLIGIBLE)


def on_their_face(blocks: Sequence[Block], entries: list[list[float]]) -> list[Block]:
    """Smaller bases, without the directions in which the solution vanishes.

    Where an inequality is tight, every square must vanish, so no solution has room to be rounded
    until those directions are gone. They tend to be spanned by vectors of simple fractions.
    """
    spectra = _spectra(blocks, entries)
    every = np.sort(np.concatenate([values for values, _ in spectra.values()]))
    every = np.maximum(every, every[-1] * _NEGLIGIBLE)
    gaps = [(b / a, a) for a, b in pairwise(every) if a < every[-1] * _LARGE]
    require(gaps)
    gap, noise = max(gaps)
    smaller = []
    for k, block in enumerate(blocks):
        kept = spectra[k][1][:, spectra[k][0] > noise].T.tolist() if k in spectra else [[1.0]]
        if len(kept) == (len(block.basis) or 1):
            smaller.append(block)
        elif kept:
            rows = _simple_rows(kept, min(max(3 / gap**0.5, 1e-4), 2e-2))
            basis = tuple(_combined(zip(row, block.basis, strict=True)) for row in rows)
            smaller.append(block._replace(basis=basis))
    return smaller


def _simple_rows(rows: list[list[float]], tolerance: float) -> list[list[fmpq]]:
    """The reduced echelon form of a basis, in the simplest fractions that lie near."""
    for k in range(len(rows)):
        pivot = max(range(len(rows[k])), key=lambda j: abs(rows[k][j]))
        unit = [x / rows[k][pivot] for x in rows[k]]
        rows = [[x - row[pivot] * u for x, u in zip(row, unit, strict=True)] for row in rows]
        rows[k] = unit
    return [[_simplest(x, tolerance) for x in row] for row in rows]


def _simplest(x: float, tolerance: float) -> fmpq:
    near = (Fraction(x).limit_denominator(most) for most in (1, 2, 4, 8, 16, 32, 100, 1000, 10**4))
    return to_fmpq(next(q for q in near if abs(q - x) <= tolerance))
