"""Self-Concordant Regularization in Bandit Learning (Section 5.2)."""

import math
from dataclasses import dataclass

import numpy as np

from scftpl.action_sets import ActionSet
from scftpl.arguments import Array, positive
from scftpl.barriers import Barrier
from scftpl.constructions.factors import factored
from scftpl.learners.bandits_gbpa import Estimation, Point, Potential, Sampling
from scftpl.learners.published import Guarantee, PublishedLearner, log_horizon
from scftpl.parts import require


def signed_axis(dimension: int, rng: np.random.Generator) -> tuple[int, float]:
    """A uniform index, and a uniform sign."""
    index, negative = divmod(int(rng.integers(2 * dimension)), 2)
    return index, -1.0 if negative else 1.0


@dataclass(frozen=True)
class _DikinPoles:
    barrier: Barrier

    def sample(self, point: Point, rng: np.random.Generator) -> Array:
        index, sign = signed_axis(point.x.size, rng)
        return point.x + sign * self.barrier.dikin_axis(point.theta, index)

    def estimate(self, loss: float, action: Array, point: Point) -> Array:
        # The Hessian takes the semi-axis v/sqrt(lambda) to sqrt(lambda) v.
        stretched = self.barrier.solve_conjugate_hessian(point.theta, action - point.x)
        return action.size * loss * stretched


class SCRiBLe(PublishedLearner):
    """Follow the leader regularised by a barrier, and explore the poles of its Dikin ellipsoid.

    It plays a uniform pole x +- v/sqrt(lambda), for an eigenpair (lambda, v) of the barrier's
    Hessian at x, and estimates the loss by +- d <y, a> sqrt(lambda) v. The barrier is that of
    SC-FTPL: entropic on the hypercube (vartheta = d), logarithmic on the ball (vartheta = 1).
    On any other set it is the set's own.

    If n/ln n >= 8 vartheta, then eta = sqrt(vartheta ln n / (2 d^2 n)) gives
    R_n <= d sqrt(8 vartheta n ln n) + 2.

    Source: Abernethy, Hazan and Rakhlin, Interior-Point Methods for Full-Information and Bandit
    Online Learning (2012).
    """

    def _parts(self, action_set: ActionSet, eta: float) -> tuple[Potential, Sampling, Estimation]:
        needed = "conjugate_gradient", "dikin_axis", "solve_conjugate_hessian"
        for factor in factored(action_set).factors:
            require(factor.barrier, needed, "which SCRiBLe needs of a barrier")
        poles = _DikinPoles(action_set.barrier)
        return action_set.barrier.conjugate_gradient, poles.sample, poles.estimate

    @staticmethod
    def _on_cube(d: int, n: int) -> Guarantee:
        return _guarantee(d, n, parameter=d, condition="n / ln n >= 8 d")

    @staticmethod
    def _on_ball(d: int, n: int) -> Guarantee:
        return _guarantee(d, n, parameter=1, condition="n / ln n >= 8")

    @staticmethod
    def _elsewhere(action_set: ActionSet, n: int) -> Guarantee | None:
        """The theorem holds for any self-concordant barrier that states its parameter."""
        parameter = getattr(action_set.barrier, "parameter", None)
        if parameter is None:
            return None
        parameter = positive("the barrier's parameter", parameter)
        return _guarantee(action_set.dimension, n, parameter, f"n / ln n >= {8 * parameter:g}")


def _guarantee(d: int, n: int, parameter: float, condition: str) -> Guarantee:
    log_n = log_horizon(n)
    return Guarantee(
        eta=math.sqrt(parameter * log_n / (2 * n)) / d,
        bound=d * math.sqrt(8 * parameter * n * log_n) + 2,
        applies=n / log_n >= 8 * parameter,  # that is, eta d <= 1/4
        condition=condition,
        source="Abernethy, Hazan and Rakhlin (2012)",
    )
