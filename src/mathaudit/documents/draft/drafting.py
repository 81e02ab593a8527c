"""The lines of a draft's claims file: declarations that are guessed, and an entry for each link."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from mathaudit.documents.draft.folder import fault_in, read_draft, trivial
from mathaudit.documents.draft.guesses import COUNTING, POSITIVE, Guess, Guesses
from mathaudit.documents.draft.shared import UNDECLARED, Shared
from mathaudit.documents.draft.symbols import Symbol, Symbols, sole_use, uses_in
from mathaudit.documents.fields import MAX_SHARED_ENTRIES, read_entries
from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import COMPARISONS, DEFINES, Link, split_links
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.record import quoted
from mathaudit.documents.paper.structure import Formula
from mathaudit.documents.yamltext import Node
from mathaudit.formula.declaring import declared_names

# Room is left under the limits of a claims file for what a reviewer adds.
_MOST_SYMBOLS = MAX_SHARED_ENTRIES - 50
_LONGEST_LINK = 4000

_DEFINING = re.compile(r"\b(defin\w+|denot\w+|let|set(ting)?|where|put)\b[^.]*$", re.I)
_NO_CLAIMS = re.compile("def|nota|assum|cond|hyp", re.I)
_ASSUMING = re.compile(r"\b(assum(e|ing)|suppose)( further)?( that)?\W*$|\b(if|provided)\W*$", re.I)
_ASYMPTOTIC = re.compile(r"(?<![A-Za-z\\])[Oo]\}?\s*(\\left|\\[bB]igg?l?)?\(|\\[lc]?dots")


@dataclass(frozen=True)
class Entry:
    id: str
    display: Formula
    link: Link
    skip: str  # why it is no claim, if it is none


class _Row(NamedTuple):
    head: str
    text: str
    remark: str = ""

    def line(self) -> str:
        text = self.text if self.text == UNDECLARED else quoted(self.text)
        return f"{quoted(self.head)}: {text}" + f"  # {_comment(self.remark)}" * bool(self.remark)


@dataclass
class Draft:
    """`blocks` holds the new lines of each key at the top of the file."""

    blocks: dict[str, list[str]] = field(default_factory=dict)
    counts: Counter[str] = field(default_factory=Counter)
    wanted: list[str] = field(default_factory=list)


def entries_in(outline: Outline) -> Iterator[Entry]:
    results, seen = {result.name for result in outline.results}, set[object]()
    for display in outline.displays:
        links = [link for link in split_links(display.latex) if link.kind != "condition"]
        for k, link in enumerate(links):
            seen.update(use.family for use in uses_in(link.right))
            opens_chain = not k or links[k - 1].chain != link.chain
            name = sole_use(link.left) if opens_chain and link.relation == "=" else None
            is_first = name and name.family not in seen and display.within not in results
            if link.kind == "definition" or is_first or (name and _DEFINING.search(display.lead)):
                skip = "definition"
            elif display.within not in results and _NO_CLAIMS.match(display.within):
                skip = f"part of {display.within}"
            else:
                skip = "hypothesis" if _ASSUMING.search(display.lead) else ""
            seen.update(use.family for use in uses_in(link.left))
            yield Entry(f"{display.id}-{k + 1}", display, link, skip)


class Drafter:
    """Drafts `entries`. `top` is the top of the claims file that exists, and is left as it is."""

    def __init__(self, outline: Outline, entries: Sequence[Entry], top: Mapping[str, Node]) -> None:
        self._outline, self._entries, self._top = outline, entries, top
        every = (link for display in outline.displays for link in split_links(display.latex))
        sides = [side for link in every for side in (link.left, link.right)]
        self._symbols = Symbols(sides)
        self._guesses = Guesses([*outline.inline, *outline.displays], sides, self._symbols)
        self._needs = {entry.id: self._within(entry.link) for entry in entries}
        self._taken = {
            name
            for key in ("for", "let", "notation")
            for head in read_entries(top, key, MAX_SHARED_ENTRIES)
            for name in declared_names(head)
        }
        self._names = self._name(self._new_symbols())
        self._kinds = {symbol: self._guess(symbol) for symbol in self._names}
        self._definitions: dict[Symbol, _Row] = {}

    def draft(self) -> Draft:
        self._settle_declarations()
        top, draft, claims = self._shared(), Draft(), list[str]()
        hoped = self._shared(trusting=True)
        waiting, alone = Counter[Symbol](), Counter[Symbol]()
        for entry in self._entries:
            todo = "" if entry.skip else self._obstacle(entry, top)
            missing = self._missing(entry) if todo else []
            if missing and (todo := self._obstacle(entry, hoped)):
                missing = []  # declaring them would not be enough
            elif missing:
                todo = "declare " + ", ".join(self._names[symbol] for symbol in missing)
            waiting.update(missing)
            alone.update(missing if len(missing) == 1 else ())
            draft.counts["set apart" if entry.skip else "to do" if todo else "read"] += 1
            claims += self._entry_lines(entry, todo)
        remarks = {
            symbol: f"{links} link(s) wait for it, {alone[symbol]} for it alone"
            for symbol, links in waiting.most_common()
        }
        draft.wanted = [f"{self._head(symbol)}: {remark}" for symbol, remark in remarks.items()]
        rows = self._rows(remarks, trusting=False)
        draft.blocks = {key: [row.line() for row in rows[key]] for key in rows} | {"claims": claims}
        return draft

    def _within(self, link: Link) -> list[Symbol]:
        texts = (link.left, link.right, *link.conditions)
        return list(dict.fromkeys(s for text in texts for s, _ in self._symbols.within(text)))

    def _new_symbols(self) -> list[Symbol]:
        notation = read_entries(self._top, "notation", MAX_SHARED_ENTRIES).values()
        known = {tuple(essence(str(node.value))) for node in notation}
        sizes = [
            Symbol(size, size, "", 0, 0) for size in (self._guesses.size, *self._guesses.sizes)
        ]
        used = Counter(symbol for needs in self._needs.values() for symbol in needs)
        new: dict[tuple[str, ...], Symbol] = {}
        for symbol in (*sizes, *(symbol for symbol, _ in used.most_common())):
            signs = tuple(essence(symbol.template))
            if self._guesses.is_entry(symbol):
                continue  # the reader knows x_i for an entry of the vector x
            if signs not in known and not (_is_own_name(symbol) and symbol.stem in self._taken):
                new.setdefault(signs, symbol)
        return list(new.values())[: max(0, _MOST_SYMBOLS - len(self._taken))]

    def _name(self, symbols: list[Symbol]) -> dict[Symbol, str]:
        """A bare letter keeps its own name, and the others take what is left."""
        names = {symbol: symbol.stem for symbol in symbols if _is_own_name(symbol)}
        taken = {*self._taken, *names.values(), "e", "pi", "E", "P", "oo", "inf", "in", "if", "for"}
        for symbol in sorted(symbols, key=lambda symbol: symbol.indices):
            if symbol not in names:
                suffix = "seq" if symbol.indices else "fun" if symbol.arguments else "sym"
                tries = (symbol.stem + (suffix if k else "") + str(k) * (k > 1) for k in count())
                names[symbol] = next(name for name in tries if name not in taken)
                taken.add(names[symbol])
        return {symbol: names[symbol] for symbol in symbols}

    def _guess(self, symbol: Symbol) -> Guess:
        is_size = symbol.template == self._guesses.size
        return Guess(COUNTING, "a dimension") if is_size else self._guesses.of(symbol)

    def _head(self, symbol: Symbol) -> str:
        slots = [*"ijklmnpqr"[: symbol.indices], *"uvwxyzabc"[: symbol.arguments]]
        return self._names[symbol] + (f"({', '.join(slots)})" if slots else "")

    def _settle_declarations(self) -> None:
        """Whatever the reader refuses is dropped, so that the draft is accepted as it stands."""
        pending, self._names = [list(self._names.items())], {}
        while pending:
            accepted, group = self._names, pending.pop()
            self._names = accepted | dict(group)
            if fault_in(self._shared()):
                self._names, half = accepted, len(group) // 2
                pending += [group[half:], group[:half]] if half else []
        candidates = [found for entry in self._entries if (found := self._definition(entry))]
        times = Counter(symbol for symbol, _, _ in candidates)
        for symbol, head, entry in candidates:
            first_use = next((id for id, needs in self._needs.items() if symbol in needs), None)
            if times[symbol] == 1 and first_use == entry.id:
                self._definitions[symbol] = _Row(head, entry.link.right, entry.id)
                use = trivial(formula=f"{entry.link.left} = {entry.link.left}")
                if isinstance(read_draft(use, self._shared()), str):
                    del self._definitions[symbol]
        if fault_in(self._shared()):
            self._definitions = {}

    def _definition(self, entry: Entry) -> tuple[Symbol, str, Entry] | None:
        """The symbol that a link defines, and its head, if only letters fill its slots."""
        use = sole_use(entry.link.left) if entry.skip == "definition" else None
        if not use or entry.link.relation not in ("=", DEFINES):
            return None
        symbol, fillings = self._symbols.of(use)
        names = {tuple(essence(s.template)): name for s, name in self._names.items()}
        parameters = [names.get(tuple(essence(filling)), "") for filling in fillings]
        if symbol not in self._names:
            return None
        head = self._names[symbol] + (f"({', '.join(parameters)})" if parameters else "")
        return (symbol, head, entry) if all(parameters) else None

    def _rows(self, remarks: Mapping[Symbol, str], trusting: bool) -> dict[str, list[_Row]]:
        """With `trusting`, what is only suggested is declared too."""
        free = [symbol for symbol in self._names if symbol not in self._definitions]
        guessed, to_do = list[_Row](), list[_Row]()
        # A dimension must come before the vectors that have it.
        for symbol in dict.fromkeys((*remarks, *sorted(free, key=self._is_no_dimension))):
            head, guess = self._head(symbol), self._kinds[symbol]
            if guess.safe or trusting:
                guessed.append(_Row(head, guess.kind, f"guessed: {guess.why}"))
            else:
                remark = f"{remarks.get(symbol, 'no link waits')}; perhaps {quoted(guess.kind)}"
                to_do.append(_Row(head, UNDECLARED, remark))
        notation = [
            _Row(name, s.template) for s, name in self._names.items() if not _is_own_name(s)
        ]
        return {"notation": notation, "for": guessed + to_do, "let": [*self._definitions.values()]}

    def _is_no_dimension(self, symbol: Symbol) -> bool:
        return self._kinds[symbol].kind != COUNTING

    def _shared(self, trusting: bool = False) -> Shared:
        top = dict(self._top)
        for key, rows in self._rows({}, trusting).items():
            new = {row.head: Node(row.text, 1, 0) for row in rows}
            top[key] = Node(read_entries(self._top, key, MAX_SHARED_ENTRIES) | new, 1, 0)
        return Shared(top)

    def _missing(self, entry: Entry) -> list[Symbol]:
        free = (s for s in self._needs[entry.id] if s in self._names and s not in self._definitions)
        return [symbol for symbol in free if not self._kinds[symbol].safe]

    def _obstacle(self, entry: Entry, top: Shared) -> str:
        if _is_beyond(entry.link):
            return "restate it as an equation or inequality, with constants and without dots"
        given = Node([Node(text, 1, 0) for text in _hypotheses(entry.link)], 1, 0)
        answer = read_draft(trivial(formula=entry.link.latex) | {"given": given}, top)
        return answer if isinstance(answer, str) else ""

    def _not_counting(self, entry: Entry) -> list[str]:
        """The t that counts rounds in one display is a real number in another."""
        needs = self._needs[entry.id]
        if any(symbol.indices for symbol in needs) or re.search(
            r"\\(sum|prod)|_", entry.link.latex
        ):
            return []
        letters = (symbol for symbol in needs if symbol.template in ("s", "t", "u", "x"))
        return [x.template for x in letters if self._guesses.of(x).kind == COUNTING]

    def _entry_lines(self, entry: Entry, todo: str) -> list[str]:
        display, link = entry.display, entry.link
        proved = (result.name for result in self._outline.results if display.id in result.proof)
        within = display.within or next((f"the proof of {name}" for name in proved), "")
        remark = f"{display.file}:{display.line}" + (f", in {within}" if within else "")
        lines = [
            f"- id: {quoted(entry.id)}  # {_comment(remark)}",
            f"  at: {quoted(display.id)}",
            f"  claim: {quoted(link.latex[:_LONGEST_LINK])}",
        ]
        if letters := self._not_counting(entry):
            lines.append(f"  for: {{{', '.join(f'{x}: {quoted(POSITIVE)}' for x in letters)}}}")
        if given := _hypotheses(link):
            lines.append(f"  given: [{', '.join(map(quoted, given))}]")
        if others := [condition for condition in link.conditions if condition not in given]:
            lines.append(f"  # The display adds: {_comment(', '.join(others))}")
        if entry.skip:
            return [*lines, f"  skip: {quoted(entry.skip)}"]
        return [*lines, *[f"  todo: {quoted(todo)}"] * bool(todo), "  confirmed: false"]


def _is_own_name(symbol: Symbol) -> bool:
    return symbol.is_plain or symbol.template == "dim"


def _is_beyond(link: Link) -> bool:
    """No declaration would make it readable."""
    is_loose = _ASYMPTOTIC.search(link.latex) or len(link.latex) > _LONGEST_LINK
    return bool(is_loose) or link.relation not in COMPARISONS


def _hypotheses(link: Link) -> list[str]:
    comparisons = (
        condition
        for condition in link.conditions
        if any(part.relation in COMPARISONS for part in split_links(condition))
    )
    return list(comparisons)[:10]


def _comment(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text[:300])
