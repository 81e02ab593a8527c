"""Expanding a term at an end of a variable's range, and the limits that follow."""

from collections.abc import Callable
from functools import lru_cache
from math import factorial
from typing import NamedTuple

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import Reals, taylor
from mathaudit.kernel.conditions import SMOOTH, of_function, of_hyper
from mathaudit.kernel.entries import are_evident, arguments, entry_of, gap, goals_of, matches
from mathaudit.kernel.finite_sums import closed_sum
from mathaudit.kernel.functions import (
    as_call,
    call,
    derivative,
    hyper_parts,
    instance,
    log,
    psi,
    rebuild,
    substitute,
    template,
)
from mathaudit.kernel.germs import Germ, Germs, TooShort, single
from mathaudit.kernel.goals import POSITIVE, Range, Region, require
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import rational
from mathaudit.kernel.scales import UNIT, T, key_of, scale_of
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    BINDERS,
    ONE,
    OO,
    ZERO,
    Term,
    Unsupported,
    exp,
    num,
    powers,
    summands,
    var,
)

LENGTHS = (2, 4, 7, 12, 20)
_Z, _FAR = var("#z"), var("far")


class Approach(NamedTuple):
    """A variable tends to the lower (side -1) or upper (side 1) end of an interval.

    It is end - side/t, or side * t when the end is None, as t tends to infinity.
    """

    name: str
    end: Term | None
    side: int

    def at(self, t: fmpq) -> Term:
        return num(self.side * t) if self.end is None else self.end - self.side / t


@lru_cache(maxsize=512)
def _derivative(outer: Term, order: int) -> Term:
    return rational(derivative(_derivative(outer, order - 1), _Z.data)) if order else outer


