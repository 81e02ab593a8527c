"""The whole workflow, run once under the quick preset and then put through its paces."""

import json
import os
import signal
import time
from collections import Counter
from pathlib import Path

import nbformat
import pytest

from mathaudit.report import on_results
from mathaudit.report.audit import Audit
from mathaudit.report.findings import errata_headline
from mathaudit.report.terminal import tally

PINNED = Path(__file__).with_name("pinned_verdicts.tsv")
AFTER_A_CLAIM = {
    *("verdicts.json", "errata.md", "errata.tex"),
    *("provenance.json", "report.html", "summary/report.txt"),
}


def stored(checkout):
    return json.loads((checkout.results / "verdicts.json").read_text(encoding="utf-8"))


def reproducible(checkout):
    files = [checkout.results / "verdicts.json", *checkout.results.glob("figures/*.csv")]
    return {path.name: path.read_bytes() for path in files}


def kinds(files):
    return {name.partition("/")[0] for name in files - AFTER_A_CLAIM}


@pytest.fixture
def scratch(finished, tmp_path):
    """The finished checkout, put back afterwards at the same path, which Snakemake remembers."""
    with finished.restored(tmp_path / "saved"):
        yield finished


def test_every_verdict_is_the_pinned_one(finished):
    """After a change that is meant, rewrite the file with: PIN_VERDICTS=1 make test."""
    audit = stored(finished)
    lines = [f"{claim['id']}\t{claim['verdict']}" for claim in audit["claims"]]
    lines += [f"{r['name']}\t{r['status']}\t{r['weakest']}" for r in audit["results"]]
    if os.environ.get("PIN_VERDICTS"):
        PINNED.write_text("\n".join(lines) + "\n")
    assert lines == PINNED.read_text().splitlines()


def test_the_whole_paper_is_accounted_for(finished):
    audit = stored(finished)
    counts = Counter(c["verdict"] for c in audit["claims"] if c["origin"] == "paper")
    assert sum(bool(row["claims"] or row["reason"]) for row in audit["displays"]) == 190
    assert counts["error"] == counts["undecided"] == 0
    assert counts["proved"] + counts["refuted"] >= 0.95 * counts.total()
    assert {result["chain"] for result in audit["results"]} == {"closed"}
    # These carry no label in their sheets: a link that fails as printed gives them away.
    gaps = {e["claim"] for e in audit["errata"] if e["kind"] == "gap" and e.get("found_at")}
    assert gaps == {"ball.euclidean-stated", "ball.stopped-estimate"}
    assert all(erratum["repaired"] for erratum in audit["errata"])
    assert 0 < audit["false_alarm"]["spent"] <= 1e-6


def test_the_readme_states_what_the_audit_found(finished):
    audit = stored(finished)
    readme = " ".join((PINNED.parents[2] / "README.md").read_text(encoding="utf-8").split())
    report = Audit(audit)
    assert tally(c["verdict"] for c in audit["claims"] if c["origin"] == "paper") in readme
    assert f"**{on_results.headline(report)}** {on_results.caveat(report)}" in readme
    assert errata_headline(report).removesuffix(".") in readme
    sharper = {
        r["name"]: r["statement"] for r in audit["improved_results"] if r["chain"] == "closed"
    }
    for name, factor in (("Theorem 2, sharper", "1.0235"), ("Theorem 3, sharper", "1.558")):
        assert factor in sharper[name] and f"to {factor}." in readme


def test_a_run_ends_with_a_summary_and_the_next_does_nothing(finished):
    assert "Read: results/report.html" in finished.output
    assert "Nothing to be done" in finished.run()


def test_editing_a_claim_reruns_its_file_those_that_cite_it_and_the_report(finished):
    sheets = ("23_theorem_2", "80_sharper_cube", "81_sharper_ball")
    with finished.edited("verify/23_theorem_2.py"):
        assert finished.stale() == {f"claims/{name}.json" for name in sheets} | AFTER_A_CLAIM


@pytest.mark.parametrize(
    ("source", "reruns"),
    [
        ("src/mathaudit/kernel/terms.py", {"claims"}),
        ("src/mathaudit/search/sympy_answers.py", {"claims"}),
        ("figures/plotting/style.py", {"figures"}),
        ("src/mathaudit/report/templates/page.html", set()),
    ],
)
def test_editing_a_source_reruns_what_depends_on_it(finished, source, reruns):
    with finished.edited(source):
        stale = finished.stale()
    assert kinds(stale) == reruns
    assert "report.html" in stale


