"""What a check is given and what it answers."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Protocol

from mathaudit.formula.statement import Statement

# All statistical tests of a run share this chance of a false alarm. Each claim gets an equal,
# fixed share, so that adding a claim changes no other verdict; the assembly checks the sum.
FALSE_ALARM_BUDGET = 1e-6
MAX_STATISTICAL_CLAIMS = 1000


class Verdict(StrEnum):
    PROVED = "proved"
    SUPPORTED = "supported"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    ASSUMED = "assumed"
    ERROR = "error"


@dataclass(frozen=True)
class Outcome:
    """A verdict, the method in a few words, and evidence as plain text and numbers (JSON).

    Keys of `evidence`; a check may add others, and the report shows them all:

    summary      one or two sentences; always there
    steps        a list of lines: the pieces of the domain and the rule on each
    typeset      the same proof as [depth, prose with $LaTeX$] for each line
    witness      {"at": {name: text}, "left": text, "relation": "<=", "right": text}; when refuted
    cross_check  what the second opinion in mpmath found
    third_opinion  what SymPy makes of an identity
    supremum     {"low": text, "high": text, "near": text}, of the left side
    error_level  the chance of a false alarm spent by a statistical test, as a number
    detectable   the smallest error that the test could have detected, as a number
    """

    verdict: Verdict
    method: str
    evidence: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Settings:
    """`name` is the claim's id. Mutants run with `thorough` off, which skips second opinions."""

    name: str = ""
    seed: int = 0
    digits: int = 50
    samples: int = 100_000
    error_level: float = FALSE_ALARM_BUDGET / MAX_STATISTICAL_CLAIMS
    thorough: bool = True
    # An audit's sheets ask SymPy about their identities too, which costs its import.
    third_opinion: bool = False

    def stream(self, purpose: str = "") -> int:
        """A seed that depends on the master seed and the name alone, never on job order."""
        digest = hashlib.sha256(f"{self.seed}\0{self.name}\0{purpose}".encode()).digest()
        return int.from_bytes(digest[:16])


class Check(Protocol):
    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        """Yield at least one outcome. The last one counts, or the latest if time runs out."""
