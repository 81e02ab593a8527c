"""Derivatives, integrals, limits and series whose bodies may hold any formula.

The derivative of an explicit formula is worked out. Any other of them is an atom, and
`exists(atom)` has to come from a hypothesis, unless the reals can settle the formula.
"""

from collections.abc import Sequence
from contextlib import suppress

from mathaudit.formula import tree
from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.functions import SCALAR
from mathaudit.formula.tree import BINDERS, Expr, call, num, symbols
from mathaudit.kernel.conditions import SMOOTH
from mathaudit.kernel.functions import bind, derivative
from mathaudit.kernel.goals import POSITIVE, Goal, Range, require
from mathaudit.kernel.structured.abstraction import is_before, whole
from mathaudit.kernel.structured.atoms import builtin, exists, nodes, put
from mathaudit.kernel.structured.laws import by_law
from mathaudit.kernel.structured.lowering import IMPLIED, PROVISO, SUFFICIENT, Need, Scope
from mathaudit.kernel.structured.tensors import Tensor
from mathaudit.kernel.structured.theory import (
    Computed,
    beyond,
    placed,
    surely,
    whole_numbers,
    without,
)
from mathaudit.kernel.terms import ONE, OO, ZERO, Term, Unsupported

_OF_REALS = {*SCALAR, "num", "var", "const", "list", "add", "sub", "mul", "div", "pow", "neg"}
_ROUGH = {"symbol", "ind", "det", "inv", "prod", "maxover", "minover", "integrate", "limit"}


