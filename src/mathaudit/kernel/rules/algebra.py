"""Rules that rewrite a term or take it apart."""

from collections.abc import Mapping

from flint import arb, ctx, fmpq_poly

from mathaudit.kernel.balls import signs_of, value
from mathaudit.kernel.conditions import defined_with
from mathaudit.kernel.functions import log, replace
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    goal_of,
    raised,
    require,
    times,
    within,
)
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import as_polynomial, factors, ring_of
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.quadrature import enclosure
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    exp,
    fresh,
    mul,
    powers,
    product,
    subterms,
    summands,
    var,
)

INEQUALITY = (NONNEGATIVE, POSITIVE)


@rule
def evident(goal: Goal) -> Reduction:
    require(evidently(*goal))
    if not goal.term.free:
        return Reduction((), "by exact arithmetic" if goal.term.op == "num" else "by enclosure")
    return Reduction((), "the ranges and hypotheses give each part its sign")


@rule
def enclosed(goal: Goal, bits: int) -> Reduction:
    require(not goal.term.free)
    with ctx.workprec(bits):
        ball = enclosure(goal.term)
    require(within(signs_of(ball), goal.signs))
    return Reduction((), "by the enclosure {}", (ball,))


@rule
def vanishing(goal: Goal) -> Reduction:
    require(goal.signs & NIL and simplified(goal.term, goal.region) is ZERO)
    return Reduction((), "the two sides simplify to the same")


@rule
def normalised(goal: Goal) -> Reduction:
    return Reduction((goal_of(normal(goal.term, goal.region), goal.signs, goal.region),), "")


@rule
def strengthened(goal: Goal, signs: int) -> Reduction:
    require(within(signs, goal.signs))
    return Reduction((goal_of(goal.term, signs, goal.region),), "")


@rule
def both_ways(goal: Goal) -> Reduction:
    require(goal.signs & NIL)
    sides = (goal_of(goal.term * side, NONNEGATIVE, goal.region) for side in (1, -1))
    return Reduction(tuple(sides), "each side is at most the other")


@rule
def either_branch(goal: Goal, part: Term) -> Reduction:
    require(part.op == "abs" and part in subterms(goal.term))
    terms = (replace(goal.term, part, part.args[0] * side) for side in (1, -1))
    premises = tuple(goal_of(term, goal.signs, goal.region) for term in terms)
    return Reduction(premises, "with either sign in the place of {}", (part,))


@rule
def factored(goal: Goal, chosen: Mapping[Term, int], rest_signs: int) -> Reduction:
    """The factors in `chosen` have the signs given, and the product of the others `rest_signs`."""
    coefficient, found = factors(goal.term)
    signs = POSITIVE if coefficient > 0 else NEGATIVE if coefficient < 0 else NIL
    claims, others = [], []
    for factor, k in found:
        if factor in chosen:
            signs = times(signs, raised(chosen[factor], k))
            claims.append((factor, chosen[factor]))
        else:
            # A denominator has the sign of its reciprocal, and is not zero.
            others.append(factor ** abs(k))
    claims.append((mul(others), rest_signs))
    require(within(times(signs, rest_signs), goal.signs))
    premises = tuple(goal_of(term, s, goal.region) for term, s in claims if s != ANY)
    return Reduction(premises, "it factors as {}", (coefficient * product(found),))


@rule
def in_two_parts(goal: Goal, part: Term, part_signs: int) -> Reduction:
    require(goal.signs in INEQUALITY and part_signs in INEQUALITY)
    rest_signs = NONNEGATIVE if part_signs == POSITIVE else goal.signs
    rest = goal_of(goal.term - part, rest_signs, goal.region)
    premises = goal_of(part, part_signs, goal.region), rest
    return Reduction(premises, "as a sum of two parts", (), tuple(defined_with(part, goal)))


@rule
def scaled(goal: Goal, divisor: Term) -> Reduction:
    conditions = goal_of(divisor, POSITIVE, goal.region), *defined_with(divisor, goal)
    quotient = simplified(goal.term / divisor, goal.region)
    premise = goal_of(quotient, goal.signs, goal.region)
    return Reduction((premise,), "divide by {}", (divisor,), conditions)


