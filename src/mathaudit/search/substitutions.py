"""Changes of variable that make an integrand rational, or its range a standard one."""

from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from math import lcm

from flint import fmpq

from mathaudit.kernel.functions import call, sqrt
from mathaudit.kernel.goals import NEGATIVE, POSITIVE, require
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import as_polynomial, ring_of
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.rules import integrals as rules
from mathaudit.kernel.signs import evidently, is_integer
from mathaudit.kernel.terms import (
    HALF,
    ONE,
    OO,
    PI,
    ZERO,
    Term,
    Unsupported,
    exp,
    num,
    powers,
    subterms,
    summands,
    var,
)
from mathaudit.search.classical import matched
from mathaudit.search.sampling import is_plausible

MAX_ROOT = 12


def changed(step: Step) -> list[rules.Bound]:
    """The integrals, sums and products that a step has brought in."""
    (premise,), old = step.premises, set(subterms(step.goal.term))
    new = (p for p in subterms(premise.term) if p.op in rules.KINDS and p not in old)
    return [rules.Bound(premise, binder) for binder in new]


def is_rational(bound: rules.Bound) -> bool:
    generators = ring_of(normal(bound.body, bound.inner)).generators
    return all(g.op == "var" for g in generators if bound.name in g.free)


def _standard_maps(bound: rules.Bound) -> Iterator[tuple[Term, Term, int]]:
    """The old variable in the new one, the end of the new range from 0, and the direction."""
    low, high, v = bound.low, bound.high, var(bound.name)
    moving = [part for part in subterms(bound.body) if bound.name in part.free]
    logarithmic = any(part.op == "log" for part in moving)
    if (low, high) == (ZERO, ONE):
        yield from [(exp(-v), OO, -1)] * logarithmic
    elif (low, high) == (ZERO, PI / 2):
        yield from ((call("asin", v), ONE, 1), (PI / 2 - call("asin", v), ONE, -1))
    elif (low, high) == (ZERO, OO):
        rows = (as_polynomial(part, v) for part in moving if part.op == "add" and part.size < 12)
        lines = [row for row in rows if len(row) == 2 and ZERO not in row]
        yield from (
            (b / a * v / (1 - v), ONE, 1) for b, a in lines[:1] if v.data not in (b / a).free
        )
    elif low is -OO:
        yield high - v, OO, -1
    elif high is OO:
        yield from [(exp(v), OO, 1), (1 / v, ONE, -1)] * (low is ONE)
        yield low + v, OO, 1
    else:
        yield (low + v, PI / 2, 1) if high - low is PI / 2 else (low + (high - low) * v, ONE, 1)


def to_standard_range(bound: rules.Bound) -> Iterator[Step]:
    goal, binder, low, high = bound.goal, bound.binder, bound.low, bound.high
    halves = (ZERO, PI), (-PI / 2, PI / 2), (-ONE, ONE), (ZERO, 2 * PI), (PI, 2 * PI), (-PI, PI)
    if (low, high) in ((-OO, OO), *halves):
        yield rules.cut(goal, binder, (low + high) / 2)
        return
    for image, end, direction in _standard_maps(bound):
        with suppress(Unsupported):
            step = rules.by_substitution(goal, binder, image, (ZERO, end), direction)
            # Only if the new integral is a known one; otherwise the old form is the better one.
            if all(map(matched, changed(step))):
                yield step
                return


def _of_roots(body: Term, v: Term) -> tuple[Term, Term]:
    """The old variable in the new one, and the new in the old: the substitutions of Euler."""
    roots = [
        (base, int(k.q))
        for part in subterms(body)
        for base, k in powers(part)
        if k.q > 1 and v.data in base.free
    ]
    q, bases = lcm(*(q for _, q in roots)), list(dict(roots))
    rows = [as_polynomial(base, v) for base in bases]
    require(
        0 < len(rows) <= 2 and q <= MAX_ROOT and not any(v.data in c.free for r in rows for c in r)
    )
    if list(map(len, rows)) == [3] and q == 2:
        c, b, a = rows[0]
        if a.op != "num" or a.data > 0:
            return (v**2 - c) / (b + 2 * sqrt(a) * v), sqrt(bases[0]) + sqrt(a) * v
        rows = [[(sqrt(b**2 - 4 * a * c) - side * b) / (-2 * a), num(side)] for side in (1, -1)]
    require(all(len(row) == 2 for row in rows))
    (b, a), (d, c) = (*rows, [ONE, ZERO])[:2]
    return (d * v**q - b) / (a - c * v**q), ((a * v + b) / (c * v + d)) ** fmpq(1, q)


