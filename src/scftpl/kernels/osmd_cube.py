"""OSMD on the hypercube."""

from scftpl.kernels.block import (
    ESTIMATE_NORM_SQUARED,
    LOCAL_NORM_SQUARED,
    LOSS,
    MEAN_LOSS,
    Block,
    signed_axis,
    squared_estimate,
)
from scftpl.kernels.compiler import kernel
from scftpl.kernels.lanes import LANES, absolute, lane_numbers, load, store, total, where, zeros
from scftpl.kernels.langevin import tanh
from scftpl.kernels.randomness import thresholds

_SCALED_ACTION, _WEIGHTS, _X = range(3)


@kernel
def play(block: Block) -> None:
    """The two rows of draws hold the axis to explore and the coin that decides whether to."""
    losses, estimate, scratch, record = block.losses, block.estimate, block.scratch, block.record
    draws, d, exploit = block.draws, block.dimension, 1.0 - block.gamma
    rounds, width = losses.shape
    for t in range(rounds):
        position = (block.first_round + t) * width
        index, sign = signed_axis(draws[0, t])
        explores = draws[1, t] < block.gamma
        played = expected = weights_dot_a = weights_dot_x = zeros()
        for i in range(0, width, LANES):
            store(scratch, (_X, i), tanh(-block.eta * load(estimate, i)))
        for i in range(0, width, LANES):
            x = load(scratch, (_X, i))
            if explores:
                a = where(lane_numbers() == index - i, sign, 0.0)
            else:
                a = where(x >= thresholds(block.key, position + i), 1.0, -1.0)
                a = where(lane_numbers() < d - i, a, 0.0)
            inverse_diagonal = 1.0 / (block.gamma / d + exploit * (1.0 - x * x))
            weights, y = x * inverse_diagonal, load(losses, (t, i))
            store(scratch, (_SCALED_ACTION, i), a * inverse_diagonal)
            store(scratch, (_WEIGHTS, i), weights)
            played += y * a
            expected += y * x
            weights_dot_a += weights * a
            weights_dot_x += weights * x
        loss = total(played)
        shift = exploit * total(weights_dot_a) / (1.0 + exploit * total(weights_dot_x))
        record[LOSS, t], record[MEAN_LOSS, t] = loss, exploit * total(expected)

        local = zeros()
        for i in range(0, width, LANES):
            solved = load(scratch, (_SCALED_ACTION, i)) - shift * load(scratch, (_WEIGHTS, i))
            store(estimate, i, load(estimate, i) + loss * solved)
            if block.diagnose:
                x = load(scratch, (_X, i))
                local += absolute(1.0 - x * x) * solved * solved
        if block.diagnose:
            record[LOCAL_NORM_SQUARED, t] = loss * loss * total(local)
            record[ESTIMATE_NORM_SQUARED, t] = squared_estimate(block)
