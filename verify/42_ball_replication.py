# %% [markdown]
# # Proposition 9: the perturbation replicates the log-barrier (Appendix F.1)

# %%
from collections.abc import Iterator
from typing import Any

import numpy as np

from mathaudit.checks import AnyDimension, MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from scftpl import BallPerturbation
from shared.ball import (
    ACTION,
    DECADES,
    DRAWN,
    HALF,
    NONZERO,
    NOTATION,
    RADIUS,
    RECIPE,
    THETA,
    D,
    grid,
    ingredients,
    vectors,
)
from shared.ball_objects import BALL_NOISE, GEOMETRY
from shared.ball_quadrature import TOLERANCE, mean_along
from shared.objects import REPLICATES

sheet = Sheet(section="F.1", let=ACTION, notation=NOTATION)

# %% [markdown]
# ## The density of $\xi$
#
# The paper gives a recipe and no density. $\|\mathbf{T}\|/\sqrt{d+1}$ has the density $p_W$ below,
# and $\|\xi\|$ is that norm over $U$, so it has the density
# $p(\rho) = \int_0^1 u\,p_W(u\rho)\,du$, which is a ${}_2F_1$. The direction of $\xi$ is uniform.

# %%
DENSITY = {
    "p_W(w)": "2*w^(d - 1)*(1 + w^2)^(-d - 1/2)/beta(d/2, (d + 1)/2)",
    "p(rho)": (
        "2*rho^(d - 1)*hyper([d + 1/2, (d + 1)/2], [(d + 3)/2], -rho^2)"
        "/((d + 1)*beta(d/2, (d + 1)/2))"
    ),
}
DERIVED = "Not printed: the density is ours."
sheet.claim(
    "ball.density",
    "p(rho) == integrate(u*p_W(u*rho), u, 0, 1)",
    title=r"The density of $\|\xi\|$",
    over=D | {"rho": "(0, oo)"},
    let=DENSITY,
    line=932,
    note=DERIVED,
)
sheet.claim(
    "ball.density-given-u",
    "integrate(u*p_W(u*rho), rho, 0, oo) == 1",
    title="Given $U$, the density integrates to 1",
    over=D | {"u": "(0, 1]"},
    let=DENSITY,
    line=932,
    note=DERIVED + " By Tonelli's theorem $p$ then integrates to 1, in every dimension.",
)
sheet.claim(
    "ball.density-mass",
    "P(norm(xi) <= t) + S(t) == integrate(p(rho), rho, 0, t) + S(t) == 1",
    title="The density fits the sampler and integrates to 1",
    over=D | {"t": "(0, oo)"},
    let=DENSITY | {"S(t)": "integrate(w*p_W(w), w, 0, t)/t + integrate(p_W(w), w, t, oo)"},
    symbols=DRAWN,
    by=MonteCarlo(grid(d=(1, 2, 5), t=(HALF, 4)), ingredients, about=RECIPE),
    line=932,
    uses=["ball.density", "ball.density-given-u"],
    note=r"Not printed: the density is ours. $S(t)$ is $\int_t^\infty p$ with the order of "
    "integration exchanged, so the second equality is the total mass. The first compares $p$ with "
    "the sampler.",
)
sheet.claim(
    "ball.full-support",
    "u*p_W(u*rho) > 0",
    title="The perturbation has full support",
    over=D | {"rho": "(0, oo)", "u": "(0, 1]"},
    let=DENSITY,
    line=932,
    uses="ball.density-mass",
    note=r"The density of $\|\xi\|$ is the integral of this over $u$, and the direction is "
    "uniform.",
)

# %% [markdown]
# ## The proof

# %%
POINT = D | {"x": "vector(d)", "a": "vector(d)", "h": "vector(d)"}
sheet.claim(
    "ball.linear-maximiser",
    "dot(a, x) <= dot(x/norm(x), x)",
    title=r"$x/\|x\|$ maximises the linear form on the ball",
    over=POINT,
    given=["norm(x) > 0", "norm(a) <= 1"],
    by=AnyDimension(),
    at="F.1#10",
)
sheet.claim(
    "ball.support-gradient",
    "slope(0) == dot(x/norm(x), h)",
    title="The gradient of the support function",
    over=POINT,
    given="norm(x) > 0",
    let={"slope(s)": "diff(norm(x + s*h), s)"},
    notation={"slope": r"\langle\nabla\phi_{\mathbb{B}^d}(x + #1\,h), h\rangle"},
    by=AnyDimension(),
    at=["F.1#10", "F.1#11"],
    uses="ball.linear-maximiser",
    note=r"The support function of the ball is the norm. At $x = \theta + \xi$ this is the first "
    "equality of F.1#11.",
)

