"""The process in which SymPy answers: see `sympy_process`, the only one to use it."""

import json
import os
import resource
import sys
from contextlib import suppress
from itertools import count
from typing import Any

import sympy
import sympy.physics.units  # simplify would import it again for each question
from sympy.concrete.gosper import gosper_term
from sympy.core.random import seed

from mathaudit.formula.reading import parse_expression
from mathaudit.formula.sympy_bridge import from_sympy, to_sympy
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError

# The count of calls ends a question. This ends only one that is stuck in a single call.
_LAST_RESORT_SECONDS = 60


def _antiderivative(body: Any, x: Any) -> list[Any]:
    return [sympy.integrate(body, x, conds="none")]


def _antidifference(body: Any, k: Any) -> list[Any]:
    with suppress(Exception):
        if (ratio := gosper_term(body, k)) is not None:
            return [sympy.factor(ratio) * body]
    j = sympy.Dummy(integer=True, positive=True)
    total = sympy.summation(body.subs(k, j), (j, 1, k - 1))
    return [total.args[-1].expr if isinstance(total, sympy.Piecewise) else total]


def _closed_form(series: Any) -> list[Any]:
    return [sympy.hyperexpand(series)]


def _solutions(term: Any, x: Any) -> list[Any]:
    return sorted(sympy.solve(term, x, check=False), key=sympy.default_sort_key)


def _difference(left: Any, right: Any) -> list[Any]:
    gap = (left - right).doit()
    plain = sympy.cancel(gap)
    return [plain if plain == 0 else sympy.simplify(gap)]


QUESTIONS: dict[str, Any] = {
    "antiderivative": _antiderivative,
    "antidifference": _antidifference,
    "closed form": _closed_form,
    "solutions": _solutions,
    "difference": _difference,
}


def _answer(request: dict[str, Any]) -> list[str]:
    symbols = {
        name: sympy.Symbol(name, **dict.fromkeys(("real", *traits), True))
        for name, traits in request["traits"].items()
    }
    formulas = [parse_expression(text) for text in request["formulas"]]
    calls = count()

    def counted(*_: object) -> None:
        if next(calls) > request["most_calls"]:
            os._exit(1)

    resource.setrlimit(resource.RLIMIT_CPU, (_LAST_RESORT_SECONDS,) * 2)
    seed(0)
    sys.settrace(counted)
    found = QUESTIONS[request["question"]](*(to_sympy(formula, symbols) for formula in formulas))
    sys.settrace(None)
    texts = []
    for answer in found:
        with suppress(FormulaError):
            texts.append(to_text(from_sympy(answer)))
    return texts


def main() -> None:
    """Each question goes to a fresh copy of this process, so that none leaves a trace."""
    for line in sys.stdin:
        if (child := os.fork()) == 0:
            # SymPy gives up by raising, with exceptions of many kinds.
            with suppress(Exception):
                print(json.dumps(_answer(json.loads(line))), flush=True)
                os._exit(0)
            os._exit(1)
        if os.waitpid(child, 0)[1]:
            print("[]", flush=True)


if __name__ == "__main__":
    main()