class Expansion(Germs):
    """Germs of terms, valid at the points where the term is defined."""

    def __init__(self, approach: Approach, region: Region, start: fmpq, length: int) -> None:
        super().__init__(region, start, length)
        self._name, end, side = approach
        variable = single(T, num(side))
        if end is not None:
            step = single(self.scales.power(T, fmpq(-1)), num(-side))
            variable = Germ(self.constant(end).terms + step.terms)
        near = Range(ZERO, None) if side > 0 else Range(None, ZERO)
        self._near = region.with_range(self._name, near if end is None else Range())
        self._done = {var(self._name): variable}

    def of(self, term: Term) -> Germ:
        if term not in self._done:
            self._done[term] = self._expand(term)
        return self._done[term]

    def _expand(self, term: Term) -> Germ:
        if self._name not in term.free:
            return self.constant(term)
        if term.op == "add":
            return self.sum((self.of(m), num(c)) for m, c in summands(term))
        if term.op == "mul":
            total = single(UNIT)
            for base, exponent in powers(term):
                total = self.times(total, self._power(self.of(base), exponent))
            return total
        if term.op == "pow":
            germ = self.of(term.args[0])
            if germ.vanishes and self.sign(self.of(term.args[1])) > 0:
                return germ
            require(self.sign(germ) > 0, "the base of a power is not positive")
            return self.of(exp(term.args[1] * log(term.args[0])))
        if term.op in BINDERS:
            return self.binder(term)
        if any(self._name in parameter.free for parameter in term.args[:-1]):
            entry, values = entry_of(term), arguments(term)
            require(entry.known and all(self._holds(c, values) for c in entry.known))
            return self.of(instance(entry.meaning, values))
        if term.op == "hyper" and (plain := normal(term, self._near)) is not term:
            return self.of(plain)
        u = self.of(term.args[-1])
        if term.op == "exp":
            return self._exp(u)
        if term.op == "log":
            return self._log(u)
        if term.op in ("abs", "sign"):
            sign = self.constant(num(self.sign(u)))
            return sign if term.op == "sign" else self.times(sign, u)
        if self.scales.compare(u.scale) > 0:
            return self._at_infinity(term, u)
        return self._at_finite_point(term, u)

    def binder(self, term: Term) -> Germ:
        require(term.args[2] is not OO, "no expansion of a series")
        value, positive = closed_sum(term)
        require(all(self.sign(self.of(room)) > 0 for room in positive))
        return self.of(value)

    def _taylor(self, outer: Term, centre: Term, small: Germ) -> Germ:
        """Taylor's theorem with Lagrange's remainder, for a function analytic at the centre."""
        if small.vanishes:
            return self.constant(substitute(outer, {_Z.data: centre}))
        values = {_Z.data: self.ball(centre) + self.around_zero(small)}
        if self.scales.compare(small.scale) == 0:
            values = {_Z.data: self.ball(centre) + self.enclosure(small, UNIT)}
            return self.bounded(Reals().value(outer, values))
        count = self.length + 1
        coefficients = [
            simplified(substitute(_derivative(outer, k), {_Z.data: centre}), self.region)
            / factorial(k)
            for k in range(count)
        ]
        return self.series(coefficients, taylor(outer, values, _Z.data, count + 1)[-1], small)

    def _unit_part(self, germ: Germ) -> Germ:
        """The small s with germ = leading term * (1 + s)."""
        scale, coefficient = germ.terms[0]
        inverse = single(self.scales.power(scale, fmpq(-1)), 1 / coefficient)
        return self.times(Germ(germ.terms[1:], germ.rest), inverse)

    def _power(self, germ: Germ, exponent: fmpq) -> Germ:
        if exponent.q == 1 and 1 <= exponent <= 64:
            if exponent == 1:
                return germ
            half = self._power(germ, fmpq(exponent.p // 2))
            square = self.times(half, half)
            return self.times(square, germ) if exponent.p % 2 else square
        scale = self.scales.power(germ.scale, exponent)
        if not germ.terms:
            require(germ.rest or exponent > 0, "division by zero")
            return self.bounded(Reals().power(germ.rest[1], exponent), scale) if germ.rest else germ
        coefficient = germ.terms[0][1]
        require(self.scales.sign(coefficient) > 0 or exponent.q == 1, "a root of a negative")
        leading = single(scale, coefficient**exponent)
        return self.times(leading, self._taylor(_Z**exponent, ONE, self._unit_part(germ)))

    def _exp(self, germ: Germ) -> Germ:
        large, constant, small = self.split(germ)
        scale = frozenset((key_of(s), coefficient) for s, coefficient in large.terms)
        return self.times(single(scale, exp(constant)), self._taylor(exp(_Z), ZERO, small))

    def _log(self, germ: Germ) -> Germ:
        require(not germ.vanishes, "the logarithm of zero")
        parts = []
        for key, exponent in self.scales.pairs(germ.scale):
            # A new iterated logarithm serves as a scale only where it is positive.
            self.uniform &= not isinstance(key, int) or bool(self.scales.logarithm(key) > 0)
            parts.append(single(scale_of(key), exponent))
        if not germ.terms:
            return self.plus(*parts, self.bounded(self.enclosure(germ, germ.scale).log()))
        coefficient = germ.terms[0][1]
        require(self.scales.sign(coefficient) > 0, "the logarithm of a negative")
        series = self._taylor(log(_Z), ONE, self._unit_part(germ))
        return self.plus(*parts, self.constant(log(coefficient)), series)

    def _at_finite_point(self, term: Term, germ: Germ) -> Germ:
        op, u = term.op, term.args[-1]
        _, centre, small = self.split(germ)
        outer = rebuild(op, [*term.args[:-1], _Z], term.data)
        if self.scales.compare(small.scale) == 0 and not small.vanishes:
            return self._taylor(outer, centre, small)
        if centre.op == "num" and centre.data.q == 1 and -50 < centre.data <= 0:
            if op == "gamma":
                return self.of(call(op, u + 1) / u)
            if op == "psi":
                step = substitute(_derivative(log(_Z), term.data), {_Z.data: u})
                return self.of(psi(term.data, u + 1) - step)
        if not small.vanishes and (known := self._tabulated(term, [centre])) is not None:
            return known
        if op == "floor":
            require(centre.op == "num")
            side = self.sign(small) if centre.data.q == 1 else 0
            whole = centre.data.floor() - int(side < 0)
            offset = self.enclosure(germ, UNIT) - whole
            self.uniform &= bool((side > 0 or offset >= 0) and (side < 0 or offset < 1))
            return self.constant(num(whole))
        if op == "gamma" and evidently(centre, POSITIVE, self.region):
            return self.of(exp(psi(0, u)))
        if op == "hyper":
            smooth = of_hyper(*hyper_parts(term)[:2], centre, SMOOTH, self.region)
        else:
            args = (*as_call(term)[1][:-1], centre)
            smooth = of_function(entry_of(term), args, SMOOTH, self.region)
        require(small.vanishes or are_evident(smooth), f"{op} is not analytic there")
        return self._taylor(outer, centre, small)

    def _at_infinity(self, term: Term, germ: Germ) -> Germ:
        places = [_FAR]
        # A parameter may hide the sign, which an expansion for both sides does not need.
        if term.op == "psi" or any(found.at != "far" for found in entry_of(term).expansions):
            try:
                places.append(self.sign(germ) * OO)
            except TooShort:
                raise
            except Unsupported:
                pass
        if (known := self._tabulated(term, places)) is None:
            raise Unsupported(f"no expansion of {term.op} at infinity")
        return known

    def _tabulated(self, term: Term, places: list[Term]) -> Germ | None:
        # Stirling's series may be differentiated: its remainder is completely monotonic.
        order = term.data if term.op == "psi" else 0
        part = psi(0, term.args[0]) if order else term
        for at, equals, error, when, form in entry_of(part).expansions:
            if template(at) not in places:
                continue
            for values in matches(form, part) if form else [arguments(part)]:
                values["m"] = num(self.length // 2 + 1)
                if all(self._holds(condition, values) for condition in when):
                    head, rest = (self._of_table(text, values, order) for text in (equals, error))
                    return self.plus(head, self.times(rest, self.bounded(arb(0.5, 0.5))))
        return None

    def _of_table(self, text: str, values: dict[str, Term], order: int) -> Germ:
        if not order:
            return self.of(instance(text, values))
        series = instance(text, values | {"x": _Z})
        for _ in range(order):
            series = derivative(series, _Z.data)
        return self.of(substitute(series, {_Z.data: values["x"]}))

    def _holds(self, condition: str, values: dict[str, Term]) -> bool:
        if condition.startswith("pole_free"):
            return are_evident(goals_of([condition], values, self.region))
        room, signs = gap(condition, values)
        if (evident := evidently(room, signs, self._near)) or self._name not in room.free:
            return evident
        return bool(signs >> (self.sign(self.of(room)) + 1) & 1)


def eventually[Result](
    ask: Callable[[Expansion], Result], approach: Approach, region: Region
) -> Result:
    """Answer a question on the behaviour at an end, with expansions as long as it needs."""
    with ctx.workprec(128):
        for length in LENGTHS[:-2]:
            try:
                return ask(Expansion(approach, region, fmpq(2**40), length))
            except TooShort:
                continue
        return ask(Expansion(approach, region, fmpq(2**40), LENGTHS[-2]))


def final_sign(term: Term, approach: Approach, region: Region) -> int:
    return eventually(lambda expansion: expansion.sign(expansion.of(term)), approach, region)


class Limit(NamedTuple):
    """An infinite limit has the sign of `value`, provided that `value` is not zero."""

    value: Term
    infinite: bool


@lru_cache(maxsize=1024)
def limit(term: Term, approach: Approach, region: Region) -> Limit:
    """For each point of the region, whose facts must not mention the variable."""

    def ask(expansion: Expansion) -> Limit:
        germ = expansion.of(term)
        order = expansion.scales.compare(germ.scale)
        if order < 0 or germ.vanishes:
            return Limit(ZERO, False)
        if germ.terms:
            return Limit(germ.terms[0][1], order > 0)
        if order == 0:
            raise TooShort("the leading terms cancel, or the function oscillates")
        return Limit(num(expansion.sign(germ)), True)

    return eventually(ask, approach, region)


def is_integrable(term: Term, approach: Approach, region: Region) -> bool:
    """Whether the term is absolutely integrable near the end. If that is not clear, it raises.

    At infinity the answer serves for sums too, since a scale is eventually monotone.
    """

    def ask(expansion: Expansion) -> bool:
        germ, scales = expansion.of(term), expansion.scales
        scale = scales.times(germ.scale, T, 1 if approach.end is None else -1)
        depths = [key for key, _ in scale if isinstance(key, int)]
        if len(depths) == len(scale):
            # Bertrand's test, against 1/(t log(t) log(log(t)) ...).
            for depth in range(2, max(depths, default=1) + 1):
                scale = scales.times(scale, frozenset({(depth, ONE)}))
        else:
            require(scales.compare(scale_of(scales.pairs(scale)[0][0]), scale_of(1)) >= 0)
        if germ.vanishes or scales.compare(scale) < 0:
            return True
        if not germ.terms:
            raise TooShort("the leading terms cancel")
        return not scales.sign(germ.terms[0][1])

    return eventually(ask, approach, region)
