"""One pass over a block of losses. In NumPy, the same would cost as much as playing a run."""

import math

from scftpl.arguments import Array
from scftpl.kernels.compiler import inlined, kernel
from scftpl.kernels.lanes import LANES, absolute, load, store, total, zeros
from scftpl.kernels.layout import Layout


@inlined
def _add_up(losses: Array, sums: Array, t: int, start: int, stop: int, squares: bool) -> float:
    norm = zeros()
    for i in range(start, stop, LANES):
        y = load(losses, (t, i))
        store(sums, i, load(sums, i) + y)
        norm += y * y if squares else absolute(y)
    return total(norm)


@kernel
def add_up_and_check(losses: Array, sums: Array, layout: Layout, limit: float) -> bool:
    """Add the padded rows to `sums`; tell whether every dual norm is within `limit`."""
    within, balls = True, layout.balls
    for t in range(len(losses)):
        norm = _add_up(losses, sums, t, 0, layout.cube, False)
        for ball in range(len(balls)):
            norm += math.sqrt(_add_up(losses, sums, t, balls[ball, 0], balls[ball, 1], True))
        within &= norm <= limit
    return within
