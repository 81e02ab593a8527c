"""The one parser of plain text and LaTeX: its brackets, and what a name with its scripts means."""

from collections.abc import Sequence
from functools import lru_cache

from mathaudit.formula import operators, templates
from mathaudit.formula.arithmetic import Arithmetic
from mathaudit.formula.bars import with_bars_paired
from mathaudit.formula.built_in import ARITY, FUNCTIONS, check_count
from mathaudit.formula.calls import BRACKETS, built_in_call
from mathaudit.formula.declarations import real_line
from mathaudit.formula.functions import CONSTANTS
from mathaudit.formula.groups import grouped
from mathaudit.formula.limits import MAX_DERIVATIVE, literal
from mathaudit.formula.notation import name_latex
from mathaudit.formula.scope import Scope, UsedAsSequenceError, suggestion
from mathaudit.formula.sequences import indices_of
from mathaudit.formula.sizes import ONE
from mathaudit.formula.spellings import CLOSING, DECORATED, OPENING, SPELLED_OUT
from mathaudit.formula.statement import RELATIONS
from mathaudit.formula.substitution import fresh_name, substitute
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError, Token, advice, is_latex, tokenize, two_ways
from mathaudit.formula.tree import Expr, call, num, symbol, var
from mathaudit.formula.words import bound_names, split_words

_AROUND = {"|(": "abs", "⌊": "floor", "⌈": "ceil"}
_NOTATED_OPERATORS = ("E", "P", "ind", "norm", "dot")


def read_expression(text: str, scope: Scope) -> Expr:
    parser = Parser(text, scope)
    expr = parser.sum()
    parser.expect("")
    return expr


def prepared(text: str, known: frozenset[str], latex: bool) -> list[Token]:
    tokens = grouped(list(split_words(tokenize(text), known, latex)), latex)
    return with_bars_paired([*tokens, Token("end", "", len(text) + 1)])


@lru_cache(maxsize=64)
def _templates(
    notation: tuple[tuple[str, str], ...], known: frozenset[str]
) -> list[templates.Template]:
    """The longest first, for it says the most."""
    found = (
        templates.compiled(name, latex, lambda text: prepared(text, known, True))
        for name, latex in notation
        if name in known or (name in _NOTATED_OPERATORS and "#" in latex)
    )
    return sorted(filter(None, found), key=lambda t: -sum(isinstance(p, str) for p in t.pattern))


