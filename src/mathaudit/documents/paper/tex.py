"""TeX as a stream of tokens that remember where they were written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

PARAGRAPH = "\\par"

_VERBATIM = r"verbatim\*?|Verbatim|lstlisting|minted|comment|filecontents\*?|CCSXML"
# What never ends is matched to the end of its line or file, so that no text is scanned twice.
_TOKEN = re.compile(
    rf"""(?P<word>[A-Za-z]+)
    | (?P<paragraph>(?:[ \t]*%[^\n]*|[ \t]*)\n[ \t]*\n\s*)
    | (?P<hidden>%[^\n]*\n?[ \t]*
        | \\begin\s*\{{(?P<name>{_VERBATIM})\}}.*?(?:\\end\s*\{{(?P=name)\}}|\Z)
        | \\(?:verb\*?|lstinline)(?P<mark>[^A-Za-z\s\[{{*])[^\n]*?(?:(?P=mark)|$)
        | \\(?:url|href)\{{[^{{}}\n\#]*%[^{{}}\n]*\}})
    | (?P<space>[ \t]+\n?[ \t]*|\n[ \t]*)
    | \\[A-Za-z@]+ | \\. | \#[1-9\#] | .""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)


class Token(NamedTuple):
    """A command, a run of letters, a space or one character.

    `depth` counts the macros that it came out of; FINAL marks one that no macro may replace.
    """

    text: str
    file: str = ""
    line: int = 0
    depth: int = 0


FINAL = -1


def tokenize(text: str, file: str = "") -> list[Token]:
    tokens, line = [], 1
    for match in _TOKEN.finditer(text):
        written, kind = match[0], match.lastgroup
        if kind != "hidden":
            plain = {"space": " ", "paragraph": PARAGRAPH}.get(kind or "", written)
            tokens.append(Token("\\ " if plain in ("\\\n", "\\\t") else plain, file, line))
        line += written.count("\n")
    return tokens


def is_command(text: str) -> bool:
    return text[:1] == "\\" and text[-1].isalpha()


def joined(texts: Iterable[str]) -> str:
    """The texts as LaTeX, with a space wherever a command would run into a letter."""
    parts, last = [], " "
    for text in texts:
        if text == " " == last:
            continue
        parts.append(" " + text if is_command(last) and text[:1].isalpha() else text)
        last = text
    latex = "".join(parts).strip()
    ends_in_lone_backslash = (len(latex) - len(latex.rstrip("\\"))) % 2
    return latex[:-1].rstrip() if ends_in_lone_backslash else latex


def written(tokens: Iterable[Token]) -> str:
    return joined(token.text for token in tokens)


class Stream:
    """Tokens to be read in order, with the ways in which a command takes its arguments."""

    def __init__(self, tokens: Sequence[Token] = ()) -> None:
        self._pending = list(reversed(tokens))

    def __iter__(self) -> Iterator[Token]:
        while self._pending:
            yield self._pending.pop()

    def __len__(self) -> int:
        return len(self._pending)

    def push(self, tokens: Sequence[Token]) -> None:
        self._pending.extend(reversed(tokens))

    def peek(self) -> str:
        return self._pending[-1].text if self._pending else ""

    def take(self, text: str) -> bool:
        """Consume `text` if it comes next, after any spaces."""
        position = len(self._pending) - 1
        while position >= 0 and self._pending[position].text == " ":
            position -= 1
        if position < 0 or self._pending[position].text != text:
            return False
        del self._pending[position:]
        return True

    def single(self) -> list[Token]:
        """The next token as TeX sees it, for which a letter is one."""
        while self.peek() == " ":
            self._pending.pop()
        if not self._pending:
            return []
        token = self._pending.pop()
        if token.text[0].isalpha() and token.text[1:]:
            self._pending.append(token._replace(text=token.text[1:]))
            return [token._replace(text=token.text[0])]
        return [token]

    def argument(self) -> list[Token]:
        if self.take("{"):
            return self.until("}")
        return [] if self.peek() == "}" else self.single()

    def optional(self) -> list[Token] | None:
        return self.until("]") if self.take("[") else None

    def until(self, *closing: str) -> list[Token]:
        """All before `closing` at this level of braces. The end of the group stops it too."""
        found: list[Token] = []
        level, count = 0, len(closing)
        for token in self:
            found.append(token)
            is_closing = not level and token.text == closing[-1]
            if is_closing and tuple(each.text for each in found[-count:]) == closing:
                return found[:-count]
            level += (token.text == "{") - (token.text == "}")
            if level < 0:
                self._pending.append(found.pop())
                break
        return found

    def name(self) -> str:
        return written(self.argument())
