"""The derivative of a normal form. conditions.py has checked that every part of it is smooth."""

from typing import TYPE_CHECKING

from mathaudit.formula.reading import parse_expression
from mathaudit.formula.tree import Expr, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.context import NoProof
from mathaudit.search.symbolic.polynomials import Polynomial

if TYPE_CHECKING:
    from mathaudit.search.symbolic.normal import Normaliser

SMOOTH = {
    "sqrt": "1/(2*sqrt(u))",
    "log": "1/u",
    "exp": "exp(u)",
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "atan": "1/(1 + u^2)",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "tanh": "1 - tanh(u)^2",
    "coth": "1 - coth(u)^2",
}


def derivative(normal: "Normaliser", p: Polynomial, variable: Expr) -> Polynomial:
    return poly.total(
        normal.times(
            {poly.merged(monomial, frozenset({(atom, 1)}), -1): coefficient * power},
            _of_atom(normal, atom, variable),
        )
        for monomial, coefficient in poly.terms(p)
        for atom, power in poly.factors(monomial)
        if variable.name in atom.free
    )


def _of_atom(normal: "Normaliser", atom: Expr, variable: Expr) -> Polynomial:
    if atom == variable:
        return poly.ONE
    if atom.op == "add":
        return derivative(normal, normal(atom), variable)
    if atom.op in SMOOTH:
        outer = normal(substitute(parse_expression(SMOOTH[atom.op]), {"u": atom.args[0]}))
        return normal.times(outer, derivative(normal, normal(atom.args[0]), variable))
    if atom.op == "sum" and not any(variable.name in end.free for end in atom.args[2:]):
        index = normal.context.index(*atom.args[2:])
        term = normal(substitute(atom.args[0], {atom.args[1].name: index}))
        return normal.sums.over(derivative(normal, term, variable), (index,))
    raise NoProof(f"the algebra cannot differentiate {atom.op}")
