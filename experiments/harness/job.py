"""The command line of an experiment, its random streams, and the file that it writes."""

import argparse
import hashlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from harness.case import Case
from mathaudit.documents.files import write_json

FORMAT = 1

Record = dict[str, Any]


def stream(seed: int, *name: object) -> int:
    """A seed that depends on the master seed and a name alone, never on the job or its order."""
    text = "/".join(map(str, (seed, *name)))
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:16])


def save(path: Path, records: Iterable[Record]) -> None:
    write_json(path, {"format": FORMAT, "records": list(records)})


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser()
    parser.add_argument("--seed", type=int, default=0, help="the master seed")
    parser.add_argument("--out", type=Path, required=True)
    return parser


def run_cases(measure: Callable[[Case, int], Record]) -> None:
    """Save a record for each case named on the command line."""
    parser = _parser()
    parser.add_argument("cases", nargs="+", type=Case.parse, help="LEARNER/SET/SEQUENCE/D/N/RUNS")
    args = parser.parse_args()
    records = []
    for case in args.cases:
        print(case.name, flush=True)
        records.append(case._asdict() | measure(case, args.seed))
    save(args.out, records)


def run_sampling(measure: Callable[[int, int], Iterable[Record]]) -> None:
    """Save the records of `measure(samples, seed)`."""
    parser = _parser()
    parser.add_argument("--samples", type=int, default=100_000)
    args = parser.parse_args()
    save(args.out, measure(args.samples, args.seed))
