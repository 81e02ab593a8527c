# %% [markdown]
# # The density of the ball's perturbation, and Proposition 9 by other routes

# %%
from collections.abc import Iterator
from typing import Any

import numpy as np

from mathaudit.checks import MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from scftpl import BallPerturbation
from shared.ball import (
    ACTION,
    DECADES,
    DRAWN,
    HALF,
    NOTATION,
    RADIUS,
    RECIPE,
    THETA,
    D,
    grid,
    ingredients,
    vectors,
)
from shared.ball_quadrature import TOLERANCE, mean_along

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
    origin="audit",
)
sheet.claim(
    "ball.density-given-u",
    "integrate(u*p_W(u*rho), rho, 0, oo) == 1",
    title="Given $U$, the density integrates to 1",
    over=D | {"u": "(0, 1]"},
    let=DENSITY,
    line=932,
    note=DERIVED + " By Tonelli's theorem $p$ then integrates to 1, in every dimension.",
    origin="audit",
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
    note=r"Not printed: the density is ours. $S(t)$ is $\int_t^\infty p$ with the order of "
    "integration exchanged, so the second equality is the total mass. The first compares $p$ with "
    "the sampler.",
    origin="audit",
    corroborates="Proposition 9",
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
    note=r"By symmetry the mean lies along $\theta$; this is its component there.",
    origin="audit",
    corroborates="Proposition 9",
)
POINTS = [{"d": 1, "theta": [-1]}, {"d": 2, "theta": [0, 0]}, *vectors("theta")]
sheet.claim(
    "ball.replication-sampled",
    "E(a) == theta/(1 + sqrt(1 + norm(theta)^2))",
    title="Proposition 9, by Monte-Carlo",
    over=THETA,
    symbols=DRAWN,
    by=MonteCarlo([*POINTS, {"d": 2, "theta": [60, -80]}], ingredients, about=RECIPE, effort=4),
    at="F.1#9",
    origin="audit",
    corroborates="Proposition 9",
)

# %%
if __name__ == "__main__":
    show(sheet)
