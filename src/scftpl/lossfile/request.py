"""What a user can say about a file, what comes back, and how a file is refused."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class LossFileError(ValueError):
    """`line` is the place at fault: a line of a text file or a row of an array, from 1."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


@dataclass(frozen=True)
class Options:
    """One field for each option of `scftpl run` that is about reading."""

    lines: tuple[int, int | None] = (1, None)
    columns: str | None = None
    drop: str | None = None
    missing: tuple[str, ...] = ()
    decimal: str | None = None
    delimiter: str | None = None
    header: bool | None = None


class Disorder(NamedTuple):
    """The first line whose date does not follow from the one before."""

    line: int
    cause: str


@dataclass(frozen=True)
class Table:
    """`lines` has the place of each row in the file, and `notes` all that was left out."""

    values: NDArray[np.float64]
    lines: NDArray[np.intc]
    columns: tuple[str, ...]
    notes: tuple[str, ...] = ()
    newest_first: bool = False
    disorder: Disorder | None = None
    half_precision: bool = False

    def rows(self, chosen: slice | NDArray[np.bool_]) -> Table:
        return replace(self, values=self.values[chosen], lines=self.lines[chosen])

    def refuse(self, faulty: NDArray[np.bool_], cause: str) -> None:
        """Raise at the first faulty entry, if any; {value} in `cause` stands for that entry."""
        if faulty.any():
            row, column = np.unravel_index(faulty.argmax(), faulty.shape)
            cause = cause.format(value=f"{self.values[row, column]:.12g}")
            raise LossFileError(f"{self.columns[column]}: {cause}", int(self.lines[row]))


def spans(parts: Sequence[tuple[int, int]]) -> str:
    """First and last lines, as --lines takes them."""
    listed = ", ".join(f"{first}-{last}" for first, last in parts[:10])
    return listed + (", ..." if len(parts) > 10 else "")


def quoted(text: str) -> str:
    """A file's text in a message: short, and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
