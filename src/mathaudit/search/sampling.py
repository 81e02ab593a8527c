"""Points of a region to try: simple ones first, then very near the ends and very far out."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from math import prod
from random import Random
from typing import NamedTuple

import numpy as np
from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import exact, signs_of, value
from mathaudit.kernel.functions import call, substitute
from mathaudit.kernel.goals import ANY, NIL, NONNEGATIVE, NONZERO, POSITIVE, Goal, Range, Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.quadrature import enclosure
from mathaudit.kernel.signs import evidently, is_integer
from mathaudit.kernel.terms import ONE, ZERO, Term, Unsupported, num, subterms
from mathaudit.search.cloud import boundaries, cloud_of
from mathaudit.search.doubles import is_plain

BITS = 192
Point = dict[str, Term]
_SIMPLE = [fmpq(x) for x in ("1", "2", "1/2", "3", "1/4", "3/4", "3/2", "5", "1/10", "10", "7/3")]
_SHARES = [fmpq(x) for x in ("1/2", "1/4", "3/4", "1/10", "9/10", "2/5", "3/5", "1/100", "99/100")]
_STEPS = [fmpq(x) for x in ("1", "2", "3", "1/3", "4", "7", "30", "1/100", "100", "1000", "3000")]
_POWERS = (4, 6, 9, 12, 16, 20, 30, 50, 100, 300, 1000)


def approximate(constant: Term) -> fmpq:
    if constant.op == "num":
        return constant.data
    with ctx.workprec(BITS):
        ball = enclosure(constant)
    if not (ball.is_finite() and abs(ball) < arb(2) ** 400_000):
        raise Unsupported("a constant has no usable value")
    return exact(ball) if abs(ball) > arb(2) ** -400_000 else fmpq(0)


def rounded(number: fmpq, digits: int) -> fmpq:
    """To so many significant decimal digits."""
    if number == 0:
        return number
    size = (number.p.bit_length() - number.q.bit_length()) * 30103 // 100000
    unit = fmpq(10) ** (size - digits + 1)
    return (number / unit).round() * unit


def contains(extent: Range, point: Term) -> bool:
    for side in (-1, 1):
        if (end := extent.end(side)) is not None:
            signs = POSITIVE if extent.is_open(side) else NONNEGATIVE
            if end.op == point.op == "num":
                room = (end.data - point.data) * side
                if room < 0 or (room == 0 and signs == POSITIVE):
                    return False
            elif not (
                (value(end) - value(point)) * side > 0 or _has_signs((end - point) * side, signs)
            ):
                return False
    return not extent.integer or is_integer(point, Region())


def _has_signs(constant: Term, signs: int) -> bool:
    if evidently(constant, signs, Region()):
        return True
    with ctx.workprec(BITS):
        return bool(constant.nesting) and not signs_of(enclosure(constant)) & ~signs


def _beside_the_ends(extent: Range) -> tuple[Term, ...]:
    """For a range with an end that no fraction comes near, such as exp(1e6)."""
    ends = [end for end in extent[:2] if end]
    near = [x for end in ends for x in (end, end + 1, end - 1, 2 * end, end / 2, end**2)]
    near += [(ends[0] + ends[-1]) / 2, ZERO, *(num(x * sign) for x in _SIMPLE for sign in (1, -1))]
    near = [call("floor", x) if extent.integer and not is_integer(x, Region()) else x for x in near]
    return tuple(point for point in dict.fromkeys(near) if contains(extent, point))


@lru_cache(maxsize=1024)
def axis(extent: Range, extreme: bool) -> tuple[Term, ...]:
    try:
        low, high = (approximate(end) if end else None for end in extent[:2])
    except Unsupported:
        return _beside_the_ends(extent)
    ends = [(end, side) for end, side in ((low, 1), (high, -1)) if end is not None]
    numbers = [fmpq(0), *(x * sign for x in _SIMPLE for sign in (1, -1))]
    tens = [fmpq(10) ** k for k in _POWERS[: None if extreme else 2]]
    if low is not None and high is not None:
        numbers += [rounded(low + (high - low) * share, 12) for share in _SHARES]
        numbers += [low + (high - low) * share for share in _SHARES[:3]]
    for end, side in ends or [(fmpq(0), 1), (fmpq(0), -1)]:
        start = end if end.height_bits() < 64 else rounded(end, 3)
        numbers += [start + side * step for step in _STEPS + tens] + [start * 2, start * 10]
        numbers += [fmpq((end * side).floor() + 1) * side]
    points = [end for end in extent[:2] if end and not end.nesting] + [
        num(x.floor() if extent.integer else x) for x in numbers
    ]
    centres = [*(end for end in extent[:2] if end and not end.nesting), ZERO, num(1)]
    for centre in centres[: None if extreme else 3]:
        points += [centre + side / ten for ten in tens for side in (1, -1)]
    inside = tuple(point for point in dict.fromkeys(points) if contains(extent, point))
    return inside or _beside_the_ends(extent)


def _grid(region: Region, extreme: bool) -> Iterator[Point]:
    names = region.names
    axes = [axis(extent, extreme) for _, extent in region.ranges]
    if prod(map(len, axes)) <= 150:
        yield from (dict(zip(names, row, strict=True)) for row in product(*axes))
        return
    width = {2: 4, 3: 3, 4: 2}.get(len(axes), 1)
    yield from (dict(zip(names, r, strict=True)) for r in product(*(a[:width] for a in axes)))
    random = Random(len(axes))
    for count in range(100_000):
        row = [random.choice(a[: 14 if count % 3 == 0 else None]) for a in axes]
        if count % 4 == 1:
            # Inequalities tend to be tight where two variables are nearly equal.
            i, j = random.sample(range(len(axes)), 2)
            near = row[i] * (1 + fmpq(random.choice((-1, 1)), random.choice((10, 1000))))
            row[j] = near if contains(region.ranges[j][1], near) else row[j]
        yield dict(zip(names, row, strict=True))


def balls_at(point: Point) -> dict[str, arb]:
    return {name: arb(x.data) if x.op == "num" else value(x) for name, x in point.items()}


def signs_at(term: Term, point: Point, balls: dict[str, arb]) -> int:
    """As far as a ball shows them, or an exact zero when the point is simple."""
    ball = value(term, balls)
    if ball.is_finite() and signs_of(ball) == ANY and term.size < 60:
        try:
            return NIL if simplified(substitute(term, point), Region()) is ZERO else ANY
        except Unsupported:
            return ANY
    return signs_of(ball)


def _violated(region: Region, point: Point) -> Term | None:
    balls = balls_at(point)
    for fact, signs in region.facts:
        # An exact zero is worth looking for only where the fact allows one.
        found = signs_at(fact, point, balls) if signs == NIL else signs_of(value(fact, balls))
        if found & ~signs:
            return fact
    return None


def _repaired(region: Region, point: Point, fact: Term, random: Random) -> Point:
    """Move one variable to the boundary of a fact, or across it."""
    options, balls = boundaries(fact), balls_at(point)
    for name, bound in random.sample(options, len(options)):
        ball = value(bound, balls)
        if not abs(ball) < 2**4000:
            continue
        edge = exact(ball) if abs(ball) > arb(2) ** -4000 else fmpq(0)
        if dict(region.facts)[fact] == NIL:
            try:
                moved = simplified(substitute(bound, point), Region())
            except Unsupported:
                continue
        else:
            side = 1 if edge > balls[name] else -1
            edge += side * (abs(edge) or 1) * fmpq(random.choice((0, 1, 100, 500, 900)), 1000)
            whole = (edge * side).ceil() * side
            moved = num(whole if region.range(name).integer else rounded(edge, 6))
        if contains(region.range(name), moved):
            return {**point, name: moved}
    return point


@lru_cache(maxsize=512)
def points(region: Region, count: int, extreme: bool = False) -> tuple[Point, ...]:
    found: dict[tuple[Term, ...], Point] = {}
    random = Random(0)
    with ctx.workprec(BITS):
        for point in islice(_grid(region, extreme), (2 if region.facts else 3) * count + 20):
            fact = _violated(region, point) if region.facts else None
            for _ in range(len(region.facts) + 1):
                if fact is None or (repaired := _repaired(region, point, fact, random)) is point:
                    break
                point, fact = repaired, _violated(region, repaired)
            if fact is None:
                found[tuple(point.values())] = point
                if len(found) == count:
                    break
    return tuple(found.values())


def usual_points(region: Region) -> tuple[Point, ...]:
    return points(region, 24 if len(region.facts) > 1 else 44)


@lru_cache(maxsize=512)
def _environments(region: Region) -> list[dict[str, arb]]:
    return [balls_at(point) for point in usual_points(region)]


@lru_cache(maxsize=4096)
def values(term: Term, region: Region) -> tuple[arb, ...]:
    """The finite values at the region's sample points."""
    if term.nesting:
        return tuple(_values_of_sums(term, region))
    with ctx.workprec(BITS):
        found = (value(term, balls) for balls in _environments(region))
        return tuple(ball for ball in found if ball.is_finite())


