"""The bound names of a hypothesis, once a case has fixed the dimensions."""

from dataclasses import replace
from typing import Any

import numpy as np

from mathaudit.evidence.numbers import Imprecise
from mathaudit.evidence.rigorous import Rigorous
from mathaudit.formula.shapes import Bound
from mathaudit.formula.statement import Quantity, Relation, Variable
from mathaudit.formula.substitution import Function, Substitution
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, var


def entrywise(relation: Relation, evaluator: Rigorous) -> Relation:
    """With a bound number for each entry of a bound vector or matrix.

    That a matrix is invertible, or semidefinite beyond its diagonal, is dropped. So the result
    says no less than the hypothesis does.
    """
    for place, kind in enumerate(relation.every):
        if isinstance(kind, Variable):
            continue
        earlier = {bound.name for bound in relation.every[:place]}
        sizes = (size for size in (kind.dimension, kind.columns) if size)
        if kind.parameters or kind.random or any(size.free & earlier for size in sizes):
            raise Imprecise(f"a case cannot range over every {kind.name}")
        entries, value = _entries(kind, evaluator.layout(kind)[1])
        listed = Substitution(symbols={kind.name: Function((), value)})
        rest = listed.relation(replace(relation, every=relation.every[place + 1 :]))
        every = (*relation.every[:place], *entries, *rest.every)
        return entrywise(replace(rest, every=every), evaluator)
    return relation


def _entries(kind: Quantity, size: tuple[int, int]) -> tuple[list[Variable], Expr]:
    names, entries = np.empty(size, dtype=object), {}
    for i, j in np.ndindex(size):
        first, second = sorted((i, j)) if kind.shape in ("symmetric", "psd") else (i, j)
        entry = kind.entries.renamed(f"{kind.name}'{first}'{second}")
        if kind.shape == "psd" and i == j and entry.low == MINUS_OO:
            entry = replace(entry, low=num(0), low_open=False)
        names[i, j], entries[entry.name] = var(entry.name), entry
    rows = [call("list", *row) for row in names]
    value = {"scalar": names[0, 0], "vector": call("list", *names[:, 0])}
    return list(entries.values()), value.get(kind.shape, call("list", *rows))


def bound_numbers(relation: Relation) -> list[Variable]:
    return [bound for bound in relation.every if isinstance(bound, Variable)]


def ends(variable: Variable, evaluator: Rigorous, bound: Bound) -> list[Any]:
    """The low end and the high one; None is infinite."""
    return [
        None if end in (OO, MINUS_OO) else evaluator.number(end, bound)
        for end in (variable.low, variable.high)
    ]


def range_tests(variable: Variable, evaluator: Rigorous, bound: Bound) -> list[tuple[str, Any]]:
    """The relations that a number in the range has to its finite ends."""
    relations = (">" if variable.low_open else ">=", "<" if variable.high_open else "<=")
    tests = zip(relations, ends(variable, evaluator, bound), strict=True)
    return [(op, end) for op, end in tests if end is not None]
