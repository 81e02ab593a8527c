"""Finding sections, displays, theorems and proofs in a paper whose macros are expanded."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from mathaudit.documents.paper.commands import is_standard
from mathaudit.documents.paper.plain import names_of_authors, plain_text
from mathaudit.documents.paper.tex import PARAGRAPH, Stream, Token, is_command, written

_DISPLAY = re.compile(
    r"(equation|align|gather|multline|eqnarray|displaymath|flalign|x*alignat|dmath|IEEEeqnarray"
    r"|empheq|mathpar)\*?"
)
_WITH_ARGUMENT = re.compile(r"(x*alignat|IEEEeqnarray|empheq)\*?")
_LEVELS = ("chapter", "section", "subsection")
_REFERENCES = (r"\ref", r"\eqref", r"\cref", r"\Cref", r"\autoref", r"\pref", r"\theoremref")
# Classes such as the JMLR's declare these themselves, on one counter.
_USUAL = ("theorem", "lemma", "proposition", "corollary", "definition", "remark", "conjecture")
_SHORT = {"thm": "theorem", "lem": "lemma", "prop": "proposition", "cor": "corollary"}
_NO_RESULT = re.compile(
    r"defin|défin|remar|example|exemple|assum|hypoth|condition|notation|note|exercise|problem"
    r"|question|conjecture|algorithm|convention|warning|case|setting|axiom|solution|recommend",
    re.IGNORECASE,
)
_LEAD_TOKENS = 24


@dataclass(frozen=True)
class Formula:
    """`lead` is the words before it; `within` names the theorem or definition that it stands in."""

    id: str
    file: str
    line: int
    latex: str
    labels: tuple[str, ...] = ()
    lead: str = ""
    within: str = ""


@dataclass
class Result:
    """`displays` are in its statement, `proof` in its proof, which names the results it `cites`."""

    name: str
    title: str
    file: str
    line: int
    labels: list[str] = field(default_factory=list)
    displays: list[str] = field(default_factory=list)
    proof: list[str] = field(default_factory=list)
    cites: list[str] = field(default_factory=list)


@dataclass
class _Proof:
    """It is of the first result among `named` labels, or else of the one stated before it."""

    after: Result | None
    named: list[str]
    displays: list[str] = field(default_factory=list)
    references: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Kind:
    word: str
    counter: str | None


class Structure:
    def __init__(self, warn: Callable[[Token, str], None]) -> None:
        self.title, self.authors = "", list[str]()
        self.sections: dict[str, str] = {}
        self.displays: list[Formula] = []
        self.inline: list[Formula] = []
        self.results: list[Result] = []
        self._warn = warn
        self._kinds = {name: _Kind(name.title(), "theorem") for name in _USUAL}
        self._kinds |= {short: self._kinds[name] for short, name in _SHORT.items()}
        self._kinds |= {name: _Kind(name.title(), name) for name in ("claim", "fact", "assumption")}
        self._counters = Counter[str]()
        self._parents = {"subsection": "section", "section": "chapter"}
        self._has_chapters = self._in_appendix = False
        self._section, self._heading_labels = "0", list[str]()
        self._taken = Counter[str]()  # displays by section, and results by name
        self._numbers: dict[str, str] = {}  # what \ref prints for a label
        self._open: list[tuple[str, Result | _Proof]] = []
        self._proofs: list[_Proof] = []
        self._latest: Result | None = None
        self._words: list[Token] = []
        self._stream = Stream()
        self._actions: dict[str, Callable[[Token], None]] = {
            **{"\\" + level: self._heading for level in _LEVELS},
            **dict.fromkeys((r"\newtheorem", r"\spnewtheorem"), self._new_theorem),
            **dict.fromkeys((r"\title", r"\icmltitle"), self._title),
            **dict.fromkeys((r"\author", r"\coltauthor", r"\icmlauthor"), self._authors),
            **dict.fromkeys((r"\appendix", r"\appendices"), self._appendix),
            **dict.fromkeys(_REFERENCES, self._reference),
            **dict.fromkeys(("$", r"\(", r"\["), self._mathematics),
            r"\declaretheorem": self._declare_theorem,
            r"\numberwithin": self._number_within,
            r"\setcounter": self._set_counter,
            r"\label": self._label,
            r"\begin": self._begin,
            r"\end": self._end,
        }
        self._documents = 0

    def read(self, tokens: list[Token]) -> None:
        self._stream = Stream(tokens)
        for token in self._stream:
            if action := self._actions.get(token.text):
                action(token)
            else:
                self._words.append(token)

    def finish(self) -> None:
        """Labels may be used before they are set, so proofs and titles are settled last."""
        by_label = {label: result for result in self.results for label in result.labels}
        for proof in self._proofs:
            named = (by_label[label] for label in proof.named if label in by_label)
            if result := next(named, proof.after):
                cited = (by_label[label].name for label in proof.references if label in by_label)
                result.proof += proof.displays
                result.cites = [
                    n for n in dict.fromkeys([*result.cites, *cited]) if n != result.name
                ]
        for id, title in self.sections.items():
            self.sections[id] = plain_text(title, self._numbers)
        for result in self.results:
            result.title = plain_text(result.title, self._numbers)

    def _title(self, _: Token) -> None:
        self._stream.optional()
        self.title = self.title or plain_text(self._stream.name(), {})

    def _authors(self, _: Token) -> None:
        self._stream.optional()
        self.authors += names_of_authors(self._stream.name())

    def _appendix(self, _: Token) -> None:
        if not self._in_appendix:
            self._counters["chapter" if self._has_chapters else "section"] = 0
        self._in_appendix = True

    def _step(self, counter: str) -> str:
        self._counters[counter] += 1
        for inner in self._parents:
            if counter in self._lineage(inner)[:-1]:
                self._counters[inner] = 0
        return self._number(counter)

    def _lineage(self, counter: str) -> list[str]:
        line = [counter]
        while (parent := self._parents.get(line[0])) and parent not in line:
            line.insert(0, parent)
        return [name for name in line if name != "chapter" or self._has_chapters]

    def _number(self, counter: str) -> str:
        lineage = self._lineage(counter)
        numbers = [str(self._counters[name]) for name in lineage]
        if self._in_appendix and lineage[0] in _LEVELS and 1 <= int(numbers[0]) <= 26:
            numbers[0] = chr(ord("A") + int(numbers[0]) - 1)
        return ".".join(numbers)

    def _heading(self, token: Token) -> None:
        is_starred = self._stream.take("*")
        self._stream.optional()
        title = self._stream.name()
        self._heading_labels, self._latest = _proved_labels(title), None
        self._open, self._words = [], []
        if not is_starred:
            self._has_chapters |= token.text == r"\chapter"
            self._section = self._step(token.text[1:])
            self.sections.setdefault(self._section, title)
        if self._heading_labels:
            self._open_proof("", self._heading_labels)

    def _set_counter(self, _: Token) -> None:
        counter, value = self._stream.name(), self._stream.name()
        if re.fullmatch("[0-9]{1,4}", value):
            self._counters[counter] = int(value)

    def _number_within(self, _: Token) -> None:
        counter, parent = self._stream.name(), self._stream.name()
        if counter not in _LEVELS:
            self._parents[counter] = parent

    def _new_theorem(self, _: Token) -> None:
        is_starred, name = self._stream.take("*"), self._stream.name()
        shared, word, parent = self._stream.optional(), self._stream.name(), self._stream.optional()
        self._declare(name, word, written(shared or []), written(parent or []), not is_starred)

    def _declare_theorem(self, _: Token) -> None:
        before, name, after = self._stream.optional(), self._stream.name(), self._stream.optional()
        options = dict(re.findall(r"(\w+)\s*=\s*\{?([^,{}]*)", written(before or after or [])))

        def option(*keys: str) -> str:
            return next((options[key].strip() for key in keys if key in options), "")

        shared = option("sibling", "numberlike", "sharenumber")
        parent = option("parent", "numberwithin", "within")
        word = option("name", "title") or name.title()
        self._declare(name, word, shared, parent, option("numbered") != "no")

    def _declare(self, name: str, word: str, shared: str, parent: str, numbered: bool) -> None:
        counter = self._kinds[shared].counter if shared in self._kinds else shared or name
        if parent and name not in _LEVELS:
            self._parents[name] = parent
        self._kinds[name] = _Kind(
            plain_text(word, {}) or name.title(), counter if numbered else None
        )

    def _label(self, _: Token) -> None:
        label = self._stream.name()
        if self._open and isinstance(result := self._open[-1][1], Result):
            result.labels.append(label)
            self._numbers[label] = result.name.rpartition(" ")[2]
        else:
            self._numbers[label] = self._section

    def _reference(self, _: Token) -> None:
        self._stream.take("*")
        labels = [label.strip() for label in self._stream.name().split(",")]
        if self._open and isinstance(proof := self._open[-1][1], _Proof):
            # Some classes have no title for a proof, so it opens with "of Lemma 3".
            if re.fullmatch(r"\W*(Proof )?of \w*\W*", plain_text(written(self._words[:40]), {})):
                proof.named[:0] = labels
            proof.references += labels

    def _begin(self, token: Token) -> None:
        name = self._stream.name()
        if _DISPLAY.fullmatch(name):
            if _WITH_ARGUMENT.fullmatch(name):
                self._stream.optional()
                self._stream.argument()
            self._display(token, self._formula(token, rf"\end{{{name}}}"))
        elif name == "document":
            self._documents += 1
        elif name == "appendices":
            self._appendix(token)
        elif name.startswith("proof") or name in ("pf", "IEEEproof"):
            title = written(self._stream.optional() or [])
            self._open_proof(name, _proved_labels("Proof " + title))
        elif name.removesuffix("*") in ("restatable", *self._kinds) or name in self._kinds:
            self._theorem(token, name)

    def _open_proof(self, environment: str, named: list[str]) -> None:
        fallback = [] if self._latest else self._heading_labels
        self._proofs.append(_Proof(self._latest, [*named, *fallback]))
        self._open.append((environment, self._proofs[-1]))
        self._latest, self._words = None, []

    def _theorem(self, token: Token, environment: str) -> None:
        title, name = written(self._stream.optional() or []), environment
        if name.startswith("restatable"):
            name, _ = self._stream.name(), self._stream.argument()
        kind = self._kinds.get(name) or _Kind(name.removesuffix("*").title(), None)
        heading = f"{kind.word} {self._step(kind.counter)}" if kind.counter else kind.word
        self._taken[heading] += 1
        if self._taken[heading] > 1:
            heading += f" ({self._taken[heading]})"
        result = Result(heading, title, token.file, token.line)
        self._open.append((environment, result))
        if not _NO_RESULT.search(kind.word):
            self.results.append(result)
            self._latest = result

    def _end(self, _: Token) -> None:
        name = self._stream.name()
        if self._open and self._open[-1][0] == name:
            self._open.pop()
        elif name == "document":
            self._documents -= 1  # a subfile is a document inside a document
            if self._documents <= 0:
                list(self._stream)

    def _mathematics(self, token: Token) -> None:
        if token.text == r"\[":
            self._display(token, self._formula(token, r"\]"))
        elif token.text == "$" and self._stream.peek() == "$":
            self._stream.take("$")
            self._display(token, self._formula(token, "$"))
            self._stream.take("$")
        else:
            body = self._formula(token, "$" if token.text == "$" else r"\)")
            self.inline.append(self._placed(f"text.{len(self.inline) + 1}", token, body))
            self._words.append(token._replace(text="…"))

    def _formula(self, opening: Token, closing: str) -> list[Token]:
        """What is never closed ends with its paragraph or section, and spoils nothing else."""
        body: list[Token] = []
        level, is_environment = 0, closing.startswith(r"\end")
        for token in self._stream:
            text = token.text
            if text in (r"\begin", r"\end"):
                name = self._stream.name()
                if text == r"\end" and (f"{text}{{{name}}}" == closing or _DISPLAY.fullmatch(name)):
                    return body
                if name == "document" or name == "proof" or name in self._kinds:
                    self._stream.push([token, Token("{"), Token(name), Token("}")])
                    break
                token = token._replace(text=f"{text}{{{name}}}")
            elif text == closing and (level <= 0 or text != "$"):
                return body
            elif text[1:] in _LEVELS or (text == PARAGRAPH and not is_environment):
                self._stream.push([token])
                break
            level += (text == "{") - (text == "}")
            body.append(token._replace(text=" ") if text == PARAGRAPH else token)
        self._warn(opening, f"the formula on line {opening.line} is never closed")
        return body

    def _placed(self, id: str, opening: Token, body: list[Token]) -> Formula:
        labels, kept, stream = [], [], Stream(body)
        for token in stream:
            if token.text == r"\label":
                labels.append(stream.name())
            else:
                kept.append(token)
        inside = self._open[-1][1] if self._open else None
        within = inside.name if isinstance(inside, Result) else ""
        lead = written(self._words[-_LEAD_TOKENS:])
        return Formula(id, opening.file, opening.line, written(kept), tuple(labels), lead, within)

    def _display(self, opening: Token, body: list[Token]) -> None:
        self.sections.setdefault(self._section, "")
        self._taken[self._section] += 1
        display = self._placed(f"{self._section}#{self._taken[self._section]}", opening, body)
        self.displays.append(display)
        self._words = [opening._replace(text="…")]
        if self._open:
            self._open[-1][1].displays.append(display.id)
        for token in body:
            if is_command(token.text) and not is_standard(token.text):
                self._warn(token, f"the macro {token.text[:40]} is unknown, and is left as it is")


def _proved_labels(title: str) -> list[str]:
    """The labels in a title such as "Proof of Theorem \\ref{main}"."""
    if not re.match(r"\W*(\\[a-z]+\W*)?Proofs?\b", title, re.IGNORECASE):
        return []
    return re.findall(r"ref\*?\{([^{}]*)\}", title)
