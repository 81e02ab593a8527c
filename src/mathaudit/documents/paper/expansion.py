r"""Following \input and expanding the authors' macros, within limits.

A macro that computes in ways not followed here is left as it stands. A formula that uses it is
then not read, which is better than being misread.
"""

import posixpath
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from mathaudit.documents.paper.macros import DEFINERS, STANDARD, Macro
from mathaudit.documents.paper.sources import SourceError, Sources
from mathaudit.documents.paper.tex import FINAL, Stream, Token, tokenize, written

MAX_DEPTH = 500
MAX_TOKENS = 2_000_000

# Styles redefine these in terms of TeX's internals; the outline needs them as they are.
_STRUCTURE = re.compile(
    r"\\(chapter|(sub)*section|paragraph|appendix|title|author|label|(eq|c|C|auto)?ref|begin|end"
    r"|newtheorem|input|include|left|right|par|item|\\|(begin|end)\{(document|proof)\})"
)
# Tests, loops and LaTeX's internals, any of which may be what ends a macro that names itself.
_COMPUTES = re.compile(
    r"\\(if(?!f$)\w*|If\w+|\w*@[\w@]+|futurelet|loop|foreach|mathchoice|noexpand|string|meaning)"
)
# These take their branches as arguments, so no \fi follows them.
_NO_FI = re.compile(r"\\if(f|thenelse|toggle|bool|blank|str[a-z]+|def|undef|cs(un)?def|[a-z]+comp)")
_END_OF_FILE = "\\end of file"  # no source can spell it