def period(bound: rules.Bound, body: Term) -> Term:
    """Of a body that has the variable only in angles, all with one factor up to a rational."""
    v = var(bound.name)
    angles = [p.args[0] for p in subterms(body) if p.op in ("sin", "cos")]
    speeds = [(m / v, c) for angle in angles for m, c in summands(angle) if bound.name in m.free]
    require(len(dict(speeds)) == 1 and bound.name not in speeds[0][0].free)
    turn = 2 * PI / (speeds[0][0] * reduce(fmpq.gcd, (c for _, c in speeds), fmpq(0)))
    require(evidently(turn, POSITIVE, bound.goal.region))
    for length in (turn / 2, turn):
        if simplified(bound.at(v + length) - bound.body, bound.anywhere) is ZERO:
            return length
    raise Unsupported("the integrand is not periodic")


def _of_angles(bound: rules.Bound, body: Term) -> Iterator[Step]:
    """Whole periods, then the tangent, within each stretch on which it has no pole."""
    goal, length, v = bound.goal, period(bound, body), var(bound.name)
    require(not {bound.low, bound.high} & {OO, -OO})
    count = simplified((bound.high - bound.low) / length, goal.region)
    if is_integer(count, goal.region) and (bound.low is not ZERO or count is not ONE):
        yield rules.over_periods(goal, bound.binder, length)
        return
    centre = length * normal(
        call("floor", simplified(bound.low / length, goal.region) + HALF), goal.region
    )
    if evidently(centre + length / 2 - bound.high, NEGATIVE, goal.region):
        yield rules.cut(goal, bound.binder, centre + length / 2)
        return
    angle = PI * (v - centre) / length
    image, inverse = centre + length / PI * call("atan", v), call("sin", angle) / call("cos", angle)
    yield from _substituted(bound, image, inverse)


def _substituted(bound: rules.Bound, image: Term, inverse: Term) -> Iterator[Step]:
    first, last = (bound.limit(inverse, *end) for end in ((bound.low, -1), (bound.high, 1)))
    for direction in (1, -1):
        with suppress(Unsupported):
            ends = (first, last) if direction > 0 else (last, first)
            step = rules.by_substitution(bound.goal, bound.binder, image, ends, direction)
            if all(map(is_plausible, step.side_conditions)) and all(
                map(is_rational, changed(step))
            ):
                yield step
                return


def rationalising(bound: rules.Bound) -> Iterator[Step]:
    body = normal(bound.body, bound.inner)
    with suppress(Unsupported):
        yield from _substituted(bound, *_of_roots(body, var(bound.name)))
    with suppress(Unsupported):
        yield from _of_angles(bound, body)


def between_ranges(v: Term, old: Term, new: Term) -> list[Term]:
    """The usual maps from the range of one integral onto that of another."""
    (_, low, high), (_, first, last) = old.args, new.args
    scales = [num(2), ONE / 2, *(var(name) for name in sorted(old.free | new.free)[:3])]
    sine, cosine = call("sin", v), call("cos", v)
    if not {low, high, first, last} & {OO, -OO}:
        slope = (high - low) / (last - first)
        curved = [v**2, sqrt(v), sine**2, sine, cosine, cosine**2, sine / cosine]
        return [low + slope * (v - first), high - slope * (v - first), *curved]
    if not {low, high} & {OO, -OO}:
        return [*(k * v / (1 + k * v) for k in [ONE, *scales]), 1 / (1 + v), exp(-v), 1 / v]
    shifts = [v + k * sign for k in scales[2:] for sign in (1, -1)]
    shifts += [v - first + low] * (low is not -OO)
    return [v**2, v**2 / 2, *(v * k for k in scales), -v, 1 / v, exp(v), sine / cosine, *shifts]
