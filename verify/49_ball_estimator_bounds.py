# %% [markdown]
# # Proposition 10 at a fixed $\theta$: step 8, and the two cases together (Appendix F.2)

# %%
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from mathaudit.checks import AnyDimension
from mathaudit.documents.claim import Citation
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cases, cite
from shared.ball import NOTATION, D
from shared.ball_estimator import (
    ACTION,
    AT_THE_START,
    AWAY,
    AWAY_FROM_ZERO,
    BOUNDED_LOSS,
    CURVATURE,
    ESTIMATOR,
    FIXED,
    LOSS,
    MATRICES,
    SHAPE,
)
from shared.ball_objects import BALL_ROUND, UNIT_BALL

sheet = Sheet(
    section="F.2", notation=NOTATION | {"local": r"\|\hat y\|_t^2"}, after="48_ball_estimator"
)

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


AT_ZERO = ESTIMATOR | {"Q": "1/d*eye(d)", "H": "1/2*eye(d)"}
SPHERE = D | {"a": "random vector(d)", "y": "vector(d)"}
UNIFORM = ["norm(a) == 1", "E(outer(a, a)) == 1/d*eye(d)"]
FOURTH = "E(transpose(y)*outer(a, a)*outer(a, a)*y)"
sheet.claim(
    "ball.zero-variance",
    f"E(local) == d^2/2*{FOURTH}",
    title=r"The variance at $\theta = 0$, written out",
    over=SPHERE,
    let=AT_ZERO,
    at="F.2#48",
)
sheet.claim(
    "ball.zero-fourth-moment",
    "E(outer(a, a)*outer(a, a)) == E(outer(a, a))",
    title="On the sphere the fourth moment is $Q$",
    over=SPHERE,
    given="norm(a) == 1",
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
    note="The left side is the variance, as F.2#48 writes it out.",
)
sheet.claim(
    "ball.zero-variance-bound",
    "d/2*norm(y)^2 <= d/2",
    title="The loss vector has norm at most 1",
    over=SPHERE,
    given="norm(y) <= 1",
    by=AnyDimension(poles),
    at="F.2#49",
)
sheet.claim(
    "ball.zero-local-norm",
    "local == d^2/2*(transpose(y)*a)^2",
    title=r"The local norm at $\theta = 0$",
    over=SPHERE,
    let=AT_ZERO,
    given="norm(a) == 1",
    at="F.2#50",
)
sheet.claim(
    "ball.zero-local-bound",
    "d^2/2*(transpose(y)*a)^2 <= d^2/2",
    title="The loss is at most 1",
    over=SPHERE,
    given=BOUNDED_LOSS,
    by=AnyDimension(poles),
    at="F.2#50",
)
sheet.claim(
    "ball.zero-euclidean",
    f"E(norm(yhat)^2) == d^2*{FOURTH}",
    title=r"The Euclidean variance at $\theta = 0$, written out",
    over=SPHERE,
    let=AT_ZERO,
    at="F.2#51",
)
sheet.claim(
    "ball.zero-euclidean-bound",
    f"d^2*{FOURTH} <= d",
    title=r"The Euclidean variance at $\theta = 0$",
    over=SPHERE,
    given=[*UNIFORM, "norm(y) <= 1"],
    by=AnyDimension(poles),
    at="F.2#51",
)
sheet.claim(
    "ball.zero-consistent",
    "max(d/2/(5/4*d^2), d^2/2/(4*d^2), d/(2*d^2)) <= 1",
    title=r"The three bounds at $\theta = 0$ are within the stated ones",
    over=D,
    line=1157,
    note="Each bound of step 8 is divided by the one that Proposition 10 states.",
)

ZERO = FIXED | Setting(given="norm(theta) == 0")
with sheet.lemma(
    "ball.zero-second-moment",
    "Q(theta) == 1/d*eye(d)",
    title=r"The second moment at $\theta = 0$",
    about=ZERO,
    at="F.2#46",
) as proof:
    zero = proof.step(
        "ball.zero-theta",
        "theta == 0",
        title=r"$\theta$ is 0",
        origin="audit",
        uses=cite("ball.null-vector", v="theta"),
    )
    direction = proof.step(
        "ball.zero-direction",
        "norm(N) > 0 and gradphi(theta + xi) == N/norm(N)",
        title="The action is the direction of the Gaussian",
        origin="audit",
        uses=[zero, "ball.gaussian-direction"],
    )
    uniform = proof.step(
        "ball.zero-uniform",
        "E(outer(N, N)/norm(N)^2) == 1/d*eye(d)",
        title="Which has the second moment of the uniform law",
        origin="audit",
        uses=cite("textbook.projected-moment", mu="vec(0, i, 1, d)"),
    )
    proof.conclude([cite("moment", w="theta"), direction, uniform])

# %% [markdown]
# ## What steps 5 to 8 need

# %%
with sheet.lemma(
    "ball.hessian-positive",
    [
        "transpose(hessRs(w)) == hessRs(w) for w in vector(d)",
        "dot(v, hessRs(w)*v) >= 0 for v in vector(d), w in vector(d)",
    ],
    title="The Hessian of the conjugate is positive semi-definite",
    about=UNIT_BALL,
    origin="audit",
) as proof:
    PAIR = {"v": "vector(d)", "w": "vector(d)"}
    form = proof.step(
        "ball.hessian-form",
        "dot(v, hessRs(w)*v) == norm(v)^2/(root(w)*(1 + root(w)))"
        " + (norm(v)^2*norm(w)^2 - dot(v, w)^2)/(root(w)*(1 + root(w))^2)",
        title="Its quadratic form",
        over=PAIR,
    )
    proof.conclude(
        proof.step(
            "ball.hessian-form-positive",
            "dot(v, hessRs(w)*v) >= 0",
            title="By the Cauchy-Schwarz inequality",
            over=PAIR,
            uses=form,
        )
    )
