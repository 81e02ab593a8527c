"""How many labelled claims the decision procedure settles and in what processor time, beside peers.

The claims of a file whose name ends in false.yaml are false, and all others are true. With nothing
named, the corpus beside this script is used. The exit status is 1 after a wrong verdict of ours.
"""

import argparse
import shutil
import statistics
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import peers

from mathaudit.audit.engine import Engine
from mathaudit.audit.options import seconds
from mathaudit.audit.runner import run_claims
from mathaudit.claimsfile import ClaimsFileError, read_claims
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Check
from mathaudit.sheet import Claim
from mathaudit.verdicts import Outcome, Settings, Verdict

CORPUS = Path(__file__).parent / "corpus"
SETTLED = (Verdict.PROVED, Verdict.REFUTED)
# By name: the program that must be installed, and how to run it.
SPECIALISTS = {"coq-interval": ("coqtop", peers.coq_interval), "sollya": ("sollya", peers.sollya)}


@dataclass(frozen=True)
class Timed:
    check: Check

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        start = time.process_time()
        for outcome in self.check.stages(statement, settings):
            yield replace(outcome, evidence={"seconds": time.process_time() - start})


@dataclass(frozen=True)
class Trial:
    id: str
    verdict: Verdict
    expected: Verdict
    seconds: float

    @property
    def right(self) -> bool:
        return self.verdict == self.expected

    @property
    def wrong(self) -> bool:
        return self.verdict in SETTLED and not self.right


def trials(path: Path, claims: list[Claim], check: Check, timeout: float) -> list[Trial]:
    expected = Verdict.REFUTED if path.stem.endswith("false") else Verdict.PROVED
    timed = [replace(claim, check=Timed(check)) for claim in claims]
    outcomes = run_claims(timed, Settings(), timeout, on_timeout="keep")
    return [
        Trial(claim.id, outcome.verdict, expected, outcome.evidence.get("seconds", timeout))
        for claim, outcome in zip(claims, outcomes, strict=True)
    ]


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(f"{c:.3f}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def tally(name: str, prover: str, done: list[Trial]) -> None:
    times = [trial.seconds for trial in done if trial.right] or [0.0]
    counts = len(done), sum(t.right for t in done), sum(t.wrong for t in done)
    row(name, prover, *counts, statistics.median(times), sum(times))


def beside(name: str, path: Path, claims: list[Claim], own: list[Trial], timeout: float) -> None:
    theirs = SPECIALISTS[name][1]({c.id: c.statement.expanded() for c in claims}, timeout)
    both = [trial for trial in own if trial.right and trial.id in theirs]
    if both:
        times = sum(theirs[trial.id] for trial in both), sum(trial.seconds for trial in both)
        row(path.name, name, len(theirs), len(both), *times)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[CORPUS], help="files or folders")
    parser.add_argument("--timeout", type=seconds, default=10, help="for a claim (default 10 s)")
    parser.add_argument("--sympy-timeout", type=seconds, default=2, help="(default 2 s)")
    parser.add_argument("--no-sympy", action="store_true", help="leave SymPy out")
    installed = [name for name, (program, _) in SPECIALISTS.items() if shutil.which(program)]
    parser.add_argument(
        "--peers", nargs="*", choices=installed, default=installed, help="(default: all installed)"
    )
    parser.add_argument("--against", type=Path, metavar="COMMAND", help="another mathaudit to time")
    return parser.parse_args()


def main() -> int:
    args = arguments()
    paths = [f for p in args.paths for f in (sorted(p.glob("*.yaml")) if p.is_dir() else [p])]
    try:
        files = {path: read_claims(path) for path in paths}
    except ClaimsFileError as error:
        sys.exit(str(error))
    heading("File", "Prover", "Claims", "Settled rightly", "Wrong", "Median seconds", "In all")
    own = {}
    for path, claims in files.items():
        own[path] = trials(path, claims, Engine(), args.timeout)
        tally(path.name, "mathaudit", own[path])
    for path, claims in files.items() if not args.no_sympy else ():
        from sympy_alone import SympyAlone

        tally(path.name, "SymPy alone", trials(path, claims, SympyAlone(), args.sympy_timeout))
    true = [path for path in files if not path.stem.endswith("false")]
    if args.peers:
        heading("File", "Peer", "It proves", "Both prove", "Its seconds on those", "Ours")
    for name, path in ((name, path) for name in args.peers for path in true):
        beside(name, path, files[path], own[path], args.timeout)
    if args.against:
        heading("File", "The other proves", "Its seconds on those", "Ours")
        command = Path(sys.executable).with_name("mathaudit")
        for path in true:
            row(path.name, *peers.whole_commands(path, args.against, command, args.timeout))
    every = [trial for done in own.values() for trial in done]
    unsettled = [f"{t.id} ({t.verdict})" for t in every if t.verdict not in SETTLED]
    print(f"\nNot settled: {', '.join(unsettled) or 'none'}.")
    print(f"Wrong: {', '.join(t.id for t in every if t.wrong) or 'none'}.")
    return any(trial.wrong for trial in every)


if __name__ == "__main__":
    sys.exit(main())
