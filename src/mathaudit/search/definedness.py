"""Finding the place where a formula has no value."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, product

from flint import ctx

from mathaudit.formula.statement import Statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr
from mathaudit.kernel.balls import value
from mathaudit.kernel.elementary import Condition
from mathaudit.kernel.goals import NEGATIVE, NIL, NONZERO, POSITIVE, Goal, Region
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.polynomials import factors
from mathaudit.kernel.signs import constrained, evident_signs, evidently
from mathaudit.kernel.terms import ZERO, Term, Unsupported, num, var
from mathaudit.search.hunt import Hunt, until_stuck
from mathaudit.search.sampling import (
    BITS,
    Point,
    approximate,
    balls_at,
    points,
    rounded,
    seen_signs,
)
from mathaudit.search.text import goal_text
from mathaudit.search.witnesses import place_text

# An integrand may jump at more points than the prover can list, and still have an integral.
_STEPS = ("sign", "floor", "ceil")
MAX_SPLIT_VARIABLES = 3


def limiting_parts(statement: Statement) -> set[Expr]:
    """The limits, integrals and series of a statement, and all that is in them."""
    nodes = (node for formula in statement.formulas() for node in formula.walk())
    return {part for node in nodes if _is_limiting(node) for part in node.walk()}


def is_endless(node: Expr) -> bool:
    """A series or an infinite product."""
    ends = node.args[2:] if node.op in ("sum", "prod") else ()
    return any((part.op, part.value) == ("const", "oo") for end in ends for part in end.walk())


def _is_limiting(node: Expr) -> bool:
    return is_endless(node) or node.op in ("integrate", "limit")


def for_existence(conditions: list[Condition], parts: set[Expr]) -> list[Condition]:
    return [c for c in conditions if c.source in parts and c.source.op not in _STEPS]


def conditions_by_sign(statement: Statement, region: Region) -> list[Condition]:
    """A series in x^k can be translated once the sign of x is known, so take each sign apart."""
    names, conditions = region.names[:MAX_SPLIT_VARIABLES], []
    options = [
        [s for s in (NEGATIVE, NIL, POSITIVE) if s & evident_signs(var(n), region)] for n in names
    ]
    for signs in product(*options):
        zeros = {name: ZERO for name, sign in zip(names, signs, strict=True) if sign == NIL}
        case = region.substituted(zeros)
        for name, sign in zip(names, signs, strict=True):
            case = case if sign == NIL else constrained(case, var(name), sign)
        if all(evident_signs(fact, Region(case.ranges)) & allowed for fact, allowed in case.facts):
            lowering = Lowering(case, zeros)
            for link in statement.links:
                lowering.extended(link.left)
                lowering.extended(link.right)
            conditions += lowering.conditions
    return conditions


def undefined_place(region: Region, conditions: list[Condition], deep: bool) -> str | None:
    """A few words on the first condition that is seen to fail."""
    for goal, source, necessary in dict.fromkeys(conditions):
        if evidently(*goal):
            continue
        singular = _may_be_harmless(goal, region)
        if singular and (not deep or source.op in _STEPS):
            continue
        hunt = Hunt(goal, goal.region)
        found = until_stuck(chain(hunt.quick(), hunt.deep() if deep else ()))
        word, point = "at", next(found, None)
        if point is None and deep:
            word, point = "near", next(until_stuck(sign_changes(goal)), None)
        if point is not None:
            where = f" {word} {place_text(point)}" if point else ""
            needed = goal_text(Goal(goal.term, goal.signs, Region()))
            formula = to_text(source)[:80]
            if singular:
                return f"an integral is not shown to exist: {formula} is singular{where}"
            if necessary:
                return f"{formula} has no value{where}: it needs {needed}"
            return f"{formula} may be undefined or not smooth{where}, where {needed} fails"
    return None


def _may_be_harmless(goal: Goal, region: Region) -> bool:
    """An integrand may be singular at a point, though not have the wrong sign on a stretch."""
    bound = [extent for name, extent in goal.region.ranges if name not in region.names]
    wrong_sign = seen_signs(goal.term, goal.region) & ~goal.signs & NONZERO
    return bool(bound) and not wrong_sign and not any(extent.integer for extent in bound)


def sign_changes(goal: Goal) -> Iterator[Point]:
    """A continuous term with both signs has a zero between them, even one that has no name."""
    if goal.signs != NONZERO or goal.region.facts or any(r.integer for _, r in goal.region.ranges):
        return
    with suppress(Unsupported):
        for factor, k in factors(goal.term)[1]:
            yield from _bisected(goal._replace(term=factor)) if k > 0 else ()


def _bisected(goal: Goal) -> Iterator[Point]:
    sides: dict[bool, Point] = {}
    for point in points(goal.region, 100):
        if (side := _is_positive(goal.term, point)) is not None:
            sides.setdefault(side, {name: num(approximate(x)) for name, x in point.items()})
    if len(sides) == 2:
        for _ in range(80):
            middle = {name: (x + sides[False][name]) / 2 for name, x in sides[True].items()}
            sides[bool(_is_positive(goal.term, middle))] = middle
        yield {name: num(rounded(x.data, 8)) for name, x in middle.items()}


def _is_positive(term: Term, point: Point) -> bool | None:
    with ctx.workprec(BITS):
        ball = value(term, balls_at(point))
    return bool(ball > 0) if abs(ball) > 0 else None
