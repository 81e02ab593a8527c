"""SC-FTPL on the ball."""

import math

import numpy as np

from scftpl.arguments import Array
from scftpl.kernels.block import (
    ESTIMATE_NORM_SQUARED,
    LOCAL_NORM_SQUARED,
    LOSS,
    MEAN_LOSS,
    Block,
    squared_estimate,
    squared_norm,
)
from scftpl.kernels.compiler import inlined, kernel
from scftpl.kernels.lanes import LANES, lane_numbers, load, square_root, store, total, where, zeros
from scftpl.kernels.q_perp_table import look_up
from scftpl.kernels.randomness import chi_squares, fill_with_normals, uniforms

# Below this ||theta||^2, Q is a multiple of the identity and dividing by it could overflow.
NEGLIGIBLE = 1e-200


@inlined
def draw_batch(key: np.uint64, batch: int, d: int, normals: Array, scales: Array) -> None:
    """N and Z U for LANES consecutive rounds: drawn together, their long chains overlap."""
    position = batch * (normals.size + LANES * (3 + (d + 1) // 2))
    after_normals = position + normals.size
    chi = square_root(chi_squares(key, after_normals + LANES, d + 1))
    store(scales, 0, chi * (1.0 - uniforms(key, after_normals)))
    fill_with_normals(normals, key, position)
    if d % LANES:
        width = normals.size // LANES
        for i in range(width - LANES, normals.size, width):
            store(normals, i, where(lane_numbers() < d % LANES, load(normals, i), 0.0))


@kernel
def play(block: Block) -> None:
    """xi = N/(Z U) with Z ~ chi_(d+1), so theta + xi has the direction of z = Z U theta + N.

    Split N into `projection` times theta and a rest across theta. Then z is `height` times theta
    plus that rest, and Q^-1 scales the two parts by 1/q and 1/q_perp.
    """
    losses, estimate, record = block.losses, block.estimate, block.record
    table, d, eta = block.table, block.dimension, block.eta
    rounds, width = losses.shape
    normals, scales = block.scratch[0, : width * LANES], block.scratch[1]
    p = 1.0 + eta * (eta * squared_norm(estimate))  # 1 + ||theta||^2
    for t in range(rounds):
        batch, slot = divmod(block.first_round + t, LANES)
        if slot == 0 or t == 0:
            draw_batch(block.key, batch, d, normals, scales)
        scale, start = scales[slot], slot * width
        root = math.sqrt(p)
        across = root * look_up(table, p, 0)  # 1/q_perp
        along = across / (across - (d - 1))  # 1/q

        z_dot_z = z_dot_y = n_dot_n = n_dot_theta = theta_dot_theta = theta_dot_y = zeros()
        for i in range(0, width, LANES):
            theta, y, n = -eta * load(estimate, i), load(losses, (t, i)), load(normals, start + i)
            z = scale * theta + n
            z_dot_z += z * z
            z_dot_y += z * y
            n_dot_n += n * n
            n_dot_theta += n * theta
            theta_dot_theta += theta * theta
            theta_dot_y += theta * y
        square, overlap = total(theta_dot_theta), total(n_dot_theta)
        z_square, z_loss = total(z_dot_z), total(z_dot_y)
        projection = overlap / square if square > NEGLIGIBLE else 0.0
        height, rest_square = scale + projection, abs(total(n_dot_n) - projection * overlap)

        # <y, a> a is this multiple of z.
        multiple = z_loss / z_square
        of_rest, stretch = multiple * across, 1.0 - multiple * (eta * along * height)
        of_estimate = stretch + of_rest * (eta * projection)
        for i in range(0, width, LANES):
            store(estimate, i, of_estimate * load(estimate, i) + of_rest * load(normals, start + i))
        # By Pythagoras, so that the next look-up need not wait for the next sums.
        p = 1.0 + stretch * stretch * square + (eta * of_rest) * (eta * of_rest) * rest_square

        loss = z_loss / math.sqrt(z_square)
        record[LOSS, t], record[MEAN_LOSS, t] = loss, total(theta_dot_y) / (1.0 + root)
        if block.diagnose:
            spread = (along * height) ** 2 * square / root + across * across * rest_square
            record[LOCAL_NORM_SQUARED, t] = multiple * multiple * spread / (1.0 + root)
            record[ESTIMATE_NORM_SQUARED, t] = squared_estimate(block)
