"""Reading a claims file."""

from mathaudit.documents.claimsfile import ClaimsFileError, read_claims

__all__ = ["ClaimsFileError", "read_claims"]
