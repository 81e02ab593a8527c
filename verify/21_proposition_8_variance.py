# %% [markdown]
# # Proposition 8, steps 1 and 2: the variance in the local norm is at most $d/3$

# %%
from mathaudit.checks import Family, OnCases
from mathaudit.decide import Decide
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.cube import CUBE, FIXED_THETA, LAPLACE, LAW, LEGENDRE, on_the_line
from shared.cube_moments import ANY_SLOPE, MATRICES, MEAN, NOTATION, ROUND, SOLVED
from shared.cube_rounds import VERTICES, one_round, rounds
from shared.langevin import DIMENSION, LANGEVIN, POSITIVE, PRIME, REAL
from shared.objects import LOSSES, MOMENT

sheet = Sheet(
    section="E.2",
    after="20_proposition_7",
    let=LANGEVIN | MATRICES | {"g(t)": "dL(t)/(1 - L(t)^2)"},
    notation=NOTATION | PRIME,
)
OFF_ZERO = {"over": REAL, "given": "t != 0"}

# %% [markdown]
# ## Step 1: $Q$ and its inverse, at a fixed $\theta = w$

# %%
sheet.claim(
    "cube.q-covariance",
    "E(outer(a, a)) == outer(x, x) + E(outer(a - x, a - x))",
    title="The second moment is the squared mean plus the covariance",
    over=MEAN | {"a": "random vector(d) in [-1, 1]"},
    given="E(a) == x",
    at="E.2#2",
    note="The covariance is written out. That it is diagonal is cube.covariance.",
)
sheet.claim(
    "cube.alpha",
    "transpose(x)*inv(Cov)*x == sum(x[i]^2/(1 - x[i]^2), i, 1, d)",
    title="The number $\\alpha$ as a sum",
    over=MEAN,
    at="E.2#4",
)
sheet.claim(
    "cube.q-inverse",
    f"inv(Q) == {MATRICES['Qinv']}",
    title="The inverse of $Q$",
    over=MEAN | {"Q": "matrix(d)"},
    given="Q == outer(x, x) + Cov",
    at="E.2#3",
)
with sheet.lemma(
    "cube.second-moment",
    ["transpose(Q(w)) == Q(w)", "inv(Q(w)) == Qinv"],
    title="The second moment of the action is symmetric, and has that inverse",
    about=CUBE | LAW | LAPLACE | MOMENT,
    over={"w": "vector(d)"},
    let={"a": "gradphi(w + xi)", "x": "vec(psi1(w[i]), i, 1, d)"},
    line=755,
) as proof:
    INDEX = {"i": "integer [1, d]"}
    means = proof.step(
        "cube.q-means",
        "E(a[i]) == x[i]",
        title="The mean action",
        over=INDEX,
        origin="audit",
        uses=cite("cube.replication", theta="w[i]"),
    )
    apart = proof.step(
        "cube.q-off-diagonal",
        "E(a[i]*a[j]) == E(a[i])*E(a[j]) == x[i]*x[j]",
        title="Off the diagonal, $Q$ is a product of means",
        over=INDEX | {"j": "integer [1, d]"},
        given="i != j",
        at="E.2#1",
        uses=[
            means,
            cite(means, i="j"),
            cite("textbook.independent-entries", X="xi", g="sign(w[i] + s)", h="sign(w[j] + s)"),
        ],
    )
    signs = proof.step(
        "cube.q-signs",
        "E(a[i]^2) == 1 - P(xi[i] == -w[i])",
        title="A coordinate of the action is a sign, but for a tie",
        over=INDEX,
        origin="audit",
    )
    diagonal = proof.step(
        "cube.q-diagonal",
        "E(a[i]^2) == 1",
        title="On the diagonal, $Q$ is 1",
        over=INDEX,
        line=752,
        uses=[signs, cite("cube.no-atom", t="-w[i]")],
    )
    closed = proof.step(
        "cube.covariance",
        "Q(w) == outer(x, x) + Cov",
        title="The covariance is diagonal",
        at="E.2#2",
        uses=[cite("moment"), apart, diagonal],
    )
    symmetric = proof.step(
        "cube.q-symmetric",
        "transpose(Q(w)) == Q(w)",
        title="It is symmetric",
        origin="audit",
        uses=closed,
    )
    proof.conclude([symmetric, closed, LEGENDRE, cite("cube.q-inverse", Q="Q(w)")])
