"""The last tactic for what has no closed form yet: SymPy proposes, and a rule checks.

The guesses of `ansatz` and `solving` go first, since they answer in a hundredth of the time.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from mathaudit.kernel.functions import (
    derivative,
    hyper,
    hyper_parts,
    substitute,
    unchecked,
)
from mathaudit.kernel.goals import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
    require,
)
from mathaudit.kernel.normal import normal
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import calculus, series, special
from mathaudit.kernel.rules.integrals import Bound
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import ZERO, Term, Unsupported, fresh, subterms, var
from mathaudit.kernel.work import METER
from mathaudit.search.ansatz import antiderivative, antidifference
from mathaudit.search.formulas import formula_of
from mathaudit.search.integrals import with_primitive
from mathaudit.search.moves import Budget, Move
from mathaudit.search.sampling import is_plausible, seen_signs
from mathaudit.search.sympy_process import ask

MAX_SIZE = 80
MOST_CALLS = 1_500_000
_TICKS = 1_000_000


def traits_of(region: Region) -> dict[str, list[str]]:
    """What SymPy may assume of each variable."""
    signs = {"positive": POSITIVE, "nonnegative": NONNEGATIVE}
    return {
        name: ["integer"] * extent.integer
        + [t for t in signs if evidently(var(name), signs[t], region)]
        for name, extent in region.ranges
    }


def proposed(question: str, terms: list[Term], region: Region, budget: Budget) -> list[Term]:
    require(not any(term.nesting or term.size > MAX_SIZE for term in terms))
    budget.spend(2000)
    METER.ticks += _TICKS
    formulas = list(map(formula_of, terms))
    return list(map(unchecked, ask(question, formulas, traits_of(region), MOST_CALLS)))


def _first_sound(steps: Callable[[], Iterable[Step]], cost: int) -> Move:
    def make() -> Step:
        for step in steps():
            if all(map(is_plausible, step.needs)):
                return step
        raise Unsupported("SymPy proposes nothing that fits")

    return Move(make, cost)


def _integrals(bound: Bound, budget: Budget) -> Iterator[Step]:
    terms = [normal(bound.body, bound.inner), var(bound.name)]
    for primitive in proposed("antiderivative", terms, bound.inner, budget):
        yield from with_primitive(bound, primitive, ZERO)


def _sums(bound: Bound, budget: Budget) -> Iterator[Step]:
    for primitive in proposed("antidifference", [bound.body, var(bound.name)], bound.inner, budget):
        yield series.telescoped(bound.goal, bound.binder, primitive)


def _series(goal: Goal, part: Term, side: int, budget: Budget) -> Iterator[Step]:
    (upper, lower, _), w = hyper_parts(part), var(fresh("w", goal.region.names))
    order = max([0, *(int((1 - b.data).ceil()) for b in lower if b.op == "num")])
    region = goal.region.with_range(w.data, goal.region.range(w.data).cut(-1, ZERO, True))
    for closed in proposed("closed form", [hyper(upper, lower, side * w)], region, budget):
        require(all(p.op != "hyper" for p in subterms(closed)))
        closed = substitute(closed, {w.data: side * w})
        yield special.by_differential_equation(goal, part, closed, w.data, side, order)


def _minima(goal: Goal, name: str, slope: Term, budget: Budget) -> Iterator[Step]:
    for point in proposed("solutions", [slope, var(name)], goal.region, budget):
        yield from (calculus.anchored(goal, name, point, convex, False) for convex in (True, False))


def closed_forms(goal: Goal, budget: Budget) -> Iterator[Move]:
    if goal.signs == NONZERO or normal(goal.term, goal.region) is not goal.term:
        return
    cost = 2 if goal.signs == NIL else 6
    for part in subterms(goal.term):
        if part.op in ("integral", "sum") and part.nesting == 1:
            bound, summed = Bound(goal, part), part.op == "sum"
            guess = antidifference if summed else antiderivative
            if not guess(bound.body, bound.name, bound.inner):
                yield _first_sound(
                    partial(_sums if summed else _integrals, bound, budget), cost + summed
                )
        elif part.op == "hyper" and not any(parameter.free for parameter in part.args[:-1]):
            seen = seen_signs(part.args[-1], goal.region)
            if seen in (POSITIVE, NEGATIVE):
                side = 1 if seen == POSITIVE else -1
                yield _first_sound(partial(_series, goal, part, side, budget), cost)


def stationary_points(goal: Goal, budget: Budget) -> Iterator[Move]:
    """A least value that is written with Lambert's function lies at a point that is, too."""
    inverses = [part for part in subterms(goal.term) if part.op == "lambertw"]
    if inverses and goal.signs == NONNEGATIVE and not goal.term.nesting:
        for name in sorted(goal.term.free.difference(*(part.free for part in inverses))):
            slope = derivative(goal.term, name)
            if seen_signs(slope, goal.region) & NONZERO == NONZERO:
                yield _first_sound(partial(_minima, goal, name, slope, budget), 2)
