import copy
import pickle

import numpy as np
import pytest

import scftpl


def actions(learner, rounds=40):
    played = []
    for _ in range(rounds):
        played.append(learner.act().tolist())
        learner.observe(0.5 * played[-1][0])
    return played


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
@pytest.mark.parametrize("action_set", [scftpl.Hypercube(3), scftpl.Ball(3), scftpl.Ball(1)])
@pytest.mark.parametrize("kind", [scftpl.SCFTPL, scftpl.SCRiBLe, scftpl.OSMD])
def test_a_copy_made_within_a_round_goes_on_like_the_original(kind, action_set, clone):
    learner = kind(action_set, eta=0.05, rng=0)
    actions(learner)
    learner.act()
    twin = clone(learner)
    learner.observe(0.25)
    expected = actions(learner)
    twin.observe(0.25)
    assert actions(twin) == expected


@pytest.mark.parametrize("action_set", [scftpl.Hypercube(3), scftpl.Ball(3)])
def test_assigning_eta_to_osmd_changes_its_exploration_too(action_set):
    learner, twin = (scftpl.OSMD(action_set, eta=eta, rng=0) for eta in (0.001, 0.1))
    learner.eta = 0.1
    assert actions(learner) == actions(twin)


def test_an_eta_assigned_within_a_round_leaves_that_rounds_estimate_unbiased():
    learner, twin = (scftpl.OSMD(scftpl.Hypercube(2), eta=0.01, rng=0) for _ in range(2))
    learner.act(), twin.act()
    learner.eta = 0.2
    learner.observe(0.5), twin.observe(0.5)
    assert learner.last_estimate.tolist() == twin.last_estimate.tolist()
    assert learner.mean_action == pytest.approx((1 - 0.8) * learner.point.x)


def test_a_failed_draw_spends_no_coins():
    learner, twin = (scftpl.SCFTPL(scftpl.Ball(2), eta=0.1, rng=0) for _ in range(2))
    sampling, learner.sampling = learner.sampling, lambda point, rng: 5 + rng.random(2)
    with pytest.raises(ValueError, match="outside"):
        learner.act()
    learner.sampling = sampling
    assert actions(learner) == actions(twin)


def test_estimates_that_overflow_are_not_kept():
    learner = scftpl.BanditsGBPA(
        scftpl.Hypercube(1), np.tanh, lambda point, rng: point.x, lambda *_: [1e308]
    )
    with pytest.raises(FloatingPointError, match="round 2"):
        actions(learner)
    assert (learner.rounds, learner.cumulative_estimate.tolist()) == (1, [1e308])


def test_the_estimator_of_osmd_on_the_ball_serves_another_sampler():
    learner = scftpl.OSMD(scftpl.Ball(2), eta=0.1)
    learner.sampling = lambda point, rng: [0.0, 1.0]
    learner.act()
    learner.observe(0.25)
    assert learner.last_estimate.tolist() == [0, 0.5]
