"""A recursive-descent parser. Text is only ever matched against the grammar, never evaluated.

relations := sum (("<" | "<=" | "==" | "!=" | ">=" | ">") sum)+
sum       := product (("+" | "-") product)*
product   := signed (("*" | "/") signed)*
signed    := ("+" | "-") signed | atom ("^" signed)?
atom      := number | name | name "(" sums ")" | "(" sum ")" | "[" sums "]" | atom "[" sums "]"
range     := "integer"? ("(" | "[") sum "," sum (")" | "]")

Sheets may also write:

event      := ("P" | "ind") "(" sum relation sum ")"
claim      := relations ("and" relations)*
hypothesis := claim ("for" name "in" range)*
kind       := "random"? "invertible"? ("real" | range | shape "(" sum ")" ("in" range)?)
"""

import re
from dataclasses import replace
from typing import Protocol

from mathaudit.formula.chance import LAW_ALIASES, LAWS, PREDICATES
from mathaudit.formula.functions import ALIASES, SCALAR
from mathaudit.formula.limits import MAX_NESTING, literal, within_limits
from mathaudit.formula.statement import RELATIONS, SHAPES, Quantity, Relation, Variable
from mathaudit.formula.substitution import Substitution
from mathaudit.formula.tokens import FormulaError, Token, tokenize
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num

_OPERATIONS = {"+": "add", "-": "sub", "*": "mul", "/": "div"}


class Names(Protocol):
    def resolve(self, name: Token, args: tuple[Expr, ...] | None) -> Expr:
        """The meaning of a name, called with `args` or standing alone."""

    def takes_event(self, name: Token) -> bool:
        """Whether the name is P or ind, whose argument is a relation."""

    def plain(self, variables: tuple[str, ...]) -> "Names":
        """The built-in names and these variables, without the user's."""


