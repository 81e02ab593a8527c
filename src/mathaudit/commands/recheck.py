"""Check again one claim, or one section, of a folder of claim files."""

import argparse
import json
import sys
from pathlib import Path

from mathaudit.audit.options import add_settings, read_settings
from mathaudit.audit.records import FORMAT, claim_record
from mathaudit.documents.loading import load_sheet, sheet_files
from mathaudit.documents.sheet import Claim
from mathaudit.formula.scope import suggestion
from mathaudit.report.terminal import describe, tally


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("what", metavar="ID", help="a claim's id, a display (E.2#9) or a section")
    parser.add_argument(
        "--sheets", type=Path, default=Path("verify"), metavar="FOLDER", help="the claim files"
    )
    parser.add_argument("--json", action="store_true", help="print the verdicts as JSON")
    add_settings(parser)


def run(args: argparse.Namespace) -> int:
    from mathaudit.audit.runner import run_claims
    from mathaudit.formula.text import relation_text

    try:
        claims = select(args.sheets, args.what)
    except LookupError as error:
        print(error, file=sys.stderr)
        return 2
    records = []
    outcomes = run_claims(claims, read_settings(args), args.timeout)
    for claim, outcome in zip(claims, outcomes, strict=True):
        records.append(claim_record(claim, outcome))
        if not args.json:
            heading, *evidence = describe(claim.id, outcome).splitlines()
            links = claim.statement.links if claim.statement else ()
            formulas = [f"{'':11}claim: {relation_text(link)}" for link in links]
            print(heading, *formulas, *evidence, sep="\n", flush=True)
    verdicts = [record["verdict"] for record in records]
    print(
        json.dumps({"format": FORMAT, "claims": records}, indent=1)
        if args.json
        else tally(verdicts)
    )
    return 1 if "refuted" in verdicts else 3 if "error" in verdicts else 0


def select(folder: Path, what: str) -> list[Claim]:
    files = sheet_files(folder)
    if not files:
        raise LookupError(f"{folder}: no claim files are there")
    # Loading only the files that spell the id spares the imports of all the others.
    for path in files:
        if f'"{what}"' in path.read_text(encoding="utf-8") and what[:1].islower():
            for claim in load_sheet(path).claims:
                if claim.id == what:
                    return [claim]
    claims = [claim for path in files for claim in load_sheet(path).claims]
    chosen = [
        claim
        for claim in claims
        if what in (claim.id, claim.section, claim.section.partition(".")[0], *claim.displays)
    ]
    if not chosen:
        known = {name for claim in claims for name in (claim.id, claim.section)}
        raise LookupError(
            f"no claim has the id, display or section {what!r}{suggestion(what, known)}"
        )
    return chosen
