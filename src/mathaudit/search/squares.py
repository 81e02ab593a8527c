"""Tactics that look for a certificate: products of the hypotheses, weighted by sums of squares."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, combinations_with_replacement
from math import comb
from operator import sub

from flint import fmpq

from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    POSITIVE,
    Goal,
    mirrored,
    require,
    within,
)
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules.algebra import both_ways
from mathaudit.kernel.rules.certificates import Factor, by_certificate
from mathaudit.kernel.terms import ONE, Term, Unsupported, num, subterms, summands
from mathaudit.kernel.work import METER
from mathaudit.search import conic, gram
from mathaudit.search.conic import Block
from mathaudit.search.constraints import LAW, Constraint, Monomial, System, system_of
from mathaudit.search.moves import Budget, Move, move

MAX_SIZE = 600
MAX_BASIS = 36
MAX_ENTRIES = 2000
MAX_FACES = 4


def _functions(term: Term) -> set[Term]:
    """The parts that vary and are not algebraic. A certificate knows only their intervals."""
    return {p for p in subterms(term) if p.free and p.op not in ("add", "mul", "var", "abs")}


def hypotheses(goal: Goal, budget: Budget) -> Iterator[Move]:
    """Sums of multiples of the facts, which is most of what a step of an argument needs."""
    stated = {part for fact, _ in goal.region.facts for part in _functions(fact)}
    if goal.region.facts and goal.term.size < MAX_SIZE and _functions(goal.term) <= stated:
        if goal.signs != NIL:
            yield move(_by_products, goal, False, budget, cost=0)
        elif NIL in dict(goal.region.facts).values():
            yield move(both_ways, goal, then=(hypotheses,), cost=0)


def products(goal: Goal, budget: Budget) -> Iterator[Move]:
    constrained = goal.region.facts or any(m.op == "abs" for m, _ in summands(goal.term))
    if constrained and goal.signs != NIL and goal.term.size < MAX_SIZE:
        yield move(_by_products, goal, True, budget, cost=2)


def with_facts(goal: Goal, budget: Budget) -> Iterator[Move]:
    stated = (_functions(fact) for fact, _ in goal.region.facts)
    if goal.region.facts and not _functions(goal.term).difference(*stated):
        yield from _sums_of_squares(goal, 1, budget)


def without_facts(goal: Goal, budget: Budget) -> Iterator[Move]:
    if not goal.region.facts and not _functions(goal.term):
        yield from _sums_of_squares(goal, 3, budget)


def _sums_of_squares(goal: Goal, cost: int, budget: Budget) -> Iterator[Move]:
    if goal.signs != NIL and goal.term.size < MAX_SIZE and len(goal.region.ranges) > 1:
        system = system_of(goal)
        least = max(2, system.denied.degree, *(c.degree for c in system.known if c.signs == NIL))
        for degree in range(least, least + 3):
            entries = comb(len(system.origin) + degree, degree)
            # Each root brings a generator and a law, and is better removed by squaring.
            entries *= 4 ** (len(system.origin) - len(goal.region.ranges))
            yield move(
                _by_squares,
                goal,
                degree,
                budget,
                cost=cost + sum(entries > n for n in (40, 130, 500, 2000)),
            )


def _multiple(system: System, constraint: Constraint, monomial: Monomial) -> Constraint | None:
    """The constraint times plus or minus a monomial, if that has a known sign."""
    signs, sign, factors = system.signs_of(monomial), 1, system.factors(monomial)
    if constraint.signs != NIL and within(signs, NONPOSITIVE):
        signs, sign, factors = mirrored(signs), -1, [Factor(-ONE, NEGATIVE), *factors]
    if not signs or (constraint.signs != NIL and not within(signs, NONNEGATIVE)):
        return None
    return Constraint({monomial: fmpq(sign)}, signs, tuple(factors)).times(constraint)


def _multiples(system: System, constraints: list[Constraint], most: int) -> list[Constraint]:
    """The constraints, and those multiples of them that cancel a term of an earlier one."""
    found, tried, met = list(constraints), set(), set()
    for current in found:
        for monomial, coefficient in current.polynomial.items():
            for positive in (True, False) if current.signs == NIL else (coefficient > 0,):
                if (monomial, positive) in met:
                    continue
                met.add((monomial, positive))
                # A negative term is cancelled by the monomial alone.
                harmless = within(
                    system.signs_of(monomial), NONPOSITIVE if positive else NONNEGATIVE
                )
                for k, other in enumerate([system.one, *constraints][: 1 if harmless else None]):
                    for own in other.polynomial if len(found) < most or k == 0 else ():
                        shift = tuple(map(sub, monomial, own, strict=True))
                        METER.ticks += 4
                        if (k, shift) in tried or (k and not any(shift)):
                            continue
                        new = _multiple(system, other, shift)
                        if new and (new.signs == NIL or (new.polynomial[monomial] > 0) != positive):
                            tried.add((k, shift))
                            found.append(new)
    METER.ticks += 30 * len(found)
    return found


def _by_products(goal: Goal, thorough: bool, budget: Budget) -> Step:
    for most in (600,) if thorough else (20, 120):
        step, size = _sparse_certificate(goal, thorough, most)
        budget.left -= 10 + size // 3
        if step:
            return step
    raise Unsupported("no sum of multiples of the facts shows it")


@lru_cache(maxsize=256)
def _sparse_certificate(goal: Goal, all_pairs: bool, most: int) -> tuple[Step | None, int]:
    """And the size of the linear programme."""
    system = system_of(goal)
    constraints = [system.denied, *system.known]
    short = [c for c in constraints if c.signs != NIL and len(c.polynomial) <= 12][:16]
    curved = {m for c in constraints for m in c.polynomial if sum(m) > 1}
    if most > 20:
        pairs = (a.times(b) for a, b in combinations_with_replacement(short, 2))
        constraints += [c for c in pairs if all_pairs or not curved.isdisjoint(c.polynomial)]
    # Long polynomials get fewer multiples.
    most = min(
        most, most * 6 * len(constraints) // sum(len(c.polynomial) or 1 for c in constraints)
    )
    multiples = _multiples(system, constraints, len(constraints) + most)
    size = sum(len(constraint.polynomial) for constraint in multiples)
    with suppress(Unsupported):
        require(size <= 12 * MAX_SIZE)
        return _by_weights(goal, system, _without_idle(list(map(Block, multiples)))), size
    return None, size


def _by_weights(goal: Goal, system: System, blocks: list[Block]) -> Step:
    # Later columns cost a little more, so that the optimum is one simple certificate.
    costs = [(b.constraint.signs != NIL) * (1 + k / len(blocks)) for k, b in enumerate(blocks)]
    entries, needed = conic.solved(blocks, costs)
    used = [k for k, row in enumerate(entries) if needed[k] and abs(row[0]) > 1e-11]
    return _checked(goal, system, [blocks[k] for k in used], [entries[k] for k in used])


def _without_idle(blocks: list[Block]) -> list[Block]:
    """A weight or a diagonal entry is 0 if it brings in a term that nothing could cancel."""
    table = [
        [(i, j, [(m, c > 0) for m, c in column.items()]) for (i, j), column in pairs]
        for pairs in (zip(block.entries, block.columns(), strict=True) for block in blocks)
    ]
    while True:
        signs: dict[Monomial, int] = defaultdict(int)
        for block, own in zip(blocks, table, strict=True):
            for i, j, column in own:
                free = i != j or block.constraint.signs == NIL
                for monomial, positive in column:
                    signs[monomial] |= ANY if free else POSITIVE if positive else NEGATIVE
        count = sum(map(len, table))
        METER.ticks += 4 * count
        for own in table:
            idle = {
                i
                for i, _, column in own
                if any(signs[m] in (POSITIVE, NEGATIVE) for m, _ in column)
            }
            own[:] = [entry for entry in own if idle.isdisjoint(entry[:2])] if idle else own
        if count == sum(map(len, table)):
            break
    kept = [
        Block(block.constraint, tuple(block.basis[i] for i, j, _ in own if i == j and block.basis))
        for block, own in zip(blocks, table, strict=True)
        if own
    ]
    require(any(block.is_strict for block in kept))
    return kept


def _monomials(count: int, degrees: range) -> list[Monomial]:
    require(comb(count + max(degrees.stop - 1, 0), count) <= 10 * MAX_BASIS)
    chosen = (row for k in degrees for row in combinations_with_replacement(range(count), k))
    return [tuple(row.count(i) for i in range(count)) for row in chosen]


def _up_to(system: System, degree: int) -> list[Block]:
    """Products of up to two constraints and of generators with a sign, times all that fits."""
    count, constraints = len(system.origin), [system.denied, *system.known]
    forms = all(len(set(map(sum, c.polynomial))) == 1 for c in constraints)
    inequalities = [c for c in constraints if c.signs != NIL]
    pairs = [a.times(b) for a, b in combinations(inequalities, 2) if a.degree + b.degree <= degree]
    blocks = []
    for constraint in [system.one, *constraints, *pairs]:
        room = degree - constraint.degree
        for monomial in _monomials(count, range(room + 1)):
            half, odd = divmod(room - sum(monomial), 2)
            if (forms and odd) or not (multiple := _multiple(system, constraint, monomial)):
                continue
            # The squares supply the even powers, but one strict weight must stand by itself.
            squared = multiple.signs != NIL and max(monomial) < 2
            if (multiple.signs != NONNEGATIVE and not (forms and half)) or (squared and not half):
                blocks.append(Block(multiple))
            if squared and half:
                basis = _monomials(count, range(half if forms else 0, half + 1))
                blocks.append(Block(multiple, tuple({m: fmpq(1)} for m in basis)))
    require(sum(len(block.basis) ** 2 // 2 + 1 for block in blocks) <= 4 * MAX_ENTRIES)
    return blocks


def _by_squares(goal: Goal, degree: int, budget: Budget) -> Step:
    system = system_of(goal)
    require(system.origin)
    blocks = _without_idle(_up_to(system, degree))
    require(max(len(block.basis) for block in blocks) in range(2, MAX_BASIS + 1))
    for _ in range(MAX_FACES):
        size = sum(len(block.entries) for block in blocks)
        require(size <= MAX_ENTRIES and any(block.is_strict for block in blocks))
        budget.spend(50 + size)
        entries, _ = conic.solved(blocks)
        with suppress(Unsupported):
            # A small problem is worth a try anyway, since simple fractions often solve it.
            require(size < 100 or gram.has_room(blocks, entries))
            return _checked(goal, system, blocks, entries)
        blocks = gram.on_their_face(blocks, entries)
    raise Unsupported("no solution can be made exact")


def _checked(
    goal: Goal, system: System, blocks: Sequence[Block], entries: list[list[float]]
) -> Step:
    for exact in conic.made_exact(blocks, entries):
        with suppress(Unsupported):
            weighted = []
            for block, row in zip(blocks, exact, strict=True):
                for weight, root in gram.squares(block, row) if block.basis else [(row[0], None)]:
                    require(weight >= 0 or block.constraint.signs == NIL)
                    weighted += [(weight, block.constraint.factors, root)] if weight else []
            rows = [
                (
                    Factor(num(weight), POSITIVE if weight > 0 else NEGATIVE),
                    *factors,
                    *([Factor(system.term(root), ANY, 2)] if root else []),
                )
                for weight, factors, root in weighted
                if LAW not in factors
            ]
            return by_certificate(goal, rows)
    raise Unsupported("rounding loses the solution")
