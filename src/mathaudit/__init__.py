"""Claims, verdicts and reports. This package knows nothing of any particular paper."""

lazy from mathaudit.commands.answer import check

__all__ = ["check"]
