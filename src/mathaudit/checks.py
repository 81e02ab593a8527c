"""Checks for statements on vectors, matrices, sums and expectations."""

from mathaudit.audit.any_dimension import AnyDimension
from mathaudit.audit.both import Both
from mathaudit.evidence.monte_carlo import MonteCarlo
from mathaudit.evidence.numbers import approx
from mathaudit.evidence.on_cases import OnCases
from mathaudit.evidence.worst_case import Family

__all__ = ["AnyDimension", "Both", "Family", "MonteCarlo", "OnCases", "approx"]