@rule
def quadratic(goal: Goal, generator: Term) -> Reduction:
    """a z^2 + b z + c >= 0 when a >= 0, c >= 0, and 4ac >= b^2 or b z >= 0; z is a power."""
    row, region = as_polynomial(goal.term, generator), goal.region
    half = len(row) // 2
    require(goal.signs in INEQUALITY and len(row) % 2 and half)
    require(all(coefficient is ZERO for k, coefficient in enumerate(row) if k % half))
    c, b, a = row[::half]
    premises, z = [goal_of(a, NONNEGATIVE, region)], generator**half
    one_sided = evidently(z, NONNEGATIVE, region) and not evidently(b, NONPOSITIVE, region)
    # With a > 0, the discriminant gives the sign of c.
    if one_sided or not evidently(a, POSITIVE, region):
        premises.append(goal_of(c, goal.signs, region))
    where = region.with_fact(b, NEGATIVE) if one_sided else region
    premises.append(goal_of(4 * a * c - b**2, goal.signs, where))
    return Reduction(tuple(premises), "as a quadratic in {}, by its discriminant", (z,))


@rule
def compared_powers(goal: Goal, left: Term, exponent: int) -> Reduction:
    """left - right >= 0 follows from left >= 0 and left^k >= right^k."""
    right, region = left - goal.term, goal.region
    require(exponent > 0 and goal.signs != NONZERO)
    conditions = [goal_of(left, NONNEGATIVE, region), *defined_with(left, goal)]
    if goal.signs == NIL:
        conditions.append(goal_of(right, NONNEGATIVE, region))
    premise = goal_of(left**exponent - right**exponent, goal.signs, region)
    return Reduction((premise,), "raise both sides to the power {}", (exponent,), tuple(conditions))


@rule
def compared_logarithms(goal: Goal, left: Term) -> Reduction:
    """Where the right side is not positive an inequality is plain, and the premise is silent."""
    right, region = left - goal.term, goal.region
    conditions = [goal_of(left, POSITIVE, region), *defined_with(left, goal)]
    if goal.signs == NIL:
        conditions.append(goal_of(right, POSITIVE, region))
    premise = goal_of(log(left) - log(right), goal.signs, region)
    return Reduction((premise,), "take logarithms of both sides", (), tuple(conditions))


@rule
def through_increasing(goal: Goal, factor: Term, left: Term, function: str) -> Reduction:
    """A factor left - right has the sign of f(left) - f(right), for f = log, exp or the square."""
    (monomial, coefficient), *others = summands(goal.term)
    require(factor is goal.term or (not others and (factor, 1) in list(powers(monomial))))
    sides = left, left - factor
    f = {"log": log, "exp": exp, "square": lambda side: side**2}[function]
    conditions = [goal_of(side, POSITIVE, goal.region) for side in sides if function != "exp"]
    rest = ONE if factor is goal.term else monomial / factor * coefficient
    premise = goal_of(rest * (f(sides[0]) - f(sides[1])), goal.signs, goal.region)
    wording = f"apply {'the square' if function == 'square' else function} to both sides of {{}}"
    return Reduction((premise,), wording, (factor,), (*conditions, *defined_with(left, goal)))


@rule
def abstracted(goal: Goal, part: Term) -> Reduction:
    """What holds for every value in the interval of a subterm holds for the subterm."""
    require(part in subterms(goal.term))
    name = fresh("z", goal.region.names)
    region = goal.region.with_range(name, interval(part, goal.region).as_range())
    facts = tuple((replace(fact, part, var(name)), signs) for fact, signs in region.facts)
    premise = goal_of(replace(goal.term, part, var(name)), goal.signs, region._replace(facts=facts))
    return Reduction((premise,), "write {} for {}", (name, part))


@rule
def rootless(goal: Goal) -> Reduction:
    """A polynomial in one quantity with no root in its interval has the sign of any value."""
    ring = ring_of(goal.term)
    require(len(ring.generators) == 1 and ring.denominator.is_one() and goal.signs != NIL)
    degrees = {int(k): c for (k,), c in ring.numerator.terms()}
    polynomial = fmpq_poly([degrees.get(k, 0) for k in range(max(degrees, default=0) + 1)])
    require(polynomial.degree() > 0)
    extent = interval(ring.generators[0], goal.region).as_range()
    with ctx.workprec(256):
        low, high = (value(end) if end else None for end in extent[:2])
        for root, _ in polynomial.complex_roots():
            outside = (low is not None and root.real < low) or (
                high is not None and root.real > high
            )
            require(outside or abs(root.imag) > 0)
    inner = extent.low or extent.high or ZERO
    require(within(signs_of(arb(polynomial(inner.data))), goal.signs))
    return Reduction((), "a polynomial with no root in the range, by exact root isolation")
