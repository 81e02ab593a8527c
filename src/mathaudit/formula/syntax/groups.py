r"""One form for what TeX prints alike: x^2_t is x_{t}^{2}, and \hat y is the name yhat."""

from collections.abc import Sequence

from mathaudit.formula.limits import MAX_NESTING
from mathaudit.formula.spellings import ACCENTS, CLOSING, DECORATED, FONTS, OPENING
from mathaudit.formula.tokens import FormulaError, Token

_ARGUMENTS = {"\\frac": 2, "\\binom": 2, "\\sqrt": 1}
_INFIX = {"over": "\\frac", "choose": "\\binom"}
_BLACKBOARD = {"Ebb": "E", "Pbb": "P", "Ibb": "ind", "1bb": "ind", "1bold": "ind"}


def grouped(tokens: Sequence[Token], latex: bool) -> list[Token]:
    return _Grouping(tokens, latex).until_brace(None)


def marked(name: str, **marks: str) -> str | None:
    """The name of a letter with one more font or mark, if it can take that."""
    parts = DECORATED.fullmatch(name)
    if not parts or any(parts[place] not in (None, mark) for place, mark in marks.items()):
        return None
    return "".join(part or "" for part in (parts.groupdict() | marks).values())


class _Grouping:
    def __init__(self, tokens: Sequence[Token], latex: bool) -> None:
        self._pending = list(reversed(tokens))
        self._latex = latex
        self._depth = 0

    def until_brace(self, opening: Token | None, has_infix: bool = False) -> list[Token]:
        done: list[Token] = []
        while self._pending and self._next() != "}":
            if self._next() in ("^", "_", "'"):
                self._scripts(done)
            elif self._next() in _INFIX and self._pending[-1].style == "upright":
                return self._infix(done, None if has_infix else opening)
            else:
                after_function = bool(done) and done[-1].style == "upright"
                done += self._item(keep_braces=after_function)
        if bool(self._pending) != bool(opening):
            raise FormulaError("a brace has no partner", (opening or self._pending[-1]).column)
        return done

    def _infix(self, above: list[Token], opening: Token | None) -> list[Token]:
        r"""{a \over b}. Without braces of its own, it depends on a \left that is gone by now."""
        sign = self._pending.pop()
        command = _INFIX[sign.text]
        depth = sum((token.text in OPENING) - (token.text in CLOSING) for token in above)
        if depth or not opening:
            raise FormulaError(
                f"write {command}{{a}}{{b}}, to show how far it reaches", sign.column
            )
        below = self.until_brace(opening, has_infix=True)
        left, right = sign.sign("{"), sign.sign("}")
        return [sign.sign(command), left, *above, right, left, *below, right]

    def _next(self) -> str:
        return self._pending[-1].text if self._pending else ""

    def _item(self, keep_braces: bool = True) -> list[Token]:
        token = self._pending.pop()
        self._depth += 1
        if self._depth > 2 * MAX_NESTING:
            raise FormulaError(f"the formula is nested more than {MAX_NESTING} deep", token.column)
        item = [token]
        if token.text == "{" and self._next() in ("\\bf", "\\cal"):
            font = self._pending.pop()
            item = _decorated(font, self.until_brace(token))
            self._pending.pop()
        elif token.text == "{":
            item += [*self.until_brace(token), self._pending.pop()]
            is_letter = len(item) == 3 and item[1].kind == "name"
            crosses_bars = sum(part.text in ("|", "‖") for part in item) % 2
            if len(item) == 2 or ((is_letter or crosses_bars) and not keep_braces):
                item = item[1:-1]
        elif token.text in FONTS or token.text in ACCENTS:
            item = _decorated(token, self._argument(token, one_digit=True)[1:-1])
            if [part.text for part in item] in (["Ebold"], ["Pbold"]) and self._next() == "[":
                item = [item[0]._replace(text=item[0].text[0], style="upright")]
        elif token.text in ("underbrace", "overbrace"):
            item = self._argument(token)[1:-1]
            if self._next() in ("_", "^"):
                self._argument(self._pending.pop())
        elif token.text in _ARGUMENTS:
            if token.text == "\\sqrt" and self._next() == "[":
                while self._pending and item[-1].text != "]":
                    item += self._item()
            for _ in range(_ARGUMENTS[token.text]):
                is_call = token.text == "\\sqrt" and self._next() == "("
                item += [] if is_call else self._argument(token, one_digit=True)
        self._depth -= 1
        return item

    def _argument(self, owner: Token, one_digit: bool = False) -> list[Token]:
        """What a command or a script acts on, in braces."""
        if self._next() in ("", "}"):
            raise FormulaError(f"{owner} lacks its argument", owner.column)
        first = self._pending[-1]
        if one_digit and first.kind == "number" and len(first.text) > 1:
            if owner.text == "\\sqrt" or not first.text.isdigit():
                raise FormulaError(f"put the argument of {owner} in braces", first.column)
            self._pending[-1:] = [first._replace(text=t) for t in (first.text[1:], first.text[0])]
        is_slot = first.text == "#" and len(self._pending) > 1
        item = [self._pending.pop(), self._pending.pop()] if is_slot else self._item()
        if item[:1] == [first] and first.text == "{":
            return item
        return [first.sign("{"), *item, first.sign("}")]

    def _scripts(self, done: list[Token]) -> None:
        """Adds the subscript, then the primes, then the superscript. A star joins the name."""
        base = len(done) - 1
        primes: list[Token] = []
        scripts: dict[str, list[Token]] = {}
        while self._next() in ("^", "_", "'") and self._next() not in scripts:
            sign = self._pending.pop()
            if sign.text == "'":
                primes.append(sign)
            elif self._is_plain(sign):
                done += [*scripts.get("_", ()), *primes, *scripts.get("^", ()), sign]
                return
            else:
                scripts[sign.text] = [sign, *self._argument(sign)]
        raised = [token.text for token in scripts.get("^", ())][2:-1]
        if set(raised) == {"'"}:
            primes += scripts.pop("^")[2:-1]
        elif raised == ["*"] and done and (name := marked(done[base].text, star="star")):
            done[base] = done[base]._replace(kind="name", text=name, style="letter")
            del scripts["^"]
        done += [*scripts.get("_", ()), *primes, *scripts.get("^", ())]

    def _is_plain(self, sign: Token) -> bool:
        """Whether the script is plain text's, whose end the parser finds: 2^-x, x^(a + b)."""
        first = self._next()
        if first == "+":
            after = self._pending[-2] if len(self._pending) > 1 else None
            return bool(after and not after.spaced and (after.kind != "sign" or after.text == "("))
        if first in ("{", "*", "⊤"):
            return False
        return first == "(" or (sign.text == "^" and (first == "-" or not self._latex))


def _decorated(command: Token, argument: list[Token]) -> list[Token]:
    """A font goes on each letter outside a script, and an accent on a single letter."""
    while len(argument) == 3 and argument[0].text == "{":
        argument = argument[1:2]
    texts = [token.text for token in argument]
    if texts == ["∇"]:
        return argument
    letters = next((k for k, text in enumerate(texts) if text in ("_", "^")), len(texts))
    mark = {"font": FONTS[command.text]} if command.text in FONTS else {}
    names = [marked(text, **mark or {"accent": ACCENTS[command.text]}) for text in texts[:letters]]
    if texts[:1] == ["#"]:
        return [command, *argument]
    if not names or (letters > 1 and not mark) or None in names:
        raise FormulaError(f"{command} is read on a letter only", command.column)
    decorated = [command._replace(kind="name", text=str(name), style="letter") for name in names]
    if names == ["0bold"]:
        return argument
    if names[0] in _BLACKBOARD:
        decorated[0] = decorated[0]._replace(text=_BLACKBOARD[str(names[0])], style="upright")
    return decorated + argument[letters:]
