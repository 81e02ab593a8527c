from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import scftpl
from mathaudit.documents.loading import load_sheet
from mathaudit.verdicts import Settings

CLAIMS = {c.id: c for c in load_sheet(Path(__file__).parents[2] / "verify" / "70_regret.py").claims}


@pytest.mark.parametrize("id", CLAIMS)
def test_a_learner_that_always_plays_the_worst_action_is_refuted(id):
    def worst(rng, size, best):
        return {"loss": np.full(size, -best), "squares": np.zeros(size)}

    check = replace(CLAIMS[id].check, sampler=worst)
    *_, outcome = check.stages(CLAIMS[id].statement, Settings(id))
    assert outcome.verdict == "refuted"


@pytest.mark.parametrize(
    ("id", "body", "low", "high"),
    [("regret.theorem-2", scftpl.Hypercube, 0, 1), ("regret.theorem-3", scftpl.Ball, 1, 2)],
)
def test_the_bounds_are_as_large_beside_n_as_the_notes_say(id, body, low, high):
    for point in CLAIMS[id].check.points(np.random.default_rng(0)):
        guarantee = scftpl.SCFTPL.guarantee(body(point["d"]), point["n"])
        assert guarantee.applies
        assert low < guarantee.bound / point["n"] < high
