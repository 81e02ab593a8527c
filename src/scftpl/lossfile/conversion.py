"""From a table of prices, gains or losses to losses within the paper's bound."""

from dataclasses import replace

import numpy as np

from scftpl.action_sets import ActionSet
from scftpl.arguments import ROUNDING_SLACK
from scftpl.losses import undo_half_rounding
from scftpl.lossfile.request import LossFileError, Table

_ROWS_AT_ONCE = 2**14
_FEW_COLUMNS = 4


def in_time_order(table: Table, order: str | None, prices: bool) -> Table:
    """Prices read backwards would turn every gain into a loss, so their order is never assumed."""
    if order == "reverse":
        return table.rows(slice(None, None, -1))
    if order:
        return table
    doubts = []
    if table.disorder:
        line, cause = table.disorder
        doubts.append((line, f"{cause}; --order file plays the rows as they stand"))
    if table.newest_first:
        advice = "--order reverse plays the last row first, and --order file the first"
        doubts.append((int(table.lines[0]), f"the rows run from newest to oldest; {advice}"))
    if prices and doubts:
        raise LossFileError("; also, ".join(cause for _, cause in doubts), doubts[0][0])
    return replace(table, notes=(*table.notes, *(f"line {k}: {cause}" for k, cause in doubts)))


def noting_its_shape(table: Table) -> Table:
    """Few rounds in many dimensions can be played, but are more often a table on its side."""
    rounds, dimension = table.values.shape
    if dimension <= max(rounds, _FEW_COLUMNS):
        return table
    note = (
        f"this is read as {rounds} round(s) in {dimension} dimensions; if each column is a round, "
        "transpose the table"
    )
    return replace(table, notes=(*table.notes, note))


def from_prices(table: Table) -> Table:
    """The losses 1 - p[t]/p[t-1]; each keeps the line of p[t]."""
    table.refuse(
        table.values <= 0,
        "a price must be positive, not {value}; name a marker with --missing, or give --gains "
        "in place of --prices if these are returns",
    )
    if len(table.values) < 2:
        raise LossFileError("--prices needs at least two rows", int(table.lines[0]))
    with np.errstate(over="ignore"):
        losses = table.values[1:] / table.values[:-1]
    np.subtract(1, losses, out=losses)
    return replace(table, values=losses, lines=table.lines[1:], half_precision=False)


def bounded(table: Table, action_set: ActionSet, rescale: bool) -> tuple[Table, float]:
    """Losses of dual norm at most 1, and the number that they were divided by."""
    table.refuse(np.isinf(table.values), "the loss is too large for a double")
    if table.half_precision and not rescale:
        table = replace(table, values=undo_half_rounding(action_set, table.values))
    # In units of the largest entry no norm can overflow, or underflow to zero.
    unit = float(max(table.values.max(), -table.values.min())) or 1.0
    norms = np.empty(len(table.values))
    for start in range(0, len(norms), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        norms[rows] = action_set.dual_norm(table.values[rows] / unit)
    largest = float(norms.max())
    if not np.isfinite(largest * unit):
        raise LossFileError("the norm is too large for a double", int(table.lines[norms.argmax()]))
    if rescale and largest:
        del norms
        values = table.values / unit
        values /= largest
        return replace(table, values=values), largest * unit
    if (past := norms > (1 + ROUNDING_SLACK) / unit).any():
        row = int(past.argmax())
        norm = "l1" if action_set.name == "cube" else "Euclidean"
        raise LossFileError(
            f"the losses of row {row + 1} have {norm} norm {norms[row] * unit:.10g}, past the "
            f"bound of 1 on the {action_set.name} ({past.sum()} of {len(past)} rows are); "
            f"--rescale divides all losses by the largest norm, {largest * unit:.10g}",
            int(table.lines[row]),
        )
    return table, 1.0
