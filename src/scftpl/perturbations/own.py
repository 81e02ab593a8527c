"""The perturbation of a user's own action set, completed from the few parts that it must give."""

import inspect
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet
from scftpl.arguments import Array, Seed, generator, reals, vector
from scftpl.parts import missing, require
from scftpl.perturbations.distribution import Perturbation

_PROBES = 64


@dataclass(frozen=True)
class OwnPerturbation(Perturbation):
    """Draws come from `candidate`, and actions from the set. Either may give the second moment."""

    action_set: ActionSet
    candidate: Any

    def __post_init__(self) -> None:
        require(self.candidate, ("sample",), "which a perturbation needs: sample(rng) draws xi")

    def sample(self, rng: Seed = None, size: int | None = None) -> Array:
        rng, shape, draw = generator(rng), self._shape(size), self.candidate.sample
        if size is None:
            return vector("the perturbation", draw(rng), self.dimension)
        if "size" not in inspect.signature(draw).parameters:
            return np.reshape([self.sample(rng) for _ in range(size)], shape)
        draws = reals("the perturbation", draw(rng, size=size))
        if draws.shape != shape:
            raise ValueError(f"sample(rng, {size}) must return shape {shape}, not {draws.shape}")
        return draws

    def sample_action(self, theta: ArrayLike, rng: Seed = None, size: int | None = None) -> Array:
        theta = vector("theta", theta, self.dimension)
        return self.action_set._maximisers(theta + self.sample(rng, size))

    def log_density(self, xi: ArrayLike) -> Any:
        return self.candidate.log_density(xi)

    def second_moment(self, theta: ArrayLike) -> Array:
        d, point = self.dimension, vector("theta", theta, self.dimension)
        moment = reals("Q", self._knows_q.second_moment(point))
        if moment.shape != (d, d):
            raise ValueError(f"second_moment must return shape {(d, d)}, not {moment.shape}")
        if not np.isfinite(moment).all():
            raise ValueError(f"second_moment returned NaN or infinity at theta = {point}")
        return moment

    def solve_second_moment(self, theta: ArrayLike, a: ArrayLike) -> Array:
        solve = getattr(self._knows_q, "solve_second_moment", super().solve_second_moment)
        return vector("Q^-1 a", solve(theta, a), self.dimension)

    @cached_property
    def _knows_q(self) -> Any:
        for owner in self.action_set, self.candidate:
            knows = hasattr(owner, "second_moment") or hasattr(owner, "solve_second_moment")
            if knows and not (isinstance(owner, Perturbation) and self._made_for_another_set()):
                return owner
        purpose = "the matrix E[a a^T] that SC-FTPL needs; define it there or on the perturbation"
        raise missing(self.action_set, "second_moment(theta)", purpose)

    def _made_for_another_set(self) -> bool:
        """A perturbation that is borrowed from the library knows the Q of its own actions only."""
        theta = np.zeros(self.dimension)
        ours, its_own = (law.sample_action(theta, 0, _PROBES) for law in (self, self.candidate))
        return not np.allclose(ours, its_own)


def perturbation_of(action_set: ActionSet) -> Perturbation:
    """The set's perturbation, with the law of the action that it gives on this very set."""
    # The library's own perturbations fit any set that has kept its maximiser and brought no Q.
    inherited = type(action_set).support_gradient.__module__.startswith("scftpl.")
    candidate = action_set.perturbation
    if (
        inherited
        and isinstance(candidate, Perturbation)
        and not hasattr(action_set, "second_moment")
    ):
        return candidate
    return OwnPerturbation(action_set.dimension, action_set, candidate)
