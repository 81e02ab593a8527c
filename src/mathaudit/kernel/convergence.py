"""Whether a series, or an integral at one of its ends, converges at every point of a region.

`region` holds the variable's own range as well. The tests may raise Unsupported.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

from mathaudit.kernel.expansions import Approach, Limit, final_sign, is_integrable, limit
from mathaudit.kernel.functions import call, derivative, substitute
from mathaudit.kernel.goals import NONZERO, POSITIVE, Range, Region, require
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import rational, ring_of
from mathaudit.kernel.signs import evident_signs, evidently
from mathaudit.kernel.terms import ONE, ZERO, Term, Undefined, Unsupported, subterms, summands, var
from mathaudit.kernel.waves import waves

MAX_PARAMETERS = 3
Case = dict[str, Term]


def _pieces(extent: Range) -> Iterator[Range | Term]:
    """Closed ends, -1, 0 and 1 are where the behaviour of a power or a wave tends to change."""
    for side in (-1, 1):
        if (end := extent.end(side)) is not None and not extent.is_open(side):
            yield end
            extent = extent.cut(side, end, True)
    for point in (-ONE, ZERO, ONE):
        rooms = ((end - point) * side for side in (-1, 1) if (end := extent.end(side)))
        if all(evidently(room, POSITIVE, Region()) for room in rooms):
            yield from (extent.cut(1, point, True), point)
            extent = extent.cut(-1, point, True)
    yield extent


def _cases(region: Region, name: str) -> Iterator[tuple[Case, Region]]:
    for piece in _pieces(region.range(name)):
        values = {name: piece} if isinstance(piece, Term) else {}
        with suppress(Undefined):  # A fact that has no value there excludes the point.
            case = region.with_range(name, piece) if isinstance(piece, Range) else region
            case = case.substituted(values)
            if all(evident_signs(fact, Region(case.ranges)) & signs for fact, signs in case.facts):
                yield values, case


def in_cases[Answer](
    ask: Callable[[Term, Region], Answer], term: Term, region: Region, names: list[str]
) -> Answer:
    """The answer for the whole region, or else the one that all cases of the `names` share."""
    try:
        return ask(term, region)
    except Unsupported:
        if not 0 < len(names) <= MAX_PARAMETERS:
            raise
    answers = {
        in_cases(ask, normal(substitute(term, values), case), case, names[1:])
        for values, case in _cases(region, names[0])
    }
    require(len(answers) == 1)
    return answers.pop()


def room_by_ratio(summand: Term, approach: Approach, region: Region) -> Term:
    """The series converges where this is positive.

    The ratio is a rational function of the index, and so has a value from some index on.
    """
    name, outer = approach.name, region.freeing(approach.name)
    following = normal(substitute(summand, {name: var(name) + 1}), region)
    ratio = rational(following / summand)
    require(all(g is var(name) for g in ring_of(ratio).generators if name in g.free))
    require(simplified(following - ratio * summand, region) is ZERO)
    reached, infinite = limit(ratio, approach, outer)
    require(not infinite)
    return 1 - normal(call("abs", reached), outer)


def _fades(amplitude: Term, approach: Approach, region: Region, summed: bool) -> bool:
    """It tends to 0 and has bounded variation."""
    name = approach.name
    if amplitude is ZERO:
        return True
    require(not any(part.op == "floor" and name in part.free for part in subterms(amplitude)))
    if summed:
        change = substitute(amplitude, {name: var(name) + 1}) - amplitude
    else:
        change = derivative(amplitude, name)
    vanishes = limit(amplitude, approach, region) == Limit(ZERO, False)
    return vanishes and is_integrable(change, approach, region)


def _by_waves(body: Term, approach: Approach, region: Region, summed: bool) -> bool:
    """Dirichlet's test: sum or integrate each wave by parts."""
    outer, steady = region.freeing(approach.name), ZERO
    parts = waves(body, approach.name)
    require(set(parts) - {ZERO})
    for phase, (cosine, sine) in parts.items():
        speed = derivative(phase, approach.name)
        require(not (summed and approach.name in speed.free))
        turning = simplified(call("sin", speed / 2), outer) if summed else speed
        if turning is ZERO:
            steady += cosine
            continue
        # The partial sums of a wave are bounded unless each step is a whole turn.
        if summed:
            require(evidently(turning, NONZERO, outer))
        else:
            require(final_sign(speed, approach, outer))
        for amplitude in (cosine, sine):
            require(_fades(amplitude if summed else amplitude / speed, approach, outer, summed))
    return is_integrable(steady, approach, outer)


def _converges(body: Term, approach: Approach, region: Region, summed: bool) -> bool:
    outer = region.freeing(approach.name)
    with suppress(Unsupported):
        return is_integrable(body, approach, outer)
    require(approach.end is None)
    with suppress(Unsupported):
        if summed and evidently(room_by_ratio(body, approach, region), POSITIVE, outer):
            return True
    with suppress(Unsupported):
        return _by_waves(body, approach, region, summed)
    parts = [monomial for monomial, _ in summands(body)]
    require(len(parts) > 1 and all(_converges(m, approach, region, summed) for m in parts))
    return True


def converges(body: Term, approach: Approach, region: Region, summed: bool) -> bool:
    """False only if it diverges at every point. If that is not clear either, it raises."""
    fixed = approach.end.free if approach.end else frozenset()
    names = sorted(body.free - fixed - {approach.name})
    return in_cases(lambda t, r: _converges(t, approach, r, summed), body, region, names)
