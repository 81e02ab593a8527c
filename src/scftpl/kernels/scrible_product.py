"""SCRiBLe on a product of hypercubes and balls, where a pole moves within one factor."""

from scftpl.kernels.block import Block, record_pole, signed_axis
from scftpl.kernels.compiler import kernel
from scftpl.kernels.lanes import LANES
from scftpl.kernels.scrible_ball import explore_ball, mean_loss_on_ball
from scftpl.kernels.scrible_cube import explore_cube, locate, mean_loss_on_cube


@kernel
def play(block: Block) -> None:
    """The one row of draws holds the pole."""
    cube, balls = block.layout.cube, block.layout.balls
    for i in range(0, cube, LANES):
        locate(block, i)
    for t in range(block.losses.shape[0]):
        coordinate, sign = signed_axis(block.draws[0, t])
        index = block.layout.places[coordinate]
        expected, explored = mean_loss_on_cube(block, t), (0, 0, 0.0, 0.0, 0.0)
        for ball in range(len(balls)):
            own, standing = mean_loss_on_ball(block, t, balls[ball, 0], balls[ball, 1])
            expected += own
            if balls[ball, 0] <= index:
                explored = standing
        if index < cube:
            loss = explore_cube(block, t, index, sign, expected)
        else:
            loss = explore_ball(block, t, index, sign, expected, explored)
        record_pole(block, t, loss, expected)
