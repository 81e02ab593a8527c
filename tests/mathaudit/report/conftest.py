"""A small audit with one of everything, and a browser to read its report."""

import os
import shutil

import pytest
from matplotlib.image import imsave

from mathaudit.documents.files import write_json
from mathaudit.report.audit import Audit
from mathaudit.report.page import read_figure, render

HOSTILE = "<script>alert(1)</script> \"'` $x^2$ \\input{x} $(touch y) & % # *a* [b](c) θ 漢"
WITNESS = {"at": {"t": "1"}, "left": "0.49926", "relation": "==", "right": "1.63671"}
TALL = r"\dfrac{\dfrac{a}{b}}{\dfrac{c}{d}}"
WIDE = " + ".join(
    rf"\frac{{\sinh\left({k}\,t\right)}}{{\sqrt{{1 + {{t}}^{{{k}}}}}}}" for k in range(2, 14)
)


def claim(id, verdict="proved", **fields):
    return {
        "id": id,
        "title": f"A bound on $L'(t)^2$ called {id}",
        "section": "2",
        "displays": [],
        "line": None,
        "origin": "paper",
        "file": "verify/sample.py",
        "statement": r"\frac{L'\left(t\right)}{1 - {L\left(t\right)}^{2}} \le \frac{1}{3}",
        "domain": [r"t \in \left(0, \infty\right)"],
        "definitions": [r"L\left(t\right) := \coth\left(t\right) - \frac{1}{t}"],
        "note": "",
        "verdict": verdict,
        "method": "ball arithmetic",
        "evidence": {"summary": "It holds on each piece.", "steps": ["on (0, 1]: Taylor"]},
        "uses": [],
        "repair": None,
        "erratum": None,
        **fields,
    }


def result(name, status, weakest, uses, rests_on, **fields):
    lists = {"assumes": [], "errata": [], "blocked_by": [], **fields}
    title = r"Regret on $[-1,1]^d$"
    return dict(
        name=name,
        title=title,
        status=status,
        weakest=weakest,
        uses=uses,
        rests_on=rests_on,
        **lists,
    )


