"""What a name means, with the subscript, primes and brackets that follow it.

The declarations decide: p(1 - p) is a product if p is a number, and x_i is an entry of a vector x,
a term of a sequence x, or a variable of its own.
"""

from abc import ABC
from collections.abc import Sequence
from itertools import pairwise

from mathaudit.formula.functions import ALIASES, CONSTANTS, DERIVED, SCALAR, STRUCTURED
from mathaudit.formula.limits import MAX_DERIVATIVE, within_limits
from mathaudit.formula.notation import name_latex
from mathaudit.formula.scope import UsedAsSequenceError, suggestion
from mathaudit.formula.sizes import ONE
from mathaudit.formula.spellings import DECORATED, OPENING, SPELLED_OUT
from mathaudit.formula.statement import RELATIONS
from mathaudit.formula.substitution import fresh_name, substitute
from mathaudit.formula.syntax import operators
from mathaudit.formula.syntax.arithmetic import Arithmetic
from mathaudit.formula.syntax.built_in import ARITY, FUNCTIONS, check_count
from mathaudit.formula.syntax.calls import BRACKETS, built_in_call
from mathaudit.formula.syntax.sequences import indices_of
from mathaudit.formula.syntax.templates import Template
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError, Token, advice, two_ways
from mathaudit.formula.tree import Expr, call, num, symbol, var

_BIG_LETTERS = {"Sigma": "sum", "Pi": "prod"}
# Called, these are the built-in functions even beside a variable of the same name.
_NEVER_HIDDEN = {
    name for name in (*SCALAR, *STRUCTURED, *DERIVED, *ALIASES) if not DECORATED.fullmatch(name)
}


