"""Successive difference substitution, after Yang Lu: cut a cone until no coefficient is negative.

On the part of the orthant where y is the least variable, write each other x as x + y. The corners
of the parts are rational points, the diagonal first. So a bound that is attained at such a point
can be settled, which no enclosure could do.
"""

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from math import comb, lcm
from typing import NamedTuple

from flint import fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx

from mathaudit.kernel.goals import ANY, NEGATIVE, NIL, NONZERO, POSITIVE, Goal, require, times
from mathaudit.kernel.intervals import Interval, interval
from mathaudit.kernel.polynomials import Ring, ring_of
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.signs import Faces, coefficient_signs, on_half_lines, polynomial_signs
from mathaudit.kernel.terms import Unsupported
from mathaudit.kernel.work import METER

MAX_COEFFICIENTS = 30_000
MAX_ROUNDS = 10
_SIMPLE_ROUNDS = 3


@rule
def by_simplices(goal: Goal, most: int, spend: Callable[[int], None]) -> Reduction:
    """On each cone the goal holds or a fact fails. Generators are taken as independent."""
    facts = [(fact, ANY & ~signs) for fact, signs in goal.region.facts]
    ring = Ring(goal.term, *dict(facts)) if facts else ring_of(goal.term)
    extents = [interval(generator, goal.region) for generator in ring.generators]
    forms = [_to_show(*ring.quotient(goal.term), goal.signs, extents)]
    for fact, signs in facts:
        with suppress(Unsupported):
            forms.append(_to_show(*ring.quotient(fact), signs, extents))
    wording = "in each of {} cases, written in the gaps between the variables, no term is negative"
    return Reduction((), wording, (_cones(forms, most, spend),))


def _to_show(
    top: fmpq_mpoly, bottom: fmpq_mpoly, signs: int, extents: list[Interval]
) -> fmpz_mpoly:
    """A form such that, wherever it is not negative, the quotient has one of the signs."""
    below = polynomial_signs(bottom, extents) & NONZERO
    require(below in (POSITIVE, NEGATIVE) and signs & NONZERO in (POSITIVE, NEGATIVE))
    signs = times(below, signs)
    polynomial, faces = on_half_lines(top if signs & POSITIVE else -top, extents)
    if not signs & NIL:
        # It is enough to exceed a sliver of something that is plainly positive.
        polynomial -= _plainly_positive(polynomial, faces) / 2**30
    return _form(polynomial)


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
    """The forms on it, the lengths of its edges, and the variables that this round has to order."""

    forms: list[fmpz_mpoly]
    lengths: list[int]
    unordered: list[int]
    rounds: int

    def composed(self, images: list[fmpz_mpoly]) -> list[fmpz_mpoly]:
        return [form.compose(*images) for form in self.forms]


def _cones(whole: list[fmpz_mpoly], most: int, spend: Callable[[int], None]) -> int:
    """How many cones show that one form or another is not negative at each point of the orthant."""
    variables = whole[0].context().gens()
    degree = max(max(int(form.total_degree()) for form in whole), 0)
    used = sum(any(form.degrees()[i] > 0 for form in whole) for i in range(len(variables)))
    require(comb(degree + used, degree) * used <= MAX_COEFFICIENTS * (degree + used))
    pending, seen, cones = deque([_Cone(whole, [1] * len(variables), [], 0)]), set(), 0
    while pending:
        cone = pending.popleft()
        size = sum(map(len, cone.forms))
        METER.ticks += 40 + size * (3 + degree // 3)
        spend(1 + size // 40)
        if any(min(form.coeffs(), default=0) >= 0 for form in cone.forms):
            cones += 1
            continue
        terms = tuple(tuple(form.terms()) for form in cone.forms)
        # Symmetry makes many cones alike.
        if (terms, *cone.unordered) in seen:
            continue
        seen.add((terms, *cone.unordered))
        supports = [{tuple(map(bool, m)) for m, c in row if c < 0} for row in terms]
        require(all(sum(s) > 1 for s in set.intersection(*supports)), "negative at a corner")
        if len(cone.unordered) < 2:
            cone = _next_round(cone, set().union(*supports))
        require(len(seen) <= most and cone.rounds <= MAX_ROUNDS and len(cone.unordered) > 1)
        for least in cone.unordered:
            others, lengths = [i for i in cone.unordered if i != least], list(cone.lengths)
            lengths[least] = sum(lengths[i] for i in cone.unordered)
            images = [x + variables[least] if i in others else x for i, x in enumerate(variables)]
            pending.append(_Cone(cone.composed(images), lengths, others, cone.rounds))
    return cones


def _next_round(cone: _Cone, negative: set[tuple[bool, ...]]) -> _Cone:
    """It orders the variables that are in some negative term."""
    unordered = [i for i, column in enumerate(zip(*negative, strict=True)) if any(column)]
    cone = cone._replace(unordered=unordered, rounds=cone.rounds + 1)
    if cone.rounds <= _SIMPLE_ROUNDS:
        return cone
    # With edges of one length the cuts go through the centre, and all cones shrink.
    variables, common = cone.forms[0].context().gens(), lcm(*cone.lengths)
    images = [x * (common // length) for x, length in zip(variables, cone.lengths, strict=True)]
    return cone._replace(forms=cone.composed(images), lengths=[1] * len(images))
