"""Hypotheses that can be read as NAME == formula, so that a case meets them by construction."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

from mathaudit.evidence.comparison import State
from mathaudit.evidence.numbers import Imprecise
from mathaudit.evidence.quantifiers import bound_numbers, entrywise, range_tests
from mathaudit.evidence.rigorous import Rigorous
from mathaudit.formula.shapes import Bound, Value, outside_expectations
from mathaudit.formula.statement import Relation, Statement, Variable
from mathaudit.formula.tree import BINDERS, INDEXED, MINUS_OO, Expr, call, num, symbols

_EARLIER, _SAME_TIME, _ANY_TIME = range(3)


class Unsettled(Imprecise):
    """It cannot be told whether an equation speaks of some arguments."""

    def __init__(self) -> None:
        super().__init__("an invented function is wanted too near a point where it is fixed")


class _Use(NamedTuple):
    user: str
    used: str
    time: int


def names_in(*formulas: Expr) -> frozenset[str]:
    return symbols(*formulas).union(*(formula.free for formula in formulas))


@lru_cache(maxsize=64)
def definitions(statement: Statement) -> dict[str, list[Relation]]:
    """The equations of each name. They are well founded: a circle only leads back in time."""
    drawn = {quantity.name for quantity in statement.quantities if quantity.random}
    declared = {d.name: names_in(*d.formulas()) for d in statement.variables + statement.quantities}
    uses = {_Use(name, used, _ANY_TIME) for name in declared for used in declared[name]}
    found: dict[str, list[Relation]] = {}
    for given in statement.given:
        bound = {each.name for each in given.every}
        for head, body in ((given.left, given.right), (given.right, given.left)):
            if given.op != "==" or head.op not in ("var", "symbol") or head.name in bound:
                continue
            if head.name not in declared or (head.name in found and not head.args):
                continue
            equation = replace(given, left=head, right=body)
            if not _is_pattern(head, bound):
                continue
            is_fixed = head.name not in drawn
            if is_fixed and any(outside_expectations(f) & drawn for f in equation.formulas()):
                continue
            if _is_well_founded(extended := uses.union(_uses(equation))):
                found.setdefault(head.name, []).append(equation)
                uses = extended
                break
    return found


def _shifted(arg: Expr) -> tuple[str, Fraction] | None:
    """The name and the whole number in k, k + 1 or k - 1."""
    if arg.op in ("var", "symbol") and not arg.args:
        return arg.name, Fraction(0)
    if arg.op in ("add", "sub") and (arg.args[0].op, arg.args[1].op) == ("var", "num"):
        shift = arg.args[1].number * (1 if arg.op == "add" else -1)
        return (arg.args[0].name, shift) if shift.denominator == 1 else None
    return None


def _is_pattern(head: Expr, bound: set[str]) -> bool:
    """Each bound name is one of the arguments, and is in no other."""
    shifts = [_shifted(arg) for arg in head.args if names_in(arg) & bound]
    return all(shifts) and sorted(shift[0] for shift in shifts if shift) == sorted(bound)


def _uses(equation: Relation) -> Iterator[_Use]:
    head, *formulas = equation.formulas()
    whole = call("list", *head.args, *formulas)
    bound = {each.name for each in equation.every}
    rebound = {node.args[1].name for node in whole.walk() if node.op in BINDERS}
    counters = {v.name for v in bound_numbers(equation) if v.integer and v.low != MINUS_OO}
    counters -= rebound | {v.name for v in bound_numbers(equation) if v.low.free & bound}
    now = _shifted(head.args[0]) if head.args else None
    yield from (_Use(head.name, name, _ANY_TIME) for name in whole.free - bound)
    for node in whole.walk():
        if node.op == "symbol" and node.name not in bound:
            then, time = _shifted(node.args[0]) if node.args else None, _ANY_TIME
            if now and then and now[0] == then[0] and now[0] in counters and then[1] <= now[1]:
                time = _EARLIER if then[1] < now[1] else _SAME_TIME
            yield _Use(head.name, node.name, time)


def _is_well_founded(uses: set[_Use]) -> bool:
    def leads_back(use: _Use, through: list[_Use]) -> bool:
        reached = {use.used}
        while more := {u.used for u in through if u.user in reached} - reached:
            reached |= more
        return use.user in reached

    same_time = [use for use in uses if use.time == _SAME_TIME]
    return not any(leads_back(use, same_time) for use in same_time) and not any(
        leads_back(use, list(uses)) for use in uses if use.time == _ANY_TIME
    )


def defined_value(
    equations: Sequence[Relation], args: Sequence[Value], evaluator: Rigorous, zero: Value
) -> Value | None:
    """What the first equation that speaks of these arguments gives, if one does."""
    for written in equations:
        equation = entrywise(written, evaluator)
        bound, tests = _matched(equation, args, evaluator)
        if _all_hold(tests) and _all_hold(_admitting(equation, bound, evaluator)):
            return zero if equation.right == num(0) else evaluator.value(equation.right, bound)
    return None


def _all_hold(tests: Sequence[State] | Iterator[State]) -> bool:
    worst = State.HOLDS
    for test in tests:
        if test == State.FAILS:
            return False
        worst = min(worst, test)
    if worst != State.HOLDS:
        raise Unsettled
    return True


def _matched(
    equation: Relation, args: Sequence[Value], evaluator: Rigorous
) -> tuple[Bound, list[State]]:
    """The values of the bound names, and whether the other arguments agree."""
    names, tests = {each.name for each in equation.every}, []
    bound: dict[str, Any] = {}
    for pattern, arg in zip(equation.left.args, args, strict=True):
        if pattern.free.isdisjoint(names):
            gaps = (evaluator.value(pattern, {}).array - arg.array).flat
            tests += [evaluator.arithmetic.state("==", gap, fmpq(0)) for gap in gaps]
            continue
        leaves = [pattern]
        while leaves[0].op == "list":
            leaves = [item for row in leaves for item in row.args]
        if arg.array.size not in (1, len(leaves)):
            return bound, [State.FAILS]
        for leaf, entry in zip(leaves, np.resize(arg.array, len(leaves)), strict=True):
            name, shift = _shifted(leaf) or ("", 0)
            bound[name] = entry - int(shift) if shift else entry
    return bound, tests


def _admitting(equation: Relation, bound: Bound, evaluator: Rigorous) -> Iterator[State]:
    arithmetic = evaluator.arithmetic
    for variable in bound_numbers(equation):
        if variable.integer:
            yield arithmetic.is_whole(bound[variable.name])
        for op, end in range_tests(variable, evaluator, bound):
            yield arithmetic.state(op, bound[variable.name], end)
    for condition in equation.when:
        left, right = (evaluator.value(side, bound) for side in (condition.left, condition.right))
        yield from (arithmetic.state(condition.op, g, fmpq(0)) for g in (left[1] - right[1]).flat)


@lru_cache(maxsize=64)
def counts(statement: Statement) -> frozenset[str]:
    """The names that set a dimension, a number of terms or a time, and so must stay small."""
    quantities = statement.quantities
    sizes = [size for kind in quantities for size in (kind.dimension, kind.columns) if size]
    for each in (each for given in statement.given for each in given.every):
        if not isinstance(each, Variable):
            sizes += [size for size in (each.dimension, each.columns) if size]
        elif each.integer:
            sizes += each.formulas()
    for node in call("list", *statement.formulas()).walk():
        if node.op in INDEXED:
            sizes += node.args[2:]
        elif node.op in ("index", "E", "known"):
            sizes += node.args[1:]
        elif node.op in ("eye", "past", "pow"):
            sizes += node.args[-1:]
    names, equations = set(names_in(*sizes)), definitions(statement)
    for _ in equations:
        names |= names_in(*(e.right for name in names for e in equations.get(name, ())))
    return frozenset(names)
