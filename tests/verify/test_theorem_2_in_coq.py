import math
import re
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from mathaudit.coq.checker import checker
from mathaudit.coq.written import certify_written
from scftpl import SCFTPL, CubePerturbation, Hypercube

FOLDER = Path(__file__).parents[2] / "verify" / "coq"


def expected_loss(losses, monkeypatch):
    """Of the learner itself, made to play every sequence of vertices in turn."""
    eta, total = math.sqrt(3 * math.log(len(losses)) / len(losses)), 0.0
    vertices = [np.array(vertex) for vertex in product((1.0, -1.0), repeat=2)]
    for path in product(vertices, repeat=len(losses)):
        actions = iter(path)
        monkeypatch.setattr(CubePerturbation, "sample_action", lambda *_, a=actions: next(a))
        learner, chance = SCFTPL(Hypercube(2), eta=eta), 1.0
        for y, a in zip(losses, path, strict=True):
            chance *= np.prod((1 + a * learner.mean_action) / 2)
            learner.observe(y @ learner.act())
        total += chance * np.sum(losses * path)
    return total


def test_the_regret_that_coq_encloses_is_the_learners(monkeypatch):
    example = (FOLDER / "Example.v").read_text(encoding="utf-8")
    pairs = re.findall(r"plane \(?(-?[\d.]+)\)? \(?(-?[\d.]+)\)?", example)
    *losses, competitor = np.array(pairs[:4], dtype=float)
    low, high = map(float, re.search(r"([\d.]+) <= regret .* <= ([\d.]+)\.", example).groups())
    regret = expected_loss(np.array(losses), monkeypatch) - np.sum(losses @ competitor)
    assert low <= regret <= high < low + 2e-9


@pytest.mark.coq
def test_coq_accepts_theorem_2_with_nothing_assumed():
    with checker(seconds=60) as coq:
        results, _ = certify_written(FOLDER, coq)
    assert [result.get("reason") for result in results] == [None] * 3
    assert results[0]["name"] == "Theorem 2"
    assert not any("Float" in axiom for axiom in results[0]["axioms"])
