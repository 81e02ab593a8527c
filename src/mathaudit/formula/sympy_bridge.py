"""Trees as SymPy's expressions, and back. Both go node by node: no text is ever evaluated.

SymPy is imported with this module, so import it late. What comes from SymPy is what SymPy holds,
which has already turned x/x into 1.
"""

import operator
from collections.abc import Mapping
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.formula.limits import MAX_DEPTH, MAX_DERIVATIVE, MAX_LITERAL_DIGITS, within_limits
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.statement import RELATIONS, Relation
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tokens import FormulaError, plain_name
from mathaudit.formula.tree import Expr, call, num, var

_CONSTANTS = {"pi": sympy.pi, "e": sympy.E, "oo": sympy.oo}
_OVER_A_RANGE = {"integrate": sympy.Integral, "sum": sympy.Sum, "prod": sympy.Product}
_SIDES = {"left": "-", "right": "+", None: "+-"}
# SymPy's function of the same name, unless the table gives another.
_SHARED = {name: getattr(sympy, f.sympy or name, None) for name, f in FUNCTIONS.items()}
_SHARED |= {"min": sympy.Min, "max": sympy.Max}
_OURS = {theirs: name for name, theirs in _SHARED.items() if theirs is not None}
_TO_SYMPY = _SHARED | {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "pow")},
    "div": operator.truediv,
    "list": lambda *items: items,
    "hyper": sympy.hyper,
    "lowerbeta": lambda a, b, x: sympy.betainc(a, b, 0, x),
}
# What SymPy has a function for, and a claim says in other words.
_PARAPHRASES = {
    (sympy.harmonic, 1): "digamma(a + 1) - digamma(1)",
    (sympy.harmonic, 2): "sum(1/k^b, k, 1, a)",
    (sympy.RisingFactorial, 2): "prod(a + k, k, 0, b - 1)",
    (sympy.FallingFactorial, 2): "prod(a - k, k, 0, b - 1)",
    (sympy.log, 2): "log(a)/log(b)",
    (sympy.trigamma, 1): "polygamma(1, a)",
    (sympy.erfi, 1): "2*a/sqrt(pi)*hyper([1/2], [3/2], a^2)",
    (sympy.Si, 1): "a*hyper([1/2], [3/2, 3/2], -a^2/4)",
    (sympy.expint, 2): "b^(a - 1)*uppergamma(1 - a, b)",
    (type(sympy.GoldenRatio), 0): "(1 + sqrt(5))/2",
}


def to_sympy(expr: Expr, symbols: Mapping[str, Any] | None = None) -> Any:
    """A name that is not among `symbols` is a real symbol. Integrals and sums stay unevaluated."""
    op, symbols = expr.op, symbols or {}
    if op == "num":
        return sympy.Rational(expr.number.numerator, expr.number.denominator)
    if op == "var":
        return symbols.get(expr.name, sympy.Symbol(expr.name, real=True))
    if op == "const":
        return _CONSTANTS[expr.name]
    if op == "named":
        return to_sympy(expr.args[0], symbols)
    if op in ("diff", "limit", *_OVER_A_RANGE):
        body, name, *ends = expr.args
        bound = sympy.Dummy(name.name, **{"integer" if op in ("sum", "prod") else "real": True})
        inside = to_sympy(body, {**symbols, name.name: bound})
        places = [to_sympy(end, symbols) for end in ends]
        if op == "diff":
            return inside.diff(bound).subs(bound, *places)
        if op == "limit":
            return sympy.Limit(inside, bound, *places, _SIDES[expr.name if expr.value else None])
        return _OVER_A_RANGE[op](inside, (bound, *places))
    if (function := _TO_SYMPY.get(op)) is None:
        raise FormulaError(f"{op} has no form in SymPy")
    return function(*(to_sympy(arg, symbols) for arg in expr.args))


def from_sympy(thing: Any) -> Expr:
    """An undefined function becomes a `symbol`. What a claim cannot say is a FormulaError."""
    _check_names(thing)
    return within_limits(_tree(thing, 0), 1)


def relation_from_sympy(thing: Any) -> tuple[Relation, ...]:
    """The links of a relation, or of a conjunction of relations."""
    _check_names(thing)
    if isinstance(thing, sympy.And):
        return tuple(link for part in thing.args for link in relation_from_sympy(part))
    if thing is sympy.true or thing is sympy.false:
        raise FormulaError(
            f"SymPy has already turned the relation into {thing}: pass evaluate=False to it, "
            "or write the claim as text"
        )
    if getattr(thing, "rel_op", None) not in RELATIONS:
        raise FormulaError(f"SymPy's {type(thing).__name__} is not a relation")
    return (Relation(thing.rel_op, from_sympy(thing.lhs), from_sympy(thing.rhs)),)


def assumed_ranges(thing: Any) -> dict[str, str]:
    """The range of each symbol that SymPy knows to be real, as a claim's `for` would give it."""
    ranges = {}
    for symbol in sorted(thing.free_symbols, key=str):
        if symbol.is_real:
            low = "(0" if symbol.is_positive else "[0" if symbol.is_nonnegative else "(-oo"
            high = "0)" if symbol.is_negative else "0]" if symbol.is_nonpositive else "oo)"
            ranges[_name(symbol)] = f"{'integer ' * bool(symbol.is_integer)}{low}, {high}"
    return ranges


def _name(symbol: Any) -> str:
    return plain_name(str(symbol.name).removeprefix("\\").replace("{", "").replace("}", ""))


