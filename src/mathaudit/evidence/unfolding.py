"""Formulas in the variable of an integral, a derivative or a limit, as entries of arrays.

In a case the dimension is known, so a body such as norm(x + s*h) unfolds into a scalar formula
in s, which the scalar machinery can differentiate or integrate.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import fmpq

from mathaudit.formula.functions import STRUCTURED
from mathaudit.formula.tree import Expr, call, num, var

_NOT_SCALAR = {*STRUCTURED, "symbol", "index", "ind", "list"}


@lru_cache(maxsize=1 << 14)
def is_scalar_formula(expr: Expr) -> bool:
    if expr.op == "hyper":
        upper, lower, z = expr.args
        return all(map(is_scalar_formula, (*upper.args, *lower.args, z)))
    return expr.op not in _NOT_SCALAR and all(map(is_scalar_formula, expr.args))


class Balls:
    """Gives each inexact number a variable, so that it can stand in a formula."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}

    def formula(self, entry: Any) -> Expr:
        if isinstance(entry, Open):
            return entry.expr
        if isinstance(entry, fmpq):
            size = num(Fraction(abs(int(entry.p)), int(entry.q)))
            return call("neg", size) if entry < 0 else size
        name = f"ball'{len(self.values)}"
        self.values[name] = entry
        return var(name)


def _operator(op: str, swapped: bool = False) -> Any:
    def apply(self: "Open", other: Any) -> "Open":
        args = [self.expr, self.balls.formula(other)]
        return Open(call(op, *(args[::-1] if swapped else args)), self.balls)

    return apply


@dataclass(frozen=True)
class Open:
    expr: Expr
    balls: Balls

    __add__, __radd__ = _operator("add"), _operator("add", swapped=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", swapped=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", swapped=True)

    def __neg__(self) -> "Open":
        return Open(call("neg", self.expr), self.balls)
