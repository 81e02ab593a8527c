"""Loss sequences within the paper's bound, produced a block of rounds at a time.

A sequence is oblivious: its arguments fix it, and it is the same each time it is read.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet, Ball, Hypercube, checked_action_set
from scftpl.arguments import (
    ROUNDING_SLACK,
    Array,
    Seed,
    count,
    fraction,
    number,
    reals,
    seed_sequence,
)
from scftpl.constructions.factors import Factored, factored

# A block is long enough to hide the cost of calling a kernel, and short enough to stay in cache.
_BLOCK_ENTRIES = 2**19
_BLOCK_ROUNDS = 2**14
# The kernel for the ball draws for this many rounds at once, and would waste the rest.
_FEWEST_ROUNDS = 8


def check_bounded(action_set: ActionSet, rows: Array, first_row: int) -> None:
    """Refuse the first loss vector that is not finite or breaks |<y, a>| <= 1."""
    with np.errstate(over="ignore"):
        norms = action_set.dual_norm(rows)
    within = norms <= 1 + ROUNDING_SLACK
    if within.all():
        return
    index = int(np.argmin(within))
    place = f"row {first_row + index} of the losses (counting from 0)"
    if not np.isfinite(rows[index]).all():
        raise ValueError(f"{place} holds NaN or infinity")
    raise ValueError(
        f"{place} has dual norm {norms[index]:.12g} on the {action_set.name}, and the limit is 1; "
        "rescale them: losses / action_set.dual_norm(losses).max()"
    )


def is_half_precision(values: ArrayLike) -> bool:
    return np.asarray(values).dtype.type is np.float16


def undo_half_rounding(action_set: ActionSet, rows: Array) -> Array:
    """Put back on the bound the rows that half precision alone has carried past it."""
    half = np.finfo(np.float16)
    # Dividing by a rounded norm rounds twice, and the smallest entries are off by a fixed amount.
    fixed = action_set.dual_norm(np.full(action_set.dimension, float(half.smallest_subnormal)))
    norms = np.asarray(action_set.dual_norm(rows))
    rounded = (norms > 1 + ROUNDING_SLACK) & (norms <= 1 + 2 * float(half.eps) + fixed / 2)
    return rows / np.where(rounded, norms, 1.0)[..., None]


class LossSequence(ABC):
    """`horizon` loss vectors for an action set. A subclass defines `rows`."""

    # A block is still being played while the next is made, so by default each one is copied.
    _may_reuse_its_buffer = True

    def __init__(self, action_set: ActionSet, horizon: int, *, rng: Seed = 0) -> None:
        self.action_set = checked_action_set(action_set)
        self.horizon = count("horizon", horizon)
        self._hidden_seed, self._rows_seed = seed_sequence(rng, "losses").spawn(2)

    @abstractmethod
    def rows(self, start: int, stop: int, rng: np.random.Generator) -> Array:
        """The losses of rounds start to stop - 1, counted from 0. Blocks are asked for in order."""

    def blocks(self) -> Iterator[Array]:
        """The whole sequence in consecutive blocks, whose size does not grow with the horizon."""
        rng = np.random.default_rng(self._rows_seed)
        d = self.action_set.dimension
        step = max(_FEWEST_ROUNDS, min(_BLOCK_ROUNDS, _BLOCK_ENTRIES // d))
        for start in range(0, self.horizon, step):
            stop = min(start + step, self.horizon)
            given = self.rows(start, stop, rng)
            block = reals("a block of losses", given)
            if block.shape != (stop - start, d):
                raise ValueError(f"rows() must return shape {(stop - start, d)}, not {block.shape}")
            if is_half_precision(given):
                block = undo_half_rounding(self.action_set, block)
            yield np.array(block, order="C", copy=self._may_reuse_its_buffer or None)

    def array(self) -> Array:
        """The whole sequence, of shape (horizon, d)."""
        return np.concatenate(list(self.blocks()))


class GivenLosses(LossSequence):
    """A caller's array, read as a sequence."""

    _may_reuse_its_buffer = False

    def __init__(self, action_set: ActionSet, losses: ArrayLike) -> None:
        d = action_set.dimension
        # A plain array is converted by blocks, so that a large file mapped in memory stays there.
        plain = isinstance(losses, np.ndarray) and losses.dtype.kind in "biuf"
        self._array = np.asanyarray(losses) if plain else reals("losses", losses)
        if not plain and is_half_precision(losses):
            self._array = self._array.astype(np.float16)
        shape = self._array.shape
        if len(shape) != 2 or shape[1] != d or shape[0] == 0:
            raise ValueError(f"losses must have shape (n, {d}), one row a round, not {shape}")
        super().__init__(action_set, shape[0])

    def rows(self, start: int, stop: int, rng: np.random.Generator) -> Array:
        return self._array[start:stop]


