"""Claims, verdicts and reports. This package knows nothing of any particular paper."""

from typing import Any

__all__ = ["check"]


def __getattr__(name: str) -> Any:
    """`check` is loaded on first use, for every command and job pays for this import."""
    if name != "check":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from mathaudit.commands.answer import check

    return check


def __dir__() -> list[str]:
    return [*globals(), *__all__]
