"""Splitting a run of letters such as `2xy` or `a_tb_t` into the names that are known."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache

from mathaudit.formula.chance import LAW_ALIASES, LAWS
from mathaudit.formula.functions import CONSTANTS
from mathaudit.formula.spellings import (
    ADVICE,
    CLOSING,
    KEYWORDS,
    LETTERS,
    OPENING,
    SYMPY_RELATIONS,
)
from mathaudit.formula.statement import SHAPES
from mathaudit.formula.syntax.built_in import FUNCTIONS, binds
from mathaudit.formula.tokens import Token, two_ways

SIGN_WORDS = ("positive", "nonnegative", "negative", "nonpositive")
KIND_WORDS = ("random", "invertible", "integer", "integers", "real", "reals", *SIGN_WORDS)
_WHOLE = KEYWORDS.union(
    (*FUNCTIONS, *CONSTANTS, *LETTERS.values(), *SYMPY_RELATIONS, *ADVICE),
    (*KIND_WORDS, *SHAPES, *LAWS, *LAW_ALIASES, "left", "right", "lim"),
)

Pieces = tuple[str, ...]


def bound_names(tokens: Sequence[Token]) -> set[str]:
    """The names that the text binds only after their use: sum(2kx, k, 1, n), or dt."""
    names: set[str] = set()
    commas: list[int | None] = []  # for each open bracket of a binder, its commas so far
    texts = [token.text for token in tokens] + ["", ""]
    has_integral, in_clause = "∫" in texts, False
    for k, text in enumerate(texts[:-2]):
        if text in OPENING:
            commas.append(0 if k and binds(texts[k - 1]) else None)
        elif text in CLOSING and commas:
            commas.pop()
        elif text == "," and commas and commas[-1] is not None:
            commas[-1] += 1
            if texts[k + 1] == "(" and texts[min(k + 3, len(tokens))] == ",":
                names.add(texts[k + 2])
            elif commas[-1] == 1:
                names.add(texts[k + 1])
        in_clause = in_clause or text == "for"
        if in_clause and (texts[k + 1] == "in" or texts[k - 1] in ("for", "all", "every")):
            names.add(text)
        if has_integral and re.fullmatch("d[A-Za-z]?", text):
            names.add(text[1:] or texts[k + 1])
    return {name for name in names if name[:1].isalpha()} - KEYWORDS - FUNCTIONS.keys()


def split_words(tokens: Sequence[Token], known: Collection[str], latex: bool) -> Iterator[Token]:
    """In LaTeX what is not known falls into letters; in plain text it stays one unknown name."""
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if token.kind != "word":
            yield token
            continue
        word, called = token.text, following is not None and following.text == "("
        if word in _WHOLE or (word in known and not (latex and "_" in word)) or len(word) == 1:
            yield token._replace(kind="name")
            continue
        pieces = (word,) if word in known else _pieces(token, known, called)
        if not pieces and latex and word.partition("_")[0] in _WHOLE:
            pieces = (word,)
        if not pieces and latex and ("_" in word or not called):
            pieces = tuple(re.findall(r"(?<=_)[A-Za-z]{3,}$|[0-9]+|.", word))
        if not pieces and word.endswith("_"):
            pieces = (word,)
        if not pieces:
            yield token._replace(kind="name")
        parts = (part for piece in pieces for part in re.split("(_)", piece, maxsplit=1) if part)
        for k, part in enumerate(parts):
            column, spaced = token.column, 0 if k else token.spaced
            if part == "_":
                yield Token("sign", part, column)
            else:
                yield Token("number" if part.isdigit() else "name", part, column, spaced)


def _pieces(token: Token, known: Collection[str], called: bool) -> Pieces:
    word = token.text
    stems = {name.partition("_")[0] for name in known}

    def is_piece(start: int, end: int) -> bool:
        piece, is_last = word[start:end], end == len(word)
        stem, mark, subscript = piece.partition("_")
        if piece in known or piece in ("pi", "e"):
            return True
        if mark:
            is_index = re.fullmatch(r"[A-Za-z]|[0-9]+|[i-nst]{2}", subscript) or subscript in known
            is_index = is_index or (is_last and not subscript)
            return (stem in stems or stem in FUNCTIONS) and bool(is_index)
        # logit(p) is not log(i*t)*p, and log2x may be log(2*x).
        if piece in FUNCTIONS and len(piece) > 1:
            return is_last or (not called and piece.isalpha())
        return False

    @cache
    def splits(start: int) -> list[Pieces]:
        if start == len(word):
            return [()]
        ends = (end for end in range(len(word), start, -1) if is_piece(start, end))
        return sorted(((word[start:e], *rest) for e in ends for rest in splits(e)), key=len)[:2]

    best, *others = splits(0) or [()]
    # A function's name is read whole: xexp(x) is not x*e*x*p(x).
    has_function = any(piece in FUNCTIONS and piece not in known for piece in best)
    if others and not (len(best) < len(others[0]) and (has_function or len(best) == 1)):
        raise two_ways("*".join(best), "*".join(others[0]), token.column)
    return best
