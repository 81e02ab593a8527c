"""What in a display is layout, and what is left of it without."""

import re
from collections.abc import Iterator

from mathaudit.documents.paper.tex import Stream, Token, tokenize, written

ROW, CELL = "\\\\", "&"
GAPS = (r"\quad", r"\qquad")
THIN_SPACES = (" ", "~", "\\ ", r"\,", r"\;", r"\:", r"\!", r"\enspace", r"\thinspace", r"\>")
OPENING = ("{", "(", "[", r"\{", r"\langle", r"\lfloor", r"\lceil", r"\lbrace", r"\lbrack")
CLOSING = ("}", ")", "]", r"\}", r"\rangle", r"\rfloor", r"\rceil", r"\rbrace", r"\rbrack")
SIZE = re.compile(r"\\(left|right|middle|[bB]igg?[lrm]?)")

_SILENT = re.compile(
    r"\\(notag|nonumber|qedhere|(display|text)style|(no)?limits|allowdisplaybreaks|displaybreak"
    r"|MoveEqLeft|hfill|small|footnotesize|normalsize|[lL]arge|scriptsize|allowbreak|nobreak)"
)
_SILENT_WITH_ARGUMENT = re.compile(
    r"\\(label|tag|vspace|[hv]?phantom|footnote|(ref)?stepcounter|addtocounter|eqno)"
)
_ROWS = re.compile(r"(align(ed)?(at)?|split|gather(ed)?|multlined?|subequations)\*?")
_BOLD_ITALIC = re.compile(r"\\(?:boldsymbol|bm|pmb)\{(?:\\mathit)?\{(\\?[A-Za-z]+)\}\}")
_SAME = {
    **{"\\" + a: "\\" + b for a, b in (("leq", "le"), ("geq", "ge"), ("neq", "ne"))},
    **{r"\leqslant": r"\le", r"\geqslant": r"\ge", "≤": r"\le", "≥": r"\ge", "≠": r"\ne"},
    **{r"\lt": "<", r"\gt": ">", r"\lbrace": r"\{", r"\rbrace": r"\}", r"\rightarrow": r"\to"},
    **dict.fromkeys((r"\dfrac", r"\tfrac"), r"\frac"),
    **dict.fromkeys((r"\lVert", r"\rVert", r"\Vert"), r"\|"),
    **dict.fromkeys((r"\lvert", r"\rvert", r"\vert"), "|"),
    **dict.fromkeys((r"\ldots", r"\cdots"), r"\dots"),
    **dict.fromkeys((r"\coloneqq", r"\coloneq"), r"\coloneqq"),
    **dict.fromkeys((r"\bm", r"\pmb"), r"\boldsymbol"),
    r"\ast": "*",
    r"\textrm": r"\text",
    r"\mbox": r"\text",
}


def spelled(text: str) -> str:
    """One spelling for commands that print alike."""
    return _SAME.get(text, text)


def unlabelled(latex: str) -> Iterator[str]:
    """The texts of a display's tokens, without tags, and with its rows at the outermost level."""
    stream, sized = Stream(tokenize(_BOLD_ITALIC.sub(r"\\boldsymbol{\1}", latex))), False
    for token in stream:
        text = token.text
        if _SILENT_WITH_ARGUMENT.fullmatch(text):
            stream.take("*")
            stream.argument()
            if text == r"\addtocounter":
                stream.argument()
        elif text in (r"\begin", r"\end"):
            name = stream.name()
            if not _ROWS.fullmatch(name):
                yield f"{text}{{{name}}}"
            elif text == r"\begin":
                _skip_option(stream, r"[tbc]")
                if "at" in name and "gather" not in name:
                    stream.argument()
        elif text == ROW:
            stream.take("*")
            _skip_option(stream, r"-?[\d.]*\s*(pt|em|ex|mm|cm|in|\\[a-z]+)")
            yield ROW
        elif text in (r"\hspace", r"\intertext", r"\shortintertext"):
            stream.take("*")
            stream.argument()
            yield GAPS[0] if text == r"\hspace" else ROW
        elif sized and text in "<>":
            yield r"\langle" if text == "<" else r"\rangle"
        elif not _SILENT.fullmatch(text):
            yield text
        sized = bool(SIZE.fullmatch(text)) or (sized and text == " ")


def _skip_option(stream: Stream, pattern: str) -> None:
    """A row may also begin with a square bracket of its own."""
    if stream.peek() == "[":
        inside = stream.optional() or []
        if not re.fullmatch(pattern, written(inside)):
            stream.push([Token("["), *inside, Token("]")])


def depth_change(text: str) -> int:
    opens = text in OPENING or text.startswith(r"\begin{")
    return opens - (text in CLOSING or text.startswith(r"\end{"))


def essence(latex: str) -> list[str]:
    """What a formula says, sign by sign: the same however it is spaced, sized or broken."""
    signs: list[str] = []
    depth = tables = 0
    texts = list(unlabelled(latex))
    for before, text, after in zip(["", *texts], texts, [*texts[1:], ""], strict=False):
        depth += depth_change(text)
        tables += text.startswith(r"\begin{") - text.startswith(r"\end{")
        is_decimal = before.isdigit() and after.isdigit()
        is_stop = text == "." or (text in ",;" and depth <= 0)
        if text in (*THIN_SPACES, *GAPS) or SIZE.fullmatch(text) or (is_stop and not is_decimal):
            continue
        if text in (ROW, CELL) and not tables:
            continue
        text = spelled(text)
        if text == "}" and signs[-1:] == ["{"]:
            signs.pop()
        elif text == "}" and signs[-2:-1] == ["{"]:
            del signs[-2]
        elif text == "|" == before:
            signs[-1] = r"\|"
        elif text == "=" and signs[-1:] == [":"]:
            signs[-1] = r"\coloneqq"
        else:
            signs += text if text.isalpha() else [text]
    return signs
