"""Tactics for inequalities that scale: homogenising by a constraint, and cutting cones."""

from collections import defaultdict
from collections.abc import Iterator

from flint import fmpq

from mathaudit.kernel.goals import NIL, NONNEGATIVE, NONZERO, Goal
from mathaudit.kernel.polynomials import ring_of
from mathaudit.kernel.rules.algebra import INEQUALITY, in_two_parts
from mathaudit.kernel.rules.scaling import by_ratios, contraposed, homogenised
from mathaudit.kernel.rules.simplices import by_simplices
from mathaudit.kernel.terms import ZERO, Term, summands
from mathaudit.search.algebra import is_algebraic
from mathaudit.search.moves import Budget, Move, move

MAX_VARIABLES = 6


def degree(term: Term) -> fmpq | None:
    """The degree of a term that is homogeneous in all its variables."""
    if not term.free or term.op == "var":
        return fmpq(len(term.free))
    found = [degree(arg) for arg in term.args]
    if None in found:
        return None
    if term.op == "mul":
        return sum(d * k for d, k in zip(found, term.data, strict=True))
    alike = all(d == found[0] for d in found)
    return found[0] if alike and (term.op in ("add", "abs") or not found[0]) else None


def two_forms(term: Term) -> dict[fmpq, Term]:
    """By their degrees, the two homogeneous parts of a term in several variables, if it has two."""
    parts: dict[fmpq | None, Term] = defaultdict(lambda: ZERO)
    for monomial, coefficient in summands(term):
        parts[degree(monomial)] += monomial * coefficient
    return parts if len(parts) == 2 and None not in parts and len(term.free) > 1 else {}


def homogenise(goal: Goal, budget: Budget) -> Iterator[Move]:
    """By a fact that compares two homogeneous terms, such as a + b + c == 1 or a b c >= 1."""
    for fact, signs in goal.region.facts:
        if signs != NONZERO and (parts := two_forms(fact)):
            low, high = sorted(parts)
            cost = int(len(goal.region.facts) > 1) if is_algebraic(goal.term) else 3
            yield move(homogenised, goal, fact, -parts[low], high - low, cost=cost)


def contrapose(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Where the goal is what could be homogenised by, and the one fact is not."""
    if len(goal.region.facts) != 1 or goal.signs not in INEQUALITY:
        return
    ((fact, signs),) = goal.region.facts
    if not is_algebraic(fact) or fact.free != goal.term.free or two_forms(fact):
        return
    if two_forms(goal.term):
        yield move(contraposed, goal, fact, cost=0, then=(homogenise,))
    elif signs == NIL:
        own = dict(summands(goal.term))
        for share in dict.fromkeys(own[m] / c for m, c in summands(fact) if m in own):
            if two_forms(goal.term - fact * share):
                yield move(
                    in_two_parts, goal, fact * share, NONNEGATIVE, cost=0, first=(contrapose,)
                )


def _is_polynomial(goal: Goal) -> bool:
    """In one generator for each variable, and with no equation to be met."""
    terms, count = [goal.term, *dict(goal.region.facts)], len(goal.region.ranges)
    if goal.signs not in INEQUALITY or not 2 <= count <= MAX_VARIABLES or goal.term.nesting:
        return False
    generators = {generator for term in terms for generator in ring_of(term).generators}
    single = len(generators) == count and all(len(g.free) == 1 for g in generators)
    return single and NIL not in dict(goal.region.facts).values()


def cones(goal: Goal, budget: Budget) -> Iterator[Move]:
    if _is_polynomial(goal):
        count = len(goal.region.ranges)
        yield move(by_simplices, goal, 3 ** (count + 1), budget.spend, cost=0)
        if count == 3 and degree(goal.term) and not goal.region.facts:
            # Near a corner the bound may be tight along a curve such as a c == b^2.
            yield move(by_ratios, goal, goal.region.names, cost=0, then=(cones,))
        yield move(by_simplices, goal, 600, budget.spend, cost=2)
        yield move(by_simplices, goal, 4000, budget.spend, cost=5)
