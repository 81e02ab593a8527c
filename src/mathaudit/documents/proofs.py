"""Writing a proof down, step by step. Sheets and claims files both do it this way."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple, TypedDict, Unpack

from mathaudit.documents.citations import Library, with_fact
from mathaudit.documents.claim import Citation, Claim, Erratum, Names, Origin, Role, names_of
from mathaudit.documents.frames import Frame, Setting
from mathaudit.documents.shelf import Unread
from mathaudit.formula.latex import domain_latex
from mathaudit.formula.scope import parse_head
from mathaudit.formula.statement import Quantity, Statement, Variable
from mathaudit.formula.tokens import FormulaError
from mathaudit.kernel.binding import names_in
from mathaudit.kernel.verdicts import Check

Uses = str | Citation | Sequence[str | Citation]


class Details(TypedDict, total=False):
    """What a step may have besides its formula; docs/adding-claims.md describes each."""

    title: str
    about: Setting
    over: Mapping[str, str]
    let: Mapping[str, str]
    given: Names
    facts: Mapping[str, Names]
    notation: Mapping[str, str]
    uses: Uses
    by: Check
    at: Names
    line: int
    section: str
    origin: Origin
    role: Role
    erratum: Erratum
    note: str


class ClaimError(ValueError):
    """A FormulaError, with the id of the claim that it is in."""

    def __init__(self, id: str, cause: FormulaError) -> None:
        super().__init__(f"claim {id!r}, {' '.join(cause.part)}: {cause}")
        self.id, self.cause = id, cause


@contextmanager
def blamed_on(id: str) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        raise ClaimError(id, error) from None


def _citations(uses: Uses) -> tuple[Citation, ...]:
    listed = [uses] if isinstance(uses, str | Citation) else uses
    return tuple(Citation(one) if isinstance(one, str) else one for one in listed)


def from_steps(ids: Iterable[str]) -> tuple[Citation, ...]:
    """A statement may draw on each step of its proof, wherever that step's hypotheses hold."""
    return tuple(Citation(id, conditional=True, if_it_fits=True) for id in ids)


def _own(details: Details) -> Setting:
    return details.get("about", Setting()) | Setting(
        details.get("over", {}),
        details.get("let", {}),
        details.get("given", ()),
        details.get("facts", {}),
        details.get("notation", {}),
    )


def at_instance(
    formula: Names, outer: Frame, details: Details, instance: Setting
) -> tuple[Statement, Statement]:
    """The facts and the conclusions, with the names that `instance` defines or narrows."""
    own = _own(details)
    defined = [parse_head(head)[0] for head in instance.let]
    frame = outer.inner(own.without(*defined, *own.facts) | instance)
    return frame.stating(own.conclusions)[1], frame.stating(formula)[1]


def argued(
    id: str, formula: Names, outer: Frame, details: Details, exists: Mapping[str, str] | None = None
) -> Claim:
    """A claim with its own level of declarations and hypotheses inside `outer`."""
    if unknown := details.keys() - Details.__annotations__.keys():
        raise TypeError(f"claim {id!r}: unknown argument {min(unknown)!r}")
    frame = outer.inner(_own(details))
    if exists:
        place = frame.inner(Setting(exists))
        opened, statement = place.stating(formula)
        if opened is not place:
            raise FormulaError("with `exists`, list a conclusion that has 'for' or 'if'")
    else:
        frame, statement = frame.stating(formula)
    return Claim(
        id,
        statement,
        details.get("by"),
        details.get("title", ""),
        details.get("section", ""),
        names_of(details.get("at", ())),
        details.get("line"),
        origin=details.get("origin", "paper"),
        erratum=details.get("erratum"),
        note=details.get("note", ""),
        role=details.get("role"),
        exists=tuple(parse_head(head)[0] for head in exists or ()),
        frame=frame,
        argued_in=frame,
        citations=_citations(details.get("uses", ())),
        conditions=tuple(details.get("facts", ())),
    )


