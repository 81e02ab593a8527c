"""The rows and columns of a formula's value, as far as the declarations tell them."""

from collections.abc import Mapping

from mathaudit.formula.chance import MOMENTS
from mathaudit.formula.functions import SCALAR
from mathaudit.formula.statement import Quantity
from mathaudit.formula.tree import BINDERS, Expr, call, num

Sizes = tuple[Expr, Expr] | None
ONE = num(1)
_AS_FIRST_ARGUMENT = ("named", "neg", "div", "pow", "inv", "E", "sum", "diff", "limit", "integrate")
_PRODUCTS = {("vector", "row"), *((a, b) for a in ("row", "matrix") for b in ("vector", "matrix"))}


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
    if op in MOMENTS:
        sizes = sizes_of(args[0], quantities)
        return sizes and (sizes[0], sizes[0])
    if op == "eye":
        return args[0], args[0]
    if op == "vec":
        low, high = args[2:]
        return high if low == ONE else call("add", call("sub", high, low), ONE), ONE
    if op not in ("add", "sub", "mul", "matmul", "outer", "transpose", "diag", "list") or not args:
        return None
    first = sizes_of(args[0], quantities)
    if op == "list":
        return num(len(args)), first[0] if first else ONE
    if op in ("transpose", "diag"):
        return first and (first[op == "transpose"], first[0])
    second = sizes_of(args[1], quantities)
    if op in ("add", "sub") or not (first and second):
        return first or second
    if op == "matmul" and first[1] == ONE:
        first, second = second[::-1], first
    sizes = first[0], second[op != "outer"]
    return None if sizes == (ONE, ONE) else sizes


def misfit(expr: Expr, quantities: Mapping[str, Quantity]) -> str | None:
    """Why the outermost operation cannot take its arguments. Lengths are left to the checks."""
    op, args = expr.op, expr.args
    kinds = [_kind(sizes_of(arg, quantities)) for arg in args] if op != "named" else []
    if None in kinds:
        return None
    if op in ("add", "sub") and kinds[0] != kinds[1] and num(0) not in args:
        return f"a {kinds[0]} and a {kinds[1]} do not add up"
    if op == "mul" and "number" not in kinds and tuple(kinds) not in _PRODUCTS:
        return f"a {kinds[0]} times a {kinds[1]} has no value; write dot(u, v) or outer(u, v)"
    if op in ("dot", "outer", "norm", "diag") and set(kinds) != {"vector"}:
        return f"{op} takes vectors"
    if op in ("tr", "det", "inv") and kinds != ["matrix"]:
        return f"{op} takes a matrix"
    if op == "index" and len(args) - 1 != {"vector": 1, "matrix": 2}.get(str(kinds[0])):
        return f"a {kinds[0]} has no such entry"
    numbers = {"div": kinds[1:], "pow": kinds[kinds[:1] == ["matrix"] :], "ind": kinds}.get(op, [])
    if op in SCALAR and op not in BINDERS and op != "hyper":
        numbers = kinds
    return "it takes numbers; write norm(u) or u[i]" if set(numbers) - {"number"} else None


def _kind(sizes: Sizes) -> str | None:
    """None for a single entry, which may be of any kind."""
    if not sizes:
        return "number"
    kinds = {(False, True): "vector", (True, False): "row", (False, False): "matrix"}
    return kinds.get((sizes[0] == ONE, sizes[1] == ONE))
