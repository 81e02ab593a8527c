"""Limits of size that a formula must meet before any check sees it."""

from fractions import Fraction
from functools import lru_cache
from operator import add, mul, neg, sub, truediv
from typing import Any

import mpmath

from mathaudit.formula.tokens import FormulaError, Token
from mathaudit.formula.tree import Expr

MAX_NESTING = 40
MAX_DEPTH = 120
MAX_SIZE = 20_000
MAX_SENTENCE_SIZE = 200_000
MAX_BOUND_NAMES = 20
MAX_LITERAL_DIGITS = 1000
MAX_POWER_DIGITS = 100_000
MAX_DERIVATIVE = 12

_ARITHMETIC: dict[str, Any] = {"add": add, "sub": sub, "mul": mul, "div": truediv, "neg": neg}


def literal(token: Token) -> Fraction:
    """A decimal is an exact rational."""
    exponent = token.text.lower().partition("e")[2]
    if len(token.text) > MAX_LITERAL_DIGITS or abs(int(exponent or 0)) > MAX_LITERAL_DIGITS:
        raise FormulaError(f"a number may have {MAX_LITERAL_DIGITS} digits at most", token.column)
    return Fraction(token.text)


def within_limits(expr: Expr, column: int | None = None) -> Expr:
    if expr.depth > MAX_DEPTH:
        raise FormulaError(f"more than {MAX_DEPTH} operations are stacked on each other", column)
    if expr.size > MAX_SIZE:
        raise FormulaError(f"the formula has more than {MAX_SIZE} parts when written out", column)
    try:
        _rough_value(expr)
    except OverflowError:
        raise FormulaError(f"a power has more than {MAX_POWER_DIGITS} digits", column) from None
    return expr


@lru_cache(maxsize=MAX_SIZE)
def _rough_value(expr: Expr) -> Any:
    """The size of a constant made by arithmetic, or None. Raises on a tower like 10^10^10."""
    values = [_rough_value(arg) for arg in expr.args]
    if expr.op == "num":
        return mpmath.mpf(expr.number.numerator) / expr.number.denominator
    if expr.op == "const":
        return {"pi": +mpmath.pi, "e": +mpmath.e}.get(expr.name)
    if expr.op == "named":
        return values[0]
    if any(value is None for value in values) or (expr.op == "div" and not values[1]):
        return None
    if expr.op == "pow" and values[0]:
        if abs(values[1] * mpmath.log10(abs(values[0]))) > MAX_POWER_DIGITS:
            raise OverflowError
        return abs(values[0]) ** values[1]
    return _ARITHMETIC[expr.op](*values) if expr.op in _ARITHMETIC else None
