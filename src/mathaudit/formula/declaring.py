"""From the keys and texts under `for` and `let` to the scope in which a claim is read."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from mathaudit.formula.notation import name_latex
from mathaudit.formula.scope import Scope, Written, blame, parse_head
from mathaudit.formula.statement import Quantity, Variable
from mathaudit.formula.substitution import Substitution
from mathaudit.formula.syntax.declarations import declaration
from mathaudit.formula.syntax.parser import Parser, prepared, read_expression
from mathaudit.formula.syntax.sequences import indices_of
from mathaudit.formula.tokens import FormulaError, is_latex
from mathaudit.formula.tree import OO, num, symbol

Entries = tuple[tuple[str, str], ...]


class _Head(NamedTuple):
    part: tuple[str, str]
    name: str
    parameters: tuple[str, ...]
    text: str
    indices: int = 0  # how many of the parameters are written as subscripts


class Declared(NamedTuple):
    """`keys` has the place where each name is declared; `notation` is that of the sequences."""

    scope: Scope
    variables: tuple[Variable, ...]
    quantities: tuple[Quantity, ...]
    keys: Mapping[str, tuple[str, str]]
    notation: Mapping[str, str]


def declared_names(key: str) -> tuple[str, ...]:
    """The names that a key of `for` or `let` declares."""
    return tuple(parse_head(head)[0] for head in _listed(key))


def _listed(key: str) -> list[str]:
    """One key may declare several names, as "x, y" does."""
    return re.split(r",(?![^(\[{]*[)\]}])", key[:1000])


def declare(
    over: Mapping[str, str],
    let: Mapping[str, str],
    supplied: Mapping[str, str] | None,
    notation: Mapping[str, str],
    sequences: Collection[str],
) -> Declared:
    """The names in `sequences`, such as a_t, are declared as functions of their subscripts."""
    heads = None if supplied is None else tuple(supplied)
    ranges, bodies, latex = (tuple(entries.items()) for entries in (over, let, notation))
    declared = _declared(ranges, bodies, latex, heads, frozenset(sequences))
    scope = replace(declared.scope, definitions=dict(declared.scope.definitions))
    return declared._replace(scope=scope)


# The claims of a file, and the steps of a proof, mostly have the same declarations.
@lru_cache(maxsize=64)
def _declared(
    over: Entries,
    let: Entries,
    notation: Entries,
    supplied: tuple[str, ...] | None,
    sequences: frozenset[str],
) -> Declared:
    in_sheet = supplied is not None
    ranges, definitions = _heads("for", over), _heads("let", let)
    for name in sorted(ranges.keys() & definitions.keys()) if not in_sheet else ():
        is_function = definitions[name].parameters and not ranges[name].parameters
        cause = f"{name!r} is both a variable and a {'function' if is_function else 'definition'}"
        raise FormulaError(cause, part=ranges[name].part)
    taken = ranges.keys() | definitions.keys()
    ranges, definitions = (_with_sequences(h, sequences, taken) for h in (ranges, definitions))
    symbols = dict(map(parse_head, supplied or ()))
    scope = Scope(
        read_expression,
        variables={name: None for name, head in ranges.items() if not head.parameters},
        symbols=symbols | {name: h.parameters for name, h in ranges.items() if h.parameters},
        written={n: Written(h.part[1], h.parameters, h.text) for n, h in definitions.items()},
        notation=dict(notation),
        in_sheet=in_sheet,
    )
    for head in ranges.values():
        with blame(*head.part):
            scope = _with_range(scope, head)
    # A vector that was met before its declaration was taken for a variable.
    as_symbols = Substitution({name: symbol(name) for name in scope.quantities})
    quantities = {name: kind.mapped(as_symbols) for name, kind in scope.quantities.items()}
    variables = {name: v.mapped(as_symbols) for name, v in scope.variables.items() if v}
    if not in_sheet:
        variables = _dimensions(quantities.values(), scope) | variables
    scope = replace(scope, variables=variables, quantities=quantities, definitions={})
    # A sheet's definitions serve many claims, and each reads only those that it uses.
    for name in () if in_sheet else scope.written:
        scope.definition(name)
    heads = definitions | ranges
    keys = {name: head.part for name, head in heads.items()}
    printed = {name: _latex(head) for name, head in heads.items() if head.indices}
    return Declared(scope, _in_order(variables), tuple(quantities.values()), keys, printed)


def _heads(section: str, entries: Entries) -> dict[str, _Head]:
    heads: dict[str, _Head] = {}
    for key, text in entries:
        with blame(section, key):
            for written in _listed(key):
                name, parameters = parse_head(written)
                if name in heads or (name == "oo" and section == "for"):
                    twice = "is defined twice" if section == "let" else "is taken"
                    raise FormulaError(f"the name {name!r} {twice}")
                indices = len(parameters) if "[" in written else 0
                heads[name] = _Head((section, key), name, parameters, text, indices)
    return heads


def _with_sequences(
    heads: Mapping[str, _Head], sequences: Collection[str], taken: Collection[str]
) -> dict[str, _Head]:
    """Where there is a plain a too, the sequence a_t has the name a_."""
    result = {}
    for name, head in heads.items():
        if name in sequences:
            stem, indices = name.partition("_")[0], indices_of(name) or ("t",)
            for other in sorted(set(taken) - {name}):
                if re.fullmatch(rf"{stem}_([0-9]+|[i-nstNT])", other):
                    cause = (
                        f"{other!r} is a term of the sequence {name!r}: speak of it under 'given'"
                    )
                    raise FormulaError(cause, part=head.part)
            name = stem + "_" * (stem in taken and stem != name)
            head = _Head(head.part, name, indices + head.parameters, head.text, len(indices))
        result[name] = head
    return result


def _with_range(scope: Scope, head: _Head) -> Scope:
    parser = Parser(head.text, scope)
    spelled = prepared(head.part[1], frozenset(scope.names()), is_latex(head.text + head.part[1]))
    kind = declaration(parser, head.name, [token.text for token in spelled[:-1]])
    if not (head.parameters or kind.random or kind.dimension):
        return replace(scope, variables={**scope.variables, head.name: kind.entries})
    return replace(
        scope,
        variables={name: v for name, v in scope.variables.items() if name != head.name},
        symbols={**scope.symbols, head.name: head.parameters},
        quantities={**scope.quantities, head.name: replace(kind, parameters=head.parameters)},
        written={name: w for name, w in scope.written.items() if name != head.name},
    )


def _dimensions(quantities: Collection[Quantity], scope: Scope) -> dict[str, Variable]:
    """The d of R^d needs no declaration of its own."""
    sizes = (size for q in quantities for size in (q.dimension, q.columns) if size)
    names = (size.name for size in sizes if size.op == "var" and size.name not in scope)
    return {name: Variable(name, num(1), OO, high_open=True, integer=True) for name in names}


def _in_order(variables: Mapping[str, Variable]) -> tuple[Variable, ...]:
    """As written, except that a variable comes after those that its range uses."""
    waiting, ordered = dict(variables), []
    while waiting:
        ready = (v for v in waiting.values() if (v.low.free | v.high.free).isdisjoint(waiting))
        ordered.append(waiting.pop(next(ready, next(iter(waiting.values()))).name))
    return tuple(ordered)


def _latex(head: _Head) -> str:
    slots = [f"#{k + 1}" for k in range(len(head.parameters))]
    called = rf"\left({', '.join(slots[head.indices :])}\right)" * (len(slots) > head.indices)
    return f"{name_latex(head.name.rstrip('_'), ','.join(slots[: head.indices]))}{called}"
