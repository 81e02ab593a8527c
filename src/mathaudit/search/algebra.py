"""Tactics that choose algebraic rules."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from mathaudit.kernel.classical import as_integral
from mathaudit.kernel.functions import replace
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    mirrored,
    raised,
    times,
    within,
)
from mathaudit.kernel.normal import normal
from mathaudit.kernel.polynomials import as_polynomial, factors, ring_of
from mathaudit.kernel.rules import algebra as rules
from mathaudit.kernel.rules import algebraic, regions, special
from mathaudit.kernel.rules.linear import by_elimination
from mathaudit.kernel.signs import evident_signs
from mathaudit.kernel.terms import (
    HALF,
    ONE,
    ZERO,
    Term,
    Unsupported,
    add,
    linear,
    powers,
    subterms,
    summands,
)
from mathaudit.search.moves import Budget, Move, move
from mathaudit.search.sampling import has_margin, seen_signs

Moves = Iterator[Move]


def is_algebraic(term: Term) -> bool:
    return all(part.op in ("add", "mul", "var") for part in subterms(term) if part.free)


def exact_zero(goal: Goal, budget: Budget) -> Moves:
    if goal.signs & NIL and not seen_signs(goal.term, goal.region) & NONZERO:
        yield move(rules.vanishing, goal, cost=0)


def constant(goal: Goal, budget: Budget) -> Moves:
    if not goal.term.free and goal.signs != NIL:
        series_only = goal.term.nesting == 1 and all(
            p.op != "integral" for p in subterms(goal.term)
        )
        for bits in (64, 192) if goal.term.nesting else (256, 2048, 20_000):
            budget.spend(800 if series_only else 3000 * goal.term.nesting)
            yield move(rules.enclosed, goal, bits, cost=0)


def arctangents(goal: Goal, budget: Budget) -> Moves:
    if not goal.term.free and any(part.op == "atan" for part in subterms(goal.term)):
        yield move(special.by_gaussian_integers, goal, cost=0)


def algebraic_zero(goal: Goal, budget: Budget) -> Moves:
    if not goal.term.free and goal.signs & NIL and not goal.term.nesting:
        yield move(algebraic.by_separation, goal, cost=0)


def piecewise_linear(goal: Goal, budget: Budget) -> Moves:
    terms = [goal.term, *(fact for fact, _ in goal.region.facts)]
    jumps = [part for part in subterms(goal.term) if part.op == "sign" and part.free]
    for jump in jumps:
        terms[0] = replace(terms[0], jump, ONE)
    kinds = [part.op for term in terms for part in subterms(term) if part.free]
    linear_only = set(kinds) <= {"add", "var", "abs"}
    if linear_only and jumps and len(goal.region.ranges) > 1:
        if normal(goal.term, goal.region) is not goal.term:
            yield move(rules.normalised, goal, cost=0, final=True)
        cases = (NEGATIVE, NIL, POSITIVE)
        yield move(regions.by_cases, goal, jumps[0].args[0], cases, cost=0, final=True)
    elif linear_only and len(goal.region.ranges) > 1 and ("abs" in kinds or len(terms) > 2):
        yield move(by_elimination, goal, budget.spend, cost=0)


def branches(goal: Goal, budget: Budget) -> Moves:
    """An upper bound on abs(u) is one on u and one on -u, and needs no cases."""
    if goal.signs in rules.INEQUALITY and not goal.term.nesting:
        # An induction may need both bounds at once.
        real = not any(extent.integer for _, extent in goal.region.ranges)
        for part in (m for m, c in summands(goal.term) if m.op == "abs" and m.free and c < 0):
            alone = part not in subterms(goal.term - part * dict(summands(goal.term))[part])
            yield move(rules.either_branch, goal, part, cost=0 if real else 2, final=alone and real)


def wrappers(goal: Goal, budget: Budget) -> Moves:
    """Undo a root or an exponential around other functions, before the normal form spreads it."""
    if goal.signs not in rules.INEQUALITY or goal.term.nesting or len(goal.term.free) < 2:
        return
    for monomial, coefficient in summands(goal.term):
        is_root = monomial.op == "mul" and monomial.data == (HALF.data,)
        if is_root or monomial.op == "exp":
            inside = [p for p in subterms(monomial.args[0]) if p.op in ("log", "exp") and p.free]
            left = monomial * coefficient if coefficient > 0 else goal.term - monomial * coefficient
            if len(inside) > 1 and is_root:
                yield move(rules.compared_powers, goal, left, 2, cost=0)
            elif len(inside) > 1:
                yield move(rules.compared_logarithms, goal, left, cost=0)


def tangents(goal: Goal, budget: Budget) -> Moves:
    """Before the normal form takes log(p/q) apart, try the bounds on it as a whole."""
    if goal.signs in rules.INEQUALITY and not goal.term.nesting:
        whole = [p for p in subterms(goal.term) if p.op in ("log", "exp") and len(p.free) > 1]
        for part in whole[:2]:
            row = as_polynomial(goal.term, part)
            seen = seen_signs(row[-1], goal.region) & NONZERO
            if len(row) == 2 and seen in (POSITIVE, NEGATIVE):
                for root in (1, 2) if part.op == "log" else (1,):
                    # Under constraints such as those of a simplex, one tangent leads to the next.
                    cost = int(not (goal.region.facts and root == 1 and part is whole[0]))
                    side = 1 if seen == POSITIVE else -1
                    yield move(special.by_tangent, goal, part, side, root, cost=cost)


def normal_form(goal: Goal, budget: Budget) -> Moves:
    if normal(goal.term, goal.region) is not goal.term:
        yield move(rules.normalised, goal, cost=0, final=len(goal.region.ranges) > 1)


def either_sign(goal: Goal, budget: Budget) -> Moves:
    if goal.signs == NONZERO:
        yield from (move(rules.strengthened, goal, s, cost=0) for s in (POSITIVE, NEGATIVE))


def factorise(goal: Goal, budget: Budget) -> Moves:
    coefficient, found = factors(goal.term)
    budget.spend(sum(factor.size for factor, _ in found) // 2)
    if len(found) == 1 and found[0][0] * coefficient is goal.term and abs(coefficient) == 1:
        return
    chosen: dict[Term, int] = {}
    signs = POSITIVE if coefficient > 0 else NEGATIVE
    for factor, k in found:
        guess = _guess(goal, factor, k)
        if guess is not None:
            chosen[factor] = guess
            signs = times(signs, raised(guess, k))
    if len(chosen) == len(found):
        # For a rational function, nothing is gained by keeping the fractions.
        final = all(
            part.op in ("add", "num", "var")
            or (part.op == "mul" and all(k.q == 1 for k in part.data))
            for part in subterms(goal.term)
        )
        final &= goal.signs != NIL and len(goal.region.ranges) > 1 and not has_margin(goal)
        yield move(rules.factored, goal, chosen, POSITIVE, cost=0, final=final)
    else:
        rest = goal.signs if signs & POSITIVE else mirrored(goal.signs)
        yield move(rules.factored, goal, chosen, rest, cost=0)


def _guess(goal: Goal, factor: Term, k: int) -> int | None:
    """The signs to claim for a factor, or None if it has to stay with the others."""
    weak = NIL if goal.signs & NIL or k < 0 else 0
    if goal.signs == NIL:
        return ANY if k < 0 or seen_signs(factor, goal.region) & NONZERO else None
    if goal.signs == NONZERO or k % 2 == 0:
        return NONZERO | weak
    seen = seen_signs(factor, goal.region) & NONZERO or evident_signs(factor, goal.region) & NONZERO
    return seen | weak if seen in (POSITIVE, NEGATIVE) else None


def quadratics(goal: Goal, budget: Budget) -> Moves:
    ring = ring_of(goal.term)
    if goal.signs in rules.INEQUALITY and len(ring.generators) > 1:
        pairs = zip(ring.generators, ring.numerator.degrees(), strict=True)
        yield from (
            move(rules.quadratic, goal, g, first=(factorise,))
            for g, degree in pairs
            if degree and degree % 2 == 0
        )


def _is_radical(generator: Term) -> bool:
    return generator.op == "abs" or (generator.op == "mul" and generator.data[0].q > 1)


def positive_part(goal: Goal) -> Term:
    """The summands that are positive at the sample points."""
    parts = (monomial * c for monomial, c in summands(goal.term))
    return add(p for p in parts if seen_signs(p, goal.region) & NONZERO == POSITIVE)


def radicals(goal: Goal, budget: Budget) -> Moves:
    if goal.signs == NONZERO or goal.term.nesting:
        return
    for generator in filter(_is_radical, ring_of(goal.term).generators):
        with suppress(Unsupported):
            row = as_polynomial(goal.term, generator)
            rooted, degree = goal.term - row[0], 2
            if generator.op == "mul":
                degree = int(generator.data[0].q)
            if sum(c is not ZERO for c in row[1:]) > 1 or degree > 6:
                continue
            for left in (row[0], rooted):
                yield move(rules.compared_powers, goal, left, degree)
            yield move(rules.in_two_parts, goal, row[0], NONNEGATIVE)
            for part in (row[0], row[-1]):
                if within(NONZERO, seen_signs(part, goal.region)):
                    cost = 1 if is_algebraic(part) else 4
                    yield move(regions.by_cases, goal, part, (NONNEGATIVE, NONPOSITIVE), cost=cost)


def logarithms(goal: Goal, budget: Budget) -> Moves:
    """Compare logarithms when one side is an exponential times the rest."""
    lefts = []
    parts = [monomial * c for monomial, c in summands(goal.term)]
    for growth in (part for part in subterms(goal.term) if part.op == "exp" and part.free):
        side = add(part for part in parts if growth in _top_factors(part))
        lefts += [side, goal.term - side] if side not in (ZERO, goal.term) else []
    if lefts and goal.signs != NONZERO and not goal.term.nesting:
        for left in dict.fromkeys([positive_part(goal), *lefts][:7]):
            if left not in (ZERO, goal.term) and seen_signs(left, goal.region):
                yield move(rules.compared_logarithms, goal, left, cost=int(len(parts) > 2))


def differences(goal: Goal, budget: Budget) -> Moves:
    """Strip a factor such as exp(u) - exp(v), log(u) - log(v) or sqrt(u) - v of its function."""
    (monomial, _), *others = summands(goal.term)
    for factor in [goal.term] if others else _top_factors(monomial):
        pairs = list(summands(factor))
        left = linear((m, c) for m, c in pairs if c > 0)
        logs = [m * c for m, c in pairs if m.op == "log" and m.free]
        if goal.region.facts and len(pairs) == 2 and len(logs) == 1:
            yield move(rules.through_increasing, goal, factor, logs[0], "exp")
        if goal.term.nesting or not factor.free or left in (ZERO, factor):
            continue
        if all(m.op == "log" or not m.free for m, _ in pairs):
            yield move(rules.through_increasing, goal, factor, left, "exp", cost=0)
        elif not others and len(pairs) == 2:
            tops = [base for m, _ in pairs for base in _top_factors(m)]
            if any(base.op == "exp" for base in tops):
                yield move(rules.through_increasing, goal, factor, left, "log", cost=0)
            elif any(k.q == 2 for m, _ in pairs for _, k in powers(m)):
                yield move(rules.through_increasing, goal, factor, left, "square", cost=0)


def _top_factors(part: Term) -> tuple[Term, ...]:
    ((monomial, _),) = summands(part) if part.op != "add" or len(part.args) == 1 else ((part, 1),)
    return monomial.args if monomial.op == "mul" else (monomial,)


def parts(goal: Goal, budget: Budget) -> Moves:
    """Separate the summands that mention a variable, or forget how a function depends on it."""
    if (
        goal.signs == NIL
        and not goal.term.nesting
        and any(p.op == "abs" for p in subterms(goal.term))
    ):
        yield move(rules.both_ways, goal)
    if goal.signs not in rules.INEQUALITY or len(goal.region.ranges) < 2:
        return
    for name in sorted(goal.term.free):
        part = linear((m, c) for m, c in summands(goal.term) if name in m.free)
        if part is not goal.term:
            yield move(rules.in_two_parts, goal, part, NONNEGATIVE)
    for generator in ring_of(goal.term).generators:
        if generator.free and generator.op != "var" and generator in subterms(goal.term):
            yield move(rules.abstracted, goal, generator, cost=2)


def hypergeometric(goal: Goal, budget: Budget) -> Moves:
    for part in subterms(goal.term):
        if part.op == "hyper":
            for above, below in product(range(part.data), range(len(part.args) - 1 - part.data)):
                with suppress(Unsupported):
                    integral = normal(as_integral(part, above, below)[0], goal.region)
                    bodies = [p.args[0] for p in subterms(integral) if p.op == "integral"]
                    if all(p.op != "hyper" for body in bodies for p in subterms(body)):
                        yield move(special.by_eulers_integral, goal, part, above, below)
