"""What a simulation returns, and how it is added up from the records of single rounds."""

from bisect import bisect
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scftpl.action_sets import ActionSet
from scftpl.arguments import Array, reals
from scftpl.learners.published import Guarantee


@dataclass(frozen=True, eq=False)
class Diagnostics:
    """How large the loss estimates were. The local norm is that of the learner's own potential."""

    local_variance: Array
    """(runs, checkpoints): the mean of ||y_hat_t||_t^2 since the previous checkpoint."""
    max_step: Array
    """(runs,): the largest eta ||y_hat_t||_t, which Theorem 5 needs to be at most 1/2."""
    max_estimate_norm: Array
    """(runs,): the largest Euclidean norm of Y_hat_t."""


@dataclass(frozen=True, eq=False)
class Runs:
    """Independent runs of one learner against one and the same loss sequence."""

    checkpoints: NDArray[np.int64]
    """Increasing round numbers; the last is the horizon."""
    regret_curve: Array
    """(runs, checkpoints): loss so far, less that of the best fixed action for those rounds."""
    mean_action_regret_curve: Array
    """The same with each action replaced by its mean given the past, which is often less noisy."""
    best_action: Array
    best_loss: float
    eta: float | None
    """The step size, if the learner has one."""
    guarantee: Guarantee | None
    """The published step size and bound at this horizon; None if there is none to rely on."""
    diagnostics: Diagnostics | None

    @property
    def horizon(self) -> int:
        return int(self.checkpoints[-1])

    @property
    def regret(self) -> Array:
        """(runs,): the final regret of each run. Its mean estimates the paper's R_n."""
        return self.regret_curve[:, -1]

    @property
    def mean_action_regret(self) -> Array:
        """(runs,): has the same expectation as `regret`."""
        return self.mean_action_regret_curve[:, -1]

    @property
    def bound(self) -> float | None:
        """The bound on expected regret, or None if no theorem covers this step size and horizon."""
        theorem = self.guarantee
        return theorem.bound if theorem and theorem.applies and theorem.eta == self.eta else None


def _checked_checkpoints(checkpoints: ArrayLike | None, horizon: int) -> NDArray[np.int64]:
    if checkpoints is None:
        return np.array([horizon], dtype=np.int64)
    given = reals("checkpoints", checkpoints)
    if given.ndim != 1 or np.any(given != np.round(given)):
        raise ValueError("checkpoints must be a list of whole round numbers")
    if np.any((given < 1) | (given > horizon)):
        raise ValueError(f"checkpoints must lie between 1 and the horizon, {horizon}")
    if np.any(np.diff(given) <= 0):
        raise ValueError("checkpoints must increase strictly")
    return np.union1d(given, [horizon]).astype(np.int64)


class Tally:
    """Running totals, whose size does not depend on the horizon.

    A record has a column for each round of a block. Its rows are the loss, the loss of the mean
    action and, for diagnostics, ||y_hat_t||_t^2 and ||Y_hat_t||^2.
    """

    def __init__(
        self,
        action_set: ActionSet,
        horizon: int,
        runs: int,
        checkpoints: ArrayLike | None,
        diagnose: bool,
    ) -> None:
        self._action_set, self._diagnose = action_set, diagnose
        self._checkpoints = _checked_checkpoints(checkpoints, horizon)
        self._stops = self._checkpoints.tolist()
        self._loss_vector = np.zeros(action_set.dimension)
        self._best_losses = np.empty(self._checkpoints.size)
        self._totals = np.zeros((runs, 3 if diagnose else 2))
        self._curves = np.empty((*self._totals.shape, self._checkpoints.size))
        self._peaks = np.zeros((runs, 2))

    def add_losses(self, losses: Array, sums: Array, first_round: int) -> None:
        if passed := self._advance(self._loss_vector, losses.T, sums, first_round):
            reached, so_far = passed
            self._best_losses[reached] = -self._action_set.support(np.negative(so_far.T, order="C"))

    def add_record(self, run: int, record: Array, first_round: int) -> None:
        """Threads may add the records of different runs at once."""
        terms = record[:3]
        if passed := self._advance(self._totals[run], terms, terms.sum(axis=1), first_round):
            reached, so_far = passed
            self._curves[run, :, reached] = so_far
        if self._diagnose:
            self._peaks[run] = np.maximum(self._peaks[run], record[2:].max(axis=1))

    def _advance(
        self, totals: Array, terms: Array, sums: Array, first_round: int
    ) -> tuple[slice, Array] | None:
        """Add a block to `totals`; return the checkpoints in it, if any, and the totals at each.

        Only `sums` is carried forward, so the choice of checkpoints cannot affect any rounding.
        """
        rounds = terms.shape[1]
        low, high = bisect(self._stops, first_round), bisect(self._stops, first_round + rounds)
        if low == high:
            totals += sums
            return None
        ends = self._checkpoints[low:high] - first_round
        inner = ends[ends < rounds]
        so_far = np.empty((len(totals), ends.size))
        if inner.size:
            so_far[:, : inner.size] = totals[:, None] + terms.cumsum(axis=1)[:, inner - 1]
        totals += sums
        so_far[:, inner.size :] = totals[:, None]
        return slice(low, high), so_far

    def finish(self, eta: float | None, guarantee: Guarantee | None) -> Runs:
        diagnostics = None
        if self._diagnose and eta is not None:
            lengths = np.diff(self._checkpoints, prepend=0)
            diagnostics = Diagnostics(
                local_variance=np.diff(self._curves[:, 2], prepend=0.0) / lengths,
                max_step=eta * np.sqrt(self._peaks[:, 0]),
                max_estimate_norm=np.sqrt(self._peaks[:, 1]),
            )
        return Runs(
            checkpoints=self._checkpoints,
            regret_curve=self._curves[:, 0] - self._best_losses,
            mean_action_regret_curve=self._curves[:, 1] - self._best_losses,
            best_action=self._action_set.support_gradient(-self._loss_vector),
            best_loss=float(self._best_losses[-1]) + 0.0,  # never -0.0
            eta=eta,
            guarantee=guarantee,
            diagnostics=diagnostics,
        )
