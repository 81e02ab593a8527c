"""Asking SymPy, so that the answer is the same in every run.

SymPy's path depends on Python's hash seed and on its caches, and it may never end. So it runs in
a process of its own with a fixed seed, which is started at the first question. Formulas travel as
text that the claims' own parser reads. An answer is a guess: only a rule can make use of it.
"""

import json
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from mathaudit.formula.reading import parse_expression
from mathaudit.formula.substitution import substitute
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr, var

# A process that was forked has to start its own.
_servers: dict[int, subprocess.Popen[str]] = {}


def _server() -> subprocess.Popen[str]:
    if (known := _servers.get(os.getpid())) is None or known.poll() is not None:
        root = str(Path(__file__).parents[2])
        # It ends when its input does. -P keeps the working folder's files out of its imports.
        _servers[os.getpid()] = subprocess.Popen(
            [sys.executable, "-P", "-m", "mathaudit.search.sympy_answers"],
            env=os.environ | {"PYTHONHASHSEED": "0", "PYTHONPATH": root},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
    return _servers[os.getpid()]


def ask(
    question: str, formulas: Sequence[Expr], traits: Mapping[str, Sequence[str]], most_calls: int
) -> list[Expr]:
    """The answers to a question of `sympy_answers`; none if it takes more than `most_calls`.

    `traits` gives names SymPy's assumptions, such as "positive" and "integer".
    """
    names = sorted(frozenset().union(*(formula.free for formula in formulas)))
    plain = {name: var(f"x{k}") for k, name in enumerate(names)}
    request = {
        "question": question,
        "formulas": [to_text(substitute(formula, plain)) for formula in formulas],
        "traits": {plain[name].name: list(traits.get(name, ())) for name in names},
        "most_calls": most_calls,
    }
    back = {symbol.name: var(name) for name, symbol in plain.items()}
    try:
        server = _server()
        assert server.stdin and server.stdout
        print(json.dumps(request), file=server.stdin, flush=True)
        texts = json.loads(server.stdout.readline() or "[]")
        return [substitute(parse_expression(text), back) for text in texts]
    except OSError, FormulaError:
        return []
