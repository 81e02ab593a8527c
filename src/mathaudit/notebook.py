"""The last cell of a claim file: check the sheet and show what came out."""

import sys

lazy from IPython.display import Math, display

from mathaudit.audit.chains import checked, grounds, settled
from mathaudit.documents.sheet import Sheet
from mathaudit.kernel.verdicts import Settings
from mathaudit.report.chain_text import describe_record
from mathaudit.report.terminal import tally

__all__ = ["show"]


def show(
    sheet: Sheet, *, seed: int = 0, digits: int = 50, samples: int = 20_000, timeout: float = 300
) -> None:
    """Print each verdict with its evidence; in a notebook, typeset the claim above it."""
    settings = Settings(seed=seed, digits=digits, samples=samples)
    path = grounds(sheet.claims, sheet.library)
    found = settled(list(checked(path, settings, timeout, library=sheet.library)))
    own = {claim.id for claim in sheet.claims}
    records = [record for record in found if record["id"] in own]
    for record in records:
        if "ipykernel" in sys.modules:
            display(Math(r",\qquad ".join([record["statement"], *record["domain"]])))
        print(describe_record(record), flush=True)
    print(tally(record["verdict"] for record in records))
