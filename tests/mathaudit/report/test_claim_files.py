import re
from pathlib import Path

import pytest

from mathaudit.audit.records import claim_record
from mathaudit.documents.loading import load_sheet
from mathaudit.report.mathml import mathml
from mathaudit.report.prose import prose_html
from mathaudit.verdicts import Outcome, Verdict

FILES = sorted((Path(__file__).parents[3] / "verify").glob("[0-9]*.py"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_formula_of_a_claim_file_can_be_typeset(path):
    sheet = load_sheet(path)
    rows = [*sheet.displays, *sheet.results, *sheet.remarks, *sheet.constants]
    prose = [text for row in rows for text in row.values() if isinstance(text, str)]
    formulas = []
    for claim in sheet.claims:
        record = claim_record(claim, Outcome(Verdict.UNDECIDED, "not run"))
        formulas += [record["statement"], *record["domain"], *record["definitions"]]
        prose += [claim.title, claim.note, claim.erratum.explanation if claim.erratum else ""]
        prose += claim.assumed[1:] if claim.assumed else ()
    shown = [*map(mathml, formulas), *map(prose_html, prose)]
    assert [html for html in shown if "unconverted" in html or "$" in html] == []
    # Claims are sorted, filtered and quoted in the errata, so none has a fixed neighbour.
    pointing = r"\b(claims?|displays?) above|\bnext (\w+ )?claims?\b|\bclaims that follow"
    assert [text for text in prose if re.search(pointing, text)] == []
