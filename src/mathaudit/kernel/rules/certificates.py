"""Rules that check a decomposition into parts of known sign, however it was found."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from mathaudit.kernel.conditions import defined_with
from mathaudit.kernel.goals import (
    ANY,
    NIL,
    NONNEGATIVE,
    POSITIVE,
    Goal,
    goal_of,
    raised,
    require,
    times,
    within,
)
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.algebra import INEQUALITY
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import ZERO, Term, add, mul, product


class Factor(NamedTuple):
    """A power of a term that is claimed to have one of the signs."""

    term: Term
    signs: int
    exponent: int = 1


@rule
def by_certificate(goal: Goal, products: Sequence[Sequence[Factor]]) -> Reduction:
    """Where the goal fails, no product is negative and one is positive; but their sum is 0.

    This is the easy half of the Positivstellensatz. A square is a factor with any sign and
    exponent 2, and an equation may be multiplied by anything.
    """
    term, failing, region = goal.term, ANY & ~goal.signs, goal.region
    signs = [reduce(times, (raised(s, k) for _, s, k in row), POSITIVE) for row in products]
    require(POSITIVE in signs and all(within(s, NONNEGATIVE) for s in signs))
    factors = dict.fromkeys(factor for row in products for factor in row)
    # These are the powers that have a value whenever their base has.
    require(all(isinstance(k, int) and (k > 0 or (k < 0 and not s & NIL)) for _, s, k in factors))
    summands = [product((t, k) for t, _, k in row) for row in products]
    require(simplified(add(summands), region) is ZERO)
    claims = [
        goal_of(t, s, region)
        for t, s, _ in factors
        if s != ANY and not (t is term and within(failing, s)) and not evidently(t, s, region)
    ]
    conditions = dict.fromkeys(g for t, _, _ in factors for g in defined_with(t, goal))
    wording = "were it false, none of {} would be negative and not all 0, yet their sum is 0"
    return Reduction(tuple(dict.fromkeys(claims)), wording, (summands,), tuple(conditions))


@rule
def by_tangent_lines(goal: Goal, point: Term, gaps: Sequence[Term]) -> Reduction:
    """Each gap is what a summand exceeds its tangent by, though any terms would be sound."""
    require(goal.signs in INEQUALITY)
    premises = [goal_of(gap, NONNEGATIVE, goal.region) for gap in gaps]
    premises.append(goal_of(goal.term - add(gaps), goal.signs, goal.region))
    conditions = tuple(g for gap in gaps for g in defined_with(gap, goal))
    return Reduction(
        tuple(premises), "bound each summand by its tangent at {}", (point,), conditions
    )


@rule
def by_means(goal: Goal, parts: Sequence[Term]) -> Reduction:
    """A sum of n parts that are not negative is at least n times their geometric mean."""
    require(goal.signs in INEQUALITY and parts)
    count, bound = len(parts), add(parts) - goal.term
    premise = goal_of(mul(parts) - (bound / count) ** count, goal.signs, goal.region)
    conditions = [goal_of(part, NONNEGATIVE, goal.region) for part in parts]
    conditions += [g for part in parts for g in defined_with(part, goal)]
    wording = "by the inequality of the means, for {}"
    return Reduction((premise,), wording, (list(parts),), tuple(conditions))


@rule
def by_holder(goal: Goal, parts: Sequence[Term], weights: Sequence[Term], p: int) -> Reduction:
    """Y^p <= W^(p - 1) sum(y^p w^(1 - p)), where Y and W are the sums of the y >= 0 and w > 0.

    That is Jensen's inequality for t^p at the points y/w. For p > 1 it bounds Y from above. For
    p < 0 it bounds Y from below, and needs y > 0.
    """
    require(goal.signs in INEQUALITY and len(parts) == len(weights) > 0 and not 0 <= p <= 1)
    bound = add(parts) + goal.term * (1 if p > 0 else -1)
    mean = add(y**p * w ** (1 - p) for y, w in zip(parts, weights, strict=True))
    premise = goal_of(bound**p - add(weights) ** (p - 1) * mean, goal.signs, goal.region)
    conditions = [goal_of(w, POSITIVE, goal.region) for w in (*weights, bound)]
    conditions += [goal_of(y, NONNEGATIVE if p > 0 else POSITIVE, goal.region) for y in parts]
    conditions += [g for t in (*parts, *weights) for g in defined_with(t, goal)]
    wording = "by Hölder's inequality with the weights {}"
    return Reduction((premise,), wording, (list(weights),), tuple(conditions))
