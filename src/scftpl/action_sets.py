"""Action sets, and the hypercube and the ball with the paper's barriers and perturbations."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from scftpl import ball_moments
from scftpl.arguments import ROUNDING_SLACK, Array, count, like_input, vectors
from scftpl.barriers import EntropicBarrier, LogBarrier
from scftpl.parts import Absent, missing, on_rows
from scftpl.perturbations.ball import BallPerturbation, directions
from scftpl.perturbations.cube import CubePerturbation, signs


@dataclass(frozen=True)
class ActionSet(ABC):
    """A convex body K. Methods take one vector, or a batch along the last axis.

    A subclass defines `support_gradient`, and those other parts that its learner asks for: SC-FTPL
    needs `perturbation` and `second_moment(theta)`, and SCRiBLe needs `barrier`.
    """

    dimension: int
    name: ClassVar[str] = "action set"

    def __post_init__(self) -> None:
        object.__setattr__(self, "dimension", count("dimension", self.dimension))

    # These are no properties, so that a subclass may also assign them in its __init__.
    barrier: ClassVar[Any] = Absent("a self-concordant barrier with conjugate_gradient(theta)")
    perturbation: ClassVar[Any] = Absent("an object whose sample(rng) draws xi")

    @abstractmethod
    def support_gradient(self, theta: ArrayLike) -> Array:
        """An extreme point of K at which <a, theta> is largest."""

    def support(self, theta: ArrayLike) -> Any:
        """phi_K(theta), the largest <a, theta> over K."""
        theta = vectors("theta", theta, self.dimension)
        # A maximiser need not be defined at 0, nor at NaN, where the product below is right anyway.
        regular = theta.any(axis=-1, keepdims=True) & np.isfinite(theta).all(-1, keepdims=True)
        with np.errstate(invalid="ignore"):
            return like_input(np.sum(theta * self._maximisers(np.where(regular, theta, 1.0)), -1))

    def contains(self, a: ArrayLike) -> Any:
        """Whether a lies in K, up to rounding. Without it, actions are played unchecked."""
        raise missing(self, "contains", "which tells whether a point lies in the set")

    def dual_norm(self, y: ArrayLike) -> Any:
        """The largest |<y, a>| over K. The paper assumes that it is at most 1 for every loss."""
        y = vectors("y", y, self.dimension)
        return like_input(np.asarray(np.maximum(self.support(y), self.support(-y))))

    def _maximisers(self, theta: Array) -> Array:
        """`support_gradient`, even if a subclass wrote it for one vector at a time."""
        return on_rows("the value of support_gradient", self.support_gradient, theta)

    def _finite(self, theta: ArrayLike) -> Array:
        theta = vectors("theta", theta, self.dimension)
        if not np.isfinite(theta).all():
            raise ValueError("theta must be finite, but it holds NaN or infinity")
        return theta


class _Symmetric(ActionSet):
    def dual_norm(self, y: ArrayLike) -> Any:
        return self.support(vectors("y", y, self.dimension))


class Hypercube(_Symmetric):
    """[-1, 1]^d. Its losses have an l1 norm of at most 1."""

    name = "cube"

    @property
    def barrier(self) -> EntropicBarrier:
        return EntropicBarrier(self.dimension)

    @property
    def perturbation(self) -> CubePerturbation:
        return CubePerturbation(self.dimension)

    def support(self, theta: ArrayLike) -> Any:
        return like_input(np.abs(vectors("theta", theta, self.dimension)).sum(axis=-1))

    def support_gradient(self, theta: ArrayLike) -> Array:
        return signs(self._finite(theta))

    def contains(self, a: ArrayLike) -> Any:
        return np.abs(vectors("a", a, self.dimension)).max(axis=-1) <= 1 + ROUNDING_SLACK


class Ball(_Symmetric):
    """The Euclidean unit ball. Its losses have an l2 norm of at most 1."""

    name = "ball"

    @property
    def barrier(self) -> LogBarrier:
        return LogBarrier(self.dimension)

    @property
    def perturbation(self) -> BallPerturbation:
        return BallPerturbation(self.dimension)

    def support(self, theta: ArrayLike) -> Any:
        theta = vectors("theta", theta, self.dimension)
        with np.errstate(over="ignore", under="ignore"):
            norms = np.array(np.linalg.norm(theta, axis=-1))
        # hypot is slow, so it serves only where the squares may have overflowed or underflowed.
        extreme = (norms < 1e-140) | (norms > 1e140)
        norms[extreme] = np.hypot.reduce(theta[extreme], axis=-1, initial=0.0)
        return like_input(norms)

    def support_gradient(self, theta: ArrayLike) -> Array:
        return directions(self._finite(theta))

    def contains(self, a: ArrayLike) -> Any:
        return self.support(vectors("a", a, self.dimension)) <= 1 + ROUNDING_SLACK

    def q_perp(self, norm_of_theta: ArrayLike) -> Any:
        """The eigenvalue of SC-FTPL's Q across theta (for d = 1, the value of its formula)."""
        return like_input(ball_moments.q_perp(self.dimension, norm_of_theta))

    def q_parallel(self, norm_of_theta: ArrayLike) -> Any:
        """The eigenvalue of SC-FTPL's Q along theta, the paper's q = 1 - (d - 1) q_perp."""
        return like_input(ball_moments.q_parallel(self.dimension, norm_of_theta))


def checked_action_set(action_set: Any) -> ActionSet:
    if not isinstance(action_set, ActionSet):
        raise TypeError(f"expected an action set such as Hypercube(8), not {action_set!r}")
    return action_set
