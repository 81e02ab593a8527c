"""Mutate the proved and supported claims of one claim file, and write their fates as JSON."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

from mathaudit.audit.mutation.fates import mutate
from mathaudit.audit.options import add_settings, read_settings
from mathaudit.documents.files import write_json
from mathaudit.documents.loading import load_sheet
from mathaudit.kernel.verdicts import Verdict


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m mathaudit.audit.mutation", description=__doc__)
    parser.add_argument("file", type=Path, help="a claim file")
    parser.add_argument("--verdicts", type=Path, required=True, help="that file's verdicts")
    parser.add_argument("--out", type=Path, required=True)
    add_settings(parser)
    args = parser.parse_args(argv)
    try:
        records = json.loads(args.verdicts.read_text(encoding="utf-8"))["claims"]
    except (OSError, ValueError, KeyError, TypeError) as error:
        parser.error(f"{args.verdicts} holds no verdicts: {error}")
    held = {r["id"] for r in records if r["verdict"] in (Verdict.PROVED, Verdict.SUPPORTED)}
    # A file that failed to load has only an error on record, and would fail again.
    claims = [claim for claim in load_sheet(args.file).claims if claim.id in held] if held else []
    result = mutate(claims, read_settings(args), args.timeout)
    write_json(args.out, result)
    for mutant in result["mutants"]:
        print(f"{mutant['fate']:<10} {mutant['claim']}: {mutant['change']}")


if __name__ == "__main__":
    main()
