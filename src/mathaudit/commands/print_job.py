"""Hold sheets against the paper's source, and list the claims that do not match their print."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from mathaudit.audit.chains import checked
from mathaudit.audit.options import add_settings, read_settings
from mathaudit.audit.printed.holding import Versions, hold
from mathaudit.audit.records import Record
from mathaudit.commands.papers import load_outline, refusing_bad_input, say
from mathaudit.documents.claim import Claim
from mathaudit.documents.files import write_json
from mathaudit.documents.loading import load_sheet
from mathaudit.documents.paper.record import read_fingerprints
from mathaudit.formula.latex import statement_latex


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("mathaudit report --step print", description=__doc__)
    parser.add_argument("sheets", type=Path, nargs="+", help="files of one folder")
    parser.add_argument("--paper", type=Path, required=True, help="the source, or a revision")
    parser.add_argument("--out", type=Path, help="where to store the answer for --step verdicts")
    add_settings(parser)
    return _run(parser.parse_args(argv))


@refusing_bad_input
def _run(args: argparse.Namespace) -> int:
    versions = Versions(read_fingerprints(args.sheets[0].parent), load_outline(args.paper))
    claims, library = list[Claim](), dict[str, Claim]()
    for path in args.sheets:
        try:
            sheet = load_sheet(path)
        except Exception as error:  # the sheet's own job reports it as a fault
            say(f"{path} could not be loaded. {type(error).__name__}: {error}", sys.stderr)
        else:
            claims += sheet.claims
            library |= sheet.library

    def recheck(revised: Sequence[Claim]) -> Iterator[Record]:
        return checked(revised, read_settings(args), args.timeout, "keep", library=library)

    held = hold(claims, versions, recheck)
    if args.out:
        write_json(args.out, held)
    for claim in claims:
        if (found := held["printed"].get(claim.id)) and found["state"] != "matches":
            noted = "" if claim.note else "; it has no note"
            say(
                f"{found['state']}: {claim.id} ({', '.join(claim.displays)}{noted}). {found['why']}"
            )
            for latex in found["latex"]:
                say(f"  printed: {latex}")
            if claim.statement:
                say(f"  checked: {statement_latex(claim.statement)}")
    states = Counter(found["state"] for found in held["printed"].values())
    say(", ".join(f"{states[state]} {state}" for state in ("matches", "differs", "not read")))
    return 0
