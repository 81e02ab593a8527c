import numpy as np
import pytest

import scftpl
from scftpl import OSMD, SCFTPL, Ball, Hypercube, LinearImage, Product, SCRiBLe

CYLINDER = Product(Ball(2), Hypercube(1))
NESTED = LinearImage(
    Product(LinearImage(Ball(2), [[1, 2], [0, 1]]), Product(Hypercube(2), Ball(1))),
    np.eye(5) + np.eye(5, k=2),
)
THETA = np.array([0.7, -1.2, 2.0, 0.1, -0.4])


def test_a_product_agrees_with_algorithm_1_in_dense_numpy():
    parts, eta = (Ball(3), Hypercube(2), Ball(2)), 0.5
    cuts, learner = [3, 5], SCFTPL(Product(*parts), eta=eta, rng=0)
    rng, estimate = scftpl.arguments.coins(0), np.zeros(7)
    for y in scftpl.DriftingLosses(Product(*parts), 100).array():
        each = list(zip(parts, np.split(-eta * estimate, cuts), strict=True))
        a = np.hstack([K.support_gradient(t + K.perturbation.sample(rng)) for K, t in each])
        x = np.hstack([K.barrier.conjugate_gradient(t) for K, t in each])
        moment = np.outer(x, x)
        for (K, t), own in zip(each, np.split(np.arange(7), cuts), strict=True):
            moment[np.ix_(own, own)] = K.perturbation.second_moment(t)
        estimate += np.linalg.solve(moment, a) * (y @ a)
        assert learner.act() == pytest.approx(a)
        learner.observe(y @ a)
        assert learner.cumulative_estimate == pytest.approx(estimate)


def test_the_second_moment_is_that_of_the_perturbed_leader():
    law = NESTED.perturbation
    actions = NESTED.support_gradient(THETA + law.sample(0, 100_000))
    np.testing.assert_allclose(actions, law.sample_action(THETA, 0, 100_000), atol=1e-9)
    products = actions[:, :, None] * actions[:, None]
    error = products.mean(axis=0) - law.second_moment(THETA)
    assert (abs(error) <= 6 * products.std(axis=0) / np.sqrt(len(actions)) + 1e-9).all()
    solved = law.solve_second_moment(THETA, actions[0])
    assert law.second_moment(THETA) @ solved == pytest.approx(actions[0])
    assert NESTED.contains(actions).all() and not NESTED.contains(1.01 * actions).any()


def test_the_barrier_and_its_conjugate_fit_together():
    barrier, v, steps = NESTED.barrier, np.arange(5.0), 1e-5 * np.eye(5)
    x, hessian = barrier.conjugate_gradient(THETA), barrier.conjugate_hessian(THETA)

    def derivative(function):
        return np.array([(function(THETA + h) - function(THETA - h)) / 2e-5 for h in steps])

    assert barrier.parameter == 4
    assert derivative(barrier.conjugate) == pytest.approx(x)
    assert derivative(barrier.conjugate_gradient) == pytest.approx(hessian, abs=1e-8)
    assert barrier.gradient(x) == pytest.approx(THETA)
    assert barrier.value(x) + barrier.conjugate(THETA) == pytest.approx(x @ THETA)
    assert barrier.hessian(x) @ hessian == pytest.approx(np.eye(5))
    assert barrier.solve_conjugate_hessian(THETA, hessian @ v) == pytest.approx(v)
    assert barrier.conjugate_local_norm(THETA, v) ** 2 == pytest.approx(v @ hessian @ v)
    assert barrier.local_norm(x, v) ** 2 == pytest.approx(v @ barrier.hessian(x) @ v)
    axes = np.array([barrier.dikin_axis(THETA, i) for i in range(5)])
    assert axes.T @ axes == pytest.approx(hessian)


@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe, OSMD])
def test_a_product_of_hypercubes_is_a_hypercube_with_its_theorem(kind):
    losses = scftpl.HardLosses(Hypercube(5), 2000).array()
    sets = Product(Hypercube(2), Hypercube(3)), Hypercube(5)
    ours, theirs = (scftpl.simulate(kind, K, losses, rng=0) for K in sets)
    assert (ours.regret, ours.bound) == (theirs.regret, theirs.bound)


@pytest.mark.parametrize("options", [{}, {"horizon": 1000}])
def test_where_no_theorem_gives_a_step_size_one_is_asked_for(options):
    with pytest.raises(TypeError, match=r"no theorem gives SCFTPL a step size on Product.*eta="):
        SCFTPL(CYLINDER, **options)


@pytest.mark.parametrize("sequence", [scftpl.StochasticLosses, scftpl.HardLosses])
def test_both_learners_learn_and_only_scrible_has_a_bound(sequence):
    losses = sequence(NESTED, 20_000, **({"bias": 0.9} if sequence is scftpl.HardLosses else {}))
    ours = scftpl.simulate(SCFTPL, NESTED, losses, eta=0.02, runs=3, rng=0)
    theirs = scftpl.simulate(SCRiBLe, NESTED, losses, runs=3, rng=0)
    assert ours.guarantee is ours.bound is None
    assert theirs.bound == pytest.approx(5 * np.sqrt(8 * 4 * 20_000 * np.log(20_000)) + 2)
    assert ours.best_loss == pytest.approx(-NESTED.support(-losses.array().sum(axis=0)))
    assert max(ours.regret.mean(), theirs.regret.mean()) < -ours.best_loss / 2


@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe])
def test_a_run_on_a_product_depends_on_its_seed_alone(kind):
    losses = scftpl.DriftingLosses(NESTED, 20_001)
    plain = scftpl.simulate(kind, NESTED, losses, eta=0.01, runs=2, rng=7, threads=1)
    options = {"runs": 3, "threads": 2, "checkpoints": [5, 17_000], "diagnostics": True}
    watched = scftpl.simulate(kind, NESTED, losses, eta=0.01, rng=7, **options)
    assert watched.regret[:2].tolist() == plain.regret.tolist()


def test_the_parts_share_the_bound_on_a_loss():
    with pytest.raises(ValueError, match=r"dual norm 1\.1 on the product"):
        scftpl.simulate(SCFTPL, CYLINDER, [[0.3, 0.4, 0.6]], eta=0.1)


@pytest.mark.parametrize("options", [{}, {"eta": 0.1}])
def test_osmd_says_that_it_is_not_defined_there(options):
    with pytest.raises(TypeError, match="OSMD needs a Hypercube"):
        scftpl.simulate(OSMD, CYLINDER, np.zeros((5, 3)), **options)


@pytest.mark.parametrize("parts", [(), ([Ball(2)],), (Ball(2), 3)])
def test_only_action_sets_can_be_multiplied(parts):
    with pytest.raises(TypeError, match="action set"):
        Product(*parts)
