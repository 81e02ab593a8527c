"""Confirming that a statement fails at a point, and putting the witness into words."""

from contextlib import suppress
from typing import Any

from flint import arb, ctx

from mathaudit.formula.statement import Relation, Statement
from mathaudit.kernel import claims
from mathaudit.kernel.goals import NIL, Region, goal_of
from mathaudit.kernel.limits import Doubtful
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.quadrature import enclosure
from mathaudit.kernel.terms import OO, Term, Unsupported
from mathaudit.search.integrals import evaluated
from mathaudit.search.prover import Prover
from mathaudit.search.sampling import Point
from mathaudit.search.text import number_text, term_text

POINT_UNITS = 25_000
_SPARE_BITS = 48


def are_met(obligations: claims.Obligations, prover: Prover) -> bool:
    proofs = []
    for goal in obligations.all:
        if (proof := prover.prove(goal)) is None:
            return False
        proofs.append(proof)
    return obligations.are_met(proofs)


def belongs(statement: Statement, point: Point) -> bool:
    try:
        return are_met(claims.to_belong(statement, point), Prover(POINT_UNITS))
    except Unsupported:
        return False


def fails(statement: Statement, link: Relation, point: Point) -> bool:
    try:
        return are_met(claims.to_fail(statement, link, point), Prover(POINT_UNITS))
    except Unsupported:
        return False


def point_text(point: Point) -> dict[str, str]:
    return {name: term_text(x) for name, x in point.items()}


def place_text(point: Point) -> str:
    return ", ".join(f"{name} = {text}" for name, text in point_text(point).items())


def obstacle_text(error: Unsupported | None) -> str:
    where = f" at {place_text({error.name: error.end})}" if isinstance(error, Doubtful) else ""
    return f"{error}{where}"


def likely_closed_form(term: Term, region: Region) -> Term:
    """Without the integrals and sums that the search has values for. It may guide, not decide."""
    return evaluated(term, region, Prover(POINT_UNITS // 5).prove) if term.nesting else term


def in_closed_form(term: Term, region: Region) -> Term:
    """The likely closed form if the kernel proves it equal to the term, and else the term."""
    if (closed := likely_closed_form(term, region)) is term:
        return term
    equality = claims.Obligations([], [goal_of(term - closed, NIL, region)])
    return closed if are_met(equality, Prover(POINT_UNITS)) else term


def ball_of(term: Term) -> arb:
    """By quadrature if that keeps the precision: the search for a closed form costs more."""
    direct = enclosure(term)
    if not term.nesting or direct.rel_accuracy_bits() > ctx.prec - _SPARE_BITS:
        return direct
    closed = in_closed_form(term, Region())
    return ball if closed is not term and (ball := enclosure(closed)).is_finite() else direct


def _value_text(term: Term, ball: arb, digits: int) -> str:
    if term in (OO, -OO):
        return term_text(term)
    try:
        term = simplified(term, Region())
    except Unsupported:
        return ball.str(digits, radius=False)
    if ball.is_finite() and ball.rel_accuracy_bits() < 10 and term.op != "num":
        return ball.str(5)
    if term.op == "num" and len(text := number_text(term.data)) <= max(24, digits):
        return text
    return ball.str(digits, radius=False) if ball.is_finite() else term_text(term)


def witness(link: Relation, point: Point) -> dict[str, Any]:
    """Both sides, with enough digits to see them differ."""
    lowering = Lowering(Region(), point)
    sides = [lowering.extended(side) for side in (link.left, link.right)]
    digits = 12
    for bits in (64, 192) if any(side.nesting for side in sides) else (256, 2048, 20_000):
        with ctx.workprec(bits):
            left, right = map(ball_of, sides)
            if (
                abs(left - right) > 0
                and min(left.rel_accuracy_bits(), right.rel_accuracy_bits()) > 30
            ):
                lost = (abs(left).max(abs(right)) / abs(left - right)).log_base(10).upper()
                digits = max(digits, int(lost.ceil().unique_fmpz()) + 4) if lost < 90 else 12
                break
    found = {
        "at": point_text(point),
        "left": _value_text(sides[0], left, digits),
        "relation": link.op,
        "right": _value_text(sides[1], right, digits),
    }
    if found["left"] == found["right"] and not {OO, -OO}.intersection(sides):
        with ctx.workprec(bits), suppress(Unsupported):
            gap = ball_of(simplified(sides[0] - sides[1], Region()))
            found |= {"difference": gap.str(6, radius=False)} if abs(gap) > 0 else {}
    return found
