"""Finding the one table in a text file: its rows, its header, and the text around it."""

import math
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

from scftpl.lossfile.cells import SHEET_ERROR, Kind, is_integer, is_summary, kind
from scftpl.lossfile.dialect import (
    SAMPLE,
    SPACES,
    commonest_width,
    find_delimiter,
    records,
    split,
    trimmed,
)
from scftpl.lossfile.header import take_header
from scftpl.lossfile.labels import is_index_name
from scftpl.lossfile.lines import Line, Lines, Texts
from scftpl.lossfile.request import LossFileError, Options, quoted, spans

# A lone "" is how pandas writes a missing value in a table of one column.
_EMPTY = re.compile(r'(?!""$)[\s,;|"]*')
_COMMENT = re.compile(rf"\s*(?:(?!{SHEET_ERROR}[,;\t|]|(?!##){SHEET_ERROR}(?: |$))#|//)")
_NEARLY_A_NUMBER = re.compile(r"\D{0,8}\d*[.,]\d+\D{0,8}")
_COMMON_FACTOR = re.compile(r"\s*1\.0+e[-+]\d+ \*\s*")
_TEXT = (Kind.WORD, Kind.GARBLED)


@dataclass(frozen=True)
class Layout:
    """`header` has the names on each line of the header, the main line first."""

    rows: Lines
    delimiter: str
    width: int
    header: list[list[str]]
    notes: list[str]

    def cells(self, row: Line) -> list[str]:
        cells = split(row, self.delimiter)
        if len(cells) == self.width:
            return cells
        if len(cells) > self.width and not any(cells[self.width :]):
            return cells[: self.width]
        raise LossFileError(
            f"this row has {len(trimmed(cells))} cell(s) where the table has {self.width}; mend "
            "it, or choose the rows with --lines FIRST-LAST",
            row.number,
        )


@dataclass
class _Block:
    """Rows of numbers, and the lines of text before them."""

    rows: Lines
    above: list[Line] = field(default_factory=list)

    def start_at(self, first: int) -> None:
        """Forget the rows above line `first`, but not a header of numbers beside an index."""
        top = self.rows[0]
        if top.number < first and not self.above and re.fullmatch(r"(?:[,;\t]\d+)+", top.text):
            self.above = [top]
        self.rows = self.rows[bisect_left(self.rows.numbers, first) :]


def find_layout(texts: Texts, options: Options) -> Layout:
    first, last = options.lines
    lines = records(texts[:last], lambda text: not _EMPTY.fullmatch(text))
    sample = list(islice(_between(lines, first), SAMPLE))
    for line in sample[:2]:
        if _COMMON_FACTOR.fullmatch(line.text):
            cause = "this factor multiplies the whole table; save the numbers with writematrix"
            raise LossFileError(cause, line.number)
    delimiter = find_delimiter(sample, options)
    reader = _Reader(delimiter, sample, options.missing)
    *blocks, end = reader.blocks(lines)
    for block in blocks:
        block.start_at(first)
    block = reader.only_table([block for block in blocks if block.rows], options)
    footer = end.above if block is blocks[-1] else []
    reader.check_ends([line for line in block.above if line.number >= first], block.rows, footer)
    if last is None:
        reader.drop_summaries(block.rows)
    heading = take_header(block.above, block.rows, delimiter, options.header)
    if not block.rows:
        raise LossFileError("there is a header but no row of numbers")
    header = [split(line, delimiter) for line in heading]
    width = max([reader.width(block.rows), *(len(trimmed(names)) for names in header)])
    # R leaves out the header cell above its row names.
    header = [["", *names] if len(names) == width - 1 else names[:width] for names in header]
    start, stop = block.rows[0].number, block.rows[-1].number
    named = sorted(line.number for line in heading)
    outside = chain(_between(lines, first, start), _between(lines, stop + 1))
    skipped = [line for line in outside if line.number not in named]
    notes = []
    if len(named) == 1:
        notes.append(f"line {named[0]} is the header")
    elif named:
        notes.append(f"lines {', '.join(map(str, named))} are the header")
    if skipped:
        example = f"line {skipped[0].number}: {quoted(skipped[0].text.strip())}"
        notes.append(f"skipped {len(skipped)} line(s) of text, such as {example}")
    if gaps := stop - start + 1 - len(block.rows):
        after = next(a for a, b in pairwise(block.rows.numbers) if b > a + 1)
        notes.append(
            f"skipped {gaps} empty or comment line(s) between the rows; if the table ends at the "
            f"first, give --lines {start}-{after}"
        )
    return Layout(block.rows, delimiter, width, header, notes)


def _between(lines: Lines, start: int, stop: float = math.inf) -> Iterator[Line]:
    """The lines from number `start` up to `stop`, but for the comments."""
    part = lines[bisect_left(lines.numbers, start) : bisect_left(lines.numbers, stop)]
    return (line for line in part if not _COMMENT.match(line.text))


