"""What a name ranges over: an interval, an inequality, a set, a shape or a law.

kind   := word* (law | shape "(" sizes ")" ("in" set)? | set ("^" sizes)? | bounds)?
set    := ("(" | "[") sum "," sum (")" | "]") | "R" | "Z" | "[" n "]" | "{" 1, ..., n "}"
bounds := (sum "<")? name ("<" sum)?, and the like
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile
from typing import NamedTuple

from mathaudit.formula.chance import LAW_ALIASES, LAWS
from mathaudit.formula.scope import Scope
from mathaudit.formula.spellings import KEYWORDS, OPENING
from mathaudit.formula.statement import SHAPES, Quantity, Variable
from mathaudit.formula.substitution import Substitution
from mathaudit.formula.syntax.arithmetic import Arithmetic
from mathaudit.formula.syntax.words import KIND_WORDS, SIGN_WORDS
from mathaudit.formula.tokens import FormulaError, two_ways
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num

_INEQUALITIES = ("<", "<=", ">", ">=")
_LINES = {"R": False, "Rbb": False, "Rbold": False, "Z": True, "Zbb": True, "Zbold": True}
# The least number of each. N alone is left out, since people differ on 0.
_COUNTING = {"N^{+}": 1, "N_{+}": 1, "N+": 1, "Z^{+}": 1, "Z+": 1, "N_{0}": 0}
_EXAMPLES = 'a range looks like "[0, 1]", "x > 0", "R", "integer [1, oo)", "R^d" or "Normal(0, 1)"'


class Binding(NamedTuple):
    """`is_stated` is false where the text leaves open whether the numbers are whole."""

    declared: tuple[Variable | Quantity, ...]
    is_stated: bool


def real_line(name: str) -> Variable:
    return Variable(name, MINUS_OO, OO, True, True)


def declaration(parser: Arithmetic, name: str, spelled: Sequence[str]) -> Quantity:
    """The text under `for`, which may repeat its key. `spelled` has the key's tokens."""
    texts = [token.text for token in parser.tokens]
    for place in parser.level(0):
        if texts[place : place + len(spelled)] == spelled and place + len(spelled) < len(texts):
            before, after = texts[place - 1] if place else "", texts[place + len(spelled)]
            if before in _INEQUALITIES or after in (*_INEQUALITIES, "in", "~", "!="):
                parser.tokens[place : place + len(spelled)] = [parser.tokens[place].sign("#")]
                break
    if parser.peek(1).text in ("in", "~"):
        parser.take("#")
    parser.take("in", "~")
    kind = _kind(parser, name)[0]
    if parser.take("integer") or (parser.take(",", "and") and parser.expect("integer")):
        kind = replace(kind, entries=replace(kind.entries, integer=True))
    parser.expect("")
    return kind


def binding(parser: Arithmetic) -> Binding:
    """What follows "for all", or stands under a sum sign: x, y in R^d; 1 <= i <= n; t = 1."""
    words = _words(parser)
    texts = (parser.tokens[place].text for place in parser.level(parser.position))
    phrase = takewhile(lambda text: text not in (",", ":", *KEYWORDS), texts)
    is_middle = sum(text in _INEQUALITIES for text in phrase) > 1
    names = _names(parser) if parser.peek().kind == "name" and not is_middle else []
    if not names or parser.at(*_INEQUALITIES):
        entries, names = _bounds(parser, real_line(""), names)
        kind = Quantity(replace(entries, integer="integer" in words))
        is_stated = bool(words)
    elif parser.take("=="):
        kind, is_stated = Quantity(_listed(parser, "")), True
    elif parser.take("in"):
        kind, is_stated = _kind(parser, "")
    else:
        kind, is_stated = Quantity(replace(real_line(""), integer="integer" in words)), bool(words)
    if kind.random:
        raise FormulaError("'for' ranges over values that are not random", parser.peek().column)
    declared = kind if kind.dimension else kind.entries
    return Binding(tuple(declared.renamed(name) for name in names), is_stated)


def _names(parser: Arithmetic) -> list[str]:
    names: list[str] = []
    while not names or (parser.at(",") and parser.peek(1).kind == "name" and parser.advance()):
        token = parser.advance()
        if token.kind != "name" or token.text in KEYWORDS:
            raise FormulaError(f"expected a variable but found {token}", token.column)
        names.append(token.text)
    return names


