"""Reading a reviewer's claims file, which is untrusted text. docs/claims.md gives the format."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from mathaudit.documents import yamltext
from mathaudit.documents.empty_ranges import refuse_empty_ranges
from mathaudit.documents.sheet import Claim
from mathaudit.documents.yamltext import SINGLE_QUOTES, LineError, Node
from mathaudit.formula.reading import Context, declared_names, parse_statement
from mathaudit.formula.relevance import connected_part
from mathaudit.formula.scope import suggestion
from mathaudit.formula.statement import Statement
from mathaudit.formula.tokens import FormulaError

__all__ = ["ClaimsFileError", "read_claims"]

MAX_CLAIMS = 1000
# Reading has no time limit, and a few short definitions can write out to a great many parts.
MAX_PARTS = 1_000_000
MAX_ID_LENGTH = 200
MAX_ENTRIES = {"for": 20, "let": 100, "given": 20, "notation": 100}
MAX_SHARED_ENTRIES = 300

_FILE_KEYS = ("claims", "format", *MAX_ENTRIES)
_CLAIM_KEYS = ("id", "claim", *MAX_ENTRIES, "note")
_NOTHING = ("", "~", "null")
_EXAMPLES = {
    "for": '{x: "[0, 1]"}',
    "let": '{L: "coth(t) - 1/t"}',
    "notation": r"{g: '\nabla f(#1)'}",
}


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


def read_claim(node: Node, shared: Mapping[str, Node], more_keys: Sequence[str] = ()) -> Claim:
    """One claim, under what is `shared` at the top of its file. The caller reads `more_keys`."""
    fields = _fields(node, (*_CLAIM_KEYS, *more_keys), required=["id", "claim"])
    id = _id(fields["id"])
    note = _text(fields["note"], "note") if "note" in fields else ""
    return Claim(id, _statement(id, fields, shared), origin="reviewer", note=note)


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
    listed = _fields(root, _FILE_KEYS, required=["claims"])["claims"]
    if not isinstance(listed.value, list) or not listed.value:
        raise LineError(listed.line, "'claims' must list at least one claim, each as '- id: ...'")
    if len(listed.value) > MAX_CLAIMS:
        raise LineError(listed.value[MAX_CLAIMS].line, f"a file holds {MAX_CLAIMS} claims at most")
    claims, lines, parts = [], dict[str, int](), 0
    for node in listed.value:
        claim = read_claim(node, root.value)
        assert isinstance(node.value, dict) and claim.statement
        id, line, statement = claim.id, node.value["id"].line, claim.statement
        if id in lines:
            raise LineError(line, f"duplicate id {id!r}: it is already used on line {lines[id]}")
        lines[id] = line
        bodies = (body for _, body in statement.definitions)
        parts += sum(formula.size for formula in (*statement.formulas(), *bodies))
        if parts > MAX_PARTS:
            raise LineError(line, f"the claims have more than {MAX_PARTS:,} parts when written out")
        claims.append(claim)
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


def _formula(node: Node, what: str) -> str:
    if node.swallowed:
        raise LineError(node.line, f"YAML reads {node.swallowed} as an escape; {SINGLE_QUOTES}")
    return _text(node, what)


def _range(node: Node, what: str) -> str:
    """YAML takes an unquoted [0, 1] for a list; it is the closed range that it looks like."""
    if isinstance(node.value, list):
        return f"[{', '.join(_formula(item, what) for item in node.value)}]"
    return _formula(node, what)


def _entries(fields: Mapping[str, Node], key: str, most: int) -> dict[str, Node]:
    """What stands under `for`, `let`, `given` or `notation`."""
    node = fields.get(key)
    if node is None or node.value in _NOTHING or not node.value:
        return {}
    if key == "given":
        items = node.value if isinstance(node.value, list) else [node]
        entries = {str(k): item for k, item in enumerate(items)}
    elif isinstance(node.value, dict):
        entries = node.value
    else:
        raise LineError(node.line, f"{key!r} maps names to texts, as in {key}: {_EXAMPLES[key]}")
    if len(entries) > most:
        raise LineError(node.line, f"{key!r} has {most} entries at most")
    return entries


def _declared(entries: Mapping[str, Node]) -> dict[str, tuple[str, ...]]:
    names = {}
    for key, node in entries.items():
        try:
            names[key] = declared_names(key)
        except FormulaError as error:
            raise LineError(node.line, str(error)) from None
    return names


def _statement(id: str, fields: Mapping[str, Node], top: Mapping[str, Node]) -> Statement:
    """A claim's own names hide the shared ones, and it keeps of those what bears on it."""
    own = {key: _entries(fields, key, most) for key, most in MAX_ENTRIES.items()}
    shared = {key: _entries(top, key, MAX_SHARED_ENTRIES) for key in MAX_ENTRIES}
    own_names = set[str]().union(*_declared(own["for"] | own["let"]).values())
    parts = {"notation": shared["notation"] | own["notation"]}
    for key in ("for", "let"):
        visible = (k for k, names in _declared(shared[key]).items() if own_names.isdisjoint(names))
        parts[key] = {k: shared[key][k] for k in visible} | own[key]
    hypotheses = [*shared["given"].values(), *own["given"].values()]
    parts["given"] = {str(k): node for k, node in enumerate(hypotheses)}
    given = [_formula(node, "a hypothesis") for node in hypotheses]
    try:
        context = Context(
            {name: _range(node, "a range") for name, node in parts["for"].items()},
            {name: _formula(node, "a definition") for name, node in parts["let"].items()},
            notation={name: _formula(node, "LaTeX") for name, node in parts["notation"].items()},
        )
        statement = context.statement(_formula(fields["claim"], "the claim"), given, keep=True)
        optional = [r for text in given[: len(shared["given"])] for r in context.hypothesis(text)]
        statement = connected_part(statement, own_names, optional)
        refuse_empty_ranges(statement)
    except FormulaError as error:
        node, place = fields["claim"], ""
        if len(error.part) == 2:
            key, name = error.part
            keys = (
                k for k in parts[key] if k == name or (key == "for" and name in declared_names(k))
            )
            node = parts[key].get(next(keys, ""), node)
            place = f", {key}" + (f" {name[:40]!r}" * (key != "given"))
        raise LineError(node.line, f"claim {id!r}{place}: {error}") from None
    return statement