class Parser(Arithmetic):
    def __init__(self, text: str, scope: Scope) -> None:
        latex = is_latex(text)
        declared = frozenset((scope.outermost or scope).names())
        later = sorted(
            n for n in bound_names(tokenize(text)) if n not in scope and n not in CONSTANTS
        )
        scope = scope.binding(*map(real_line, later)) if later else scope
        super().__init__(prepared(text, frozenset(scope.names()), latex), scope, latex)
        self._templates = _templates(tuple(scope.notation.items()), declared) if latex else []

    def another(self, text: str, scope: Scope) -> "Parser":
        return Parser(text, scope)

    def primary(self) -> Expr:
        if self._templates and self.peek().style != "noted":
            templates.rewrite(self, self._templates)
        token = self.peek()
        if token.text in OPENING:
            return self._bracketed()
        self.advance()
        if token.text == "1" and self.at("_"):
            return built_in_call(self, token._replace(text="ind"), "ind")
        if token.kind == "number":
            return num(literal(token))
        if token.kind == "name":
            return self._name(token)
        return self._operator(token)

    def _operator(self, token: Token) -> Expr:
        match token.text:
            case "\\frac":
                return operators.fraction(self, token)
            case "\\binom":
                return self.apply(token, "binomial", self.group(), self.group())
            case "\\sqrt" if self.at("["):
                degree = self.group()
                return call("pow", self.group(), call("div", num(1), degree))
            case "\\sqrt":
                return call("sqrt", self.group())
            case "∑" | "∏":
                return operators.over_indices(self, token, "sum" if token.text == "∑" else "prod")
            case "∫":
                return operators.integral(self, token)
            case "<" if any(self.tokens[k].text == "," for k in self.level(self.position)):
                left, _, right, _ = self.sum(), self.expect(","), self.sum(), self.expect(">")
                return call("dot", left, right)
            case "√" if not self.at("√"):
                is_bare, root = not self.at(*OPENING), call("sqrt", self.primary())
                if self.at("^"):
                    raise two_ways("sqrt(x^2)", "sqrt(x)^2", token.column)
                if is_bare and self.at_factor() and not self.at("√"):
                    raise two_ways("sqrt(a*b)", "sqrt(a)*b", token.column)
                return root
        cause = f"expected a number, a name or a bracket but found {token}{advice(token.text)}"
        raise FormulaError(cause, token.column)

    def _bracketed(self) -> Expr:
        before, opening = self.peek(-1) if self.position else None, self.advance()
        if opening.text == "⟨":
            items = self.items("⟩")
            check_count(opening, items, 2, 2)
            return call("dot", *items)
        items = self.items("]") if opening.text == "[" else (self.sum(),)
        if opening.text != "[":
            self.expect(OPENING[opening.text])
        if len(items) != 1 or (opening.text == "[" and self._makes_lists()):
            return call("list", *items)
        (expr,) = items
        if opening.text in ("(", "[") and self.at("_") and self._subscript_is_range():
            return operators.vector(self, opening, expr)
        if opening.text == "‖(":
            return self._norm(expr)
        if opening.text == "{" and expr.op in ("add", "sub"):
            is_free = before is None or before.text in (*OPENING, *RELATIONS, "+", ",")
            if not (is_free and self.at(*CLOSING, *RELATIONS, "+", "-", ",", "")):
                raise FormulaError("braces do not show in print: use round ones", opening.column)
        return call(_AROUND[opening.text], expr) if opening.text in _AROUND else expr

    def _makes_lists(self) -> bool:
        """In a sheet's plain text [x] is a vector with one entry."""
        return self.scope.in_sheet and not self.latex and not self.at("_")

    def _subscript_is_range(self) -> bool:
        places = self.level(self.position + 2)
        return any(self.tokens[place].text in (*RELATIONS, "in") for place in places)

    def _norm(self, expr: Expr) -> Expr:
        if not (sign := self.take("_")):
            return call("norm", expr)
        texts = [token.text for token in self.inside()]
        if texts == ["F"] and "F" not in self.scope:
            self.position += 3
            return call("sqrt", call("tr", call("mul", call("transpose", expr), expr)))
        order = None if texts == ["*"] else self.group()
        declared = [self.scope.variables.get(name) for name in order.free] if order else []
        # In a paper the t of ‖x‖_t is a round, and not an exponent.
        if not order or any(d and (d.integer and d.name not in "pqr") for d in declared):
            raise FormulaError("define this norm under 'let', and give it a notation", sign.column)
        return (
            call("norm", expr)
            if order == num(2) and self._is_vector(expr)
            else call("norm", expr, order)
        )

    def _is_vector(self, expr: Expr) -> bool:
        sizes = self.scope.sizes(expr)
        return not sizes or ONE in sizes

    def subscripted(self, base: Expr) -> Expr:
        sign = self.advance()
        if [token.text for token in self.inside()] == ["+"]:
            self.position += 3
            return self.positive_part(base, sign)
        if self.scope.is_number(base):
            raise FormulaError(f"{to_text(base)[:80]} is a number, and has no entries", sign.column)
        sizes = self.scope.sizes(base)
        return call("index", base, *self._indices(2 if sizes and ONE not in sizes else 1))

    def _indices(self, wanted: int) -> tuple[Expr, ...]:
        """A subscript's items. Where two are wanted, ij is two of them."""
        inside = self.inside()
        letters = "".join(token.text for token in inside)
        if wanted > 1 and len(letters) == 2 and letters.isalnum() and letters not in self.scope:
            first = inside[0]
            pair = [Token("number" if c.isdigit() else "name", c, first.column) for c in letters]
            start = self.position + 1
            self.tokens[start : start + len(inside)] = [pair[0], first.sign(","), pair[1]]
        return self.items(OPENING[self.expect("{", "(").text])

    def _name(self, token: Token) -> Expr:
        if token.style != "noted":
            token = self._spelled(token)
        if op := self._built_in(token):
            is_own = "#" in self.scope.notation.get(op, "") and token.style != "noted"
            if is_own and self.scope.as_printed and op == "E":
                raise FormulaError("this expectation is not the one of the notation", token.column)
            return built_in_call(self, token, op)
        name, scope = token.text, self.scope
        if name == "lim" and name not in scope:
            return operators.limit(self, token)
        if name == "d" and name not in scope and self.at("/") and self.peek(1).text[:1] == "d":
            return self._typed_derivative(token)
        if sequence := self._sequence(token):
            return self._applied(token._replace(text=sequence))
        is_bare = not self.at("(", "[", "_", "'") and (
            name in scope.variables or name in scope.bound
        )
        if scope.parameters(name) and not is_bare:
            return self._applied(token)
        value = self._value(token)
        if self.at("(") and token.style != "noted":
            self._check_product(token, value)
        return value

    def _spelled(self, token: Token) -> Token:
        """The name with its primes and its subscript, if that is known, or nothing else is."""
        scope, parts = self.scope, DECORATED.fullmatch(token.text)
        stems = [token.text]
        if parts and parts["font"] in ("bold", "cal") and not self._is_stem(token.text):
            plain = parts["letter"] + token.text[parts.end("font") :]
            is_also_plain = any(
                t.text == plain and after.text != "_"
                for t, after in zip(self.tokens, self.tokens[1:], strict=False)
            )
            if (self._is_stem(plain) or plain in ("E", "P")) and not is_also_plain:
                stems = [plain]
        stem, ahead, subscript = stems[0], 0, ""
        if self.at("_") and self.peek(1).text == "{":
            self.position += 1
            inside = self.inside()
            self.position -= 1
            ahead = len(inside) + 3
            if all(t.kind != "sign" or t.text == "," for t in inside):
                subscript = "".join(t.text for t in inside if t.text != ",")
        primes = 0
        while self.peek(ahead + primes).text == "'":
            primes += 1
        is_function = scope.parameters(stem) or scope.parameters(f"{stem}_{subscript}")
        if primes and stem not in FUNCTIONS.keys() - scope.names() and not is_function:
            stem += "prime" * primes
            del self.tokens[self.position + ahead : self.position + ahead + primes]
        joined = [f"{stem}_{subscript}"] + [stem + subscript] * subscript.isdigit()
        known = [name for name in joined if name in scope]
        is_unknown = not (self._is_stem(stem) or stem in FUNCTIONS or stem in ("I", "lim"))
        if subscript and (known or (is_unknown and not scope.bound.intersection(subscript))):
            self.position += ahead
            stem = (known or joined)[0]
        if scope.as_printed and stem not in scope.bound and stem not in FUNCTIONS:
            self._check_printed(token, stem)
        return token._replace(text=stem)

    def _check_printed(self, token: Token, name: str) -> None:
        """The r of a paper is not the variable r of a claim that prints it as ‖θ‖."""
        own = next((t for t in self._templates if t.name == name), None)
        if own and name.partition("_")[0] != own.pattern[0] and token.text != own.pattern[0]:
            raise _undeclared(token, f"{token} is not how {name!r} is printed here")

    def _is_stem(self, stem: str) -> bool:
        return (
            any(name.partition("_")[0] == stem for name in self.scope.names()) or stem in self.scope
        )

    def _built_in(self, token: Token) -> str | None:
        """The function that the token calls, unless it is the user's own name."""
        name, scope = token.text, self.scope
        op = "beta" if (name, token.style) == ("B", "upright") else FUNCTIONS.get(name)
        if not op or token.kind != "name":
            return None
        is_called = self.at("(") or (self.at(*BRACKETS) and name not in scope)
        if token.style == "upright" and (name not in scope or name in ("E", "P")):
            return op
        if scope.parameters(name) or (token.style == "noted" and name in scope):
            return None
        if op in ("P", "ind"):
            return op if self.encloses(RELATIONS) or token.style == "noted" else None
        if op in SPELLED_OUT or (token.style == "letter" and name not in ("Gamma", "zeta")):
            is_number = self.peek(1).kind == "number" and self.peek(2).text == ")"
            is_foreign = op in SPELLED_OUT and is_called and (name != "S" or is_number)
            return op if is_foreign and name not in scope else None
        if name not in scope and ARITY[op] == (0, 0):
            return op
        if name not in scope:
            is_letter = DECORATED.fullmatch(name) is not None
            takes_argument = self.at("^", "_") or self.at_factor()
            return (
                op
                if is_called or (takes_argument and (not is_letter or self._averages(op)))
                else None
            )
        return op if is_called and self._beats_own_name(token, op) else None

    def _averages(self, op: str) -> bool:
        has_chance = self.scope.in_sheet or any(q.random for q in self.scope.quantities.values())
        return op == "E" and has_chance and not self.at("^")

    def _beats_own_name(self, token: Token, op: str) -> bool:
        """A variable called gamma leaves gamma(x) what it was, but gamma(1 - x) is unclear."""
        if op == "E":
            return self._averages(op)
        if op == "beta":
            return self.encloses([","])
        if op == "gamma" and token.style != "letter":
            if self.encloses(["+", "-"]) and not self.scope.in_sheet:
                other = "Gamma" if token.text == "gamma" else "gamma"
                raise two_ways(f"{token.text}*(...)", f"{other}(...)", token.column)
            return True
        return (not DECORATED.fullmatch(token.text) and token.text == op) or len(token.text) < 4

    def _typed_derivative(self, token: Token) -> Expr:
        self.advance()
        below = self.advance()
        name = self.advance() if below.text == "d" else below._replace(text=below.text[1:])
        if name.kind != "name":
            raise FormulaError("write a derivative as diff(f, x)", token.column)
        return operators.differentiated(self, token, name, num(1))

    def _sequence(self, token: Token) -> str | None:
        """The function whose term the name is, if a subscript follows."""
        scope, stem = self.scope, token.text
        if not self.at("_") or self.peek(2).text == "+":
            return None
        for name in (stem + "_", stem):
            if scope.parameters(name):
                return name
        inside = [t for t in self.tokens[self.position + 2 : self.position + 4] if t.kind == "name"]
        if all(len(t.text) == 1 or t.text in scope or indices_of(f"_{t.text}")[1:] for t in inside):
            for name in sorted(scope.names()):
                indices = indices_of(name)
                is_term = indices and (len(indices[0]) == 1 or indices[0] in scope.variables)
                if is_term and name.partition("_")[0] == stem and stem not in scope.quantities:
                    raise UsedAsSequenceError(name)
        return None

    def _applied(self, token: Token) -> Expr:
        """A user's function. Subscripts are its first arguments, and one too many is an entry."""
        wanted = len(self.scope.parameters(token.text))
        args = self._indices(wanted) if self.take("_") else ()
        if not args and self.at("^") and [self.peek(k).text for k in (1, 2)] == ["{", "("]:
            self.position += 3
            args = self.items(")")
            self.expect("}")
        order = 0
        while self.take("'"):
            order += 1
        power = self.group() if len(args) < wanted and self.latex and self.take("^") else None
        if power and power.op != "num":
            raise FormulaError(f"write the power last, as in {token.text}(x)^2", token.column)
        args, entries = args[:wanted], args[wanted:]
        while len(args) < wanted and (opening := self.take("(", "[", "\\{")):
            args += self.items(OPENING[opening.text])
        if not args and token.text in self.scope.notation:
            raise FormulaError(f"{token} takes {wanted} argument(s), not 0", token.column)
        if not args:
            example = f"{token.text.rstrip('_')}_t" if wanted == 1 else f"{token.text}(x, y)"
            raise FormulaError(
                f"{token} is used with arguments, so write it as in {example}", token.column
            )
        check_count(token, args, wanted, wanted)
        value = self._derivative(token, args, order) if order else self._instance(token.text, args)
        value = call("index", value, *entries) if entries else value
        return call("pow", value, power) if power else value

    def _derivative(self, token: Token, args: Sequence[Expr], order: int) -> Expr:
        if order > MAX_DERIVATIVE:
            raise FormulaError(f"the order of a derivative is 1 to {MAX_DERIVATIVE}", token.column)
        *others, point = args
        taken = self._instance(token.text, [*others, num(0)]).free
        is_plain = point.op == "var" and point.name not in taken
        bound = point if is_plain else var(fresh_name(self.scope.parameters(token.text)[-1], taken))
        value = self.apply(
            token, "diff", self._instance(token.text, [*others, bound]), bound, num(order)
        )
        return value.with_args(*value.args[:2], point)

    def _instance(self, name: str, args: Sequence[Expr] = ()) -> Expr:
        scope = self.scope
        is_defined = name in scope.written or name in scope.definitions
        if not is_defined or (
            args and name in scope.symbols and not scope.definition(name).parameters
        ):
            return symbol(name, *args)
        parameters, body = scope.definition(name)
        return Expr(
            "named", (substitute(body, dict(zip(parameters, args, strict=True))), *args), name
        )

    def _value(self, token: Token) -> Expr:
        """A name without arguments."""
        name, scope = token.text, self.scope
        if name in CONSTANTS and (name not in scope or token.style == "upright"):
            return Expr("const", value=CONSTANTS[name])
        if name in scope.bound and name not in scope.variables:
            return symbol(name)
        if self.at("_") and self.peek(2).text != "+":
            return self._with_subscript(token)
        if name in scope.variables:
            return var(name)
        if name in scope:
            return self._instance(name)
        if name == "I" and (size := self._the_dimension()):
            return call("eye", size)
        if name == "E" and self.at("^"):
            return Expr("const", value="e")
        if token.style == "upright" and not self.at("("):
            raise _undeclared(token, f"{token} is not declared, and is no command that is read")
        return var(name)

    def _with_subscript(self, token: Token) -> Expr:
        name, scope = token.text, self.scope
        if name == "I" and name not in scope:
            self.advance()
            return call("eye", self.group())
        base = (
            None
            if name not in scope
            else var(name)
            if name in scope.variables
            else self._instance(name)
        )
        if base and not scope.is_number(base):
            return base
        self.advance()
        inside = self.inside()
        is_alone = any(
            t.text == name and after.text != "_"
            for t, after in zip(self.tokens, self.tokens[1:], strict=False)
        )
        if base and not is_alone and any(t.text in scope.bound for t in inside):
            raise UsedAsSequenceError(name)
        below = " ".join(name_latex(t.text) if t.kind == "name" else t.text for t in inside)
        text = f"{name}_{''.join(t.text for t in inside)}"[:40]
        cause = f"undeclared variable {text!r}: give its range under 'for'"
        raise FormulaError(cause, token.column, undeclared=(name_latex(name, below),))

    def _the_dimension(self) -> Expr | None:
        quantities = self.scope.quantities.values()
        sizes = {size for q in quantities for size in (q.dimension, q.columns) if size}
        return sizes.pop() if len(sizes) == 1 else None

    def _check_product(self, token: Token, value: Expr) -> None:
        """p(1 - p) is a product if p is a number. But no one brackets the x of p(x) to multiply."""
        name, scope = token.text, self.scope
        if name not in scope and value.op == "var":
            hint = advice(name) or suggestion(
                name, [*ARITY, *filter(scope.parameters, scope.names())]
            )
            raise _undeclared(token, f"unknown function {token} (your own go under 'let'){hint}")
        inside = self.inside()
        names = {t.text for t in inside}
        is_call = len(inside) == 1 or self.encloses([","])
        if value.op == "named" and not self.peek().spaced and name not in names:
            is_call = is_call or bool(value.free & names)
        if is_call:
            text = " ".join(t.text for t in inside)
            cause = f"{token} is not a function: write {name}*({text[:60]}), or declare {name}(x)"
            raise FormulaError(cause, token.column)


def _undeclared(token: Token, cause: str) -> FormulaError:
    return FormulaError(cause, token.column, undeclared=(name_latex(token.text),))
