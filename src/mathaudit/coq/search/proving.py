"""What a move may ask of the prover that called it."""

from collections.abc import Callable, Set
from typing import Protocol

from mathaudit.coq.search.facts import Fact
from mathaudit.coq.search.lowering import Lowering
from mathaudit.coq.search.ratios import Atoms
from mathaudit.coq.search.scopes import Scope
from mathaudit.formula.tree import Expr


class Proving(Protocol):
    lower: Lowering
    atoms: Atoms
    for_the_solver: Set[Expr]
    under_way: set[object]

    def prove(self, scope: Scope, proposition: Expr) -> Fact: ...

    def attempt(self, scope: Scope, proposition: Expr) -> Fact | None: ...

    def once(self, token: object, way: Callable[[], Fact]) -> Fact: ...

    def one_of(self, ways: list[Callable[[], Fact]]) -> Fact: ...
