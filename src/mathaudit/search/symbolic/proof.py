"""Proving a statement in every dimension: hypotheses, side conditions, then each link."""

import re

from mathaudit.formula.shapes import SCALAR
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import relation_text
from mathaudit.formula.tree import BINDERS, Expr, call, num
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.cauchy_schwarz import SOURCE
from mathaudit.search.symbolic.conditions import Conditions
from mathaudit.search.symbolic.context import Context, NoProof, has_expectation
from mathaudit.search.symbolic.hypotheses import Hypotheses, Hypothesis, oriented, with_new_indices
from mathaudit.search.symbolic.inverses import sherman_morrison
from mathaudit.search.symbolic.lowering import Lowering
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.signs import Reasons, Signs, every
from mathaudit.search.symbolic.termwise import at_least_zero, zero_outcome_by_outcome

_MOST_CONDITIONS_SHOWN = 6


def prove(statement: Statement) -> list[str]:
    """The steps of a proof of a statement without `named` nodes, or NoProof with the reason."""
    try:
        return _Proof(statement).steps()
    except RecursionError:
        raise NoProof("the rewriting went too deep") from None


class _Proof:
    def __init__(self, statement: Statement) -> None:
        self._statement, context = statement, Context(statement)
        self._normal = Normaliser(context, plain=Normaliser(context))
        self._lowering, self._hypotheses = Lowering(context), Hypotheses(self._normal)
        self._signs = Signs(self._normal, self._hypotheses)
        self._conditions = Conditions(self._normal, self._lowering, self._signs)

    def steps(self) -> list[str]:
        statement = self._statement
        self._check_ranges()
        # Small equations come first, so that the larger ones are read in the light of them.
        for given in sorted(statement.given, key=lambda g: (g.op != "==", g.left.size)):
            self._assume(given, f"the hypothesis {relation_text(given)[:120]}")
        for node in dict.fromkeys(call("list", *statement.formulas()).walk()):
            self._assume_inverse(node)
        steps = [self._link(link) for link in statement.links]
        if conditions := list(dict.fromkeys(map(_readable, self._conditions.proved))):
            more = ", ..." * (len(conditions) > _MOST_CONDITIONS_SHOWN)
            steps.append(
                f"Side conditions: {', '.join(conditions[:_MOST_CONDITIONS_SHOWN])}{more}."
            )
        if has_expectation(*statement.formulas()):
            steps.append("The random quantities and their products are taken to be integrable.")
        return steps

    def _check_ranges(self) -> None:
        """Ranges are used as they stand, so they must be plain scalar formulas."""
        statement, context = self._statement, self._normal.context
        ends = [end for v in statement.variables for end in (v.low, v.high)]
        sizes = [q.dimension for q in statement.quantities if q.dimension]
        ends += [end for q in statement.quantities for end in (q.entries.low, q.entries.high)]
        for end in ends + sizes:
            if self._lowering.scalar(end) != end or context.is_random(end):
                raise NoProof("the algebra needs ranges that are plain scalar formulas")
        for size in sizes:
            self._conditions.of_claim(call("eye", size))

    def _assume(self, given: Relation, source: str) -> None:
        for index in given.every:
            self._conditions.of_hypothesis(call("add", index.low, index.high))
        relation, indices = with_new_indices(oriented(given), self._lowering, self._normal)
        gap = call("sub", relation.left, relation.right)
        self._conditions.of_hypothesis(gap)
        if not indices:
            self._conditions.invertible += [n.args[0] for n in _unbound_nodes(gap) if n.op == "inv"]
        entry, places = self._lowering.generic_entry(gap)
        if places and relation.op != "==":
            raise NoProof("vectors and matrices compare by == only")
        large, small = entry.args
        hypothesis = Hypothesis(large, relation.op, small, indices + places, source)
        self._hypotheses.add(hypothesis)
        if relation.op in (">", ">=") and not any(
            map(self._normal.context.depends_on_chance, indices)
        ):
            self._assume_totals(hypothesis)

    def _assume_totals(self, bound: Hypothesis) -> None:
        """What holds at each outcome holds in expectation, and at each index in the sum."""
        normal, sides = self._normal, (bound.large, bound.small)
        if any(map(normal.context.is_random, sides)):
            large, small = (call("E", side) for side in sides)
            self._hypotheses.add(bound._replace(large=large, small=small))
        if len(bound.indices) == 1:
            ends = normal.sums.ends(*bound.indices)
            if normal.in_order(*ends) and all(normal.is_integer(normal(end)) for end in ends):
                large, small = (call("sum", side, *bound.indices, *ends) for side in sides)
                self._hypotheses.add(bound._replace(large=large, small=small, indices=()))

    def _assume_inverse(self, node: Expr) -> None:
        """inv(M) undoes M, for a matrix that is declared invertible."""
        kinds = self._normal.context.quantities
        if node.op not in ("inv", "pow") or (matrix := node.args[0]).op != "symbol" or matrix.args:
            return
        if matrix.name in kinds and kinds[matrix.name].invertible:
            identity, inverse = (
                call("eye", kinds[matrix.name].dimension or num(1)),
                call("inv", matrix),
            )
            for product in (call("mul", inverse, matrix), call("mul", matrix, inverse)):
                self._assume(Relation("==", product, identity), "the inverse")

    def _link(self, link: Relation) -> str:
        link, opening = oriented(link), []
        for inverse, value in ((link.left, link.right), (link.right, link.left)):
            if link.op == "==" and inverse.op == "inv" and not self._is_known(inverse):
                # A square matrix with a right inverse is invertible.
                size = self._lowering.tensor(inverse).size or num(1)
                link = Relation("==", call("mul", inverse.args[0], value), call("eye", size))
                opening = ["multiplying out the inverse"]
                break
        gap = call("sub", link.left, link.right)
        is_scalar = self._lowering.tensor(gap).shape == SCALAR
        for node in dict.fromkeys(reversed(_unbound_nodes(gap))):
            if node.op == "inv" and self._invert(node):
                opening.append("the Sherman-Morrison formula")
        self._conditions.of_claim(gap)
        for node in dict.fromkeys(_unbound_nodes(gap) if link.op != "==" else ()):
            if node.op == "dot" and any(arg.op != "symbol" for arg in node.args):
                bound = call("mul", *(call("norm", arg) for arg in node.args))
                self._assume(Relation("<=", call("abs", node), bound), SOURCE)
        entry = self._lowering.generic_entry(gap)[0]
        if not (is_scalar or link.op == "==") or not (reasons := self._relation(entry, link.op)):
            left = _readable(poly.text(poly.formula(self._normal(entry))))
            raise NoProof(f"it is left to show that {left[:400]} {link.op} 0")
        return "By " + "; ".join(dict.fromkeys([*opening, *reasons])) + "."

    def _is_known(self, inverse: Expr) -> bool:
        return inverse.args[0].op == "diag" or inverse.args[0] in self._conditions.invertible

    def _invert(self, inverse: Expr) -> bool:
        """Give an inverse its entries, if the matrix is diagonal up to rank one."""
        matrix, conditions = inverse.args[0], self._conditions
        if matrix.op == "symbol" or self._is_known(inverse):
            return False
        conditions.of_claim(matrix)
        unknown, (i, j) = self._lowering.generic_entry(inverse)
        found = sherman_morrison(self._normal, self._lowering.tensor(matrix).entry(i, j), i, j)
        if found:
            for divisor in found.divisors:
                conditions.require(divisor, "!=")
            conditions.invertible.append(matrix)
            self._hypotheses.add(Hypothesis(unknown, "==", found.entry, (i, j), "the inverse"))
        return found is not None

    def _relation(self, gap: Expr, op: str) -> Reasons:
        normal, signs = self._normal, self._signs
        if op == "!=":
            return signs.nonzero(normal(gap))
        if op != "==":
            return at_least_zero(normal, signs, gap, op == ">")
        return (
            signs.zero(p := normal(gap))
            or zero_outcome_by_outcome(normal, signs, gap)
            or every(signs.by_algebra(poly.scaled(p, sign), False) for sign in (1, -1))
            or signs.by_decision(p, "==")
        )


def _unbound_nodes(expr: Expr) -> list[Expr]:
    """The nodes that are under no binder, so are certainly evaluated."""
    inside = () if expr.op in BINDERS else expr.args
    return [expr, *(node for arg in inside for node in _unbound_nodes(arg))]


def _readable(text: str) -> str:
    return re.sub(r"k'\d+", "k", text).replace("#", "i")
