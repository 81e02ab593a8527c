import json

import pytest

from mathaudit.cli import main
from mathaudit.report import errata, page
from mathaudit.report.audit import Audit

PAPER = r"""\section{Bounds}
\begin{lemma} \[ 2x \le x^2 + 1 \le 2x^2 + 1 \] \end{lemma}
\[ (x + 1)^2 = x^2 + 1 \]
Hence $x^2 \ge x$.
\[ h(x) := x^4 \]
\[ h(x) \ge 0 \]
"""
SHEET = """
from functools import partial
from mathaudit.sheet import Erratum, Sheet

sheet = Sheet(section="1", let={"h(x)": "x^4"})
claim = partial(sheet.claim, over={"x": "real"}, title="A step")
claim("first", "2*x <= x^2 + 1", at="1#1")
claim("second", "x^2 + 1 <= 2*x^2 + 1", at="1#1")
claim("square", "(x + 1)^2 == x^2 + 1", at="1#2", erratum=Erratum("misprint", "mended", ""))
claim("mended", "(x + 1)^2 == x^2 + 2*x + 1", origin="repair")
claim("inline", "x^2 >= x", line=4)
claim("fourth", "h(x) >= 0", at="1#4")
sheet.display("1#3", "definition", "")
sheet.result("Lemma 1", title="", uses=["first", "second"])
"""
PROVENANCE = dict.fromkeys(("commit", "dirty", "date", "seed", "python", "platform"), "")


def step(*words):
    assert main(["report", "--step", *map(str, words)]) == 0


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    """The verdicts of one audit, held against a text that takes the place of its source."""
    folder = tmp_path_factory.mktemp("sheets")
    source, sheet, out = folder / "p.tex", folder / "bounds.py", folder / "verdicts.json"
    source.write_text(PAPER)
    sheet.write_text(SHEET)
    head = "title: T\nauthors: []\nreference: R\nurl: ''\nlimits: []\nresults: [Lemma 1]\n"
    (folder / "paper.yaml").write_text(head + "sha256: none\nsections: []\n")
    main(["outline", str(source), "--write", str(folder)])
    step("sheet", sheet, "--out", folder / "part.json")

    def against(text):
        source.write_text(text)
        step("print", sheet, "--paper", source, "--out", folder / "print.json")
        joined = ("--paper", folder / "paper.yaml", "--print", folder / "print.json")
        step("verdicts", folder / "part.json", *joined, "--out", out)
        return json.loads(out.read_text(encoding="utf-8"))

    return against


def prints(verdicts):
    return {claim["id"]: claim["print"] for claim in verdicts["claims"] if "print" in claim}


def test_the_audited_source_and_a_new_layout_of_it_lose_no_claim(held):
    same = held(PAPER)
    assert prints(same) == dict.fromkeys(("first", "second", "square", "fourth"), "matches")
    assert "revision" not in same
    moved = held("\\section{New}\n\\[ 0 < 1 \\]\n" + PAPER.replace(r"2x \le", "2\\,x\n \\leq"))
    assert prints(moved) == prints(same)
    assert moved["revision"]["claims"] == moved["revision"]["changed"] == []


@pytest.mark.parametrize(
    ("old", "new", "touched", "results", "fates"),
    [
        ("2x^2 + 1", "2x^2", {"second": "refuted"}, ["Lemma 1"], ["unchanged"] * 2),
        ("2x^2 + 1", "2x^2 + y", {"second": None}, ["Lemma 1"], ["unchanged"] * 2),
        ("= x^2 + 1", "= x^2 + 2x + 1", {"square": "proved"}, [], ["fixed", "unchanged"]),
        ("= x^2 + 1", "= x^2 + x + 1", {"square": "refuted"}, [], ["still fails", "unchanged"]),
        (r"\[ (x + 1)^2 = x^2 + 1 \]", "", {"square": None}, [], ["removed", "unchanged"]),
        (r"\ge x$", r"\ge x - 1$", {"inline": "proved"}, [], ["unchanged", "fixed"]),
        ("x^4", "x^3", {"fourth": None}, [], ["unchanged"] * 2),
    ],
)
def test_an_edit_touches_its_own_claim_and_no_other(held, old, new, touched, results, fates):
    verdicts = held(PAPER.replace(old, new))
    revision = verdicts["revision"]
    assert {c["id"]: c["fresh"] and c["fresh"]["verdict"] for c in revision["claims"]} == touched
    assert revision["results"] == results
    assert [erratum["status"] for erratum in revision["errata"]] == fates


def test_the_report_and_the_errata_say_what_a_revision_fixes(held):
    audit = Audit(held(PAPER.replace("= x^2 + 1", "= x^2 + 2x + 1")))
    html = page.render(audit, PROVENANCE | {"versions": {}, "config": {}})
    assert "It fixes 1 of the 2 errata." in html and "differs from the checked formula" in html
    assert "the revision fixes item 1." in errata.markdown(audit)


def test_a_result_is_touched_by_a_display_of_its_proof_that_it_does_not_rest_on(held):
    in_proof = r"\begin{proof} \[ (x + 1)^2 = x^2 + 2 \] \end{proof}"
    revision = held(PAPER.replace(r"\[ (x + 1)^2 = x^2 + 1 \]", in_proof))["revision"]
    assert revision["results"] == ["Lemma 1"]
