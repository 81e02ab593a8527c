"""Telling which of the bars in |x| and ‖x‖ open, which close, and which mean "given"."""

from collections.abc import Sequence

from mathaudit.formula.limits import MAX_NESTING
from mathaudit.formula.spellings import CLOSING, KEYWORDS, OPENING, ORDERS
from mathaudit.formula.statement import RELATIONS
from mathaudit.formula.syntax.built_in import FUNCTIONS
from mathaudit.formula.tokens import FormulaError, Token

_STARTS = frozenset({"√", "∑", "∏", "∫", "∇", "#", "\\frac", "\\binom", "\\sqrt", *OPENING})
_BARS = ("|", "‖")
_BETWEEN_FORMULAS = KEYWORDS.union(RELATIONS, ORDERS, (",", "=>"))
_LONGEST_PRODUCT = 200
_PAST = ("Fcal", "past")


def starts_operand(token: Token) -> bool:
    if token.kind == "sign":
        return token.text in _STARTS
    return token.kind != "end" and token.text not in KEYWORDS


def with_bars_paired(tokens: Sequence[Token]) -> list[Token]:
    """Bars pair up inside one pair of brackets. The tokens end with the end token."""
    tokens = list(tokens)
    levels: list[list[int]] = [[]]
    for k, token in enumerate(tokens):
        after_operand = k > 0 and _ends_operand(tokens[k - 1])
        after_bars = levels[-1][-1:] == [k - 1] and len(levels[-1]) % 2 == 0
        if token.text == "<" and not (after_operand or after_bars):
            token = _as_inner_product(tokens, k)
        if token.text == "|" and tokens[k + 1].text in _PAST and len(levels) > 1:
            tokens[k] = token._replace(text="\\mid")
        elif token.text in _BARS:
            levels[-1].append(k)
        elif token.text in _BETWEEN_FORMULAS:
            _pair(tokens, levels[-1])
            levels[-1] = []
        elif token.text in OPENING:
            levels.append([])
        elif token.text in CLOSING and len(levels) > 1:
            _pair(tokens, levels.pop())
    for places in levels:
        _pair(tokens, places)
    return [token for token in tokens if token.text or token.kind == "end"]


def _as_inner_product(tokens: list[Token], start: int) -> Token:
    """The < of <u, v>, which nothing stands before, is a bracket."""
    texts = [token.text for token in tokens[start : start + _LONGEST_PRODUCT]]
    if ">" in texts and "," in texts[: (end := texts.index(">"))]:
        tokens[start] = tokens[start]._replace(text="⟨")
        tokens[start + end] = tokens[start + end]._replace(text="⟩")
    return tokens[start]


def _pair(tokens: list[Token], places: list[int]) -> None:
    plain = [place for place in places if tokens[place].text == "|"]
    odd = plain if len(plain) == 1 else [k for k in plain if tokens[k].style == "sized"]
    if len(plain) % 2 and len(odd) == 1:
        tokens[odd[0]] = tokens[odd[0]]._replace(text="\\mid")
        places = [place for place in places if place != odd[0]]
    if places:
        found = _pairings(tokens, places, by_spaces=False)
        column = tokens[places[0]].column
        if not found:
            raise FormulaError("the bars do not pair up; write abs(x) or norm(x)", column)
        if len(found) > 1 and len(found := _pairings(tokens, places, by_spaces=True)) != 1:
            cause = "the bars can be read in two ways, side by side or one pair inside another"
            raise FormulaError(f"{cause}: write abs(a)*b*abs(c) or abs(a*abs(b)*c)", column)
        _mark(tokens, places, found[0])


def _pairings(tokens: list[Token], places: list[int], by_spaces: bool) -> list[int]:
    """Up to two, each with bit k set if bar k opens. `by_spaces` allows none just inside a bar."""
    states: dict[tuple[str, bool], list[int]] = {("", False): [0]}  # the open bars; the last opened
    for k, place in enumerate(places):
        bar, after = tokens[place], tokens[place + 1]
        ends_operand = place > 0 and _ends_operand(tokens[place - 1])
        following: dict[tuple[str, bool], list[int]] = {}
        for (stack, opened), masks in states.items():
            after_operand = not opened if k and places[k - 1] == place - 1 else ends_operand
            is_signed = after.text == "-" and not after_operand
            is_doubled = after.text in _BARS and not (after_operand and stack.endswith(bar.text))
            may_open = starts_operand(after) or is_doubled or is_signed
            if may_open and len(stack) < MAX_NESTING // 4 and not (by_spaces and after.spaced):
                following.setdefault((stack + bar.text, True), []).extend(m | 1 << k for m in masks)
            if after_operand and stack.endswith(bar.text) and not (by_spaces and bar.spaced):
                following.setdefault((stack[:-1], False), []).extend(masks)
        states = {state: masks[:2] for state, masks in following.items()}
    return states.get(("", False), [])


def _ends_operand(token: Token) -> bool:
    if token.kind == "sign":
        return token.text in CLOSING or token.text in ("!", "'")
    is_function = token.text in FUNCTIONS and (token.style == "upright" or len(token.text) > 1)
    return token.text not in KEYWORDS and (token.style == "letter" or not is_function)


def _mark(tokens: list[Token], places: list[int], mask: int) -> None:
    stack, inner = [], (0, 0)
    for k, place in enumerate(places):
        if mask >> k & 1:
            stack.append(place)
            continue
        start, bar = stack.pop(), tokens[place].text
        if bar == "|" and inner == (start + 1, place - 1) and tokens[place - 1].text == ")|":
            bar = "‖"  # typed as ||x||
            for doubled in inner:
                tokens[doubled] = tokens[doubled]._replace(text="")
        tokens[start] = tokens[start]._replace(text=bar + "(")
        tokens[place] = tokens[place]._replace(text=")" + bar)
        inner = start, place
