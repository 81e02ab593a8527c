import pytest

from mathaudit.report import findings
from mathaudit.report.audit import Audit


def test_repairs_improvements_and_reviewers_claims_are_not_counted_as_the_papers(verdicts):
    audit = Audit(verdicts)
    assert "6 claims: 3 proved, 1 supported, 1 refuted and 1 assumed" in (
        findings.claims_headline(audit)
    )
    assert findings.errata_headline(audit) == "1 misprint."


def test_a_gap_is_not_called_false(verdicts):
    verdicts["claims"][3]["verdict"] = "proved"
    verdicts["errata"][0]["kind"] = "gap"
    audit = Audit(verdicts)
    assert "false" not in findings.errata_headline(audit) + findings.errata_detail(audit)
    assert findings.errata_detail(audit).startswith("1 true step does not give")


def test_a_repair_that_fails_is_said_to_fail(verdicts):
    verdicts["claims"][4]["verdict"] = "refuted"
    assert findings.errata_detail(Audit(verdicts)).endswith("1 refuted.")


def test_a_dropped_display_is_not_counted_as_covered(verdicts):
    verdicts["displays"][0]["reason"] = None
    assert findings.coverage_sentence(Audit(verdicts)).startswith("3 of 4 displayed formulas")


def test_a_survivor_among_many_mutants_does_not_round_away():
    mutants = [{"claim": "a", "fate": "caught"}] * 1299 + [{"claim": "a", "fate": "survived"}]
    sentence = findings.mutation_sentence(mutants)
    assert "1,299 caught (99%)" in sentence
    assert sentence.endswith("and 1 survivor.")


def test_a_witness_is_given_in_the_symbols_of_the_formula(make_claim):
    at = {"r": "-1e-3", "body": "cube", "R(1/2)": "0.28"}
    evidence = {"witness": {"at": at, "left": "2", "relation": "<=", "right": "-1"}}
    claim = make_claim("a", "refuted", evidence=evidence, notation={"r": r"\|x\|"})
    assert findings.witness_sentence(claim, str, "${}$".format) == (
        r"At $\|x\| = -1 \times 10^{-3}$ and body = cube, the left side is 2 and the right is −1, "
        "so “≤” fails."
    )


@pytest.mark.parametrize(
    ("left", "right", "words"),
    [
        ("0.0624026333757", "0.0156250000000", "is about 0.0624026 and the right is 0.015625,"),
        ("0.333333333334", "1/3", "is 0.333333333334 and the right is 1/3,"),
        ("0.123456789", "undefined", "is 0.123456789 and the right is undefined,"),
    ],
)
def test_the_sides_of_a_witness_are_rounded_only_if_they_still_differ(
    make_claim, left, right, words
):
    evidence = {"witness": {"left": left, "relation": "<=", "right": right}}
    assert words in findings.witness_sentence(make_claim("a", evidence=evidence), str, str)


def test_a_display_is_placed_by_its_source_line_too(verdicts):
    audit = Audit(verdicts)
    display = audit.displays[0]
    record = {"section": "2", "displays": [display["id"]], "line": None}
    assert findings.place(audit, record).endswith(f"source line {display['line']}")


def test_the_errata_that_are_more_than_misprints_are_pointed_out(verdicts):
    verdicts["errata"] = [verdicts["errata"][0] | {"kind": k} for k in ("misprint", "gap")]
    assert findings.errata_guide(Audit(verdicts)) == "Item 2 is more than a misprint."
