"""Splitting text or LaTeX into tokens, with the characters that come with a paste from a PDF."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from mathaudit.formula import spellings
from mathaudit.formula.spellings import ADVICE, GREEK, LETTERS, SIGNS, WORDS

MAX_LENGTH = 10_000

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_END = "(?![A-Za-z])"
_SIZE = r"\\(?:left|right|middle|[bB]igg?[lrm]?)"
_LAYOUT = r"q?quad|(?:display|text|script)style|(?:no)?limits|nonumber|notag|mathop|enspace"
_DISPLAYS = "equation|align|aligned|split|gather|multline|displaymath"
_UPRIGHT = r"operatorname\*?|mathrm|mathsf|mathtt|mathit|text(?:rm|it|sc|bf|sf|up|normal)?|mbox"
_TOKEN = re.compile(
    r"(?:\{\}|\\,|^|(?<=[-+=(*] )|(?<=[-+=(*]))_\{?(?P<upper>\d)\}?\s*F_(?P<lower>\d|\{\d\})"
    rf"|(?P<space>\\(?:label|tag)\*?\{{[^{{}}]*\}}|\\(?:begin|end)\{{(?:{_DISPLAYS})\*?\}}"
    rf"|[\s\u200b\ufeff$]+|\\[,;:> \n()\[\]\\]|\\(?:{_LAYOUT}){_END}|{_SIZE}\s*\.)"
    r"|(?P<tight>\\!)"
    rf"|(?P<size>{_SIZE}{_END})\s*(?P<sized>\\[A-Za-z]+|\\.|.)"
    rf"|\\(?P<font>{_UPRIGHT}){_END}\s*(?:\{{(?P<words>[^{{}}]*)\}}|(?P<letter>[A-Za-z]))"
    r"|\{\s*\\rm\b(?P<roman>[^{}]*)\}"
    r"|(?P<command>\\[A-Za-z]+) *"
    r"|(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)"
    rf"|(?P<superscript>⁻?[{_SUPERSCRIPTS}]+)"
    r"|(?P<transposed>\.T\b|ᵀ)"
    r"|,\s*(?:dir\s*=\s*)?['\"](?P<side>[-+])['\"]"
    rf"|(?P<module>{spellings.MODULES})?(?P<word>[^\W\d_ᵀ{_SUPERSCRIPTS}][^\Wᵀ{_SUPERSCRIPTS}]*)"
    r"|(?P<sign><=>|==>|[<>=!:]=|[-=]>|<<|>>|\*\*|//|&&|\.\.\.?|\\.|.)",
    re.DOTALL,
)
_ANOTHER_POWER = re.compile(rf"[\s\u200b\ufeff]*(\^|\*\*|[⁻{_SUPERSCRIPTS}])")


class FormulaError(ValueError):
    """Text that is no formula. `part` is the key at fault, such as ("let", "L") or ("claim",).

    `undeclared` has the LaTeX of the names whose lack of a declaration is the cause.
    """

    def __init__(
        self,
        cause: str,
        column: int | None = None,
        part: tuple[str, ...] = (),
        undeclared: tuple[str, ...] = (),
    ) -> None:
        super().__init__(cause if column is None else f"{cause} (character {column})")
        self.cause, self.column, self.part, self.undeclared = cause, column, part, undeclared


def two_ways(first: str, second: str, column: int | None = None) -> FormulaError:
    return FormulaError(
        f"this can be read in two ways: write {first[:200]} or {second[:200]}", column
    )


class Token(NamedTuple):
    """A `word` may yet be split into names. `spaced` is 1 after a blank, 2 after a printed gap.

    A name's style is "letter" for \\gamma, "upright" for \\log or np.log, and "noted" if a user's
    notation stood for it. The braces that x^2 leaves out are "implied", and \\big| is "sized".
    """

    kind: Literal["number", "word", "name", "sign", "end"]
    text: str
    column: int
    spaced: int = 0
    style: Literal["", "letter", "upright", "noted", "implied", "sized"] = ""

    def __str__(self) -> str:
        return "the end of the formula" if self.kind == "end" else repr(self.text[:40])

    def sign(self, text: str) -> Token:
        """A sign that is understood at this token's place."""
        return Token("sign", text, self.column, style="implied")


def is_latex(text: str) -> bool:
    return re.search(r"[\\{$∫∑∏]", text) is not None


def advice(text: str) -> str:
    return f"; {ADVICE[text]}" if text in ADVICE else ""


def plain_name(text: str, column: int | None = None) -> str:
    """The ASCII spelling of a name, so that θ, an italic 𝜃 and theta are one variable."""
    if text == "∞":
        return "oo"
    name = "".join(_plain_letter(c, column) for c in text)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise FormulaError(
            f"{text[:40]!r} is not a name: use up to 40 Latin or Greek letters, digits and _",
            column,
        )
    return name


def _plain_letter(letter: str, column: int | None) -> str:
    """One step at a time, for NFKC would go on from an italic 𝜗 past ϑ to θ."""
    if letter in GREEK:
        return GREEK[letter]
    match unicodedata.decomposition(letter).split():
        case ["<super>", *_]:
            raise FormulaError(f"write ^ for the raised {letter!r}", column)
        case ["<sub>", code] if letter.isalpha():
            return "_" + _plain_letter(chr(int(code, 16)), column)
        case ["<font>", code]:
            return _plain_letter(chr(int(code, 16)), column)
    return "".join(GREEK.get(c, c) for c in unicodedata.normalize("NFKC", letter))


