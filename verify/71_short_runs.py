# %% [markdown]
# # Lemma 13, against real runs

# %%
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

import numpy as np

import scftpl
from mathaudit.checks import OnCases, approx
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from shared.barriers import BARRIER, Case, ball, cube
from shared.cube_rounds import HISTORIES, whole_runs
from shared.regret import NOTATION, RUN, SUMS

sheet = Sheet(section="C.2", let=SUMS, notation=NOTATION)

# %%
exactly = partial(
    sheet.claim,
    over=RUN | {"eta": "(0, oo)"},
    let={"least": "Phis(centre)"},
    symbols=BARRIER,
    by=OnCases(whole_runs, about=HISTORIES),
    origin="audit",
    corroborates="Lemma 13",
)
exactly(
    "gbpa.decomposition-exact",
    "regret(u) == E(-Phi(-Y(n)) + Phi(-Y(0))) + stability - E(dot(Y(n), u))",
    title="The decomposition, against the exact regret of short runs",
    at="C.2#4",
)
exactly(
    "gbpa.regret-bound-exact",
    "regret(u) <= Phis(u) - least + stability",
    title="The bound, against the exact regret of short runs",
    at="C.2#1",
)

ROUNDS = 60


def trajectories(rng: np.random.Generator) -> Iterator[Case]:
    for body, action_set in ((cube, scftpl.Hypercube(3)), (ball, scftpl.Ball(3))):
        learner = scftpl.SCFTPL(action_set, eta=0.125, rng=rng)
        sums, means = [np.zeros(3)], {}
        for t, loss in enumerate(scftpl.StochasticLosses(action_set, ROUNDS, rng=rng).array(), 1):
            action = learner.act()
            means[t] = approx(learner.mean_action, 1e-13)
            learner.observe(loss @ action)
            sums.append(np.array(learner.cumulative_estimate))
        estimates = [[Fraction(entry) for entry in total] for total in sums]
        yield body(3) | {"n": ROUNDS, "eta": 0.125, "Y": estimates.__getitem__, "x": means.get}


sheet.claim(
    "gbpa.decomposition-along-runs",
    "sum(dot(yhat(t), x(t) - u), t, 1, n)"
    " == -Phi(-Y(n)) + Phi(-Y(0)) + sum(BPhi(-Y(t), -Y(t - 1)), t, 1, n) - dot(Y(n), u)",
    title="The decomposition along single runs of the learner",
    over=RUN | {"eta": "(0, oo)", "Y(t)": "vector(d)", "x(t)": "vector(d)"},
    symbols=BARRIER,
    by=OnCases(
        trajectories,
        about=f"{ROUNDS} rounds of SC-FTPL on the cube and on the ball, $d = 3$",
        tolerance=1e-9,
    ),
    at="C.2#4",
    origin="audit",
    corroborates="Lemma 13",
    note="Path by path, before any expectation. Here $x_t$ is the learner's own mean action.",
)

# %%
if __name__ == "__main__":
    show(sheet)
