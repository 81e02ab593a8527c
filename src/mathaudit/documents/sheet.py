"""Declaring a paper's claims. A sheet is data: it holds no checking logic."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal, Unpack

from mathaudit.documents.claim import Claim, Erratum, Names, Origin, Role, names_of
from mathaudit.documents.frames import Frame, Setting, merged
from mathaudit.documents.proofs import Details, Proof, argued, at_instance, blamed_on
from mathaudit.documents.shelf import ONLY_CITED, Shelf, Unread, cited_sheet
from mathaudit.evidence.on_cases import OnCases
from mathaudit.formula.reading import parse_statement
from mathaudit.kernel.verdicts import Check

__all__ = ["Claim", "Erratum", "Sheet"]

Reason = Literal["definition", "restatement", "cited result"]
# A textbook theorem is tried at a few invented cases; a search for a proof would mostly be wasted.
_TRIAL = OnCases([{}] * 5, about="invented from the declared ranges", tolerance=1e-15)


@dataclass
class Sheet:
    """The claims of one file. Prose (titles, notes, reasons) is plain text with $LaTeX$ in it.

    `let` holds definitions, `symbols` the LaTeX of quantities that checks supply, and `notation`
    the LaTeX of any other name. Every claim of the sheet can use them and add its own.
    `after` names the files beside this one whose claims it cites, and so those that they cite.
    """

    section: str
    let: Mapping[str, str] = field(default_factory=dict)
    symbols: Mapping[str, str] = field(default_factory=dict)
    notation: Mapping[str, str] = field(default_factory=dict)
    after: Sequence[str] = ()
    library: Shelf = field(default_factory=Shelf, init=False, repr=False)
    result_names: set[str] = field(default_factory=set, init=False, repr=False)
    claims: list[Claim] = field(default_factory=list, init=False, repr=False)
    displays: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)
    results: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)
    remarks: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)
    constants: list[dict[str, object]] = field(default_factory=list, init=False, repr=False)

    def __post_init__(self) -> None:
        for name in names_of(self.after):
            earlier = cited_sheet(name)
            self.library.include(earlier.library)
            self.result_names |= earlier.result_names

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
        corroborates: Names = (),
    ) -> None:
        """Declare a formula, printed `at` some displays or in the running text at `line`.

        It is checked by itself: `uses` only says what the paper draws on. One that `corroborates`
        some results stands beside them, and no proof may cite it.
        """
        definitions, supplied = merged(self.let, let), merged(self.symbols, symbols)
        latex = {**self.notation, **(notation or {})}
        place = self._section(section, at), names_of(at), line
        role: Role | None = "corroboration" if corroborates else None

        def read() -> Claim:
            with blamed_on(id):
                statement = parse_statement(
                    formula, over, definitions, names_of(given), supplied, latex
                )
            claim = Claim(id, statement, by, title, *place, names_of(uses), origin, erratum, note)
            return replace(claim, role=role, corroborates=names_of(corroborates))

        self._add(id, read)

    @contextmanager
    def lemma(self, id: str, formula: Names, **details: Unpack[Details]) -> Iterator[Proof]:
        """Declare a statement, and in the block the steps of its proof."""
        with self._top().lemma(id, formula, **details) as proof:
            yield proof

    @contextmanager
    def theorem(self, name: str, formula: Names, **details: Unpack[Details]) -> Iterator[Proof]:
        """A lemma that is one of the results, by its name, such as "Theorem 2"."""
        self.results.append({"name": name, "title": details.get("title", ""), "uses": (name,)})
        self.result_names.add(name)
        with self.lemma(name, formula, **details) as proof:
            yield proof

    def step(self, id: str, formula: Names, **details: Unpack[Details]) -> None:
        """Declare a statement that is to follow at once from what it `uses`."""
        self._top().step(id, formula, **details)

    def textbook(
        self,
        id: str,
        formula: Names,
        *,
        source: str,
        exists: Mapping[str, str] | None = None,
        instances: Sequence[Setting] = (),
        **details: Unpack[Details],
    ) -> None:
        """Declare a theorem of the literature, which is tried on cases and otherwise trusted.

        `exists` declares the names whose existence it asserts. Each of the `instances` defines
        some names, those too, and both the facts and the conclusions are tried there.
        """
        top = self._top()
        if exists and not (instances or "by" in details):
            details = {**details, "by": OnCases([])}  # cases with no witness would ask it of all

        def read() -> Claim:
            defaults: Details = {"origin": "audit", "by": _TRIAL}
            with blamed_on(id):
                claim = argued(id, formula, top.frame(), defaults | details, exists)
                tried = (at_instance(formula, top.frame(), details, one) for one in instances)
                claim = replace(claim, instances=tuple(tried))
            return top.placed(replace(claim, source=source, frame=None, argued_in=None))

        self._add(id, read)

    def _top(self) -> Proof:
        frame = Frame(setting=Setting(let=self.let, notation=self.notation))
        return Proof(None, lambda: frame, self.section, self.library, self._add)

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
        place = self._section(section, at), names_of(at), line
        claim = Claim(id, None, None, title, *place, names_of(uses), assumed=(latex, reason))
        self._add(id, lambda: claim)

    def display(self, ids: Names, reason: Reason, note: str, *, of: Names = ()) -> None:
        """Account for displays that make no claim of their own; `of` names what they restate."""
        if reason == "restatement" and not of:
            raise ValueError(f"display {ids}: say which display or claim it restates, with of=")
        for id in names_of(ids):
            self.displays.append({"id": id, "reason": reason, "note": note, "of": names_of(of)})

    def result(self, name: str, *, title: str, uses: Names) -> None:
        """Declare a result by what it rests on. With no statement, its chain stays open."""
        self.results.append({"name": name, "title": title, "uses": names_of(uses)})

    def remark(
        self, text: str, *, at: Names = (), line: int | None = None, section: str | None = None
    ) -> None:
        """Note a slip of notation, where a reasonable reading is true."""
        section = self._section(section, at)
        self.remarks.append(
            {"section": section, "displays": names_of(at), "line": line, "text": text}
        )

    def constant(
        self, quantity: str, *, printed: str, best: str, claims: Names, note: str = ""
    ) -> None:
        """Add a row to the table of sharpness. `claims` are the evidence for the `best` value."""
        row = {"quantity": quantity, "printed": printed, "best": best, "note": note}
        self.constants.append({**row, "claims": names_of(claims)})

    def _section(self, section: str | None, at: Names) -> str:
        return section or (names_of(at)[0].partition("#")[0] if at else self.section)

    def _add(self, id: str, read: Unread) -> None:
        if not (id in self.result_names or re.fullmatch(r"[a-z0-9]+([.-][a-z0-9]+)*", id)):
            raise ValueError(f"claim {id!r}: an id looks like cube.g-bound")
        if id in self.library:
            raise ValueError(f"claim {id!r} is declared twice")
        self.library.add(id, read)
        if not ONLY_CITED.get():
            self.claims.append(self.library[id])
