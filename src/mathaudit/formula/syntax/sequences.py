"""When a name such as a_t is one value, and when it is a sequence.

It is one value until a formula gives it another index, or binds t around it.
"""

import re
from collections.abc import Collection, Iterator

from mathaudit.formula.tree import BINDERS, INDEXED, Expr, symbols

# Under an integral over x, sigma_x is still one number. Under a limit in n, a_n is not.
_COUNTING = "ijklmnst"


def indices_of(name: str) -> tuple[str, ...]:
    """The letters of a subscript that may be indices: t of a_t, i and j of w_ij."""
    subscript = name.partition("_")[2]
    if re.fullmatch(f"[{_COUNTING}]{{2}}", subscript) and subscript[0] != subscript[1]:
        return tuple(subscript)
    return (subscript,) if subscript.isalpha() else ()


def mentions(expr: Expr, index: str) -> bool:
    return index in expr.free or any(_indexed_by(expr, {index}))


def held_fixed(
    expr: Expr, indices: Collection[str] = (), others: Collection[str] = ()
) -> list[str]:
    """The names whose subscript the formula binds, or that is among `indices` or `others`."""
    found = list(_indexed_by(expr, {*indices, *(name for name in others if name in _COUNTING)}))
    for node in expr.walk():
        if node.op in BINDERS and (node.op in INDEXED or node.args[1].name in _COUNTING):
            found += _indexed_by(node.args[0], {node.args[1].name})
    return found


def _indexed_by(expr: Expr, bound: set[str]) -> Iterator[str]:
    names = expr.free | symbols(expr) if bound else ()
    return (name for name in sorted(names) if bound.intersection(indices_of(name)))
