"""Tactics that differentiate."""

from collections.abc import Iterator
from contextlib import suppress

from mathaudit.kernel.functions import derivative
from mathaudit.kernel.goals import NEGATIVE, NIL, NONZERO, POSITIVE, Goal, Region
from mathaudit.kernel.polynomials import as_polynomial, ring_of
from mathaudit.kernel.rules import algebra, calculus, regions
from mathaudit.kernel.terms import Term, Unsupported, powers, subterms, summands
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import axis, seen_signs
from mathaudit.search.solving import zeros

# Differentiation turns these into simpler functions, once nothing multiplies them.
_FADING = ("log", "atan", "asin", "erfc", "psi")


def _is_algebraic_in(term: Term, name: str) -> bool:
    return all(part.op in ("add", "mul", "var") for part in subterms(term) if name in part.free)


def _inner(goal: Goal, name: str) -> Region:
    return goal.region.freeing(name).with_range(name, goal.region.range(name).interior())


def _slopes(goal: Goal) -> list[tuple[str, Term]]:
    """The variables whose derivative has the fewest transcendental parts come first."""

    def weight(pair: tuple[str, Term]) -> tuple[int, int]:
        return sum(bool(p.free) and p.op in _FADING for p in subterms(pair[1])), pair[1].size

    found = []
    for name in goal.region.names:
        with suppress(Unsupported):
            found += [(name, derivative(goal.term, name))] if name in goal.term.free else []
    return sorted(found, key=weight)


def derivatives(goal: Goal, budget: Budget) -> Iterator[Move]:
    if goal.signs == NONZERO or goal.term.nesting:
        return
    for name, slope in _slopes(goal):
        budget.spend(20 + 2 * slope.size)
        if goal.signs == NIL:
            yield from _constant_in(goal, name)
        else:
            with suppress(Unsupported):
                yield from _least_in(goal, name, slope)


def _constant_in(goal: Goal, name: str) -> Iterator[Move]:
    if not _is_algebraic_in(goal.term, name):
        for point in axis(goal.region.range(name).interior(), False)[:2]:
            yield move(calculus.anchored, goal, name, point, False, False)
        yield from (move(calculus.monotone, goal, name, side, False) for side in (-1, 1))


def _least_in(goal: Goal, name: str, slope: Term) -> Iterator[Move]:
    inner = _inner(goal, name)
    strictness = (False, True) if goal.signs == POSITIVE else (False,)
    seen = seen_signs(slope, inner) & NONZERO
    bend = seen_signs(derivative(slope, name), inner) & NONZERO
    if seen != NONZERO:
        side = 1 if seen == NEGATIVE else -1
        yield from (move(calculus.monotone, goal, name, side, strict) for strict in strictness)
    elif bend != NEGATIVE:
        for point in zeros(slope, name, inner)[:3]:
            for convex in (False, True)[: 1 + (bend == POSITIVE)]:
                yield from (
                    move(calculus.anchored, goal, name, point, convex, s) for s in strictness
                )
            if not point.free:
                yield move(regions.split, goal, name, [point], False)
    if not bend & POSITIVE:
        yield from (move(calculus.concave, goal, name, strict) for strict in strictness)


def isolation(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Divide by the coefficient of a logarithm, so that one derivative removes it."""
    if goal.signs == NONZERO or goal.term.nesting:
        return
    tried = set()
    for generator in ring_of(goal.term).generators:
        if generator.op in _FADING and generator.free:
            with suppress(Unsupported):
                leading = as_polynomial(goal.term, generator)[-1]
                if leading.free & generator.free and leading not in tried:
                    tried.add(leading)
                    yield from _dividing(goal, leading)


def _dividing(goal: Goal, leading: Term) -> Iterator[Move]:
    seen = seen_signs(leading, goal.region) & NONZERO
    if seen in (POSITIVE, NEGATIVE):
        divisor = leading if seen == POSITIVE else -leading
        yield move(algebra.scaled, goal, divisor, cost=0, then=(derivatives,))
    elif len(leading.free) == 1:
        (name,) = leading.free
        for point in zeros(leading, name, goal.region)[:1]:
            yield move(regions.split, goal, name, [point], True)


def crossings(goal: Goal, budget: Budget) -> Iterator[Move]:
    """In a product of factors that change sign, replace one by the distance to its root."""
    (monomial, _), *others = summands(goal.term)
    if others or monomial.op != "mul":
        return
    for factor, _ in powers(monomial):
        for name in sorted(factor.free):
            with suppress(Unsupported):
                slope, inner = derivative(factor, name), _inner(goal, name)
                seen = seen_signs(slope, inner) & NONZERO
                if slope.free and seen in (POSITIVE, NEGATIVE):
                    for root in zeros(factor, name, inner)[:1]:
                        direction = 1 if seen == POSITIVE else -1
                        yield move(calculus.crossing, goal, factor, name, root, direction)