SHIFTED = {"W": "sqrt(d + 1)*U*theta + T"}
sheet.claim(
    "ball.action-rescaled",
    "E((theta + xi)/norm(theta + xi)) == E(W/norm(W))",
    title=r"Multiplying by $\sqrt{d+1}\,U$ keeps the direction",
    over=THETA | {"T": "random vector(d)", "U": "random (0, 1]"},
    let=SHIFTED | {"xi": "T/(sqrt(d + 1)*U)"},
    given="norm(W) > 0",
    by=AnyDimension(),
    at="F.1#11",
    uses="ball.support-gradient",
)


def student(rng: np.random.Generator, size: int, d: int) -> dict[str, np.ndarray]:
    return {"T": ingredients(rng, size, d)["T"]}


POINTS = [{"d": 1, "theta": [-1]}, *vectors("theta")]
BY_LEMMA = "sqrt(d + 1)*U*theta/sqrt(d + 1 + (d + 1)*U^2*norm(theta)^2)"
GIVEN_U = "U*theta/sqrt(1 + U^2*norm(theta)^2)"
sheet.claim(
    "ball.mean-given-u",
    f"E(W/norm(W)) == {BY_LEMMA}",
    title="Lemma 14, conditionally on $U$",
    over=THETA | {"U": "(0, 1]"},
    let=SHIFTED,
    symbols={"T": DRAWN["T"]},
    notation={"E": r"\mathbb{E}\left[#1 \,\middle|\, U\right]"},
    by=MonteCarlo([point | {"U": u} for point in POINTS for u in (0.25, 0.75)], student),
    at="F.1#12",
    uses="Lemma 14",
)
sheet.claim(
    "ball.mean-given-u-simplified",
    f"{BY_LEMMA} == {GIVEN_U}",
    title="The dimension cancels",
    over=THETA | {"U": "(0, 1]"},
    by=AnyDimension(),
    at="F.1#12",
)
sheet.claim(
    "ball.mean-tower",
    f"E(a) == E({GIVEN_U})",
    title="The tower rule over $U$",
    over=THETA,
    symbols=DRAWN,
    by=MonteCarlo(POINTS, ingredients, about=RECIPE),
    at="F.1#13",
    uses=["ball.action-rescaled", "ball.mean-given-u", "ball.mean-given-u-simplified"],
)
OVER_U = "theta*integrate(u/sqrt(1 + norm(theta)^2*u^2), u, 0, 1)"
sheet.claim(
    "ball.mean-as-integral",
    f"E({GIVEN_U}) == {OVER_U}",
    title="The expectation over $U$ as an integral",
    over=THETA,
    symbols=DRAWN,
    by=MonteCarlo(POINTS, ingredients),
    at="F.1#13",
)
sheet.claim(
    "ball.mean-integral",
    "integrate(u/sqrt(1 + r^2*u^2), u, 0, 1) == (sqrt(1 + r^2) - 1)/r^2",
    title="The integral over $U$",
    over=RADIUS,
    at="F.1#13",
    note=r"The third equality, without the factor $\theta$ of both sides.",
)

# %% [markdown]
# ## The proposition, by Monte-Carlo and by quadrature


# %%
def by_quadrature(rng: np.random.Generator) -> Iterator[dict[str, Any]]:
    for point in grid(d=(1, 2, 3, 16), r=DECADES):
        d, r = point.values()
        yield point | {"mean": mean_along(d, float(r), BallPerturbation(d).radial_density)}


sheet.claim(
    "ball.replication-quadrature",
    "mean == r*(sqrt(1 + r^2) - 1)/r^2",
    title="Proposition 9, by quadrature of the density",
    over=D | RADIUS,
    symbols={
        "mean": r"\left\|\mathbb{E}\left[\nabla\phi_{\mathbb{B}^d}(\theta + \xi)\right]\right\|"
    },
    by=OnCases(
        by_quadrature, about="quadrature of the density of the perturbation", tolerance=TOLERANCE
    ),
    at="F.1#9",
    uses="ball.density-mass",
    note=r"By symmetry the mean lies along $\theta$; this is its component there.",
)
sheet.claim(
    "ball.replication",
    f"E(a) == {OVER_U} == theta*(sqrt(1 + norm(theta)^2) - 1)/norm(theta)^2",
    title="The mean action is the gradient of the conjugate",
    over=THETA,
    given=NONZERO,
    symbols=DRAWN,
    by=MonteCarlo([*POINTS, {"d": 2, "theta": [60, -80]}], ingredients, about=RECIPE, effort=4),
    at=["F.1#9", "F.1#13", "6.2#2"],
    uses=[
        "ball.mean-tower",
        "ball.mean-as-integral",
        "ball.mean-integral",
        "ball.replication-quadrature",
    ],
    note="The first equality, which is Lemma 14 averaged over $U$, is tested by Monte-Carlo and "
    "the second by quadrature. Lemma 14 alone is ball.student-mean and "
    "ball.student-mean-quadrature.",
)
with sheet.theorem(
    "Proposition 9",
    [*GEOMETRY, *REPLICATES.conclusions],
    title="A 1-self-concordant perturbation for the ball",
    about=BALL_NOISE,
    at="6.2#2",
) as proof:
    pass

# %%
if __name__ == "__main__":
    show(sheet)
