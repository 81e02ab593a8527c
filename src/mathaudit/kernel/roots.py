"""A point of a domain that has no name, because an equation such as a == exp(-a) pins it."""

from typing import NamedTuple

from flint import fmpq

from mathaudit.formula.statement import Relation, Statement
from mathaudit.kernel.claims import Obligations, Point, to_belong, to_fail
from mathaudit.kernel.conditions import CONTINUOUS, regular
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import NIL, POSITIVE, Goal, Range, Region, require
from mathaudit.kernel.terms import Term, num


class Root(NamedTuple):
    """The `point`, whose coordinates may mention `name`, where that is a zero of the equation."""

    point: Point
    name: str
    equation: Term
    low: fmpq
    high: fmpq


def at_root(statement: Statement, root: Root, failing: Relation | None = None) -> Obligations:
    """There is a zero by the intermediate value theorem, and each one gives a point of the domain.

    With `failing`, that link fails at each.
    """
    point, name, equation, low, high = root
    require(low < high and equation.free == {name})
    segment = Region(((name, Range(num(low), num(high), False, False)),))
    first, last = (substitute(equation, {name: num(end)}) for end in (low, high))
    exists = [*regular(equation, CONTINUOUS, segment), Goal(-first * last, POSITIVE, Region())]
    zeros = segment.with_fact(equation, NIL)
    conditions, goals = (
        to_fail(statement, failing, point, zeros) if failing else to_belong(statement, point, zeros)
    )
    return Obligations(conditions, exists + goals)
