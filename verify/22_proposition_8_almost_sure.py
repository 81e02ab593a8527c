# %% [markdown]
# # Proposition 8, step 3: the squared local norm is at most $3d$

# %%
from functools import partial

from mathaudit.checks import Family, OnCases
from mathaudit.decide import Decide
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Sheet, cases, cite
from shared import cube_moments
from shared.cube import (
    CUBE_RUN,
    ENTROPIC,
    ESTIMATE,
    FIXED_THETA,
    LAPLACE,
    LEGENDRE,
    ROUND,
    on_the_line,
)
from shared.cube_moments import ACTION, ANY_SLOPE, MATRICES, MEAN, NOTATION, SOLVED
from shared.cube_rounds import VERTICES, one_round, rounds
from shared.langevin import DIMENSION, LANGEVIN, POSITIVE, PRIME, REAL

SUMS = {
    "V": "sum(abs(x[i])/(1 - x[i]^2), i, 1, d)",
    "S1": "sum(abs(x[k]), k, 1, d)",
    "S2": "sum(x[k]^2, k, 1, d)",
}
sheet = Sheet(
    section="E.2",
    after=["09_run", "21_proposition_8_variance"],
    let=LANGEVIN | MATRICES | SUMS | {"g(t)": "dL(t)/(1 - L(t)^2)^2"},
    notation=NOTATION
    | PRIME
    | {
        "V": r"\left(\sum_{i=1}^d \frac{|x_i|}{1 - x_i^2}\right)",
        "S1": r"\left(\sum_{k=1}^d |x_k|\right)",
        "S2": r"\left(\sum_{k=1}^d x_k^2\right)",
    },
)
OFF_ZERO = {"over": REAL, "given": "t != 0"}

# %% [markdown]
# ## Cauchy-Schwarz

# %%
WITH_C = "C/(1 + alpha)^2*V^2*S2 + 2*C/(1 + alpha)*V*S1 + d*C"
ROOTS = "sqrt(sum(x[i]^2/(1 - x[i]^2), i, 1, d))*sqrt(sum(1/(1 - x[i]^2), i, 1, d))"
AFTER_SCHWARZ = (
    "C*alpha*(d + alpha)/(1 + alpha)^2*S2 + 2*C/(1 + alpha)*sqrt(d*alpha*(d + alpha)*S2) + d*C"
)
SPLIT = "d*sum(x[k]^2/(1 - x[k]^2), k, 1, d) + alpha*sum(1, k, 1, d)"
IN_ALPHA = "2*C*alpha^2*d/(1 + alpha)^2 + 2*sqrt(2)*C*alpha*d/(1 + alpha) + d*C"
LINK = "The left side is the bound on the squared norm that the paper has reached before."
SCALARS = DIMENSION | {"C": "[0, oo)", "alpha": "[0, oo)"}
of_mean = partial(sheet.claim, over=MEAN)
of_mean("cube.schwarz-plain", "S1 <= sqrt(d*S2)", title="The first sum", at="E.2#17")
of_mean("cube.schwarz-weighted", f"V <= {ROOTS}", title="The weighted sum", at="E.2#17")
of_mean(
    "cube.schwarz-alpha",
    f"{ROOTS} == sqrt(alpha*(d + alpha))",
    title="The weighted sum in terms of $\\alpha$",
    at="E.2#17",
)
of_mean(
    "cube.sums-positive",
    "alpha >= 0 and S1 >= 0 and S2 >= 0 and V >= 0",
    title="None of the sums is negative",
    origin="audit",
)
sheet.claim(
    "cube.after-schwarz",
    f"{WITH_C} <= {AFTER_SCHWARZ}",
    title="The bound after Cauchy-Schwarz",
    over=SCALARS | {"S2": "[0, oo)", "S1": "[0, sqrt(d*S2)]", "V": "[0, sqrt(alpha*(d + alpha))]"},
    at="E.2#18",
    note=LINK,
)
of_mean(
    "cube.squares-bound",
    f"(d + alpha)*S2 <= {SPLIT}",
    title="The sum of squares, bounded in two ways",
    at="E.2#19",
)
of_mean("cube.squares-total", f"{SPLIT} == 2*alpha*d", title="The two are equal", at="E.2#19")
sheet.claim(
    "cube.in-alpha",
    f"{AFTER_SCHWARZ} <= {IN_ALPHA}",
    title="The bound in terms of $\\alpha$ alone",
    over=SCALARS | {"S2": "[0, oo)"},
    given="(d + alpha)*S2 <= 2*alpha*d",
    at="E.2#20",
    note=LINK,
)
sheet.claim(
    "cube.without-alpha",
    f"{IN_ALPHA} <= (3 + 2*sqrt(2))*d*C",
    title="The bound for every $\\alpha$",
    over=SCALARS,
    at="E.2#20",
)

