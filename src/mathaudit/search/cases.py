"""Tactics that cut the region or change its variables."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from operator import add, mul, sub, truediv

from flint import arb

from mathaudit.kernel.balls import value
from mathaudit.kernel.functions import log, replace, substitute
from mathaudit.kernel.goals import (
    NIL,
    NONZERO,
    POSITIVE,
    Goal,
    Region,
)
from mathaudit.kernel.polynomials import as_polynomial, ring_of
from mathaudit.kernel.rules import algebra, regions
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ZERO,
    Term,
    Unsupported,
    exp,
    fresh,
    num,
    subterms,
    var,
)
from mathaudit.search.algebra import is_algebraic
from mathaudit.search.facts import EACH, EITHER, cuts_of
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import (
    approximate,
    axis,
    is_plausible,
)

Moves = Iterator[Move]
MAX_LISTED = 12


def integers(goal: Goal, budget: Budget) -> Moves:
    whole = [(name, extent) for name, extent in goal.region.ranges if extent.integer]
    for name, extent in whole:
        if extent.low and extent.high and approximate(extent.high - extent.low) < MAX_LISTED:
            first, last = approximate(extent.low).ceil(), approximate(extent.high).floor()
            listed = [num(k) for k in range(int(first), int(last) + 1)]
            yield move(regions.split, goal, name, listed, True, cost=0)
        if any(p.op in ("cos", "sin", "floor") and name in p.free for p in subterms(goal.term)):
            yield move(regions.by_parity, goal, name)
    if len(goal.region.ranges) == 1 or goal.term.nesting:
        return
    for name, extent in whole:
        # The first few integers apart, if the goal then seems to hold between the others too.
        real = extent._replace(integer=False)
        if extent.low and extent.low.op == "num":
            for count in (0, 1, 2, 3, 5, 8):
                rest = goal.region.with_range(name, real.cut(-1, extent.low + count, False))
                if is_plausible(goal._replace(region=rest)):
                    if count:
                        listed = [extent.low + k for k in range(count)]
                        yield move(regions.split, goal, name, listed, True, cost=0)
                    break


def _closed(goal: Goal, names: frozenset[str]) -> list[str]:
    ranges = goal.region.ranges
    return [n for n, r in ranges if n in names and not (r.integer or (r.low_open and r.high_open))]


def zero_bases(goal: Goal, budget: Budget) -> Moves:
    """A power becomes an exponential once the faces where its base vanishes are taken apart."""
    for part in subterms(goal.term):
        if part.op == "pow":
            base, exponent = part.args
            for name in _closed(goal, base.free if base.free else exponent.free)[:1]:
                yield move(regions.peeled, goal, name, (-1, 1), cost=0)
                return
            for name in sorted(exponent.free) if not base.free else ():
                yield move(regions.peeled, goal, name, (-1,))


def faces(goal: Goal, budget: Budget) -> Moves:
    if not all(part.op in ("add", "mul", "var", "num") for part in subterms(goal.term)) or (
        goal.signs == POSITIVE or goal.region.facts
    ):
        for name in _closed(goal, frozenset(goal.region.names))[:1]:
            yield move(regions.peeled, goal, name, (-1, 1), cost=0)


def kinks(goal: Goal, budget: Budget) -> Moves:
    for part in subterms(goal.term):
        if part.op in ("abs", "sign", "pow") and (inner := part.args[0]).free:
            if len(inner.free) == 1 and (cuts := cuts_of(goal, inner)):
                yield move(regions.split, goal, min(inner.free), cuts, True, cost=0)
            cases = EITHER if part.op == "abs" else EACH
            if not any(evidently(inner, signs, goal.region) for signs in cases):
                yield move(regions.by_cases, goal, inner, cases, cost=int(part.op != "abs"))
                return
        if part.op == "floor" and part.free:
            yield move(regions.floor_named, goal, part)
            return


def induction(goal: Goal, budget: Budget) -> Moves:
    for name, extent in goal.region.ranges:
        hard = any(
            p.op in ("sum", "prod", "psi", "pow", "exp", "sin", "cos") and name in p.free
            for p in subterms(goal.term)
        )
        if extent.integer and hard:
            yield from (move(regions.by_induction, goal, name, down) for down in (False, True))
            yield move(regions.peeled, goal, name, (-1,), cost=2)


def _pairs(goal: Goal, low: Term | None) -> list[tuple[Term, Term]]:
    """The two real variables that range from `low` upwards, if there are just two."""
    ranges = [(n, r) for n, r in goal.region.ranges if r[:2] == (low, None) and not r.integer]
    names = [name for name, _ in ranges if name in goal.term.free]
    return [(var(names[0]), var(names[1]))] if len(names) == 2 else []


def invariance(goal: Goal, budget: Budget) -> Moves:
    """If scaling or shifting two variables only multiplies the term, one of them can go."""
    new = var(fresh("z", goal.region.names))
    for low, join, part in ((ZERO, mul, truediv), (None, add, sub)):
        for x, y in _pairs(goal, low) if not (goal.term.nesting or is_algebraic(goal.term)) else ():
            image = join(new, y)
            changed = substitute(goal.term, {x.data: image})
            if _separates(changed, new.data, y.data, goal.region) and not _separates(
                goal.term, x.data, y.data, goal.region
            ):
                yield move(
                    regions.reparametrised,
                    goal,
                    x.data,
                    new.data,
                    image,
                    part(x, y),
                    cost=0,
                    final=len(goal.region.ranges) == 2,
                )


def _separates(term: Term, first: str, second: str, region: Region) -> bool:
    """Whether it seems to be a function of one variable times a function of the other."""
    others = {name: value(x) for name, extent in region.ranges for x in axis(extent, False)[3:4]}
    (a, b), (c, d) = (
        [value(term, others | {first: arb(u), second: arb(v)}) for v in (0.06, 3.7)]
        for u in (0.37, 2.81)
    )
    return bool(abs(a * d - b * c) < abs(a * d) * 1e-9)


def new_variables(goal: Goal, budget: Budget) -> Moves:
    """A root, an exponential, a ratio or a function's argument as a variable of its own."""
    if len(goal.region.ranges) < 2 or goal.term.nesting:
        return
    new = var(fresh("z", goal.region.names))
    generators = [g for g in ring_of(goal.term).generators if g.free]
    for name in goal.region.names:
        x, mine = var(name), [g for g in generators if name in g.free]
        if len(mine) == 1 and mine[0].op == "mul" and mine[0].args == (x,):
            image = new ** (1 / mine[0].data[0])
            yield move(regions.reparametrised, goal, name, new.data, image, mine[0], cost=0)
        if len(mine) == 1 and mine[0].op == "exp" and (rate := mine[0].args[0] / x).op == "num":
            yield move(regions.reparametrised, goal, name, new.data, log(new) / rate, mine[0])
    for x, y in _pairs(goal, ZERO) if len(goal.term.free) == 2 else ():
        yield move(regions.reparametrised, goal, x.data, new.data, new * y, x / y)
    arguments = (p.args[-1] for p in subterms(goal.term) if p.op not in ("add", "mul") and p.args)
    for argument in dict.fromkeys(a for a in arguments if len(a.free) > 1 and a.size < 12):
        for name in sorted(argument.free):
            with suppress(Unsupported):
                row = as_polynomial(argument, var(name))
                if len(row) == 2 and name not in row[0].free | row[1].free:
                    image = (new - row[0]) / row[1]
                    yield move(
                        regions.reparametrised, goal, name, new.data, image, argument, cost=2
                    )


