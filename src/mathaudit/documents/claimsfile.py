"""Reading a reviewer's claims file, which is untrusted text. docs/claims.md gives the format."""

from collections.abc import Mapping, Sequence
from itertools import islice
from os import PathLike
from pathlib import Path

from mathaudit.documents import yamltext
from mathaudit.documents.claim import Claim
from mathaudit.documents.empty_ranges import refuse_empty_ranges
from mathaudit.documents.fields import CLAIM_KEYS, MAX_ENTRIES, Written, read_fields
from mathaudit.documents.written_proofs import Arguments, read_source
from mathaudit.documents.yamltext import LineError, Node
from mathaudit.formula.moments import with_moments
from mathaudit.formula.reading import Context, parse_statement
from mathaudit.formula.relevance import connected_part
from mathaudit.formula.statement import Statement

__all__ = ["ClaimsFileError", "read_claims"]

MAX_CLAIMS = 1000
# Reading has no time limit, and a few short definitions can write out to a great many parts.
MAX_PARTS = 1_000_000
MAX_SHARED_TEXT = 3_000_000

_FILE_KEYS = ("claims", "format", *MAX_ENTRIES)


class ClaimsFileError(ValueError):
    """A file that cannot be used. The message is `FILE:LINE: cause`, or `FILE: cause`."""


def read_claims(path: str | PathLike[str]) -> list[Claim]:
    """Every claim of the file in order, each after its steps. Nothing is checked or evaluated."""
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(yamltext.MAX_BYTES + 1)
    except OSError as error:
        raise ClaimsFileError(f"{path}: cannot be read: {error.strerror}") from None
    try:
        return _claims(yamltext.parse(data))
    except LineError as error:
        raise ClaimsFileError(f"{path}:{error.line}: {error}") from None


def read_claim(node: Node, shared: Mapping[str, Node], more_keys: Sequence[str] = ()) -> Claim:
    """One claim by itself, under what is `shared` at the top of its file.

    The caller reads its `proof` and `uses`, and `more_keys`.
    """
    fields = read_fields(node, (*CLAIM_KEYS, *more_keys), required=["id", "claim"])
    written = Written(fields, shared)
    setting = written.setting
    with written.blamed():
        context = Context(setting.over, setting.let, notation=setting.notation)
        statement = context.statement(written.formula, setting.given, keep=True)
        # It keeps of the shared hypotheses and names only what bears on it.
        optional = setting.given[: written.shared_hypotheses]
        relations = [relation for text in optional for relation in context.hypothesis(text)]
        statement = with_moments(connected_part(statement, written.own_names, relations))
        refuse_empty_ranges(statement)
    source = read_source(fields)
    return Claim(written.id, statement, origin="reviewer", note=written.note, source=source)


def usable_statement(
    claim: str, over: Mapping[str, str], let: Mapping[str, str], given: Sequence[str] = ()
) -> Statement:
    """Parse a user's statement, and refuse an empty range as one refuses a syntax error."""
    statement = parse_statement(claim, over, let, given)
    refuse_empty_ranges(statement)
    return statement


def _claims(root: Node) -> list[Claim]:
    if not isinstance(root.value, dict):
        raise LineError(root.line, "a claims file starts with 'claims:' and a list of claims")
    if "format" in root.value and (version := root.value["format"]).value != "1":
        raise LineError(version.line, "this version of mathaudit reads 'format: 1' only")
    listed = read_fields(root, _FILE_KEYS, required=["claims"])["claims"]
    if not isinstance(listed.value, list) or not listed.value:
        raise LineError(listed.line, "'claims' must list at least one claim, each as '- id: ...'")
    if len(listed.value) > MAX_CLAIMS:
        raise LineError(listed.value[MAX_CLAIMS].line, f"a file holds {MAX_CLAIMS} claims at most")
    shared = sum(root.value[key].size for key in MAX_ENTRIES if key in root.value)
    if shared * len(listed.value) > MAX_SHARED_TEXT:
        cause = (
            f"what is shared has more than {MAX_SHARED_TEXT:,} characters, counted for each claim"
        )
        raise LineError(listed.line, cause)
    arguments, parts = Arguments(listed.value, root.value), 0
    for node in listed.value:
        known = len(arguments.library)
        arguments.add(node, read_claim(node, root.value))
        if len(arguments.library) > MAX_CLAIMS:
            raise LineError(node.line, f"a file holds {MAX_CLAIMS} claims and steps at most")
        for claim in islice(arguments.library.values(), known, None):
            assert claim.statement
            bodies = (body for _, body in claim.statement.definitions)
            parts += sum(formula.size for formula in (*claim.statement.formulas(), *bodies))
        if parts > MAX_PARTS:
            cause = f"the claims have more than {MAX_PARTS:,} parts when written out"
            raise LineError(node.line, cause)
    return arguments.claims()
