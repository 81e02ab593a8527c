"""Finite limits, each as t -> 0 from the right: by continuity, part by part, or by l'Hôpital."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from mathaudit.coq.search import cases
from mathaudit.coq.search.derivatives import as_data, regularity, slope
from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.proving import Proving
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.syntax import (
    ONE,
    ZERO,
    add,
    all_of,
    argument,
    div,
    function,
    joined,
    mul,
    neg,
    product,
    signed,
    sub,
    text,
    to_the,
)
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, var

_MOST_DERIVATIVES = 12


class Tends(NamedTuple):
    value: Expr
    fact: Fact


def _paths(node: Expr) -> tuple[str, list[Expr]]:
    """The lemma by which these paths cover the approach, and the variable's values on them."""
    _, t, point = node.args
    if point in (OO, MINUS_OO):
        return ("covers_up", [div(ONE, t)]) if point == OO else ("covers_down", [neg(div(ONE, t))])
    if t.name in point.free:
        raise StuckError
    sides = [add] * (node.value != "left") + [sub] * (node.value != "right")
    return f"(covers_{node.value or 'both'} {argument(point)})", [side(point, t) for side in sides]


def eventually(prover: Proving, scope: Scope, proposition: Expr) -> Fact:
    (node,) = proposition.args
    (body, t, _), (lemma, paths) = node.args, _paths(node)
    near = _Near(prover, scope, t)
    facts = [near.soon(substitute(body, {t.name: path})) for path in paths]
    fact = applied(f"proj2 {lemma} {function(body, t)}", facts[0], facts[-1])
    return scope.shown(proposition, f"exact {fact}.", [fact])


def limit_of(prover: Proving, scope: Scope, node: Expr) -> tuple[Expr, Fact]:
    """The limit's value, with the proof of it. That it exists is noted in the scope."""
    (body, t, _), (lemma, paths) = node.args, _paths(node)
    near = _Near(prover, scope, t)
    found = [near.tends(substitute(body, {t.name: path})) for path in paths]
    value = prover.atoms.factored(prover.lower.ratio(scope, found[0].value))
    facts = [near.valued(one, value) for one in found]
    both = applied(f"limit_is {function(body, t)} {lemma}", facts[0], facts[-1])
    exists = call("converges", node)
    scope.facts[exists] = scope.shown(exists, f"exact (proj1 {both}).", [both])
    return value, scope.shown(call("==", node, value), f"exact (proj2 {both}).", [both])


