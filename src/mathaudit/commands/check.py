"""Prove or refute the claims in a YAML file."""

import argparse
import io
import json
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from textwrap import indent

from mathaudit.audit.options import seconds, whole_number

BAD_INPUT = 2
CHECK_FAILED = 3
LONG_FILE = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="claims, each with an id and a formula")
    add_common_arguments(parser)
    parser.add_argument(
        "--jobs",
        type=whole_number(1, 1024),
        metavar="N",
        help="claims to check at once (default: one for each core)",
    )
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
    from mathaudit.audit.runner import cores, run_claims
    from mathaudit.kernel.verdicts import Settings, Verdict

    if isinstance(sys.stdout, io.TextIOWrapper):
        # An id may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    outcomes = run_claims(claims, Settings(), args.timeout, "keep", args.jobs or cores())
    verdicts: Counter[str] = Counter()
    # Each record is printed as it comes, so that none has to be kept.
    if args.json:
        print(f'{{\n  "format": {FORMAT},\n  "claims": [')
    with _progress(len(claims)) as show:
        for claim, outcome in zip(claims, outcomes, strict=True):
            verdicts[outcome.verdict] += 1
            if args.json:
                record = json.dumps(claim_record(claim, outcome), indent=2)
                show(indent(record, "    ") + "," * (verdicts.total() < len(claims)))
            else:
                show(describe(claim.id, outcome) + "\n")
    print("  ]\n}" if args.json else tally(verdicts.elements()))
    if Verdict.REFUTED in verdicts:
        return 1
    return CHECK_FAILED if Verdict.ERROR in verdicts else 0


@contextmanager
def _progress(total: int) -> Iterator[Callable[[str], None]]:
    """A function that prints one claim's answer, above a progress bar if there is a terminal."""
    if total < LONG_FILE or not sys.stderr.isatty():
        yield lambda text: print(text, flush=True)
        return
    from tqdm import tqdm

    # The monitor is a thread, and a process with threads cannot safely fork.
    tqdm.monitor_interval = 0
    with tqdm(total=total, unit="claim", leave=False, miniters=1) as bar:

        def show(text: str) -> None:
            bar.update()
            bar.write(text)

        yield show