class FullScope(Scope):
    def _translate(self, expr: Expr) -> Tensor:
        op = expr.op
        if op == "diff" and _is_explicit(expr.args[0], expr.args[1].name):
            return self._derivative(expr)
        own, meaning = self.on(self.region), None
        if op in ("diff", "integrate", "limit") or (op == "sum" and expr.args[3] == tree.OO):
            tensor, meaning = own._opaque(expr), expr
            entry, region = own.generic(tensor)
            own.need([Goal(exists(entry), POSITIVE, region)], expr)
        elif op in ("E", "prod"):
            tensor = Scope._translate(own, expr)
            meaning = expr if op == "prod" else None
        else:
            return super()._translate(expr)
        enough = self._computed(tensor.number, meaning) if meaning and not tensor.sizes else None
        if op == "E" and len(expr.args) == 1 and not tensor.sizes:
            enough = self._by_law(tensor.number, expr.args[0])
        rebound = expr.free & self.values.keys() or symbols(expr) & self.symbols.keys()
        if expr in self.theory.mentioned and not rebound:
            enough = []
        if enough is not None:
            kept = (n for n in own.needs if n.kind != SUFFICIENT)
            own.needs = [
                n if n.kind == PROVISO else n._replace(kind=IMPLIED) for n in kept
            ] + enough
        self.adopt(own.needs)
        return tensor

    def _by_law(self, term: Term, body: Expr) -> list[Need] | None:
        """An integral may exist by cancellation, but an expectation must converge absolutely."""
        meaning, *sizes = (
            by_law(part, self.theory.symbols, {*self.symbols, *self.values})
            for part in (body, call("abs", body), call("pow", body, num(2)))
        )
        found = (self._computed(None, size) for size in sizes if size)
        absolute = next((needs for needs in found if needs is not None), None)
        return self._computed(term, meaning, absolute) if meaning and absolute is not None else None

    def _computed(
        self, term: Term | None, meaning: Expr, also: Sequence[Need] = ()
    ) -> list[Need] | None:
        """If the reals can read `meaning`, note it as the term's value, and say what that needs."""
        values: dict[str, Term] = {}
        holes = self.on(self.region)

        def skeleton(expr: Expr, bound: frozenset[str]) -> Expr:
            if expr.free.isdisjoint(bound) and expr is not meaning and _is_hole(expr):
                values[name := f"?{len(values)}"] = holes.number(expr)
                return tree.var(name)
            expr = _by_signs(expr) if expr.op == "ind" else expr
            require(expr.op in _OF_REALS)
            inner = bound | {expr.args[1].name} if expr.op in BINDERS else bound
            args = (skeleton(arg, bound if k > 1 else inner) for k, arg in enumerate(expr.args))
            return expr.with_args(*args)

        with suppress(Unsupported):
            value, needs = self.real(skeleton(meaning, frozenset()), values)
            needs += [*holes.needs, *also]
            needs = [Need(n.goal, meaning, SUFFICIENT) for n in needs if n.kind != IMPLIED]
            if term and self.region == self.theory.base:
                self.theory.computed[term] = Computed(value, tuple(n.goal for n in needs))
            return needs
        return None

    def _derivative(self, expr: Expr) -> Tensor:
        """The conditions for smoothness are strict, so they spread from the point to around it."""
        point = self.number(expr.args[2])
        name, inner = self.under(expr.args[1].name, Range())
        inner.levels, inner.order = {**self.levels, name: SMOOTH}, self.order + 1
        body, values = inner.tensor(expr.args[0]), {name: point}
        for goal, source, _ in (need for need in inner.needs if need.kind != IMPLIED):
            own = beyond(goal, inner.region)
            moves = name in own.term.free.union(*(fact.free for fact, _ in own.region.facts))
            fixed = goal._replace(region=without(goal.region, [name]))
            self.need([placed(own, values, self.region) if moves else fixed], source, PROVISO)
        return body.mapped(lambda term: put(derivative(term, name), values))

    def _opaque(self, expr: Expr) -> Tensor:
        op, ends = expr.op, [self.end(end) for end in expr.args[2:]]
        if op == "sum":
            require(ends[0] is not -OO, "a series starts at minus infinity")
            self.need(whole(ends[0], self.region), expr)
            return self._body(expr, ends[0], ends[1]).mapped(lambda terms: builtin("series", terms))
        if op == "integrate":
            return self._body(expr, ends[0], ends[1]).mapped(lambda body: builtin(op, body))
        if op == "diff":
            order, bound = ONE, expr.args[1]
            while expr.args[0].op == op and expr.args[0].args[1:] == (bound, bound):
                expr, order = expr.args[0], order + 1
            return self._body(expr, -OO, OO).mapped(lambda body: builtin(op, body, order, *ends))
        (point,) = ends
        if point in (OO, -OO):
            ray = (ZERO, OO) if point is OO else (-OO, ZERO)
            return self._body(expr, *ray).mapped(lambda body: builtin(op, body, point))
        sides = {"left": (-OO, point), "right": (point, OO)}
        if expr.value in sides:
            body = self._body(expr, *sides[str(expr.value)])
            return body.mapped(lambda part: builtin(op, part, point))
        # Which sides count depends on where the body is defined, and a term does not tell.
        left, right = (self._body(expr, *side, PROVISO) for side in sides.values())
        return left._replace(
            entry=lambda i, j: builtin(op, left.entry(i, j), right.entry(i, j), point)
        )

    def _body(self, expr: Expr, low: Term, high: Term, kind: int = SUFFICIENT) -> Tensor:
        require(low is not OO and high is not -OO, "the ends come in the wrong order")
        op = "vec" if expr.op == "sum" else "fn"
        ordered = low is -OO or high is OO or is_before(low, high, self.region)
        extent = Range(None if low is -OO else low, None if high is OO else high)
        extent = whole_numbers(low, high) if op == "vec" else extent if ordered else Range()
        name, inner = self.under(expr.args[1].name, extent)
        inner.region = inner.region if op == "vec" else surely(inner.region)
        body = inner.tensor(expr.args[0])
        self.adopt(inner.needs, kind)
        given = (p for p in nodes(inner.generic(body)[0]) if p.op == "E" and len(p.args) == 2)
        require(op == "vec" or not any(name in p.free for p in given), "E(., t) along a real range")
        require(all(name not in size.free for size in body.sizes))
        return body.mapped(lambda term: bind(op, term, name, low, high))


def _is_explicit(expr: Expr, name: str) -> bool:
    """Whether the name reaches the value through known functions and finite sums only."""
    if name not in expr.free:
        return True
    fixed = expr.args[{"index": 1, "eye": 0, "sum": 2, "vec": 2}.get(expr.op, len(expr.args)) :]
    if expr.op in _ROUGH or expr.op in OPERATORS or any(name in arg.free for arg in fixed):
        return False
    if expr.op == "diff" and not _is_explicit(expr.args[0], expr.args[1].name):
        return False
    return all(_is_explicit(arg, name) for arg in expr.args if arg.op != "var")


def _is_hole(expr: Expr) -> bool:
    is_form = expr.op == "mul" and any(node.op == "transpose" for node in expr.walk())
    return is_form or expr.op == "var" or expr.op not in _OF_REALS


def _by_signs(event: Expr) -> Expr:
    """An indicator in the functions of the reals."""
    if event.name in ("==", "!="):
        differs = call("abs", call("sign", call("sub", *event.args)))
        return differs if event.name == "!=" else call("sub", num(1), differs)
    left, right = event.args if event.name in (">", "<=") else event.args[::-1]
    exceeds = call("max", call("sign", call("sub", left, right)), num(0))
    return call("sub", num(1), exceeds) if "=" in event.name else exceeds
