"""A Monte-Carlo test of Definition 1: is E[grad phi_K(theta + xi)] the barrier's grad R*(theta)?"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet, checked_action_set
from scftpl.arguments import ROUNDING_SLACK, Array, Seed, coins, count, number, vector, vectors
from scftpl.parts import require
from scftpl.perturbations.own import OwnPerturbation

_SIZES = 7
_ENTRIES_AT_ONCE = 2**18


@dataclass(frozen=True, eq=False)
class Replication:
    """The comparison that came out worst: <mean, direction> against <expected, direction>."""

    theta: Array
    direction: Array
    mean: Array
    """The mean of the sampled actions at `theta`."""
    expected: Array
    """The gradient of the barrier's conjugate there."""
    margin: float
    """How far chance could have put them apart along `direction`."""

    @property
    def gap(self) -> float:
        return abs(float((self.mean - self.expected) @ self.direction))

    @property
    def rejected(self) -> bool:
        return self.gap > self.margin

    def __bool__(self) -> bool:
        return not self.rejected

    def __str__(self) -> str:
        verdict = "rejected" if self.rejected else "not rejected, which is no proof"
        theta = np.array2string(self.theta, precision=3, threshold=8)
        return (
            f"{verdict}: the mean action is off by {self.gap:.2g} at theta = {theta}, "
            f"and chance explains {self.margin:.2g}"
        )


def check_replication(
    action_set: ActionSet,
    perturbation: Any = None,
    barrier: Any = None,
    *,
    thetas: ArrayLike | None = None,
    samples: int = 100_000,
    false_alarm: float = 1e-6,
    rng: Seed = 0,
) -> Replication:
    """Test whether a perturbation replicates a barrier; both are the set's own unless given.

    At each theta the mean action is compared along every axis and along theta. Actions are bounded,
    so the empirical Bernstein inequality (Maurer and Pontil, 2009) gives margins that hold for any
    number of samples: a true replication is rejected with probability at most `false_alarm`.
    """
    d, samples = checked_action_set(action_set).dimension, count("samples", samples, least=2)
    if not 0 < number("false_alarm", false_alarm) < 1:
        raise ValueError(f"false_alarm must lie strictly between 0 and 1, not {false_alarm}")
    candidate = action_set.perturbation if perturbation is None else perturbation
    law = OwnPerturbation(d, action_set, candidate)
    barrier = action_set.barrier if barrier is None else barrier
    require(barrier, ("conjugate_gradient",), "which the mean action is compared with")
    rng, axis_widths = coins(rng), _widths(action_set, np.eye(d))
    if thetas is None:
        thetas = _spread_out(action_set, rng.standard_normal((_SIZES, d)) / axis_widths)
    points = vectors("thetas", thetas, d).reshape(-1, d)
    if not points.size:
        raise ValueError("thetas must hold at least one vector")
    log_odds = math.log(4 * len(points) * (d + 1) / false_alarm)

    def worst_at(theta: Array) -> Replication:
        expected = vector("the barrier's conjugate gradient", barrier.conjugate_gradient(theta), d)
        along = theta / np.linalg.norm(theta) if theta.any() else np.eye(1, d)[0]
        mean, variance = _deviations(law, theta, expected, along, samples, rng)
        widths = np.append(axis_widths, _widths(action_set, along))
        margins = np.sqrt(2 * variance * log_odds / samples)
        margins += widths * (7 * log_odds / (3 * (samples - 1)) + ROUNDING_SLACK)
        k = int(np.argmax(np.abs(mean) / margins))
        direction = along if k == d else np.eye(1, d, k)[0]
        return Replication(theta, direction, expected + mean[:d], expected, float(margins[k]))

    results = (worst_at(vector("theta", theta, d)) for theta in points)
    return max(results, key=lambda result: result.gap / result.margin)


def _widths(action_set: ActionSet, directions: Array) -> Array:
    widths = np.asarray(action_set.support(directions) + action_set.support(-directions))
    if not (widths > 0).all():
        raise ValueError(f"{action_set} has no interior, or its support_gradient does not maximise")
    return widths


def _spread_out(action_set: ActionSet, directions: Array) -> Array:
    """0, and sizes from where the mean action leaves the centre to where it nears the boundary."""
    sizes = np.geomspace(1, 32 * action_set.dimension, len(directions))
    scaled = directions * (sizes / _widths(action_set, directions))[:, None]
    return np.vstack([np.zeros(action_set.dimension), scaled])


def _deviations(
    law: OwnPerturbation,
    theta: Array,
    expected: Array,
    along: Array,
    samples: int,
    rng: np.random.Generator,
) -> tuple[Array, Array]:
    """The mean and the sample variance of a - expected, along each axis and then along `along`."""
    sums, squares = np.zeros((2, theta.size + 1))
    step = max(1, _ENTRIES_AT_ONCE // theta.size)
    for done in range(0, samples, step):
        deviations = law.sample_action(theta, rng, min(step, samples - done)) - expected
        deviations = np.column_stack([deviations, deviations @ along])
        sums += deviations.sum(axis=0)
        squares += (deviations**2).sum(axis=0)
    return sums / samples, np.maximum(squares - sums**2 / samples, 0) / (samples - 1)
