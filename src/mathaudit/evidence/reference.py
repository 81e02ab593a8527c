"""The second opinion: mpmath on the formula as written. It shares no code with the prover."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from operator import add, eq, ge, gt, le, lt, mul, ne, neg, sub, truediv
from typing import Any, NamedTuple

from mpmath import mp

from mathaudit.formula.statement import Relation
from mathaudit.formula.tree import Expr

MAX_NODES = 1_500_000
MAX_SUMMED = 5000
FIRST_FACTORS = 8
NESTED_DIGITS = 10
_PLAIN: dict[str, Callable[..., Any]] = {
    **{"add": add, "sub": sub, "mul": mul, "div": truediv, "neg": neg},
    **{"abs": abs, "min": min, "max": max},
}
# Where mpmath has another name for a function of the table, or other arguments.
_READINGS: dict[str, Callable[..., Any]] = {
    "pow": mp.power,
    "polygamma": mp.psi,
    "zetaderiv": lambda n, x: mp.zeta(x, 1, n),
    "lowergamma": lambda a, x: mp.gammainc(a, 0, x),
    "uppergamma": mp.gammainc,
    "lowerbeta": lambda a, b, x: mp.betainc(a, b, 0, x),
}
_COMPARE = {"<": lt, "<=": le, "==": eq, "!=": ne, ">=": ge, ">": gt}
Values = Mapping[str, Any]
Function = Callable[[Any], Any]


class NoValue(Exception):
    """mpmath finds no real value here, or not with a reasonable amount of work."""


class _Evaluator:
    def __init__(self) -> None:
        self.left = MAX_NODES
        self._outer_bits = 0

    def value(self, expr: Expr, values: Values) -> Any:
        self.left -= 1
        if self.left < 0:
            raise NoValue
        op = expr.op
        if op == "num":
            return mp.mpf(expr.number.numerator) / expr.number.denominator
        if op == "var":
            return values[expr.name]
        if op == "const":
            return {"pi": +mp.pi, "e": +mp.e, "oo": mp.inf}[expr.name]
        if op == "named":
            return self.value(expr.args[0], values)
        if op in ("diff", "limit", "integrate", "sum", "prod"):
            return self._binder(expr, values)
        if op == "hyper":
            upper, lower = ([self.value(a, values) for a in row.args] for row in expr.args[:2])
            z = self.value(expr.args[2], values)
            # Off the disc, mpmath may need thousands of times as long.
            self.left -= 100_000 if len(upper) > len(lower) and abs(z) > 0.8 else 100
            return _real(mp.hyper(upper, lower, z))
        args = [self.value(arg, values) for arg in expr.args]
        return self._applied(op, args)

    def _applied(self, op: str, args: list[Any]) -> Any:
        if op in _PLAIN:
            return _PLAIN[op](*args)
        if op in ("floor", "ceil", "sign"):
            # Rounding decides which side of a jump a value falls on.
            distance = abs(args[0] - (0 if op == "sign" else mp.nint(args[0])))
            if 0 < distance < mp.eps * 2**24 * (1 + abs(args[0])):
                raise NoValue
        if op not in ("log", "sqrt", "atan", "sign") and mp.mag(args[-1]) > 20_000:
            raise NoValue
        return _real((_READINGS.get(op) or getattr(mp, op))(*args))

    def _binder(self, expr: Expr, values: Values) -> Any:
        (body, bound, *rest), order = expr.args, 1
        while expr.op == body.op == "diff" and body.args[1:] == (bound, bound):
            body, order = body.args[0], order + 1

        def function(x: Any) -> Any:
            return self.value(body, {**values, bound.name: x})

        if expr.op == "limit":
            return self._limit(function, lambda: self.value(rest[0], values), expr.value, 2)
        if expr.op == "diff":
            point = self.value(rest[0], values)
            step = mp.ldexp(min(abs(point), 1) or 1, -mp.prec // 2 - 10)
            return mp.diff(function, point, order, h=step)
        with mp.extraprec(3 * mp.prec):
            low, high = (self.value(end, values) for end in rest)
        if expr.op == "integrate":
            return self._total(expr.op, function, low, high)
        if low == -mp.inf or high == mp.inf:
            return self._endless(expr.op, function, low, high)
        if high - low > MAX_SUMMED:
            raise NoValue
        parts = [function(mp.mpf(k)) for k in range(int(mp.nint(low)), int(mp.nint(high)) + 1)]
        return mp.fsum(parts) if expr.op == "sum" else mp.fprod(parts)

    def _endless(self, op: str, function: Function, low: Any, high: Any) -> Any:
        if low == -mp.inf:
            split = high if high < mp.inf else mp.zero
            parts = [self._endless(op, lambda k: function(-k), -split, mp.inf)]
            parts += [self._endless(op, function, split + 1, high)] if high == mp.inf else []
            return mp.fsum(parts) if op == "sum" else mp.fprod(parts)
        if op == "sum":
            return self._total(op, function, low, high)
        # The first factors of a product may be negative.
        head = mp.fprod(function(low + k) for k in range(FIRST_FACTORS))
        tail = self._total("sum", lambda k: _real(mp.log(function(k))), low + FIRST_FACTORS, high)
        return head * mp.exp(tail)

    def _total(self, op: str, function: Function, low: Any, high: Any) -> Any:
        if op == "sum":
            return _series(function, low)
        # The precision that an outer integral adds near its ends would make an inner one dear.
        outer = self._outer_bits
        self._outer_bits = outer or mp.prec
        try:
            with mp.workprec(self._outer_bits):
                return _integral(function, low, high)
        finally:
            self._outer_bits = outer

    def _limit(self, function: Function, point: Callable[[], Any], side: object, reach: int) -> Any:
        """The value very near the point. It moves with the precision unless it has settled."""
        far = mp.ldexp(1, reach * mp.prec)
        with mp.extraprec(16 * mp.prec):
            end = point()
            if mp.isinf(end):
                return function(far * mp.sign(end))
            try:
                return function(end + (-1 if side == "left" else 1) / far)
            except NoValue:
                return function(end - 1 / far)


class _Wary(_Evaluator):
    """Watches for the ways in which mpmath can be wrong at every precision alike."""

    warning = ""

    def value(self, expr: Expr, values: Values) -> Any:
        found = super().value(expr, values)
        if expr.op == "diff" and abs(found) < mp.sqrt(mp.eps):
            self.warning = "a difference cancels"
        return found

    def _applied(self, op: str, args: list[Any]) -> Any:
        found = super()._applied(op, args)
        is_absorbed = op in ("add", "sub") and all(args) and abs(found) in map(abs, args)
        is_on_jump = op in ("floor", "ceil") and found == args[0]
        if is_absorbed or is_on_jump or (all(args) and not found and op not in ("floor", "ceil")):
            self.warning = "rounding loses every digit of a part"
        return found

    def _total(self, op: str, function: Function, low: Any, high: Any) -> Any:
        before, found = self.warning, super()._total(op, function, low, high)
        for x in (side * mp.nint(1.3**k) for k in range(10, 120) for side in (1, -1)):
            with suppress(NoValue):
                if low < x < high and abs(function(x)) > 1000 * abs(found):
                    before = "it misses a far peak"
        self.warning = before
        return found

    def _limit(self, function: Function, point: Callable[[], Any], side: object, reach: int) -> Any:
        first, second, third = (
            _Evaluator._limit(self, function, point, side, k) for k in (2, 3, 4)
        )
        if abs(third - second) * 1000 > abs(second - first):
            self.warning = "its values are still far from the limit"
        return first


def _real(number: Any) -> Any:
    if mp.im(number) != 0 or not mp.isfinite(number):
        raise NoValue
    return mp.re(number)


def _series(function: Function, low: Any) -> Any:
    """Extrapolation is slow and wrong while the terms still grow, so those are just added up."""
    total, k = mp.zero, low
    if not abs(function(low + 50)) < abs(function(low + 100)):
        return mp.nsum(function, [low, mp.inf])
    while k < low + 100 or abs(function(k)) > mp.eps * abs(total):
        total, k = total + function(k), k + 1
        if k > low + MAX_SUMMED:
            raise NoValue
    return total


def _integral(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    if low >= high:
        return -_integral(function, high, low) if low > high else mp.zero
    if low < 0 < high:
        return _integral(function, low, mp.zero) + _integral(function, mp.zero, high)
    middle = high - 1 if mp.isinf(low) else low + 1 if mp.isinf(high) else (low + high) / 2

    def towards(end: Any) -> Any:
        # In w^2 the end is at 0, where numbers are dense, and a square root is smooth.
        def integrand(w: Any) -> Any:
            if mp.isinf(end):
                return function(middle + mp.sign(end) * (w**-2 - 1)) * 2 / w**3
            with mp.extraprec(20 - 6 * min(int(mp.mag(w)), 0)):
                return function(end + (middle - end) * w**2) * 2 * w * abs(middle - end)

        total, error = mp.quad(integrand, [0, 0.2, 1] if mp.isinf(end) else [0, 1], error=True)
        if error > mp.sqrt(mp.eps) * (1 + abs(total)):
            raise NoValue
        return total

    return towards(low) + towards(high)


def _nesting(expr: Expr) -> int:
    return (expr.op == "integrate") + max(map(_nesting, expr.args), default=0)


def digits_for(link: Relation, digits: int) -> int:
    """Nested quadrature cannot afford many digits."""
    return NESTED_DIGITS if max(_nesting(link.left), _nesting(link.right)) > 1 else digits


class Opinion(NamedTuple):
    """`holds` is None when the values do not settle as the precision rises."""

    holds: bool | None
    left: str = ""
    right: str = ""


def _sides(
    link: Relation, point: Mapping[str, Expr], digits: int, evaluator: _Evaluator | None = None
) -> tuple[Any, Any]:
    evaluator = evaluator or _Evaluator()
    with mp.workdps(4 * digits):
        values = {name: evaluator.value(x, {}) for name, x in point.items()}
    with mp.workdps(digits):
        try:
            return evaluator.value(link.left, values), evaluator.value(link.right, values)
        except (ArithmeticError, ValueError, TypeError, mp.NoConvergence) as error:
            raise NoValue from error


def warning(link: Relation, point: Mapping[str, Expr], digits: int) -> str:
    """A reason to doubt mpmath's values at this point, if it can see one itself."""
    evaluator = _Wary()
    with suppress(NoValue):
        _sides(link, point, digits, evaluator)
    return evaluator.warning


