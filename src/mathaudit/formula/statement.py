"""A statement: relations between formulas, for all values of its variables."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from mathaudit.formula.tree import Expr, expand, symbols

RELATIONS = ("<", "<=", "==", "!=", ">=", ">")
SHAPES = ("vector", "matrix", "symmetric", "psd")

Change = Callable[[Expr], Expr]


@dataclass(frozen=True)
class Relation:
    """`left` `op` `right`. A hypothesis may also have `every` and `when`.

    It then says: at all values of the names in `every` at which the conditions in `when` have a
    value and hold, both sides have a value and the relation holds. A Variable binds the `var`
    nodes of its name and a Quantity the `symbol` nodes, in the later ranges too.
    """

    op: str
    left: Expr
    right: Expr
    every: tuple[Variable | Quantity, ...] = ()
    when: tuple[Relation, ...] = ()

    def mapped(self, change: Change) -> Relation:
        """With each formula changed, bound names and all. `Substitution` spares those."""
        every = tuple(bound.mapped(change) for bound in self.every)
        when = tuple(condition.mapped(change) for condition in self.when)
        return Relation(self.op, change(self.left), change(self.right), every, when)

    def expanded(self) -> Relation:
        return self.mapped(expand)

    def formulas(self) -> tuple[Expr, ...]:
        parts: tuple[Variable | Quantity | Relation, ...] = (*self.every, *self.when)
        return self.left, self.right, *(formula for part in parts for formula in part.formulas())

    def names(self) -> frozenset[str]:
        """The variables and symbols that it mentions or binds."""
        formulas = self.formulas()
        bound = (bound.name for bound in self.every)
        return symbols(*formulas).union(bound, *(formula.free for formula in formulas))


@dataclass(frozen=True)
class Variable:
    """A range. Its ends may use earlier variables; an infinite end is `OO` or `MINUS_OO`."""

    name: str
    low: Expr
    high: Expr
    low_open: bool = False
    high_open: bool = False
    integer: bool = False

    def formulas(self) -> tuple[Expr, ...]:
        return self.low, self.high

    def mapped(self, change: Change) -> Variable:
        return replace(self, low=change(self.low), high=change(self.high))

    def renamed(self, name: str) -> Variable:
        return replace(self, name=name)

    def expanded(self) -> Variable:
        return self.mapped(expand)


@dataclass(frozen=True)
class Quantity:
    """What a `symbol` ranges over: vectors, matrices, random values or functions.

    `entries` has the name, and the range of each entry. With `parameters` it is any function
    that has such values. A matrix has `dimension` rows, and is square unless it has `columns`.
    `law` is one of `chance.LAWS` with its arguments, such as `call("Normal", mean, variance)`.
    """

    entries: Variable
    shape: str = "scalar"
    dimension: Expr | None = None
    parameters: tuple[str, ...] = ()
    random: bool = False
    invertible: bool = False
    columns: Expr | None = None
    law: Expr | None = None

    @property
    def name(self) -> str:
        return self.entries.name

    def formulas(self) -> tuple[Expr, ...]:
        sizes = (size for size in (self.dimension, self.columns) if size)
        return *self.entries.formulas(), *sizes, *(self.law.args if self.law else ())

    def mapped(self, change: Change) -> Quantity:
        return replace(
            self,
            entries=self.entries.mapped(change),
            dimension=self.dimension and change(self.dimension),
            columns=self.columns and change(self.columns),
            law=self.law and self.law.with_args(*map(change, self.law.args)),
        )

    def renamed(self, name: str) -> Quantity:
        return replace(self, entries=self.entries.renamed(name))

    def expanded(self) -> Quantity:
        return self.mapped(expand)


@dataclass(frozen=True)
class Statement:
    """Every link holds wherever the variables are in range and every hypothesis in `given` holds.

    `definitions` (head and meaning of each `let` in use) and `notation` (LaTeX for names) serve
    printing only.
    """

    links: tuple[Relation, ...]
    variables: tuple[Variable, ...] = ()
    given: tuple[Relation, ...] = ()
    definitions: tuple[tuple[Expr, Expr], ...] = field(default=(), compare=False)
    notation: Mapping[str, str] = field(default_factory=dict, compare=False)
    quantities: tuple[Quantity, ...] = ()

    def expanded(self) -> Statement:
        """The same statement with no `named` node left in it."""
        return replace(
            self,
            links=tuple(link.expanded() for link in self.links),
            variables=tuple(variable.expanded() for variable in self.variables),
            given=tuple(hypothesis.expanded() for hypothesis in self.given),
            quantities=tuple(quantity.expanded() for quantity in self.quantities),
        )

    def formulas(self) -> Iterator[Expr]:
        for relation in self.links + self.given:
            yield from relation.formulas()
        for variable in self.variables:
            yield from (variable.low, variable.high)