# %% [markdown]
# ## From the quadratic form to three sums

# %%
ENTRIES = "sum(sum(a[i]*M[i, j]*a[j], j, 1, d), i, 1, d)"
ABSOLUTE = "sum(sum(abs(M[i, j]), j, 1, d), i, 1, d)"
THREE_SUMS = (
    "1/(1 + alpha)^2*V^2*sum(x[k]^2*h(k)/(1 - x[k]^2)^2, k, 1, d)"
    " + 2/(1 + alpha)*V*sum(abs(x[k])*h(k)/(1 - x[k]^2)^2, k, 1, d)"
    " + sum(h(k)/(1 - x[k]^2)^2, k, 1, d)"
)
PRODUCT = {"M": r"\left[Q^{-1}HQ^{-1}\right]"}
sheet.claim(
    "cube.norm-without-loss",
    "square <= form",
    title="The loss is at most 1",
    over=SOLVED.over | ACTION.over,
    given="abs(dot(y, a)) <= 1",
    at="E.2#14",
)
sheet.claim(
    "cube.form-absolute",
    f"{ENTRIES} <= {ABSOLUTE}",
    title="The coordinates of the action are at most 1",
    over=DIMENSION | ACTION.over | {"M": "matrix(d)"},
    notation=PRODUCT,
    at="E.2#14",
    note="It holds for any matrix.",
)
RANK_TWO = "diag(w) - b*(outer(v, z) + outer(z, v)) + c*outer(v, v)"
SIZE = "sum(abs({}[i]), i, 1, d)".format
TRIANGLE = f"c*{SIZE('v')}^2 + 2*b*{SIZE('v')}*{SIZE('z')} + {SIZE('w')}"
with sheet.lemma(
    "cube.triangle",
    f"{ABSOLUTE} <= {TRIANGLE}",
    title="The entries of a diagonal matrix and one of rank two, by the triangle inequality",
    over=DIMENSION
    | {"M": "matrix(d)", "b": "[0, oo)", "c": "[0, oo)"}
    | dict.fromkeys("vwz", "vector(d)"),
    facts={"parts": f"M == {RANK_TWO}"},
    origin="audit",
) as proof:
    ENTRY = (
        "ind(i == j)*abs(w[i]) + b*(abs(v[i])*abs(z[j]) + abs(z[i])*abs(v[j]))"
        " + c*abs(v[i])*abs(v[j])"
    )
    TOTAL = f"sum(sum({ENTRY}, j, 1, d), i, 1, d)"
    entry = proof.step(
        "cube.triangle-entry",
        f"abs(M[i, j]) <= {ENTRY}",
        title="One entry",
        over={"i": "integer [1, d]", "j": "integer [1, d]"},
        uses="parts",
    )
    summed = proof.step(
        "cube.triangle-sum", f"{ABSOLUTE} <= {TOTAL}", title="All entries", uses=entry
    )
    total = proof.step("cube.triangle-total", f"{TOTAL} == {TRIANGLE}", title="The sums factor")
    proof.conclude([summed, total])
