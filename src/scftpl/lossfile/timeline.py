"""What the dates or round numbers of a table say about the order of its rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from scftpl.arguments import Array
from scftpl.lossfile.dates import steps
from scftpl.lossfile.labels import Unit
from scftpl.lossfile.request import Disorder, quoted


@dataclass(frozen=True)
class Timeline:
    """`signs` is 1 for a step between rows in the table's own direction, -1 against it, 0 for a
    tie and NaN if unknown. It is empty if no column tells the time."""

    signs: Array = field(default_factory=lambda: np.empty(0))
    newest_first: bool = False
    disorder: Disorder | None = None

    @property
    def mostly_ties(self) -> bool:
        return self.signs.size > 2 and 2 * int(np.sum(self.signs == 0)) >= self.signs.size


def trace(columns: Sequence[tuple[Unit, Sequence[str]]], lines: NDArray[np.intc]) -> Timeline:
    """`columns` come from the largest unit to the smallest, which settles only their ties."""
    if not columns or len(lines) < 2:
        return Timeline()
    unit, cells = columns[0]
    signs, cyclic = steps(cells)
    for _, finer in columns[1:]:
        if (signs == 0).any():
            signs = np.where(signs == 0, steps(finer).signs, signs)
    backwards = bool(np.sum(signs < 0) > np.sum(signs > 0))
    timeline = Timeline(-signs if backwards else signs, backwards)
    against = (np.flatnonzero(timeline.signs < 0) + 1).tolist()
    dated = unit is Unit.DATE and not cyclic
    if dated and against:
        k = against[0]
        cause = f"the dates are out of order: {quoted(cells[k])} follows {quoted(cells[k - 1])}"
    elif dated and timeline.mostly_ties:
        k = int(np.argmax(timeline.signs == 0)) + 1
        cause = f"the date {quoted(cells[k])} repeats, as in a table with a row for each series"
    elif unit is Unit.ROUND and not cyclic and against and cells[against[0]] == cells[0]:
        k = against[0]
        cause = "the row numbers start again, as in tables that were joined"
    else:
        return timeline
    return replace(timeline, disorder=Disorder(int(lines[k]), cause))
