"""A probability space with finitely many outcomes, its filtration, and statements on laws.

At each outcome a value may also depend on draws from named laws, which are independent of the
outcome and of each other.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import combinations, pairwise, product
from math import prod
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

from mathaudit.evidence.comparison import State
from mathaudit.evidence.laws import Draws
from mathaudit.evidence.numbers import Imprecise, Number, scalar
from mathaudit.evidence.unfolding import Arithmetic
from mathaudit.formula.shapes import SCALAR, Value, alike
from mathaudit.formula.tree import Expr, call

Labels = Sequence[Hashable]  # one for each outcome; outcomes with one label cannot be told apart


class Information(NamedTuple):
    """What a value depends on. Unless `certain`, the labels may tell equal values apart."""

    labels: Labels
    draws: frozenset[str]
    certain: bool


class Space:
    """`filtration` has the labels at times 0, 1, ... The last ones stay; before 0 there is one."""

    def __init__(
        self,
        weights: Sequence[Number],
        filtration: Sequence[Labels],
        draws: Draws,
        arithmetic: Arithmetic,
    ) -> None:
        self.weights, self.filtration = weights, [[0] * len(weights), *filtration]
        self._draws, self._arithmetic = draws, arithmetic
        if not all(_refines(later, earlier) for earlier, later in pairwise(self.filtration)):
            raise ValueError("the filtration of a case forgets what it knew")

    def past(self, time: int) -> Information:
        labels = self.filtration[max(0, min(time + 1, len(self.filtration) - 1))]
        drawn = (name for name, draw in self._draws.made.items() if draw.time <= time)
        return Information(labels, frozenset(drawn), True)

    def cell(self, time: int, outcome: int) -> list[int]:
        labels = self.past(time).labels
        return [k for k, label in enumerate(labels) if label == labels[outcome]]

    def mean(self, body: Expr, values: dict[int, Value], time: int | None = None) -> Value:
        """Over the outcomes in `values`: all of them, or a cell of the past at `time`."""
        first = max(values.values(), key=lambda value: value.shape != SCALAR)
        arrays = {k: alike(body, first, value)[1].array for k, value in values.items()}
        total = first.array
        if len(values) > 1:
            terms = (array * self._share(k, list(values)) for k, array in arrays.items())
            total = np.asarray(sum(terms, start=scalar(fmpq(0)).array))
        if self._draws.made:
            total = np.frompyfunc(lambda entry: self._draws.averaged(entry, time), 1, 1)(total)
        return Value(first.shape, total)

    def _share(self, outcome: int, cell: list[int]) -> np.ndarray:
        weight = self.weights[outcome]
        if len(cell) < len(self.weights):
            quotient = call("div", call("P"), call("P"))
            weight = self._arithmetic.apply(quotient, weight, self._mass(cell))
        return scalar(weight).array

    def _mass(self, outcomes: Sequence[int]) -> Any:
        return sum((self.weights[k] for k in outcomes), start=fmpq(0))

    def information(self, values: Sequence[Value]) -> Information:
        labels: list[int] = []
        certain = True
        for k, value in enumerate(values):
            states = {j: self._agreement(value, values[j]) for j in dict.fromkeys(labels)}
            labels.append(next((j for j in states if states[j] == State.HOLDS), k))
            certain &= labels[-1] != k or all(found == State.FAILS for found in states.values())
        entries = (entry for value in values for entry in value.array.flat)
        draws = frozenset().union(*map(self._draws.in_entry, entries))
        return Information(labels, draws, certain and not draws)

    def _agreement(self, left: Value, right: Value) -> State:
        pairs = np.broadcast(left.array, right.array)
        return min(State.HOLDS if a is b else self._arithmetic.state("==", a, b) for a, b in pairs)

    def is_known(self, value: Information, time: int) -> bool:
        past = self.past(time)
        holds = _refines(past.labels, value.labels) and value.draws <= past.draws
        return _told(State.HOLDS if holds else State.FAILS, value)

    def are_independent(self, parts: Sequence[Information]) -> bool:
        if any(first.draws & second.draws for first, second in combinations(parts, 2)):
            return _told(State.WIDE)
        cells, found = [_cells(part.labels).values() for part in parts], State.HOLDS
        for chosen in product(*cells):
            joint = self._mass(sorted(set(chosen[0]).intersection(*chosen)))
            found = min(found, self._arithmetic.state("==", joint, prod(map(self._mass, chosen))))
            if found == State.FAILS:
                break
        return _told(found, *parts)

    def are_alike(self, first: Sequence[Value], second: Sequence[Value]) -> bool:
        both, size = self.information([*first, *second]), len(first)
        masses = (
            (
                self._mass([k for k in cell if k < size]),
                self._mass([k - size for k in cell if k >= size]),
            )
            for cell in _cells(both.labels).values()
        )
        return _told(min(self._arithmetic.state("==", *pair) for pair in masses), both)

    def description(self) -> str:
        """The cells of the past at each time when they change, with outcomes counted from 1."""
        times = []
        for time, (before, now) in enumerate(pairwise(self.filtration)):
            if len(cells := _cells(now)) > len(_cells(before)):
                listed = (", ".join(str(k + 1) for k in cell) for cell in cells.values())
                times.append(f"from time {time} it tells {{{'}, {'.join(listed)}}} apart")
        return "; ".join(times) or "it tells nothing"


def _cells(labels: Labels) -> dict[Hashable, list[int]]:
    cells = defaultdict(list)
    for outcome, label in enumerate(labels):
        cells[label].append(outcome)
    return cells


def _refines(finer: Labels, coarser: Labels) -> bool:
    return len(set(zip(finer, coarser, strict=True))) == len(set(finer))


def _told(found: State, *parts: Information) -> bool:
    """Labels that are too fine can show that a statement on laws holds, but not that it fails."""
    if found == State.HOLDS or (found == State.FAILS and all(part.certain for part in parts)):
        return found == State.HOLDS
    raise Imprecise("a statement on laws cannot be told at this case")
