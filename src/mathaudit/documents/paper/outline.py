"""A paper's outline: its sections, displays and results, and the formulas in its running text."""

import hashlib
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mathaudit.documents.paper.expansion import Expander
from mathaudit.documents.paper.sources import SourceError, Sources
from mathaudit.documents.paper.structure import Formula, Result, Structure
from mathaudit.documents.paper.tex import Token

_MAX_WARNINGS = 100
_COMMENT = re.compile(r"(?<!\\)%.*")
_MAIN = re.compile(r"\\document(class|style)\s*(\[[^]]*\])?\s*\{(?!standalone|subfiles)")
_INPUT = re.compile(r"\\(?:input|include|subfile)(?![A-Za-z])\s*\{?([^\s{}\\]+)")
_CONTENT = re.compile(r"^\s*\\(chapter|(sub)*section)\*?[\[{]", re.MULTILINE)


@dataclass
class Outline:
    title: str
    authors: list[str]
    sha256: str
    sections: dict[str, str]
    displays: list[Formula]
    results: list[Result]
    inline: list[Formula]
    files: list[str]
    warnings: list[str]


def read_outline(path: Path) -> Outline:
    """Of a .tex file, a folder or an archive. Raises SourceError for what cannot be used."""
    sources, warnings = Sources(path), dict[str, str]()

    def warn(place: Token, message: str) -> None:
        if len(warnings) < _MAX_WARNINGS:
            where = f"{place.file}:{place.line}" if place.line else str(path)
            warnings.setdefault(message, f"{where}: {message}")

    expander, structure = Expander(sources, warn), Structure(warn)
    if sources.main:
        files, others = [sources.main], list[str]()
        if parent := _parent(sources, sources.main):
            structure.read(_preamble(expander.read(parent)))
    else:
        files, others = _main_files(sources)
    if others:
        warn(Token(""), f"{files[0]} is taken for the main file, and not {', '.join(others[:5])}")
    for file in files:
        if "\0" in (text := sources.text(file) or "") or not (text.strip() or files[1:]):
            raise SourceError(f"{path}: {file} is {'no text' if text.strip() else 'empty'}")
        structure.read(list(expander.read(file)))
    structure.finish()
    if not structure.displays:
        warn(Token(""), "no displayed formula was found")
    digest = hashlib.sha256(b"".join(sources.data(file) or b"" for file in expander.files))
    return Outline(
        structure.title or path.resolve().name.removesuffix(".tex"),
        structure.authors,
        digest.hexdigest(),
        structure.sections,
        structure.displays,
        structure.results,
        structure.inline,
        expander.files,
        list(warnings.values()),
    )


def files_read(path: Path) -> list[str]:
    """The files on disk on which the outline depends; none if it cannot be made."""
    try:
        root = Sources(path).root
        return [str(root / name) for name in read_outline(path).files] if root else [str(path)]
    except SourceError:
        return []


def _code(sources: Sources, file: str) -> str:
    return _COMMENT.sub("", sources.text(file) or "")


def _stem(file: str) -> str:
    return posixpath.basename(file).removesuffix(".tex")


def _inputs(code: str) -> set[str]:
    return set(map(_stem, _INPUT.findall(code)))


def _parent(sources: Sources, file: str) -> str | None:
    """A chapter that is named alone needs the macros of the main file beside it."""
    if _MAIN.search(_code(sources, file)):
        return None
    for other in sources.tex_files(deep=False):
        code = _COMMENT.sub("", (sources.data(other) or b"").decode("latin-1"))
        if other != file and _MAIN.search(code) and _stem(file) in _inputs(code):
            return other
    return None


def _preamble(tokens: Iterator[Token]) -> list[Token]:
    preamble: list[Token] = []
    for token in tokens:
        if token.text == "document" and [t.text for t in preamble[-2:]] == [r"\begin", "{"]:
            return preamble[:-2]
        preamble.append(token)
    return preamble


def _main_files(sources: Sources) -> tuple[list[str], list[str]]:
    """What to read, and the other files that could have been the main one."""
    codes = {file: _code(sources, file) for file in sources.tex_files()}
    if not codes:
        raise SourceError(f"{sources.path}: there is no .tex file in it")
    included = {name for code in codes.values() for name in _inputs(code)}
    roots = [file for file in codes if _stem(file) not in included] or list(codes)
    mains = [file for file in roots if _MAIN.search(codes[file]) or r"\begin{doc" in codes[file]]
    if not mains:
        # Loose chapters: the files of macros come first.
        return sorted(roots, key=lambda file: bool(_CONTENT.search(codes[file]))), []

    def rank(file: str) -> tuple[bool, bool, int, int]:
        is_usual = _stem(file).lower() in ("main", "ms", "paper")
        size = len(codes[file]) + 5000 * len(_inputs(codes[file]))
        return not _MAIN.search(codes[file]), not is_usual, file.count("/"), -size

    first, *others = sorted(mains, key=rank)
    return [first], others
