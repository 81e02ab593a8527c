"""The value of an integrand at many samples at once, in doubles."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np
from flint import arb
lazy from scipy import special

from mathaudit.evidence.case import Case
from mathaudit.evidence.comparison import CERTAINLY
from mathaudit.evidence.numbers import Imprecise, Undefined, bare
from mathaudit.formula.shapes import (
    MATRIX,
    SCALAR,
    Bound,
    Evaluator,
    Value,
    outside_expectations,
    shaped,
)
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr

ROUNDING = 1e-9  # of the bounds' size: the room left for evaluating an integrand in doubles
_NEAR = 1e-12
_JUMPS = ("ind", "sign", "floor", "ceil")
_PLAIN = {*_JUMPS, "symbol", "index", "add", "sub", "neg", "mul", "dot", "sum", "abs", "min", "max"}
_NUMPY: dict[str, Any] = {
    **{name: getattr(np, name) for name in ("exp", "log", "sqrt", "abs", "sign", "floor", "ceil")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{name: getattr(np, name) for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")},
    **{"mul": np.multiply, "div": np.divide, "pow": np.power, "coth": lambda x: 1 / np.tanh(x)},
    "min": lambda *args: reduce(np.minimum, args),
    "max": lambda *args: reduce(np.maximum, args),
}
_SCIPY = {(0, 1): "hyp0f1", (1, 1): "hyp1f1", (2, 1): "hyp2f1"}


class Sampled(Evaluator):
    """What is not random comes from the case, in Arb, and is rounded once."""

    def __init__(self, case: Case, samples: Mapping[str, np.ndarray]) -> None:
        self._case, self._samples = case, samples
        self.doubtful = 0  # how often rounding may have put a sample on the wrong side of a jump
        self._known: dict[tuple[Any, ...], Value] = {}

    def value(self, expr: Expr, bound: Bound) -> Value:
        key = (expr, *((name, bound[name]) for name in bound if name in expr.free))
        if key not in self._known:
            self._known[key] = self._evaluate(expr, bound)
        return self._known[key]

    def whole(self, expr: Expr, bound: Bound) -> int:
        return self._case.root.whole(expr, bound)

    def function(self, expr: Expr, args: Sequence[np.ndarray]) -> np.ndarray:
        if expr.op in _JUMPS:
            self._count_doubts(expr, args)
        if expr.op == "ind":
            return CERTAINLY[expr.name](*args).astype(float)
        return (_NUMPY.get(expr.op) or _special(expr.op))(*args)

    def of_matrix(self, expr: Expr, matrix: np.ndarray) -> Value:
        if expr.op == "det":
            return shaped(np.asarray(np.linalg.det(matrix)), 0)
        return Value(MATRIX, np.linalg.inv(matrix))

    def _count_doubts(self, expr: Expr, args: Sequence[np.ndarray]) -> None:
        jump = args[1] if expr.op == "ind" else 0.0 if expr.op == "sign" else np.rint(args[0])
        gap = np.abs(args[0] - jump)
        if np.isnan(gap).any():
            raise Undefined(f"{to_text(expr)[:200]} has no value at a sample")
        # The jump's own size sets the scale, for a sample may be infinite.
        near = gap <= _NEAR * np.maximum(np.minimum(np.abs(args[0]), np.abs(jump)), 1)
        if near.any() and self._keeps_ties(expr):
            near &= gap > 0
        self.doubtful += int(near.sum())

    def _keeps_ties(self, expr: Expr) -> bool:
        """Whether a tie in doubles is a true one, as between samples that are whole numbers."""
        is_fixed = not outside_expectations(expr) & self._samples.keys()
        return is_fixed or (expr.op in _PLAIN and all(map(self._keeps_ties, expr.args)))

    def _evaluate(self, expr: Expr, bound: Bound) -> Value:
        if not outside_expectations(expr) & self._samples.keys():
            shape, array = self._case.root.value(expr, bound)
            if any(arb(x).rad() > ROUNDING * max(1, abs(float(x))) for x in array.flat):
                raise Imprecise(f"{to_text(expr)[:200]} is known too roughly to go into samples")
            return Value(shape, array.astype(float))
        if expr.op == "symbol":
            args = [bare(self.value(arg, bound)) for arg in expr.args]
            own = self._samples.get(expr.name)
            if own is not None and args:
                raise ValueError(f"{expr.name} takes arguments, so it cannot be sampled")
            array = np.asarray(self._case.supplied[expr.name](*args) if own is None else own, float)
            return shaped(array, array.ndim - 1)
        if expr.op == "hyper" and (sizes := tuple(len(a.args) for a in expr.args[:2])) in _SCIPY:
            parts = (*expr.args[0].args, *expr.args[1].args, expr.args[2])
            return Value(SCALAR, _special(_SCIPY[sizes])(*(self.value(p, bound)[1] for p in parts)))
        if expr.op in ("hyper", "diff", "limit", "integrate"):
            raise ValueError(f"{to_text(expr)[:200]} cannot be evaluated on samples")
        return self.operate(expr, bound)


def _special(name: str) -> Any:

    readings = {
        "binomial": special.binom,
        "lambertw": lambda x: np.where(x >= -1 / np.e, special.lambertw(x).real, np.nan),
        "lowergamma": lambda a, x: special.gammainc(a, x) * special.gamma(a),
        "uppergamma": lambda a, x: special.gammaincc(a, x) * special.gamma(a),
        "lowerbeta": lambda a, b, x: special.betainc(a, b, x) * special.beta(a, b),
        **{f"bessel{kind}": getattr(special, f"{kind}v") for kind in "jyik"},
    }
    if not (found := readings.get(name) or getattr(special, name, None)):
        raise ValueError(f"{name} cannot be evaluated on samples")
    return found
