"""The LaTeX of a name: its default, and how a user's own notation binds to its neighbours."""

import re
from collections.abc import Iterator
from functools import cache

from mathaudit.formula.spellings import DECORATED, LETTERS
from mathaudit.formula.statement import Statement
from mathaudit.formula.text import ATOM, POWER, PRODUCT, SUM
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr

SLOT = re.compile(r"#([1-9])")
_MARKS = {"bold": "boldsymbol", "cal": "mathcal", "bb": "mathbb"}

# Applied until nothing changes, these leave the outermost level: x for a letter, @ for a pair of
# brackets, 2 for a power. A norm or an inner product is a letter too: it is nothing's argument.
_SIMPLER = (
    (r"\\(left|right|textstyle|displaystyle)(?![a-z])|\\[,;! ]", " "),
    (r"\^\s*(\d|\\top|\{[-\d/\s]+\})", "2"),
    (r"[_^]\s*(\{[^{}]*\}|\\[A-Za-z]+|[^\\{\s])|'", " "),
    (r"\\(math[a-z]+|text[a-z]*|operatorname|sqrt|hat|tilde|bar)\s*\{[^{}]*\}", " x "),
    (r"\\frac\s*\{[^{}]*\}\s*\{[^{}]*\}", " x x "),
    (r"\([^(){}]*\)|\[[^\[\]{}]*\]", "@"),
    (r"\\langle[^{}]*?\\rangle|\\\|[^{}|]*\\\||\|[^{}|]*\|", " x "),
    (r"\\((wide)?(hat|tilde)|bar|nabla2?|boldsymbol|bm|pmb|overline|vec|check)", " "),
)
_ONE_THING = r"\s*(\\[A-Za-z]+|[A-Za-z@]|#\d)[\s@]*"
_OPERATOR = r"\\(sum|prod|int|lim|min|max|sup|inf|sin|cos|tan|cot|ln|log|exp)h?(?![a-z]|\s*@\s*$)"
_OPENING = re.compile(r"([_^a-z}]\{|[(\[,;|]|\\langle)\s*$")
_CLOSING = re.compile(r"(\s|\\,)*([)\]},;|]|\\right|\\mid|\\rangle|\\\|)")


def name_latex(name: str, below: str = "") -> str:
    """`below` is a subscript in LaTeX, for a name that has none of its own."""
    primes = "'" * name.count("'")
    stem, _, subscript = name.rstrip("'").partition("_")
    if not subscript and not below and (match := re.fullmatch(r"([A-Za-z]+)([0-9]+)", stem)):
        stem, subscript = match.groups()
    below = _word(subscript) if subscript else below
    latex, star = _word(stem), ""
    if parts := DECORATED.fullmatch(stem):
        latex = _word(parts["letter"])
        for mark in filter(None, (parts["font"], parts["accent"])):
            latex = rf"\{_MARKS.get(mark, mark)}{{{latex}}}"
        primes += "'" * parts["primes"].count("prime")
        star = "^{*}" if parts["star"] else ""
    return latex + (f"_{{{below}}}" if below else "") + primes + star


def binding(latex: str) -> int:
    """How tightly a notation holds together. What is not plainly one thing counts as a product."""
    outline = _outline(latex)
    if re.search(r"[-+/<>=]|\\(pm|mp)(?![a-z])", outline):
        return SUM
    if re.fullmatch(_ONE_THING, outline):
        return ATOM
    return POWER if re.fullmatch(_ONE_THING + r"2\s*", outline) else PRODUCT


def reaches_right(latex: str) -> bool:
    """Whether a factor that follows would be read as part of it, as after a sum sign."""
    return re.search(_OPERATOR, _outline(latex)) is not None


def is_enclosed(slot: re.Match[str]) -> bool:
    """Whether the notation has brackets, commas or a script around this argument."""
    before, after = slot.string[: slot.start()], slot.string[slot.end() :]
    return bool(_OPENING.search(before) and not before.endswith(r"\,") and _CLOSING.match(after))


def check_notation(statement: Statement) -> None:
    """Refuse what would make two different formulas print as one."""
    formulas = (*statement.formulas(), *(body for _, body in statement.definitions))
    owners: dict[tuple[str, int], str] = {}
    for name, count in dict.fromkeys(use for expr in formulas for use in _names_shown(expr)):
        latex = statement.notation.get(name, "")
        slots = set(map(int, SLOT.findall(latex)))
        if count and slots and slots != set(range(1, count + 1)):
            cause = f"the notation of {name!r} must show each of its {count} argument(s)"
            raise FormulaError(cause, part=("claim",))
        latex = latex if latex and (count or not slots) else name_latex(name)
        if (other := owners.setdefault((re.sub(r"[{}\s]", "", latex), count), name)) != name:
            raise FormulaError(f"{other!r} and {name!r} would print alike", part=("claim",))


def _names_shown(expr: Expr) -> Iterator[tuple[str, int]]:
    args = expr.args[1:] if expr.op == "named" else expr.args
    if expr.op in ("var", "symbol", "named"):
        yield expr.name, len(args)
    for arg in args:
        yield from _names_shown(arg)


@cache
def _outline(latex: str) -> str:
    for pattern, replacement in _SIMPLER:
        if (simpler := re.sub(pattern, replacement, latex)) != latex:
            return _outline(simpler)
    # Other braces do not show in print, so they hold nothing together.
    simpler = re.sub(r"\{([^{}]*)\}", r" \1 ", latex, count=1)
    return latex if simpler == latex else _outline(simpler)


def _word(word: str) -> str:
    if "\\" + word in LETTERS:
        return "\\" + word
    escaped = word.replace("_", r"\_")
    return word if len(word) == 1 or word.isdigit() else rf"\mathit{{{escaped}}}"
