"""Write the report: python -m mathaudit.report --verdicts F --provenance F --html OUT"""

import argparse
import sys
from pathlib import Path

from mathaudit.documents.files import write_text
from mathaudit.report.audit import Audit, read_input
from mathaudit.report.certified import Certified
from mathaudit.report.page import read_figure, render


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m mathaudit.report", description=__doc__)
    parser.add_argument("--verdicts", type=Path, required=True)
    parser.add_argument("--provenance", type=Path, required=True)
    parser.add_argument("--mutation", type=Path)
    parser.add_argument("--figures", type=Path, nargs="*", default=[], help="each beside its PNG")
    parser.add_argument("--recheck", help="the command that rechecks a claim, up to the claim's id")
    parser.add_argument("--certificates", type=Path, help="Coq's, shown if there and current")
    parser.add_argument("--written", type=Path, help="the folder of Coq files that they are about")
    parser.add_argument("--html", type=Path, required=True)
    options = parser.parse_args(arguments)
    audit, found = Audit.read(options.verdicts), options.certificates
    page = render(
        audit,
        read_input(options.provenance, "commit", "dirty", "date", "versions", "seed", "config"),
        options.mutation and read_input(options.mutation, "mutants", "unmutated"),
        [read_figure(path) for path in options.figures],
        options.recheck,
        Certified.read(audit, found, options.written) if found and found.exists() else None,
    )
    write_text(options.html, page)
    if unconverted := page.count('<code class="unconverted">'):
        print(f"formulas shown as LaTeX source: {unconverted}", file=sys.stderr)


if __name__ == "__main__":
    main()
