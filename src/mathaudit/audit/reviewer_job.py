"""Check a reviewer's claims file and store its verdicts for the report."""

import argparse
import sys
from pathlib import Path

from mathaudit.audit.chains import checked, settled
from mathaudit.audit.options import add_settings, read_settings
from mathaudit.audit.records import FORMAT
from mathaudit.documents.claimsfile import ClaimsFileError, read_claims
from mathaudit.documents.files import write_json


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("mathaudit report --step claims", description=__doc__)
    parser.add_argument("--claims", type=Path, required=True)
    parser.add_argument("--out", type=Path, required=True)
    add_settings(parser)
    args = parser.parse_args(argv)
    try:
        claims = read_claims(args.claims)
    except ClaimsFileError as error:
        sys.exit(str(error))
    records = settled(list(checked(claims, read_settings(args), args.timeout, on_timeout="keep")))
    write_json(args.out, {"format": FORMAT, "claims": records})


if __name__ == "__main__":
    main()
