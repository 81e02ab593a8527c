"""Sums and expectations of polynomials: linearity, deltas, telescoping, and the names of indices.

Every sum met here runs over whole numbers with high >= low - 1; conditions.py has checked that.
"""

from fractions import Fraction
from itertools import chain, groupby, permutations, product
from typing import TYPE_CHECKING

from mathaudit.formula.tree import BINDERS, OO, Expr, call, num, substitute, symbols, var
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.polynomials import Monomial, Polynomial

if TYPE_CHECKING:
    from mathaudit.search.symbolic.normal import Normaliser

Indices = tuple[Expr, ...]

TOTAL = frozenset(
    {"num", "var", "const", "symbol", "add", "sub", "neg", "mul", "E", "ind", "abs", "min", "max"}
    | {"exp", "sign", "floor", "ceil", "sin", "cos", "atan", "sinh", "cosh", "tanh", "asinh", "erf"}
)
_MOST_PEELED = 8


def bound_names(body: Expr, count: int) -> list[Expr]:
    """Standard names for indices: the first ones that are not used in the body."""
    taken = {node.name for node in body.walk() if node.op == "var"}
    names = (f"#{k}" for k in range(1, len(taken) + count + 1))
    return [var(name) for name in names if name not in taken][:count]


def is_total(expr: Expr, name: str, as_place: bool = False) -> bool:
    """Whether a formula that has a value for one value of `name` has one for all of them.

    With `as_place` the name may also number the entries of a vector or a matrix.
    """
    if name not in expr.free:
        return True
    if expr.op in ("index", "delta"):
        places = expr.args[1:] if expr.op == "index" else expr.args[:2]
        if any(name in place.free and not (as_place and place == var(name)) for place in places):
            return False
        rest = expr.args[0] if expr.op == "index" else expr.args[2]
        return is_total(rest, name, as_place) if expr.op == "index" else name not in rest.free
    if expr.op in BINDERS:
        fixed = expr.op != "diff" and all(name not in arg.free for arg in expr.args[2:])
        return fixed and is_total(expr.args[0], name, as_place)
    whole_power = expr.op == "pow" and expr.args[1] in map(num, range(1, 25))
    return (whole_power or expr.op in TOTAL) and all(
        is_total(arg, name, as_place) for arg in expr.args
    )


