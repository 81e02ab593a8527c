"""Reading a user's notation backwards: from the LaTeX that a name prints as, to the name."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from mathaudit.formula.notation import binding, reaches_right
from mathaudit.formula.spellings import CLOSING, OPENING, ORDERS
from mathaudit.formula.statement import RELATIONS
from mathaudit.formula.syntax.arithmetic import Arithmetic
from mathaudit.formula.syntax.bars import starts_operand
from mathaudit.formula.text import ATOM, SUM
from mathaudit.formula.tokens import FormulaError, Token

_ROUND = {"[": "(", "]": ")"}
_BEFORE_A_SUM = frozenset({*OPENING, *RELATIONS, *ORDERS, ",", "+"})
_SEPARATORS = frozenset({*OPENING, *CLOSING, ",", ";", "\\mid"})

Slots = dict[int, list[Token]]


class Template(NamedTuple):
    """`pattern` has the key of each token, and the number of each slot."""

    name: str
    latex: str
    pattern: tuple[str | int, ...]


def key(token: Token) -> str:
    """Round and square brackets count as the same; a matrix E and the expectation do not."""
    is_operator = token.style == "upright" and token.text in ("E", "P")
    return _ROUND.get(token.text, token.text) + "\\" * is_operator


def compiled(name: str, latex: str, prepare: Callable[[str], list[Token]]) -> Template | None:
    """None for LaTeX that the reader has no tokens for: it can be printed, but not met."""
    try:
        tokens = prepare(latex)[:-1]
    except FormulaError:
        return None
    if len(tokens) > 2 and tokens[0].text == "{" and _is_one_group(tokens):
        tokens = tokens[1:-1]
    pattern: list[str | int] = []
    for token in tokens:
        if pattern[-1:] == ["#"] and token.text.isdigit():
            pattern[-1] = int(token.text)
        else:
            pattern.append(key(token))
    return Template(name, latex, tuple(pattern)) if pattern else None


def rewrite(parser: Arithmetic, templates: Sequence[Template]) -> None:
    """If one matches at the parser's place, put its name and arguments there instead."""
    first = parser.peek()
    for template in templates:
        if template.pattern[0] != key(first) or not _is_meant(parser, template):
            continue
        if (found := _match(parser, template.pattern)) and _fits(parser, template, found[0]):
            end, slots = found
            call = [first._replace(kind="name", text=template.name, style="noted")]
            for k, (_, tokens) in enumerate(sorted(slots.items())):
                call += [first.sign("," if k else "("), *tokens]
            parser.tokens[parser.position : end] = call + [first.sign(")")] * bool(slots)
            return


def _is_meant(parser: Arithmetic, template: Template) -> bool:
    r"""Under a sum over t, \hat y_t is not the one value that was declared to print so."""
    scope, name = parser.scope, template.name
    if name in scope.defining or (name in scope.bound and name not in template.pattern):
        return False
    has_slots = any(isinstance(part, int) for part in template.pattern)
    if has_slots and name in scope and not scope.parameters(name) and name not in ("E", "P"):
        return False
    bound = scope.bound.intersection(template.pattern) - {name}
    is_defined = name in scope.written or name in scope.definitions
    return not bound or (is_defined and bound <= scope.definition(name).body.free)


def _match(parser: Arithmetic, pattern: Sequence[str | int]) -> tuple[int, Slots] | None:
    tokens, place, slots = parser.tokens, parser.position, Slots()
    for k, wanted in enumerate(pattern):
        if isinstance(wanted, str):
            if key(tokens[place]) != wanted:
                return None
            place += 1
            continue
        end = next(_ends_of_slot(parser, place, pattern[k + 1 :]), place)
        content = tokens[place:end]
        is_enclosed = {pattern[k - 1], *pattern[k + 1 : k + 2]} <= _SEPARATORS and pattern[k + 1 :]
        if not content or not (is_enclosed or len(content) == 1 or _is_one_group(content)):
            return None
        if list(map(key, slots.setdefault(wanted, content))) != list(map(key, content)):
            return None
        place = end
    return place, slots


def _ends_of_slot(parser: Arithmetic, start: int, rest: Sequence[str | int]) -> Iterator[int]:
    literal = next((k for k, wanted in enumerate(rest) if isinstance(wanted, int)), len(rest))
    for place in parser.level(start):
        following = [key(token) for token in parser.tokens[place : place + literal]]
        if place > start and following == list(rest[:literal]):
            yield place
        if parser.tokens[place].text == ",":
            return


def _fits(parser: Arithmetic, template: Template, end: int) -> bool:
    """Whether the match is a part of the formula: a + b is none of 2*a + b, nor a*b of a*b^2."""
    before = parser.peek(-1) if parser.position else None
    after = parser.tokens[end]
    continues = starts_operand(after) or after.text in ("*", "·", "×", "/", "^", "_", "!", "'")
    tightness = binding(template.latex)
    if tightness == SUM:
        return not continues and (before is None or before.text in _BEFORE_A_SUM)
    ends_open = isinstance(template.pattern[-1], int) and parser.tokens[end - 1].text not in CLOSING
    if continues and (ends_open or reaches_right(template.latex)):
        return False
    is_acted_on = before is not None and before.text in ("/", "^")
    return tightness == ATOM or not (is_acted_on or after.text in ("^", "_", "!", "'"))


def _is_one_group(tokens: Sequence[Token]) -> bool:
    depth = 0
    for token in tokens[:-1]:
        depth += (token.text in OPENING) - (token.text in CLOSING)
        if depth <= 0:
            return False
    return True
