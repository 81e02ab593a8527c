"""Reading a reviewer's claims file, which is untrusted text. docs/claims.md gives the format."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from mathaudit.documents import yamltext
from mathaudit.documents.emptiness import range_fault
from mathaudit.documents.sheet import Claim
from mathaudit.documents.yamltext import LineError, Node
from mathaudit.formula.reading import parse_statement
from mathaudit.formula.scope import suggestion
from mathaudit.formula.statement import Statement
from mathaudit.formula.tokens import FormulaError

__all__ = ["ClaimsFileError", "read_claims"]

MAX_CLAIMS = 1000
# Reading has no time limit, and a few short definitions can write out to a great many parts.
MAX_PARTS = 1_000_000
MAX_ID_LENGTH = 200
MAX_ENTRIES = {"for": 20, "let": 100, "given": 20}

_FILE_KEYS = ("claims", "format")
_CLAIM_KEYS = ("id", "claim", "for", "let", "given", "note")
_NOTHING = ("", "~", "null")


class ClaimsFileError(ValueError):
    """A file that cannot be used. The message is `FILE:LINE: cause`, or `FILE: cause`."""


def read_claims(path: str | PathLike[str]) -> list[Claim]:
    """Every claim of the file, in order. Nothing is checked yet, and nothing is evaluated."""
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(yamltext.MAX_BYTES + 1)
    except OSError as error:
        raise ClaimsFileError(f"{path}: cannot be read: {error.strerror}") from None
    try:
        return _claims(yamltext.parse(data))
    except LineError as error:
        raise ClaimsFileError(f"{path}:{error.line}: {error}") from None


def usable_statement(
    claim: str, over: Mapping[str, str], let: Mapping[str, str], given: Sequence[str] = ()
) -> Statement:
    """Parse a user's statement, and refuse an empty range as one refuses a syntax error."""
    statement = parse_statement(claim, over, let, given)
    for (name, text), variable in zip(over.items(), statement.variables, strict=True):
        if fault := range_fault(variable):
            raise FormulaError(f"the range {text[:60]!r} {fault}", part=("for", name))
    return statement


def _claims(root: Node) -> list[Claim]:
    if not isinstance(root.value, dict):
        raise LineError(root.line, "a claims file starts with 'claims:' and a list of claims")
    if "format" in root.value and (version := root.value["format"]).value != "1":
        raise LineError(version.line, "this version of mathaudit reads 'format: 1' only")
    listed = _fields(root, _FILE_KEYS, required=["claims"])["claims"]
    if not isinstance(listed.value, list) or not listed.value:
        raise LineError(listed.line, "'claims' must list at least one claim, each as '- id: ...'")
    if len(listed.value) > MAX_CLAIMS:
        raise LineError(listed.value[MAX_CLAIMS].line, f"a file holds {MAX_CLAIMS} claims at most")
    claims, lines, parts = [], dict[str, int](), 0
    for node in listed.value:
        fields = _fields(node, _CLAIM_KEYS, required=["id", "claim"])
        id, line = _id(fields["id"]), fields["id"].line
        if id in lines:
            raise LineError(line, f"duplicate id {id!r}: it is already used on line {lines[id]}")
        lines[id] = line
        note = _text(fields["note"], "note") if "note" in fields else ""
        statement = _statement(id, fields)
        bodies = (body for _, body in statement.definitions)
        parts += sum(formula.size for formula in (*statement.formulas(), *bodies))
        if parts > MAX_PARTS:
            raise LineError(line, f"the claims have more than {MAX_PARTS:,} parts when written out")
        claims.append(Claim(id, statement, origin="reviewer", note=note))
    return claims


def _fields(node: Node, known: Sequence[str], required: Sequence[str]) -> dict[str, Node]:
    if not isinstance(node.value, dict):
        raise LineError(node.line, f"expected the keys {' and '.join(map(repr, required))} here")
    for key, entry in node.value.items():
        if key not in known:
            advice = suggestion(key[:40].lower(), known) or f"; the keys are {', '.join(known)}"
            raise LineError(entry.line, f"unknown key {key[:40]!r}{advice}")
    for key in required:
        if key not in node.value:
            raise LineError(node.line, f"the key {key!r} is missing")
    return node.value


def _id(node: Node) -> str:
    id = _text(node, "id")
    if not 1 <= len(id) <= MAX_ID_LENGTH:
        raise LineError(node.line, f"an id has 1 to {MAX_ID_LENGTH} characters")
    return id


def _text(node: Node, what: str) -> str:
    if not isinstance(node.value, str):
        raise LineError(node.line, f"{what} must be one piece of text; put it in quotes")
    return node.value.strip()


def _range(node: Node, what: str) -> str:
    """YAML takes an unquoted [0, 1] for a list; it is the closed range that it looks like."""
    if isinstance(node.value, list):
        return f"[{', '.join(_text(item, what) for item in node.value)}]"
    return _text(node, what)


def _entries(fields: Mapping[str, Node], key: str) -> dict[str, Node]:
    """What stands under `for`, `let` or `given`, by the names that FormulaError.part uses."""
    node = fields.get(key)
    if node is None or node.value in _NOTHING or not node.value:
        return {}
    if key == "given":
        items = node.value if isinstance(node.value, list) else [node]
        entries = {str(k): item for k, item in enumerate(items)}
    elif isinstance(node.value, dict):
        entries = node.value
    else:
        example = '{x: "[0, 1]"}' if key == "for" else '{L: "coth(t) - 1/t"}'
        raise LineError(node.line, f"{key!r} maps names to texts, as in {key}: {example}")
    if len(entries) > MAX_ENTRIES[key]:
        raise LineError(node.line, f"{key!r} has {MAX_ENTRIES[key]} entries at most")
    return entries


def _statement(id: str, fields: Mapping[str, Node]) -> Statement:
    parts = {key: _entries(fields, key) for key in MAX_ENTRIES}
    try:
        return usable_statement(
            _text(fields["claim"], "the claim"),
            {name: _range(node, "a range") for name, node in parts["for"].items()},
            {name: _text(node, "a definition") for name, node in parts["let"].items()},
            [_text(node, "a hypothesis") for node in parts["given"].values()],
        )
    except FormulaError as error:
        node, place = fields["claim"], ""
        if len(error.part) == 2:
            key, name = error.part
            node, place = parts[key][name], f", {key}" + (f" {name[:40]!r}" * (key != "given"))
        raise LineError(node.line, f"claim {id!r}{place}: {error}") from None