REGULAR = {"about": CUBE | LAW | LAPLACE | MOMENT, "over": {"w": "vector(d)"}, "origin": "audit"}
sheet.step(
    "cube.q-regular",
    "det(Q(w)) != 0",
    title="The second moment is non-singular",
    **REGULAR,
    uses="cube.second-moment",
)
sheet.step(
    "cube.invertible",
    "inv(Q(w))*Q(w) == eye(d)",
    title="So it has an inverse",
    **REGULAR,
    uses="cube.q-regular",
)

# %% [markdown]
# ## Step 2: the variance is at most a trace

# %%
TRACE = "sum((-1/(1 + alpha)*x[i]^2/(1 - x[i]^2) + 1)*(1/(1 - x[i]^2))*h(i), i, 1, d)"
with sheet.lemma(
    "cube.variance-sum",
    "E(square) <= sum(h(i)/(1 - x[i]^2), i, 1, d)",
    title="The variance in a diagonal norm is at most a sum over the coordinates",
    about=SOLVED | Setting({"a": "random vector(d) in [-1, 1]"}),
    facts={"loss": "abs(dot(y, a)) <= 1", "moment": "E(outer(a, a)) == Q"},
    line=775,
    note=ANY_SLOPE,
) as proof:
    proof.step(
        "cube.variance-form",
        "E(square) == E(dot(y, a)*form*dot(a, y))",
        title="The squared local norm as a quadratic form",
        at="E.2#5",
    )
    proof.step(
        "cube.variance-without-loss",
        "E(dot(y, a)*form*dot(a, y)) <= E(form)",
        title="The loss is at most 1",
        at="E.2#5",
        uses="loss",
    )
    proof.step(
        "cube.variance-trace",
        "E(form) == tr(H*inv(Q))",
        title="The mean of the quadratic form is a trace",
        at="E.2#5",
        uses="moment",
    )
    proof.step(
        "cube.trace-sum",
        f"tr(H*inv(Q)) == {TRACE}",
        title="The trace as a sum over the coordinates",
        at="E.2#8",
        uses="inverse",
    )
    proof.step(
        "cube.trace-bound",
        f"{TRACE} <= sum(h(i)/(1 - x[i]^2), i, 1, d)",
        title="Dropping the negative part of the trace",
        at="E.2#8",
    )
sheet.step(
    "cube.loss",
    "abs(dot(y(t), gradphi(w))) <= 1",
    title="The loss of a vector of signs is at most 1",
    about=CUBE | LOSSES,
    over={"t": "integer [1, n]", "w": "vector(d)"},
    origin="audit",
    uses=["cube.feasible", cite("losses", v="gradphi(w)")],
)
sheet.step(
    "cube.round-variance",
    "E(dot(yhat, H*yhat)) <= sum(h(i)/(1 - x[i]^2), i, 1, d)",
    title="That bound holds for the estimator at each $\\theta$",
    about=FIXED_THETA,
    over={"h(k)": "(0, oo)"},
    let={"yhat": "estimate(t, w, gradphi(w + xi))"},
    origin="audit",
    uses=[
        LEGENDRE,
        "cube.second-moment",
        cite("moment"),
        cite("cube.loss", w="w + xi"),
        cite("cube.variance-sum", Q="Q(w)", y="y(t)", a="gradphi(w + xi)"),
    ],
)
sheet.display("E.2#7", "definition", "The Langevin function.")
sheet.claim(
    "cube.langevin-onto",
    "limit(L(t), t, oo) == -limit(L(t), t, -oo) == 1",
    title="The function $L$ tends to $-1$ and to $1$ at the two ends",
    line=770,
)

# %% [markdown]
# ## Each coordinate adds at most 1/3

