"""The product of action sets: its barrier is their sum, and their perturbations are independent."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet, checked_action_set
from scftpl.arguments import Array, Seed, generator, vector, vectors
from scftpl.barriers import Barrier
from scftpl.constructions.linear_map import block_diagonal
from scftpl.parts import require
from scftpl.perturbations.distribution import Perturbation
from scftpl.perturbations.own import perturbation_of


def _split(parts: Sequence[ActionSet | Perturbation], *arrays: Array) -> Iterator[Any]:
    """Each part, with its own coordinates of each array."""
    start = 0
    for part in parts:
        yield part, *(array[..., start : start + part.dimension] for array in arrays)
        start += part.dimension


@dataclass(frozen=True, init=False, repr=False)
class Product(ActionSet):
    """K1 x K2 x ...: an action holds one action of each part, and their losses add up."""

    parts: tuple[ActionSet, ...]
    name = "product"

    def __init__(self, *parts: ActionSet) -> None:
        if not parts:
            raise TypeError("Product needs at least one action set")
        super().__init__(sum(checked_action_set(part).dimension for part in parts))
        object.__setattr__(self, "parts", parts)

    def __repr__(self) -> str:
        return f"Product({', '.join(map(repr, self.parts))})"

    @property
    def barrier(self) -> Barrier:
        for part in self.parts:
            require(part, ("barrier",), "which a part of a product needs for its mean action")
        return _ProductBarrier(self.dimension, self.parts)

    @property
    def perturbation(self) -> Perturbation:
        return _ProductPerturbation(self.dimension, self, tuple(map(perturbation_of, self.parts)))

    def support(self, theta: ArrayLike) -> Any:
        return sum(part.support(own) for part, own in self._each("theta", theta))

    def support_gradient(self, theta: ArrayLike) -> Array:
        pieces = [part._maximisers(own) for part, own in self._each("theta", theta)]
        return np.concatenate(pieces, axis=-1)

    def contains(self, a: ArrayLike) -> Any:
        return np.all([part.contains(own) for part, own in self._each("a", a)], axis=0)

    def _each(self, name: str, value: ArrayLike) -> Iterator[Any]:
        return _split(self.parts, vectors(name, value, self.dimension))


@dataclass(frozen=True)
class _ProductBarrier(Barrier):
    parts: tuple[ActionSet, ...]

    @property
    def parameter(self) -> int:
        return sum(part.barrier.parameter for part in self.parts)

    def value(self, x: ArrayLike) -> float:
        return sum(self._each("value", x=x))

    def gradient(self, x: ArrayLike) -> Array:
        return np.concatenate(self._each("gradient", x=x))

    def hessian(self, x: ArrayLike) -> Array:
        return block_diagonal(self._each("hessian", x=x))

    def local_norm(self, x: ArrayLike, v: ArrayLike) -> float:
        return math.hypot(*self._each("local_norm", x=x, v=v))

    def conjugate(self, theta: ArrayLike) -> float:
        return sum(self._each("conjugate", theta=theta))

    def conjugate_gradient(self, theta: ArrayLike) -> Array:
        return np.concatenate(self._each("conjugate_gradient", theta=theta))

    def conjugate_hessian(self, theta: ArrayLike) -> Array:
        return block_diagonal(self._each("conjugate_hessian", theta=theta))

    def conjugate_local_norm(self, theta: ArrayLike, v: ArrayLike) -> float:
        return math.hypot(*self._each("conjugate_local_norm", theta=theta, v=v))

    def solve_conjugate_hessian(self, theta: ArrayLike, v: ArrayLike) -> Array:
        return np.concatenate(self._each("solve_conjugate_hessian", theta=theta, v=v))

    def dikin_axis(self, theta: ArrayLike, index: int) -> Array:
        index, axis = self._axis_index(index), np.zeros(self.dimension)
        for part, own_theta, own_axis in _split(self.parts, self._vector("theta", theta), axis):
            if 0 <= index < part.dimension:
                own_axis[:] = part.barrier.dikin_axis(own_theta, index)
            index -= part.dimension
        return axis

    def _each(self, method: str, **arguments: ArrayLike) -> list[Any]:
        """The method of each part's barrier, at that part's coordinates of the arguments."""
        checked = [self._vector(name, value) for name, value in arguments.items()]
        return [getattr(part.barrier, method)(*own) for part, *own in _split(self.parts, *checked)]


@dataclass(frozen=True)
class _ProductPerturbation(Perturbation):
    """Q has the parts' own Q_i on its diagonal, and x_i x_j^T off it."""

    product: Product
    laws: tuple[Perturbation, ...]

    def sample(self, rng: Seed = None, size: int | None = None) -> Array:
        rng = generator(rng)
        return np.concatenate([law.sample(rng, size) for law in self.laws], axis=-1)

    def sample_action(self, theta: ArrayLike, rng: Seed = None, size: int | None = None) -> Array:
        rng, each = generator(rng), self._each(vector("theta", theta, self.dimension))
        return np.concatenate([law.sample_action(own, rng, size) for law, own in each], axis=-1)

    def log_density(self, xi: ArrayLike) -> Any:
        each = self._each(vectors("xi", xi, self.dimension))
        return sum(law.log_density(own) for law, own in each)

    def second_moment(self, theta: ArrayLike) -> Array:
        theta = vector("theta", theta, self.dimension)
        x = self.product.barrier.conjugate_gradient(theta)
        each = self._each(theta, x)
        covariances = [law.second_moment(own) - np.outer(mean, mean) for law, own, mean in each]
        return block_diagonal(covariances) + np.outer(x, x)

    def solve_second_moment(self, theta: ArrayLike, a: ArrayLike) -> Array:
        """Block i of Q z = a reads Q_i z_i + r_i x_i = a_i, with r_i = <x, z> - <x_i, z_i>.

        So each part solves for a_i and for x_i, in its own way, and the r_i follow from one more
        equation: they add up to (parts - 1) <x, z>.
        """
        theta, a = vector("theta", theta, self.dimension), vector("a", a, self.dimension)
        x = self.product.barrier.conjugate_gradient(theta)
        solutions, overlaps, weights = [], [], []
        for law, own, mean, action in self._each(theta, x, a):
            of_action, of_mean = (law.solve_second_moment(own, v) for v in (action, mean))
            solutions.append((of_action, of_mean))
            overlaps.append(mean @ of_action)
            weights.append(1 / (1 - mean @ of_mean))
        x_dot_z = np.dot(weights, overlaps) / (sum(weights) - (len(weights) - 1))
        rests = (x_dot_z - np.array(overlaps)) * weights
        pieces = zip(solutions, rests, strict=True)
        return np.concatenate([of_action - rest * of_mean for (of_action, of_mean), rest in pieces])

    def _each(self, *arrays: Array) -> Iterator[Any]:
        return _split(self.laws, *arrays)
