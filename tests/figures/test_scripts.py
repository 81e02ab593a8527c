"""Every figure script, on small runs of the real experiments."""

import csv
import json
import re
import runpy
import shutil
import sys
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import pytest
from latex2mathml.converter import convert

from plotting.runs import load

ROOT = Path(__file__).parents[2]
NAMES = sorted(path.stem for path in (ROOT / "figures").glob("*.py"))
SMALL = {"dimensions": [2, 3, 4, 32], "horizons": [100, 1000, 8000], "runs": 4}
SMALL |= {"headline_horizon": 8000, "job_seconds": 1e6}


def draw(name):
    return runpy.run_path(str(ROOT / "figures" / f"{name}.py"), run_name="__main__")


def about(name):
    return json.loads(Path(f"results/figures/{name}.json").read_text(encoding="utf-8"))


def numbers(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    with pytest.MonkeyPatch.context() as patch, chdir(folder):
        patch.syspath_prepend(ROOT / "experiments")
        from harness.plan import plan

        def run(name, out, *arguments):
            patch.setattr(sys, "argv", [name, *arguments, "--out", f"results/{out}.json"])
            runpy.run_path(str(ROOT / "experiments" / f"{name}.py"), run_name="__main__")

        for name, (job,) in plan(SMALL).items():
            run(name, "part", *job.cases)
            run("gather", f"runs/{name}", "results/part.json")
        for name in ("ball_moments", "geometry", "perturbations"):
            run(name, f"runs/{name}", "--samples=10000")
        run("timings", "timings/timings")
    return folder / "results"


@pytest.fixture
def results(simulated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return shutil.copytree(simulated, tmp_path / "results")


def rewrite(path, change):
    saved = json.loads(path.read_text())
    for record in saved["records"]:
        change(record)
    path.write_text(json.dumps(saved))


@pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")
@pytest.mark.parametrize("name", NAMES)
def test_a_script_writes_its_picture_numbers_and_caption(name, results):
    draw(name)
    assert (results / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
    pdf = (results / f"figures/{name}.pdf").read_bytes()
    assert not re.search(rb"/Subtype /(Image|Type3)|/CreationDate", pdf)
    rows = numbers(f"results/figures/{name}.csv")
    assert len(rows) > 1
    assert not {"nan", "inf", "None"} & {cell for row in rows for cell in row.values()}
    text = about(name)
    table = text.get("table", {"columns": [], "rows": []})
    assert text["name"] == name
    assert all(len(row) == len(table["columns"]) for row in table["rows"])
    assert len(text["caption"].split()) <= 100
    cells = (cell for row in [table["columns"], *table["rows"]] for cell in row)
    for prose in (text["caption"], text["method"], *cells):
        parts = prose.split("$")
        assert len(parts) % 2 == 1
        assert not re.search(r"[\\{}]|\bnan\b|None", " ".join(parts[::2]))
        assert all("\\" not in convert(formula) for formula in parts[1::2])


def test_a_regret_above_its_bound_is_reported(results):
    def inflate(record):
        if (record["learner"], record["action_set"], record["d"]) == ("sc-ftpl", "cube", 2):
            record["regret"] = [2 * record["bound"] + run for run in range(record["runs"])]

    rewrite(results / "runs/regret.json", inflate)
    draw("regret-against-dimension")
    assert ", 4 of the" in about("regret-against-dimension")["caption"]


def test_the_headline_finds_a_planted_gain_and_ignores_the_linear_regime(results):
    def plant(record):
        d, rival = record["d"], record["learner"] == "scrible"
        regret = d * (d**0.5 if rival and record["action_set"] == "cube" else 1)
        regret = (3000 if d == 32 else regret) * (record["n"] / 8000) ** 0.5
        record["regret"] = [regret * share for share in (0.99, 1, 1, 1.01)]

    rewrite(results / "runs/headline.json", plant)
    draw("headline")
    ratios = {row[0]: row[-1] for row in about("headline")["table"]["rows"]}
    assert ratios[r"Hypercube, $\eta$ minimises the bound: SCRiBLe"].startswith("0.50 ")
    assert ratios[r"Ball, $\eta$ minimises the bound: SCRiBLe"].startswith("0.00 ")


def test_the_map_has_the_crossovers_that_mpmath_finds(results):
    from mpmath import ceil, e, findroot, log, sqrt

    def leading(n):
        return 2 * sqrt(5 * n * log(n))

    def last(n):
        return 384 * e / 5 * log(n) ** 3 / 4

    found = draw("reach")["found"]["ball"][2]
    assert found["below_2n"] == ceil(findroot(lambda n: leading(n) + 2 + last(n) - 2 * n, 3e4))
    assert found["leading_term_larger"] == ceil(findroot(lambda n: leading(n) / last(n) - 1, 4e8))


def test_no_time_reaches_the_reproducible_numbers(results):
    draw("cost")
    assert set(numbers("results/figures/cost.csv")[0]) == {"action_set", "learner", "d", "rounds"}
    assert "nanoseconds" in numbers("results/timings/cost.csv")[0]


@pytest.mark.parametrize("name", ["cost", "cube-ratios"])
def test_a_notebook_shows_its_figure_and_writes_nothing(name, results, monkeypatch):
    shown, before = [], set(results.rglob("*"))
    monkeypatch.setitem(sys.modules, "ipykernel", SimpleNamespace())
    monkeypatch.setattr("plotting.output.display", lambda *items: shown.extend(items))
    draw(name)
    assert shown[0].data.startswith(b"\x89PNG")
    assert set(results.rglob("*")) == before


def test_missing_runs_and_another_format_are_named(tmp_path):
    path = tmp_path / "regret.json"
    with pytest.raises(FileNotFoundError, match="run `snakemake"):
        load(str(path))
    path.write_text('{"format": 2, "records": []}')
    with pytest.raises(ValueError, match="has format 2"):
        load(str(path))
