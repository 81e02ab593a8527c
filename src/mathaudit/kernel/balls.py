"""Ball arithmetic on terms, for real numbers and for Taylor series.

A finite result means that the term is defined on the whole ball (smooth, for a series) and that
the result contains every value. Anything else gives a ball that is not finite.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from flint import acb, arb, arb_poly, arb_series, ctx, fmpq

from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.kernel.functions import as_call, derivative, rebuild
from mathaudit.kernel.goals import ANY, NEGATIVE, NIL, POSITIVE, require
from mathaudit.kernel.terms import BINDERS, Term, Unsupported, powers, subterms, summands, var
from mathaudit.kernel.work import METER

NAN = arb("nan")
MAX_SUMMED = 4000
MAX_PARAMETER = 500
MAX_HYPER_PARAMETER = 10**6
Values = Mapping[str, Any]


def signs_of(ball: arb) -> int:
    # An Arb comparison is True only when it is certain.
    if ball > 0 or ball < 0:
        return POSITIVE if ball > 0 else NEGATIVE
    return NIL if ball.is_zero() else ANY


def exact(ball: arb) -> fmpq:
    """The midpoint of a finite ball."""
    mantissa, exponent = ball.mid().man_exp()
    require(abs(exponent) < 10**6, "a number is too large or too small to write out")
    return fmpq(mantissa) * fmpq(2) ** int(exponent)


def whole_power(base: Any, exponent: int) -> Any:
    """By squaring, since Arb's own power is not finite on a ball centred at 0."""
    if exponent <= 2:
        return base * base if exponent == 2 else base
    half = whole_power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half


