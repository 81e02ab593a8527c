"""The image A K of an action set. A learner on it with losses y is the one on K with A^T y."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet, checked_action_set
from scftpl.arguments import Array, Seed, vector, vectors
from scftpl.barriers import Barrier
from scftpl.constructions.linear_map import LinearMap
from scftpl.perturbations.distribution import Perturbation
from scftpl.perturbations.own import perturbation_of


@dataclass(frozen=True, init=False, repr=False)
class LinearImage(ActionSet):
    """{A a : a in K} for an invertible matrix A: a box, an ellipsoid, a parallelepiped."""

    base: ActionSet
    map: LinearMap
    name = "linear image"

    def __init__(self, action_set: ActionSet, matrix: ArrayLike) -> None:
        super().__init__(checked_action_set(action_set).dimension)
        object.__setattr__(self, "base", action_set)
        object.__setattr__(self, "map", LinearMap.checked(matrix, self.dimension))

    def __repr__(self) -> str:
        return f"LinearImage({self.base!r}, A)"

    @property
    def matrix(self) -> Array:
        return self.map.dense()

    @property
    def barrier(self) -> Barrier:
        return _ImageBarrier(self.dimension, self.base.barrier, self.map)

    @property
    def perturbation(self) -> Perturbation:
        return _ImagePerturbation(self.dimension, perturbation_of(self.base), self.map)

    def support(self, theta: ArrayLike) -> Any:
        return self.base.support(self.map.transpose(vectors("theta", theta, self.dimension)))

    def support_gradient(self, theta: ArrayLike) -> Array:
        return self.map(self.base._maximisers(self.map.transpose(self._finite(theta))))

    def dual_norm(self, y: ArrayLike) -> Any:
        return self.base.dual_norm(self.map.transpose(vectors("y", y, self.dimension)))

    def contains(self, a: ArrayLike) -> Any:
        return self.base.contains(self.map.inverse(vectors("a", a, self.dimension)))


@dataclass(frozen=True)
class _ImageBarrier(Barrier):
    """R(A^-1 x), whose conjugate is R*(A^T theta)."""

    base: Barrier
    map: LinearMap

    @property
    def parameter(self) -> int:
        return self.base.parameter

    def value(self, x: ArrayLike) -> float:
        return self.base.value(self._point("x", x))

    def gradient(self, x: ArrayLike) -> Array:
        return self.map.inverse.transpose(self.base.gradient(self._point("x", x)))

    def hessian(self, x: ArrayLike) -> Array:
        return self.map.inverse.transpose.congruence(self.base.hessian(self._point("x", x)))

    def local_norm(self, x: ArrayLike, v: ArrayLike) -> float:
        return self.base.local_norm(self._point("x", x), self._point("v", v))

    def conjugate(self, theta: ArrayLike) -> float:
        return self.base.conjugate(self._dual("theta", theta))

    def conjugate_gradient(self, theta: ArrayLike) -> Array:
        return self.map(self.base.conjugate_gradient(self._dual("theta", theta)))

    def conjugate_hessian(self, theta: ArrayLike) -> Array:
        return self.map.congruence(self.base.conjugate_hessian(self._dual("theta", theta)))

    def conjugate_local_norm(self, theta: ArrayLike, v: ArrayLike) -> float:
        return self.base.conjugate_local_norm(self._dual("theta", theta), self._dual("v", v))

    def solve_conjugate_hessian(self, theta: ArrayLike, v: ArrayLike) -> Array:
        solved = self.base.solve_conjugate_hessian(self._dual("theta", theta), self._point("v", v))
        return self.map.inverse.transpose(solved)

    def dikin_axis(self, theta: ArrayLike, index: int) -> Array:
        """The base's semi-axis, mapped. These are conjugate, which is all that SCRiBLe uses."""
        return self.map(self.base.dikin_axis(self._dual("theta", theta), index))

    def _point(self, name: str, value: ArrayLike) -> Array:
        return self.map.inverse(self._vector(name, value))

    def _dual(self, name: str, value: ArrayLike) -> Array:
        return self.map.transpose(self._vector(name, value))


@dataclass(frozen=True)
class _ImagePerturbation(Perturbation):
    """A^-T xi, for the base's xi."""

    base: Perturbation
    map: LinearMap

    def sample(self, rng: Seed = None, size: int | None = None) -> Array:
        return self.map.inverse.transpose(self.base.sample(rng, size))

    def sample_action(self, theta: ArrayLike, rng: Seed = None, size: int | None = None) -> Array:
        return self.map(self.base.sample_action(self._theta(theta), rng, size))

    def log_density(self, xi: ArrayLike) -> Any:
        density = self.base.log_density(self.map.transpose(vectors("xi", xi, self.dimension)))
        return density + float(np.linalg.slogdet(self.map.dense())[1])

    def second_moment(self, theta: ArrayLike) -> Array:
        return self.map.congruence(self.base.second_moment(self._theta(theta)))

    def solve_second_moment(self, theta: ArrayLike, a: ArrayLike) -> Array:
        action = self.map.inverse(vector("a", a, self.dimension))
        return self.map.inverse.transpose(self.base.solve_second_moment(self._theta(theta), action))

    def _theta(self, theta: ArrayLike) -> Array:
        return self.map.transpose(vector("theta", theta, self.dimension))
