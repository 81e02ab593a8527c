"""Have Coq check the verdicts of an audit, and the proofs that are written out for it."""

import argparse
import sys
from pathlib import Path

from mathaudit.audit.options import seconds, whole_number
from mathaudit.commands.certify import COQ_SECONDS
from mathaudit.coq.certificates import FORMAT, certify
from mathaudit.coq.checker import NoCoqError, checker, version
from mathaudit.coq.written import certify_written
from mathaudit.documents.claimsfile import read_claims
from mathaudit.documents.files import read_json, write_json, write_text
from mathaudit.documents.loading import load_sheet


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("mathaudit report --step certify", description=__doc__)
    parser.add_argument("sheets", type=Path, nargs="*")
    parser.add_argument("--claims", type=Path, help="a reviewer's claims file")
    parser.add_argument("--verdicts", type=Path, required=True)
    parser.add_argument("--written", type=Path, help="a folder of Coq files, with a results.yaml")
    parser.add_argument("--scripts", type=Path, required=True, help="a folder for the scripts")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--timeout", type=seconds, default=COQ_SECONDS, metavar="SECONDS")
    parser.add_argument("--jobs", type=whole_number(1, 1024), default=1, metavar="N")
    args = parser.parse_args(argv)
    records = read_json(args.verdicts)["claims"]
    # A sheet that could not be loaded has one record, an error that bears the file's name.
    unloaded = {Path(record["id"]).name for record in records}
    sheets = (load_sheet(path) for path in args.sheets if path.name not in unloaded)
    # A reviewer's claim may have the id of one of the audit's.
    groups = {
        "claim": [claim for sheet in sheets for claim in sheet.claims],
        "reviewer": read_claims(args.claims) if args.claims else [],
    }
    certificates, scripts, axioms = [], dict[str, str](), set[str]()
    try:
        coq_version = version()
        with checker(args.timeout, args.jobs) as coq:
            results, written = certify_written(args.written, coq) if args.written else ([], {})
            for kind, claims in groups.items():
                own = [r for r in records if (r["origin"] == "reviewer") == (kind == "reviewer")]
                found, texts, assumed = certify(claims, own, coq, args.timeout, args.jobs, kind)
                certificates += found
                scripts |= texts
                axioms |= set(assumed)
    except NoCoqError as error:
        sys.exit(str(error))
    args.scripts.mkdir(parents=True, exist_ok=True)
    for name, script in (scripts | written).items():
        write_text(args.scripts / name, script)
    about = {"format": FORMAT, "coq": coq_version, "axioms": sorted(axioms)}
    write_json(args.out, {**about, "claims": certificates, "results": results})
    print(f"Coq {coq_version} certified {len(scripts)} of {len(certificates)} claims.")
    for result in results:
        print(f"{result['name']}: {result.get('reason', 'certified')}")


if __name__ == "__main__":
    main()
