"""Tactics that learn from the facts where a variable can lie."""

from collections.abc import Iterator
from itertools import pairwise, product

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import signs_of, value
from mathaudit.kernel.goals import NEGATIVE, NIL, NONZERO, POSITIVE, Goal, Range, Region, mirrored
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.rules import regions
from mathaudit.kernel.terms import Term, num, powers, summands, var
from mathaudit.search.algebra import is_algebraic
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import BITS, approximate, axis, contains, rounded

_STEPS_BETWEEN = 8
MAX_CROSSINGS = 8


def crossings(term: Term, name: str, extent: Range, digits: int) -> list[tuple[fmpq, fmpq]]:
    """Short rational brackets at whose ends a term in one variable has opposite signs."""

    def sign(x: fmpq) -> int:
        return signs_of(value(term, {name: arb(x)}))

    inner = extent._replace(integer=False)
    known = sorted({approximate(x) for x in axis(inner, False) if x.op == "num"})
    grid = [
        a + (b - a) * k / _STEPS_BETWEEN for a, b in pairwise(known) for k in range(_STEPS_BETWEEN)
    ]
    with ctx.workprec(BITS + 4 * digits):
        signed = [(x, s) for x in grid + known[-1:] if (s := sign(x)) in (NEGATIVE, POSITIVE)]
        changes = [(a, b, s) for (a, s), (b, t) in pairwise(signed) if s != t]
        found = []
        for low, high, first in sorted(changes, key=lambda row: abs(row[0]))[:MAX_CROSSINGS]:
            ends = {first: low, mirrored(first): high}
            for _ in range(4 * digits):
                middle = rounded((ends[NEGATIVE] + ends[POSITIVE]) / 2, digits)
                if middle in ends.values() or (there := sign(middle)) not in ends:
                    break
                ends[there] = middle
            found.append((ends[first], ends[mirrored(first)]))
    return sorted(found)


def around_roots(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Fence in the zeros of a fact in one variable that have no name."""
    for fact, signs in goal.region.facts:
        if len(fact.free) == 1 and signs != NONZERO and not fact.nesting:
            (name,) = fact.free
            extent = goal.region.range(name)
            for digits in (4, 30):
                budget.spend(50 + fact.size * (10 + digits) // 4)
                ends = (num(x) for pair in crossings(fact, name, extent, digits) for x in pair)
                if cuts := [x for x in ends if contains(extent.interior(), x)]:
                    yield move(regions.split, goal, name, cuts, False, cost=0 if digits < 9 else 2)


def narrowing(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Cut off an infinite part of a range where a fact cannot hold, as x^2 + y^2 == 1 has."""
    box = Region(goal.region.ranges)
    for (name, extent), (fact, signs) in product(box.ranges, goal.region.facts):
        found = _bounds(fact, signs, name, box) if None in extent[:2] else []
        cuts = [x for side, x in found if extent.end(side) is None and contains(extent, x)]
        if cuts and len(fact.free) > 1:
            # Enclosures need a bounded box, which is only in the way of algebra.
            urgent = not is_algebraic(goal.term)
            yield move(
                regions.split, goal, name, cuts, False, cost=0 if urgent else 3, final=urgent
            )
            return


def _bounds(fact: Term, signs: int, name: str, box: Region) -> list[tuple[int, Term]]:
    """Points beyond which a fact c x^k + rest fails, by the interval of the rest."""
    own = [(m, c) for m, c in summands(fact) if name in m.free]
    if len(own) != 1 or [base for base, _ in powers(own[0][0])] != [var(name)]:
        return []
    ((power, coefficient),), ((_, k),) = own, powers(own[0][0])
    signs = signs if coefficient > 0 else mirrored(signs)
    limits, found = interval(power - fact / coefficient, box).as_range(), []
    for side, beyond in ((-1, NEGATIVE), (1, POSITIVE)):
        end = limits.end(side)
        if end and not signs & beyond and (k == 1 or (k > 0 and side > 0 and end.data > 0)):
            end **= 1 / k
            if end.op != "num" or end.data.q > 1000 or (signs & NIL and not limits.is_open(side)):
                x = approximate(end)
                end = num(rounded(x + side * (abs(x) or fmpq(1)) / 1000, 5))
            found += [(-1, -end), (1, end)] if k.q == 1 and k.p % 2 == 0 else [(side, end)]
    return found
