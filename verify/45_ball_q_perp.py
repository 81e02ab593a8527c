# %% [markdown]
# # Proposition 10, step 2: $q_\perp$ as one integral (Appendix F.2)

# %%
from collections.abc import Iterator
from typing import Any

import numpy as np

from mathaudit.checks import MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Sheet
from scftpl import BallPerturbation
from shared.ball import (
    ACTION,
    ARCTANGENT,
    AXIS,
    D2,
    DECADES,
    DRAWN,
    HALF,
    HYPERGEOMETRIC,
    NOTATION,
    RADIUS,
    RECIPE,
    D,
    grid,
    ingredients,
)
from shared.ball_quadrature import TOLERANCE, variance_across

sheet = Sheet(section="F.2", notation=NOTATION)
RADIAL = D | RADIUS

# %% [markdown]
# ## From the ${}_3F_2$ to the arctangent

# %%
ELEMENTARY = "hyper([1/2, 1], [3/2], -r^2*s)"
sheet.claim(
    "ball.euler-integral",
    f"{HYPERGEOMETRIC} == gamma(d/2 + 1)/(d*sqrt(pi)*gamma(d/2))"
    f"*integrate(s^((d + 3)/2)*(1 - s)^(-1/2)*{ELEMENTARY}, s, 0, 1)",
    title="Euler's integral for the ${}_3F_2$",
    over=RADIAL,
    by=OnCases(grid(d=(2, 3, 8), r=(HALF, 3))),
    at="F.2#20",
    erratum=Erratum(
        "misprint",
        "ball.euler-integral-repaired",
        "In step 2, the line that writes the ${}_3F_2$ as an integral should have "
        r"$\Gamma(\frac{d+1}{2})$ in the denominator in place of $\Gamma(\frac{d}{2})$, and the "
        r"power $s^{(d-1)/2}$ in place of $s^{(d+3)/2}$. The arctangent formula for $q_\perp$ "
        "follows from the corrected line, and is right as printed.",
    ),
)
EULER = "gamma(d/2 + 1)/(d*sqrt(pi)*gamma((d + 1)/2))"
sheet.claim(
    "ball.euler-integral-repaired",
    f"{HYPERGEOMETRIC} == {EULER}*integrate(s^((d - 1)/2)*(1 - s)^(-1/2)*{ELEMENTARY}, s, 0, 1)",
    title="Euler's integral, with its constant and its power corrected",
    over=RADIAL,
    at="F.2#20",
    origin="repair",
)
sheet.claim(
    "ball.arctangent-series",
    "hyper([1/2, 1], [3/2], -x^2) == atan(x)/x",
    title="The closed form of the ${}_2F_1$",
    over={"x": "(0, oo)"},
    line=1043,
)
sheet.claim(
    "ball.change-to-phi",
    f"{EULER}*s^((d - 1)/2)*(1 - s)^(-1/2)*{ELEMENTARY} "
    "== gamma(d/2)/(r*sqrt(pi)*gamma((d + 1)/2))"
    "*sqrt(s)^(d - 1)*atan(r*sqrt(s))*diff(asin(sqrt(s)), s)",
    title=r"The change of variable $s = \sin^2\phi$",
    over=RADIAL | {"s": "(0, 1)"},
    line=1043,
    note="The integrands of the corrected last line of F.2#20 and of F.2#21, where "
    r"$\sin\phi = \sqrt{s}$, with the Jacobian.",
)
sheet.claim(
    "ball.sine-substitution",
    f"{EULER}*integrate(s^((d - 1)/2)*(1 - s)^(-1/2)*{ELEMENTARY}, s, 0, 1) == {ARCTANGENT}",
    title="The integral after the change of variable",
    over=RADIAL,
    origin="audit",
    note="The left side is the corrected last line of F.2#20.",
)
sheet.step(
    "ball.q-perp-forms",
    f"{HYPERGEOMETRIC} == {ARCTANGENT}",
    title="The ${}_3F_2$ is the arctangent formula",
    over=RADIAL,
    uses=["ball.euler-integral", "ball.sine-substitution"],
    origin="audit",
)


# %% [markdown]
# ## The two formulas, against the density and against Monte-Carlo


# %%
def by_quadrature(rng: np.random.Generator) -> Iterator[dict[str, Any]]:
    for point in grid(d=(2, 3, 16, 256), r=DECADES[::2]):
        d, r = point.values()
        yield point | {"q_perp": variance_across(d, float(r), BallPerturbation(d).radial_density)}


sheet.claim(
    "ball.q-perp-quadrature",
    f"q_perp == {HYPERGEOMETRIC}",
    title="The ${}_3F_2$, against quadrature of the density",
    over=D2 | RADIUS,
    symbols={"q_perp": r"q_\perp"},
    by=OnCases(
        by_quadrature, about="quadrature of the density of the perturbation", tolerance=TOLERANCE
    ),
    at="F.2#20",
    note=r"For a large $\|\theta\|$, $q_\perp$ is too small for Monte-Carlo to resolve; this check "
    "keeps its relative accuracy there.",
    origin="audit",
    corroborates="Proposition 10",
)
sheet.claim(
    "ball.q-perp",
    f"E(1 - a[1]^2)/(d - 1) == {ARCTANGENT}",
    title=r"The arctangent formula for $q_\perp$, by Monte-Carlo",
    over=D2 | RADIUS,
    let=ACTION | AXIS,
    symbols=DRAWN,
    by=MonteCarlo(
        grid(d=(2, 16, 256), r=DECADES[::3]) + grid(d=[3], r=(0.1, 3, 30)),
        ingredients,
        bounds=(0, 1),
        about=RECIPE,
    ),
    at=["F.2#21", "F.4#6"],
    note=r"The left side is $q_\perp$: the mean square of the action's $d - 1$ coordinates across "
    r"$\theta$.",
    origin="audit",
    corroborates="Proposition 10",
)

# %%
if __name__ == "__main__":
    show(sheet)
