"""Classical identities and bounds of special functions."""

from functools import reduce
from math import prod

from flint import ctx, fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.classical import as_integral
from mathaudit.kernel.conditions import DEFINED, SMOOTH, defined_with, of_function, regular
from mathaudit.kernel.entries import entry_of, goals_of, sides, uses_of
from mathaudit.kernel.expansions import Approach, limit
from mathaudit.kernel.functions import (
    as_call,
    derivative,
    hyper_parts,
    instance,
    rebuild,
    replace,
    substitute,
)
from mathaudit.kernel.goals import NIL, NONNEGATIVE, POSITIVE, Goal, Range, goal_of, require
from mathaudit.kernel.polynomials import as_polynomial, rational
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.terms import ONE, OO, PI, ZERO, Term, fresh, mul, subterms, summands, var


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
def by_differential_equation(
    goal: Goal, series: Term, closed: Term, name: str, side: int, order: int
) -> Reduction:
    """`closed` solves the equation of the series (DLMF 16.8.3) on one side of `name` = 0.

    Near 0 a solution that is not 0 is at least as large as the power 0, or 1 - b for a lower b.
    So two solutions are one if they agree up to an `order` that is as high as all these.
    """
    require(series.op == "hyper" and series in subterms(goal.term) and side in (-1, 1))
    (upper, lower, z), w, region = hyper_parts(series), var(name), goal.region
    require(name not in region.names and len(upper) <= len(lower) + 1 and 0 <= order <= 20)
    edge = ONE if len(upper) > len(lower) and side > 0 else None
    inner = region.with_range(name, Range(ZERO, edge) if side > 0 else Range(None, ZERO))

    def applied(shifts: tuple[Term, ...]) -> Term:
        return reduce(lambda f, c: rational(w * derivative(f, name) + c * f), shifts, closed)

    equation = applied((ZERO, *(b - 1 for b in lower))) - w * applied(upper)
    term, head = ONE, ONE
    for k in range(order):
        term *= mul(a + k for a in upper) / mul(b + k for b in lower) * w / (k + 1)
        head += term
    start, infinite = limit((closed - head) / w**order, Approach(name, ZERO, -side), region)
    require(not infinite)
    conditions = regular(closed, DEFINED, inner) + regular(closed, SMOOTH, inner, name)
    conditions += [goal_of(equation, NIL, inner), goal_of(start, NIL, region)]
    conditions += [goal_of(b + order - 1, NONNEGATIVE, region) for b in lower]
    if z is edge:
        # By Abel's theorem.
        value, infinite = limit(closed, Approach(name, edge, 1), region)
        require(not infinite)
    else:
        value = substitute(closed, {name: z})
        conditions += [
            goal_of(room, POSITIVE, region) for room in (z * side, edge and edge - z) if room
        ]
    premise = goal_of(replace(goal.term, series, value), goal.signs, region)
    wording = "{} is {}, which solves the same differential equation from the same start"
    return Reduction((premise,), wording, (series, value), tuple(conditions))


@rule
def by_mean_value(goal: Goal, first: Term, second: Term) -> Reduction:
    """f(u) is f(v) + (u - v) f'(t) for some t between u and v."""
    require({first, second} <= set(subterms(goal.term)) and entry_of(first).derivative)
    require((first.op, first.data, first.args[:-1]) == (second.op, second.data, second.args[:-1]))
    (u, v), name = (first.args[-1], second.args[-1]), fresh("t", goal.region.names)
    point = v + var(name) * (u - v)
    closed = goal.region.with_range(name, Range(ZERO, ONE, False, False))
    conditions = of_function(entry_of(first), (*as_call(first)[1][:-1], point), SMOOTH, closed)
    outer = rebuild(first.op, [*first.args[:-1], var(name)], first.data)
    value = second + (u - v) * derivative(outer, name)
    region = goal.region.with_range(name, Range()).with_fact(
        (u - var(name)) * (var(name) - v), NONNEGATIVE
    )
    premise = goal_of(replace(goal.term, first, value), goal.signs, region)
    wording = "by the mean value theorem, {} is {} for some {} between the two arguments"
    return Reduction((premise,), wording, (first, value, name), tuple(conditions))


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
