"""Write the files beside this one. They were made by running it with the Python of 54b43ff."""

import pickle
from itertools import product
from pathlib import Path

import numpy as np

import scftpl

BANDITS = scftpl.SCFTPL, scftpl.SCRiBLe, scftpl.OSMD
SETS = scftpl.Hypercube(3), scftpl.Ball(3)
LOSS = np.array([0.5, -0.25, 0.125])


def finish_round(learner, action):
    learner.observe(LOSS @ action if isinstance(learner, scftpl.BanditsGBPA) else LOSS)


def actions(learner, rounds=12):
    played = []
    for _ in range(rounds):
        played.append(learner.act())
        finish_round(learner, played[-1])
    return np.array(played)


def learners(action_set):
    yield from (kind(action_set, 5000, rng=0) for kind in BANDITS)
    ours = scftpl.SCFTPL(action_set, eta=0.1)
    yield scftpl.BanditsGBPA(action_set, ours.potential, ours.sampling, ours.estimation, rng=0)
    yield scftpl.GBPA(action_set, action_set.barrier.conjugate_gradient)
    yield scftpl.FTRL(action_set)
    yield scftpl.FTPL(action_set, rng=0)


def saved_learners():
    """Each is saved within a round, with the action it has played and those that followed."""
    for learner in (learner for action_set in SETS for learner in learners(action_set)):
        actions(learner)
        pending, saved = learner.act(), pickle.dumps(learner)
        finish_round(learner, pending)
        name = f"{type(learner).__name__}-{learner.action_set.name}"
        yield name, (saved, pending, actions(learner))


def simulation(kind, losses):
    options = {"runs": 2, "rng": 0, "checkpoints": [100], "diagnostics": True}
    return scftpl.simulate(kind, losses.action_set, losses, **options)


def saved_runs():
    for kind, action_set in product(BANDITS, SETS):
        losses = scftpl.DriftingLosses(action_set, 1000)
        yield f"{kind.__name__}-{action_set.name}", (kind, losses, simulation(kind, losses))


if __name__ == "__main__":
    for name, saved in ("learners", saved_learners()), ("runs", saved_runs()):
        Path(__file__).with_name(f"{name}.pickle").write_bytes(pickle.dumps(dict(saved)))