def _with_infinity(
    link: Relation, point: Mapping[str, Expr], left: Any, right: Any, digits: int
) -> bool | None:
    """An infinite limit shows as a value that keeps growing as the precision rises."""
    if link.op != "==":
        return _COMPARE[link.op](left, right) or None
    try:
        later = _sides(link, point, 2 * digits)
    except NoValue:
        return None
    side = mp.sign(left if mp.isinf(left) else right)
    pairs = zip((left, right), later, strict=True)
    return all(b == side * mp.inf or side * b > side * a + 0.01 > 1 for a, b in pairs) or None


def opinion(link: Relation, point: Mapping[str, Expr], digits: int) -> Opinion:
    """Whether a relation holds at a point, allowing for an error in the last of the digits."""
    gaps, rounds = [], 2 if _nesting(link.left) + _nesting(link.right) else 3
    for working in (digits + 5 + digits // 5, 2 * digits + 10, 4 * digits + 20):
        try:
            left, right = _sides(link, point, working)
        except NoValue:
            return Opinion(None)
        with mp.workdps(working):
            if mp.isinf(left) or mp.isinf(right):
                return Opinion(_with_infinity(link, point, left, right, working))
            if max(abs(mp.mag(side or 1)) for side in (left, right)) > 10**9:
                return Opinion(True if _COMPARE[link.op](left, right) else None)
            slack = mp.mpf(10) ** -digits * max(1, abs(left), abs(right))
            if _COMPARE[link.op](left, right) or abs(left - right) <= slack:
                return Opinion(True)
            gaps.append(left - right)
            if len(gaps) >= rounds and abs(gaps[-1] - gaps[-2]) * 10**6 < abs(gaps[-1]):
                return Opinion(False, mp.nstr(+left, 20), mp.nstr(+right, 20))
    return Opinion(None)
