"""What is known where a goal fails, as polynomials in the generators of one ring."""

from collections.abc import Iterator
from functools import lru_cache
from operator import add
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    mirrored,
    raised,
    times,
)
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.normal import normal
from mathaudit.kernel.polynomials import Ring
from mathaudit.kernel.rules.certificates import Factor
from mathaudit.kernel.rules.regions import range_facts
from mathaudit.kernel.signs import evident_signs
from mathaudit.kernel.terms import ONE, ZERO, Term, linear, product
from mathaudit.search.sampling import seen_signs

# An exponent may be negative if its generator is never zero.
Monomial = tuple[int, ...]
Polynomial = dict[Monomial, fmpq]
# Marks a law such as sqrt(u)^2 == u, which the kernel's arithmetic applies without being told.
LAW = Factor(ZERO, NIL)
_MINUS = Factor(-ONE, NEGATIVE)
_GRID = 10**7


def shifted(monomial: Monomial, by: Monomial) -> Monomial:
    return tuple(map(add, monomial, by, strict=True))


def multiplied(left: Polynomial, right: Polynomial) -> Polynomial:
    total: Polynomial = {}
    for m, a in left.items():
        for n, b in right.items():
            both = shifted(m, n)
            total[both] = total[both] + a * b if both in total else a * b
    return {monomial: c for monomial, c in total.items() if c}


class Constraint(NamedTuple):
    """The product of the `factors`, which is positive, not negative, or zero."""

    polynomial: Polynomial
    signs: int
    factors: tuple[Factor, ...]

    @property
    def degree(self) -> int:
        return max(map(sum, self.polynomial), default=0)

    def times(self, other: Constraint) -> Constraint:
        polynomial = multiplied(self.polynomial, other.polynomial)
        return Constraint(polynomial, times(self.signs, other.signs), self.factors + other.factors)


class System:
    """`denied` is the goal's failure, and `known` the facts, bounds and laws of the generators."""

    def __init__(self, goal: Goal) -> None:
        self._region = region = goal.region
        stated = [(goal.term, ANY & ~goal.signs), *region.facts]
        self._ring = Ring(*(normal(term, region) for term, _ in stated))
        generators = self._ring.generators
        self._signs = [evident_signs(generator, region) for generator in generators]
        self.origin: Monomial = (0,) * len(generators)
        self.one = Constraint({self.origin: fmpq(1)}, POSITIVE, ())
        stated += [bound for generator in generators for bound in self._bounds(generator)]
        self.denied, *self.known = (self._constraint(*pair) for pair in stated)
        self.known += [Constraint(_listed(law), NIL, (LAW,)) for law in self._ring.laws()]
        self.known = [constraint for constraint in self.known if constraint.polynomial]

    def _bounds(self, generator: Term) -> Iterator[tuple[Term, int]]:
        extent = interval(generator, self._region).as_range()
        for side in (-1, 1):
            # Long fractions come from rounding, and would only slow the exact arithmetic.
            if (end := extent.end(side)) and end.data.q > _GRID:
                shorter = fmpq((end.data * side * _GRID).ceil(), side * _GRID)
                extent = extent.cut(side, ONE * shorter, extent.is_open(side))
        yield from (
            b for b in range_facts(extent, generator) if b[0] not in (generator, -generator)
        )
        if generator.op == "abs":
            yield from ((generator + side * generator.args[0], NONNEGATIVE) for side in (-1, 1))

    def _constraint(self, term: Term, signs: int) -> Constraint:
        """Cleared of denominators, whose signs the certificate will have to show."""
        top, bottom = self._ring.quotient(normal(term, self._region))
        if signs == NONZERO:
            top, bottom, factors = top**2, bottom**2, [Factor(term, signs, 2)]
            signs = POSITIVE
        else:
            factors = [Factor(term, signs)]
        unit, below = bottom.factor()
        top /= unit
        for polynomial, multiplicity in below:
            part, k = self._ring.term(polynomial), int(multiplicity)
            found = ANY if signs == NIL else evident_signs(part, self._region)
            if signs != NIL and found & NONZERO == NONZERO:
                found = (seen_signs(part, self._region) & NONZERO) or NONZERO
            if found == NONZERO and k % 2:
                top, k = top * polynomial, k + 1
            factors.append(Factor(part, found, k))
            signs = times(signs, raised(found, k))
        if signs in (NEGATIVE, NONPOSITIVE):
            top, signs, factors = -top, mirrored(signs), [_MINUS, *factors]
        return Constraint(_listed(top), signs, tuple(factors))

    def signs_of(self, monomial: Monomial) -> int:
        """None at all if it may have no value."""
        signs = POSITIVE
        for known, k in zip(self._signs, monomial, strict=True):
            if k < 0 and known & NIL:
                return 0
            if k and known != POSITIVE:
                signs = _with_power(signs, known, k % 2)
        return signs

    def factors(self, monomial: Monomial) -> list[Factor]:
        rows = zip(self._ring.generators, self._signs, monomial, strict=True)
        return [Factor(*row) for row in rows if row[2]]

    def term(self, polynomial: Polynomial) -> Term:
        generators = self._ring.generators
        return linear((product(zip(generators, m, strict=True)), c) for m, c in polynomial.items())


@lru_cache(maxsize=128)
def _with_power(signs: int, base: int, parity: int) -> int:
    return times(signs, raised(base, 2 - parity))


def _listed(polynomial: fmpq_mpoly) -> Polynomial:
    return {tuple(map(int, monomial)): c for monomial, c in polynomial.terms()}


@lru_cache(maxsize=64)
def system_of(goal: Goal) -> System:
    return System(goal)
