"""Recognising a range with no point in it, on which any claim would hold."""

from operator import add, mul, neg, sub, truediv
from typing import Any

from flint import arb, ctx, fmpq

from mathaudit.formula.statement import Statement, Variable
from mathaudit.formula.text import declaration_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import MINUS_OO, OO, Expr

_PRECISION = 512
_EXACT_BITS = 20_000
_ARITHMETIC: dict[str, Any] = {"add": add, "sub": sub, "mul": mul, "div": truediv, "neg": neg}


def refuse_empty_ranges(statement: Statement) -> None:
    for variable in (*statement.variables, *(q.entries for q in statement.quantities)):
        if fault := _fault(variable):
            cause = f"the range {declaration_text(variable)[:60]!r} {fault}"
            raise FormulaError(cause, part=("for", variable.name))


def _fault(written: Variable) -> str | None:
    """Why a range is certainly unusable. Ends that depend on other variables are not compared."""
    variable = written.expanded()
    low, high = variable.low, variable.high
    is_open = variable.low_open or variable.high_open
    if low == OO or high == MINUS_OO or (low == high and is_open):
        return "is empty"
    with ctx.workprec(_PRECISION):
        ends = _value(low), _value(high)
        if any(isinstance(end, arb) and not end.is_finite() for end in ends):
            return "has an end that is not a real number, or is too large"
        first, last = ends
        if first is None or last is None:
            return None
        if first > last or (is_open and first >= last):
            return "is empty"
        if variable.integer:
            least = first.floor() + 1 if variable.low_open else first.ceil()
            greatest = last.ceil() - 1 if variable.high_open else last.floor()
            if least > greatest:
                return "is empty: it holds no integer"
    return None


def _value(expr: Expr) -> Any:
    """A rational or an Arb ball; None for what cannot be had at once, such as an integral."""
    if expr.op == "num":
        return fmpq(expr.number.numerator, expr.number.denominator)
    if expr.op == "const":
        return {"pi": arb.pi(), "e": arb.const_e()}.get(expr.name)
    values = [_value(arg) for arg in expr.args]
    if not values or any(value is None for value in values):
        return None
    if expr.op == "div" and values[1] == 0:
        return arb("nan")
    if expr.op in _ARITHMETIC:
        return _short(_ARITHMETIC[expr.op](*values))
    if expr.op == "pow":
        base, exponent = values
        whole = isinstance(exponent, fmpq) and exponent.q == 1 and abs(exponent) <= 100
        return _short(base**exponent.p) if whole and base != 0 else arb(base) ** arb(exponent)
    if expr.op in ("min", "max"):
        ball = arb(values[0])
        for value in values[1:]:
            ball = getattr(ball, expr.op)(arb(value))
        return ball
    if expr.op == "abs":
        return abs(values[0])
    method = getattr(arb(values[0]), expr.op, None)
    return method() if method and len(values) == 1 else None


def _short(value: Any) -> Any:
    return arb(value) if isinstance(value, fmpq) and value.height_bits() > _EXACT_BITS else value
