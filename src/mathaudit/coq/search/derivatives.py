"""Derivatives, in the very form that `slope` in Calculus.v gives them, but for zeros and ones."""

from functools import lru_cache

from mathaudit.coq.search.facts import StuckError
from mathaudit.coq.syntax import (
    ONE,
    PI,
    TWO,
    ZERO,
    add,
    argument,
    div,
    mul,
    neg,
    signed,
    sub,
    to_the,
)
from mathaudit.formula.tree import Expr, call, num

_UNARY = ("neg", "exp", "log", "sqrt", "sin", "cos", "atan", "abs")


def definition(expr: Expr) -> Expr | None:
    """What Coq finds on unfolding the outermost function, if that is defined by others."""
    if len(expr.args) != 1:
        return None
    u = expr.args[0]
    match expr.op:
        case "sinh" | "cosh":
            join = sub if expr.op == "sinh" else add
            return div(join(call("exp", u), call("exp", neg(u))), TWO)
        case "tan" | "tanh" | "coth":
            above, below = {"tan": "sin cos", "tanh": "sinh cosh", "coth": "cosh sinh"}[
                expr.op
            ].split()
            return div(call(above, u), call(below, u))
        case "asin":
            return mul(TWO, call("atan", div(u, add(ONE, call("sqrt", sub(ONE, to_the(u, 2)))))))
        case "acos":
            return sub(div(PI, TWO), call("asin", u))
        case "asinh" | "acosh":
            join = add if expr.op == "asinh" else sub
            return call("log", add(u, call("sqrt", join(to_the(u, 2), ONE))))
        case "atanh":
            return div(call("log", div(add(ONE, u), sub(ONE, u))), TWO)
        case "ceil":
            return neg(call("floor", neg(u)))
    return None


@lru_cache(maxsize=10_000)
def unfolded(expr: Expr) -> Expr:
    """The same term to Coq, with fewer kinds of function."""
    if meaning := definition(expr):
        return unfolded(meaning)
    return expr.with_args(*map(unfolded, expr.args)) if expr.args else expr


def as_data(expr: Expr, x: Expr) -> str:
    """The `formula` whose `value` at x is this term."""
    if x.name not in expr.free:
        return f"(Const {argument(expr)})"
    if expr == x:
        return "X"
    parts = [as_data(arg, x) for arg in expr.args]
    a, b = parts[0], parts[-1]
    if expr.op in _UNARY:
        return f"(Call {expr.op.title()} {a})"
    if expr.op in ("add", "mul", "power"):
        return f"({expr.op.title()} {a} {b})"
    if expr.op == "div" and x.name not in expr.args[1].free:
        return f"(Mul {a} (Const (/ {argument(expr.args[1])})))"
    if expr.op in ("sub", "div"):
        return f"(Add {a} (Call Neg {b}))" if expr.op == "sub" else f"(Mul {a} (Call Inv {b}))"
    if expr.op == "pow":
        return f"(Call (Pow {expr.args[1].number}) {a})"
    raise StuckError


def regularity(expr: Expr, x: Expr, strict: bool) -> list[Expr]:
    """The conditions that `regular` unfolds to."""
    needed = []
    for node in expr.walk():
        u = node.args[-1 if node.op == "div" else 0] if node.args else ZERO
        if x.name not in (node if node.op == "power" else u).free:
            continue
        if node.op == "div" or (node.op == "abs" and strict):
            needed.append(call("!=", u, ZERO))
        elif node.op in ("log", "power") or (node.op == "sqrt" and strict):
            needed.append(signed(u, True))
    return list(dict.fromkeys(reversed(needed)))


@lru_cache(maxsize=10_000)
def slope(expr: Expr, x: Expr) -> Expr:
    if x.name not in expr.free:
        return ZERO
    if expr == x:
        return ONE
    a, b = expr.args[0], expr.args[-1]
    da, db = slope(a, x), slope(b, x)
    match expr.op:
        case "add":
            return _plus(da, db)
        case "sub":
            return _plus(da, _minus(db))
        case "neg":
            return _minus(da)
        case "mul":
            return _plus(_times(da, b), _times(a, db))
        case "div":
            return _plus(_over(da, b), _minus(_over(_over(_times(a, db), b), b)))
        case "pow":
            return _times(da, _times(b, to_the(a, max(int(b.number) - 1, 0))))
        case "power":
            return _times(expr, _plus(_times(db, call("log", a)), _over(_times(b, da), a)))
        case "exp":
            return _times(da, expr)
        case "log":
            return _over(da, a)
        case "sqrt":
            return _over(_over(da, num(2)), expr)
        case "sin":
            return _times(da, call("cos", a))
        case "cos":
            return _minus(_times(da, call("sin", a)))
        case "atan":
            return _over(da, add(ONE, to_the(a, 2)))
        case "abs":
            return _times(da, call("sign", a))
    raise StuckError


def _plus(a: Expr, b: Expr) -> Expr:
    return a if b == ZERO else b if a == ZERO else add(a, b)


def _minus(a: Expr) -> Expr:
    return a if a == ZERO else neg(a)


def _times(a: Expr, b: Expr) -> Expr:
    return ZERO if ZERO in (a, b) else a if b == ONE else b if a == ONE else mul(a, b)


def _over(a: Expr, b: Expr) -> Expr:
    return a if a == ZERO else div(a, b)
