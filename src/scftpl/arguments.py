"""Checks of what a caller passes in, each with a message that names the argument."""

import math
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

type Array = NDArray[np.float64]
type Seed = int | np.random.Generator | np.random.SeedSequence | None

# Losses that were scaled to the bound may exceed it by rounding, in single precision too.
ROUNDING_SLACK = 8 * float(np.finfo(np.float32).eps)


def _plain(value: Any) -> Any:
    """The Python number in a NumPy scalar or a 0-d array; anything else as it is."""
    return value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value


def count(name: str, value: Any, least: int = 1) -> int:
    """An integer of at least `least`; a whole float such as 1e6 is accepted."""
    value = _plain(value)
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not whole:
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return int(value)


def reals(name: str, value: ArrayLike) -> Array:
    """An array of doubles. NumPy alone would parse text and drop imaginary parts and masks."""
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} must be a rectangular array of numbers") from error
    if array.dtype.kind in "biuf":
        return array.astype(np.float64, copy=False)
    if array.dtype.kind != "O":
        found = repr(value) if array.ndim == 0 else f"an array of {array.dtype}"
        raise TypeError(f"{name} must be real, not {found}")
    # A data frame with a column of dates, or with a missing value, arrives as objects.
    for index, entry in np.ndenumerate(array):
        if not hasattr(entry, "__float__"):
            cause = f"but entry {list(index)} is" if index else "not"
            raise TypeError(f"{name} must be real, {cause} {entry!r:.80}")
    return array.astype(np.float64)


def number(name: str, value: Any) -> float:
    array = reals(name, value)
    if array.ndim != 0:
        raise ValueError(f"{name} must be one number, not an array of shape {array.shape}")
    if not math.isfinite(array):
        raise ValueError(f"{name} must be finite, not {array}")
    return float(array)


def positive(name: str, value: Any) -> float:
    checked = number(name, value)
    if checked <= 0:
        raise ValueError(f"{name} must be positive, not {value}")
    return checked


def fraction(name: str, value: Any) -> float:
    checked = number(name, value)
    if not 0 <= checked <= 1:
        raise ValueError(f"{name} must be between 0 and 1, not {value}")
    return checked


def function(name: str, value: Any) -> Any:
    if not callable(value):
        raise TypeError(f"{name} must be a function, not {value!r}")
    return value


def vectors(name: str, value: ArrayLike, dimension: int) -> Array:
    """One vector of R^d, or a batch of them along the last axis."""
    array = reals(name, value)
    if array.shape[-1:] != (dimension,):
        raise ValueError(f"{name} must have shape (..., {dimension}), not {array.shape}")
    return array


def vector(name: str, value: ArrayLike, dimension: int) -> Array:
    """One finite vector of R^d."""
    array = reals(name, value)
    if array.shape != (dimension,):
        raise ValueError(f"{name} must have shape ({dimension},), not {array.shape}")
    if not np.isfinite(array).all():
        index = int(np.argmin(np.isfinite(array)))
        raise ValueError(f"{name} must be finite, but entry {index} is {array[index]}")
    return array


def generator(rng: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(_plain(rng))
    except (TypeError, ValueError) as error:
        message = f"rng must be a non-negative integer, a NumPy Generator or None, not {rng!r}"
        raise type(error)(message) from error


def seed_sequence(rng: Seed, purpose: str) -> np.random.SeedSequence:
    """A root seed for one purpose, so that a learner and its losses may share `rng=0`."""
    entropy = generator(rng).integers(2**32, size=4).tolist()
    return np.random.SeedSequence([*entropy, *purpose.encode()])


def coins(rng: Seed) -> np.random.Generator:
    """A learner's own generator.

    With `default_rng(seed)` itself, a learner would redraw the very numbers of losses that were
    made from the same seed, and those losses would then act as if they saw its coins.
    """
    return np.random.default_rng(seed_sequence(rng, "coins"))


def like_input(result: Array) -> Any:
    """A float for a scalar argument, and an array otherwise."""
    return float(result) if result.ndim == 0 else result
