"""Play the runs of a simulation by calling `act` and `observe`, which works for any learner."""

from typing import Any

import numpy as np

from scftpl.action_sets import ActionSet
from scftpl.arguments import Array
from scftpl.learners.bandits_gbpa import member
from scftpl.learners.full_information import FullInformationLearner
from scftpl.learners.state import frozen
from scftpl.losses import check_bounded
from scftpl.parts import require

_FOR_DIAGNOSTICS = ("eta", "last_local_norm", "cumulative_estimate")


class ReadableRuns:
    """One learner object for each run."""

    def __init__(self, learners: list[Any], action_set: ActionSet, diagnose: bool) -> None:
        require(learners[0], ("act", "observe"), "which every learner needs")
        if diagnose:
            require(learners[0], _FOR_DIAGNOSTICS, "which diagnostics=True needs")
        if len({id(learner) for learner in learners}) < len(learners):
            raise ValueError("the learner's factory must return a new learner for each run")
        self._learners, self._action_set, self._diagnose = learners, action_set, diagnose

    def prepare(self, losses: Array, first_round: int) -> tuple[Array, Array]:
        """Check a block; return a copy and the sum of its rows."""
        check_bounded(self._action_set, losses, first_round)
        return frozen(losses), losses.sum(axis=0)

    def play(self, run: int, losses: Array, first_round: int) -> Array:
        """Play a block and return its record, a column for each round."""
        learner = self._learners[run]
        sees_everything = isinstance(learner, FullInformationLearner)
        record = np.empty((4 if self._diagnose else 2, len(losses)))
        for t, y in enumerate(losses):
            name = f"the action of round {first_round + t + 1}"
            action = member(name, learner.act(), self._action_set)
            loss = float(y @ action)
            record[:2, t] = loss, y @ getattr(learner, "mean_action", action)
            learner.observe(y if sees_everything else min(1.0, max(-1.0, loss)))
            if self._diagnose:
                estimate = learner.cumulative_estimate
                record[2:, t] = learner.last_local_norm**2, estimate @ estimate
        return record