class _Reader:
    """Tells rows of numbers from text by the look of the file's typical row."""

    def __init__(self, delimiter: str, sample: Sequence[Line], markers: Sequence[str]) -> None:
        self._delimiter = delimiter
        self._markers = {marker.lower() for marker in markers if kind(marker) in _TEXT}
        rows = [line for line in sample if Kind.NUMBER in map(kind, self._cells(line))]
        self._width = self.width(rows) if rows else 0
        starts = Counter(self._start(row) for row in reversed(rows))
        self._first = max(starts, key=lambda k: (starts[k], k not in _TEXT), default=Kind.NUMBER)

    def _cells(self, line: Line) -> list[str]:
        return split(line, self._delimiter)

    def _start(self, line: Line) -> Kind:
        return kind(next(filter(None, self._cells(line)), ""))

    def width(self, rows: Sequence[Line]) -> int:
        return commonest_width(rows, self._delimiter)

    def _is_row(self, line: Line) -> bool:
        cells = self._cells(line)
        if self._markers:
            cells = ["NA" if cell.lower() in self._markers else cell for cell in cells]
        start = kind(next(filter(None, cells), ""))
        if start is Kind.WORD and self._first not in _TEXT:
            return False
        if self._delimiter == SPACES and self._first not in _TEXT:
            words = sum(kind(cell) is Kind.WORD for cell in cells[:6])
            if words and len(cells) != self._width:
                return False
        if start is Kind.NUMBER or Kind.NUMBER in map(kind, cells):
            return True
        if start is self._first is Kind.DATE and len(trimmed(cells)) == self._width > 1:
            return True
        if self._first is Kind.DATE and not cells[0] and start is Kind.MISSING:
            return False  # units, such as a dash for each column
        # A row whose values are all missing is still a row; a date alone on a line is a title.
        rest = {kind(cell) for cell in cells[1:]}
        expected = start in (Kind.MISSING, self._first) and len(cells) >= self._width
        return expected and rest <= {Kind.MISSING} and (start not in _TEXT or any(cells[1:]))

    def blocks(self, lines: Lines) -> list[_Block]:
        """The last block has no rows: it holds the text below the last table."""
        blocks = [_Block(lines.like())]
        for line in lines:
            if _COMMENT.match(line.text):
                # NumPy writes its header as a comment.
                if not blocks[-1].rows and len(blocks) == 1:
                    blocks[-1].above.append(line)
            elif self._is_row(line):
                blocks[-1].rows.append(line)
            elif blocks[-1].rows:
                blocks.append(_Block(lines.like(), [line]))
            else:
                blocks[-1].above.append(line)
        return [*blocks, _Block(lines.like())] if blocks[-1].rows else blocks

    def only_table(self, blocks: list[_Block], options: Options) -> _Block:
        if not blocks:
            where = "on the chosen --lines" if options.lines != Options.lines else "in this file"
            raise LossFileError(f"there is no row of numbers {where}")
        # A title that holds a number, above the header, is no table of its own.
        while len(blocks) > 1 and self._is_title(blocks[0]):
            blocks = blocks[1:]
        if len(blocks) == 1:
            return blocks[0]
        parts = [(block.rows[0].number, block.rows[-1].number) for block in blocks]
        text = blocks[1].above[0]
        raise LossFileError(
            f"the text {quoted(text.text.strip())} interrupts the numbers: the file holds "
            f"{len(blocks)} tables, on lines {spans(parts)}. Mend the line, or choose one, as "
            f"with --lines {spans(parts[:1])}",
            text.number,
        )

    def _is_title(self, block: _Block) -> bool:
        """A short line, or the upper level of a header, which has no cell above the index."""
        if len(block.rows) > 1:
            return False
        cells = self._cells(block.rows[0])
        level = not cells[0] and self._first is Kind.DATE and all(map(is_integer, cells[1:]))
        return level or self.width(block.rows) < self._width

    def drop_summaries(self, rows: Lines) -> None:
        """Among named rows, a last one named Total is otherwise like the rest."""
        if not is_summary(self._cells(rows[0])[0]):
            while is_summary(self._cells(rows[-1])[0]):
                rows.pop()

    def check_ends(
        self, above: Sequence[Line], rows: Sequence[Line], below: Sequence[Line]
    ) -> None:
        """A damaged first or last row must not pass for a header or a footer."""
        damaged = [line for line in above if self._is_damaged_head(line, line is above[-1])]
        damaged += [line for line in below if self._is_damaged_tail(line, rows[-1])]
        if damaged:
            raise LossFileError(
                f"{quoted(self._cells(damaged[0])[0])} starts a line that looks like a row of the "
                f"table; mend it, or leave it out with --lines {rows[0].number}-{rows[-1].number}",
                damaged[0].number,
            )

    def _as_row(self, line: Line) -> list[str]:
        """The cells of a line that has the shape of a row, and none for any other."""
        cells = trimmed(self._cells(line))
        prose = self._delimiter == SPACES and list(map(kind, cells)).count(Kind.WORD) > 1
        return [] if len(cells) != self._width or _COMMENT.match(line.text) or prose else cells

    def _is_damaged_head(self, line: Line, nearest: bool) -> bool:
        if not (cells := self._as_row(line)):
            return False
        if len(cells) == 1 and _NEARLY_A_NUMBER.fullmatch(cells[0]):
            return True
        numbers = [cell for cell in cells if kind(cell) is Kind.NUMBER]
        if not nearest or (is_index_name(cells[0]) and self._first is Kind.DATE):
            return False
        # Whole numbers can name columns, beside a name for the index or among other names.
        named = is_index_name(cells[0]) or self._first is Kind.DATE or 2 * len(numbers) < len(cells)
        return not all(named and is_integer(cell) for cell in numbers)

    def _is_damaged_tail(self, line: Line, last_row: Line) -> bool:
        cut_short = self._first is Kind.DATE and re.fullmatch(r"[-/.\d]+[,;\t]?", line.text)
        if cut_short and line.number == last_row.number + 1:
            return True
        if not (cells := self._as_row(line)) or is_summary(cells[0]):
            return False
        if len(cells) == 1 and _NEARLY_A_NUMBER.fullmatch(cells[0]):
            return True
        return bool({Kind.NUMBER, Kind.GARBLED} & set(map(kind, cells)))
