# %% [markdown]
# # Appendix E.4: a round on the hypercube takes $\mathcal O(d)$ operations

# %%
from functools import partial

from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from shared.cube_moments import MATRICES, MEAN, NOTATION
from shared.langevin import LANGEVIN, REAL, RECIPE, one_coordinate

sheet = Sheet(section="E.4", let=LANGEVIN | MATRICES, notation=NOTATION)

# %% [markdown]
# ## Sampling by rejection

# %%
sheet.claim(
    "cube.envelope",
    "f(t) <= 1/(1 + t^2)",
    title="The density lies under a Cauchy envelope",
    over=REAL,
    given="t != 0",
    line=882,
)
sheet.claim(
    "cube.envelope-mass",
    "integrate(1/(1 + t^2), t, -oo, oo) == pi",
    title="The envelope has mass $\\pi$, the mean number of proposals",
    line=882,
    origin="audit",
)
sheet.claim(
    "cube.sampler",
    "P(xi <= t) == (L(t) + 1)/2",
    title="The rejection sampler has the right distribution",
    over=REAL,
    given="t != 0",
    symbols={"xi": r"\xi_i"},
    notation={"E": r"\mathbb{E}\left[#1\right]"},
    by=MonteCarlo(
        [{"t": sign * t} for t in (0.25, 1, 2, 4, 10) for sign in (-1, 1)],
        one_coordinate,
        about=RECIPE,
    ),
    origin="audit",
    corroborates="Proposition 7",
)

# %% [markdown]
# ## The action and the estimator in closed form

# %%
sheet.claim(
    "cube.best-vertex",
    "sign(-eta*Y + xi)*(eta*Y - xi) <= a*(eta*Y - xi)",
    title="The sign vector solves the linear program",
    over={"eta": "(0, oo)", "Y": "(-oo, oo)", "xi": "(-oo, oo)", "a": "[-1, 1]"},
    notation={"Y": r"\hat Y_{t-1,i}", "xi": r"\xi_{t,i}"},
    at="E.4#1",
    note="For one coordinate; the objective is a sum over them.",
)
solve = partial(sheet.claim, over=MEAN | {"a": "vector(d) in [-1, 1]"})
BETA = "sum(x[j]*a[j]/(1 - x[j]^2), j, 1, d)"
solve(
    "cube.solve",
    f"inv(Q)*a == vec(-1/(1 + alpha)*(x[i]/(1 - x[i]^2))*{BETA} + a[i]/(1 - x[i]^2), i, 1, d)",
    title="The vector $Q^{-1}a$ in closed form",
    at="E.4#2",
    note="The index $t$ of the round is left out.",
)
sheet.display("E.4#3", "definition", "The sum $\\beta$.")
solve(
    "cube.solve-coordinate",
    "inv(Q)*a == vec(-beta/(1 + alpha)*(x[i]/(1 - x[i]^2)) + a[i]/(1 - x[i]^2), i, 1, d)",
    title="Each coordinate from $\\alpha$ and $\\beta$",
    let={"beta": BETA},
    at="E.4#4",
)
sheet.assume(
    "cube.linear-cost",
    r"\text{a round on the hypercube costs } \mathcal{O}(d) \text{ operations}",
    title="A round takes linear time",
    reason="A count of operations, in expectation for the rejection sampler. The formulas that it "
    "counts are checked, and no theorem rests on it. Section 6.1 states it at line 416.",
    line=898,
)

# %%
if __name__ == "__main__":
    show(sheet)
