"""Text and formulas for Markdown and for LaTeX, such that text stays text."""

import re
import unicodedata
from functools import cache

from mathaudit.report.mathml import parse
from mathaudit.report.prose import visible

_TEX_TEXT = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "''",
    "`": r"\textasciigrave{}",
    "\u00a0": "~",
    **dict(zip("‘’“”–—…", ["`", "'", "``", "''", "--", "---", r"\ldots{}"], strict=True)),
}
_TEX_MATH = {
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "∼": r"\sim", "∈": r"\in"},
    **{"−": "-", "±": r"\pm", "×": r"\times", "·": r"\cdot", "⋅": r"\cdot", "√": r"\surd"},
    **{"∞": r"\infty", "→": r"\to", "‖": r"\|", "⊥": r"\perp", "⊤": r"\top", "∇": r"\nabla"},
    **{"⟨": r"\langle", "⟩": r"\rangle", "′": "{}'", "ℓ": r"\ell", "ϑ": r"\vartheta"},
    **{"∑": r"\sum", "∫": r"\int", "∂": r"\partial", "λ": r"\lambda", "Λ": r"\Lambda"},
    **{c: "\\" + unicodedata.name(c).split()[-1].lower() for c in "αβγδεζηθικμνξπρστυφχψω"},
    **{c: "\\" + unicodedata.name(c).split()[-1].title() for c in "ΓΔΘΞΠΣΦΨΩ"},
    **{c: f"{{}}^{{{d}}}" for c, d in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True)},
    **{c: f"{{}}_{{{d}}}" for d, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_TEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327", "`'^~\"vc", strict=True))
# Markdown is applied before the formulas are on many sites, and would eat these.
_MARKDOWN_MATH = {
    r"\,": " ",
    r"\;": r"\ ",
    r"\:": r"\ ",
    r"\!": "",
    r"\|": r"\Vert ",
    r"\{": r"\lbrace ",
    r"\}": r"\rbrace ",
    "\\\\": r"\cr ",
    "*": r"\ast ",
    "<": r"\lt ",
    ">": r"\gt ",
    "](": "] (",
}


def _one_line(text: str) -> str:
    return re.sub(r"[ \t\n\r]+", " ", visible(text))


@cache
def _tex_character(character: str) -> str:
    if character in _TEX_TEXT or character.isascii():
        return _TEX_TEXT.get(character, character)
    if character in _TEX_MATH:
        return rf"\ensuremath{{{_TEX_MATH[character]}}}"
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _TEX_ACCENTS:
        return f"\\{_TEX_ACCENTS[accents[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"  # pdflatex would stop at it


def tex_text(text: str) -> str:
    return "".join(map(_tex_character, _one_line(text)))


def tex_formula(latex: str, display: bool = False) -> str:
    """Set in a line even when displayed, because only there does TeX break a long formula."""
    if parse(latex) is None or re.search(r"(?<!\\)[%#$]|\^\^", latex):
        return rf"\texttt{{{tex_text(latex)}}}"
    inside = "".join(c if c.isascii() else rf"\text{{{_tex_character(c)}}}" for c in latex)
    return "$" + r"\displaystyle " * display + _one_line(inside) + "$"


def markdown_text(text: str) -> str:
    # An escaped bracket would open a formula on many sites, so only one that ends a link is hidden.
    entities = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "]": "&#93;"}
    special = r"[\\`*_$~|<>&]|\](?=[(\[:])|^ ?[#+-]|(?<!\S)#"
    return re.sub(
        special, lambda m: entities.get(m[0], f"{m[0][:-1]}\\{m[0][-1]}"), _one_line(text)
    )


def markdown_formula(latex: str, display: bool = False) -> str:
    if parse(latex) is None or re.search(r"[`$]", latex):
        return markdown_text(latex)
    safe = re.sub(r"\\.|[*<>]|\]\(", lambda m: _MARKDOWN_MATH.get(m[0], m[0]), _one_line(latex))
    safe = re.sub(r"(\\(?:Vert|[lr]brace|ast)) (?![A-Za-z0-9])", r"\1", safe)
    # After a letter an underscore cannot open emphasis; elsewhere, a space keeps it from doing so.
    safe = re.sub(r"(\\math(?:bb|cal|bf))\{([A-Za-z])\}_", r"\1 \2_", safe)
    safe = re.sub(r"(?<![A-Za-z0-9\\])_", "_ ", safe)
    safe = _one_line(safe).strip()
    return f"$${safe}$$" if display else f"${safe}$"
