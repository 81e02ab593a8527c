"""The doubling trick: a published learner for when the horizon is not known."""

from collections.abc import Iterator
from itertools import count as integers

import numpy as np

from scftpl.action_sets import ActionSet
from scftpl.arguments import Array, Seed, coins, count
from scftpl.learners.published import Guarantee, PublishedLearner
from scftpl.learners.sc_ftpl import SCFTPL
from scftpl.learners.state import Copyable


class Doubling(Copyable):
    """Start `learner` afresh in epochs, each twice as long as the last and tuned for its length.

    The first epoch is the least power of two, from 4 on, that the learner's theorem covers.
    """

    def __init__(
        self, action_set: ActionSet, learner: type[PublishedLearner] = SCFTPL, *, rng: Seed = None
    ) -> None:
        if not (isinstance(learner, type) and issubclass(learner, PublishedLearner)):
            raise TypeError(f"learner must be SCFTPL, SCRiBLe or OSMD, not {learner!r}")
        if learner._theorem(action_set, 1) is None:
            raise TypeError(
                f"no theorem gives {learner.__name__} a step size on {action_set}, so doubling has "
                f"none to use: run {learner.__name__} itself, with eta="
            )
        self.action_set, self.learner, self.rounds = action_set, learner, 0
        # n / ln n increases from here on, so every later epoch is covered too.
        lengths = (2**k for k in integers(2))
        self._first = next(n for n in lengths if learner.guarantee(action_set, n).applies)
        self._rng: np.random.Generator = coins(rng)
        self.current = learner(action_set, self._first, rng=self._rng)

    def epochs(self, rounds: int) -> Iterator[tuple[range, Guarantee]]:
        """The rounds of each epoch that begins within so many, and the guarantee for its length."""
        start, length = 0, self._first
        while start < rounds:
            yield range(start, start + length), self.learner.guarantee(self.action_set, length)
            start, length = start + length, 2 * length

    def guarantee(self, rounds: int) -> Guarantee:
        """A bound on the expected regret after any number of rounds, with the step size by then.

        Regret is at most the sum of the epochs' regrets. An epoch that is cut short has the regret
        that it would have if losses of 0 filled it up, so its theorem covers it too.
        """
        epochs = list(self.epochs(rounds := count("rounds", rounds)))
        bound = sum(
            min(theorem.bound, 2.0 * (min(epoch.stop, rounds) - epoch.start))
            for epoch, theorem in epochs
        )
        last = epochs[-1][1]
        return Guarantee(last.eta, bound, True, "none", f"{last.source}, for each epoch")

    @property
    def mean_action(self) -> Array:
        return self.current.mean_action

    def act(self) -> Array:
        """Draw this round's action."""
        return self.current.act()

    def observe(self, loss: float) -> None:
        """Learn from <y, a>, the loss of the action that `act` returned."""
        self.current.observe(loss)
        self.rounds += 1
        if self.current.rounds == self.current.horizon:
            self.current = self.learner(self.action_set, 2 * self.current.rounds, rng=self._rng)
