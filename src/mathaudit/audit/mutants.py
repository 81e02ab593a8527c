"""Join the mutants of every file into mutation.json."""

import argparse
from pathlib import Path

from mathaudit.audit.records import FORMAT
from mathaudit.documents.files import read_json, write_json


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("mathaudit report --step mutants", description=__doc__)
    parser.add_argument("parts", type=Path, nargs="+")
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args(argv)
    parts = [read_json(part) for part in args.parts]
    joined = {key: [row for part in parts for row in part[key]] for key in ("mutants", "unmutated")}
    write_json(args.out, {"format": FORMAT, **joined})


if __name__ == "__main__":
    main()
