"""What every perturbation offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scftpl.arguments import Array, Seed, count, like_input, vector
from scftpl.parts import missing


@dataclass(frozen=True)
class Perturbation(ABC):
    """A distribution of xi on R^d, and the law of the action a = grad phi_K(theta + xi)."""

    dimension: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "dimension", count("dimension", self.dimension))

    @abstractmethod
    def sample(self, rng: Seed = None, size: int | None = None) -> Array:
        """One draw of shape (d,), or `size` draws of shape (size, d)."""

    @abstractmethod
    def sample_action(self, theta: ArrayLike, rng: Seed = None, size: int | None = None) -> Array:
        """The perturbed leader for the xi that `sample` draws from the same `rng`."""

    @abstractmethod
    def log_density(self, xi: ArrayLike) -> Any:
        """The logarithm of the joint density, along the last axis."""

    def cdf(self, t: ArrayLike) -> Any:
        """The distribution function of one coordinate."""
        raise missing(self, "cdf", "since its coordinates need not have one law")

    @abstractmethod
    def second_moment(self, theta: ArrayLike) -> Array:
        """Q = E[a a^T], as a dense matrix."""

    def density(self, xi: ArrayLike) -> Any:
        """The joint density, along the last axis."""
        return like_input(np.exp(self.log_density(xi)))

    def solve_second_moment(self, theta: ArrayLike, a: ArrayLike) -> Array:
        """Q^-1 a. The paper's two perturbations replace this dense solve by an O(d) formula."""
        second_moment, a = self.second_moment(theta), vector("a", a, self.dimension)
        # The unit of a coordinate must not decide whether Q counts as singular.
        units = np.sqrt(np.abs(second_moment.diagonal())) + np.finfo(np.float64).tiny ** 0.25
        if np.linalg.matrix_rank(second_moment / np.outer(units, units)) < self.dimension:
            raise ValueError("Q is singular at this theta, so the estimator is not defined")
        return np.asarray(np.linalg.solve(second_moment, a), dtype=np.float64)

    def _shape(self, size: int | None) -> tuple[int, ...]:
        return (self.dimension,) if size is None else (count("size", size, 0), self.dimension)
