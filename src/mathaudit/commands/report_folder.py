"""`mathaudit report FOLDER`: from a draft audit to its report."""

import argparse
import platform
import sys
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from mathaudit.audit.options import read_settings
from mathaudit.audit.partial import Checker, assemble_partial
from mathaudit.audit.printed.holding import Versions, hold
from mathaudit.audit.printed.merging import with_source
from mathaudit.audit.records import Record
from mathaudit.audit.runner import cores
from mathaudit.commands.papers import load_outline, refusing_bad_input, say
from mathaudit.documents.draft.folder import read_audit, stored_outline
from mathaudit.documents.files import write_json, write_text
from mathaudit.documents.paper.revisions import fingerprints
from mathaudit.report import errata, on_source, page
from mathaudit.report.audit import Audit
from mathaudit.report.summary import faults

_LIBRARIES = ("python-flint", "mpmath", "numpy", "scipy")
_LINES_OF_PROGRESS = 10


@refusing_bad_input
def run(args: argparse.Namespace) -> int:
    outline, results = stored_outline(args.folder), args.folder / "results"
    source = load_outline(args.paper) if args.paper else outline
    audit = read_audit(args.folder, outline)
    checker = Checker(audit, read_settings(args), args.timeout, args.jobs or cores())
    records = checker.remembered(results / "checked.json", _show_progress)
    held = hold(audit.claims, Versions(fingerprints(outline), source), checker.records)
    verdicts = with_source(assemble_partial(audit, outline, records), held)
    _write(verdicts, results, args)
    for line in on_source.terminal_summary(Audit(verdicts)):
        say(line)
    for fault in (found := faults(verdicts, None)):
        say(f"fault: {fault}", sys.stderr)
    say(f"Read: {results / 'report.html'}")
    return 1 if verdicts["errata"] else 3 if found else 0


def _show_progress(done: int, total: int) -> None:
    """A terminal has one line that counts up; a log has a line for each tenth."""
    if not done:
        print(f"{total} claim(s) to check; any others are unchanged.", file=sys.stderr)
    elif sys.stderr.isatty():
        print(f"\rChecked {done} of {total}", end="\n" * (done == total), file=sys.stderr)
    elif done == total or not done % max(_LINES_OF_PROGRESS, total // _LINES_OF_PROGRESS):
        print(f"Checked {done} of {total}", file=sys.stderr)


def _write(verdicts: Record, results: Path, args: argparse.Namespace) -> None:
    audit = Audit(verdicts)
    provenance = {
        "commit": None,
        "dirty": False,
        "date": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "versions": {"mathaudit": version("scftpl")} | {name: version(name) for name in _LIBRARIES},
        "seed": args.seed,
        "config": {key: getattr(args, key) for key in ("seed", "digits", "samples", "timeout")},
    }
    write_json(results / "verdicts.json", verdicts)
    write_text(results / "report.html", page.render(audit, provenance))
    write_text(results / "errata.md", errata.markdown(audit))
    write_text(results / "errata.tex", errata.latex(audit))
