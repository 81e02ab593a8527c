"""From a file to a table of finite numbers."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from scftpl.losses import is_half_precision
from scftpl.lossfile import source
from scftpl.lossfile.cells import Kind, is_missing, kind, number
from scftpl.lossfile.columns import Choice, choose, title
from scftpl.lossfile.dialect import SAMPLE, check_uncut, find_decimal, usual_decimal
from scftpl.lossfile.layout import Layout, find_layout
from scftpl.lossfile.lines import Line, Texts
from scftpl.lossfile.markers import WAYS_OUT, advice, complete
from scftpl.lossfile.request import LossFileError, Options, Table, quoted
from scftpl.lossfile.seams import check_one_table, check_wide_form
from scftpl.lossfile.timeline import trace

_CELLS_AT_ONCE = 20_000


def read_table(path: Path, options: Options) -> Table:
    content = source.load(path)
    if isinstance(content, Texts):
        table = _from_text(content, options)
    else:
        table = _from_array(content, options)
    del content
    return complete(table, options.missing)


def _from_array(array: NDArray[Any], options: Options) -> Table:
    first, last = options.lines
    header = [array.dtype.names] if array.dtype.names else []
    chosen = array[first - 1 : last]
    if header:
        chosen = np.column_stack([chosen[name] for name in header[0]])
    if not len(chosen):
        raise LossFileError(f"the chosen --lines are past the array's {len(array)} rows")
    with np.errstate(over="ignore"):
        values = chosen.astype(np.float64, copy=False)
    choice = choose([_spelled(row) for row in values[:SAMPLE]], header, first, options)
    lines = np.arange(first, first + len(values), dtype=np.intc)
    timeline = trace([(unit, _spelled(values[:, k])) for unit, k in choice.times], lines)
    table = Table(
        values[:, choice.used],
        lines,
        tuple(title(k, header) for k in choice.used),
        tuple(choice.notes),
        timeline.newest_first,
        timeline.disorder,
        half_precision=is_half_precision(chosen),
    )
    if "nan" not in map(str.lower, options.missing):
        table.refuse(np.isnan(table.values), advice("nan"))
    return table


def _spelled(values: NDArray[np.float64]) -> list[str]:
    return [repr(x).removesuffix(".0") for x in values.tolist()]


def _from_text(texts: Texts, options: Options) -> Table:
    layout = find_layout(texts, options)
    rows = layout.rows
    sample = [layout.cells(row) for row in rows[:SAMPLE]]
    choice = choose(sample, layout.header, rows[0].number, options)
    titles = tuple(title(k, layout.header) for k in choice.used)
    converter = _Converter(_decimal(layout, sample, choice, options), options.missing, titles)
    values = np.empty((len(rows), len(titles)))
    written = {k: bytearray() for k in choice.constant + [k for _, k in choice.times]}
    step = max(1, _CELLS_AT_ONCE // layout.width)
    with tqdm(desc="reading", total=len(rows), unit=" rows", delay=2, leave=False) as progress:
        for start in range(0, len(rows), step):
            chunk = list(rows[start : start + step])
            split = [layout.cells(row) for row in chunk]
            _check_left_out(chunk, split, choice)
            used = [row[k] for row in split for k in choice.used]
            values[start : start + step] = converter.convert(used, chunk)
            for k, cells in written.items():
                cells += "".join(f"{row[k]}\n" for row in split).encode()
            progress.update(len(chunk))
    lines = np.frombuffer(rows.numbers, np.intc)
    labels = {k: Texts.split(cells)[:-1] for k, cells in written.items()}
    timeline = trace([(unit, labels[k]) for unit, k in choice.times], lines)
    notes = (*layout.notes, *choice.notes)
    table = Table(values, lines, titles, notes, timeline.newest_first, timeline.disorder)
    if options.columns is None:
        check_wide_form(table, timeline)
    # A user who names the last line has said where the table ends.
    if options.lines[1] is None:
        keys = [labels[k] for k in choice.constant]
        check_one_table(table, timeline, texts, bool(layout.header), keys)
    return table


def _decimal(
    layout: Layout, sample: Sequence[Sequence[str]], choice: Choice, options: Options
) -> str:
    lines = [row.number for row in layout.rows[:SAMPLE]]
    columns = [["" if row[k] in options.missing else row[k] for row in sample] for k in choice.used]
    if layout.delimiter == "," and not (layout.header or options.delimiter or options.columns):
        check_uncut(columns, lines)
    usual = usual_decimal(layout.delimiter, layout.rows[0].text)
    return options.decimal or find_decimal(columns, lines, usual)


def _check_left_out(rows: Sequence[Line], split: Sequence[Sequence[str]], choice: Choice) -> None:
    """A column that was left out for its first rows must stay what it seemed."""
    for row, cells in zip(rows, split, strict=True):
        undated = "has no date or number here, as in a header or a row of totals"
        faults = [(k, undated) for k in choice.filled if is_missing(cells[k])]
        faults += [(k, "is empty above this line") for k in choice.blank if cells[k]]
        for k, fault in faults:
            cause = f"column {k + 1} {fault}; choose the rows with --lines, or give --drop {k + 1}"
            raise LossFileError(cause, row.number)


class _Converter:
    """Turns cells into numbers, and the markers that the user named into NaN."""

    def __init__(self, decimal: str, markers: Sequence[str], titles: Sequence[str]) -> None:
        self._decimal = decimal
        self._markers = {marker.strip().lower() for marker in markers}
        self._titles = titles
        plain = f"0123456789eE+-{decimal}\n"
        self._without_plain = str.maketrans("", "", plain)

    def convert(self, cells: list[str], rows: Sequence[Line]) -> NDArray[np.float64]:
        width = len(self._titles)
        values = self._plain(cells)
        if values is None:
            values = np.array(
                [
                    self._cell(cell, rows[k // width].number, self._titles[k % width])
                    for k, cell in enumerate(cells)
                ]
            )
        return values.reshape(-1, width)

    def _plain(self, cells: list[str]) -> NDArray[np.float64] | None:
        """The fast path. Python's float reads 1_0 and nan too, so the characters are checked."""
        joined = "\n".join(cells)
        if joined.translate(self._without_plain):
            return None
        try:
            return np.array(joined.replace(self._decimal, ".").split("\n"), dtype=np.float64)
        except ValueError:
            return None

    def _cell(self, cell: str, line: int, column: str) -> float:
        if cell.lower() in self._markers:
            return math.nan
        if (value := number(cell, self._decimal)) is not None:
            return value
        if is_missing(cell):
            cause = advice(cell)
        elif kind(cell) is Kind.NUMBER:
            cause = (
                f"{quoted(cell)} does not fit the decimal mark {self._decimal!r}; use one mark "
                "throughout, and name it with --decimal"
            )
        else:
            cause = f"{quoted(cell)} is not a number; mend it, name it with --missing, {WAYS_OUT}"
        raise LossFileError(f"{column}: {cause}", line)
