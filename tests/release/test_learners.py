"""What 54b43ff saved still opens and goes on, and what its manual showed still runs."""

import doctest
import json
import pickle
import runpy
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
SAVED = Path(__file__).parent / "learners"
RECORD = runpy.run_path(str(SAVED / "record.py"))
LEARNERS = pickle.loads((SAVED / "learners.pickle").read_bytes())
RUNS = pickle.loads((SAVED / "runs.pickle").read_bytes())


@pytest.mark.parametrize("name", LEARNERS)
def test_a_pickled_learner_goes_on_as_it_did(name):
    saved, pending, expected = LEARNERS[name]
    learner = pickle.loads(saved)
    assert learner.rounds == 12 and learner.eta > 0
    RECORD["finish_round"](learner, pending)
    np.testing.assert_allclose(RECORD["actions"](learner), expected, rtol=1e-9)


@pytest.mark.parametrize("name", RUNS)
def test_a_pickled_run_is_the_one_that_its_seed_gives_today(name):
    kind, losses, saved = RUNS[name]
    today = RECORD["simulation"](kind, losses)
    assert (today.eta, today.bound) == pytest.approx((saved.eta, saved.bound))
    for field in "regret_curve", "mean_action_regret_curve", "best_action", "checkpoints":
        np.testing.assert_allclose(getattr(today, field), getattr(saved, field), rtol=1e-7)
    for field, values in asdict(saved.diagnostics).items():
        np.testing.assert_allclose(getattr(today.diagnostics, field), values, rtol=1e-7)


def test_a_saved_experiment_is_the_one_that_its_command_gives_today(tmp_path):
    command = [ROOT / "experiments/regret.py", "sc-ftpl/cube/hard/4/1000/2", "--seed", "0"]
    subprocess.run([sys.executable, *command, "--out", tmp_path / "regret.json"], check=True)
    saved, today = (json.loads((f / "regret.json").read_text()) for f in (SAVED, tmp_path))
    assert today["format"] == saved["format"]
    for key, value in saved["records"][0].items():
        assert today["records"][0][key] == pytest.approx(value)


def test_the_manuals_examples_print_what_they_did():
    failed, attempted = doctest.testfile(str(SAVED / "examples.txt"), module_relative=False)
    assert attempted and not failed
