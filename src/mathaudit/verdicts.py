"""What a check is given and what it answers."""

from mathaudit.kernel.verdicts import Check, Outcome, Settings, Verdict

__all__ = ["Check", "Outcome", "Settings", "Verdict"]
