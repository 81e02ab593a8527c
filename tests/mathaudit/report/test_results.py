import pytest

from mathaudit.audit.assemble import assemble
from mathaudit.audit.chains import checked
from mathaudit.report import errata, on_results, proofs
from mathaudit.report.audit import Audit
from mathaudit.sheet import Erratum, Setting, Sheet, cite
from mathaudit.verdicts import Settings

PAPER = {
    **dict.fromkeys(["title", "reference", "url", "sha256"], "A paper"),
    "authors": [],
    "limits": [],
    "transcribed": "model-transcribed",
    "results": ["Theorem 2", "Lemma 1"],
    "sections": [{"id": "1", "title": ""}],
}
ABOUT = Setting({"z": "[0, oo)", "w": "[0, 1]", "k": "integer [1, oo)"}, facts={"z": "z == 3*w"})


def audited(bound=3, **erratum):
    sheet = Sheet("1")
    whole = dict.fromkeys("mn", "integer [1, oo)")
    sheet.textbook("root", "m^2 != 2*n^2", over=whole, title="Irrational", source="Euclid")
    sheet.step("repair", "z <= 3", about=ABOUT, uses="z", origin="repair")
    with sheet.theorem("Lemma 1", f"z <= {bound}", about=ABOUT, **erratum) as proof:
        proof.step("first", "z <= 3", uses="z")
    with sheet.theorem("Theorem 2", "2*z <= 7 and k^2 != 2*(k + 1)^2", about=ABOUT) as proof:
        proof.step("twice", "2*z <= 6", uses="Lemma 1")
        proof.step("apart", "k^2 != 2*(k + 1)^2", uses=cite("root", m="k", n="k + 1"))
    claims = list(checked(sheet.claims, Settings(), 60))
    return Audit(assemble(PAPER, [{"claims": claims, "results": sheet.results}]))


@pytest.fixture(scope="module")
def sound():
    return audited()


def test_the_first_screen_counts_closed_chains_and_textbook_theorems(sound):
    assert on_results.headline(sound) == "Both results are proved from 1 textbook theorem."
    assert on_results.caveat(sound) == "The statements were model-transcribed."
    assert sound.problems == []


def test_a_proof_is_numbered_in_order_and_borrows_no_steps(sound):
    steps = proofs.numbered(sound, sound.results["Theorem 2"])
    assert list(steps) == ["twice", "apart", "Theorem 2"]


def test_a_broken_chain_is_not_called_proved():
    audit = audited(300)
    assert on_results.headline(audit) == "1 of the 2 results is proved."
    assert "Theorem 2 has a broken link." in on_results.caveat(audit)
    assert audit.problems == ["the link at twice is broken, and has no repair"]


def test_a_gap_comes_with_the_link_that_fails_without_its_repair():
    audit = audited(300, erratum=Erratum(None, "repair", "It should be 3."))
    assert [(e["kind"], e["found_at"]) for e in audit.errata] == [("gap", ["twice"])]
    assert "A later step (twice) needs" in errata.markdown(audit).replace("\\", "")


def test_results_with_no_statements_are_never_called_proved(verdicts):
    audit = Audit(verdicts)
    assert on_results.headline(audit) == "The steps of both results stand, 1 after repair."
    assert "no checked proof" in on_results.caveat(audit)
