"""When two trees are one formula, set differently.

Only how terms and factors are grouped and ordered is forgotten. Nothing is calculated, so two
formulas that are merely equal, such as 2(a + b) and 2a + 2b, stay apart.
"""

from collections.abc import Iterator, Mapping

from mathaudit.formula.tree import BINDERS, Expr, call, expand, num

_E = Expr("const", value="e")
_ONE = num(1)
_NO_NUMBER = ("symbol", "eye", "vec", "list", "diag")
_A_NUMBER = ("norm", "tr", "det", "dot", "ind")


def form(expr: Expr) -> str:
    return _form(expand(expr), {})


def _form(expr: Expr, bound: Mapping[str, str]) -> str:
    terms = sorted(_term(term, sign, bound) for term, sign in _terms(expr, 1))
    return f"({' '.join(terms)})"


def _terms(expr: Expr, sign: int) -> Iterator[tuple[Expr, int]]:
    if expr.op in ("add", "sub"):
        yield from _terms(expr.args[0], sign)
        is_bracket = expr.op == "sub" and expr.args[1].op in ("add", "sub")
        sign = sign if expr.op == "add" else -sign
        yield from [(expr.args[1], sign)] if is_bracket else _terms(expr.args[1], sign)
    else:
        yield expr, sign


def _term(expr: Expr, sign: int, bound: Mapping[str, str]) -> str:
    """Numbers may stand anywhere in a product; what may be a vector or a matrix keeps its place."""
    numbers, others = list[str](), list[str]()
    for factor, mark in _factors(expr):
        if mark == "-":
            sign = -sign
        elif factor != _ONE:
            text = mark + _factor(factor, bound)
            (numbers if mark or _is_number(factor) else others).append(text)
    return ("+" if sign > 0 else "-") + "*".join([*sorted(numbers), *others])


def _factors(expr: Expr) -> Iterator[tuple[Expr, str]]:
    """Each is marked "/" if it divides, and a minus sign comes as a factor marked "-"."""
    op, args = expr.op, expr.args
    if op == "neg":
        yield _ONE, "-"
        yield from _factors(args[0])
    elif op == "mul":
        yield from (*_factors(args[0]), *_factors(args[1]))
    elif op == "div":
        yield from _factors(args[0])
        below = list(_factors(args[1]))
        is_simple = not any(mark for _, mark in below)
        yield from ((factor, "/") for factor, _ in (below if is_simple else [(args[1], "")]))
    elif op == "dot":
        yield from (*_factors(call("transpose", args[0])), *_factors(args[1]))
    elif op == "outer":
        yield from (*_factors(args[0]), *_factors(call("transpose", args[1])))
    elif op == "num" and (expr.number < 0 or expr.number.denominator > 1):
        yield from [(_ONE, "-")] * (expr.number < 0)
        yield from ((num(abs(expr.number.numerator)), ""), (num(expr.number.denominator), "/"))
    else:
        yield expr, ""


def _is_number(expr: Expr) -> bool:
    return expr.op in _A_NUMBER or (expr.op not in _NO_NUMBER and all(map(_is_number, expr.args)))


def _factor(expr: Expr, bound: Mapping[str, str]) -> str:
    op, args = expr.op, expr.args
    if op in ("add", "sub", "mul", "div", "neg"):
        return _form(expr, bound)
    if op == "var":
        return bound.get(expr.name, expr.name)
    if op == "pow" and args[0] == _E:
        return _factor(call("exp", args[1]), bound)
    if op == "vec" and args[0] == num(0):  # print has one 0 for every shape
        return _factor(args[0], bound)
    if op == "inv":
        return _factor(call("pow", args[0], num(-1)), bound)
    parts = [_form(arg, bound) for arg in (args[2:] if op in BINDERS else args)]
    if op in BINDERS:
        level = max((int(name[1:]) for name in bound.values()), default=0) + 1
        parts.append(_form(args[0], {**bound, args[1].name: f"#{level}"}))
    return f"{op}:{expr.value}[{','.join(parts)}]"
