"""What a tactic proposes, and the budget that ends a search."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf
from typing import Any, NamedTuple

from flint import fmpq

from mathaudit.kernel.goals import Goal
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.terms import Unsupported
from mathaudit.kernel.work import METER

MOST_TICKS = 4_000_000


class Budget:
    """Work is counted, never timed, so that every run takes the same path.

    A unit is a tactic's own guess at a tenth of a millisecond, and steers the search. However low
    the guesses, the search ends when the kernel's meter has run for MOST_TICKS on its behalf.
    `suspects` are points where it got stuck.
    """

    def __init__(self, units: int) -> None:
        self.left = units
        self.suspects: list[dict[str, fmpq]] = []
        self._ticks_left, self._last_tick = MOST_TICKS, inf

    @contextmanager
    def metered(self) -> Iterator[None]:
        self._last_tick = METER.ticks + self._ticks_left
        try:
            yield
        finally:
            self._ticks_left = int(self._last_tick) - METER.ticks

    def has_more_than(self, units: int) -> bool:
        return self.left > units and METER.ticks < self._last_tick

    def spend(self, units: int) -> None:
        self.left -= units
        if not self.has_more_than(-1):
            raise Unsupported("the budget is spent")


Tactic = Callable[[Goal, Budget], Iterable["Move"]]


class Move(NamedTuple):
    """A rule with its hints. The higher its `cost`, the longer it waits for its turn.

    A `final` move loses nothing, so no other is tried after it. `then` restricts the tactics for
    the premises, where the usual ones would only undo the move; `first` goes before the usual ones.
    """

    make: Callable[[], Step]
    cost: int = 1
    final: bool = False
    then: tuple[Tactic, ...] | None = None
    first: tuple[Tactic, ...] = ()


def move(rule: Callable[..., Step], *hints: Any, **options: Any) -> Move:
    return Move(partial(rule, *hints), **options)


def made(step: Step, cost: int, final: bool = False) -> Move:
    """For a step that a tactic had to make in order to judge it."""
    return Move(lambda: step, cost, final)
