"""A claim as a proposition of Coq, from the formula as written and with nothing simplified.

Coq gives `1/0` and `ln (-1)` values, so the proposition also says that every part has one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from mathaudit.coq.syntax import (
    NAMES,
    ONE,
    PI,
    ZERO,
    all_of,
    div,
    joined,
    neg,
    signed,
)
from mathaudit.formula.statement import Relation, Statement, Variable
from mathaudit.formula.substitution import fresh_name, substitute
from mathaudit.formula.tree import BINDERS, MINUS_OO, OO, Expr, call, symbols, var

_ARITHMETIC = ("add", "sub", "mul", "div", "neg")
_OPPOSITE = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}
_NOT_REAL = "vectors, matrices, random values or unknown functions"
_IN_WORDS = {"const": "an infinite end or value", "integrate": "an integral", "prod": "a product"}
# Coq writes the exponent of `^` in unary.
_LARGEST_NUMERAL = 1000


class NotStatedError(Exception):
    """The claim speaks of something that has no counterpart in Coq."""


def holds(statement: Statement) -> Expr:
    """Wherever the ranges and hypotheses hold, every link has a value and holds."""
    statement = _on_reals(statement)
    return _for_all(statement.variables, statement.given, statement.links)


def within_reach(statement: Statement) -> Statement:
    """Without the declarations and hypotheses that Coq cannot state. It then says no less.

    A step inherits vectors and random values from its theorem, even if it is about numbers.
    """
    variables = []
    for variable in statement.variables:
        low = variable.low if _is_stated(Relation("<", variable.low, ZERO)) else MINUS_OO
        high = variable.high if _is_stated(Relation("<", variable.high, ZERO)) else OO
        variables.append(replace(variable, low=low, high=high))
    given = tuple(filter(_is_stated, statement.given))
    return replace(statement, variables=tuple(variables), given=given, quantities=())


def _is_stated(relation: Relation) -> bool:
    try:
        _hypothesis(relation.expanded())
    except NotStatedError:
        return False
    return True


def _hypothesis(relation: Relation) -> list[Expr]:
    """The conditions under a binder ask more than a value needs, so they may not be assumed."""
    if any(node.op in BINDERS for formula in relation.formulas() for node in formula.walk()):
        raise NotStatedError("a condition with a derivative, a sum, a limit or an integral")
    return _relation(relation)


def _for_all(
    variables: Sequence[Variable], given: Sequence[Relation], links: Sequence[Relation]
) -> Expr:
    proposition = all_of(part for link in links for part in _relation(link))
    for part in reversed([part for hypothesis in given for part in _hypothesis(hypothesis)]):
        proposition = call("implies", part, proposition)
    for variable in reversed(variables):
        defined, inside = _range(variable)
        for part in reversed(inside):
            proposition = call("implies", part, proposition)
        proposition = all_of([*defined, call("forall", proposition, var(variable.name))])
    return proposition


def fails(statement: Statement) -> Expr:
    """At some point the ranges and hypotheses hold, and a link has a value and does not hold."""
    statement = _on_reals(statement)
    if any(link.every or link.when for link in statement.links):
        raise NotStatedError("a witness against a conclusion for all values")
    broken = (Relation(_OPPOSITE[link.op], link.left, link.right) for link in statement.links)
    proposition = all_of(
        [
            *(
                part
                for variable in statement.variables
                for parts in _range(variable)
                for part in parts
            ),
            *(part for given in statement.given for part in _relation(given)),
            joined("or", (all_of(_relation(link)) for link in broken), ZERO),
        ]
    )
    for variable in reversed(statement.variables):
        proposition = call("exists", proposition, var(variable.name))
    return proposition


def _on_reals(statement: Statement) -> Statement:
    if statement.quantities:
        raise NotStatedError(_NOT_REAL)
    return statement.expanded()


def _range(variable: Variable) -> tuple[list[Expr], list[Expr]]:
    """What gives the ends their values, and what puts the variable between them."""
    here = var(variable.name)
    if variable.name in variable.low.free | variable.high.free:
        raise NotStatedError("a range that mentions its own variable's name")
    defined, inside = [], [call("integer", here)] * variable.integer
    if variable.low != MINUS_OO:
        defined += conditions(low := term(variable.low))
        inside.append(call("<" if variable.low_open else "<=", low, here))
    if variable.high != OO:
        defined += conditions(high := term(variable.high))
        inside.append(call("<" if variable.high_open else "<=", here, high))
    return defined, inside


def _relation(relation: Relation) -> list[Expr]:
    if relation.every or relation.when:
        variables = [bound for bound in relation.every if isinstance(bound, Variable)]
        if len(variables) < len(relation.every):
            raise NotStatedError(_NOT_REAL)
        return [_for_all(variables, relation.when, [replace(relation, every=(), when=())])]
    left, right = term(relation.left), term(relation.right)
    needed = dict.fromkeys([*conditions(left), *conditions(right)])
    return [*needed, call(relation.op, left, right)]


def term(expr: Expr) -> Expr:
    op = expr.op
    if op in ("num", "var"):
        return expr
    if op == "const" and expr != OO:
        return {"pi": PI, "e": call("exp", ONE)}[expr.name]
    if op not in (*_ARITHMETIC, *NAMES, "pow", "diff", "sum", "limit"):
        raise NotStatedError(_NOT_REAL if symbols(expr) else _IN_WORDS.get(op, op))
    if op == "limit":
        body, bound, point = expr.args
        return expr.with_args(term(body), bound, point if point in (OO, MINUS_OO) else term(point))
    args = tuple(map(term, expr.args))
    if op in ("min", "max"):
        return joined(op, args, ZERO)
    if op == "pow":
        return _power(*args)
    if op == "diff":
        body, bound, point = args
        if any(node.op in ("sum", "limit") for node in body.walk()):
            raise NotStatedError("a derivative of a sum or a limit")
        if body.op == "diff" and body.args[1] == body.args[2] == bound:
            return Expr("diff", (body.args[0], bound, point), body.number + 1)
        return Expr("diff", args, Fraction(1))
    return call(op, *args)


def _power(base: Expr, exponent: Expr) -> Expr:
    size = exponent.args[0] if exponent.op == "neg" else exponent
    if size.op != "num" or size.number.denominator != 1 or not 0 <= size.number <= _LARGEST_NUMERAL:
        return call("power", base, exponent)
    whole = call("pow", base, size)
    return div(ONE, whole) if exponent.op == "neg" else whole


def conditions(expr: Expr, smooth: bool = False) -> list[Expr]:
    """What gives the term a value, inner parts first. Under `diff` each part must be smooth."""
    if expr.op == "diff":
        body, bound, point = expr.args
        inner = _smooth_in(bound, body, smooth)
        return [*conditions(point, smooth), *(substitute(c, {bound.name: point}) for c in inner)]
    if expr.op == "sum":
        return _summable(*expr.args)
    if expr.op == "limit":
        body, bound, point = expr.args
        near = call("eventually", expr.with_args(all_of(conditions(body)), bound, point))
        return [*conditions(point), near, call("converges", expr)]
    inner = [condition for arg in expr.args for condition in conditions(arg, smooth)]
    return [*inner, *_own_conditions(expr, smooth)]


def _summable(body: Expr, bound: Expr, first: Expr, last: Expr) -> list[Expr]:
    k = var(fresh_name(bound.name, (body.free - bound.free) | first.free | last.free))
    each = all_of(conditions(substitute(body, {bound.name: k})))
    for part in (call("<=", k, last), call("<=", first, k), call("integer", k)):
        each = call("implies", part, each)
    ends = [part for end in (first, last) for part in (*conditions(end), call("integer", end))]
    return [*ends, call("forall", each, k)]


def _smooth_in(bound: Expr, expr: Expr, smooth: bool) -> list[Expr]:
    if bound.name not in expr.free or expr.op == "diff":
        return conditions(expr, smooth or bound.name in expr.free)
    inner = [condition for arg in expr.args for condition in _smooth_in(bound, arg, smooth)]
    return [*inner, *_own_conditions(expr, True)]


def _own_conditions(expr: Expr, smooth: bool) -> list[Expr]:
    op, u = expr.op, expr.args[0] if expr.args else ZERO
    below = "<" if smooth else "<="
    if op == "power":
        return [signed(u, True) if smooth else _has_power(u, expr.args[1])]
    if smooth and op in ("floor", "ceil"):
        return [call("!=", u, expr)]
    if smooth and op in ("min", "max"):
        return [call("!=", *expr.args)]
    needed: Mapping[str, list[Expr]] = {
        "div": [call("!=", expr.args[-1], ZERO)] if expr.args else [],
        "log": [signed(u, True)],
        "sqrt": [signed(u, smooth)],
        "tan": [call("!=", call("cos", u), ZERO)],
        "acosh": [call(below, ONE, u)],
        "atanh": [call("<", neg(ONE), u), call("<", u, ONE)],
        "asin": [call(below, neg(ONE), u), call(below, u, ONE)],
        "coth": [call("!=", u, ZERO)],
        "abs": [call("!=", u, ZERO)] * smooth,
    }
    like = {"acos": "asin", "sign": "abs"}.get(op, op)
    return [condition for condition in needed.get(like, []) if not _is_evident(condition)]


def _has_power(base: Expr, exponent: Expr) -> Expr:
    at_zero = all_of([signed(base, False), signed(exponent, False)])
    negative = all_of([call("<", base, ZERO), call("integer", exponent)])
    return call("or", signed(base, True), call("or", at_zero, negative))


def _is_evident(condition: Expr) -> bool:
    """It says that a positive numeral is not 0, or is above it."""
    numeral = condition.args[0 if condition.op == "!=" else 1]
    return ZERO in condition.args and numeral.op == "num" and numeral.number > 0