def _check_names(thing: Any) -> None:
    if not isinstance(thing, sympy.Basic):
        raise FormulaError(f"{type(thing).__name__} is not an expression of SymPy's")
    owners: dict[str, Any] = {}
    # SymPy holds the side of a limit as a symbol too.
    for symbol in thing.atoms(sympy.Symbol) - set(map(sympy.Symbol, _SIDES.values())):
        if owners.setdefault(name := _name(symbol), symbol) != symbol:
            raise FormulaError(f"two different symbols are both called {name!r}")


def _tree(thing: Any, depth: int) -> Expr:
    if depth > MAX_DEPTH:
        raise FormulaError(f"more than {MAX_DEPTH} operations are stacked on each other")

    def tree(part: Any) -> Expr:
        return _tree(part, depth + 1)

    if isinstance(thing, sympy.Symbol):
        return var(_name(thing))
    if name := next((name for name, theirs in _CONSTANTS.items() if thing is theirs), None):
        return Expr("const", value=name)
    if isinstance(thing, sympy.Mul | sympy.Number) and thing.could_extract_minus_sign():
        coefficient, rest = thing.as_coeff_mul(rational=False)
        if coefficient.is_extended_negative:
            parts = [-coefficient] * (coefficient != -1 or not rest) + list(rest)
            return call("neg", tree(sympy.Mul(*parts, evaluate=False)))
    if isinstance(thing, sympy.Rational | sympy.Float):
        return _number(thing)
    if isinstance(thing, sympy.Add):
        return reduce(_plus, map(tree, thing.as_ordered_terms()))
    if isinstance(thing, sympy.Mul | sympy.Pow):
        return _quotient(thing, tree)
    if isinstance(thing, (sympy.Derivative, sympy.Limit, *_OVER_A_RANGE.values())):
        return _binder(thing, tree)
    if isinstance(thing, sympy.hyper):
        rows = (call("list", *map(tree, row)) for row in (thing.ap, thing.bq))
        return call("hyper", *rows, tree(thing.argument))
    if isinstance(thing, AppliedUndef):
        return Expr("symbol", tuple(map(tree, thing.args)), _name(thing))
    return _function(thing, tree)


def _number(number: Any) -> Expr:
    """A float is the decimal that SymPy prints for it."""
    too_long = FormulaError(f"a number may have {MAX_LITERAL_DIGITS} digits at most")
    if isinstance(number, sympy.Float):
        if number and abs(sympy.log(number, 10)) > MAX_LITERAL_DIGITS:
            raise too_long
        return num(Fraction(str(number)))
    if max(number.p, number.q) >= 10**MAX_LITERAL_DIGITS:
        raise too_long
    return num(number.p) if number.q == 1 else call("div", num(number.p), num(number.q))


def _plus(left: Expr, right: Expr) -> Expr:
    return call("sub", left, *right.args) if right.op == "neg" else call("add", left, right)


def _quotient(thing: Any, tree: Any) -> Expr:
    def raised(base: Any, exponent: Any) -> Expr:
        if exponent is sympy.S.Half:
            return call("sqrt", tree(base))
        return tree(base) if exponent is sympy.S.One else call("pow", tree(base), tree(exponent))

    above, below = [], []
    for factor in sympy.Mul.make_args(thing):
        if isinstance(factor, sympy.Rational):
            above += [tree(sympy.Integer(factor.p))] * (factor.p != 1)
            below += [tree(sympy.Integer(factor.q))] * (factor.q != 1)
        elif not isinstance(factor, sympy.Pow):
            above.append(tree(factor))
        elif factor.exp.is_Rational and factor.exp < 0:
            below.append(raised(factor.base, -factor.exp))
        else:
            above.append(raised(*factor.args))
    top, bottom = (
        reduce(lambda a, b: call("mul", a, b), row or [num(1)]) for row in (above, below)
    )
    return call("div", top, bottom) if below else top


def _binder(thing: Any, tree: Any) -> Expr:
    body = tree(thing.args[0])
    if isinstance(thing, sympy.Limit):
        _, bound, point, side = thing.args
        sides = {theirs: ours for ours, theirs in _SIDES.items()}
        one_sided = None if point.is_infinite else sides[str(side)]
        return Expr("limit", (body, _bound(bound), tree(point)), one_sided)
    if isinstance(thing, sympy.Derivative):
        for bound, order in thing.variable_count:
            if not (order.is_Integer and order <= MAX_DERIVATIVE):
                raise FormulaError(f"the order of a derivative is 1 to {MAX_DERIVATIVE}")
            for _ in range(order):
                body = call("diff", body, _bound(bound), _bound(bound))
        return body
    op = next(op for op, kind in _OVER_A_RANGE.items() if isinstance(thing, kind))
    for bound, *ends in thing.limits:
        if len(ends) != 2:
            raise FormulaError("an integral needs both of its ends")
        body = call(op, body, _bound(bound), *map(tree, ends))
    return body


def _bound(symbol: Any) -> Expr:
    if not isinstance(symbol, sympy.Symbol):
        raise FormulaError("a derivative is taken in a variable")
    return var(_name(symbol))


def _function(thing: Any, tree: Any) -> Expr:
    name, count = _OURS.get(thing if thing.is_Atom else type(thing)), len(thing.args)
    if paraphrase := _PARAPHRASES.get((type(thing), count)):
        values = dict(zip("ab", map(tree, thing.args), strict=False))
        return substitute(parse_expression(paraphrase), values)
    entry = FUNCTIONS.get(name or "")
    if name is None or (entry and len(entry.names) != count):
        what = f"{type(thing).__name__} of {count} argument(s)" if count else str(thing)[:40]
        raise FormulaError(f"a claim has no form for SymPy's {what}")
    args = tuple(map(tree, thing.args))
    if entry and entry.abbreviation:
        values = dict(zip(entry.names, args, strict=True))
        return Expr("named", (substitute(parse_expression(entry.meaning), values), *args), name)
    return call(name, *args)
