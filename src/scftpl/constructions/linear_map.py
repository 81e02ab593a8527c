"""An invertible linear map, which costs O(d) to apply if it is diagonal."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy.linalg import block_diag

from scftpl.arguments import Array, reals

# Beyond it, mapping an action back loses so many digits that it seems to lie outside the set.
_WORST_CONDITION = 1e8
# Second moments and Hessians hold squares of the entries, and of those of the inverse.
_LARGEST_ENTRY = 1e100


@dataclass(frozen=True, eq=False)
class LinearMap:
    """A and its inverse, each a matrix or only its diagonal. Vectors lie along the last axis."""

    entries: Array
    inverse_entries: Array

    @classmethod
    def identity(cls, dimension: int) -> LinearMap:
        return cls(np.ones(dimension), np.ones(dimension))

    @classmethod
    def checked(cls, matrix: ArrayLike, dimension: int) -> LinearMap:
        entries = np.array(reals("A", matrix))
        if entries.shape != (dimension, dimension):
            advice = "; for a box, pass np.diag(half_widths)" * (entries.ndim == 1)
            raise ValueError(
                f"A must be a square matrix of shape {(dimension, dimension)}, the dimension of "
                f"the set, not of shape {entries.shape}{advice}"
            )
        if not np.isfinite(entries).all():
            raise ValueError("A must be finite, but it holds NaN or infinity")
        sizes = np.abs(entries).max(axis=1)
        if not sizes.all():
            raise ValueError(f"A is singular: its row {np.argmin(sizes)} is 0")
        if sizes.max() > _LARGEST_ENTRY or sizes.min() < 1 / _LARGEST_ENTRY:
            raise ValueError("each row of A must have a size between 1e-100 and 1e100")
        diagonal = entries.diagonal().copy()
        if np.count_nonzero(entries) == np.count_nonzero(diagonal):
            return cls(diagonal, 1 / diagonal)
        # The unit of each coordinate does no harm, so it is divided out.
        balanced = entries / sizes[:, None]
        if (condition := np.linalg.cond(balanced)) > _WORST_CONDITION:
            raise ValueError(
                f"A is singular, or nearly so: with its rows scaled alike its condition number is "
                f"{condition:.2g}, and the limit is {_WORST_CONDITION:g}"
            )
        return cls(entries, np.linalg.inv(balanced) / sizes)

    @classmethod
    def side_by_side(cls, maps: Sequence[LinearMap]) -> LinearMap:
        """The map of a product: block-diagonal."""
        if all(each.is_diagonal for each in maps):
            entries = np.concatenate([each.entries for each in maps])
            return cls(entries, 1 / entries)
        inverses = [each.inverse.dense() for each in maps]
        return cls(block_diagonal([each.dense() for each in maps]), block_diagonal(inverses))

    @property
    def is_diagonal(self) -> bool:
        return self.entries.ndim == 1

    @property
    def is_identity(self) -> bool:
        return self.is_diagonal and bool((self.entries == 1).all())

    @property
    def inverse(self) -> LinearMap:
        return LinearMap(self.inverse_entries, self.entries)

    @property
    def transpose(self) -> LinearMap:
        return LinearMap(self.entries.T, self.inverse_entries.T)

    def __call__(self, v: Array) -> Array:
        return v * self.entries if self.is_diagonal else v @ self.entries.T

    def after(self, first: LinearMap) -> LinearMap:
        if self.is_diagonal and first.is_diagonal:
            return LinearMap(self(first.entries), self.inverse(first.inverse_entries))
        return LinearMap(self(first.dense().T).T, first.inverse(self.inverse.dense().T).T)

    def dense(self) -> Array:
        return np.diag(self.entries) if self.is_diagonal else self.entries.copy()

    def congruence(self, matrix: Array) -> Array:
        """A M A^T, for a symmetric M."""
        return self(self(matrix).T)


def block_diagonal(blocks: Sequence[Array]) -> Array:

    return block_diag(*blocks)
