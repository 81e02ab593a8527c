"""List the displays and results of a paper's LaTeX source."""

import argparse
import json
from pathlib import Path

from mathaudit.commands.papers import add_paper, load_outline, refusing_bad_input, say
from mathaudit.documents.paper.links import split_links
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.record import write_record

_WIDTH = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paper(parser)
    parser.add_argument("--json", action="store_true", help="print the outline as JSON")
    parser.add_argument(
        "--write",
        type=Path,
        metavar="FOLDER",
        help="store the lines in FOLDER/paper.yaml, and the fingerprints of the formulas beside it",
    )


@refusing_bad_input
def run(args: argparse.Namespace) -> int:
    outline = load_outline(args.paper)
    if args.write:
        write_record(args.write, outline)
    if args.json:
        print(json.dumps(_document(outline), indent=1))
        return 0
    if not args.write:
        for display in outline.displays:
            say(f"{display.id:<9} {display.file}:{display.line:<5} {display.latex}"[:_WIDTH])
        for result in outline.results:
            say(f"{result.name:<18} {result.file}:{result.line:<5} {result.title}".rstrip())
    say(f"Displays: {len(outline.displays)}. Results: {len(outline.results)}.")
    return 0


def _document(outline: Outline) -> dict[str, object]:
    displays = [
        {
            **{key: getattr(display, key) for key in ("id", "file", "line", "latex", "labels")},
            "links": [
                {"latex": link.latex, "kind": link.kind, "conditions": link.conditions}
                for link in split_links(display.latex)
            ],
        }
        for display in outline.displays
    ]
    return {
        "format": 1,
        "title": outline.title,
        "sha256": outline.sha256,
        "sections": [{"id": id, "title": title} for id, title in outline.sections.items()],
        "displays": displays,
        "results": list(map(vars, outline.results)),
        "warnings": outline.warnings,
    }
