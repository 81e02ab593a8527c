import pytest

from mathaudit.coq.currency import claim_digest, folder_digest
from mathaudit.report.audit import Audit
from mathaudit.report.certified import Certified
from mathaudit.report.page import render


@pytest.fixture
def written(tmp_path):
    (tmp_path / "Statement.v").write_text("Definition as_printed := 0 < 1.")
    return tmp_path


@pytest.fixture
def certificates(verdicts, written):
    audit = Audit(verdicts)
    id = audit.with_verdict("proved")[0]["id"]
    claim = {"id": id, "digest": claim_digest(id, audit.by_id), "proposition": "0 < 1"}
    result = {
        "name": next(iter(audit.results)),
        "digest": folder_digest(written),
        "says": "It holds.",
    }
    result |= {
        "axioms": ["Classical_Prop.classic"],
        "proves": ["as_printed"],
        "statement": "0 < 1.",
    }
    accepted = {"certified": True, "script": "a.v"}
    return {
        "coq": "8.16.1",
        "axioms": [],
        "claims": [claim | accepted],
        "results": [result | accepted],
    }


def page(verdicts, provenance, certificates, written):
    audit = Audit(verdicts)
    return render(audit, provenance, certified=Certified(audit, certificates, written))


def test_the_report_shows_the_marks_the_version_the_axioms_and_the_statement(
    verdicts, provenance, certificates, written
):
    html = page(verdicts, provenance, certificates, written)
    for shown in ("Coq 8.16.1 accepted 1 verdict", "Classical_Prop.classic", "0 &lt; 1.</pre>"):
        assert shown in html


def test_a_stale_certificate_leaves_no_trace(verdicts, provenance, certificates, written):
    claim = next(c for c in verdicts["claims"] if c["id"] == certificates["claims"][0]["id"])
    claim["domain"] = [*claim["domain"], "x > 1"]
    (written / "Statement.v").write_text("Definition as_printed := 1 < 0.")
    assert page(verdicts, provenance, certificates, written) == render(Audit(verdicts), provenance)


def test_a_step_goes_stale_with_the_hypotheses_that_it_inherits(make_claim):
    claims = {"lemma": make_claim("lemma"), "step": make_claim("step", of="lemma")}
    before = claim_digest("step", claims)
    claims["lemma"]["domain"] = ["x < 0"]
    assert claim_digest("step", claims) != before


def test_a_result_that_coq_did_not_accept_has_no_mark(verdicts, certificates, written):
    certificates["results"][0] |= {"certified": False, "reason": "the proof assumes Script.gap"}
    assert Certified(Audit(verdicts), certificates, written).results == {}