def sample_verdicts():
    refutation = {"summary": "The sides differ.", "witness": WITNESS}
    hostile = {
        "summary": HOSTILE,
        HOSTILE: [HOSTILE],
        "witness": {**WITNESS, "at": {HOSTILE: HOSTILE}},
    }
    claims = [
        claim("bound", displays=["2#2"]),
        claim(
            "tall",
            statement=rf"\left({TALL}\right) \le \sqrt{{{TALL}}}",
        ),
        claim("cited", "assumed", evidence={"summary": "From a textbook."}),
        claim(
            "identity",
            "refuted",
            section="E.2",
            displays=["E.2#1"],
            evidence=refutation,
            repair="identity-mended",
        ),
        claim("identity-mended", section="E.2", origin="repair", uses=["bound"]),
        claim(
            "mean",
            "supported",
            section="E.2",
            method="Monte-Carlo",
            uses=["cited"],
            evidence={
                "summary": "Held in 100000 draws.",
                "error_level": 1e-9,
                "odd_key": {"inner": [1, 2]},
            },
        ),
        claim(
            "wide",
            section="E.2",
            line=800,
            statement=rf"{WIDE} \le \left({WIDE}\right)",
            note=f"So ${WIDE}$ and $\\sqrt{{{WIDE}}}$.",
        ),
        claim("sharper", section="E.2", origin="improvement"),
        claim(
            "<script>",
            "refuted",
            origin="reviewer",
            section="",
            title=HOSTILE,
            note=HOSTILE,
            method=HOSTILE,
            file=HOSTILE,
            evidence=hostile,
        ),
        claim("bound", "undecided", origin="reviewer", section="", title="", file="-mine.yaml"),
    ]
    display = {"line": 115, "claims": [], "reason": None, "note": "", "of": []}
    return {
        "format": 1,
        "paper": {
            "title": "A Sample Paper",
            "authors": ["First Author", "Second Author"],
            "reference": "Sample Proceedings 1",
            "url": "https://example.org/paper",
            "sha256": "ab" * 32,
            "sections": [
                {"id": "2", "title": "Setting"},
                {"id": "E.2", "title": r"The $\ell_2$ ball"},
            ],
            "limits": ["The formulas were model-transcribed.", "Prose is not checked."],
        },
        "claims": claims,
        "displays": [
            {**display, "id": "2#1", "reason": "definition", "note": "Defines $R_n$."},
            {**display, "id": "2#2", "claims": ["bound"]},
            {**display, "id": "E.2#1", "claims": ["identity"]},
            {**display, "id": "E.2#2", "reason": "restatement", "of": ["2#2"]},
        ],
        "results": [
            result(
                "Theorem 1",
                "stands after repair",
                "assumed",
                ["Lemma 2", "identity", "mean"],
                ["bound", "cited", "identity", "identity-mended", "mean"],
                assumes=["cited"],
                errata=["identity"],
            ),
            result("Lemma 2", "stands", "proved", ["bound"], ["bound"]),
        ],
        "errata": [
            {
                "claim": "identity",
                "kind": "misprint",
                "explanation": "The factor $t^2$ is missing.",
                "repair": "identity-mended",
                "repaired": True,
                "results": ["Theorem 1"],
            },
        ],
        "remarks": [
            {"section": "2", "displays": ["2#1"], "line": None, "text": "Read $d$ for $n$."}
        ],
        "sharpness": [
            {
                "quantity": "The constant $C$",
                "printed": "$1/2$",
                "best": "$0.344$",
                "note": "Near $t = 1.89$.",
                "claims": ["sharper"],
                "status": "proved",
            },
        ],
        "false_alarm": {"budget": 1e-6, "spent": 1e-9, "tests": 1},
        "problems": [],
    }


def sample_provenance():
    return {
        "commit": "0123abc",
        "dirty": True,
        "date": "2026-01-02",
        "python": "3.11.7",
        "platform": "Linux",
        "versions": {"sympy": "1.14.0"},
        "seed": 20260102,
        "config": {"preset": "quick", "claims": HOSTILE, "sizes": {"horizons": [10, 100]}},
    }


def sample_mutation():
    mutant = {"claim": "bound", "statement": r"x \le \frac{1}{4}", "why": "Fails at t = 1."}
    return {
        "format": 1,
        "mutants": [
            {**mutant, "change": "the bound lowered", "fate": "caught"},
            {**mutant, "change": "a sign changed", "fate": "still true", "why": "It is even."},
        ],
        "unmutated": [{"claim": "cited", "why": "assumed"}],
    }


@pytest.fixture
def verdicts():
    return sample_verdicts()


@pytest.fixture
def provenance():
    return sample_provenance()


@pytest.fixture
def mutation():
    return sample_mutation()


@pytest.fixture
def make_claim():
    return claim


@pytest.fixture
def hostile():
    return HOSTILE


@pytest.fixture(scope="session")
def figure_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("figures") / "regret.json"
    imsave(path.with_suffix(".png"), [[0, 1] * 800] * 40)
    table = {"columns": ["learner", "$d$"], "rows": [["first", "8"]]}
    words = {"title": "Regret", "caption": r"It grows like $\sqrt{n}$.", "alt": "Rising curves"}
    write_json(path, {"name": "regret", "order": 1, "table": table, **words})
    return path


@pytest.fixture(scope="session")
def report_file(tmp_path_factory, figure_file):
    path = tmp_path_factory.mktemp("report") / "report.html"
    inputs = Audit(sample_verdicts()), sample_provenance(), sample_mutation()
    path.write_text(render(*inputs, [read_figure(figure_file)], "sample recheck"), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("the report's browser tests need chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)
