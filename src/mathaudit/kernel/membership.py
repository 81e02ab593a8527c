"""What it takes for a formula to be one of the things that a declared name ranges over."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from mathaudit.formula.chance import is_random
from mathaudit.formula.sizes import ONE, Sizes, sizes_of
from mathaudit.formula.statement import Quantity, Relation, Variable
from mathaudit.formula.substitution import Function, Substitution, fresh_name
from mathaudit.formula.text import declaration_text, to_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import BINDERS, INDEXED, MINUS_OO, OO, Expr, call, expand, num, var
from mathaudit.kernel.binding import Declared, Offer, alike, names_in, node_of, opened

# These have a value wherever their arguments do, and have lengths that agree.
_TOTAL = frozenset({"num", "var", "symbol", "add", "sub", "mul", "neg", "abs", "min", "max", "ind"})
_TOTAL |= {"exp", "sign", "dot", "outer", "transpose", "norm", "tr", "diag"}


def is_inhabited(declared: Declared) -> bool:
    """Whether its range plainly holds something."""
    if isinstance(declared, Quantity):
        is_free = (declared.entries.low, declared.entries.high) == (MINUS_OO, OO)
        is_plain = declared.shape in ("scalar", "vector") and is_inhabited(declared.entries)
        return not declared.law and (is_free or is_plain)
    low, high = declared.low, declared.high
    if low.op == high.op == "num":
        return high.number - low.number > declared.integer
    return all(end.op == "num" or end == oo for end, oo in ((low, MINUS_OO), (high, OO)))


def arguments_fit(
    offer: Offer, values: Mapping[str, Function], change: Substitution, here: Sequence[Declared]
) -> Iterator[Relation]:
    """What puts each value in the range of its name; `change` puts the values in their places.

    A function need fit only where the statement applies it, since it can be extended elsewhere.
    """
    kinds = {one.name: one for one in here}
    taken = names_in(here) | names_in(offer.bound)
    functions: dict[str, Quantity] = {}
    for bound in offer.bound:
        if bound.name not in values:
            continue
        wanted, (parameters, body) = bound.mapped(change), values[bound.name]
        body = expand(body)
        own = kinds.get(body.name) if body.op in ("var", "symbol") else None
        if own and body.args == tuple(map(var, parameters)) and alike(own, wanted):
            continue
        if isinstance(wanted, Quantity) and wanted.parameters:
            functions[bound.name] = wanted
            if not is_inhabited(wanted.entries):
                yield from _has_room(wanted.entries)
        else:
            yield from _member(body, wanted, kinds, taken)
    ends = (end for bound in (*offer.bound, *offer.exists) for end in bound.formulas())
    unproved = (*offer.conclusions, *(Relation("==", end, end) for end in ends))
    for relation in (*offer.hypotheses, *unproved) if functions else ():
        # To prove a hypothesis is to prove that its sides have values.
        shown = relation not in unproved
        for place, needs_value in _applications(relation.expanded(), functions, taken, shown):
            every, applied = opened(change.relation(place), taken)
            if place.op != "==":
                yield replace(applied, every=every)
                continue
            inside = kinds | {bound.name: bound for bound in every}
            value, wanted = expand(applied.left), functions[place.left.name]
            for need in _member(value, wanted, inside, taken.union(inside), needs_value):
                yield replace(need, every=(*every, *need.every), when=applied.when)


def _has_room(extent: Variable) -> Iterator[Relation]:
    gap = call("sub", extent.high, extent.low)
    if not {extent.low, extent.high} & {MINUS_OO, OO}:
        is_open = extent.low_open or extent.high_open
        yield Relation(">" if is_open else ">=", gap, num(int(extent.integer)))
    else:
        yield from _has_value(extent.low if extent.high == OO else extent.high, {})


def _applications(
    relation: Relation, functions: Mapping[str, Quantity], taken: frozenset[str], shown: bool
) -> Iterator[tuple[Relation, bool]]:
    """Each `f(x) == f(x)` under all that binds it, and whether it must be shown to have a value.

    An integral that holds one also comes with its ends in order, as `a <= b`.
    """

    def within(
        expr: Expr, every: tuple[Declared, ...], when: tuple[Relation, ...], shown: bool
    ) -> Iterator[tuple[Relation, bool]]:
        if not any(node.op == "symbol" and node.name in functions for node in expr.walk()):
            return
        if expr.op == "symbol" and expr.name in functions:
            yield Relation("==", expr, expr, every, when), not shown
        args = expr.args
        if expr.op in BINDERS:
            body, old, *rest = args
            name = fresh_name(old.name, taken | names_in(every) | (body.free - {old.name}))
            extent = Variable(name, MINUS_OO, OO, True, True)
            if expr.op in INDEXED:
                extent = Variable(name, rest[0], rest[1], rest[0] == MINUS_OO, rest[1] == OO, True)
            elif expr.op == "integrate":
                extent = Variable(name, rest[0], rest[1], True, True)
                if rest[0] != MINUS_OO and rest[1] != OO:
                    yield Relation("<=", rest[0], rest[1], every, when), False
            body = Substitution({old.name: var(name)})(body)
            yield from within(body, (*every, extent), when, shown and not _is_loose_limit(expr))
            args = tuple(rest)
        for arg in args:
            yield from within(arg, every, when, shown)

    every, relation = opened(relation, taken)
    for k, bound in enumerate(every):
        for formula in bound.formulas():
            yield from within(formula, every[:k], (), False)
    for k, condition in enumerate(relation.when):
        for formula in condition.formulas():
            yield from within(formula, every, relation.when[:k], False)
    for side in (relation.left, relation.right):
        yield from within(side, every, relation.when, shown)


def _is_loose_limit(expr: Expr) -> bool:
    """A limit that extending its body could change, by adding a side or points between integers.

    One from a named side of a point has a value only where its body has them all along that side.
    """
    return expr.op == "limit" and (expr.value is None or expr.args[2] in (OO, MINUS_OO))


def _member(
    value: Expr,
    wanted: Declared,
    kinds: Mapping[str, Declared],
    taken: frozenset[str],
    needs_value: bool = True,
) -> Iterator[Relation]:
    quantities = {name: kind for name, kind in kinds.items() if isinstance(kind, Quantity)}
    if needs_value:
        yield from _has_value(value, quantities)
    own = quantities.get(value.name) if value.op == "symbol" else None
    if isinstance(wanted, Quantity) and wanted.law:
        random = [name for name, kind in quantities.items() if kind.random]
        is_mixture = any(is_random(arg, random) for arg in value.args)
        if not (own and own.law and own.law.op == wanted.law.op) or is_mixture:
            raise FormulaError(f"{to_text(value)[:80]} is not declared {to_text(wanted.law)}")
        yield from _equal(own.law.args, wanted.law.args)
    sizes = sizes_of(value, quantities)
    if isinstance(wanted, Variable) or not wanted.dimension:
        if sizes:
            raise FormulaError(f"its {wanted.name!r} is a number, and {to_text(value)[:80]} is not")
        yield from _in_range(value, wanted if isinstance(wanted, Variable) else wanted.entries)
        return
    if not sizes:
        kind = declaration_text(wanted)
        raise FormulaError(f"its {wanted.name!r} is a {kind}, and {to_text(value)[:80]} is not")
    rows = wanted.dimension
    columns = ONE if wanted.shape == "vector" else wanted.columns or rows
    yield from _equal(sizes, (rows, columns))
    ends = [rows] if wanted.shape == "vector" else [rows, columns]
    places = [
        Variable(fresh_name(index, taken), ONE, end, integer=True)
        for index, end in zip("ij", ends, strict=False)
    ]
    for need in _in_range(call("index", value, *map(node_of, places)), wanted.entries):
        yield replace(need, every=tuple(places))
    yield from _of_kind(value, own, wanted, fresh_name("v", taken))


def _of_kind(matrix: Expr, own: Quantity | None, wanted: Quantity, name: str) -> Iterator[Relation]:
    shape = own.shape if own else "matrix"
    if wanted.shape in ("symmetric", "psd") and shape not in ("symmetric", "psd"):
        yield Relation("==", call("transpose", matrix), matrix)
    if wanted.shape == "psd" and shape != "psd":
        vector = Quantity(Variable(name, MINUS_OO, OO, True, True), "vector", wanted.dimension)
        form = call("dot", node_of(vector), call("mul", matrix, node_of(vector)))
        yield Relation(">=", form, num(0), (vector,))
    if wanted.invertible and not (own and own.invertible):
        yield Relation("==", call("inv", matrix), call("inv", matrix))


def _equal(these: Sequence[Expr], those: Sequence[Expr]) -> Iterator[Relation]:
    pairs = zip(map(expand, these), map(expand, those), strict=True)
    return (Relation("==", this, that) for this, that in pairs if this != that)


def _in_range(value: Expr, extent: Variable) -> Iterator[Relation]:
    if extent.low != MINUS_OO:
        yield Relation(">" if extent.low_open else ">=", value, extent.low)
    if extent.high != OO:
        yield Relation("<" if extent.high_open else "<=", value, extent.high)
    if extent.integer:
        yield Relation("==", call("floor", value), value)


def _lengths_agree(op: str, sizes: Sequence[Sizes]) -> Iterator[Relation]:
    first, last = (sizes[0], sizes[-1]) if sizes else (None, None)
    if first and last and op in ("add", "sub", "dot"):
        yield from _equal(first, last)
    elif first and last and op in ("mul", "tr"):
        yield from _equal(first[1:], last[:1])
    elif first and op == "pow":
        yield from _equal(first[1:], first[:1])


def _has_value(expr: Expr, kinds: Mapping[str, Quantity]) -> Iterator[Relation]:
    """`x == x` is proved only where x has a value, which for a limit may be infinite."""
    is_power = expr.op == "pow" and expr.args[1].op == "num" and expr.args[1].number in range(100)
    if expr.op in _TOTAL or is_power:
        for arg in expr.args:
            yield from _has_value(arg, kinds)
        yield from _lengths_agree(expr.op, [sizes_of(arg, kinds) for arg in expr.args])
    elif expr.op == "limit":
        yield Relation("==", call("sub", expr, expr), num(0))
    elif expr == OO:
        raise FormulaError("oo is no value for a name")
    elif expr.op != "const":
        yield Relation("==", expr, expr)
