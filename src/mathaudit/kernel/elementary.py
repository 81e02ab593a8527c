"""From arithmetic and functions as written to a term, and the goals that make it defined."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import NamedTuple

from mathaudit.formula.tree import Expr
from mathaudit.kernel import conditions
from mathaudit.kernel.conditions import DEFINED, SMOOTH
from mathaudit.kernel.functions import (
    call,
    hyper,
    log,
    power,
    sqrt,
)
from mathaudit.kernel.goals import (
    NEGATIVE,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.intervals import to_fmpq
from mathaudit.kernel.signs import constrained, evidently, is_integer
from mathaudit.kernel.terms import (
    ONE,
    PI,
    Term,
    Unsupported,
    exp,
    num,
    var,
)

_CONSTANTS = {"pi": PI, "e": exp(ONE)}
_ARITHMETIC = {"add": Term.__add__, "sub": Term.__sub__, "mul": Term.__mul__, "neg": Term.__neg__}


class Condition(NamedTuple):
    """A `necessary` condition fails only where its source has no value."""

    goal: Goal
    source: Expr
    necessary: bool


class Elementary:
    """Translates formulas that bind no variable on a region, and collects their conditions.

    `values` gives terms for names. `levels` says in which variables the formula must be
    continuous (it is being integrated) or smooth (it is being differentiated, `order` times).
    """

    def __init__(
        self,
        region: Region,
        values: Mapping[str, Term] | None = None,
        levels: Mapping[str, int] | None = None,
        order: int = 0,
    ) -> None:
        self.region, self.values, self.levels = region, values or {}, levels or {}
        self.order = order
        self.conditions: list[Condition] = []
        self._done: dict[Expr, Term] = {}

    def term(self, expr: Expr) -> Term:
        if expr not in self._done:
            self._done[expr] = self._translate(expr)
        return self._done[expr]

    def _need(self, goals: Iterable[Goal], source: Expr, necessary: bool = False) -> None:
        self.conditions += [Condition(goal, source, necessary) for goal in goals]

    def _level(self, *terms: Term) -> int:
        return max((self.levels.get(n, DEFINED) for t in terms for n in t.free), default=DEFINED)

    def _translate(self, expr: Expr) -> Term:
        op = expr.op
        if op == "num":
            return num(to_fmpq(expr.number))
        if op == "var":
            return self.values.get(expr.name) or var(expr.name)
        if op == "const":
            require(expr.name in _CONSTANTS, "infinity is not a number")
            return _CONSTANTS[expr.name]
        if op == "named":
            return self.term(expr.args[0])
        if op == "hyper":
            return self._hyper(expr)
        args = [self.term(arg) for arg in expr.args]
        if op in _ARITHMETIC:
            return _ARITHMETIC[op](*args)  # type: ignore[operator]
        if op in ("min", "max"):
            side = 1 if op == "max" else -1
            return reduce(lambda a, b: (a + b + side * self._call("abs", a - b, expr)) / 2, args)
        if op in ("div", "pow"):
            return (self._over if op == "div" else self._power)(args[0], args[1], expr)
        require(len(args) == 1, f"{op} is not a scalar function")
        return self._function(op, args[0], expr)

    def _over(self, top: Term, bottom: Term, source: Expr) -> Term:
        return top * self._power(bottom, -ONE, source)

    def _power(self, base: Term, exponent: Term, source: Expr) -> Term:
        level = self._level(base, exponent)
        if self._level(exponent) == DEFINED and is_integer(exponent, self.region):
            # A fixed whole power is a polynomial, whatever the sign of its base.
            least = POSITIVE if level == SMOOTH else NONNEGATIVE
            spare = exponent - self.order
            if (
                level == SMOOTH
                and spare.op != "num"
                and not evidently(spare, NONNEGATIVE, self.region)
            ):
                # But the term n (n - 1) x^(n - 2) for its derivative has no value at x = 0, n = 1.
                self._need(
                    [goal_of(base, NONZERO, constrained(self.region, spare, NEGATIVE))], source
                )
            level = DEFINED if evidently(exponent, least, self.region) else level
        self._need(
            conditions.of_power(base, exponent, level, self.region),
            source,
            exponent.op == "num" and (level < SMOOTH or exponent.data <= 0),
        )
        return power(base, exponent)

    def _call(self, op: str, u: Term, source: Expr) -> Term:
        self._need(
            conditions.of_function(op, u, self._level(u), self.region),
            source,
            op == "log" or self._level(u) == DEFINED,
        )
        return call(op, u)

    def _function(self, op: str, u: Term, source: Expr) -> Term:
        match op:
            case "sqrt":
                return self._power(u, ONE / 2, source)
            case "sinh" | "cosh":
                return (exp(u) + exp(-u) * (1 if op == "cosh" else -1)) / 2
            case "tanh":
                return 1 - 2 / (exp(2 * u) + 1)
            case "coth":
                self._need([goal_of(u, NONZERO, self.region)], source, True)
                return 1 + 2 / (exp(2 * u) - 1)
            case "tan":
                return self._over(call("sin", u), call("cos", u), source)
            case "asinh":
                return log(u + sqrt(1 + u**2))
            case "acosh":
                return log(u + self._power(u - 1, ONE / 2, source) * sqrt(u + 1))
            case "atanh":
                return (self._call("log", 1 + u, source) - self._call("log", 1 - u, source)) / 2
            case "acos":
                return PI / 2 - self._call("asin", u, source)
            case "erf":
                return 1 - call("erfc", u)
            case "ceil":
                return -self._call("floor", -u, source)
            case "exp" | "log" | "sin" | "cos" | "atan" | "asin" | "erfc":
                return self._call(op, u, source)
            case "abs" | "sign" | "floor" | "gamma":
                return self._call(op, u, source)
        raise Unsupported(f"{op} is not a scalar function")

    def _hyper(self, expr: Expr) -> Term:
        upper, lower = (tuple(map(self.term, row.args)) for row in expr.args[:2])
        z = self.term(expr.args[2])
        self._need(conditions.of_hyper(upper, lower, z, self.region), expr)
        return hyper(upper, lower, z)
