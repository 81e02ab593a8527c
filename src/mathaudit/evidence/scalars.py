"""Scalar operations on the numbers of a case: exact where they can be, else the enclosures."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from flint import arb, ctx, fmpq

from mathaudit.evidence.numbers import Imprecise, Number, Undefined, is_whole
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr
from mathaudit.search import values

_LARGEST_EXACT_POWER = 64
_EXACT: dict[str, Callable[..., Number]] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sign": lambda x: fmpq((x > 0) - (x < 0)),
    "floor": lambda x: fmpq(x.floor()),
    "ceil": lambda x: fmpq(x.ceil()),
}


def apply(expr: Expr, args: Sequence[Number]) -> Number:
    """The operation at the top of `expr`."""
    if (exact := exactly(expr, args)) is not None:
        return exact
    ball = values.apply(expr.op, *map(arb, args))
    if ball.is_finite():
        return ball
    if all(isinstance(arg, fmpq) or (arg.rel_accuracy_bits() > 30) for arg in args):
        raise Undefined(f"{to_text(expr)[:200]} has no value")
    raise Imprecise(f"{to_text(expr)[:200]} could not be enclosed")


def exactly(expr: Expr, args: Sequence[Number]) -> Number | None:
    try:
        return _exactly(expr.op, args)
    except ZeroDivisionError:
        raise Undefined(f"{to_text(expr)[:200]} divides by zero") from None


def enclose(expr: Expr, point: Mapping[str, arb]) -> arb:
    ball = values.enclose(expr, point) if point else _constant(expr, ctx.prec)
    if not ball.is_finite():
        raise Imprecise(f"{to_text(expr)[:200]} is undefined or could not be enclosed")
    return ball


@lru_cache(maxsize=4096)
def _constant(expr: Expr, precision: int) -> arb:
    """Links, claims and mutants share their integrals, which are most of the cost."""
    return values.enclose(expr, {})


def _exactly(op: str, args: Sequence[Number]) -> Number | None:
    if op == "mul":
        return args[0] * args[1]
    if not all(isinstance(arg, fmpq) for arg in args):
        return None
    if op in _EXACT:
        return _EXACT[op](*args)
    if op == "div":
        return args[0] / args[1]
    if op == "pow" and is_whole(args[1]) and abs(args[1]) <= _LARGEST_EXACT_POWER:
        power = int(args[1])
        return args[0] ** power if power >= 0 else 1 / args[0] ** -power
    if op == "sqrt" and args[0] >= 0 and args[0].p.is_square() and args[0].q.is_square():
        return fmpq(args[0].p.isqrt(), args[0].q.isqrt())
    return None
