"""From a goal on all values of some variables to a few conditions on the unknowns in it.

They are a guide for the search, and no more: the goal itself is proved afterwards.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from math import prod
from random import Random

from flint import fmpq

from mathaudit.kernel.functions import derivative, substitute
from mathaudit.kernel.goals import ANY, NIL, NONNEGATIVE, Goal, Range
from mathaudit.kernel.polynomials import rational
from mathaudit.kernel.terms import ZERO, Term, Unsupported, num, subterms
from mathaudit.search.sampling import axis, contains
from mathaudit.search.satisfying import Clause

_MOST_POINTS = 36
_FAR_AND_NEAR = [num(sign * fmpq(10) ** k) for k in (4, -3) for sign in (1, -1)]


def clauses(
    goal: Goal,
    unknowns: Collection[str],
    places: Sequence[tuple[Term, ...]],
    listed: Mapping[str, Sequence[Term]],
) -> Iterator[Clause]:
    """`places` are the arguments of functions; `listed` has all the values of some variables."""
    extents = {name: extent for name, extent in goal.region.ranges if name not in unknowns}
    axes = {name: listed.get(name) or _axis(extent) for name, extent in extents.items()}
    unless = [(fact, ANY & ~signs) for fact, signs in goal.region.facts]
    for point in _points(axes):
        with suppress(Unsupported):
            literals = [(goal.term, goal.signs), *unless]
            yield tuple((substitute(term, point), signs) for term, signs in literals)
    for slope in _vanishing_slopes(goal, extents.keys() - listed.keys(), places):
        for point in _points({name: axes[name][:3] for name in axes if name in slope.free}):
            with suppress(Unsupported):
                yield ((substitute(slope, point), NIL),)


def _axis(extent: Range) -> list[Term]:
    return [*axis(extent, False)[:5], *(x for x in _FAR_AND_NEAR if contains(extent, x))]


def _points(axes: Mapping[str, Sequence[Term]]) -> Iterator[dict[str, Term]]:
    if prod(map(len, axes.values())) <= _MOST_POINTS:
        yield from (dict(zip(axes, row, strict=True)) for row in product(*axes.values()))
        return
    usual, random = {name: values[0] for name, values in axes.items()}, Random(0)
    yield from (usual | {name: x} for name, values in axes.items() for x in values)
    for _ in range(_MOST_POINTS // 2):
        yield {name: random.choice(values) for name, values in axes.items()}


def _vanishing_slopes(
    goal: Goal, generics: Collection[str], places: Sequence[tuple[Term, ...]]
) -> Iterator[Term]:
    """Where a smooth bound is attained its slope is zero: f(y) >= f(x) + g(x)*(y - x) needs g = f'.

    No number of sample points would bring the search to such an equation.
    """
    rough = (p.op in ("abs", "sign", "floor") or _has_root(p) for p in subterms(goal.term))
    if goal.signs != NONNEGATIVE or not generics or any(rough):
        return
    free = [place for place in places if all(x.op == "var" and x.data in generics for x in place)]
    for moving, fixed in product(free, places):
        if moving != fixed and len(moving) == len(fixed):
            there = {x.data: y for x, y in zip(moving, fixed, strict=True)}
            with suppress(Unsupported):
                if there.keys() & goal.term.free and rational(substitute(goal.term, there)) is ZERO:
                    yield from (substitute(derivative(goal.term, name), there) for name in there)


def _has_root(term: Term) -> bool:
    return term.op == "mul" and any(exponent.q != 1 for exponent in term.data)
