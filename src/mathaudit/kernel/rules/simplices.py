"""Successive difference substitution, after Yang Lu: cut a cone until no coefficient is negative.

On the part of the orthant where y is the least variable, write each other x as x + y. The corners
of the parts are rational points, the diagonal first. So a bound that is attained at such a point
can be settled, which no enclosure could do.
"""

from collections import deque
from collections.abc import Callable
from math import comb, lcm

from flint import fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx

from mathaudit.kernel.goals import NEGATIVE, NIL, POSITIVE, Goal, require
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.polynomials import ring_of
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.algebra import INEQUALITY
from mathaudit.kernel.signs import Faces, coefficient_signs, on_half_lines, polynomial_signs
from mathaudit.kernel.terms import Unsupported
from mathaudit.kernel.work import METER

MAX_COEFFICIENTS = 30_000
MAX_ROUNDS = 10


@rule
def by_simplices(goal: Goal, most: int, spend: Callable[[int], None]) -> Reduction:
    """The generators of the term's ring are taken as independent, each in its interval."""
    ring = ring_of(goal.term)
    extents = [interval(generator, goal.region) for generator in ring.generators]
    below = polynomial_signs(ring.denominator, extents) & ~NIL
    require(goal.signs in INEQUALITY and below in (POSITIVE, NEGATIVE))
    polynomial, faces = on_half_lines(ring.numerator * (1 if below == POSITIVE else -1), extents)
    if goal.signs == POSITIVE:
        # It is enough to exceed a sliver of something that is plainly positive.
        polynomial -= _plainly_positive(polynomial, faces) / 2**30
    cones = _cones(_form(polynomial), most, spend)
    wording = "by difference substitution, no coefficient is negative on any of {} cones"
    return Reduction((), wording, (cones,))


def _plainly_positive(polynomial: fmpq_mpoly, faces: Faces) -> fmpq_mpoly:
    """Some of the positive terms: if they will do, those that vanish at the most ends."""
    degrees = polynomial.degrees()
    rank = {
        m: sum((k > 0) + (k < d) / 2 for k, d in zip(m, degrees, strict=True))
        for m in polynomial.monoms()
    }
    positive = {m: c for m, c in polynomial.terms() if c > 0}
    for least in sorted({rank[m] for m in positive}, reverse=True):
        part = polynomial.context().from_dict(
            {m: c for m, c in positive.items() if rank[m] >= least}
        )
        if coefficient_signs(part, faces) == POSITIVE:
            return part
    raise Unsupported("it may be zero")


def _form(polynomial: fmpq_mpoly) -> fmpz_mpoly:
    """A positive multiple with whole coefficients, made homogeneous by one more variable."""
    degree, scale = polynomial.total_degree(), lcm(*(int(c.q) for c in polynomial.coeffs()))
    context = fmpz_mpoly_ctx.get(("g", polynomial.context().nvars() + 1), "lex")
    return context.from_dict({(*m, degree - sum(m)): (c * scale).p for m, c in polynomial.terms()})


def _cones(whole: fmpz_mpoly, most: int, spend: Callable[[int], None]) -> int:
    """How many cones show that a form is not negative on the orthant."""
    variables, degree = whole.context().gens(), max(int(whole.total_degree()), 0)
    used = sum(k > 0 for k in whole.degrees())
    require(comb(degree + used, degree) * used <= MAX_COEFFICIENTS * (degree + used))
    # With each form, the variables that this round has still to put in order.
    pending: deque[tuple[fmpz_mpoly, list[int], int]] = deque([(whole, [], 0)])
    seen, cones = set(), 0
    while pending:
        form, unordered, rounds = pending.popleft()
        terms = list(form.terms())
        negative = [monomial for monomial, coefficient in terms if coefficient < 0]
        METER.ticks += 40 + len(terms) * (4 + degree // 2)
        spend(1 + len(terms) // 30)
        cones += not negative
        # Symmetry makes many cones alike.
        if not negative or (key := (tuple(terms), *unordered)) in seen:
            continue
        seen.add(key)
        require(all(max(monomial) < degree for monomial in negative), "negative at a corner")
        if len(unordered) < 2:
            unordered = [i for i in range(len(variables)) if any(m[i] for m in negative)]
            rounds += 1
        require(len(seen) <= most and rounds <= MAX_ROUNDS)
        for least in unordered:
            others = [i for i in unordered if i != least]
            images = (x + variables[least] if i in others else x for i, x in enumerate(variables))
            pending.append((form.compose(*images), others, rounds))
    return cones
