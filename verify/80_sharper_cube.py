# %% [markdown]
# # How sharp are the constants on the hypercube?
#
# These claims are ours, not the paper's.

# %%
from functools import partial

from mathaudit.checks import Family, OnCases
from mathaudit.decide import Decide
from mathaudit.notebook import show
from mathaudit.sheet import Sheet, cite
from shared import cube_moments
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
from shared.cube_moments import ACTION, MATRICES, NOTATION, SOLVED
from shared.cube_rounds import VERTICES, one_round, rounds
from shared.langevin import LANGEVIN, POSITIVE, PRIME

sheet = Sheet(
    section="sharpness",
    after="23_theorem_2",
    let=LANGEVIN | MATRICES,
    notation=PRIME | {name: latex for name, latex in NOTATION.items() if name != "E"},
)
RATIO = {"c(t)": "dL(t)/(1 - L(t)^2)^2"}
improved = partial(sheet.claim, origin="improvement")

# %% [markdown]
# ## The constant C of Proposition 8

# %%
improved(
    "sharp.c-upper",
    "c(t) <= 0.3439613414878",
    title="The ratio whose supremum is $C$, from above",
    over=POSITIVE,
    let=RATIO,
    by=Decide(room=True),
)
improved(
    "sharp.c-lower",
    "c(1.8910263421) >= 0.3439613414877",
    title="A value of that ratio",
    let=RATIO,
)
improved(
    "sharp.c-in-the-papers-proof",
    "(3 + 2*sqrt(2))*C*d <= 2.005*d",
    title="The paper's bound $(3 + 2\\sqrt{2})Cd$, with the true $C$",
    over={"C": "[0, 0.3439613414878]", "d": "integer [1, oo)"},
)
sheet.constant(
    "$C = \\sup L'/(1 - L^2)^2$",
    printed="$1/2$",
    best="$0.3439613414877\\ldots$",
    claims=["sharp.c-upper", "sharp.c-lower", "sharp.c-in-the-papers-proof"],
    note="In the paper's argument this alone takes the almost-sure bound from $3d$ to $2.005d$.",
)

# %% [markdown]
# ## The almost-sure bound holds with d in place of 3d
#
# Write $s = \beta/(1 + \alpha)$, $r_i = a_i - s x_i$ and $h_i = L'(L^{-1}(x_i))$. Then
# $[Q^{-1}a]_i = r_i/(1 - x_i^2)$, and the $r_i$ obey one linear constraint,
# $\sum_i x_i r_i/(1 - x_i^2) = s$. Also $h_i \le (1 - |x_i|)^2$.
# With the multiplier $\lambda$, twice the excess of $s$ over
# $[-1, 1]$, each coordinate adds at most 1, and $\lambda s \ge 0$.

# %%
MULTIPLIER = {"lambda": "2*(max(s - 1, 0) + min(s + 1, 0))"}
SHARP = {"origin": "improvement"}
NUMBERS = {"a": "[-1, 1]", "x": "(-1, 1)", "s": "(-oo, oo)"}
RESIDUAL, ALLOWED = "(a - s*x)^2/(1 + abs(x))^2", "1 - lambda*x*(a - s*x)/(1 - x^2)"
improved(
    "sharp.coordinate-term",
    "h*w^2/(1 - x^2)^2 <= w^2/(1 + abs(x))^2",
    title="A term of the quadratic form, without the Langevin function",
    over={"x": "(-1, 1)", "w": "(-oo, oo)", "h": "[0, (1 - abs(x))^2]"},
    notation={"x": "x_i", "w": "r_i", "h": "h_i"},
)
improved(
    "sharp.coordinate-inner",
    f"{RESIDUAL} <= 1",
    title="Each coordinate adds at most 1, where $|s| \\le 1$",
    over=NUMBERS | {"s": "[-1, 1]"},
)
improved(
    "sharp.coordinate-outer",
    f"{RESIDUAL} <= {ALLOWED}",
    title="Each coordinate adds at most its allowance, where $s \\ge 1$",
    over=NUMBERS | {"s": "[1, oo)"},
    let={"lambda": "2*(s - 1)"},
)
improved(
    "sharp.coordinate",
    f"{RESIDUAL} <= {ALLOWED}",
    title="Each coordinate adds at most its allowance, for every $s$",
    over=NUMBERS,
    let=MULTIPLIER,
)
improved(
    "sharp.multiplier-sign",
    "lambda*s >= 0",
    title="The multiplier has the sign of $s$",
    over={"s": "(-oo, oo)"},
    let=MULTIPLIER,
)
TERM, ALLOWANCE = "h(i)*r(i)^2/(1 - x[i]^2)^2", "1 - lambda*x[i]*r(i)/(1 - x[i]^2)"
SHIFT = "sum(x[j]*a[j]/(1 - x[j]^2), j, 1, d)/(1 + alpha)"
RESIDUAL_OF = {"r(i)": "a[i] - s*x[i]"}
DIKIN = {"dikin": "h(k) <= (1 - abs(x[k]))^2 for k in [1, d]"}
with sheet.lemma(
    "sharp.allowances",
    f"sum({TERM}, i, 1, d) <= sum({ALLOWANCE}, i, 1, d)",
    title="The terms add up to at most the allowances",
    over=cube_moments.MEAN | ACTION.over | {"s": "(-oo, oo)"},
    facts=DIKIN,
    let=RESIDUAL_OF | MULTIPLIER,
    notation={"r": "r_{#1}"},
    **SHARP,
) as proof:
    proof.step(
        "sharp.allowance",
        f"{TERM} <= {ALLOWANCE}",
        title="One coordinate",
        over={"i": "integer [1, d]"},
        uses=[
            cite("dikin", k="i"),
            cite("sharp.coordinate-term", x="x[i]", w="r(i)", h="h(i)"),
            cite("sharp.coordinate", x="x[i]", a="a[i]"),
        ],
    )
