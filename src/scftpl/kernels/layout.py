"""Where a kernel keeps each coordinate: all the hypercubes' first, and then each ball's.

A kernel plays on the product of a set's factors, so the set's linear map acts on the losses.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scftpl.action_sets import Ball
from scftpl.arguments import Array
from scftpl.constructions.factors import Factored
from scftpl.kernels.lanes import LANES


class Layout(NamedTuple):
    """The hypercubes together, and each ball, are padded with zeros to a multiple of LANES."""

    cube: int  # how many coordinates belong to hypercubes
    balls: NDArray[np.int64]  # for each: start, padded end, dimension, and its q_perp table
    width: int
    places: NDArray[np.int64]  # of each coordinate of the product
    # Takes a kernel's Y_hat to the set's own: no row if nothing changes, and one if diagonal.
    to_set: Array


def lay_out(action_set: Factored) -> Layout:
    cube = sum(factor.dimension for factor in action_set.factors if type(factor) is not Ball)
    filled, width = 0, cube + -cube % LANES
    sizes = sorted({factor.dimension for factor in action_set.factors if type(factor) is Ball})
    balls, places = [], []
    for factor in action_set.factors:
        d = factor.dimension
        if type(factor) is Ball:
            start, width = width, width + d + -d % LANES
            places.append(start + np.arange(d))
            balls.append((start, width, d, sizes.index(d)))
        else:
            places.append(filled + np.arange(d))
            filled += d
    place, to_set = np.concatenate(places), np.zeros((0, width))
    if not action_set.map.is_identity:
        entries = np.atleast_2d(action_set.map.inverse.transpose.entries)
        to_set = np.zeros((len(entries), width))
        to_set[:, place] = entries
    return Layout(cube, np.array(balls, dtype=np.int64).reshape(-1, 4), width, place, to_set)
