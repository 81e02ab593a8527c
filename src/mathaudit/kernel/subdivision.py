"""Branch and bound: cover a box with cells on each of which an enclosure shows the sign."""

from collections.abc import Callable
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpq

from mathaudit.kernel.balls import signs_of, taylor, taylor_model, value
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.intervals import interval, to_fmpq
from mathaudit.kernel.terms import Term, Unsupported, num
from mathaudit.kernel.work import METER

Cell = dict[str, tuple[fmpq, fmpq]]
Point = dict[str, fmpq]
_ORDER = 14
_MAX_BITS = 2048
_FINEST = 40


class Stuck(Unsupported):
    """The goal is false or very tight near a point."""

    def __init__(self, point: Point, cells: int) -> None:
        super().__init__("subdivision does not end")
        self.point, self.cells = point, cells


class Cover(NamedTuple):
    """The goal holds on the whole region if it does at a few points, given as goals."""

    cells: int
    points: list[Goal]


class _Enclosure(NamedTuple):
    """On a cell, the term is positive if `least` is. The others hold its derivatives, scaled."""

    least: arb
    slopes: dict[str, arb]
    bends: dict[str, arb]


def _ball(ends: tuple[fmpq, fmpq]) -> arb:
    return arb(ends[0]).union(arb(ends[1]))


def _middle(cell: Cell) -> Point:
    return {name: (low + high) / 2 for name, (low, high) in cell.items()}


def _region(cell: Cell) -> Region:
    return Region(tuple((n, Range(num(a), num(b), False, False)) for n, (a, b) in cell.items()))


def _taylor_form(term: Term, cell: Cell, name: str) -> _Enclosure:
    """By Taylor's theorem with Lagrange's remainder."""
    centre = {n: arb(x) for n, x in _middle(cell).items()}
    radius = arb((cell[name][1] - cell[name][0]) / 2)
    at_centre, wide = taylor_model(term, centre, name, radius, _ORDER + 1)
    least = wide[0] if wide[0] > 0 else _least(arb_poly([*at_centre[:-1], wide[-1]]), radius)
    return _Enclosure(least, {name: wide[1]}, {})


def _least(model: arb_poly, radius: arb) -> arb:
    """A positive lower bound within the radius of 0, or else an enclosure.

    Halving the polynomial costs far less than making a new one for each half.
    """
    pending, least, whole = [(model, radius)], [], model(radius.union(-radius))
    if not (model(radius) > 0 and model(-radius) > 0):
        return whole
    while pending:
        piece, reach = pending.pop()
        METER.ticks += 40
        if (values := piece(reach.union(-reach))) > 0:
            least.append(values)
        elif not piece[0] > 0 or reach * _FINEST < radius:
            return whole
        else:
            pending += [(piece(arb_poly([side * reach / 2, 1])), reach / 2) for side in (1, -1)]
    return min(values.lower() for values in least)


def _mean_value_form(term: Term, cell: Cell, wide: list[str]) -> _Enclosure:
    balls = {name: _ball(ends) for name, ends in cell.items()}
    centre = {name: arb(x) for name, x in _middle(cell).items()}
    rows = {name: taylor(term, balls, name, 3) for name in wide}
    total = value(term, centre) + sum(rows[n][1] * (balls[n] - centre[n]) for n in wide)
    return _Enclosure(total, *({name: row[k] for name, row in rows.items()} for k in (1, 2)))


def _signs_on(term: Term, cell: Cell, bits: int) -> int:
    with ctx.workprec(bits):
        signs = signs_of(value(term, {name: _ball(ends) for name, ends in cell.items()}))
    return interval(term, _region(cell)).signs if signs == ANY else signs