class Parser:
    def __init__(self, text: str, names: Names) -> None:
        self._tokens = tokenize(text)
        self._position = 0
        self._names = names
        self._nesting = 0

    def expression(self) -> Expr:
        expr = self._sum()
        self._expect("")
        return expr

    def relations(self, in_sheet: bool = False, quantified: bool = False) -> tuple[Relation, ...]:
        links = self._conjunction() if in_sheet else self._chain()
        every: list[Variable | Quantity] = []
        while quantified and self._take("for", *[","] * bool(every)):
            every.append(self._bound())
        when = self._conjunction() if quantified and self._take("if") else []
        self._expect("")
        return tuple(replace(link, every=tuple(every), when=tuple(when)) for link in links)

    def _conjunction(self) -> list[Relation]:
        links = self._chain()
        while self._take("and"):
            links += self._chain()
        return links

    def _bound(self) -> Variable | Quantity:
        name = self._tokens[self._position]
        if name.kind != "name":
            raise FormulaError("'for' takes a variable, as in: for i in [1, d]", name.column)
        self._position += 1
        self._expect("in")
        first = self._tokens[self._position].text
        if first in ("(", "["):
            index = replace(self._range(name.text), integer=True)
            if index.low_open or index.high_open:
                raise FormulaError(
                    "say which numbers: for s in real (0, 1], for t in integer [1, oo)"
                )
            return index
        kind = self._kind(name.text, ())
        if kind.random:
            raise FormulaError("'for' ranges over values that are not random", name.column)
        return kind if kind.dimension else kind.entries

    def range(self, name: str) -> Variable:
        variable = self._range(name)
        self._expect("")
        return variable

    def kind(self, name: str, parameters: tuple[str, ...]) -> Quantity:
        quantity = self._kind(name, parameters)
        self._expect("")
        return quantity

    def _kind(self, name: str, parameters: tuple[str, ...]) -> Quantity:
        random, invertible = bool(self._take("random")), bool(self._take("invertible"))
        if law := self._take(*LAWS, *LAW_ALIASES):
            return replace(self._law(name, law), parameters=parameters)
        entries, sizes = Variable(name, MINUS_OO, OO, True, True), tuple[Expr, ...]()
        if shape := self._take(*SHAPES):
            self._expect("(")
            sizes = self._items(")")
            if not 1 <= len(sizes) <= 1 + (shape.text == "matrix"):
                raise FormulaError(f"write {shape.text}(d), or matrix(m, n)", shape.column)
        columns = sizes[1] if len(set(sizes)) == 2 else None
        if invertible and (not shape or shape.text == "vector" or columns):
            raise FormulaError("only a square matrix can be invertible")
        if shape:
            has_range = bool(self._take("in"))
        else:
            has_range = not self._take("real") or self._tokens[self._position].text in ("(", "[")
        if has_range:
            entries = self._range(name)
        form, rows = (shape.text, sizes[0]) if shape else ("scalar", None)
        return Quantity(entries, form, rows, parameters, random, invertible, columns)

    def _law(self, name: str, written: Token) -> Quantity:
        law = LAW_ALIASES.get(written.text, written.text)
        parameters, support = LAWS[law]
        args = self._items(")") if self._take("(") else ()
        if len(args) != len(parameters):
            raise FormulaError(f"write {law}({', '.join(parameters)})", written.column)
        values = Substitution(dict(zip(parameters, args, strict=True)))
        entries = Parser(support, self._names.plain(parameters)).range(name).mapped(values)
        return Quantity(entries, random=True, law=call(law, *args))

    def _chain(self) -> list[Relation]:
        left, links = self._sum(), []
        while sign := self._take(*RELATIONS):
            right = self._sum()
            links.append(Relation(sign.text, left, right))
            left = right
        if not links and left.op in PREDICATES:
            return [Relation("==", left, num(1))]
        if not links:
            self._expect("")
            raise FormulaError(f"a claim needs a relation: one of {' '.join(RELATIONS)}")
        return links

    def _range(self, name: str) -> Variable:
        integer = self._take("integer") is not None
        opening = self._take("(", "[")
        if not opening:
            raise FormulaError('a range looks like "[0, 1]", "(0, oo)" or "integer [1, oo)"', 1)
        low = self._sum()
        self._expect(",")
        high = self._sum()
        closing = self._expect(")", "]")
        low_open = opening.text == "(" or low == MINUS_OO
        return Variable(name, low, high, low_open, closing.text == ")" or high == OO, integer)

    def _take(self, *texts: str) -> Token | None:
        token = self._tokens[self._position]
        if token.text not in texts:
            return None
        self._position += 1
        return token

    def _expect(self, *texts: str) -> Token:
        if token := self._take(*texts):
            return token
        found = self._tokens[self._position]
        if found.kind in ("name", "number") or found.text in ("(", "√"):
            raise FormulaError(
                f"an operator is missing before {found}; write * to multiply", found.column
            )
        wanted = " or ".join(repr(text) if text else "the end of the formula" for text in texts)
        raise FormulaError(f"expected {wanted} but found {found}", found.column)

    def _sum(self) -> Expr:
        expr = self._product()
        while sign := self._take("+", "-"):
            expr = within_limits(call(_OPERATIONS[sign.text], expr, self._product()), sign.column)
        return expr

    def _product(self) -> Expr:
        expr = self._signed()
        while sign := self._take("*", "/"):
            expr = within_limits(call(_OPERATIONS[sign.text], expr, self._signed()), sign.column)
        return expr

    def _signed(self) -> Expr:
        column = self._tokens[self._position].column
        self._nesting += 1
        if self._nesting > MAX_NESTING:
            raise FormulaError(f"the formula is nested more than {MAX_NESTING} deep", column)
        if sign := self._take("+", "-"):
            expr = self._signed() if sign.text == "+" else call("neg", self._signed())
        else:
            expr = self._atom()
            while self._take("["):
                expr = within_limits(call("index", expr, *self._items("]")), column)
            if self._take("^"):
                expr = call("pow", expr, self._signed())
        self._nesting -= 1
        return within_limits(expr, column)

    def _atom(self) -> Expr:
        token = self._tokens[self._position]
        self._position += 1
        if token.kind == "number":
            return num(literal(token))
        if token.kind == "name" and self._names.takes_event(token) and self._take("("):
            left, sign, right = self._sum(), self._expect(*RELATIONS), self._sum()
            time = (self._sum(),) if token.text == "P" and self._take(",") else ()
            self._expect(")")
            indicator = Expr("ind", (left, right), sign.text)
            return call("E", indicator, *time) if token.text == "P" else indicator
        if token.kind == "name":
            self._refuse_power_before_argument(token)
            return self._names.resolve(token, self._items(")") if self._take("(") else None)
        if token.text == "[":
            return call("list", *self._items("]"))
        if token.text == "(":
            expr = self._sum()
            self._expect(")")
            return expr
        if token.text == "√" and self._tokens[self._position].text != "√":
            root = call("sqrt", self._atom())
            if self._take("^"):
                cause = "a power after √ can be read in two ways: write sqrt(x^2) or sqrt(x)^2"
                raise FormulaError(cause, token.column)
            return root
        raise FormulaError(
            f"expected a number, a name or a bracket but found {token}", token.column
        )

    def _refuse_power_before_argument(self, name: Token) -> None:
        following = "".join(t.text for t in self._tokens[self._position : self._position + 4])
        if ALIASES.get(name.text, name.text) in SCALAR and re.match(r"\^-?\d+[(a-z]", following):
            raise FormulaError(f"write the power last, as in {name.text}(x)^2", name.column)

    def _items(self, closing: str) -> tuple[Expr, ...]:
        if self._take(closing):
            return ()
        items = [self._sum()]
        while self._expect(",", closing).text == ",":
            items.append(self._sum())
        return tuple(items)
