"""Whether the formula that a claim checks is the one that the paper prints."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby
from typing import Literal, NamedTuple

from mathaudit.audit.printed.forms import form
from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import COMPARISONS, DEFINES, Link, split_links
from mathaudit.documents.paper.structure import Formula
from mathaudit.formula.latex import Printer
from mathaudit.formula.reading import read_latex
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr, call, num

State = Literal["matches", "differs", "not read"]

_SIGNS = {**COMPARISONS, DEFINES: "=="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_LONGEST_SPAN = 30


class Side(NamedTuple):
    """`tree` is None, and `why` says why, for a printed side that cannot be read."""

    signs: tuple[str, ...]
    tree: Expr | None
    form: str = ""
    why: str = ""

    def is_same(self, other: Side) -> bool:
        """What is set sign for sign as the checked tree prints needs no reading."""
        return self.signs == other.signs or bool(self.form and self.form == other.form)


@dataclass(frozen=True)
class Printed:
    """One link, or what several in a row assert of their first and last sides."""

    formula: Formula
    links: tuple[Link, ...]
    sign: str | None
    left: Side
    right: Side

    @property
    def latex(self) -> str:
        return " ".join([self.links[0].left, *(f"{k.relation} {k.right}" for k in self.links)])

    @property
    def relation(self) -> Relation | None:
        left, right = self.left.tree, self.right.tree
        return Relation(self.sign, left, right) if self.sign and left and right else None


@dataclass(frozen=True)
class Comparison:
    """Of one link of a claim. `printed` is the link that it is, or is most like."""

    state: State
    printed: Printed | None
    why: str = ""


def compare_links(statement: Statement, formulas: Sequence[Formula]) -> list[Comparison]:
    printed = [span for formula in formulas for span in _spans(formula, statement)]
    printed.sort(key=lambda span: len(span.links))
    show = Printer(statement.notation)

    def side(expr: Expr) -> Side:
        return Side(tuple(essence(show(expr))), expr, form(expr))

    found = [_compare(side(k.left), k.op, side(k.right), printed) for k in statement.links]
    beside = zip(statement.links, found, strict=True)
    matched = [(link, one) for link, one in beside if one.state == "matches"]
    # To print a mean is to say that it exists.
    implied = {
        Relation("==", call("integrable", node.args[0]), num(1)): one
        for link, one in matched
        for node in (*link.left.walk(), *link.right.walk())
        if node.op == "E"
    }
    return [implied.get(link, one) for link, one in zip(statement.links, found, strict=True)]


def overall(comparisons: Sequence[Comparison]) -> State:
    states = {comparison.state for comparison in comparisons}
    return "differs" if "differs" in states else "matches" if states == {"matches"} else "not read"


def _compare(left: Side, sign: str, right: Side, printed: Sequence[Printed]) -> Comparison:
    ways = ((left, sign, right), (right, _MIRRORED[sign], left))
    for span in printed:
        if any(
            span.sign == s and span.left.is_same(a) and span.right.is_same(b) for a, s, b in ways
        ):
            return Comparison("matches", span)
    if not printed:
        return Comparison("not read", None, "The display states no relation.")

    def nearness(candidate: tuple[Printed, tuple[Side, str, Side]]) -> float:
        span, (first, _, second) = candidate
        return _likeness(span.left, first) + _likeness(span.right, second)

    singles = ((span, way) for span in printed if not span.links[1:] for way in ways)
    span, (left, sign, right) = max(singles, key=nearness)
    if span.sign is None:
        return Comparison("not read", span, "Its relation is no equation or inequality.")
    pairs = {"left sides": (span.left, left), "right sides": (span.right, right)}
    apart = {name: theirs for name, (theirs, ours) in pairs.items() if not theirs.is_same(ours)}
    if unread := next((side.why for side in apart.values() if side.why), ""):
        return Comparison("not read", span, f"The reader stopped: {unread}.")
    what = " and the ".join([*apart, *["relations"] * (span.sign != sign)])
    return Comparison("differs", span, f"The {what} differ.")


def _likeness(one: Side, other: Side) -> float:
    if one.is_same(other):
        return 1
    return SequenceMatcher(None, one.signs[:300], other.signs[:300], autojunk=False).ratio()


def _spans(formula: Formula, statement: Statement) -> Iterator[Printed]:
    links = split_links(formula.latex)
    sides = {text: _read(text, statement) for text in {s for k in links for s in (k.left, k.right)}}
    for _, grouped in groupby(links, key=lambda link: link.chain):
        chain = tuple(grouped)
        for start in range(len(chain)):
            for end in range(start + 1, min(len(chain), start + _LONGEST_SPAN) + 1):
                span = chain[start:end]
                if span[1:] and span[-2].right != span[-1].left:
                    break
                sign = _joint_sign([_SIGNS.get(link.relation) for link in span])
                yield Printed(formula, span, sign, sides[span[0].left], sides[span[-1].right])


def _joint_sign(signs: list[str | None]) -> str | None:
    if len(signs) == 1:
        return signs[0]
    unequal = set(signs) - {"=="}
    for strict, weak in (("<", "<="), (">", ">=")):
        if unequal and unequal <= {strict, weak}:
            return strict if strict in unequal else weak
    return None if unequal else "=="


def _read(latex: str, statement: Statement) -> Side:
    signs = tuple(essence(latex))
    try:
        tree = read_latex(latex, statement)
    except FormulaError as error:
        return Side(signs, None, why=re.split(r"; | \((?:character|your)", str(error))[0])
    return Side(signs, tree, form(tree))
