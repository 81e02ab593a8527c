# %% [markdown]
# # Proposition 10, step 2: $q_\perp$ as a hypergeometric function (Appendix F.2)
#
# Given $ZU\|\theta\| = m$, the second moment has the eigenvalue $A(m)$ across $\theta$. The result
# that step 1 cites gives $A$, and the paper derives it again from the Gaussian's coordinates.

# %%
from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cite
from shared.ball import (
    ACROSS,
    CHI,
    CHI_NOTATION,
    D2,
    DRAWN,
    HYPERGEOMETRIC,
    INNER_INTEGRAL,
    NOTATION,
    RADIUS,
    D,
    grid,
    normal,
)
from shared.ball_objects import GAUSSIAN

sheet = Sheet(
    section="F.2",
    let={
        "D": "(Z*U*r + N[1])^2 + sum(N[k]^2, k, 2, d)",
        "phi_N(x)": "exp(-x^2/2)/sqrt(2*pi)",
        **CHI,
        **ACROSS,
    },
    notation=NOTATION | CHI_NOTATION | {"phi_N": r"\varphi"},
    after="00_textbook_gaussian",
)
RADIAL = D | RADIUS
FIXED = D2 | RADIUS | {"Z": "(0, oo)", "U": "(0, 1]"}
CONDITIONAL = {"E": r"\mathbb{E}\left[#1 \,\middle|\, Z, U\right]"}
REAL, RATE = "(-oo, oo)", {"v": "[0, oo)"}

# %% [markdown]
# ## The Gaussian coordinates are integrated out

# %%
sheet.claim(
    "ball.reciprocal-integral",
    "1/D == integrate(exp(-v*D), v, 0, oo)",
    title="A reciprocal as an integral",
    over={"D": "(0, oo)"},
    at="F.2#13",
)
sheet.claim(
    "ball.laplace-integrand",
    "N_2^2*exp(-v*((m + N_1)^2 + N_2^2 + S)) == exp(-v*(m + N_1)^2)*N_2^2*exp(-v*N_2^2)*exp(-v*S)",
    title="The integrand splits by coordinate",
    over=RATE | {"m": "[0, oo)", "N_1": REAL, "N_2": REAL, "S": "[0, oo)"},
    notation={
        "m": r"ZU\|\theta\|",
        "S": r"{\textstyle\sum_{k=3}^d \mathbf{N}_k^2}",
        "N_1": r"\mathbf{N}_1",
        "N_2": r"\mathbf{N}_2",
    },
    at="F.2#14",
    note="The first equality, for the integrands at each $v$ and each outcome.",
)

