"""Classical identities and bounds of special functions."""

from math import prod

from flint import ctx, fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.classical import as_integral
from mathaudit.kernel.functions import call, log, psi, replace
from mathaudit.kernel.goals import NIL, NONNEGATIVE, POSITIVE, Goal, goal_of, require
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.terms import HALF, PI, Term, num, subterms, summands


def _log_gamma_argument(goal: Goal, part: Term) -> Term:
    require(part.op == "psi" and part.data == 0 and part in subterms(goal.term))
    return part.args[0]


@rule
def duplicated(goal: Goal, part: Term) -> Reduction:
    """Legendre's formula, DLMF 5.5.5."""
    z = _log_gamma_argument(goal, part)
    halves = psi(0, z / 2) + psi(0, z / 2 + HALF) + (z - 1) * log(num(2)) - log(PI) / 2
    premise = goal_of(replace(goal.term, part, halves), goal.signs, goal.region)
    return Reduction((premise,), "by the duplication formula for gamma({})", (z,))


@rule
def reflected(goal: Goal, part: Term) -> Reduction:
    """Euler's formula, DLMF 5.5.3."""
    z = _log_gamma_argument(goal, part)
    mirror = log(PI) - log(call("sin", PI * z)) - psi(0, 1 - z)
    premise = goal_of(replace(goal.term, part, mirror), goal.signs, goal.region)
    below_one = goal_of(1 - z, POSITIVE, goal.region)
    return Reduction((premise,), "by the reflection formula for gamma({})", (z,), (below_one,))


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
