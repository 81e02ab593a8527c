"""Guessing what a paper's symbols range over, from its running text and from how they are set."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from mathaudit.documents.draft.symbols import Symbol, Symbols, Use, sole_use, uses_in
from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import split_links
from mathaudit.documents.paper.revisions import is_display
from mathaudit.documents.paper.structure import Formula

COUNTING, POSITIVE = "integer [1, oo)", "(0, oo)"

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
_DIVISOR = re.compile(r"(?<=\})\{[\d ]*(\\?[A-Za-z]+(?:_\w)?)(?:\^2)? ?\}")
_IN_NORM = re.compile(r"\\(?:\||lVert)(.{1,200}?)\\(?:\||rVert)|\\langle(.{1,200}?)\\rangle")
_OFTEN = 3  # a capital letter that is this often in a norm or transposed is taken for a vector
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
        self._as_array, self._as_number = Counter[Symbol](), Counter[Symbol]()
        self._divisors = Counter[Symbol]()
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
        for pattern, kind in _RANGES:
            if match := re.fullmatch(pattern, told):
                guess = Guess(match.expand(kind), f"{at.file}:{at.line}")
                for part in re.split(r",(?![^{}]*\})", left):
                    if (use := sole_use(part)) and not use.bracket:
                        self._said[use.family[0]].append(guess)

    def _observe(self, side: str) -> None:
        for symbol, use in self._symbols.within(side):
            self._uses[symbol].append(use)
            self._as_array[symbol] += use.power == "T"
            self._as_number[symbol] += use.power == "2"
            if symbol.indices:
                self._indices.update(re.findall(r"(?<![\\\w])[a-z]\b", " ".join(use.subscript)))
        for below in _DIVISOR.findall(side):
            self._divisors.update(self._symbols.of(use)[0] for use in uses_in(below))
        for inside in _IN_NORM.findall(side):
            for part in re.split(r"[-+,](?![^{}]*\})", "".join(inside)):
                if sole := sole_use(re.sub(r"\\(left|right)", "", part)):
                    self._as_array[self._symbols.of(sole)[0]] += 1

    def of(self, symbol: Symbol) -> Guess:
        guess, uses = self._of_values(symbol), self._uses[symbol]
        is_parameter = symbol.is_plain and (symbol.template.islower() or guess.kind == COUNTING)
        under_chance = sum(use.under_chance for use in uses)
        # What is met only under E or P has a law, without which little follows.
        if uses and under_chance == len(uses):
            return Guess(f"random {guess.kind}", "it stands under E or P", safe=False)
        if under_chance and not is_parameter and "*" not in symbol.label:
            return Guess(f"random {guess.kind}", "it stands under E or P")
        return guess

    def is_entry(self, symbol: Symbol) -> bool:
        """Whether x_i is a number, and x a vector."""
        whole = Symbol(symbol.base, symbol.base, " ", 0, 0)
        if (symbol.indices, symbol.arguments) != (1, 0) or not self._uses.get(whole):
            return False
        return self._is_number(symbol) and "vector" in self._of_values(whole).kind

    def _is_number(self, symbol: Symbol) -> bool:
        return self._as_number[symbol] + self._divisors[symbol] > self._as_array[symbol]

    def _of_values(self, symbol: Symbol) -> Guess:
        """A letter may mean several things in one paper, so the commonest evidence decides."""
        if symbol.is_plain and (symbol.template in self.sizes or symbol.template in self._indices):
            return Guess(COUNTING, "it counts")
        if r"\nabla" in symbol.base:
            shape = "matrix" if "^" in symbol.base else "vector"
            return Guess(f"{shape}({self.size})", "a derivative, here any function")
        said = self._said[tuple(essence(symbol.base))]
        arrays = [guess for guess in said if guess.kind.startswith(("vector", "matrix"))]
        numbers = [guess for guess in said if guess not in arrays]
        is_capital = symbol.stem[:1].isupper()
        is_inverted = is_capital and any(use.power == "-1" for use in self._uses[symbol])
        if symbol.arguments:
            is_array = self._as_array[symbol] > len(self._uses[symbol]) / 4
            if _BOLD.search(symbol.base) and arrays:
                return Guess("real", "perhaps an entry of a vector", safe=False)
            arrays = numbers = []
        else:
            is_array = bool(self._as_array[symbol] or is_inverted or len(arrays) > len(numbers))
        if _BOLD.search(symbol.base) or (is_array and not self._is_number(symbol)):
            is_matrix = is_capital and (is_inverted or self._as_array[symbol] < _OFTEN)
            shape = f"{'matrix' if is_matrix else 'vector'}({self.size})"
            return _commonest(arrays) or Guess(shape, "from how it is written")
        if stated := _commonest(numbers):
            return stated
        if self._divisors[symbol]:
            return Guess(POSITIVE, "something is divided by it")
        is_set = re.search(r"\\math(cal|scr|frak)", symbol.base) and not symbol.arguments
        return Guess("real", "nothing is said of it", safe=not is_set)


def _commonest(guesses: list[Guess]) -> Guess | None:
    times = Counter(guess.kind for guess in guesses)
    return max(guesses, key=lambda guess: times[guess.kind], default=None)