def _values_of_sums(term: Term, region: Region) -> list[arb]:
    with ctx.workprec(BITS):
        small = [b for b in _environments(region) if all(abs(x) < 40 for x in b.values())]
        return [ball for balls in small[:20] if (ball := value(term, balls)).is_finite()]


class _Survey(NamedTuple):
    """What the sample points show of a term."""

    signs: int
    valued: int
    tried: int
    nears_zero: bool


@lru_cache(maxsize=4096)
def _survey(term: Term, region: Region) -> _Survey:
    if is_plain(term) and term.free <= set(region.names):
        with np.errstate(all="ignore"):
            if cloud := cloud_of(region):
                signs, valued, nears_zero = cloud.survey(term)
                # Doubles cannot tell a term that vanishes from one that is merely small.
                if signs & NONZERO or not cloud.size:
                    return _Survey(signs, valued, cloud.size, nears_zero)
    balls, seen = values(term, region), 0
    for ball in balls:
        seen |= signs if (signs := signs_of(ball)) != ANY else 0
    return _Survey(seen, len(balls), len(usual_points(region)), not all(x > 1e-7 for x in balls))


def seen_signs(term: Term, region: Region) -> int:
    """The signs that the term is seen to take at some sample point."""
    return _survey(term, region).signs


def has_points(region: Region) -> bool:
    return _survey(ONE, region).tried > 0


def is_regular(goal: Goal) -> bool:
    """The term has a value at nearly all sample points."""
    survey = _survey(goal.term, goal.region)
    return bool(goal.term.nesting) or 10 * survey.valued >= 8 * survey.tried


def has_margin(goal: Goal) -> bool:
    """Subdivision cannot end where the term comes down to zero."""
    return not _survey(goal.term, goal.region).nears_zero


def _must_cross(goal: Goal) -> bool:
    """The region is connected and the term continuous on it, so between its signs lies a zero."""
    unbroken = all(
        p.op in ("add", "var", "exp", "sin", "cos", "atan") or (p.op == "mul" and min(p.data) >= 1)
        for p in subterms(goal.term)
        if p.free
    )
    return unbroken and not goal.region.facts and not any(r.integer for _, r in goal.region.ranges)


def is_plausible(goal: Goal) -> bool:
    seen, valued, *_ = _survey(goal.term, goal.region)
    if goal.signs == seen & NONZERO == NONZERO and _must_cross(goal):
        return False
    return not seen & ~goal.signs and bool(seen or goal.signs & NIL or valued <= 3)
