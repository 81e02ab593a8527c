"""How a file separates its cells, and which decimal mark it uses."""

import csv
import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import mode

from scftpl.lossfile.cells import Kind, is_integer, kind, number
from scftpl.lossfile.lines import Line, Lines, Texts
from scftpl.lossfile.request import LossFileError, Options, quoted

# The delimiter, the decimal mark and the role of each column are judged on this many rows.
SAMPLE = 500

SPACES = " "
ONE_COLUMN = "\n"
# In order of preference: a file with semicolons or tabs may have commas inside its numbers.
_DELIMITERS = ("\t", ";", "|", ",", SPACES)

_OPENS_A_CELL = re.compile(r'(?:^|[,;\t|])"[^"]*(?:""[^"]*)*$')
_CLOSES_A_CELL = re.compile(r'[^"]*(?:""[^"]*)*"(?:[,;\t|]|$)')
_MOST_LINES_A_ROW = 20
_REMARK = re.compile(r"^(\s*[-+.0-9][^#\"]*?)\s+# .*")


def records(texts: Texts, wanted: Callable[[str], object]) -> Lines:
    """The lines without a remark at their end, and joined where a quoted cell holds a break."""
    edited: dict[int, str] = {}
    lines, resume = Lines(texts, edited), 0
    for k, written in enumerate(texts):
        if k < resume:
            continue
        text = _REMARK.sub(r"\1", written) if "# " in written else written
        if text.count('"') % 2 and _OPENS_A_CELL.search(text):
            joined = text
            for stop, more in enumerate(texts[k + 1 : k + _MOST_LINES_A_ROW], k + 2):
                if '"' in more and not _CLOSES_A_CELL.match(more):
                    break
                joined += " " + more
                if joined.count('"') % 2 == 0:
                    text, resume = joined, stop
                    break
        if wanted(text):
            lines.numbers.append(k + 1)
            if text != written:
                edited[k + 1] = text
    return lines


def split(line: Line, delimiter: str) -> list[str]:
    text = " ".join(line.text.split()) if delimiter == SPACES else line.text
    if '"' not in text:
        return [cell.strip() for cell in text.split(delimiter)]
    if delimiter == ONE_COLUMN:
        return [text.strip().strip('"').strip()]
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise LossFileError(
            f"the quotes on this line do not pair up ({error})", line.number
        ) from None
    return [cell.strip() for cell in cells]


