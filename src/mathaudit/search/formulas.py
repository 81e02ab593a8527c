"""A term as a formula again, for showing it."""

from fractions import Fraction
from functools import reduce

from flint import fmpq

from mathaudit.formula import tree
from mathaudit.formula.tree import Expr, call, num
from mathaudit.kernel.functions import as_call, hyper_parts, substitute
from mathaudit.kernel.structured.atoms import nodes
from mathaudit.kernel.terms import BINDERS, ONE, OO, Term, fresh, linear, powers, summands, var

_INDICES, _REALS = "ijklmpqrs", "uvwsz"


def formula_of(term: Term) -> Expr:
    op, args = term.op, term.args
    if op in ("add", "mul", "num"):
        return _sum(term)
    if op in ("var", "pi", "oo"):
        return tree.var(term.data.lstrip("?")) if op == "var" else Expr("const", value=op)
    if op in BINDERS:
        return _vector(term) or _bound(op.replace("integral", "integrate"), term, args[1:])
    if op == "app" and not term.data.declared and (found := _over_a_range(term)):
        return found
    if op == "hyper":
        *rows, z = hyper_parts(term)
        return call(op, *(call("list", *map(formula_of, row)) for row in rows), formula_of(z))
    if (op, args) == ("exp", (ONE,)):
        return Expr("const", value="e")
    name, args = as_call(term)
    parts = tuple(map(formula_of, args))
    if op == "app":
        return (
            Expr("symbol", parts, term.data.name)
            if term.data.declared
            else call(term.data.name, *parts)
        )
    if op == "ind":
        return Expr(op, sides(args[0]), term.data)
    if op == "moment":
        if term.data == 0:
            return Expr("symbol", parts, "bounded")
        return call(
            "integrable", parts[0] if term.data == 1 else _power(call("abs", *parts), 1 / term.data)
        )
    return call("index" if op == "entry" else name, *parts)


def sides(gap: Term) -> tuple[Expr, Expr]:
    """A difference as its two sides."""
    left, right = (
        linear((m, c * side) for m, c in summands(gap) if c * side > 0) for side in (1, -1)
    )
    return formula_of(left), formula_of(right)


def _number(value: fmpq) -> Expr:
    return num(Fraction(int(value.p), int(value.q)))


def _power(base: Expr, k: fmpq) -> Expr:
    if 2 * k == 1 and base.op == "pow" and (base.args[0].op, base.args[1]) == ("norm", num(2)):
        return base.args[0]
    if 2 * k == 1:
        return call("sqrt", base)
    exponent = _number(k) if k.q == 1 else call("div", num(int(k.p)), num(int(k.q)))
    return base if k == 1 else call("pow", base, exponent)


def _monomial(monomial: Term, size: fmpq) -> Expr:
    above, below = ([num(int(n))] if n != 1 else [] for n in (size.p, size.q))
    for base, k in sorted(powers(monomial), key=lambda pair: (pair[0].size, str(pair[0].data))):
        if base is not ONE:
            (above if k > 0 else below).append(
                _power(formula_of(base) if base.op != "num" else _sum(base), abs(k))
            )
    top, bottom = (
        reduce(lambda a, b: call("mul", a, b), row or [num(1)]) for row in (above, below)
    )
    return call("div", top, bottom) if below else top


def _sum(term: Term) -> Expr:
    whole = None
    for monomial, c in sorted(summands(term), key=lambda pair: bool(pair[1] < 0)):
        part = _monomial(monomial, abs(c))
        whole = (
            call("add" if c > 0 else "sub", whole, part)
            if whole
            else part
            if c > 0
            else call("neg", part)
        )
    return whole or num(0)


def _bound(op: str, binder: Term, rest: tuple[Term, ...]) -> Expr:
    taken = binder.free.union(part.data.name for part in nodes(binder) if part.op == "app")
    letters = _REALS if binder.op in ("integral", "fn") else _INDICES
    name = next((letter for letter in letters if letter not in taken), None) or fresh("k", taken)
    body = substitute(binder.args[0], {binder.data: var(name)})
    return call(op, formula_of(body), tree.var(name), *map(formula_of, rest))


def _vector(term: Term) -> Expr | None:
    """vec(x[i], i, 1, d) is x, the sum of x[i]*y[i] is dot(x, y), and so for their like."""
    if term.op == "vec" and term.args[0].op == "vec":
        entry, names = term.args[0].args[0], (var(term.data), var(term.args[0].data))
        is_whole = (
            entry.op == "entry"
            and set(entry.args[1:]) == set(names)
            and (entry.args[1:] == names or entry.args[0].data.symmetric)
        )
        return (
            formula_of(entry.args[0])
            if is_whole and not entry.args[0].free & {n.data for n in names}
            else None
        )
    body = term.args[0]
    if term.args[1] is not ONE:
        return None
    if term.op == "vec":
        found = _with_vectors(body, term.data)
        return formula_of(found) if found else None
    if term.op == "sum" and body.op == "mul" and list(body.data) in ([2], [1, 1]):
        vectors = [_with_vectors(base, term.data) for base in body.args]
        if len(parts := [formula_of(v) for v in vectors if v]) == len(vectors):
            return (
                call("dot", *parts)
                if len(parts) == 2
                else call("pow", call("norm", *parts), num(2))
            )
    return None


def _with_vectors(entry: Term, name: str) -> Term | None:
    """A linear combination of entries at an index, with each vector in the place of its entry."""
    found = []
    for monomial, c in summands(entry):
        moving = [(base, k) for base, k in powers(monomial) if name in base.free]
        if len(moving) != 1 or moving[0][1] != 1:
            return None
        base = moving[0][0]
        is_entry = (
            base.op == "entry" and base.args[1:] == (var(name),) and name not in base.args[0].free
        )
        whole = (
            base.args[0] if is_entry else _with_vectors(base, name) if base.op == "add" else None
        )
        if whole is None:
            return None
        found.append((monomial / base * whole, c))
    return linear(found) if found else None


def _over_a_range(term: Term) -> Expr | None:
    name, (first, *rest) = term.data.name, term.args
    op = name.removeprefix("has_").replace("series", "sum")
    if op in ("integrate", "sum", "prod", "maxover", "minover"):
        found = _bound(op, first, first.args[1:])
    elif op in ("diff", "limit"):
        found = _bound(op, first, (rest[-1],))
        for _ in range(int(rest[0].data.p) - 1 if op == "diff" else 0):
            body, bound, point = found.args
            found = call(op, call(op, body, bound, bound), bound, point)
        if op == "limit" and len(rest) == 1 and rest[0] not in (OO, -OO):
            found = Expr(op, found.args, "right" if first.args[2] is OO else "left")
    else:
        return None
    return Expr("symbol", (found,), "exists") if name.startswith("has_") else found
