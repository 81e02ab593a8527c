"""The calls that need no declaration, under all their spellings, and the nodes that they make."""

from collections.abc import Sequence

from mathaudit.formula.chance import MOMENTS, OPERATORS
from mathaudit.formula.functions import ALIASES, DERIVED, SCALAR, STRUCTURED
from mathaudit.formula.limits import MAX_DERIVATIVE
from mathaudit.formula.spellings import FOREIGN_FUNCTIONS, SPELLED_OUT
from mathaudit.formula.tokens import FormulaError, Token
from mathaudit.formula.tree import BINDERS, Expr, call, num, var

# The least and the greatest number of arguments. `writing_out` replaces what checks do not know.
ARITY = {
    **SCALAR,
    **STRUCTURED,
    **OPERATORS,
    **MOMENTS,
    **{name: (len(entry[0]),) * 2 for name, entry in (DERIVED | SPELLED_OUT).items()},
    **dict.fromkeys(("log", "norm", "P"), (1, 2)),
    "ind": (1, 1),
}
FUNCTIONS = {name: name for name in ARITY} | {
    spelling: name for spelling, name in (ALIASES | FOREIGN_FUNCTIONS).items() if name in ARITY
}


def binds(spelling: str) -> bool:
    return FUNCTIONS.get(spelling) in BINDERS


def check_count(name: Token, args: Sequence[Expr], least: int, most: int) -> None:
    if not least <= len(args) <= most:
        wanted = str(least) if least == most else f"{least} to {most}"
        raise FormulaError(f"{name} takes {wanted} argument(s), not {len(args)}", name.column)


def node(name: Token, op: str, args: Sequence[Expr]) -> Expr:
    if op == "sum" and len(args) == 1:
        return call("total", *args)
    if op in ("sum", "prod", "integrate") and len(args) > 4 and len(args) % 3 == 1:
        return node(name, op, [node(name, op, args[:4]), *args[4:]])
    if op in ("sum", "prod", "integrate") and len(args) != 4:
        raise FormulaError(f"write {op}(f, x, first, last)", name.column)
    check_count(name, args, *ARITY[op])
    if op == "log" and len(args) == 2:
        return call("div", call("log", args[0]), call("log", args[1]))
    if op == "hyper" and [arg.op == "list" for arg in args] != [True, True, False]:
        raise FormulaError("write hyper([a1, a2], [b1], z)", name.column)
    return _binder(name, op, args) if op in BINDERS else call(op, *args)


def _binder(name: Token, op: str, args: Sequence[Expr]) -> Expr:
    body, bound, *rest = args
    if bound.op != "var":
        raise FormulaError(f"the second argument of {name} must be a variable", name.column)
    if op == "diff":
        orders = [num(k) for k in range(1, MAX_DERIVATIVE + 1)]
        if rest and rest[0] not in orders:
            raise FormulaError(f"the order of a derivative is 1 to {MAX_DERIVATIVE}", name.column)
        for _ in range(int(rest[0].number) if rest else 1):
            body = call("diff", body, bound, bound)
        return body
    if op == "limit" and len(rest) == 2:
        if rest[1] not in (var("left"), var("right")):
            raise FormulaError("the side of a limit is left or right", name.column)
        return Expr("limit", (body, bound, rest[0]), rest[1].name)
    return call(op, *args)
