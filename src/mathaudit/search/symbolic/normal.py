"""The normal form of a lowered formula: a polynomial in atoms, each in normal form itself.

The form equals the formula wherever the formula is defined, which conditions.py sees to. It
need not be unique: two forms of one value only cost a proof.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import pairwise, product
from typing import NamedTuple

from mathaudit.evidence.comparison import CERTAINLY, OPPOSITE
from mathaudit.formula.statement import Variable
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.context import Context, NoProof, has_expectation
from mathaudit.search.symbolic.derivatives import derivative
from mathaudit.search.symbolic.polynomials import ONE, ZERO, Monomial, Polynomial
from mathaudit.search.symbolic.sums import Sums, bound_names

_LARGEST_POWER = 24
_DEEPEST_REWRITE = 12


@lru_cache(maxsize=1 << 14)
def _outline(atom: Expr) -> tuple[int, list[str]]:
    """What an atom must share with a rule for a match to be worth trying."""
    nodes = list(atom.walk())
    return sum(n.op == "sum" for n in nodes), sorted(
        {n.args[0].op + str(n.args[0].value) for n in nodes if n.op == "index"}
    )


class Rule(NamedTuple):
    """`atom`^`power` equals `value`, for all `indices` in their ranges."""

    atom: Expr
    power: int
    value: Expr
    indices: tuple[Expr, ...]


class Normaliser:
    """`plain` is a normaliser without rules; it only puts renamed atoms back in order."""

    def __init__(self, context: Context, plain: "Normaliser | None" = None) -> None:
        self.context, self.plain = context, plain or self
        self.sums = Sums(self)
        self.rules: list[Rule] = []
        self.nonzero: list[Polynomial] = []
        self._known: dict[Expr, Polynomial] = {}
        self._rewriting: list[Expr] = []

    def add_rule(self, rule: Rule) -> None:
        self.rules.append(rule)
        self._known.clear()

    def __call__(self, expr: Expr) -> Polynomial:
        if expr not in self._known:
            self.context.spend()
            self._known[expr] = self._normalise(expr)
        return self._known[expr]

    def at(self, p: Polynomial, index: Expr, value: Expr) -> Polynomial:
        return self(substitute(poly.formula(p), {index.name: value}))

    def times(self, *factors: Polynomial) -> Polynomial:
        return reduce(self._times, factors, ONE)

    def power(self, p: Polynomial, power: int) -> Polynomial:
        if abs(power) > _LARGEST_POWER:
            raise NoProof(f"a power is above {_LARGEST_POWER}")
        return self.times(*[p if power > 0 else self._inverse(p)] * abs(power))

    def reduced(self, monomial: Monomial) -> Polynomial:
        """Multiply out the powers that have a simpler form."""
        for atom, power in poly.factors(monomial):
            used, value = 0, ZERO
            if atom.op == "add" and power > 0:
                used, value = power, self.power(self(atom), power)
            elif atom.op in ("sqrt", "abs") and abs(power) > 1:
                used = 2 * math.trunc(power / 2)
                value = self.power(self(atom.args[0]), used // 2 if atom.op == "sqrt" else used)
            elif atom.op in ("delta", "ind") and power > 1:
                used, value = power - 1, ONE
            elif power > 1 and (found := self._by_rule(atom, range(2, power + 1))):
                used, value = found
            if used:
                rest = poly.merged(monomial, frozenset({(atom, used)}), -1)
                return self._times({rest: Fraction(1)}, value)
        return {monomial: Fraction(1)}

    def rewritten(self, atom: Expr) -> Polynomial:
        found = self._by_rule(atom, range(1, 2))
        return found[1] if found else poly.of_atom(atom)

    def is_integer(self, p: Polynomial) -> bool:
        known = [self.context.range(atom) for atom in poly.atoms(p)]
        return all(entry and entry.integer for entry in known) and all(
            c.denominator == 1 and all(k > 0 for _, k in monomial) for monomial, c in p.items()
        )

    def in_order(self, *values: Expr) -> bool:
        """Whether the declared ranges alone show that each value is at most the next."""
        gaps = [self(call("sub", high, low)) for low, high in pairwise(values)]
        return all(self._not_negative(gap, len(gap) + 6) for gap in gaps)

    def instances(
        self, indices: tuple[Expr, ...], near: Expr, random: bool
    ) -> Iterator[dict[str, Expr]]:
        """Values for quantified indices: those found in `near` that are integers in range."""
        found = {
            arg
            for node in near.walk()
            if node.op in ("index", "symbol", "sum")
            for arg in node.args[{"index": 1, "symbol": 0, "sum": 3}[node.op] :]
            if arg.op != "vec" and arg.free <= self.context.variables.keys() & near.free
        }
        candidates = [
            value
            for value in sorted(found, key=poly.text)
            if self.plain.is_integer(self.plain(value))
            and (random or not self.context.depends_on_chance(value))
        ]
        for values in product(candidates, repeat=len(indices)):
            chosen = {index.name: value for index, value in zip(indices, values, strict=True)}
            ranges = (self.context.variables[name] for name in chosen)
            if all(
                self.plain.in_order(
                    substitute(r.low, chosen), chosen[r.name], substitute(r.high, chosen)
                )
                for r in ranges
            ):
                yield chosen

    def _normalise(self, expr: Expr) -> Polynomial:
        op, args = expr.op, expr.args
        if op == "num":
            return poly.constant(expr.number)
        if expr == OO:
            raise NoProof("the algebra has no rule for infinity")
        if op in ("add", "sub"):
            return poly.total((self(args[0]), poly.scaled(self(args[1]), 1 if op == "add" else -1)))
        if op == "neg":
            return poly.scaled(self(args[0]), -1)
        if op in ("mul", "div"):
            return self.times(self(args[0]), self(args[1]) if op == "mul" else self._over(args[1]))
        if op == "sum":
            index = self.context.index(*args[2:])
            term, inner = self.sums.opened(substitute(args[0], {args[1].name: index}), (index,))
            return self.sums.over(term, (index, *inner))
        if op == "E":
            return self.sums.expectation(self(args[0]))
        if op == "diff":
            bound = self.context.unbound()
            body = self(substitute(args[0], {args[1].name: bound}))
            return self.at(derivative(self, body, bound), bound, args[2])
        if op == "ind":
            return self._indicator(expr.name, *args)
        if op == "sign" and self.context.is_random(expr):
            return poly.minus(
                self._indicator(">", args[0], num(0)), self._indicator("<", args[0], num(0))
            )
        special: dict[str, Callable[..., Polynomial]] = {
            "pow": self._pow,
            "sqrt": self._sqrt,
            "abs": self._abs,
            "delta": self._delta,
        }
        if op in special:
            return special[op](*args)
        return self.rewritten(self._ordered(self._argument(expr, top=True)))

    def _argument(self, expr: Expr, top: bool = False) -> Expr:
        if expr.op == "vec":
            body, bound, low, high = expr.args
            index = self.context.index(low, high)
            inside = self._argument(substitute(body, {bound.name: index}))
            (name,) = bound_names(inside, 1)
            renamed = self.plain._argument(substitute(inside, {index.name: name}))
            return call("vec", renamed, name, low, self._argument(high))
        if expr.op == "index" and top:
            return expr.with_args(
                self._argument(expr.args[0], True), *map(self._argument, expr.args[1:])
            )
        if top:
            return expr.with_args(*map(self._argument, expr.args))
        return poly.formula(self(expr))

    def _ordered(self, atom: Expr) -> Expr:
        """M[j, i] is M[i, j] for a symmetric matrix, and so for its inverse."""
        if atom.op != "index" or len(atom.args) != 3:
            return atom
        matrix = atom.args[0]
        if matrix.op == "symbol":
            symmetric = self.context.quantities[matrix.name].shape != "matrix"
        else:
            (entry, j, *_), i = matrix.args[0].args[0].args, matrix.args[0].args[1]
            swapped = substitute(entry, {i.name: j, j.name: i})
            symmetric = self.plain(entry) == self.plain(swapped)
        return atom.with_args(matrix, *sorted(atom.args[1:], key=poly.text)) if symmetric else atom

    def _times(self, p: Polynomial, q: Polynomial) -> Polynomial:
        self.context.spend(len(p) * len(q))
        return poly.total(
            poly.scaled(self.reduced(poly.merged(m, n)), a * b)
            for m, a in p.items()
            for n, b in q.items()
        )

    def _over(self, expr: Expr) -> Polynomial:
        """The reciprocal, factor by factor, so that 1/(a*b) is the product of 1/a and 1/b."""
        if expr.op == "mul":
            return self.times(*map(self._over, expr.args))
        if expr.op == "pow" and expr.args[1] in map(num, range(1, _LARGEST_POWER)):
            return self.power(self._over(expr.args[0]), int(expr.args[1].number))
        return self._inverse(self(expr))

    def _inverse(self, p: Polynomial) -> Polynomial:
        if not p:
            raise NoProof("a denominator is zero")
        monomial, lead = poly.terms(p)[0]
        if len(p) == 1:
            return poly.scaled(self.reduced(poly.merged(poly.UNIT, monomial, -1)), 1 / lead)
        return poly.scaled(poly.of_atom(poly.formula(poly.scaled(p, 1 / lead)), -1), 1 / lead)

    def _pow(self, base: Expr, exponent: Expr) -> Polynomial:
        power = poly.constant_value(self(exponent))
        if power is not None and power.denominator == 1:
            return self.power(self(base) if power >= 0 else self._over(base), abs(int(power)))
        if power is not None and power.denominator == 2:
            return self.power(self._sqrt(base), power.numerator)
        return self.rewritten(self._argument(call("pow", base, exponent), top=True))

    def _sqrt(self, radicand: Expr) -> Polynomial:
        value = poly.constant_value(self(radicand))
        if value is not None and value >= 0:
            root = Fraction(math.isqrt(value.numerator), math.isqrt(value.denominator))
            if root**2 == value:
                return poly.constant(root)
        return self.rewritten(call("sqrt", poly.formula(self(radicand))))

    def _abs(self, inside: Expr) -> Polynomial:
        if (value := poly.constant_value(p := self(inside))) is not None:
            return poly.constant(abs(value))
        lead = poly.terms(p)[0][1]
        atom = call("abs", poly.formula(poly.scaled(p, 1 / lead)))
        return poly.scaled(self.rewritten(atom), abs(lead))

    def _delta(self, i: Expr, j: Expr, size: Expr) -> Polynomial:
        gap = poly.minus(self(i), self(j))
        if poly.constant_value(gap) is not None:
            return ZERO if gap else ONE
        if gap in self.nonzero or poly.scaled(gap, -1) in self.nonzero:
            return ZERO
        places = sorted(map(self._argument, (i, j)), key=poly.text)
        return poly.of_atom(call("delta", *places, self._argument(size)))

    def _indicator(self, op: str, left: Expr, right: Expr) -> Polynomial:
        """An event and its opposite share an atom, ind(gap op 0) with op one of >, >= and ==."""
        gap = poly.scaled(self(call("sub", left, right)), -1 if "<" in op else 1)
        op = op.replace("<", ">")
        if (value := poly.constant_value(gap)) is not None:
            return poly.constant(int(CERTAINLY[op](value, 0)))
        for own, other in ((left, right), (right, left)) if op == "==" else ():
            if (
                own.op == "var"
                and (known := self.context.range(own))
                and self._are_places(known, own, other)
            ):
                return self._delta(own, other, known.high)
        varying = [term for term in poly.terms(gap) if term[0]]
        lead = min(varying, key=lambda t: not self.context.is_random(poly.formula(dict([t]))))[1]
        if op == "!=" or (lead < 0 and op != "=="):
            return poly.minus(ONE, self._indicator(OPPOSITE[op], poly.formula(gap), num(0)))
        if op == ">" and self.is_integer(gap):
            op, gap = ">=", poly.minus(gap, ONE)
        gap = poly.scaled(gap, -1 if lead < 0 else 1)
        return self.rewritten(Expr("ind", (poly.formula(gap), num(0)), op))

    def _are_places(self, known: Variable, *places: Expr) -> bool:
        """Whether all are whole numbers from 1 to the end of a range, as a delta's must be."""
        return known.high != OO and all(
            self.is_integer(self(place))
            and not self.context.depends_on_chance(place)
            and self.in_order(num(1), place, known.high)
            for place in (*places, known.high)
        )

    def _by_rule(self, atom: Expr, powers: Iterable[int]) -> tuple[int, Polynomial] | None:
        if atom in self._rewriting or len(self._rewriting) > _DEEPEST_REWRITE:
            return None
        for rule in self.rules:
            if rule.atom.op != atom.op or rule.power not in powers:
                continue
            if _outline(rule.atom) != _outline(atom):
                continue
            random = not has_expectation(rule.atom, rule.value)
            for chosen in self.instances(rule.indices, atom, random):
                if self.plain(substitute(rule.atom, chosen)) == poly.of_atom(atom):
                    self._rewriting.append(atom)
                    try:
                        return rule.power, self(substitute(rule.value, chosen))
                    finally:
                        self._rewriting.pop()
        return None

    def _not_negative(self, p: Polynomial, depth: int) -> bool:
        """Push a linear term to the end of its range that is worst, until a number is left."""
        if (value := poly.constant_value(p)) is not None:
            return value >= 0
        for monomial, coefficient in poly.terms(p) if depth else ():
            lone = poly.lone_factor({monomial: coefficient})
            if lone and lone[2] == 1 and (known := self.context.range(lone[1])):
                end = known.low if coefficient > 0 else known.high
                if end not in (OO, MINUS_OO):
                    moved = poly.scaled(self(call("sub", end, lone[1])), coefficient)
                    if self._not_negative(poly.total((p, moved)), depth - 1):
                        return True
        return False
