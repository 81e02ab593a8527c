"""Formulas in the variable of an integral, a derivative or a limit, as entries of arrays.

In a case the dimension is known, so a body such as norm(x + s*h) unfolds into a scalar formula
in s, which the scalar machinery can differentiate or integrate.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import arb, fmpq

from mathaudit.evidence import scalars
from mathaudit.evidence.comparison import State, state
from mathaudit.evidence.numbers import Imprecise
from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.functions import STRUCTURED
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, num, var
from mathaudit.kernel.goals import Region
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.terms import Unsupported
from mathaudit.search.text import term_text

_NOT_SCALAR = {*STRUCTURED, *OPERATORS, "symbol", "index", "ind", "list"}


@lru_cache(maxsize=1 << 14)
def is_scalar_formula(expr: Expr) -> bool:
    if expr.op == "hyper":
        upper, lower, z = expr.args
        return all(map(is_scalar_formula, (*upper.args, *lower.args, z)))
    return expr.op not in _NOT_SCALAR and all(map(is_scalar_formula, expr.args))


class Arithmetic:
    """Rationals, and balls after that. Each ball gets a variable, so as to stand in a formula."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self._names: dict[int, str] = {}

    def formula(self, entry: Any) -> Expr:
        if isinstance(entry, Open):
            return entry.expr
        if isinstance(entry, fmpq | int):
            size = num(Fraction(abs(int(entry.numerator)), int(entry.denominator)))
            return call("neg", size) if entry < 0 else size
        name = self._names.setdefault(id(entry), f"ball'{len(self.values)}")
        self.values[name] = entry
        return var(name)

    def entry(self, expr: Expr) -> Any:
        """The value of a scalar formula, which stays open while a variable in it has none."""
        if not expr.free <= self.values.keys():
            return Open(expr, self)
        return self._closed(expr)

    def apply(self, expr: Expr, *args: Any) -> Any:
        """The operation at the top of `expr`."""
        if expr.op == "ind":
            return self._indicator(expr, *args)
        if any(isinstance(arg, Open) for arg in args):
            return Open(expr.with_args(*map(self.formula, args)), self)
        return self._applied(expr, args)

    def state(self, op: str, left: Any, right: Any) -> State:
        """Without any tolerance."""
        if isinstance(left, Open) or isinstance(right, Open):
            same = op == "==" and self.formula(left) == self.formula(right)
            return State.HOLDS if same else State.WIDE
        return state(op, left, right, arb(-1))

    def is_whole(self, entry: Any) -> State:
        if isinstance(entry, fmpq):
            return State.HOLDS if entry.q == 1 else State.FAILS
        is_apart = isinstance(entry, arb) and not entry.contains_integer()
        return State.FAILS if is_apart else State.WIDE

    def number(self, entry: Any) -> Any:
        return entry

    def varies(self, entry: Any) -> bool:
        return isinstance(entry, Open)

    def _closed(self, expr: Expr) -> Any:
        return scalars.enclose(expr, {name: self.values[name] for name in sorted(expr.free)})

    def _applied(self, expr: Expr, args: Sequence[Any]) -> Any:
        return scalars.apply(expr, args)

    def _indicator(self, expr: Expr, left: Any, right: Any) -> Any:
        if self.varies(gap := left - right):
            sign = self.apply(call("sign", expr), gap)
            square = sign * sign
            above, below = (square + sign) * fmpq(1, 2), (square - sign) * fmpq(1, 2)
            strict = {">": above, "<=": above, "<": below, ">=": below}.get(expr.name, square)
            return strict if expr.name in ("<", ">", "!=") else 1 - strict
        verdict = self.state(expr.name, left, right)
        if verdict == State.WIDE:
            raise Imprecise(f"{to_text(expr)[:200]} cannot be told")
        return fmpq(int(verdict == State.HOLDS))


def _operator(op: str, swapped: bool = False) -> Any:
    def apply(self: Open, other: Any) -> Open:
        args = [self.expr, self.arithmetic.formula(other)]
        return Open(call(op, *(args[::-1] if swapped else args)), self.arithmetic)

    return apply


@dataclass(frozen=True)
class Open:
    expr: Expr
    arithmetic: Arithmetic

    __add__, __radd__ = _operator("add"), _operator("add", swapped=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", swapped=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", swapped=True)
    __truediv__, __rtruediv__ = _operator("div"), _operator("div", swapped=True)

    def __neg__(self) -> Open:
        return Open(call("neg", self.expr), self.arithmetic)

    def __str__(self) -> str:
        try:
            return term_text(Lowering(Region()).term(self.expr))
        except Unsupported:
            return to_text(self.expr)

    @property
    def variables(self) -> frozenset[str]:
        return self.expr.free.difference(self.arithmetic.values)
