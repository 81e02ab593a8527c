import json
import re
import shlex
from pathlib import Path

import pytest

from mathaudit.cli import main

TUTORIAL = (Path(__file__).parents[3] / "docs" / "papers.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(\w+)\n(.*?)^```", TUTORIAL, re.M | re.S)
NOTE = BLOCKS[0][1]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def verdicts():
    return json.loads(Path("audit/results/verdicts.json").read_text(encoding="utf-8"))


def states():
    return {claim["id"]: (claim["verdict"], claim.get("print")) for claim in verdicts()["claims"]}


def follow_the_tutorial(capsys):
    claims = Path("audit/claims.yaml")
    for language, text in BLOCKS:
        if language == "latex":
            Path("note.tex").write_text(text)
        elif language == "yaml":
            claims.write_text(claims.read_text().partition(text.splitlines()[0])[0] + text)
        for command, *shown in (part.splitlines() for part in text.split("$ mathaudit ")[1:]):
            status, printed = main(shlex.split(command)), capsys.readouterr()
            assert set(shown) <= set(printed.out.splitlines())
    return status, printed


def test_the_tutorial_runs_as_written_and_a_revision_fixes_its_erratum(capsys):
    status, printed = follow_the_tutorial(capsys)
    assert status == 1 and printed.err.startswith("3 claim(s) to check")
    assert states() == {
        "1#1-1": ("proved", "matches"),
        "1#1-2": ("proved", "matches"),
        "1#2-1": ("refuted", "matches"),
        "1#2-1-repair": ("proved", None),
    }
    for name in ("report.html", "errata.md", "errata.tex"):
        text = re.sub(r"base64,\S+", "", Path("audit/results", name).read_text(encoding="utf-8"))
        assert "Each term is" in text
        assert not re.search("scftpl|sc-ftpl|bandit|concordant|model-transcribed", text, re.I)

    revised = NOTE.replace(r"\frac{DG}{2}", "G D").replace("Then", r"\[ 1 + 1 = 2 \] Then")
    Path("new.tex").write_text(revised)
    main(["report", "audit", "--paper", "new.tex"])
    assert capsys.readouterr().err.startswith("0 claim(s) to check")
    revision = verdicts()["revision"]
    assert (revision["changed"], [new["id"] for new in revision["added"]]) == (["1#2"], ["1#1"])
    assert [(c["id"], c["fresh"]["verdict"]) for c in revision["claims"]] == [("1#2-1", "proved")]
    assert revision["errata"] == [{"claim": "1#2-1", "status": "fixed"}]

    # Moved to the revision, the audit no longer holds the old formula against the authors.
    assert main(["init", "new.tex", "audit"]) == main(["report", "audit"]) == 0
    claims = {claim["id"]: claim for claim in verdicts()["claims"]}
    assert claims["1#1-2"]["displays"] == ["1#2"] and "draft" not in claims["1#1-2"]
    assert [left["id"] for left in verdicts()["not_examined"]] == ["1#2-1"]


def test_a_draft_is_never_refuted_and_the_papers_text_stays_text():
    Path("p.tex").write_text(
        r"""\title{<script>alert(1)</script> $\text{^^5cinput x}$}\section{<img src=x>}
        \begin{theorem}[<b>]\[ x^2 \le x \]\end{theorem}
        \begin{lemma}\[ y \in \text{<i>} \]\end{lemma}
        \[ \mathbb{E}[z^2] + z \le \mathbb{E}[z]^2 + z \]"""
    )
    assert main(["init", "p.tex", "audit"]) == main(["report", "audit"]) == 0
    found = verdicts()
    [claim] = found["claims"]
    assert (claim["verdict"], claim["method"]) == (
        "undecided",
        "does not follow from what was declared",
    )
    assert not found["problems"] and not found["errata"]
    assert [result["status"] for result in found["results"]] == ["partly examined", "not examined"]
    assert "random" in found["not_examined"][1]["why"]
    page = Path("audit/results/report.html").read_text(encoding="utf-8")
    assert not re.search("<script>alert|<img src=x|<b>|<i>", page)
    assert "^^5c" not in Path("audit/results/errata.tex").read_text(encoding="utf-8")


def test_a_paper_without_displays_has_an_empty_report():
    Path("p.tex").write_text("Only prose.")
    assert main(["init", "p.tex", "audit"]) == main(["report", "audit"]) == 0
    assert verdicts()["claims"] == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"eta": "(0, oo)"', '"eta": "(0, "', "for 'eta'"),
        ('at: "1#2"', 'at: "1#9"', "no display or section '1#9'"),
        ("confirmed: false", "confirmd: true", "did you mean 'confirmed'"),
        ("confirmed: false", "repair: x == x", "needs 'confirmed: true'"),
        ("confirmed: false", "given: [w > 0]\n    confirmed: true", "undeclared variable 'w'"),
    ],
)
def test_a_slip_in_the_claims_is_named_with_its_line(capsys, old, new, message):
    Path("note.tex").write_text(NOTE)
    main(["init", "note.tex", "audit"])
    claims = Path("audit/claims.yaml")
    text = claims.read_text()
    claims.write_text(text.replace(old, new, 1))
    assert main(["report", "audit"]) == 2
    error, line = capsys.readouterr().err, text[: text.index(old)].count("\n") + 1
    assert error.startswith(f"audit/claims.yaml:{line}: ") and message in error
