"""Choosing among the laws of the table: transformations, recurrences, definitions and bounds."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from flint import ctx, fmpq, fmpz_mat

from mathaudit.formula.function_entry import Law
from mathaudit.kernel.balls import exact, value
from mathaudit.kernel.entries import entry_of, goals_of, sides, uses_of
from mathaudit.kernel.functions import template
from mathaudit.kernel.goals import NIL, Goal, require
from mathaudit.kernel.normal import normal
from mathaudit.kernel.polynomials import as_polynomial, rational
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules.special import by_law, by_mean_value
from mathaudit.kernel.terms import PI, ZERO, Term, Unsupported, linear, subterms, summands
from mathaudit.search.algebra import factorise, normal_form
from mathaudit.search.branching import branches
from mathaudit.search.moves import Budget, Move, made, move
from mathaudit.search.sampling import is_plausible

# Of these, only the values at constants are looked up: calculus settles the rest.
_KINDS = {"log": "log", "atan": "angle", "asin": "angle"}
MAX_RELATED = 8
_BITS = 256


def _special(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.op not in _KINDS and entry_of(part).laws]


def _weight(term: Term) -> int:
    return sum(10 if part.op == "hyper" else 1 for part in _special(term))


def laws(goal: Goal, budget: Budget) -> Iterator[Move]:
    """A law is as promising as it leaves fewer special functions behind."""
    parts = _special(goal.term)
    if not parts or normal(goal.term, goal.region) is not goal.term:
        return
    found = []
    for part in parts[:MAX_RELATED]:
        for step in _steps(goal, part, budget):
            with suppress(Unsupported):
                cost = _cost(goal, normal(step.premises[0].term, goal.region), part)
                if cost is not None and all(map(is_plausible, step.needs)):
                    found.append(made(step, cost))
    yield from sorted(found, key=lambda option: option.cost)
    for part in parts[:MAX_RELATED]:
        for law, values in uses_of(part):
            if not law.name or (part.op == "hyper" and goal.signs == NIL):
                with suppress(Unsupported):
                    if cases := list(branches(goal, goals_of(law.when, values, goal.region))):
                        yield cases[0]._replace(cost=1)
                        return


def _cost(goal: Goal, after: Term, part: Term) -> int | None:
    change = _weight(after) - _weight(goal.term)
    if after is goal.term or change > 0:
        return None
    if after.nesting > goal.term.nesting:
        return 4 if part.op == "zeta" else None
    if change < 0 or part.op == "lambertw":
        return int(bool(after.nesting))
    if part.op in ("psi", "gamma"):
        return 2 if goal.signs == NIL else None
    if part.op == "hyper" and _weight(goal.term) < 20:
        return None
    return 2 if any(parameter.free for parameter in part.args[:-1]) else 1


def _fixed(law: Law) -> list[str]:
    return [condition for condition in law.when if "y" not in condition]


def _steps(goal: Goal, part: Term, budget: Budget) -> Iterator[Step]:
    for number, (law, values) in enumerate(uses_of(part)):
        if law.name:
            with suppress(Unsupported):
                require(goal.signs != NIL or sides(law.statement)[1] == NIL)
                require(all(map(is_plausible, goals_of(_fixed(law), values, goal.region))))
                budget.spend(5 + goal.term.size // 4)
                free = "y" in template(sides(law.statement)[2]).free
                yield by_law(goal, part, number, _needed(goal.term, part) if free else ZERO)


def _needed(term: Term, part: Term) -> Term:
    """The value of a part at which a term that is linear in it vanishes."""
    row = as_polynomial(term, part)
    if len(row) != 2:
        raise Unsupported("the term is not linear in the function")
    return rational(-row[0] / row[1])


def mean_values(goal: Goal, budget: Budget) -> Iterator[Move]:
    """For a difference of two values of one function, under an absolute value."""
    for inner in (part.args[0] for part in subterms(goal.term) if part.op == "abs"):
        for (first, a), (second, b) in combinations(summands(inner), 2):
            if (
                a == -b
                and first.op == second.op
                and entry_of(first).derivative
                and goal.signs != NIL
            ):
                first, second = sorted((first, second), key=lambda part: -part.size)
                yield move(
                    by_mean_value, goal, first, second, cost=0, first=(normal_form, factorise)
                )
                return


def _factored(goal: Goal, budget: Budget) -> Iterator[Move]:
    """The distance is a common factor, which cases on the absolute values would hide."""
    yield from (step._replace(first=(factorise,)) for step in normal_form(goal, budget))
    yield from factorise(goal, budget)


def constant_relations(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Write one logarithm or angle of a constant in the others, where they are dependent."""
    if not goal.signs & NIL or goal.term.nesting:
        return
    for kind in ("log", "angle"):
        parts = [p for p in subterms(goal.term) if _KINDS.get(p.op) == kind and not p.free]
        if any(part.args[0].op != "num" for part in parts) and len(parts) <= MAX_RELATED:
            budget.spend(50)
            weights = _relation(parts + [PI] * (kind == "angle"))
            if used := [part for part in parts if weights.get(part)]:
                part = min(used, key=lambda p: (abs(weights[p]), -p.size))
                others = linear(
                    (p, -w / weights[part]) for p, w in weights.items() if p is not part
                )
                yield move(by_law, goal, part, 0, others, cost=0)


def _relation(constants: list[Term]) -> dict[Term, fmpq]:
    """Small integers with which the constants seem to add up to zero, by lattice reduction."""
    with ctx.workprec(2 * _BITS):
        balls = list(map(value, constants))
        if not all(abs(ball) < 2**30 for ball in balls):
            return {}
        scaled = [(exact(ball) * 2**_BITS).round() for ball in balls]
    rows = [[int(i == j) for j in range(len(scaled))] + [x] for i, x in enumerate(scaled)]
    *weights, error = fmpz_mat(rows).lll().tolist()[0]
    small = max(map(abs, [*weights, error])) < 1000
    return dict(zip(constants, map(fmpq, weights), strict=True)) if small else {}
