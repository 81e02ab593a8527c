"""Signs that rows of one shape are not one table: several stacked, or a total below them.

An empty row alone is no such sign, since it must not change what a table means.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from scftpl.lossfile.request import LossFileError, Table, spans
from scftpl.lossfile.timeline import Timeline

_HEADING = re.compile(r"\s*(?:#|//).*[^\W\d]")
# Two parts whose typical values differ by this factor are in different units.
_OTHER_UNITS = 30
_FEWEST_SUMMED = 4


def check_one_table(
    table: Table,
    timeline: Timeline,
    texts: Sequence[str],
    headed: bool,
    keys: Sequence[Sequence[str]],
) -> None:
    """`keys` are the columns of text that seemed constant, such as a ticker."""
    lines = table.lines
    gaps = (np.flatnonzero(np.diff(lines) > 1) + 1).tolist()
    if timeline.signs.size:
        changes = [k for cells in keys for k, (a, b) in enumerate(pairwise(cells), 1) if a != b]
        starts, breaks = (np.flatnonzero(timeline.signs < 0) + 1).tolist(), {*gaps, *changes}
        # Shuffled rows go back in time everywhere, and double spacing parts every row.
        if not breaks.issuperset(starts) or len(breaks) == len(lines) - 1:
            starts = []
        reason = "the dates or row numbers start again here"
    else:
        starts, reason = _parted(table, gaps, texts, headed)
    if starts:
        ends = zip([0, *starts], [*starts, len(lines)], strict=True)
        parts = [(int(lines[first]), int(lines[stop - 1])) for first, stop in ends]
        raise LossFileError(
            f"{reason}, so the file seems to hold {len(parts)} tables, on lines {spans(parts)}. "
            f"Choose one, as with --lines {spans(parts[:1])}, or join them with "
            f"--lines {lines[0]}-{lines[-1]}",
            int(lines[starts[0]]),
        )
    if not timeline.signs.size:
        _check_no_total(table)


def _parted(
    table: Table, gaps: list[int], texts: Sequence[str], headed: bool
) -> tuple[list[int], str]:
    """The rows that start a new table, where no dates can tell, and the reason to think so."""
    lines = table.lines
    if not gaps or np.diff([0, *gaps, len(lines)]).min() < 2:
        return [], ""
    titled = [k for k in gaps if any(map(_HEADING.match, texts[lines[k - 1] : lines[k] - 1]))]
    if any(map(_HEADING.match, texts[: lines[0] - 1])) and titled and not headed:
        return titled, "these rows have a heading of their own"
    if len(gaps) > 1:
        return [], ""
    row = gaps[0]
    parts = np.split(np.abs(np.nan_to_num(table.values)), [row])
    small, large = sorted(np.quantile(part, 0.5, method="lower") for part in parts)
    if 0 < small < large / _OTHER_UNITS:
        return gaps, "after an empty line the numbers are of another size"
    if not headed and lines[row] - lines[row - 1] > 2:
        return gaps, "several empty lines part these rows from those above"
    return [], ""


def _check_no_total(table: Table) -> None:
    above, last = table.values[:-1], table.values[-1]
    if len(above) < _FEWEST_SUMMED or last.size < 2 or (above == last).any(axis=0).all():
        return
    with np.errstate(all="ignore"):
        if not np.allclose(above.sum(axis=0), last, rtol=1e-6, atol=0):
            return
    first, before, line = table.lines[[0, -2, -1]]
    raise LossFileError(
        f"this row is the sum of those above it; leave it out with --lines {first}-{before}, or "
        f"play it with --lines {first}-{line}",
        int(line),
    )


def check_wide_form(table: Table, timeline: Timeline) -> None:
    """In long form each date has a row for each series, and a column numbers the series."""
    if not timeline.mostly_ties:
        return
    size = int(np.argmax(timeline.signs != 0)) + 1
    first, second = table.values[:size], table.values[size : 2 * size]
    if size < 2 or len(second) < size:
        return
    for k in np.flatnonzero(((first == second) & (first == np.round(first))).all(axis=0)):
        if np.unique(first[:, k]).size == size:
            raise LossFileError(
                f"each round has {size} rows, which {table.columns[k]} seems to number; give each "
                "series a column of its own, or take the rows as rounds with --columns",
                int(table.lines[1]),
            )
