"""Online Stochastic Mirror Descent, in its two versions for the hypercube and the ball."""

import math
from typing import Any, NoReturn

import numpy as np

from scftpl.action_sets import ActionSet, Hypercube
from scftpl.arguments import ROUNDING_SLACK, Array, positive
from scftpl.axial import Axial, length
from scftpl.constructions.factors import factored
from scftpl.constructions.linear_map import LinearMap
from scftpl.learners.bandits_gbpa import Estimation, Point, Potential, Sampling
from scftpl.learners.published import Guarantee, PublishedLearner, log_horizon
from scftpl.learners.scrible import signed_axis
from scftpl.perturbations.cube import signs


def exploration_rate(dimension: int, eta: float) -> float:
    """gamma = 2 d eta, capped so that it stays a probability when the horizon is short."""
    return min(1.0, 2 * dimension * eta)


def _basis_action(dimension: int, rng: np.random.Generator) -> Array:
    index, sign = signed_axis(dimension, rng)
    action = np.zeros(dimension)
    action[index] = sign
    return action


def _undefined_on(action_set: ActionSet) -> TypeError:
    return TypeError(
        f"OSMD needs a Hypercube(d) or a Ball(d), or a linear image of one, not {action_set!r}"
    )


class _OnCube:
    def __init__(self, gamma: float) -> None:
        self.explore_at(gamma)

    def explore_at(self, gamma: float) -> None:
        self.gamma = gamma

    def potential(self, theta: Array) -> Array:
        return np.tanh(theta)

    def sample(self, point: Point, rng: np.random.Generator) -> Array:
        if rng.random() < self.gamma:
            return _basis_action(point.x.size, rng)
        return signs(point.x + 2 * rng.random(point.x.size) - 1)

    def estimate(self, loss: float, action: Array, point: Point) -> Array:
        # E[a a^T] is this diagonal plus (1 - gamma) x x^T; Sherman and Morrison invert it.
        x, exploit = point.x, 1 - self.gamma
        diagonal = self.gamma / x.size + exploit * (1 - x**2)
        weights = x / diagonal
        correction = exploit * (weights @ action) / (1 + exploit * (weights @ x))
        return loss * (action / diagonal - correction * weights)

    def mean(self, point: Point) -> Array:
        return (1 - self.gamma) * point.x

    def local_norm(self, theta: Array, v: Array) -> float:
        return math.sqrt((1 - np.tanh(theta) ** 2) @ v**2)


class _OnBall:
    def __init__(self, gamma: float) -> None:
        self.explore_at(gamma)
        # The action tells which branch was taken, except where x/||x|| is itself +-e_i.
        self._explored = False

    def explore_at(self, gamma: float) -> None:
        self.radius = 1 - gamma

    def potential(self, theta: Array) -> Array:
        return self._hessian(theta).across * theta

    def sample(self, point: Point, rng: np.random.Generator) -> Array:
        norm = length(point.x)
        self._explored = rng.random() >= norm
        return _basis_action(point.x.size, rng) if self._explored else point.x / norm

    def estimate(self, loss: float, action: Array, point: Point) -> Array:
        norm = length(point.x)
        along_x = norm > 0 and length(action - point.x / norm) < ROUNDING_SLACK
        if along_x and not (self._explored and np.abs(action).max() > 1 - ROUNDING_SLACK):
            return np.zeros_like(action)
        return action.size * loss * action / (1 - norm)

    def mean(self, point: Point) -> Array:
        return point.x

    def local_norm(self, theta: Array, v: Array) -> float:
        return self._hessian(theta).norm(v)

    def _hessian(self, theta: Array) -> Axial:
        """The derivative of x = theta/(1 + ||theta||), projected on the smaller ball."""
        norm = length(theta)
        if norm / (1 + norm) > self.radius:
            return Axial(theta, along=0.0, across=self.radius / norm)
        return Axial(theta, along=1 / (1 + norm) ** 2, across=1 / (1 + norm))