class Expander:
    """`read` yields a file's tokens with all definitions and uses of macros worked out."""

    def __init__(self, sources: Sources, warn: Callable[[Token, str], None]) -> None:
        self.files: list[str] = []
        self._sources, self._warn = sources, warn
        self._macros: dict[str, Macro] = dict(STANDARD)
        self._hidden: list[dict[str, Macro]] = [{}]  # what each open group will restore
        self._flags = {r"\iftrue": True, r"\iffalse": False, r"\ifmmode": True}
        self._branches: list[bool] = []  # for each open conditional, whether it was decided
        self._open: list[str] = []
        self._stream = Stream()
        self._produced = 0
        self._actions: dict[str, Callable[[Token], None]] = {
            **dict.fromkeys(DEFINERS, self._definition),
            **dict.fromkeys((r"\input", r"\include", r"\subfile"), self._input),
            **dict.fromkeys((r"\import", r"\subimport"), self._import),
            **dict.fromkeys((r"\usepackage", r"\RequirePackage"), self._packages),
            r"\endinput": self._end_input,
            _END_OF_FILE: self._leave_file,
            **dict.fromkeys((r"\let", r"\LetLtxMacro", r"\NewCommandCopy"), self._let),
            r"\newif": self._new_flag,
            r"\else": self._else,
            r"\fi": self._fi,
            r"\expandafter": self._expand_after,
            r"\csname": self._spelled_name,
            r"\@ifstar": self._if_star,
            r"\ifx": self._if_same,
            r"\ifdefined": self._if_defined,
        }

    def read(self, file: str) -> Iterator[Token]:
        self._stream = Stream()
        self._open = []
        self._enter(file)
        return self._expanded()

    def _expanded(self) -> Iterator[Token]:
        for token in self._stream:
            text = token.text
            if text[0] == "\\" and self._step(token):
                continue
            if text in ("{", r"\begin", r"\begingroup"):
                self._hidden.append({})
            elif text in ("}", r"\end", r"\endgroup") and self._hidden[1:]:
                self._macros.update(self._hidden.pop())
            yield token

    def _step(self, token: Token) -> bool:
        """Carry out a command, or say that it is none of ours."""
        text = token.text
        if text in (r"\begin", r"\end"):
            return self._environment(token)
        if text in self._actions:
            self._actions[text](token)
        elif text in self._macros and token.depth != FINAL and self._is_plain(self._macros[text]):
            self._apply(self._macros[text], token)
        elif text in self._flags:
            self._branch(self._flags[text])
        elif (flag := re.fullmatch(r"\\(.+)(true|false)", text)) and (
            name := rf"\if{flag[1]}"
        ) in self._flags:
            self._flags[name] = flag[2] == "true"
        else:
            if self._opens_conditional(text):
                self._branches.append(False)
            return False
        return True

    def _is_plain(self, macro: Macro) -> bool:
        known = (self._flags, self._actions, self._macros)
        return not any(
            _COMPUTES.fullmatch(token.text) and not any(token.text in names for names in known)
            for token in macro.body
        )

    def _apply(self, macro: Macro, use: Token) -> None:
        if use.depth >= MAX_DEPTH:
            cause = f"the macro {use.text} never ends: it is nested past the limit of {MAX_DEPTH}"
            raise SourceError(f"{use.file}:{use.line}: {cause}")
        self._push(macro.applied(use, self._stream), use)

    def _push(self, tokens: list[Token], use: Token) -> None:
        self._produced += len(tokens) + 1
        if self._produced > MAX_TOKENS:
            cause = f"{use.text} takes the expansion of macros past the limit of {MAX_TOKENS:,}"
            raise SourceError(f"{use.file}:{use.line}: {cause} tokens")
        self._stream.push(tokens)

    def _environment(self, token: Token) -> bool:
        """An author's environment stays in place, with its meaning inside it."""
        if token.depth == FINAL:
            return False
        name = self._stream.argument()
        whole = [token._replace(depth=FINAL), token._replace(text="{"), *name]
        whole.append(token._replace(text="}"))
        macro = self._macros.get(f"{token.text}{{{written(name)}}}")
        if token.text == r"\end":
            self._stream.push(whole)
        if macro and self._is_plain(macro):
            self._apply(macro, token)
        if token.text == r"\begin":
            self._stream.push(whole)
        return True

    def _define(self, name: str, macro: Macro) -> None:
        if _STRUCTURE.fullmatch(name) or name in self._actions:
            return
        if name in self._macros:
            self._hidden[-1].setdefault(name, self._macros[name])
        self._macros[name] = macro

    def _definition(self, token: Token) -> None:
        self._stream.take("*")
        for name, macro in DEFINERS[token.text](self._stream).items():
            if token.text in (r"\edef", r"\xdef"):
                # Its own name in the body is the meaning that it had before.
                old = self._meaning(Token(name)).body
                body = (new for t in macro.body for new in (old if t.text == name else [t]))
                macro = replace(macro, body=tuple(body)[:MAX_DEPTH])
            if not (token.text == r"\providecommand" and name in self._macros):
                self._define(name, macro)

    def _meaning(self, token: Token) -> Macro:
        return self._macros.get(token.text) or Macro((token._replace(depth=FINAL),))

    def _let(self, _: Token) -> None:
        name = self._stream.name()
        self._stream.take("=")
        for token in self._stream.argument()[:1]:
            if token.text in self._flags:
                self._flags[name] = self._flags[token.text]
            elif token.text in (r"\relax", r"\undefined", r"\@undefined"):
                self._macros.pop(name, None)
            else:
                self._define(name, self._meaning(token))

    def _expand_after(self, use: Token) -> None:
        first = self._stream.single()
        while self._stream.peek() == r"\expandafter":  # a run of them is as good as one
            first += [self._stream.single(), self._stream.single()][1]
        for second in self._stream.single():
            if second.text in (r"\begin", r"\end") or not self._step(second):
                self._stream.push([second])
        self._push(first, use)

    def _spelled_name(self, use: Token) -> None:
        letters = written(self._stream.until(r"\endcsname")).replace(" ", "")
        self._push([use._replace(text="\\" + (letters or "relax"))], use)

    def _if_star(self, use: Token) -> None:
        starred, plain = self._stream.argument(), self._stream.argument()
        self._push(starred if self._stream.take("*") else plain, use)

    def _new_flag(self, _: Token) -> None:
        self._flags[written(self._stream.single())] = False

    def _if_same(self, _: Token) -> None:
        first, second = (written(self._stream.single()) for _ in range(2))
        meanings = {
            written(self._macros[name].body) if name in self._macros else name[:1] != "\\" and name
            for name in (first, second)
        }
        self._branch(len(meanings) == 1)

    def _if_defined(self, _: Token) -> None:
        self._branch(written(self._stream.single()) in self._macros)

    def _opens_conditional(self, text: str) -> bool:
        if text in self._flags:
            return True
        return text.startswith(r"\if") and not _NO_FI.fullmatch(text) and text not in self._macros

    def _branch(self, holds: bool) -> None:
        if holds or self._skip(r"\else", r"\fi") == r"\else":
            self._branches.append(True)

    def _else(self, _: Token) -> None:
        """Both branches of a conditional that was not decided are kept."""
        if self._branches[-1:] == [True]:
            self._branches.pop()
            self._skip(r"\fi")

    def _fi(self, _: Token) -> None:
        del self._branches[-1:]

    def _skip(self, *ends: str) -> str:
        level = 0
        for token in self._stream:
            if token.text == _END_OF_FILE:
                self._warn(token, r"a conditional has no \fi, so the rest of the file is skipped")
                self._stream.push([token])
                break
            if not level and token.text in ends:
                return token.text
            level += self._opens_conditional(token.text) - (token.text == r"\fi")
        return ""

    def _input(self, use: Token, folder: str = "") -> None:
        if self._stream.take("{"):
            name = written(self._stream.until("}"))
        else:
            name = written(self._stream.single())
            while self._stream.peek()[:1] not in ("", " ", "\\", "}"):
                name += next(iter(self._stream)).text
        for command in set(re.findall(r"\\[A-Za-z]+", name)) & self._macros.keys():
            name = name.replace(command, written(self._macros[command].body))
        name = posixpath.join(folder, re.sub(r'["{}]', "", name))
        file = self._find(name + ".tex") or self._find(name)
        if file is None:
            self._warn(use, f"{name[:80]} is not among the paper's files, so it is skipped")
        elif file in self._open:
            self._warn(use, f"{file} includes itself, and is read only once")
        else:
            self._enter(file, use)

    def _import(self, use: Token) -> None:
        self._input(use, self._stream.name())

    def _packages(self, use: Token) -> None:
        """Of a style that comes with the paper, only definitions count."""
        self._stream.optional()
        for name in self._stream.name().split(","):
            if (file := self._find(name.strip() + ".sty")) and file not in self.files:
                outer, self._stream, depth = self._stream, Stream(), len(self._open)
                try:
                    self._enter(file, use)
                    kept = list(self._expanded())
                except SourceError as error:
                    self._warn(use, f"the rest of a style is skipped ({error})")
                    kept = []
                self._stream, self._open = outer, self._open[:depth]
                outer.push(_theorem_declarations(kept))

    def _find(self, name: str) -> str | None:
        """From the main file's folder, as TeX does, or else from the including file's."""
        for base in (*self._open[:1], *self._open[-1:], ""):
            file = posixpath.normpath(posixpath.join(posixpath.dirname(base), name))
            if self._sources.text(file) is not None:
                return file
        return None

    def _enter(self, file: str, use: Token | None = None) -> None:
        tokens = tokenize(self._sources.text(file) or "", file)
        tokens.append(Token(_END_OF_FILE, file, tokens[-1].line if tokens else 1))
        if use and len(self._open) >= MAX_DEPTH // 10:
            cause = f"files are nested past the limit of {MAX_DEPTH // 10}"
            raise SourceError(f"{use.file}:{use.line}: {cause}")
        self._open.append(file)
        if use and file in self.files:
            self._push(tokens, use)
        else:
            self.files.append(file)
            self._stream.push(tokens)

    def _end_input(self, _: Token) -> None:
        while self._stream.peek() not in (_END_OF_FILE, ""):
            next(iter(self._stream))

    def _leave_file(self, _: Token) -> None:
        del self._open[-1:]


def _theorem_declarations(tokens: list[Token]) -> list[Token]:
    """The lines of a style that declare theorems, which the outline reads."""
    lines = {(t.file, t.line) for t in tokens if t.text in (r"\newtheorem", r"\declaretheorem")}
    return [token for token in tokens if (token.file, token.line) in lines]
