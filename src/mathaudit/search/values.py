"""Rigorous values of formulas at a point, for other checks."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

from flint import arb, fmpq

from mathaudit.formula.tree import Expr, call, var
from mathaudit.kernel import claims
from mathaudit.kernel.balls import NAN, signs_of, value
from mathaudit.kernel.goals import Goal, Range, Region, within
from mathaudit.kernel.intervals import interval_of
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.quadrature import enclosure
from mathaudit.kernel.terms import Term, Unsupported, num
from mathaudit.search.prover import Prover
from mathaudit.search.witnesses import POINT_UNITS, are_met, ball_of, in_closed_form

type Number = Fraction | int | fmpq | arb


@lru_cache(maxsize=4096)
def _translated(expr: Expr) -> tuple[Term, list[Goal]] | None:
    # A bound variable is named apart from the region's, so a ball is never mistaken for it.
    lowering = Lowering(Region(tuple((name, Range()) for name in sorted(expr.free))))
    try:
        term = lowering.term(expr)
    except Unsupported:
        return None
    return None if term.nesting else (term, [condition.goal for condition in lowering.conditions])


def _is_met(goal: Goal, balls: Mapping[str, arb]) -> bool:
    if any(not signs_of(value(fact, balls)) & signs for fact, signs in goal.region.facts):
        return True
    return within(signs_of(value(goal.term, balls)), goal.signs)


def enclose(expr: Expr, point: Mapping[str, Number]) -> arb:
    """A ball at the current precision, which is finite only if the formula is defined there.

    Improper integrals and limits need exact values for their parameters.
    """
    numbers = {
        name: x if isinstance(x, arb) else fmpq(x.numerator, x.denominator)
        for name, x in point.items()
        if name in expr.free
    }
    balls = {name: arb(x) for name, x in numbers.items()}
    translated = _translated(expr)
    plain = translated and all(_is_met(goal, balls) for goal in translated[1])
    if translated and plain and (ball := value(translated[0], balls)).is_finite():
        return ball
    known = {n: x if isinstance(x, fmpq) else x.fmpq() for n, x in numbers.items() if _is_exact(x)}
    if not all(ball.is_finite() and abs(ball) < 2**10_000 for ball in balls.values()):
        return NAN
    inexact = {name: ball for name, ball in balls.items() if name not in known}
    box = Region(tuple((name, interval_of(ball).as_range()) for name, ball in inexact.items()))
    lowering = Lowering(box, {name: num(x) for name, x in known.items()})
    try:
        term = lowering.term(expr)
    except Unsupported:
        return NAN
    unmet = [c for c in lowering.conditions if not _is_met(c.goal, inexact)]
    if not are_met(claims.Obligations(unmet, []), Prover(POINT_UNITS // 10)):
        return NAN
    return enclosure(in_closed_form(term, box), inexact) if term.free else ball_of(term)


def _is_exact(number: fmpq | arb) -> bool:
    if isinstance(number, fmpq):
        return True
    return bool(number.is_finite() and number.is_exact() and abs(number.man_exp()[1]) < 10_000)


@lru_cache(maxsize=256)
def _node(op: str, count: int) -> Expr:
    return call(op, *(var(f"x{k}") for k in range(count)))


def apply(op: str, *args: arb) -> arb:
    """One operation or function of the formula language on balls; see `enclose`."""
    return enclose(_node(op, len(args)), {f"x{k}": arg for k, arg in enumerate(args)})
