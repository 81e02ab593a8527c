"""The symbols that a paper's formulas use. All here is a guess: the reader decides."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from mathaudit.documents.paper.layout import SIZE, THIN_SPACES, depth_change, essence, spelled
from mathaudit.documents.paper.tex import Stream, Token, tokenize, written

_LETTER = re.compile(
    r"[A-Za-z]|\\((var)?(epsilon|theta|phi|rho|sigma|pi|kappa)|alpha|beta|gamma|delta|zeta|eta|iota"
    r"|lambda|mu|nu|xi|tau|upsilon|chi|psi|omega|ell"
    r"|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega)"
)
_WRAPPER = re.compile(
    r"\\(math(bf|it|cal|rm|sf|scr|frak|tt|bb|bbm|ds)|boldsymbol|bm|pmb|text(rm|bf|it|sc|sf|tt)?|mbox"
    r"|operatorname|(wide)?(hat|tilde)|bar|overline|underline|vec|dot|ddot|check|breve)"
)
# Constants, sets, operators and functions that need no declaration.
_BUILT_IN = re.compile(
    r"e|\\pi|\\math(bb|bbm|ds)\{?.\}?|\\mathrm\{?[de]\}?|\\\w+\{? ?[01]\}?|\\mathcal\{?O\}?"
    r"|\\\w+\{(tr|Tr|trace|sgn|sign|[dD]iag|Var|Cov|Pr|erfc?|arg.*|det|ar[a-z]+h|sech|exp|log)\}"
)
_ON_CHANCE = re.compile(r"(\\math(bb|bf|rm|sf) ?\{?)?[EP]\}?|\\Pr|\\\w+\{(E|Var|Cov|Pr)\}")
_MARK = re.compile(r"\*|\\(ast|star|prime|dagger|circ)|[+-]|\\(text|mathrm)\{[a-z]{2,}\}")
_USUAL_FUNCTION = re.compile(
    r"[fghFGH]|\\(ell|(var)?phi|[pP]si|Phi)|.*\\(text|oper|mathrm|nabla).*"
)
_LABEL = re.compile(r"^\*|\\(text|math[rs]|m[ai][xn]|infty|star|perp)|(?<![\\A-Za-z])[A-Za-z]{3}")
_MAX_NESTING = 30


@dataclass(frozen=True)
class Use:
    """One occurrence. `bracket` holds what stands in round brackets right after it."""

    base: str
    marks: str = ""
    subscript: tuple[str, ...] = ()
    upper_index: str = ""
    bracket: tuple[str, ...] = ()
    power: str = ""  # "T" for a transpose
    under_chance: bool = False

    @cached_property
    def family(self) -> tuple[tuple[str, ...], str, int]:
        return tuple(essence(self.base)), self.marks, len(self.subscript)


@dataclass(frozen=True)
class Symbol:
    """`template` is its LaTeX, with #1, #2 for its indices and then its arguments."""

    template: str
    base: str
    label: str
    indices: int
    arguments: int

    @property
    def is_plain(self) -> bool:
        return bool(_LETTER.fullmatch(self.template))

    @property
    def stem(self) -> str:
        """A name made of its letters and accents, such as muhat."""
        words = re.findall(r"\\?[A-Za-z]+|[0-9]+|\*|'", f"{self.base} {self.label}")
        accents = [w[1:].removeprefix("wide") for w in words if re.search(r"hat$|tilde$|bar$", w)]
        renamed = {r"\nabla": "grad", "*": "star", "'": "prime", r"\ast": "star"}
        kept = (renamed.get(w, w).lstrip("\\") for w in words if not _WRAPPER.fullmatch(w))
        stem = "".join([*kept, *accents])[:30]
        return stem if stem[:1].isalpha() else "s" + stem


class Symbols:
    """Whether a subscript is an index, and a bracket an argument, is judged from all uses."""

    def __init__(self, formulas: Iterable[str]) -> None:
        self._subscripts = defaultdict[object, set[str]](set)
        self._brackets = defaultdict[object, set[tuple[str, ...]]](set)
        self.counters: set[str] = set()  # letters that a sum runs over, or up to
        for latex in formulas:
            for found in re.findall(r"\\(?:sum|prod) ?_\{?(\w)(?:[^{}]*\} ?\^\{?(\w)\b)?", latex):
                self.counters.update(filter(str.isalpha, found))
            for use in uses_in(latex):
                self._subscripts[use.family].add(",".join(use.subscript).replace(" ", ""))
                self._brackets[use.family].add(use.bracket)

    def of(self, use: Use) -> tuple[Symbol, tuple[str, ...]]:
        """The symbol, and what fills its slots."""
        indices = use.subscript if self._is_indexed(use) else ()
        label = "" if indices else ",".join(use.subscript)
        arguments = use.bracket if self._is_function(use) else ()
        fillings = (*indices, *filter(None, [use.upper_index]), *arguments)
        slots = [f"#{k + 1}" for k in range(len(fillings))]
        below = ",".join(slots[: len(indices)]) or label
        template = use.base + (f"_{{{below}}}" if below else "") + use.marks
        template += f"^{{({slots[len(indices)]})}}" if use.upper_index else ""
        template += f"({', '.join(slots[-len(arguments) :])})" if arguments else ""
        count = len(fillings) - len(arguments)
        return Symbol(template, use.base, f"{label} {use.marks}", count, len(arguments)), fillings

    def within(self, latex: str) -> Iterator[tuple[Symbol, Use]]:
        """Every symbol of a formula, but for the letters of a label."""
        for use in uses_in(latex):
            symbol, _ = self.of(use)
            if len(re.findall("#", symbol.template)) < 10:
                yield symbol, use
            for index in use.subscript if self._is_indexed(use) else ():
                yield from self.within(index)

    def _is_indexed(self, use: Use) -> bool:
        """An index varies or is counted; the min of \\lambda_{min} is a label."""
        own = ",".join(use.subscript).replace(" ", "")
        seen = {text for text in self._subscripts[use.family] | {own} if not _LABEL.search(text)}
        letters = set(re.findall(r"\\?[A-Za-z]+", " ".join(seen)))
        is_counted = not letters.isdisjoint({*self.counters, *"ijkt"})
        return own in seen and bool(letters) and (len(seen) > 1 or is_counted)

    def _is_function(self, use: Use) -> bool:
        """No one writes a product as f(x), nor calls the d of d(d - 1) + d a function."""
        brackets = self._brackets[use.family] | {use.bracket}
        if not all(brackets):
            return _is_call(use.bracket)
        return any(map(_is_call, brackets)) or bool(_USUAL_FUNCTION.fullmatch(use.base))


