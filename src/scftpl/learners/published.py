"""What the three published learners share: a theorem that sets the step size."""

import math
import warnings
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from scftpl.action_sets import ActionSet, Hypercube
from scftpl.arguments import Array, Seed, count, positive
from scftpl.constructions.factors import factored
from scftpl.learners.bandits_gbpa import BanditsGBPA, Estimation, Potential, Sampling


class ShortHorizonWarning(UserWarning):
    """The horizon is too short for the theorem that gave the step size, or has been passed."""


@dataclass(frozen=True)
class Guarantee:
    """A published step size, and the bound on expected regret that holds if `applies`."""

    eta: float
    bound: float
    applies: bool
    condition: str
    source: str


def log_horizon(horizon: int) -> float:
    """ln n, except that a single round gets ln 2 so that its step size is not 0."""
    return math.log(max(horizon, 2))


def _check_set(learner: type, action_set: Any) -> None:
    if not isinstance(action_set, ActionSet):
        raise TypeError(
            f"{learner.__name__} needs a Hypercube(d) or a Ball(d), or another ActionSet, "
            f"not {action_set!r}"
        )


class PublishedLearner(BanditsGBPA, ABC):
    """An instance of Bandits-GBPA that comes with a theorem for some sets."""

    def __init__(
        self,
        action_set: ActionSet,
        horizon: int | None = None,
        *,
        eta: float | None = None,
        rng: Seed = None,
    ) -> None:
        _check_set(type(self), action_set)
        self.horizon = None if horizon is None else count("horizon", horizon)
        self._tuned_for = self.horizon if eta is None else None
        eta = step_size(type(self), action_set, self.horizon, eta)
        super().__init__(action_set, *self._parts(action_set, eta), eta=eta, rng=rng)

    @classmethod
    def guarantee(cls, action_set: ActionSet, horizon: int) -> Guarantee:
        """The published step size and regret bound for this set and horizon."""
        theorem = cls._theorem(action_set, count("horizon", horizon))
        if theorem is None:
            raise TypeError(
                f"no theorem gives {cls.__name__} a step size on {action_set}: choose one with eta="
            )
        return theorem

    @classmethod
    def _theorem(cls, action_set: ActionSet, n: int) -> Guarantee | None:
        """A learner on a linear image plays its base's game, so it has its base's theorem."""
        _check_set(cls, action_set)
        shape, d = factored(action_set).shape, action_set.dimension
        if shape is None:
            return cls._elsewhere(action_set, n)
        return cls._on_cube(d, n) if shape is Hypercube else cls._on_ball(d, n)

    def act(self) -> Array:
        """Draw this round's action, with a warning in the first round past the horizon."""
        if self.rounds == self._tuned_for and self._pending is None:
            warnings.warn(
                f"{type(self).__name__} is past the horizon of {self.horizon} that set its step "
                "size: it plays on, but its bound does not cover further rounds",
                ShortHorizonWarning,
                stacklevel=2,
            )
        return super().act()

    @property
    def last_local_norm(self) -> float | None:
        """The last estimate's norm in the Hessian of the potential, the paper's ||y_hat_t||_t."""
        if self._last_point is None or self.last_estimate is None:
            return None
        return self._local_norm(self._last_point.theta, self.last_estimate)

    def _local_norm(self, theta: Array, v: Array) -> float:
        return self.action_set.barrier.conjugate_local_norm(theta, v)

    @abstractmethod
    def _parts(self, action_set: ActionSet, eta: float) -> tuple[Potential, Sampling, Estimation]:
        """The three arguments of Bandits-GBPA."""

    @staticmethod
    @abstractmethod
    def _on_cube(d: int, n: int) -> Guarantee: ...

    @staticmethod
    @abstractmethod
    def _on_ball(d: int, n: int) -> Guarantee: ...

    @staticmethod
    def _elsewhere(action_set: ActionSet, n: int) -> Guarantee | None:
        return None


def step_size(
    learner: type[PublishedLearner], action_set: ActionSet, horizon: int | None, eta: float | None
) -> float:
    """The caller's step size, or else the published one, with a warning if it is unproved."""
    if eta is not None:
        return positive("eta", eta)
    guarantee = learner.guarantee(action_set, horizon or 1)
    if horizon is None:
        raise TypeError(f"{learner.__name__} needs horizon= (for the published step size) or eta=")
    if not guarantee.applies:
        warnings.warn(
            f"a horizon of {horizon} is too short for the bound of {learner.__name__} on the "
            f"{action_set.name} with d = {action_set.dimension}: {guarantee.source} needs "
            f"{guarantee.condition}",
            ShortHorizonWarning,
            stacklevel=3,
        )
    return guarantee.eta
