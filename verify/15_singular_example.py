# %% [markdown]
# # Appendix D.2: a self-concordant perturbation with a singular $Q$

# %%
from functools import partial

import numpy as np

from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.langevin import LANGEVIN, REAL, all_coordinates

sheet = Sheet(
    section="D.2",
    after="00_textbook_convexity",
    let=LANGEVIN | {"ones": "vec(1, i, 1, d)"},
    notation={"ones": r"\mathbf{1}"},
)
PLANE = {"d": "integer [2, oo)"}
ENTRY = {"i": "integer [1, d]"}

sheet.display("D.2#1", "restatement", "The estimator.", of="5.3#2")
sheet.display("D.2#2", "restatement", "The density of Proposition 7.", of="6.1#4")
sheet.remark(
    "$Q_t$ is called a covariance matrix here. It is the second-moment matrix, as elsewhere.",
    line=705,
)

# %% [markdown]
# ## The density $q$ has the marginals $f$

# %%
sheet.claim(
    "singular.even",
    "f(-t) == f(t)",
    title="The density $f$ is even",
    over=REAL,
    given="t != 0",
    line=716,
)
sheet.claim(
    "singular.halves",
    "integrate(f(t), t, -oo, 0) == integrate(f(t), t, 0, oo) == 1/2",
    title="Each half-line has mass $1/2$",
    line=716,
)
orthants = partial(
    sheet.claim,
    let={"below": "integrate(f(s), s, -oo, 0)", "above": "integrate(f(s), s, 0, oo)"},
    notation={"below": "m_-", "above": "m_+"},
    line=716,
)
sheet.display("D.2#3", "definition", "The density $q$, which lives on two orthants.")
orthants(
    "singular.mass",
    "2^(d - 1)*(below^d + above^d) == 1",
    title="The factor $2^{d-1}$ normalises the two products of $d$ half-line masses",
    over=PLANE,
    note="That the left side is the integral of $q$ is Fubini's theorem, which is not checked.",
)
orthants(
    "singular.marginal",
    "2^(d - 1)*f(t)*below^(d - 1) == 2^(d - 1)*f(t)*above^(d - 1) == f(t)",
    title="With $d - 1$ half-line masses, that factor leaves $f$",
    over=PLANE | REAL,
    given="t != 0",
    note="That these are the marginal density of $q$, for $t < 0$ and for $t > 0$, is Fubini's "
    "theorem, which is not checked.",
)
SIGNS = Setting(
    PLANE | {"xi": "random vector(d)"},
    let={"gradphi(w)": "vec(sign(w[i]), i, 1, d)"},
    notation={"gradphi": r"\nabla\phi_K"},
)
sheet.step(
    "singular.replication",
    "E(gradphi(theta + xi)) == E(gradphi(theta + zeta))",
    title="On the hypercube, perturbations with the same marginals have the same mean action",
    about=SIGNS,
    over={"theta": "vector(d)", "zeta": "random vector(d)"},
    facts={"marginals": "alike(xi[i], zeta[i]) for i in [1, d]"},
    line=716,
    uses=[
        "marginals",
        cite("textbook.same-law", over=ENTRY, X="xi[i]", Y="zeta[i]", g="sign(theta[i] + s)"),
    ],
    note="So one replicates a barrier if the other does.",
)


def in_two_orthants(rng: np.random.Generator, size: int, d: float) -> dict[str, np.ndarray]:
    """The density q is that of independent coordinates, given that they share a sign."""
    kept = np.empty((0, int(d)))
    while len(kept) < size:
        xi = all_coordinates(rng, size, d)["xi"]
        kept = np.concatenate([kept, xi[np.all(xi > 0, axis=1) | np.all(xi < 0, axis=1)]])
    return {"xi": kept[:size]}


sampled = partial(
    sheet.claim, over=PLANE | {"theta": "vector(d)"}, symbols={"xi": r"\xi"}, origin="audit"
)
FROM_Q = "draws from $q$, by rejection from independent coordinates"
sampled(
    "singular.replication-sampled",
    "E(vec(sign(theta[i] + xi[i]), i, 1, d)) == vec(L(theta[i]), i, 1, d)",
    title="The mean action under $q$ is that of the entropic barrier",
    by=MonteCarlo(
        [{"d": 2, "theta": [1, -3]}, {"d": 3, "theta": [-0.5, 2, 8]}], in_two_orthants, about=FROM_Q
    ),
    corroborates="singular.replication",
)

# %% [markdown]
# ## In the first round $Q$ has rank 1

# %%
sheet.claim(
    "singular.first-action",
    "sign(xi)*(-xi) <= a*(-xi)",
    title="The first action is the sign of the perturbation",
    over={"xi": "(-oo, oo)", "a": "[-1, 1]"},
    at="D.2#4",
    note="The printed minimiser is said as an inequality, for one coordinate; the objective is a "
    "sum over them.",
)
sheet.remark(
    "The second set is $(\\mathbb{R}_-)^d$, as in the definition of $q$; its exponent is missing.",
    line=721,
)
ONE_SIGN = SIGNS | Setting(
    let={"a": "gradphi(xi)", "Q": "E(outer(a, a))"},
    facts={"orthants": "xi[i]*xi[j] > 0 for i in [1, d], j in [1, d]"},
    notation={"a": "a_1", "Q": "Q_1"},
)
sheet.claim(
    "singular.signs",
    "sign(s)*sign(t) == 1",
    title="Signs that agree multiply to 1",
    over={"s": "(-oo, oo)"} | REAL,
    given="s*t > 0",
    origin="audit",
)
ENTRIES = ENTRY | {"j": "integer [1, d]"}
sheet.step(
    "singular.outer",
    "outer(a, a) == outer(ones, ones)",
    title="If the coordinates share a sign, the outer product is all ones",
    about=ONE_SIGN,
    line=722,
    uses=["orthants", cite("singular.signs", over=ENTRIES, s="xi[i]", t="xi[j]")],
)
sheet.step(
    "singular.moment",
    "Q == outer(ones, ones)",
    title="So is its mean",
    about=ONE_SIGN,
    line=723,
    uses="singular.outer",
)
sheet.step(
    "singular.rank",
    "Q*v == dot(ones, v)*ones",
    title="The matrix $Q_1$ has rank 1",
    about=ONE_SIGN,
    over={"v": "vector(d)"},
    line=723,
    uses="singular.outer",
    note="The image is one line, so $Q_1$ is singular for $d \\ge 2$.",
)
sampled(
    "singular.moment-sampled",
    "E(outer(a, a)) == outer(ones, ones)",
    title="The first second-moment matrix under $q$ is all ones",
    let={"a": "vec(sign(xi[i]), i, 1, d)"},
    by=MonteCarlo([{"d": 2}, {"d": 3}], in_two_orthants, about=FROM_Q),
    corroborates="singular.moment",
)

# %%
if __name__ == "__main__":
    show(sheet)
