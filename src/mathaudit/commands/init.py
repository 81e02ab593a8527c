"""Draft an audit of a paper in a folder. Run again, it keeps your edits and adds what is new."""

import argparse
from pathlib import Path

from mathaudit.commands.papers import add_paper, load_outline, refusing_bad_input, say
from mathaudit.documents.draft.editing import write_draft
from mathaudit.documents.draft.folder import CLAIMS

_MOST_SYMBOLS_SHOWN = 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paper(parser)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="where the audit is kept")


@refusing_bad_input
def run(args: argparse.Namespace) -> int:
    draft = write_draft(args.folder, load_outline(args.paper))
    counts = ", ".join(f"{n} {what}" for what, n in sorted(draft.counts.items()) if n)
    say(f"New links in {args.folder / CLAIMS}: {counts or 'none'}.")
    if draft.wanted:
        say("Symbols to declare there:")
        for line in draft.wanted[:_MOST_SYMBOLS_SHOWN]:
            say(f"  {line}")
    say(f"Next: mathaudit report {args.folder}")
    return 0
