"""From a formula as written to a term: derivatives, sums, limits and integrals."""

from collections.abc import Iterable
from contextlib import suppress

from mathaudit.formula.tree import BINDERS, Expr, expand
from mathaudit.kernel import conditions
from mathaudit.kernel.conditions import CONTINUOUS, DEFINED, SMOOTH
from mathaudit.kernel.convergence import room_by_ratio
from mathaudit.kernel.elementary import Condition, Elementary
from mathaudit.kernel.expansions import Approach, Limit
from mathaudit.kernel.functions import (
    bind,
    call,
    derivative,
    substitute,
)
from mathaudit.kernel.goals import (
    NIL,
    NONZERO,
    POSITIVE,
    Range,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.limits import (
    Doubtful,
    avoids_integers,
    common_limit,
    ends_with,
    require_convergence,
    riemann_integral,
)
from mathaudit.kernel.normal import normal
from mathaudit.kernel.pieces import between, is_before, pieces
from mathaudit.kernel.polynomials import rational
from mathaudit.kernel.signs import declared, is_integer
from mathaudit.kernel.terms import (
    ONE,
    OO,
    ZERO,
    Term,
    Unsupported,
    add,
    fresh,
    mul,
    num,
    subterms,
    var,
)

_OVER_A_RANGE = ("integrate", "sum", "prod")


class Lowering(Elementary):
    """Translates any scalar formula. A binder's body gets a `Lowering` of its own."""

    def extended(self, expr: Expr) -> Term:
        """A term, or plus or minus OO."""
        if expr.op in ("named", "neg"):
            return self.extended(expr.args[0]) * (-1 if expr.op == "neg" else 1)
        if expr.op == "limit":
            found = self._limit(expr)
            return found.value * OO if found.infinite else found.value
        return OO if (expr.op, expr.value) == ("const", "oo") else self.term(expr)

    def _translate(self, expr: Expr) -> Term:
        if expr.op == "limit":
            found = self._limit(expr)
            require(not found.infinite, "a limit is infinite")
            return found.value
        if expr.op in BINDERS:
            method = {"diff": self._derivative, "integrate": self._integral}
            return method.get(expr.op, self._sum)(expr)
        return super()._translate(expr)

    def _bound_name(self, expr: Expr) -> str:
        taken = expr.free.union(self.region.names, *(term.free for term in self.values.values()))
        return fresh(expr.args[1].name, taken)

    def _outer(self, expr: Expr) -> list[Term]:
        """The values of the other variables in a binder's body."""
        return [self.values.get(n) or var(n) for n in expr.args[0].free - expr.args[1].free]

    def _body(
        self, expr: Expr, name: str, extent: Range, level: int, spared: Iterable[Term] = ()
    ) -> tuple[Term, Lowering]:
        values = {**self.values, expr.args[1].name: var(name)}
        region = declared(self.region, name, extent)
        for point in spared:
            region = region.with_fact(var(name) - point, NONZERO)
        order = self.order + (expr.op == "diff")
        inner = Lowering(region, values, {**self.levels, name: level}, order)
        return inner.term(expr.args[0]), inner

    def _derivative(self, expr: Expr) -> Term:
        # The conditions for smoothness are strict, so they spread from the point to around it.
        name, point = self._bound_name(expr), self.term(expr.args[2])
        body, inner = self._body(expr, name, Range(), SMOOTH)
        for goal, source, necessary in inner.conditions:
            self._need([conditions.moved(goal, name, point, self.region)], source, necessary)
        slope = derivative(body, name)
        if slope.size > 200:
            with suppress(Unsupported):
                slope = min(slope, rational(slope), key=lambda option: option.size)
        return substitute(slope, {name: point})

    def _sum(self, expr: Expr) -> Term:
        name, (low, high) = self._bound_name(expr), map(self.extended, expr.args[2:])
        require(self._level(low, high) == DEFINED, "the end of a sum must not move continuously")
        require(high is not -OO and low is not OO, "a sum ends at -oo, or starts at oo")
        for end in (low, high):
            if end not in (OO, -OO) and not is_integer(end, self.region):
                self._need([goal_of(end - call("floor", end), NIL, self.region)], expr)
        if (high - low).op == "num" and (high - low).data < 0:
            return num(int(expr.op == "prod"))
        extent = Range(*between(low, high)[:2], False, False, True)
        body, inner = self._body(expr, name, extent, DEFINED)
        self.conditions += inner.conditions
        if low is not -OO and high is not OO:
            return bind(expr.op, body, name, low, high)
        require(self._level(*self._outer(expr)) == DEFINED, "a series inside diff or integrate")
        if low is not -OO:
            return self._series(expr, body, name, low)
        # A series over all the integers is two series, each of which has to converge.
        mirror = substitute(body, {name: -var(name)})
        if high is not OO:
            return self._series(expr, mirror, name, -high)
        halves = self._series(expr, mirror, name, ONE), self._series(expr, body, name, ZERO)
        return add(halves) if expr.op == "sum" else mul(halves)

    def _series(self, expr: Expr, body: Term, name: str, low: Term) -> Term:
        inner = declared(self.region, name, Range(low, None, False, True, True))
        body = normal(body, inner)
        try:
            require_convergence(expr.op, body, name, inner)
        except Doubtful as doubt:
            # That the ratio is below 1 may take a proof from the hypotheses.
            try:
                require(expr.op == "sum" and self.region.facts)
                room = room_by_ratio(body, Approach(name, None, 1), inner)
            except Unsupported:
                raise doubt from None
            self._need([goal_of(room, POSITIVE, self.region)], expr)
        return bind(expr.op, body, name, low, OO)

    def _limit(self, expr: Expr) -> Limit:
        """Over the sides on which the body is defined; they have to agree."""
        name, point = self._bound_name(expr), self.extended(expr.args[2])
        whole, bound = expand(expr.args[0]), expr.args[1]
        if point is OO and whole.op in _OVER_A_RANGE and whole.args[3] == bound:
            endless = whole.with_args(*whole.args[:3], expr.args[2])
            with suppress(Unsupported):
                require(bound.name not in endless.free)
                return Limit(self._apart(endless), False)
        # The end of a sum is an integer, so the body need only have values at the large integers.
        ends = (end for node in whole.walk() if node.op == "sum" for end in node.args[2:])
        plain = all(n.op not in ("limit", "integrate") and n.value != "oo" for n in whole.walk())
        sequence = plain and point is OO and any(bound.name in end.free for end in ends)
        extent = Range(num(3), None, False, True, True) if sequence else Range()
        body, inner = self._body(expr, name, extent, DEFINED)
        require(
            self._level(point, *self._outer(expr)) == DEFINED, "a limit inside diff or integrate"
        )
        sides = {"left": [1], "right": [-1]}.get(str(expr.value), [-1, 1])
        approaches = [Approach(name, point, side) for side in sides]
        if point in (OO, -OO):
            approaches = [Approach(name, None, 1 if point is OO else -1)]
        self.conditions += [c for c in inner.conditions if name not in c.goal.region.names]
        moving = [c for c in inner.conditions if name in c.goal.region.names]
        if sequence:
            self.conditions += [c._replace(necessary=False) for c in moving]
            moving = []
            with suppress(Unsupported):
                integral, goals = riemann_integral(body, name, inner.region)
                self._need(goals, expr)
                return Limit(integral, False)
        try:
            approaches = [
                a for a in approaches if inner._is_defined_near(moving, a, self.region, expr)
            ]
        except Unsupported as error:
            raise Doubtful("the body of a limit is not shown to be defined", name, point) from error
        return common_limit(body, name, point, approaches, self.region)

    def _apart(self, expr: Expr) -> Term:
        """A translation that leaves no conditions behind if it fails."""
        trial = Lowering(self.region, self.values, self.levels, self.order)
        term = trial.term(expr)
        self.conditions += [c._replace(necessary=False) for c in trial.conditions]
        return term

    def _is_defined_near(
        self, moving: list[Condition], approach: Approach, outer: Region, whole: Expr
    ) -> bool:
        """False only where a condition fails that is necessary, and not merely sufficient."""
        defined = True
        for (term, signs, region), source, necessary in moving:
            require(set(region.names) <= set(self.region.names), "a limit of a sum or an integral")
            own = [fact for fact in region.facts if fact not in outer.facts]
            applies = all(ends_with(*f, approach, outer) for f in own if approach.name in f[0].free)
            if applies and not ends_with(term, signs, approach, outer):
                defined, plain = False, not own and not _outermost_binders(whole.args[0])
                if plain and necessary:
                    return False
                # A negative base needs an integer exponent.
                exponent = self.term(source.args[1]) if source.op == "pow" else ZERO
                if plain and avoids_integers(exponent, approach, outer):
                    return False
        require(defined)
        return True

    def _integral(self, expr: Expr) -> Term:
        name, (low, high) = self._bound_name(expr), map(self.extended, expr.args[2:])
        require(not (low is high and low in (OO, -OO)), "both ends of an integral are infinite")
        if low is high and self._level(low) == DEFINED:
            return ZERO
        if is_before(low, high, self.region):
            return self._ordered_integral(expr, name, low, high)
        if is_before(high, low, self.region):
            return -self._ordered_integral(expr, name, high, low)
        # Either order: the body is asked to be continuous on the closed segment.
        level = max(CONTINUOUS, self._level(low, high))
        for first, last in ((low, high), (high, low)):
            body, inner = self._body(expr, name, Range(first, last, False, False), level)
            self.conditions += inner.conditions
        return bind("integral", body, name, low, high)

    def _ordered_integral(self, expr: Expr, name: str, low: Term, high: Term) -> Term:
        """Continuous between finitely many points, and convergent beside each."""
        body, inner = self._body(expr, name, between(low, high), SMOOTH)
        level = max(CONTINUOUS, self._level(low, high))
        # An integral that is itself differentiated or integrated has to be a proper one.
        proper = self._level(*self._outer(expr)) > DEFINED
        fixed = [] if proper else [end for end in (low, high) if self._level(end) == DEFINED]
        kinks = [c.goal.term for c in inner.conditions] if len(fixed) == 2 else []
        total = ZERO
        for first, last, extent, spared in pieces(
            body, name, (low, high), fixed, kinks, self.region
        ):
            body, inner = self._body(expr, name, extent, level, spared)
            self.conditions += inner.conditions
            for point in (p for p in (first, *spared) if p is not low):
                self._need(conditions.regular(point, DEFINED, self.region), expr)
            total += bind("integral", body, name, first, last)
        closed = between(low, high)._replace(low_open=False, high_open=False)
        if level == SMOOTH and fixed and not is_before(low, high, self.region, POSITIVE):
            # Where the range shrinks to a point, the moving end meets the improper one.
            for (term, signs, region), source, _ in self._body(expr, name, closed, level)[
                1
            ].conditions:
                self._need([goal_of(term, signs, region.with_fact(high - low, NIL))], source)
        if any(part.op == "integral" and name in part.free for part in subterms(body)):
            # `pieces` takes an inner integral as bounded, so it must be continuous up to the ends.
            for part in _outermost_binders(expr.args[0]):
                whole = expr.with_args(part, *expr.args[1:])
                self.conditions += self._body(whole, name, closed, level)[1].conditions
        return total


def _outermost_binders(expr: Expr) -> list[Expr]:
    if expr.op in BINDERS:
        return [expr]
    return [
        found
        for arg in expr.args[: 1 if expr.op == "named" else None]
        for found in _outermost_binders(arg)
    ]
