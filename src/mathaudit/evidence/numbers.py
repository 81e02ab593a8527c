"""The numbers of a case: exact rationals as long as possible, and Arb balls after that."""

import math
import re
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np
from flint import arb, fmpq, fmpz

from mathaudit.formula.shapes import SCALAR, VECTOR, Value, shaped

Number = Any  # fmpq or arb


class Undefined(ArithmeticError):
    """The formula has no value at this case."""


class Imprecise(ArithmeticError):
    """The enclosures are too wide to go on."""


def approx(values: Any, radius: Any) -> Any:
    """Numbers computed in doubles, each known to be within `radius` of the truth."""
    if not np.all((np.asarray(radius) > 0) & np.isfinite(radius)):
        raise ValueError("approx: the radius must be positive and finite")
    return np.frompyfunc(lambda mid, error: arb(float(mid), float(error)), 2, 1)(values, radius)


def to_number(raw: Any, floats: bool = True) -> Number:
    if isinstance(raw, arb | fmpq):
        return raw
    if isinstance(raw, Integral | fmpz | np.bool_):
        return fmpq(int(raw))
    if isinstance(raw, float | np.floating):
        if not floats:
            raise TypeError("a function returned a bare float; say how good it is with approx()")
        if not math.isfinite(raw):
            raise ValueError(f"a case holds {raw}")
        return fmpq(*raw.as_integer_ratio())
    if isinstance(raw, Fraction):
        return fmpq(int(raw.numerator), int(raw.denominator))
    raise TypeError(f"a case holds a {type(raw).__name__} where a number should be")


def scalar(number: Number) -> Value:
    array = np.empty((1, 1), dtype=object)
    array[0, 0] = number
    return Value(SCALAR, array)


def to_value(raw: Any, floats: bool = True) -> Value:
    array = np.array(raw.tolist() if hasattr(raw, "tolist") else raw, dtype=object)
    if array.ndim > 2 or array.size == 0:
        raise TypeError(f"a case holds an array of shape {array.shape}")
    numbers = np.array([to_number(entry, floats) for entry in array.flat], dtype=object)
    return shaped(numbers.reshape(array.shape), array.ndim)


def bare(value: Value) -> np.ndarray:
    """The entries, without the axes that a scalar or a vector does not need."""
    if value.shape == SCALAR:
        return value.array[..., 0, 0]
    return value.array[..., 0] if value.shape == VECTOR else value.array


def to_argument(value: Value) -> Any:
    """What a case's function receives: an int for a whole number, else balls."""
    if value.shape == SCALAR and is_whole(number := value.array[0, 0]):
        return int(number)
    if not all(isinstance(entry, fmpq | arb | int) for entry in value.array.flat):
        raise Imprecise("a supplied function has no calculus")
    return np.asarray(np.frompyfunc(arb, 1, 1)(bare(value)), dtype=object).tolist()


def is_whole(number: Number) -> bool:
    return isinstance(number, fmpq) and number.q == 1


def whole_part(number: Number) -> int:
    floor = number.floor() if isinstance(number, fmpq) else arb(number).mid().floor().unique_fmpz()
    if floor is None:
        raise Imprecise("the end of a range of integers is too large to count from")
    return int(floor)


def number_text(number: Number, digits: int = 12) -> str:
    if isinstance(number, fmpq) and len(text := str(number)) <= digits:
        return text
    ball = arb(number)
    if ball.rel_accuracy_bits() > 3.4 * digits:
        return ball.str(digits, radius=False)
    return ball.str(digits, more=ball.rel_accuracy_bits() < 4)


def value_text(value: Value, digits: int = 12, most: int = 8) -> str:
    def text(entries: Any) -> str:
        if not isinstance(entries, list | fmpq | arb | int):
            return str(entries)
        if not isinstance(entries, list):
            return re.sub(r"(\.\d+?)0+(?=e|$)", r"\1", number_text(entries, digits))
        return "[" + ", ".join([*map(text, entries[:most]), *["..."] * (len(entries) > most)]) + "]"

    return text(bare(value).tolist())
