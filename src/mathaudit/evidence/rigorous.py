"""The value of a formula at one case, exactly or in ball arithmetic."""

from collections.abc import Sequence
from functools import partial
from typing import Any, Protocol

import numpy as np
from flint import arb, arb_mat, fmpq, fmpq_mat

from mathaudit.evidence.numbers import Imprecise, Number, Undefined, is_whole, scalar, to_number
from mathaudit.evidence.unfolding import Arithmetic, Open, is_scalar_formula
from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.shapes import (
    MATRIX,
    MAX_TERMS,
    SCALAR,
    VECTOR,
    Bound,
    Evaluator,
    ShapeError,
    Value,
    outside_expectations,
)
from mathaudit.formula.statement import Quantity
from mathaudit.formula.substitution import fresh_name, substitute
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import INDEXED, Expr, call, num, var

_CALCULUS = ("diff", "limit", "integrate", "hyper")
_LARGEST_BY_MINORS = 4


class Source(Protocol):
    """Where an evaluator gets the values of names and the meaning of E and its like."""

    random: frozenset[str]
    arithmetic: Arithmetic

    def lookup(self, name: str, args: Sequence[Value], evaluator: Rigorous) -> Value: ...

    def by_chance(self, expr: Expr, bound: Bound, outcome: int | None) -> Value: ...


