"""A user's own convex body: running on it, and testing its perturbation."""

from types import SimpleNamespace

import numpy as np
import pytest

import scftpl
from scftpl import SCFTPL, Ball, Hypercube, LinearImage, Product, check_replication


class Bare(scftpl.ActionSet):
    """[0, 1]^d, which is not symmetric."""

    def support_gradient(self, theta):
        return np.array([float(t > 0) for t in theta])


class Perturbed(Bare):
    perturbation = SimpleNamespace(sample=lambda rng: 2 * scftpl.CubePerturbation(2).sample(rng))


class Borrower(Bare):
    perturbation = scftpl.CubePerturbation(2)  # whose Q is that of [-1, 1]^2


def mean(theta):
    return (1 + scftpl.langevin(theta / 2)) / 2


class Square(Perturbed):
    def second_moment(self, theta):
        x = mean(theta)
        return np.outer(x, x) + np.diag(x * (1 - x))


class WithBarrier(Square):
    def __init__(self):
        super().__init__(2)
        self.barrier = SimpleNamespace(conjugate_gradient=mean)


class Disc(scftpl.ActionSet):
    perturbation, barrier = scftpl.BallPerturbation(2), scftpl.LogBarrier(2)

    def support_gradient(self, theta):
        return theta / np.linalg.norm(theta)  # wrong for a batch, without a word


@pytest.mark.parametrize("K", [Square(2), WithBarrier(), LinearImage(Square(2), [[1, 0], [0, 1]])])
def test_three_parts_are_enough_to_learn(K):
    runs = scftpl.simulate(SCFTPL, K, np.tile([0.6, -0.9], (400, 1)), eta=0.2, rng=0)
    assert runs.best_action.tolist() == [0, 1] and runs.bound is None
    assert 0 < runs.regret[0] < 0.75 * 400 / 4


def test_an_own_set_plays_as_the_librarys_copy_of_it_does_within_a_product():
    own, ours = (SCFTPL(Product(K, Hypercube(1)), eta=0.3, rng=0) for K in (Disc(2), Ball(2)))
    for y in scftpl.StochasticLosses(own.action_set, 20).array():
        action = ours.act()
        assert own.act() == pytest.approx(action)
        own.observe(y @ action), ours.observe(y @ action)


def test_scrible_has_its_theorem_on_any_barrier():
    assert scftpl.SCRiBLe(Disc(2), 1000).eta == scftpl.SCRiBLe(Ball(2), 1000).eta


def test_the_dual_norm_of_a_body_without_symmetry_looks_both_ways():
    assert Bare(2).dual_norm([[0.25, -1], [0.5, 0.25], [0, 0]]).tolist() == [1, 0.75, 0]
    losses = np.vstack([np.random.default_rng(0).normal(size=(30, 2)), [0, 0]])
    assert Disc(2).dual_norm(losses) == pytest.approx(Ball(2).dual_norm(losses))


@pytest.mark.parametrize("sequence", [scftpl.StochasticLosses, scftpl.HardLosses])
def test_generated_losses_keep_to_the_bound(sequence):
    K = Product(Bare(2), LinearImage(Disc(2), [[3, 1], [0, 5]]))
    assert 0.5 < K.dual_norm(sequence(K, 200).array()).max() <= 1 + 1e-12


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: SCFTPL(Bare(2), eta=1), "Bare lacks perturbation"),
        (lambda: SCFTPL(Perturbed(2), eta=1), "Perturbed lacks second_moment"),
        (lambda: SCFTPL(Borrower(2), eta=1), "Borrower lacks second_moment"),
        (lambda: SCFTPL(Square(2), 100), "no theorem gives SCFTPL a step size"),
        (lambda: SCFTPL(Square(2), eta=1).mean_action, "Square lacks barrier"),
        (lambda: SCFTPL(Product(Square(2), Ball(2)), eta=1), "Square lacks barrier"),
        (lambda: scftpl.SCRiBLe(Square(2), eta=1), "Square lacks barrier"),
        (lambda: scftpl.SCRiBLe(WithBarrier(), eta=1), "lacks dikin_axis, solve_conjugate_hessian"),
        (lambda: check_replication(Square(2)), "Square lacks barrier"),
        (lambda: check_replication(Ball(2), object()), "object lacks sample"),
        (lambda: type("Empty", (scftpl.ActionSet,), {})(2), "support_gradient"),
    ],
)
def test_a_missing_part_is_named(make, named):
    with pytest.raises(TypeError, match=named):
        make()


@pytest.mark.parametrize(
    ("moment", "cause"), [(np.ones(2), "must return shape"), (np.ones((2, 2)), "Q is singular")]
)
def test_a_second_moment_that_cannot_serve_is_refused(moment, cause):
    with pytest.raises(ValueError, match=cause):
        SCFTPL(type("Flat", (Square,), {"second_moment": lambda *_: moment})(2), eta=1)


@pytest.mark.parametrize(
    "K", [Disc(2), Hypercube(1), LinearImage(Product(Ball(2), Hypercube(1)), np.tri(3) * 1e3)]
)
def test_a_true_replication_is_not_rejected(K):
    result = check_replication(K, samples=5000)
    assert result and str(result).startswith("not rejected, which is no proof")


@pytest.mark.parametrize(
    "sample",
    [
        lambda rng, size: 1.1 * scftpl.BallPerturbation(3).sample(rng, size),
        lambda rng, size: rng.standard_cauchy((size, 3)),
        lambda rng, size: scftpl.BallPerturbation(3).sample(rng, size) + np.array([0, 0.1, 0]),
    ],
)
def test_a_false_one_is_rejected_with_its_place(sample):
    result = check_replication(Ball(3), SimpleNamespace(sample=sample))
    assert result.rejected and result.gap > result.margin > 0
    assert result.expected == pytest.approx(Ball(3).barrier.conjugate_gradient(result.theta))


def test_the_margin_is_that_of_the_empirical_bernstein_inequality():
    result = check_replication(Hypercube(1), thetas=[[0.0]], samples=10_000, false_alarm=0.01)
    log_odds = np.log(4 * 2 / 0.01)
    expected = np.sqrt(2 * log_odds / 10_000) + 2 * 7 * log_odds / (3 * 9999)
    assert result.margin == pytest.approx(expected, rel=1e-3)