with sheet.lemma(
    "cube.form-bound",
    "square <= (3 + 2*sqrt(2))*d*C",
    title="The squared norm in terms of a bound $C$ on the ratios",
    about=SOLVED | ACTION,
    over={"C": "[0, oo)"},
    let={
        "M": "inv(Q)*H*inv(Q)",
        "v": "vec(x[i]/(1 - x[i]^2), i, 1, d)",
        "w": "vec(h(i)/(1 - x[i]^2)^2, i, 1, d)",
        "z": "vec(x[i]*w[i], i, 1, d)",
        "b": "1/(1 + alpha)",
        "c": "dot(x, z)/(1 + alpha)^2",
    },
    facts={"ratio": "h(k)/(1 - x[k]^2)^2 <= C for k in [1, d]"},
    notation=PRODUCT,
    at="E.2#20",
    note=ANY_SLOPE,
) as proof:
    entries = proof.step(
        "cube.form-entries",
        f"form == {ENTRIES}",
        title="The quadratic form, entry by entry",
        at="E.2#14",
    )
    matrix = proof.step(
        "cube.form-matrix",
        f"M == {RANK_TWO}",
        title="The matrix of the form, from the closed forms of $Q^{-1}$ and $H$",
        origin="audit",
        uses="inverse",
    )
    sizes = proof.step(
        "cube.form-sizes",
        f"b >= 0 and c >= 0 and {TRIANGLE} <= {THREE_SUMS}",
        title="The sizes of its parts",
        origin="audit",
    )
    sums = proof.step(
        "cube.three-sums",
        f"square <= {THREE_SUMS}",
        title="The squared norm is at most three sums",
        at="E.2#15",
        uses=[
            "cube.norm-without-loss",
            entries,
            "cube.form-absolute",
            matrix,
            "cube.triangle",
            sizes,
        ],
    )
    ratio = proof.step(
        "cube.three-sums-bound",
        f"{THREE_SUMS} <= {WITH_C}",
        title="The bound $C$ comes out of each sum",
        at="E.2#16",
        note=LINK,
        uses="ratio",
    )
    schwarz = proof.step(
        "cube.sums-total",
        f"{WITH_C} <= (3 + 2*sqrt(2))*d*C",
        title="The three sums, after Cauchy-Schwarz",
        origin="audit",
        uses=[
            "cube.sums-positive",
            "cube.schwarz-plain",
            "cube.schwarz-weighted",
            "cube.schwarz-alpha",
            "cube.after-schwarz",
            "cube.squares-bound",
            "cube.squares-total",
            "cube.in-alpha",
            "cube.without-alpha",
        ],
    )
    proof.conclude([sums, ratio, schwarz])

# %% [markdown]
# ## $C \le 1/2$