class Rigorous(Evaluator):
    """With a `parent`, it works at one `outcome` and leaves what is not random to the parent."""

    def __init__(
        self, source: Source, parent: Rigorous | None = None, outcome: int | None = None
    ) -> None:
        self.outcome = outcome
        self._source, self._parent = source, parent
        self.arithmetic = source.arithmetic
        self._known: dict[tuple[Any, ...], Value] = {}

    def value(self, expr: Expr, bound: Bound) -> Value:
        if self._parent and not outside_expectations(expr) & self._source.random:
            return self._parent.value(expr, bound)
        if bound and any(isinstance(entry, arb) for entry in bound.values()):
            return self._evaluate(expr, bound)
        key = (
            (expr, *[item for item in bound.items() if item[0] in expr.free]) if bound else (expr,)
        )
        if (value := self._known.get(key)) is None:
            value = self._known[key] = self._evaluate(expr, bound)
        return value

    def number(self, expr: Expr, bound: Bound) -> Number:
        value = self.value(expr, bound)
        if value.shape != SCALAR:
            raise ShapeError(expr, f"a {value.described()} where a scalar should be")
        return value.array[0, 0]

    def whole(self, expr: Expr, bound: Bound) -> int:
        if not is_whole(number := self.number(expr, bound)):
            fault = Undefined if isinstance(number, fmpq | arb) else Imprecise
            raise fault(f"{to_text(expr)} is not exactly a whole number")
        return int(number)

    def layout(self, kind: Quantity) -> tuple[str, tuple[int, int]]:
        """The shape of a quantity's values, with their rows and columns."""
        shape = {"scalar": SCALAR, "vector": VECTOR}.get(kind.shape, MATRIX)
        rows = self.whole(kind.dimension, {}) if kind.dimension else 1
        columns = self.whole(kind.columns, {}) if kind.columns else rows if shape == MATRIX else 1
        if min(rows, columns) < 1:
            raise Imprecise(f"{kind.name} has no entries")
        if rows * columns > MAX_TERMS:
            raise Imprecise(f"{kind.name} has more than {MAX_TERMS} entries")
        return shape, (rows, columns)

    def forget(self) -> None:
        self._known.clear()

    def function(self, expr: Expr, args: Sequence[np.ndarray]) -> np.ndarray:
        return np.frompyfunc(partial(self.arithmetic.apply, expr), len(args), 1)(*args)

    def of_matrix(self, expr: Expr, matrix: np.ndarray) -> Value:
        if not is_numeric(matrix):
            return self._by_minors(expr, matrix)
        square = flint_matrix(matrix)
        if expr.op == "det":
            return scalar(square.det())
        try:
            return Value(MATRIX, np.array(square.inv().tolist(), dtype=object))
        except ZeroDivisionError:
            if isinstance(square, arb_mat):
                raise Imprecise(f"{to_text(expr.args[0])} may be singular") from None
            raise Undefined(f"{to_text(expr.args[0])} is singular") from None

    def _by_minors(self, expr: Expr, matrix: np.ndarray) -> Value:
        whole = determinant(matrix)
        if expr.op == "det":
            return scalar(whole)
        factor = self.arithmetic.apply(call("div", num(1), call("det", *expr.args)), fmpq(1), whole)
        inverse = np.empty_like(matrix)
        for i, j in np.ndindex(matrix.shape):
            inverse[i, j] = _cofactor(matrix, j, i) * factor
        return Value(MATRIX, inverse)

    def _evaluate(self, expr: Expr, bound: Bound) -> Value:
        if expr.op == "num":
            return scalar(to_number(expr.number))
        if expr.op == "const":
            return scalar(self.arithmetic.entry(expr))
        if expr.op == "var" and expr.name in bound:
            entry = bound[expr.name]
            return scalar(fmpq(entry) if isinstance(entry, int) else entry)
        if expr.op in ("var", "symbol"):
            args = [self.value(arg, bound) for arg in expr.args]
            return self._looked_up(expr.name, args)
        if expr.op in OPERATORS:
            return self._source.by_chance(expr, bound, self.outcome)
        if expr.op in _CALCULUS:
            return self._calculus(expr, bound)
        if expr.op == "sum" and is_scalar_formula(expr) and "oo" in map(to_text, expr.args[2:]):
            return scalar(self.arithmetic.entry(self._formula(expr, bound)))
        if expr.op in INDEXED and self._length(expr, bound) > MAX_TERMS:
            raise Imprecise(f"{to_text(expr)[:200]} has more than {MAX_TERMS} terms")
        return self.operate(expr, bound)

    def _length(self, indexed: Expr, bound: Bound) -> int:
        return self.whole(indexed.args[3], bound) - self.whole(indexed.args[2], bound) + 1

    def _looked_up(self, name: str, args: list[Value]) -> Value:
        """Y(t - 1) in one term of a sum is Y(t) in the one before, so it is asked for once."""
        places = [arg.array[0, 0] for arg in args if arg.shape == SCALAR]
        if len(places) < len(args) or not all(map(is_whole, places)):
            return self._source.lookup(name, args, self)
        if (key := (name, *map(int, places))) not in self._known:
            self._known[key] = self._source.lookup(name, args, self)
        return self._known[key]

    def _calculus(self, expr: Expr, bound: Bound) -> Value:
        if expr.op == "hyper":
            lists = [
                call("list", *(self._formula(item, bound) for item in part.args))
                for part in expr.args[:2]
            ]
            return scalar(
                self.arithmetic.entry(expr.with_args(*lists, self._formula(expr.args[2], bound)))
            )
        body, written, *rest = expr.args
        taken = {name for x in bound.values() if isinstance(x, Open) for name in x.variables}
        index = var(fresh_name(written.name, taken))
        inner = {**bound, written.name: Open(index, self.arithmetic)}
        ends = [self._formula(end, bound) for end in rest]

        def around(term: Expr) -> Any:
            return self.arithmetic.entry(expr.with_args(term, index, *ends))

        if is_scalar_formula(body):
            return scalar(around(self._formula(body, inner)))
        shape, array = self.value(body, inner)
        return Value(
            shape, np.frompyfunc(lambda f: around(self.arithmetic.formula(f)), 1, 1)(array)
        )

    def _formula(self, expr: Expr, bound: Bound) -> Expr:
        """A scalar formula for `expr`. Constants such as pi/2 stay as written, so stay exact."""
        if not is_scalar_formula(expr):
            return self.arithmetic.formula(self.number(expr, bound))
        names = sorted(expr.free)
        return substitute(
            expr, {n: self.arithmetic.formula(self.number(var(n), bound)) for n in names}
        )


def is_numeric(array: np.ndarray) -> bool:
    return all(isinstance(entry, fmpq | arb | int) for entry in array.flat)


def flint_matrix(matrix: np.ndarray) -> Any:
    exact = all(isinstance(entry, fmpq) for entry in matrix.flat)
    return (fmpq_mat if exact else arb_mat)(matrix.tolist())


def determinant(matrix: np.ndarray) -> Any:
    if is_numeric(matrix):
        return flint_matrix(matrix).det() if matrix.size else fmpq(1)
    if len(matrix) > _LARGEST_BY_MINORS:
        raise Imprecise("a determinant of formulas is too large")
    return sum(matrix[0, j] * _cofactor(matrix, 0, j) for j in range(len(matrix)))


def _cofactor(matrix: np.ndarray, i: int, j: int) -> Any:
    return determinant(np.delete(np.delete(matrix, i, 0), j, 1)) * (-1) ** (i + j)
