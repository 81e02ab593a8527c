"""Arithmetic on expansions: exact leading terms and an enclosed remainder.

A germ stands for a function of t that equals sum(coefficient * scale) + r(t) * rest_scale,
where r is bounded for large t. If the remainder's ball is finite, and the algebra is still
`uniform`, then r(t) lies in the ball for every t >= start. Otherwise only the order is known,
which is all that a limit needs.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from flint import arb, fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.goals import Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.scales import UNIT, Scale, Scales
from mathaudit.kernel.terms import ONE, ZERO, Term, Unsupported, add, num

Rest = tuple[Scale, arb]


class TooShort(Unsupported):
    """The terms kept have cancelled; a longer expansion may succeed."""


class Germ(NamedTuple):
    terms: tuple[tuple[Scale, Term], ...] = ()
    rest: Rest | None = None

    @property
    def scale(self) -> Scale:
        return self.terms[0][0] if self.terms else self.rest[0] if self.rest else UNIT

    @property
    def vanishes(self) -> bool:
        return not self.terms and not self.rest


def single(scale: Scale, coefficient: Term = ONE) -> Germ:
    return Germ(() if coefficient is ZERO else ((scale, coefficient),))


class Germs:
    def __init__(self, region: Region, start: fmpq, length: int) -> None:
        self.scales, self.region, self.length = Scales(region, start), region, length
        self.uniform = True
        self._balls: dict[Term, arb] = {}

    def ball(self, constant: Term) -> arb:
        if constant not in self._balls:
            self._balls[constant] = value(constant)
        return self._balls[constant]

    def constant(self, term: Term) -> Germ:
        return single(UNIT, simplified(term, self.region))

    def _collected(self, products: dict[Scale, list[tuple[Term, Term]]], rests: list[Rest]) -> Germ:
        """Keep the largest terms exactly, and put all others into one remainder."""
        descending = self.scales.descending
        top = min((scale for scale, _ in rests), key=descending, default=None)
        kept: list[tuple[Scale, Term]] = []
        for scale in sorted(products, key=descending):
            visible = top is None or self.scales.compare(scale, top) > 0
            if visible and (coefficient := self._dot(products[scale])) is ZERO:
                continue
            if visible and len(kept) < self.length:
                kept.append((scale, coefficient))
                continue
            top = scale if visible else top
            rests.append((scale, sum(self.ball(a) * self.ball(b) for a, b in products[scale])))
        return Germ(tuple(kept), None if top is None else (top, self._relative(rests, top)))

    def _dot(self, pairs: list[tuple[Term, Term]]) -> Term:
        if all(a.op == b.op == "num" for a, b in pairs):
            return num(sum(a.data * b.data for a, b in pairs))
        return simplified(add(a * b for a, b in pairs), self.region)

    def _relative(self, parts: Iterable[Rest], top: Scale) -> arb:
        total = arb(0)
        for scale, ball in parts:
            ratio = self.scales.times(scale, top, -1)
            total += ball * self.scales.ceiling(ratio).union(0) if ratio else ball
        return total

    def parts(self, germ: Germ) -> list[Rest]:
        return [(s, self.ball(c)) for s, c in germ.terms] + ([germ.rest] if germ.rest else [])

    def enclosure(self, germ: Germ, scale: Scale) -> arb:
        """A ball that holds germ / scale, for a scale at least as large as the germ's."""
        return self._relative(self.parts(germ), scale)

    def sum(self, weighted: Iterable[tuple[Germ, Term]]) -> Germ:
        products: dict[Scale, list[tuple[Term, Term]]] = defaultdict(list)
        rests: list[Rest] = []
        for germ, weight in weighted:
            for scale, coefficient in germ.terms:
                products[scale].append((coefficient, weight))
            if germ.rest:
                rests.append((germ.rest[0], germ.rest[1] * self.ball(weight)))
        return self._collected(products, rests)

    def plus(self, *germs: Germ) -> Germ:
        return self.sum((germ, ONE) for germ in germs)

    def times(self, left: Germ, right: Germ) -> Germ:
        times = self.scales.times
        products: dict[Scale, list[tuple[Term, Term]]] = defaultdict(list)
        for s, a in left.terms:
            for r, b in right.terms:
                products[times(s, r)].append((a, b))
        rests = [
            (times(rest[0], other.scale), rest[1] * self.enclosure(other, other.scale))
            for rest, other in ((left.rest, right), (right.rest, Germ(left.terms)))
            if rest and not other.vanishes
        ]
        return self._collected(products, rests)

    def series(self, coefficients: Sequence[Term], remainder: arb, small: Germ) -> Germ:
        """sum(coefficients[k] * small^k), and the remainder times the next power."""
        total = Germ((), (UNIT, remainder))
        for coefficient in reversed(coefficients):
            total = self.plus(self.times(total, small), single(UNIT, coefficient))
        return total

    def sign(self, germ: Germ) -> int:
        """The sign for large t. The algebra stays uniform only if it holds from the start."""
        if germ.vanishes:
            return 0
        ball = self.enclosure(germ, germ.scale)
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
        if not germ.terms:
            raise TooShort("the leading terms cancel")
        self.uniform = False
        return self.scales.sign(germ.terms[0][1])

    def split(self, germ: Germ) -> tuple[Germ, Term, Germ]:
        """The part that grows, the constant, and the part that is bounded or tends to zero."""
        if germ.rest and self.scales.compare(germ.rest[0]) > 0:
            raise TooShort("the remainder grows")
        large = tuple(pair for pair in germ.terms if self.scales.compare(pair[0]) > 0)
        small = tuple(pair for pair in germ.terms if self.scales.compare(pair[0]) < 0)
        return Germ(large), dict(germ.terms).get(UNIT, ZERO), Germ(small, germ.rest)

    def bounded(self, ball: arb, scale: Scale = UNIT) -> Germ:
        """For a function known only by its enclosure, which must then be finite."""
        if not ball.is_finite():
            raise TooShort("an enclosure is not finite")
        return Germ((), (scale, ball))

    def around_zero(self, small: Germ) -> arb:
        return self.enclosure(small, UNIT).union(0)