class Names(Arithmetic, ABC):
    templates: Sequence[Template] = ()

    def name(self, token: Token) -> Expr:
        if token.style != "noted":
            token = self._spelled(token)
        name, scope = token.text, self.scope
        if op := self._built_in(token):
            has_notation = "#" in scope.notation.get(op, "") and token.style != "noted"
            if op == "E" and has_notation and scope.as_printed and not self._is_timed():
                raise FormulaError("this expectation is not the one of the notation", token.column)
            return built_in_call(self, token, op)
        if name not in scope and (operator := self._spelled_operator(token)):
            return operator
        if sequence := self._sequence(token):
            return self._applied(token._replace(text=sequence))
        is_bare = not self.at("(", "[", "_", "'") and (
            name in scope.variables or name in scope.bound
        )
        if scope.parameters(name) and not is_bare:
            return self._applied(token)
        value = self._value(token)
        self._check_product(token, value)
        return value

    def _is_timed(self) -> bool:
        """Whether a time follows as a subscript. That is a condition under any notation."""
        inside = self._subscript()
        return bool(inside) and not any(token.text in self.scope.quantities for token in inside)

    def subscripted(self, base: Expr) -> Expr:
        sign = self.advance()
        if [token.text for token in self.inside()] == ["+"]:
            self.position += 3
            return self.positive_part(base, sign)
        if self.scope.is_number(base):
            raise FormulaError(f"{to_text(base)[:80]} is a number, and has no entries", sign.column)
        sizes = self.scope.sizes(base)
        return call("index", base, *self._indices(2 if sizes and ONE not in sizes else 1))

    def subscript_is_range(self) -> bool:
        places = self.level(self.position + 2) if self.at("_") else ()
        return any(self.tokens[place].text in (*RELATIONS, "in") for place in places)

    def _subscript(self) -> list[Token]:
        """The tokens of the subscript that follows, without moving."""
        return self.inside(1) if self.at("_") and self.peek(1).text in ("{", "(") else []

    def _indices(self, wanted: int) -> tuple[Expr, ...]:
        """A subscript's items. Where two are wanted, ij is two of them."""
        inside = self.inside()
        letters = "".join(token.text for token in inside)
        if wanted > 1 and len(letters) == 2 and letters.isalnum() and letters not in self.scope:
            first, start = inside[0], self.position + 1
            pair = [Token("number" if c.isdigit() else "name", c, first.column) for c in letters]
            self.tokens[start : start + len(inside)] = [pair[0], first.sign(","), pair[1]]
        return self.items(OPENING[self.expect("{", "(").text])

    def _stands_alone(self, name: str) -> bool:
        """Whether the formula has the name anywhere without a subscript."""
        return any(t.text == name and after.text != "_" for t, after in pairwise(self.tokens))

    def _spelled(self, token: Token) -> Token:
        """The name with its primes, and with its subscript unless that can be an index."""
        scope, inside = self.scope, self._subscript()
        is_simple = all(t.kind != "sign" or t.text == "," for t in inside)
        subscript = "".join(t.text for t in inside if t.text != ",") if is_simple else ""
        length = len(inside) + 3 if inside else 0
        stem = self._primed(self._without_font(token.text), subscript, length)
        if subscript:
            joined = [f"{stem}_{subscript}", *[stem + subscript] * subscript.isdigit()]
            known = [name for name in joined if name in scope or name in FUNCTIONS]
            takes_index = scope.has_stem(stem) or stem in FUNCTIONS or stem in ("I", "lim")
            if known or not (takes_index or scope.bound.intersection(subscript)):
                self.position += length
                stem = (known or joined)[0]
        if scope.as_printed and stem not in scope.bound and stem not in FUNCTIONS:
            # The r of a paper is not the variable r of a claim that prints it as ‖θ‖.
            own = next((t.pattern[0] for t in self.templates if t.name == stem), token.text)
            if own not in (token.text, stem.partition("_")[0]):
                raise _undeclared(token, f"{token} is not how {stem!r} is printed here")
        return token._replace(text=stem)

    def _without_font(self, name: str) -> str:
        """A bold x is x, unless it is declared itself or the formula has both."""
        parts = DECORATED.fullmatch(name)
        if not parts or parts["font"] not in ("bold", "cal") or self.scope.has_stem(name):
            return name
        plain = parts["letter"] + name[parts.end("font") :]
        is_known = self.scope.has_stem(plain) or plain in ("E", "P")
        return plain if is_known and not self._stands_alone(plain) else name

    def _primed(self, stem: str, subscript: str, ahead: int) -> str:
        """A prime differentiates a function, transposes a vector, or else belongs to the name."""
        scope, place, primes = self.scope, self.position + ahead, 0
        while self.peek(ahead + primes).text == "'":
            primes += 1
        names = (f"{stem}_{subscript}", stem)
        if (
            not primes
            or any(map(scope.parameters, names))
            or (stem in FUNCTIONS and stem not in scope)
        ):
            return stem
        is_array = any(scope.sizes(symbol(name)) for name in names)
        if primes == 1 and is_array and not scope.has_stem(stem + "prime"):
            self.tokens[place : place + 1] = map(self.tokens[place].sign, "^⊤")
            return stem
        del self.tokens[place : place + primes]
        return stem + "prime" * primes

    def _built_in(self, token: Token) -> str | None:
        """The function that the token calls, unless it is the user's own name."""
        name, scope = token.text, self.scope
        op = "beta" if (name, token.style) == ("B", "upright") else FUNCTIONS.get(name)
        if not op or (token.style == "upright" and (name not in scope or name in ("E", "P"))):
            return op
        if scope.parameters(name) or (
            token.style == "noted" and name in scope and not self.at("(")
        ):
            return None
        if op in ("P", "ind"):
            return op if self.encloses(RELATIONS) else None
        if name in scope:
            return op if self.at("(") and self._beats_own_name(token, op) else None
        if ARITY[op] == (0, 0):
            return op
        if token.style == "letter" and name not in ("Gamma", "zeta"):
            return None
        if op in SPELLED_OUT:
            is_number = self.peek(1).kind == "number" and self.peek(2).text == ")"
            return op if self.at("(") and (name != "S" or is_number) else None
        takes_argument = self.at("^", "_") or self.at_factor()
        is_word = not DECORATED.fullmatch(name) or (op == "E" and self._has_chance())
        return op if self.at(*BRACKETS) or (takes_argument and is_word) else None

    def _has_chance(self) -> bool:
        random = (quantity.random for quantity in self.scope.quantities.values())
        return (self.scope.in_sheet or any(random)) and not self.at("^")

    def _beats_own_name(self, token: Token, op: str) -> bool:
        """A variable called gamma leaves gamma(x) what it was, but gamma(1 - x) is unclear."""
        if op == "E":
            return self._has_chance()
        if op == "beta":
            return self.encloses([","])
        if op == "gamma" and token.style != "letter":
            if self.encloses(["+", "-"]) and not self.scope.in_sheet:
                other = "Gamma" if token.text == "gamma" else "gamma"
                raise two_ways(f"{token.text}*(...)", f"{other}(...)", token.column)
            return True
        return token.text in _NEVER_HIDDEN

    def _spelled_operator(self, token: Token) -> Expr | None:
        """Σ with a range, lim, or d/dx."""
        if token.text in _BIG_LETTERS and self.subscript_is_range():
            return operators.over_indices(self, token, _BIG_LETTERS[token.text])
        if token.text == "lim":
            return operators.limit(self, token)
        if not (token.text == "d" and self.at("/") and self.peek(1).text[:1] == "d"):
            return None
        _, below = self.advance(), self.advance()
        name = self.advance() if below.text == "d" else below._replace(text=below.text[1:])
        if name.kind != "name" or (len(name.text) > 1 and name.text not in self.scope):
            raise FormulaError("declare d, or write a derivative as diff(f, x)", token.column)
        return operators.differentiated(self, token, name, num(1))

    def _sequence(self, token: Token) -> str | None:
        """The function whose term the name is, if a subscript follows."""
        scope, stem, inside = self.scope, token.text, self._subscript()
        if not inside or inside[0].text == "+":
            return None
        for name in (stem + "_", stem):
            if scope.parameters(name):
                return name
        words = (t.text for t in inside if t.kind == "name" and t.text not in scope)
        if stem in scope.quantities or any(len(word) > 2 for word in words):
            return None
        for name in sorted(name for name in scope.names() if name.partition("_")[0] == stem):
            if any(len(index) == 1 or index in scope.variables for index in indices_of(name)):
                raise UsedAsSequenceError(name)
        return None

    def _applied(self, token: Token) -> Expr:
        """A user's function. Subscripts are its first arguments, and any beyond them an entry."""
        wanted = len(self.scope.parameters(token.text))
        args = self._indices(wanted) if self.take("_") else ()
        order = 0
        if not args and [self.peek(k).text for k in range(3)] == ["^", "{", "("]:
            self.position += 3
            args = self.items(")")
            self.expect("}")
            is_order = len(args) == wanted == 1 and args[0].op == "num" and self.at("(")
            if self.scope.as_printed and is_order and args[0].number.denominator == 1:
                order, args = int(args[0].number), ()
        while self.take("'"):
            order += 1
        args += self._left_out(token.text, wanted - len(args))
        args, entries, is_complete = args[:wanted], args[wanted:], len(args) >= wanted
        power = self.group() if self.latex and not is_complete and self.take("^") else None
        if power and power.op != "num":
            raise FormulaError(f"write the power last, as in {token.text}(x)^2", token.column)
        while len(args) < wanted and (opening := self.take("(", "[", "\\{")):
            args += self.items(OPENING[opening.text])
        check_count(token, args, wanted, wanted)
        value = self._derivative(token, args, order) if order else self._instance(token.text, args)
        if is_complete:
            self._check_product(token, value)
        value = call("index", value, *entries) if entries else value
        return call("pow", value, power) if power else value

    def _left_out(self, name: str, count: int) -> tuple[Expr, ...]:
        """A paper writes Q for Q(θ) while θ stays the same, which it does not under a binder."""
        after = self.peek(len(self.inside(1)) + 3 if self.at("^") else 0)
        args = self.scope.understood.get(name, ())
        if not 0 < count <= len(args) or after.text in ("(", "[", "\\{"):
            return ()
        return () if any(arg.name in self.scope.bound for arg in args[-count:]) else args[-count:]

    def _derivative(self, token: Token, args: Sequence[Expr], order: int) -> Expr:
        if order > MAX_DERIVATIVE:
            raise FormulaError(f"the order of a derivative is 1 to {MAX_DERIVATIVE}", token.column)
        if self.peek(-1).text == "}" or self.scope.sizes(args[-1]):
            raise FormulaError("a prime is read as a derivative in f'(x) only", token.column)
        *others, point = args
        taken = self._instance(token.text, [*others, num(0)]).free
        bound = point
        if point.op != "var" or point.name in taken:
            bound = var(fresh_name(self.scope.parameters(token.text)[-1], taken))
        value = self.apply(
            token, "diff", self._instance(token.text, [*others, bound]), bound, num(order)
        )
        return value.with_args(*value.args[:2], point)

    def _instance(self, name: str, args: Sequence[Expr] = ()) -> Expr:
        scope = self.scope
        is_defined = name in scope.written or name in scope.definitions
        if not is_defined or len(args) != len(scope.definition(name).parameters):
            return symbol(name, *args)
        parameters, body = scope.definition(name)
        meaning = substitute(body, dict(zip(parameters, args, strict=True)))
        return within_limits(Expr("named", (meaning, *args), name), self.peek().column)

    def _value(self, token: Token) -> Expr:
        """A name without arguments."""
        name, scope = token.text, self.scope
        if name in CONSTANTS and (name not in scope or token.style == "upright"):
            return Expr("const", value=CONSTANTS[name])
        if name in scope:
            own = symbol(name) if name in scope.bound else None
            value = var(name) if name in scope.variables else own or self._instance(name)
            if scope.is_number(value):
                self._refuse_subscript(token)
            return value
        if name == "I" and (size := self.group() if self.take("_") else self._the_dimension()):
            return call("eye", size)
        self._refuse_subscript(token)
        if name == "E" and self.at("^"):
            return Expr("const", value="e")
        if token.style == "upright" and not self.at("("):
            raise _undeclared(token, f"{token} is not declared, and is no command that is read")
        return var(name)

    def _refuse_subscript(self, token: Token) -> None:
        name, scope, inside = token.text, self.scope, self._subscript()
        if not inside or inside[0].text == "+":
            return
        is_index = any(t.text in scope.bound for t in inside)
        if name in scope and is_index and not self._stands_alone(name):
            raise UsedAsSequenceError(name)
        text = f"{name}_{''.join(t.text for t in inside)}"[:40]
        below = " ".join(name_latex(t.text) if t.kind == "name" else t.text for t in inside)
        cause = f"undeclared variable {text!r}: give its range under 'for'"
        raise FormulaError(cause, token.column, undeclared=(name_latex(name, below),))

    def _the_dimension(self) -> Expr | None:
        quantities = self.scope.quantities.values()
        sizes = {size for q in quantities for size in (q.dimension, q.columns) if size}
        return sizes.pop() if len(sizes) == 1 else None

    def _check_product(self, token: Token, value: Expr) -> None:
        """p(1 - p) is a product if p is a number. But no one brackets the x of p(x) to multiply."""
        name, scope = token.text, self.scope
        if not self.at("("):
            return
        if name not in scope and value.op == "var":
            hint = advice(name) or suggestion(
                name, [*ARITY, *filter(scope.parameters, scope.names())]
            )
            raise _undeclared(token, f"unknown function {token} (your own go under 'let'){hint}")
        _, *others = (self.tokens[place].text for place in self.level(self.position + 1))
        is_call = "," in others or (self.peek(1).kind != "sign" and set(others) <= {"_", "{", ")"})
        names = {t.text for t in self.inside()}
        if value.op == "named" and not (value.args[1:] or self.peek().spaced or name in names):
            is_call = is_call or bool(value.free & names)
        if is_call:
            cause = f"{to_text(value)[:40]!r} is not a function: write * to multiply"
            raise FormulaError(f"{cause}, or declare it with its arguments", token.column)


def _undeclared(token: Token, cause: str) -> FormulaError:
    return FormulaError(cause, token.column, undeclared=(name_latex(token.text),))