sheet.step(
    "ball.eigenvalues-positive",
    "q > 0 and q_perp > 0",
    title="The eigenvalues are positive",
    about=AWAY_FROM_ZERO,
    line=1075,
    uses="ball.eigenvalues",
)
with sheet.lemma(
    "ball.fixed-invertible",
    ["inv(Q(theta))*Q(theta) == eye(d)", "transpose(Q(theta)) == Q(theta)"],
    title=r"$Q$ is invertible and symmetric at each $\theta$",
    about=FIXED,
    origin="audit",
) as proof:
    away = proof.step(
        "ball.invertible-away",
        "det(Q(theta)) != 0",
        title="Away from 0",
        about=AWAY,
        uses=[
            "ball.decomposition",
            "ball.eigenvalues-positive",
            cite("ball.q-inverse", Q="Q(theta)"),
        ],
    )
    zero = proof.step(
        "ball.invertible-zero",
        "inv(Q(theta)) == d*eye(d)",
        title="At 0",
        given=ZERO.given,
        uses="ball.zero-second-moment",
    )
    regular = proof.step(
        "ball.regular", "det(Q(theta)) != 0", title="In both cases", uses=cases(away, zero)
    )
    proof.conclude([regular, cite("moment", w="theta")])
with sheet.lemma(
    "ball.invertible",
    ["inv(Q(w))*Q(w) == eye(d) for w in vector(d)"],
    title="$Q$ is invertible everywhere",
    about=BALL_ROUND,
    origin="audit",
) as proof:
    proof.step(
        "ball.invertible-at",
        "inv(Q(w))*Q(w) == eye(d)",
        title="At any point",
        over={"w": "vector(d)"},
        uses=cite("ball.fixed-invertible", theta="w"),
    )
sheet.claim(
    "ball.bounded-loss",
    BOUNDED_LOSS,
    title="A loss vector in the ball has a loss of at most 1",
    over=D | {"y": "vector(d)", "a": "vector(d)"},
    given=["norm(y) <= 1", "norm(a) <= 1"],
    line=1086,
)

# %% [markdown]
# ## The three bounds at any $\theta$

# %%
Cited = list[str | Citation]
sheet.step(
    "ball.zero-round",
    ["inv(Q(theta)) == d*eye(d)", "hessRs(theta) == 1/2*eye(d)"],
    title=r"The two matrices at $\theta = 0$",
    about=ZERO,
    origin="audit",
    uses=["ball.zero-second-moment", "ball.zero-theta"],
)
sheet.step(
    "ball.zero-action",
    ["norm(played) == 1", "E(outer(played, played)) == 1/d*eye(d)"],
    title=r"The action at $\theta = 0$",
    about=ZERO | Setting(let={"played": LOSS.let["played"]}, notation={"played": "a"}),
    origin="audit",
    uses=["ball.zero-second-moment", "ball.action", cite("moment", w="theta")],
)
sheet.step(
    "ball.both-cases",
    "x <= b",
    title=r"A bound that holds at $\theta = 0$ and away from it holds",
    over={"r": "[0, oo)", "x": "real", "b": "real"},
    given=["x <= b if r > 0", "x <= b if r == 0"],
    origin="audit",
)


def bounded(
    name: str, title: str, left: str, right: str, about: Setting, away: Cited, zero: Cited
) -> None:
    """A bound at any theta, from what gives it away from 0 and what gives it at 0."""
    bound = f"{left} <= {right}"
    with sheet.lemma(
        f"ball.fixed-{name}", bound, title=title, about=about, origin="audit"
    ) as proof:
        value = proof.step(
            f"ball.{name}-exists",
            f"{left} == {left}",
            title="It has a value",
            uses=[
                "ball.fixed-invertible",
                *([cite("feasible", w="theta + xi")] if "E(" in left else []),
            ],
        )
        both = cases(
            proof.step(f"ball.{name}-away", bound, title="Away from 0", about=AWAY, uses=away),
            proof.step(f"ball.{name}-zero", bound, title="At 0", given=ZERO.given, uses=zero),
        )
        proof.conclude([value, *both, cite("ball.both-cases", x=left, b=right)])


def at_zero(*steps: str) -> Cited:
    played = [cite(f"ball.zero-{step}", a="played") for step in steps]
    return [*AT_THE_START, *played]


bounded(
    "variance",
    r"The variance in the local norm at a fixed $\theta$",
    "E(size(played))",
    "d^2",
    LOSS,
    away=[*SHAPE, *CURVATURE, *ACTION, cite("ball.step-5", a="played", **MATRICES)],
    zero=[*at_zero("variance", "variance-value"), "ball.zero-variance-bound"],
)
bounded(
    "sure",
    r"The local norm at a fixed $\theta$",
    "size(v)",
    "d^2*norm(theta) + 3/2*d^2",
    LOSS | Setting({"v": "vector(d)"}, given="norm(v) <= 1"),
    away=[
        *SHAPE,
        *CURVATURE,
        cite("ball.bounded-loss", a="v"),
        cite("ball.step-6", a="v", **MATRICES),
    ],
    zero=["ball.zero-round", cite("ball.bounded-loss", a="v")],
)
bounded(
    "euclidean",
    r"The variance in the Euclidean norm at a fixed $\theta$",
    "E(norm(estimated(played))^2)",
    "d^2*norm(theta) + 2*d^2",
    LOSS,
    away=[*SHAPE, *ACTION, cite("ball.step-7", a="played", Q="Q(theta)")],
    zero=at_zero("euclidean", "euclidean-bound"),
)

# %%
if __name__ == "__main__":
    show(sheet)
