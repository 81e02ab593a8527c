"""Values with a named law, as formulas in independent draws that an expectation integrates out."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, reduce
from itertools import islice, product
from typing import Any, NamedTuple

import numpy as np
from flint import arb, ctx, fmpq

from mathaudit.evidence.numbers import Imprecise
from mathaudit.evidence.unfolding import Arithmetic, Open
from mathaudit.formula.chance import LAWS
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.shapes import MATRIX, Value
from mathaudit.formula.substitution import substitute
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, var

_MOST_PRODUCTS = 400
_MOST_POINTS = 60
_ADD_UP_TO = 40
_TRIED = [fmpq(x) for x in ("1", "0", "-1", "1/3", "2", "-3", "7", "1/1000", "999/1000")]
_TRIED += [fmpq(sign * 10**k) for k in (2, 6) for sign in (1, -1)]


class _Recipe(NamedTuple):
    """The value in terms of a draw z; the weight and range of z; what must be above 0."""

    value: str
    weight: str
    low: str
    high: str
    positive: tuple[str, ...] = ()
    discrete: bool = False


def _gamma(value: str, shape: str, *positive: str) -> _Recipe:
    return _Recipe(value, f"z^({shape} - 1)*exp(-z)/gamma({shape})", "0", "oo", positive)


_RECIPES = {
    "Normal": _Recipe(
        "mean + sqrt(variance)*z", "exp(-z^2/2)/sqrt(2*pi)", "-oo", "oo", ("variance",)
    ),
    "Uniform": _Recipe("low + (high - low)*z", "1", "0", "1", ("high - low",)),
    "Exponential": _Recipe("z/rate", "exp(-z)", "0", "oo", ("rate",)),
    "Gamma": _gamma("scale*z", "shape", "shape", "scale"),
    "ChiSquared": _gamma("2*z", "degrees/2", "degrees"),
    "Chi": _gamma("sqrt(2*z)", "degrees/2", "degrees"),
    "Rademacher": _Recipe("2*z - 1", "1/2", "0", "1", (), True),
    "Bernoulli": _Recipe("z", "z*p + (1 - z)*(1 - p)", "0", "1", ("p", "1 - p"), True),
    "Binomial": _Recipe(
        "z", "binomial(n, z)*p^z*(1 - p)^(n - z)", "0", "n", ("p", "1 - p", "n + 1"), True
    ),
    "Poisson": _Recipe("z", "exp(-mean)*mean^z/gamma(z + 1)", "0", "oo", ("mean",), True),
}


class Draw(NamedTuple):
    """`weight` is a formula in z. The draw belongs to the past from `time` on."""

    weight: Expr
    low: Expr
    high: Expr
    discrete: bool
    time: int


def is_continuous(law: Expr) -> bool:
    return not _RECIPES[law.op].discrete


@cache
def _parsed(text: str) -> Expr:
    return parse_expression(text)


def _filled(text: str, law: Expr, args: Sequence[Expr], z: str = "z") -> Expr:
    values = dict(zip(LAWS[law.op].parameters, args, strict=True))
    return substitute(_parsed(text), {**values, "z": var(z)})


class Draws:
    """With `coupled`, names whose draws have one law share them; otherwise none does."""

    def __init__(self, arithmetic: Arithmetic, coupled: bool) -> None:
        self._arithmetic, self._coupled = arithmetic, coupled
        self._names: dict[object, str] = {}
        self.made: dict[str, Draw] = {}

    def value(
        self, law: Expr, args: Sequence[Value], owner: object, time: int, size: tuple[int, int]
    ) -> tuple[np.ndarray, list[tuple[str, Any]]]:
        """The entries, and the relations to 0 that make the law a proper one."""
        if args and args[-1].shape == MATRIX:
            standard = [Value("scalar", np.array([[fmpq(k)]], dtype=object)) for k in (0, 1)]
            root, pivots = self._cholesky(args[1].array)
            return args[0].array + root @ self.value(law, standard, owner, time, size)[0], pivots
        recipe, array, tests = _RECIPES[law.op], np.empty(size, dtype=object), []
        for place in np.ndindex(size):
            entries = (np.broadcast_to(arg.array, size)[place] for arg in args)
            formulas = [self._arithmetic.formula(entry) for entry in entries]
            weight, low, high = (_filled(text, law, formulas) for text in recipe[1:4])
            key = (weight, place) if self._coupled else (weight, place, owner)
            name = self._names.setdefault(key, f"z'{len(self._names) + 1}")
            self.made.setdefault(name, Draw(weight, low, high, recipe.discrete, time))
            array[place] = Open(_filled(recipe.value, law, formulas, name), self._arithmetic)
            tests += [
                (">", self._arithmetic.entry(_filled(t, law, formulas))) for t in recipe.positive
            ]
            if recipe.discrete and high != OO and not (high.op == "num" and high.number % 1 == 0):
                raise Imprecise("the number of trials of a law is not exactly a whole number")
        return array, tests

    def _cholesky(self, matrix: np.ndarray) -> tuple[np.ndarray, list[tuple[str, Any]]]:
        root = np.full(matrix.shape, fmpq(0), dtype=object)
        pivots = [("==", gap) for gap in (matrix - matrix.T).flat]
        for i, j in zip(*np.tril_indices(len(matrix)), strict=True):
            rest = matrix[i, j] - sum((root[i, k] * root[j, k] for k in range(j)), start=fmpq(0))
            if i == j:
                pivots.append((">", rest))
                root[i, j] = self._arithmetic.apply(call("sqrt", var("variance")), rest)
            else:
                quotient = call("div", var("covariance"), var("deviation"))
                root[i, j] = self._arithmetic.apply(quotient, rest, root[j, j])
        return root, pivots

    def description(self) -> dict[str, str]:
        return {
            name: f"a draw with the {'weights' if draw.discrete else 'density'} "
            f"{Open(draw.weight, self._arithmetic)} "
            f"for z from {to_text(draw.low)} to {to_text(draw.high)}"
            for name, draw in self.made.items()
        }

    def in_entry(self, entry: Any) -> frozenset[str]:
        return entry.variables.intersection(self.made) if isinstance(entry, Open) else frozenset()

    def averaged(self, entry: Any, time: int | None) -> Any:
        """Over the draws that are not in the past at `time`, or over all of them."""
        names = [n for n in self.in_entry(entry) if time is None or self.made[n].time > time]
        return self._mean(entry.expr, frozenset(names)) if names else entry

    def _mean(self, expr: Expr, names: frozenset[str]) -> Any:
        names &= expr.free
        if not names:
            return self._arithmetic.entry(expr)
        first = min(names, key=lambda name: (not self._outcomes(name), name))
        if (outcomes := self._outcomes(first)) and len(outcomes) ** len(names) <= _MOST_PRODUCTS:
            return sum(
                self._arithmetic.entry(substitute(self.made[first].weight, {"z": z}))
                * self._mean(substitute(expr, {first: z}), names - {first})
                for z in outcomes
            )
        if len(names) == 1:
            return self._integral(expr, first)
        return sum(self._of_product(factors, names) for factors in _products(expr, names))

    def _outcomes(self, name: str) -> list[Expr]:
        draw = self.made[name]
        if not (draw.discrete and draw.high.op == "num" and draw.high.number <= _ADD_UP_TO):
            return []
        return [num(k) for k in range(int(draw.high.number) + 1)]

    def _integral(self, body: Expr, name: str) -> Any:
        """Always in the same variable, so that equal integrals are enclosed once."""
        draw, z = self.made[name], var("z'")
        weighted = call("mul", substitute(body, {name: z}), substitute(draw.weight, {"z": z}))
        binder = "sum" if draw.discrete else "integrate"
        return self._arithmetic.entry(call(binder, weighted, z, draw.low, draw.high))

    def _of_product(self, factors: list[Expr], names: frozenset[str]) -> Any:
        groups: dict[frozenset[str], Expr] = {}
        for factor in factors:
            key = factor.free & names
            groups[key] = call("mul", groups[key], factor) if key in groups else factor
        return reduce(lambda a, b: a * b, (self._mean(body, key) for key, body in groups.items()))

    def points(self, names: frozenset[str]) -> Iterator[Mapping[str, arb]]:
        """Small boxes, each of positive probability. Any other name ranges over the line."""
        if not names:
            yield {}
            return
        axes = [self._axis(self.made.get(name)) for name in sorted(names)]
        diagonal = (tuple(axis[k % len(axis)] for axis in axes) for k in range(len(_TRIED)))
        for row in islice((*diagonal, *islice(product(*axes), _MOST_POINTS)), _MOST_POINTS):
            yield dict(zip(sorted(names), row, strict=True))

    def _axis(self, draw: Draw | None) -> list[arb]:
        low = None if not draw or draw.low == MINUS_OO else 0
        high = None if not draw or draw.high == OO else int(draw.high.number)
        if draw and draw.discrete:
            whole = [x for x in (*_TRIED, fmpq(high or 0)) if x.q == 1 and x >= 0]
            return [arb(x) for x in whole if high is None or x <= high]
        inside = [x for x in _TRIED if (low is None or x > low) and (high is None or x < high)]
        return [arb(x) + arb(0, arb(2) ** -ctx.prec) for x in inside]


def _products(expr: Expr, names: frozenset[str]) -> list[list[Expr]]:
    """The formula as a sum of products, in which no factor has two of the names."""
    if len(expr.free & names) <= 1:
        return [[expr]]
    op, (first, *rest) = expr.op, expr.args
    if op == "neg":
        return [[call("neg", num(1)), *factors] for factors in _products(first, names)]
    if op in ("add", "sub"):
        second = rest[0] if op == "add" else call("neg", rest[0])
        return _products(first, names) + _products(second, names)
    if op == "exp" and all(len(_moving(p, names)) <= 1 for p in _products(first, names)):
        exponents = (reduce(lambda a, b: call("mul", a, b), p) for p in _products(first, names))
        return [[call("exp", exponent) for exponent in exponents]]
    if op == "pow" and rest[0] in map(num, range(1, 9)):
        parts = [first] * int(rest[0].number)
    elif op == "mul" or (op == "div" and len(rest[0].free & names) <= 1):
        parts = [first, rest[0] if op == "mul" else call("div", num(1), rest[0])]
    else:
        raise Imprecise("an expectation does not fall apart into integrals in one variable")
    rows = list(islice(product(*(_products(part, names) for part in parts)), _MOST_PRODUCTS))
    if len(rows) == _MOST_PRODUCTS:
        raise Imprecise("an expectation has too many terms")
    return [[factor for factors in row for factor in factors] for row in rows]


def _moving(factors: list[Expr], names: frozenset[str]) -> frozenset[str]:
    return names & frozenset().union(*(factor.free for factor in factors))
