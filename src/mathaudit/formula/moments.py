"""The moments that a claim takes for granted, written out as hypotheses for the reader to see.

Nothing here is trusted: what it adds is shown with the claim, and is all that a proof may use.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from mathaudit.formula.chance import is_random
from mathaudit.formula.sizes import sizes_of
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.substitution import fresh_name
from mathaudit.formula.tree import BINDERS, INDEXED, MINUS_OO, OO, Expr, call, expand, num, var

Ranges = tuple[Variable, ...]
_PRODUCTS = ("mul", "dot", "outer")
_LINEAR = (
    *("add", "sub", "neg", "abs", "min", "max", "list", "norm", "tr", "transpose", "diag"),
    *("index", "sum", "vec", "maxover", "minover", "E"),
)
_HIGHEST = 24


def with_moments(statement: Statement) -> Statement:
    """With `integrable(norm(X)^k)` for each unbounded X that enters an E in a polynomial of
    degree k. Nothing is added for what stands in a denominator or under a function."""
    kinds = {quantity.name: quantity for quantity in statement.quantities}
    needed: dict[tuple[Expr, Ranges], int] = {}
    for link in statement.links:
        for body, ranges in _means(expand(call("list", link.left, link.right)), (), kinds):
            leaves: list[tuple[Expr, Ranges]] = []
            degree = _degree(body, ranges, kinds, leaves)
            needed |= {leaf: max(needed.get(leaf, 0), degree) for leaf in leaves}
    added = (_moment(*leaf, k, kinds) for leaf, k in needed.items() if k <= _HIGHEST)
    given = (*statement.given, *(one for one in added if one not in statement.given))
    return replace(statement, given=given)


def _range(binder: Expr, kinds: Mapping[str, Quantity]) -> Variable:
    """Of the bound variable, with a random end moved out to where it is declared to lie."""
    random, ends = [name for name in kinds if kinds[name].random], [MINUS_OO, OO]
    for side, end in enumerate(binder.args[2:] if binder.op in INDEXED else ()):
        inner = end.args[0] if end.op in ("add", "sub") and end.args[1].op == "num" else end
        if inner.op == "symbol" and inner.name in random:
            far = kinds[inner.name].entries.formulas()[side]
            end = far if inner is end or far in ends else end.with_args(far, end.args[1])
        ends[side] = ends[side] if is_random(end, random) else end
    low, high = ends
    return Variable(
        binder.args[1].name, low, high, low == MINUS_OO, high == OO, binder.op in INDEXED
    )


def _means(
    expr: Expr, ranges: Ranges, kinds: Mapping[str, Quantity]
) -> Iterator[tuple[Expr, Ranges]]:
    if expr.op == "E":
        yield expr.args[0], ranges
    for k, arg in enumerate(expr.args):
        inner = (*ranges, _range(expr, kinds)) if expr.op in BINDERS and not k else ranges
        yield from _means(arg, inner, kinds)


def _degree(
    expr: Expr, ranges: Ranges, kinds: Mapping[str, Quantity], leaves: list[tuple[Expr, Ranges]]
) -> int:
    """In the unbounded quantities, which are added to `leaves`."""
    random, op, args = [name for name in kinds if kinds[name].random], expr.op, expr.args
    if not is_random(expr, random):
        return 0
    if op == "symbol":
        kind = kinds.get(expr.name)
        if not kind or not {MINUS_OO, OO} & {kind.entries.low, kind.entries.high}:
            return 0
        used, kept = set(expr.free), list[Variable]()
        for extent in reversed(ranges):
            if extent.name in used:
                used = used - {extent.name} | extent.low.free | extent.high.free
                kept.insert(0, extent)
        leaves += [] if kind.law else [(expr, tuple(kept))]
        return 1
    if op in ("pow", "div"):
        whole = args[1].op == "num" and args[1].number.denominator == 1
        if is_random(args[1], random) or (op == "pow" and not whole):
            return 0
        return _degree(args[0], ranges, kinds, leaves) * (int(args[1].number) if op == "pow" else 1)
    if op not in (*_PRODUCTS, *_LINEAR):
        return 0
    if op in BINDERS:
        return _degree(args[0], (*ranges, _range(expr, kinds)), kinds, leaves)
    degrees = [_degree(arg, ranges, kinds, leaves) for arg in args[: 1 if op == "index" else None]]
    return sum(degrees) if op in _PRODUCTS else max(degrees)


def _moment(leaf: Expr, ranges: Ranges, k: int, kinds: Mapping[str, Quantity]) -> Relation:
    size, sizes = leaf, sizes_of(leaf, kinds)
    if sizes and kinds[leaf.name].shape != "vector" and k > 1:
        taken = leaf.free.union(kinds, *(size.free for size in sizes), (r.name for r in ranges))
        places = [
            Variable(fresh_name(n, taken), num(1), end, integer=True)
            for n, end in zip("ij", sizes, strict=True)
        ]
        size, ranges = call("index", leaf, *(var(p.name) for p in places)), (*ranges, *places)
    if k > 1:
        is_vector = kinds[leaf.name].shape == "vector"
        size = call(
            "pow", call("norm", size) if is_vector else call("abs", size) if k % 2 else size, num(k)
        )
    return Relation("==", call("integrable", size), num(1), ranges)
