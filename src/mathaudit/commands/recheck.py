"""Check again one claim, result, section or file of a folder of claim files."""

import argparse
import json
import re
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from mathaudit.audit.options import add_settings, read_settings
from mathaudit.audit.records import FORMAT, Record
from mathaudit.documents.loading import load_sheet, sheet_files
from mathaudit.documents.sheet import Claim
from mathaudit.formula.scope import suggestion
from mathaudit.report.chain_text import describe_record
from mathaudit.report.terminal import tally
lazy from mathaudit.audit.chains import checked, grounds, settled
lazy from mathaudit.formula.text import relation_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "what", metavar="ID", help="a claim's id, a result, a display (E.2#9), a section or a file"
    )
    parser.add_argument(
        "--links",
        action="store_true",
        help="only try to prove the links of these claims, and show what is wanting",
    )
    parser.add_argument(
        "--sheets", type=Path, default=Path("verify"), metavar="FOLDER", help="the claim files"
    )
    parser.add_argument("--json", action="store_true", help="print the verdicts as JSON")
    add_settings(parser)


def run(args: argparse.Namespace) -> int:

    try:
        claims, library = select(args.sheets, args.what)
    except LookupError as error:
        print(error, file=sys.stderr)
        return 2
    settings = replace(read_settings(args), thorough=not args.links)
    path = grounds(claims, library, cited=not args.links)
    found = list(checked(path, settings, args.timeout, library=library))
    if not args.links:
        by_id = {record["id"]: record for record in settled(found)}
        found = [by_id[claim.id] for claim in claims]
    verdicts = [record["verdict"] for record in found]
    if args.json:
        print(json.dumps({"format": FORMAT, "claims": found}, indent=1))
    elif args.links:
        print(*(describe_record(r, details=not _is_sound(r)) for r in found), sep="\n")
    else:
        for claim, record in zip(claims, found, strict=True):
            heading, *evidence = describe_record(record).splitlines()
            links = claim.statement.links if claim.statement else ()
            formulas = [f"{'':11}claim: {relation_text(link)}" for link in links]
            print(heading, *formulas, *evidence, sep="\n", flush=True)
        print(tally(verdicts))
    is_broken = any(record.get("chain") == "broken" for record in found)
    return 1 if "refuted" in verdicts or is_broken else 3 if "error" in verdicts else 0


def _is_sound(record: Record) -> bool:
    if record["link"]:
        return record["link"]["status"] == "holds" and record["verdict"] != "refuted"
    return record["verdict"] == "proved" or bool(record["evidence"].get("held"))


def select(folder: Path, what: str) -> tuple[list[Claim], Mapping[str, Claim]]:
    """The claims that `what` names, and all that they may cite."""
    files = sheet_files(folder)
    if not files:
        raise LookupError(f"{folder}: no claim files are there")
    # Loading only the files that spell the id spares the imports of all the others.
    for path in files:
        if Path(what).stem == path.stem:
            sheet = load_sheet(path)
            return sheet.claims, sheet.library
    for path in files:
        if f'"{what}"' in path.read_text(encoding="utf-8") and not re.match(r"\w\b", what):
            sheet = load_sheet(path)
            if what in sheet.library:
                return [sheet.library[what]], sheet.library
    library = {claim.id: claim for path in files for claim in load_sheet(path).claims}
    chosen = [
        claim
        for claim in library.values()
        if what in (claim.id, claim.section, claim.section.partition(".")[0], *claim.displays)
    ]
    if not chosen:
        known = {name for claim in library.values() for name in (claim.id, claim.section)}
        raise LookupError(
            f"no claim has the id, display or section {what!r}{suggestion(what, known)}"
        )
    return chosen, library