with sheet.lemma(
    "sharp.form-bound",
    "square <= d",
    title="The squared norm is at most $d$, if each $h_i$ is at most $(1 - |x_i|)^2$",
    about=SOLVED | ACTION,
    facts=DIKIN,
    let=RESIDUAL_OF | {"s": SHIFT},
    notation={"r": "r_{#1}"},
    **SHARP,
) as proof:
    form = proof.step(
        "sharp.form",
        f"form == sum({TERM}, i, 1, d)",
        title="The quadratic form as one sum",
        uses="inverse",
    )
    constraint = proof.step(
        "sharp.constraint",
        f"sum({ALLOWANCE}, i, 1, d) == d - lambda*s",
        title="The constraint adds up the allowances",
        over={"lambda": "(-oo, oo)"},
    )
    proof.conclude(
        [
            "cube.norm-without-loss",
            form,
            "sharp.allowances",
            cite(constraint, **MULTIPLIER),
            "sharp.multiplier-sign",
        ]
    )
on_the_line(
    sheet,
    "sharp.dikin",
    "psi2(t) <= (1 - abs(psi1(t)))^2",
    ["cube.dikin"],
    title="That condition holds on the whole line",
)
sheet.step(
    "sharp.norm-bound",
    "size(t, w, gradphi(v)) <= d",
    title="At each $\\theta$, the squared local norm is at most $d$",
    about=FIXED_THETA,
    over={"v": "vector(d)"},
    **SHARP,
    uses=[
        LEGENDRE,
        "cube.second-moment",
        cite("sharp.dikin", t=None),
        cite("cube.loss", w="v"),
        cite("sharp.form-bound", Q="Q(w)", y="y(t)", a="gradphi(v)", h="psi2(w[k])"),
    ],
)
sheet.step(
    "sharp.almost-sure",
    "local(t) <= d",
    title="The squared local norm is at most $d$",
    about=CUBE_RUN | LAPLACE | ENTROPIC,
    over=ROUND,
    **SHARP,
    uses=["estimator", "action", cite("sharp.norm-bound", w="theta(t)", v="theta(t) + draw(t)")],
)
improved(
    "sharp.almost-sure-exact",
    "square <= d",
    title="The bound $d$, over all vertices and at the worst point found",
    over=cube_moments.ROUND,
    by=OnCases(rounds, about=VERTICES, worst=Family(one_round, [(-6, 6)] * 6)),
    corroborates="Theorem 2, sharper",
)
improved(
    "sharp.almost-sure-attained",
    "limit(c(t)*(1 + L(t))^2, t, oo) == 1",
    title="The ratio $L'/(1 - L)^2$ tends to 1",
    let=RATIO,
    note="Send one $x_j$ to 1 with $a_j = 1$, so that $s$ tends to 1, and take $a_i = -1$ and "
    "$x_i = L(t)$ for the others. With $y = e_1$ the squared norm then approaches $d - 1$.",
)
improved(
    "sharp.almost-sure-example",
    "form >= 0.99*(d - 1)",
    title="An action at which the squared norm is near $d - 1$",
    over={"d": "integer [2, oo)"},
    let={
        "theta": "vec(10 + 10^5*d*ind(i == 1), i, 1, d)",
        "x": "vec(L(theta[i]), i, 1, d)",
        "H": "diag(vec(dL(theta[i]), i, 1, d))",
        "a": "vec(2*ind(i == 1) - 1, i, 1, d)",
    },
    by=OnCases([{"d": d} for d in (2, 3, 8)]),
)
sheet.constant(
    "Proposition 8: the almost-sure bound on $\\|\\hat y_t\\|_t^2$",
    printed="$3d$",
    best="$d$",
    claims="sharp.almost-sure",
    note="In examples with $d = 2$, $3$ and $8$ the squared norm comes near $d - 1$.",
)

# %% [markdown]
# ## The variance d/3 cannot be improved, and the Bregman bound can

