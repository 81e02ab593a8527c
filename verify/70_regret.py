# %% [markdown]
# # Theorems 2, 3 and 5 against simulated regret
#
# The other files check the proofs step by step. This one ignores them: it runs Algorithm 1 many
# times on fixed loss sequences and tests the conclusions. Horizons are near the shortest that each
# theorem allows, which leaves time for the thousands of runs that a strict error level needs.

# %%
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial

import numpy as np

import scftpl
from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Sheet

sheet = Sheet(
    section="3",
    let={"Rn": "E(loss) - best"},
    notation={
        "Rn": "R_n",
        "loss": r"\sum_{t=1}^n \langle y_t, a_t \rangle",
        "best": r"\min_{u \in K} \sum_{t=1}^n \langle y_t, u \rangle",
        "squares": r"\sum_{t=1}^n \|\hat y_t\|_t^2",
        "vartheta": r"\vartheta",
    },
)
RUN = {"d": "integer [1, oo)", "n": "integer [2, oo)", "loss": "random real", "best": "real"}

CUBE, BALL = SETS = scftpl.Hypercube, scftpl.Ball
CONSTANT, SWITCHING, HARD = SEQUENCES = (
    partial(scftpl.StochasticLosses, gap=1.0),
    partial(scftpl.SwitchingLosses, gap=1.0),
    scftpl.HardLosses,
)


def losses_of(body: int, sequence: int, d: int, n: int, seed: int) -> scftpl.LossSequence:
    return SEQUENCES[sequence](SETS[body](d), n, rng=seed)


def points(body: type, *settings: tuple[Callable, dict]) -> Callable:
    """Each point fixes a loss sequence, and so the loss of its best action."""

    def fixed(rng: np.random.Generator) -> Iterator[dict]:
        for sequence, sizes in settings:
            where = {"body": SETS.index(body), "sequence": SEQUENCES.index(sequence)}
            where |= {"d": sizes["d"], "n": sizes["n"], "seed": int(rng.integers(2**32))}
            losses = losses_of(**where)
            best = -losses.action_set.support(-losses.array().sum(axis=0))
            yield sizes | where | {"best": float(best)}

    return fixed


@cache  # the mutants of a claim ask for the same runs
def simulated(coins: int, size: int, eta: float | None, *where: int) -> dict[str, np.ndarray]:
    losses = losses_of(*where)
    runs = scftpl.simulate(
        scftpl.SCFTPL, losses.action_set, losses, runs=size, rng=coins, eta=eta, diagnostics=True
    )
    if eta is not None and runs.diagnostics.max_step.max() > 1 / 2:
        raise ValueError("a run broke the hypothesis of Theorem 5")
    squares = losses.horizon * runs.diagnostics.local_variance[:, -1]
    return {"loss": runs.regret + runs.best_loss, "squares": squares}


def play(
    rng: np.random.Generator,
    size: int,
    body: int,
    sequence: int,
    d: int,
    n: int,
    seed: int,
    eta: float | None = None,
) -> dict[str, np.ndarray]:
    """Without `eta`, SC-FTPL takes the learning rate of Theorem 2 or 3."""
    return simulated(int(rng.integers(2**63)), size, eta, body, sequence, d, n, seed)


simulation = partial(
    MonteCarlo,
    sampler=play,
    bounds=lambda n: (-n, n),
    about="runs of Algorithm 1 on a constant, a switching and a hard loss sequence",
    effort=0.05,
)

# %% [markdown]
# ## Theorem 2

# %%
sheet.claim(
    "regret.theorem-2",
    "Rn <= 2*sqrt(3)/3*d*sqrt(n*log(n)) + 2",
    title="Theorem 2, against simulated regret",
    over=RUN,
    given="n/log(n) >= 36*d",
    at="3#3",
    origin="audit",
    corroborates="Theorem 2",
    by=simulation(
        points(
            CUBE,
            (CONSTANT, {"d": 2, "n": 450}),
            (SWITCHING, {"d": 3, "n": 750}),
            (HARD, {"d": 4, "n": 1000}),
        )
    ),
    note=r"SC-FTPL on the hypercube with $\eta = \sqrt{3 \ln n / n}$. At every point the bound is "
    "below $n$, so a learner that did not learn would break it on the constant loss.",
)

# %% [markdown]
# ## Theorem 3

# %%
LONG = "n/log(n) >= max(2*d^2, 64)"
sheet.claim(
    "regret.theorem-3",
    "Rn <= sqrt(5)*d*sqrt(n*log(n)) + 2 + C*(log(n)^3/d^2)",
    title="Theorem 3, against simulated regret",
    over=RUN,
    let={"C": "384*e/5"},
    given=LONG,
    at="3#4",
    origin="audit",
    corroborates="Theorem 3",
    by=simulation(
        points(BALL, (CONSTANT, {"d": 8, "n": 2500}), (SWITCHING, {"d": 10, "n": 2500})),
        about="runs of Algorithm 1 on a constant and a switching loss sequence",
        effort=0.015,
    ),
    note=r"SC-FTPL on the ball with $\eta = \frac{1}{d}\sqrt{4 \ln n / (5n)}$. The theorem leaves "
    "$C$ open, and this is the proof's value. With it the bound exceeds the trivial $2n$ at small "
    "$d$ and short horizons; at these points it lies between $n$ and $2n$. That is a weak test, "
    "so regret.theorem-3-leading-term drops the last term.",
)
sheet.claim(
    "regret.theorem-3-leading-term",
    "Rn <= sqrt(5)*d*sqrt(n*log(n)) + 2",
    title="Theorem 3 without its last term, against simulated regret",
    over=RUN,
    given=LONG,
    origin="improvement",
    by=simulation(
        points(
            BALL,
            (CONSTANT, {"d": 2, "n": 400}),
            (SWITCHING, {"d": 3, "n": 500}),
            (HARD, {"d": 2, "n": 600}),
        )
    ),
    note="A conjecture as far as this test goes: it is observed at these points, where the bound "
    "is below $n$.",
)

# %% [markdown]
# ## Theorem 5
#
# Its hypothesis must hold almost surely. On the hypercube, $\|\hat y_t\|_t^2 \le 3d$ makes it a
# condition on $\eta$ alone, and every run is checked against it too.

# %%
sheet.claim(
    "regret.theorem-5",
    "Rn <= vartheta*log(n)/eta + E(eta*squares) + 2",
    title="Theorem 5, against simulated regret",
    over=RUN | {"eta": "(0, oo)", "squares": "random [0, oo)"},
    let={"vartheta": "d"},
    given="2*eta*sqrt(3*d) <= 1",
    at="5.3#1",
    origin="audit",
    corroborates="Theorem 5",
    by=simulation(
        points(
            CUBE,
            (CONSTANT, {"d": 2, "n": 300, "eta": Fraction(1, 5)}),
            (SWITCHING, {"d": 3, "n": 500, "eta": Fraction(1, 10)}),
            (HARD, {"d": 1, "n": 200, "eta": Fraction(1, 4)}),
        ),
        bounds=lambda d, n, eta: (-n, n * max(1, 3 * d * eta)),
        effort=0.2,  # fewer runs cannot tell this claim from its negation
    ),
    note="Tested on the hypercube only, since on the ball the paper has no almost-sure bound that "
    r"gives the hypothesis. Both sides come from the same runs, and $\eta$ and the sum stand "
    "inside the expectation so that one mean estimates the whole term.",
)

# %%
if __name__ == "__main__":
    show(sheet)
