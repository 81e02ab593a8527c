"""Moments, what is known at a time, conditional expectations, and independence."""

from collections.abc import Collection, Iterator, Sequence

from flint import fmpq

from mathaudit.kernel.goals import NIL, NONNEGATIVE, POSITIVE, Goal, Region, require
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.structured.abstraction import defined
from mathaudit.kernel.structured.atoms import BOUNDED, is_builtin, is_random, moment
from mathaudit.kernel.structured.laws import has_fixed_law
from mathaudit.kernel.structured.tensors import unpacked
from mathaudit.kernel.structured.theory import parts_of, surely, theory_of
from mathaudit.kernel.terms import ONE, OO, Term, atom, linear, product


def _moment(goal: Goal) -> tuple[Term, fmpq, Region]:
    require(goal.term.op == "moment" and goal.signs == POSITIVE and goal.term.data >= 0)
    return goal.term.args[0], goal.term.data, surely(goal.region)


def _moments(parts: Sequence[tuple[Term, Region]], order: fmpq) -> tuple[Goal, ...]:
    return tuple(Goal(moment(t, order), POSITIVE, region) for t, region in parts if is_random(t))


@rule
def moment_of_parts(goal: Goal) -> Reduction:
    """Finite sums, sizes and conditional expectations keep moments, and every law has them all."""
    body, order, region = _moment(goal)
    owner = body.args[0] if body.op == "entry" else body
    if not is_random(body):
        return Reduction((), "it is not random")
    if owner.op == "app" and owner.data.declared and order > 0:
        symbols = theory_of(region).symbols
        require(has_fixed_law(symbols[owner.data.name].quantity, symbols))
        require(not any(map(is_random, owner.args)))
        return Reduction((), "its law has every moment")
    kept = body.op == "abs" or (body.op, order) == ("exp", BOUNDED)
    fixed = body.op == "sum" and not any(map(is_random, body.args[1:])) and OO not in body.args
    require(kept or fixed or (body.op == "E" and order <= 1))
    return Reduction(_moments(parts_of(body, region), order), "")


@rule
def moment_of_sum(goal: Goal, parts: Sequence[tuple[Term, fmpq]]) -> Reduction:
    body, order, region = _moment(goal)
    require(body is linear(parts))
    premises = _moments([(part, region) for part, _ in parts], order)
    return Reduction(premises, "", (), defined(region, *(part for part, _ in parts)))


@rule
def moment_of_product(goal: Goal, factors: Sequence[tuple[Term, fmpq, fmpq]]) -> Reduction:
    """The body is a product of powers, each of a base with a moment of the order given."""
    body, order, region = _moment(goal)
    require(body is product((base, k) for base, k, _ in factors))
    require(
        all(k > 0 and r >= 0 for _, k, r in factors) and sum(k * r for _, k, r in factors) <= order
    )
    premises = tuple(g for base, _, r in factors for g in _moments([(base, region)], r))
    conditions = defined(region, *(base**k for base, k, _ in factors), *(f[0] for f in factors))
    return Reduction(premises, "by Hölder's inequality" * (len(premises) > 1), (), conditions)


@rule
def dominated(goal: Goal, low: Term, high: Term, exponent: int) -> Reduction:
    """The body, or its square, lies between two others."""
    body, order, region = _moment(goal)
    require(exponent in (1, 2))
    gaps = (Goal(gap, NONNEGATIVE, region) for gap in (body**exponent - low, high - body**exponent))
    premises = *gaps, *_moments([(low, region), (high, region)], order * exponent)
    return Reduction(premises, "it is dominated", (), defined(region, low, high))


@rule
def bounded_ratio(goal: Goal, top: Term, bottom: Term, scale: Term) -> Reduction:
    body, _, region = _moment(goal)
    require(body is top / bottom ** fmpq(1, 2) and not is_random(scale))
    premise = Goal(scale * bottom - top**2, NONNEGATIVE, region)
    conditions = defined(region, top, bottom ** fmpq(-1, 2), bottom, scale)
    return Reduction((premise,), "the ratio is bounded", (), conditions)


def sources(term: Term, region: Region, given: Collection[Term]) -> Iterator[tuple[Term, Region]]:
    """Random parts of which the term is a Borel function. Those in `given` are left whole."""
    owner = term.args[0] if term.op == "entry" else term
    if not is_random(term):
        return
    if term in given or term.op == "E" or (owner.op == "app" and owner.data.random):
        yield term, region
        return
    for part, inner in parts_of(term, region):
        for source, where in sources(part, surely(inner), given):
            # Uncountably many sources could make a function that is not measurable.
            require(term.op != "fn" or source.free.issubset(region.names))
            yield source, where


