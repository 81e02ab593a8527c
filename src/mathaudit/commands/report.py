"""Check the audit in a folder, and write its report, verdicts and errata."""

import argparse
from importlib import import_module
from pathlib import Path

from mathaudit.audit.options import add_settings, whole_number

# What a workflow runs as separate jobs. Each module has `main`, and its own --help.
STEPS = {
    "sheet": "mathaudit.commands.sheet_job",
    "claims": "mathaudit.audit.reviewer_job",
    "print": "mathaudit.commands.print_job",
    "verdicts": "mathaudit.audit.assemble",
    "mutate": "mathaudit.audit.mutation.__main__",
    "mutants": "mathaudit.audit.mutants",
    "certify": "mathaudit.commands.certify_job",
    "page": "mathaudit.report.__main__",
    "errata": "mathaudit.report.errata",
    "summary": "mathaudit.report.summary",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, nargs="?", metavar="FOLDER", help="as `init` made it")
    parser.add_argument("--paper", type=Path, help="a revised source to hold the audit against")
    parser.add_argument(
        "--jobs",
        type=whole_number(1, 1024),
        metavar="N",
        help="claims to check at once (default: one for each core)",
    )
    add_settings(parser)
    parser.add_argument(
        "--step",
        nargs=argparse.REMAINDER,
        help=f"one step of a workflow, and then its arguments: {', '.join(STEPS)}",
    )
    parser.set_defaults(timeout=20.0, refuse=parser.error)
    parser.epilog = "Exit status: 0 none refuted, 1 some refuted, 2 bad input, 3 a check failed."


def run(args: argparse.Namespace) -> int:
    if args.step is None:
        if args.folder is None:
            args.refuse("name the FOLDER of an audit")
        return import_module("mathaudit.commands.report_folder").run(args)
    if args.folder or not args.step or args.step[0] not in STEPS:
        args.refuse(f"--step comes first, with one of {', '.join(STEPS)}")
    return import_module(STEPS[args.step[0]]).main(args.step[1:]) or 0
