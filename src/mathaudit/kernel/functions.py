"""Functions of terms, with their exact values at numbers; substitution and derivatives."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from math import factorial
from typing import Any

from flint import fmpq

from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.tree import Expr
from mathaudit.kernel.terms import (
    ATOMS,
    BINDERS,
    HALF,
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Undefined,
    Unsupported,
    add,
    atom,
    exp,
    fresh,
    linear,
    mul,
    node,
    num,
    product,
    summands,
    var,
)

MAX_UNROLLED = 400
MAX_EXPANDED = 60
CONSTANTS = {"pi": PI, "e": exp(ONE)}


def sqrt(argument: Term) -> Term:
    return argument**HALF.data


# sin(q pi) for the angles whose sine is a plain square root.
_SINES = {
    fmpq(0): ZERO,
    fmpq(1, 6): HALF,
    fmpq(1, 4): sqrt(HALF),
    fmpq(1, 3): sqrt(num(3)) / 2,
    fmpq(1, 2): ONE,
}
_RARE_SINES = {
    fmpq(1, 10): (sqrt(num(5)) - 1) / 4,
    fmpq(3, 10): (sqrt(num(5)) + 1) / 4,
    fmpq(1, 12): (sqrt(num(6)) - sqrt(num(2))) / 4,
    fmpq(5, 12): (sqrt(num(6)) + sqrt(num(2))) / 4,
}
_ANGLES = {
    "asin": {sine: PI * q for q, sine in _SINES.items()},
    "atan": {s / sqrt(1 - s**2): PI * q for q, s in _SINES.items() if s is not ONE},
}


def log(argument: Term) -> Term:
    if argument.op == "num" and argument.data <= 0:
        raise Undefined("the logarithm of a number that is not positive")
    if argument.op == "exp":
        return argument.args[0]
    return ZERO if argument is ONE else node("log", (argument,))


def power(base: Term, exponent: Term) -> Term:
    """0^0 is 1, and a negative base needs an integer exponent."""
    if exponent.op == "num":
        return base**exponent.data
    if base.op in ("exp", "pi") or (base.op == "num" and base.data > 0):
        return exp(exponent * log(base))
    return node("pow", (base, exponent))


def _circular(op: str, argument: Term) -> Term:
    turns = dict(summands(argument)).get(PI, fmpq(0))
    rest = argument - PI * turns
    phase = turns + (HALF.data if op == "cos" else 0)
    phase -= 2 * (phase / 2).floor()
    sign, phase = (1, phase) if phase < 1 else (-1, phase - 1)
    if rest is ZERO:
        phase = min(phase, 1 - phase)
        return sign * (_SINES.get(phase) or _RARE_SINES.get(phase) or node("sin", (PI * phase,)))
    if (2 * phase).q == 1:
        return sign * node("sin" if phase == 0 else "cos", (rest,))
    return node(op, (argument,))


def _of_number(op: str, value: fmpq) -> Term | None:
    if op == "abs":
        return num(abs(value))
    if op == "sign":
        return num((value > 0) - (value < 0))
    if op == "floor":
        return num(value.floor())
    if (op == "asin" and abs(value) > 1) or (op == "gamma" and value.q == 1 and value <= 0):
        raise Undefined(f"{op}({value}) has no value")
    if op == "gamma" and value.q == 1 and value <= MAX_UNROLLED:
        return num(factorial(int(value.p) - 1))
    if op == "zeta" and value.q == 1 and abs(value) <= MAX_EXPANDED:
        return _zeta(int(value.p))
    return None


def _zeta(n: int) -> Term:
    if n == 1:
        raise Undefined("zeta(1) has no value")
    if n > 1:
        return psi(n, ONE) * fmpq((-1) ** n, factorial(n - 1))
    return num(fmpq.bernoulli(1 - n) / (n - 1)) if n else -HALF


def _small_natural(term: Term) -> int | None:
    whole = term.op == "num" and term.data.q == 1 and 0 <= term.data <= MAX_EXPANDED
    return int(term.data.p) if whole else None


def _of_several(op: str, args: tuple[Term, ...]) -> Term:
    if op == "polygamma" and (order := _small_natural(args[0])) is not None:
        return psi(order + 1, args[1])
    if op == "binomial" and (k := _small_natural(args[1])) is not None:
        return mul(args[0] - j for j in range(k)) / factorial(k)
    return node(op, args)


def call(op: str, *args: Term) -> Term:
    """A function of the table. One that has no enclosure of its own becomes its meaning."""
    if (entry := FUNCTIONS.get(op)) and not entry.ball:
        return instance(entry.meaning, dict(zip(entry.names, args, strict=True)))
    if len(args) != 1:
        return _of_several(op, args)
    (argument,) = args
    if op == "loggamma":
        return psi(0, argument)
    if op in ("exp", "log"):
        return exp(argument) if op == "exp" else log(argument)
    if op in ("sin", "cos"):
        return _circular(op, argument)
    for sign in (1, -1) if op in _ANGLES and not argument.free else ():
        if sign * argument in _ANGLES[op]:
            return sign * _ANGLES[op][sign * argument]
    if op == "abs" and argument.op == "add" and argument.data[-1] < 0:
        argument = -argument
    exact = _of_number(op, argument.data) if argument.op == "num" else None
    return exact or node(op, (argument,))


def psi(order: int, argument: Term) -> Term:
    if argument.op == "num" and argument.data <= 0 and (order == 0 or argument.data.q == 1):
        raise Undefined(f"{'polygamma' if order else 'loggamma'} has no value at {argument.data}")
    return node("psi", (argument,), order)


def as_call(term: Term) -> tuple[str, tuple[Term, ...]]:
    """The name and the arguments that the table knows a term by."""
    if term.op == "psi":
        return (
            ("polygamma", (num(term.data - 1), *term.args))
            if term.data
            else ("loggamma", term.args)
        )
    return term.op, term.args


def hyper(upper: Iterable[Term], lower: Iterable[Term], z: Term) -> Term:
    above, below = (sorted(row, key=lambda term: term.order) for row in (upper, lower))
    degrees = [n for a in above if a.op == "num" and (n := _small_natural(-a)) is not None]
    if z is not ZERO and not degrees:
        return node("hyper", (*above, *below, z), len(above))
    terms = [ONE]
    for k in range(min(degrees, default=0)):
        terms.append(
            terms[-1] * mul(a + k for a in above) / mul(b + k for b in below) * z / (k + 1)
        )
    return add(terms)


def hyper_parts(term: Term) -> tuple[tuple[Term, ...], tuple[Term, ...], Term]:
    return term.args[: term.data], term.args[term.data : -1], term.args[-1]


def bind(op: str, body: Term, name: str, low: Term, high: Term) -> Term:
    """An integral, sum or product. A sum whose upper end is below its lower end is empty."""
    if (op == "integral" and low is high) or (op in ("integral", "sum") and body is ZERO):
        return ZERO
    count = high - low + 1
    if op in ("sum", "prod") and count.op == "num" and count.data <= MAX_UNROLLED:
        parts = (substitute(body, {name: low + k}) for k in range(int(count.data.floor())))
        return add(parts) if op == "sum" else mul(parts)
    # A name that no formula can contain, and that no binder inside the body uses.
    bound = fresh(f"#{body.nesting}", body.free - {name})
    body = body if name == bound else substitute(body, {name: var(bound)})
    return node(op, (body, low, high), bound)


def opened(binder: Term, taken: Iterable[str] = ()) -> tuple[str, Term]:
    """A new name for the bound variable, and the body in terms of it."""
    name = fresh("u" if binder.op in ("integral", "fn") else "k", binder.free.union(taken))
    return name, substitute(binder.args[0], {binder.data: var(name)})


def rebuild(op: str, args: list[Term], data: Any) -> Term:
    """The node `op`, which is not a binder or a leaf, on new arguments."""
    if op == "add":
        return linear(zip(args, data, strict=True))
    if op == "mul":
        return product(zip(args, data, strict=True))
    if op == "entry" and args[0].op == "vec":
        found = substitute(args[0].args[0], {args[0].data: args[1]})
        return rebuild(op, [found, *args[2:]], data) if args[2:] else found
    if op in ATOMS:
        return atom(op, args, data)
    if op == "pow":
        return power(*args)
    if op == "hyper":
        return hyper(args[:data], args[data:-1], args[-1])
    return psi(data, *args) if op == "psi" else call(op, *args)


def substitute(term: Term, values: Mapping[str, Term]) -> Term:
    done: dict[Term, Term] = {}

    def visit(current: Term) -> Term:
        if current.free.isdisjoint(values):
            return current
        if current not in done:
            done[current] = changed(current)
        return done[current]

    def changed(current: Term) -> Term:
        if current.op == "var":
            return values[current.data]
        if current.op not in BINDERS:
            return rebuild(current.op, [visit(arg) for arg in current.args], current.data)
        name, body = current.data, current.args[0]
        taken = set(values).union(*(value.free for value in values.values()))
        # A value with binders of its own changes the names that the binders around it get.
        if name in taken or any(value.nesting for value in values.values()):
            name, body = opened(current, taken)
        return bind(current.op, visit(body), name, *map(visit, current.args[1:]))

    return visit(term)


def replace(term: Term, old: Term, new: Term) -> Term:
    """Put `new` for each occurrence of `old` outside the bodies of binders."""
    if term is old:
        return new
    if term.size <= old.size or term.op in BINDERS:
        return term
    return rebuild(term.op, [replace(arg, old, new) for arg in term.args], term.data)


def operation(op: str, args: list[Term]) -> Term:
    """The term for a node of a formula that binds no variable."""
    match op:
        case "add" | "sub":
            return args[0] + args[1] if op == "add" else args[0] - args[1]
        case "mul" | "div":
            return args[0] * args[1] if op == "mul" else args[0] / args[1]
        case "neg":
            return -args[0]
        case "pow":
            return power(*args)
    if op not in FUNCTIONS:
        raise Unsupported(f"{op} is not a scalar function")
    return call(op, *args)


def unchecked(expr: Expr) -> Term:
    """The term for a formula of the table or a hint, with no regard to where it has a value."""
    if expr.op == "num":
        return num(fmpq(*expr.number.as_integer_ratio()))
    if expr.op in ("var", "const"):
        return var(expr.name) if expr.op == "var" else CONSTANTS.get(expr.name, OO)
    if expr.op == "named":
        return call(expr.name, *map(unchecked, expr.args[1:]))
    if expr.op == "hyper":
        upper, lower = (map(unchecked, row.args) for row in expr.args[:2])
        return hyper(upper, lower, unchecked(expr.args[2]))
    args = list(map(unchecked, expr.args))
    if expr.op in ("integrate", "sum", "prod"):
        return bind(expr.op.replace("integrate", "integral"), args[0], args[1].data, *args[2:])
    return operation(expr.op, args)


@cache
def template(text: str) -> Term:
    return unchecked(parse_expression(text))


def instance(text: str, values: Mapping[str, Term]) -> Term:
    return substitute(template(text), values)


def derivative(term: Term, name: str) -> Term:
    """The derivative wherever the term is smooth, in the sense of `conditions.smooth`."""
    done: dict[Term, Term] = {}

    def visit(current: Term) -> Term:
        if name not in current.free:
            return ZERO
        if current not in done:
            done[current] = slope(current)
        return done[current]

    def slope(current: Term) -> Term:
        op, args = current.op, current.args
        if op == "var":
            return ONE
        if op == "add":
            return linear((visit(m), c) for m, c in summands(current))
        if op == "mul":
            pairs = list(zip(args, current.data, strict=True))
            return linear(
                (product([(visit(b), 1), (b, k - 1), *pairs[:i], *pairs[i + 1 :]]), k)
                for i, (b, k) in enumerate(pairs)
                if name in b.free
            )
        if op == "pow":
            base, exponent = args
            inner = exponent * power(base, exponent - 1) * visit(base)
            return inner + current * log(base) * visit(exponent) if name in exponent.free else inner
        if op in BINDERS:
            return _leibniz(current, name)
        if any(name in parameter.free for parameter in args[:-1]):
            raise Unsupported(f"a derivative in a parameter of {op}")
        return _outer_derivative(current) * visit(args[-1])

    return visit(term)


@lru_cache(maxsize=4096)
def _outer_derivative(term: Term) -> Term:
    if term.op == "hyper":
        upper, lower, z = hyper_parts(term)
        return mul(upper) / mul(lower) * hyper((a + 1 for a in upper), (b + 1 for b in lower), z)
    name, args = as_call(term)
    if name not in FUNCTIONS or not (entry := FUNCTIONS[name]).derivative:
        raise Unsupported(f"the derivative of {name}")
    return instance(entry.derivative, dict(zip(entry.names, args, strict=True)))


def _leibniz(binder: Term, name: str) -> Term:
    bound, body = opened(binder)
    _, low, high = binder.args
    moving = [(end, side) for end, side in ((low, -1), (high, 1)) if name in end.free]
    if binder.op == "prod" or (binder.op == "sum" and moving):
        raise Unsupported("a derivative of a product, or in the end of a sum")
    ends = ((substitute(body, {bound: end}) * derivative(end, name), s) for end, s in moving)
    return bind(binder.op, derivative(body, name), bound, low, high) + linear(ends)
