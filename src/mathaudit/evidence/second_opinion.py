"""Holding a proof against mpmath at sample points."""

from mathaudit.evidence import reference
from mathaudit.formula.statement import Statement
from mathaudit.formula.tree import Expr, num
from mathaudit.kernel.goals import Region
from mathaudit.kernel.intervals import to_fraction
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.sampling import Point, points
from mathaudit.search.text import counted
from mathaudit.search.witnesses import belongs, place_text


def spread(region: Region, count: int) -> list[Point]:
    """Rational points of moderate size from all over the region, always in the same order."""
    every = [p for p in points(region, 150) if all(x.op == "num" for x in p.values())]
    moderate = [
        point
        for point in every
        if all(
            x.data.height_bits() < 40 and (x.data == 0 or 1e-3 < abs(float(x.data)) < 50)
            for x in point.values()
        )
    ]
    pool = moderate or every
    # Special values like 0 and 1 hide mistakes, so the list does not begin with them.
    order = sorted(range(len(pool)), key=lambda k: (k + 1) * 618 % 1001)
    return [pool[k] for k in order[:count]]


def as_formulas(point: Point) -> dict[str, Expr]:
    return {name: num(to_fraction(x.data)) for name, x in point.items()}


def _smallest_first(chosen: list[Point]) -> list[Point]:
    """Quadrature is quickest for small parameters; zero would hide mistakes."""
    return sorted(chosen, key=lambda point: sum(abs(x.data) or 9 for x in point.values()))


def _is_slow(node: Expr) -> bool:
    return node.op in ("integrate", "hyper") or (node.op == "sum" and node.args[3].value == "oo")


def of_proof(proved: Outcome, statement: Statement, region: Region, settings: Settings) -> Outcome:
    slow = any(_is_slow(node) for formula in statement.formulas() for node in formula.walk())
    digits = min(reference.digits_for(link, settings.digits) for link in statement.links)
    agreed = 0
    for point in _smallest_first(spread(region, 12))[:4] if slow else spread(region, 12):
        if slow and agreed:
            break
        opinions = [reference.opinion(k, as_formulas(point), digits) for k in statement.links]
        for holds, left, right in opinions:
            if holds is False and belongs(statement, point):
                where = f" at {place_text(point)}" if point else ""
                summary = (
                    f"A proof was found, but mpmath finds the sides {left} and {right}{where}."
                )
                return Outcome(Verdict.ERROR, proved.method, proved.evidence | {"summary": summary})
        agreed += all(opinion.holds for opinion in opinions)
    found = f"mpmath agrees to {digits} digits at {counted(agreed, 'point')}."
    found = found if agreed else "mpmath reached no stable value to compare with."
    return Outcome(proved.verdict, proved.method, proved.evidence | {"cross_check": found})
