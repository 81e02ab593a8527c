"""SC-FTPL on the hypercube.

Q is the action's covariance C plus x x^T. With u = C^-1 (a - x) and v = C^-1 x, Sherman and
Morrison's formula gives Q^-1 a = u + v (1 - <x, u>)/(1 + <x, v>). Here C is diag(1 - x^2).
"""

from scftpl.kernels.block import (
    ESTIMATE_NORM_SQUARED,
    LOCAL_NORM_SQUARED,
    LOSS,
    MEAN_LOSS,
    Block,
    squared_estimate,
)
from scftpl.kernels.compiler import inlined, kernel
from scftpl.kernels.lanes import LANES, lane_numbers, load, store, total, where, zeros
from scftpl.kernels.langevin import langevin_and_gaps, langevin_and_slope
from scftpl.kernels.randomness import thresholds

# Rows of the scratch space. Each holds first what u or v is made from.
_U, _V, _MINUS_VARIANCE = range(3)


@inlined
def draw_vertex(block: Block, t: int, d: int) -> tuple[float, float, float, float]:
    """Play the first d coordinates and keep u and v. Return <y, a>, <y, x>, <x, u> and <x, v>."""
    scratch, width = block.scratch, d + -d % LANES
    position = (block.first_round + t) * width
    # In two short loops a processor overlaps more iterations than in one long one.
    for i in range(0, width, LANES):
        x, up, down = langevin_and_gaps(-block.eta * load(block.estimate, i))
        store(scratch, (_U, i), where(x >= thresholds(block.key, position + i), up, down))
        store(scratch, (_V, i), x)
        store(scratch, (_MINUS_VARIANCE, i), up * down)
    if d < width:
        last = _U, width - LANES
        store(scratch, last, where(lane_numbers() < d % LANES, load(scratch, last), 0.0))
    surprise = expected = x_dot_u = x_dot_v = zeros()
    for i in range(0, width, LANES):
        deviation, x, y = load(scratch, (_U, i)), load(scratch, (_V, i)), load(block.losses, (t, i))
        precision = -1.0 / load(scratch, (_MINUS_VARIANCE, i))
        u, v = deviation * precision, x * precision
        store(scratch, (_U, i), u)
        store(scratch, (_V, i), v)
        surprise += y * deviation
        expected += y * x
        x_dot_u += x * u
        x_dot_v += x * v
    return total(expected + surprise), total(expected), total(x_dot_u), total(x_dot_v)


@inlined
def update_vertex(block: Block, d: int, loss: float, shift: float) -> float:
    """Add loss (u + shift v) to Y_hat. Return its squared local norm, if that is wanted."""
    estimate, scratch, local = block.estimate, block.scratch, zeros()
    for i in range(0, d, LANES):
        solved = load(scratch, (_U, i)) + shift * load(scratch, (_V, i))
        old = load(estimate, i)
        store(estimate, i, old + loss * solved)
        # Sharing loss * solved with the line above would change how that line rounds.
        if block.diagnose:
            local += langevin_and_slope(-block.eta * old)[1] * solved * solved
    return loss * loss * total(local)


@kernel
def play(block: Block) -> None:
    record, d = block.record, block.dimension
    for t in range(block.losses.shape[0]):
        loss, expected, x_dot_u, x_dot_v = draw_vertex(block, t, d)
        record[LOSS, t], record[MEAN_LOSS, t] = loss, expected
        local = update_vertex(block, d, loss, (1.0 - x_dot_u) / (1.0 + x_dot_v))
        if block.diagnose:
            record[LOCAL_NORM_SQUARED, t] = local
            record[ESTIMATE_NORM_SQUARED, t] = squared_estimate(block)
