"""What an audit keeps of the source that it was made from: paper.yaml and the fingerprints."""

import json
import re
import textwrap
from pathlib import Path
from typing import Any

import yaml

from mathaudit.documents.files import write_text
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.revisions import SKETCH_SIZE, Fingerprint, fingerprints
from mathaudit.documents.paper.sources import SourceError

PAPER = "paper.yaml"
FINGERPRINTS = "fingerprints.tsv"

_COLUMNS = "formula\tline\twhole\tlinks\tpieces\tlabels"
_SECTIONS = re.compile(r"^sections:.*\n?(?:[ -].*\n?|\n)*", re.MULTILINE)
_NEEDED = {"title": str, "sha256": str, "sections": list}
_DEFAULTS: dict[str, Any] = {"authors": [], "reference": "", "url": "", "results": [], "limits": []}


def read_paper(folder: Path) -> dict[str, Any]:
    path = folder / PAPER
    try:
        paper = yaml.load(path.read_bytes(), yaml.BaseLoader)
        for key, kind in _NEEDED.items():
            if not (isinstance(paper, dict) and isinstance(paper.get(key), kind)):
                raise SourceError(f"{path}: {key!r} is missing, or is not a {kind.__name__}")
        for section in paper["sections"]:
            section["displays"] = [int(line) for line in section.get("displays", ())]
            section["id"], section["title"] = str(section["id"]), str(section.get("title", ""))
    except OSError as error:
        advice = "`mathaudit init PAPER FOLDER` starts an audit"
        raise SourceError(f"{path}: cannot be read: {error.strerror}; {advice}") from None
    except SourceError:
        raise
    except (yaml.YAMLError, ValueError, TypeError, AttributeError, KeyError) as error:
        cause = " ".join(str(error).split())
        raise SourceError(
            f"{path}: not an outline as `mathaudit init` writes it: {cause}"
        ) from None
    return _DEFAULTS | paper


def read_fingerprints(folder: Path) -> list[Fingerprint]:
    path = folder / FINGERPRINTS
    try:
        rows = [row.split("\t") for row in path.read_text("utf-8").splitlines()[1:] if row]
        return [
            Fingerprint(id, int(line), whole, _words(links), _words(pieces), _words(labels), True)
            for id, line, whole, links, pieces, labels in rows
        ]
    except OSError, ValueError:
        advice = f"write it again with `mathaudit outline PAPER --write {folder}`"
        raise SourceError(f"{path}: missing or damaged; {advice}") from None


def _words(cell: str) -> tuple[str, ...]:
    return tuple(cell.strip("-").split())


def write_record(folder: Path, outline: Outline, head: str = "") -> None:
    """Of an existing paper.yaml only the digest and sections change; `head` starts a new one."""
    path, titles = folder / PAPER, dict[str, str]()
    if path.exists():
        paper, head = read_paper(folder), path.read_text("utf-8-sig")
        # A section without displays or a number is the audit's own.
        titles = {
            section["id"]: section["title"]
            for section in paper["sections"]
            if section["id"].islower() or paper["sha256"] == outline.sha256
        }
    else:
        head = f"title: {quoted(outline.title)}\nsha256: \n{head}"
    head = re.sub(r"(?m)^sha256: *[^\s#]*", f"sha256: {outline.sha256}", _SECTIONS.sub("", head))
    write_text(path, f"{head.rstrip()}\n\n{_sections(outline, titles)}")
    rows = [_COLUMNS]
    for formula in fingerprints(outline):
        cells = (formula.links, formula.pieces[:SKETCH_SIZE], formula.labels)
        lists = "\t".join(" ".join(cell) or "-" for cell in cells)
        rows.append(f"{formula.id}\t{formula.line}\t{formula.whole}\t{lists}")
    write_text(folder / FINGERPRINTS, "\n".join(rows) + "\n")


def _sections(outline: Outline, titles: dict[str, str]) -> str:
    lines: dict[str, list[int]] = {id: [] for id in outline.sections | titles}
    for display in outline.displays:
        lines[display.id.partition("#")[0]].append(display.line)
    parts = ["sections:" if lines else "sections: []"]
    for id, numbers in lines.items():
        title = titles[id] if id in titles else outline.sections[id]
        parts += [f"  - id: {quoted(id)}", f"    title: {quoted(title)}"]
        if numbers:
            parts += textwrap.wrap(f"    displays: {numbers}", 100, subsequent_indent=" " * 6)
    return "\n".join(parts) + "\n"


def quoted(text: str) -> str:
    """As one line of YAML. In single quotes a backslash stands for itself."""
    text = "".join(c if c.isprintable() else " " for c in text)
    return (
        "'" + text.replace("'", "''") + "'"
        if "\\" in text
        else json.dumps(text, ensure_ascii=False)
    )
