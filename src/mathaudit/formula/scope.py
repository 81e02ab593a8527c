"""What the names in a formula mean: variables, `let` definitions, symbols and functions."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.functions import ALIASES, CONSTANTS, DERIVED, SCALAR, STRUCTURED
from mathaudit.formula.limits import MAX_DERIVATIVE
from mathaudit.formula.parser import Parser
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tokens import FormulaError, Token, plain_name, tokenize
from mathaudit.formula.tree import BINDERS, Expr, call, num, var


def suggestion(word: str, known: Iterable[str]) -> str:
    close = get_close_matches(word, sorted(known), n=1)
    return f"; did you mean {close[0]!r}?" if close else ""


def parse_head(text: str) -> tuple[str, tuple[str, ...]]:
    """Split "L" or "B(x, y)" into the name and its parameters."""
    match = re.fullmatch(r"\s*([^(\s]*)\s*(?:\((.*)\))?\s*", text)
    if not match:
        raise FormulaError(f"{text[:40]!r} is neither a name nor of the form f(x, y)")
    written = [] if match[2] is None else match[2].split(",")
    parameters = tuple(plain_name(parameter.strip()) for parameter in written)
    if len(set(parameters)) < len(parameters):
        raise FormulaError(f"{text[:40]!r} names a parameter twice")
    return plain_name(match[1]), parameters


class Scope:
    """Resolves names for the parser. A name it does not know becomes a variable.

    A `let` without parameters is an abbreviation: its variables are those at the place of use,
    so `integrate(L, t, 0, 1)` binds the t inside L. Parameters and variables hide other names.
    """

    def __init__(
        self,
        variables: Collection[str] = (),
        symbols: Mapping[str, tuple[str, ...]] | None = None,
        structured: bool = False,
    ) -> None:
        self.definitions: dict[str, tuple[tuple[str, ...], Expr]] = {}
        self._variables = frozenset(variables)
        self._symbols = symbols or {}
        self._functions = SCALAR | STRUCTURED | OPERATORS if structured else SCALAR

    def define(self, let: Mapping[str, str], used_in: Iterable[str] | None = None) -> None:
        """Read definitions, in any order: all of them, or those that the texts `used_in` need."""
        written: dict[str, tuple[str, tuple[str, ...]]] = {}
        for head in let:
            with blame("let", head):
                name, parameters = parse_head(head)
                if name in written:
                    raise FormulaError(f"{name!r} is defined twice")
                written[name] = head, parameters
        needs: dict[str, list[str]] = {}
        pending = list(written) if used_in is None else _mentions(used_in, written, self._variables)
        while pending:
            if (name := pending.pop()) not in needs:
                head, parameters = written[name]
                hidden = self._variables.union(parameters)
                with blame("let", head):
                    needs[name] = _mentions([let[head]], written, hidden)
                pending += needs[name]
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            cycle = error.args[1]
            cause = f"a definition refers to itself: {' -> '.join(cycle)}"
            raise FormulaError(cause, part=("let", written[cycle[0]][0])) from None
        for name in order:
            head, parameters = written[name]
            if name in self.definitions:
                continue
            with blame("let", head):
                self.definitions[name] = parameters, self.body(parameters, let[head])

    def body(self, parameters: tuple[str, ...], text: str) -> Expr:
        outer = self._variables
        self._variables = outer.union(parameters)
        try:
            body = Parser(text, self).expression()
        finally:
            self._variables = outer
        if hiding := outer.intersection(parameters):
            self._refuse_capture(body, hiding)
        return body

    def _refuse_capture(self, body: Expr, hiding: frozenset[str]) -> None:
        """With f(u) = a*u and g(a) = f(1), g(2) is either 2 or the variable a."""
        for node in body.walk():
            if node.op == "named" and node.args[1:] and node.name in self.definitions:
                parameters, meaning = self.definitions[node.name]
                for name in sorted(hiding & meaning.free.difference(parameters)):
                    raise FormulaError(
                        f"{name!r} is a parameter here, and a variable in {node.name!r}: rename "
                        f"the parameter, or make it one of {node.name!r} too"
                    )

    def plain(self, variables: tuple[str, ...]) -> "Scope":
        return Scope(variables)

    def takes_event(self, name: Token) -> bool:
        own = self._symbols.get(name.text) or self.definitions.get(name.text, ((),))[0]
        return name.text in ("P", "ind") and "E" in self._functions and not own

    def resolve(self, name: Token, args: tuple[Expr, ...] | None) -> Expr:
        if args is None and name.text in self._variables:
            return var(name.text)
        if name.text in self.definitions and (args is None or self.definitions[name.text][0]):
            return _apply(name, name.text, *self.definitions[name.text], args or ())
        if name.text in self._symbols and (args is None or self._symbols[name.text]):
            _check_count(name, args or (), *[len(self._symbols[name.text])] * 2)
            return Expr("symbol", args or (), name.text)
        if args is not None:
            return self._function(name, args)
        if name.text in CONSTANTS:
            return Expr("const", value=CONSTANTS[name.text])
        return var(name.text)

    def _function(self, name: Token, args: tuple[Expr, ...]) -> Expr:
        op = ALIASES.get(name.text, name.text)
        if op in DERIVED:
            return _apply(name, op, *_derived(op), args)
        if op == "log" and len(args) == 2:
            return call("div", call("log", args[0]), call("log", args[1]))
        if op not in self._functions:
            if name.text in self._variables.union(self.definitions, self._symbols, CONSTANTS):
                raise FormulaError(f"{name} is not a function; write * to multiply", name.column)
            hint = suggestion(op, [*self._functions, *DERIVED, *self.definitions])
            raise FormulaError(f"unknown function {name}{hint}", name.column)
        _check_count(name, args, *self._functions[op])
        if op == "hyper" and [arg.op == "list" for arg in args] != [True, True, False]:
            raise FormulaError("write hyper([a1, a2], [b1], z)", name.column)
        return _binder(name, op, args) if op in BINDERS else call(op, *args)


@contextmanager
def blame(*part: str) -> Iterator[None]:
    """Attach the key being read to a FormulaError raised inside the block."""
    try:
        yield
    except FormulaError as error:
        error.part = error.part or part
        raise


def _mentions(texts: Iterable[str], names: Collection[str], hidden: Collection[str]) -> list[str]:
    """The names in use. One that a variable hides is in use only where it is called."""
    return [
        token.text
        for text in texts
        for token, following in pairwise(tokenize(text))
        if token.text in names and (token.text not in hidden or following.text == "(")
    ]


@cache
def _derived(name: str) -> tuple[tuple[str, ...], Expr]:
    parameters, meaning, _ = DERIVED[name]
    return parameters, Parser(meaning, Scope(parameters)).expression()


def _apply(
    token: Token, name: str, parameters: tuple[str, ...], body: Expr, args: tuple[Expr, ...]
) -> Expr:
    _check_count(token, args, len(parameters), len(parameters))
    values = dict(zip(parameters, args, strict=True))
    if values:
        _refuse_operator(token, body, values)
    return Expr("named", (substitute(body, values), *args), name)


def _refuse_operator(token: Token, body: Expr, values: Mapping[str, Expr]) -> None:
    """An argument is a number, so with D(f) = diff(f, x), D(x^2) would be 0 and not 2 x."""
    for node in body.walk():
        if node.op in BINDERS:
            inner, bound = node.args[0].free, node.args[1].name
            # A bound variable that is a parameter too, as in diff(x*y, x), stands for its argument.
            is_operator = bound not in inner or bound not in values
            passed = (values[name] for name in inner.intersection(values) - {bound})
            if is_operator and any(bound in value.free for value in passed):
                raise FormulaError(
                    f"{token} takes numbers, so its {node.op} cannot act on the {bound!r} in an "
                    f"argument; write the {node.op} out here, or rename one {bound!r}",
                    token.column,
                )


def _check_count(name: Token, args: tuple[Expr, ...], least: int, most: int) -> None:
    if not least <= len(args) <= most:
        wanted = str(least) if least == most else f"{least} to {most}"
        raise FormulaError(f"{name} takes {wanted} argument(s), not {len(args)}", name.column)


def _binder(name: Token, op: str, args: tuple[Expr, ...]) -> Expr:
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