class Sums:
    def __init__(self, normal: "Normaliser") -> None:
        self._normal, self._context = normal, normal.context

    def over(self, p: Polynomial, indices: Indices) -> Polynomial:
        """The sum over indices whose ranges do not depend on each other."""
        if not indices:
            return p
        return poly.total(poly.scaled(self._of_monomial(m, indices), c) for m, c in poly.terms(p))

    def expectation(self, p: Polynomial) -> Polynomial:
        return poly.total(poly.scaled(self._expected(m), c) for m, c in poly.terms(p))

    def opened(self, atom: Expr, outer: Indices = ()) -> tuple[Polynomial, Indices]:
        """A sum's term in new indices, as deep as the ranges are fixed and do not use `outer`."""
        indices: list[Expr] = []
        while self._can_open(atom, (*outer, *indices)):
            indices.append(self._context.index(*atom.args[2:]))
            atom = substitute(atom.args[0], {atom.args[1].name: indices[-1]})
        return self._normal(atom), tuple(indices)

    def ends(self, index: Expr) -> tuple[Expr, Expr]:
        known = self._context.variables[index.name]
        return poly.formula(self._normal(known.low)), poly.formula(self._normal(known.high))

    def count(self, index: Expr) -> Polynomial:
        low, high = self.ends(index)
        return self._normal(call("add", call("sub", high, low), num(1)))

    def _can_open(self, atom: Expr, outer: Indices) -> bool:
        ends = call("list", *atom.args[2:])
        fixed = not any(index.name in ends.free for index in outer)
        return atom.op == "sum" and fixed and not self._context.is_random(ends)

    def _expected(self, monomial: Monomial) -> Polynomial:
        random = frozenset(factor for factor in monomial if self._context.is_random(factor[0]))
        for atom, power in poly.factors(random):
            if power > 0 and self._can_open(atom, ()):
                term, indices = self.opened(atom)
                inside = self._normal.times(_without(monomial, atom), term)
                return self.over(self.expectation(inside), indices)
        if not random:
            return poly.of_factors(monomial)
        mean = self._normal.rewritten(call("E", poly.formula(poly.of_factors(random))))
        return self._normal.times(poly.of_factors(monomial - random), mean)

    def _of_monomial(self, monomial: Monomial, indices: Indices) -> Polynomial:
        self._context.spend()
        for atom, power in poly.factors(monomial):
            if power > 0 and _uses(atom, indices) and self._can_open(atom, indices):
                term, inner = self.opened(atom, indices)
                return self.over(
                    self._normal.times(_without(monomial, atom), term), indices + inner
                )
        for step in (self._unused, self._delta, self._telescoped, self._stopped, self._contracted):
            for index in indices:
                if (p := step(monomial, index, len(indices))) is not None:
                    return self.over(p, tuple(other for other in indices if other != index))
        parts = [poly.of_factors(f for f in monomial if not _uses(f[0], indices))]
        for group in connected(monomial, indices):
            inside = frozenset(factor for factor in monomial if _uses(factor[0], group))
            parts.append(self._normal.rewritten(self._closed(inside, group)))
        return self._normal.times(*parts)

    def _unused(self, monomial: Monomial, index: Expr, _: int) -> Polynomial | None:
        if any(_uses(atom, (index,)) for atom, _ in monomial):
            return None
        return self._normal.times(poly.of_factors(monomial), self.count(index))

    def _delta(self, monomial: Monomial, index: Expr, _: int) -> Polynomial | None:
        """Both places of delta(i, j, d) are in 1..d, so a sum over all of 1..d meets the other."""
        for atom, power in poly.factors(monomial):
            if atom.op == "delta" and power > 0 and self.ends(index) == (num(1), atom.args[2]):
                for own, other in (atom.args[:2], atom.args[1::-1]):
                    if own == index and index.name not in other.free:
                        return self._normal.at(poly.of_factors(monomial), index, other)
        return None

    def _contracted(self, monomial: Monomial, index: Expr, count: int) -> Polynomial | None:
        """A hypothesis such as P*P == P may speak of one index of a larger sum."""
        if count == 1 or all(rule.atom.op != "sum" for rule in self._normal.rules):
            return None
        inside = frozenset(factor for factor in monomial if _uses(factor[0], (index,)))
        value = self._normal.rewritten(atom := self._closed(inside, (index,)))
        if value == poly.of_atom(atom):
            return None
        return self._normal.times(poly.of_factors(monomial - inside), value)

    def _telescoped(self, monomial: Monomial, index: Expr, _: int) -> Polynomial | None:
        """Shift the index until the latest argument is the index itself, and sum from 1.

        This adds and takes away terms outside the range, so they must all be defined.
        """
        inside = frozenset(factor for factor in monomial if _uses(factor[0], (index,)))
        term = poly.formula(poly.of_factors(inside))
        if not is_total(term, index.name):
            return self._from_first_entry(monomial, index)
        arguments = (arg for node in term.walk() if node.op == "symbol" for arg in node.args)
        gaps = [self._normal.plain(call("sub", a, index)) for a in arguments if a.op != "vec"]
        offsets = [
            c for c in map(poly.constant_value, gaps) if c is not None and c.denominator == 1
        ]
        shift = max(offsets, default=Fraction(0))
        low, high = self.ends(index)
        ends = [self._split(high, shift), self._split(low, shift - 1)]
        if not shift and low == num(1) and not ends[0][1] and high != num(0):
            return None
        if any(
            abs(c) > _MOST_PEELED or not self._normal.in_order(num(0), base) for base, c in ends
        ):
            return None
        term = substitute(term, {index.name: call("sub", index, num(shift))})
        upper, lower = (self._from_one(term, index, base, extra) for base, extra in ends)
        return self._normal.times(poly.of_factors(monomial - inside), poly.minus(upper, lower))

    def _from_first_entry(self, monomial: Monomial, index: Expr) -> Polynomial | None:
        """A sum of entries from 2 or so is the sum from 1, less the first: those exist too."""
        (low, high), term = self.ends(index), poly.formula(poly.of_factors(monomial))
        if low not in map(num, range(2, _MOST_PEELED)) or not self._normal.in_order(low, high):
            return None
        if not is_total(term, index.name, as_place=True):
            return None
        before = self._from_one(term, index, num(0), int(low.number) - 1)
        return poly.minus(self._from_one(term, index, high, 0), before)

    def _stopped(self, monomial: Monomial, index: Expr, _: int) -> Polynomial | None:
        """The sum up to a random tau <= n is the sum up to n of the terms with index <= tau."""
        (low, high), term = self.ends(index), poly.formula(poly.of_factors(monomial))
        known = self._context.range(high)
        if low != num(1) or not known or not self._context.is_random(high) or known.high == OO:
            return None
        whole = self._normal.is_integer(self._normal(known.high))
        if not (whole and is_total(term, index.name) and self._normal.in_order(num(0), high)):
            return None
        term = call("mul", term, Expr("ind", (index, high), "<="))
        return self._from_one(term, index, known.high, 0)

    def _split(self, end: Expr, shift: Fraction) -> tuple[Expr, int]:
        """A whole base and a count of terms. A hypothesis may have written the end with halves."""
        p = self._normal(end)
        own = p.get(poly.UNIT, Fraction(0)) // 1
        return poly.formula(poly.minus(p, poly.constant(own))), int(own + shift)

    def _from_one(self, term: Expr, index: Expr, base: Expr, extra: int) -> Polynomial:
        """The sum from 1 to base + extra, as the sum up to base and single terms."""
        parts = []
        if base != num(0):
            new = self._context.index(num(1), base)
            inside = self._normal(substitute(term, {index.name: new}))
            parts.append(self.over(inside, (new,)))
        for k in range(min(extra, 0) + 1, max(extra, 0) + 1):
            single = self._normal(substitute(term, {index.name: call("add", base, num(k))}))
            parts.append(poly.scaled(single, 1 if extra > 0 else -1))
        return poly.total(parts)

    def _closed(self, monomial: Monomial, indices: Indices) -> Expr:
        """The sum as an atom, with its indices named in the way whose text comes first."""
        term = poly.formula(poly.of_factors(monomial))
        ends = (end for index in indices for end in self.ends(index))
        names = bound_names(call("list", term, *ends), len(indices))

        def renamed(to: dict[str, Expr]) -> Expr:
            return poly.formula(self._normal.plain(substitute(term, to)))

        def role(index: Expr) -> list[str]:
            uses = [(a.size, k, sorted(symbols(a))) for a, k in monomial if index.name in a.free]
            return [*map(poly.text, self.ends(index)), *sorted(map(str, uses))]

        def nested(order: tuple[Expr, ...]) -> Expr:
            atom = renamed({index.name: name for index, name in zip(order, names, strict=True)})
            for index, name in zip(order, names, strict=True):
                atom = call("sum", atom, name, *self.ends(index))
            return atom

        alike = [permutations(group) for _, group in groupby(sorted(indices, key=role), key=role)]
        return min((nested(tuple(chain(*orders))) for orders in product(*alike)), key=poly.text)


def _uses(atom: Expr, indices: Indices) -> bool:
    return any(index.name in atom.free for index in indices)


def _without(monomial: Monomial, atom: Expr) -> Polynomial:
    return poly.of_factors(poly.merged(monomial, frozenset({(atom, 1)}), -1))


def connected(monomial: Monomial, indices: Indices) -> list[Indices]:
    """The groups of indices that factors tie together; the sum is a product over the groups."""
    groups: list[Indices] = [(index,) for index in indices]
    for atom, _ in poly.factors(monomial):
        if tied := [group for group in groups if _uses(atom, group)]:
            groups = [*(group for group in groups if group not in tied), tuple(chain(*tied))]
    return groups