SHIFTED = "integrate(exp(-v*(m + x)^2)*phi_N(x), x, -oo, oo)"
WEIGHTED = "integrate(x^2*exp(-v*x^2)*phi_N(x), x, -oo, oo)"
FACTORS = "(1 + 2*v)^(-1/2)*exp(-v*m^2/(1 + 2*v))*(1 + 2*v)^(-3/2)*((1 + 2*v)^(-1/2))^(d - 2)"
MEAN = {"m": "Z*U*r"}
sheet.claim(
    "ball.gaussian-shifted",
    f"{SHIFTED} == (1 + 2*v)^(-1/2)*exp(-v*m^2/(1 + 2*v))",
    title="The Gaussian expectation of the first coordinate",
    over=RATE | {"m": "[0, oo)"},
    line=1014,
    note=r"With $m = ZU\|\theta\|$. The coordinates $k \ge 3$ are the case $m = 0$.",
)
sheet.claim(
    "ball.gaussian-weighted",
    f"{WEIGHTED} == (1 + 2*v)^(-3/2)",
    title="The Gaussian expectation of the second coordinate",
    over=RATE,
    line=1014,
)
sheet.claim(
    "ball.laplace-independence",
    f"E(exp(-v*(m + N[1])^2)*N[2]^2*exp(-v*N[2]^2)*prod(exp(-v*N[k]^2), k, 3, d)) == {FACTORS}",
    title="The coordinates are independent",
    over=FIXED | RATE,
    let=MEAN,
    symbols={"N": DRAWN["N"]},
    notation=CONDITIONAL,
    by=MonteCarlo(
        grid(d=(2, 3, 5), r=[1], Z=[1.5], U=[0.75], v=(0.375, 1)), normal, bounds=(0, 1), effort=2
    ),
    at="F.2#14",
    note="The second equality, for the integrands at a given $v$, with each expectation on the "
    "right replaced by its value.",
)
sheet.remark(
    "The expectations on the right of this display are still conditional on $Z$ and $U$.",
    at="F.2#14",
)
IN_V = "(1 + 2*v)^(-d/2 - 1)*exp(-v*Z^2*U^2*r^2/(1 + 2*v))"
sheet.claim(
    "ball.gaussian-product",
    f"{FACTORS} == {IN_V}",
    title="The product of the Gaussian expectations",
    over=FIXED | RATE,
    let=MEAN,
    at="F.2#15",
    note="The integrands of F.2#14 and F.2#15, at each $v$.",
)
sheet.claim(
    "ball.change-to-s",
    f"{IN_V} == 1/2*(1 - s)^(d/2 - 1)*exp(-1/2*Z^2*U^2*r^2*s)*diff(s, v)",
    title="The change of variable $s = 2v/(1 + 2v)$",
    over=FIXED | RATE,
    let={"s": "2*v/(1 + 2*v)"},
    at="F.2#16",
    note="The integrands of F.2#15 and F.2#16, with the Jacobian.",
)
sheet.claim(
    "ball.kummer-integral",
    "integrate((1 - s)^(d/2 - 1)*exp(-1/2*m^2*s), s, 0, 1) == 2*A(m)",
    title="The integral over $s$ is Kummer's function",
    over=D | {"m": "(0, oo)"},
    origin="audit",
)
sheet.claim(
    "ball.conditional-integrals",
    "integrate((1 + 2*v)^(-d/2 - 1)*exp(-v*m^2/(1 + 2*v)), v, 0, oo)"
    " == 1/2*integrate((1 - s)^(d/2 - 1)*exp(-1/2*m^2*s), s, 0, 1)",
    title="The integrals over $v$ and over $s$ agree",
    over=D2 | {"m": "(0, oo)"},
    at=["F.2#15", "F.2#16"],
    note=r"With $m = ZU\|\theta\|$.",
)
with sheet.lemma(
    "ball.conditional-q-perp",
    "E(N[2]^2/((m + N[1])^2 + sum(N[k]^2, k, 2, d)))"
    " == 1/2*integrate((1 - s)^(d/2 - 1)*exp(-1/2*m^2*s), s, 0, 1)",
    title="The conditional expectation as an integral",
    about=Setting(D2 | {"m": "(0, oo)"}) | GAUSSIAN,
    let={"mu": "vec(m*ind(i == 1), i, 1, d)", "W": "mu + N"},
    at="F.2#16",
    note=r"Conditioning is written as fixing the value $m$ of $ZU\|\theta\|$.",
) as proof:
    proof.step(
        "ball.conditional-denominator",
        "(m + N[1])^2 + sum(N[k]^2, k, 2, d) == norm(W)^2 and norm(W) > 0",
        title="The denominator is a squared norm",
        origin="audit",
        uses=cite("textbook.normal-atomless", w="mu"),
    )
    proof.step(
        "ball.conditional-entry",
        "E(N[2]^2/norm(W)^2) == A(m)",
        title="An entry of the second moment of a projected normal",
        origin="audit",
        uses=["textbook.projected-moment", cite("textbook.normal-atomless", w="mu")],
    )
    proof.conclude([*(step.id for step in proof.steps), "ball.kummer-integral"])

# %% [markdown]
# ## $Z$ and $U$ are integrated out