def logarithmic(goal: Goal, budget: Budget) -> Moves:
    """A variable that is seen only through its logarithm may range beyond any subdivision."""
    new = var(fresh("z", goal.region.names))
    for name in sorted(goal.term.free):
        if name not in replace(goal.term, log(var(name)), new).free:
            yield move(
                regions.reparametrised, goal, name, new.data, exp(new), log(var(name)), cost=0
            )


def orderings(goal: Goal, budget: Budget) -> Moves:
    """x >= y or y >= x: the difference becomes a variable, and the diagonal an end of its range."""
    if goal.signs not in algebra.INEQUALITY or goal.region.facts or goal.term.nesting:
        return
    alike = defaultdict(list)
    for name, extent in goal.region.ranges:
        alike[extent[:2]].append(name)
    for (_, high), names in alike.items():
        if high is None and 2 <= len(names) <= 4:
            yield move(regions.in_every_order, goal, names)
        elif len(names) <= 3:
            for x, y in combinations(names, 2):
                yield move(regions.by_cases, goal, var(x) - var(y), EITHER)


def symmetries(goal: Goal, budget: Budget) -> Moves:
    for name, extent in goal.region.ranges:
        if extent[:2] == (None, None) and len(goal.region.ranges) > 1:
            yield move(regions.mirrored_range, goal, name, cost=0, final=True)
            yield move(regions.periodic, goal, name)


def halves(goal: Goal, budget: Budget) -> Moves:
    for name, extent in goal.region.ranges:
        inner = axis(extent.interior(), False)
        if inner and (len(goal.region.ranges) > 1 or goal.signs in (NIL, NONZERO)):
            cost = 1 if inner[0] is ZERO else 5 if goal.signs == NIL else 3
            yield move(regions.split, goal, name, [inner[0]], inner[0] is ZERO, cost=cost)
