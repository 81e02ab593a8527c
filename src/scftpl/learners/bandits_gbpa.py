"""Bandits-GBPA (Algorithm 2), the frame of every bandit learner here.

Each round:

1. x = potential(theta), where theta = -eta * Y_hat;
2. play a = sampling(point, rng), where point holds theta and x;
3. add estimation(loss, a, point) to Y_hat.

With eta = 1 `potential` is the gradient of the paper's Phi. The schemes get theta beside x because
x rounds to the boundary of K long before theta stops carrying information.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet, checked_action_set
from scftpl.arguments import (
    ROUNDING_SLACK,
    Array,
    Seed,
    coins,
    function,
    number,
    positive,
    vector,
)
from scftpl.learners.state import Copyable, frozen, rewound_on_error
from scftpl.parts import MissingPartError


@dataclass(frozen=True, eq=False)
class Point:
    """Where a learner stands in one round: theta = -eta * Y_hat, and x = potential(theta)."""

    theta: Array
    x: Array


type Potential = Callable[[Array], ArrayLike]
type Sampling = Callable[[Point, np.random.Generator], ArrayLike]
type Estimation = Callable[[float, Array, Point], ArrayLike]


def member(name: str, value: ArrayLike, action_set: ActionSet) -> Array:
    point = vector(name, value, action_set.dimension)
    with suppress(MissingPartError):
        if not action_set.contains(point):
            raise ValueError(f"{name} lies outside {action_set}: {point}")
    return frozen(point)


class BanditsGBPA(Copyable):
    """A bandit learner made of a potential, a sampling scheme and an estimation scheme.

    Call `act` and `observe` in turn. A call that raises leaves the learner as it was.
    """

    def __init__(
        self,
        action_set: ActionSet,
        potential: Potential,
        sampling: Sampling,
        estimation: Estimation,
        *,
        eta: float = 1.0,
        rng: Seed = None,
    ) -> None:
        self.action_set = checked_action_set(action_set)
        self.potential: Potential = function("potential", potential)
        self.sampling: Sampling = function("sampling", sampling)
        self.estimation: Estimation = function("estimation", estimation)
        self.eta = positive("eta", eta)
        self.rounds = 0
        self.cumulative_estimate = frozen(np.zeros(action_set.dimension))
        self.last_estimate: Array | None = None
        self._rng = coins(rng)
        self._last_point: Point | None = None
        self._pending: tuple[Point, Array] | None = None

    @property
    def point(self) -> Point:
        """The point of the round that is being played, or is about to be."""
        if self._pending is not None:
            return self._pending[0]
        theta = frozen(-self.eta * self.cumulative_estimate)
        return Point(theta, self._locate(theta))

    def _locate(self, theta: Array) -> Array:
        return member("the potential's point", self.potential(theta), self.action_set)

    @property
    def mean_action(self) -> Array:
        """The expected action of this round. Override it if the sampling scheme's mean is not x."""
        return self.point.x

    def act(self) -> Array:
        """Draw this round's action."""
        if self._pending is not None:
            raise RuntimeError("act() was called twice: pass the last action's loss to observe()")
        point = self.point
        with rewound_on_error(self._rng):
            action = member("the sampled action", self.sampling(point, self._rng), self.action_set)
        self._pending = point, action
        return action.copy()

    def observe(self, loss: float) -> None:
        """Learn from <y, a>, the loss of the action that `act` returned."""
        if self._pending is None:
            raise RuntimeError("observe() was called before act(): there is no action to score")
        loss = number("the loss", loss)
        if abs(loss) > 1 + ROUNDING_SLACK:
            raise ValueError(f"the loss must be between -1 and 1, not {loss}; rescale the losses")
        point, action = self._pending
        estimate = vector("the estimate", self.estimation(loss, action, point), action.size)
        with np.errstate(over="ignore"):
            total = self.cumulative_estimate + estimate
            if not np.isfinite(self.eta * total).all():
                raise FloatingPointError(
                    f"the loss estimates overflowed in round {self.rounds + 1}: "
                    f"eta = {self.eta:g} is too large"
                )
        self.cumulative_estimate = frozen(total)
        self.last_estimate, self._last_point = frozen(estimate), point
        self.rounds += 1
        self._pending = None
