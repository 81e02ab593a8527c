"""Prove or refute a scalar statement on its whole domain; see docs/soundness.md."""

from mathaudit.audit.procedure import Decide
from mathaudit.search.suprema import Supremum, supremum
from mathaudit.search.values import apply, enclose

__all__ = ["Decide", "Supremum", "apply", "enclose", "supremum"]
