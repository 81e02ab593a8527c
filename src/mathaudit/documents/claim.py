"""A claim as data, from a sheet or from a claims file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from mathaudit.documents.frames import Frame
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Check

Origin = Literal["paper", "repair", "improvement", "audit", "reviewer"]
Role = Literal["step", "corroboration", "aside"]
Names = str | Sequence[str]


def names_of(names: Names) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


@dataclass(frozen=True)
class Erratum:
    """How to mend a claim; `repair` is the id of the claim that takes its place.

    A misprint or a step that needs a new argument is an erratum only if its claim is refuted.
    A gap is a step that holds but does not give what the next one needs. With no kind, the audit
    looks for the link that fails without the repair, and reports a gap only if it finds one.
    """

    kind: Literal["misprint", "new argument", "gap"] | None
    repair: str
    explanation: str
    same_as: str = ""  # the claim whose slip this one only repeats, so that it counts once


@dataclass(frozen=True)
class Citation:
    """A statement or a fact, used at some arguments. `cite` makes one and says what they mean."""

    name: str
    at: Mapping[str, str | None] = field(default_factory=dict)
    over: Mapping[str, str] = field(default_factory=dict)
    conditional: bool = False
    if_it_fits: bool = False  # one that nobody wrote, and that may be passed over
    obtains: Mapping[str, str] = field(default_factory=dict)


def cite(name: str, /, over: Mapping[str, str] | None = None, **at: str | None) -> Citation:
    """Use a claim, a result or a fact, with a formula for each of its names that `at` lists.

    Any other name takes the meaning that it has at the place of use. If it has none there, or is
    set to None, the conclusion comes for all its values. A function is given by its value at its
    own parameters. `over` declares names for the formulas, and the conclusion holds for them all.
    """
    return Citation(name, at, over or {})


def cases(*cited: str | Citation) -> list[Citation]:
    """Use each only where its hypotheses hold, so that they need not be shown."""
    citations = (Citation(one) if isinstance(one, str) else one for one in cited)
    return [Citation(one.name, one.at, one.over, conditional=True) for one in citations]


@dataclass(frozen=True)
class Claim:
    """Either `statement` is there to be checked, or `assumed` holds LaTeX and a reason.

    A claim that is argued has a `frame`. Its statement has all the hypotheses of that frame, and
    is to follow from its `citations`. A step that only obtains something has just its `latex`.
    """

    id: str
    statement: Statement | None
    check: Check | None = None  # None lets the engine pick
    title: str = ""
    section: str = ""
    displays: tuple[str, ...] = ()
    line: int | None = None
    uses: tuple[str, ...] = ()
    origin: Origin = "paper"
    erratum: Erratum | None = None
    note: str = ""
    assumed: tuple[str, str] | None = None
    role: Role | None = None  # None: a step if some result rests on it, else an aside
    corroborates: tuple[str, ...] = ()
    source: str = ""  # where a statement that is taken from the literature can be read
    exists: tuple[str, ...] = ()  # its names that are said to exist
    # At particular objects: its facts, which they must meet, and its conclusions.
    instances: tuple[tuple[Statement, Statement], ...] = ()
    frame: Frame | None = None
    argued_in: Frame | None = None  # the frame, with whatever the steps have obtained
    citations: tuple[Citation, ...] = ()
    of: str | None = None  # the claim in whose proof it is a step
    steps: tuple[str, ...] = ()
    latex: str = ""
    conditions: tuple[str, ...] = ()  # the facts that it states itself, beyond its setting's
