"""Holding a proof against mpmath at sample points."""

from contextlib import suppress

from flint import arb, ctx

from mathaudit.evidence import reference, third_opinion
from mathaudit.evidence.comparison import State, state
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.tree import BINDERS, Expr, num
from mathaudit.kernel.goals import Region
from mathaudit.kernel.intervals import to_fraction
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.quadrature import enclosure
from mathaudit.kernel.terms import Unsupported
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.definedness import is_endless
from mathaudit.search.sampling import Point, points
from mathaudit.search.text import counted
from mathaudit.search.values import apply
from mathaudit.search.witnesses import belongs, place_text

_BITS = (80, 256, 2048, 16_384)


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
    return node.op in ("integrate", "hyper") or is_endless(node)


def of_proof(proved: Outcome, statement: Statement, region: Region, settings: Settings) -> Outcome:
    slow = any(_is_slow(node) for formula in statement.formulas() for node in formula.walk())
    digits = min(reference.digits_for(link, settings.digits) for link in statement.links)
    agreed, overruled = 0, ""
    for point in _smallest_first(spread(region, 12))[:4] if slow else spread(region, 12):
        if slow and (agreed or overruled):
            break
        opinions = [reference.opinion(k, as_formulas(point), digits) for k in statement.links]
        for link, (holds, left, right) in zip(statement.links, opinions, strict=True):
            if holds is False and belongs(statement, point):
                where = f" at {place_text(point)}" if point else ""
                dissent = f"mpmath finds the sides {left} and {right}{where}"
                if not (reason := _overruling(link.expanded(), point, digits)):
                    evidence = proved.evidence | {"summary": f"A proof was found, but {dissent}."}
                    return Outcome(Verdict.ERROR, proved.method, evidence)
                overruled = overruled or f"{dissent}, but {reason}."
        agreed += all(opinion.holds for opinion in opinions)
    found = f"mpmath agrees to {digits} digits at {counted(agreed, 'point')}." * bool(agreed)
    found = f"{found} {overruled}".strip() or "mpmath reached no stable value to compare with."
    third = third_opinion.of_identities(statement, region) if settings.third_opinion else {}
    return Outcome(proved.verdict, proved.method, proved.evidence | {"cross_check": found} | third)


def _overruling(link: Relation, point: Point, digits: int) -> str:
    """Why the proof stands against mpmath at this point; nothing, if it does not."""
    nodes = [*link.left.walk(), *link.right.walk()]
    found = State.WIDE
    for bits in _BITS[: 2 if any(map(_is_slow, nodes)) else None]:
        with ctx.workprec(bits), suppress(Unsupported):
            left, right = (_enclosed(side, point) for side in (link.left, link.right))
            room = 1e-15 * abs(left).abs_lower().max(abs(right).abs_lower())
            found = state(link.op, left, right, room)
        if found != State.WIDE:
            break
    # The kernel's own derivative or limit would vouch for itself.
    if found > State.WIDE and not any(node.op in ("diff", "limit") for node in nodes):
        return "an enclosure of the formula as written shows it to be wrong there"
    return "" if found == State.FAILS else reference.warning(link, as_formulas(point), digits)


def _enclosed(expr: Expr, point: Point) -> arb:
    """Operation by operation, and by quadrature: no rule of the proof has a part in it."""
    if expr.op in BINDERS or expr.op == "hyper" or not expr.args:
        return enclosure(Lowering(Region(), point).term(expr))
    return apply(expr.op, *(_enclosed(arg, point) for arg in expr.args))