# %%
CHI_SQUARED = "z^((d + 1)/2 - 1)*exp(-z/2)/(2^((d + 1)/2)*gamma((d + 1)/2))"
sheet.claim(
    "ball.chi-squared",
    f"chi(z) == {CHI_SQUARED}",
    title="The law of $Z$ in step 2",
    over=D | {"z": "(0, oo)"},
    line=1028,
    note="On the left is the density of $Z$ as step 1 defines it, on the right that of "
    r"$\chi^2_{d+1}$.",
    erratum=Erratum(
        "misprint",
        "ball.chi-squared-repaired",
        "In step 2, just before the moment-generating function is used, the text has "
        r"$Z \sim \chi^2_{d+1}$. This should read $Z^2 \sim \chi^2_{d+1}$, since $Z$ follows "
        r"$\chi_{d+1}$. The display after that sentence uses the right law.",
    ),
)
sheet.claim(
    "ball.chi-squared-repaired",
    f"chi(sqrt(z))*diff(sqrt(z), z) == {CHI_SQUARED}",
    title=r"$Z^2$ follows $\chi^2_{d+1}$",
    over=D | {"z": "(0, oo)"},
    line=1028,
    origin="repair",
)
sheet.claim(
    "ball.gamma-integral",
    f"integrate(exp(-k*z/2)*{CHI_SQUARED}, z, 0, oo) == (1 + k)^(-(d + 1)/2)",
    title=r"The Laplace transform of the density of $\chi^2_{d+1}$",
    over=D | {"k": "[0, oo)"},
    origin="audit",
)
GAUSS = "hyper([1/2, (d + 1)/2], [3/2], -r^2*s)"
sheet.claim(
    "ball.inner-integral",
    f"{INNER_INTEGRAL} == {GAUSS}",
    title="The integral over $u$ is a ${}_2F_1$",
    over=RADIAL | {"s": "[0, 1]"},
    origin="audit",
)
sheet.claim(
    "ball.q-perp-hypergeometric",
    f"1/2*integrate((1 - s)^(d/2 - 1)*{GAUSS}, s, 0, 1) == {HYPERGEOMETRIC}",
    title=r"$q_\perp$ is a ${}_3F_2$",
    over=RADIAL,
    at="F.2#20",
)
with sheet.lemma(
    "ball.q-perp-mean",
    f"q_perp == {HYPERGEOMETRIC}",
    title=r"$q_\perp$, the mean of $A$ over $Z$ and $U$",
    over=RADIAL | {"Z": "Chi(d + 1)", "U": "Uniform(0, 1)"},
    let={
        "q_perp": "E(A(Z*U*r))",
        "decay(s, x)": "exp(-1/2*x^2*r^2*s)",
        "weight(s)": "(1 - s)^(d/2 - 1)",
    },
    facts={"independent": "independent(Z, U)"},
    origin="audit",
) as proof:
    SHARE = {"s": "(0, 1)"}
    transform = proof.step(
        "ball.chi-transform",
        "E(decay(s, Z*u)) == (1 + u^2*r^2*s)^(-(d + 1)/2)",
        title="The moment-generating function of $Z^2$",
        over=SHARE | {"u": "(0, oo)"},
        at="F.2#18",
        uses=[
            cite("ball.chi-squared", z=None),
            cite("ball.gamma-integral", k="u^2*r^2*s"),
            cite(
                "textbook.chi-mean",
                k="d + 1",
                g="decay(s, z*u)",
                **{"f(z)": f"exp(-u^2*r^2*s*z/2)*{CHI_SQUARED}"},
                b="1",
                c="(1 + u^2*r^2*s)^(-(d + 1)/2)",
            ),
        ],
        origin="paper",
        note="Conditioning on $U$ is written as fixing its value $u$.",
    )
    over_z = proof.step(
        "ball.over-z",
        "E(decay(s, Z*U)) == E((1 + U^2*r^2*s)^(-(d + 1)/2))",
        title="The tower rule over $U$",
        over=SHARE,
        origin="audit",
        uses=[
            "independent",
            cite(transform, u=None),
            cite(
                "textbook.fubini-number",
                X="Z",
                V="U",
                **{"g(z, u)": "decay(s, z*u)", "h(u)": "(1 + u^2*r^2*s)^(-(d + 1)/2)"},
            ),
        ],
    )
    uniform = proof.step(
        "ball.uniform-mean",
        f"E((1 + U^2*r^2*s)^(-(d + 1)/2)) == {INNER_INTEGRAL}",
        title="The expectation over $U$ as an integral",
        over=SHARE,
        origin="audit",
    )
    over_u = proof.step(
        "ball.over-u",
        f"E(decay(s, Z*U)) == {GAUSS}",
        title="The mean over $Z$ and $U$",
        over=SHARE,
        origin="audit",
        uses=[over_z, uniform, "ball.inner-integral"],
    )
    exchanged = proof.step(
        "ball.q-perp-exchanged",
        f"q_perp == 1/2*integrate(weight(s)*{GAUSS}, s, 0, 1)",
        title="The mean and the integral over $s$ are exchanged",
        at="F.2#20",
        uses=[
            over_u,
            "ball.q-perp-hypergeometric",
            cite("ball.kummer-integral", m="x*r", over={"x": "(0, oo)"}),
            cite(
                "textbook.tonelli",
                V="Z*U",
                g="weight(s)*decay(s, x)",
                h=f"weight(s)*{GAUSS}",
                k="2*A(x*r)",
                c=f"2*{HYPERGEOMETRIC}",
            ),
        ],
        origin="paper",
    )
    proof.step(
        "ball.q-perp-tower",
        "q_perp == 1/2*integrate(weight(s)*E(exp(-1/2*Z^2*U^2*r^2*s)), s, 0, 1)",
        title="The tower rule over $Z$ and $U$",
        at="F.2#17",
        role="aside",
        uses=[exchanged, over_u],
        origin="paper",
    )
    proof.step(
        "ball.q-perp-double-integral",
        f"q_perp == 1/2*integrate(weight(s)*{INNER_INTEGRAL}, s, 0, 1)",
        title=r"$q_\perp$ as a double integral",
        at="F.2#19",
        role="aside",
        uses=[exchanged, cite("ball.inner-integral", s="u", over={"u": "(0, 1)"})],
        origin="paper",
    )
    proof.conclude([exchanged, "ball.q-perp-hypergeometric"])

# %%
if __name__ == "__main__":
    show(sheet)
