"""Check one claim file of the paper and store its verdicts."""

import argparse
import time
import traceback
from pathlib import Path

from mathaudit.audit.chains import checked
from mathaudit.audit.options import add_settings, read_settings
from mathaudit.audit.records import FORMAT, Record, claim_record
from mathaudit.documents.files import write_json
from mathaudit.documents.loading import load_sheet
from mathaudit.documents.sheet import Claim
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.report.chain_text import describe_record


def check_sheet(path: Path, settings: Settings, timeout: float) -> Record:
    file = f"{path.resolve().parent.name}/{path.name}"
    try:
        sheet = load_sheet(path)
    except Exception as error:
        # The other files still deserve their verdicts, and the report should say what is missing.
        traceback.print_exc()
        summary = f"The file could not be loaded. {type(error).__name__}: {error}"
        outcome = Outcome(Verdict.ERROR, "the check failed", {"summary": summary})
        return {"format": FORMAT, "claims": [claim_record(Claim(file, None), outcome, file)]}
    records, since = [], time.monotonic()
    for record in checked(sheet.claims, settings, timeout, library=sheet.library, file=file):
        records.append(record)
        took, since = time.monotonic() - since, time.monotonic()
        print(f"{took:6.2f} s  {describe_record(record, details=False)}", flush=True)
    return {
        "format": FORMAT,
        "claims": records,
        "displays": sheet.displays,
        "results": sheet.results,
        "remarks": sheet.remarks,
        "constants": sheet.constants,
    }


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("mathaudit report --step sheet", description=__doc__)
    parser.add_argument("sheet", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    add_settings(parser)
    args = parser.parse_args(argv)
    write_json(args.out, check_sheet(args.sheet, read_settings(args), args.timeout))


if __name__ == "__main__":
    main()
