"""What the names in a formula mean: variables, symbols and the definitions under `let`."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from mathaudit.formula.sizes import Sizes, sizes_of
from mathaudit.formula.statement import Quantity, Variable
from mathaudit.formula.substitution import Function
from mathaudit.formula.syntax.groups import grouped
from mathaudit.formula.syntax.words import split_words
from mathaudit.formula.tokens import FormulaError, Token, is_latex, plain_name, tokenize
from mathaudit.formula.tree import Expr, symbols

MAX_DEFINITION_DEPTH = 60

Reader = Callable[[str, "Scope"], Expr]


def suggestion(word: str, known: Iterable[str]) -> str:
    close = get_close_matches(word, sorted(known), n=1)
    return f"; did you mean {close[0]!r}?" if close else ""


@contextmanager
def blame(*part: str) -> Iterator[None]:
    """Attach the key being read to a FormulaError raised inside the block."""
    try:
        yield
    except FormulaError as error:
        error.part = error.part or part
        raise
    except RecursionError:
        raise FormulaError("the formula and its definitions nest too deep", part=part) from None


def parse_head(text: str) -> tuple[str, tuple[str, ...]]:
    r"""Split "L", "B(x, y)" or "\hat y_t" into the name and its parameters."""
    match = re.fullmatch(r"([^(\[]*)(?:\((.*)\)|\[(.*)\])?\s*", text)
    if not match:
        raise FormulaError(f"{text[:40]!r} is neither a name nor of the form f(x, y)")
    inside = match[2] if match[3] is None else match[3]
    parameters = tuple(map(_name, [] if inside is None else inside.split(",")))
    if len(set(parameters)) < len(parameters):
        raise FormulaError(f"{text[:40]!r} names a parameter twice")
    return _name(match[1]), parameters


def _name(text: str) -> str:
    if not re.search(r"[\\{$^']", text):
        return plain_name(text.strip())
    tokens = tokenize(text)
    words = [word for token in tokens for word in token.text.split("_")]
    return joined_name(grouped(list(split_words(tokens, words, is_latex(text))), True), text)


def joined_name(tokens: list[Token], written: str) -> str:
    texts = [token.text for token in tokens if token.text not in ("{", "}", ",")]
    primes = "prime" * texts.count("'")
    if len(texts) > 1 and texts[1] not in ("_", "'"):
        return plain_name(written)  # which says why it is no name
    return plain_name("".join([*texts[:1], primes, *(text for text in texts[1:] if text != "'")]))


class UsedAsSequenceError(FormulaError):
    """A name such as a_t, declared as one value, is met with another index or under a sum."""

    def __init__(self, name: str) -> None:
        stem = name.partition("_")[0]
        super().__init__(f"{name!r} is one value, but is used as a sequence: declare {stem}[t]")
        self.name = name


@dataclass(frozen=True)
class Written:
    """A definition that has not been read yet. `key` is its head as the user wrote it."""

    key: str
    parameters: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class Scope:
    """The names at one place of a formula. One that is not among them is taken for a variable.

    A `let` without parameters is an abbreviation: its variables are those at the place of use,
    so `integrate(L, t, 0, 1)` binds the t inside L. Parameters and variables hide other names.
    A variable maps to None if it is a parameter, which may stand for a vector too.
    """

    read: Reader
    variables: Mapping[str, Variable | None] = field(default_factory=dict)
    symbols: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    written: Mapping[str, Written] = field(default_factory=dict)
    definitions: dict[str, Function] = field(default_factory=dict)
    notation: Mapping[str, str] = field(default_factory=dict)
    in_sheet: bool = False
    as_printed: bool = False  # a name that has a notation is known by that alone
    # The last arguments of a function, which print may leave out.
    understood: Mapping[str, tuple[Expr, ...]] = field(default_factory=dict)
    bound: frozenset[str] = frozenset()
    defining: tuple[str, ...] = ()
    outermost: Scope | None = None

    def __contains__(self, name: object) -> bool:
        return any(
            name in n for n in (self.variables, self.symbols, self.written, self.definitions)
        )

    def names(self) -> set[str]:
        return {*self.variables, *self.symbols, *self.written, *self.definitions}

    def has_stem(self, stem: str) -> bool:
        """Whether a name is this, with or without a subscript."""
        return stem in self or any(name.startswith(stem + "_") for name in self.names())

    def parameters(self, name: str) -> tuple[str, ...]:
        """Those of a user's function; none for any other name."""
        definition = self.written.get(name) or self.definitions.get(name)
        return (definition.parameters if definition else ()) or self.symbols.get(name, ())

    def binding(self, *declared: Variable | Quantity | str) -> Scope:
        """The scope under a binder. A bare name is a parameter."""
        variables, shapes, quantities = {**self.variables}, {**self.symbols}, {**self.quantities}
        for bound in declared:
            if isinstance(bound, Quantity):
                variables.pop(bound.name, None)
                shapes[bound.name], quantities[bound.name] = (), bound
            elif isinstance(bound, Variable):
                variables[bound.name] = bound
            else:
                variables[bound] = None
        return replace(
            self,
            variables=variables,
            symbols=shapes,
            quantities=quantities,
            bound=self.bound.union(b if isinstance(b, str) else b.name for b in declared),
            outermost=self.outermost or self,
        )

    def definition(self, name: str) -> Function:
        """Read when first needed, so that the order of the definitions does not matter."""
        if name not in self.definitions:
            written = self.written[name]
            with blame("let", written.key):
                if name in self.defining:
                    cycle = " -> ".join([*self.defining[self.defining.index(name) :], name])
                    raise FormulaError(f"a definition refers to itself: {cycle}")
                if len(self.defining) >= MAX_DEFINITION_DEPTH:
                    raise FormulaError(f"definitions nest more than {MAX_DEFINITION_DEPTH} deep")
                outer = replace(self.outermost or self, defining=(*self.defining, name))
                body = outer.body(written.parameters, written.text)
            self.definitions[name] = Function(written.parameters, body)
        return self.definitions[name]

    def body(self, parameters: tuple[str, ...], text: str) -> Expr:
        body = self.read(text, self.binding(*parameters) if parameters else self)
        self._refuse_hiding(body, self.variables.keys() & parameters)
        return body

    def _refuse_hiding(self, body: Expr, hiding: Collection[str]) -> None:
        """With f(u) = a*u and g(a) = f(1), g(2) is either 2 or the variable a."""
        for node in body.walk() if hiding else ():
            if node.op == "named" and node.args[1:] and node.name in self.definitions:
                parameters, meaning = self.definitions[node.name]
                for name in sorted(meaning.free.difference(parameters).intersection(hiding)):
                    raise FormulaError(
                        f"{name!r} is a parameter here, and a variable in {node.name!r}: rename "
                        f"the parameter, or make it one of {node.name!r} too"
                    )

    def sizes(self, expr: Expr) -> Sizes:
        return sizes_of(expr, self.quantities)

    def is_number(self, expr: Expr) -> bool:
        """Whether it is certainly no vector or matrix."""
        is_open = any(name in self.variables and not self.variables[name] for name in expr.free)
        return not (is_open or self.sizes(expr) or symbols(expr) - self.quantities.keys())

    def has_real_variable(self, expr: Expr) -> bool:
        """Whether it mentions what is declared to be other than a whole number."""
        ranges = [self.variables.get(name) for name in expr.free - self.bound]
        ranges += [self.quantities[name].entries for name in symbols(expr) & self.quantities.keys()]
        return any(declared and not declared.integer for declared in ranges)
