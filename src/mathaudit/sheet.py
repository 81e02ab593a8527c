"""Declaring the claims of a paper."""

from mathaudit.documents.sheet import Claim, Erratum, Sheet

__all__ = ["Claim", "Erratum", "Sheet"]
