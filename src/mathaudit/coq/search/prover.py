"""The search for a proof that Coq will accept.

Logic is taken apart here, until what is left is the sign of a term. Each of `_MOVES` then guesses a
factorisation, a cut or a derivative, tries it at the sample points, and asks for simpler signs.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from contextlib import suppress
from functools import partial

from mathaudit.coq.search import algebra, analysis, cases, cuts, limits, sums, variables
from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.laws import CutNeededError, Laws
from mathaudit.coq.search.lowering import Lowering
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.search.signs import Sign, Way
from mathaudit.coq.syntax import TRUE, ZERO, neg, signed, sub
from mathaudit.formula.tree import Expr, call

# A move yields ways to prove a sign, each of which may get stuck. Beside it stands the share of the
# remaining work that one of its ways may spend: the surer the move, the more.
_MOVES: Sequence[tuple[Callable[[Sign], Iterator[Way]], float]] = (
    (algebra.constant, 1),
    (algebra.sum_of_squares, 1),
    (algebra.hypothesis, 0.3),
    (algebra.as_written, 0.3),
    (algebra.factors, 0.95),
    (analysis.exponential, 0.5),
    (analysis.logarithms, 0.8),
    (partial(algebra.roots, algebraic=True), 0.6),
    (algebra.powers_of_a_bound, 0.2),
    (algebra.completed_square, 0.4),
    (algebra.between_bounds, 0.3),
    (analysis.enclosure, 1),
    (analysis.monotone, 0.92),
    (variables.new_variable, 0.6),
    (partial(analysis.logarithms, of_exponentials=True), 0.5),
    (algebra.roots, 0.4),
    (cuts.cuts, 1),
)
# Work is counted in signs tried.
_WORK, _LEAST_WORK, _DEEPEST = 700, 15, 200
_WHOLE = {"num", "var", "add", "sub", "neg", "mul", "pow"}


class Prover:
    def __init__(self, units: dict[tuple[str, Expr], int], for_the_solver: Set[Expr]) -> None:
        self.for_the_solver = for_the_solver
        self.open_polynomials: set[Expr] = set()
        self.lower = Lowering(Laws(self, units, partial(limits.limit_of, self)), self.prove)
        self.atoms = self.lower.atoms
        self.under_way: set[object] = set()
        self._spent, self._limit = 0, float(_WORK)

    def prove(self, scope: Scope, proposition: Expr) -> Fact:
        if fact := scope.known(proposition):
            return fact
        fact = self.once((scope, proposition), lambda: self._with_cuts(scope, proposition))
        scope.facts[proposition] = fact
        return fact

    def once(self, token: object, way: Way) -> Fact:
        """Take a way, unless one with this token is being taken: that would go round in circles."""
        if token in self.under_way:
            raise StuckError
        self.under_way.add(token)
        try:
            return way()
        finally:
            self.under_way.remove(token)

    def attempt(self, scope: Scope, proposition: Expr) -> Fact | None:
        return self._first([(lambda: self.prove(scope, proposition), 0.5)])

    def _first(self, ways: Iterable[tuple[Way, float]]) -> Fact | None:
        limit = self._limit
        for way, share in ways:
            left = limit - self._spent
            self._limit = self._spent + max(left * share, min(left, _LEAST_WORK))
            try:
                return way()
            except StuckError:
                if self._spent > limit:
                    break
            finally:
                self._limit = limit
        return None

    def one_of(self, ways: list[Way]) -> Fact:
        if fact := self._first((way, 1) for way in ways):
            return fact
        raise StuckError

    def _with_cuts(self, scope: Scope, proposition: Expr) -> Fact:
        try:
            return self._proved(scope, proposition)
        except CutNeededError as cut:
            # A case `term == 0` that cannot be solved for a variable asks for the same cut again.
            token = cut.term, proposition, {1, -1} <= scope.signs(cut.term)
            return self.once(token, partial(cases.on_sign, self, scope, cut.term, proposition))

    def _proved(self, scope: Scope, proposition: Expr) -> Fact:
        op, args = proposition.op, proposition.args
        if proposition == TRUE:
            return Fact("I")
        if op in ("forall", "implies"):
            return cases.introduced(self, scope, proposition)
        if op == "and":
            return applied("conj", *(self.prove(scope, part) for part in args))
        if op == "or":
            return self._either(scope, proposition)
        if op == "eventually":
            return limits.eventually(self, scope, proposition)
        if op == "converges":
            self.lower(scope, args[0])
            return scope.known(proposition) or self.one_of([])
        if op == "integer":
            return self._integer(scope, args[0])
        if op in ("==", "!="):
            return (self._equal if op == "==" else self._apart)(scope, proposition)
        low, high = args if op in ("<", "<=") else args[::-1]
        term, strict = high if low == ZERO else sub(high, low), op in ("<", ">")
        if proposition == signed(term, strict):
            return self._sign(scope, term, strict)
        return scope.linear(proposition, self.prove(scope, signed(term, strict)))

    def _either(self, scope: Scope, proposition: Expr) -> Fact:
        for side, part in zip(("left", "right"), proposition.args, strict=True):
            if fact := self.attempt(scope, part):
                return scope.shown(proposition, f"{side}. exact {fact}.", [fact])
        raise StuckError

    def _integer(self, scope: Scope, term: Expr) -> Fact:
        form = self.atoms.term(self.lower.ratio(scope, term).above)
        numbers = (part.number for part in form.walk() if part.op == "num")
        is_whole = {
            part.op for part in form.walk()
        } <= _WHOLE and form.free <= scope.integers.keys()
        if not is_whole or any(number.denominator > 1 for number in numbers):
            raise StuckError
        same = self.lower.equal(scope, form, term)
        return scope.shown(
            call("integer", term), f"refine (eq_ind _ integer _ _ {same}). is_integer.", [same]
        )

    def _equal(self, scope: Scope, proposition: Expr) -> Fact:
        gap = sub(*proposition.args)
        if self.lower.ratio(scope, gap).above.is_zero():
            return self.lower.equal(scope, *proposition.args)
        if scope.signs(gap) - {0}:
            raise StuckError
        sides = (self.prove(scope, signed(side, False)) for side in (gap, neg(gap)))
        return scope.linear(proposition, *sides)

    def _apart(self, scope: Scope, proposition: Expr) -> Fact:
        left, right = proposition.args
        gap = left if right == ZERO else sub(left, right)
        signs = scope.signs(gap)
        if len(signs) != 1:
            return cases.between_integers(self, scope, gap, proposition)
        side = gap if 1 in signs else self.atoms.opposite(gap)
        return scope.linear(proposition, self.prove(scope, signed(side, True)))

    def _without_binders(self, scope: Scope, term: Expr, strict: bool) -> Fact:
        """Limits and sums have no value at the sample points, so they must go first."""
        if not any(node.op in ("sum", "limit") for node in term.walk()):
            raise StuckError
        sign = Sign(self, scope, term, strict, self.lower.ratio(scope, term))
        form = sign.simplest(term)
        if any(node.op == "sum" for node in form.walk()):
            return sums.by_induction(self, scope, term, strict)
        return sign.given(form, self.prove(scope, signed(form, strict)))

    def _sign(self, scope: Scope, term: Expr, strict: bool) -> Fact:
        if not strict and (fact := scope.known(signed(term, True))):
            return applied("Rlt_le _ _", fact)
        if not scope.signs(term):
            return self._without_binders(scope, term, strict)
        if not scope.seems(term, strict):
            return cases.between_integers(self, scope, term, signed(term, strict))
        if term.op == "num":
            return scope.linear(signed(term, strict))
        left = self._limit - self._spent
        if left <= 2 * scope.failed.get(signed(term, strict), 0) or len(self.under_way) > _DEEPEST:
            raise StuckError
        self._spent += 1
        sign = Sign(self, scope, term, strict, self.lower.ratio(scope, term))
        if fact := self._first(_ways(sign)):
            return fact
        scope.failed[sign.proposition] = left
        if len(sign.degrees) > 1 and all(
            atom.op == "var" for atom in self.atoms.degrees(sign.ratio.above)
        ):
            self.open_polynomials.add(term)
        raise StuckError


def _ways(sign: Sign) -> Iterator[tuple[Way, float]]:
    for move, share in _MOVES:
        with suppress(StuckError):
            yield from ((way, share) for way in move(sign))
