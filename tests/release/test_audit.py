"""What was written for mathaudit at 54b43ff, or by it, still works."""

import doctest
import importlib
import json
from pathlib import Path

import pytest

from mathaudit.audit.runner import run_claims
from mathaudit.claimsfile import read_claims
from mathaudit.commands.sheet_job import check_sheet
from mathaudit.report.audit import Audit
from mathaudit.report.page import render
from mathaudit.verdicts import Settings

SAVED = Path(__file__).parent / "audit"
OFFERED = {
    "checks": "AnyDimension Both Family MonteCarlo OnCases approx",
    "claimsfile": "ClaimsFileError read_claims",
    "decide": "Decide Supremum apply enclose supremum",
    "formula.reading": "parse_statement",
    "notebook": "show",
    "sheet": "Erratum Sheet",
    "verdicts": "Check Outcome Settings Verdict",
}
PROVENANCE = {
    **{"commit": "54b43ff", "dirty": False, "date": "2026-01-01", "versions": {}},
    **{"seed": 0, "config": {}, "python": "3.11", "platform": "Linux"},
}


def verdicts(claims):
    return {claim["id"]: claim["verdict"] for claim in claims}


@pytest.mark.parametrize("module", OFFERED)
def test_the_offered_names_are_there(module):
    assert set(OFFERED[module].split()) <= set(dir(importlib.import_module(f"mathaudit.{module}")))


def test_the_manual_s_examples_run():
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, attempted = doctest.testfile(str(SAVED / "examples.txt"), False, optionflags=flags)
    assert attempted and not failed


def test_a_claims_file_gets_its_verdicts():
    outcomes = run_claims(read_claims(SAVED / "claims.yaml"), Settings(), 60)
    assert [outcome.verdict for outcome in outcomes] == ["proved", "proved", "refuted"]


def test_a_sheet_gets_the_verdicts_that_it_got():
    then = json.loads((SAVED / "verdicts.json").read_text(encoding="utf-8"))
    now = check_sheet(SAVED / "sheet.py", Settings(), 60)
    assert verdicts(now["claims"]) == verdicts(then["claims"])


def test_the_report_opens_a_saved_audit_whole():
    then = json.loads((SAVED / "verdicts.json").read_text(encoding="utf-8"))
    page = render(Audit.read(SAVED / "verdicts.json"), PROVENANCE)
    assert [id for id in verdicts(then["claims"]) if f'id="claim-{id}"' not in page] == []
    assert "A term is missing." in page
