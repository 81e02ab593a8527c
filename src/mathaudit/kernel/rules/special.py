"""Classical identities and bounds of special functions."""

from math import prod

from flint import ctx, fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.classical import as_integral
from mathaudit.kernel.conditions import defined_with
from mathaudit.kernel.entries import goals_of, sides, uses_of
from mathaudit.kernel.functions import instance, replace
from mathaudit.kernel.goals import NIL, NONNEGATIVE, POSITIVE, Goal, goal_of, require
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.terms import OO, PI, Term, subterms, summands


@rule
def by_law(goal: Goal, part: Term, number: int, y: Term) -> Reduction:
    """One of the table's laws that fit a call, with `y` for the name that the call leaves open."""
    uses = list(uses_of(part))
    require(part in subterms(goal.term) and 0 <= number < len(uses) and OO not in subterms(y))
    law, values = uses[number]
    values, (first, signs, second) = {"y": y} | values, sides(law.statement)
    left, right = instance(first, values), instance(second, values)
    conditions = [*goals_of(law.when, values, goal.region), *defined_with(y, goal)]
    if signs == NIL:
        term = replace(goal.term, left, right)
    else:
        row = as_polynomial(goal.term, left)
        require(goal.signs in (NONNEGATIVE, POSITIVE) and len(row) == 2)
        term = row[0] + row[1] * right
        conditions.append(goal_of(row[1], signs, goal.region))
    symbol = law.statement[len(first) : -len(second)]
    wording = f"by {law.name or 'a known value'}, {{}}{symbol}{{}}"
    premise = goal_of(term, goal.signs, goal.region)
    return Reduction((premise,), wording, (left, right), tuple(conditions))


@rule
def by_eulers_integral(goal: Goal, series: Term, above: int, below: int) -> Reduction:
    require(series.op == "hyper" and series in subterms(goal.term))
    integral, positive = as_integral(series, above, below)
    premise = goal_of(replace(goal.term, series, integral), goal.signs, goal.region)
    conditions = tuple(goal_of(term, POSITIVE, goal.region) for term in positive)
    return Reduction((premise,), "write {} as Euler's integral", (series,), conditions)


@rule
def by_gaussian_integers(goal: Goal) -> Reduction:
    """A sum of multiples of pi and of atan(q) is the argument of a product of numbers 1 + iq."""
    require(goal.signs & NIL and not goal.term.free)
    count = 4 * prod(int(c.q) for _, c in summands(goal.term))
    real, imaginary = fmpq(1), fmpq(0)
    for angle, multiple in summands(goal.term):
        require(angle is PI or (angle.op == "atan" and angle.args[0].op == "num"))
        require(abs(count * multiple) < 2000)
        q = 0 if angle is PI else angle.args[0].data * (1 if multiple > 0 else -1)
        for _ in range(abs(int((count * multiple).p))):
            real, imaginary = real - q * imaginary, imaginary + q * real
    # So count * term is a multiple of pi, and a small one.
    with ctx.workprec(128):
        require(imaginary == 0 and abs(value(goal.term) * count) < 3)
    return Reduction((), "by the addition formula for arctangents")


@rule
def by_tangent(goal: Goal, part: Term, side: int, root: int) -> Reduction:
    """exp(u) >= 1 + u, and log(v) <= v - 1 for v = u^(1/root) or its reciprocal."""
    row = as_polynomial(goal.term, part)
    require(goal.signs in (NONNEGATIVE, POSITIVE) and len(row) == 2 and side in (-1, 1))
    require(root > 0 and (part.op == "log" or (part.op == "exp" and side == 1)))
    (u,) = part.args
    bound = 1 + u if part.op == "exp" else (1 - u ** fmpq(-side, root)) * (side * root)
    premise = goal_of(row[0] + row[1] * bound, goal.signs, goal.region)
    weight = goal_of(row[1] * side, NONNEGATIVE, goal.region)
    return Reduction(
        (premise,), "use {} {} {}", (part, ">=" if side > 0 else "<=", bound), (weight,)
    )
