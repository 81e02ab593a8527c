"""Looking for a point at which a goal fails. Whatever is found is confirmed elsewhere."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice, pairwise, product

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import signs_of, value
from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import ANY, NIL, NONZERO, Goal, Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.terms import ZERO, Term, Unsupported, num, subterms
from mathaudit.search.descent import Objective, descend, starts
from mathaudit.search.far_points import beyond, far_dips
from mathaudit.search.sampling import (
    BITS,
    Point,
    approximate,
    balls_at,
    contains,
    points,
    rounded,
    signs_at,
    values,
)
from mathaudit.search.scan import low_points
from mathaudit.search.solving import recognised, zeros

_JUMPS = ("sign", "floor")


def is_inside(region: Region, point: Point) -> bool:
    if not all(contains(extent, point[name]) for name, extent in region.ranges):
        return False
    with ctx.workprec(BITS):
        balls = balls_at(point)
        return not any(signs_at(fact, point, balls) & ~signs for fact, signs in region.facts)


def until_stuck(found: Iterable[Point]) -> Iterator[Point]:
    """A search may meet a number that it cannot work with, such as exp(1e6). That only ends it."""
    with suppress(Unsupported):
        yield from found


class Hunt:
    """`region` has all the statement's variables, which the goal may not."""

    def __init__(self, goal: Goal, region: Region, size: Term | None = None) -> None:
        self.term, self.signs, self.region = goal.term, goal.signs, region
        self.size = size
        self.held = self.missed = 0
        self._jumps = [part for part in subterms(self.term) if part.op in _JUMPS and part.free]
        self._unclear: list[Point] = []
        # Long formulas get fewer points, so that the work stays bounded.
        self._thrift = 1 + self.term.size // 400 + 8 * bool(self.term.nesting)

    def _signs(self, point: Point, bits: int) -> int | None:
        with ctx.workprec(bits):
            ball = value(self.term, balls_at(point))
        return signs_of(ball) if ball.is_finite() else None

    def _is_narrow(self, point: Point) -> bool:
        """A ball around 0 says that the sides agree only if it is small beside them."""
        for bits in (BITS, 8 * BITS):
            with ctx.workprec(bits):
                balls = balls_at(point)
                size = value(self.size, balls).abs_lower() if self.size else arb(0)
                if value(self.term, balls).rad() < 1e-20 * (1 + size):
                    return True
        return False

    def _is_zero(self, point: Point) -> bool:
        with suppress(Unsupported):
            return simplified(substitute(self.term, point), Region()) is ZERO
        return False

    def _fails_exactly(self, point: Point) -> bool:
        """Exact cancellation may lay bare a difference that no precision would show."""
        with suppress(Unsupported), ctx.workprec(BITS):
            exact = simplified(substitute(self.term, point), Region())
            return not signs_of(value(exact)) & self.signs
        return False

    def _is_inside(self, point: Point) -> bool:
        return is_inside(self.region, point)

    def fails_at(self, point: Point, most_bits: int = 4 * BITS) -> bool:
        bits = BITS
        while (signs := self._signs(point, bits)) in (None, ANY) and bits < most_bits:
            bits *= 4
        if signs in (None, ANY) and self._jumps:
            # No ball tells on which side of a jump a point lies that is exactly on it.
            return self._fails_exactly(point)
        if signs == ANY:
            return not self.signs & NIL and self._is_zero(point)
        return signs is not None and not signs & self.signs

    def _among(self, candidates: Iterable[Point], bits: int = 64 * BITS) -> Iterator[Point]:
        for point in candidates:
            if self._is_inside(point) and self.fails_at(point, bits // self._thrift):
                yield self._simplest(point)

    def _simplest(self, point: Point) -> Point:
        for name, x in point.items():
            if x.op == "num" and x.data.height_bits() > 10:
                for digits in (*range(1, 24), 30, 40, 60):
                    trial = {**point, name: num(rounded(x.data, digits))}
                    if trial[name] is x or (self._is_inside(trial) and self.fails_at(trial)):
                        point = trial
                        break
        return point

    def quick(self) -> Iterator[Point]:
        plain = points(self.region, 60 + 30 * min(len(self.region.ranges), 3))
        for count, point in enumerate(plain[: 20 + len(plain) // self._thrift]):
            signs = self._signs(point, BITS)
            if signs == ANY and not self.signs & NIL and count < 20 and self._thrift == 1:
                signs = self._signs(point, 32 * BITS)
            if signs == ANY:
                self._unclear.append(point)
                if not self.signs & NIL and count < 40 and self._is_zero(point):
                    yield point
                is_tight = bool(self.signs & NIL) and self._is_narrow(point)
                self.held, self.missed = self.held + is_tight, self.missed + (not is_tight)
            elif signs is None:
                self.missed += 1
            else:
                if not signs & self.signs:
                    yield self._simplest(point)
                self.held += bool(signs & self.signs)
        if self._jumps and self.term.size < 60:
            yield from self._among(self._at_jumps(), BITS)
        if len(self.region.ranges) == 1 and self.term.size < 40 and self.signs != NIL:
            yield from self._among(self._special(self._small_sums()), BITS)
            yield from self._among(self._turning_points() if not self.signs & NIL else (), BITS)

    def near(self, suspects: list[dict[str, fmpq]]) -> Iterator[Point]:
        """Where a subdivision got stuck."""
        for suspect in suspects[:10]:
            if suspect.keys() <= set(self.region.names) and (usual := points(self.region, 8)):
                point = usual[0] | {name: num(x) for name, x in suspect.items()}
                yield from self._among([point, *self._exact_near(point)])

    def deep(self) -> Iterator[Point]:
        yield from self._among(self._unclear[: 12 // self._thrift + 1])
        yield from (point for point in self._unclear[:4] if self._fails_exactly(point))
        yield from self._among(self._special(self._small_sums()) + self._turning_points(), 4 * BITS)
        yield from self._among([*self._at_jumps(), *self._written()], BITS)
        wide = [*points(self.region, 600 // self._thrift, True), *self._line()]
        for point in wide:
            bits = 32 * BITS if len(self.region.ranges) == 1 and self.signs != NIL else BITS
            if self.fails_at(point, bits // self._thrift):
                yield from self._among([point])
        yield from (
            p
            for p in beyond(self.region)
            if not self.term.nesting
            and (self.fails_at(p) or self._fails_exactly(p))
            and self._is_inside(p)
        )
        if self.signs == NIL or not self.region.ranges:
            return
        rounds = (110 if len(self.region.ranges) == 1 else 220) // self._thrift
        for objective in self._objectives():
            plain = starts(objective, self.region, points(self.region, 30), 1)
            for start in plain + starts(objective, self.region, wide, 3):
                point, _ = descend(objective, self.region, start, rounds)
                yield from self._among([point, *self._exact_near(point)])
        if self.signs != NONZERO and not self.term.nesting:
            with suppress(Unsupported):
                yield from self._scanned(rounds)

    def _scanned(self, rounds: int) -> Iterator[Point]:
        yield from self._among(far_dips(self.term / (self.size or 1), self.region), 4 * BITS)
        for start in low_points(self.term, self.region, 3):
            yield from self._among([start], BITS)
            point, _ = descend(partial(value, self.term), self.region, start, rounds)
            yield from self._among([point], BITS)

    def _objectives(self) -> Iterator[Objective]:
        def gap(balls: dict[str, arb]) -> arb:
            ball = value(self.term, balls)
            return abs(ball) if self.signs == NONZERO else ball

        yield gap
        if (size := self.size) is not None:
            yield lambda balls: gap(balls) / value(size, balls)

    def _exact_near(self, point: Point) -> Iterator[Point]:
        """A strict relation may fail only at one point, which then has to be named exactly."""
        if not self.signs & NIL:
            options = {n: [*recognised(approximate(x), 10), x] for n, x in point.items()}
            for k in range(2):
                yield {name: row[min(k, len(row) - 1)] for name, row in options.items()}

    def _line(self) -> list[Point]:
        """A fine grid between the usual points, and the first integers."""
        if len(self.region.ranges) != 1:
            return []
        ((name, extent),) = self.region.ranges
        known = sorted(approximate(p[name]) for p in points(self.region._replace(facts=()), 200))
        count = max(12 // self._thrift, 2)
        grid = [a + (b - a) * fmpq(k, count) for a, b in pairwise(known) for k in range(1, count)]
        grid = [rounded(x, 12) for x in grid]
        if extent.integer:
            first = approximate(extent.low).floor() if extent.low else -100
            grid = [fmpq(x.floor()) for x in grid] + [fmpq(first + k) for k in range(200)]
        return [p for x in dict.fromkeys(grid) if self._is_inside(p := {name: num(x)})]

    def _special(self, parts: list[Term]) -> list[Point]:
        """Where a part of the term vanishes: spikes, kinks and narrow valleys hide there."""
        usual, found = points(self.region, 60), []
        constants: dict[str, list[Term]] = {}
        for name, part in product(sorted(self.term.free), parts):
            for root in zeros(part, name, self.region) if name in part.free else ():
                constants.setdefault(name, []).extend([] if root.free else [root])
                for point in usual[: None if root.free else 1]:
                    with suppress(Unsupported):
                        found.append(point | {name: substitute(root, point)})
        for row in islice(product(*(dict.fromkeys(c) for c in constants.values())), 100):
            found += [point | dict(zip(constants, row, strict=True)) for point in usual[:1]]
        return [
            p
            for p in found[:400]
            if all(abs(value(x)) < 10**2000 for x in p.values()) and self._is_inside(p)
        ]

    def _at_jumps(self) -> list[Point]:
        """Where the argument of a sign is 0 or that of a floor is whole, and just beside that."""
        parts = []
        for jump in self._jumps[:6]:
            seen = [x.floor().unique_fmpz() for x in values(jump.args[0], self.region)]
            levels = sorted({int(k) + step for k in seen if k is not None for step in (0, 1)})
            levels = [*levels[:2], *levels[-2:], *sorted(levels, key=abs)[:4]]
            parts += [jump.args[0] - k for k in (levels if jump.op == "floor" else [0])]
        on = self._special(list(dict.fromkeys(parts)))[: 60 // self._thrift]
        hair = fmpq(1, 10**25)
        return on + [p | {n: p[n] + side * hair} for p in on for n in p for side in (1, -1)]

    def _written(self) -> list[Point]:
        """Each variable at each number in the term."""
        parts = list(subterms(self.term))
        numbers = [part for part in parts if not part.free and not part.nesting]
        numbers += [num(k) for part in parts if part.op == "add" for k in part.data]
        numbers = list(dict.fromkeys(x * sign for x in numbers for sign in (1, -1)))[:40]
        usual = points(self.region, 2)[: 2 // self._thrift + 1]
        moved = [p | {name: x} for p in usual for name in p for x in numbers]
        return moved + [dict.fromkeys(self.region.names, x) for x in numbers]

    def _small_sums(self) -> list[Term]:
        parts = (part for part in subterms(self.term) if part.op == "add" and part is not self.term)
        return [part for part in parts if len(part.args) > 1 and part.size < 25][:12]

    def _turning_points(self) -> list[Point]:
        slopes = [slope for name in sorted(self.term.free) for slope in _turning(self.term, name)]
        return self._special([self.term, *slopes])


def _turning(term: Term, name: str) -> list[Term]:
    with suppress(Unsupported):
        return [derivative(term, name)] if term.size < 150 else []
    return []
