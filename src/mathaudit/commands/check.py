"""Prove or refute the claims in a YAML file."""

import argparse
import io
import json
import sys

from mathaudit.audit.options import seconds

BAD_INPUT = 2
CHECK_FAILED = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="claims, each with an id and a formula")
    add_common_arguments(parser)
    parser.epilog = "Exit status: 0 none refuted, 1 some refuted, 2 bad input, 3 a check failed."


def add_common_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=20.0,
        metavar="SECONDS",
        help="time limit for each formula (default: 20)",
    )


def run(args: argparse.Namespace) -> int:
    from mathaudit.documents.claimsfile import ClaimsFileError, read_claims
    from mathaudit.report.terminal import describe, harmless, tally

    try:
        claims = read_claims(args.file)
    except ClaimsFileError as error:
        print(harmless(str(error)), file=sys.stderr)
        return BAD_INPUT

    # Bad input is answered before the decision procedure is loaded.
    from mathaudit.audit.records import FORMAT, claim_record
    from mathaudit.audit.runner import run_claims
    from mathaudit.kernel.verdicts import Settings, Verdict

    if isinstance(sys.stdout, io.TextIOWrapper):
        # An id may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    outcomes = run_claims(claims, Settings(), args.timeout, on_timeout="keep")
    records = []
    for claim, outcome in zip(claims, outcomes, strict=True):
        records.append(claim_record(claim, outcome))
        if not args.json:
            print(describe(claim.id, outcome), end="\n\n", flush=True)
    verdicts = [record["verdict"] for record in records]
    document = {"format": FORMAT, "claims": records}
    print(json.dumps(document, indent=2) if args.json else tally(verdicts))
    if Verdict.REFUTED in verdicts:
        return 1
    return CHECK_FAILED if Verdict.ERROR in verdicts else 0
