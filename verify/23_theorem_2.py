# %% [markdown]
# # Theorem 2: the regret on the hypercube

# %%
from functools import partial

from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Sheet, cite
from shared.cube import (
    ADMISSIBLE,
    CUBE_RUN,
    ENTROPIC,
    FIXED_THETA,
    LAPLACE,
    LEGENDRE,
    ROUND,
    SEPARABLE,
    TUNED_RUN,
    obtain_barrier,
    on_the_line,
)
from shared.langevin import DIMENSION, LANGEVIN, REAL

sheet = Sheet(
    section="E.3",
    after=["13_theorem_5", "22_proposition_8_almost_sure"],
    let={"bound(rate)": "d*log(n)/rate + 1/3*rate*n*d + 2"},
    notation={"bound": "b", "rate": r"\eta'"},
)
SIZES = DIMENSION | {"n": "integer [2, oo)"}
LONG = "n/log(n) >= 36*d"
RATE = "sqrt(3*log(n)/n)"

sheet.remark(
    "The theorem is read for $n \\ge 2$. At $n = 1$ its condition divides by $\\ln 1$ and its "
    "learning rate is 0; one round costs at most 2, so the bound is true there too.",
    at="3#3",
)

# %% [markdown]
# ## The estimates have expectations
#
# The paper takes this for granted. Their Euclidean variance grows at most linearly in $\theta$.

# %%
sheet.claim(
    "cube.complement-decay",
    "1/(1 - L(t)^2) <= 1 + abs(t)",
    title="The variance of a coordinate of the action decays no faster than $1/|t|$",
    over=REAL,
    given="t != 0",
    let=LANGEVIN,
    origin="audit",
)
on_the_line(
    sheet,
    "cube.decay",
    "1/(1 - psi1(t)^2) <= 1 + abs(t)",
    ["cube.complement-decay"],
    title="That holds at 0 too",
)
with sheet.lemma(
    "cube.growth",
    "E(norm(estimate(t, w, gradphi(w + xi)))^2) <= d + d*norm(w)",
    title="The Euclidean variance of the estimator grows at most linearly",
    about=FIXED_THETA,
    origin="audit",
) as proof:
    TERMS = "sum(1/(1 - x[i]^2), i, 1, d)"
    proof.step(
        "cube.growth-trace",
        f"E(norm(estimate(t, w, gradphi(w + xi)))^2) <= {TERMS}",
        title="Step 2 of Proposition 8, in the Euclidean norm",
        uses=[LEGENDRE, "cube.q-regular", cite("cube.round-variance", h="1")],
    )
    proof.step(
        "cube.growth-terms",
        f"{TERMS} <= d + sum(abs(w[i]), i, 1, d) <= d + d*norm(w)",
        title="Term by term",
        uses=[LEGENDRE, cite("cube.decay", t=None)],
    )
sheet.step(
    "cube.integrable",
    ["integrable(norm(yhat(t))) for t in [1, n]"],
    title="Each estimate has an expectation",
    about=CUBE_RUN | LAPLACE,
    origin="audit",
    uses=["cube.invertible", "cube.growth", cite("run.square-integrable", A="d", B="d")],
)
sheet.step(
    "cube.local-positive",
    "local(t) >= 0",
    title="A squared local norm is not negative",
    about=CUBE_RUN | LAPLACE | ENTROPIC,
    over=ROUND,
    origin="audit",
    uses=LEGENDRE,
)
with sheet.lemma(
    "cube.variances",
    "sum(E(local(t)), t, 1, n) <= n*d/3",
    title="The variances add up to at most $nd/3$",
    about=CUBE_RUN | LAPLACE | ENTROPIC,
    line=873,
) as proof:
    proof.step(
        "cube.variance-mean",
        "E(local(t)) <= d/3",
        title="By the tower rule",
        over=ROUND,
        uses="Proposition 8",
    )

# %% [markdown]
# ## The theorem