class Listed(NamedTuple):
    id: str
    role: Role | None


@dataclass
class Proof:
    """The steps of the claim `of`, whose hypotheses and origin they inherit.

    `add` takes each in turn, unread. So the frame too is read only when a step needs it.
    """

    of: str | None
    frame: Callable[[], Frame]
    section: str
    library: Library
    add: Callable[[str, Unread], None]
    origin: Origin = "paper"
    steps: list[Listed] = field(default_factory=list)
    concluding: tuple[Citation, ...] | None = None

    def step(self, id: str, formula: Names, **details: Unpack[Details]) -> str:
        """Add a step, which is to follow from the hypotheses and what it `uses`; return its id."""
        self._keep(id, self._argued(id, formula, details), details)
        return id

    @contextmanager
    def lemma(self, id: str, formula: Names, **details: Unpack[Details]) -> Iterator[Proof]:
        """Add a step that has a proof of its own, which the block writes."""
        stated = self._argued(id, formula, details)
        section, origin = details.get("section", self.section), details.get("origin", self.origin)
        inner = Proof(
            id, lambda: stated().frame or Frame(), section, self.library, self.add, origin
        )
        yield inner
        citations = inner.concluding
        if citations is None:
            citations = from_steps(step.id for step in inner.steps if step.role != "aside")

        def read() -> Claim:
            claim, steps = stated(), tuple(step.id for step in inner.steps)
            cited = (*claim.citations, *citations)
            return replace(claim, citations=cited, steps=steps, argued_in=inner.frame())

        self._keep(id, read, details)

    def obtain(
        self, id: str, names: Mapping[str, str], source: str | Citation, **details: Unpack[Details]
    ) -> str:
        """Give `names` to what a cited theorem says exists. Its conclusion is the fact `id`."""
        (cited,) = _citations(source)
        citation = replace(cited, obtains=names)
        # As an aside, or with a repair, it would leave the path while its fact stayed in use.
        refused = {"about", "over", "given", "facts", "let", "by", "role", "erratum"}
        if details.keys() & refused or not self.of:
            raise TypeError(f"claim {id!r}: `obtain` is a step of a proof, with its hypotheses")
        empty, before = self._argued(id, "0 == 0", details), self.frame

        @cache
        def after() -> Frame:
            with blamed_on(id):
                return with_fact(before(), id, citation, self.library, details.get("notation", {}))

        def read() -> Claim:
            citations, latex = (*empty().citations, citation), _existence(after(), id)
            return replace(empty(), statement=None, citations=citations, latex=latex)

        self._keep(id, read, details)
        self.frame = after
        return id

    def conclude(self, uses: Uses) -> None:
        """Say what the statement follows from. By default it is every step, where it applies."""
        self.concluding = _citations(uses)

    def placed(self, claim: Claim) -> Claim:
        shown = claim.displays[0].partition("#")[0] if claim.displays else self.section
        return replace(claim, section=claim.section or shown, of=self.of)

    def _argued(self, id: str, formula: Names, details: Details) -> Unread:
        frame = self.frame

        @cache
        def read() -> Claim:
            with blamed_on(id):
                return self.placed(argued(id, formula, frame(), {"origin": self.origin, **details}))

        return read

    def _keep(self, id: str, read: Unread, details: Details) -> None:
        self.steps.append(Listed(id, details.get("role")))
        self.add(id, read)


def _existence(frame: Frame, fact: str) -> str:
    assert frame.outer
    new = [one for one in frame.declared if one.name not in names_in(frame.outer.declared)]
    shown = Statement(
        (),
        tuple(one for one in new if isinstance(one, Variable)),
        notation=frame.setting.notation,
        quantities=tuple(one for one in new if isinstance(one, Quantity)),
    )
    said = domain_latex(Statement((), given=frame.facts[fact], notation=shown.notation))
    return r"\exists\, " + r",\ ".join(domain_latex(shown)) + r":\quad " + r",\quad ".join(said)
