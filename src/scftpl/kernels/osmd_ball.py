"""OSMD on the ball."""

from scftpl.kernels.block import (
    ESTIMATE_NORM_SQUARED,
    LOCAL_NORM_SQUARED,
    LOSS,
    MEAN_LOSS,
    Block,
    add_to_coordinate,
    norm_and_overlap,
    signed_axis,
    squared_estimate,
)
from scftpl.kernels.compiler import kernel


@kernel
def play(block: Block) -> None:
    """The two rows of draws hold the axis to explore and the coin that decides whether to."""
    losses, estimate, record = block.losses, block.estimate, block.record
    draws, eta, radius = block.draws, block.eta, 1.0 - block.gamma
    for t in range(losses.shape[0]):
        norm, overlap = norm_and_overlap(block, t, 0, block.layout.width)
        free = eta * norm / (1.0 + eta * norm)
        norm_of_x = min(free, radius)
        loss = -overlap / norm if norm > 0 else 0.0
        record[MEAN_LOSS, t] = norm_of_x * loss

        local = 0.0
        if draws[1, t] >= norm_of_x:
            index, sign = signed_axis(draws[0, t])
            loss = sign * losses[t, index]
            step = block.dimension * losses[t, index] / (1.0 - norm_of_x)
            if block.diagnose:
                cosine = estimate[index] / norm if norm > 0 else 0.0
                across = radius / (eta * norm) if free > radius else 1.0 / (1.0 + eta * norm)
                along = 0.0 if free > radius else across * across
                local = step * step * (along * cosine * cosine + across * (1.0 - cosine * cosine))
            add_to_coordinate(estimate, index, step)
        record[LOSS, t] = loss
        if block.diagnose:
            record[LOCAL_NORM_SQUARED, t] = local
            record[ESTIMATE_NORM_SQUARED, t] = squared_estimate(block)
