"""Inventing the values that a case leaves out.

Nothing here is trusted: every value is held to its range and to the hypotheses afterwards.
"""

import math
import random
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import cycle

import numpy as np
from flint import arb, fmpq

from mathaudit.evidence.numbers import Imprecise, Number, is_whole, scalar
from mathaudit.evidence.rigorous import Rigorous
from mathaudit.formula.shapes import MATRIX, SCALAR, VECTOR, Value, outside_expectations
from mathaudit.formula.statement import Quantity, Relation, Statement
from mathaudit.formula.tree import INDEXED, MINUS_OO, OO, Expr, call, num, symbols

_OUTCOMES = 5  # more than the largest invented dimension, so that second moments are invertible
_TOO_NEAR = "an invented function is wanted too near a point where it is fixed"
_WEIGHTS = 17
_SIZES = (0, 1, 1, 2, 2, 3)


class Filler:
    def __init__(self, statement: Statement, kinds: Mapping[str, Quantity], seed: str) -> None:
        self._statement, self._kinds, self._seed = statement, kinds, seed

    def probabilities(self) -> list[fmpq]:
        draw = self._stream("outcomes")
        weights = [draw.randint(1, 4) for _ in range(_OUTCOMES)]
        return [fmpq(weight, sum(weights)) for weight in weights]

    def value(
        self, name: str, args: Sequence[Value], evaluator: Rigorous, outcome: int | None
    ) -> Value:
        kind = self._kinds[name]
        size = evaluator.whole(kind.dimension, {}) if kind.dimension else 1
        shape = {"scalar": SCALAR, "vector": VECTOR}.get(kind.shape, MATRIX)
        array = np.full((size, size if shape == MATRIX else 1), fmpq(0), dtype=object)
        for equation in _definitions(self._statement).get(name, ()):
            if (bound := _match(equation, args, evaluator)) is not None:
                found = evaluator.value(equation.right, bound)
                is_zero = equation.right == num(0)
                return Value(shape, array) if is_zero else found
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
        low = None if entries.low == MINUS_OO else evaluator.number(entries.low, {})
        high = None if entries.high == OO else evaluator.number(entries.high, {})
        scale = draw.choice((fmpq(1, 10), fmpq(1, 2), fmpq(1), fmpq(1), fmpq(4)))
        if entries.integer:
            counts = kind.name in _counts(self._statement)
            reach = 1 if counts else draw.choice((1, 1, 10, 1000, 10**6))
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
    if (place := arb(u * len(_SIZES)).floor().unique_fmpz()) is None:
        raise Imprecise("an invented function is wanted too near one of its jumps")
    step = reach * _SIZES[int(place)]
    if low is None:
        return fmpq(step - 2 * reach if high is None else math.floor(float(high)) - step)
    least = math.ceil(float(low))
    return fmpq(
        least + (step if high is None else step % max(math.floor(float(high)) - least + 1, 1))
    )


def _match(equation: Relation, args: Sequence[Value], evaluator: Rigorous) -> dict[str, int] | None:
    """The integers at which a defining equation speaks of these arguments, if it does."""
    bound, indices = {}, {index.name for index in equation.every}
    for pattern, arg in zip(equation.left.args, args, strict=True):
        if pattern.op == "var" and pattern.name in indices:
            if isinstance(number := arg.array[0, 0], arb) and number.contains_integer():
                raise Imprecise(_TOO_NEAR)
            if not is_whole(number):
                return None
            bound[pattern.name] = int(number)
            continue
        gaps = list((evaluator.value(pattern, {}).array - arg.array).flat)
        if any(gap != 0 for gap in gaps):
            return None
        if any(isinstance(gap, arb) and not gap.is_zero() for gap in gaps):
            raise Imprecise(_TOO_NEAR)
    if bound.keys() != indices:
        return None
    for index in equation.every:
        low, high = (evaluator.whole(end, bound) for end in (index.low, index.high))
        if not low <= bound[index.name] <= high:
            return None
    return bound


def _names(*formulas: Expr) -> frozenset[str]:
    return symbols(*formulas).union(*(formula.free for formula in formulas))


@lru_cache(maxsize=64)
def _definitions(statement: Statement) -> dict[str, list[Relation]]:
    """The hypotheses that can be read as NAME == formula, without a circle."""
    drawn = {quantity.name for quantity in statement.quantities if quantity.random}
    needs = {v.name: _names(v.low, v.high) for v in statement.variables}
    needs |= {quantity.name: _names(*quantity.formulas()) for quantity in statement.quantities}
    found: dict[str, list[Relation]] = {}
    for given in statement.given:
        indices = {index.name for index in given.every}
        for head, body in ((given.left, given.right), (given.right, given.left)):
            if given.op != "==" or head.op not in ("var", "symbol") or head.name in indices:
                continue
            if head.name not in needs or (head.name in found and not head.args):
                continue
            if any(arg.op != "var" and arg.free & indices for arg in head.args):
                continue
            reached = set(uses := _names(body, *head.args) - indices)
            for _ in needs:
                reached.update(*(needs.get(name, ()) for name in reached))
            if head.name not in reached and (
                head.name in drawn or not outside_expectations(body) & drawn
            ):
                found.setdefault(head.name, []).append(Relation("==", head, body, given.every))
                needs[head.name] |= uses
                break
    return found


@lru_cache(maxsize=64)
def _counts(statement: Statement) -> frozenset[str]:
    """The names that set a dimension or a number of terms, and so must stay small."""
    sizes = [quantity.dimension for quantity in statement.quantities if quantity.dimension]
    sizes += [index.high for given in statement.given for index in given.every]
    for node in call("list", *statement.formulas()).walk():
        if node.op in INDEXED or node.op in ("eye", "pow"):
            sizes += node.args[2:] if node.op in INDEXED else node.args[-1:]
    counts, definitions = set(_names(*sizes)), _definitions(statement)
    for _ in definitions:
        counts |= _names(*(e.right for name in counts for e in definitions.get(name, ())))
    return frozenset(counts)
