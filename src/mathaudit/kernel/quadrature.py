"""Enclosures of integrals: Arb's quadrature inside the range, expansions at improper ends."""

from contextlib import suppress
from functools import lru_cache, reduce
from itertools import product
from typing import Any

from flint import acb, arb, ctx, fmpq

from mathaudit.kernel.balls import (
    NAN,
    Reals,
    Values,
    hypergeometric,
    signs_of,
    tabulated,
    value,
    whole_power,
)
from mathaudit.kernel.classical import as_integral
from mathaudit.kernel.conditions import SMOOTH, asked_of
from mathaudit.kernel.entries import entry_of, gap
from mathaudit.kernel.expansions import Approach, Expansion
from mathaudit.kernel.finite_sums import closed_sum
from mathaudit.kernel.functions import bind, call, log, opened, replace, substitute
from mathaudit.kernel.germs import Germ
from mathaudit.kernel.goals import POSITIVE, Range, Region, require, within
from mathaudit.kernel.normal import inside, normal
from mathaudit.kernel.scales import Scale, Scales, T
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import OO, PI, ZERO, Term, Unsupported, num, subterms, var

MAX_EVALUATIONS = 40_000
GUARD_BITS = 16
_NOT_ANALYTIC = acb(NAN)


class _Analytic(Reals):
    """Analytic continuations. A result is finite only where the function is analytic."""

    def __init__(self, goal: int) -> None:
        self.goal, self.left = goal, MAX_EVALUATIONS + 2 * goal**2
        # Arb also asks for plain enclosures on real intervals, across which a corner is harmless.
        self._corners_allowed: bool | None = None

    def power(self, base: Any, exponent: fmpq) -> Any:
        if isinstance(base, arb):
            return super().power(base, exponent)
        if exponent.q != 1:
            return base.pow(acb(exponent), analytic=True)
        return whole_power(base if exponent > 0 else 1 / base, abs(int(exponent.p)))

    def function(self, term: Term, args: list[Any]) -> Any:
        if all(isinstance(arg, arb) for arg in args):
            return super().function(term, args)
        op, z = term.op, acb(args[-1])
        if not all(arg.is_finite() for arg in args):
            return _NOT_ANALYTIC
        if op == "log":
            return z.log(analytic=True)
        if op == "pow":
            return (acb(args[0]).log(analytic=True) * z).exp()
        if op in ("abs", "sign", "floor"):
            return getattr(z, "real_" + op.replace("sign", "sgn"))(
                analytic=not self._corners_allowed
            )
        if not _off_the_cuts(term, z):
            return _NOT_ANALYTIC
        if op == "hyper":
            self.left -= 15
            return hypergeometric(args[: term.data], args[term.data : -1], z)
        fixed = all(isinstance(parameter, arb) for parameter in args[:-1])
        return acb(tabulated(term, [*args[:-1], z])) if fixed else _NOT_ANALYTIC

    def binder(self, term: Term, values: Values, low: Any, high: Any) -> Any:
        if term.op != "integral":
            return super().binder(term, values, low, high)
        # Over [0, 1], so that the ends may be complex balls themselves.
        return (high - low) * self.integral(
            term, values, lambda s: (low + (high - low) * s, 1), 0, 1
        )

    def integral(self, term: Term, values: Values, change: Any, low: Any, high: Any) -> acb:
        """`change` gives the bound variable and its derivative in the variable of integration."""

        outer = self._corners_allowed

        def integrand(s: acb, analytic: bool) -> acb:
            self.left -= 1
            if self.left < 0:
                return _NOT_ANALYTIC
            self._corners_allowed = not analytic and outer is not False
            point, slope = change(s)
            result = acb(self.value(term.args[0], {**values, term.data: point}) * slope)
            self._corners_allowed = outer
            return result

        if self.left < 0 or not (acb(low).is_finite() and acb(high).is_finite()):
            return _NOT_ANALYTIC
        # An outer quadrature asks at a wide ball only to bound the size: a rough answer will do.
        width = reduce(arb.max, (x.rad() for x in values.values()), arb(0))
        tolerance = (64 * width).max(arb(2) ** -self.goal).min(1).upper()
        most = 60 if width > 1e-3 else self.goal**2 // 2 + 1000
        return acb.integral(
            integrand, low, high, rel_tol=tolerance, abs_tol=tolerance, eval_limit=most
        )


