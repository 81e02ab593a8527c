"""Searching a family of cases for the one where a bound has the least room."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
lazy from scipy.optimize import minimize

from mathaudit.evidence.case import Supplied

_STARTS = 48
_STEPS = 160
_INADMISSIBLE = 1e300  # Nelder-Mead subtracts values, so infinity will not do


@dataclass(frozen=True)
class Family:
    """The cases `build(p)`, for p in a box given as a (low, high) for each coordinate."""

    build: Callable[[np.ndarray], Supplied]
    box: Sequence[tuple[float, float]]

    def __post_init__(self) -> None:
        if not self.box or not all(-np.inf < low < high < np.inf for low, high in self.box):
            raise ValueError("a box is a list of finite (low, high) with low < high")

    def least(self, slack: Callable[[np.ndarray], float], seed: int) -> np.ndarray:
        """The best point found. The search proves nothing: the caller checks the winner anew."""

        def objective(point: np.ndarray) -> float:
            return min(slack(point), _INADMISSIBLE)

        low, high = np.array(self.box, dtype=float).T
        # The arcsine law favours faces and corners, where bounds tend to be tight.
        shares = np.random.default_rng(seed).beta(0.5, 0.5, (_STARTS, len(low)))
        starts = [(low + high) / 2, low, high, *(low + shares * (high - low))]
        start = min(starts, key=objective)
        inward = np.diag(np.where(start < (low + high) / 2, 0.1, -0.1) * (high - low))
        options = {"maxfev": _STEPS, "initial_simplex": [start, *(start + inward)], "xatol": 1e-9}
        return minimize(objective, start, method="Nelder-Mead", bounds=self.box, options=options).x

    def description(self) -> str:
        return (
            f"Nelder-Mead in {len(self.box)} parameters from the best of {_STARTS + 3} starts, "
            f"for up to {_STEPS} steps"
        )
