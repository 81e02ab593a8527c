"""Terms and propositions of Coq, as trees of `Expr`, and their text.

Besides a formula's own operations, a tree may hold relations, connectives and `power`, whose
exponent is any term where that of `pow` is a numeral. A `diff` holds its order. `converges` wraps a
`limit`, and `eventually` the `limit` of a proposition. Only this file's own words, numerals and
encoded names of variables ever reach a script.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce

from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num

ZERO, ONE, TWO = num(0), num(1), num(2)
PI, TRUE = call("pi"), call("true")

NAMES = {
    **{name: name for name in ("exp", "sqrt", "sign", "floor", "ceil", "power", "integer")},
    **{name: name for name in ("sin", "cos", "tan", "atan", "sinh", "cosh", "tanh", "coth")},
    **{name: "arc" + name[1:] for name in ("asin", "acos", "asinh", "acosh", "atanh")},
    **{"log": "ln", "abs": "Rabs", "min": "Rmin", "max": "Rmax", "pi": "PI", "true": "True"},
}
# The sign, Coq's level, and the highest levels that may stand to its left and right.
_INFIX = {
    "pow": ("^", 30, 9, 9),
    "mul": ("*", 40, 40, 39),
    "div": ("/", 40, 40, 39),
    "add": ("+", 50, 50, 49),
    "sub": ("-", 50, 50, 49),
    **{relation: (relation, 70, 69, 69) for relation in ("<", "<=", ">", ">=")},
    "==": ("=", 70, 69, 69),
    "!=": ("<>", 70, 69, 69),
    "and": ("/\\", 80, 79, 80),
    "or": ("\\/", 85, 84, 85),
    "implies": ("->\n ", 99, 98, 200),
}
_CALL, _NEGATION, _BINDER = 10, 50, 200


def identifier(name: str) -> str:
    """A variable's name, one to one. It ends in `_`, as no keyword and no lemma does."""
    start = "" if re.match("[A-Za-z]", name) else "_"
    return start + re.sub("[^A-Za-z0-9_]", lambda odd: f"'{ord(odd[0]):x}'", name) + "_"


def text(expr: Expr, level: int = _BINDER) -> str:
    """In brackets, if it binds more loosely than `level`."""
    written, own = _written(expr)
    return f"({written})" if own > level else written


def argument(expr: Expr) -> str:
    return text(expr, 0)


@lru_cache(maxsize=100_000)
def _written(expr: Expr) -> tuple[str, int]:
    op, args = expr.op, expr.args
    if op == "num":
        plain = expr.number >= 0 and expr.number.denominator == 1
        return str(expr.number).replace("/", " / "), 0 if plain else _NEGATION
    if op == "var":
        return identifier(expr.name), 0
    if op == "neg":
        # Coq would read "- 1" as one numeral.
        return f"- ({text(args[0])})" if args[
            0
        ].op == "num" else f"- {text(args[0], 30)}", _NEGATION
    if op in _INFIX:
        sign, level, left, right = _INFIX[op]
        return f"{text(args[0], left)} {sign} {text(args[1], right)}", level
    if op in ("forall", "exists"):
        return f"{op} {text(args[1])} : R, {text(args[0])}", _BINDER
    if op == "diff":
        body, bound, point = args
        return f"Derive_n {function(body, bound)} {int(expr.number)} {argument(point)}", _CALL
    if op == "sum":
        return f"sum_from {function(*args[:2])} {argument(args[2])} {argument(args[3])}", _CALL
    if op in ("limit", "converges", "eventually"):
        limit = expr if op == "limit" else args[0]
        name = "" if op == "eventually" else f"{op} "
        return f"{name}({_way(limit)}) {function(*limit.args[:2])}", _CALL
    return " ".join((NAMES[op], *map(argument, args))), _CALL if args else 0


def _way(limit: Expr) -> str:
    point = limit.args[2]
    if point in (OO, MINUS_OO):
        return f"Rbar_locally {'p_infty' if point == OO else 'm_infty'}"
    if limit.value:
        return f"{'at_left' if limit.value == 'left' else 'at_right'} {argument(point)}"
    return f"Rbar_locally' (Finite {argument(point)})"


def function(body: Expr, bound: Expr) -> str:
    return f"(fun {text(bound)} : R => {text(body)})"


def add(a: Expr, b: Expr) -> Expr:
    return call("add", a, b)


def sub(a: Expr, b: Expr) -> Expr:
    return call("sub", a, b)


def mul(a: Expr, b: Expr) -> Expr:
    return call("mul", a, b)


def div(a: Expr, b: Expr) -> Expr:
    return call("div", a, b)


def neg(a: Expr) -> Expr:
    return call("neg", a)


def to_the(base: Expr, exponent: int) -> Expr:
    return base if exponent == 1 else call("pow", base, num(exponent))


def joined(op: str, parts: Iterable[Expr], empty: Expr) -> Expr:
    parts = list(parts)
    return reduce(lambda a, b: call(op, a, b), parts) if parts else empty


def product(factors: Iterable[tuple[Expr, int]], scale: Fraction = Fraction(1)) -> Expr:
    """Of powers, which may be negative."""
    factors = [(num(scale), 1)] * (scale != 1) + list(factors)
    above = joined("mul", (to_the(base, k) for base, k in factors if k > 0), ONE)
    return joined("div", [above, *(to_the(base, -k) for base, k in factors if k < 0)], ONE)


def signed(term: Expr, strict: bool) -> Expr:
    return call("<" if strict else "<=", ZERO, term)


def all_of(propositions: Iterable[Expr]) -> Expr:
    distinct = [p for p in dict.fromkeys(propositions) if p != TRUE]
    return reduce(lambda rest, p: call("and", p, rest), reversed(distinct)) if distinct else TRUE


def conjuncts(proposition: Expr) -> list[Expr]:
    if proposition.op != "and":
        return [proposition]
    return [part for side in proposition.args for part in conjuncts(side)]
