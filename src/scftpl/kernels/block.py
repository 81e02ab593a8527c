"""What a kernel is given to play one block of rounds of one run."""

from typing import NamedTuple

import numpy as np

from scftpl.arguments import Array
from scftpl.kernels.compiler import inlined
from scftpl.kernels.lanes import LANES, lane_numbers, load, store, total, where, zeros
from scftpl.kernels.layout import Layout

# The rows of Block.record, in the order that scftpl.results reads them.
LOSS, MEAN_LOSS, LOCAL_NORM_SQUARED, ESTIMATE_NORM_SQUARED = range(4)


class Block(NamedTuple):
    """Vectors are padded with zeros to a width that is a multiple of LANES."""

    dimension: int
    layout: Layout
    eta: float
    gamma: float  # OSMD's exploration rate
    table: Array  # q_perp, for SC-FTPL on balls
    losses: Array  # (rounds, width)
    first_round: int
    key: np.uint64  # of the stream that gives the draws made for each coordinate
    draws: Array  # (k, rounds): the draws made once a round, which NumPy supplies
    estimate: Array  # (width,): Y_hat, updated in place
    scratch: Array  # six rows, of at least width * LANES
    record: Array  # (2, rounds), or (4, rounds) with diagnose
    diagnose: bool


@inlined
def squared_norm(vector: Array) -> float:
    squares = zeros()
    for i in range(0, vector.size, LANES):
        squares += load(vector, i) * load(vector, i)
    return total(squares)


@inlined
def squared_estimate(block: Block) -> float:
    """||Y_hat||^2, in the coordinates of the action set itself."""
    to_set, result = block.layout.to_set, 0.0
    if len(to_set) == 0:
        return squared_norm(block.estimate)
    for row in range(len(to_set)):
        terms = zeros()
        for i in range(0, block.layout.width, LANES):
            term = load(to_set, (row, i)) * load(block.estimate, i)
            terms += term * term if len(to_set) == 1 else term
        result += total(terms) if len(to_set) == 1 else total(terms) ** 2
    return result


@inlined
def norm_and_overlap(block: Block, t: int, start: int, stop: int) -> tuple[float, float]:
    """On these coordinates, the norm of Y_hat and its inner product with the loss of round t."""
    squares = overlap = zeros()
    for i in range(start, stop, LANES):
        own = load(block.estimate, i)
        squares += own * own
        overlap += own * load(block.losses, (t, i))
    return np.sqrt(total(squares)), total(overlap)


@inlined
def record_pole(block: Block, t: int, loss: float, expected: float) -> None:
    """Record a round of SCRiBLe, whose estimate has the local norm d |loss| on any set."""
    block.record[LOSS, t], block.record[MEAN_LOSS, t] = loss, expected
    if block.diagnose:
        block.record[LOCAL_NORM_SQUARED, t] = (block.dimension * loss) ** 2
        block.record[ESTIMATE_NORM_SQUARED, t] = squared_estimate(block)


@inlined
def signed_axis(draw: float) -> tuple[int, float]:
    """The index and the sign that a whole number below 2d stands for."""
    return int(draw) >> 1, 1.0 - 2.0 * (int(draw) & 1)


@inlined
def add_to_coordinate(vector: Array, index: int, step: float) -> None:
    """vector[index] += step. Storing a lone double would stall the next load of its lanes."""
    lane = index % LANES
    change = where(lane_numbers() == lane, step, 0.0)
    store(vector, index - lane, load(vector, index - lane) + change)
