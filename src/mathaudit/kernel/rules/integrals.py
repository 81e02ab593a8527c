"""Rules for integrals, and those that serve sums and products as well.

An integral is defined when its body is, at all but finitely many points, and the integrals up to
those points and to the ends have limits. Over an empty range it is 0 whatever its body, which is
why the rules take care.
"""

from collections.abc import Iterable, Mapping, Sequence

from mathaudit.kernel.classical import FORMULAS, instantiated
from mathaudit.kernel.conditions import CONTINUOUS, DEFINED, SMOOTH, at, regular
from mathaudit.kernel.convergence import converges
from mathaudit.kernel.expansions import Approach, limit
from mathaudit.kernel.functions import bind, derivative, opened, replace, substitute, template
from mathaudit.kernel.goals import (
    NIL,
    NONNEGATIVE,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.pieces import is_before
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.signs import declared, evidently, is_integer
from mathaudit.kernel.terms import ONE, OO, ZERO, Term, add, subterms, var

KINDS = ("integral", "sum", "prod")


class Bound:
    """An integral or a sum within a goal, opened up."""

    def __init__(self, goal: Goal, binder: Term, *kinds: str) -> None:
        require(binder.op in (kinds or KINDS) and binder in subterms(goal.term))
        self.goal, self.binder, self.region = goal, binder, goal.region
        self.name, self.body = opened(binder, goal.term.free.union(goal.region.names))
        _, self.low, self.high = binder.args

    def at(self, point: Term) -> Term:
        return substitute(self.body, {self.name: point})

    def constant(self, hint: Term, whole: bool = False) -> list[Goal]:
        """What makes a hint a number that does not depend on the bound variable."""
        require(self.name not in hint.free and OO not in subterms(hint))
        require(not whole or is_integer(hint, self.region))
        return regular(hint, DEFINED, self.region)

    def between(self, low: Term, high: Term) -> Region:
        require(low is not OO and high is not -OO)
        first, last = None if low is -OO else low, None if high is OO else high
        whole = self.binder.op != "integral"
        return declared(self.region, self.name, Range(first, last, not whole, not whole, whole))

    @property
    def inner(self) -> Region:
        return self.between(self.low, self.high)

    @property
    def anywhere(self) -> Region:
        return self.between(-OO, OO)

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
        term = replace(self.goal.term, self.binder, normal(value, self.region))
        premise = goal_of(term, self.goal.signs, self.region)
        return Reduction((premise,), wording, mentions, tuple(dict.fromkeys(conditions)))


@rule
def by_antiderivative(
    goal: Goal, integral: Term, primitive: Term, limits: Sequence[int], rest: Term
) -> Reduction:
    """The body is the primitive's derivative plus a `rest`, as in an integration by parts.

    `limits` lists the sides at which the primitive has a limit and not a value.
    """
    bound = Bound(goal, integral, "integral")
    name, low, high = bound.name, bound.low, bound.high
    require(set(limits) <= {-1, 1})
    conditions = bound.ordered(low, high, POSITIVE) if limits else []
    segments = [bound.inner]
    if not limits and not is_before(low, high, goal.region):
        segments.append(bound.between(high, low))
    for inner in segments:
        conditions += regular(primitive, DEFINED, inner) + regular(primitive, SMOOTH, inner, name)
        conditions += regular(rest, DEFINED, inner)
        conditions.append(goal_of(derivative(primitive, name) + rest - bound.body, NIL, inner))
    total = bind("integral", rest, name, low, high)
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
    wording = "by the checked antiderivative {}" if rest is ZERO else "by parts, setting {} apart"
    return bound.equals(total, conditions, wording, primitive)


# A part of the body, and the arguments of `instantiated` for it.
Match = tuple[Term, str, Mapping[str, Term], Term, Sequence[str]]


@rule
def by_formulas(goal: Goal, binder: Term, parts: Sequence[Match]) -> Reduction:
    """Each part of the body is a constant multiple of the body of a classical formula."""
    bound, total = Bound(goal, binder), ZERO
    require(parts and bound.low is (ZERO if binder.op == "integral" else ONE))
    conditions = [goal_of(add(match[0] for match in parts) - bound.body, NIL, bound.inner)]
    for part, key, parameters, series, logarithms in parts:
        values = {**parameters, "v": var(bound.name)}
        body, value, needed = instantiated(key, values, series, logarithms, goal.region)
        require((FORMULAS[key].op, template(FORMULAS[key].end)) == (binder.op, bound.high))
        factor = simplified(part / body, bound.inner)
        require(binder.op != "prod" or (factor is ONE and len(parts) == 1))
        constants = (factor, *parameters.values(), *series.args)
        conditions += needed + [g for term in constants for g in bound.constant(term)]
        # The quotient says nothing where the body vanishes, so the product is checked too.
        conditions.append(goal_of(part - factor * body, NIL, bound.inner))
        conditions += regular(part, DEFINED, bound.inner)
        total += factor * value
    names = dict.fromkeys(FORMULAS[match[1]].name for match in parts)
    return bound.equals(total, conditions, "by {}", " and ".join(names))


@rule
def cut(goal: Goal, binder: Term, point: Term) -> Reduction:
    """The second part of a sum or a product begins at the point."""
    bound, step = Bound(goal, binder), int(binder.op != "integral")
    conditions = bound.constant(point, whole=bool(step))
    conditions += bound.ordered(bound.low, point, NONNEGATIVE)
    conditions += bound.ordered(point - step, bound.high, NONNEGATIVE)
    ranges = (bound.low, point - step), (point, bound.high)
    first, second = (bind(binder.op, bound.body, bound.name, *ends) for ends in ranges)
    return bound.equals(first * second if binder.op == "prod" else first + second, conditions, "")


@rule
def by_substitution(
    goal: Goal, integral: Term, image: Term, ends: tuple[Term, Term], direction: int
) -> Reduction:
    """`image` is strictly monotone, and maps the range between `ends` onto the old range."""
    require(direction in (-1, 1))
    bound = Bound(goal, integral, "integral")
    inner, slope = bound.between(*ends), derivative(image, bound.name) * direction
    conditions = [goal_of(slope, POSITIVE, inner), *bound.ordered(*ends, POSITIVE)]
    conditions += regular(image, DEFINED, inner) + regular(image, SMOOTH, inner, bound.name)
    for side, end, target in zip((-1, 1), ends, (bound.low, bound.high)[::direction], strict=True):
        reached = bound.limit(image, end, side)
        require(reached is target or not {reached, target} & {OO, -OO})
        conditions.append(goal_of(reached - target, NIL, goal.region))
        conditions += [] if end in (OO, -OO) else bound.constant(end)
    changed = bind("integral", bound.at(image) * slope, bound.name, *ends)
    return bound.equals(
        changed, conditions, "substitute {} for {} in the integral", image, bound.name
    )


@rule
def over_periods(goal: Goal, integral: Term, period: Term) -> Reduction:
    bound = Bound(goal, integral, "integral")
    count = simplified((bound.high - bound.low) / period, goal.region)
    conditions = bound.constant(period) + bound.constant(count, whole=True)
    conditions += [
        goal_of(period, POSITIVE, goal.region),
        goal_of(bound.at(var(bound.name) + period) - bound.body, NIL, bound.anywhere),
        *regular(bound.body, DEFINED, bound.anywhere),
        *regular(bound.body, CONTINUOUS, bound.anywhere, bound.name),
    ]
    require(not {bound.low, bound.high} & {OO, -OO})
    one = bind("integral", bound.body, bound.name, ZERO, period)
    return bound.equals(count * one, conditions, "the integrand has the period {}", period)


@rule
def symmetrised(goal: Goal, integral: Term) -> Reduction:
    """The integral is the mean of itself and its mirror image."""
    bound = Bound(goal, integral, "integral")
    centre = bound.low + bound.high
    require(OO not in subterms(centre))
    body = (bound.body + bound.at(centre - var(bound.name))) / 2
    mean = bind("integral", body, bound.name, bound.low, bound.high)
    return bound.equals(mean, (), "by symmetry, the integrand may be taken as {}", body)


@rule
def with_body(goal: Goal, integral: Term, body: Term) -> Reduction:
    bound = Bound(goal, integral, "integral")
    conditions = [
        goal_of(bound.body - body, NIL, bound.inner),
        *regular(body, DEFINED, bound.inner),
    ]
    conditions += bound.ordered(bound.low, bound.high, NONNEGATIVE)
    changed = bind("integral", body, bound.name, bound.low, bound.high)
    return bound.equals(changed, conditions, "the inner integral makes the integrand {}", body)


@rule
def estimated(goal: Goal, integral: Term, body: Term) -> Reduction:
    """Put a body that is smaller, or larger, as the integral's coefficient requires."""
    bound, row = Bound(goal, integral, "integral"), as_polynomial(goal.term, integral)
    require(goal.signs in (NONNEGATIVE, POSITIVE) and len(row) == 2)
    for side, end in ((-1, bound.low), (1, bound.high)):
        approach = Approach(bound.name, None if end in (OO, -OO) else end, side)
        require(converges(normal(body, bound.inner), approach, bound.inner, False))
    conditions = (
        *bound.ordered(bound.low, bound.high, POSITIVE),
        *regular(body, DEFINED, bound.inner),
        *regular(body, CONTINUOUS, bound.inner, bound.name),
        goal_of(row[1] * (bound.body - body), NONNEGATIVE, bound.inner),
    )
    estimate = bind("integral", body, bound.name, bound.low, bound.high)
    premise = goal_of(row[0] + row[1] * estimate, goal.signs, goal.region)
    return Reduction((premise,), "bound the integrand by {}", (body,), conditions)


def _joined(goal: Goal, binders: Sequence[Term]) -> tuple[Bound, Term, Term]:
    """The term as a rest, plus the integral or the sum of one body over the binders' one range."""
    require(binders)
    bound, rest, body = Bound(goal, binders[0], "integral", "sum"), goal.term, ZERO
    for binder in binders:
        require((binder.op, binder.args[1:]) == (binders[0].op, binders[0].args[1:]))
        row = as_polynomial(rest, binder)
        require(len(row) == 2)
        rest, body = row[0], body + row[1] * Bound(goal, binder).body
    return bound, rest, body


@rule
def merged(goal: Goal, binders: Sequence[Term]) -> Reduction:
    bound, rest, body = _joined(goal, binders)
    whole = bind(bound.binder.op, body, bound.name, bound.low, bound.high)
    return Reduction((goal_of(rest + whole, goal.signs, goal.region),), "")


@rule
def pointwise(goal: Goal, binders: Sequence[Term], spread: bool) -> Reduction:
    """Integrals or sums over one range have the sign of their joint body.

    What stands outside them is `spread` evenly over the range, or has the sign by itself.
    """
    bound, rest, body = _joined(goal, binders)
    op, low, high = bound.binder.op, bound.low, bound.high
    require(goal.signs in (NIL, NONNEGATIVE, POSITIVE))
    end = high + 1 if op == "sum" and high is not OO else high
    conditions = bound.ordered(
        low, end, POSITIVE if spread or goal.signs == POSITIVE else NONNEGATIVE
    )
    if spread:
        require(not {low, high} & {OO, -OO})
        rest, body = ZERO, body + rest / (end - low)
    premises = goal_of(body, goal.signs, bound.inner), goal_of(rest, goal.signs | NIL, goal.region)
    return Reduction(premises, f"compare the {op}s point by point", (), tuple(conditions))
