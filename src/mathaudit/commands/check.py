"""Prove or refute the claims in a YAML file."""

import argparse
import io
import json
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from textwrap import indent
from typing import Any

lazy from tqdm import tqdm

from mathaudit.audit.options import seconds, whole_number
lazy from mathaudit.audit.chains import checked, nested, settled
lazy from mathaudit.audit.records import FORMAT
lazy from mathaudit.audit.runner import cores
lazy from mathaudit.documents.claimsfile import ClaimsFileError, read_claims
lazy from mathaudit.kernel.verdicts import Settings, Verdict
lazy from mathaudit.report.chain_text import chain_tally, describe_record
lazy from mathaudit.report.terminal import harmless, tally

Record = dict[str, Any]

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
    parser.epilog = (
        "Exit status: 0 none refuted, 1 some refuted or a chain broken, 2 bad input, "
        "3 a check failed."
    )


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
    # Each core has a claim of its own, and idle threads of NumPy's would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    try:
        claims = read_claims(args.file)
    except ClaimsFileError as error:
        print(harmless(str(error)), file=sys.stderr)
        return BAD_INPUT

    if isinstance(sys.stdout, io.TextIOWrapper):
        # An id may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    records = checked(claims, Settings(), args.timeout, "keep", args.jobs or cores())
    total, verdicts, chains = sum(not claim.of for claim in claims), Counter[str](), Counter[str]()
    has_failed = False
    if args.json:
        print(f'{{\n  "format": {FORMAT},\n  "claims": [')
    with _progress(len(claims)) as (counted, show):
        # Each record is printed as it comes, so that none has to be kept. Chains need them all.
        arrived: Iterable[Record] = map(counted, records)
        if any(claim.frame for claim in claims):
            arrived = settled(list(arrived))
            has_failed = any(record["verdict"] == Verdict.ERROR for record in arrived)
            arrived = nested(arrived)
        for record in arrived:
            verdicts[record["verdict"]] += 1
            chains.update([record["chain"]] if "chain" in record else [])
            if args.json:
                comma = "," * (verdicts.total() < total)
                show(indent(json.dumps(record, indent=2), "    ") + comma)
            else:
                show(describe_record(record) + "\n")
    print("  ]\n}" if args.json else tally(verdicts.elements()) + chain_tally(chains))
    if Verdict.REFUTED in verdicts or "broken" in chains:
        return 1
    return CHECK_FAILED if has_failed or Verdict.ERROR in verdicts else 0


@contextmanager
def _progress(total: int) -> Iterator[tuple[Callable[[Record], Record], Callable[[str], None]]]:
    """A function that counts a claim, and one that prints above the bar, if there is one."""
    if total < LONG_FILE or not sys.stderr.isatty():
        yield lambda record: record, lambda text: print(text, flush=True)
        return

    # The monitor is a thread, and a process with threads cannot safely fork.
    tqdm.monitor_interval = 0
    with tqdm(total=total, unit="claim", leave=False, miniters=1) as bar:

        def counted(record: Record) -> Record:
            bar.update()
            return record

        yield counted, bar.write
