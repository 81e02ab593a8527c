"""Missing values: the markers that the user named, and numbers that look like one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from scftpl.arguments import Array
from scftpl.lossfile.cells import lone_number
from scftpl.lossfile.request import LossFileError, Table, quoted

WAYS_OUT = "or choose other rows or columns with --lines or --drop"

_MARKERS = (-99.99, -999, -999.9, -999.99, -999.999, -9999, -9999.9, -9999.99, -99999, -999999)
# These are also ordinary values, so they count as markers only far from all the others.
_FAR_MARKERS = (
    *(-99, -99.9, 99, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 999999, -32768),
    *(sign * size for sign in (1, -1) for size in (1e20, 1e30, 9.96921e36, 1e99)),
)
_FAR = 10
_FAR_IF_REPEATED = 3


def advice(marker: str) -> str:
    option = f"--missing {marker}" if marker.isalnum() else f"--missing={quoted(marker)}"
    what = f"{quoted(marker)} marks a missing value" if marker else "the cell is empty"
    return f"{what}; skip such rows with {option}, {WAYS_OUT}"


def complete(table: Table, markers: Sequence[str]) -> Table:
    """Leave out the rows with a named marker, and refuse what looks like another one."""
    named = [lone_number(marker) for marker in markers]
    absent = np.isnan(table.values) | _among(table.values, [x for x in named if x is not None])
    if (gaps := np.asarray(absent.any(axis=1))).all():
        worst = table.columns[absent.sum(axis=0).argmax()]
        raise LossFileError(f"every row has a missing value, most often in {worst}; see --drop")
    if gaps.any():
        note = (
            f"skipped {gaps.sum()} row(s) with a missing value, first line {table.lines[gaps][0]}"
        )
        table = replace(table.rows(~gaps), notes=(*table.notes, note))
    table.refuse(np.isinf(table.values), f"the value is infinite or too large; mend it, {WAYS_OUT}")
    if "none" not in markers:
        table.refuse(
            _suspects(table.values),
            "{value} looks like a marker for a missing value; skip such rows with "
            f"--missing={{value}}, take it as a number with --missing none, {WAYS_OUT}",
        )
    return table


def _among(values: Array, markers: Sequence[float]) -> NDArray[np.bool_]:
    """A marker may have passed through single precision."""
    single = [float(np.float32(x)) for x in markers if 1e-30 < abs(x) < 1e38]
    found = np.zeros(values.shape, dtype=bool)
    for marker in {*markers, *single}:  # np.isin would sort a copy
        found |= values == marker
    return found


def _suspects(values: Array) -> NDArray[np.bool_]:
    if values.min() > -99 and values.max() < 99:
        return np.zeros(values.shape, dtype=bool)
    suspects, far = _among(values, _MARKERS), _among(values, _FAR_MARKERS)
    if not far.any():
        return suspects
    sizes = np.abs(values)
    ordinary = np.where(suspects | far, 0, sizes).max(axis=0)
    factor = np.where(far.sum(axis=0) > 1, _FAR_IF_REPEATED, _FAR)
    return suspects | (far & (sizes / factor > ordinary) & (ordinary > 0))