# %%
sheet.claim(
    "cube.rate-optimal",
    "bound(rate) >= bound(eta)",
    title="No other learning rate gives a smaller bound",
    over=SIZES | {"rate": "(0, oo)"},
    let={"eta": RATE},
    line=875,
)
sheet.display("E.3#2", "restatement", "The bound of Theorem 5.", of="5.3#1")
with sheet.theorem(
    "Theorem 2",
    "regret(u) <= 2*sqrt(3)/3*d*sqrt(n*log(n)) + 2",
    title="The regret of SC-FTPL on the hypercube",
    about=TUNED_RUN,
    facts={"long": LONG, "rate": f"eta == {RATE}"},
    at="3#3",
    section="E.3",
) as proof:
    obtain_barrier(proof, "cube")
    EACH = {"about": ENTROPIC, "over": ROUND}
    scaled = proof.step(
        "cube.step-size",
        "4*eta^2*local(t) <= 12*d*eta^2",
        title="The almost-sure bound, scaled",
        **EACH,
        at="E.3#1",
        uses="Proposition 8",
    )
    value = proof.step(
        "cube.step-size-value",
        "12*d*eta^2 == 36*d*(log(n)/n)",
        title="The value of the learning rate",
        at="E.3#1",
        uses="rate",
    )
    long = proof.step(
        "cube.step-size-small",
        "36*d*(log(n)/n) <= 1",
        title="The horizon is long enough",
        at="E.3#1",
        uses="long",
    )
    small = proof.step(
        "cube.small",
        "2*eta*sqrt(local(t)) <= 1",
        title="So the steps are as small as Theorem 5 asks",
        **EACH,
        line=871,
        uses=[scaled, value, long, "cube.local-positive"],
    )
    general = proof.step(
        "cube.general-bound",
        "regret(u) <= vartheta*log(n)/eta + eta*sum(E(local(t)), t, 1, n) + 2",
        title="Theorem 5 applies",
        about=SEPARABLE | ENTROPIC,
        line=871,
        uses=[*ADMISSIBLE, small, "Theorem 5"],
    )
    bounded = proof.step(
        "cube.regret-bound",
        "regret(u) <= d*log(n)/eta + 1/3*eta*n*d + 2",
        title="With $\\vartheta = d$ and the variance $d/3$",
        about=ENTROPIC,
        at="E.3#3",
        uses=[general, "cube.variances"],
    )
    constant = proof.step(
        "cube.regret-constant",
        "bound(eta) == 2*sqrt(3)/3*d*sqrt(n*log(n)) + 2",
        title="The constant of Theorem 2",
        line=875,
        uses="rate",
    )
    proof.conclude([bounded, constant])

# %% [markdown]
# ## The proof sketch in Section 6.1

# %%
sketch = partial(sheet.claim, over=SIZES, let={"eta": RATE}, section="6.1", line=412)
sketch(
    "cube.first-round",
    "dot(yhat, H*yhat) == d/3",
    title="In the first round the squared local norm can be $d/3$",
    over=DIMENSION | {"a": "vector(d)"},
    let={"H": "eye(d)/3", "yhat": "a"},
    given="a[i]^2 == 1 for i in [1, d]",
    notation={"yhat": r"\hat y_1"},
    origin="audit",
    note="At $x = 0$, where $Q = I_d$. With the loss vector $e_1$ every action loses $\\pm 1$, "
    "and the sign does not change the norm.",
)
sketch(
    "cube.sketch-step-size",
    "eta*square <= 1/2",
    title="The condition on the step in the proof sketch of Theorem 2",
    given=LONG,
    let={"eta": RATE, "square": "d/3"},
    notation={"square": r"\|\hat y_1\|_1^2"},
    note="This is the round $t = 1$, in which the squared local norm can be $d/3$; the subscript "
    "1 is the round. The squared Euclidean norm is then $d$, larger still.",
    erratum=Erratum(
        "misprint",
        "cube.sketch-step-size-repair",
        "The first sentence of the proof sketch of Theorem 2 arrives at "
        r"$\eta\|\hat y_t\|^2 \le 1/2$. This should read $\eta\|\hat y_t\|_t \le 1/2$, in the "
        "local norm and without the square, which is what Theorem 5 needs and Appendix E.3 "
        "proves.",
    ),
)
sketch(
    "cube.sketch-step-size-repair",
    "eta*size <= 1/2",
    title="The condition on the step, without the square",
    over=SIZES | {"size": "[0, sqrt(3*d)]"},
    given=LONG,
    notation={"size": r"\|\hat y_t\|_t"},
    origin="repair",
    note="The range of the norm is the almost-sure bound of Proposition 8.",
)

# %%
if __name__ == "__main__":
    show(sheet)
