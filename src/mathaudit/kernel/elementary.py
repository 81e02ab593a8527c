"""From arithmetic and functions as written to a term, and the goals that make it defined."""

from collections.abc import Iterable, Mapping
from functools import cache, reduce
from typing import NamedTuple

from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.tree import Expr
from mathaudit.kernel import conditions
from mathaudit.kernel.conditions import DEFINED, SMOOTH
from mathaudit.kernel.entries import are_evident, goals_of
from mathaudit.kernel.functions import (
    CONSTANTS,
    call,
    hyper,
    operation,
    power,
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
    Term,
    num,
    var,
)

_meaning = cache(parse_expression)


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
            require(expr.name in CONSTANTS, "infinity is not a number")
            return CONSTANTS[expr.name]
        if op == "named":
            return self.term(expr.args[0])
        if op == "hyper":
            return self._hyper(expr)
        args = [self.term(arg) for arg in expr.args]
        if op in ("min", "max"):
            side = 1 if op == "max" else -1
            return reduce(
                lambda a, b: (a + b + side * self._function("abs", [a - b], expr)) / 2, args
            )
        if op in ("div", "pow"):
            return (self._over if op == "div" else self._power)(args[0], args[1], expr)
        return self._function(op, args, expr) if op in FUNCTIONS else operation(op, args)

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

    def _function(self, op: str, args: list[Term], source: Expr) -> Term:
        entry, level = FUNCTIONS[op], self._level(*args)
        values = dict(zip(entry.names, args, strict=True))
        known = are_evident(goals_of(entry.known, values, self.region))
        require(known or entry.ball, f"{op} is implemented only where {', '.join(entry.known)}")
        # Only the meaning has a derivative in every argument.
        if (entry.domain is None and not entry.ball) or (entry.known and (known or level)):
            inner = Elementary(self.region, values, self.levels, self.order)
            term = inner.term(_meaning(entry.meaning))
            self.conditions += [Condition(g, source, n and known) for g, _, n in inner.conditions]
            return term
        necessary = conditions.asked_of(entry, level) == conditions.asked_of(entry, DEFINED)
        self._need(conditions.of_function(entry, args, level, self.region), source, necessary)
        return call(op, *args)

    def _hyper(self, expr: Expr) -> Term:
        upper, lower = (tuple(map(self.term, row.args)) for row in expr.args[:2])
        z = self.term(expr.args[2])
        level = self._level(*upper, *lower, z)
        self._need(conditions.of_hyper(upper, lower, z, level, self.region), expr)
        return hyper(upper, lower, z)
