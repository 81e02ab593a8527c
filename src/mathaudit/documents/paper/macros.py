"""The commands by which authors define macros and environments."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from mathaudit.documents.paper.tex import FINAL, Stream, Token, tokenize, written

# A parameter is a plain argument, a star, an optional one with its default, or a delimited one.
Parameter = tuple[str, tuple[Token, ...]]
_PLAIN: Parameter = ("plain", ())
_STAR: Parameter = ("star", ())
_OPTIONAL: Parameter = ("optional", ())


@dataclass(frozen=True)
class Macro:
    body: tuple[Token, ...]
    parameters: tuple[Parameter, ...] = ()
    opening: tuple[Token, ...] = ()  # what must follow the name, as in \def\f(#1){...}

    def applied(self, use: Token, stream: Stream) -> list[Token]:
        """The body stands at the place of use; arguments keep their own places."""
        for token in self.opening:
            stream.take(token.text)
        arguments = [_argument(parameter, stream) for parameter in self.parameters]
        return list(self._filled(use, arguments))

    def _filled(self, use: Token, arguments: list[Sequence[Token]]) -> Iterator[Token]:
        for token in self.body:
            text = token.text
            if text[0] == "#" and text[1:].isdigit() and int(text[1]) <= len(arguments):
                for given in arguments[int(text[1]) - 1]:
                    yield given if given.line else _placed(given, use)
            else:
                yield _placed(token._replace(text="#") if text == "##" else token, use)


def _placed(token: Token, use: Token) -> Token:
    return Token(token.text, use.file, use.line, FINAL if token.depth == FINAL else use.depth + 1)


def _argument(parameter: Parameter, stream: Stream) -> Sequence[Token]:
    kind, tokens = parameter
    if kind == "star":
        return [Token("*")] * stream.take("*")
    if kind == "optional":
        given = stream.optional()
        return [token._replace(line=0) for token in tokens] if given is None else given
    return stream.until(*(token.text for token in tokens)) if tokens else stream.argument()


def _body(stream: Stream) -> tuple[Token, ...]:
    """In a definition that another macro made, # and its digit are still two tokens."""
    body: list[Token] = []
    for token in stream.argument():
        if body and body[-1].text == "#" and token.text.isdigit():
            token = token._replace(text=body.pop().text + token.text)
        body.append(token)
    return tuple(body)


def _counted(stream: Stream) -> tuple[Parameter, ...]:
    count = written(stream.optional() or [])
    parameters = [_PLAIN] * (int(count) if re.fullmatch("[0-9]", count) else 0)
    if parameters and (default := stream.optional()) is not None:
        parameters[0] = ("optional", tuple(default))
    return tuple(parameters)


def _command(stream: Stream) -> dict[str, Macro]:
    name, parameters = stream.name(), _counted(stream)
    return {name: Macro(_body(stream), parameters)}


def _environment(stream: Stream) -> dict[str, Macro]:
    name, parameters = stream.name(), _counted(stream)
    opening = Macro(_body(stream), parameters)
    return {rf"\begin{{{name}}}": opening, rf"\end{{{name}}}": Macro(_body(stream))}


def _primitive(stream: Stream) -> dict[str, Macro]:
    name = written(stream.single())
    parts: list[list[Token]] = [[]]
    while stream.peek() not in ("{", "}", ""):
        token = next(iter(stream))
        if token.text[0] == "#":
            parts.append([])
            if token.text == "#":
                stream.single()
        elif token.text != " ":
            parts[-1].append(token)
    parameters = tuple(("plain", tuple(closing)) for closing in parts[1:])
    return {name: Macro(_body(stream), parameters, tuple(parts[0]))}


def _document_command(stream: Stream) -> dict[str, Macro]:
    name, kinds, body = stream.name(), Stream(stream.argument()), _body(stream)
    parameters = []
    while letter := written(kinds.single()):
        if letter == "O":
            parameters.append(("optional", tuple(kinds.argument())))
        elif letter in "mso":
            parameters.append({"m": _PLAIN, "s": _STAR, "o": _OPTIONAL}[letter])
        elif letter not in "+!":
            return {}
    return {name: Macro(body, tuple(parameters))}


def _operator(stream: Stream) -> dict[str, Macro]:
    name = stream.name()
    return {name: Macro((Token(r"\operatorname"), Token("{"), *stream.argument(), Token("}")))}


def _delimiters(stream: Stream, own_body: bool = False) -> dict[str, Macro]:
    name, parameters = stream.name(), _counted(stream) if own_body else (_PLAIN,)
    left, right = stream.name(), stream.name()
    inside = written(_body(stream)) if own_body else "#1"
    # The star and the size come first, and are dropped.
    inside = re.sub("#([1-7])", lambda slot: f"#{int(slot[1]) + 2}", inside)
    body = tokenize(rf"\left{left} {inside} \right{right}")
    return {name: Macro(tuple(body), (_STAR, _OPTIONAL, *parameters))}


DEFINERS: dict[str, Callable[[Stream], dict[str, Macro]]] = {
    **dict.fromkeys((r"\newcommand", r"\renewcommand", r"\providecommand"), _command),
    **dict.fromkeys((r"\DeclareRobustCommand", r"\newrobustcmd"), _command),
    **dict.fromkeys((r"\newenvironment", r"\renewenvironment"), _environment),
    **dict.fromkeys((r"\def", r"\gdef", r"\edef", r"\xdef"), _primitive),
    **{rf"\{how}DocumentCommand": _document_command for how in ("New", "Renew", "Declare")},
    r"\DeclareMathOperator": _operator,
    r"\DeclarePairedDelimiter": _delimiters,
    r"\DeclarePairedDelimiterX": lambda stream: _delimiters(stream, own_body=True),
}


def _given(body: str, *parameters: Parameter) -> Macro:
    return Macro(tuple(tokenize(body)), parameters)


# Commands of LaTeX and its common packages that only wrap or colour what they are given.
STANDARD = {
    **dict.fromkeys((r"\ensuremath", r"\boxed", r"\lefteqn"), _given("#1", _PLAIN)),
    **dict.fromkeys((r"\xspace", r"\protect", r"\relax", r"\long", r"\global"), _given("")),
    r"\texorpdfstring": _given("#1", _PLAIN, _PLAIN),
    r"\textcolor": _given("{#3}", _OPTIONAL, _PLAIN, _PLAIN),
    r"\color": _given("", _OPTIONAL, _PLAIN),
    r"\nicefrac": _given(r"\frac{#1}{#2}", _PLAIN, _PLAIN),
}
