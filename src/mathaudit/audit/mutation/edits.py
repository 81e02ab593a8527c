"""The changes that make a claim's mutants. They are picked from the formula alone."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from mathaudit.evidence.comparison import OPPOSITE
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num

# The arguments in which a change cannot make the formula undefined, or void a sampler's bounds.
_SAFE: dict[str, tuple[int, ...]] = {
    **dict.fromkeys(("add", "sub", "mul", "dot", "outer"), (0, 1)),
    **dict.fromkeys(("neg", "div", "sum", "vec", "diag", "tr", "transpose", "index"), (0,)),
}
_INFINITE = (OO, MINUS_OO)

Change = tuple[Expr, str]


@dataclass(frozen=True)
class Edit:
    """One link after a change. With `push`, it is still to be moved past its measured slack."""

    link: Relation
    change: str
    push: bool
    original: Relation


def edits(name: str, statement: Statement) -> list[Edit]:
    """A constant for each link, and two more changes: a sign and an exponent if possible."""
    links = list(dict.fromkeys(statement.links))
    # No constant moves an infinite limit.
    movable = (link for link in links if link.op != "!=" and link.right not in _INFINITE)
    constants = [Edit(link, "", True, link) for link in movable]
    others: list[Edit] = []
    for kind in (_sign, _exponent, _negation, _negated_side):
        turn = len(others) % len(links)
        found = (kind(link, name) for link in links[turn:] + links[:turn])
        others += islice(filter(None, found), 1)
    return constants + others[:2]


def _negation(link: Relation, name: str) -> Edit | None:
    if link.op == "==":
        return None
    change = f"the relation {link.op} became {OPPOSITE[link.op]}"
    return Edit(replace(link, op=OPPOSITE[link.op]), change, False, link)


def _negated_side(link: Relation, name: str) -> Edit | None:
    if link.op != "==" or num(0) in (link.left, link.right):
        return None
    flipped = replace(link, right=call("neg", link.right))
    return Edit(flipped, "the right side changed its sign", False, link)


def _sign(link: Relation, name: str) -> Edit | None:
    return _somewhere(link, name, _flipped)


def _exponent(link: Relation, name: str) -> Edit | None:
    return _somewhere(link, name, _raised)


def _flipped(expr: Expr) -> Iterator[Change]:
    if expr.op in ("add", "sub"):
        flipped = call("sub" if expr.op == "add" else "add", *expr.args)
        yield flipped, f"the sign of {_short(expr.args[1])} changed"
    if expr.op == "neg":
        yield expr.args[0], f"the sign of {_short(expr.args[0])} changed"


def _raised(expr: Expr) -> Iterator[Change]:
    if expr.op == "pow" and expr.args[1].op == "num":
        higher = expr.with_args(expr.args[0], num(expr.args[1].number + 1))
        yield higher, f"{_short(expr)} became {_short(higher)}"
    if expr.op == "div":
        # A factor of the denominator is not zero, so neither is a higher power of it.
        for below, change in _changes(expr.args[1], _raised, {"mul": (0, 1)}):
            yield expr.with_args(expr.args[0], below), change


def _somewhere(link: Relation, name: str, local: Callable[[Expr], Iterator[Change]]) -> Edit | None:
    """One of the places where the change applies, picked by the claim's name."""
    if link.op == "!=":
        return None
    for side in ("right", "left"):
        if changes := list(_changes(getattr(link, side), local, _SAFE)):
            pick = int.from_bytes(hashlib.sha256(name.encode()).digest()) % len(changes)
            expr, change = changes[pick]
            changed = replace(link, right=expr) if side == "right" else replace(link, left=expr)
            return Edit(changed, change, link.op != "==", link)
    return None


def _changes(
    expr: Expr, local: Callable[[Expr], Iterator[Change]], safe: dict[str, tuple[int, ...]]
) -> Iterator[Change]:
    if expr.op == "named":
        yield from _changes(expr.args[0], local, safe)
        return
    yield from local(expr)
    if expr.op == "sum" and any(OO in end.walk() for end in expr.args[2:]):
        return  # a series might no longer converge
    for k in safe.get(expr.op, ()):
        for part, change in _changes(expr.args[k], local, safe):
            yield expr.with_args(*expr.args[:k], part, *expr.args[k + 1 :]), change


def _short(expr: Expr) -> str:
    text = to_text(expr)
    return text if len(text) <= 60 else text[:57] + "..."