def _known(goal: Goal) -> tuple[Term, Term, Region]:
    require(goal.term.op == "known" and goal.signs == POSITIVE)
    return goal.term.args[0], goal.term.args[1], surely(goal.region)


@rule
def known_by_parts(goal: Goal, given: Collection[Term]) -> Reduction:
    body, time, region = _known(goal)
    parts = dict.fromkeys(sources(body, region, given))
    require(all(part.op not in ("vec", "fn") for part, _ in parts))
    premises = tuple(Goal(atom("known", (part, time)), POSITIVE, inner) for part, inner in parts)
    conditions = tuple(g for part, inner in parts for g in defined(inner, part))
    return Reduction(premises, "it is a function of what is known", (), conditions)


@rule
def known_earlier(goal: Goal, earlier: Term) -> Reduction:
    body, time, region = _known(goal)
    require(not is_random(earlier))
    own = body.op == "E" and body.args[1:] == (earlier,)
    premises = () if own else (Goal(atom("known", (body, earlier)), POSITIVE, region),)
    conditions = Goal(time - earlier, NONNEGATIVE, region), *defined(region, earlier)
    return Reduction(premises, "it is known at time {}", (earlier,), conditions)


def mean(body: Term, time: Sequence[Term]) -> Term:
    require(len(time) <= 1 and not any(map(is_random, time)))
    return atom("E", (body, *time))


@rule
def taken_out(goal: Goal, factor: Term, body: Term, time: Term) -> Reduction:
    region = surely(goal.region)
    require(
        goal.signs & NIL and goal.term is mean(factor * body, [time]) - factor * mean(body, [time])
    )
    premise = Goal(atom("known", (factor, time)), POSITIVE, region)
    return Reduction((premise,), "take out what is known", (), defined(region, factor, body, time))


@rule
def by_tower(goal: Goal, body: Term, later: Term, earlier: Sequence[Term]) -> Reduction:
    """`earlier` holds a time, or nothing for the expectation itself."""
    region = surely(goal.region)
    require(
        goal.signs & NIL and goal.term is mean(mean(body, [later]), earlier) - mean(body, earlier)
    )
    conditions = [Goal(later - time, NONNEGATIVE, region) for time in earlier]
    conditions += [*_moments([(body, region)], fmpq(1)), *defined(region, body, later, *earlier)]
    return Reduction((), "by the tower rule", (), tuple(conditions))


@rule
def by_independence(
    goal: Goal, fact: Term, place: int, own: Term, other: Term, time: Sequence[Term]
) -> Reduction:
    """E(XY) is E(X) E(Y) if X is a function of one independent argument and Y of the others.

    So XY is integrable. With a time, Y is 1 and the past is among the others.
    """
    region = surely(goal.region)
    require(is_builtin(fact, "independent") and 0 <= place < len(fact.args))
    require(goal.signs in (NIL, POSITIVE))
    mine, others = fact.args[place], fact.args[:place] + fact.args[place + 1 :]
    gap = mean(own * other, time) - mean(own, ()) * mean(other, time)
    require(goal.term is (gap if goal.signs == NIL else moment(own * other)))
    pasts = [arg.args[0] for arg in others if is_builtin(arg, "past")]
    require(not time or (other is ONE and pasts))
    require(all(is_part(source, [mine], region) for source, _ in sources(own, region, [mine])))
    premises = [
        Goal(fact, POSITIVE, region),
        *(Goal(pasts[0] - t, NONNEGATIVE, region) for t in time),
    ]
    for source, inner in sources(other, region, others):
        if not is_part(source, others, region):
            require(pasts)
            premises += [
                Goal(atom("known", (source, pasts[0])), POSITIVE, inner),
                *defined(inner, source),
            ]
    conditions = (
        *_moments([(own, region), (other, region)], fmpq(1)),
        *defined(region, fact, own, other, *time),
    )
    return Reduction(tuple(premises), "by independence", (), conditions)


def is_part(source: Term, arguments: Sequence[Term], region: Region) -> bool:
    if source in arguments:
        return True
    owner = source.args[0] if source.op == "entry" else source
    if (
        source is owner
        or any(map(is_random, source.args[1:]))
        or not (owner.op == "app" and owner.data.declared)
    ):
        return False
    return unpacked(owner, theory_of(region).symbols[owner.data.name].sizes).packed() in arguments
