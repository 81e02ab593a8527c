"""Tactics for inequalities that scale: homogenising by a constraint, and cutting cones."""

from collections import defaultdict
from collections.abc import Iterator

from flint import fmpq

from mathaudit.kernel.goals import NONZERO, Goal
from mathaudit.kernel.polynomials import ring_of
from mathaudit.kernel.rules.algebra import INEQUALITY
from mathaudit.kernel.rules.scaling import contraposed, homogenised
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
    if len(goal.region.facts) == 1 and goal.signs in INEQUALITY and two_forms(goal.term):
        ((fact, _),) = goal.region.facts
        if is_algebraic(fact) and fact.free == goal.term.free and not two_forms(fact):
            yield move(contraposed, goal, fact, cost=0)


def cones(goal: Goal, budget: Budget) -> Iterator[Move]:
    count = len(goal.term.free)
    if goal.signs in INEQUALITY and 2 <= count <= MAX_VARIABLES and not goal.region.facts:
        generators = ring_of(goal.term).generators
        if len(generators) == count and all(len(g.free) == 1 for g in generators):
            yield move(by_simplices, goal, 400, budget.spend, cost=0)
