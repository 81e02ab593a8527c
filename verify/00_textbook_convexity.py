# %% [markdown]
# # Textbook theorems: convex bodies, convex functions and positivity

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet
from shared.concordance import BALL, CONCORDANT
from shared.convexity import ALONG, CONVEX, SMOOTHED, SUBGRADIENT
from shared.objects import BODY, SPACE

sheet = Sheet(section="textbook")
ROCKAFELLAR = "Rockafellar, Convex Analysis"

# %% [markdown]
# ## Convex bodies

# %%
sheet.textbook(
    "textbook.inner-ball",
    ["gauge(v) <= 1 for v in vector(d) if norm(v - inner) <= epsilon"],
    title="A convex body contains a ball around an interior point",
    source=ROCKAFELLAR + ", on the continuity of convex functions",
    about=BODY,
    exists={"epsilon": "(0, oo)"},
    notation={"epsilon": r"\varepsilon"},
    instances=[BALL | Setting(let={"epsilon": "1"})],
)
sheet.textbook(
    "textbook.boundary",
    "gauge(inner + ray) == 1",
    title="A convex body has a boundary point",
    source=ROCKAFELLAR + ", on the continuity of convex functions",
    about=BODY,
    exists={"ray": "vector(d)"},
    notation={"ray": "h"},
    instances=[BALL | Setting(let={"ray": "vec(1/sqrt(d), i, 1, d)"})],
)

# %% [markdown]
# ## Convex functions
#
# A function on the whole space is convex just if it has a subgradient $g$ at every point, and it is
# differentiable just where that is unique.

# %%
sheet.textbook(
    "textbook.tangent",
    "R(y) >= R(x) + dot(gradR(x), y - x)",
    title="A convex function lies above its tangents",
    source=ROCKAFELLAR + ", on differentiable convex functions",
    about=CONCORDANT.without("diverges", "concordant", "curvature"),
    over={"x": "vector(d)", "y": "vector(d)"},
    given=["gauge(x) < 1", "gauge(y) < 1"],
    instances=[Setting(let={"gauge(v)": "v[1]", "R(v)": "dot(v, v)", "gradR(v)": "2*v"})],
)
ON_A_LINE = Setting({"d": "integer [1, 1]", "U": "Uniform(0, 1)"}, let={"xi": "vec(U, i, 1, d)"})
SQUARE = Setting(
    let={"h(v)": "v[1]^2", "g(v)": "vec(2*v[1], i, 1, d)", "H(v)": "v[1]^2 - v[1] + 1/3"}
)
sheet.textbook(
    "textbook.one-subgradient",
    "g(x - xi) == other(x - xi)",
    title="A convex function is differentiable almost everywhere",
    source=ROCKAFELLAR + ", on the differentiability of convex functions",
    about=CONVEX | SUBGRADIENT,
    instances=[ON_A_LINE | SQUARE | Setting(let={"other(v)": "vec(v[1] + v[d], i, 1, d)"})],
)
sheet.textbook(
    "tails.exchange",
    "DH(x, k, 0) == dot(E(g(x - xi)), k)",
    title="The mean of a convex function has the mean gradient",
    source="Bertsekas, Stochastic optimization problems with nondifferentiable cost functionals",
    about=CONVEX | SMOOTHED,
    instances=[ON_A_LINE | SQUARE],
    origin="paper",
    section="B",
    line=525,
)

# %% [markdown]
# ## Calculus

# %%
sheet.textbook(
    "textbook.constant",
    ["F(v) == G(v) + C for v in vector(d)"],
    title="Functions with the same derivatives differ by a constant",
    source="The mean value theorem",
    about=SPACE | Setting({"F(v)": "real", "G(v)": "real"}),
    let={"DF(v, k, s)": ALONG.format("F"), "DG(v, k, s)": ALONG.format("G")},
    facts={"slopes": "DF(v, k, 0) == DG(v, k, 0) for v in vector(d), k in vector(d)"},
    notation={"DF": "DF(#1 + #3 #2)[#2]", "DG": "DG(#1 + #3 #2)[#2]"},
    exists={"C": "(-oo, oo)"},
    instances=[Setting(let={"F(v)": "dot(v, v) + 3", "G(v)": "dot(v, v) + 1", "C": "2"})],
)
sheet.textbook(
    "textbook.divergence",
    "F(near) > level",
    title="What tends to infinity exceeds every level",
    source="The definition of a limit",
    over={"F(s)": "real", "level": "(-oo, oo)"},
    facts={"diverges": "limit(F(s), s, 1, left) == oo"},
    exists={"near": "(0, 1)"},
    notation={"near": "s_0", "level": r"\ell"},
    instances=[Setting(let={"F(s)": "1/(1 - s) - 2", "near": "1 - 1/(abs(level) + 3)"})],
)

# %% [markdown]
# ## Means and positivity

# %%
sheet.textbook(
    "textbook.same-law",
    "E(g(X)) == E(g(Y))",
    title="A mean depends only on the law",
    source="Durrett, Probability: Theory and Examples, on the change of variables formula",
    over={"X": "random (-oo, oo)", "Y": "random (-oo, oo)", "g(s)": "[-1, 1]"},
    given="alike(X, Y)",
)
sheet.textbook(
    "textbook.positive-mean",
    "E(X) > 0",
    title="What is never negative, and not almost surely 0, has a positive mean",
    source="Durrett, Probability: Theory and Examples, on the properties of the integral",
    over={"X": "random [0, oo)"},
    given=["integrable(X)", "P(X > 0) > 0"],
)
sheet.textbook(
    "textbook.definite",
    "inv(A)*A == eye(d)",
    title="A positive definite matrix is invertible",
    source="Horn and Johnson, Matrix Analysis, on positive definite matrices",
    about=SPACE | Setting({"A": "matrix(d)"}),
    facts={"definite": "dot(v, A*v) > 0 for v in vector(d) if norm(v) > 0"},
    instances=[Setting({"b": "vector(d)"}, let={"A": "eye(d) + outer(b, b)"})],
)

# %%
if __name__ == "__main__":
    show(sheet)
