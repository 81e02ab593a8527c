"""Check the claims in a YAML file, and have Coq check each verdict again."""

import argparse
import io
import json
import sys
from pathlib import Path

from mathaudit.audit.options import seconds
from mathaudit.commands import check
from mathaudit.commands.check import BAD_INPUT, CHECK_FAILED, Record
lazy from mathaudit.audit.chains import checked, nested, settled
lazy from mathaudit.audit.records import FORMAT
lazy from mathaudit.audit.runner import cores
lazy from mathaudit.coq.certificates import certify
lazy from mathaudit.coq.checker import NoCoqError, checker, version
lazy from mathaudit.documents.claimsfile import ClaimsFileError, read_claims
lazy from mathaudit.documents.files import write_text
lazy from mathaudit.kernel.verdicts import Settings
lazy from mathaudit.report.terminal import harmless

COQ_SECONDS = 120.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    check.add_arguments(parser)
    parser.add_argument(
        "--out", type=Path, metavar="FOLDER", help="for the scripts that Coq accepts"
    )
    parser.add_argument(
        "--coq-timeout",
        type=seconds,
        default=COQ_SECONDS,
        metavar="SECONDS",
        help=f"time limit for each script (default: {COQ_SECONDS:g})",
    )
    parser.epilog = f"{str(parser.epilog).removesuffix('.')} or Coq is missing."


def run(args: argparse.Namespace) -> int:

    try:
        return _run(args)
    except (ClaimsFileError, NoCoqError) as error:
        print(harmless(str(error)), file=sys.stderr)
        return CHECK_FAILED if isinstance(error, NoCoqError) else BAD_INPUT
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        print(harmless(f"{error.filename}: cannot write there: {error.strerror}"), file=sys.stderr)
        return BAD_INPUT


def _run(args: argparse.Namespace) -> int:

    claims, coq_version = read_claims(args.file), version()
    if args.out:
        args.out.mkdir(parents=True, exist_ok=True)

    jobs = args.jobs or cores()
    with checker(args.coq_timeout, jobs) as coq:
        records = settled(list(checked(claims, Settings(), args.timeout, "keep", jobs)))
        certificates, scripts, axioms = certify(claims, records, coq, args.timeout, jobs)
    for name, script in scripts.items() if args.out else ():
        write_text(args.out / name, script)
    for record, certificate in zip(records, certificates, strict=True):
        told = {
            key: certificate[key]
            for key in ("reason", "proposition", "script")
            if key in certificate
        }
        record |= {"certified": certificate["certified"], "certificate": told}
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if args.json:
        answer = {"format": FORMAT, "coq": coq_version, "axioms": axioms, "claims": nested(records)}
        print(json.dumps(answer, indent=2))
    else:
        print(*map(_line, records), sep="\n")
        print(f"Coq {coq_version} certified {len(scripts)} of {len(records)}")
    if any(r["verdict"] == "refuted" or r.get("chain") == "broken" for r in records):
        return 1
    return CHECK_FAILED if any(record["verdict"] == "error" for record in records) else 0


def _line(record: Record) -> str:

    mark = (
        "certified" if record["certified"] else f"not certified: {record['certificate']['reason']}"
    )
    return harmless(f"{record['verdict']:<9}  {record['id']}  ({mark})")
