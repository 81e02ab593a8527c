"""Cases in exact arithmetic: entries are the kernel's terms, and the kernel compares them.

A term may hold generic variables, which stand for all the values of a region at once. That is how
a hypothesis "for all x" is proved for a case, and not merely sampled.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from operator import add, mul, sub
from typing import Any

from flint import arb, fmpq

from mathaudit.evidence import scalars
from mathaudit.evidence.comparison import State
from mathaudit.evidence.numbers import Imprecise, Number, Undefined
from mathaudit.evidence.unfolding import Arithmetic, Open
from mathaudit.formula.statement import Variable
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr
from mathaudit.kernel import claims, terms
from mathaudit.kernel.elementary import Condition
from mathaudit.kernel.goals import ANY, RELATIONS, Goal, Range, Region, goal_of
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.signs import constrained, declared, evidently, is_integer
from mathaudit.kernel.terms import Term, Unsupported
from mathaudit.search.prover import Prover
from mathaudit.search.text import term_text
from mathaudit.search.witnesses import are_met, ball_of, in_closed_form

MAX_SIZE = 20_000
_UNITS = 4000


def _operator(operation: Callable[[Term, Term], Term], swapped: bool = False) -> Any:
    def apply(self: Symbolic, other: Any) -> Any:
        if not isinstance(other, Symbolic | fmpq | int):
            return NotImplemented
        pair = self.term, other.term if isinstance(other, Symbolic) else terms.num(other)
        return entry_of(operation(*(pair[::-1] if swapped else pair)))

    return apply


@dataclass(frozen=True)
class Symbolic:
    """An entry that is not a rational."""

    term: Term

    __add__, __radd__ = _operator(add), _operator(add, swapped=True)
    __sub__, __rsub__ = _operator(sub), _operator(sub, swapped=True)
    __mul__, __rmul__ = _operator(mul), _operator(mul, swapped=True)

    def __neg__(self) -> Symbolic:
        return Symbolic(-self.term)

    def __str__(self) -> str:
        return term_text(self.term)


def entry_of(term: Term) -> Any:
    if term.size > MAX_SIZE:
        raise Imprecise("the formulas of a case grow too long")
    return term.data if term.op == "num" else Symbolic(term)


class Exact(Arithmetic):
    """Every side condition is proved as it arises, for all the generic values in `region`."""

    def __init__(self) -> None:
        super().__init__()
        self.region = Region()
        self.generics: set[str] = set()

    def term(self, entry: Any) -> Term:
        if isinstance(entry, Open):
            return self._lowered(entry.expr)
        return entry.term if isinstance(entry, Symbolic) else terms.num(entry)

    def number(self, entry: Any) -> Number:
        return ball_of(entry.term) if isinstance(entry, Symbolic) else entry

    def generic(self, low: Any, high: Any, *flags: bool, name: str = "") -> Symbolic:
        """Any number between two entries (None is infinite), with the flags of a Range."""
        name = name or f"any'{len(self.generics)}"
        self.generics.add(name)
        first, last = (None if end is None else self.term(end) for end in (low, high))
        self.region = declared(self.region, name, Range(first, last, *flags))
        return Symbolic(terms.var(name))

    def expect(self, name: str, entries: Variable, ends: Sequence[Any]) -> None:
        """An unknown will be held to this range, so its rational ends may be relied on."""
        extent = Range(integer=entries.integer)
        for side, end, is_open in zip(
            (-1, 1), ends, (entries.low_open, entries.high_open), strict=True
        ):
            extent = extent.cut(side, terms.num(end), is_open) if isinstance(end, fmpq) else extent
        self.region = self.region.with_range(name, extent)

    def is_generic(self, entry: Any) -> bool:
        return isinstance(entry, Symbolic) and not self.generics.isdisjoint(entry.term.free)

    def assume(self, op: str, left: Any, right: Any) -> None:
        self.region = constrained(self.region, self.term(left - right), RELATIONS[op])

    @contextmanager
    def scope(self) -> Iterator[None]:
        """What is assumed inside, and the ranges of generics made there, end with it."""
        outer = self.region
        try:
            yield
        finally:
            self.region = outer

    def state(self, op: str, left: Any, right: Any) -> State:
        gap = left - right
        if isinstance(gap, fmpq):
            return super().state(op, gap, fmpq(0))
        term = self.term(gap)
        return self._told(goal_of(term, RELATIONS[op], self._region_of(term.free)))

    def is_whole(self, entry: Any) -> State:
        if not isinstance(entry, Symbolic):
            return super().is_whole(entry)
        if is_integer(entry.term, self.region):
            return State.HOLDS
        return super().is_whole(arb("nan") if entry.term.free else self.number(entry))

    def varies(self, entry: Any) -> bool:
        return super().varies(entry) or (isinstance(entry, Symbolic) and bool(entry.term.free))

    def _told(self, goal: Goal) -> State:
        opposite = goal._replace(signs=ANY & ~goal.signs)
        if evidently(*goal):
            return State.HOLDS
        if evidently(*opposite):
            return State.FAILS
        if self._proves(goal):
            return State.HOLDS
        if not goal.term.free and self._proves(goal_of(*opposite)):
            return State.FAILS
        return State.WIDE

    def _proves(self, goal: Goal) -> bool:
        return are_met(claims.Obligations([], [goal]), Prover(_UNITS))

    def _region_of(self, names: frozenset[str]) -> Region:
        """A number is remembered beyond any scope, so nothing may be assumed of it."""
        return self.region if names else Region()

    def _closed(self, expr: Expr) -> Any:
        return entry_of(self._lowered(expr))

    def _applied(self, expr: Expr, args: Sequence[Any]) -> Any:
        if expr.op == "mul":
            return args[0] * args[1]
        if (value := scalars.exactly(expr, args)) is not None:
            return value
        return entry_of(self._lowered(expr.with_args(*map(self.formula, args)), expr))

    def _lowered(self, expr: Expr, written: Expr | None = None) -> Term:
        known = {name: self.values[name].term for name in expr.free if name in self.values}
        free = expr.free.difference(known).union(*(term.free for term in known.values()))
        lowering = Lowering(self._region_of(free), known)
        try:
            term = in_closed_form(lowering.term(expr), lowering.region)
            for condition in lowering.conditions:
                self._meet(condition._replace(source=written or expr))
            return term if term.free or term.nesting else simplified(term, Region())
        except terms.Undefined:
            raise Undefined(f"{to_text(written or expr)[:200]} has no value") from None
        except Unsupported as error:
            raise Imprecise(f"{to_text(written or expr)[:200]}: {error}") from None

    def _meet(self, condition: Condition) -> None:
        found, text = self._told(condition.goal), to_text(condition.source)[:200]
        if found == State.FAILS and condition.necessary:
            raise Undefined(f"{text} has no value")
        if found != State.HOLDS:
            raise Imprecise(f"{text} is not shown to have a value")
