"""Say which displays differ between two versions of a paper. Layout and position do not count."""

import argparse
import json

from mathaudit.commands.papers import add_paper, load_outline, refusing_bad_input, say
from mathaudit.documents.paper.revisions import compare, fingerprints


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paper(parser, "old")
    add_paper(parser, "new")
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


@refusing_bad_input
def run(args: argparse.Namespace) -> int:
    old, new = load_outline(args.old), load_outline(args.new)
    revision = compare(fingerprints(old), fingerprints(new), displays=True)
    lists = {key: getattr(revision, key) for key in ("changed", "removed", "added")}
    if args.json:
        print(json.dumps(lists, indent=1))
        return 0
    before, after = ({display.id: display for display in paper.displays} for paper in (old, new))
    for what, ids in lists.items():
        for id in ids:
            say(f"{what:<8} {id}")
            was = None if what == "added" else before[id]
            now = after.get(id if what == "added" else revision.kept.get(id, ""))
            for sign, display in (("-", was), ("+", now)):
                if display:
                    say(f"  {sign} {display.file}:{display.line}  {display.latex}")
    say(", ".join(f"{len(ids)} {what}" for what, ids in lists.items()))
    return 0
