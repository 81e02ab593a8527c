"""The named laws: an expectation as an integral or a sum, and the first two moments."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from mathaudit.formula.chance import LAWS, OPERATORS, is_random
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.statement import Quantity, Relation, Variable
from mathaudit.formula.tree import BINDERS, MINUS_OO, OO, Expr, call, symbol, var
from mathaudit.formula.tree import symbols as symbols_in
from mathaudit.kernel.structured.theory import Symbol


class Law(NamedTuple):
    """`expectation` is that of F, in which the random quantity has been replaced by `value`."""

    expectation: str
    mean: str
    variance: str
    value: str = "z"


_LAWS = {
    "Normal": Law(
        "integrate(F*exp(-z^2/2), z, -oo, oo)/sqrt(2*pi)",
        "mean",
        "variance",
        "mean + sqrt(variance)*z",
    ),
    "Bernoulli": Law("sum(F*(z*p + (1 - z)*(1 - p)), z, 0, 1)", "p", "p*(1 - p)"),
    "Uniform": Law(
        "integrate(F, z, low, high)/(high - low)", "(low + high)/2", "(high - low)^2/12"
    ),
    "Exponential": Law("rate*integrate(F*exp(-rate*z), z, 0, oo)", "1/rate", "1/rate^2"),
    "Rademacher": Law("sum(F, z, 0, 1)/2", "0", "1", "2*z - 1"),
    "Poisson": Law("exp(-mean)*sum(F*mean^z/gamma(z + 1), z, 0, oo)", "mean", "mean"),
    "Binomial": Law("sum(F*binomial(n, z)*p^z*(1 - p)^(n - z), z, 0, n)", "n*p", "n*p*(1 - p)"),
    "Gamma": Law(
        "integrate(F*z^(shape - 1)*exp(-z), z, 0, oo)/gamma(shape)",
        "shape*scale",
        "shape*scale^2",
        "scale*z",
    ),
    "Chi": Law(
        "integrate(F*z^(degrees/2 - 1)*exp(-z), z, 0, oo)/gamma(degrees/2)",
        "sqrt(2)*gamma((degrees + 1)/2)/gamma(degrees/2)",
        "degrees - 2*gamma((degrees + 1)/2)^2/gamma(degrees/2)^2",
        "sqrt(2*z)",
    ),
    "ChiSquared": Law(
        "integrate(F*z^(degrees/2 - 1)*exp(-z), z, 0, oo)/gamma(degrees/2)",
        "degrees",
        "2*degrees",
        "2*z",
    ),
}
# No formula can contain this name.
_Z = var("z#")


def _filled(text: str, law: Expr, body: Expr = _Z) -> Expr:
    values = {"F": body, **dict(zip(LAWS[law.op].parameters, law.args, strict=True))}

    def filled(expr: Expr) -> Expr:
        if expr.op == "var":
            return values.get(expr.name, _Z)
        return expr.with_args(*map(filled, expr.args))

    return filled(parse_expression(text))


def has_fixed_law(quantity: Quantity, symbols: Mapping[str, Symbol]) -> bool:
    random = [name for name, known in symbols.items() if known.quantity.random]
    return bool(quantity.law and not is_random(quantity.law, random))


def by_law(body: Expr, symbols: Mapping[str, Symbol], hidden: Collection[str]) -> Expr | None:
    """E(f(Z)) as a formula of the reals, if Z has a law and is all that is random in it."""
    random = [name for name in symbols if symbols[name].quantity.random and name not in hidden]
    found = {node for node in _outside_chance(body) if node.op == "symbol" and node.name in random}
    if len(found) != 1:
        return None
    (z,) = found
    kind, bound = symbols[z.name].quantity, {n.args[1].name for n in body.walk() if n.op in BINDERS}
    if not (kind.law and has_fixed_law(kind, symbols)) or kind.dimension:
        return None
    if bound & z.free or bound.union(hidden) & (kind.law.free | symbols_in(kind.law)):
        return None
    value = _filled(_LAWS[kind.law.op].value, kind.law)

    def replaced(expr: Expr) -> Expr:
        if expr == z or expr.op in OPERATORS:
            return value if expr == z else expr
        return expr.with_args(*map(replaced, expr.args))

    whole = _filled(_LAWS[kind.law.op].expectation, kind.law, replaced(body))
    return None if is_random(whole, random) else whole


def _outside_chance(expr: Expr) -> Iterator[Expr]:
    yield expr
    for arg in () if expr.op in OPERATORS else expr.args:
        yield from _outside_chance(arg)


def first_moments(quantity: Quantity) -> Iterator[Relation]:
    """The mean and the second moment, for all numbers as arguments."""
    assert quantity.law
    names = [f"{name}#" for name in quantity.parameters]
    every = tuple(Variable(name, MINUS_OO, OO, True, True) for name in names)
    z = symbol(quantity.name).with_args(*map(var, names))
    mean, variance = (_filled(text, quantity.law) for text in _LAWS[quantity.law.op][1:3])
    square = "outer" if quantity.dimension else "mul"
    yield Relation("==", call("E", z), mean, every)
    second = call("add", variance, call(square, mean, mean))
    yield Relation("==", call("E", call(square, z, z)), second, every)
