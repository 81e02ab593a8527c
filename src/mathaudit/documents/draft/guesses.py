"""Guessing what a paper's symbols range over, from its running text and from how they are set."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from mathaudit.documents.draft.symbols import Symbol, Symbols, Use, uses_in
from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import split_links
from mathaudit.documents.paper.revisions import is_display
from mathaudit.documents.paper.structure import Formula

COUNTING = "integer [1, oo)"

_NUMBER = r"(-?[0-9]+(?:[./][0-9]+)?)"
# Each is matched against a relation and its right side, without spaces or needless braces.
_RANGES = (
    (r"\\in\\mathbbR", "real"),
    (r"\\in\\mathbbR[_^]\+|\\in\\mathbbR_\{\\ge0\}", "[0, oo)"),
    (r"\\in\\mathbbR\^([a-zA-Z])", r"vector(\1)"),
    (r"\\in\\mathbbR\^\{([a-zA-Z])\\times\1\}", r"matrix(\1)"),
    (r"\\in\\mathbbR\^\{([a-zA-Z])\\times([a-zA-Z])\}", r"matrix(\1, \2)"),
    (r"\\in(\\mathbbN.*|\[[a-zA-Z]\]|\\\{1,.*\\dots.*)", COUNTING),
    (r"\\in\\mathbbZ", "integer (-oo, oo)"),
    (rf"\\in([(\[]){_NUMBER},{_NUMBER}([)\]])", r"\1\2, \3\4"),
    (rf"\\in([(\[]){_NUMBER},\+?\\infty\)", r"\1\2, oo)"),
    (rf">{_NUMBER}", r"(\1, oo)"),
    (rf"\\ge{_NUMBER}", r"[\1, oo)"),
)
_BOLD = re.compile(r"\\(boldsymbol|mathbf|vec|textbf)")


class Guess(NamedTuple):
    """One that is not `safe` is only suggested."""

    kind: str
    why: str
    safe: bool = True


class Guesses:
    def __init__(self, formulas: Iterable[Formula], sides: Iterable[str], symbols: Symbols) -> None:
        self._symbols = symbols
        self._said = defaultdict[tuple[str, ...], list[Guess]](list)
        self._uses = defaultdict[Symbol, list[Use]](list)
        self._in_norm: set[tuple[str, ...]] = set()
        self._divisors: set[str] = set()
        self._indices = set(symbols.counters)
        spaces: dict[str, str] = {}
        for formula in formulas:
            for link in split_links(formula.latex):
                # A display that claims x > 0 must not be its own hypothesis.
                if link.kind == "condition" or not is_display(formula.id):
                    self._hear(link.left, link.relation, link.right, formula, spaces)
        for side in sides:
            self._observe(side)
        kinds = (guess.kind for guesses in self._said.values() for guess in guesses)
        self.sizes = Counter(size for kind in kinds for size in re.findall(r"\b[a-zA-Z]\b", kind))
        self.size = self.sizes.most_common(1)[0][0] if self.sizes else "dim"

    def _hear(self, left: str, sign: str, right: str, at: Formula, spaces: dict[str, str]) -> None:
        """`spaces` remembers that S is part of R^n, for the x that is said to be in S."""
        subject, told = "".join(essence(left)), "".join(essence(f"({right})")[1:-1])
        if sign.startswith(r"\subset") and told.startswith(r"\mathbbR"):
            spaces[subject] = told
        told = sign + (spaces.get(told, told) if sign == r"\in" else told)
        is_list = not re.search(r"[-+(|^]|\\(frac|sqrt|sum|lang)", re.sub(r"\^\*", "", subject))
        for pattern, kind in _RANGES if is_list else ():
            if match := re.fullmatch(pattern, told):
                guess = Guess(match.expand(kind), f"{at.file}:{at.line}")
                for part in re.split(r",(?![^{}]*\})", left):
                    if len(uses := uses_in(part)) == 1 and not part.strip()[:1].isdigit():
                        self._said[uses[0].family[0]].append(guess)

    def _observe(self, side: str) -> None:
        for symbol, use in self._symbols.within(side):
            self._uses[symbol].append(use)
            if symbol.indices:
                self._indices.update(re.findall(r"(?<![\\\w])[a-z]\b", " ".join(use.subscript)))
        self._divisors.update(re.findall(r"\}\{[\d ]*(\\?[A-Za-z]+)(?:\^2)? ?\}", side))
        for inside in re.findall(r"\\(?:\||lVert|langle)(.{1,200}?)\\(?:\||rVert|rangle)", side):
            for part in re.split(r"[-+,](?![^{}]*\})", inside):
                if len(uses := uses_in(part)) == 1 and r"\frac" not in part:
                    self._in_norm.add(uses[0].family[0])

    def of(self, symbol: Symbol) -> Guess:
        guess, uses = self._of_values(symbol), self._uses[symbol]
        is_parameter = symbol.is_plain and (symbol.template.islower() or guess.kind == COUNTING)
        under_chance = {use.under_chance for use in uses}
        # What is met only under E or P has a law, without which little follows.
        if under_chance == {True} or (True in under_chance and not is_parameter):
            return Guess(f"random {guess.kind}", "it stands under E or P", False in under_chance)
        return guess

    def is_entry(self, symbol: Symbol) -> bool:
        """A member of a sequence of vectors is never squared."""
        is_squared = any(use.power == "2" for use in self._uses[symbol])
        is_indexed = symbol.indices == 1 and not symbol.arguments
        is_whole = Symbol(symbol.base, symbol.base, " ", 0, 0) in self._uses
        return is_squared and is_indexed and is_whole and "vector" in self._of_values(symbol).kind

    def _of_values(self, symbol: Symbol) -> Guess:
        base = tuple(essence(symbol.base))
        said = Counter(guess.kind for guess in self._said[base] if not symbol.arguments)
        shapes = Counter({kind: n for kind, n in said.items() if kind.startswith(("vec", "mat"))})
        if symbol.is_plain and (symbol.template in self.sizes or symbol.template in self._indices):
            return Guess(COUNTING, "it counts")
        if said and (shapes or not _BOLD.search(symbol.base)):
            kind = (shapes or said).most_common(1)[0][0]
            return next(guess for guess in self._said[base] if guess.kind == kind)
        is_capital = symbol.stem.removeprefix("grad")[:1].isupper()
        powers = {use.power for use in self._uses[symbol]}
        is_inverted = is_capital and "-1" in powers and not symbol.arguments
        if r"\nabla" in symbol.base:
            shape = "matrix" if "^" in symbol.base else "vector"
            return Guess(f"{shape}({self.size})", "a derivative, here any function")
        if symbol.arguments and any(g.kind.startswith("vector") for g in self._said[base]):
            return Guess("real", "perhaps an entry of a vector", safe=False)
        if _BOLD.search(symbol.base) or "T" in powers or is_inverted or base in self._in_norm:
            shape = "matrix" if is_capital and base not in self._in_norm else "vector"
            return Guess(f"{shape}({self.size})", "from how it is written")
        if symbol.is_plain and symbol.template in self._divisors:
            return Guess("(0, oo)", "something is divided by it")
        is_set = re.search(r"\\math(cal|scr|frak)", symbol.base) and not symbol.arguments
        return Guess("real", "nothing is said of it", safe=not is_set)
