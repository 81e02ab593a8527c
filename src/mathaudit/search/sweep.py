"""One variable: expansions at the ends and where the gap vanishes, subdivision in between."""

from collections.abc import Iterator
from contextlib import suppress

from flint import ctx, fmpq

from mathaudit.kernel.balls import taylor, value
from mathaudit.kernel.expansions import LENGTHS
from mathaudit.kernel.functions import derivative
from mathaudit.kernel.germs import TooShort
from mathaudit.kernel.goals import NONNEGATIVE, POSITIVE, Goal, Range, Region, require
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import algebra, calculus, regions
from mathaudit.kernel.subdivision import Stuck
from mathaudit.kernel.terms import Term, Unsupported, num, subterms
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import BITS, approximate, axis, contains
from mathaudit.search.solving import recognised, zeros

MAX_CELLS = 4000
_DOUBLINGS = (2, 4, 7, 12, 24, 48, 100, 250, 1000)


def _is_line(goal: Goal) -> bool:
    plain = all(part.op != "integral" for part in subterms(goal.term))
    return len(goal.region.ranges) == 1 and goal.signs in (NONNEGATIVE, POSITIVE) and plain


def _is_clear(term: Term, name: str, point: Term) -> bool:
    with ctx.workprec(4 * BITS):
        return bool(value(term, {name: value(point)}) > 0)


def _is_regular(term: Term, name: str, point: Term) -> bool:
    with ctx.workprec(4 * BITS):
        return bool(taylor(term, {name: value(point)}, name, 2)[0] > 0)


def first_glance(goal: Goal, budget: Budget) -> Iterator[Move]:
    """A few cells on the term as it was written, which expanding might spoil."""
    if _is_line(goal) and not goal.term.nesting:
        ((name, extent),) = goal.region.ranges
        if all(end and _is_regular(goal.term, name, end) for end in extent[:2]):
            yield move(calculus.subdivided, goal, 40, budget.spend, cost=0)


def one_variable(goal: Goal, budget: Budget) -> Iterator[Move]:
    if not _is_line(goal):
        return
    ((name, extent),) = goal.region.ranges
    yield move(algebra.rootless, goal, cost=0)
    if None in extent[:2]:
        yield move(regions.periodic, goal, name, cost=0)
    yield from _sweep(goal, budget)


def _sweep(goal: Goal, budget: Budget) -> Iterator[Move]:
    ((name, extent),) = goal.region.ranges
    again = {"cost": 0, "then": (_piece,)}
    for side in (-1, 1):
        end = extent.end(side)
        if end is not None and (_is_regular if end.op != "num" else _is_clear)(
            goal.term, name, end
        ):
            continue
        if extent.is_open(side):
            yield move(_end_step, goal, side, budget, **again)
        elif not (extent.integer and extent.end(-side)):
            if not goal.term.nesting:
                yield move(regions.peeled, goal, name, [side], **again)
        else:
            continue
        return
    if not extent.integer:
        inner = [p for p in axis(extent.interior(), False)[:3] if not _is_clear(goal.term, name, p)]
        if inner and not goal.region.facts:
            yield move(regions.split, goal, name, inner[:1], True, cost=0 if len(inner) < 3 else 1)
            return
    hopeless: list[Stuck] = []
    for cells, cost in ((56, 0), (200, 0), (1000, 3), (MAX_CELLS, 6)):
        yield move(_middle_step, goal, cells, hopeless, budget, cost=cost)


def _middle_step(goal: Goal, cells: int, hopeless: list[Stuck], budget: Budget) -> Step:
    """Subdivide, or cut at the point where that cannot end."""
    ((name, extent),) = goal.region.ranges
    require(not hopeless)
    try:
        return calculus.subdivided(goal, cells, budget.spend)
    except Stuck as stuck:
        budget.suspects.append(stuck.point)
        near = _exact_near(goal.term, name, extent, stuck.point[name])
        hopeless += [stuck] * (bool(near) or stuck.cells < cells)
        require(near)
        return regions.split(goal, name, near, True)


def _piece(goal: Goal, budget: Budget) -> Iterator[Move]:
    if _is_line(goal):
        yield from _sweep(goal, budget)
    else:
        yield move(algebra.strengthened, goal, goal.signs, cost=0)


def _exact_near(term: Term, name: str, extent: Range, place: fmpq) -> list[Term]:
    """A constant at which the term may touch zero, or have a kink, very near the place."""
    guesses = [num(0), *recognised(place)]
    for part in subterms(term):
        if part.op in ("abs", "sign") and name in part.free:
            guesses += zeros(part.args[0], name, Region())
    with suppress(Unsupported):
        guesses += zeros(derivative(term, name), name, Region())
    near = []
    for guess in guesses:
        with suppress(Unsupported):
            if abs(approximate(guess) - place) * 10**6 < 1 and contains(extent.interior(), guess):
                near += [] if _is_regular(term, name, guess) else [guess]
    return near[:1]


def _end_step(goal: Goal, side: int, budget: Budget) -> Step:
    """Lengthen the expansion until a term survives; shrink the piece until that term rules."""
    ((_, extent),) = goal.region.ranges
    lengths, unit = list(LENGTHS), fmpq(1)
    if extent.low and extent.high:
        require((width := approximate(extent.high - extent.low)) > 0)
        unit = max(unit, fmpq((1 / width).floor()))
    doublings = list(_DOUBLINGS)
    # Cells are dear beside a removable singularity, so there a longer expansion comes first.
    # That is cheap only while its coefficients are rational.
    end, special = extent.end(side), ("psi", "gamma", "hyper")
    plain = end and end.op == "num" and all(p.op not in special for p in subterms(goal.term))
    enough = 12 if plain else 4
    while lengths and doublings:
        budget.spend(goal.term.size * lengths[0] ** 2 // 12 + 10)
        try:
            return calculus.near_end(goal, side, unit * 2 ** doublings[0], lengths[0])
        except TooShort:
            del lengths[0]
            del doublings[: len(lengths) < 2]
        except calculus.TooFar:
            del (lengths if lengths[0] < enough else doublings)[0]
    raise Unsupported("no expansion settles this end")
