"""Sums, products and powers, by recursive descent. Text is matched, and never evaluated.

sum     := product (("+" | "-") product)*
product := signed (("*" | "/") signed | power)*
signed  := ("+" | "-") signed | power
power   := primary ("[" sums "]" | "_" group | "^" group | "!")* ("^" signed)?

Where juxtaposition leaves two readings, as in 1/2x, the text is refused with both.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, reduce
from typing import NamedTuple

from mathaudit.formula.functions import DERIVED
from mathaudit.formula.limits import MAX_NESTING, within_limits
from mathaudit.formula.scope import Reader, Scope, UsedAsSequenceError
from mathaudit.formula.sizes import ONE
from mathaudit.formula.spellings import CLOSING, OPENING, SPELLED_OUT
from mathaudit.formula.statement import RELATIONS, Quantity, Variable
from mathaudit.formula.substitution import Function, substitute
from mathaudit.formula.syntax import built_in
from mathaudit.formula.syntax.bars import starts_operand
from mathaudit.formula.syntax.sequences import mentions
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError, Token, advice, two_ways
from mathaudit.formula.tree import Expr, call, num, var

_JOINTS = {"*": "mul", "·": "mul", "×": "mul", "/": "div", "@": "matmul", "": "mul"}


class Factor(NamedTuple):
    """`joint` is the sign before it; it is empty for the first factor and a juxtaposed one."""

    joint: str
    expr: Expr
    first: Token


def multiplied(factors: Sequence[Factor]) -> Expr:
    def joined(left: Expr, right: Factor) -> Expr:
        return within_limits(call(_JOINTS[right.joint], left, right.expr), right.first.column)

    return reduce(joined, factors[1:], factors[0].expr)


def either(first: Expr, second: Expr, token: Token) -> FormulaError:
    return two_ways(to_text(first), to_text(second), token.column)


class Cursor:
    """A place in the tokens of a formula, which end with the end token."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens, self.position = tokens, 0

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[max(0, min(self.position + ahead, len(self.tokens) - 1))]

    def at(self, *texts: str) -> bool:
        return self.tokens[self.position].text in texts

    def advance(self) -> Token:
        token = self.tokens[self.position]
        self.position += token.kind != "end"
        return token

    def take(self, *texts: str) -> Token | None:
        return self.advance() if self.at(*texts) else None

    def expect(self, *texts: str) -> Token:
        if token := self.take(*texts):
            return token
        found = self.peek()
        wanted = " or ".join(_shown(text) for text in texts)
        raise FormulaError(f"expected {wanted} but found {found}{advice(found.text)}", found.column)

    def level(self, start: int) -> Iterator[int]:
        """The places from `start` on that are in no further bracket, up to the one that closes."""
        depth = 0
        for place in range(start, len(self.tokens)):
            token = self.tokens[place]
            if not depth or token.kind == "end":
                yield place
            depth += (token.text in OPENING) - (token.text in CLOSING)
            if depth < 0:
                return

    def inside(self, ahead: int = 0) -> list[Token]:
        """The tokens between the bracket at this place, or one ahead, and its partner."""
        start = self.position + ahead + 1
        return self.tokens[start : max(self.level(start), default=start)]

    def encloses(self, texts: Collection[str]) -> bool:
        """Whether one of them stands directly in the bracket at this place."""
        places = self.level(self.position + 1) if self.at(*OPENING) else ()
        return any(self.tokens[place].text in texts for place in places)

    def is_between_relations(self, place: int) -> bool:
        after = (self.tokens[k].text for k in self.level(place))
        before, depth = set(), 0
        for token in reversed(self.tokens[:place]):
            depth += (token.text in CLOSING) - (token.text in OPENING)
            if depth < 0:
                break
            before.add(token.text)
        return not before.isdisjoint(RELATIONS) and any(text in RELATIONS for text in after)


def _shown(text: str) -> str:
    return repr(text.strip(")") or text) if text else "the end of the formula"


