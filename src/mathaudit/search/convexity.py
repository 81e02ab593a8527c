"""Tactics for sums of like summands: tangent lines, Jensen's inequality and Hölder's."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from mathaudit.kernel.functions import derivative, log, substitute
from mathaudit.kernel.goals import NONNEGATIVE, Goal, Region
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.rules import certificates
from mathaudit.kernel.rules.algebra import INEQUALITY
from mathaudit.kernel.rules.scaling import generalised
from mathaudit.kernel.terms import (
    ONE,
    ZERO,
    Term,
    Unsupported,
    fresh,
    linear,
    subterms,
    summands,
    var,
)
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import contains
from mathaudit.search.solving import zeros


def _share(term: Term, name: str, names: frozenset[str]) -> Term:
    """The summands in which one of the variables stands without the others."""
    return linear((m, c) for m, c in summands(term) if m.free & names == {name})


def _is_separable(term: Term, names: frozenset[str]) -> bool:
    return all(len(monomial.free & names) < 2 for monomial, _ in summands(term))


def _gap(term: Term, constraint: Term, name: str, names: frozenset[str], point: Term) -> Term:
    """A variable's share of the term, less the multiple of the constraint's that touches it."""
    f, g = (_share(whole, name, names) for whole in (term, constraint))
    gap = f - g * substitute(derivative(f, name) / derivative(g, name), {name: point})
    return gap - substitute(gap, {name: point})


def tangent_lines(goal: Goal, budget: Budget) -> Iterator[Move]:
    """A sum of functions of one variable each, under a constraint of that kind."""
    if goal.signs not in INEQUALITY or goal.term.nesting:
        return
    for fact, _ in goal.region.facts:
        names = fact.free
        if len(names) < 2 or not _is_separable(goal.term, names) or not names <= goal.term.free:
            continue
        if not _is_separable(fact, names):
            left = linear((m, c) for m, c in summands(fact) if c > 0)
            fact = normal(log(left) - log(left - fact), goal.region)
        first = min(names)
        diagonal = substitute(fact, dict.fromkeys(names, var(first)))
        for point in zeros(diagonal, first, Region(goal.region.ranges)):
            if _is_separable(fact, names) and contains(goal.region.range(first), point):
                gaps = [_gap(goal.term, fact, name, names, point) for name in sorted(names)]
                yield move(certificates.by_tangent_lines, goal, point, gaps, cost=0)


def jensen(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Functions of single variables against a function of a mean of them."""
    if goal.signs != NONNEGATIVE or goal.term.nesting:
        return
    inner = [arg for p in subterms(goal.term) if p.op != "add" for arg in p.args if arg.op == "add"]
    for total in list(dict.fromkeys(part for part in inner if len(part.free) > 1))[:3]:
        with suppress(Unsupported):
            total = linear((m, c) for m, c in summands(total) if m.free)
            names = _averaged(goal, total)
            mean = total / simplified(substitute(total, dict.fromkeys(names, ONE)), goal.region)
            point = var(fresh("m", goal.region.names))
            general = [_gap(goal.term, mean, name, names, point) for name in sorted(names)]
            gaps = {substitute(gap, {point.data: mean}): gap for gap in general}
            then = partial(_at_any_point, gaps, point.data, mean)
            yield move(certificates.by_tangent_lines, goal, mean, list(gaps), cost=0, first=(then,))


def _averaged(goal: Goal, total: Term) -> frozenset[str]:
    """The variables of which `total` is a multiple of a mean. Any others are weights."""
    for names in (total.free, *(total.free - {weight} for weight in sorted(total.free))):
        slopes = [derivative(total, name) for name in names]
        if (
            len(names) > 1
            and all(names.isdisjoint(slope.free) for slope in slopes)
            and all(_share(goal.term, name, names) is not ZERO for name in names)
            and substitute(total, dict.fromkeys(names, ZERO)) is ZERO
        ):
            return names
    raise Unsupported("it is no mean")


def _at_any_point(
    gaps: dict[Term, Term], name: str, mean: Term, goal: Goal, budget: Budget
) -> Iterator[Move]:
    if goal.term in gaps:
        extent = interval(mean, goal.region).as_range()
        yield move(generalised, goal, gaps[goal.term], name, mean, extent, cost=0, final=True)
