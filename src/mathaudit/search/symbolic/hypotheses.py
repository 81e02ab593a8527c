"""Turning the `given` relations into rewriting rules and facts on signs."""

from collections.abc import Iterator
from typing import NamedTuple

from mathaudit.formula.statement import Relation
from mathaudit.formula.tree import Expr, call, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.context import has_expectation
from mathaudit.search.symbolic.lowering import Lowering
from mathaudit.search.symbolic.normal import Normaliser, Rule
from mathaudit.search.symbolic.polynomials import Polynomial

_MIRRORED = {"<": ">", "<=": ">="}


class Fact(NamedTuple):
    """`gap` `op` 0, where op is one of >, >=, == and !=."""

    gap: Polynomial
    op: str
    source: str


class Hypothesis(NamedTuple):
    """`large` `op` `small` in lowered formulas, for all `indices` in their ranges."""

    large: Expr
    op: str
    small: Expr
    indices: tuple[Expr, ...]
    source: str


def oriented(relation: Relation) -> Relation:
    """The same relation without < and <=."""
    if relation.op not in _MIRRORED:
        return relation
    return Relation(_MIRRORED[relation.op], relation.right, relation.left, relation.every)


def with_new_indices(
    relation: Relation, lowering: Lowering, normal: Normaliser
) -> tuple[Relation, tuple[Expr, ...]]:
    names: dict[str, Expr] = {}
    for index in relation.every:
        ends = (lowering.scalar(substitute(end, names)) for end in (index.low, index.high))
        names[index.name] = normal.context.index(*ends)
    sides = (substitute(side, names) for side in (relation.left, relation.right))
    return Relation(relation.op, next(sides), next(sides)), tuple(names.values())


class Hypotheses:
    def __init__(self, normal: Normaliser) -> None:
        self._normal = normal
        self._kept: list[Hypothesis] = []

    def add(self, hypothesis: Hypothesis) -> None:
        large, op, small, indices, source = hypothesis
        if op == "==":
            for root, other in ((large, small), (small, large)):
                if root.op == "sqrt":
                    self.add(
                        hypothesis._replace(large=root.args[0], small=call("mul", other, other))
                    )
            self._add_rule(hypothesis)
        if op == "!=" and not indices:
            self._normal.nonzero.append(self._normal(call("sub", large, small)))
        self._kept.append(hypothesis)
        if op in (">", ">=") and small.op == "abs":
            self._kept += [
                hypothesis._replace(small=side)
                for side in (small.args[0], call("neg", *small.args))
            ]
        never_negative = small.op in ("abs", "sqrt") or (small.op == "num" and small.number >= 0)
        if op in (">", ">=") and never_negative and {large.op, small.op} & {"abs", "sqrt"}:
            squares = call("mul", large, large), call("mul", small, small)
            self._kept.append(Hypothesis(squares[0], op, squares[1], indices, source))

    def facts(self, goal: Polynomial) -> Iterator[Fact]:
        """The hypotheses, each quantified one at the indices that the goal mentions."""
        near = poly.formula(goal)
        for large, op, small, indices, source in self._kept:
            gap = call("sub", large, small)
            for chosen in self._normal.instances(indices, near, not has_expectation(gap)):
                if p := self._normal(substitute(gap, chosen)):
                    yield Fact(p, op, source)

    def _add_rule(self, equation: Hypothesis) -> None:
        """Solve for an atom that stands alone in one term: from the left side, if possible."""
        normal, context = self._normal, self._normal.context
        gap = normal(call("sub", equation.large, equation.small))
        left = poly.atoms(normal(equation.large))
        lone = [found for term in poly.terms(gap) if (found := poly.lone_factor(dict([term])))]
        for coefficient, atom, power in sorted(lone, key=lambda f: (f[1] not in left, -f[1].size)):
            value = poly.formula(
                poly.minus(poly.of_atom(atom, power), poly.scaled(gap, 1 / coefficient))
            )
            if (
                power > 0
                and atom.op not in ("const", "delta")
                and atom not in (*value.walk(), *equation.indices)
                and all(index.name in atom.free for index in equation.indices)
                and (context.is_random(atom) or not context.is_random(value))
            ):
                normal.add_rule(Rule(atom, power, value, equation.indices))
                self._keep_range(atom, equation)
                return

    def _keep_range(self, atom: Expr, equation: Hypothesis) -> None:
        """What is rewritten away passes its declared range on to its value."""
        if known := self._normal.context.range(atom):
            for end, is_open, sign in (
                (known.low, known.low_open, 1),
                (known.high, known.high_open, -1),
            ):
                if all(node.value != "oo" for node in end.walk()):
                    gap = call("mul", num(sign), call("sub", atom, end))
                    op = ">" if is_open else ">="
                    self._kept.append(
                        Hypothesis(gap, op, num(0), equation.indices, equation.source)
                    )