# %%
sheet.claim(
    "cube.g-bound",
    "dL(t)/(1 - L(t)^2) <= 1/3",
    title="The function $g$ is at most $1/3$",
    **OFF_ZERO,
    at="E.2#9",
)
on_the_line(
    sheet,
    "cube.g-everywhere",
    "psi2(t)/(1 - psi1(t)^2) <= 1/3",
    ["cube.g-bound"],
    title="The bound $1/3$ holds at 0 too",
)
sheet.claim(
    "cube.g-room",
    "g(t) <= 1/3",
    title="The bound for $t > 0$, and how much room it has",
    over=POSITIVE,
    by=Decide(room=True),
    line=778,
)
sheet.claim(
    "cube.g-at-zero",
    "limit(g(t), t, 0) == 1/3",
    title="The function $g$ tends to $1/3$ at 0",
    at="E.2#9",
    origin="audit",
)
sheet.claim("cube.g-even", "g(-t) == g(t)", title="The function $g$ is even", **OFF_ZERO, line=778)
TOP, BOTTOM = "t^2 - sinh(t)^2", "t^2 + sinh(t)^2 - t*sinh(2*t)"
FROM_ZERO = {"t": "[0, oo)"}
sheet.claim(
    "cube.g-closed-form",
    f"g(t) == ({TOP})/({BOTTOM})",
    title="The function $g$ as one fraction",
    **OFF_ZERO,
    at="E.2#10",
)
sheet.claim(
    "cube.g-numerator",
    f"{TOP} <= 0",
    title="The numerator is non-positive",
    over=FROM_ZERO,
    line=780,
)
sheet.claim(
    "cube.g-denominator",
    f"{BOTTOM} < 0",
    title="The denominator is negative",
    over=POSITIVE,
    line=780,
    note="The text says non-positive. For $t > 0$ it is negative, which the next step needs.",
)
sheet.claim(
    "cube.g-cleared",
    f"3*({TOP}) - ({BOTTOM}) == -3*({BOTTOM})*(1/3 - g(t))",
    title="The slack of one inequality is a multiple of the other's",
    over=POSITIVE,
    at="E.2#11",
    note="The multiple is positive, so the two are equivalent.",
)
H = {"h(t)": "2*t^2 - 4*sinh(t)^2 + t*sinh(2*t)"}
ABOUT_H = {"over": FROM_ZERO, "let": H, "notation": {"h": "h"}}
sheet.claim(
    "cube.h-rearranged",
    f"3*({TOP}) - ({BOTTOM}) == h(t)",
    title="That slack is the function $h$",
    **ABOUT_H,
    line=782,
)
DERIVATIVES = {
    "first": "4*t - 3*sinh(2*t) + 2*t*cosh(2*t)",
    "second": "4 - 4*cosh(2*t) + 4*t*sinh(2*t)",
    "third": "-4*sinh(2*t) + 8*t*cosh(2*t)",
    "fourth": "16*t*sinh(2*t)",
}
for order, (name, formula) in enumerate(DERIVATIVES.items(), 1):
    sheet.claim(
        f"cube.h-{name}",
        f"diff(h(t), t, {order}) == {formula}",
        title=f"The {name} derivative of $h$",
        **ABOUT_H,
        at="E.2#12",
    )
    sheet.claim(
        f"cube.h-{name}-sign",
        f"{formula} >= 0",
        title=f"The {name} derivative is non-negative",
        over=FROM_ZERO,
        line=789,
    )
sheet.claim(
    "cube.h-at-zero",
    "h3(0) == h2(0) == h1(0) == h(0) == 0",
    title="The function $h$ and its first three derivatives vanish at 0",
    let=H | {f"h{k}(t)": f"diff(h(t), t, {k})" for k in (1, 2, 3)},
    notation={"h": "h", "h1": "h'", "h2": "h''", "h3": "h^{(3)}"},
    line=789,
)
sheet.claim(
    "cube.h-nonnegative", "h(t) >= 0", title="The function $h$ is non-negative", **ABOUT_H, line=789
)
with sheet.lemma(
    "cube.variance-at-theta",
    "E(size(t, w, gradphi(w + xi))) <= d/3",
    title="At each $\\theta$ the variance is at most $d/3$",
    about=FIXED_THETA,
    line=789,
) as proof:
    terms = proof.step(
        "cube.variance-terms",
        "sum(psi2(w[i])/(1 - x[i]^2), i, 1, d) <= d/3",
        title="Each coordinate adds at most $1/3$",
        uses=[LEGENDRE, cite("cube.g-everywhere", t=None)],
    )
    proof.conclude([terms, LEGENDRE, cite("cube.round-variance", h="psi2(w[k])")])

# %% [markdown]
# ## Beside the proof

# %%
sheet.claim(
    "cube.variance-exact",
    "E(square) <= 1/3*d",
    title="The variance bound, over all vertices and at the worst point found",
    over=ROUND,
    by=OnCases(rounds, about=VERTICES, worst=Family(one_round, [(-5, 5)] * 4)),
    origin="audit",
    corroborates="Proposition 8",
)
sheet.claim(
    "cube.variance-gain",
    "d^2/(d/3) == 3*d",
    title="SCRiBLe's bound $d^2$ is $3d$ times $d/3$",
    over=DIMENSION,
    section="6.1",
    line=408,
)

# %%
if __name__ == "__main__":
    show(sheet)
