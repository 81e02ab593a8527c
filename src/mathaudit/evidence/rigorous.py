"""The value of a formula at one case, exactly or in ball arithmetic."""

from collections.abc import Sequence
from functools import partial
from typing import Any, Protocol

import numpy as np
from flint import arb, arb_mat, fmpq, fmpq_mat

from mathaudit.evidence.comparison import State, state
from mathaudit.evidence.numbers import Imprecise, Number, Undefined, is_whole, scalar, to_number
from mathaudit.evidence.scalars import apply, enclose
from mathaudit.evidence.unfolding import Balls, Open, is_scalar_formula
from mathaudit.formula.shapes import (
    MATRIX,
    SCALAR,
    Bound,
    Evaluator,
    ShapeError,
    Value,
    alike,
    outside_expectations,
)
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, substitute, var

_CALCULUS = ("diff", "limit", "integrate", "hyper")


class Source(Protocol):
    """Where an evaluator gets the values of names and the meaning of E."""

    random: frozenset[str]

    def lookup(self, name: str, args: Sequence[Value], evaluator: "Rigorous") -> Value: ...

    def expectation(self, body: Expr, bound: Bound) -> Value: ...


class Rigorous(Evaluator):
    """With a `parent`, it works at one `outcome` and leaves what is not random to the parent."""

    def __init__(
        self, source: Source, parent: "Rigorous | None" = None, outcome: int | None = None
    ) -> None:
        self.outcome = outcome
        self._source, self._parent = source, parent
        self._balls: Balls = parent._balls if parent else Balls()
        self._known: dict[tuple[Any, ...], Value] = {}

    def value(self, expr: Expr, bound: Bound) -> Value:
        if self._parent and not outside_expectations(expr) & self._source.random:
            return self._parent.value(expr, bound)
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
            raise Undefined(f"{to_text(expr)} is not exactly a whole number")
        return int(number)

    def function(self, expr: Expr, args: Sequence[np.ndarray]) -> np.ndarray:
        return np.frompyfunc(partial(self._scalar_function, expr), len(args), 1)(*args)

    def of_matrix(self, expr: Expr, matrix: np.ndarray) -> Value:
        square = flint_matrix(matrix)
        if expr.op == "det":
            return scalar(square.det())
        try:
            return Value(MATRIX, np.array(square.inv().tolist(), dtype=object))
        except ZeroDivisionError:
            if isinstance(square, arb_mat):
                raise Imprecise(f"{to_text(expr.args[0])} may be singular") from None
            raise Undefined(f"{to_text(expr.args[0])} is singular") from None

    def _evaluate(self, expr: Expr, bound: Bound) -> Value:
        if expr.op == "num":
            return scalar(to_number(expr.number))
        if expr.op == "const":
            return scalar(enclose(expr, {}))
        if expr.op == "var" and expr.name in bound:
            entry = bound[expr.name]
            return scalar(fmpq(entry) if isinstance(entry, int) else entry)
        if expr.op in ("var", "symbol"):
            args = [self.value(arg, bound) for arg in expr.args]
            if any(isinstance(entry, Open) for arg in args for entry in arg.array.flat):
                raise Imprecise(f"a supplied function such as {expr.name} has no calculus")
            return self._looked_up(expr.name, args)
        if expr.op == "E":
            return self._source.expectation(expr.args[0], bound)
        if expr.op in _CALCULUS:
            return self._calculus(expr, bound)
        if expr.op == "sum" and is_scalar_formula(expr) and "oo" in map(to_text, expr.args[2:]):
            return scalar(self._closed(self._formula(expr, bound)))
        return self.operate(expr, bound)

    def _looked_up(self, name: str, args: list[Value]) -> Value:
        """Y(t - 1) in one term of a sum is Y(t) in the one before, so it is asked for once."""
        places = [arg.array[0, 0] for arg in args if arg.shape == SCALAR]
        if len(places) < len(args) or not all(map(is_whole, places)):
            return self._source.lookup(name, args, self)
        if (key := (name, *map(int, places))) not in self._known:
            self._known[key] = self._source.lookup(name, args, self)
        return self._known[key]

    def _scalar_function(self, expr: Expr, *args: Any) -> Any:
        if any(isinstance(arg, Open) for arg in args):
            return Open(expr.with_args(*map(self._balls.formula, args)), self._balls)
        if expr.op == "ind":
            verdict = state(expr.name, args[0], args[1], arb(-1))
            if verdict == State.WIDE:
                raise Imprecise(f"{to_text(expr)} cannot be told")
            return fmpq(int(verdict == State.HOLDS))
        return apply(expr, args)

    def _calculus(self, expr: Expr, bound: Bound) -> Value:
        if expr.op == "hyper":
            lists = [
                call("list", *(self._formula(item, bound) for item in part.args))
                for part in expr.args[:2]
            ]
            return scalar(self._closed(expr.with_args(*lists, self._formula(expr.args[2], bound))))
        body, index, *rest = expr.args
        inner = {**bound, index.name: Open(index, self._balls)}
        ends = [self._formula(end, bound) for end in rest]

        def around(term: Expr) -> Any:
            return self._closed(expr.with_args(term, index, *ends))

        if is_scalar_formula(body):
            return scalar(around(self._formula(body, inner)))
        shape, array = self.value(body, inner)
        return Value(shape, np.frompyfunc(lambda f: around(self._balls.formula(f)), 1, 1)(array))

    def _formula(self, expr: Expr, bound: Bound) -> Expr:
        """A scalar formula for `expr`. Constants such as pi/2 stay as written, so stay exact."""
        if not is_scalar_formula(expr):
            return self._balls.formula(self.number(expr, bound))
        names = sorted(expr.free)
        return substitute(expr, {n: self._balls.formula(self.number(var(n), bound)) for n in names})

    def _closed(self, expr: Expr) -> Any:
        if not expr.free <= self._balls.values.keys():
            return Open(expr, self._balls)
        return enclose(expr, {name: self._balls.values[name] for name in sorted(expr.free)})


def flint_matrix(matrix: np.ndarray) -> Any:
    if any(isinstance(entry, Open) for entry in matrix.flat):
        raise Imprecise("an inverse or a determinant has no calculus")
    exact = all(isinstance(entry, fmpq) for entry in matrix.flat)
    return (fmpq_mat if exact else arb_mat)(matrix.tolist())


def weighted_sum(body: Expr, weights: Sequence[Number], values: Sequence[Value]) -> Value:
    first = max(values, key=lambda value: value.shape != SCALAR)
    terms = (alike(body, first, v)[1].array * w for w, v in zip(weights, values, strict=True))
    return Value(first.shape, np.asarray(sum(terms, start=scalar(fmpq(0)).array)))
