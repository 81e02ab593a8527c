"""Sample points, at which the search tries a guess before it spends any work on a proof."""

import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from flint import arb, fmpq

from mathaudit.coq.search.derivatives import slope
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr

BITS = 400
_NOTHING = arb(2) ** -320
_NO_VALUE = arb("nan")


def _power(base: arb, exponent: arb) -> arb:
    if (whole := exponent.unique_fmpz()) is not None and abs(exponent - whole) < _NOTHING:
        return base**whole
    return base if base.is_zero() and exponent > 0 else base**exponent


_OPERATIONS: Mapping[str, Callable[..., arb]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "abs")},
    **{name: getattr(arb, name) for name in ("exp", "log", "sqrt", "sin", "cos", "atan")},
    **{name: getattr(arb, name) for name in ("min", "max", "floor")},
    **{"div": operator.truediv, "power": _power, "sign": arb.sgn},
}


class Points:
    """`columns` has each variable's value at every point. A value that is not finite is none."""

    def __init__(self, columns: Mapping[str, Sequence[arb]], count: int) -> None:
        self.columns, self.count = columns, count
        self._values: dict[Expr, Sequence[arb]] = {}
        self._signs: dict[Expr, list[int | None]] = {}

    def values(self, expr: Expr) -> Sequence[arb]:
        if (values := self._values.get(expr)) is None:
            values = self._values[expr] = self._computed(expr)
        return values

    def signs(self, expr: Expr) -> list[int | None]:
        """None where the term has no value, or is lost in rounding."""
        if (signs := self._signs.get(expr)) is None:
            signs = self._signs[expr] = [_sign(value) for value in self.values(expr)]
        return signs

    def chosen(self, rows: Sequence[int]) -> Points:
        columns = {name: [column[row] for row in rows] for name, column in self.columns.items()}
        return Points(columns, len(rows))

    def __add__(self, other: Points) -> Points:
        columns = {
            name: [*self.columns.get(name, ()), *more] for name, more in other.columns.items()
        }
        return Points(columns, self.count + other.count)

    def _computed(self, expr: Expr) -> Sequence[arb]:
        if expr.op == "var":
            return self.columns.get(expr.name) or [_NO_VALUE] * self.count
        if expr.op == "num" or expr.op == "pi":
            return [arb.pi() if expr.op == "pi" else ball(expr.number)] * self.count
        if expr.op == "pow":
            exponent = int(expr.args[1].number)
            return [base**exponent for base in self.values(expr.args[0])]
        if expr.op == "diff":
            body, bound, point = expr.args
            for _ in range(int(expr.number)):
                body = slope(body, bound)
            return self.values(substitute(body, {bound.name: point}))
        if expr.op not in _OPERATIONS:
            return [_NO_VALUE] * self.count
        operands = [self.values(arg) for arg in expr.args]
        if expr.op in ("sqrt", "power", "sign"):
            operands[0] = [arb(0) if _sign(value) == 0 else value for value in operands[0]]
        return list(map(_OPERATIONS[expr.op], *operands, strict=True))


def _sign(value: arb) -> int | None:
    return 1 if value > 0 else -1 if value < 0 else 0 if value.rad() < _NOTHING else None


def value_of(constant: Expr) -> arb:
    return Points({}, 1).values(constant)[0]


def sign_of(constant: Expr) -> int | None:
    return _sign(value_of(constant))


def ball(number: Fraction) -> arb:
    return arb(fmpq(number.numerator, number.denominator))


def lowest(term: Expr, name: str, low: arb, high: arb) -> tuple[arb, arb]:
    """Near where a term in one variable is least, and its value: the best of ever finer grids."""
    for count in (48, *[8] * 22):
        grid = [(low + (high - low) * k / count).mid() for k in range(count + 1)]
        values = Points({name: grid}, count + 1).values(term)
        best = min(range(count + 1), key=[value.mid() for value in values].__getitem__)
        if count == 8 and best in (0, count):
            break
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, count)]
    return grid[best], values[best]
