"""Branch and bound: cover a box with cells on each of which an enclosure shows the sign."""

from collections.abc import Callable
from typing import NamedTuple

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import signs_of, taylor, taylor_model, value, whole_power
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import (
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

Cell = dict[str, tuple[fmpq, fmpq]]
Point = dict[str, fmpq]
_ORDER = 10
_MAX_BITS = 2048


class Stuck(Unsupported):
    """The goal is false or very tight near a point."""

    def __init__(self, point: Point, cells: int) -> None:
        super().__init__("subdivision does not end")
        self.point, self.cells = point, cells


class Cover(NamedTuple):
    """The goal holds on the whole region if it does at a few points, given as goals."""

    cells: int
    points: list[Goal]


def _ball(ends: tuple[fmpq, fmpq]) -> arb:
    return arb(ends[0]).union(arb(ends[1]))


def _middle(cell: Cell) -> Point:
    return {name: (low + high) / 2 for name, (low, high) in cell.items()}


def _region(cell: Cell) -> Region:
    return Region(tuple((n, Range(num(a), num(b), False, False)) for n, (a, b) in cell.items()))


def _taylor_form(term: Term, cell: Cell, name: str) -> tuple[arb, arb]:
    """Enclosures of the term and its slope, from Taylor's theorem with Lagrange's remainder."""
    centre = {n: arb(x) for n, x in _middle(cell).items()}
    radius = arb((cell[name][1] - cell[name][0]) / 2)
    at_centre, wide = taylor_model(term, centre, name, radius, _ORDER + 1)
    offsets = [whole_power(radius, k) for k in range(1, _ORDER + 1)]
    offsets = [arb(1), *(h.union(0 if k % 2 else -h) for k, h in enumerate(offsets))]
    total = sum(c * h for c, h in zip([*at_centre[:-1], wide[-1]], offsets, strict=True))
    return (wide[0] if wide[0] > 0 else total), wide[1]


def _mean_value_form(term: Term, cell: Cell, wide: list[str]) -> tuple[arb, dict[str, arb]]:
    balls = {name: _ball(ends) for name, ends in cell.items()}
    centre = {name: arb(x) for name, x in _middle(cell).items()}
    slopes = {name: taylor(term, balls, name, 2)[1] for name in wide}
    return value(term, centre) + sum(slopes[n] * (balls[n] - centre[n]) for n in wide), slopes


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
        facts = [(interval(fact, _region(cell)).signs, signs) for fact, signs in binding]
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
            if len(wide) == 1:
                total, slope = _taylor_form(term, cell, wide[0])
                slopes = {wide[0]: slope}
            else:
                total, slopes = _mean_value_form(term, cell, wide)
            # Intervals are slower than balls, but better on wide cells and at singular points.
            rough = depth % 4 == 0 or not total.is_finite()
            if total > 0 or (rough and not interval(term, _region(cell)).signs & NONPOSITIVE):
                continue
            # Where the term is monotone, its least value is on a face, in the region or not.
            # A negative least value does not keep the term from zero elsewhere.
            face = {n: (cell[n][g < 0],) * 2 for n, g in slopes.items() if abs(g) > 0}
            if face and inside:
                pending.append(({**cell, **face}, (), wanted & NONNEGATIVE, bits, depth))
                continue
        name = _widest(cell, whole, slopes)
        parts = _split(cell, name, region.range(name).integer)
        pending += [(part, binding, wanted, bits, depth + 1) for part in parts]
    return Cover(count, points)


def _widest(cell: Cell, whole: Cell, slopes: dict[str, arb]) -> str:
    def share(name: str) -> fmpq:
        return (cell[name][1] - cell[name][0]) / (whole[name][1] - whole[name][0])

    return max(slopes, key=share)
