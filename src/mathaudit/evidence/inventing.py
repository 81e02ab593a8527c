"""Inventing the values that a case leaves out.

Nothing here is trusted: every value is held to its range and to the hypotheses afterwards.
"""

import random
from collections.abc import Callable, Sequence
from itertools import cycle
from typing import Protocol

import numpy as np
from flint import arb, fmpq

from mathaudit.evidence.definitions import counts, defined_value, definitions
from mathaudit.evidence.numbers import Imprecise, Number, scalar, whole_part
from mathaudit.evidence.quantifiers import ends
from mathaudit.evidence.rigorous import Rigorous
from mathaudit.evidence.spaces import Labels
from mathaudit.formula.shapes import Value
from mathaudit.formula.statement import Quantity, Statement
from mathaudit.formula.tree import num, symbols

_OUTCOMES = 5  # more than the largest invented dimension, so that second moments are invertible
_WEIGHTS = 17
_SIZES = (0, 1, 1, 2, 2, 3)
_RARE = fmpq(1, 10**12)


class Inventor(Protocol):
    coupled: bool  # whether names with one law are the same draw

    def probabilities(self) -> list[Number]: ...

    def filtration(self, outcomes: int) -> list[Labels]: ...

    def value(
        self, kind: Quantity, args: Sequence[Value], evaluator: Rigorous, outcome: int | None
    ) -> Value: ...


class AtRandom:
    """Small rationals, small dimensions, and smooth functions with rational values."""

    def __init__(self, statement: Statement, seed: str) -> None:
        self._statement, self._seed = statement, seed
        self._has_laws = any(kind.law for kind in statement.quantities)
        self.coupled = self._has_laws and self._stream("coupling").random() < 0.4

    def probabilities(self) -> list[Number]:
        if all(kind.law or not kind.random for kind in self._statement.quantities):
            return [fmpq(1)]
        draw = self._stream("outcomes")
        weights = [draw.randint(1, 4) for _ in range(_OUTCOMES)]
        return [fmpq(weight, sum(weights)) for weight in weights]

    def filtration(self, outcomes: int) -> list[Labels]:
        """Nothing is known at time 0, and each later time tosses one more coin."""
        draw = self._stream("filtration")
        paths = [draw.choices("HT", k=3) for _ in range(outcomes)]
        return [["".join(path[:time]) for path in paths] for time in range(4)]

    def value(
        self, kind: Quantity, args: Sequence[Value], evaluator: Rigorous, outcome: int | None
    ) -> Value:
        name, (shape, size) = kind.name, evaluator.layout(kind)
        array = np.full(size, fmpq(0), dtype=object)
        equations = definitions(self._statement).get(name, ())
        if (found := defined_value(equations, args, evaluator, Value(shape, array))) is not None:
            return found
        draw, place = self._stream(name, outcome), self._placing(kind, evaluator)
        for entry in np.ndindex(array.shape):
            array[entry] = place(_smooth(draw, args) if args else _fraction(draw))
        if kind.shape == "psd":
            array = array @ array.T
        elif kind.shape == "symmetric":
            array = (array + array.T) / 2
        return Value(shape, self._constrained(name, array))

    def _stream(self, *purpose: object) -> random.Random:
        return random.Random(repr((self._seed, *purpose)))

    def _placing(self, kind: Quantity, evaluator: Rigorous) -> Callable[[Number], Number]:
        """A map from (0, 1) into the range of the entries."""
        entries, draw = kind.entries, self._stream(kind.name, "scale")
        low, high = ends(entries, evaluator, {})
        scale = draw.choice((fmpq(1, 10), fmpq(1, 2), fmpq(1), fmpq(1), fmpq(4)))
        if entries.integer:
            is_count = kind.name in counts(self._statement) or self._has_laws
            reach = 1 if is_count else draw.choice((1, 1, 10, 1000, 10**6))
            return lambda u: _whole(u, reach, low, high)
        if low is not None and high is not None:
            return lambda u: low + (high - low) * u
        if low is None and high is None:
            return lambda u: 2 * scale * (2 * u - 1)
        return lambda u: low + scale * u / (1 - u) if high is None else high - scale * u / (1 - u)

    def _constrained(self, name: str, array: np.ndarray) -> np.ndarray:
        """Meet norm(v) == 1 and v[i]^2 == 1, which chance never would."""
        for given in self._statement.given:
            left = given.left
            if (given.op, given.right) != ("==", num(1)) or symbols(left) != {name}:
                continue
            base = left.args[0] if left.op in ("pow", "abs") else left
            if base.op in ("norm", "dot"):
                rest = array[1:]
                square = sum((rest * rest).flat, start=fmpq(0))
                first = scalar((1 - square) * (1 if array[0, 0] > 0 else -1)).array
                return np.concatenate([first, 2 * rest]) / (1 + square)
            if base.op in ("index", "symbol") and base != left:
                return np.frompyfunc(lambda x: fmpq(1 if x > 0 else -1), 1, 1)(array)
        return array


class RareEvent(AtRandom):
    """What is random is all but always zero, or at an end, so that its moments are far apart."""

    def probabilities(self) -> list[Number]:
        return [1 - _RARE, _RARE]

    def value(
        self, kind: Quantity, args: Sequence[Value], evaluator: Rigorous, outcome: int | None
    ) -> Value:
        value = super().value(kind, args, evaluator, outcome)
        if outcome != 0 or kind.name in definitions(self._statement):
            return value
        low, high = ends(kind.entries, evaluator, {})
        inside = [fmpq(0)] * ((low is None or low < 0) and (high is None or high > 0))
        if low is not None:
            inside.append(low + _RARE * kind.entries.low_open)
        if high is not None:
            inside.append(high - _RARE * kind.entries.high_open)
        usual = self._stream(kind.name, "usual").choice(inside)
        return Value(value.shape, np.full(value.array.shape, usual, dtype=object))


def _fraction(draw: random.Random) -> fmpq:
    """Mostly twelfths, so that a witness is easy to read; now and then next to an end."""
    if draw.random() < 0.12:
        return draw.choice((fmpq(1, 100), fmpq(99, 100)))
    return fmpq(draw.randint(1, 11), 12)


def _smooth(draw: random.Random, args: Sequence[Value]) -> Number:
    """An arbitrary rational function into (0, 1); being continuous, it can be taken at a ball.

    The number of draws does not depend on the shapes, so that 0 and a zero vector get one value.
    """
    z, tilt = fmpq(draw.randint(-3, 3)), draw.choice((-1, 1))
    for arg in args:
        weights = draw.choices((-2, -1, 1, 2), k=_WEIGHTS)
        for entry, weight in zip(arg.array.flat, cycle(weights)):
            z += entry * weight
    return fmpq(1, 2) + (z + tilt) / (3 + z * z) * fmpq(9, 10)


def _whole(u: Number, reach: int, low: Number | None, high: Number | None) -> fmpq:
    if not isinstance(u, fmpq | arb):
        raise Imprecise("an invented function with whole values has no calculus")
    if (place := arb(u * len(_SIZES)).floor().unique_fmpz()) is None:
        raise Imprecise("an invented function is wanted too near one of its jumps")
    step = reach * _SIZES[int(place)]
    if low is None:
        return fmpq(step - 2 * reach if high is None else whole_part(high) - step)
    least = -whole_part(-low)
    return fmpq(least + (step if high is None else step % max(whole_part(high) - least + 1, 1)))
