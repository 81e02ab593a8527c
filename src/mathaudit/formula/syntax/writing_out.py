"""Writing out what checks need not know: Var, Cov, p-norms and the order of matrices.

It is done last, when the arguments of the definitions are in place and have their shapes. A node
that is written out stays `named`, so that it prints as it was typed.
"""

from dataclasses import replace

from mathaudit.formula.limits import within_limits
from mathaudit.formula.scope import Scope
from mathaudit.formula.sizes import ONE, Sizes, misfit
from mathaudit.formula.spellings import ORDERS
from mathaudit.formula.statement import Quantity, Relation, Variable
from mathaudit.formula.substitution import fresh_name
from mathaudit.formula.syntax.arguments import checked_meaning
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError, two_ways
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, symbol, symbols, var


class Derivation:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._done: dict[Expr, Expr] = {}

    def __call__(self, expr: Expr) -> Expr:
        if not expr.args:
            return expr
        if expr not in self._done:
            node = within_limits(expr.with_args(*map(self, expr.args)))
            node = within_limits(self._node(node))
            is_checked = not self._scope.in_sheet and self._is_declared(node)
            if is_checked and (advice := misfit(node, self._scope.quantities)):
                raise FormulaError(f"the shapes do not fit in {to_text(node)[:200]}: {advice}")
            self._done[expr] = node
        return self._done[expr]

    def relations(self, relation: Relation) -> list[Relation]:
        """One relation, or for an order of matrices the two that it consists of."""
        when = tuple(r for condition in relation.when for r in self.relations(condition))
        relation = replace(replace(relation, when=()).mapped(self), when=when)
        sides = relation.left, relation.right
        if relation.op in ORDERS:
            return self._ordered(relation)
        if not self._scope.in_sheet and all(map(self._is_declared, sides)):
            sizes = next(filter(None, map(self._scope.sizes, sides)), None)
            if sizes and relation.op == "!=" and ONE in sizes:
                gap = sides[0] if sides[1] == num(0) else call("sub", *sides)
                return [replace(relation, op=">", left=self(call("norm", gap)), right=num(0))]
            if sizes and relation.op != "==":
                raise two_ways(r"A \preceq B for matrices", "u[i] <= v[i] for i in [1, d]")
            self(call("sub", *sides))
        return [relation]

    def _is_declared(self, expr: Expr) -> bool:
        """Whether no part of it is a parameter or a symbol of unknown shape."""
        variables = self._scope.variables
        is_open = any(name in variables and not variables[name] for name in expr.free)
        return not is_open and symbols(expr) <= self._scope.quantities.keys()

    def _node(self, expr: Expr) -> Expr:
        op, args = expr.op, expr.args
        if op == "named" and args[1:] and expr.name in self._scope.definitions:
            return expr.with_args(checked_meaning(expr, self._scope), *args[1:])
        if op not in ("norm", "total", "matmul", "dot", "Var", "Cov"):
            return expr
        sizes = self._scope.sizes(args[0])
        if op in ("Var", "Cov"):
            return Expr("named", (self._covariance(expr), *args), op)
        if op == "matmul":
            other = self._scope.sizes(args[1])
            is_column = sizes and sizes[1] == ONE
            if is_column and other and other[1] != ONE:
                return call("mul", call("transpose", args[1]), args[0])
            return call("dot" if is_column else "mul", *args)
        if op == "total":
            return self._over_entries("sum", args[0], sizes, expr)
        if op == "norm" and args[1:]:
            return Expr("named", (self._norm(expr, sizes), *args), op)
        if (
            op in ("norm", "dot")
            and not self._scope.in_sheet
            and all(map(self._scope.is_number, args))
        ):
            return call("abs" if op == "norm" else "mul", *args)
        return expr

    def _covariance(self, expr: Expr) -> Expr:
        count = 2 if expr.op == "Cov" and expr.args[1:] else 1
        first, second, time = expr.args[0], expr.args[count - 1], expr.args[count:]
        op = "outer" if self._scope.sizes(first) and self._scope.sizes(second) else "mul"

        def product(left: Expr, right: Expr) -> Expr:
            return (
                call("pow", left, num(2)) if op == "mul" and count == 1 else call(op, left, right)
            )

        means = call("E", first, *time), call("E", second, *time)
        return call("sub", call("E", product(first, second), *time), product(*means))

    def _norm(self, expr: Expr, sizes: Sizes) -> Expr:
        vector, order = expr.args
        if self._scope.sizes(order):
            return call("sqrt", call("dot", vector, call("mul", order, vector)))
        if self._scope.is_number(vector):
            raise FormulaError(f"{to_text(expr)[:200]} takes a vector; for a number write abs")
        if order == num(2) and (not sizes or ONE in sizes):
            return call("norm", vector)
        if order == num(0) or order.op == "neg":
            raise FormulaError(f"the order of {to_text(expr)[:200]} must be positive")
        total = self._over_entries("maxover" if order == OO else "sum", vector, sizes, expr)
        term, *rest = total.args
        if order in (ONE, OO):
            return total.with_args(call("abs", term), *rest)
        powers = total.with_args(call("pow", call("abs", term), order), *rest)
        return call("pow", powers, call("div", ONE, order))

    def _over_entries(self, op: str, vector: Expr, sizes: Sizes, written: Expr) -> Expr:
        if not sizes or sizes[1] != ONE:
            text = to_text(written)[:200]
            raise FormulaError(f"{text} takes a declared vector; or write sum(f, i, 1, d) out")
        index = var(fresh_name("i", written.free | sizes[0].free))
        return call(op, call("index", vector, index), index, ONE, sizes[0])

    def _ordered(self, relation: Relation) -> list[Relation]:
        """A ⪯ B says that B - A is symmetric, and that its quadratic form is not negative."""
        small, large = relation.left, relation.right
        if relation.op in ("⪰", "≻"):
            small, large = large, small
        gap = large if small == num(0) else self(call("sub", large, small))
        sizes = self._scope.sizes(gap)
        if not sizes or sizes[0] != sizes[1]:
            raise FormulaError(f"{relation.op} compares square matrices that are declared")
        taken = relation.names() | self._scope.names()
        name = next((letter for letter in "vwzu" if letter not in taken), fresh_name("v", taken))
        vector = Quantity(Variable(name, MINUS_OO, OO, True, True), "vector", sizes[0])
        forms = [
            side if side == num(0) else call("dot", symbol(name), call("mul", side, symbol(name)))
            for side in (small, large)
        ]
        is_strict = relation.op in ("≺", "≻")
        when = (Relation(">", call("norm", symbol(name)), num(0)),) * is_strict
        every, when = (*relation.every, vector), relation.when + when
        form = Relation("<" if is_strict else "<=", forms[0], forms[1], every, when)
        symmetry = replace(relation, op="==", left=call("transpose", gap), right=gap)
        return [form] if self._is_symmetric(gap) else [form, symmetry]

    def _is_symmetric(self, matrix: Expr) -> bool:
        op, args = matrix.op, matrix.args
        if op == "symbol":
            declared = self._scope.quantities.get(matrix.name)
            return declared is not None and declared.shape in ("symmetric", "psd")
        if op == "outer" and args[0] == args[1]:
            return True
        if op == "mul" and any(a == call("transpose", b) for a, b in (args, args[::-1])):
            return True
        if op == "mul":
            matrices = [arg for arg in args if not self._scope.is_number(arg)]
            return len(matrices) == 1 and self._is_symmetric(matrices[0])
        if op in ("add", "sub"):
            return all(arg == num(0) or self._is_symmetric(arg) for arg in args)
        if op in ("named", "neg", "div", "pow", "inv", "transpose", "E", "sum"):
            return self._is_symmetric(args[0])
        return op in ("eye", "diag")
