import pickle
from functools import partial

import numpy as np
import pytest

import scftpl
from scftpl import OSMD, SCFTPL, Ball, Doubling, Hypercube, SCRiBLe

CUBE = Hypercube(2)


def test_the_bound_adds_up_the_epochs_from_the_first_that_the_theorem_covers():
    first, second = (SCFTPL.guarantee(CUBE, n) for n in (512, 1024))
    assert first.applies and not SCFTPL.guarantee(CUBE, 256).applies
    bounds = [Doubling(CUBE).guarantee(n).bound for n in (3, 512, 513, 1536)]
    assert bounds == [6, first.bound, first.bound + 2, first.bound + second.bound]
    assert Doubling(CUBE).guarantee(513).eta == second.eta


@pytest.mark.filterwarnings("error")
def test_it_starts_afresh_with_the_next_step_size_and_survives_pickling():
    learner = Doubling(Ball(1), SCRiBLe, rng=0)
    for _ in range(32 + 64 + 1):
        learner.observe(0.5 * learner.act()[0])
    assert (learner.rounds, learner.current.rounds) == (97, 1)
    assert learner.current.eta == SCRiBLe.guarantee(Ball(1), 128).eta
    assert pickle.loads(pickle.dumps(learner)).act() == learner.act()


@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe, OSMD])
def test_compiled_it_keeps_to_its_bound(kind):
    losses = scftpl.StochasticLosses(CUBE, 200_000)
    runs = scftpl.simulate(partial(Doubling, learner=kind), CUBE, losses, runs=4, rng=0)
    assert 0 < runs.regret.mean() < runs.bound < -runs.best_loss


def test_compiled_it_restarts_where_the_readable_one_does():
    losses, ends = np.tile([1.0, 0], (20_000, 1)), [512, 1536, 3584, 7680, 15_872]
    checkpoints = np.add.outer(ends, [-1, 0, 1]).ravel()
    runs = scftpl.simulate(Doubling, CUBE, losses, rng=0, checkpoints=checkpoints)
    last, first = np.diff(runs.mean_action_regret_curve[0, :-1].reshape(-1, 3)).T
    assert first == pytest.approx(1) and (last < 0.1).all()


def test_it_needs_a_theorem():
    with pytest.raises(TypeError, match="no theorem gives SCFTPL a step size"):
        Doubling(scftpl.Product(Ball(2), CUBE))
    with pytest.raises(TypeError, match="learner must be"):
        Doubling(CUBE, scftpl.FTRL)
