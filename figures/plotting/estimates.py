"""Means, ratios and fitted exponents, each with a 95% interval."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import gammaincinv, stdtrit

TAIL = 0.025
LEAST_POINTS = 3


class Estimate(NamedTuple):
    value: float
    low: float
    high: float

    @classmethod
    def around(cls, value: float, margin: float) -> Estimate:
        return cls(float(value), float(value - margin), float(value + margin))

    @property
    def relative_margin(self) -> float:
        return (self.high - self.low) / 2 / self.value

    def covers(self, value: float) -> bool:
        return self.low <= value <= self.high

    def times(self, factor: float) -> Estimate:
        return Estimate(*(factor * part for part in self))


class Point(NamedTuple):
    """`linear` says that the learner has not begun to learn."""

    x: float
    y: Estimate
    linear: bool = False


def from_moments(mean: float, deviation: float, count: int) -> Estimate:
    return Estimate.around(mean, stdtrit(count - 1, 1 - TAIL) * deviation / math.sqrt(count))


def mean_of(sample: Sequence[float]) -> Estimate:
    return from_moments(float(np.mean(sample)), float(np.std(sample, ddof=1)), len(sample))


def ratio(top: Estimate, bottom: Estimate) -> Estimate:
    """Of two independent positive estimates, to first order in their logarithms."""
    value = top.value / bottom.value
    spread = math.exp(math.hypot(top.relative_margin, bottom.relative_margin))
    return Estimate(value, value / spread, value * spread)


def tail_index(count: int, log_sum: float) -> Estimate:
    """Hill's estimate. For a Pareto tail, the index times `log_sum` is Gamma(count)."""
    low, high = gammaincinv(count, [TAIL, 1 - TAIL]) / log_sum
    return Estimate(count / log_sum, float(low), float(high))


def fitted(point: Point) -> bool:
    """Whether a point enters a fit: past the linear regime, and surely positive."""
    return not point.linear and point.y.low > 0


def exponent(points: Sequence[Point]) -> Estimate | None:
    """The least-squares slope of log y against log x, or None if too few points qualify.

    The interval is the wider of two: that from the residuals, which sees a curve that is no power
    law, and that from the points' own intervals, which few residuals can miss by luck.
    """
    kept = [point for point in points if fitted(point)]
    if len(kept) < LEAST_POINTS:
        return None
    x, y = np.log([[point.x, point.y.value] for point in kept]).T
    x, y = x - x.mean(), y - y.mean()
    weights = x / (x @ x)
    slope, freedom = weights @ y, len(kept) - 2
    scatter = math.sqrt(((y - slope * x) ** 2).sum() / freedom / (x @ x))
    sampling = np.linalg.norm(weights * [point.y.relative_margin for point in kept])
    return Estimate.around(slope, max(stdtrit(freedom, 1 - TAIL) * scatter, sampling))
