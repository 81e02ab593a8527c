"""The last cell of a claim file: check the sheet and show what came out."""

import sys

from mathaudit.audit.records import claim_record
from mathaudit.audit.runner import run_claims
from mathaudit.documents.sheet import Sheet
from mathaudit.kernel.verdicts import Settings
from mathaudit.report.terminal import describe, tally

__all__ = ["show"]


def show(
    sheet: Sheet, *, seed: int = 0, digits: int = 50, samples: int = 20_000, timeout: float = 300
) -> None:
    """Print each verdict with its evidence; in a notebook, typeset the claim above it."""
    settings = Settings(seed=seed, digits=digits, samples=samples)
    verdicts = []
    outcomes = run_claims(sheet.claims, settings, timeout)
    for claim, outcome in zip(sheet.claims, outcomes, strict=True):
        if "ipykernel" in sys.modules:
            from IPython.display import Math, display

            record = claim_record(claim, outcome)
            display(Math(r",\qquad ".join([record["statement"], *record["domain"]])))
        print(describe(claim.id, outcome), flush=True)
        verdicts.append(outcome.verdict)
    print(tally(verdicts))