# %%
sheet.display("E.2#21", "definition", "The ratio whose supremum is $C$.")
sheet.remark("The letter $g$ is reused: in step 2 its denominator is not squared.", at="E.2#21")
sheet.claim("cube.c-even", "g(-t) == g(t)", title="The ratio is even", **OFF_ZERO, line=836)
sheet.claim("cube.c-at-zero", "limit(g(t), t, 0) == 1/3", title="The ratio at 0", origin="audit")
positive = partial(sheet.claim, over=POSITIVE)
positive("cube.slope", "dL(t) == 1/t^2 - 1/sinh(t)^2", title="The slope of $L$", at="E.2#22")
positive(
    "cube.complement",
    "1 - L(t)^2 == (2*t*cosh(t)*sinh(t) - t^2 - sinh(t)^2)/(t^2*sinh(t)^2)",
    title="The variance of a coordinate as one fraction",
    at="E.2#22",
)
about_n = partial(
    positive,
    let={"N(t)": "(2*t*cosh(t)*sinh(t) - t^2 - sinh(t)^2)^2 - 2*t^2*sinh(t)^2*(sinh(t)^2 - t^2)"},
)
about_n(
    "cube.n-cleared",
    "N(t) == t^4*sinh(t)^4*((1 - L(t)^2)^2 - 2*dL(t))",
    title="Clearing the denominator gives $N$",
    at="E.2#24",
    note="The display defines $N$. This checks the sentence that leads to it.",
)
about_n(
    "cube.n-identity",
    "N(t) == (t^2 - t*sinh(2*t) + 1/2*(cosh(2*t) - 1))^2 + 2*t^2*sinh(t)^2*(sinh(t) - t)^2",
    title=r"The sum of squares behind $C \le 1/2$",
    at="E.2#25",
    erratum=Erratum(
        "new argument",
        "cube.c-repair",
        "At the end of step 3, the identity that writes $N(t)$ as a sum of squares does not "
        "hold: its first square equals the one in the definition of $N$, and the remaining terms "
        r"have opposite signs. The conclusion $C \le 1/2$ is true, and can be reached as follows. "
        "By symmetry, $C$ is the supremum of $L'/(1 - L^2)^2$ over $t > 0$, where $0 < L < 1$. "
        r"If $L \ge 1/2$, use $(1 - L)^2 - L' = 2L(\coth t - 1) \ge 0$, which gives "
        r"$L'/(1 - L^2)^2 \le 1/(1 + L)^2 \le 4/9$. If $L \le 1/2$, use $L'/(1 - L^2) \le 1/3$ "
        r"from step 2, which gives $L'/(1 - L^2)^2 \le 1/(3(1 - L^2)) \le 4/9$. Hence "
        r"$C \le 4/9 < 1/2$.",
    ),
)
about_n(
    "cube.n-nonnegative",
    "N(t) >= 0",
    title="The function $N$ is non-negative",
    line=857,
)
positive(
    "cube.c-cleared",
    "(1 - L(t)^2)^2 - 2*dL(t) >= 0",
    title="The bound on $C$, without its denominator",
    at="E.2#23",
)
positive(
    "cube.c-room",
    "g(t) <= 1/2",
    title="The bound for $t > 0$, and how much room it has",
    by=Decide(room=True),
    line=837,
)
sheet.claim(
    "cube.c-bound",
    "dL(t)/(1 - L(t)^2)^2 <= 1/2",
    title="The ratio is at most $1/2$",
    **OFF_ZERO,
    line=857,
)

# %% [markdown]
# ### A proof in place of the identity

# %%
with sheet.lemma(
    "cube.c-repair",
    "dL(t)/(1 - L(t)^2)^2 <= 4/9",
    title="The ratio is at most $4/9$",
    over=POSITIVE,
    origin="repair",
    line=857,
) as proof:
    identity = proof.step(
        "cube.c-repair-identity",
        "(1 - L(t))^2 - dL(t) == 2*L(t)*(coth(t) - 1)",
        title="An identity for the slope of $L$",
    )
    sign = proof.step(
        "cube.c-repair-sign",
        "0 < L(t) < 1 and 2*L(t)*(coth(t) - 1) >= 0",
        title="Its right side is not negative",
    )
    far = proof.step(
        "cube.c-repair-far",
        "p/(1 - v^2)^2 <= 1/(1 + v)^2 <= 4/9",
        title=r"The bound $4/9$ where $L \ge 1/2$",
        over={"v": "[1/2, 1)", "p": "(-oo, (1 - v)^2]"},
        notation={"v": "L", "p": "L'"},
    )
    near = proof.step(
        "cube.c-repair-near",
        "p/(1 - v^2)^2 <= 1/(3*(1 - v^2)) <= 4/9",
        title=r"The bound $4/9$ where $L \le 1/2$",
        over={"v": "[0, 1/2]", "p": "(-oo, (1 - v^2)/3]"},
        notation={"v": "L", "p": "L'"},
    )
    above = proof.step(
        "cube.c-repair-above",
        "g(t) <= 4/9",
        title="The first case",
        given="L(t) >= 1/2",
        uses=[identity, sign, cite(far, v="L(t)", p="dL(t)")],
    )
    below = proof.step(
        "cube.c-repair-below",
        "g(t) <= 4/9",
        title="The second case",
        given="L(t) < 1/2",
        uses=[sign, "cube.g-bound", cite(near, v="L(t)", p="dL(t)")],
    )
    proof.conclude(cases(above, below))
