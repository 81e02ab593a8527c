"""The baseline of claims.py: what a careful user gets from SymPy's own tools, taken on trust.

Each relation is tried with the variables' signs as assumptions, then simplified, and then, in one
variable, solved over its range.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import sympy

from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.sympy_bridge import to_sympy
from mathaudit.formula.tree import Expr
from mathaudit.verdicts import Outcome, Settings, Verdict

Symbols = dict[str, sympy.Symbol]


class SympyAlone:
    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        statement = statement.expanded()
        symbols, ranges = _variables(statement)
        answers = [_answer(link, symbols, ranges) for link in statement.links]
        if all(answers):
            verdict = Verdict.PROVED
        elif False in answers and not statement.given:
            verdict = Verdict.REFUTED
        else:
            verdict = Verdict.UNDECIDED
        yield Outcome(verdict, "SymPy", {"summary": "SymPy's answer, unconfirmed."})


def _variables(statement: Statement) -> tuple[Symbols, list[sympy.Set]]:
    symbols: Symbols = {}
    ranges = []
    for variable in statement.variables:
        low, high = _convert(variable.low, symbols), _convert(variable.high, symbols)
        facts = {
            "real": True,
            "integer": variable.integer,
            "nonnegative": low.is_nonnegative,
            "positive": low.is_positive or (low.is_nonnegative and variable.low_open),
        }
        known = {fact: True for fact, holds in facts.items() if holds}
        symbols[variable.name] = sympy.Symbol(variable.name, **known)
        interval = sympy.Interval(low, high, variable.low_open, variable.high_open)
        ranges.append(interval & sympy.S.Integers if variable.integer else interval)
    return symbols, ranges


def _answer(link: Relation, symbols: Symbols, ranges: list[sympy.Set]) -> bool | None:
    # SymPy gives up by raising, with exceptions of many kinds.
    with suppress(Exception):
        gap = _convert(link.left, symbols) - _convert(link.right, symbols)
        for rewrite in (sympy.sympify, sympy.factor, sympy.simplify):
            if (relation := sympy.Rel(rewrite(gap), 0, link.op)) in (sympy.true, sympy.false):
                return bool(relation)
        if link.op == "==":
            return gap.equals(0)
        if len(symbols) == 1:
            failures = sympy.solveset(relation.negated, *symbols.values(), *ranges)
            return None if failures.has(sympy.ConditionSet) else failures.is_empty
    return None


def _convert(expr: Expr, symbols: Symbols) -> Any:
    return to_sympy(expr, symbols).doit()
