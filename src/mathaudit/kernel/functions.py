"""Functions of terms, with their exact special values, and substitution."""

from collections.abc import Iterable, Mapping
from math import factorial
from typing import Any

from flint import fmpq

from mathaudit.kernel.terms import (
    ATOMS,
    BINDERS,
    HALF,
    ONE,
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
    return ONE if op == "erfc" and value == 0 else None


def call(op: str, argument: Term) -> Term:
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
    if argument.op == "num" and argument.data <= 0:
        raise Undefined("log(gamma) of a number that is not positive")
    return node("psi", (argument,), order)


def hyper(upper: Iterable[Term], lower: Iterable[Term], z: Term) -> Term:
    above, below = (sorted(row, key=lambda term: term.order) for row in (upper, lower))
    return ONE if z is ZERO else node("hyper", (*above, *below, z), len(above))


def hyper_parts(term: Term) -> tuple[tuple[Term, ...], tuple[Term, ...], Term]:
    return term.args[: term.data], term.args[term.data : -1], term.args[-1]


def bind(op: str, body: Term, name: str, low: Term, high: Term) -> Term:
    """An integral, sum or product. A sum whose upper end is below its lower end is empty."""
    if op == "integral" and (low is high or body is ZERO):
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
            raise Unsupported("a derivative in a parameter of hyper")
        return _outer_derivative(current) * visit(args[-1])

    return visit(term)


def _outer_derivative(term: Term) -> Term:
    u = term.args[-1]
    match term.op:
        case "exp":
            return term
        case "log":
            return 1 / u
        case "sin":
            return call("cos", u)
        case "cos":
            return -call("sin", u)
        case "atan":
            return 1 / (1 + u**2)
        case "asin":
            return 1 / sqrt(1 - u**2)
        case "erfc":
            return -2 * exp(-(u**2)) / sqrt(PI)
        case "abs":
            return call("sign", u)
        case "gamma":
            return term * psi(1, u)
        case "psi":
            return psi(term.data + 1, u)
        case "hyper":
            upper, lower, _ = hyper_parts(term)
            raised = hyper((a + 1 for a in upper), (b + 1 for b in lower), u)
            return mul(upper) / mul(lower) * raised
        case "sign" | "floor":
            return ZERO
    raise Unsupported(f"the derivative of {term.op}")


def _leibniz(binder: Term, name: str) -> Term:
    bound, body = opened(binder)
    _, low, high = binder.args
    moving = [(end, side) for end, side in ((low, -1), (high, 1)) if name in end.free]
    if binder.op == "prod" or (binder.op == "sum" and moving):
        raise Unsupported("a derivative of a product, or in the end of a sum")
    ends = ((substitute(body, {bound: end}) * derivative(end, name), s) for end, s in moving)
    return bind(binder.op, derivative(body, name), bound, low, high) + linear(ends)
