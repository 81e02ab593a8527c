"""SC-FTPL on a product of hypercubes and balls.

The factors are independent, so the covariance C of the action is block-diagonal, and the formula of
sc_ftpl_cube.py solves with Q = C + x x^T. On a ball, C is q_perp across theta and q - ||x||^2
along it.
"""

import math

from scftpl.kernels.block import (
    ESTIMATE_NORM_SQUARED,
    LOCAL_NORM_SQUARED,
    LOSS,
    MEAN_LOSS,
    Block,
    squared_estimate,
)
from scftpl.kernels.compiler import inlined, kernel
from scftpl.kernels.lanes import LANES, load, store, total, zeros
from scftpl.kernels.q_perp_table import look_up
from scftpl.kernels.randomness import substream
from scftpl.kernels.sc_ftpl_ball import NEGLIGIBLE, draw_batch
from scftpl.kernels.sc_ftpl_cube import draw_vertex, update_vertex

# Rows of the scratch space, after the hypercube's. A ball uses those columns that are its own.
_NORMALS, _SCALES, _NUMBERS = range(3, 6)
# Its numbers: u is the first times N plus the second times theta, and v the third times theta.
_U_OF_NORMAL, _U_OF_THETA, _V_OF_THETA, _ROOT = range(4)


@inlined
def _draw_direction(block: Block, t: int, ball: int) -> tuple[float, float, float, float]:
    """Play one ball as sc_ftpl_ball.py does. Return <y, a>, <y, x>, <x, u> and <x, v>."""
    scratch, balls = block.scratch, block.layout.balls
    start, stop, d = balls[ball, 0], balls[ball, 1], balls[ball, 2]
    batch, slot = divmod(block.first_round + t, LANES)
    if slot == 0 or t == 0:
        normals = scratch[_NORMALS, LANES * start : LANES * stop]
        draw_batch(substream(block.key, ball), batch, d, normals, scratch[_SCALES, start:stop])
    scale, offset = scratch[_SCALES, start + slot], _offset(start, stop, slot)

    z_dot_z = z_dot_y = n_dot_theta = theta_dot_theta = theta_dot_y = zeros()
    for i in range(start, stop, LANES):
        theta, y = -block.eta * load(block.estimate, i), load(block.losses, (t, i))
        n = load(scratch, (_NORMALS, offset + i))
        z = scale * theta + n
        z_dot_z += z * z
        z_dot_y += z * y
        n_dot_theta += n * theta
        theta_dot_theta += theta * theta
        theta_dot_y += theta * y
    square = total(theta_dot_theta)
    root, to_unit = math.sqrt(1.0 + square), 1.0 / math.sqrt(total(z_dot_z))
    to_x = 1.0 / (1.0 + root)
    across = root * look_up(block.table, 1.0 + square, balls[ball, 3])
    along = across / (2.0 * to_x * across - (d - 1))  # since 1 - ||x||^2 = 2/(1 + root)
    projection = total(n_dot_theta) / square if square > NEGLIGIBLE else 0.0
    u_along = along * ((scale + projection) * to_unit - to_x)
    scratch[_NUMBERS, start + _U_OF_NORMAL] = across * to_unit
    scratch[_NUMBERS, start + _U_OF_THETA] = u_along - across * to_unit * projection
    scratch[_NUMBERS, start + _V_OF_THETA] = along * to_x
    scratch[_NUMBERS, start + _ROOT] = root
    reach = to_x * square  # <x, theta>
    return (
        total(z_dot_y) * to_unit,
        total(theta_dot_y) * to_x,
        reach * u_along,
        reach * along * to_x,
    )


@inlined
def _offset(start: int, stop: int, slot: int) -> int:
    """From a ball's coordinate to its normal for this round of the batch."""
    return (LANES - 1) * start + slot * (stop - start)


@inlined
def _update_direction(block: Block, t: int, ball: int, loss: float, shift: float) -> float:
    """Add loss (u + shift v) to Y_hat. Return its squared local norm, if that is wanted."""
    estimate, scratch = block.estimate, block.scratch
    start, stop = block.layout.balls[ball, 0], block.layout.balls[ball, 1]
    offset = _offset(start, stop, (block.first_round + t) % LANES)
    of_normal = loss * scratch[_NUMBERS, start + _U_OF_NORMAL]
    of_theta = (
        scratch[_NUMBERS, start + _U_OF_THETA] + shift * scratch[_NUMBERS, start + _V_OF_THETA]
    )
    of_old = -block.eta * loss * of_theta
    squares = overlap = zeros()
    for i in range(start, stop, LANES):
        old = load(estimate, i)
        step = of_old * old + of_normal * load(scratch, (_NORMALS, offset + i))
        store(estimate, i, old + step)
        if block.diagnose:
            squares += step * step
            overlap += step * old
    if not block.diagnose:
        return 0.0
    root = scratch[_NUMBERS, start + _ROOT]
    along = (block.eta * total(overlap)) ** 2 / (root * (1.0 + root))
    return abs(total(squares) - along) / (1.0 + root)


@kernel
def play(block: Block) -> None:
    record, cube, balls = block.record, block.layout.cube, len(block.layout.balls)
    for t in range(block.losses.shape[0]):
        loss, expected, x_dot_u, x_dot_v = draw_vertex(block, t, cube)
        for ball in range(balls):
            own = _draw_direction(block, t, ball)
            loss, expected = loss + own[0], expected + own[1]
            x_dot_u, x_dot_v = x_dot_u + own[2], x_dot_v + own[3]
        record[LOSS, t], record[MEAN_LOSS, t] = loss, expected

        shift = (1.0 - x_dot_u) / (1.0 + x_dot_v)
        local = update_vertex(block, cube, loss, shift)
        for ball in range(balls):
            local += _update_direction(block, t, ball, loss, shift)
        if block.diagnose:
            record[LOCAL_NORM_SQUARED, t] = local
            record[ESTIMATE_NORM_SQUARED, t] = squared_estimate(block)