def _off_the_cuts(term: Term, z: acb) -> bool:
    if term.op == "atan":
        return bool(abs(z.real) > 0 or abs(z.imag) < 1)
    if abs(z.imag) > 0:
        return True
    if term.op == "hyper":
        return bool(2 * term.data < len(term.args) or z.real < 1)
    cuts = _cuts(asked_of(entry_of(term), SMOOTH))
    return all(within(signs_of(value(room, {"x": z.real})), signs) for room, signs in cuts)


@lru_cache
def _cuts(smooth: tuple[str, ...]) -> list[tuple[Term, int]]:
    """The inequalities in the last argument. At a pole no enclosure is finite anyway."""
    found = (gap(condition, {}) for condition in smooth if " > " in condition or " < " in condition)
    return [(room, signs) for room, signs in found if room.free == {"x"}]


class _Expansion(Expansion):
    """An inner integral is enclosed on the whole of the small range that is being expanded."""

    def __init__(self, approach: Approach, start: fmpq, goal: int) -> None:
        super().__init__(approach, Region(), start, min(6 + goal // 40, 20))
        self._approach, self._start, self._goal = approach, start, goal

    def binder(self, term: Term) -> Germ:
        name, end, _ = self._approach
        if end is None:
            return super().binder(term)
        near = self.ball(end).union(self.ball(self._approach.at(self._start)))
        return self.bounded(acb(_Analytic(self._goal).value(term, {name: acb(near)})).real)


def _moment(s: arb, m: arb, start: arb, summed: bool) -> arb:
    """The integral or the sum of log(t)^m / t^s over t >= start."""
    if m.is_zero():
        return (s.zeta(start) if summed else start ** (1 - s) / (s - 1)) if s > 1 else NAN
    if not summed:
        if s == 1:
            return start.log() ** (m + 1) / (-m - 1) if m < -1 else NAN
        return ((s - 1) * start.log()).gamma_upper(m + 1) / (s - 1) ** (m + 1) if s > 1 else NAN
    # The term is convex and falls where s log(t) is above 2m, so trapezia are too large and
    # tangents at the midpoints too small.
    if not (start > 2 and s * (start - 1).log() > 2 * m + 1):
        return NAN
    least = _moment(s, m, start, False) + start.log() ** m / start**s / 2
    return least.union(_moment(s, m, start - 0.5, False))


def _tail(scales: Scales, scale: Scale, summed: bool) -> arb:
    """The integral or sum of a scale over t >= start."""
    s, m = (value(dict(scale).get(depth, ZERO)) for depth in (1, 2))
    if set(dict(scale)) <= {1, 2} and (found := _moment(-s, m, scales.start, summed)).is_finite():
        return found
    for power in (fmpq(2), fmpq(4, 3), fmpq(51, 50)):
        rest = scales.times(scale, scales.power(T, power))
        if scales.compare(rest) <= 0:
            whole = _moment(arb(power), arb(0), scales.start, summed)
            return (scales.ceiling(rest) * whole).union(0)
    return NAN


def _end(body: Term, approach: Approach, goal: int, least: fmpq, summed: bool) -> tuple[fmpq, arb]:
    """A start for t, above `least`, and the integral or sum over t from there on."""
    best = least, NAN
    # Quadrature has to follow every wave, so an oscillating body cannot be left to it for long.
    waves = any(part.op in ("sin", "cos") and part.free for part in subterms(body))
    near_only = summed or (waves and approach.end is None)
    for doublings in (5, 8, 10) if near_only else (3, 5, 7, 10, 16, 32, 64, 128, 256):
        start = least * 2**doublings
        expansion = _Expansion(approach, start, goal)
        try:
            parts = expansion.parts(expansion.of(body))
        except Unsupported:
            continue
        scales, slope = expansion.scales, 0 if approach.end is None else -2
        total = sum(
            (b * _tail(scales, scales.times(s, T, slope), summed) for s, b in parts), arb(0)
        )
        if expansion.uniform and total.is_finite():
            best = start, total
            if total.rad() < arb(2) ** -goal * (1 + abs(total.mid())):
                break
    require(best[1].is_finite(), "an end of an integral has no expansion")
    return best


def _half(integral: Term, middle: arb, end: Term, side: int, analytic: _Analytic) -> arb:
    """From an inner point to one end, in the variable log(t)."""
    name, body = opened(integral)
    infinite = end in (OO, -OO)
    edge = arb(0) if infinite else value(end)
    if not infinite and analytic.value(integral.args[0], {integral.data: acb(edge)}).is_finite():
        return side * analytic.integral(integral, {}, lambda s: (s, 1), middle, edge).real
    first = side * middle if infinite else side / (edge - middle)
    require(first > 0)
    least = fmpq(int(first.upper().ceil().unique_fmpz()))
    start, tail = _end(
        body, Approach(name, None if infinite else end, side), analytic.goal, least, False
    )

    def change(s: acb) -> tuple[acb, acb]:
        step = s.exp() if infinite else (-s).exp()
        return (side * step if infinite else edge - side * step), step

    # A removable singularity cancels digits in proportion to log(t).
    with ctx.workprec(ctx.prec + 4 * start.height_bits()):
        edge = edge if infinite else value(end)
        return analytic.integral(integral, {}, change, first.log(), arb(start).log()).real + tail


def _integral(integral: Term, goal: int) -> arb:
    analytic, (_, low, high) = _Analytic(goal), integral.args
    first, last = value(low), value(high)
    if low is -OO:
        middle = arb(-1) if high is OO else arb(-1).min(last - 1)
    else:
        require(high is OO or first < last)
        middle = arb(1).max(first + 1) if high is OO else (first + last) / 2
    left = middle.mid()
    right = -left if low is -OO and high is OO else left
    total = analytic.integral(integral, {}, lambda s: (s, 1), left, right).real
    return (
        total + _half(integral, left, low, -1, analytic) + _half(integral, right, high, 1, analytic)
    )


def _series(series: Term, goal: int) -> arb:
    """Or an infinite product, whose tail is that of the series of its logarithms."""
    (name, body, inner), low = inside(series, Region()), series.args[1]
    require(low.op == "num")
    for part in [part for part in subterms(body) if part.op == "sum"]:
        closed, positive = closed_sum(part)
        require(all(evidently(room, POSITIVE, inner) for room in positive))
        body = replace(body, part, closed)
    if call("cos", PI * var(name)) in subterms(body):
        # Alternating terms are taken in pairs, which have an expansion.
        a, b = (substitute(body, {name: low + 2 * var(name) + offset}) for offset in (0, 1))
        naturals = Region(((name, Range(ZERO, None, False, True, True)),))
        body, low = normal(a + b if series.op == "sum" else a * b, naturals), ZERO
    summand = body if series.op == "sum" else log(body)
    start, tail = _end(summand, Approach(name, None, 1), goal, abs(low.data) + 1, True)
    head = value(bind(series.op, body, name, low, num(start - 1)))
    return head + tail if series.op == "sum" else head * tail.exp()


def _off_the_disc(series: Term) -> arb:
    """Arb continues only 2F1 beyond |z| = 1. Try the pairs whose integrand is shortest first."""
    options = []
    for above, below in product(range(series.data), range(len(series.args) - 1 - series.data)):
        with suppress(Unsupported):
            integral, positive = as_integral(series, above, below)
            if all(value(term) > 0 for term in positive):
                options.append(normal(integral, Region()))
    bodies = {t: [p.args[0] for p in subterms(t) if p.op == "integral"] for t in options}
    options.sort(key=lambda t: sum(p.op == "hyper" for b in bodies[t] for p in subterms(b)))
    return enclosure(options[0]) if options else NAN


@lru_cache(maxsize=1024)
def _constant(term: Term, precision: int) -> arb:
    goal = precision - GUARD_BITS
    try:
        if term.op == "hyper":
            return _off_the_disc(term)
        return _integral(term, goal) if term.op == "integral" else _series(term, goal)
    except Unsupported:
        return NAN


class _Enclosing(Reals):
    def binder(self, term: Term, values: Values, low: Any, high: Any) -> Any:
        if term.op != "integral" and term.args[2] is not OO:
            return super().binder(term, values, low, high)
        if not term.free:
            return _constant(term, ctx.prec)
        analytic = _Analytic(ctx.prec - GUARD_BITS)
        return acb(analytic.binder(term, values, low, high)).real

    def function(self, term: Term, args: list[Any]) -> Any:
        beyond = (
            term.op == "hyper" and term.data > 2 and 2 * term.data == len(args) and args[-1] < -0.9
        )
        return (
            _constant(term, ctx.prec) if beyond and not term.free else super().function(term, args)
        )


def enclosure(term: Term, values: Values | None = None) -> arb:
    """A ball around a term, with its integrals and series. Only constant ones may be improper."""
    return _Enclosing().value(term, values or {})
