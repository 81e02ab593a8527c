"""Scalars, vectors and matrices: which operations fit together, and how they are evaluated."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np

from mathaudit.formula.chance import PREDICATES
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import INDEXED, Expr, call, num

SCALAR, VECTOR, ROW, MATRIX = "scalar", "vector", "row", "matrix"
TRANSPOSED = {SCALAR: SCALAR, VECTOR: ROW, ROW: VECTOR, MATRIX: MATRIX}
PRODUCTS = {
    (MATRIX, MATRIX): MATRIX,
    (MATRIX, VECTOR): VECTOR,
    (ROW, MATRIX): ROW,
    (ROW, VECTOR): SCALAR,
    (VECTOR, ROW): MATRIX,
}
MAX_TERMS = 100_000

Bound = Mapping[str, Any]


class ShapeError(TypeError):
    """A fault of the transcription, such as a vector added to a number."""

    def __init__(self, expr: Expr, *shapes: str) -> None:
        super().__init__(f"shapes do not fit in {to_text(expr)[:200]}: {', '.join(shapes)}")


class Value(NamedTuple):
    """The last two axes are rows and columns, for a scalar too; samples come before them."""

    shape: str
    array: np.ndarray

    def described(self) -> str:
        return self.shape + (f" {self.array.shape[-2:]}" if self.shape != SCALAR else "")


def shaped(array: np.ndarray, rank: int) -> Value:
    """The value whose entries are on the last `rank` axes."""
    padding = (..., *[np.newaxis] * (2 - rank))
    return Value((SCALAR, VECTOR, MATRIX)[rank], array[padding])


@lru_cache(maxsize=1 << 14)
def by_products(expr: Expr) -> Expr | None:
    """The meaning of the operations that are short for a product."""
    if expr.op == "dot":
        return call("mul", call("transpose", expr.args[0]), expr.args[1])
    if expr.op == "outer":
        return call("mul", expr.args[0], call("transpose", expr.args[1]))
    if expr.op == "pow" and expr.args[0].op == "norm" and expr.args[1] == num(2):
        return call("dot", *expr.args[0].args * 2)  # without the root it is exact, and smooth at 0
    if expr.op == "norm":
        return call("sqrt", call("dot", expr.args[0], expr.args[0]))
    return None


@lru_cache(maxsize=1 << 16)
def outside_expectations(expr: Expr) -> frozenset[str]:
    """The symbols that no E encloses: the formula is random only if one of them is."""
    if expr.op in PREDICATES or (expr.op == "E" and len(expr.args) == 1):
        return frozenset()
    own = frozenset([expr.name] if expr.op == "symbol" else [])
    return own.union(*map(outside_expectations, expr.args))


class Evaluator(ABC):
    """The linear algebra of a formula. A subclass brings the numbers and the names."""

    @abstractmethod
    def value(self, expr: Expr, bound: Bound) -> Value:
        """The value of `expr`, with the variables of enclosing sums at their `bound` values."""

    @abstractmethod
    def whole(self, expr: Expr, bound: Bound) -> int:
        """The value of an index or of a sum's end."""

    @abstractmethod
    def function(self, expr: Expr, args: Sequence[np.ndarray]) -> np.ndarray:
        """The scalar operation at the top of `expr`, applied entry by entry."""

    @abstractmethod
    def of_matrix(self, expr: Expr, matrix: np.ndarray) -> Value:
        """The inverse or the determinant."""

    def operate(self, expr: Expr, bound: Bound) -> Value:
        if meaning := by_products(expr):
            value = self.value(meaning, bound)
            if value.shape != (MATRIX if expr.op == "outer" else SCALAR):
                raise ShapeError(expr, "it takes vectors")
            return value
        if expr.op in INDEXED:
            return self._over_terms(expr, bound)
        if expr.op == "index":
            return self._entry(expr, bound)
        if expr.op == "eye":
            one, size = self.value(num(1), bound), self.whole(expr.args[0], bound)
            return Value(MATRIX, one.array * np.eye(size, dtype=int).astype(one.array.dtype))
        args = [self.value(arg, bound) for arg in expr.args]
        if expr.op == "pow" and args[0].shape == MATRIX:
            return self._matrix_power(expr, args[0], self.whole(expr.args[1], bound))
        if expr.op in ("add", "sub"):
            left, right = alike(expr, *args)
            sign = np.add if expr.op == "add" else np.subtract
            return Value(left.shape, sign(left.array, right.array))
        if expr.op == "mul":
            return _product(expr, *args)
        if expr.op == "list":
            return _stacked(expr, args)
        return self._apply(expr, args)

    def _apply(self, expr: Expr, args: list[Value]) -> Value:
        op, (shape, array) = expr.op, args[0]
        if op == "neg":
            return Value(shape, -array)
        if op == "transpose":
            return Value(TRANSPOSED[shape], array.swapaxes(-1, -2))
        if op == "diag" and shape == VECTOR:
            return Value(MATRIX, array * np.eye(array.shape[-2], dtype=int).astype(array.dtype))
        if op in ("tr", "inv", "det") and shape == MATRIX and array.shape[-1] == array.shape[-2]:
            if op != "tr":
                return self.of_matrix(expr, array)
            return Value(SCALAR, array.diagonal(0, -2, -1).sum(-1, keepdims=True)[..., None])
        scalars = args[1:] if op == "div" else args
        if op in ("diag", "tr", "inv", "det") or any(arg.shape != SCALAR for arg in scalars):
            raise ShapeError(expr, *(arg.described() for arg in args))
        return Value(shape, self.function(expr, [arg.array for arg in args]))

    def _over_terms(self, expr: Expr, bound: Bound) -> Value:
        body, index, low, high = expr.args
        span = range(self.whole(low, bound), self.whole(high, bound) + 1)
        if len(span) > MAX_TERMS:
            raise ValueError(f"{to_text(expr)[:200]} has more than {MAX_TERMS} terms")
        terms = [self.value(body, {**bound, index.name: k}) for k in span]
        if not terms and expr.op in ("sum", "prod"):
            return self.value(num(expr.op == "prod"), bound)
        if expr.op == "sum":
            return reduce(lambda a, b: Value(a.shape, a.array + alike(expr, a, b)[1].array), terms)
        if not terms or any(term.shape != SCALAR for term in terms):
            raise ShapeError(expr, "it takes one or more scalars")
        if expr.op == "vec":
            return _stacked(expr, terms)
        pairwise = call({"prod": "mul", "maxover": "max", "minover": "min"}[expr.op], body, body)
        return reduce(lambda a, b: Value(SCALAR, self.function(pairwise, [a[1], b[1]])), terms)

    def _entry(self, expr: Expr, bound: Bound) -> Value:
        whole = self.value(expr.args[0], bound)
        places = [self.whole(arg, bound) for arg in expr.args[1:]]
        if len(places) != {VECTOR: 1, MATRIX: 2}.get(whole.shape):
            raise ShapeError(expr, whole.described())
        row, column = [*places, 1][:2]
        rows, columns = whole.array.shape[-2:]
        if not (1 <= row <= rows and 1 <= column <= columns):
            raise ShapeError(expr, f"index {places} of a {whole.described()}")
        return Value(SCALAR, whole.array[..., row - 1 : row, column - 1 : column])

    def _matrix_power(self, expr: Expr, base: Value, power: int) -> Value:
        if power == 0:
            return self.value(call("eye", num(base.array.shape[-1])), {})
        factor = self.of_matrix(call("inv", expr.args[0]), base.array) if power < 0 else base
        return reduce(lambda a, b: _product(expr, a, b), [factor] * abs(power))


