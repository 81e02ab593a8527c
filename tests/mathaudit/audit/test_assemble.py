import pytest

from mathaudit.audit.assemble import assemble
from mathaudit.report.summary import faults

PAPER = {
    **dict.fromkeys(["title", "authors", "reference", "url", "sha256", "limits"], ""),
    "results": ["Theorem 1"],
    "sections": [{"id": "2", "title": ""}, {"id": "A", "title": "", "displays": [10]}],
}
DEFINITION = {"id": "A#1", "reason": "definition", "note": "", "of": []}


def claim(id, verdict="proved", *, repair=None, kind="misprint", **fields):
    erratum = {"kind": kind, "explanation": ""} if repair else None
    plain = {"section": "A", "displays": [], "origin": "paper", "evidence": {}, "uses": []}
    plain["line"] = None
    return {**plain, "id": id, "verdict": verdict, "repair": repair, "erratum": erratum, **fields}


def audit(*claims, displays=(DEFINITION,), **more):
    results = [{"name": "Theorem 1", "title": "", "uses": ["a"]}]
    return assemble(PAPER, [{"claims": claims, "displays": displays, "results": results, **more}])


@pytest.mark.parametrize(
    ("claims", "status", "weakest"),
    [
        ([claim("a"), claim("unused", "refuted")], "stands", "proved"),
        ([claim("a", uses=["b"]), claim("b", "supported")], "stands", "supported"),
        ([claim("a", "supported", uses=["b"]), claim("b", "assumed")], "stands", "assumed"),
        ([claim("a", "refuted", repair="b"), claim("b")], "stands", "proved"),
        (
            [claim("a", "refuted", repair="b", kind="gap"), claim("b")],
            "stands after repair",
            "proved",
        ),
        ([claim("a", repair="b", kind="gap"), claim("b")], "stands after repair", "proved"),
        ([claim("a", uses=["b"]), claim("b", "refuted")], "not established", "refuted"),
        ([claim("a", "refuted", repair="b"), claim("b", "refuted")], "not established", "refuted"),
        ([claim("a", "refuted", repair="b"), claim("b", "assumed")], "not established", "refuted"),
        ([claim("a", "undecided")], "not established", "undecided"),
        ([claim("a", "error")], "not established", "error"),
        ([claim("a", uses=["missing"])], "not established", "undecided"),
        ([claim("a", uses=["b"]), claim("b", uses=["a"])], "not established", "undecided"),
        ([claim("a", uses=["Theorem 1"])], "not established", "undecided"),
    ],
)
def test_a_result_is_as_strong_as_its_path(claims, status, weakest):
    (result,) = audit(*claims)["results"]
    assert (result["status"], result["weakest"]) == (status, weakest)


def test_what_a_repair_rests_on_counts_too():
    done = audit(claim("a", "refuted", repair="b"), claim("b", uses=["c"]), claim("c", "assumed"))
    assert done["results"][0]["assumes"] == ["c"]
    assert [(e["claim"], e["repaired"], e["results"]) for e in done["errata"]] == [
        ("a", True, ["Theorem 1"])
    ]


def test_a_refuted_claim_is_a_finding_and_no_fault():
    assert faults(audit(claim("a", "refuted")), None) == []


@pytest.mark.parametrize(
    ("done", "words"),
    [
        (audit(claim("a"), displays=[]), "display A#1 (line 10) has neither"),
        (audit(claim("a", displays=["A#1"], origin="repair"), displays=[]), "has neither"),
        (audit(claim("a", displays=["A#2"])), "A#2, which is no display"),
        (audit(claim("a"), claim("a")), "a is declared 2 times"),
        (audit(claim("a", repair="b"), claim("b")), "declared an erratum, but it is proved"),
        (audit(claim("a", evidence={"error_level": 2e-6})), "false-alarm budget"),
        (audit(claim("a", "error", evidence={"summary": "It hung."})), "a: It hung."),
        (
            audit(claim("a"), displays=[DEFINITION | {"reason": "restatement", "of": ["A#1"]}]),
            "leads back to itself",
        ),
    ],
)
def test_a_fault_of_the_audit_is_named(done, words):
    (fault,) = faults(done, None)
    assert words in fault


def test_a_surviving_mutant_is_a_fault():
    mutants = [{"claim": "a", "change": fate, "fate": fate} for fate in ("caught", "survived")]
    assert faults(audit(claim("a")), {"mutants": mutants}) == ["a mutant of a survived: survived"]


def test_a_reviewers_claim_comes_last_and_cannot_stand_in_for_the_papers():
    done = audit(claim("a", "refuted", origin="reviewer"), claim("a"), claim("b", section="2"))
    assert [c["verdict"] + " " + c["id"] for c in done["claims"]] == [
        "proved b",
        "proved a",
        "refuted a",
    ]
    assert (done["results"][0]["status"], done["errata"], done["problems"]) == ("stands", [], [])


def test_a_constant_without_claims_is_a_conjecture():
    rows = [{"claims": []}, {"claims": ["a"]}, {"claims": ["b"]}]
    done = audit(claim("a"), claim("b", "refuted"), constants=rows)
    assert [row["status"] for row in done["sharpness"]] == [
        "conjecture",
        "proved",
        "not established",
    ]


def test_claims_come_in_the_papers_order_whatever_the_order_of_the_files():
    done = audit(claim("late", line=11), claim("its-sequel"), claim("a", displays=["A#1"]))
    assert [c["id"] for c in done["claims"]] == ["a", "late", "its-sequel"]


def test_a_slip_counts_once_however_it_is_labelled_or_repeated():
    first = claim("a", "refuted", repair="c", kind="gap", uses=["b"])
    again = claim("b", "refuted", repair="c")
    again["erratum"]["same_as"] = "a"
    (erratum,) = audit(first, again, claim("c"))["errata"]
    assert (erratum["kind"], erratum["also"]) == ("new argument", ["b"])


def test_corroboration_is_off_the_path_and_still_raises_the_alarm():
    beside = {"role": "corroboration", "corroborates": ["Theorem 1"]}
    done = audit(claim("a", uses=["b"]), claim("b", "supported", **beside))
    assert (done["results"][0]["weakest"], done["results"][0]["corroborated_by"]) == (
        "proved",
        ["b"],
    )
    assert faults(audit(claim("a"), claim("b", "refuted", **beside)), None) == [
        "b contradicts Theorem 1"
    ]
