"""Asking an object of the user's for a part that it may not have."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scftpl.arguments import Array, reals, vector


class MissingPartError(TypeError, AttributeError):
    """Also an AttributeError, so that `hasattr` tells whether an optional part is there."""


def missing(owner: object, name: str, purpose: str) -> MissingPartError:
    return MissingPartError(f"{type(owner).__name__} lacks {name}, {purpose}")


class Absent:
    """Stands in a base class for a part that a subclass may give, and names it if none did."""

    def __init__(self, description: str) -> None:
        self._description = description

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> Any:
        if instance is None:
            return self
        raise missing(instance, self._name, self._description)


def require(owner: Any, names: tuple[str, ...], purpose: str) -> None:
    if absent := [name for name in names if not hasattr(owner, name)]:
        raise missing(owner, ", ".join(absent), purpose)


def on_rows(name: str, function: Callable[[Array], ArrayLike], rows: Array) -> Array:
    """Apply a function from R^d to R^d along the last axis.

    One written for a single vector may mistake a batch for a matrix without a word, so its answer
    to a batch is used only if it agrees with single calls at three rows.
    """

    def single(row: Array) -> Array:
        return vector(name, function(row), row.size)

    flat = rows.reshape(-1, rows.shape[-1])
    spots = [0, len(flat) // 2, -1]
    if len(flat) > 4 * len(spots):
        with suppress(TypeError, ValueError, IndexError):
            batch = reals(name, function(flat))
            expected = [single(row) for row in flat[spots]]
            usable = batch.shape == flat.shape and np.isfinite(batch).all()
            if usable and np.allclose(batch[spots], expected, rtol=1e-12, atol=0):
                return batch.reshape(rows.shape)
    return np.reshape([single(row) for row in flat], rows.shape)
