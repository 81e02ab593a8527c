# %% [markdown]
# # Proposition 10: step 8, $\theta = 0$, and the statement itself (Appendix F.2)

# %%
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from mathaudit.checks import AnyDimension, Family, MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from scftpl import Ball
from shared.ball import (
    ACTION,
    D2,
    DRAWN,
    EIGENVALUES,
    HESSIAN,
    NONZERO,
    NOTATION,
    RADIUS,
    RECIPE,
    SECOND_MOMENT,
    THETA,
    D,
    across,
    grid,
    ingredients,
)
from shared.ball_estimator import (
    BOUNDED_LOSS,
    ESTIMATOR,
)

sheet = Sheet(section="F.2", let=SECOND_MOMENT | HESSIAN | ESTIMATOR, notation=NOTATION)

# %% [markdown]
# ## Step 8: $\theta = 0$
#
# The Hessian at 0 is checked with the barrier, as `ball.hessian-at-zero`.


# %%
def poles(rng: np.random.Generator) -> Iterator[dict[str, Any]]:
    """A uniform unit vector of the axes has the second moment of the uniform law on the sphere."""
    for d in range(1, 5):
        actions = np.concatenate([np.eye(d, dtype=int), -np.eye(d, dtype=int)]).tolist()
        outcomes = [(Fraction(1, 2 * d), {"a": a}) for a in actions]
        for y in (actions[0], [Fraction(k, 2 * d) for k in range(1, d + 1)]):
            yield {"d": d, "y": y, "outcomes": outcomes}


AT_ZERO = {"Q": "1/d*eye(d)", "H": "1/2*eye(d)"}
SPHERE = D | {"a": "random vector(d)", "y": "vector(d)"}
UNIFORM = ["norm(a) == 1", "E(outer(a, a)) == 1/d*eye(d)"]
FOURTH = "E(transpose(y)*outer(a, a)*outer(a, a)*y)"
sheet.claim(
    "ball.zero-second-moment",
    "E(outer(xi, xi)/norm(xi)^2) == 1/d*eye(d)",
    title=r"The second moment at $\theta = 0$",
    over=D,
    symbols=DRAWN,
    by=MonteCarlo(grid(d=(1, 2, 3, 5)), ingredients, about=RECIPE),
    at="F.2#46",
)
START = ["ball.zero-second-moment", "ball.hessian-at-zero"]
sheet.claim(
    "ball.zero-variance",
    f"E(local^2) == d^2/2*{FOURTH}",
    title=r"The variance at $\theta = 0$, written out",
    over=SPHERE,
    let=AT_ZERO,
    by=AnyDimension(),
    at="F.2#48",
    uses=START,
)
sheet.claim(
    "ball.zero-fourth-moment",
    "E(outer(a, a)*outer(a, a)) == E(outer(a, a))",
    title="On the sphere the fourth moment is $Q$",
    over=SPHERE,
    given="norm(a) == 1",
    by=AnyDimension(),
    line=1151,
)
sheet.claim(
    "ball.zero-variance-value",
    f"d^2/2*{FOURTH} == d/2*norm(y)^2",
    title=r"The variance at $\theta = 0$",
    over=SPHERE,
    given=UNIFORM,
    by=AnyDimension(poles),
    at="F.2#49",
    uses=["ball.zero-variance", "ball.zero-fourth-moment"],
)
sheet.claim(
    "ball.zero-variance-bound",
    "d/2*norm(y)^2 <= d/2",
    title="The loss vector has norm at most 1",
    over=SPHERE,
    given="norm(y) <= 1",
    by=AnyDimension(poles),
    at="F.2#49",
    uses="ball.zero-variance-value",
)
sheet.claim(
    "ball.zero-local-norm",
    "local^2 == d^2/2*(transpose(y)*a)^2",
    title=r"The local norm at $\theta = 0$",
    over=SPHERE,
    let=AT_ZERO,
    given="norm(a) == 1",
    by=AnyDimension(),
    at="F.2#50",
    uses=START,
)
sheet.claim(
    "ball.zero-local-bound",
    "d^2/2*(transpose(y)*a)^2 <= d^2/2",
    title="The loss is at most 1",
    over=SPHERE,
    given=BOUNDED_LOSS,
    by=AnyDimension(poles),
    at="F.2#50",
    uses="ball.zero-local-norm",
)
sheet.claim(
    "ball.zero-euclidean",
    f"E(norm(yhat)^2) == d^2*{FOURTH}",
    title=r"The Euclidean variance at $\theta = 0$, written out",
    over=SPHERE,
    let=AT_ZERO,
    by=AnyDimension(),
    at="F.2#51",
    uses="ball.zero-second-moment",
)
sheet.claim(
    "ball.zero-euclidean-bound",
    f"d^2*{FOURTH} <= d",
    title=r"The Euclidean variance at $\theta = 0$",
    over=SPHERE,
    given=[*UNIFORM, "norm(y) <= 1"],
    by=AnyDimension(poles),
    at="F.2#51",
    uses=["ball.zero-euclidean", "ball.zero-fourth-moment"],
)
sheet.claim(
    "ball.zero-consistent",
    "max(d/2/(5/4*d^2), d^2/2/(4*d^2), d/(2*d^2)) <= 1",
    title=r"The three bounds at $\theta = 0$ are within the stated ones",
    over=D,
    line=1157,
    uses=["ball.zero-variance-bound", "ball.zero-local-bound", "ball.zero-euclidean-bound"],
    note="Each bound of step 8 is divided by the one that Proposition 10 states.",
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
    "E(local^2) <= 5/4*d^2",
    title="Proposition 10, first bound",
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
    uses=["ball.variance-stated", "ball.zero-consistent"],
)
sheet.claim(
    "ball.sure-bound",
    "local^2 <= d^2*norm(theta) + 4*d^2",
    title="Proposition 10, second bound",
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
    uses=["ball.sure-stated", "ball.zero-consistent"],
    note=r"$q$ and $q_\perp$ are the eigenvalues of the true second moment at $\theta$.",
)
sheet.claim(
    "ball.euclidean-bound",
    "E(norm(yhat)^2) <= d^2*norm(theta) + 2*d^2",
    title="Proposition 10, third bound",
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
    uses=["ball.euclidean-stated", "ball.zero-consistent"],
)
sheet.claim(
    "ball.no-uniform-bound",
    f"{across('r')}/q_perp^2 >= r",
    title="The local norm has no bound that is uniform in the cumulative estimate",
    over=D2 | RADIUS,
    let=EIGENVALUES,
    by=OnCases(grid(d=(2, 3, 16), r=(1, 30, 1000))),
    section="6.2",
    line=455,
    uses=["ball.sure-eigenvalues", "ball.q-perp", "ball.full-support"],
    note=r"The left side is $\|\hat y_t\|_t^2$ when the action and the loss vector are the same "
    r"unit vector across $\theta$. Line 474 states the same. For $d = 1$ the norm is bounded.",
)

# %%
if __name__ == "__main__":
    show(sheet)
