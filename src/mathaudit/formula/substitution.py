"""Putting formulas in the place of names. This is the one module that knows what binds what.

A sum, an integral, a derivative, a limit and a relation's `every` bind a name, which is renamed
where it would capture one that comes in. E and the statements on laws bind chance, which has no
name to change: a random value may enter them only in the place of something that was random.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from mathaudit.formula.chance import MOMENTS, OPERATORS, is_random
from mathaudit.formula.statement import Relation, Variable
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import BINDERS, Expr, symbol, symbols, var


class CaptureError(FormulaError):
    """A random value would be averaged over, where a fixed one was meant."""


class Function(NamedTuple):
    """What replaces a symbol. In `body` each parameter is a `var` node, whatever its shape."""

    parameters: tuple[str, ...]
    body: Expr


@dataclass(frozen=True)
class Substitution:
    """Replaces free `variables` and `symbols`, all at once. A vector has no parameters.

    `random` names the symbols that are random in the result, and `were_random` the replaced names
    that stood for something random.
    """

    variables: Mapping[str, Expr] = field(default_factory=dict)
    symbols: Mapping[str, Function] = field(default_factory=dict)
    random: Collection[str] = frozenset()
    were_random: Collection[str] = frozenset()

    def __call__(self, expr: Expr) -> Expr:
        if not self.symbols and expr.free.isdisjoint(self.variables):
            return expr
        if expr.op == "var":
            return self.variables.get(expr.name, expr)
        if expr.op in BINDERS:
            body, bound, *rest = expr.args
            inner, name = self._under(bound, body.free | symbols(body))
            return expr.with_args(inner(body), var(name), *map(self, rest))
        if self.random and (expr.op in OPERATORS or expr.op in MOMENTS):
            self._refuse_capture(expr)
        args = tuple(map(self, expr.args))
        if expr.op == "symbol" and expr.name in self.symbols:
            parameters, body = self.symbols[expr.name]
            if len(args) != len(parameters):
                raise FormulaError(f"{expr.name!r} takes {len(args)} argument(s)")
            return Substitution(dict(zip(parameters, args, strict=True)), {}, self.random)(body)
        return expr.with_args(*args)

    def relation(self, relation: Relation) -> Relation:
        if not relation.every:
            when = tuple(map(self.relation, relation.when))
            return Relation(relation.op, self(relation.left), self(relation.right), (), when)
        first, rest = relation.every[0], replace(relation, every=relation.every[1:])
        bound = var(first.name) if isinstance(first, Variable) else symbol(first.name)
        inner, name = self._under(bound, rest.names())
        rest = inner.relation(rest)
        return replace(rest, every=(first.mapped(self).renamed(name), *rest.every))

    def _under(self, bound: Expr, inside: frozenset[str]) -> tuple[Substitution, str]:
        """What to do under a binder whose body has the names `inside`, and what it then binds."""
        variables = {name: value for name, value in self.variables.items() if name in inside}
        functions = {name: value for name, value in self.symbols.items() if name in inside}
        (variables if bound.op == "var" else functions).pop(bound.name, None)
        incoming = frozenset().union(
            *(value.free | symbols(value) for value in variables.values()),
            *(f.body.free.difference(f.parameters) | symbols(f.body) for f in functions.values()),
        )
        name = bound.name
        if name in incoming:
            name = fresh_name(name, incoming | inside | set(self.random))
            if bound.op == "var":
                variables[bound.name] = var(name)
            else:
                functions[bound.name] = Function((), symbol(name))
        return replace(self, variables=variables, symbols=functions), name

    def _refuse_capture(self, node: Expr) -> None:
        entering = [
            *((name, self.variables[name]) for name in node.free if name in self.variables),
            *((name, self.symbols[name].body) for name in symbols(node) if name in self.symbols),
        ]
        for name, value in sorted(entering, key=lambda pair: pair[0]):
            if name not in self.were_random and is_random(value, self.random):
                raise CaptureError(
                    f"{name!r} is held fixed inside {to_text(node)[:80]}, so the random value "
                    f"{to_text(value)[:80]} cannot take its place: it would be averaged over too"
                )


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """Replace free variables by values that are not random."""
    return Substitution(values)(expr)


def fresh_name(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name