def _random_signs(rng: np.random.Generator, shape: tuple[int, ...], size: float = 1.0) -> Array:
    entries = math.prod(shape)
    bits = np.unpackbits(np.frombuffer(rng.bytes(-(-entries // 8)), np.uint8), count=entries)
    return np.multiply(2 * bits.view(np.int8) - 1, size, dtype=np.float64).reshape(shape)


def _axis_norms(factor: ActionSet) -> Array:
    """The dual norm of each e_i."""
    d = factor.dimension
    return np.ones(d) if type(factor) in (Hypercube, Ball) else factor.dual_norm(np.eye(d))


def _largest_norm_of_signs(factor: ActionSet) -> float:
    """Exact for the hypercube and the ball, and otherwise a bound by the triangle inequality."""
    if isinstance(factor, Hypercube | Ball):
        return factor.dual_norm(np.ones(factor.dimension))
    return float(_axis_norms(factor).sum())


class _MadeForFactors(LossSequence):
    """Made for the product of a set's factors, so that a linear image meets its base's losses."""

    @cached_property
    def _factored(self) -> Factored:
        return factored(self.action_set)

    def _carried_over(self, block: Array) -> Array:
        linear_map = self._factored.map
        return block if linear_map.is_identity else linear_map.inverse.transpose(block)


class _SignalAndNoise(_MadeForFactors):
    """gap * signal + (1 - gap) * noise, where both have dual norm at most 1.

    The noise is a vector of fair signs, scaled to dual norm 1.
    """

    def __init__(
        self, action_set: ActionSet, horizon: int, *, gap: float = 0.5, rng: Seed = 0
    ) -> None:
        super().__init__(action_set, horizon, rng=rng)
        self.gap = fraction("gap", gap)
        self._unit = 1 / sum(map(_largest_norm_of_signs, self._factored.factors))
        hidden = np.random.default_rng(self._hidden_seed)
        self._signs = _random_signs(hidden, (action_set.dimension,))
        self._phases = hidden.uniform(0, 2 * math.pi, action_set.dimension)

    def rows(self, start: int, stop: int, rng: np.random.Generator) -> Array:
        shape = (stop - start, self.action_set.dimension)
        block = _random_signs(rng, shape, (1 - self.gap) * self._unit)
        block += self._signal(np.arange(start, stop), self.gap * self._unit)
        return self._carried_over(block)

    @abstractmethod
    def _signal(self, rounds: np.ndarray, size: float) -> Array:
        """The mean loss in these rounds, with entries between -size and size."""


class StochasticLosses(_SignalAndNoise):
    """Independent losses with a fixed mean: the best action expects a loss of -gap a round."""

    def _signal(self, rounds: np.ndarray, size: float) -> Array:
        return size * self._signs


class SwitchingLosses(_SignalAndNoise):
    """Stochastic losses whose mean changes sign at rounds n/3, n/9, ..., `switches` times.

    Each phase is twice as long as all before it, so each one overturns the leader.
    """

    def __init__(
        self,
        action_set: ActionSet,
        horizon: int,
        *,
        switches: int = 3,
        gap: float = 0.5,
        rng: Seed = 0,
    ) -> None:
        super().__init__(action_set, horizon, gap=gap, rng=rng)
        self.switches = count("switches", switches, least=0)
        # Further switches would all fall on round 0.
        effective = min(self.switches, self.horizon.bit_length())
        self._starts = np.array([self.horizon // 3**k for k in range(effective, 0, -1)])

    def _signal(self, rounds: np.ndarray, size: float) -> Array:
        still_to_come = self._starts.size - np.searchsorted(self._starts, rounds, side="right")
        return np.outer(np.where(still_to_come % 2, -size, size), self._signs)


class DriftingLosses(_SignalAndNoise):
    """Losses whose mean drifts: each coordinate is a cosine, `turns` periods long in all."""

    def __init__(
        self,
        action_set: ActionSet,
        horizon: int,
        *,
        turns: float = 0.75,
        gap: float = 0.5,
        rng: Seed = 0,
    ) -> None:
        super().__init__(action_set, horizon, gap=gap, rng=rng)
        self.turns = number("turns", turns)

    def _signal(self, rounds: np.ndarray, size: float) -> Array:
        angle = 2 * math.pi * self.turns / self.horizon * rounds
        # cos(angle + phase), expanded so that no cosine is taken per entry.
        signal = np.outer(np.cos(angle), size * np.cos(self._phases))
        signal -= np.outer(np.sin(angle), size * np.sin(self._phases))
        return signal


class HardLosses(_MadeForFactors):
    """Each loss is +-e_i for a uniform i, and its sign has mean bias * s_i for hidden signs s.

    The default bias, d/sqrt(n) capped at 1, is of the order at which s is hardest to learn.
    """

    def __init__(
        self, action_set: ActionSet, horizon: int, *, bias: float | None = None, rng: Seed = 0
    ) -> None:
        super().__init__(action_set, horizon, rng=rng)
        d = action_set.dimension
        self.bias = min(1.0, d / math.sqrt(horizon)) if bias is None else fraction("bias", bias)
        self._signs = _random_signs(np.random.default_rng(self._hidden_seed), (d,))

    def rows(self, start: int, stop: int, rng: np.random.Generator) -> Array:
        rounds, d = stop - start, self.action_set.dimension
        axes = rng.integers(d, size=rounds)
        agrees = rng.random(rounds) < (1 + self.bias) / 2
        block = np.zeros((rounds, d))
        block[np.arange(rounds), axes] = np.where(agrees, 1, -1) * self._axes[axes]
        return self._carried_over(block)

    @cached_property
    def _axes(self) -> Array:
        """The multiple of each e_i that has the hidden sign and a dual norm of 1."""
        return self._signs / np.concatenate([_axis_norms(each) for each in self._factored.factors])
