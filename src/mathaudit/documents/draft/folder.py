"""Reading an audit's folder: a claims file whose claims have places, and the paper's outline."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, TypedDict

from mathaudit.documents import yamltext
from mathaudit.documents.claim import Claim, Erratum
from mathaudit.documents.claimsfile import read_claim
from mathaudit.documents.draft.shared import Shared
from mathaudit.documents.fields import CLAIM_KEYS, MAX_ENTRIES, read_fields, read_id, read_text
from mathaudit.documents.files import write_json
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.sources import SourceError
from mathaudit.documents.paper.structure import Formula, Result
from mathaudit.documents.written_proofs import Arguments
from mathaudit.documents.yamltext import LineError, Node
from mathaudit.formula.scope import suggestion
from mathaudit.formula.statement import Statement
from mathaudit.formula.tree import symbols

CLAIMS, OUTLINE = "claims.yaml", "outline.json"

_FILE_KEYS = ("format", "title", *MAX_ENTRIES, "claims")
_OWN_KEYS = ("at", "line", "title", "confirmed", "todo", "skip", "erratum", "repair")
_NEED_CONFIRMING = ("proof", "uses", "erratum", "repair")


class Place(TypedDict):
    section: str
    displays: tuple[str, ...]
    line: int | None


@dataclass(frozen=True)
class Left:
    """An entry that is not checked: it is `skipped`, or else it cannot be read yet."""

    id: str
    latex: str
    why: str
    skipped: bool
    section: str
    displays: tuple[str, ...]
    line: int | None


@dataclass
class AuditFile:
    """`drafts` are the ids of claims that nobody has confirmed; `left` is what is not checked."""

    title: str = ""
    claims: list[Claim] = field(default_factory=list)
    drafts: set[str] = field(default_factory=set)
    left: list[Left] = field(default_factory=list)


def store_outline(folder: Path, outline: Outline) -> None:
    write_json(folder / OUTLINE, {"format": 1, **asdict(outline)})


def stored_outline(folder: Path) -> Outline:
    path = folder / OUTLINE
    try:
        stored = json.loads(path.read_bytes())
        del stored["format"]
        for key in ("displays", "inline"):
            stored[key] = [Formula(**item) for item in stored[key]]
        return Outline(**stored | {"results": [Result(**item) for item in stored["results"]]})
    except OSError, ValueError, TypeError, KeyError:
        advice = f"`mathaudit init PAPER {folder}` writes it"
        raise SourceError(f"{path}: missing or damaged; {advice}") from None


def claims_bytes(folder: Path) -> bytes:
    with (folder / CLAIMS).open("rb") as stream:
        return stream.read(yamltext.MAX_BYTES + 1)


def read_audit(folder: Path, outline: Outline) -> AuditFile:
    try:
        return _audit(yamltext.parse(claims_bytes(folder)), outline)
    except LineError as error:
        raise SourceError(f"{folder / CLAIMS}:{error.line}: {error}") from None


def entries_of(root: Node) -> list[dict[str, Node]]:
    listed = read_fields(root, _FILE_KEYS, required=["claims"])["claims"]
    if listed.value and not isinstance(listed.value, list):
        raise LineError(listed.line, "'claims' must list claims, each as '- id: ...'")
    nodes = listed.value if isinstance(listed.value, list) else []
    return [read_fields(node, (*CLAIM_KEYS, *_OWN_KEYS), ["id", "claim"]) for node in nodes]


def read_alone(fields: Mapping[str, Node], shared: Shared) -> Claim:
    mentioning = (node for key, node in fields.items() if key in ("claim", *MAX_ENTRIES))
    return read_claim(_node(fields), shared.needed_by(mentioning))


def fault_in(shared: Shared) -> LineError | None:
    try:
        read_claim(_node(trivial()), shared.whole())
    except LineError as error:
        return LineError(error.line, str(error).removeprefix("claim 'any', "))
    return None


def read_draft(fields: Mapping[str, Node], shared: Shared) -> Claim | str:
    """The claim, or what keeps it from being read."""
    try:
        claim = read_alone(fields, shared)
    except LineError as error:
        return str(error).partition(": ")[2] or str(error)
    if claim.statement and _lacks_chance(claim.statement):
        return "nothing under its E or P is declared random"
    return claim


def trivial(formula: str = "0 == 0") -> dict[str, Node]:
    return {"id": Node("any", 1, 0), "claim": Node(formula, 1, 0)}


def _lacks_chance(statement: Statement) -> bool:
    """Such a mean is its own argument, which would prove what the paper does not say."""
    random = {quantity.name for quantity in statement.quantities if quantity.random}
    means = (n for f in statement.expanded().formulas() for n in f.walk() if n.op == "E")
    return any(random.isdisjoint(symbols(mean)) for mean in means)


def _node(fields: Mapping[str, Node]) -> Node:
    plain = {key: node for key, node in fields.items() if key not in _OWN_KEYS}
    return Node(plain, fields["id"].line, 0)


def _audit(root: Node, outline: Outline) -> AuditFile:
    entries = entries_of(root)
    assert isinstance(root.value, dict)
    shared = Shared(root.value)
    # A fault in what all claims share is the file's, and not something to do in each claim.
    if fault := fault_in(shared):
        raise fault
    repairs = [_repair(fields) for fields in entries if "repair" in fields]
    argued = (_node(fields) for fields in entries if fields.keys() & {"proof", "uses"})
    arguments = Arguments(list(map(_node, entries + repairs)), shared.needed_by(argued))
    audit, placed = AuditFile(_text(root.value, "title")), dict[str, dict[str, Any]]()
    for fields in entries:
        id, place = read_id(fields["id"]), _place(fields, outline)
        is_confirmed, why = _is_confirmed(fields), _text(fields, "skip")
        if "skip" in fields:
            claim: Claim | str = why or "skipped"
        else:
            claim = read_alone(fields, shared) if is_confirmed else read_draft(fields, shared)
        if isinstance(claim, str):
            audit.left.append(Left(id, _text(fields, "claim"), claim, "skip" in fields, **place))
            continue
        arguments.add(_node(fields), claim)
        audit.drafts |= set() if is_confirmed else {id}
        title = _text(fields, "title") or _usual_title(id, place)
        placed[id] = {**place, "origin": "paper", "title": title, "erratum": _erratum(fields)}
        if "repair" in fields:
            repair = read_alone(_repair(fields), shared)
            arguments.add(_node(_repair(fields)), repair)
            placed[repair.id] = {**place, "origin": "repair", "title": "The step as repaired"}
    claims = {claim.id: claim for claim in arguments.claims()}
    audit.claims = [_placed(claim, claims, placed) for claim in claims.values()]
    return audit


def _placed(
    claim: Claim, claims: Mapping[str, Claim], placed: Mapping[str, Mapping[str, Any]]
) -> Claim:
    """The steps of a reviewer's proof are the audit's own, and go with what they prove."""
    root = claim
    while root.of:
        root = claims[root.of]
    step = {"origin": "audit", "section": placed[root.id]["section"], "title": claim.id}
    return replace(claim, **(placed[claim.id] if root is claim else step))


def _usual_title(id: str, place: Place) -> str:
    link = re.fullmatch(r".*#[0-9]+-([0-9]+)b*", id)
    return f"Link {link[1]} of display {place['displays'][0]}" if link and place["displays"] else id


def _text(fields: Mapping[str, Node], key: str) -> str:
    return read_text(fields[key], repr(key)) if key in fields else ""


def _is_confirmed(fields: Mapping[str, Node]) -> bool:
    word = _text(fields, "confirmed").lower()
    if word not in ("true", "yes", "false", "no", ""):
        raise LineError(fields["confirmed"].line, "'confirmed' is true or false")
    is_confirmed = word in ("true", "yes")
    for key in _NEED_CONFIRMING if not (is_confirmed or "skip" in fields) else ():
        if key in fields:
            raise LineError(fields[key].line, f"a claim with {key!r} needs 'confirmed: true'")
    return is_confirmed


def _place(fields: Mapping[str, Node], outline: Outline) -> Place:
    at, line = _text(fields, "at"), _text(fields, "line")
    if line and not (line.isascii() and line.isdigit() and len(line) < 9):
        raise LineError(fields["line"].line, "'line' is a line of the source, such as 120")
    ids = [display.id for display in outline.displays]
    if at and at not in ids and at not in outline.sections:
        cause = f"the paper has no display or section {at[:40]!r}{suggestion(at[:40], ids)}"
        raise LineError(fields["at"].line, cause)
    if not (at or "skip" in fields):
        cause = "say where it is printed: 'at' a display, or 'at' a section with a 'line'"
        raise LineError(fields["id"].line, cause)
    displays = (at,) if "#" in at else ()
    return {"section": at.partition("#")[0], "displays": displays, "line": int(line or 0) or None}


def _repair(fields: Mapping[str, Node]) -> dict[str, Node]:
    """The repaired formula has the hypotheses of the printed one."""
    kept = {key: node for key, node in fields.items() if key in MAX_ENTRIES}
    id = replace(fields["id"], value=f"{read_id(fields['id'])}-repair")
    return kept | {"id": id, "claim": fields["repair"]}


def _erratum(fields: Mapping[str, Node]) -> Erratum | None:
    if "repair" in fields:
        return Erratum("misprint", read_id(_repair(fields)["id"]), _text(fields, "erratum"))
    if "erratum" in fields:
        cause = "an 'erratum' explains a 'repair'; without one, write a 'note'"
        raise LineError(fields["erratum"].line, cause)
    return None
