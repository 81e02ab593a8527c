"""Sum up a run in a few lines, and fail it if the audit itself is at fault.

A refuted claim is a finding. A check that failed, a display left out or a mutant that survived
is a fault of the audit. The summary is stored only when there is none, so a rerun fails again.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from mathaudit.audit.records import Record
from mathaudit.documents.files import read_json, write_text
from mathaudit.report.on_source import revision_detail, revision_headline
from mathaudit.report.terminal import harmless, tally

_GROUPS = {
    "paper": "The paper's claims",
    "audit": "Added by the audit",
    "repair": "Repairs",
    "improvement": "Improvements",
    "reviewer": "Your claims",
}
_MOST_FAULTS_SHOWN = 20


def summarise(audit: Record, mutation: Record | None) -> list[str]:
    lines = [
        f"{label}: {tally(verdicts)}"
        for origin, label in _GROUPS.items()
        if (verdicts := [c["verdict"] for c in audit["claims"] if c["origin"] == origin])
    ]
    covered = sum(bool(row["claims"] or row["reason"]) for row in audit["displays"])
    lines.append(f"Displays accounted for: {covered} of {len(audit['displays'])}")
    lines.append(f"Errata: {_counted([erratum['kind'] for erratum in audit['errata']])}")
    for label, key in (("Results", "results"), ("Sharper results", "improved_results")):
        if results := audit.get(key):
            chains = [f"chain {r['chain']}" if r.get("statement") else r["status"] for r in results]
            cited = {id for result in results for id in result.get("cites", ())}
            on = f"; textbook theorems cited: {len(cited)}" if cited else ""
            lines.append(f"{label}: {_counted(chains)}{on}")
    if prints := [claim["print"] for claim in audit["claims"] if "print" in claim]:
        lines.append(f"Print: {_counted(prints)}")
    if revision := audit.get("revision"):
        lines.append(f"{revision_headline(revision)} {revision_detail(revision)}")
    if mutation:
        lines.append(f"Mutants: {_counted([mutant['fate'] for mutant in mutation['mutants']])}")
    return lines


def faults(audit: Record, mutation: Record | None) -> list[str]:
    return [
        *(
            f"{claim['id']}: {claim['evidence'].get('summary', '')}"
            for claim in audit["claims"]
            if claim["verdict"] == "error"
        ),
        *audit["problems"],
        *(
            f"a mutant of {mutant['claim']} survived: {mutant['change']}"
            for mutant in (mutation["mutants"] if mutation else ())
            if mutant["fate"] == "survived"
        ),
    ]


def _counted(labels: list[str]) -> str:
    return ", ".join(f"{label} ({n})" for label, n in Counter(labels).most_common()) or "none"


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("mathaudit report --step summary", description=__doc__)
    parser.add_argument("--verdicts", type=Path, required=True)
    parser.add_argument("--mutation", type=Path, nargs="?")
    parser.add_argument("--read", type=Path, required=True, help="the file to point readers to")
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args(argv)
    audit, mutation = read_json(args.verdicts), args.mutation and read_json(args.mutation)
    lines = [*summarise(audit, mutation), f"Read: {args.read}"]
    if found := faults(audit, mutation):
        lines += [f"The audit has {len(found)} fault(s) of its own:"]
        lines += [f"  {harmless(fault)}" for fault in found[:_MOST_FAULTS_SHOWN]]
        sys.exit("\n".join(lines))
    write_text(args.out, "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
