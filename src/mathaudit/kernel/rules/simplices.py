"""Successive difference substitution, after Yang Lu: cut a cone until no coefficient is negative.

On the part of the orthant where y is the least variable, write each other x as x + y. The corners
of the parts are rational points, the diagonal first. So a bound that is attained at such a point
can be settled, which no enclosure could do.
"""

from collections import deque
from collections.abc import Callable
from math import comb, lcm
from operator import mul
from typing import NamedTuple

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
_SIMPLE_ROUNDS = 3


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
    """With whole coefficients and no common power, and made homogeneous by one more variable."""
    polynomial = polynomial / polynomial.term_content() if polynomial else polynomial
    degree, scale = polynomial.total_degree(), lcm(*(int(c.q) for c in polynomial.coeffs()))
    context = fmpz_mpoly_ctx.get(("g", polynomial.context().nvars() + 1), "lex")
    return context.from_dict({(*m, degree - sum(m)): (c * scale).p for m, c in polynomial.terms()})


class _Cone(NamedTuple):
    """The form on it, the lengths of its edges, and the variables that this round has to order."""

    form: fmpz_mpoly
    lengths: list[int]
    unordered: list[int]
    rounds: int


def _cones(whole: fmpz_mpoly, most: int, spend: Callable[[int], None]) -> int:
    """How many cones show that a form is not negative on the orthant."""
    variables, degree = whole.context().gens(), max(int(whole.total_degree()), 0)
    used = sum(k > 0 for k in whole.degrees())
    require(comb(degree + used, degree) * used <= MAX_COEFFICIENTS * (degree + used))
    pending, seen, cones = deque([_Cone(whole, [1] * len(variables), [], 0)]), set(), 0
    while pending:
        form, lengths, unordered, rounds = pending.popleft()
        coefficients = form.coeffs()
        METER.ticks += 40 + len(form) * (3 + degree // 3)
        spend(1 + len(form) // 40)
        if min(coefficients, default=0) >= 0:
            cones += 1
            continue
        # Symmetry makes many cones alike.
        if (key := (tuple(form.terms()), *unordered)) in seen:
            continue
        seen.add(key)
        negative = [monomial for monomial, coefficient in key[0] if coefficient < 0]
        require(all(max(monomial) < degree for monomial in negative), "negative at a corner")
        if len(unordered) < 2:
            unordered = [i for i in range(len(variables)) if any(m[i] for m in negative)]
            rounds += 1
            if rounds > _SIMPLE_ROUNDS:
                # With edges of one length the cuts go through the centre, and all cones shrink.
                scales = [lcm(*lengths) // length for length in lengths]
                form, lengths = form.compose(*map(mul, variables, scales)), [1] * len(lengths)
        require(len(seen) <= most and rounds <= MAX_ROUNDS)
        for least in unordered:
            others = [i for i in unordered if i != least]
            images = (x + variables[least] if i in others else x for i, x in enumerate(variables))
            longer = [
                n + (i == least) * sum(lengths[j] for j in others) for i, n in enumerate(lengths)
            ]
            pending.append(_Cone(form.compose(*images), longer, others, rounds))
    return cones
