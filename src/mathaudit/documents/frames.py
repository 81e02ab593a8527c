"""What is declared and assumed at a place in an argument. A step inherits its theorem's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from mathaudit.formula.declaring import declared_names
from mathaudit.formula.reading import Context
from mathaudit.formula.scope import blame, parse_head
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import declaration_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr
from mathaudit.kernel.binding import Declared, names_in


def merged(shared: Mapping[str, str], own: Mapping[str, str] | None) -> dict[str, str]:
    """Own heads hide the shared heads of the same name."""
    hidden = {parse_head(head)[0] for head in own or {}}
    kept = {head: text for head, text in shared.items() if parse_head(head)[0] not in hidden}
    return kept | {**(own or {})}


@dataclass(frozen=True)
class Setting:
    """Named objects, and what is assumed of them. `|` joins two settings.

    Every step has the hypotheses in `given`. It has one of the `facts` only by citing its name,
    which suits definitions and whatever holds for all of something.
    """

    over: Mapping[str, str] = field(default_factory=dict)
    let: Mapping[str, str] = field(default_factory=dict)
    given: str | Sequence[str] = ()
    facts: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    notation: Mapping[str, str] = field(default_factory=dict)

    def without(self, *names: str) -> Setting:
        """The setting less some facts, and less the names that a particular case is to define."""
        over = {head: text for head, text in self.over.items() if parse_head(head)[0] not in names}
        facts = {name: texts for name, texts in self.facts.items() if name not in names}
        return replace(self, over=over, facts=facts)

    @property
    def conclusions(self) -> list[str]:
        """Its facts, as the formulas of a statement that delivers them."""
        return [text for texts in self.facts.values() for text in _texts(texts)]

    def __or__(self, other: Setting) -> Setting:
        return Setting(
            {**self.over, **other.over},
            merged(self.let, other.let),
            tuple(dict.fromkeys((*_texts(self.given), *_texts(other.given)))),
            {**self.facts, **other.facts},
            {**self.notation, **other.notation},
        )


def _texts(texts: str | Sequence[str]) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else tuple(texts)


@dataclass(frozen=True, eq=False)
class Frame:
    """One level of an argument. It holds what the levels around it hold, too."""

    outer: Frame | None = None
    setting: Setting = field(default_factory=Setting)
    declared: tuple[Declared, ...] = ()
    given: tuple[Relation, ...] = ()
    facts: Mapping[str, tuple[Relation, ...]] = field(default_factory=dict)
    definitions: tuple[tuple[Expr, Expr], ...] = ()  # those that the hypotheses use, for printing
    in_sheet: bool = True
    sequences: frozenset[str] = frozenset()  # the names such as a_t that are not one value

    def inner(self, own: Setting) -> Frame:
        """A level with more names and hypotheses. It cannot declare an outer name again."""
        for key, heads in (("for", own.over), ("let", own.let)):
            for head in heads:
                with blame(key, head):
                    for name in sorted(names_in(self.declared).intersection(declared_names(head))):
                        raise FormulaError(f"{name!r} is declared already, and is inherited")
        frame = replace(self, outer=self, setting=self.setting | replace(own, given=(), facts={}))
        context = frame.context()
        declared: tuple[Declared, ...] = (*context.variables, *context.quantities)
        known = {one.name: one for one in self.declared}
        if changed := [d.name for d in declared if known.get(d.name, d).expanded() != d.expanded()]:
            raise FormulaError(f"a new definition would change the range of {changed[0]!r}")
        given, facts = list(self.given), dict(self.facts)
        for k, text in enumerate(_texts(own.given)):
            with blame("given", str(k)):
                given += context.hypothesis(text)
        for name, texts in own.facts.items():
            with blame("fact", name):
                if name in facts:
                    raise FormulaError("a fact has this name already")
                facts[name] = tuple(r for text in _texts(texts) for r in context.hypothesis(text))
        definitions = (*self.definitions, *context.statement("0 == 0", keep=True).definitions)
        definitions = tuple(dict.fromkeys(definitions))
        return replace(
            frame, declared=declared, given=tuple(given), facts=facts, definitions=definitions
        )

    def context(self) -> Context:
        setting, symbols = self.setting, dict[str, str]() if self.in_sheet else None
        return Context(setting.over, setting.let, symbols, setting.notation, self.sequences)

    def levels(self) -> Iterator[Frame]:
        """This frame, then those around it."""
        frame: Frame | None = self
        while frame:
            yield frame
            frame = frame.outer

    @property
    def hypotheses(self) -> tuple[Relation, ...]:
        return *self.given, *(relation for fact in self.facts.values() for relation in fact)

    def stating(self, formula: str | Sequence[str]) -> tuple[Frame, Statement]:
        """The formula under all that is declared and assumed here, and the frame of its proof.

        That frame also has what the formula itself binds or supposes, as in `x > 1 => x^2 > x`.
        Conclusions that are listed may hold for all of something, as hypotheses may.
        """
        if isinstance(formula, str):
            read = self.context().statement(formula, keep=True)
        else:
            read = self.context().statement("0 == 0", formula, keep=True)
            read = replace(read, links=read.given, given=())
        declared: tuple[Declared, ...] = (*read.variables, *read.quantities)
        new = {d.name: declaration_text(d) for d in declared if d not in self.declared}
        frame = self
        if new or read.given:
            setting, given = self.setting | Setting(new), self.given + read.given
            frame = replace(self, setting=setting, declared=declared, given=given)
        definitions = tuple(dict.fromkeys((*self.definitions, *read.definitions)))
        return frame, replace(read, given=frame.hypotheses, definitions=definitions)
