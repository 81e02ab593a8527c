"""Tactics for integrals, and the search for closed forms of integrals, sums and products."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import permutations, product

from flint import fmpq

from mathaudit.kernel.conditions import SMOOTH, regular
from mathaudit.kernel.functions import derivative
from mathaudit.kernel.goals import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
    require,
)
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import ring_of
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import integrals as rules
from mathaudit.kernel.rules.algebra import normalised
from mathaudit.kernel.rules.regions import by_cases
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    powers,
    subterms,
    summands,
    var,
)
from mathaudit.search import series, substitutions
from mathaudit.search.ansatz import antiderivative
from mathaudit.search.branching import branches
from mathaudit.search.classical import matched
from mathaudit.search.moves import Budget, Move, made, move
from mathaudit.search.sampling import is_plausible
from mathaudit.search.solving import zeros


def _binders(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.op in ("integral", "sum")]


def _alike(term: Term) -> list[Term]:
    """The first integral or sum, and the others over its range."""
    binders = _binders(term)
    return [b for b in binders if (b.op, b.args[1:]) == (binders[0].op, binders[0].args[1:])]


def closed_forms(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Moves that replace one integral, sum or product by something equal and simpler."""
    binders = [part for part in subterms(goal.term) if part.op in rules.KINDS]
    # The normal form would turn a product into a sum, and hide a classical one.
    products = [binder for binder in binders if binder.op == "prod" and binder.args[2] is OO]
    if binders and normal(goal.term, goal.region) is not goal.term:
        yield move(normalised, goal, cost=0, final=not products)
        binders = products
    elif len(alike := _alike(goal.term)) > 1:
        yield move(rules.merged, goal, alike, cost=0) if goal.signs == NIL else _compared(goal)
    for binder in binders:
        with suppress(Unsupported):
            budget.spend(400)
            bound = rules.Bound(goal, binder)
            for step in _evaluations(bound):
                fresh = _new_kinds(step)
                # For an identity, nothing is lost by a closed form that is sure to be right.
                closed = goal.signs == NIL and fresh.isdisjoint(("hyper", *rules.KINDS))
                sure = closed and all(map(_is_plain, step.side_conditions))
                yield made(step, int("hyper" in fresh and binder.op == "integral"), sure)
                yield from branches(goal, step.side_conditions)
            if binder.op == "integral" and not bound.body.nesting:
                yield from _at_kinks(bound)


def _new_kinds(step: Step) -> set[str]:
    return {p.op for p in set(subterms(step.premises[0].term)).difference(subterms(step.goal.term))}


def _compared(goal: Goal) -> Move:
    return move(rules.pointwise, goal, _alike(goal.term), False, cost=0)


def _is_plain(goal: Goal) -> bool:
    with suppress(Unsupported):
        return evidently(*goal) or (
            goal.signs == NIL and simplified(goal.term, goal.region) is ZERO
        )
    return False


def _evaluations(bound: rules.Bound) -> Iterator[Step]:
    goal, binder = bound.goal, bound.binder
    if binder.op != "integral":
        yield from series.evaluations(bound)
        return
    if bound.body.nesting:
        body = evaluated(bound.body, bound.inner, is_plausible)
        if not body.nesting:
            yield rules.with_body(goal, binder, normal(body, bound.inner))
        return
    if primitive := antiderivative(bound.body, bound.name, bound.inner):
        yield from with_primitive(bound, primitive, ZERO)
    with suppress(Unsupported):
        if bound.low is ZERO and bound.high in (ONE, OO, PI / 2, PI):
            step = rules.by_formulas(goal, binder, matched(bound))
            series_left = "hyper" in _new_kinds(step)
            # For a constant, a series is no progress unless it can meet another.
            if (
                not series_left
                or goal.term.free
                or any(p.op == "hyper" for p in subterms(goal.term))
            ):
                yield step
            if not series_left and all(map(is_plausible, step.side_conditions)):
                return
    with suppress(Unsupported):
        step = rules.symmetrised(goal, binder)
        simpler = (_complexity(new) < _complexity(bound) for new in substitutions.changed(step))
        if step.premises[0].term is not goal.term and all(simpler):
            yield step
    if not substitutions.is_rational(bound):
        yield from substitutions.rationalising(bound)
    with suppress(Unsupported):
        yield from substitutions.to_standard_range(bound)


def with_primitive(bound: rules.Bound, primitive: Term, rest: Term) -> Iterator[Step]:
    for limits in ((), (-1,), (1,), (-1, 1)):
        with suppress(Unsupported):
            yield rules.by_antiderivative(bound.goal, bound.binder, primitive, limits, rest)


def _complexity(bound: rules.Bound) -> int:
    generators = ring_of(simplified(bound.body, bound.inner)).generators
    return sum(bound.name in generator.free for generator in generators)


def _moving_factors(body: Term, name: str) -> list[tuple[Term, fmpq]]:
    parts = [monomial for monomial, _ in summands(body)]
    return [(b, k) for b, k in powers(parts[0]) if name in b.free] if len(parts) == 1 else []


