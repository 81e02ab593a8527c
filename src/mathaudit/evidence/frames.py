"""The frames in which to look for an instance: small ones first, then large and plain ones."""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, islice

import numpy as np

from mathaudit.evidence.instances import Draft
from mathaudit.evidence.quantifiers import bound_numbers
from mathaudit.evidence.templates import Frame, needing_formulas, nodes_of, sizes_in
from mathaudit.evidence.unfolding import is_scalar_formula
from mathaudit.formula.statement import Statement
from mathaudit.formula.tree import INDEXED, Expr, call
from mathaudit.kernel.terms import Term, num
from mathaudit.search.satisfying import Conditions

_MOST_TERMS = 5000
_MOST_TERMS_APART = 70
_DEGREES = (2, 0, 1, 0, 2, 2)
_COINS = ((1,), (1, 2), (1,), (1, 1), (), (2,), (1, 2), (0, 1), (3,), (1, 2, 3), (2, 3), (0,))
_TIMELESS_COINS = ((1,), (1, 2), (1,), (1, 1), (), (1, 2))


def frames(statement: Statement, count: int, seed: int) -> Iterator[Frame]:
    names = sorted(sizes_in(statement).intersection(v.name for v in statement.variables))
    nodes = nodes_of(statement)
    has_past = any(n.op in ("known", "past") or (n.op == "E" and n.args[1:]) for n in nodes)
    is_random = any(kind.random and not kind.law for kind in statement.quantities)
    coins = (_COINS if has_past else _TIMELESS_COINS) if is_random else ((),)
    degrees = _DEGREES if needing_formulas(statement) else (0,)
    # Few things to choose make for few frames.
    count = min(count, 4 * (1 + len(names)) * len(set(coins)) * len(set(degrees)))
    starts = list(islice(_small_sizes(statement, names, seed), count))
    starts += _large_sizes(names, nodes)[: count // 2]
    solver = _Sizes(statement, names, seed)
    for k, (start, degree, tossed) in enumerate(zip(starts, cycle(degrees), cycle(coins))):
        if (sizes := solver.near(start)) is None:
            continue
        terms = _terms(statement, sizes, nodes)
        if terms * 2 ** len(tossed) <= _MOST_TERMS:
            yield Frame(sizes, degree, tossed, terms > _MOST_TERMS_APART, seed + k)


def _small_sizes(statement: Statement, names: list[str], seed: int) -> Iterator[dict[str, int]]:
    draw = random.Random(seed)
    dimensions = {
        name for kind in statement.quantities if kind.dimension for name in kind.dimension.free
    }
    yield dict.fromkeys(names, 1)
    yield {name: 1 if name in dimensions else 2 for name in names}
    yield dict.fromkeys(names, 2)
    while True:
        yield {
            name: draw.choice((1, 1, 2, 2, 3) if name in dimensions else (0, 1, 1, 2, 2, 3, 3, 4))
            for name in names
        }


def _large_sizes(names: list[str], nodes: list[Expr]) -> list[dict[str, int]]:
    """A bound with a constant in it tends to fail just beyond that constant, or its square."""
    written = sorted({int(node.number) for node in nodes if node.op == "num" and node.number > 2})
    sizes = [size + 1 for k in written[-2:] for size in (k, k * k)]
    starts = [{name: size} for size in (6, *sizes, 16, 60, 400) for name in names]
    return [dict.fromkeys(names, 1) | start for start in starts if max(start.values()) < 10**6]


def _terms(statement: Statement, sizes: dict[str, Term], nodes: list[Expr]) -> float:
    """Roughly, how many terms the longest formula has when it is written out."""

    def length(*formulas: Expr) -> float:
        whole = call("list", *formulas)
        known = [abs(sizes[name].data) for name in whole.free if name in sizes]
        written = [node.number for node in whole.walk() if node.op == "num"]
        return float(min(max(map(int, [1, *known, *written])), 10**9))

    def nested(expr: Expr) -> float:
        inner = max(map(nested, expr.args), default=1)
        return inner * length(*expr.args[2:]) if expr.op in INDEXED else inner

    kinds = [kind for kind in statement.quantities if kind.dimension]
    rows = length(*(size for kind in kinds for size in (kind.dimension, kind.columns) if size))
    has_matrices = any(kind.shape != "vector" for kind in kinds) or any(
        node.op in ("outer", "eye", "diag") for node in nodes
    )
    bound = (each for given in statement.given for each in bound_numbers(given))
    listed = (length(*each.formulas()) for each in bound if each.integer)
    return max(*map(nested, statement.formulas()), *listed, rows**3 if has_matrices else rows, 1)


class _Sizes:
    """Values of the sizes at which the ranges and the hypotheses on numbers alone can be met."""

    def __init__(self, statement: Statement, names: list[str], seed: int) -> None:
        self._labels: dict[str, str] = {}
        if not names:
            return
        given = [g for g in statement.given if all(map(is_scalar_formula, g.formulas()))]
        plain = [hypothesis for hypothesis in given if not hypothesis.every]
        ranged = [v for v in statement.variables if all(map(is_scalar_formula, v.formulas()))]
        numbers = replace(
            statement, links=(), variables=tuple(ranged), given=tuple(plain), quantities=()
        )
        draft = Draft(numbers, Frame({}))
        unknowns = draft.templates.unknowns
        self._labels = {label[1:].split()[0]: label for label in unknowns}
        self._labels = {name: self._labels[name] for name in names if name in self._labels}
        whole = [label for label in unknowns if unknowns[label]]
        self._conditions = Conditions(draft.hypotheses, whole, np.random.default_rng(seed))

    def near(self, start: dict[str, int]) -> dict[str, Term] | None:
        if not self._labels:
            return {}
        point = self._conditions.point(start={self._labels[n]: start[n] for n in self._labels})
        if point is None:
            return None
        sizes = {name: point.get(label) or num(start[name]) for name, label in self._labels.items()}
        return sizes if all(x.op == "num" and x.data.q == 1 for x in sizes.values()) else None
