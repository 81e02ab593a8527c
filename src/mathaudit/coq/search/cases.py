"""Proofs under further hypotheses: quantifiers, cases, cuts and new variables."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from mathaudit.coq.search.derivatives import slope
from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.points import sign_of
from mathaudit.coq.search.proving import Proving
from mathaudit.coq.search.scopes import Bound, Hypothesis, Scope
from mathaudit.coq.search.signs import Sign
from mathaudit.coq.syntax import ONE, TRUE, ZERO, add, argument, div, mul, neg, signed, sub, text
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, call, num, var


class NoPointError(StuckError):
    """No sample point satisfies the hypotheses."""


def introduced(prover: Proving, scope: Scope, proposition: Expr) -> Fact:
    prefix = []
    while proposition.op in ("forall", "implies"):
        first, second = proposition.args
        prefix.append(second if proposition.op == "forall" else first)
        proposition = first if proposition.op == "forall" else second
    return _under(prover, scope, prefix, proposition)


def supposing(
    prover: Proving, scope: Scope, fresh: Sequence[str], given: Sequence[Expr], goal: Expr
) -> Fact:
    """That the goal follows from `given`, for all values of the `fresh` variables."""
    return _under(prover, scope, [*map(var, fresh), *given], goal)


def scope_under(prover: Proving, scope: Scope, prefix: Sequence[Expr]) -> tuple[Scope, list[Fact]]:
    """`prefix` holds variables to bind and hypotheses. Each gets a name in the new scope."""
    inner = Scope(scope, [part.name for part in prefix if part.op == "var"])
    names = [Fact(text(part)) if part.op == "var" else _assumed(inner, part) for part in prefix]
    inner.sample()
    if not inner.points.count:
        raise NoPointError
    for hypothesis in (h for h in inner.hypotheses if h not in inner.ratios):
        with suppress(StuckError):
            inner.ratios[hypothesis] = prover.lower.ratio(inner, hypothesis.term)
    return inner, names


def _under(prover: Proving, scope: Scope, prefix: Sequence[Expr], goal: Expr) -> Fact:
    statement = goal
    for part in reversed(prefix):
        binds = part.op == "var"
        statement = call("forall", statement, part) if binds else call("implies", part, statement)
    if goal == TRUE:
        return scope.shown(statement, "intros. exact I.")
    inner, names = scope_under(prover, scope, prefix)
    pending = [pair for pair in zip(prefix, names, strict=True) if pair[0].op in ("==", "!=")]
    conclusion = _using(prover, inner, pending, goal)
    script, outside = inner.script(conclusion)
    rebound = [var(name) for name in scope.variables if name in inner.fresh]
    hidden = "".join(f"clear dependent {text(x)}. " for x in rebound)
    return scope.shown(statement, f"{hidden}intros {' '.join(map(str, names))}.\n{script}", outside)


def _assumed(scope: Scope, proposition: Expr) -> Fact:
    op = proposition.op
    name = fact = scope.facts[proposition] = scope.hypothesis()
    if op == "integer" and proposition.args[0].op == "var":
        scope.integers[proposition.args[0].name] = fact
    if op in ("<", "<=", ">", ">="):
        low, high = proposition.args if op[0] == "<" else proposition.args[::-1]
        term, strict = high if low == ZERO else sub(high, low), len(op) == 1
        if signed(term, strict) != proposition:
            fact = scope.facts[signed(term, strict)] = scope.linear(signed(term, strict), fact)
        scope.hypotheses.append(Hypothesis(term, strict, fact))
        for x in sorted(term.free):
            if found := _solved(term, var(x)):
                scope.bounds[x].append(Bound(*found, strict))
    return name


def _solved(term: Expr, x: Expr) -> tuple[int, Expr] | None:
    """The sign of x's coefficient and the term's zero, if it is linear in x."""
    if term.op == "sub" and x in term.args:
        other = term.args[term.args[0] == x]
        if x.name not in other.free:
            return 1 if term.args[0] == x else -1, other
    if term == x:
        return 1, ZERO
    if term.op == "neg" and (found := _solved(term.args[0], x)):
        return -found[0], found[1]
    with suppress(StuckError):
        rate = slope(term, x)
        if side := sign_of(rate):
            return side, div(neg(substitute(term, {x.name: ZERO})), rate)
    return None


def _using(prover: Proving, scope: Scope, pending: list[tuple[Expr, Fact]], goal: Expr) -> Fact:
    """The goal, after solving each equation for a variable and giving each <> its two cases."""
    gaps = [
        left if right == ZERO else sub(left, right) for left, right in (p.args for p, _ in pending)
    ]
    for gap, (proposition, fact) in zip(gaps, pending, strict=True):
        for x in map(var, reversed(scope.variables)) if proposition.op == "==" else ():
            if found := _solved(gap, x):
                equation = _solution(prover, scope, gap, fact, x, found[1])
                rest = [other for other in pending if other[1] is not fact]
                return rewritten(prover, scope, Change(x, found[1], x, equation), goal, rest)
    for position, (gap, (proposition, fact)) in enumerate(zip(gaps, pending, strict=True)):
        sides = [signed(gap, True), signed(neg(gap), True)]
        if proposition.op == "!=" and not any(prover.attempt(scope, side) for side in sides):
            choice = scope.linear(call("or", *sides), fact)
            return _either(prover, scope, choice, sides, goal, pending[position + 1 :])
    return prover.prove(scope, goal)


def _solution(prover: Proving, scope: Scope, gap: Expr, zero: Fact, x: Expr, value: Expr) -> Fact:
    same = prover.lower.equal(scope, sub(x, value), mul(gap, div(ONE, slope(gap, x))))
    return applied("solved _ _ _ _", same, scope.linear(call("==", gap, ZERO), zero))


class Change(NamedTuple):
    """`equation` says x = old(new). In `old` and in the `bounds`, x stands for the new variable."""

    x: Expr
    old: Expr
    new: Expr
    equation: Fact
    bounds: Sequence[Expr] = ()


def rewritten(
    prover: Proving,
    scope: Scope,
    change: Change,
    goal: Expr,
    rest: Sequence[tuple[Expr, Fact]] = (),
) -> Fact:
    """Make the change in the goal, in the scope's hypotheses and in the `rest` of them."""
    x, old, new, equation, bounds = change
    about_x = [h for h in scope.hypotheses if x.name in h.term.free]
    # Constant bounds on x are already among those on the new variable.
    kept = [h for h in about_x if not (bounds and h.term.free == x.free and _solved(h.term, x))]
    carried = [(h.proposition, h.fact) for h in kept] + list(rest)
    given = [substitute(proposition, {x.name: old}) for proposition, _ in carried]
    met = [prover.prove(scope, substitute(bound, {x.name: new})) for bound in bounds]
    changed = supposing(prover, scope, [x.name], [*bounds, *given], substitute(goal, {x.name: old}))
    use = applied(f"{changed} {argument(new)}", *met)
    facts = [fact for _, fact in carried]
    start = f"generalize {' '.join(map(str, facts))}. " if facts else ""
    tactic = f"{start}try rewrite {equation}. exact {use}."
    return scope.shown(goal, tactic, [changed, use, equation, *facts])