def _words(parser: Arithmetic) -> set[str]:
    words = set()
    while word := parser.take(*KIND_WORDS):
        words.add(word.text.removesuffix("s"))
    return words


def _kind(parser: Arithmetic, name: str) -> tuple[Quantity, bool]:
    words, first = _words(parser), parser.peek()
    is_stated = bool(words) or not parser.at("(", "[")
    has_bounds = any(parser.tokens[k].text in _INEQUALITIES for k in parser.level(parser.position))
    if not name or not has_bounds:
        law = first.text.removesuffix("cal")
        if LAW_ALIASES.get(law, law) in LAWS and (parser.peek(1).text == "(" or len(law) > 1):
            return _law(parser, name, LAW_ALIASES.get(law, law)), True
    kind = Quantity(real_line(name))
    if parser.at(*SHAPES):
        kind = _shape(parser, kind)
    elif name and has_bounds:
        kind = Quantity(_bounds(parser, kind.entries, None)[0])
    elif parser.at(*OPENING, *_LINES, "N", "Nbb") or not words - {"random", "invertible"}:
        kind = Quantity(_set(parser, name))
        is_stated = is_stated or kind.entries.integer
        if parser.take("^"):
            kind = _power(parser, kind)
    if "invertible" in words and (kind.shape in ("scalar", "vector") or kind.columns):
        raise FormulaError("only a square matrix can be invertible")
    entries = replace(kind.entries, integer=kind.entries.integer or "integer" in words)
    for word in words.intersection(SIGN_WORDS):
        if entries.formulas() != (MINUS_OO, OO):
            raise FormulaError(f"write either {word!r} or a range", first.column)
        sign = {"positive": ">", "nonnegative": ">=", "negative": "<", "nonpositive": "<="}[word]
        entries = _bounded(entries, sign, num(0))
    kind = replace(
        kind, entries=entries, random="random" in words, invertible="invertible" in words
    )
    return kind, is_stated


def _shape(parser: Arithmetic, kind: Quantity) -> Quantity:
    shape = parser.advance()
    parser.expect("(")
    sizes = parser.items(")")
    if not 1 <= len(sizes) <= 1 + (shape.text == "matrix"):
        raise FormulaError(f"write {shape.text}(d), or matrix(m, n)", shape.column)
    if parser.take("in"):
        is_whole = parser.take("integer") is not None
        entries = _set(parser, kind.name)
        kind = Quantity(replace(entries, integer=is_whole or entries.integer))
    return _sized(kind, shape.text, sizes)


def _power(parser: Arithmetic, kind: Quantity) -> Quantity:
    """R^d, or R^{m × n}."""
    opening = parser.take("{", "(")
    if parser.at("+"):
        raise two_ways('"(0, oo)"', '"[0, oo)"', parser.peek().column)
    for place in parser.level(parser.position) if opening else ():
        is_letter = parser.tokens[place].text == "x" and place > parser.position
        if parser.tokens[place].text == "×" or is_letter:
            parser.tokens[place] = parser.tokens[place].sign(",")
    sizes = parser.items(OPENING[opening.text]) if opening else (parser.signed(),)
    if len(sizes) not in (1, 2):
        raise FormulaError("write R^d, or R^(m, n) for a matrix", parser.peek().column)
    return _sized(kind, "vector" if len(sizes) == 1 else "matrix", sizes)


def _sized(kind: Quantity, shape: str, sizes: Sequence[Expr]) -> Quantity:
    columns = sizes[1] if len(set(sizes)) == 2 else None
    return replace(kind, shape=shape, dimension=sizes[0], columns=columns)


