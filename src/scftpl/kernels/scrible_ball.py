"""SCRiBLe on the ball, with the Householder basis of the readable learner."""

import math

from scftpl.kernels.block import (
    Block,
    add_to_coordinate,
    norm_and_overlap,
    record_pole,
    signed_axis,
)
from scftpl.kernels.compiler import inlined, kernel
from scftpl.kernels.lanes import LANES, load, store

# Where a ball starts and ends, ||Y_hat|| and <Y_hat, y> on it, and sqrt(1 + ||theta||^2).
Standing = tuple[int, int, float, float, float]


@inlined
def mean_loss_on_ball(block: Block, t: int, start: int, stop: int) -> tuple[float, Standing]:
    norm, overlap = norm_and_overlap(block, t, start, stop)
    root = math.sqrt(1.0 + (block.eta * norm) * (block.eta * norm))
    return -block.eta * overlap / (1.0 + root), (start, stop, norm, overlap, root)


@inlined
def explore_ball(
    block: Block, t: int, index: int, sign: float, expected: float, standing: Standing
) -> float:
    """Play a pole and return its loss. Eigenvector i is e_i - tilt (theta/||theta|| + side e_0)."""
    losses, estimate = block.losses, block.estimate
    start, stop, norm, overlap, root = standing
    side = 1.0 if estimate[start] <= 0 else -1.0
    to_unit = tilt = 0.0
    if norm > 0:
        to_unit = -1.0 / norm
        mirror = -estimate[index] + (side * norm if index == start else 0.0)
        tilt = mirror / (norm + abs(estimate[start]))
    stiffness = sign * math.sqrt((1.0 + root) * (root if index == start else 1.0))
    y_dot_axis = losses[t, index] - tilt * (to_unit * overlap + side * losses[t, start])
    loss = expected + y_dot_axis / stiffness

    step = block.dimension * loss * stiffness
    for i in range(start, stop, LANES):
        old = load(estimate, i)
        store(estimate, i, old - step * tilt * to_unit * old)
    add_to_coordinate(estimate, index, step)
    add_to_coordinate(estimate, start, -step * tilt * side)
    return loss


@kernel
def play(block: Block) -> None:
    """The one row of draws holds the pole."""
    for t in range(block.losses.shape[0]):
        index, sign = signed_axis(block.draws[0, t])
        expected, standing = mean_loss_on_ball(block, t, 0, block.layout.width)
        record_pole(block, t, explore_ball(block, t, index, sign, expected, standing), expected)
