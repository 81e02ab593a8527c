"""Claims that are read only when they are asked for.

A sheet cites a few statements of the sheets before it, and reading all of those would cost more
than its own checks.
"""

from collections.abc import Callable, Iterator, Mapping
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from typing import Any

from mathaudit.documents.claim import Claim

Unread = Callable[[], Claim]

# Whether the sheet being declared is loaded only so that another may cite it.
ONLY_CITED = ContextVar("only_cited", default=False)


class Shelf(Mapping[str, Claim]):
    def __init__(self) -> None:
        self._unread: dict[str, Unread] = {}

    def add(self, id: str, read: Unread) -> None:
        self._unread[id] = cache(read)

    def include(self, other: Shelf) -> None:
        self._unread |= other._unread

    def __getitem__(self, id: str) -> Claim:
        return self._unread[id]()

    def __contains__(self, id: object) -> bool:
        return id in self._unread

    def __iter__(self) -> Iterator[str]:
        return iter(self._unread)

    def __len__(self) -> int:
        return len(self._unread)


def cited_sheet(name: str) -> Any:
    token = ONLY_CITED.set(True)
    try:
        return import_module(name).sheet
    finally:
        ONLY_CITED.reset(token)
