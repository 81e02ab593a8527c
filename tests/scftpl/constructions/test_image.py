import pickle

import numpy as np
import pytest

import scftpl
from scftpl import OSMD, SCFTPL, Ball, Hypercube, LinearImage, SCRiBLe

DENSE = np.array([[2.0, 1, 0], [0, 1, -3], [1, 0, 1]])
BOX = np.diag([1e-9, -2, 1e9])
EVERY_IMAGE = pytest.mark.parametrize(
    ("base", "matrix"), [(shape(3), A) for shape in (Hypercube, Ball) for A in (DENSE, BOX)]
)


@EVERY_IMAGE
@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe, OSMD])
def test_an_image_has_its_bases_regret_under_the_transformed_losses(kind, base, matrix):
    image = LinearImage(base, matrix)
    losses = scftpl.SwitchingLosses(image, 3000).array()
    ours = scftpl.simulate(kind, image, losses, runs=2, rng=0)
    theirs = scftpl.simulate(kind, base, losses @ matrix, runs=2, rng=0)
    assert ours.regret == pytest.approx(theirs.regret, rel=1e-7)
    assert ours.best_action == pytest.approx(matrix @ theirs.best_action)
    assert ours.guarantee == theirs.guarantee
    assert ours.bound == kind.guarantee(base, 3000).bound


@EVERY_IMAGE
@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe, OSMD])
def test_played_by_hand_and_pickled_it_plays_the_images_of_its_bases_actions(kind, base, matrix):
    ours, theirs = (kind(K, eta=0.1, rng=0) for K in (LinearImage(base, matrix), base))
    for y in scftpl.StochasticLosses(base, 20).array():
        ours, action = pickle.loads(pickle.dumps(ours)), theirs.act()
        assert np.linalg.solve(matrix, ours.act()) == pytest.approx(action)
        ours.observe(y @ action), theirs.observe(y @ action)


@pytest.mark.parametrize("sequence", [scftpl.DriftingLosses, scftpl.HardLosses])
def test_generated_losses_are_those_of_the_base_carried_over(sequence):
    nested = LinearImage(LinearImage(Ball(3), DENSE), DENSE.T + 1)
    carried = sequence(nested, 50).array() @ (DENSE.T + 1) @ DENSE
    assert carried == pytest.approx(sequence(Ball(3), 50).array())


def test_the_perturbation_has_the_density_of_its_draws():
    image = LinearImage(Hypercube(1), [[4.0]])
    assert image.perturbation.density([0.5]) == pytest.approx(4 * scftpl.langevin_density(2.0))


def test_a_loss_beyond_the_images_own_bound_is_refused():
    with pytest.raises(ValueError, match=r"row 1 .* dual norm 1\.5 on the linear image"):
        scftpl.simulate(SCFTPL, LinearImage(Ball(2), np.diag([1, 3])), [[1, 0], [0, 0.5]], eta=1)


def test_the_callers_matrix_may_change_afterwards():
    image = LinearImage(Ball(3), matrix := DENSE.copy())
    matrix[:] = image.matrix[:] = 0
    assert (image.matrix == DENSE).all()


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ([[1, 2], [2, 4]], "singular"),
        ([[1, 1], [1, 1 + 1e-12]], "singular, or nearly so"),
        ([[1, 0], [1, 0]], "singular"),
        (np.diag([1, 0]), "singular: its row 1 is 0"),
        (np.ones((2, 3)), r"square matrix of shape \(2, 2\).* not of shape \(2, 3\)"),
        (np.eye(3), r"square matrix of shape \(2, 2\)"),
        ([1, 2], r"np.diag\(half_widths\)"),
        ([[1, 0], [0, np.nan]], "finite"),
        (np.diag([1, 1e-200]), "between 1e-100 and 1e100"),
        ([[1, 0], [0]], "rectangular"),
        (1j * np.eye(2), "real"),
    ],
)
def test_a_bad_matrix_is_refused_with_its_cause(matrix, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        LinearImage(Hypercube(2), matrix)
