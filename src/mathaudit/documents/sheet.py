"""Declaring a paper's claims. A sheet is data: it holds no checking logic."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from mathaudit.formula.reading import parse_statement
from mathaudit.formula.scope import parse_head
from mathaudit.formula.statement import Statement
from mathaudit.formula.tokens import FormulaError
from mathaudit.kernel.verdicts import Check

__all__ = ["Erratum", "Sheet"]

Origin = Literal["paper", "repair", "improvement", "reviewer"]
Reason = Literal["definition", "restatement", "cited result"]
Names = str | Sequence[str]


@dataclass(frozen=True)
class Erratum:
    """How to mend a claim; `repair` is the id of the claim that takes its place.

    A misprint or a step that needs a new argument is an erratum only if its claim is refuted.
    A gap is a step that holds but does not give what the next one needs.
    """

    kind: Literal["misprint", "new argument", "gap"]
    repair: str
    explanation: str


@dataclass(frozen=True)
class Claim:
    """Either `statement` is there to be checked, or `assumed` holds LaTeX and a reason."""

    id: str
    statement: Statement | None
    check: Check | None = None  # None stands for the decision procedure
    title: str = ""
    section: str = ""
    displays: tuple[str, ...] = ()
    line: int | None = None
    uses: tuple[str, ...] = ()
    origin: Origin = "paper"
    erratum: Erratum | None = None
    note: str = ""
    assumed: tuple[str, str] | None = None


def _names(names: Names) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _merged(shared: Mapping[str, str], own: Mapping[str, str] | None) -> dict[str, str]:
    """A claim's own heads hide the sheet's heads of the same name."""
    hidden = {parse_head(head)[0] for head in own or {}}
    return {h: text for h, text in shared.items() if parse_head(h)[0] not in hidden} | {
        **(own or {})
    }


@dataclass
class Sheet:
    """The claims of one file. Prose (titles, notes, reasons) is plain text with $LaTeX$ in it.

    `let` holds definitions, `symbols` the LaTeX of quantities that checks supply, and `notation`
    the LaTeX of any other name. Every claim of the sheet can use them and add its own.
    """

    section: str
    let: Mapping[str, str] = field(default_factory=dict)
    symbols: Mapping[str, str] = field(default_factory=dict)
    notation: Mapping[str, str] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list, init=False, repr=False)
    displays: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)
    results: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)
    remarks: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)
    constants: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)

    def claim(
        self,
        id: str,
        formula: str,
        *,
        title: str,
        over: Mapping[str, str] | None = None,
        given: Names = (),
        let: Mapping[str, str] | None = None,
        symbols: Mapping[str, str] | None = None,
        notation: Mapping[str, str] | None = None,
        by: Check | None = None,
        at: Names = (),
        line: int | None = None,
        section: str | None = None,
        uses: Names = (),
        origin: Origin = "paper",
        erratum: Erratum | None = None,
        note: str = "",
    ) -> None:
        """Declare a formula, printed `at` some displays or in the running text at `line`."""
        try:
            statement = parse_statement(
                formula,
                over,
                _merged(self.let, let),
                _names(given),
                _merged(self.symbols, symbols),
                {**self.notation, **(notation or {})},
            )
        except FormulaError as error:
            raise ValueError(f"claim {id!r}, {' '.join(error.part)}: {error}") from None
        place = self._section(section, at), _names(at), line
        self._add(Claim(id, statement, by, title, *place, _names(uses), origin, erratum, note))

    def assume(
        self,
        id: str,
        latex: str,
        *,
        title: str,
        reason: str,
        at: Names = (),
        line: int | None = None,
        section: str | None = None,
        uses: Names = (),
    ) -> None:
        """Declare a cited result, or an argument that no computation settles."""
        place = self._section(section, at), _names(at), line
        self._add(Claim(id, None, None, title, *place, _names(uses), assumed=(latex, reason)))

    def display(self, ids: Names, reason: Reason, note: str, *, of: Names = ()) -> None:
        """Account for displays that make no claim of their own; `of` names what they restate."""
        if reason == "restatement" and not of:
            raise ValueError(f"display {ids}: say which display or claim it restates, with of=")
        for id in _names(ids):
            self.displays.append({"id": id, "reason": reason, "note": note, "of": _names(of)})

    def result(self, name: str, *, title: str, uses: Names) -> None:
        """Declare a theorem, proposition or lemma by the claims and results it rests on."""
        self.results.append({"name": name, "title": title, "uses": _names(uses)})

    def remark(
        self, text: str, *, at: Names = (), line: int | None = None, section: str | None = None
    ) -> None:
        """Note a slip of notation, where a reasonable reading is true."""
        section = self._section(section, at)
        self.remarks.append(
            {"section": section, "displays": _names(at), "line": line, "text": text}
        )

    def constant(
        self, quantity: str, *, printed: str, best: str, claims: Names, note: str = ""
    ) -> None:
        """Add a row to the table of sharpness. `claims` are the evidence for the `best` value."""
        row = {"quantity": quantity, "printed": printed, "best": best, "note": note}
        self.constants.append({**row, "claims": _names(claims)})

    def _section(self, section: str | None, at: Names) -> str:
        return section or (_names(at)[0].partition("#")[0] if at else self.section)

    def _add(self, claim: Claim) -> None:
        if not re.fullmatch(r"[a-z0-9]+([.-][a-z0-9]+)*", claim.id):
            raise ValueError(f"claim {claim.id!r}: an id looks like cube.g-bound")
        if any(other.id == claim.id for other in self.claims):
            raise ValueError(f"claim {claim.id!r} is declared twice")
        self.claims.append(claim)
