"""One case of a statement: the values of its names, and whether they meet its hypotheses."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from flint import arb, fmpq

from mathaudit.evidence.comparison import Comparison, State, compare_entries, state
from mathaudit.evidence.filling import Filler
from mathaudit.evidence.numbers import (
    Number,
    is_whole,
    number_text,
    to_argument,
    to_number,
    to_value,
    value_text,
)
from mathaudit.evidence.rigorous import Rigorous, flint_matrix, weighted_sum
from mathaudit.formula.shapes import (
    MATRIX,
    SCALAR,
    VECTOR,
    Bound,
    ShapeError,
    Value,
    outside_expectations,
)
from mathaudit.formula.statement import Quantity, Relation, Statement
from mathaudit.formula.text import relation_text
from mathaudit.formula.tree import MINUS_OO, OO, Expr, var

Supplied = Mapping[str, Any]

_MOST_SHOWN = 24
_INFINITE = frozenset((OO, MINUS_OO))
_SHAPES = {"scalar": SCALAR, "vector": VECTOR}


class Inadmissible(Exception):
    """The case is out of range or against a hypothesis, so it says nothing of the claim."""


class Case:
    """`width` is how closely two sides must agree to pass as equal; `seed` drives the filling."""

    def __init__(self, statement: Statement, supplied: Supplied, width: arb, seed: str) -> None:
        self.statement, self.supplied, self.width = statement, supplied, width
        self.filled = False
        self.has_balls = False  # whether a value was supplied only to within a radius
        self.tight: list[str] = []  # hypotheses that hold to the tolerance, but not certainly
        self.kinds = {v.name: Quantity(v) for v in statement.variables}
        self.kinds |= {quantity.name: quantity for quantity in statement.quantities}
        drawn = {name for _, values in supplied.get("outcomes", ()) for name in values}
        for name in sorted(drawn & self.kinds.keys()):
            if not self.kinds[name].random:
                raise ValueError(f"{name} differs between outcomes, but is not declared random")
        self.random = frozenset(drawn | {q.name for q in statement.quantities if q.random})
        self.root = Rigorous(self)
        self._filler = Filler(statement, self.kinds, seed)
        self._plain: dict[tuple[str, int | None], Value] = {}
        self._seen: list[tuple[str, Sequence[Value], int | None, Value]] = []

    def admit(self) -> None:
        for name, kind in self.kinds.items():
            if not kind.parameters:
                named = var(name) if kind.entries in self.statement.variables else None
                for evaluator in self._evaluators(named or Expr("symbol", value=name)):
                    self.lookup(name, (), evaluator)
        for hypothesis in self.statement.given:
            text = relation_text(hypothesis)
            for comparison, _ in self.comparisons(hypothesis):
                # A name that this equation defines is the very ball of the other side.
                if comparison.op != "==" or comparison.left is not comparison.right:
                    self._require(comparison.state, text)

    def comparisons(self, relation: Relation) -> Iterator[tuple[Comparison, int | None]]:
        """One for each entry, at each outcome if the relation is random, with that outcome."""
        for evaluator in self._evaluators(relation.left, relation.right):
            for bound in _assignments(relation, evaluator):
                sides = (evaluator.value(side, bound) for side in (relation.left, relation.right))
                for comparison in compare_entries(relation, next(sides), next(sides), self.width):
                    yield comparison, evaluator.outcome

    def lookup(self, name: str, args: Sequence[Value], evaluator: Rigorous) -> Value:
        outcome = evaluator.outcome if name in self.random else None
        if not args and (name, outcome) in self._plain:
            return self._plain[name, outcome]
        values = self.supplied if outcome is None else self._outcomes[outcome][1]
        raw = values.get(name, self.supplied.get(name))
        if raw is not None:
            value = to_value(raw(*map(to_argument, args)), floats=False) if args else to_value(raw)
            self.has_balls |= any(isinstance(x, arb) and not x.is_exact() for x in value.array.flat)
        elif name in self.kinds:
            self.filled = True
            value = self._filler.value(name, args, evaluator, outcome)
        else:
            raise ValueError(f"the case has no value for {name}")
        if name in self.kinds:
            self._check_kind(self.kinds[name], value, evaluator)
        if not args:
            self._plain[name, outcome] = value
        self._seen.append((name, args, outcome, value))
        return value

    def expectation(self, body: Expr, bound: Bound) -> Value:
        if not outside_expectations(body) & self.random:
            return self.root.value(body, bound)
        values = [evaluator.value(body, bound) for evaluator in self._at_outcomes]
        return weighted_sum(body, [weight for weight, _ in self._outcomes], values)

    def description(self, outcome: int | None = None) -> dict[str, str]:
        """The values that were used: at one outcome, or with their probabilities if few."""
        shown: dict[str, str] = {}
        spread: dict[str, dict[int, Value]] = {}
        for name, args, at, value in self._seen:
            if len(shown) == _MOST_SHOWN:
                break
            if outcome is not None and at not in (None, outcome):
                continue
            label = f"{name}({', '.join(value_text(arg, 6) for arg in args)})" if args else name
            if at in (None, outcome):
                shown[label] = value_text(value)
            else:
                spread.setdefault(label, {})[at] = value
        for label, values in spread.items():
            shown[label] = f"random, with {len(self._outcomes)} outcomes"
            if len(self._outcomes) <= 8:
                shown[label] = "; ".join(
                    f"{value_text(value)} with probability {number_text(self._outcomes[at][0])}"
                    for at, value in values.items()
                )
        return dict(list(shown.items())[:_MOST_SHOWN])

    @cached_property
    def _outcomes(self) -> list[tuple[Number, Supplied]]:
        if "outcomes" not in self.supplied:
            return [(weight, {}) for weight in self._filler.probabilities()]
        outcomes = [(to_number(weight), values) for weight, values in self.supplied["outcomes"]]
        total = sum((weight for weight, _ in outcomes), start=fmpq(0))
        if state("==", total, fmpq(1), self.width) == State.FAILS:
            raise ValueError(f"the probabilities of a case add up to {number_text(total, 25)}")
        if not all(weight > 0 or weight == 0 for weight, _ in outcomes):
            raise Inadmissible("a probability is not certainly positive")
        return [(weight, values) for weight, values in outcomes if weight > 0]

    @cached_property
    def _at_outcomes(self) -> list[Rigorous]:
        return [Rigorous(self, self.root, outcome) for outcome in range(len(self._outcomes))]

    def _evaluators(self, *formulas: Expr) -> list[Rigorous]:
        random = any(outside_expectations(formula) & self.random for formula in formulas)
        return self._at_outcomes if random else [self.root]

    def _check_kind(self, kind: Quantity, value: Value, evaluator: Rigorous) -> None:
        entries, what = kind.entries, f"the declaration of {kind.name}"
        size = evaluator.whole(kind.dimension, {}) if kind.dimension else 1
        shape = _SHAPES.get(kind.shape, MATRIX)
        if (value.shape, value.array.shape) != (shape, (size, size if shape == MATRIX else 1)):
            raise ShapeError(var(kind.name), f"the case has a {value.described()} for it")
        if entries.integer and not all(map(is_whole, value.array.flat)):
            raise Inadmissible(what)
        ends = [
            (entries.low, ">" if entries.low_open else ">="),
            (entries.high, "<" if entries.high_open else "<="),
        ]
        tests = [
            (op, entry, evaluator.number(end, {}))
            for end, op in ends
            if end not in _INFINITE
            for entry in value.array.flat
        ]
        if kind.shape in ("symmetric", "psd"):
            tests += [
                ("==", value.array[i, j], value.array[j, i]) for i in range(size) for j in range(i)
            ]
        if kind.shape == "psd":
            # A symmetric matrix has no negative eigenvalue when det(x + M) has no negative term.
            terms = flint_matrix(-value.array).charpoly().coeffs()
            tests += [(">=", term, fmpq(0)) for term in terms]
        if kind.invertible:
            tests.append(("!=", flint_matrix(value.array).det(), fmpq(0)))
        for op, left, right in tests:
            self._require(state(op, left, right, self.width), what)

    def _require(self, found: State, what: str) -> None:
        if found < State.TIGHT:
            raise Inadmissible(what)
        if found == State.TIGHT and what not in self.tight:
            self.tight.append(what)


def _assignments(relation: Relation, evaluator: Rigorous) -> list[Bound]:
    assignments: list[Bound] = [{}]
    for index in relation.every:
        assignments = [
            {**bound, index.name: k}
            for bound in assignments
            for k in range(
                evaluator.whole(index.low, bound), evaluator.whole(index.high, bound) + 1
            )
        ]
    return assignments
