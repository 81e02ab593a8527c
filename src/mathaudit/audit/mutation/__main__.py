"""Mutate the claims and the arguments of one claim file that held, and write their fates."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

from mathaudit.audit.mutation.arguments import in_plain_parts, mutate_arguments
from mathaudit.audit.mutation.fates import mutate
from mathaudit.audit.options import add_settings, read_settings
from mathaudit.audit.records import Record
from mathaudit.documents.files import write_json
from mathaudit.documents.loading import load_sheet
from mathaudit.documents.sheet import Sheet
from mathaudit.kernel.verdicts import Verdict


def _held(record: Record) -> bool:
    return (
        record["verdict"] in (Verdict.PROVED, Verdict.SUPPORTED)
        or record.get("evidence", {}).get("held")
        or (record.get("link") or {}).get("status") == "holds"
    )


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m mathaudit.audit.mutation", description=__doc__)
    parser.add_argument("file", type=Path, help="a claim file")
    parser.add_argument("--verdicts", type=Path, required=True, help="that file's verdicts")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument(
        "--arguments",
        choices=("results", "all"),
        default="results",
        help="alter the results' hypotheses and uses, or every citation too",
    )
    add_settings(parser)
    args = parser.parse_args(argv)
    try:
        records = json.loads(args.verdicts.read_text(encoding="utf-8"))["claims"]
    except (OSError, ValueError, KeyError, TypeError) as error:
        parser.error(f"{args.verdicts} holds no verdicts: {error}")
    held = {record["id"] for record in records if _held(record)}
    # A file that failed to load has only an error on record, and would fail again.
    sheet = load_sheet(args.file) if held else Sheet("")
    claims, settings = [claim for claim in sheet.claims if claim.id in held], read_settings(args)
    linked = {r["id"] for r in records if (r.get("link") or {}).get("status") == "holds"}
    alone = [part for claim in claims if claim.id not in linked for part in in_plain_parts(claim)]
    result = mutate(alone, settings, args.timeout)
    argued = [claim for claim in claims if claim.id in linked]
    only = None if args.arguments == "all" else sheet.result_names
    result["mutants"] += mutate_arguments(argued, sheet.library, settings, args.timeout, only)
    write_json(args.out, result)
    for mutant in result["mutants"]:
        print(f"{mutant['fate']:<10} {mutant['claim']}: {mutant['change']}")


if __name__ == "__main__":
    main()