@lru_cache(maxsize=4096)
def _schedule(term: Term, bits: int) -> tuple[list[tuple[Term, Any]], int]:
    """Each subterm with its numbers converted, once for each precision, and the cost in ticks."""
    schedule: list[tuple[Term, Any]] = []
    for part in subterms(term):
        numbers: Any = arb(part.data) if part.op == "num" else None
        if part.op == "add":
            numbers = [(m, None if c == 1 else arb(c)) for m, c in summands(part)]
        elif part.op == "mul":
            numbers = [(b, int(k.p) if k.q == 1 and 0 < k <= 64 else k) for b, k in powers(part)]
        schedule.append((part, numbers))
    return schedule, sum(1 + len(part.args) for part, _ in schedule) * (1 + bits // 1000)


class Reals:
    slowness = 1

    def value(self, term: Term, values: Values) -> Any:
        return self.all_values(term, values)[term]

    def all_values(self, term: Term, values: Values) -> dict[Term, Any]:
        done: dict[Term, Any] = {}
        schedule, ticks = _schedule(term, ctx.prec)
        METER.ticks += ticks * self.slowness
        for current, numbers in schedule:
            op, result = current.op, None
            if op == "add":
                for arg, coefficient in numbers:
                    part = done[arg] if coefficient is None else done[arg] * coefficient
                    result = part if result is None else part + result
                if len(numbers) > 2 or (len(numbers) == 2 and numbers[0][0].free):
                    result = self.tightened(current, result)
            elif op == "mul":
                for arg, k in numbers:
                    part = whole_power(done[arg], k) if type(k) is int else self.power(done[arg], k)
                    result = part if result is None else result * part
            elif op == "var":
                result = values.get(current.data, NAN)
            elif op in BINDERS:
                result = self.binder(current, values, done[current.args[1]], done[current.args[2]])
            elif current.args:
                result = self.function(current, [done[arg] for arg in current.args])
            else:
                result = numbers if op == "num" else arb.pi() if op == "pi" else NAN
            done[current] = result
        return done

    def tightened(self, term: Term, total: Any) -> Any:
        return total

    def power(self, base: Any, exponent: fmpq) -> Any:
        above, below = int(exponent.p), int(exponent.q)
        if below != 1 and not base > 0:
            return base if base.is_zero() and above > 0 else NAN
        if below > 2 or abs(above) > 64:
            return base ** arb(exponent)
        result = whole_power(base.sqrt() if below == 2 else base, abs(above))
        return result if above > 0 else 1 / result

    def function(self, term: Term, args: list[Any]) -> Any:
        op, x = term.op, args[-1]
        if not all(arg.is_finite() for arg in args):
            return NAN
        if op == "pow":
            base, exponent = args
            if base > 0 or (base < 0 and exponent.is_integer()):
                return base**exponent
            if exponent.is_zero() or (base.is_zero() and exponent > 0):
                return arb(exponent.is_zero())
            return NAN
        if op == "hyper":
            return hypergeometric(args[: term.data], args[term.data : -1], x)
        return tabulated(term, args)

    def binder(self, term: Term, values: Values, low: Any, high: Any) -> Any:
        if term.op == "integral":
            return NAN
        ends = [end for end in (low, high) if isinstance(end, arb) and end.is_integer()]
        (base, exponent), *others = powers(term.args[0])
        pure = term.op == "sum" and not others and (base.op, base.data) == ("var", term.data)
        if pure and len(ends) == 2 and low > 0 and high - low > 50 and exponent != -1:
            return arb(-exponent).zeta(low) - arb(-exponent).zeta(high + 1)
        if len(ends) < 2 or not (high - low <= MAX_SUMMED and abs(low) < 2**60 > abs(high)):
            return NAN
        total = arb(term.op == "prod")
        for k in range(int(low.unique_fmpz()), int(high.unique_fmpz()) + 1):
            part = self.value(term.args[0], {**values, term.data: arb(k)})
            total = part * total if term.op == "prod" else part + total
        return total


def tabulated(term: Term, args: list[Any]) -> Any:
    """The table's enclosure of a call."""
    name = term.op
    if name == "psi":
        name, args = as_call(term)[0], [arb(term.data - 1)] * (term.data > 0) + args
    ball = FUNCTIONS[name].ball if name in FUNCTIONS else None
    # Arb's time grows with the parameters, and no budget can interrupt it.
    moderate = all(abs(parameter) < MAX_PARAMETER for parameter in args[:-1])
    return ball(*args) if ball and (moderate or name == "binomial") else NAN


def hypergeometric(upper: list[Any], lower: list[Any], z: Any) -> Any:
    if not all(abs(parameter) < MAX_HYPER_PARAMETER for parameter in upper + lower):
        return NAN
    if not abs(z) <= (0.5 if len(upper) > len(lower) else MAX_PARAMETER):
        # Arb goes by transformations there, which are slow, and very slow for large parameters.
        METER.ticks += 1000
        if not all(abs(parameter) < MAX_PARAMETER for parameter in upper + lower):
            return NAN
    if not any(isinstance(a, arb) and a.is_integer() and -MAX_SUMMED < a <= 0 for a in upper):
        if len(upper) == len(lower) + 1 and isinstance(z, arb) and not z <= 1:
            return NAN
        if len(upper) > max(len(lower), 2) and not abs(z) < 0.95:
            return NAN
    if isinstance(z, acb):
        upper, lower = list(map(acb, upper)), list(map(acb, lower))
    if (len(upper), len(lower)) == (2, 1):
        return z.hypgeom_2f1(*upper, *lower)
    if (len(upper), len(lower)) == (1, 1):
        return z.hypgeom_1f1(*upper, *lower)
    return z.hypgeom(upper, lower)


class _Series(Reals):
    """What does not depend on the variable stays a ball."""

    slowness = 5

    def power(self, base: Any, exponent: fmpq) -> Any:
        if isinstance(base, arb):
            return super().power(base, exponent)
        if exponent.q != 1 or abs(exponent) > 1000:
            return (base.log() * arb(exponent)).exp() if base[0] > 0 else NAN
        if exponent < 0 and not abs(base[0]) > 0:
            return NAN
        return whole_power(base if exponent > 0 else base.inv(), abs(int(exponent.p)))

    def function(self, term: Term, args: list[Any]) -> Any:
        op, x = term.op, args[-1]
        if all(isinstance(arg, arb) for arg in args):
            return super().function(term, args)
        centres = [arg if isinstance(arg, arb) else arg[0] for arg in args]
        centre = super().function(term, centres)
        if not centre.is_finite():
            return NAN
        if op == "pow":
            return (args[0].log() * x).exp() if centres[0] > 0 else NAN
        if op in ("abs", "sign"):
            return NAN if signs_of(x[0]) & NIL else x * x[0].sgn() if op == "abs" else centre
        if op == "floor":
            return centre if centre.is_exact() and x[0] > centre else NAN
        if len(args) == 1 and hasattr(x, op):
            return tabulated(term, args)
        return _composed(term, centres, x) if _are_balls(args[:-1]) else NAN


class _CentredSeries(_Series):
    """Cancellation ruins a sum on a wide ball. Its own Taylor polynomial at the centre mends it."""

    def __init__(self, centred: dict[Term, Any], offset: arb) -> None:
        self._centred, self._shift = centred, arb_poly([offset, 1])

    def tightened(self, term: Term, total: Any) -> Any:
        centred = self._centred.get(term)
        if not (isinstance(total, arb_series) and isinstance(centred, arb_series)):
            return total
        # Lagrange's remainder for each derivative is a multiple of the top coefficient.
        wide = _coefficients(total, ctx.cap)
        row = [*_coefficients(centred, ctx.cap)[:-1], wide[-1]]
        if not (row[0].is_finite() and row[-1].is_finite()):
            return total
        shifted = _padded(arb_poly(row)(self._shift).coeffs(), ctx.cap)
        return arb_series(
            [a if a.rad() < b.rad() else b for a, b in zip(wide, shifted, strict=True)]
        )


def _are_balls(values: list[Any]) -> bool:
    return all(isinstance(value, arb) for value in values)


@lru_cache(maxsize=1024)
def _derivative(op: str, data: Any, count: int, order: int) -> Term:
    """Of a function in the last of its arguments, which are named "0", "1", ..."""
    if order == 0:
        return rebuild(op, [var(str(k)) for k in range(count)], data)
    return derivative(_derivative(op, data, count, order - 1), str(count - 1))


def _composed(term: Term, centres: list[arb], x: arb_series) -> arb_series:
    total, scale, shift = arb_series([]), arb_series([1]), arb_series([0, *x.coeffs()[1:]])
    values = {str(k): centre for k, centre in enumerate(centres)}
    # At an end of its domain a function is not smooth, though a derivative may have a value.
    wider = [*centres[:-1], x[0] + arb(0, arb(2) ** -ctx.prec * (abs(x[0]).upper() or 1))]
    if term.op not in ("psi", "hyper") and not Reals().function(term, wider).is_finite():
        return NAN
    for k in range(ctx.cap):
        try:
            total += scale * value(_derivative(term.op, term.data, len(centres), k), values)
        except Unsupported:
            return NAN
        scale *= shift * arb(fmpq(1, k + 1))
    return total


@contextmanager
def _series_length(length: int) -> Iterator[None]:
    before, ctx.cap = ctx.cap, length
    try:
        yield
    finally:
        ctx.cap = before


def value(term: Term, values: Values | None = None) -> arb:
    return Reals().value(term, values or {})


def _coefficients(series: Any, length: int) -> list[arb]:
    known = [series] if isinstance(series, arb) else series.coeffs()[:length]
    complete = isinstance(series, arb) or series.prec >= length
    return _padded(known, length) if complete and all(map(arb.is_finite, known)) else [NAN] * length


def _padded(coefficients: list[arb], length: int) -> list[arb]:
    return coefficients + [arb(0)] * (length - len(coefficients))


def taylor(term: Term, values: Values, name: str, length: int) -> list[arb]:
    """The first Taylor coefficients in one variable, for all points of the balls in `values`."""
    with _series_length(length):
        series = _Series().value(term, {**values, name: arb_series([values[name], 1])})
    return _coefficients(series, length)


def taylor_model(
    term: Term, centre: Values, name: str, radius: arb, length: int
) -> tuple[list[arb], list[arb]]:
    """The Taylor coefficients at the centre, and those for all points within the radius of it."""
    offset = radius.union(-radius)
    with _series_length(length):
        centred = _Series().all_values(term, {**centre, name: arb_series([centre[name], 1])})
        everywhere = {**centre, name: arb_series([centre[name] + offset, 1])}
        wide = _CentredSeries({} if term.nesting else centred, offset).value(term, everywhere)
    return _coefficients(centred[term], length), _coefficients(wide, length)
