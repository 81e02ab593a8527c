"""A count of the arithmetic done, by which a search ends at the same place on every machine.

Nothing here bears on soundness. It lives in the kernel because the arithmetic does.
"""

import sys
from collections.abc import Callable
from functools import lru_cache


class Meter:
    """A tick stands for about a microsecond."""

    def __init__(self) -> None:
        self.ticks = 0


METER = Meter()


def forget() -> None:
    """Empty the prover's caches, so that a claim's count does not depend on the claims before."""
    for clear in _clearers(len(sys.modules)):
        clear()


@lru_cache(maxsize=1)
def _clearers(loaded: int) -> set[Callable[[], None]]:
    """Looked for again whenever the number of `loaded` modules has changed."""
    rooms = ("mathaudit.kernel.", "mathaudit.search.")
    return {
        item.cache_clear
        for name, module in list(sys.modules.items())
        if name.startswith(rooms) and name != __name__
        for item in vars(module).values()
        if isinstance(item, type(_clearers))
    }
