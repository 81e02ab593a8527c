"""Points of a domain at roots that have no name: finding them, and confirming them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from flint import arb, ctx

from mathaudit.formula.statement import Relation, Statement
from mathaudit.kernel.balls import signs_of, value
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import NIL, Region
from mathaudit.kernel.roots import Root, at_root
from mathaudit.kernel.terms import Term, Unsupported, num, var
from mathaudit.search.bounds import crossings
from mathaudit.search.cloud import boundaries
from mathaudit.search.prover import Prover
from mathaudit.search.sampling import BITS, Point, axis, contains
from mathaudit.search.witnesses import POINT_UNITS, are_met

DIGITS = 24
MAX_ROOTS = 12


def roots(region: Region) -> Iterator[Root]:
    """All equations but one are solved for a variable; the last is bracketed along another."""
    solved: Point = {}
    left: list[Term] = []
    equations = [fact for fact, signs in region.facts if signs == NIL and not fact.nesting]
    with suppress(Unsupported):
        for equation in sorted(equations, key=lambda fact: bool(boundaries(fact))):
            equation = substitute(equation, solved)
            if left and boundaries(equation):
                name, image = boundaries(equation)[0]
                solved = {x: substitute(t, {name: image}) for x, t in solved.items()} | {
                    name: image
                }
            else:
                left.append(equation)
        if len(left) == 1:
            yield from islice(_along(region, substitute(left[0], solved), solved), MAX_ROOTS)


def _along(region: Region, equation: Term, solved: Point) -> Iterator[Root]:
    for name in sorted(equation.free)[:3]:
        others = {x: axis(r, False)[:4] for x, r in region.ranges if x != name and x not in solved}
        for row in islice(product(*others.values()), 8):
            with suppress(Unsupported):
                point = dict(zip(others, row, strict=True)) | {name: var(name)}
                point |= {x: substitute(image, point) for x, image in solved.items()}
                line = substitute(equation, point)
                for low, high in crossings(line, name, region.range(name), DIGITS):
                    if _seems_inside(region, root := Root(point, name, line, low, high)):
                        yield root


def _seems_inside(region: Region, root: Root) -> bool:
    with ctx.workprec(BITS):
        segment = {root.name: arb(root.low).union(arb(root.high))}
        balls = {name: value(x, segment) for name, x in root.point.items()}
        met = all(signs_of(value(fact, balls)) & signs for fact, signs in region.facts)
    return met and all(contains(region.range(name), x) for name, x in nearby(root).items())


def nearby(root: Root) -> Point:
    """A point that agrees with the root to nearly DIGITS digits."""
    return {name: substitute(x, {root.name: num(root.low)}) for name, x in root.point.items()}


def is_confirmed(statement: Statement, root: Root, failing: Relation | None = None) -> bool:
    try:
        return are_met(at_root(statement, root, failing), Prover(POINT_UNITS // 10))
    except Unsupported:
        return False
