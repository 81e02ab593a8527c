"""Proving an inequality between sums term by term, and between expectations outcome by outcome."""

from collections.abc import Callable, Iterator

from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.context import has_expectation
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.signs import Reasons, Signs, every

_DEEPEST = 3
_NOTHING = num(0)

# What to show in place of a goal: each formula is at least zero, strictly if flagged.
Reduction = tuple[str, list[tuple[Expr, bool]]]


def at_least_zero(normal: Normaliser, signs: Signs, gap: Expr, strict: bool) -> Reasons:
    """The quick algebra gets its turn at every depth before the decision procedure does."""

    def by_algebra(gap: Expr, strict: bool) -> Reasons:
        return signs.by_algebra(normal(gap), strict)

    def by_decision(gap: Expr, strict: bool) -> Reasons:
        return signs.positive(normal(gap), strict)

    def search(
        gap: Expr, strict: bool, depth: int, leaf: Callable[[Expr, bool], Reasons]
    ) -> Reasons:
        if reasons := leaf(gap, strict):
            return reasons
        for name, goals in _reductions(normal, gap, strict) if depth else ():
            if reasons := every(search(*goal, depth - 1, leaf) for goal in goals):
                return [name, *reasons]
        return None

    return (
        search(gap, strict, _DEEPEST, by_algebra)
        or search(poly.formula(normal(gap)), strict, _DEEPEST, by_algebra)
        or search(gap, strict, _DEEPEST, by_decision)
    )


def zero_outcome_by_outcome(normal: Normaliser, signs: Signs, gap: Expr) -> Reasons:
    split = None if normal.context.depends_on_chance(gap) else _inside(normal, gap, None)
    reasons = split and signs.zero(normal(call("add", *split)))
    return ["comparing the integrands", *reasons] if reasons else None


def _reductions(normal: Normaliser, gap: Expr, strict: bool) -> Iterator[Reduction]:
    context = normal.context
    if not context.depends_on_chance(gap) and (split := _inside(normal, gap, None)):
        yield "comparing the integrands", [(call("add", *split), strict)]
    for low, high in dict.fromkeys(node.args[2:] for node in gap.walk() if node.op == "sum"):
        ends = call("list", low, high)
        if not ends.free <= gap.free or (context.is_random(ends) and has_expectation(gap)):
            continue
        index = context.index(low, high)
        if split := _inside(normal, gap, index):
            (term, rest), name = split, f"term by term from {to_text(low)} to {to_text(high)}"
            if not normal.in_order(low, high):
                yield name, [(rest, strict), (term, False)]
                continue
            share = call("div", rest, poly.formula(normal.sums.count(index)))
            yield name, [(call("add", term, share), strict)]
            if normal(rest):
                yield name, [(rest, False), (term, strict)]


def _inside(normal: Normaliser, expr: Expr, index: Expr | None) -> tuple[Expr, Expr] | None:
    """Split expr into the sum of a term over the index (without one, its E) and a rest."""
    op, args = expr.op, expr.args
    if op == "E" and index is None:
        return args[0], _NOTHING
    ends = tuple(poly.formula(normal(end)) for end in args[2:]) if op == "sum" else ()
    if index and ends == normal.sums.ends(index):
        return substitute(args[0], {args[1].name: index}), _NOTHING
    if op in ("add", "sub"):
        left, right = (_inside(normal, arg, index) for arg in args)
        if not (left or right):
            return None
        left, right = left or (_NOTHING, args[0]), right or (_NOTHING, args[1])
        return call(op, left[0], right[0]), call(op, left[1], right[1])
    for k in {"mul": (1, 0), "neg": (0,), "div": (0,), "sum": (0,), "E": (0,)}.get(op, ()):
        if split := _inside(normal, args[k], index):
            term, rest = (expr.with_args(*args[:k], part, *args[k + 1 :]) for part in split)
            return term, rest
    return None
