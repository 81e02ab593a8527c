"""The hypotheses in force at a place in a proof, and points that satisfy them."""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from mathaudit.coq.search.facts import Block, Fact
from mathaudit.coq.search.points import Points, ball, sign_of, value_of
from mathaudit.coq.search.ratios import Ratio
from mathaudit.coq.syntax import ZERO, signed, sub
from mathaudit.formula.tree import Expr

_POINTS, _ROUNDS = 40, 8
_NICE = [Fraction(n) for n in (0, 1, -1, 2)] + [Fraction(1, 2)]


class Hypothesis(NamedTuple):
    """0 < term if `strict`, else 0 <= term."""

    term: Expr
    strict: bool
    fact: Fact

    @property
    def proposition(self) -> Expr:
        return signed(self.term, self.strict)


class Bound(NamedTuple):
    """A variable is above `value` if `side` is 1, and below it if `side` is -1."""

    side: int
    value: Expr
    strict: bool

    def gap(self, x: Expr) -> Expr:
        if self.value == ZERO and self.side > 0:
            return x
        return sub(x, self.value) if self.side > 0 else sub(self.value, x)


class Scope(Block):
    """`fresh` names the variables that it binds anew, of which nothing outside is known inside."""

    def __init__(self, outer: Scope | None, fresh: Sequence[str] = ()) -> None:
        super().__init__(outer)
        self.outer, self.fresh = outer, frozenset(fresh)
        self.variables: list[str] = (
            [*(v for v in outer.variables if v not in fresh), *fresh] if outer else []
        )
        self.hypotheses: list[Hypothesis] = []
        self.bounds: dict[str, list[Bound]] = {name: [] for name in self.variables}
        self.integers: dict[str, Fact] = {}
        self.points = Points({}, 0 if fresh else 1)
        self.facts: dict[Expr, Fact] = {}
        self.failed: dict[Expr, float] = {}  # with the work that was allowed
        self.ratios: dict[Hypothesis, Ratio] = {}
        if outer:
            self.hypotheses = [h for h in outer.hypotheses if self.fresh.isdisjoint(h.term.free)]
            self.integers = {n: fact for n, fact in outer.integers.items() if n not in fresh}
            self.ratios = {h: outer.ratios[h] for h in self.hypotheses if h in outer.ratios}
            for name in set(self.variables) - self.fresh:
                kept = (b for b in outer.bounds[name] if self.fresh.isdisjoint(b.value.free))
                self.bounds[name] = list(kept)
            self.points = self.points if fresh else outer.points

    def reach(self, expr: Expr) -> Iterator[Scope]:
        """The scopes whose knowledge of the term holds here, from this one outwards."""
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.outer if scope.fresh.isdisjoint(expr.free) else None

    def known(self, proposition: Expr) -> Fact | None:
        found = (s.facts[proposition] for s in self.reach(proposition) if proposition in s.facts)
        return next(found, None)

    def signs(self, term: Expr) -> set[int]:
        signs = self.points.signs(term) if term.free else [sign_of(term)]
        return {sign for sign in signs if sign is not None}

    def seems(self, term: Expr, strict: bool) -> bool:
        signs = self.signs(term)
        return bool(signs) and min(signs) >= strict

    def ends(self, name: str) -> list[Bound]:
        """The tightest constant bounds on the variable, the lower one first."""
        constant = [bound for bound in self.bounds[name] if not bound.value.free]
        sides = ([bound for bound in constant if bound.side == side] for side in (1, -1))
        return [
            max(found, key=lambda bound: (bound.side * float(value_of(bound.value)), bound.strict))
            for found in sides
            if found
        ]

    def sample(self) -> None:
        """Keep the points that satisfy the hypotheses, and draw more."""
        self.points = self._admitted(self.points)
        rng = random.Random(len(self.hypotheses))
        for attempt in range(_ROUNDS if self.variables else 0):
            if attempt and self.points.count >= _POINTS:
                return
            count = max(_POINTS - self.points.count * (not attempt), _POINTS // 3)
            columns: dict[str, list[arb]] = {}
            for name in self.variables:
                earlier = Points(dict(columns), count)
                ends = [(side, earlier.values(value)) for side, value, _ in self.bounds[name]]
                rows = ([(side, values[row]) for side, values in ends] for row in range(count))
                columns[name] = [_drawn(row, rng, widely=attempt > 2) for row in rows]
            self.points += self._admitted(Points(columns, count))

    def _admitted(self, points: Points) -> Points:
        tests = [(points.signs(h.term), (1,) if h.strict else (0, 1)) for h in self.hypotheses]
        return points.chosen(
            [r for r in range(points.count) if all(s[r] in fit for s, fit in tests)]
        )


def _drawn(bounds: list[tuple[int, arb]], rng: random.Random, widely: bool) -> arb:
    """Often an end, or near one, since that is where signs change."""
    ends: dict[int, arb] = {}
    for side, end in bounds:
        if end.is_finite() and (side not in ends or side * (end - ends[side]) > 0):
            ends[side] = end
    kind = rng.random()
    if kind < 0.1:
        return ball(rng.choice(_NICE))
    side, start = rng.choice(sorted(ends.items())) if ends else (rng.choice((1, -1)), arb(0))
    if kind < 0.25:
        return start
    if len(ends) == 2:
        share = rng.random() if kind < 0.75 else 10 ** rng.uniform(-4, -1)
        return start + (ends[-side] - start) * share
    exponent = rng.uniform(-0.7, 0.8) if kind < 0.7 else rng.uniform(-3, 6 if widely else 1.8)
    return start + side * 10**exponent * max(1.0, abs(float(start)) / 8)
