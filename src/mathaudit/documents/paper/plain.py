"""A title or a name in LaTeX as prose: plain text with $formulas$ in it."""

import re
import unicodedata
from collections.abc import Mapping

from mathaudit.documents.paper.tex import Stream, is_command, tokenize, written

_MAX_LENGTH = 2000
_ACCENTS = {
    "\\" + sign: accent
    for sign, accent in zip(
        "`'^~\"vcH", "\u0300\u0301\u0302\u0303\u0308\u030c\u0327\u030b", strict=True
    )
}
_LETTERS = {r"\o": "ø", r"\O": "Ø", r"\l": "ł", r"\L": "Ł", r"\ss": "ß", r"\i": "i", r"\$": r"\$"}
_DROPPED = re.compile(
    r"\\(thanks|foot\w+|label|[hv]space|inst|[eE]mail|orcid\w*|textsuperscript|index|affil\w*)"
)
_SPACES = ("~", "\\\\", "\\ ", r"\,", r"\;", r"\space", r"\quad", r"\par")


def plain_text(latex: str, numbers: Mapping[str, str]) -> str:
    r"""`numbers` holds what \ref prints for each label."""
    stream, parts = Stream(tokenize(latex[:_MAX_LENGTH])), []
    for token in stream:
        text = token.text
        if text == "$":
            parts.append(f"${written(stream.until('$'))}$")
        elif text in _ACCENTS:
            parts.append(stream.name().replace(r"\i", "i")[:1] + _ACCENTS[text])
        elif is_command(text) and text.endswith("ref"):
            parts.append(numbers.get(stream.name(), "?"))
        elif text.startswith(r"\cite") or _DROPPED.fullmatch(text):
            stream.take("*")
            stream.optional()
            name = stream.name()
            parts.append(f"[{name}]" if text.startswith(r"\cite") else "")
        elif text in _SPACES:
            parts.append(" ")
        elif text in _LETTERS:
            parts.append(_LETTERS[text])
        elif not is_command(text) and text not in ("{", "}"):
            parts.append(text[-1] if text[0] == "\\" else text)
    return unicodedata.normalize("NFC", " ".join("".join(parts).split()))


def names_of_authors(latex: str) -> list[str]:
    """An author's name is the first line of his or her block."""
    if r"\Name" in latex:
        blocks = [Stream(tokenize(block)).name() for block in latex.split(r"\Name")[1:]]
    else:
        blocks = re.split(r"\\(?:and|And|AND)(?![A-Za-z])", latex)
    firsts = (re.split(r"\\\\|\\email|\\addr", block)[0] for block in blocks)
    names = (re.sub(r"\$[^$]*\$", "", plain_text(first, {})).strip(" ,") for first in firsts)
    return [name for name in names if name]
