"""How many labelled claims the decision procedure settles, beside SymPy alone.

A file's name gives its label: it ends in true.yaml or false.yaml. With no file named, the corpus
beside this script is used. The exit status is 1 if the decision procedure gave a wrong verdict.
"""

import argparse
import statistics
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path

from sympy_alone import SympyAlone

from mathaudit.audit.options import seconds
from mathaudit.audit.runner import run_claims
from mathaudit.claimsfile import ClaimsFileError, read_claims
from mathaudit.sheet import Claim
from mathaudit.verdicts import Settings, Verdict

CORPUS = Path(__file__).parent / "corpus"
SETTLED = (Verdict.PROVED, Verdict.REFUTED)


@dataclass(frozen=True)
class Trial:
    id: str
    verdict: Verdict
    expected: Verdict
    seconds: float

    @property
    def wrong(self) -> bool:
        return self.verdict in SETTLED and self.verdict != self.expected


def trials(path: Path, claims: list[Claim], timeout: float) -> list[Trial]:
    expected = Verdict.PROVED if path.stem.endswith("true") else Verdict.REFUTED
    outcomes = run_claims(claims, Settings(), timeout, on_timeout="keep")
    done, start = [], time.perf_counter()
    for claim, outcome in zip(claims, outcomes, strict=True):
        now = time.perf_counter()
        done.append(Trial(claim.id, outcome.verdict, expected, now - start))
        start = now
    return done


def row(name: str, prover: str, done: list[Trial]) -> str:
    right = sum(trial.verdict == trial.expected for trial in done)
    wrong = sum(trial.wrong for trial in done)
    median = statistics.median(trial.seconds for trial in done)
    return f"| {name} | {prover} | {len(done)} | {right} | {wrong} | {median:.3f} |"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=sorted(CORPUS.glob("*.yaml")))
    parser.add_argument("--timeout", type=seconds, default=20, help="for a claim (default 20 s)")
    parser.add_argument("--sympy-timeout", type=seconds, default=2, help="(default 2 s)")
    parser.add_argument("--no-sympy", action="store_true", help="leave the comparison out")
    args = parser.parse_args()
    if not all(path.stem.endswith(("true", "false")) for path in args.files):
        parser.error("the name of each file must end in true.yaml or false.yaml")
    return args


def main() -> int:
    args = arguments()
    try:
        files = {path: read_claims(path) for path in args.files}
    except ClaimsFileError as error:
        sys.exit(str(error))
    print("| File | Prover (time limit) | Claims | Settled rightly | Wrong | Median seconds |")
    print("|---|---|---:|---:|---:|---:|")
    provers = [("mathaudit", None, args.timeout), ("SymPy alone", SympyAlone(), args.sympy_timeout)]
    results: dict[str, list[Trial]] = {}
    for name, check, timeout in provers[:1] if args.no_sympy else provers:
        prover, results[name] = f"{name} ({timeout:g} s)", []
        for path, claims in files.items():
            done = trials(path, [replace(claim, check=check) for claim in claims], timeout)
            results[name] += done
            print(row(path.name, prover, done), flush=True)
        print(row("**all**", prover, results[name]))
    unsettled = [trial for trial in results["mathaudit"] if trial.verdict not in SETTLED]
    listed = {"Not settled by mathaudit": unsettled}
    listed |= {f"Wrong by {name}": [t for t in done if t.wrong] for name, done in results.items()}
    for heading, chosen in listed.items():
        print(f"\n{heading}: {', '.join(f'{t.id} ({t.verdict})' for t in chosen) or 'none'}.")
    return any(trial.wrong for trial in results["mathaudit"])


if __name__ == "__main__":
    sys.exit(main())