def _is_call(bracket: tuple[str, ...]) -> bool:
    """Of several arguments, or of one that would need no brackets as a factor."""
    outermost = re.sub(r"[_^]\{[^{}]*\}", "", ",".join(bracket))
    return bool(bracket[1:] or (bracket and not re.search(r"[-+/]|\\(frac|sum|int)", outermost)))


@lru_cache(maxsize=20_000)
def uses_in(latex: str) -> tuple[Use, ...]:
    blank = (*THIN_SPACES, r"\limits")
    tokens = [t for t in tokenize(latex) if t.text not in blank and not SIZE.fullmatch(t.text)]
    return tuple(_uses(tokens, False, 0))


def sole_use(side: str) -> Use | None:
    """Of a side such as g(t) or \\hat y_t: one symbol, with no sum in its slots."""
    use = next(iter(uses_in(side)), None)
    if use is None:
        return None
    parts = (use.base, use.marks, *use.subscript, use.upper_index, *use.bracket)
    signs, own = ([s for s in essence(t) if s not in "_^{}(),"] for t in (side, " ".join(parts)))
    return use if sorted(signs) == sorted(own) and not {"+", "-"} & set(signs) else None


def _uses(tokens: list[Token], under_chance: bool, nesting: int) -> Iterator[Use]:
    stream = Stream(tokens if nesting < _MAX_NESTING else [])
    while stream:
        base = _base(stream)
        if not base:
            continue
        scripts = _scripts(stream)
        above = written(scripts.get("^", []))
        if _ON_CHANCE.fullmatch(base) and stream.peek() in ("(", "["):
            yield from _uses(_bracketed(stream), True, nesting + 1)
            continue
        inside = _bracketed(stream) if stream.peek() == "(" else []
        is_mark, is_index = _MARK.fullmatch(above), re.fullmatch(r"\(([^()]*)\)", above)
        is_transposed = bool(re.fullmatch(r"\{?(\\top|\\intercal|T|\\mathsf ?\{?T\}?)\}?", above))
        is_known = _BUILT_IN.fullmatch(base) or base in (
            ("O", "o", r"\Gamma") if inside else ("I",)
        )
        if not is_known or (base in ("e", r"\pi") and "_" in scripts):
            yield Use(
                base,
                written(scripts.get("'", [])) + (f"^{{{above}}}" if is_mark else ""),
                _parts(scripts.get("_", [])),
                is_index[1] if is_index else "",
                _parts(inside),
                "T" if is_transposed else above,
                under_chance,
            )
        if not (is_mark or is_transposed):
            yield from _uses(scripts.get("^", []), under_chance, nesting + 1)
        yield from _uses(inside, under_chance, nesting + 1)


def _base(stream: Stream) -> str:
    """A letter in its font and with its accents, a name in words, or the gradient of either."""
    latex, nabla = _wrapped(stream), ""
    if r"\nabla" in latex:
        scripts = _scripts(stream)
        nabla = latex + "".join(f"{sign}{{{written(t)}}}" for sign, t in scripts.items()) + " "
        latex = _wrapped(stream) if stream.peek() != "(" else ""
    is_symbol = latex == r"\Pr" or _LETTER.fullmatch(latex) or "{" in latex[2:]
    return nabla + latex if is_symbol and "#" not in latex else ""


def _wrapped(stream: Stream) -> str:
    latex = written(stream.single())
    if latex in (r"\begin", r"\end"):
        stream.argument()
    elif _WRAPPER.fullmatch(latex):
        stream.take("*")
        nested = _WRAPPER.fullmatch(stream.peek()) and written(stream.single())
        inside = f"{nested}{{{stream.name()}}}" if nested else stream.name()
        is_expression = re.search(r"[-+/=<>()]", inside)
        return "" if is_expression else f"{spelled(latex)}{{{inside}}}"
    return latex


def _scripts(stream: Stream) -> dict[str, list[Token]]:
    scripts: dict[str, list[Token]] = {}
    while (sign := stream.peek()) in ("_", "^", "'"):
        mark = stream.single()
        if sign == "'":
            scripts[sign] = scripts.get(sign, []) + mark
        elif _WRAPPER.fullmatch(stream.peek()):
            scripts[sign] = tokenize(_wrapped(stream))
        else:
            scripts[sign] = stream.argument()
    return scripts


def _bracketed(stream: Stream) -> list[Token]:
    inside, depth = [], 0
    for token in stream:
        depth += depth_change(token.text)
        if depth <= 0:
            break
        inside.append(token)
    return inside[1:]


def _parts(tokens: list[Token]) -> tuple[str, ...]:
    parts: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += depth_change(token.text)
        if token.text == "," and not depth:
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(written, parts)) if tokens else ()