def by_parts(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Differentiate a factor that becomes simpler so, or integrate a pole at the lower end."""
    for binder in _binders(goal.term) if goal.signs == NIL else ():
        bound = rules.Bound(goal, binder)
        if binder.op != "integral" or bound.body.nesting:
            continue
        name, body = bound.name, simplified(bound.body, bound.inner)
        factors = _moving_factors(body, name)
        kept = [b**k for b, k in factors if b.op in ("log", "atan", "asin", "erfc") and k > 0]
        kept += [body / b**k for b, k in factors if b.op == "var" and k < -1]
        kept += [b**k for b, k in factors if b.op == "var" and k > 0 and bound.body.size < 30]
        for factor in kept[:2]:
            with suppress(Unsupported):
                budget.spend(300)
                if other := antiderivative(body / factor, name, bound.inner):
                    # The product has a limit at an infinite end only if this factor vanishes there.
                    for end, side in ((bound.low, -1), (bound.high, 1)):
                        if end in (OO, -OO) and (far := bound.limit(other, end, side)) not in (
                            OO,
                            -OO,
                        ):
                            other -= far
                    rest = simplified(-other * derivative(factor, name), bound.inner)
                    steps = with_primitive(bound, other * factor, rest)
                    yield from (made(step, 1) for step in steps)


def _at_kinks(bound: rules.Bound) -> Iterator[Move]:
    """Cut where the body has a corner or a singular point, by cases if that may lie outside."""
    goal = bound.goal
    for condition in regular(bound.body, SMOOTH, bound.inner, bound.name):
        for point in zeros(condition.term, bound.name, bound.inner)[:2]:
            rooms = [point - bound.low] * (bound.low is not -OO)
            rooms += [bound.high - point] * (bound.high is not OO)
            if not any(evidently(room, NONPOSITIVE, goal.region) for room in rooms):
                unknown = [r for r in rooms if not evidently(r, NONNEGATIVE, goal.region)]
                if unknown:
                    yield move(by_cases, goal, unknown[0], (NEGATIVE, NIL, POSITIVE))
                else:
                    yield move(rules.cut, goal, bound.binder, point, cost=0)
                return


def pointwise(goal: Goal, budget: Budget) -> Iterator[Move]:
    binders = _binders(goal.term)
    if not binders or goal.signs == NONZERO:
        return
    alike = _alike(goal.term)
    yield from (move(rules.pointwise, goal, alike, spread, cost=0) for spread in (False, True))
    if goal.signs != NIL and len(binders) == 1 and binders[0].op == "integral":
        yield from _estimates(rules.Bound(goal, binders[0]), budget)
    if len(binders) == 2 and all(binder.op == "integral" for binder in binders):
        for old, new in permutations(binders):
            bound = rules.Bound(goal, old)
            for image in substitutions.between_ranges(var(bound.name), old, new):
                for direction in (1, -1):
                    hints = goal, old, image, new.args[1:], direction
                    yield move(rules.by_substitution, *hints, then=(_merged,))


def _estimates(bound: rules.Bound, budget: Budget) -> Iterator[Move]:
    """Freeze one factor, or its ratio to its argument, at an end; the rest has a closed form."""
    body = simplified(bound.body, bound.inner)
    require(bound.goal.term.free and not body.nesting)
    factors = [
        (b, k) for b, k in _moving_factors(body, bound.name) if b.op not in ("var", "sin", "cos")
    ]
    for base, k in factors[:3]:
        shapes = [base**k, *([(base / base.args[0]) ** k] if base.op in ("atan", "asin") else [])]
        for shape, (end, side) in product(shapes, ((bound.low, -1), (bound.high, 1))):
            with suppress(Unsupported):
                budget.spend(100)
                frozen = bound.limit(shape, end, side)
                require(frozen not in (ZERO, OO, -OO))
                step = rules.estimated(bound.goal, bound.binder, body / shape * frozen)
                if all(map(is_plausible, step.side_conditions)):
                    rest = evaluated(step.premises[0].term, bound.region, is_plausible)
                    if not rest.nesting and is_plausible(bound.goal._replace(term=rest)):
                        yield made(step, 0)


def _merged(goal: Goal, budget: Budget) -> Iterator[Move]:
    yield _compared(goal)


def evaluated(term: Term, region: Region, holds: Callable[[Goal], object]) -> Term:
    """The term with closed forms for integrals and sums, where `holds` accepts their conditions."""
    with suppress(Unsupported):
        for _ in range(8):
            step = _accepted(Goal(term, NIL, region), holds) if term.nesting else None
            if step is None:
                break
            term = normal(step.premises[0].term, region)
    return term


def _accepted(goal: Goal, holds: Callable[[Goal], object]) -> Step | None:
    for binder in (part for part in subterms(goal.term) if part.op in rules.KINDS):
        with suppress(Unsupported):
            for step in _evaluations(rules.Bound(goal, binder)):
                if all(map(holds, step.side_conditions)):
                    return step
            for attempt in _at_kinks(rules.Bound(goal, binder)) if binder.op == "integral" else ():
                if (step := attempt.make()).rule == "cut" and all(map(holds, step.side_conditions)):
                    return step
    return None
