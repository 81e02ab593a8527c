"""Which way a column of dates or times runs, however they are spelled.

Only the order matters here, so no calendar is needed: each cell becomes a number that grows with
time, once for each order of year, month and day, and the steadiest reading is taken.
"""

import math
import re
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from scftpl.arguments import Array
from scftpl.lossfile.cells import MONTHS, lone_number

YEARS = (1800, 2200)

_DAY = 86_400
_YEAR = 13 * 32 * _DAY
_CLOCK = re.compile(
    r"(?<!\d)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)?(?: ?([-+])(\d\d):?(\d\d)?)?"
)
_MONTH = re.compile("|".join(rf"(?<![^\W\d])({month})(?![^\W\d])" for month in MONTHS))
_COMPACT = re.compile(r"^(\d{4})(\d\d)(\d\d)(?:[t _-](\d\d)(\d\d)(\d\d)?)?(?!\d)")
_ISO = re.compile(r"\d{4}-[01]\d-\d\d(?:[T ]\d\d:[\d:.]+(?:Z|\+00:00)?)?")
_UNKNOWN = (math.nan,) * 3


class Steps(NamedTuple):
    """The sign of each step from a row to the next, or NaN beside a cell that cannot be read."""

    signs: Array
    cyclic: bool  # Times with no day, and days with no year, start again by right.


def steps(cells: Sequence[str]) -> Steps:
    if all(lone_number(cell) is not None for cell in cells[:2]):
        return _steadiest([Steps(np.sign(np.diff(keys)), False) for keys in _numeric(cells)])
    # The fast path: ISO dates of one length, in one time zone, sort as text.
    if all(map(_ISO.fullmatch, cells)) and len(set(map(len, cells))) == 1:
        return Steps(np.fromiter(((b > a) - (b < a) for a, b in pairwise(cells)), float), False)
    readings = []
    instants = np.fromiter(chain.from_iterable(_instants(cell.lower()) for cell in cells), float)
    for keys in instants.reshape(-1, 3).T:
        gaps = np.diff(keys)
        # Years of two digits pass from 99 to 00.
        gaps[(np.abs(gaps) > 98 * _YEAR) & (np.fmax(keys[1:], keys[:-1]) > 2098 * _YEAR)] *= -1
        readings.append(Steps(np.sign(gaps), not np.any(keys > YEARS[0] * _YEAR)))
    return _steadiest(readings)


def _steadiest(readings: Sequence[Steps]) -> Steps:
    def faults(reading: Steps) -> tuple[int, int, int, bool]:
        rises, falls = int(np.sum(reading.signs > 0)), int(np.sum(reading.signs < 0))
        return int(np.isnan(reading.signs).sum()), min(rises, falls), falls, not reading.cyclic

    return min(readings, key=faults)


def _numeric(cells: Sequence[str]) -> list[Array]:
    """The numbers themselves, and as 31012024, 01312024 or 01.2024 where they allow it."""
    values = np.fromiter((math.nan if x is None else x for x in map(lone_number, cells)), float)
    values[np.isinf(values)] = np.nan
    head, year = np.divmod(values if np.any(values > 13) else np.round(values * 1e4), 1e4)
    if not np.all((YEARS[0] <= year) & (year <= YEARS[1])):
        return [values]
    return [values, 1e4 * year + head, 1e4 * year + 100 * (head % 100) + head // 100]


def _instants(text: str) -> tuple[float, ...]:
    """Seconds, roughly, if the year comes first, if the day does, and if the month does."""
    if compact := _COMPACT.match(text):
        year, month, day, hour, minute, second = compact.groups()
        time = f" {hour}:{minute}:{second or '00'}" if hour else ""
        text = f"{year}-{month}-{day}{time}{text[compact.end() :]}"
    seconds = 0.0
    if clock := _CLOCK.search(text):
        seconds, text = _seconds(clock), f"{text[: clock.start()]} {text[clock.end() :]}"
    # The last name is the month, since mar is also Tuesday.
    months = [name.lastindex or 0 for name in _MONTH.finditer(text)] if text.islower() else []
    fields = [int(digits[:18]) for digits in re.findall(r"[0-9]+", text)]
    if not (fields or months):
        return (seconds,) * 3 if clock else _UNKNOWN
    days = _with_month(fields, months[-1]) if months else _without_month(fields)
    return tuple(day + seconds for day in days)


def _seconds(clock: re.Match[str]) -> float:
    hour, minute, second, half, sign, zone_hour, zone_minute = clock.groups("0")
    hours = int(hour) if half == "0" else int(hour) % 12 + 12 * (half == "pm")
    zone = (60 * int(zone_hour) + int(zone_minute)) * (-1 if sign == "-" else 1)
    return 60 * (60 * hours + int(minute) - zone) + float(second.replace(",", "."))


def _day(year: int | None, month: int, day: int) -> float:
    if month > 12 or day > 31:
        return math.nan
    full_year = 0 if year is None else year + 2000 * (year < 100)
    return full_year * _YEAR + (32 * month + day) * _DAY


def _with_month(fields: Sequence[int], month: int) -> tuple[float, ...]:
    match fields:
        case []:
            return (_day(None, month, 0),) * 3
        case [lone]:
            return _day(lone, month, 0), _day(None, month, lone), math.nan
        case [first, last]:
            return _day(first, month, last), _day(last, month, first), _day(last, month, first)
    return _UNKNOWN


def _without_month(fields: Sequence[int]) -> tuple[float, ...]:
    match fields:
        case [year, month, day] if year > 31:
            return (_day(year, month, day),) * 3
        case [a, b, c]:
            return _day(a, b, c), _day(c, b, a), _day(c, a, b)
        case [a, b] if max(a, b) > 999:  # a year, and its month, quarter, week or day
            return (max(a, b) * _YEAR + min(a, b) * _DAY,) * 3
        case [a, b]:
            return _day(a, b, 0), _day(None, b, a), _day(None, a, b)
        case [count]:
            return (count,) * 3
    return _UNKNOWN
