"""One case of a statement: the values of its names, and whether they meet its hypotheses."""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
from flint import arb, fmpq

from mathaudit.evidence import scalars
from mathaudit.evidence.comparison import Comparison, State, compare_entries, paired, state
from mathaudit.evidence.inventing import AtRandom, Inventor
from mathaudit.evidence.laws import Draws, is_continuous
from mathaudit.evidence.numbers import (
    Imprecise,
    Number,
    is_whole,
    number_text,
    scalar,
    to_argument,
    to_number,
    to_value,
    value_text,
    whole_part,
)
from mathaudit.evidence.quantifiers import bound_numbers, ends, entrywise, range_tests
from mathaudit.evidence.rigorous import Rigorous, determinant, flint_matrix, is_numeric
from mathaudit.evidence.spaces import Information, Space
from mathaudit.evidence.unfolding import Arithmetic, Open
from mathaudit.formula.shapes import VECTOR, Bound, ShapeError, Value, outside_expectations
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.text import relation_text
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, symbol, var

Supplied = Mapping[str, Any]

_MOST_SHOWN = 24
_MOST_LISTED = 100_000
_SAMPLES = 12


class Inadmissible(Exception):
    """The case is out of range or against a hypothesis, so it says nothing of the claim."""


class Case:
    """`width` is how closely two sides must agree to pass as equal; `seed` drives the inventing."""

    def __init__(
        self,
        statement: Statement,
        supplied: Supplied,
        width: arb,
        seed: str,
        arithmetic: Arithmetic | None = None,
        inventor: Inventor | None = None,
    ) -> None:
        self.statement, self.supplied, self.width = statement, supplied, width
        self.filled = False
        self.has_balls = False  # whether a value was supplied only to within a radius
        self.tight: list[str] = []  # hypotheses that hold to the tolerance, but not certainly
        self.sampled: list[str] = []  # hypotheses on all values that were tried at some only
        self.kinds = {v.name: Quantity(v) for v in statement.variables}
        self.kinds |= {quantity.name: quantity for quantity in statement.quantities}
        drawn = {name for _, values in supplied.get("outcomes", ()) for name in values}
        for name in sorted(drawn & self.kinds.keys()):
            if not self.kinds[name].random:
                raise ValueError(f"{name} differs between outcomes, but is not declared random")
            if self.kinds[name].law:
                raise ValueError(f"{name} has a named law, so a case cannot give its outcomes")
        self.random = frozenset(drawn | {q.name for q in statement.quantities if q.random})
        self.arithmetic = arithmetic or Arithmetic()
        self.root = Rigorous(self)
        self._seed, self._inventor = seed, inventor or AtRandom(statement, seed)
        self._draws = Draws(self.arithmetic, self._inventor.coupled)
        self._plain: dict[tuple[str, int | None], Value] = {}
        self._seen: list[tuple[str, Sequence[Value], int | None, Value]] = []

    def admit(self) -> None:
        for name, kind in self.kinds.items():
            if not kind.parameters:
                named = var(name) if kind.entries in self.statement.variables else symbol(name)
                for evaluator in self._evaluators(named):
                    self.lookup(name, (), evaluator)
        for hypothesis in self.statement.given:
            text = relation_text(hypothesis)
            for left, right, _ in self._sides(hypothesis):
                self._require_sides(hypothesis, left, right, text)

    def comparisons(self, relation: Relation) -> Iterator[tuple[Comparison, int | None]]:
        """One for each entry, at each outcome if the relation is random, with that outcome."""
        for left, right, outcome in self._sides(relation):
            for comparison in self._compared(relation, left, right):
                yield comparison, outcome

    def lookup(self, name: str, args: Sequence[Value], evaluator: Rigorous) -> Value:
        outcome = evaluator.outcome if name in self.random else None
        if not args and (name, outcome) in self._plain:
            return self._plain[name, outcome]
        values = self.supplied if outcome is None else self._outcomes[outcome][1]
        raw, kind = values.get(name, self.supplied.get(name)), self.kinds.get(name)
        if kind and kind.law:
            value = self._drawn(kind, kind.law, args)
        elif raw is not None:
            value = to_value(raw(*map(to_argument, args)), floats=False) if args else to_value(raw)
            self.has_balls |= any(isinstance(x, arb) and not x.is_exact() for x in value.array.flat)
        elif kind:
            self.filled = True
            value = self._inventor.value(kind, args, evaluator, outcome)
        else:
            raise ValueError(f"the case has no value for {name}")
        if kind and not kind.law:
            self._check_kind(kind, value, evaluator)
        if not args:
            self._plain[name, outcome] = value
        if not any(self.arithmetic.varies(entry) for arg in args for entry in arg.array.flat):
            self._seen.append((name, args, outcome, value))
        return value

    def by_chance(self, expr: Expr, bound: Bound, outcome: int | None) -> Value:
        if expr.op != "E":
            return scalar(fmpq(int(self._holds(expr, bound))))
        body, *time = expr.args
        if not outside_expectations(body) & self.random and not time:
            return self.root.value(body, bound)
        if not time:
            return self._space.mean(body, dict(enumerate(self._spread(body, bound))))
        moment = self._time(time[0], bound)
        if outcome is None:
            return self.root.value(body, bound)
        cell = self._space.cell(moment, outcome)
        values = {k: self._at_outcomes[k].value(body, bound) for k in cell}
        return self._space.mean(body, values, moment)

    def description(self, outcome: int | None = None) -> dict[str, str]:
        """The values that were used: at one outcome, or with their probabilities if few."""
        nodes = list(call("list", *self.statement.formulas()).walk())
        has_past = any(n.op in ("known", "past") or (n.op == "E" and n.args[1:]) for n in nodes)
        has_past &= bool(self.random)
        shown: dict[str, str] = {}
        if has_past and len(self._outcomes) > 1:
            shown["the past"] = self._space.description()
            shown |= {} if outcome is None else {"outcome": str(outcome + 1)}
            outcome = None
        spread: dict[str, dict[int, Value]] = {}
        for name, args, at, value in self._seen:
            if len(shown) == _MOST_SHOWN:
                break
            if outcome is not None and at not in (None, outcome):
                continue
            label = self._label(name, args) if args else name
            if at in (None, outcome):
                shown[label] = value_text(value)
            else:
                spread.setdefault(label, {})[at] = value
        shown |= {label: self._spread_text(values) for label, values in spread.items()}
        shown |= self._draws.description()
        return dict(list(shown.items())[:_MOST_SHOWN])

    def _label(self, name: str, args: Sequence[Value]) -> str:
        return f"{name}({', '.join(value_text(arg, 6) for arg in args)})"

    def _spread_text(self, values: dict[int, Value]) -> str:
        texts = {at: value_text(values[at]) for at in sorted(values)}
        if len(texts) == len(self._outcomes) and len(set(texts.values())) == 1:
            return texts[0]
        if len(self._outcomes) > 8:
            return f"random, with {len(self._outcomes)} outcomes"
        return "; ".join(
            f"{text} with probability {value_text(scalar(self._outcomes[at][0]))}"
            for at, text in texts.items()
        )

    # Chance

    @cached_property
    def _outcomes(self) -> list[tuple[Number, Supplied]]:
        if "outcomes" not in self.supplied:
            return [(weight, {}) for weight in self._inventor.probabilities()]
        outcomes = [(to_number(weight), values) for weight, values in self.supplied["outcomes"]]
        total = sum((weight for weight, _ in outcomes), start=fmpq(0))
        if state("==", total, fmpq(1), self.width) == State.FAILS:
            raise ValueError(f"the probabilities of a case add up to {number_text(total, 25)}")
        if not all(weight > 0 or weight == 0 for weight, _ in outcomes):
            raise Inadmissible("a probability is not certainly positive")
        return [(weight, values) for weight, values in outcomes if weight > 0]

    @cached_property
    def _space(self) -> Space:
        weights = [weight for weight, _ in self._outcomes]
        filtration = self._inventor.filtration(len(weights))
        if any("past" in values for _, values in self._outcomes):
            paths = [tuple(values["past"]) for _, values in self._outcomes]
            times = range(max(map(len, paths)) + 1)
            filtration = [[path[:time] for path in paths] for time in times]
        return Space(weights, filtration, self._draws, self.arithmetic)

    @cached_property
    def _at_outcomes(self) -> list[Rigorous]:
        return [Rigorous(self, self.root, outcome) for outcome in range(len(self._outcomes))]

    def _evaluators(self, *formulas: Expr) -> list[Rigorous]:
        is_random = any(outside_expectations(formula) & self.random for formula in formulas)
        return self._at_outcomes if is_random else [self.root]

    def _spread(self, expr: Expr, bound: Bound) -> list[Value]:
        return [evaluator.value(expr, bound) for evaluator in self._at_outcomes]

    def _time(self, expr: Expr, bound: Bound) -> int:
        if outside_expectations(expr) & self.random:
            raise Imprecise("a case has no past at a random time")
        if not isinstance(time := self.root.number(expr, bound), fmpq):
            raise Imprecise("a case needs each time exactly")
        return whole_part(time)

    def _drawn(self, kind: Quantity, law: Expr, args: Sequence[Value]) -> Value:
        places = [entry for arg in args for entry in arg.array.flat]
        if not all(isinstance(entry, fmpq) for entry in places):
            raise Imprecise(f"a case needs the arguments of {kind.name} exactly")
        if any(outside_expectations(parameter) & self.random for parameter in law.args):
            raise Imprecise(f"the law of {kind.name} is itself random")
        shape, size = self.root.layout(kind)
        parameters = [self.root.value(parameter, {}) for parameter in law.args]
        time = whole_part(places[0]) if places else 1
        array, tests = self._draws.value(law, parameters, (kind.name, *places), time, size)
        for op, entry in tests:
            self._require(op, entry, fmpq(0), f"the law of {kind.name}")
        return Value(shape, array)

    def _holds(self, expr: Expr, bound: Bound) -> bool:
        """A statement on laws."""
        space, (first, *rest) = self._space, expr.args
        laws = [self._law_of(arg, bound) for arg in expr.args]
        if expr.op == "independent":
            return space.are_independent(self._informations(expr.args, bound))
        values = self._spread(first, bound)
        if expr.op == "known":
            return space.is_known(space.information(values), self._time(rest[0], bound))
        if expr.op == "alike":
            is_declared = laws[0] is not None and laws[0] == laws[1]
            return is_declared or space.are_alike(values, self._spread(rest[0], bound))
        if expr.op == "integrable":
            # The integrals and series that have a value here converge absolutely.
            return bool(space.mean(first, dict(enumerate(values))))
        if space.information(values).draws and not (laws[0] and is_continuous(laws[0][0])):
            raise Imprecise("a density cannot be told at this case")
        return laws[0] is not None and is_continuous(laws[0][0])

    def _law_of(self, expr: Expr, bound: Bound) -> tuple[Expr, object] | None:
        """The declared law, with the layout of its values."""
        kind = self.kinds.get(expr.name) if expr.op == "symbol" else None
        if (
            not kind
            or not kind.law
            or any(outside_expectations(a) & self.random for a in expr.args)
        ):
            return None
        return kind.law, self.root.layout(kind)

    def _informations(self, parts: Sequence[Expr], bound: Bound) -> list[Information]:
        spreads = [self._spread(part, bound) for part in parts if part.op != "past"]
        if len(parts) == len(spreads) == 1 and spreads[0][0].shape == VECTOR:
            rows = zip(*(value.array.flat for value in spreads[0]), strict=True)
            spreads = [[scalar(entry) for entry in row] for row in rows]
        times = [self._time(part.args[0], bound) for part in parts if part.op == "past"]
        return [*map(self._space.information, spreads), *map(self._space.past, times)]

    # Hypotheses

    def _sides(self, relation: Relation) -> Iterator[tuple[Value, Value, int | None]]:
        written, relation = relation, entrywise(_made_finite(relation), self.root)
        for evaluator in self._evaluators(*relation.formulas()):
            for bound in self._assignments(bound_numbers(relation), evaluator, {}, written):
                for _ in self._where(relation.when, evaluator, bound):
                    left = evaluator.value(relation.left, bound)
                    yield left, evaluator.value(relation.right, bound), evaluator.outcome

    def _assignments(
        self, variables: list[Variable], evaluator: Rigorous, bound: Bound, written: Relation
    ) -> Iterator[Bound]:
        if not variables:
            yield bound
            return
        variable, (low, high) = variables[0], ends(variables[0], evaluator, bound)
        values: Iterator[Any] | range
        if variable.integer and is_whole(low) and is_whole(high) and high - low < _MOST_LISTED:
            values = range(int(low) + variable.low_open, int(high) + 1 - variable.high_open)
        else:
            values = self._all_values(variable, low, high, bound, written)
        for value in values:
            inner = {**bound, variable.name: value}
            yield from self._assignments(variables[1:], evaluator, inner, written)

    def _all_values(
        self, variable: Variable, low: Any, high: Any, bound: Bound, written: Relation
    ) -> Iterator[Any]:
        """A few of them, for supplied functions cannot be asked for more."""
        self._note_sampled(relation_text(written))
        draw = random.Random(repr((self._seed, variable.name, *map(str, bound.values()))))
        is_first = all(isinstance(value, int) for value in bound.values())
        for _ in range(_SAMPLES if is_first else 1):
            share, step = fmpq(draw.randint(1, 99), 100), fmpq(draw.randint(-400, 400), 100)
            if low is not None and high is not None:
                step = low + (high - low) * share
            elif low is not None or high is not None:
                step = high - abs(step) - share if low is None else low + abs(step) + share
            value = fmpq(whole_part(step)) if variable.integer else step
            value = value.mid().fmpq() if isinstance(value, arb) else value
            if (low is None or value > low) and (high is None or value < high):
                yield value

    def _note_sampled(self, what: str) -> None:
        if not self.supplied:
            raise Inadmissible(what)
        self.sampled += [what] * (what not in self.sampled)

    def _where(
        self, conditions: Sequence[Relation], evaluator: Rigorous, bound: Bound
    ) -> Iterator[None]:
        """Once, unless a condition certainly fails."""
        for condition in conditions:
            left, right = (evaluator.value(s, bound) for s in (condition.left, condition.right))
            if not all(
                self._may_hold(condition.op, *pair) for pair in paired(condition, left, right)
            ):
                return
        yield

    def _may_hold(self, op: str, left: Any, right: Any) -> bool:
        return self.arithmetic.state(op, left, right) != State.FAILS

    def _check_kind(self, kind: Quantity, value: Value, evaluator: Rigorous) -> None:
        what, array = f"the declaration of {kind.name}", value.array
        if (value.shape, array.shape) != evaluator.layout(kind):
            raise ShapeError(var(kind.name), f"the case has a {value.described()} for it")
        for entry in array.flat if kind.entries.integer else ():
            self._require_whole(entry, what)
        for op, end in range_tests(kind.entries, evaluator, {}):
            for entry in array.flat:
                self._require(op, entry, end, what)
        for i, j in (
            combinations(range(len(array)), 2) if kind.shape in ("symmetric", "psd") else ()
        ):
            self._require("==", array[i, j], array[j, i], what)
        for minor in _semidefinite_tests(array) if kind.shape == "psd" else ():
            self._require(">=", minor, fmpq(0), what)
        if kind.invertible:
            self._require("!=", determinant(array), fmpq(0), what)

    def _require_whole(self, entry: Any, what: str) -> None:
        if self.arithmetic.is_whole(entry) != State.HOLDS:
            raise Inadmissible(what)

    def _require(self, op: str, left: Any, right: Any, what: str) -> None:
        if isinstance(left - right, Open):
            self._require_sides(Relation(op, var(""), var("")), scalar(left), scalar(right), what)
        else:
            self._accept(state(op, left, right, self.width), what)

    def _require_sides(self, relation: Relation, left: Value, right: Value, what: str) -> None:
        if not (is_numeric(left.array) and is_numeric(right.array)):
            self._note_sampled(what)
        for comparison in self._compared(relation, left, right):
            # A name that this equation defines is the very ball of the other side.
            if comparison.op != "==" or comparison.left is not comparison.right:
                self._accept(comparison.state, what)

    def _accept(self, found: State, what: str) -> None:
        if found < State.TIGHT:
            raise Inadmissible(what)
        if found == State.TIGHT and what not in self.tight:
            self.tight.append(what)

    def _compared(self, relation: Relation, left: Value, right: Value) -> list[Comparison]:
        """What depends on draws is compared on small boxes of them."""
        entries = (*left.array.flat, *right.array.flat)
        names = frozenset().union(*(e.variables for e in entries if isinstance(e, Open)))
        found = []
        for point in self._draws.points(names):
            sides = (self._at(side, point) for side in (left, right))
            near = tuple((name, number_text(x, 6)) for name, x in point.items())
            compared = compare_entries(relation, next(sides), next(sides), self.width)
            found += (
                [replace(comparison, near=near) for comparison in compared] if near else compared
            )
        return found

    def _at(self, value: Value, point: Mapping[str, arb]) -> Value:
        def number(entry: Any) -> Number:
            if not isinstance(entry, Open):
                return self.arithmetic.number(entry)
            known = {
                name: self.arithmetic.values[name] for name in entry.expr.free - entry.variables
            }
            balls = {name: self.arithmetic.number(x) for name, x in known.items()}
            return scalars.enclose(entry.expr, {**balls, **point})

        if is_numeric(value.array):
            return value
        return Value(value.shape, np.frompyfunc(number, 1, 1)(value.array))


def _made_finite(relation: Relation) -> Relation:
    """No ball holds an infinite limit, but f tends to ±oo just where tanh(f) tends to ±1."""
    sign = {OO: 1, MINUS_OO: -1}.get(relation.right)
    if (relation.left.op, relation.op) != ("limit", "==") or not sign:
        return relation
    body, *rest = relation.left.args
    squeezed = relation.left.with_args(call("tanh", body), *rest)
    return replace(relation, left=squeezed, right=num(sign))


def _semidefinite_tests(matrix: np.ndarray) -> list[Any]:
    """A symmetric matrix has no negative eigenvalue when none of these numbers is negative."""
    if is_numeric(matrix):
        return list(flint_matrix(-matrix).charpoly().coeffs())
    rows = range(len(matrix))
    chosen = (part for size in rows for part in combinations(rows, size + 1))
    return [determinant(matrix[np.ix_(part, part)]) for part in chosen]