# %%
sheet.constant(
    "Proposition 8: the variance in the local norm",
    printed="$d/3$",
    best="$d/3$",
    claims="cube.first-round",
    note="The first round attains it.",
)
improved(
    "sharp.bregman",
    "-log(1 - t) - t <= (4*log(2) - 2)*t^2",
    title="The factor $4\\ln 2 - 2$ serves in $\\rho(t) \\le t^2$",
    over={"t": "[0, 1/2]"},
    note="The two sides are equal at $t = 1/2$.",
)
sheet.constant(
    "Appendix C.1: the factor of $t^2$ that bounds $\\rho$ on $[0, 1/2]$",
    printed="$1$",
    best="$4\\ln 2 - 2$",
    claims="sharp.bregman",
    note="It multiplies the variance term of Theorem 5.",
)

# %% [markdown]
# ## Theorem 2 with both improvements

# %%
FACTOR = {"c": "4*log(2) - 2"}
with sheet.lemma(
    "sharp.any-rate",
    "regret(u) <= d*log(n)/eta + c*eta*n*d/3 + 2",
    title="The regret at any learning rate with $4\\eta^2 d \\le 1$",
    about=TUNED_RUN,
    let=FACTOR,
    facts={"slow": "4*eta^2*d <= 1"},
    **SHARP,
) as proof:
    obtain_barrier(proof, "sharp")
    small = proof.step(
        "sharp.small",
        "2*eta*sqrt(local(t)) <= 1",
        title="The steps are as small as Theorem 5 asks",
        about=ENTROPIC,
        over=ROUND,
        uses=["slow", "sharp.almost-sure", "cube.local-positive"],
    )
    general = proof.step(
        "sharp.general-bound",
        "regret(u) <= vartheta*log(n)/eta + c*eta*sum(E(local(t)), t, 1, n) + 2",
        title="Theorem 5 applies, with the factor $c = 4\\ln 2 - 2$",
        about=SEPARABLE | ENTROPIC,
        uses=[*ADMISSIBLE, small, "sharp.bregman", "scftpl.general-bound"],
    )
    proof.conclude([general, "cube.variances"])
with sheet.theorem(
    "Theorem 2, sharper",
    "regret(u) <= (4*log(2) - 1)/sqrt(3)*d*sqrt(n*log(n)) + 2 <= 1.0235*d*sqrt(n*log(n)) + 2",
    title="The same algorithm has a smaller regret, from a third of the horizon on",
    about=TUNED_RUN,
    let=FACTOR,
    facts={"long": "n/log(n) >= 12*d", "rate": "eta == sqrt(3*log(n)/n)"},
    **SHARP,
    note="The learning rate is the paper's.",
) as proof:
    horizon = proof.step(
        "sharp.horizon",
        "4*eta^2*d <= 1",
        title="The horizon is long enough",
        uses=["long", "rate"],
    )
    constant = proof.step(
        "sharp.constant",
        "d*log(n)/eta + c*eta*n*d/3 == (4*log(2) - 1)/sqrt(3)*d*sqrt(n*log(n))",
        title="The bound at the paper's learning rate",
        uses="rate",
    )
    proof.conclude([horizon, "sharp.any-rate", constant])
with sheet.lemma(
    "sharp.retuned",
    "regret(u) <= 2*sqrt(c/3)*d*sqrt(n*log(n)) + 2 <= 1.015*d*sqrt(n*log(n)) + 2",
    title="A larger learning rate gains a little more, and needs a longer horizon",
    about=TUNED_RUN,
    let=FACTOR,
    facts={"long": "n/log(n) >= 12*d/c", "rate": "eta == sqrt(3*log(n)/(c*n))"},
    **SHARP,
) as proof:
    horizon = proof.step(
        "sharp.retuned-horizon",
        "4*eta^2*d <= 1",
        title="The horizon is long enough",
        uses=["long", "rate"],
    )
    constant = proof.step(
        "sharp.retuned-constant",
        "d*log(n)/eta + c*eta*n*d/3 == 2*sqrt(c/3)*d*sqrt(n*log(n))",
        title="The bound at its best learning rate",
        uses="rate",
    )
    proof.conclude([horizon, "sharp.any-rate", constant])
sheet.constant(
    "Theorem 2: the factor of $d\\sqrt{n\\ln n}$",
    printed="$2/\\sqrt{3} = 1.154\\ldots$",
    best="$1.023\\ldots$",
    claims=["Theorem 2, sharper", "sharp.retuned"],
    note="At the paper's learning rate. Retuning it gives $1.015$, for $n/\\ln n \\ge 15.6d$.",
)
sheet.constant(
    "Theorem 2: the least $n/\\ln n$",
    printed="$36d$",
    best="$12d$",
    claims="Theorem 2, sharper",
    note="What the hypothesis of Theorem 5 asks at the printed step size; the bound itself may "
    "hold sooner.",
)

# %%
if __name__ == "__main__":
    show(sheet)
