"""Declaring the claims of a paper, and their proofs."""

from mathaudit.documents.claim import Claim, Erratum, cases, cite
from mathaudit.documents.frames import Setting
from mathaudit.documents.sheet import Sheet

__all__ = ["Claim", "Erratum", "Setting", "Sheet", "cases", "cite"]
