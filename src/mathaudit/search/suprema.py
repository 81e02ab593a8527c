"""The supremum of a formula, as an interval with a proof at each end."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf
from typing import NamedTuple

from flint import arb, ctx, fmpq

from mathaudit.formula.statement import Relation, Statement, Variable
from mathaudit.formula.tree import Expr
from mathaudit.kernel import claims
from mathaudit.kernel.balls import value
from mathaudit.kernel.expansions import Approach, limit
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import NONNEGATIVE, Region, goal_of
from mathaudit.kernel.intervals import interval, interval_of, to_fmpq, to_fraction
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.terms import Term, Unsupported, num
from mathaudit.search.descent import descend, starts
from mathaudit.search.prover import Prover
from mathaudit.search.sampling import BITS, Point, approximate, points, rounded
from mathaudit.search.solving import recognised
from mathaudit.search.text import number_text, term_text
from mathaudit.search.witnesses import are_met, belongs, in_closed_form, place_text

UNITS = 15_000
DIGITS = 16


class Supremum(NamedTuple):
    """low <= sup <= high is proved. An end that is not known is infinite."""

    low: Fraction | float = -inf
    high: Fraction | float = inf
    near: str = "unknown"

    def as_evidence(self) -> dict[str, str]:
        low, high = (
            str(end).replace("inf", "oo") if isinstance(end, float) else number_text(to_fmpq(end))
            for end in (self.low, self.high)
        )
        return {"low": low, "high": high, "near": self.near}


def supremum(expr: Expr, variables: Sequence[Variable], given: Sequence[Relation] = ()) -> Supremum:
    """Over the ranges and under the hypotheses. The formula has to be defined on all of them."""
    statement = Statement((), tuple(variables), tuple(given))
    try:
        region, conditions = claims.domain(statement)
        lowering = Lowering(region)
        term = lowering.term(expr)
        if not are_met(claims.Obligations(conditions + lowering.conditions, []), Prover(UNITS)):
            return Supremum(near="the formula is not shown to be defined everywhere")
        return _supremum(statement, term, region)
    except Unsupported as error:
        return Supremum(near=str(error))


def _supremum(statement: Statement, term: Term, region: Region) -> Supremum:
    plain, heights = in_closed_form(term, region), []
    for height, place in _approached(statement, plain, region):
        if height is None:
            return Supremum(inf, inf, place)
        with ctx.workprec(4 * BITS):
            if abs(ball := value(height)) < 10**300:
                heights.append((to_fmpq(interval_of(ball).low), height, place))
    if not heights:
        return Supremum()
    top = max(low for low, _, _ in heights)
    # Limits and simple points come first, and win against a point that is only a hair better.
    low, height, place = next(h for h in heights if (top - h[0]) * 10**40 <= abs(top))
    is_exact = height.op == "num" and height.data.height_bits() < 60
    bottom = height.data if is_exact else _rounded_away(low, DIGITS, -1)
    bounds = [height] if height.size < 12 and (is_exact or height.op != "num") else []
    bounds += [
        num(_rounded_away(top + (abs(top) or fmpq(1)) / 10**d, d + 1, 1))
        for d in (DIGITS - 1, 6, 2)
    ]
    for bound in bounds:
        if Prover(UNITS).prove(goal_of(bound - term, NONNEGATIVE, region)):
            high = to_fmpq(interval(bound, Region()).high)
            high = high if bound.op == "num" else _rounded_away(high, DIGITS, 1)
            return Supremum(to_fraction(bottom), to_fraction(high), place)
    return Supremum(to_fraction(bottom), inf, place)


def _rounded_away(number: fmpq, digits: int, side: int) -> fmpq:
    if number == 0:
        return number
    unit = fmpq(10) ** (len(str((abs(number) * 10**400).floor())) - 400 - digits)
    return (number * side / unit).ceil() * side * unit


def _approached(
    statement: Statement, term: Term, region: Region
) -> Iterator[tuple[Term | None, str]]:
    """Values that the term takes or tends to, and where. None stands for infinity."""
    if len(region.ranges) == 1 and not statement.given and belongs(statement, points(region, 1)[0]):
        ((name, extent),) = region.ranges
        for side in (-1, 1):
            end = extent.end(side)
            if extent.is_open(side) and not (extent.integer and end):
                with suppress(Unsupported):
                    found, infinite = limit(term, Approach(name, end, side), Region())
                    place = f"{name} -> {term_text(end) if end else 'oo' if side > 0 else '-oo'}"
                    if not infinite or value(found) > 0:
                        yield None if infinite else found, place

    def depth(balls: dict[str, arb]) -> arb:
        return -value(term, balls)

    for start in starts(depth, region, points(region, 300), 3):
        peak, _ = descend(depth, region, start, 150 * len(region.ranges))
        simple = {name: next(recognised(approximate(x), 10), x) for name, x in peak.items()}
        for point in (start, simple, peak):
            with suppress(Unsupported):
                if belongs(statement, point):
                    yield simplified(substitute(term, point), Region()), _near(point)


def _near(point: Point) -> str:
    shown = {
        n: num(rounded(x.data, 9)) if x.op == "num" and x.data.height_bits() > 30 else x
        for n, x in point.items()
    }
    return place_text(shown) or "everywhere"
