"""Choosing the columns that are coordinates, by the user's word or else by their look."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field

from scftpl.lossfile.cells import Kind, is_integer, is_summary, kind, lone_number
from scftpl.lossfile.dates import YEARS
from scftpl.lossfile.labels import Column, Label, Unit, label, odd_one_out
from scftpl.lossfile.request import LossFileError, Options, quoted

# A very wide table is judged on fewer rows, so that judging costs less than reading.
_MOST_CELLS = 50_000
_LEAST_ROWS = 30
_OTHER_CLOSES = {"adj", "adjusted", "prev", "previous", "time"}

# The names on each line of a header, the main line first.
Header = Sequence[Sequence[str]]


@dataclass
class Choice:
    """Positions count from 0. Columns that were left out must stay as their first rows were."""

    used: list[int] = field(default_factory=list)
    filled: list[int] = field(default_factory=list)
    blank: list[int] = field(default_factory=list)
    constant: list[int] = field(default_factory=list)
    times: list[tuple[Unit, int]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def title(position: int, header: Header) -> str:
    name = next(iter(_names(position, header)), "")
    return f"column {position + 1}" + (f" ({quoted(name)})" if name else "")


def _names(position: int, header: Header) -> list[str]:
    return [names[position] for names in header if position < len(names)]


def choose(sample: Sequence[Sequence[str]], header: Header, line: int, options: Options) -> Choice:
    """`sample` holds the first rows of the table, which starts on `line`."""
    enough = max(_LEAST_ROWS, _MOST_CELLS // len(sample[0]))
    columns = list(zip(*sample[:enough], strict=True))
    dropped = set(_positions(options.drop, header, len(columns)))
    wanted = _positions(options.columns, header, len(columns))
    labels = _labels(columns, header, set(wanted) - dropped)
    choice = Choice([k for k in wanted if k not in dropped], times=_times(labels))
    choice.constant = [
        k for k, found in labels.items() if found.what == "text" and len(set(columns[k])) == 1
    ]
    if not wanted:
        _sort_out(choice, {k: v for k, v in labels.items() if k not in dropped}, header)
        choice.used = [k for k in range(len(columns)) if k not in labels and k not in dropped]
        doubts = {k: found for k, found in labels.items() if not found.sure and k not in dropped}
        if doubts := doubts or _doubts_in_context(columns, header, choice, labels, dropped):
            raise _doubt(doubts, dropped, columns, header, line)
        _check_unbroken(choice, line)
        _check_upright(choice, header, line)
        if advice := _closing_advice(header, choice.used):
            choice.notes.append(f"each column is played as a coordinate, but {advice}")
    if not choice.used:
        reasons = "; ".join(choice.notes[:3]) or "all are dropped"
        raise LossFileError(f"no column is left ({reasons}); name some with --columns", line)
    return choice


def _labels(columns: Sequence[Sequence[str]], header: Header, wanted: set[int]) -> dict[int, Label]:
    """The columns that are no coordinates. Those that the user dropped may still tell the time."""
    start = next((k for k, cells in enumerate(columns) if any(cells)), 0)
    fractional = {k for k, cells in enumerate(columns) if any(map(_is_fraction, cells))}
    own = [names for row, names in enumerate(header) if not row or not names[-1]]
    labels: dict[int, Label] = {}
    for k, cells in enumerate(columns):
        names, left = _names(k, own), labels.get(k - 1)
        # pandas writes each level of an index under an empty name.
        nested = left is not None and left.what == "an unnamed index" and names[:1] == [""]
        first = k == start or (nested and k not in fractional)
        lone_integers = len(fractional) > (k in fractional)
        column = Column(cells, names, _names(k, header[1:]), first, lone_integers, left)
        if k not in wanted and (found := label(column)):
            labels[k] = found
    return labels


def _times(labels: dict[int, Label]) -> list[tuple[Unit, int]]:
    """The columns that order the rows, the coarsest first. Dates overrule row numbers."""
    ranked = sorted((found.unit, not found.sure, k) for k, found in labels.items() if found.unit)
    dated = bool(ranked) and ranked[0][0] is Unit.DATE
    return [(unit, k) for unit, _, k in ranked if not (dated and unit is Unit.ROUND and k == 0)]


def _sort_out(choice: Choice, labels: dict[int, Label], header: Header) -> None:
    for k, found in labels.items():
        if found.what == "nothing":
            choice.blank.append(k)
        else:
            choice.notes.append(f"{title(k, header)} holds {found.what} and is left out")
            choice.filled += [k] if found.unit else []


def _doubts_in_context(
    columns: Sequence[Sequence[str]],
    header: Header,
    choice: Choice,
    labels: dict[int, Label],
    dropped: set[int],
) -> dict[int, Label]:
    """Columns that look right alone, and wrong beside the others."""
    used = choice.used
    if odd := odd_one_out([columns[k] for k in used]):
        return {used[odd[0]]: odd[1]}
    if len(used) > 2 and any(map(is_summary, _names(used[-1], header))):
        rows = zip(*(columns[k] for k in used), strict=True)
        if all(map(_ends_in_its_total, rows)):
            return {used[-1]: Label("the total of the others", sure=False)}
    dated = [k for k, found in labels.items() if found.unit is Unit.DATE]
    for k in dated[1:]:
        between = any(dated[0] < j < k for j in used) and k < used[-1]
        if between and k not in dropped and columns[k] != columns[dated[0]]:
            return {k: Label("the dates of a second table, which differ", sure=False)}
    return {}


def _ends_in_its_total(row: Sequence[str]) -> bool:
    *parts, last = (lone_number(cell) or 0.0 for cell in row)
    rounding = 0.02 * sum(map(abs, parts))
    return any(abs(sum(parts) - last * count) <= rounding for count in (1, len(parts)))


def _doubt(
    doubts: dict[int, Label],
    dropped: set[int],
    columns: Sequence[Sequence[str]],
    header: Header,
    line: int,
) -> LossFileError:
    k, found = next(iter(doubts.items()))
    listing = ",".join(str(j + 1) for j in sorted({*doubts, *dropped}))
    them = "it" if len(doubts) == 1 else f"it and {len(doubts) - 1} more"
    keep = "" if found.what == "text" else ", or list the coordinates with --columns"
    examples = ", ".join(map(quoted, columns[k][:3]))
    advice = _closing_advice(header, range(len(columns)))
    return LossFileError(
        f"{title(k, header)} seems to hold {found.what} ({examples}), not a coordinate; "
        + (advice or f"leave {them} out with --drop {listing}{keep}"),
        line,
    )


def _closing_advice(header: Header, positions: Sequence[int]) -> str:
    """Open, high, low and close are four views of one price, and hardly four coordinates."""
    named = [(k, name) for k in positions for name in _names(k, header)]
    words = {(k, name): set(re.findall("[a-z]+", name.lower())) for k, name in named}
    closes = [key for key, own in words.items() if "close" in own and not own & _OTHER_CLOSES]
    if not closes or not {"open", "high", "low"} <= set().union(*words.values()):
        return ""
    plain = all(re.fullmatch(r"[\w .<>/-]+", name) for _, name in closes)
    listing = dict.fromkeys(name if plain else str(k + 1) for k, name in closes)
    return (
        "the table has open, high, low and close prices, so take the closes alone with "
        f"--columns {shlex.quote(','.join(listing))}"
    )


def _check_unbroken(choice: Choice, line: int) -> None:
    for k in choice.blank:
        if choice.used and choice.used[0] < k < choice.used[-1]:
            raise LossFileError(
                f"column {k + 1} is empty, as between two tables side by side; choose one with "
                f"--columns, or join them with --drop {k + 1}",
                line,
            )


def _check_upright(choice: Choice, header: Header, line: int) -> None:
    """Dates along the header, and none down the side, make each column a round."""
    if len(choice.used) < 3 or any(unit is Unit.DATE for unit, _ in choice.times):
        return
    names = [next(iter(_names(k, header)), "") for k in choice.used]
    years = choice.notes and all(is_integer(n) and YEARS[0] <= int(n) <= YEARS[1] for n in names)
    if years or all(kind(name) is Kind.DATE for name in names):
        raise LossFileError(
            f"the columns are named by dates ({quoted(names[0])}, {quoted(names[1])}), but a round "
            "must be a row; transpose the table, or list the coordinates with --columns",
            line,
        )


def _is_fraction(cell: str) -> bool:
    return not is_integer(cell) and kind(cell) is Kind.NUMBER


def _positions(listing: str | None, header: Header, width: int) -> list[int]:
    """Read a list such as "2-5,Gold". Digits always mean positions, whatever the header says."""
    positions: list[int] = []
    for item in map(str.strip, listing.split(",") if listing is not None else []):
        if span := re.fullmatch(r"([0-9]{1,9})(?:(-)([0-9]{1,9})?)?", item):
            low = int(span[1])
            high = int(span[3] or width) if span[2] else low
            if not 1 <= low <= high <= width:
                raise LossFileError(f"there is no column {item}: the columns are 1-{width}")
            positions += range(low - 1, high)
            continue
        named = [k for k in range(width) if item in _names(k, header)]
        # Under a header of several lines, a name such as Close stands for a group of columns.
        if not named or (len(named) > 1 and len(header) == 1):
            cause = "several columns are" if named else "no column is"
            raise LossFileError(f"{cause} named {quoted(item)}; give a position, 1-{width}")
        positions += named
    return list(dict.fromkeys(positions))
