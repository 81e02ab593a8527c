"""Rules for integrals and sums.

An integral is defined when its body is, at all but finitely many points, and is absolutely
integrable. Over an empty range it is 0 whatever its body, which is why the rules take care.
"""

from collections.abc import Callable, Iterable, Sequence

from mathaudit.kernel.classical import Formula
from mathaudit.kernel.conditions import CONTINUOUS, DEFINED, SMOOTH, at, regular
from mathaudit.kernel.expansions import Approach, limit
from mathaudit.kernel.functions import bind, derivative, opened, replace, substitute
from mathaudit.kernel.goals import (
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.pieces import is_before
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.signs import declared, evidently
from mathaudit.kernel.terms import OO, ZERO, Term, add, subterms, var


class Bound:
    """An integral or a sum within a goal, opened up."""

    def __init__(self, goal: Goal, binder: Term) -> None:
        require(binder in subterms(goal.term))
        self.goal, self.binder, self.region = goal, binder, goal.region
        self.name, self.body = opened(binder, goal.region.names)
        _, self.low, self.high = binder.args

    def between(self, low: Term, high: Term) -> Region:
        require(low is not OO and high is not -OO)
        first, last = None if low is -OO else low, None if high is OO else high
        whole = self.binder.op != "integral"
        return declared(self.region, self.name, Range(first, last, not whole, not whole, whole))

    @property
    def inner(self) -> Region:
        return self.between(self.low, self.high)

    def ordered(self, low: Term, high: Term, signs: int) -> list[Goal]:
        if {low, high} & {OO, -OO}:
            require(is_before(low, high, self.region))
            return []
        return [goal_of(high - low, signs, self.region)]

    def limit(self, term: Term, end: Term, side: int) -> Term:
        """A term, or plus or minus OO."""
        approach = Approach(self.name, None if end in (OO, -OO) else end, side)
        value, infinite = limit(term, approach, self.region)
        if infinite:
            require(
                evidently(value, POSITIVE, self.region) or evidently(-value, POSITIVE, self.region)
            )
            return OO if evidently(value, POSITIVE, self.region) else -OO
        return value

    def equals(
        self, value: Term, conditions: Iterable[Goal], wording: str, *mentions: object
    ) -> Reduction:
        premise = goal_of(replace(self.goal.term, self.binder, value), self.goal.signs, self.region)
        return Reduction((premise,), wording, mentions, tuple(dict.fromkeys(conditions)))


@rule
def by_antiderivative(
    goal: Goal, integral: Term, primitive: Term, limits: Sequence[int]
) -> Reduction:
    """`limits` lists the sides at which the primitive has a limit and not a value."""
    require(integral.op == "integral")
    bound = Bound(goal, integral)
    name, low, high = bound.name, bound.low, bound.high
    conditions = bound.ordered(low, high, POSITIVE) if limits else []
    segments = [bound.inner]
    if not limits and not is_before(low, high, goal.region):
        segments.append(bound.between(high, low))
    for inner in segments:
        conditions += regular(primitive, DEFINED, inner) + regular(primitive, SMOOTH, inner, name)
        conditions.append(goal_of(derivative(primitive, name) - bound.body, NIL, inner))
    total = ZERO
    for side, end in ((-1, low), (1, high)):
        if side in limits:
            value = bound.limit(primitive, end, side)
        else:
            require(end not in (OO, -OO))
            value = substitute(primitive, {name: end})
            conditions += at(primitive, DEFINED, goal.region, name, end)
            conditions += at(primitive, CONTINUOUS, goal.region, name, end)
        require(value not in (OO, -OO))
        total += side * value
    return bound.equals(total, conditions, "by the checked antiderivative {}", primitive)


@rule
def by_formulas(
    goal: Goal,
    integral: Term,
    parts: Sequence[tuple[Term, Callable[..., Formula], tuple[object, ...]]],
) -> Reduction:
    """Each part of the body is a constant multiple of the integrand of a classical formula."""
    bound = Bound(goal, integral)
    require(integral.op == "integral" and bound.low is ZERO)
    conditions = [goal_of(add(part for part, _, _ in parts) - bound.body, NIL, bound.inner)]
    total = ZERO
    for part, family, parameters in parts:
        require(family.__module__ == Formula.__module__, "not one of the trusted formulas")
        formula = family(var(bound.name), *parameters)
        factor = simplified(part / formula.integrand, bound.inner)
        constants = (factor, formula.value, *formula.positive)
        require(formula.end is bound.high and all(bound.name not in c.free for c in constants))
        conditions += [goal_of(c, POSITIVE, goal.region) for c in formula.positive]
        conditions += [g for c in constants for g in regular(c, DEFINED, goal.region)]
        # The quotient says nothing where the integrand vanishes, so the product is checked too.
        conditions.append(goal_of(part - factor * formula.integrand, NIL, bound.inner))
        conditions += regular(part, DEFINED, bound.inner)
        total += factor * formula.value
    return bound.equals(total, conditions, "by {}", formula.name)


@rule
def cut(goal: Goal, integral: Term, point: Term) -> Reduction:
    bound = Bound(goal, integral)
    require(integral.op == "integral" and bound.name not in point.free)
    halves = (bound.low, point), (point, bound.high)
    conditions = [g for low, high in halves for g in bound.ordered(low, high, NONNEGATIVE)]
    total = add(bind("integral", bound.body, bound.name, low, high) for low, high in halves)
    return bound.equals(total, conditions + regular(point, DEFINED, goal.region), "")


@rule
def by_substitution(
    goal: Goal, integral: Term, image: Term, ends: tuple[Term, Term], direction: int
) -> Reduction:
    """`image` is strictly monotone, and maps the range between `ends` onto the old range."""
    require(integral.op == "integral" and direction in (-1, 1))
    bound = Bound(goal, integral)
    inner, slope = bound.between(*ends), derivative(image, bound.name) * direction
    conditions = [goal_of(slope, POSITIVE, inner), *bound.ordered(*ends, POSITIVE)]
    conditions += regular(image, DEFINED, inner) + regular(image, SMOOTH, inner, bound.name)
    for side, end, target in zip((-1, 1), ends, (bound.low, bound.high)[::direction], strict=True):
        require(bound.name not in end.free)
        reached = bound.limit(image, end, side)
        require(reached is target or not {reached, target} & {OO, -OO})
        conditions += [
            goal_of(reached - target, NIL, goal.region),
            *regular(end, DEFINED, goal.region),
        ]
    body = substitute(bound.body, {bound.name: image}) * slope
    changed = bind("integral", body, bound.name, *ends)
    return bound.equals(
        changed, conditions, "substitute {} for {} in the integral", image, bound.name
    )


@rule
def with_body(goal: Goal, integral: Term, body: Term) -> Reduction:
    bound = Bound(goal, integral)
    require(integral.op == "integral")
    conditions = [
        goal_of(bound.body - body, NIL, bound.inner),
        *regular(body, DEFINED, bound.inner),
    ]
    conditions += bound.ordered(bound.low, bound.high, NONNEGATIVE)
    changed = bind("integral", body, bound.name, bound.low, bound.high)
    return bound.equals(changed, conditions, "the inner integral makes the integrand {}", body)


@rule
def pointwise(goal: Goal, binders: Sequence[Term], spread: bool) -> Reduction:
    """Integrals or sums over one range are merged, and have the sign of their joint body.

    What stands outside them is `spread` evenly over the range, or has the sign by itself.
    """
    bound = Bound(goal, binders[0])
    op, low, high = binders[0].op, bound.low, bound.high
    require(op != "prod" and goal.signs != NONZERO)
    rest, body = goal.term, ZERO
    for binder in binders:
        require((binder.op, *binder.args[1:]) == (op, low, high) and binder in subterms(goal.term))
        row = as_polynomial(rest, binder)
        require(len(row) == 2)
        rest, body = (
            row[0],
            body + row[1] * substitute(binder.args[0], {binder.data: var(bound.name)}),
        )
    end = high + 1 if op == "sum" and high is not OO else high
    conditions = bound.ordered(
        low, end, POSITIVE if spread or goal.signs == POSITIVE else NONNEGATIVE
    )
    if spread:
        require(not {low, high} & {OO, -OO})
        rest, body = ZERO, body + rest / (end - low)
    premises = goal_of(body, goal.signs, bound.inner), goal_of(rest, goal.signs | NIL, goal.region)
    return Reduction(premises, f"compare the {op}s point by point", (), tuple(conditions))


@rule
def telescoped(goal: Goal, total: Term, primitive: Term) -> Reduction:
    bound = Bound(goal, total)
    require(total.op == "sum")
    name, end = bound.name, OO if bound.high is OO else bound.high + 1
    step = substitute(primitive, {name: var(name) + 1}) - primitive
    conditions = [
        goal_of(step - bound.body, NIL, bound.inner),
        *bound.ordered(bound.low, end, NONNEGATIVE),
    ]
    conditions += regular(primitive, DEFINED, bound.between(bound.low, end))
    last = bound.limit(primitive, OO, 1) if end is OO else substitute(primitive, {name: end})
    require(last not in (OO, -OO))
    value = last - substitute(primitive, {name: bound.low})
    return bound.equals(
        value, conditions, "the sum telescopes, as the differences of {}", primitive
    )


@rule
def by_integral_test(goal: Goal, total: Term, side: int) -> Reduction:
    """For a falling f, the sum over [a, b] is between the integral over [a, b + 1] and f(a) plus
    the integral over [a, b]. Side 1 takes the lower bound."""
    bound, row = Bound(goal, total), as_polynomial(goal.term, total)
    name, body, low, high = bound.name, bound.body, bound.low, bound.high
    require(total.op == "sum" and goal.signs in (NONNEGATIVE, POSITIVE) and len(row) == 2)
    require(side in (-1, 1))
    onwards = declared(goal.region, name, Range(low, None, False))
    conditions = regular(body, SMOOTH, onwards, name) + regular(body, DEFINED, onwards)
    conditions += [goal_of(f, NONNEGATIVE, onwards) for f in (body, -derivative(body, name))]
    conditions += [
        *bound.ordered(low, high, NONNEGATIVE),
        goal_of(row[1] * side, NONNEGATIVE, goal.region),
    ]
    area = bind("integral", body, name, low, high if side < 0 or high is OO else high + 1)
    estimate = area if side > 0 else area + substitute(body, {name: low})
    premise = goal_of(row[0] + row[1] * estimate, goal.signs, goal.region)
    return Reduction((premise,), "compare the sum with an integral", (), tuple(conditions))
