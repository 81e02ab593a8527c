"""Self-Concordant Follow-the-Perturbed-Leader (Algorithm 1)."""

import math
from dataclasses import dataclass

import numpy as np

from scftpl.action_sets import ActionSet
from scftpl.arguments import Array
from scftpl.constructions.factors import factored
from scftpl.learners.bandits_gbpa import Estimation, Point, Potential, Sampling
from scftpl.learners.published import Guarantee, PublishedLearner, log_horizon
from scftpl.parts import MissingPartError, missing, require
from scftpl.perturbations.distribution import Perturbation
from scftpl.perturbations.own import perturbation_of

# Theorem 3 says only "a universal constant"; this is the one its proof gives (Appendix F.3).
_THEOREM_3_CONSTANT = 384 * math.e / 5


@dataclass(frozen=True)
class _PerturbedLeader:
    perturbation: Perturbation

    def sample(self, point: Point, rng: np.random.Generator) -> Array:
        return self.perturbation.sample_action(point.theta, rng)

    def estimate(self, loss: float, action: Array, point: Point) -> Array:
        return loss * self.perturbation.solve_second_moment(point.theta, action)


def _no_potential(theta: Array) -> Array:
    """Algorithm 1 never uses x, so a set without a barrier can leave it unknown."""
    return np.full_like(theta, np.nan)


class SCFTPL(PublishedLearner):
    """Play the action that maximises <a, theta + xi>, and estimate the loss by Q^-1 a <y, a>.

    xi is drawn from the set's self-concordant perturbation, and Q = E[a a^T].

    Hypercube (Theorem 2): if n/ln n >= 36 d, then eta = sqrt(3 ln n / n) gives
    R_n <= (2/sqrt 3) d sqrt(n ln n) + 2.

    Ball (Theorem 3): if n/ln n >= max(2 d^2, 64), then eta = sqrt(4 ln n / (5 n))/d gives
    R_n <= d sqrt(5 n ln n) + 2 + (384 e/5) ln^3 n / d^2.

    Source: Lévy, Valeau, Akhavan and Rebeschini, Self-Concordant Perturbations for Linear Bandits.
    """

    @property
    def mean_action(self) -> Array:
        if self.potential is _no_potential:
            raise missing(self.action_set, "barrier", "which gives the mean action")
        return self.point.x

    def _locate(self, theta: Array) -> Array:
        return _no_potential(theta) if self.potential is _no_potential else super()._locate(theta)

    def _parts(self, action_set: ActionSet, eta: float) -> tuple[Potential, Sampling, Estimation]:
        leader = _PerturbedLeader(perturbation_of(action_set))
        # So that a set without a second moment is refused now, and not within the first round.
        if factored(action_set).shape is None:
            leader.perturbation.solve_second_moment(*np.zeros((2, action_set.dimension)))
        try:
            barrier = action_set.barrier
        except MissingPartError:
            return _no_potential, leader.sample, leader.estimate
        require(barrier, ("conjugate_gradient",), "which gives the mean action")
        return barrier.conjugate_gradient, leader.sample, leader.estimate

    @staticmethod
    def _on_cube(d: int, n: int) -> Guarantee:
        log_n = log_horizon(n)
        return Guarantee(
            eta=math.sqrt(3 * log_n / n),
            bound=2 / math.sqrt(3) * d * math.sqrt(n * log_n) + 2,
            applies=n / log_n >= 36 * d,
            condition="n / ln n >= 36 d",
            source="Theorem 2",
        )

    @staticmethod
    def _on_ball(d: int, n: int) -> Guarantee:
        log_n = log_horizon(n)
        return Guarantee(
            eta=math.sqrt(4 * log_n / (5 * n)) / d,
            bound=d * math.sqrt(5 * n * log_n) + 2 + _THEOREM_3_CONSTANT * log_n**3 / d**2,
            applies=n / log_n >= max(2 * d**2, 64),
            condition="n / ln n >= max(2 d^2, 64)",
            source="Theorem 3",
        )
