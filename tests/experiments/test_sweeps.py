import json
import math
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest

from harness.case import MULTIPLES, Case
from harness.play import play

EXPERIMENTS = Path(__file__).parents[2] / "experiments"
CASE = Case("sc-ftpl", "cube", "stochastic", 4, 2000, 4)


def test_all_learners_meet_the_same_losses():
    assert play(CASE, 0).best_loss == play(CASE._replace(learner="osmd"), 0).best_loss


@pytest.mark.parametrize("change", [{"seed": 1}, {"seed": 0, "purpose": "tuning"}])
def test_another_seed_or_purpose_changes_the_losses_and_the_coins(change, monkeypatch):
    assert play(CASE, 0).best_loss != play(CASE, **change).best_loss
    monkeypatch.setattr("scftpl.simulate", lambda *_, rng, **options: rng)
    assert play(CASE, 0) != play(CASE, **change)


def test_more_runs_keep_the_first_ones():
    assert list(play(CASE._replace(runs=6), 0).regret[:4]) == list(play(CASE, 0).regret)


def test_a_sweep_gives_the_same_bytes_however_it_is_split(tmp_path, monkeypatch):
    def run(script, out, *arguments):
        monkeypatch.setattr(sys, "argv", [script, *arguments, "--out", str(tmp_path / out)])
        runpy.run_path(str(EXPERIMENTS / script), run_name="__main__")
        return str(tmp_path / out)

    a, b, c = (CASE._replace(d=d).name for d in (2, 4, 16))
    run("gather.py", "one", run("regret.py", "abc", a, b, c))
    run("gather.py", "two", run("regret.py", "c", c), run("regret.py", "ba", b, a))
    assert (tmp_path / "one").read_bytes() == (tmp_path / "two").read_bytes()
    saved = json.loads((tmp_path / "one").read_text())
    assert (saved["format"], [record["d"] for record in saved["records"]]) == (1, [2, 4, 16])


def test_regret_on_a_constant_loss_is_that_of_the_noise_free_learner(experiment):
    d, n = 4, 20_000
    record = experiment("regret").measure(CASE._replace(sequence="constant", n=n), 0)
    eta = math.sqrt(3 * math.log(n) / n)
    assert np.mean(record["regret"]) == pytest.approx(d / eta * math.log(2 * eta * n / d), rel=0.03)
    assert record["standing_still"] == n
    assert record["bound"] == pytest.approx(2 / math.sqrt(3) * d * math.sqrt(n * math.log(n)) + 2)
    assert record["curve_mean"][-1] == pytest.approx(np.mean(record["regret"]))


@pytest.mark.parametrize(
    ("learner", "action_set", "vartheta", "variance"),
    [
        ("sc-ftpl", "cube", 4, 4 / 3),
        ("sc-ftpl", "ball", 1, 5 * 16 / 4),
        ("scrible", "cube", 4, 16),
        ("scrible", "ball", 1, 16),
    ],
)
def test_the_headline_gives_both_rivals_the_minimiser_of_theorem_5(
    experiment, learner, action_set, vartheta, variance
):
    record = experiment("headline").measure(
        CASE._replace(learner=learner, action_set=action_set), 0
    )
    assert record["eta"] == pytest.approx(math.sqrt(vartheta * math.log(2000) / (2000 * variance)))


def test_tuning_chooses_without_the_runs_that_it_reports(experiment):
    tuning, calls = experiment("tuning"), []

    def spy(case, seed, **options):
        calls.append((options.get("purpose", "report"), options["multiple"]))
        return play(case, seed, **options)

    tuning.play = spy
    record = tuning.measure(CASE, 0)
    assert calls == [*(("tuning", m) for m in MULTIPLES), ("report", record["multiple"])]
    assert np.mean(record["outcomes"][0]["regret"]) < play(CASE, 0).regret.mean() / 2


def test_tuning_for_two_sequences_minimises_the_worse(experiment):
    tuning, both = experiment("tuning"), CASE._replace(sequence="stochastic+hard")
    for multiple in (1, 8):
        each = [tuning.pilot_regret(one, 0, multiple) for one in both.each_sequence()]
        assert tuning.pilot_regret(both, 0, multiple) == max(each) > min(each)


@pytest.mark.parametrize("overflows_in", ["tuning", "report"])
def test_a_step_size_that_overflows_is_passed_over(experiment, overflows_in):
    tuning = experiment("tuning")

    def fragile(case, seed, multiple, purpose="report"):
        if multiple > 2 and purpose == overflows_in:
            raise FloatingPointError
        return play(case, seed, multiple=multiple, purpose=purpose)

    tuning.play = fragile
    assert tuning.measure(CASE, 0)["multiple"] == 2


def test_the_variance_starts_at_a_third_of_d_on_the_hard_sequence(experiment):
    record = experiment("variance").measure(Case("sc-ftpl", "cube", "hard", 6, 100_000, 2), 0)
    assert record["windows"][0] == pytest.approx([2, 2], rel=0.02)
    whole_run = play(Case("sc-ftpl", "cube", "hard", 6, 100_000, 2), 0, diagnostics=True)
    assert record["variance"] == pytest.approx(whole_run.diagnostics.local_variance[:, 0])


def test_a_constant_loss_passes_the_stopping_level_at_the_shortest_horizon(experiment):
    record = experiment("stopping").measure(Case("sc-ftpl", "ball", "constant", 2, 381, 20), 0)
    assert record["stopping_level"] == pytest.approx(286.97, abs=0.01)
    assert record["chance_bound"] == pytest.approx(14.375, abs=0.001)
    assert min(record["largest_estimate"]) > record["stopping_level"]
    assert 0 < max(record["largest_step"]) < 1 / 2
