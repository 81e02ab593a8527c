"""The declarations at the top of an audit's file, and the few of them that one claim can need.

A paper has hundreds of symbols. Reading all of them for each claim would take minutes.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from mathaudit.documents.fields import MAX_ENTRIES, MAX_SHARED_ENTRIES, read_entries
from mathaudit.documents.yamltext import Node
from mathaudit.formula.spellings import GREEK

UNDECLARED = "todo"

_GREEK = re.compile("|".join(sorted({*GREEK.values(), "ell"}, key=len, reverse=True)))
_COMMAND = re.compile(r"\\[A-Za-z]+")
_NAME = re.compile(r"[^\W\d_]\w*")


class Shared:
    """It errs towards keeping: a name stays if a text has it, or has every letter of its print."""

    def __init__(self, top: Mapping[str, Node]) -> None:
        self._entries = {key: read_entries(top, key, MAX_SHARED_ENTRIES) for key in MAX_ENTRIES}
        ranges = self._entries["for"]
        self._entries["for"] = {k: node for k, node in ranges.items() if node.value != UNDECLARED}
        self._top = top
        self._printed = {k: _letters(str(n.value)) for k, n in self._entries["notation"].items()}

    def whole(self) -> dict[str, Node]:
        return self._restricted(self._entries)

    def needed_by(self, nodes: Iterable[Node]) -> dict[str, Node]:
        kept: dict[str, dict[str, Node]] = {key: {} for key in MAX_ENTRIES}
        kept["given"] = self._entries["given"]
        words, letters = set[str](), set[str]()
        pending = [*nodes, *kept["given"].values()]
        while pending:
            text = " ".join(text for node in pending for text in _texts(node))
            if not text.isascii():
                return self.whole()
            words.update(_NAME.findall(text))
            letters |= _letters(text)
            pending = []
            for key in ("for", "let", "notation"):
                for head, node in self._entries[key].items():
                    if head not in kept[key] and self._may_occur(head, words, letters):
                        kept[key][head] = node
                        pending += [node] * (key != "notation")
        in_order = {
            key: {head: node for head, node in entries.items() if head in kept[key]}
            for key, entries in self._entries.items()
        }
        return self._restricted(in_order)

    def _may_occur(self, head: str, words: set[str], letters: set[str]) -> bool:
        name = head.partition("(")[0].strip()
        if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name) or name in words or name in ("E", "P"):
            return True
        if name in self._printed:
            return self._printed[name] <= letters or any(
                word.startswith(name + "_") for word in words
            )
        return name[0] in letters or bool((greek := _GREEK.match(name)) and greek[0] in letters)

    def _restricted(self, entries: Mapping[str, dict[str, Node]]) -> dict[str, Node]:
        top = dict(self._top)
        for key in {"for", "let", "notation"}.intersection(top):
            top[key] = replace(top[key], value=entries[key])
        return top


def _letters(text: str) -> set[str]:
    """The Greek letters by name, and the Latin ones that are no part of a command."""
    return {*_GREEK.findall(text), *filter(str.isalpha, _COMMAND.sub(" ", text))}


def _texts(node: Node) -> Iterator[str]:
    if isinstance(node.value, str):
        yield node.value
    else:
        for item in node.value.values() if isinstance(node.value, dict) else node.value:
            yield from _texts(item)