def _split(cell: Cell, name: str, integer: bool) -> list[Cell]:
    low, high = cell[name]
    cut = (low + high) / 2
    small, large = sorted((abs(low), abs(high)))
    if low * high > 0 and large > 16 * small:
        # Ranges that span many orders of magnitude are halved in the exponent.
        cut = (low if low > 0 else high) * 2 ** ((large / small).floor().bit_length() // 2)
    cut = fmpq(cut.floor()) if integer else cut
    return [{**cell, name: (cut + int(integer), high)}, {**cell, name: (low, cut)}]


def _box(region: Region) -> Cell:
    cell = {}
    for name, extent in region.ranges:
        require(extent.low and extent.high, "subdivision needs a bounded box")
        assert extent.low
        assert extent.high
        low, high = interval(extent.low, Region()).low, interval(extent.high, Region()).high
        require(not isinstance(low, float) and not isinstance(high, float) and low <= high)
        cell[name] = to_fmpq(low), to_fmpq(high)
        if extent.integer:
            cell[name] = fmpq(cell[name][0].ceil()), fmpq(cell[name][1].floor())
    return cell


def _precision(term: Term, point: Point, bits: int) -> tuple[int, int]:
    """Enough bits to see the value at a point, and the signs it may have."""
    while True:
        with ctx.workprec(bits):
            ball = value(term, {name: arb(x) for name, x in point.items()})
        if ball.rel_accuracy_bits() > 30 or bits >= _MAX_BITS:
            return bits, signs_of(ball)
        bits *= 2


def cover(goal: Goal, most: int, spend: Callable[[int], None]) -> Cover:
    term, _, region = goal
    whole = _box(region)
    pending, points, count = [(whole, region.facts, goal.signs, 128, 0)], [], 0
    while pending:
        cell, binding, wanted, bits, depth = pending.pop()
        spend(2 + term.size * len(cell) * (1 + bits // 512) // 8)
        count += 1
        facts = [(_signs_on(fact, cell, bits), signs) for fact, signs in binding]
        if any(not found & signs for found, signs in facts):
            continue
        middle, wide = _middle(cell), [name for name, (a, b) in cell.items() if a < b]
        needed, signs = _precision(term, middle, bits)
        bits = bits if signs & NIL else needed
        if not wide:
            if signs != POSITIVE:
                values = {name: num(x) for name, x in middle.items()}
                there = Region((), binding).substituted(values)
                points.append(goal_of(substitute(term, values), wanted, there))
            continue
        inside = all(not found & ~signs for found, signs in facts)
        real = not any(region.range(name).integer for name in wide)
        if count > most or depth > 260 or (signs == NEGATIVE and inside and real):
            raise Stuck(middle, count)
        with ctx.workprec(bits):
            total, slopes, bends = (
                _mean_value_form(term, cell, wide) if wide[1:] else _taylor_form(term, cell, *wide)
            )
            # Intervals are slower than balls, but better on wide cells and at singular points.
            rough = depth % 4 == 0 or not total.is_finite()
            if total > 0 or (rough and not interval(term, _region(cell)).signs & NONPOSITIVE):
                continue
            # Where the term is monotone or concave, its least value is on a face, in the region or
            # not. A negative least value does not keep the term from zero elsewhere.
            face = {n: (cell[n][g < 0],) * 2 for n, g in slopes.items() if abs(g) > 0}
            concave = [n for n, bend in bends.items() if bend <= 0][:1]
            faces = [face] if face else [{n: (end, end)} for n in concave for end in cell[n]]
            if faces and inside:
                pending += [(cell | f, (), wanted & NONNEGATIVE, bits, depth) for f in faces]
                continue
        name = _widest(cell, whole, slopes)
        parts = _split(cell, name, region.range(name).integer)
        pending += [(part, binding, wanted, bits, depth + 1) for part in parts]
    return Cover(count, points)


def _widest(cell: Cell, whole: Cell, slopes: dict[str, arb]) -> str:
    def share(name: str) -> fmpq:
        return (cell[name][1] - cell[name][0]) / (whole[name][1] - whole[name][0])

    def sway(name: str) -> arb:
        return (abs(slopes[name]).upper() * (cell[name][1] - cell[name][0])).mid()

    # The variable that moves the term most, unless another has been left far behind.
    widest = max(slopes, key=share)
    if not all(slope.is_finite() for slope in slopes.values()):
        return widest
    return max((name for name in slopes if share(name) * 64 > share(widest)), key=sway)