@dataclass(frozen=True)
class _Near:
    """What holds for small t > 0."""

    prover: Proving
    scope: Scope
    t: Expr

    def _ranges(self, expr: Expr) -> Iterator[tuple[Expr, list[Expr]]]:
        """Widths of a range for t, the second one narrower where the other variables are large."""
        others = [to_the(var(name), 2) for name in sorted(expr.free - self.t.free)]
        quarter = num(Fraction(1, 4))
        for width in [quarter, div(quarter, joined("add", [ONE, *others], ONE))][
            : 1 + bool(others)
        ]:
            yield width, [signed(self.t, True), call("<", self.t, width)]

    def soon(self, proposition: Expr) -> Fact:
        for width, given in self._ranges(proposition):
            with suppress(StuckError):
                inner = cases.supposing(self.prover, self.scope, [self.t.name], given, proposition)
                positive = self.prover.prove(self.scope, signed(width, True))
                return applied(f"soon _ {function(proposition, self.t)}", positive, inner)
        raise StuckError

    def valued(self, found: Tends, value: Expr) -> Fact:
        same = self.prover.lower.equal(self.scope, found.value, value)
        return applied("tends_value", found.fact, same)

    def tends(self, g: Expr, derivatives: int = 0) -> Tends:
        with suppress(StuckError):
            return self._by_parts(g)
        # In factors, of which only those that tend to 0 are left to l'Hôpital.
        *_, (_, given) = self._ranges(g)
        inner, _ = cases.scope_under(self.prover, self.scope, [self.t, *given])
        scale, factors = self.prover.atoms.factors(self.prover.lower.ratio(inner, g))
        vanishing = [(f, k) for f, k in factors if self._vanishes(self._by_parts(f))]
        rest = product([factor for factor in factors if factor not in vanishing], scale)
        above = product((f, k) for f, k in vanishing if k > 0)
        below = product((f, -k) for f, k in vanishing if k < 0)
        if not inner.seems(below, True):
            above, below = neg(above), neg(below)
        quotient = div(above, below)
        first = self._by_parts(rest)
        if any(k < 0 for _, k in vanishing):
            second = self._l_hopital(quotient, derivatives + 1)
        else:
            second = self._by_parts(quotient)
        same = self.soon(call("==", g, mul(rest, quotient)))
        fact = applied("tends_same", same, applied("tends_mul", first.fact, second.fact))
        return self._shown(g, mul(first.value, second.value), fact)

    def _vanishes(self, found: Tends) -> bool:
        return self.prover.lower.ratio(self.scope, found.value).above.is_zero()

    def _shown(self, g: Expr, value: Expr, fact: Fact) -> Tends:
        statement = f"tends {function(g, self.t)} {argument(value)}"
        return Tends(value, self.scope.shown(statement, f"exact {fact}.", [fact]))

    def _by_parts(self, g: Expr) -> Tends:
        prove, at_zero = self.prover.prove, {self.t.name: ZERO}
        with suppress(StuckError):
            needs = [substitute(need, at_zero) for need in regularity(g, self.t, False)]
            data, facts = as_data(g, self.t), tuple(prove(self.scope, need) for need in needs)
            proof = Fact(f"(tends_unbroken {data} ltac:(is_regular))", facts)
            return self._shown(g, substitute(g, at_zero), proof)
        if g.op not in ("add", "sub", "mul", "div", "neg", "pow", "exp", "sin", "cos", "atan"):
            raise StuckError
        if len(g.args) == 1 or g.op == "pow":
            a = self.tends(g.args[0])
            name = f"(Pow {text(g.args[1])})" if g.op == "pow" else g.op.title()
            fact = applied(f"tends_call {name}", a.fact, Fact("I"))
            return self._shown(g, g.with_args(a.value, *g.args[1:]), fact)
        b = self._by_parts(g.args[1])
        second = b.fact
        if g.op == "div":
            nonzero = prove(self.scope, call("!=", b.value, ZERO))
            second = applied("tends_call Inv", second, nonzero)
        elif g.op == "sub":
            second = applied("tends_call Neg", second, Fact("I"))
        a = self._by_parts(g.args[0])
        lemma = "tends_add" if g.op in ("add", "sub") else "tends_mul"
        return self._shown(g, call(g.op, a.value, b.value), applied(lemma, a.fact, second))

    def _l_hopital(self, form: Expr, derivatives: int) -> Tends:
        if derivatives > _MOST_DERIVATIVES:
            raise StuckError
        t, (above, below) = self.t, form.args
        vanish = [self.valued(self._by_parts(part), ZERO) for part in form.args]
        rates = slope(above, t), slope(below, t)
        needs = [*regularity(above, t, True), *regularity(below, t, True)]
        near = self.soon(all_of([*needs, signed(below, True), signed(rates[1], True)]))
        found = self.tends(div(*rates), derivatives)
        lemma = f"l_hopital {as_data(above, t)} {as_data(below, t)}"
        lemma += "".join(f" {function(rate, t)}" for rate in rates)
        slopes = [Fact("ltac:(intro; same_slope)")] * 2
        nearby = Fact(f"ltac:(regular_soon {near})", (near,))
        fact = applied(f"{lemma} _", *vanish, *slopes, nearby, found.fact)
        return self._shown(form, found.value, fact)
