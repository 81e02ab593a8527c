"""What has to be proved for a statement to hold, or to fail at a point."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.tree import BINDERS, Expr, var
from mathaudit.kernel.conditions import DEFINED, regular
from mathaudit.kernel.elementary import Condition
from mathaudit.kernel.functions import call
from mathaudit.kernel.goals import ANY, NIL, RELATIONS, Goal, Range, Region, goal_of, require
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.pieces import between
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.signs import constrained, declared
from mathaudit.kernel.terms import OO, Term, num, subterms

Point = Mapping[str, Term]
_NO_VARIABLES = Region()


class Obligations(NamedTuple):
    """The conditions make the formulas defined; the goals then say what is claimed of them."""

    conditions: list[Condition]
    goals: list[Goal]

    @property
    def all(self) -> list[Goal]:
        return [condition.goal for condition in self.conditions] + self.goals

    def are_met(self, proofs: Iterable[Proof]) -> bool:
        return set(self.all) <= {proof.step.goal for proof in proofs}


def _gap(lowering: Lowering, relation: Relation) -> Term:
    """A term with the sign of left - right, where a side may be infinite."""
    left, right = lowering.extended(relation.left), lowering.extended(relation.right)
    rank = {OO: 1, -OO: -1}
    return (
        num(rank.get(left, 0) - rank.get(right, 0)) if rank.keys() & {left, right} else left - right
    )


def domain(statement: Statement) -> tuple[Region, list[Condition]]:
    """A region that contains the statement's domain, and what makes the ranges defined."""
    region, conditions = Region(), []
    for variable in statement.variables:
        lowering = Lowering(region)
        low, high = lowering.extended(variable.low), lowering.extended(variable.high)
        require(low is not OO and high is not -OO, f"the range of {variable.name} is empty")
        first, last = between(low, high)[:2]
        extent = Range(first, last, variable.low_open, variable.high_open, variable.integer)
        region = declared(region, variable.name, extent)
        conditions += lowering.conditions
    for hypothesis in statement.given:
        lowering = Lowering(region)
        gap = _gap(lowering, hypothesis)
        # A hypothesis holds only where it has a value, so its necessary conditions are facts.
        nodes = [*hypothesis.left.walk(), *hypothesis.right.walk()]
        if any(node.op in BINDERS for node in nodes):
            conditions += lowering.conditions
        else:
            for goal, _, necessary in lowering.conditions:
                if necessary and goal.region.facts == lowering.region.facts:
                    region = constrained(region, goal.term, goal.signs)
        region = constrained(region, gap, RELATIONS[hypothesis.op])
    return region, conditions


def to_hold(statement: Statement) -> Obligations:
    region, conditions = domain(statement)
    lowering = Lowering(region)
    goals = [goal_of(_gap(lowering, link), RELATIONS[link.op], region) for link in statement.links]
    return Obligations(conditions + lowering.conditions, goals)


def _at(point: Point, relations: Iterable[tuple[Relation, int]], where: Region) -> Obligations:
    lowering = Lowering(where, point)
    goals = [goal_of(_gap(lowering, relation), signs, where) for relation, signs in relations]
    return Obligations(lowering.conditions, goals)


def to_belong(statement: Statement, point: Point, where: Region = _NO_VARIABLES) -> Obligations:
    """The point exists, is in every range and meets every hypothesis.

    Its coordinates may vary with the variables of `where`, which must be shown to have a point.
    """
    require(not any(x.free - set(where.names) or OO in subterms(x) for x in point.values()))
    relations, exists = list(statement.given), []
    for variable in statement.variables:
        here: Expr = var(variable.name)
        # Every goal holds of a coordinate that has no value, such as sqrt(1 - pi).
        needed = regular(point[variable.name], DEFINED, where)
        exists += [Condition(goal, here, True) for goal in needed]
        relations.append(Relation("<" if variable.low_open else "<=", variable.low, here))
        relations.append(Relation("<" if variable.high_open else "<=", here, variable.high))
    conditions, goals = _at(point, ((r, RELATIONS[r.op]) for r in relations), where)
    whole = (point[variable.name] for variable in statement.variables if variable.integer)
    return Obligations(
        exists + conditions, goals + [goal_of(n - call("floor", n), NIL, where) for n in whole]
    )


def to_fail(
    statement: Statement, link: Relation, point: Point, where: Region = _NO_VARIABLES
) -> Obligations:
    """At a point of the domain, both sides have values and the relation does not hold."""
    inside = to_belong(statement, point, where)
    conditions, goals = _at(point, [(link, ANY & ~RELATIONS[link.op])], where)
    return Obligations(inside.conditions + conditions, inside.goals + goals)