def test_editing_a_learner_reruns_every_simulation(finished):
    runs = {
        str(path.relative_to(finished.results)) for path in finished.results.glob("runs/**/*.json")
    }
    with finished.edited("src/scftpl/kernels/sc_ftpl_cube.py"):
        assert finished.stale() > runs | {"timings/timings.json", "claims/70_regret.json"}


def test_editing_an_experiment_reruns_it_and_its_figure(finished):
    with finished.edited("experiments/tuning.py"):
        stale = finished.stale() - AFTER_A_CLAIM
    assert {Path(name).with_suffix("").parts[1] for name in stale} == {"tuning", "headline"}


def test_editing_what_no_job_runs_reruns_nothing(finished):
    with finished.edited("src/scftpl/commands/run.py"):
        assert finished.stale() == set()


def test_the_config_reruns_what_depends_on_it(finished):
    assert kinds(finished.stale("seed=1")) == {"claims", "runs", "figures"}
    with finished.edited(
        "config/quick.yaml", lambda text: text.replace("digits: 50", "digits: 60")
    ):
        assert kinds(finished.stale()) == {"claims"}


def test_a_killed_run_resumes_on_one_core_to_the_same_bytes(scratch):
    clean = reproducible(scratch)
    again = ["claims/20_proposition_7.json", "runs/geometry.json", "runs/stopping.json"]
    for path in [*(scratch.results / name for name in again), scratch.results / "report.html"]:
        path.unlink()
    for path in scratch.results.glob("runs/stopping/*"):
        path.unlink()
    process = scratch.start("--forcerun", *(f"results/{name}" for name in again))
    for line in process.stdout:
        if "rule check_sheet" in line:
            break
    time.sleep(0.5)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    (scratch.results / again[0]).write_text('{"format": 1, "cla')
    assert "cannot be locked" in scratch.run(fails=True)
    scratch.run("--unlock")
    scratch.run(cores=1)
    assert reproducible(scratch) == clean


TROUBLE = """
import os
from mathaudit.sheet import Sheet

class Runs:
    def __init__(self, action):
        self.stages = lambda statement, settings: action()

sheet = Sheet(section="2")
sheet.claim("test.crashes", "1 < 2", title="", by=Runs(os.abort))
sheet.claim("test.after", "1 < 2", title="")
"""


def test_a_crash_is_an_error_in_the_report_and_fails_every_run(scratch):
    before = len(stored(scratch)["claims"])
    (scratch.folder / "verify/98_trouble.py").write_text(TROUBLE)
    (scratch.folder / "verify/99_broken.py").write_text("def")
    assert "test.crashes: The check's process died" in scratch.run(fails=True)
    verdicts = {claim["id"]: claim["verdict"] for claim in stored(scratch)["claims"]}
    assert len(verdicts) == before + 3
    assert verdicts["test.crashes"] == verdicts["verify/99_broken.py"] == "error"
    assert verdicts["test.after"] == "proved"
    assert "test.crashes" in (scratch.results / "report.html").read_text(encoding="utf-8")
    assert "test.crashes" in scratch.run(fails=True)


def test_dropping_a_display_fails_the_workflow(scratch):
    with scratch.edited(
        "verify/53_ball_complexity.py",
        lambda text: text.replace('sheet.display("F.4#5"', 'print("F.4#5"'),
    ):
        assert "display F.4#5 (line 1272) has neither" in scratch.run("verify", fails=True)


def test_a_reviewers_claims_join_the_report_and_leave_it_again(scratch):
    name = "mes {formules} $(x); é.yaml"
    (scratch.folder / name).write_text('claims:\n- {id: "<script>x", claim: "pi < 3"}\n')
    assert "Your claims: 1 refuted" in scratch.run(config=[f"claims={name}"])
    assert "&lt;script&gt;x" in (scratch.results / "report.html").read_text(encoding="utf-8")
    assert scratch.stale() == AFTER_A_CLAIM
    (scratch.folder / name).write_text('claims:\n- {id: a, claim: "sine(1) < 3"}\n')
    assert ":2: " in scratch.run(config=[f"claims={name}"], fails=True)


def test_notebooks_are_executed_and_leave_the_report_fresh(scratch):
    names = ["verify/53_ball_complexity.ipynb", "figures/geometry.ipynb"]
    scratch.run(*(f"results/notebooks/{name}" for name in names))
    claims, figure = (nbformat.read(scratch.results / "notebooks" / name, 4) for name in names)
    assert "proved" in claims.cells[-1].outputs[-1]["text"]
    assert "seed=0, digits=50, samples=20000" in claims.cells[-1].source
    outputs = [output for cell in figure.cells for output in cell.get("outputs", ())]
    assert any("image/png" in output.get("data", ()) for output in outputs)
    assert scratch.stale() == set()