class _OnImage:
    """Either version, played in the coordinates of the hypercube or the ball."""

    def __init__(self, base: _OnCube | _OnBall, linear_map: LinearMap) -> None:
        self.base, self.map = base, linear_map

    def explore_at(self, gamma: float) -> None:
        self.base.explore_at(gamma)

    def potential(self, theta: Array) -> Array:
        return self.map(self.base.potential(self.map.transpose(theta)))

    def sample(self, point: Point, rng: np.random.Generator) -> Array:
        return self.map(self.base.sample(self._in_base(point), rng))

    def estimate(self, loss: float, action: Array, point: Point) -> Array:
        estimate = self.base.estimate(loss, self.map.inverse(action), self._in_base(point))
        return self.map.inverse.transpose(estimate)

    def mean(self, point: Point) -> Array:
        return self.map(self.base.mean(self._in_base(point)))

    def local_norm(self, theta: Array, v: Array) -> float:
        return self.base.local_norm(self.map.transpose(theta), self.map.transpose(v))

    def _in_base(self, point: Point) -> Point:
        return Point(self.map.transpose(point.theta), self.map.inverse(point.x))


class OSMD(PublishedLearner):
    """Mirror descent with a regulariser and an exploration scheme made for each set.

    Hypercube: x = tanh(theta). With probability gamma = 2 d eta play a uniform +-e_i, and otherwise
    independent signs with mean x; estimate the loss by E[a a^T]^-1 a <y, a>. If gamma <= 1, then
    eta = sqrt(ln 2 / (3 n)) gives R_n <= 2 d sqrt(3 n ln 2).
    Source: Bubeck, Cesa-Bianchi and Kakade, Towards Minimax Policies for Online Linear Optimization
    with Bandit Feedback (COLT 2012), Theorem 5.

    Ball: x follows the leader regularised by -ln(1 - ||x||) - ||x|| within radius 1 - 2 d eta. With
    probability ||x|| play x/||x|| and estimate 0; otherwise play a uniform +-e_i and estimate
    d <y, a> a/(1 - ||x||). If that radius is not negative, then eta = sqrt(ln n / (3 d n)) gives
    R_n <= 2 sqrt(3 d n ln n).
    Source: Lattimore and Szepesvári, Bandit Algorithms (2020), Theorem 28.11. The rule is that of
    Theorem 6 in the paper above, which has other constants.
    """

    def __setattr__(self, name: str, value: Any) -> None:
        """gamma follows eta. Within a round, the estimate must keep the action's own gamma."""
        if name == "eta" and hasattr(self, "eta"):
            value = positive("eta", value)
            if self._pending is None:
                self._retune(value)
        super().__setattr__(name, value)

    def observe(self, loss: float) -> None:
        super().observe(loss)
        self._retune(self.eta)

    def _retune(self, eta: float) -> None:
        self._version.explore_at(exploration_rate(self.action_set.dimension, eta))

    @property
    def mean_action(self) -> Array:
        return self._version.mean(self.point)

    def _local_norm(self, theta: Array, v: Array) -> float:
        return self._version.local_norm(theta, v)

    def _parts(self, action_set: ActionSet, eta: float) -> tuple[Potential, Sampling, Estimation]:
        gamma, parts = exploration_rate(action_set.dimension, eta), factored(action_set)
        if parts.shape is None:
            raise _undefined_on(action_set)
        base = _OnCube(gamma) if parts.shape is Hypercube else _OnBall(gamma)
        version = base if parts.map.is_identity else _OnImage(base, parts.map)
        self._version: _OnCube | _OnBall | _OnImage = version
        return version.potential, version.sample, version.estimate

    @staticmethod
    def _elsewhere(action_set: ActionSet, n: int) -> NoReturn:
        raise _undefined_on(action_set)

    @staticmethod
    def _on_cube(d: int, n: int) -> Guarantee:
        eta = math.sqrt(math.log(2) / (3 * n))
        return Guarantee(
            eta=eta,
            bound=2 * d * math.sqrt(3 * n * math.log(2)),
            applies=2 * d * eta <= 1,
            condition="n >= (4 ln 2 / 3) d^2",
            source="Bubeck, Cesa-Bianchi and Kakade (2012)",
        )

    @staticmethod
    def _on_ball(d: int, n: int) -> Guarantee:
        log_n = log_horizon(n)
        eta = math.sqrt(log_n / (3 * d * n))
        return Guarantee(
            eta=eta,
            bound=2 * math.sqrt(3 * d * n * log_n),
            applies=n >= 2 and 2 * d * eta <= 1,
            condition="n >= 2 and n / ln n >= 4 d / 3",
            source="Theorem 28.11 of Lattimore and Szepesvári",
        )
