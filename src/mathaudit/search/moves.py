"""What a tactic proposes, and the budget that ends a search."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from flint import fmpq

from mathaudit.kernel.goals import Goal
from mathaudit.kernel.proofs import Step
from mathaudit.kernel.terms import Unsupported


class Budget:
    """Work is counted, never timed, so that every run takes the same path.

    A unit is about a tenth of a millisecond. `suspects` are points where a search got stuck.
    """

    def __init__(self, units: int) -> None:
        self.left = units
        self.suspects: list[dict[str, fmpq]] = []

    def spend(self, units: int) -> None:
        self.left -= units
        if self.left < 0:
            raise Unsupported("the budget is spent")


Tactic = Callable[[Goal, Budget], Iterable["Move"]]


class Move(NamedTuple):
    """A rule with its hints. The higher its `cost`, the longer it waits for its turn.

    A `final` move loses nothing, so no other is tried after it. `then` restricts the tactics for
    the premises, where the usual ones would only undo the move.
    """

    make: Callable[[], Step]
    cost: int = 1
    final: bool = False
    then: tuple[Tactic, ...] | None = None


def move(rule: Callable[..., Step], *hints: Any, **options: Any) -> Move:
    return Move(partial(rule, *hints), **options)
