"""Facts with a plan for their proof, and the state of a search.

The search collects many facts and uses few, so a plan is handed to the kernel only when needed.
"""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, wraps
from math import inf
from typing import Any, Concatenate, NamedTuple, cast

from mathaudit.kernel.goals import Goal, Region
from mathaudit.kernel.proofs import Proof, Step
from mathaudit.kernel.rules.structured.logic import by_hypothesis, weakened
from mathaudit.kernel.structured.theory import Theory
from mathaudit.kernel.terms import Term, Unsupported
from mathaudit.kernel.work import METER


class Effort(NamedTuple):
    """How many tactics may be stacked, and the units of work for each goal left to the reals."""

    depth: int
    reals: int = 0

    @property
    def lower(self) -> Effort:
        return self._replace(depth=self.depth - 1)


AT_ONCE, QUICK, SIDE = Effort(-1), Effort(0), Effort(2, 600)

_INNER = Effort(0, SIDE.reals)
# The most goals that may be open at once, and hypotheses whose conditions are being proved.
_DEEPEST, _NESTED = 16, 2


class Spent(Exception):
    """The search has done as much work as it may."""


@dataclass(frozen=True, eq=False)
class Fact:
    """A goal and the rule for it, or None to search. What the step needs is taken from `using`,
    or else searched for: a premise with this `effort`, and a side condition with SIDE."""

    goal: Goal
    rule: Callable[..., Step] | None = None
    hints: tuple[object, ...] = ()
    using: tuple[Fact, ...] = ()
    effort: Effort = SIDE
    has_conditions: bool = False

    @cached_property
    def key(self) -> tuple[object, ...]:
        """Two facts that say the same differ if they rest on other instances, which may fail."""
        own = (
            [self.hints]
            if self.rule is by_hypothesis and (self.hints[1] or self.has_conditions)
            else []
        )
        return self.term, self.signs, *own, *(part for fact in self.using for part in fact.key[2:])

    @cached_property
    def is_conditional(self) -> bool:
        """Whether it rests on a hypothesis with an `if`."""
        return self.has_conditions or any(fact.is_conditional for fact in self.using)

    @property
    def term(self) -> Term:
        return self.goal.term

    @property
    def signs(self) -> int:
        return self.goal.signs

    @property
    def region(self) -> Region:
        return self.goal.region


class Search:
    """`solve` looks for a proof. `written` holds the terms that are claimed."""

    def __init__(
        self,
        theory: Theory,
        solve: Callable[[Search, Goal, Effort], Proof | None],
        written: list[Term],
        ticks: int,
    ) -> None:
        assert theory.base
        self.theory, self.base, self.written = theory, theory.base, written
        self.memory: dict[Hashable, Any] = {}
        self.kept: dict[Hashable, Any] = {}
        self._solve, self._last_tick = solve, METER.ticks + ticks
        self._proved: dict[Goal, Proof] = {}
        self._failed: dict[tuple[Goal, int], list[Effort]] = {}
        self._refused: set[tuple[Fact, int]] = set()
        self._open: list[Goal] = []
        self.nesting = 0
        self._lowest_circle = inf

    def check_work(self) -> None:
        METER.ticks += 20
        if METER.ticks > self._last_tick:
            raise Spent

    def prove(self, goal: Goal, effort: Effort) -> Proof | None:
        if goal in self._proved:
            return self._proved[goal]
        tried = self._failed.setdefault((goal, self.nesting), [])
        if any(e.depth >= effort.depth and e.reals >= effort.reals for e in tried):
            return None
        if goal in self._open:
            self._lowest_circle = min(self._lowest_circle, self._open.index(goal))
        if goal in self._open or len(self._open) > _DEEPEST:
            return None

        def attempt() -> Proof | None:
            self._open.append(goal)
            try:
                return self._solve(self, goal, effort)
            finally:
                self._open.pop()

        proof, final = self.settled(attempt)
        if proof:
            self._proved[goal] = proof
        elif final:
            tried.append(effort)
        return proof

    def settled[Result](self, compute: Callable[[], Result]) -> tuple[Result, bool]:
        """The result, and whether it is final: not if it ran into a goal that is still open."""
        self.check_work()
        before, self._lowest_circle = self._lowest_circle, inf
        try:
            return compute(), self._lowest_circle >= len(self._open)
        finally:
            still_open = self._lowest_circle < len(self._open)
            self._lowest_circle = min(before, self._lowest_circle if still_open else inf)

    def forget(self) -> None:
        """What was tried in vain may succeed now that there are more rewriting rules."""
        self.memory.clear()
        self._failed.clear()
        self._refused.clear()

    def justify(self, fact: Fact) -> Proof | None:
        if fact.rule is None or fact.goal in self._proved:
            return self.prove(fact.goal, fact.effort)
        if (fact, self.nesting) in self._refused or self.nesting + fact.has_conditions > _NESTED:
            return None
        self.nesting += fact.has_conditions
        try:
            proof = self._by_plan(fact, fact.rule)
        finally:
            self.nesting -= fact.has_conditions
        if proof:
            return self._proved.setdefault(fact.goal, proof)
        self._refused.add((fact, self.nesting))
        return None

    def is_refused(self, fact: Fact) -> bool:
        if fact.goal in self._proved:
            return False
        too_deep = self.nesting + fact.has_conditions > _NESTED
        return (
            too_deep
            or (fact, self.nesting) in self._refused
            or any(map(self.is_refused, fact.using))
        )

    def _by_plan(self, fact: Fact, rule: Callable[..., Step]) -> Proof | None:
        self.check_work()
        try:
            step = rule(fact.goal, *fact.hints)
        except Unsupported:
            return None
        parts = []
        for k, need in enumerate(step.needs):
            alike = (own for own in fact.using if own.goal[:2] == need[:2])
            own = min(alike, key=lambda own: own.region != need.region, default=None)
            if own and own.region != need.region:
                own = Fact(need, weakened, (own.region,), (own,))
            effort = fact.effort if k < len(step.premises) else _INNER if self.nesting else SIDE
            if not (proof := self.justify(own) if own else self.prove(need, effort)):
                return None
            parts.append(proof)
        return Proof(step, tuple(parts))


def remembered[**Arguments, Result](
    meanwhile: Any,
) -> Callable[
    [Callable[Concatenate[Search, Arguments], Result]],
    Callable[Concatenate[Search, Arguments], Result],
]:
    """Compute once in a search. A call that leads back to itself, or fails, gets `meanwhile`."""

    def decorator(
        function: Callable[Concatenate[Search, Arguments], Result],
    ) -> Callable[Concatenate[Search, Arguments], Result]:
        @wraps(function)
        def once(search: Search, /, *args: Arguments.args, **named: Arguments.kwargs) -> Result:
            found: Result
            if (key := (function, *args)) in search.memory:
                return cast(Result, search.memory[key])
            found, final = search.memory.setdefault(key, meanwhile), True
            with suppress(Unsupported):
                found, final = search.settled(lambda: function(search, *args, **named))
            search.memory[key] = found
            if not final:
                del search.memory[key]
            return found

        return once

    return decorator