class Arithmetic(Cursor, ABC):
    def __init__(self, tokens: list[Token], scope: Scope, latex: bool) -> None:
        super().__init__(tokens)
        self.scope, self.latex = scope, latex
        self.integrals = 0
        self.reaching: dict[int, list[str]] = {}  # the variables of the sums that end at a place
        self._nesting = 0

    @abstractmethod
    def another(self, text: str, scope: Scope) -> Arithmetic:
        """A parser at the start of another text."""

    @abstractmethod
    def primary(self) -> Expr:
        """A number, a name with its arguments, a bracket, or an operator with what it acts on."""

    @abstractmethod
    def subscripted(self, base: Expr) -> Expr:
        """The base with the subscript that follows it."""

    @contextmanager
    def binding(self, *declared: Variable | Quantity) -> Iterator[None]:
        outer, self.scope = self.scope, self.scope.binding(*declared)
        yield
        self.scope = outer

    def apply(self, name: Token, op: str, *args: Expr) -> Expr:
        """A built-in function's value."""
        if op not in DERIVED and op not in SPELLED_OUT:
            return built_in.node(name, op, args)
        built_in.check_count(name, args, *built_in.ARITY[op])
        parameters, body = _meaning(op, self.scope.read)
        meaning = substitute(body, dict(zip(parameters, args, strict=True)))
        return Expr("named", (meaning, *args), op) if op in DERIVED else meaning

    def items(self, closing: str) -> tuple[Expr, ...]:
        if self.take(closing):
            return ()
        items = [self.sum()]
        while self.expect(",", closing).text == ",":
            items.append(self.sum())
        return tuple(items)

    def group(self) -> Expr:
        """One formula, in the brackets at this place."""
        opening = self.expect("{", "(", "[", "\\{")
        expr = self.sum()
        self.expect(OPENING[opening.text])
        return expr

    def sum(self, first_term: Expr | None = None) -> Expr:
        first = self.peek()
        expr, indices = first_term or self.product(), list[str]()
        if self.at("∧", "∨") and self.is_between_relations(self.position):
            raise two_ways("'and'", "min(a, b) or max(a, b)", self.peek().column)
        if sign := self.take("∧", "∨"):
            expr = call("min" if sign.text == "∧" else "max", expr, self.product())
        elif self.at("+", "-"):
            while sign := self.take("+", "-"):
                indices += self.reaching.get(self.position - 1, ())
                term = self.product()
                for name in (name for name in indices if mentions(term, name)):
                    cause = f"a sum, maximum or limit over {name} ends at this sign"
                    raise FormulaError(f"{cause}: bracket all that it acts on", sign.column)
                op = "add" if sign.text == "+" else "sub"
                expr = within_limits(call(op, expr, term), sign.column)
        if self.at("∧", "∨", "+", "-"):
            raise FormulaError(
                "write min(a, b) or max(a, b), to show how far they reach", first.column
            )
        return expr

    def product(self) -> Expr:
        return multiplied(self.factors())

    def factors(self) -> list[Factor]:
        first = self.peek()
        factors = [Factor("", self.signed(), first)]
        while (sign := self.take("*", "·", "×", "/", "@")) or self.at_factor():
            first, previous = self.peek(), self.peek(-1)
            factors.append(Factor(sign.text if sign else "", self.signed(), first))
            if not sign:
                self._check_juxtaposition(factors, previous)
            elif sign.text == "·" and all(self._is_column(f.expr) for f in factors[-2:]):
                factors[-1] = factors[-1]._replace(joint="@")
        return factors

    def _is_column(self, expr: Expr) -> bool:
        sizes = self.scope.sizes(expr)
        return sizes is not None and sizes[1] == ONE

    def at_factor(self) -> bool:
        return starts_operand(self.peek()) and not self.at_differential()

    def at_differential(self) -> bool:
        """Where d is a variable too, dt is a differential only at the end of a term."""
        if not (self.integrals and self.at("d") and self.peek(1).kind == "name"):
            return False
        after = self.peek(2)
        ends = after.text == "d" or not (
            starts_operand(after) or after.text in ("^", "_", "/", "*", "·")
        )
        return self.peek().style == "upright" or "d" not in self.scope or ends

    def _check_juxtaposition(self, factors: list[Factor], previous: Token) -> None:
        *before, left, right = factors
        is_raised = right.expr.op == "pow" and previous.kind != "number"
        if right.first.kind == "number" and not (
            is_raised or (self.latex and previous.kind != "number")
        ):
            cause = f"an operator is missing before {right.first}; write * to multiply"
            raise FormulaError(cause, right.first.column)
        if left.joint == "/":
            below = call("mul", left.expr, right.expr)
            raise either(multiplied(factors), call("div", multiplied(before), below), right.first)
        is_fraction = right.expr.op == "div" and {arg.op for arg in right.expr.args} == {"num"}
        if previous.kind == "number" and right.first.text == "\\frac" and is_fraction:
            raise either(
                call("mul", left.expr, right.expr), call("add", left.expr, right.expr), previous
            )

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._nesting += 1
        if self._nesting > MAX_NESTING:
            cause = f"the formula is nested more than {MAX_NESTING} deep"
            raise FormulaError(cause, self.peek().column)
        yield
        self._nesting -= 1

    def signed(self) -> Expr:
        column = self.peek().column
        with self.nested():
            if sign := self.take("+", "-"):
                expr = self.signed() if sign.text == "+" else call("neg", self.signed())
            else:
                expr = self._power()
        return within_limits(expr, column)

    def _power(self) -> Expr:
        expr, raised = self.primary(), False
        while self.at("[", "_", "^", "!"):
            sign = self.peek()
            if sign.text == "[":
                if not (entry := self._entry(expr)):
                    break
                expr = entry
            elif raised:
                raise FormulaError(f"{sign} follows a power; use brackets", sign.column)
            elif sign.text == "_":
                expr = self.subscripted(expr)
            elif self.take("^"):
                expr, raised = self._raised(expr), self.peek(-2).text != "⊤"
            elif self.advance() and self.at("!"):
                raise FormulaError("n!! has two readings: write (n!)! or a product", sign.column)
            else:
                expr = self.apply(sign, "factorial", expr)
            expr = within_limits(expr, sign.column)
        return expr

    def _entry(self, base: Expr) -> Expr | None:
        """None if the square bracket that follows is a factor of its own."""
        scope, bracket, start = self.scope, self.peek(), self.position
        is_name = base.op in ("var", "symbol", "named") and self.peek(-1).kind == "name"
        is_number = scope.is_number(base) and (base.op != "var" or base.name in scope)
        if (self.latex and not scope.sizes(base)) or is_number:
            names = [token.text for token in self.inside() if token.kind == "name"]
            is_index = all(
                (name in scope.variables or (name not in scope and len(name) == 1))
                and not scope.has_real_variable(var(name))
                for name in names
            )
            if is_name and is_index and is_number and not bracket.spaced:
                raise UsedAsSequenceError(base.name)
            return None
        self.position = start + 1
        places = self.items("]")
        if not scope.in_sheet and any(map(scope.sizes, places)) and len(places) == 1:
            return call("mul", base, places[0])
        return call("index", base, *places)

    def _raised(self, base: Expr) -> Expr:
        start, first = self.position, self.peek()
        inside = self.inside() if first.text == "{" else [first]
        texts = [token.text for token in inside]
        is_transposed = texts == ["⊤"] or (texts == ["T"] and self._transposes(base, inside[0]))
        if is_transposed or (first.text == "{" and texts == ["+"]):
            self.position += 1 + 2 * (first.text == "{")
            return call("transpose", base) if is_transposed else self.positive_part(base, first)
        if self.latex and len(texts) == 3 and texts[::2] == ["(", ")"] and first.text == "{":
            raise two_ways(
                "a power without the brackets", "a sequence with a subscript", first.column
            )
        exponent = self.group() if first.text == "{" else self.signed()
        if first.text == "{" and texts == ["-", "1"] and self.scope.sizes(base) and self.latex:
            return call("inv", base)
        is_closed = self.peek(-1).text in CLOSING and self.peek(-1).style != "implied"
        is_closed = is_closed or (first.text == "{" and first.style != "implied")
        if self.at_factor() and not (is_closed or self.peek().spaced):
            self._check_exponent(base, exponent, self.tokens[start + (first.text == "{")])
        return call("pow", base, exponent)

    def _check_exponent(self, base: Expr, exponent: Expr, first: Token) -> None:
        """A factor follows without a gap. x^2y and p^k(1 - p) are products; e^2x may not be."""
        following = self.peek()
        is_plain = following.kind == "name" and following.style != "upright"
        is_constant = base.op in ("num", "const")
        is_certain = first.kind == "number" and not is_constant
        is_certain = is_certain or (self.latex and following.style == "letter" and not is_constant)
        if first.text == "-" or (is_plain and not is_certain):
            factor = self.signed()
            outside = call("mul", call("pow", base, exponent), factor)
            raise either(outside, call("pow", base, call("mul", exponent, factor)), following)

    def _transposes(self, base: Expr, letter: Token) -> bool:
        sizes = self.scope.sizes(base)
        if letter.style == "upright" or (sizes and ONE in sizes):
            return True
        if "T" not in self.scope:
            return not self.scope.is_number(base) and base.op != "num"
        if sizes and (self.latex or not self.scope.in_sheet):
            raise two_ways(f"transpose({to_text(base)})", f"{to_text(base)}^(T)", letter.column)
        return False

    def positive_part(self, base: Expr, sign: Token) -> Expr:
        if self.scope.sizes(base):
            raise FormulaError("only a number has a positive part", sign.column)
        return call("max", base, num(0))


@cache
def _meaning(op: str, read: Reader) -> Function:
    parameters, text, *_ = DERIVED[op] if op in DERIVED else SPELLED_OUT[op]
    return Function(parameters, Scope(read).body(parameters, text))
