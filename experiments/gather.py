"""Join the parts of a sweep, in an order that does not depend on how it was split."""

import argparse
from operator import itemgetter
from pathlib import Path

from harness.case import Case
from harness.job import save
from mathaudit.documents.files import read_json

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    records = [record for part in args.parts for record in read_json(part)["records"]]
    save(args.out, sorted(records, key=itemgetter(*Case._fields)))
