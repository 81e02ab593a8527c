"""Writing a draft into a claims file, line by line, so that a reviewer's edits stay as typed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from mathaudit.documents import yamltext
from mathaudit.documents.draft.drafting import Draft, Drafter, Entry, entries_in
from mathaudit.documents.draft.folder import (
    CLAIMS,
    OUTLINE,
    claims_bytes,
    entries_of,
    read_audit,
    store_outline,
    stored_outline,
)
from mathaudit.documents.draft.shared import UNDECLARED
from mathaudit.documents.files import write_text
from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import split_links
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.record import quoted
from mathaudit.documents.paper.revisions import compare, fingerprints, formulas
from mathaudit.documents.paper.sources import SourceError
from mathaudit.documents.yamltext import LineError, Node

MAX_LINKS = 2000

_SKELETON = """\
# A draft audit. `mathaudit report` checks each claim that it can read, and lists the others.
# Declarations are guesses. Correct them, add the paper's hypotheses under `given`, and then set
# `confirmed: true` on a claim: until then no counterexample counts against it.
format: 1
title: {title}

# How a name is printed; #1 and #2 stand for its indices and arguments.
notation:

# Replace a `{todo}` with a range, and the links that wait for it are read.
for:

let:

given:

claims:
"""


def write_draft(folder: Path, outline: Outline) -> Draft:
    """Start the folder, or add to it what the source has gained since."""
    path, entries = folder / CLAIMS, list(entries_in(outline))
    lines = _SKELETON.format(title=quoted(outline.title), todo=UNDECLARED).splitlines()
    if path.exists():
        lines, entries = _brought_forward(folder, outline, entries)
    root = _parsed(lines)
    assert isinstance(root.value, dict)
    entries = _with_new_ids(entries, {str(fields["id"].value) for fields in entries_of(root)})
    draft = Drafter(outline, entries[:MAX_LINKS], root.value).draft() if entries else Draft()
    draft.counts["beyond the limit"] = len(entries[MAX_LINKS:])
    try:
        lines = _extended(lines, root.value, draft.blocks)
        entries_of(written := _parsed(lines))
    except LineError as error:
        advice = "it is left as it was; give `init` a new folder, or one chapter"
        raise SourceError(f"{path}: cannot take the draft ({error}); {advice}") from None
    if not path.exists() or written != yamltext.parse(claims_bytes(folder)):
        write_text(path, "\n".join(lines) + "\n")
    store_outline(folder, outline)
    return draft


def _parsed(lines: Sequence[str]) -> Node:
    return yamltext.parse("\n".join(lines).encode())


def _with_new_ids(entries: Sequence[Entry], taken: set[str]) -> list[Entry]:
    renamed = []
    for entry in entries:
        id = entry.id
        while id in taken:
            id += "b"
        renamed.append(replace(entry, id=id))
    return renamed


def _extended(
    lines: Sequence[str], top: Mapping[str, Node], blocks: Mapping[str, Sequence[str]]
) -> list[str]:
    """With each block after the last line of its key, and indented as that key's lines are."""
    lines, end = list(lines), len(lines)
    for key, node in sorted(top.items(), key=lambda item: -item[1].line):
        while end > node.line and re.match(r"#|\s*$", lines[end - 1]):
            end -= 1
        own = (line for line in lines[node.line : end] if not re.match(r"\s*(#|$)", line))
        first = next(own, "  ")
        indent = first[: len(first) - len(first.lstrip())]
        lines[end:end] = (indent + line for line in blocks.get(key, ()))
        end = node.line - 1
    for key, block in blocks.items():
        if block and key not in top:
            lines += [f"{key}:", *(f"  {line}" for line in block)]
    return lines


def _brought_forward(
    folder: Path, new: Outline, entries: Sequence[Entry]
) -> tuple[list[str], list[Entry]]:
    """The file with its claims at their places in `new`, and the links that are new there.

    A link that was drafted once is never drafted again, for its claim may have been deleted.
    """
    old = stored_outline(folder) if (folder / OUTLINE).exists() else new
    read_audit(folder, old)
    data = claims_bytes(folder)
    lines = re.split(r"\r\n?|\n", yamltext.decode(data).rstrip("\r\n"))
    before, after = fingerprints(old), fingerprints(new)
    kept = compare(before, after, displays=True).kept | compare(before, after, displays=False).kept
    was, now = ({formula.id: formula for formula in formulas(paper)} for paper in (old, new))
    moved = {id: now[kept[id]] for id in kept}
    for fields in reversed(entries_of(yamltext.parse(data))):
        at, line = (str(fields[key].value) if key in fields else "" for key in ("at", "line"))
        places = [at] if "#" in at else [id for id in was if str(was[id].line) == line]
        there = [moved[id] for id in places if id in moved]
        changes = {"line": str(there[0].line)} if there and line and "#" not in at else {}
        if at and "#" in at:
            changes["at"] = there[0].id if there else ""
        elif at and at not in new.sections:
            changes["at"] = ""
        is_same = [essence(f.latex) for f in there] == [essence(was[id].latex) for id in places]
        links = [essence(link.latex) for formula in there for link in split_links(formula.latex)]
        is_printed = is_same or essence(str(fields["claim"].value)) in links
        if "skip" not in fields and (changes.get("at") == "" or not is_printed):
            changes["skip"] = "the source has changed here since this was written"
        _edit(lines, fields, changes, folder)
    drafted = {
        (kept.get(entry.display.id), tuple(essence(entry.link.latex))) for entry in entries_in(old)
    }
    return lines, [
        e for e in entries if (e.display.id, tuple(essence(e.link.latex))) not in drafted
    ]


def _edit(
    lines: list[str], fields: Mapping[str, Node], changes: Mapping[str, str], folder: Path
) -> None:
    for key, value in changes.items():
        if key in fields and fields[key].value == value:
            continue
        anchor = key if key in fields else "at"
        row = fields[anchor].line - 1
        found = re.fullmatch(
            rf"""(\s*(?:- +)?){anchor}: *(?:"[^"]*"|'[^']*'|\S*)(\s+#.*|\s*)""", lines[row]
        )
        if not found:
            cause = f"this claim has moved, and `init` needs its {anchor!r} on a line of its own"
            raise SourceError(f"{folder / CLAIMS}:{row + 1}: {cause}")
        if key in fields:
            lines[row] = f"{found[1]}{key}: {value if key == 'line' else quoted(value)}{found[2]}"
        else:
            lines.insert(row + 1, f"{' ' * len(found[1])}{key}: {quoted(value)}")