@lru_cache(maxsize=1 << 12)
def tokenize(text: str) -> tuple[Token, ...]:
    """The tokens, without layout and without the punctuation that ends a sentence."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula has {len(text)} characters; the limit is {MAX_LENGTH}")
    latex = is_latex(text)
    for letter in ("epsilon", "phi", "rho"):
        if f"\\{letter}" in text and f"\\var{letter}" in text:
            raise FormulaError(
                f"\\{letter} and \\var{letter} are one name here: use another letter"
            )
    tokens = list(_tokens(re.sub(r"(?<!\\)[~&]", " ", text) if "\\" in text else text, 0, latex))
    while tokens and tokens[-1].text in (".", ",", ";"):
        tokens.pop()
    for token in (token for token in tokens if token.text == "."):
        raise FormulaError("unexpected character '.'; write a method as a function", token.column)
    return tuple(tokens)


def _tokens(text: str, offset: int, latex: bool) -> Iterator[Token]:
    spaced = 0
    for match in _TOKEN.finditer(text):
        if gap := match["space"]:
            spaced = max(spaced, 2 if re.match(r"\\([,;: ]|q)", gap) else 1)
        elif not match["tight"]:
            for token in _read(match, offset + match.start() + 1, latex):
                yield token._replace(spaced=spaced) if spaced else token
                spaced = 0


def _read(match: re.Match[str], column: int, latex: bool) -> Iterator[Token]:
    found = match[0]
    if match["number"]:
        yield Token("number", _number(match, column, latex), column)
    elif match["word"] and found not in WORDS:
        name = plain_name(match["word"], column)
        if match["module"]:
            yield Token("name", name, column, style="upright")
        elif len(found) == 1 and name in GREEK.values():
            yield Token("name", name, column, style="letter")
        else:
            yield Token("word", name, column)
    elif match["superscript"]:
        if _ANOTHER_POWER.match(match.string, match.end()):
            raise FormulaError("a power follows a raised number; use brackets", column)
        sign = [Token("sign", "-", column)] * (found[0] == "⁻")
        digits = Token("number", unicodedata.normalize("NFKC", found.lstrip("⁻")), column)
        yield from (digits.sign("^"), Token("sign", "{", column), *sign, digits, digits.sign("}"))
    elif match["upper"]:
        counts = (match["upper"], match["lower"].strip("{}"))
        yield Token("name", "hyper", column, style="upright")
        yield from (Token("number", count, column) for count in counts)
    elif match["transposed"]:
        yield from (Token("sign", "^", column), Token("sign", "⊤", column))
    elif match["side"]:
        side = "right" if match["side"] == "+" else "left"
        yield from (Token("sign", ",", column), Token("name", side, column))
    elif match["size"]:
        yield _sized(match["size"], match["sized"], column)
    elif match["font"] or match["roman"] is not None:
        for token in _tokens(
            match["words"] or match["letter"] or match["roman"] or "", column, latex
        ):
            if token.kind == "word":
                token = token._replace(
                    kind="name", style="" if match["font"] == "mathit" else "upright"
                )
            yield token
    else:
        yield _sign_or_command(match["command"] or found, column)


def _sized(size: str, bracket: str, column: int) -> Token:
    r"""\left and \bigl tell that a bar opens, which is otherwise hard to know."""
    token = _sign_or_command({"<": "⟨", ">": "⟩"}.get(bracket, bracket), column)
    if token.text in ("|", "‖"):
        if size.endswith(("left", "l")):
            return token._replace(text=token.text + "(")
        if size.endswith(("right", "r")):
            return token._replace(text=")" + token.text)
        if size.endswith(("middle", "m")):
            return token._replace(text="\\mid")
        return token._replace(style="sized")
    return token


def _sign_or_command(found: str, column: int) -> Token:
    if found in SIGNS or found == "~":
        return Token("sign", SIGNS.get(found, found), column)
    if found in LETTERS:
        return Token("name", LETTERS[found], column, style="letter")
    if found in WORDS:
        return Token("name", WORDS[found], column, style="upright")
    if found in spellings.FONTS or found in spellings.ACCENTS:
        return Token("sign", found, column)
    if found in ADVICE:
        raise FormulaError(f"{found} cannot be read{advice(found)}", column)
    if re.fullmatch(r"\\[A-Za-z]{1,40}", found):
        return Token("name", found[1:], column, style="upright")
    raise FormulaError(f"unexpected character {found[:40]!r}", column)


def _number(match: re.Match[str], column: int, latex: bool) -> str:
    text = match.group()
    if match.string.endswith(",", 0, match.start()) and re.match(r"0[0-9]", text):
        raise FormulaError("a comma separates arguments: write 1000, not 1,000", column)
    # LaTeX and a typeset minus sign come from a paper, where 2e − 1 is as likely as a power of ten.
    if found := re.fullmatch(rf"(?!1e)([0-9]+)e([{'-+' * latex}−][0-9]+)", text):
        raise two_ways(f"{found[1]}*e {found[2]}", f"{found[1]}*10^({found[2]})", column)
    return text.replace("−", "-")