def trimmed(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet pads a row with."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def commonest_width(rows: Sequence[Line], delimiter: str) -> int:
    """The commonest number of cells; of two as common, the one that comes first."""
    return mode(len(trimmed(split(row, delimiter))) or 1 for row in rows[:SAMPLE])


def find_delimiter(sample: Sequence[Line], options: Options) -> str:
    if options.delimiter:
        return options.delimiter
    scores = {delimiter: _score(sample, delimiter) for delimiter in _DELIMITERS}
    delimiter = max(scores, key=scores.__getitem__)
    whole = [line for line in sample if kind(split(line, ONE_COLUMN)[0]) is Kind.NUMBER]
    cut = [line for line in sample if _is_row(split(line, delimiter))]
    in_numbers = delimiter == "," or (delimiter == SPACES and set(cut) & set(whole))
    if len(whole) >= len(cut) and not in_numbers:
        return ONE_COLUMN if whole else delimiter
    if len(set(cut) - set(whole)) > len(whole) // 20:
        return delimiter
    if not set(cut) & set(whole):
        return ONE_COLUMN if whole else ","
    return _one_column_or_several(sample, whole, delimiter, options)


def _is_row(cells: list[str]) -> bool:
    return len(cells) > 1 and any(kind(cell) is Kind.NUMBER for cell in cells)


def _score(sample: Sequence[Line], delimiter: str) -> tuple[int, int, int]:
    """Rows of numbers and dates alone, then rows with words too, then any row with a number."""
    rows = [cells for line in sample if _is_row(cells := split(line, delimiter))]
    kinds = [set(map(kind, cells[:50])) for cells in rows]
    # Prose splits well at spaces, so words speak for the other delimiters only.
    wordy = sum(Kind.GARBLED not in row for row in kinds) if delimiter != SPACES else 0
    clean = sum(not row & {Kind.GARBLED, Kind.WORD} for row in kinds)
    return max(clean, wordy), clean, len(rows)


def _one_column_or_several(
    sample: Sequence[Line], whole: Sequence[Line], delimiter: str, options: Options
) -> str:
    """Every row, such as 0,25 or 1 234, is both one number and several."""
    above = [line for line in sample if line.number < whole[0].number]
    if above and len(split(above[-1], delimiter)) == len(split(whole[0], delimiter)) > 1:
        return delimiter
    if options.decimal:
        return ONE_COLUMN if options.decimal == "," else delimiter
    texts = [line.text.strip() for line in whole]
    # No program writes an integer as -0 or 05.
    if any(re.search(r"^[-−]0,|[, ]0[0-9]", text) for text in texts):
        return ONE_COLUMN
    small = all(re.fullmatch(r"-?[0-9]+[, ][0-9]", text) for text in texts)
    fractions = all(text.startswith("0,") for text in texts) and set(texts) - {"0,0", "0,1"}
    if small and not fractions and not above:
        return delimiter
    line = next(line for line in whole if delimiter in line.text.strip())
    name = "space" if delimiter == SPACES else "comma"
    raise LossFileError(
        f"{quoted(line.text)} may be one number or several; say which with --delimiter none "
        f"or --delimiter {name}",
        line.number,
    )


def check_uncut(columns: Sequence[Sequence[str]], lines: Sequence[int]) -> None:
    """Unquoted, 0,25 or 1,025.5 falls into two cells of a file that commas separate."""
    for left, right in pairwise(columns):
        if not all(map(is_integer, left)) or not all(cell[:1].isdigit() for cell in right):
            continue
        fractions = set(left) == {"0", "-0"} or (set(left) == {"0"} and len(set(right)) > 4)
        for line, whole, rest in zip(lines, left, right, strict=True):
            if re.match(r"0[0-9]", rest) or (fractions and is_integer(rest) and int(rest) > 1):
                raise LossFileError(
                    f"{quoted(f'{whole},{rest}')} seems to be one number, cut at its comma; save "
                    "the file with semicolons or quotes, or take it as two with --delimiter comma",
                    line,
                )


def find_decimal(columns: Sequence[Sequence[str]], lines: Sequence[int], usual: str | None) -> str:
    """The first cell that only one mark can read decides, and else the `usual` mark, if any."""
    doubtful: dict[str, tuple[int, str]] = {}
    for line, *cells in zip(lines, *columns, strict=True):
        for cell in cells:
            point, comma = number(cell, "."), number(cell, ",")
            if (point is None) != (comma is None):
                return "." if comma is None else ","
            if point != comma:
                doubtful.setdefault("." if "." in cell else ",", (line, cell))
    for mark, (line, cell) in doubtful.items():
        if mark != usual or any(_passes_a_thousand(cells, mark) for cells in columns):
            raise LossFileError(
                f"in {quoted(cell)} the {mark!r} may mark decimals or thousands; name the "
                "decimal mark with --decimal point or --decimal comma",
                line,
            )
    return usual or "."


def usual_decimal(delimiter: str, first_row: str) -> str | None:
    """The mark to assume for 1.234 or 1,234, or None if the file points both ways."""
    # Semicolons are what spreadsheets fall back on where the comma is the decimal mark.
    if delimiter == ";":
        return ","
    german_date = re.search(r"\b\d\d?\.\d\d?\.\d{4}\b", first_row)
    return None if german_date and delimiter != "," else "."


def _passes_a_thousand(cells: Sequence[str], mark: str) -> bool:
    """998 beside 1.002 is hardly a fall to a thousandth."""
    marked = [abs(number(cell, mark) or 0) for cell in cells if mark in cell]
    bare = [abs(int(cell)) for cell in cells if is_integer(cell)]
    return bool(marked and bare) and 100 <= max(bare) > 20 * min(marked)
