"""The one parser of plain text and LaTeX, with its brackets and signs."""

from functools import lru_cache

from mathaudit.formula.functions import CONSTANTS
from mathaudit.formula.limits import literal
from mathaudit.formula.scope import Scope
from mathaudit.formula.sizes import ONE
from mathaudit.formula.spellings import CLOSING, OPENING
from mathaudit.formula.statement import RELATIONS
from mathaudit.formula.syntax import operators, templates
from mathaudit.formula.syntax.bars import with_bars_paired
from mathaudit.formula.syntax.built_in import check_count
from mathaudit.formula.syntax.calls import built_in_call
from mathaudit.formula.syntax.declarations import real_line
from mathaudit.formula.syntax.groups import grouped
from mathaudit.formula.syntax.names import Names
from mathaudit.formula.syntax.words import bound_names, split_words
from mathaudit.formula.tokens import FormulaError, Token, advice, is_latex, tokenize, two_ways
from mathaudit.formula.tree import Expr, call, num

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


class Parser(Names):
    def __init__(self, text: str, scope: Scope) -> None:
        latex = is_latex(text)
        declared = frozenset((scope.outermost or scope).names())
        later = sorted(
            n for n in bound_names(tokenize(text)) if n not in scope and n not in CONSTANTS
        )
        scope = scope.binding(*map(real_line, later)) if later else scope
        super().__init__(prepared(text, frozenset(scope.names()), latex), scope, latex)
        self.templates = _templates(tuple(scope.notation.items()), declared) if latex else []

    def another(self, text: str, scope: Scope) -> Parser:
        return Parser(text, scope)

    def primary(self) -> Expr:
        if self.templates and self.peek().style != "noted":
            templates.rewrite(self, self.templates)
        token = self.peek()
        if token.text in OPENING:
            return self._bracketed()
        self.advance()
        if token.text == "1" and self.at("_"):
            return built_in_call(self, token._replace(text="ind"), "ind")
        if token.kind == "number":
            return num(literal(token))
        if token.kind == "name":
            return self.name(token)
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
        if opening.text in ("(", "[") and self.subscript_is_range():
            return operators.vector(self, opening, expr)
        sizes = self.scope.sizes(expr) if opening.text == "|(" else None
        if opening.text == "‖(" or (sizes and ONE in sizes):
            return self._norm(expr)
        if opening.text == "{" and expr.op in ("add", "sub"):
            is_free = before is None or before.text in (*OPENING, *RELATIONS, "+", ",")
            if not (is_free and self.at(*CLOSING, *RELATIONS, "+", "-", ",", "")):
                raise FormulaError("braces do not show in print: use round ones", opening.column)
        return call(_AROUND[opening.text], expr) if opening.text in _AROUND else expr

    def _makes_lists(self) -> bool:
        """In a sheet's plain text [x] is a vector with one entry."""
        return self.scope.in_sheet and not self.latex and not self.at("_")

    def _norm(self, expr: Expr) -> Expr:
        if not (sign := self.take("_")):
            return call("norm", expr)
        texts = [token.text for token in self.inside()]
        if texts == ["F"] and "F" not in self.scope:
            self.position += 3
            return call("sqrt", call("tr", call("mul", call("transpose", expr), expr)))
        order = None if texts == ["*"] else self.group()
        weight = order and self.scope.sizes(order)
        # In a paper the t of ‖x‖_t is a round and the x of ‖v‖_x a point: neither is an exponent.
        if not order or (ONE in weight if weight else not order.free <= set("pqr")):
            raise FormulaError("define this norm under 'let', and give it a notation", sign.column)
        sizes = self.scope.sizes(expr)
        is_euclidean = order == num(2) and (not sizes or ONE in sizes)
        return call("norm", expr) if is_euclidean else call("norm", expr, order)
