"""SCRiBLe on the hypercube, where the Dikin ellipsoid is aligned with the axes."""

from scftpl.kernels.block import Block, add_to_coordinate, record_pole, signed_axis
from scftpl.kernels.compiler import inlined, kernel
from scftpl.kernels.lanes import LANES, load, square_root, store, total, zeros
from scftpl.kernels.langevin import langevin_and_slope

_X, _SEMI_AXES = 0, 1


@inlined
def locate(block: Block, i: int) -> None:
    """Compute eight coordinates of x, and the semi-axes of the ellipsoid along them."""
    x, slope = langevin_and_slope(-block.eta * load(block.estimate, i))
    store(block.scratch, (_X, i), x)
    store(block.scratch, (_SEMI_AXES, i), square_root(slope))


@inlined
def mean_loss_on_cube(block: Block, t: int) -> float:
    expected = zeros()
    for i in range(0, block.layout.cube, LANES):
        expected += load(block.losses, (t, i)) * load(block.scratch, (_X, i))
    return total(expected)


@inlined
def explore_cube(block: Block, t: int, index: int, sign: float, expected: float) -> float:
    """Play a pole, which changes one coordinate of Y_hat, and return its loss."""
    offset = sign * block.scratch[_SEMI_AXES, index]
    loss = expected + offset * block.losses[t, index]
    add_to_coordinate(block.estimate, index, loss * (block.dimension / offset))
    locate(block, index - index % LANES)
    return loss


@kernel
def play(block: Block) -> None:
    """The one row of draws holds the pole."""
    for i in range(0, block.layout.cube, LANES):
        locate(block, i)
    for t in range(block.losses.shape[0]):
        index, sign = signed_axis(block.draws[0, t])
        expected = mean_loss_on_cube(block, t)
        record_pole(block, t, explore_cube(block, t, index, sign, expected), expected)
