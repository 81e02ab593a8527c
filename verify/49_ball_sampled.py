# %% [markdown]
# # Proposition 10 on samples

# %%
from fractions import Fraction
from typing import Any

import numpy as np

from mathaudit.checks import Family, MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from scftpl import Ball
from shared.ball import (
    ACTION,
    DRAWN,
    EIGENVALUES,
    HESSIAN,
    NONZERO,
    NOTATION,
    RECIPE,
    SECOND_MOMENT,
    THETA,
    ingredients,
)
from shared.ball_estimator import ESTIMATOR

sheet = Sheet(
    section="F.2",
    let=SECOND_MOMENT | HESSIAN | ESTIMATOR,
    notation=NOTATION | {"local": r"\|\hat y\|_t^2"},
)

# %% [markdown]
# ## The proposition, on the estimator itself
#
# Here $Q$ has its true eigenvalues, not their bounds, and $\|\theta\| = \eta\|\hat Y_{t-1}\|$.

# %%
TRUE_Q = EIGENVALUES | {"r": "norm(theta)"}
STATE = THETA | {"y": "vector(d)"}
ADMISSIBLE = [NONZERO, "norm(y) <= 1"]
STATES = [
    {"d": 1, "theta": [0.5], "y": [1]},
    {"d": 2, "theta": [0.25, 0], "y": [0, 1]},
    {"d": 2, "theta": [0, -4], "y": [1, 0]},
    {"d": 4, "theta": [1, 1, 0, 0], "y": [0.5, -0.5, 0.5, 0.5]},
]


def worst_action(d: int) -> Family:
    """The worst loss is the action itself, which lies in a plane with theta."""

    def build(p: np.ndarray) -> dict[str, Any]:
        r, slope, rest = 10 ** p[0], Fraction(p[1]), [0] * (d - 2)
        eigenvalues = {"q": Ball(d).q_parallel(r), "q_perp": Ball(d).q_perp(r)}
        a = [(1 - slope**2) / (1 + slope**2), 2 * slope / (1 + slope**2), *rest]
        return {"d": d, "theta": [r, 0, *rest], "a": a, "y": a} | eigenvalues

    return Family(build, [(-3, 3), (0, 1)])


sheet.claim(
    "ball.variance-bound",
    "E(local) <= 5/4*d^2",
    title="Proposition 10, first bound, on cases",
    over=STATE,
    given=ADMISSIBLE,
    let=TRUE_Q | ACTION,
    symbols=DRAWN,
    by=MonteCarlo(
        STATES,
        ingredients,
        bounds=lambda d, theta: (0, d**2 * (np.linalg.norm(theta) + 2)),
        about=RECIPE,
    ),
    section="6.2",
    line=434,
    origin="audit",
    corroborates="Proposition 10",
)
sheet.claim(
    "ball.sure-bound",
    "local <= d^2*norm(theta) + 4*d^2",
    title="Proposition 10, second bound, on cases",
    over=STATE | {"a": "vector(d)"},
    given=[*ADMISSIBLE, "norm(a) == 1"],
    symbols={"q": "q", "q_perp": r"q_\perp"},
    by=OnCases(
        worst=[worst_action(2), worst_action(5)],
        about="the worst actions found for d = 2 and 5, with the eigenvalues that the learner uses",
        tolerance=1e-9,
    ),
    section="6.2",
    line=435,
    note=r"$q$ and $q_\perp$ are the eigenvalues of the true second moment at $\theta$.",
    origin="audit",
    corroborates="Proposition 10",
)
sheet.claim(
    "ball.euclidean-bound",
    "E(norm(yhat)^2) <= d^2*norm(theta) + 2*d^2",
    title="Proposition 10, third bound, on cases",
    over=STATE,
    given=ADMISSIBLE,
    let=TRUE_Q | ACTION,
    symbols=DRAWN,
    by=MonteCarlo(
        STATES,
        ingredients,
        bounds=lambda d, theta: (0, d**2 * (np.linalg.norm(theta) + 1) ** 2),
        about=RECIPE,
    ),
    section="6.2",
    line=436,
    origin="audit",
    corroborates="Proposition 10",
)

# %%
if __name__ == "__main__":
    show(sheet)
