"""What a script has shown so far, and under which hypotheses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from textwrap import indent

from mathaudit.coq.syntax import text
from mathaudit.formula.tree import Expr


class StuckError(Exception):
    """This way to a proof leads nowhere."""


@dataclass(frozen=True, eq=False)
class Fact:
    """`proof` is a term of Coq. It is a name if the fact is asserted, by `step`, in a block."""

    proof: str
    uses: tuple[Fact, ...] = ()
    step: str = ""
    block: Block | None = None

    def __str__(self) -> str:
        return self.proof


def applied(lemma: str, *premises: Fact) -> Fact:
    return Fact(f"({' '.join((lemma, *map(str, premises)))})", premises)


class Block:
    """A stretch of a script with hypotheses of its own. Only the facts it needs are written."""

    def __init__(self, outer: Block | None) -> None:
        self._numbers: Iterator[int] = outer._numbers if outer else count(1)

    def hypothesis(self) -> Fact:
        return Fact(f"H{next(self._numbers)}")

    def shown(self, statement: Expr | str, tactic: str, uses: Iterable[Fact] = ()) -> Fact:
        name = f"H{next(self._numbers)}"
        claimed = statement if isinstance(statement, str) else text(statement)
        body = f"{{\n{indent(tactic, '  ')}\n}}" if "\n" in tactic else f"{{ {tactic} }}"
        return Fact(name, tuple(uses), f"assert ({name} : {claimed}).\n{body}", self)

    def linear(self, statement: Expr, *uses: Fact) -> Fact:
        """By linear arithmetic, from these facts alone."""
        given = f"generalize {' '.join(map(str, uses))}. " if uses else ""
        return self.shown(statement, f"{given}clear. unfold signed. lra.", uses)

    def script(self, conclusion: Fact) -> tuple[str, list[Fact]]:
        """The tactics that end in the conclusion, and the facts they need from outside."""
        steps: list[str] = []
        outside: list[Fact] = []
        seen: set[Fact] = set()

        def visit(fact: Fact) -> None:
            if fact in seen:
                return
            seen.add(fact)
            if fact.block not in (self, None):
                outside.append(fact)
                return
            for used in fact.uses:
                visit(used)
            steps.extend([fact.step] if fact.step else [])

        visit(conclusion)
        return "\n".join([*steps, f"exact {conclusion}."]), outside
