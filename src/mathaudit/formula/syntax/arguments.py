"""What it takes for a function under `let` to mean its value at its arguments.

`Substitution` keeps an argument from being captured. Left for this module are the calls where
capture may be what the writer wanted, and arguments that vanish with their side conditions.
"""

from collections.abc import Iterator, Mapping

from mathaudit.formula.chance import MOMENTS, OPERATORS, is_random
from mathaudit.formula.scope import Scope
from mathaudit.formula.sizes import ONE
from mathaudit.formula.substitution import CaptureError, Substitution
from mathaudit.formula.syntax.sequences import mentions
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import BINDERS, INDEXED, Expr, call, num, symbols

_TOTAL = frozenset({"num", "var", "const", "symbol", "named", "add", "sub", "mul", "neg"})
_TOTAL |= {"abs", "min", "max", "exp", "sin", "cos", "norm", "dot", "outer", "transpose"}


def checked_meaning(use: Expr, scope: Scope) -> Expr:
    """The meaning of a `named` node with arguments. It has a value only where they have."""
    meaning, *args = use.args
    parameters, body = scope.definitions[use.name]
    if len(args) != len(parameters):
        return meaning
    values = dict(zip(parameters, args, strict=True))
    _refuse_operator(use.name, body, values)
    _refuse_capture(use.name, body, values, scope)
    evaluated = set(_always_evaluated(body))
    for parameter, value in values.items():
        if parameter not in evaluated and not all(map(_is_total, value.walk())):
            nothing = call("mul", num(0), _as_number(value, scope))
            meaning = call("mul", call("add", ONE, nothing), meaning)
    return meaning


def _refuse_operator(name: str, body: Expr, values: Mapping[str, Expr]) -> None:
    """An argument is a value, so with D(f) = diff(f, x), D(x^2) would be 0 and not 2 x."""
    for node in body.walk():
        if node.op not in BINDERS:
            continue
        inner, bound = node.args[0].free, node.args[1].name
        # In diff(x*y, x) with parameters x and y, each plainly stands for its argument.
        is_partial = bound in inner and bound in values
        acted_on = set() if is_partial else {bound}
        if bound in values and values[bound].op == "var":
            acted_on.add(values[bound].name)
        for parameter in sorted(inner.intersection(values) - {bound}):
            value = values[parameter]
            for variable in sorted(acted_on) if not (is_partial and value.op == "var") else ():
                if mentions(value, variable):
                    raise FormulaError(
                        f"{name!r} takes numbers, so its {node.op} cannot act on the {variable!r} "
                        f"in an argument; write the {node.op} out here, or rename one {variable!r}"
                    )


def _refuse_capture(name: str, body: Expr, values: Mapping[str, Expr], scope: Scope) -> None:
    """With F(y) = P(X <= y), F(X) is not P(X <= X). But V(Z) = E(Z^2) is about a random Z."""
    averages = [node for node in body.walk() if node.op in OPERATORS or node.op in MOMENTS]
    random = {quantity.name for quantity in scope.quantities.values() if quantity.random}
    # Of a symbol that a check supplies, all that is known is that the body averages over it.
    random |= symbols(*averages) - scope.quantities.keys()
    varying = {parameter for parameter, value in values.items() if is_random(value, random)}
    alone = (node.free & varying for node in averages if not symbols(node) & random)
    were_random = {parameter for found in alone if len(found) == 1 for parameter in found}
    try:
        if averages and varying:
            Substitution(values, {}, random, were_random)(body)
    except CaptureError as error:
        advice = f"declare {name} as a function under 'for', and say what it is under 'given'"
        raise CaptureError(f"in {name!r}, {error}; {advice}") from None


def _always_evaluated(expr: Expr) -> Iterator[str]:
    """The variables outside the sums and integrals, which may be empty."""
    if expr.op == "var":
        yield expr.name
    for arg in expr.args[2:] if expr.op in INDEXED or expr.op == "integrate" else expr.args:
        yield from _always_evaluated(arg)


def _is_total(node: Expr) -> bool:
    if node.op in ("pow", "div") and node.args[1].op == "num":
        number = node.args[1].number
        return number > 0 and (node.op == "div" or number.denominator == 1)
    return node.op in _TOTAL


def _as_number(value: Expr, scope: Scope) -> Expr:
    if not (sizes := scope.sizes(value)):
        return value
    square = call("mul", call("transpose", value), value)
    return square if sizes[1] == ONE else call("tr", square)
