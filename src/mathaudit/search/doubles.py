"""Terms at many points at once, in doubles. Only the choice of moves depends on these numbers."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from flint import arb, fmpq
from numpy.typing import NDArray

from mathaudit.kernel.balls import value
from mathaudit.kernel.goals import require
from mathaudit.kernel.terms import Term, powers, summands
from mathaudit.kernel.work import METER

Doubles = NDArray[np.float64]
ROUNDING = 2.0**-50
_UNDERFLOW = 1e-300
FUNCTIONS: dict[str, Callable[..., Doubles]] = {
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "atan": np.arctan,
    "asin": np.arcsin,
    "abs": np.abs,
    "sign": np.sign,
    "floor": np.floor,
    "pow": np.power,
    "erfc": np.vectorize(math.erfc, otypes=[float]),
}


def double(number: Term | fmpq) -> float:
    return float(value(number) if isinstance(number, Term) else arb(number))


@lru_cache(maxsize=4096)
def is_plain(term: Term) -> bool:
    """Whether NumPy has all its functions."""
    known = term.op in ("add", "mul", "var") or term.op in FUNCTIONS
    return not term.nesting and (not term.free or (known and all(map(is_plain, term.args))))


class Estimate(NamedTuple):
    """Values, and a rough bound on what rounding has done to each."""

    values: Doubles
    errors: Doubles


class Evaluator:
    """Remembers each subterm. Call it under np.errstate(all="ignore")."""

    def __init__(self, points: Mapping[str, Doubles]) -> None:
        self.points = points
        self._done: dict[Term, Estimate] = {}

    def __call__(self, term: Term) -> Estimate:
        if term not in self._done:
            METER.ticks += 5 + 12 * len(term.args)
            if len(self._done) > 2000:
                self._done.clear()
            values, errors = self._computed(term)
            self._done[term] = Estimate(values, errors + (ROUNDING * abs(values) + _UNDERFLOW))
        return self._done[term]

    def _computed(self, term: Term) -> tuple[Doubles, Doubles | float]:
        require(is_plain(term))
        if not term.free or term.op == "var":
            return self.points[term.data] if term.free else np.array(double(term)), 0.0
        if term.op == "add":
            parts = [(self(monomial), double(c)) for monomial, c in summands(term)]
            values = sum((x * c for (x, _), c in parts), np.array(0.0))
            return values, sum(e * abs(c) for (_, e), c in parts)
        if term.op == "mul":
            total, errors = np.array(1.0), np.array(0.0)
            for base, exponent in powers(term):
                x, error = self(base)
                if exponent != 1:
                    x, error = _through(np.power, Estimate(x, error), double(exponent))
                total, errors = total * x, errors * (abs(x) + error) + abs(total) * error
            return total, errors
        return _through(FUNCTIONS[term.op], *map(self, term.args))


def _through(function: Callable[..., Doubles], *args: Estimate | float) -> tuple[Doubles, Doubles]:
    pairs = [arg if isinstance(arg, Estimate) else (arg, 0.0) for arg in args]
    values = function(*(x for x, _ in pairs))
    above, below = (function(*(x + side * error for x, error in pairs)) for side in (1, -1))
    return values, np.fmax(abs(above - values), abs(below - values))