def alike(expr: Expr, left: Value, right: Value) -> tuple[Value, Value]:
    """Two values of one shape. The number 0 (an empty sum is one) passes for any shape."""
    if left.shape == right.shape and left.array.shape[-2:] == right.array.shape[-2:]:
        return left, right
    if right.shape == SCALAR and np.all(right.array == 0):
        return left, Value(left.shape, np.broadcast_to(right.array.flat[0], left.array.shape))
    if left.shape == SCALAR and np.all(left.array == 0):
        return alike(expr, right, left)[::-1]
    raise ShapeError(expr, left.described(), right.described())


def _product(expr: Expr, left: Value, right: Value) -> Value:
    if SCALAR in (left.shape, right.shape):
        return Value(right.shape if left.shape == SCALAR else left.shape, left.array * right.array)
    shape = PRODUCTS.get((left.shape, right.shape))
    if shape is None or left.array.shape[-1] != right.array.shape[-2]:
        raise ShapeError(expr, left.described(), right.described())
    return Value(shape, left.array @ right.array)


def _stacked(expr: Expr, items: list[Value]) -> Value:
    """Scalars make a vector, and vectors the rows of a matrix."""
    kinds = {(item.shape, item.array.shape[-2]) for item in items}
    if len(kinds) != 1 or items[0].shape not in (SCALAR, VECTOR):
        raise ShapeError(expr, *(item.described() for item in items))
    rows = np.broadcast_arrays(*(item.array.swapaxes(-1, -2) for item in items))
    return Value(VECTOR if items[0].shape == SCALAR else MATRIX, np.concatenate(rows, axis=-2))
