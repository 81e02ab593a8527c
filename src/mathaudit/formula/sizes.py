"""The rows and columns of a formula's value, as far as the declarations tell them."""

from collections.abc import Mapping

from mathaudit.formula.statement import Quantity
from mathaudit.formula.tree import Expr, num

Sizes = tuple[Expr, Expr] | None
ONE = num(1)
_AS_FIRST_ARGUMENT = ("named", "neg", "div", "pow", "inv", "E", "sum", "diff", "limit", "integrate")


def sizes_of(expr: Expr, quantities: Mapping[str, Quantity]) -> Sizes:
    """None for a number, and for what is not declared. A vector is a column."""
    op, args = expr.op, expr.args
    if op == "symbol":
        kind = quantities.get(expr.name)
        if not kind or not kind.dimension:
            return None
        return kind.dimension, ONE if kind.shape == "vector" else kind.columns or kind.dimension
    if op in _AS_FIRST_ARGUMENT:
        return sizes_of(args[0], quantities)
    if op == "eye":
        return args[0], args[0]
    if op == "vec":
        return args[3], ONE
    if op not in ("add", "sub", "mul", "outer", "transpose", "diag", "list") or not args:
        return None
    first = sizes_of(args[0], quantities)
    if op == "list":
        return num(len(args)), first[0] if first else ONE
    if op in ("transpose", "diag"):
        return first and (first[op == "transpose"], first[0])
    second = sizes_of(args[1], quantities)
    if op in ("add", "sub") or not (first and second):
        return first or second
    sizes = first[0], second[op == "mul"]
    return None if sizes == (ONE, ONE) else sizes
