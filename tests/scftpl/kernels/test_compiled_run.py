"""Each kernel against its readable learner, round by round, on the same random draws."""

import numpy as np
import pytest

import scftpl
from scftpl import OSMD, SCFTPL, Ball, Hypercube, LinearImage, Product, SCRiBLe
from scftpl.kernels.compiled_run import KERNELS, CompiledRuns
from scftpl.readable_run import ReadableRuns

LANES = 8
# Not a multiple of LANES, so that the second block starts in the middle of a batch of draws.
BLOCK = 45


def split_mix(key, start, size):
    """The kernels' stream of uniforms, written again from the definition of SplitMix64."""
    z = key + np.arange(start + 1, start + size + 1, dtype=np.uint64) * 0x9E3779B97F4A7C15
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB
    return ((z ^ (z >> 31)) >> 12) / 2**52


def box_muller(uniforms):
    pairs = uniforms.reshape(-1, 2, LANES)
    radius, angle = np.sqrt(-2 * np.log(1 - pairs[:, 0])), 2 * np.pi * (pairs[:, 1] - 0.5)
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=1).ravel()


class Replay(np.random.Generator):
    """Answers a readable learner with the draws that the kernel makes in the same round."""

    def __init__(self, kind, action_set, seed):
        super().__init__(np.random.PCG64(0))
        source, self.d = np.random.default_rng(seed), action_set.dimension
        self.key = source.integers(2**64, dtype=np.uint64)
        draw = KERNELS[kind, type(action_set)].draws
        self.once_a_round = np.hstack([draw(source, self.d, BLOCK) for _ in range(2)])
        self.width = self.d + -self.d % LANES
        self.learner = None

    def batch(self):
        """SC-FTPL's uniforms on the ball: a row for each kind of use, a column for each lane."""
        size = LANES * (self.width + 3 + (self.d + 1) // 2)
        return split_mix(self.key, self.learner.rounds // LANES * size, size).reshape(-1, LANES)

    def integers(self, limit):
        return self.once_a_round[0, self.learner.rounds]

    def random(self, size=None):
        t = self.learner.rounds
        if size is None:
            return self.once_a_round[1, t]
        if isinstance(self.learner.action_set, Ball):
            return self.batch()[self.width, t % LANES]
        return split_mix(self.key, t * self.width, self.d)

    def standard_normal(self, size):
        normals = box_muller(self.batch()[: self.width]).reshape(LANES, self.width)
        return normals[self.learner.rounds % LANES, : self.d]

    def chisquare(self, freedom, size):
        rows, lane = self.batch()[self.width + 1 :], self.learner.rounds % LANES
        odd_one = freedom % 2 * box_muller(rows[:2])[lane] ** 2
        return odd_one - 2 * np.log(1 - rows[2 : 2 + freedom // 2, lane]).sum()


def records(player, losses):
    blocks = [(player.prepare(losses[t : t + BLOCK], t)[0], t) for t in (0, BLOCK)]
    return np.hstack([player.play(0, block, t) for block, t in blocks])


def assert_same_game(kind, action_set, eta, losses):
    d = action_set.dimension
    replay = Replay(kind, action_set, seed=d)
    replay.learner = kind(action_set, eta=eta)
    replay.learner._rng = replay
    assert_kernel_agrees(replay.learner, losses)


def assert_kernel_agrees(learner, losses):
    action_set = learner.action_set
    expected = records(ReadableRuns([learner], action_set, diagnose=True), losses)
    rngs = [np.random.default_rng(action_set.dimension)]
    compiled = CompiledRuns(type(learner), action_set, learner.eta, rngs, diagnose=True)
    np.testing.assert_allclose(records(compiled, losses), expected, rtol=1e-9, atol=1e-11)


@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe, OSMD])
@pytest.mark.parametrize("shape", [Hypercube, Ball])
@pytest.mark.parametrize(("d", "eta"), [(1, 0.3), (2, 0.2), (3, 2.0), (16, 0.01), (43, 0.005)])
def test_the_kernel_plays_the_readable_learners_game(kind, shape, d, eta):
    action_set = shape(d)
    if kind is SCRiBLe:
        # Past eta d = 1 its estimates grow geometrically, and any rounding error with them.
        eta = min(eta, 1 / d)
    losses = scftpl.DriftingLosses(action_set, 2 * BLOCK, turns=0.2, gap=0.8).array()
    assert_same_game(kind, action_set, eta, losses)


@pytest.mark.parametrize("first_loss", [1e-90, 1e-155, 1e-320])
def test_the_ball_kernel_leaves_a_tiny_theta_as_the_readable_learner_does(first_loss):
    losses = scftpl.StochasticLosses(Ball(3), 2 * BLOCK).array()
    losses[0] *= first_loss
    assert_same_game(SCFTPL, Ball(3), 0.1, losses)


@pytest.mark.parametrize("kind", [SCFTPL, SCRiBLe, OSMD])
@pytest.mark.parametrize("shape", [Hypercube, Ball])
@pytest.mark.parametrize("matrix", [np.diag([1e-3, -2, 50]), [[2, 1, 0], [0, 1, -3], [1, 0, 1]]])
def test_the_kernel_plays_the_readable_learners_game_on_an_image(kind, shape, matrix):
    image, replay = LinearImage(shape(3), matrix), Replay(kind, shape(3), seed=3)
    learner = kind(image, eta=0.1)
    learner._rng, replay.learner = replay, Clock(learner, shape(3))
    assert_kernel_agrees(learner, scftpl.DriftingLosses(image, 2 * BLOCK).array())


class Clock:
    """What a replay asks of a learner, for one factor of its set."""

    def __init__(self, learner, action_set):
        self._learner, self.action_set = learner, action_set

    @property
    def rounds(self):
        return self._learner.rounds


@pytest.mark.parametrize("eta", [0.01, 2.0])
@pytest.mark.parametrize(
    "parts", [(Ball(3), Hypercube(5), Ball(10), Ball(3)), (Ball(1), Ball(8))], ids=str
)
def test_the_product_kernel_of_sc_ftpl_plays_the_readable_learners_game(parts, eta):
    learner, replays, balls = SCFTPL(product := Product(*parts), eta=eta), [], 0
    for part in parts:
        replays.append(replay := Replay(SCFTPL, part, seed=product.dimension))
        replay.learner = Clock(learner, part)
        if isinstance(part, Ball):
            balls += 1
            replay.key = np.uint64((int(replay.key) + (balls << 44) * 0x9E3779B97F4A7C15) % 2**64)

    def sampling(point, rng):
        thetas = np.split(point.theta, np.cumsum([part.dimension for part in parts])[:-1])
        each = zip(parts, thetas, replays, strict=True)
        return np.hstack([part.perturbation.sample_action(*own) for part, *own in each])

    learner.sampling = sampling
    assert_kernel_agrees(learner, scftpl.DriftingLosses(product, 2 * BLOCK, gap=0.8).array())


def test_the_product_kernel_of_scrible_plays_the_readable_learners_game():
    ellipse = LinearImage(Ball(2), [[1, 2], [0, 1]])
    product = Product(ellipse, Hypercube(3), Product(Ball(9), Hypercube(6)))
    learner = SCRiBLe(product, eta=0.05)
    learner._rng = Replay(SCRiBLe, product, seed=product.dimension)
    learner._rng.learner = learner
    assert_kernel_agrees(learner, scftpl.DriftingLosses(product, 2 * BLOCK, gap=0.8).array())


def test_the_replayed_stream_is_split_mix():
    # The first output of SplitMix64 from a state of 0.
    assert split_mix(np.uint64(0), 0, 1)[0] == (0xE220A8397B1DCDAF >> 12) / 2**52