def _either(
    prover: Proving,
    scope: Scope,
    choice: Fact,
    sides: Sequence[Expr],
    goal: Expr,
    rest: Sequence[tuple[Expr, Fact]] = (),
) -> Fact:
    """The goal in both cases of `choice`. A case without points is shown to be impossible."""
    branches = []
    for side in sides:
        try:
            branch = supposing(prover, scope, [], [*(p for p, _ in rest), side], goal)
            branches.append(applied("", branch, *(fact for _, fact in rest)))
        except NoPointError:
            opposite = {"<": ">=", "<=": ">", "==": "!="}[side.op]
            never = prover.prove(scope, call(opposite, *side.args))
            tactic = f"generalize {never}. clear. intros. exfalso. lra."
            branches.append(scope.shown(call("implies", side, goal), tactic, [never]))
    fact = applied("or_ind", *branches, choice)
    return scope.shown(goal, f"exact {fact}.", [fact])


def on_sign(prover: Proving, scope: Scope, term: Expr, goal: Expr) -> Fact:
    """Cases on the sign of the term, or on whether it is 0 if it has only one sign."""
    signs = scope.signs(term)
    if {1, -1} <= signs:
        sides = [signed(term, False), signed(neg(term), False)]
        return _either(prover, scope, Fact(f"(either_sign {argument(term)})"), sides, goal)
    term = neg(term) if -1 in signs else term
    if any(h.strict and h.term == term for h in scope.hypotheses):
        raise StuckError
    # A product is 0 where a factor is, and a factor can more often be solved for a variable.
    factors = prover.atoms.factors(prover.lower.ratio(scope, term))[1]
    vanishing = [factor for factor, k in factors if k > 0 and 0 in scope.signs(factor)]
    if vanishing and len(factors) > 1:
        return on_sign(prover, scope, vanishing[0], goal)
    sides = [call("==", term, ZERO), signed(term, True)]
    choice = scope.linear(call("or", *sides), prover.prove(scope, signed(term, False)))
    return _either(prover, scope, choice, sides, goal)


def cut(sign: Sign, term: Expr) -> Fact:
    return on_sign(sign.prover, sign.scope, term, sign.proposition)


def between_integers(prover: Proving, scope: Scope, term: Expr, goal: Expr) -> Fact:
    """The goal fails at a sample point; leave out the gap between integers that holds it."""
    if len(term.free) != 1 or not term.free <= scope.integers.keys():
        raise StuckError
    x = var(*term.free)
    rows = zip(scope.points.values(x), scope.points.signs(term), strict=True)
    wrong = [value for value, sign in rows if sign == -1]
    if not wrong or any(value.is_integer() for value in wrong):
        raise StuckError
    k = num(math.floor(float(wrong[0])))
    sides = [signed(sub(k, x), False), signed(sub(x, add(k, ONE)), False)]
    choice = applied(f"integer_gap {argument(k)} _", scope.integers[x.name])
    return _either(prover, scope, choice, sides, goal)
