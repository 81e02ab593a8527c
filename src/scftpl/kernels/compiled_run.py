"""Play the runs of a simulation with the kernel that belongs to a learner and an action set."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from scftpl.action_sets import ActionSet, Ball, Hypercube
from scftpl.arguments import ROUNDING_SLACK, Array
from scftpl.constructions.factors import factored
from scftpl.constructions.product import Product
from scftpl.kernels import (
    osmd_ball,
    osmd_cube,
    sc_ftpl_ball,
    sc_ftpl_cube,
    sc_ftpl_product,
    scrible_ball,
    scrible_cube,
    scrible_product,
)
from scftpl.kernels.block import Block
from scftpl.kernels.lanes import LANES
from scftpl.kernels.layout import lay_out
from scftpl.kernels.q_perp_table import build_table
from scftpl.kernels.survey import add_up_and_check
from scftpl.learners.doubling import Doubling
from scftpl.learners.osmd import OSMD, exploration_rate
from scftpl.learners.sc_ftpl import SCFTPL
from scftpl.learners.scrible import SCRiBLe
from scftpl.losses import check_bounded

_NO_TABLE = np.empty((0, 0))
_CACHE_LINE = 64
# Rows that lie a multiple of 4 KiB apart compete for the same few lines of the cache.
_STAGGER = 17 * LANES


def _nothing(rng: np.random.Generator, d: int, rounds: int) -> Array:
    return np.empty((0, rounds))


def _axes(rng: np.random.Generator, d: int, rounds: int) -> Array:
    return rng.integers(2 * d, size=(1, rounds)).astype(np.float64)


def _axes_and_coins(rng: np.random.Generator, d: int, rounds: int) -> Array:
    return np.vstack([_axes(rng, d, rounds), rng.random(rounds)])


class Kernel(NamedTuple):
    play: Callable[[Block], None]
    draws: Callable[[np.random.Generator, int, int], Array]
    needs_q_perp: bool = False


KERNELS: dict[tuple[object, type], Kernel] = {
    (SCFTPL, Hypercube): Kernel(sc_ftpl_cube.play, _nothing),
    (SCFTPL, Ball): Kernel(sc_ftpl_ball.play, _nothing, needs_q_perp=True),
    (SCFTPL, Product): Kernel(sc_ftpl_product.play, _nothing, needs_q_perp=True),
    (SCRiBLe, Hypercube): Kernel(scrible_cube.play, _axes),
    (SCRiBLe, Ball): Kernel(scrible_ball.play, _axes),
    (SCRiBLe, Product): Kernel(scrible_product.play, _axes),
    (OSMD, Hypercube): Kernel(osmd_cube.play, _axes_and_coins),
    (OSMD, Ball): Kernel(osmd_ball.play, _axes_and_coins),
}


def _aligned(rows: int, width: int) -> Array:
    """Uninitialised rows that start on a cache line, so that no store of lanes straddles two."""
    raw = np.empty(rows * width + LANES)
    start = -raw.ctypes.data % _CACHE_LINE // raw.itemsize
    return raw[start : start + rows * width].reshape(rows, width)


class CompiledRuns:
    """The state of every run. Different runs may be played by different threads at once."""

    def __init__(
        self,
        learner: object,
        action_set: ActionSet,
        eta: float,
        rngs: list[np.random.Generator],
        diagnose: bool,
    ) -> None:
        parts = factored(action_set)
        self._kernel = KERNELS[learner, parts.shape or Product]
        self._dimension, self._eta, self._diagnose = action_set.dimension, eta, diagnose
        self._layout, self._on_losses = lay_out(parts), parts.map.transpose
        self._table = _NO_TABLE
        if self._kernel.needs_q_perp:
            self._table = np.vstack(
                [build_table(int(d)) for d in np.unique(self._layout.balls[:, 2])]
            )
        self._action_set, self._rngs = action_set, rngs
        self._keys = [rng.integers(2**64, dtype=np.uint64) for rng in rngs]
        self._estimates = np.zeros((len(rngs), self._layout.width))

    def prepare(self, losses: Array, first_round: int) -> tuple[Array, Array]:
        """Check a block; return it as the kernel takes it, and the sum of its rows."""
        with np.errstate(over="ignore", invalid="ignore"):
            padded = self._laid_out(losses)
        # numba would compile once for writable arrays and again for read-only ones.
        padded.flags.writeable = False
        sums = np.zeros(self._layout.width)
        if not add_up_and_check(padded, sums, self._layout, 1 + ROUNDING_SLACK):
            check_bounded(self._action_set, losses, first_round)
        return padded, self._on_losses.inverse(sums[self._layout.places])

    def _laid_out(self, losses: Array) -> Array:
        places, width, on_losses = self._layout.places, self._layout.width, self._on_losses
        if on_losses.is_identity and losses.flags.aligned and np.array_equal(places, range(width)):
            return losses.view()
        scales = on_losses.entries
        if not on_losses.is_diagonal:
            losses, scales = on_losses(losses), np.ones(self._dimension)
        padded = _aligned(len(losses), width)
        if width > self._dimension:
            padded.fill(0.0)
        # A copy for each stretch of coordinates that stay together.
        breaks = np.flatnonzero(np.diff(places) != 1) + 1
        for start, stop in pairwise([0, *breaks, self._dimension]):
            target = padded[:, places[start] : places[start] + stop - start]
            np.multiply(losses[:, start:stop], scales[start:stop], out=target)
        return padded

    def play(self, run: int, losses: Array, first_round: int) -> Array:
        """Play a prepared block and return its record, a column for each round."""
        # Y_hat is played on a private copy: neighbouring rows in use by two threads slow both.
        memory = _aligned(7, self._layout.width * LANES + _STAGGER)
        estimate = memory[0, : self._layout.width]
        estimate[:] = self._estimates[run]
        block = Block(
            dimension=self._dimension,
            layout=self._layout,
            eta=self._eta,
            gamma=exploration_rate(self._dimension, self._eta),
            table=self._table,
            losses=losses,
            first_round=first_round,
            key=self._keys[run],
            draws=self._kernel.draws(self._rngs[run], self._dimension, len(losses)),
            estimate=estimate,
            scratch=memory[1:],
            record=np.empty((4 if self._diagnose else 2, len(losses))),
            diagnose=self._diagnose,
        )
        self._kernel.play(block)
        if not np.isfinite(estimate).all():
            raise FloatingPointError(
                f"the loss estimates overflowed by round {first_round + len(losses)}: "
                f"eta = {self._eta:g} is too large"
            )
        self._estimates[run] = estimate
        return block.record


class RestartedRuns:
    """The runs of a doubling learner: each epoch has compiled runs of its own."""

    def __init__(self, model: Doubling, horizon: int, rngs: list[np.random.Generator]) -> None:
        self._epochs = [
            (rounds, CompiledRuns(model.learner, model.action_set, theorem.eta, rngs, False))
            for rounds, theorem in model.epochs(horizon)
        ]

    def prepare(self, losses: Array, first_round: int) -> tuple[Array, Array]:
        return self._epochs[0][1].prepare(losses, first_round)

    def play(self, run: int, losses: Array, first_round: int) -> Array:
        records = []
        for rounds, player in self._epochs:
            start = max(rounds.start, first_round)
            if start < min(rounds.stop, first_round + len(losses)):
                own = losses[start - first_round : rounds.stop - first_round]
                records.append(player.play(run, own, start))
        return np.hstack(records)
