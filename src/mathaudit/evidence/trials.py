"""Trying one link of a statement at points, quickly if it has a term and slowly if not."""

from collections.abc import Iterator
from contextlib import suppress

from flint import arb, ctx, fmpq

from mathaudit.evidence import reference
from mathaudit.evidence.ends import doubt_on_the_way, final_failure
from mathaudit.evidence.second_opinion import as_formulas, spread
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.tree import BINDERS
from mathaudit.kernel import claims
from mathaudit.kernel.balls import signs_of
from mathaudit.kernel.functions import call, derivative
from mathaudit.kernel.goals import NIL, NONZERO, RELATIONS, Goal, Region, goal_of
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.quadrature import enclosure
from mathaudit.kernel.terms import OO, Term, Undefined, Unsupported, subterms
from mathaudit.search.definedness import sign_changes
from mathaudit.search.descent import turning_points
from mathaudit.search.hunt import Hunt
from mathaudit.search.sampling import BITS, Point, points
from mathaudit.search.witnesses import (
    ball_of,
    belongs,
    likely_closed_form,
    obstacle_text,
    place_text,
)

SLOW_BITS = 64


def needs_quadrature(term: Term) -> bool:
    return any(
        part.op == "integral" or part is OO or (part.op == "hyper" and part.data > 2)
        for part in subterms(term)
    )


class Trials:
    def __init__(self, statement: Statement, link: Relation, region: Region) -> None:
        self.statement, self.link, self.region = statement, link, region
        self.dissent = self.doubt = self.blank = ""
        self._has_binders = any(
            n.op in BINDERS and n.op != "diff"
            for side in (link.left, link.right)
            for n in side.walk()
        )
        self._existing: list[Point] = []
        self._slow: list[int] = []
        self._missed = 0
        self._failing: list[Point] = []
        self._margins: dict[object, arb | None] = {}
        self._hunt: Hunt | None = None
        self._slope: Term | None = None
        with suppress(Unsupported):
            lowering = Lowering(region)
            left, right = (
                likely_closed_form(lowering.term(side), region) for side in (link.left, link.right)
            )
            if not any(map(needs_quadrature, (left, right))):
                goal = goal_of(left - right, RELATIONS[link.op], region)
                self._hunt = Hunt(goal, region, call("abs", left) + call("abs", right))
            elif len(region.ranges) == 1:
                self._slope = derivative(left - right, region.names[0])

    @property
    def held(self) -> int:
        return (self._hunt and self._hunt.held) or len(self._slow)

    @property
    def precision(self) -> str:
        if self._hunt and self._hunt.held:
            return f"in {BITS}-bit ball arithmetic"
        return "by enclosure" + f"s good to {min(self._slow)} digits" * (min(self._slow) > 1)

    def quick(self) -> Iterator[Point]:
        if self._hunt:
            yield from self._hunt.quick()
        if not self.held:
            yield from self._one_by_one(spread(self.region, 2))

    def further(self, suspects: list[dict[str, fmpq]], deep: bool) -> Iterator[Point]:
        if self._hunt:
            yield from self._hunt.near(suspects)
            yield from self._hunt.deep() if deep else ()
        if deep and self._hunt and self.link.op == "!=":
            goal = goal_of(self._hunt.term, NONZERO, self.region)
            if point := next(sign_changes(goal), None):
                self.dissent = f"The sides seem to meet near {place_text(point)}"
        if deep and self._has_binders:
            # At the simplest points a range of integration may be empty, or a parameter degenerate.
            yield from self._one_by_one(list(points(self.region, 3)), counts=False)
        if deep and not (self._hunt and self._hunt.held):
            nested = reference.digits_for(self.link, 0) > 0
            yield from self._one_by_one(spread(self.region, 4 if nested else 12)[2:])
        if deep and self._slope and not self._slope.nesting:
            yield from self._one_by_one(turning_points(self._slope, self.region), counts=False)
        if deep and not self.region.ranges:
            yield {}

    def to_the_ends(self) -> Iterator[Point]:
        """The last look before a claim is `supported`. It may leave a `doubt`."""
        hunt = self._hunt if self._hunt and self._hunt.held else None
        if hunt and not hunt.term.nesting:
            goal = Goal(hunt.term, hunt.signs, self.region)
            self.doubt = final_failure(goal, self.region, spread(self.region, 2)) or ""
        elif self.held and self.region.ranges:
            base = (spread(self.region, 1) or points(self.region, 8) or self._existing)[0]
            is_bound = self.link.op not in ("==", "!=")
            self.doubt = doubt_on_the_way(self._margin, self.region, base, is_bound) or ""
            yield from self._failing
        # Long sums are out of reach, which the way to the ends has just allowed for.
        missed = self._missed if not hunt else 0 if hunt.term.nesting else hunt.missed
        if not self.doubt and self.held and missed > self.held:
            self.doubt = "At most points it could not be evaluated"

    def _one_by_one(self, chosen: list[Point], counts: bool = True) -> Iterator[Point]:
        """With numbers for the variables, limits and integrals are easier."""
        for point in chosen:
            margin = self._margin(point)
            if point in self._failing:
                yield point
            elif counts and margin is not None:
                self._slow.append(min(margin.rel_one_accuracy_bits(), SLOW_BITS) * 3 // 10)
            else:
                self._missed += counts

    def _margin(self, point: Point) -> arb | None:
        """The room that is left at a point, if the relation is seen to hold there."""
        key = tuple(point.items())
        if key not in self._margins:
            self._margins[key] = self._measured(point)
        return self._margins[key]

    def _measured(self, point: Point) -> arb | None:
        try:
            failure = claims.to_fail(self.statement, self.link, point).goals[-1]
        except Undefined as error:
            if point and belongs(self.statement, point):
                cause = f"it has no value at {place_text(point)}: {obstacle_text(error)}"
                self.blank = self.blank or cause
            return None
        except Unsupported:
            return None
        self._existing.append(point)
        with ctx.workprec(SLOW_BITS):
            ball = enclosure(failure.term)
            ball = ball if ball.is_finite() else ball_of(failure.term)
            found = signs_of(ball)
            if not found & ~failure.signs:
                self._failing.append(point)
            is_tight = not failure.signs & NIL and found & NIL and ball.rad() < 1e-8
            return abs(ball) if is_tight or not found & failure.signs else None

    def ask_mpmath(self, digits: int) -> None:
        """Where no enclosure reaches. It can miss a peak altogether, so it supports nothing."""
        digits = min(reference.digits_for(self.link, digits), 25)
        for point in [] if self.held else self._existing[:1]:
            holds, left, right = reference.opinion(self.link, as_formulas(point), digits)
            where = f" at {place_text(point)}" if point else ""
            if holds is False:
                self.dissent = f"mpmath finds the sides {left} and {right}{where}"
            elif holds:
                self.doubt = f"mpmath agrees{where}, but no enclosure confirms it"
