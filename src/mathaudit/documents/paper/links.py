"""Splitting a display into its links: a chain a = b <= c has two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from mathaudit.documents.paper.layout import (
    CELL,
    GAPS,
    ROW,
    SIZE,
    THIN_SPACES,
    depth_change,
    essence,
    spelled,
    unlabelled,
)
from mathaudit.documents.paper.tex import joined

DEFINES = ":="
# The relations that can be checked, as a formula's tree spells them.
COMPARISONS = {"=": "==", r"\le": "<=", r"\ge": ">=", "<": "<", ">": ">", r"\ne": "!="}

_OTHER_RELATION = re.compile(
    r"\\(in|notin|ni|su[bp]set(n?eq)?|approx|sim(eq)?|(less|gtr)(sim|approx)|(prec|succ)(curly)?"
    r"(eq)?|to|mapsto|propto|equiv|asymp|ll|gg|cong|gets|leftarrow|longrightarrow|n[lg]eq)"
)
_DEFINING = (r"\coloneqq", r"\triangleq", r"\doteq", r"\defeq", "≔")
_IMPLIES = re.compile(r"\\(implies|iff|(Longr|R|Leftr|Longleftr)ightarrow)")
_TEXT = re.compile(r"\\(text(rm|it|normal|up)?|mbox|hbox)")
_CONDITION = re.compile(r"\W*(for|if|when(ever)?|provided|assuming|unless|given|as|s\W*t|su[cb])\b")
_JOINING = re.compile(r"\W*(and|or|where|with|so|then|i\W*e|a\W*s|otherwise|hence|thus)?\W*")
_OPERATORS = ("+", "-", r"\cdot", r"\times", r"\pm", "/")
_BLANK = (*THIN_SPACES, *GAPS, ROW, CELL)

Kind = Literal["claim", "definition", "condition"]


@dataclass(frozen=True)
class Link:
    """`conditions` are what the display itself asks for, as in "for all x > 0"."""

    left: str
    relation: str
    right: str
    kind: Kind = "claim"
    conditions: tuple[str, ...] = ()
    chain: int = 0

    @property
    def latex(self) -> str:
        return f"{self.left} {self.relation} {self.right}"


@dataclass
class _Clause:
    """`opening` is the word or sign that parts it from the clause before."""

    opening: str = ""
    sides: list[list[str]] = field(default_factory=lambda: [[]])
    relations: list[str] = field(default_factory=list)
    is_indented: bool = False

    def last(self) -> str:
        return next((text for text in reversed(self.sides[-1]) if text not in _BLANK), "")


def split_links(latex: str) -> list[Link]:
    links: list[Link] = []
    premises: tuple[str, ...] = ()  # conditions on what is still to come
    start, in_condition = 0, False  # a condition that follows is on the links from `start` on
    for number, clause in enumerate(_clauses(_items(latex))):
        own = list(_links(clause, number))
        if _IMPLIES.fullmatch(clause.opening):
            # Of A => B => C, each is claimed under the one before, and the first not at all.
            premises = tuple(link.latex for link in links[start:]) or (r"\text{what precedes}",)
            links[start:] = (k if k.conditions else _as_condition(k) for k in links[start:])
            start = len(links)
        if clause.opening not in ("", ",", "and"):
            start = len(links) if in_condition and clause.opening == ROW else start
            in_condition = bool(_CONDITION.match(clause.opening))
        is_range = own and clause.opening != ROW and _is_range(own) and not _is_range(links)
        if in_condition or is_range:
            asked = tuple(link.latex for link in own) or (rf"\text{{{clause.opening} \dots}}",)
            if start == len(links):
                premises, in_condition, start = premises + asked, False, start + len(own)
            links[start:] = (replace(k, conditions=k.conditions + asked) for k in links[start:])
            links += map(_as_condition, own)
        elif re.match(r"where|with\b", clause.opening) and own and own[0].relation == "=":
            links += [replace(own[0], kind="definition"), *own[1:]]
        else:
            links += (replace(link, conditions=premises) for link in own)
    return links


def flattened(latex: str) -> str:
    """A display on one line, without its tags and alignment."""
    return joined({ROW: GAPS[0], CELL: " "}.get(item, item) for item in _items(latex))


def _as_condition(link: Link) -> Link:
    return replace(link, kind="condition")


def _is_range(links: list[Link]) -> bool:
    r"""Such as the `t \ge 0` that follows a formula."""
    return all(
        link.relation not in ("=", DEFINES)
        and (link.relation == r"\in" or len(essence(link.left + link.right)) <= 3)
        and len(essence(link.left)) <= 3
        for link in links
    )


def _links(clause: _Clause, chain: int) -> Iterator[Link]:
    sides = pairwise(map(_side, clause.sides))
    for relation, (left, right) in zip(clause.relations, sides, strict=True):
        if relation == "=:":
            yield Link(right, DEFINES, left, "definition", chain=chain)
        else:
            kind: Kind = "definition" if relation == DEFINES else "claim"
            yield Link(left, relation, right, kind, chain=chain)


def _side(texts: list[str]) -> str:
    kept: list[str] = []
    for text in texts:
        is_repeated = text in _OPERATORS and kept[-2:] == [text, ROW]  # "a + \\ + b"
        if text == ROW and kept and kept[-1] == " ":
            kept.pop()
        if not is_repeated and not (text in _BLANK and kept[-1:] in ([], [ROW])):
            kept.append(text)
    while kept and kept[-1] in (*_BLANK, ",", ".", ";"):
        if kept[-1] == "." and kept[1:] and SIZE.fullmatch(kept[-2]):
            break
        kept.pop()
    return joined(" " if text in (ROW, CELL, *GAPS) else text for text in kept)


def _items(latex: str) -> list[str]:
    """The outermost level: whatever is in brackets is one item."""
    items: list[str] = []
    inner: list[str] = []
    depth = tables = 0
    for text in unlabelled(latex):
        depth = max(0, depth + depth_change(text))
        tables += text.startswith(r"\begin{") - text.startswith(r"\end{")
        is_break = inner and not tables and text in (ROW, CELL, *GAPS) and "{" not in inner[-1:]
        inner.append(" " if is_break and not _in_stack(inner) else text)
        if not depth:
            items.append(joined(inner) if inner[1:] else text)
            inner = []
    return [*items, joined(inner)] if inner else items


def _in_stack(texts: list[str]) -> bool:
    return r"\substack" in texts[-60:] or texts[0] == "{"


def _marked(items: list[str]) -> Iterator[tuple[str, str]]:
    """Each item as a relation, a parting between clauses, or part of a side."""
    position = 0
    while position < len(items):
        ahead = [k for k in range(position + 1, min(position + 9, len(items))) if items[k] != " "]
        text, (first, second) = items[position], [*(items[k] for k in ahead), "", ""][:2]
        role, used = "side", 0
        if text + first in (":=", "=:"):
            role, text, used = "relation", text + first, 1
        elif text in (r"\stackrel", r"\overset", r"\underset") and _relation(second.strip("{ }")):
            role, text, used = "relation", _annotated(first, second.strip("{ }")), 2
        elif text == r"\not" and _relation(first):
            role, text, used = "relation", r"\ne" if first == "=" else text + first, 1
        elif _relation(text.strip("{ }")) and items[position - 1] not in ("^", "_"):
            role, text = "relation", _relation(text.strip("{ }"))
        elif _TEXT.fullmatch(text) and first in _BLANK:
            text = " "
        elif _TEXT.fullmatch(text) and _is_prose(first[1:-1], items[:position][-3:], second):
            role, text, used = "parting", first[1:-1].strip(" ,.~\\") or ",", 1
        elif _IMPLIES.fullmatch(text) or text == r"\forall":
            role, text = "parting", "for all" if text == r"\forall" else text
        yield role, text
        position = [position, *ahead][: used + 1][-1] + 1


def _relation(text: str) -> str:
    text = spelled(text)
    if text in _DEFINING:
        return DEFINES
    if text in (r"\eqqcolon", r"\eqcolon"):
        return "=:"
    return text if text in COMPARISONS or _OTHER_RELATION.fullmatch(text) else ""


def _annotated(above: str, sign: str) -> str:
    """A reason over a sign leaves it as it is, but "d" or "?" makes it another relation."""
    word = re.sub(r"\\(text|math|script|tiny)[a-z]*|[{}\s.]", "", above)
    if word.lower() in ("def", r"\delta", r"\triangle") and sign == "=":
        return DEFINES
    if word in ("d", "D", "L", "law", "dist", "?", "!", "(d)", "p", "P", "+", r"\times", r"\cdot"):
        return rf"\overset{above if above[0] == '{' else '{' + above + '}'}{{{sign}}}"
    return _relation(sign)


def _is_prose(words: str, before: list[str], after: str) -> bool:
    r"""\text{gap} is a name, and \text{ for all } is prose."""
    stands_apart = any(text in (*GAPS, CELL) for text in before) and after in ("", ROW, *GAPS)
    is_word = _JOINING.fullmatch(words) or _CONDITION.fullmatch(words)
    return bool(
        is_word or " " in words or words[:1] in "([" or (stands_apart and "=" not in before)
    )


def _clauses(items: list[str]) -> Iterator[_Clause]:
    marked, clause = list(_marked(items)), _Clause()
    clause.is_indented = _starts_with_cell(marked, 0)
    for position, (role, text) in enumerate(marked):
        if role == "relation":
            clause.relations.append(text)
            clause.sides.append([])
        elif role == "parting" and _continues(marked, position + 1):
            clause.sides[-1].append(" ")  # a reason in the margin of a chain
        elif role == "parting":
            yield clause
            clause = _Clause(text)
        elif text in (",", ";", ROW, CELL, *GAPS) and _begins_anew(clause, marked, position):
            yield clause
            opening = ROW if text == ROW else ""
            clause = _Clause(opening, is_indented=_starts_with_cell(marked, position + 1))
        else:
            clause.sides[-1].append(text)
    yield clause


def _following(marked: list[tuple[str, str]], start: int) -> Iterator[tuple[str, str]]:
    return (marked[k] for k in range(start, min(len(marked), start + 400)))


def _starts_with_cell(marked: list[tuple[str, str]], start: int) -> bool:
    return next((text for _, text in _following(marked, start) if text != " "), "") == CELL


def _continues(marked: list[tuple[str, str]], start: int) -> bool:
    """Whether a new row goes on with a relation, or with a sum."""
    has_row = False
    for role, text in _following(marked, start):
        if text not in (*_BLANK, ",", "."):
            return has_row and (role == "relation" or text == "+")
        has_row |= text == ROW
    return False


def _begins_anew(clause: _Clause, marked: list[tuple[str, str]], position: int) -> bool:
    """Whether what follows a comma, a gap or the end of a row is a statement of its own."""
    if not clause.relations or clause.last() in ("", *_OPERATORS):
        return False
    sign = marked[position][1]
    ahead = [(role, text) for role, text in _following(marked, position + 1) if text != " "]
    solid = [(role, text) for role, text in ahead if text not in (*_BLANK, ",", ".")]
    if not solid or solid[0][0] != "side":
        return False
    if sign in ",;":
        return not (clause.last().isdigit() and marked[position + 1][1].isdigit())
    is_left_cell = sign == ROW and ahead[0][1] not in (CELL, *GAPS)
    if solid[0][1] in _OPERATORS and not (is_left_cell and solid[0][1] == "-"):
        return False
    if sign == ROW and ahead[0][1] == CELL and not clause.is_indented:
        return False
    if (
        sign != ROW
        and next(t for t in clause.sides[-1][::-1] if t == ROW or t not in _BLANK) == ROW
    ):
        return False
    rest = ahead[ahead.index(solid[0]) :]
    return next((role for role, text in rest if role != "side" or text == ROW), "") == "relation"
