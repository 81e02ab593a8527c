"""The syntax tree of a formula, exactly as it was written.

A computer algebra system turns x/x into 1 as it reads it, and the pole is gone before anyone
has looked. This tree keeps every operation, so the formula printed is the formula checked.

| op | args | value |
|---|---|---|
| num | | a Fraction |
| var, const | | the name; the constants are pi, e and oo |
| add, sub, mul, div, pow, neg | the operands | |
| exp, log, min, ... | the arguments | |
| hyper | list of upper parameters, list of lower ones, z | |
| list | the items | |
| index | a vector or matrix, then its indices | |
| diff | body, bound variable, the point where the derivative is taken | |
| limit | body, bound variable, the point approached | None, "left" or "right" |
| integrate, sum, prod | body, bound variable, lower end, upper end | |
| vec, maxover, minover | the same: a vector by its entries, the largest term, the least | |
| ind | the two sides of a relation: 1 where it holds, else 0 | the relation |
| E | a formula, then perhaps the time up to which the past is given | |
| known, independent, alike, has_density, integrable | see `chance`: 1 where it holds, else 0 | |
| named | the meaning, then the arguments as written | the name given by `let` |
| symbol | its arguments, if any | the name of a vector, an opaque function or the like |
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

INDEXED = frozenset({"sum", "prod", "vec", "maxover", "minover"})
BINDERS = INDEXED | {"diff", "limit", "integrate"}
_NO_NAMES: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Expr:
    op: str
    args: tuple[Expr, ...] = ()
    value: Fraction | str | None = None
    size: int = field(init=False, compare=False, repr=False)
    depth: int = field(init=False, compare=False, repr=False)
    free: frozenset[str] = field(init=False, compare=False, repr=False)
    _hash: int = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        # One plain loop, for the checks build nodes by the million.
        size, depth, free = 1, 0, frozenset((self.name,)) if self.op == "var" else _NO_NAMES
        for arg in self.args:
            size += arg.size
            if arg.depth > depth:
                depth = arg.depth
            if arg.free:
                free = free | arg.free if free else arg.free
        if self.op in BINDERS:
            body, bound, *rest = self.args
            free = (body.free - bound.free).union(*(arg.free for arg in rest))
        object.__setattr__(self, "size", size)
        object.__setattr__(self, "depth", depth + 1)
        object.__setattr__(self, "free", free)
        object.__setattr__(self, "_hash", hash((self.op, self.args, self.value)))

    def __hash__(self) -> int:
        return self._hash

    @property
    def name(self) -> str:
        assert isinstance(self.value, str)
        return self.value

    @property
    def number(self) -> Fraction:
        assert isinstance(self.value, Fraction)
        return self.value

    def with_args(self, *args: Expr) -> Expr:
        return Expr(self.op, args, self.value)

    def walk(self) -> Iterator[Expr]:
        """Every node, parents first."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(reversed(node.args))


def num(value: int | Fraction) -> Expr:
    return Expr("num", value=Fraction(value))


def var(name: str) -> Expr:
    return Expr("var", value=name)


def symbol(name: str, *args: Expr) -> Expr:
    return Expr("symbol", args, name)


def call(op: str, *args: Expr) -> Expr:
    return Expr(op, args)


OO = Expr("const", value="oo")
MINUS_OO = call("neg", OO)


def symbols(*exprs: Expr) -> frozenset[str]:
    """The names of the `symbol` nodes."""
    return _NO_NAMES.union(*map(_symbols, exprs))


@lru_cache(maxsize=20_000)
def _symbols(expr: Expr) -> frozenset[str]:
    return frozenset(node.name for node in expr.walk() if node.op == "symbol")


@lru_cache(maxsize=20_000)
def expand(expr: Expr) -> Expr:
    """Replace each name given by `let` with its meaning."""
    if expr.op == "named":
        return expand(expr.args[0])
    return expr.with_args(*map(expand, expr.args)) if expr.args else expr