def _set(parser: Arithmetic, name: str) -> Variable:
    first = parser.advance()
    script = "".join(token.text for token in parser.tokens[parser.position :][:5])
    for written, start in _COUNTING.items():
        if (first.text.replace("bb", "") + script).startswith(written):
            parser.position += len(written) - len(first.text.replace("bb", ""))
            return Variable(name, num(start), OO, high_open=True, integer=True)
    if first.text in ("N", "Nbb"):
        raise two_ways('"integer [0, oo)"', '"integer [1, oo)"', first.column)
    if first.text in _LINES:
        line = replace(real_line(name), integer=_LINES[first.text])
        if not parser.at("_", "+"):
            return line
        if parser.peek(2).text not in _INEQUALITIES:
            raise two_ways('"(0, oo)"', '"[0, oo)"', first.column)
        parser.position += 2
        line = _bounded(line, parser.advance().text, parser.sum())
        parser.expect("}")
        return line
    if first.text in ("{", "\\{"):
        listed = _listed(parser, name)
        parser.expect(OPENING[first.text])
        return listed
    if first.text not in ("(", "["):
        raise FormulaError(_EXAMPLES, first.column)
    low = parser.sum()
    if first.text == "[" and not name and parser.take("]"):
        return Variable(name, num(1), low, integer=True)
    parser.expect(",")
    high, closing = parser.sum(), parser.expect(")", "]")
    is_whole = bool(parser.take("∩") and parser.expect("Zbb", "Z"))
    low_open = first.text == "(" or low == MINUS_OO
    return Variable(name, low, high, low_open, closing.text == ")" or high == OO, is_whole)


def _listed(parser: Arithmetic, name: str) -> Variable:
    """1, 2, ..., n; 1, 2, ...; 0, 1; 1..n. Under a sum sign, also the 1 of t = 1."""
    first, items = parser.peek(), [parser.sum()]
    while parser.at(",") and parser.peek(1).text != "...":
        parser.advance()
        items.append(parser.sum())
    low, high = items[0], items[-1]
    if any(a.op != "num" or b != num(a.number + 1) for a, b in pairwise(items)):
        raise FormulaError("a list must count up by 1; for other values use 'given'", first.column)
    if low.op == "num" and low.number.denominator != 1:
        raise FormulaError("a list must be of whole numbers", first.column)
    parser.take(",")
    if parser.take("..."):
        parser.take(",")
        high = parser.sum() if parser.at_factor() else OO
    return Variable(name, low, high, False, high == OO, integer=True)


def _bounds(
    parser: Arithmetic, entries: Variable, names: list[str] | None
) -> tuple[Variable, list[str]]:
    """`names` is None under `for`, where # marks the name, and empty if they are yet to be read."""
    if names is None and parser.at("|(") and [t.text for t in parser.inside()] == [entries.name]:
        parser.position += 3
        sign, size = parser.expect("<", "<=").text, parser.sum()
        return _bounded(_bounded(entries, sign, size), _mirrored(sign), call("neg", size)), []
    if not names and not (names is None and (parser.take("#") or parser.at(*_INEQUALITIES))):
        end, sign = parser.sum(), parser.expect(*_INEQUALITIES).text
        entries = _bounded(entries, _mirrored(sign), end)
        if names is not None:
            names = _names(parser)
        elif not parser.take("#"):
            raise FormulaError(f"{_EXAMPLES}; other conditions go under 'given'", 1)
    if following := parser.take(*_INEQUALITIES):
        entries = _bounded(entries, following.text, parser.sum())
    return entries, names or []


def _mirrored(sign: str) -> str:
    return sign.translate(str.maketrans("<>", "><"))


def _bounded(entries: Variable, sign: str, end: Expr) -> Variable:
    """With the name on the left of the sign."""
    is_open = "=" not in sign or end in (OO, MINUS_OO)
    if "<" in sign and entries.high == OO:
        return replace(entries, high=end, high_open=is_open)
    if ">" in sign and entries.low == MINUS_OO:
        return replace(entries, low=end, low_open=is_open)
    raise FormulaError("a range has one lower and one upper end; a further one goes under 'given'")


def _law(parser: Arithmetic, name: str, law: str) -> Quantity:
    written, (parameters, support) = parser.advance(), LAWS[law]
    opening = parser.take("(", "[")
    args = parser.items(OPENING[opening.text]) if opening else ()
    if len(args) != len(parameters):
        raise FormulaError(f"write {law}({', '.join(parameters)})", written.column)
    ends = parser.another(support, Scope(parser.scope.read).binding(*parameters))
    values = Substitution(dict(zip(parameters, args, strict=True)))
    kind = Quantity(_kind(ends, name)[0].entries.mapped(values), random=True, law=call(law, *args))
    sizes = [parser.scope.sizes(arg) for arg in args]
    if law == "Normal" and sizes[1]:
        return _sized(kind, "vector", sizes[1][:1])
    if any(sizes):
        raise FormulaError("the law of a vector is Normal(mean, matrix)", written.column)
    return kind
