"""The side conditions under which a normal form equals its formula.

They are read off the formula as written, before anything cancels.
"""

from mathaudit.formula.functions import STRUCTURED
from mathaudit.formula.shapes import MATRIX
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.context import NoProof, has_expectation
from mathaudit.search.symbolic.derivatives import SMOOTH
from mathaudit.search.symbolic.lowering import FIRST, Lowering, matrix_power
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.signs import Signs
from mathaudit.search.symbolic.sums import TOTAL

_ALGEBRAIC = {"add", "sub", "neg", "mul", "div", "pow", "var", "sum", "index", "vec"}
_DIFFERENTIABLE = {*_ALGEBRAIC, *SMOOTH, "diff", "dot", "outer", "norm", "tr", "transpose", "diag"}
_DOMAINS = {"log": ">", "gamma": ">", "sqrt": ">=", "coth": "!="}


class Conditions:
    def __init__(self, normal: Normaliser, lowering: Lowering, signs: Signs) -> None:
        self._normal, self._lowering, self._signs = normal, lowering, signs
        self.invertible: list[Expr] = []
        self.proved: list[str] = []
        self._done: set[Expr] = set()

    def of_hypothesis(self, expr: Expr) -> None:
        """A hypothesis that holds is defined; but its sums must be of the usual kind."""
        self._structure(expr)
        if expr.op == "diff":
            raise NoProof("the algebra takes no derivative in a hypothesis")
        for part in self._parts(expr):
            self.of_hypothesis(part)

    def of_claim(self, expr: Expr) -> None:
        if expr in self._done:
            return
        if expr.op == "diff":
            self._smooth(expr)
        else:
            for part in self._parts(expr):
                self.of_claim(part)
            self._structure(expr)
            self._defined(expr)
        self._done.add(expr)

    def require(self, expr: Expr, op: str) -> None:
        """`expr` `op` 0."""
        p, wording = self._normal(self._lowering.scalar(expr)), f"{to_text(expr)[:120]} {op} 0"
        if not (self._signs.nonzero(p) if op == "!=" else self._signs.positive(p, op == ">")):
            raise NoProof(f"it could not be shown that {wording}")
        if poly.constant_value(p) is None:
            self.proved.append(wording)

    def _parts(self, expr: Expr) -> tuple[Expr, ...]:
        if expr.op == "prod":
            return (call("sum", *expr.args),)
        if expr.op in ("sum", "vec"):
            return *expr.args[2:], self._lowering.opened(expr)[0]
        return expr.args

    def _structure(self, expr: Expr) -> None:
        normal, scalar = self._normal, self._lowering.scalar
        places = map(scalar, expr.args[1:] if expr.op == "index" else ())
        if any(map(normal.context.depends_on_chance, places)):
            raise NoProof("the algebra has no rule for a random index")
        if expr.op not in ("sum", "vec"):
            return
        body, index = self._lowering.opened(expr)
        low, high = map(scalar, expr.args[2:])
        if normal.context.depends_on_chance(index) and (has_expectation(body) or expr.op == "vec"):
            raise NoProof("the algebra has no rule for E in a sum of random length")
        # Terms that can be undefined are vouched for only if there is at least one.
        may_be_empty = expr.op == "sum" and _has_no_pole(self._lowering.generic_entry(body)[0])
        self._in_order(low, call("add", high, num(may_be_empty)))

    def _in_order(self, *values: Expr) -> None:
        whole = all(self._normal.plain.is_integer(self._normal.plain(value)) for value in values)
        if not (whole and self._normal.plain.in_order(*values)):
            order = " <= ".join(map(to_text, values))
            raise NoProof(f"the ranges do not show that {order} in whole numbers")

    def _defined(self, expr: Expr) -> None:
        op, args = expr.op, expr.args
        if op == "div":
            self.require(args[1], "!=")
        elif op in _DOMAINS:
            self.require(args[0], _DOMAINS[op])
        elif op == "pow":
            self._power(expr)
        elif op == "index":
            size = self._lowering.tensor(args[0]).size or FIRST
            for place in args[1:]:
                self._in_order(FIRST, self._lowering.scalar(place), size)
        elif op == "eye":
            self._in_order(FIRST, self._lowering.scalar(args[0]))
        elif op == "inv":
            self._inverse(args[0])
        elif op not in {*TOTAL, *STRUCTURED, *_ALGEBRAIC, "erfc", "prod"}:
            raise NoProof(f"the algebra has no rule for {op}")

    def _power(self, expr: Expr) -> None:
        base, exponent = expr.args
        if self._lowering.tensor(base).shape == MATRIX:
            self.of_claim(matrix_power(expr))
            return
        power = poly.constant_value(self._normal(self._lowering.scalar(exponent)))
        if power is None or power.denominator != 1:
            self.require(base, ">=" if power and power > 0 else ">")
        elif power < 0:
            self.require(base, "!=")

    def _inverse(self, matrix: Expr) -> None:
        declared = matrix.op == "symbol" and self._normal.context.quantities[matrix.name].invertible
        if matrix.op == "diag":
            self.require(self._lowering.generic_entry(matrix.args[0])[0], "!=")
        elif not declared and matrix not in self.invertible:
            raise NoProof(f"{to_text(matrix)[:120]} is not declared or given to be invertible")

    def _smooth(self, expr: Expr) -> None:
        """Near the point the body is smooth if each part is defined there with room to spare."""
        body, bound, point = expr.args
        while body.op == "diff" and body.args[1:] == (bound, bound):
            body = body.args[0]
        if has_expectation(body) or any(node.op == "diff" for node in body.walk()):
            raise NoProof("the algebra differentiates neither E nor a mixed derivative")
        self.of_claim(point)
        self.of_claim(substitute(body, {bound.name: point}))
        self._with_room(
            substitute(body, {bound.name: (moving := self._normal.context.unbound())}),
            moving,
            point,
        )

    def _with_room(self, expr: Expr, moving: Expr, point: Expr) -> None:
        if moving.name not in expr.free:
            return
        fixed = {"pow": 1, "index": 1, "sum": 2, "vec": 2}.get(expr.op, len(expr.args))
        if expr.op not in _DIFFERENTIABLE or moving.name in call("list", *expr.args[fixed:]).free:
            raise NoProof(f"the algebra cannot differentiate {to_text(expr)[:120]}")
        if expr.op == "pow" and expr.args[0].op == "norm" and expr.args[1] == num(2):
            expr = expr.args[0]
        elif expr.op in ("sqrt", "norm"):
            self.require(substitute(expr, {moving.name: point}), ">")
        elif expr.op == "pow" and not self._is_whole(expr.args[1]):
            self.require(substitute(expr.args[0], {moving.name: point}), ">")
        for part in self._parts(expr):
            self._with_room(part, moving, point)

    def _is_whole(self, expr: Expr) -> bool:
        return self._normal.is_integer(self._normal(self._lowering.scalar(expr)))


def _has_no_pole(term: Expr) -> bool:
    """Whether a lowered term has no denominator, root or the like at all."""
    return all(
        node.op in {*TOTAL, "sum", "vec", "index", "delta"}
        or (
            node.op == "pow"
            and node.args[1].op == "num"
            and node.args[1].number.denominator == 1
            and node.args[1].number > 0
        )
        for node in term.walk()
    )
