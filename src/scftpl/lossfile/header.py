"""Finding the lines that name a table's columns, be the names words or numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import mode

from scftpl.lossfile.cells import Kind, is_integer, kind, lone_number
from scftpl.lossfile.dialect import SAMPLE, SPACES, commonest_width, split, trimmed
from scftpl.lossfile.labels import is_index_name
from scftpl.lossfile.lines import Line, Lines
from scftpl.lossfile.request import LossFileError, quoted

_MOST_LINES = 4
_RULE = re.compile(r"[-=+|: ]*[-=]{3}[-=+|: ]*")
# A whole number this far outside the fractions below it is hardly one of them.
_FAR = 3


def take_header(
    above: Sequence[Line], rows: Lines, delimiter: str, stated: bool | None
) -> list[Line]:
    """The header's lines, the main one first. Any that are numbers are taken out of `rows`."""
    if stated is False:
        return []
    width = commonest_width(rows, delimiter)
    above = [line for line in above if not _RULE.fullmatch(line.text)]
    near = [_uncommented(line) for line in reversed(above[-_MOST_LINES:])]
    lines = [line for line in near if len(trimmed(split(line, delimiter))) == width]
    # The levels of a header touch, and one column needs no levels.
    lines = [line for k, line in enumerate(lines) if line.number == lines[0].number - k]
    del lines[_MOST_LINES if width > 1 else 1 :]
    sample = [trimmed(split(row, delimiter)) or [""] for row in rows[:SAMPLE]]
    names = split(lines[0], delimiter) if lines else None
    numeric = _levels_beside_an_index(sample, names)
    if not numeric and (names is None or _needs_a_second_level(names, sample)):
        numeric = int(stated or _is_numeric_header(sample, rows[0], names is not None))
    if numeric and sample[0][0] and not all(map(is_integer, sample[:2][-1])):
        _check_unrepeated(rows)
    lines = [*(rows.pop(0) for _ in range(numeric)), *lines]
    if not lines:
        return _uneven_header(above, near, sample, len(split(rows[0], delimiter)), delimiter)
    # Below the levels of its header, pandas names the index on a line of its own.
    last = near[0] if near and near[0].number > lines[0].number else None
    if last and len(split(last, delimiter)) >= width:
        lines.append(last)
    return lines


def _check_unrepeated(rows: Sequence[Line]) -> None:
    """Where files were joined, a header of numbers comes again among the rows."""
    header = rows[0].text
    for before, row in pairwise(rows):
        if row.text == header:
            raise LossFileError(
                "the header comes again here, as above a second table; remove it, or choose the "
                f"first table with --lines {rows[0].number}-{before.number}",
                row.number,
            )


def _uncommented(line: Line) -> Line:
    return Line(line.number, re.sub(r"^\s*(?:#|//)+\s*", "", line.text))


def _is_an_index(cells: Sequence[str]) -> bool:
    """Dates, names, or whole numbers that all differ."""
    kinds = set(map(kind, cells))
    if Kind.NUMBER in kinds:
        return all(map(is_integer, cells)) and len(set(cells)) == len(cells)
    return bool(cells) and Kind.MISSING not in kinds


def _levels_beside_an_index(sample: Sequence[Sequence[str]], names: Sequence[str] | None) -> int:
    """How many rows are header because the cell above the index is empty, or names the index."""
    if names is not None and names[0]:
        return 0
    for count, cells in enumerate(sample[: _MOST_LINES + 1]):
        if cells[0] and not (count == 0 and names is None and _heads_row_names(cells)):
            numbers = [cell for row in sample[:count] for cell in row[1:] if cell]
            firsts = [row[0] for row in sample[count:] if row[0]]
            numbered = all(map(is_integer, firsts))
            if not all(map(is_integer, numbers)):
                # Fractions beside no date may be a round that has lost its date.
                return (
                    count
                    if numbered and firsts[:2] in (["0", "1"], ["1", "2"]) and _is_an_index(firsts)
                    else 0
                )
            # Joined files repeat their index, and 0, 1, 0 is no index but data.
            return count if _is_an_index(firsts) or (numbered and _count_up(firsts[:3])) else 0
    return 0


def _heads_row_names(cells: Sequence[str]) -> bool:
    """As in Country,2019,2020,2021."""
    if kind(cells[0]) is not Kind.WORD or len(cells) < 3 or not all(map(is_integer, cells[1:])):
        return False
    return _count_up(cells[1:]) and (int(cells[1]) > 1000 or is_index_name(cells[0]))


def _needs_a_second_level(names: Sequence[str], sample: Sequence[Sequence[str]]) -> bool:
    return len(set(trimmed(list(names)))) < len(sample[0]) and _alone_whole(sample)


def _alone_whole(sample: Sequence[Sequence[str]]) -> bool:
    """Whether the first row is whole numbers, over rows that hardly have any."""
    below = [is_integer(cell) for row in sample[1:] for cell in row if cell not in ("", "0")]
    names = [cell for cell in sample[0] if cell]
    return bool(names) and all(map(is_integer, names)) and 10 * sum(below) < len(below)


def _count_up(names: Sequence[str]) -> bool:
    return all(int(b) - int(a) == 1 for a, b in pairwise(names))


def _is_numeric_header(sample: Sequence[Sequence[str]], line: Line, second_level: bool) -> bool:
    """pandas calls unnamed columns 0, 1, 2, and other tables are headed by years or codes."""
    names = [cell for cell in sample[0] if cell]
    if len(sample) < 2 or not names or not all(map(is_integer, names)):
        return False
    start, counted = int(names[0]), _count_up(names)
    alone = not any(is_integer(cell) for row in sample[1:] for cell in row)
    if counted and len(names) > 2 and start in (0, 1) and alone:
        return True
    if (
        (counted and ((len(names) > 2 and start >= 0) or (start in (0, 1) and alone)))
        or (second_level and len(set(names)) > 1)
        or (_alone_whole(sample) and _stands_apart(sample))
    ):
        raise LossFileError(
            f"{quoted(line.text)} may be a header or the first round; say which with "
            "--header yes or --header no",
            line.number,
        )
    return False


def _stands_apart(sample: Sequence[Sequence[str]]) -> bool:
    for name, *cells in zip(*sample, strict=False):
        sizes = [abs(lone_number(cell) or 0) for cell in cells]
        if name and len(sizes) > 2 and int(name) > max(9, _FAR * max(sizes)):
            return True
    return False


def _uneven_header(
    above: Sequence[Line],
    near: Sequence[Line],
    sample: Sequence[Sequence[str]],
    padded_width: int,
    delimiter: str,
) -> list[Line]:
    """The line above the rows, if it is a header although it has another number of cells."""
    cells = split(near[0], delimiter) if near else []
    count, width = len(trimmed(cells)), mode(map(len, sample))
    firsts = [row[0] for row in sample]
    numbered = all(map(is_integer, firsts))
    if near and count == width - 1:
        if all(kind(cell) is not Kind.NUMBER for cell in firsts) and any(firsts):
            return [near[0]]
        # R quotes its names, which tells them from the words of a title.
        if numbered and delimiter == SPACES and near[0].text.count('"') == 2 * count:
            return [near[0]]
    if count < 2 or delimiter == SPACES or near[0] != above[-1]:
        return []
    if padded_width >= count > width or (count == width - 1 == len(cells) and numbered):
        return [near[0]]
    raise LossFileError(
        f"the header has {count} names but the rows have {width} cell(s); mend it, or give "
        "--header no if this line is a title",
        near[0].number,
    )