sheet.step(
    "cube.c-mirrored",
    "g(t) <= 1/2",
    title="By symmetry the bound holds on both sides of 0",
    **OFF_ZERO,
    uses=["cube.c-even", cite("cube.n-identity", t="abs(t)")],
    origin="audit",
)
on_the_line(
    sheet,
    "cube.c-everywhere",
    "psi2(t)/(1 - psi1(t)^2)^2 <= 1/2",
    ["cube.c-mirrored"],
    title="The supremum $C$ is at most $1/2$",
)

# %% [markdown]
# ## The proposition

# %%
sheet.step(
    "cube.norm-bound",
    "size(t, w, gradphi(v)) <= (3 + 2*sqrt(2))*d*(1/2)",
    title="At each $\\theta$, the bound with $C \\le 1/2$",
    about=FIXED_THETA,
    over={"v": "vector(d)"},
    origin="audit",
    uses=[
        LEGENDRE,
        "cube.second-moment",
        cite("cube.c-everywhere", t=None),
        cite("cube.loss", w="v"),
        cite("cube.form-bound", Q="Q(w)", y="y(t)", a="gradphi(v)", h="psi2(w[k])", C="1/2"),
    ],
)
with sheet.theorem(
    "Proposition 8",
    "E(local(t), t - 1) <= 1/3*d and local(t) <= 3*d",
    title="The local norm of the estimator on the hypercube",
    about=CUBE_RUN | LAPLACE | ENTROPIC | ESTIMATE,
    over=ROUND,
    notation={"E": r"\mathbb{E}\left[#1\right]"},
    at="6.1#5",
    section="E.2",
    note="That this matrix is the Hessian of the entropic barrier's conjugate is part of our "
    "statement of Proposition 7.",
) as proof:
    positive = proof.step(
        "cube.size-positive",
        "size(t, w, v) >= 0",
        title="A squared local norm is not negative",
        over={"w": "vector(d)", "v": "vector(d)"},
        origin="audit",
        uses=["cube.q-regular", LEGENDRE],
    )
    variance = proof.step(
        "cube.variance",
        "integrable(local(t)) and E(local(t), t - 1) <= d/3",
        title="The variance is at most $d/3$",
        at="E.2#13",
        uses=[
            cite("estimator"),
            cite(positive, w="theta(t)", v="a(t)"),
            cite(positive, over={"w": "vector(d)"}, v="gradphi(w + xi)"),
            "cube.variance-at-theta",
            cite("run.conditioning", g="size(t, w, v)", h="d/3"),
        ],
    )
    surely = proof.step(
        "cube.almost-sure",
        "local(t) <= (3 + 2*sqrt(2))*(1/2)*d <= 3*d",
        title="The squared local norm is at most $3d$",
        at="E.2#26",
        uses=[
            cite("estimator"),
            cite("action"),
            cite("cube.norm-bound", w="theta(t)", v="theta(t) + draw(t)"),
        ],
    )
    proof.conclude([variance, surely])
sheet.claim(
    "cube.almost-sure-exact",
    "square <= 3*d",
    title="The almost-sure bound, over all vertices and at the worst point found",
    over=cube_moments.ROUND,
    by=OnCases(rounds, about=VERTICES, worst=Family(one_round, [(-6, 6)] * 6)),
    origin="audit",
    corroborates="Proposition 8",
)

# %%
if __name__ == "__main__":
    show(sheet)
