"""Comparing two enclosed values. Only disjoint enclosures or exact numbers can make it fail."""

import operator
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from flint import arb, fmpq

from mathaudit.evidence.numbers import Number, number_text
from mathaudit.formula.shapes import SCALAR, VECTOR, ShapeError, Value, alike
from mathaudit.formula.statement import Relation
from mathaudit.formula.tree import call

# Arb answers True only if the relation holds between all points of the two balls.
CERTAINLY = {
    **{"<": operator.lt, "<=": operator.le, "==": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "!=": operator.ne},
}
OPPOSITE = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}


class State(IntEnum):
    """From the worst to the best."""

    FAILS = 0
    WIDE = 1
    TIGHT = 2  # the sides agree to the tolerance, and the relation allows equality
    HOLDS = 3


@dataclass(frozen=True)
class Comparison:
    state: State
    op: str
    left: Number
    right: Number
    entry: tuple[int, ...] = ()
    near: tuple[tuple[str, str], ...] = ()  # where the draws from named laws were taken

    @property
    def slack(self) -> float:
        """The room left, relative to the larger side unless one side is 0; negative if none."""
        left, right = arb(self.left).mid(), arb(self.right).mid()
        size = 1 if left.is_zero() or right.is_zero() else max(abs(left), abs(right))
        gap = float((right - left) / size)
        return {"==": -abs(gap), "!=": abs(gap), ">": -gap, ">=": -gap}.get(self.op, gap)

    def witness(self, at: dict[str, str]) -> dict[str, object]:
        digits = 12
        while digits < 200 and self.state == State.FAILS and self._looks_equal(digits):
            digits *= 2
        at = at | {f"{name}, near": text for name, text in self.near}
        return {
            "at": at | ({"entry": ", ".join(map(str, self.entry))} if self.entry else {}),
            "left": number_text(self.left, digits),
            "relation": self.op,
            "right": number_text(self.right, digits),
        }

    def _looks_equal(self, digits: int) -> bool:
        differ = self.left != self.right
        return differ and number_text(self.left, digits) == number_text(self.right, digits)


def _fitted(relation: Relation, left: Value, right: Value) -> tuple[Value, Value]:
    whole = call("sub", relation.left, relation.right)
    left, right = alike(whole, left, right)
    if left.shape != SCALAR and relation.op != "==":
        raise ShapeError(whole, "vectors and matrices compare by == only")
    return left, right


def paired(relation: Relation, left: Value, right: Value) -> list[tuple[Number, Number]]:
    left, right = _fitted(relation, left, right)
    return list(zip(left.array.flat, right.array.flat, strict=True))


def compare_entries(relation: Relation, left: Value, right: Value, width: arb) -> list[Comparison]:
    """`width` is how closely, relative to the largest entry, sides must agree to pass as equal."""
    left, right = _fitted(relation, left, right)
    sizes = [arb(entry).abs_lower() for side in (left, right) for entry in side.array.flat]
    allowed = width * (max(sizes) if max(sizes) > 0 else 1)
    rank = {SCALAR: 0, VECTOR: 1}.get(left.shape, 2)
    return [
        Comparison(
            state(relation.op, left.array[place], right.array[place], allowed),
            relation.op,
            left.array[place],
            right.array[place],
            tuple(k + 1 for k in place[:rank]),
        )
        for place in np.ndindex(left.array.shape)
    ]


def state(op: str, left: Number, right: Number, allowed: arb) -> State:
    gap = left - right
    if CERTAINLY[op](gap, 0):
        return State.HOLDS
    if isinstance(gap, fmpq) or CERTAINLY[OPPOSITE[op]](gap, 0):
        return State.FAILS
    return State.TIGHT if op in ("<=", "==", ">=") and gap.rad() <= allowed else State.WIDE
