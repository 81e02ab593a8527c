"""Interval arithmetic with open and infinite ends.

Balls cannot tell (0, 1] from [0, 1], and cannot hold [1, oo). An interval here contains every
value that a term takes where it is defined.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from math import inf
from typing import NamedTuple

from flint import arb, ctx, fmpq

from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.kernel import balls
from mathaudit.kernel.functions import template
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    POSITIVE,
    Range,
    Region,
    mirrored,
    primitive,
)
from mathaudit.kernel.terms import BINDERS, Term, num, powers, summands
from mathaudit.kernel.work import METER

End = Fraction | float
_BITS = 128
_HUGE = 2**2000


class Interval(NamedTuple):
    low: End = -inf
    high: End = inf
    low_open: bool = True
    high_open: bool = True

    @property
    def signs(self) -> int:
        below = self.low < 0 or (self.low == 0 and not self.low_open)
        above = self.high > 0 or (self.high == 0 and not self.high_open)
        return NEGATIVE * (self.low < 0) | NIL * (below and above) | POSITIVE * (self.high > 0)

    def ends(self) -> tuple[tuple[End, bool], ...]:
        return (self.low, self.low_open), (self.high, self.high_open)

    def meet(self, other: Interval) -> Interval:
        low, low_open = max(self.ends()[0], other.ends()[0])
        high, high_closed = min((self.high, not self.high_open), (other.high, not other.high_open))
        return Interval(low, high, low_open, not high_closed) if low <= high else self

    def as_range(self) -> Range:
        low, high = (None if abs(end) == inf else num(to_fmpq(end)) for end, _ in self.ends())
        return Range(low, high, self.low_open, self.high_open)


def to_fmpq(end: End) -> fmpq:
    return fmpq(*end.as_integer_ratio())


def to_fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def _point(number: int | fmpq) -> Interval:
    end = to_fraction(fmpq(number))
    return Interval(end, end, False, False)


def _hull(ends: list[tuple[End, bool]]) -> Interval:
    low, low_open = min(ends)
    high, high_closed = max((end, not is_open) for end, is_open in ends)
    return Interval(low, high, low_open or low == -inf, not high_closed or high == inf)


def _of_signs(signs: int) -> Interval:
    is_open, zero = not signs & NIL, Fraction(0)
    low = (-inf, True) if signs & NEGATIVE else (zero, is_open)
    high = (inf, True) if signs & POSITIVE else (zero, is_open)
    return Interval(low[0], high[0], low[1], high[1])


def _below(ball: arb) -> tuple[End, bool]:
    """A rational of moderate size that is at most the ball, and whether it is certainly less."""
    low = ball.lower()
    if not ball.is_finite() or low < -_HUGE:
        return -inf, True
    if low > _HUGE:
        return Fraction(_HUGE), True
    if not low.is_zero() and abs(low) * _HUGE < 1:
        return Fraction(0 if low > 0 else -2, _HUGE), True
    return to_fraction(balls.exact(low)), False


def interval_of(ball: arb) -> Interval:
    (low, low_open), (high, high_open) = _below(ball), _below(-ball)
    return Interval(low, -high, low_open, high_open)


def _sum(left: Interval, right: Interval) -> Interval:
    return Interval(
        -inf if float in (type(left.low), type(right.low)) else left.low + right.low,
        inf if float in (type(left.high), type(right.high)) else left.high + right.high,
        left.low_open or right.low_open,
        left.high_open or right.high_open,
    )


def _scaled(x: Interval, number: fmpq) -> Interval:
    """By a number that is not zero."""
    factor = to_fraction(number)
    x, factor = (x, factor) if factor.numerator > 0 else (_negated(x), -factor)
    if factor == 1:
        return x
    low, high = (end if type(end) is float else end * factor for end in x[:2])
    return Interval(low, high, x.low_open, x.high_open)


def _product(left: Interval, right: Interval) -> Interval:
    corners: list[tuple[End, bool]] = []
    for a, a_open in left.ends():
        for b, b_open in right.ends():
            if a == 0 or b == 0:
                corners.append((Fraction(0), (a != 0 or a_open) and (b != 0 or b_open)))
            elif isinstance(a, float) or isinstance(b, float):
                corners.append((inf if (a > 0) == (b > 0) else -inf, True))
            else:
                corners.append((a * b, a_open or b_open))
    return _hull(corners)


def _negated(x: Interval) -> Interval:
    return Interval(-x.high, -x.low, x.high_open, x.low_open)


def _absolute(x: Interval) -> Interval:
    ends = [(max(end, -end), is_open) for end, is_open in x.ends()]
    return _hull([*ends, (Fraction(0), False)] if x.low < 0 < x.high else ends)


def _inverse(x: Interval) -> Interval:
    if x.low < 0 < x.high or x.low == x.high == 0:
        return Interval()
    pole = inf if x.high > 0 else -inf
    return _hull(
        [(pole if e == 0 else Fraction(0) if abs(e) == inf else 1 / e, o) for e, o in x.ends()]
    )


def _increasing(function: Callable[[arb], arb], x: Interval, image: Interval) -> Interval:
    """A strictly increasing function whose values all lie in `image`."""
    low, high = (
        Interval() if abs(end) == inf else interval_of(function(arb(to_fmpq(end))))
        for end, _ in x.ends()
    )
    found = Interval(low.low, high.high, x.low_open or low.low_open, x.high_open or high.high_open)
    return image.meet(found)


def _power(x: Interval, exponent: fmpq) -> Interval:
    if exponent == 1:
        return x
    if exponent < 0:
        return _inverse(_power(x, -exponent))
    if exponent.q == 1 and exponent.p % 2 == 0:
        x = _absolute(x)
    if exponent.q == 1 and exponent <= 16:
        k = int(exponent.p)
        return _hull([(x.low**k, x.low_open), (x.high**k, x.high_open)])
    if exponent.q != 1:
        x = x.meet(_of_signs(NONNEGATIVE))
    return _increasing(lambda b: balls.Reals().power(b, exponent), x, _of_signs(x.signs))


def _circular(op: str, x: Interval) -> Interval:
    unit = Interval(Fraction(-1), Fraction(1), False, False)
    if x.low == -inf or x.high == inf:
        return unit
    ends = arb(to_fmpq(x.low)), arb(to_fmpq(x.high))
    # The extrema are where this count of half turns is an integer.
    first, last = (end / arb.pi() - (0.5 if op == "sin" else 0) for end in ends)
    if not (last - first < 2 and abs(first) < 2**60):
        return unit
    values = [
        (end, is_open and x.low < x.high)
        for ball, (_, is_open) in zip(ends, x.ends(), strict=True)
        for end, _ in interval_of(getattr(ball, op)()).ends()
    ]
    start = int(balls.exact(first).floor())
    turns = [k for k in range(start - 1, start + 4) if not (k <= first or k >= last)]
    return unit.meet(_hull(values + [(Fraction(-1 if k % 2 else 1), False) for k in turns]))


def _log_gamma(order: int, x: Interval, at: Callable[[arb], arb]) -> Interval:
    if order and x.signs != POSITIVE:
        return Interval() if order % 2 else _of_signs(POSITIVE)
    x = x.meet(_of_signs(POSITIVE))
    if order % 2:
        return _increasing(at, x, Interval() if order == 1 else _of_signs(NEGATIVE))
    if order or x.high <= Fraction(146, 100):
        image = _of_signs(NEGATIVE if order else ANY)
        return _negated(_increasing(lambda ball: -at(ball), x, image))
    # log(gamma) is least near 1.4616, where it is -0.1215.
    image = Interval(Fraction(-1, 8))
    return _increasing(at, x, image) if x.low >= Fraction(147, 100) else image


@lru_cache
def _image(text: str) -> Interval:
    low, high = (interval_of(balls.value(template(end))) for end in text[1:-1].split(","))
    return Interval(low.low, high.high, text[0] == "(", text[-1] == ")")


def _function(term: Term, args: list[Interval]) -> Interval:
    op, x, positive = term.op, args[-1], _of_signs(POSITIVE)

    def at(ball: arb) -> arb:
        return balls.Reals().function(term, [*map(balls.value, term.args[:-1]), ball])

    if op in FUNCTIONS and (entry := FUNCTIONS[op]).trend:
        if entry.trend > 0:
            return _increasing(at, x, _image(entry.image))
        return _negated(_increasing(lambda ball: -at(ball), x, _negated(_image(entry.image))))
    if op in ("sin", "cos"):
        return _circular(op, x)
    if op == "psi":
        return _log_gamma(term.data, x, at)
    if op == "abs":
        return _absolute(x)
    if op == "sign":
        return _hull(
            [(Fraction(k - 1), False) for k in range(3) if x.signs >> k & 1] or [(0, True)]
        )
    if op == "floor":
        top = x.high if x.high == inf else -(-x.high // 1) - 1 if x.high_open else x.high // 1
        ends = (x.low if x.low == -inf else x.low // 1, top)
        return _hull([(end if abs(end) == inf else Fraction(end), False) for end in ends])
    if op in ("gamma", "pow") and not args[0].signs & NEGATIVE:
        return positive if op == "gamma" else _of_signs(args[0].signs | POSITIVE)
    return Interval()


def interval(term: Term, region: Region) -> Interval:
    with ctx.workprec(_BITS):
        return _interval(term, region)


@lru_cache(maxsize=50_000)
def _interval(term: Term, region: Region) -> Interval:
    METER.ticks += 15 + 12 * len(term.args)
    found = _unconstrained(term, region)
    if region.facts:
        key, orientation = primitive(term, POSITIVE)
        signs = dict(region.facts).get(key, ANY)
        signs = signs if orientation == POSITIVE else mirrored(signs)
        found = found.meet(_of_signs(signs & found.signs))
    for fact, signs in region.facts if term.op == "add" else ():
        # n + 1 - k is the fact n - k plus something plainer.
        mine = dict(summands(term))
        if fact.free and all(m in mine for m, _ in summands(fact) if m.free):
            weight = next(mine[m] / c for m, c in summands(fact) if m.free)
            rest = _interval(term - fact * weight, Region(region.ranges))
            found = found.meet(_sum(_scaled(_of_signs(signs), weight), rest))
    return found


def _unconstrained(term: Term, region: Region) -> Interval:
    if term.op == "num":
        return _point(term.data)
    if not term.free and (ball := balls.value(term)).is_finite():
        return interval_of(ball)
    if term.op == "var":
        extent = region.range(term.data)
        low, high = (_interval(end, Region()) if end else Interval() for end in extent[:2])
        if low.low > high.high:
            return Interval()
        return Interval(low.low, high.high, extent.low_open, extent.high_open)
    if term.op == "add":
        return reduce(_sum, (_scaled(_interval(m, region), c) for m, c in summands(term)))
    if term.op == "mul":
        return reduce(_product, (_power(_interval(b, region), k) for b, k in powers(term)))
    if term.op in BINDERS or not term.args:
        return Interval()
    return _function(term, [_interval(arg, region) for arg in term.args])
