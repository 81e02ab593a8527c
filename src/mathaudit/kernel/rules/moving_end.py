"""The fundamental theorem of calculus, for an integral that has a variable as one end."""

from mathaudit.kernel.conditions import CONTINUOUS, DEFINED, SMOOTH, regular
from mathaudit.kernel.expansions import Approach, limit
from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import (
    NIL,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.pieces import between
from mathaudit.kernel.polynomials import as_polynomial, rational
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.signs import declared
from mathaudit.kernel.terms import OO, Term, subterms, var


class Isolated:
    """The term over the size of the integral's coefficient, as `sign * integral + rest`.

    The variable ranges over the open interval between `ends`. The integral exists at the goal's
    point, and so on all of that interval if its body is continuous there.
    """

    def __init__(self, goal: Goal, integral: Term, sign: int, ends: tuple[Term, Term]) -> None:
        require(integral.op == "integral" and integral in subterms(goal.term) and sign in (-1, 1))
        body, low, high = integral.args
        moving, self.fixed = (high, low) if high.op == "var" else (low, high)
        row = as_polynomial(goal.term, integral)
        require(moving.op == "var" and len(row) == 2 and goal.signs != NONZERO)
        require(ends[0] is not OO and ends[1] is not -OO)
        require(all(moving.data not in part.free for part in (self.fixed, *ends, body)))
        self.goal, self.ends, self.name = goal, ends, moving.data
        self.rest = rational(row[0] / row[1] * sign)
        self.whole = integral * sign + self.rest
        height = substitute(body, {integral.data: moving})
        self.slope = height * (sign if moving is high else -sign) + derivative(self.rest, self.name)
        self.others = goal.region.freeing(self.name)
        self.inner = declared(self.others, self.name, between(*ends))
        self.conditions = [
            goal_of(row[1] * sign, POSITIVE, goal.region),
            *self.inside(moving, goal.region),
            *regular(height, CONTINUOUS, self.inner),
            *regular(self.rest, DEFINED, self.inner),
            *regular(self.rest, SMOOTH, self.inner, self.name),
        ]

    def inside(self, point: Term, region: Region) -> list[Goal]:
        finite = [(e, s) for e, s in zip(self.ends, (-1, 1), strict=True) if e not in (OO, -OO)]
        return [
            *(goal_of((end - point) * side, POSITIVE, region) for end, side in finite),
            *(g for end, _ in finite for g in regular(end, DEFINED, self.others)),
        ]

    def step(self, premises: tuple[Goal, Goal], wording: str, point: Term) -> Reduction:
        wording = f"with the integral set apart, {wording}"
        return Reduction(premises, wording, (self.name, point), tuple(self.conditions))


@rule
def from_fixed_end(
    goal: Goal, integral: Term, sign: int, ends: tuple[Term, Term], strictly: bool
) -> Reduction:
    """The integral tends to 0 as its ends meet, and the term moves away from zero from there."""
    parts = Isolated(goal, integral, sign, ends)
    require(parts.fixed in ends and (goal.signs == POSITIVE or not strictly))
    side, weak = -1 if parts.fixed is ends[0] else 1, goal.signs | NIL
    approach = Approach(parts.name, between(*ends).end(side), side)
    reached, infinite = limit(parts.rest, approach, parts.others)
    require(not infinite or goal.signs != NIL)
    premises = (
        goal_of(reached, POSITIVE if infinite else weak if strictly else goal.signs, parts.others),
        goal_of(parts.slope * -side, POSITIVE if strictly else weak, parts.inner),
    )
    return parts.step(premises, "it is monotone in {} from {}", parts.fixed)


@rule
def from_point(
    goal: Goal, integral: Term, sign: int, ends: tuple[Term, Term], point: Term
) -> Reduction:
    """The term falls until the variable reaches the point, and rises after it."""
    parts = Isolated(goal, integral, sign, ends)
    require(parts.name not in point.free and point not in (OO, -OO))
    parts.conditions += parts.inside(point, parts.others)
    parts.conditions += regular(point, DEFINED, parts.others)
    premises = (
        goal_of(substitute(parts.whole, {parts.name: point}), goal.signs, parts.others),
        goal_of(parts.slope * (var(parts.name) - point), goal.signs | NIL, parts.inner),
    )
    return parts.step(premises, "it is least in {} at {}", point)
