"""Tactics that differentiate."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import product

from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    require,
)
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import as_polynomial, ring_of
from mathaudit.kernel.rules import algebra, calculus, regions
from mathaudit.kernel.rules.scaling import generalised
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    fresh,
    powers,
    subterms,
    summands,
    var,
)
from mathaudit.search.algebra import quadratics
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


def double_tangents(goal: Goal, budget: Budget) -> Iterator[Move]:
    """A parabola that touches a function twice, at points that mirror each other."""
    if goal.signs != NONNEGATIVE or goal.term.nesting or len(goal.term.free) < 2:
        return
    for name in sorted(goal.term.free):
        with suppress(Unsupported):
            functions = [p for p in subterms(goal.term) if name in p.free and p.op in _FADING]
            require(len(functions) == 1 and len(as_polynomial(goal.term, var(name))) == 3)
            third = derivative(derivative(derivative(goal.term, name), name), name)
            budget.spend(50 + third.size)
            inner = _inner(goal, name)
            for turn, first in product(
                zeros(third, name, inner)[:1], zeros(goal.term, name, inner)
            ):
                yield move(
                    calculus.touching_twice, goal, name, first, turn, 2 * turn - first, cost=0
                )


def along_a_segment(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Taylor's theorem in several variables: convex on the way from a point where it is flat."""
    if goal.signs != NONNEGATIVE or goal.term.nesting or goal.region.facts:
        return
    t, way = fresh("t", goal.region.names), Range(ZERO, ONE, False, False)
    for base in (_base_point(goal.term, direction) for direction in (1, -1)):
        require(len(base) > 1 and not all(_is_algebraic_in(goal.term, name) for name in base))
        require(simplified(substitute(goal.term, base), goal.region) is ZERO)
        images = {name: start + var(t) * (var(name) - start) for name, start in base.items()}
        general = substitute(goal.term, images)
        if any(part.op == "abs" for part in subterms(general)):
            general = normal(general, goal.region.with_range(t, way))
        yield move(generalised, goal, general, t, ONE, way, cost=0, then=(partial(_flat_at_0, t),))


def _base_point(term: Term, direction: int) -> dict[str, Term]:
    """From the squares and moduli of u or of x - a: 0 for each such u, and a for each such x."""
    base: dict[str, Term] = {}
    for part in subterms(term):
        for step in part.args if part.op == "abs" else [b for b, k in powers(part) if k == 2]:
            names = {
                int(c.p) * direction: m for m, c in summands(step) if m.op == "var" and c.q == 1
            }
            if step.op == "var":
                base[step.data] = ZERO
            elif len(step.args) == 2 and names.keys() == {1, -1}:
                base[names[1].data] = names[-1]
    return base


def _flat_at_0(name: str, goal: Goal, budget: Budget) -> Iterator[Move]:
    yield move(calculus.anchored, goal, name, ZERO, True, False, cost=0, first=(quadratics,))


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
