"""A few hundred points of a region in several variables, on which a false goal usually shows."""

from contextlib import suppress
from functools import lru_cache

import numpy as np
from flint import arb
from numpy.typing import NDArray

from mathaudit.kernel.balls import signs_of, value
from mathaudit.kernel.functions import sqrt
from mathaudit.kernel.goals import NEGATIVE, NIL, POSITIVE, Range, Region
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.terms import Term, Unsupported, var
from mathaudit.search.doubles import Doubles, Estimate, Evaluator, double, is_plain

COUNT = 400
# The first points are rounded to simple numbers, at which a term can be exactly zero.
_SIMPLE = 60
_SPREADS = np.resize([1.0, 0.5, 2.0, 1.0, 4.0, 10.0, 2.0], COUNT)
_DOUBT = 16
Points = dict[str, Doubles]


@lru_cache(maxsize=512)
def boundaries(fact: Term) -> list[tuple[str, Term]]:
    """The values of each variable at which a fact is tight, if it is of degree one or two in it."""
    found = []
    for name in sorted(fact.free):
        with suppress(Unsupported):
            row = as_polynomial(fact, var(name))
            if len(row) == 2:
                found.append((name, -row[0] / row[1]))
            elif len(row) == 3:
                root = sqrt(row[1] ** 2 - 4 * row[0] * row[2])
                found += [(name, (sign * root - row[1]) / (2 * row[2])) for sign in (1, -1)]
    return [(name, bound) for name, bound in found if name not in bound.free]


@lru_cache(maxsize=64)
def _noise(seed: int) -> Doubles:
    return np.random.default_rng(seed).standard_normal(COUNT)


def _within(extent: Range, x: Doubles) -> NDArray[np.bool_]:
    inside = np.isfinite(x) & ((x == np.floor(x)) | (not extent.integer))
    for side in (-1, 1):
        if (end := extent.end(side)) is not None:
            room = (double(end) - x) * side
            inside &= room > 0 if extent.is_open(side) or end.op != "num" else room >= 0
    return inside


def _drawn(extent: Range, seed: int) -> Doubles:
    # Inequalities tend to be tight where some or all of the variables are nearly equal.
    z = _noise(seed) * _SPREADS
    z[::5] = (_noise(0) + _noise(seed) / 30 * _SPREADS)[::5]
    z[1::5] = np.where(_noise(seed + 100) > -0.3, _noise(0) * _SPREADS + z / 1000, z)[1::5]
    z[0] = 0
    low, high = (double(end) if end else None for end in extent[:2])
    if low is not None and high is not None:
        x = low + (high - low) / (1 + np.exp(z))
    else:
        x = (
            low + np.exp(z)
            if low is not None
            else high - np.exp(z)
            if high is not None
            else np.sinh(z)
        )
    if extent.integer:
        return np.round(x)
    x[:_SIMPLE] = np.where(_within(extent, halves := np.round(2 * x) / 2), halves, x)[:_SIMPLE]
    return x


def _holds(estimate: Estimate, signs: int) -> NDArray[np.bool_]:
    x, doubt = estimate.values, _DOUBT * estimate.errors
    if signs == NIL:
        return (abs(x) <= doubt) & (doubt < 1e-9)
    above, below = (x > doubt) & bool(signs & POSITIVE), (x < -doubt) & bool(signs & NEGATIVE)
    return above | below | ((x == 0) & (doubt < 1e-12) & bool(signs & NIL))


def _bisected(fact: Term, name: str, points: Points, other: Doubles) -> Doubles:
    """A zero of the fact between each point and another value of one variable, if there is one."""
    ends = points[name], other
    first = np.sign(Evaluator(points)(fact).values)
    for _ in range(60):
        middle = (ends[0] + ends[1]) / 2
        same = np.sign(Evaluator(points | {name: middle})(fact).values) == first
        ends = np.where(same, middle, ends[0]), np.where(same, ends[1], middle)
    return middle


def _repair(region: Region, points: Points, fact: Term, signs: int, turn: int) -> None:
    """Where a fact fails, move one variable onto its boundary or across it."""
    evaluator = Evaluator(dict(points))
    wrong = ~_holds(evaluator(fact), signs)
    options = [(name, bound) for name, bound in boundaries(fact) if is_plain(bound)]
    # Moving a variable that is in few other facts spoils few.
    options.sort(key=lambda pair: sum(pair[0] in other.free for other, _ in region.facts))
    if not options and signs == NIL and turn == 0:
        name = min(fact.free)
        found = _bisected(fact, name, points, np.roll(points[name], 2))
        points[name] = np.where(wrong, found, points[name])
    for k, (name, bound) in enumerate(options if wrong.any() else ()):
        edge, extent = evaluator(bound).values, region.range(name)
        away = np.sign(edge - points[name])
        if signs != NIL:
            edge = edge + away * (abs(edge) + (edge == 0)) * np.tanh(_noise(200 + turn) ** 2 / 2)
            edge = away * np.ceil(edge * away) if extent.integer else edge
        chosen = wrong & _within(extent, edge)
        if k + 1 < len(options) and (turn or signs != NIL or options[k + 1][0] == name):
            chosen &= _noise(300 + k + turn) > -0.3
        points[name], wrong = np.where(chosen, edge, points[name]), wrong & ~chosen


class Cloud:
    def __init__(self, region: Region) -> None:
        self._facts = region.facts
        points = {name: _drawn(extent, k + 1) for k, (name, extent) in enumerate(region.ranges)}
        facts = sorted((pair for pair in region.facts if pair[0].free), key=lambda p: p[1] == NIL)
        for turn in range(5):
            evaluator, inside = Evaluator(points), np.full(COUNT, True)
            for name, extent in region.ranges:
                inside &= _within(extent, points[name])
            for fact, signs in region.facts:
                inside &= _holds(evaluator(fact), signs)
            if turn == 4 or (turn > 0 or not facts) * 2 * inside.sum() > COUNT:
                break
            for fact, signs in facts:
                _repair(region, points, fact, signs, turn)
        self.size, self._simple = int(inside.sum()), int(inside[:_SIMPLE].sum())
        self._evaluator = Evaluator({name: x[inside] for name, x in points.items()})
        # A point may miss an equation by many roundings, and a term may then miss its zero.
        self._doubt = _DOUBT * (1e4 if NIL in dict(facts).values() else 1)

    def survey(self, term: Term) -> tuple[int, int, bool]:
        """The signs that are seen, at how many points it has a value, and whether one is near 0."""
        x, errors = (np.broadcast_to(row, self.size) for row in self._evaluator(term))
        doubt = self._doubt * errors
        seen = POSITIVE * bool((x > doubt).any()) | NEGATIVE * bool((x < -doubt).any())
        zeros = np.flatnonzero(x[: self._simple] == 0)[:3]
        seen |= NIL * any(self._vanishes(term, k) for k in zeros)
        return seen, int((~np.isnan(x)).sum()), bool((x + errors < 1e-7).any())

    def _vanishes(self, term: Term, k: int) -> bool:
        balls = {name: arb(float(x[k])) for name, x in self._evaluator.points.items()}
        claims = (term, NIL), *self._facts
        return not any(signs_of(value(t, balls)) & ~signs for t, signs in claims)


@lru_cache(maxsize=128)
def cloud_of(region: Region) -> Cloud | None:
    """Call it under np.errstate(all="ignore")."""
    if len(region.ranges) < 2 or not all(is_plain(fact) for fact, _ in region.facts):
        return None
    return Cloud(region)
