# %% [markdown]
# # Proposition 10, steps 3 and 4: the eigenvalues of $Q$ and its inverse (Appendix F.2)

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Sheet, cite
from shared.ball import (
    ARCTANGENT,
    D2,
    EIGENVALUES,
    NONZERO,
    NOTATION,
    PROJECTIONS,
    RADIUS,
    THETA,
    D,
    across,
)
from shared.ball_estimator import DECOMPOSED, POSITIVE

sheet = Sheet(
    section="F.2",
    let=PROJECTIONS | {"c": "gamma(d/2)/(sqrt(pi)*gamma((d + 1)/2))"},
    notation=NOTATION,
    after=["43_ball_second_moment", "45_ball_q_perp"],
)

# %% [markdown]
# ## Step 3: bounds on $q$ and $q_\perp$
#
# The formulas for $q_\perp$ have a value for $d = 1$ too, and the bounds hold for it.

# %%
sheet.claim(
    "ball.arctan-upper",
    "atan(x) <= x",
    title="The arctangent from above",
    over={"x": "[0, oo)"},
    line=1050,
)
sheet.claim(
    "ball.integral-upper",
    "q_perp <= c*integrate(sin(phi)^d, phi, 0, pi/2)",
    title=r"The integral for $q_\perp$ from above",
    over=D | RADIUS,
    at="F.2#22",
    let={"q_perp": ARCTANGENT},
)
sheet.claim(
    "ball.wallis",
    "c*integrate(sin(phi)^d, phi, 0, pi/2) == 1/d",
    title="Wallis's integral",
    over=D,
    line=1055,
)
sheet.claim(
    "ball.q-lower",
    "q >= 1 - (d - 1)/d",
    title="$q$ from below",
    over=D | {"q_perp": "(-oo, 1/d]"},
    let={"q": "1 - (d - 1)*q_perp"},
    at="F.2#24",
)
sheet.claim(
    "ball.q-lower-simplified",
    "1 - (d - 1)/d == 1/d",
    title="The lower bound on $q$ is $1/d$",
    over=D,
    at="F.2#24",
    note="The proof sketch states this bound at line 444.",
)
sheet.claim(
    "ball.arctan-lower",
    "atan(x) >= x/(1 + x)",
    title="The arctangent from below",
    over={"x": "[0, oo)"},
    line=1063,
)
sheet.claim(
    "ball.integral-lower",
    "q_perp >= c*integrate(sin(phi)^d/(1 + r*sin(phi)), phi, 0, pi/2)",
    title=r"The integral for $q_\perp$ from below",
    over=D | RADIUS,
    at="F.2#25",
    let={"q_perp": ARCTANGENT},
)
sheet.claim(
    "ball.denominator",
    "sin(phi)^d/(1 + r*sin(phi)) >= sin(phi)^d/(1 + r)",
    title="The denominator of the integrand",
    over=D | RADIUS | {"phi": "(0, pi/2]"},
    line=1068,
)
DAMPED = "c*integrate(sin(phi)^d/(1 + r*sin(phi)), phi, 0, pi/2)"
WALLIS = "c*integrate(sin(phi)^d, phi, 0, pi/2)"
sheet.claim(
    "ball.denominator-integrated",
    f"{DAMPED} >= {WALLIS}/(1 + r)",
    title="The same under the integral",
    over=D | RADIUS,
    origin="audit",
)
sheet.claim(
    "ball.wallis-put-in",
    "x >= 1/(d*(r + 1))",
    title="The value of Wallis's integral, put in",
    over=D | RADIUS | {"x": "real", "w": "real"},
    given=["x >= w/(1 + r)", "w == 1/d"],
    origin="audit",
)
with sheet.lemma(
    "ball.eigenvalues",
    ["q >= 1/d", "q_perp >= 1/(d*(r + 1))"],
    title="The eigenvalues of $Q$ from below",
    over=THETA,
    given=NONZERO,
    let=EIGENVALUES | {"r": "norm(theta)"},
    section="6.2",
    line=444,
) as proof:
    formula = proof.step(
        "ball.q-perp-arctangent",
        f"q_perp == {ARCTANGENT}",
        title=r"The arctangent formula for $q_\perp$",
        at=["F.2#21", "F.4#6"],
        uses="ball.q-perp-forms",
    )
    upper = proof.step(
        "ball.q-perp-upper",
        "q_perp <= 1/d",
        title=r"$q_\perp$ from above",
        at="F.2#23",
        uses=[formula, "ball.integral-upper", "ball.wallis"],
    )
    integral = proof.step(
        "ball.integral-bounded",
        f"{DAMPED} >= 1/(d*(r + 1))",
        title="The integral of F.2#25 from below",
        origin="audit",
        uses=[
            "ball.denominator-integrated",
            "ball.wallis",
            cite("ball.wallis-put-in", x=DAMPED, w=WALLIS),
        ],
    )
    lower = proof.step(
        "ball.q-perp-lower",
        "q_perp >= 1/(d*(r + 1))",
        title=r"$q_\perp$ from below",
        at="F.2#26",
        uses=[formula, "ball.integral-lower", integral],
    )
    proof.conclude([upper, lower, "ball.q-lower"])

# %% [markdown]
# ## The local norm has no uniform bound

# %%
sheet.claim(
    "ball.arctangent-decays",
    f"{ARCTANGENT} <= 1/r",
    title=r"The formula for $q_\perp$ is at most $1/\|\theta\|$",
    over=D2 | RADIUS,
    origin="audit",
)
sheet.claim(
    "ball.across-grows",
    f"{across('r')}/x^2 >= r - 1",
    title="What such an eigenvalue makes of the local norm",
    over=RADIUS | {"x": "(0, 1/r]"},
    origin="audit",
)
sheet.step(
    "ball.no-uniform-bound",
    f"{across('r')}/q_perp^2 >= r - 1",
    title=r"Across $\theta$ the squared local norm grows with $\|\theta\|$",
    over=THETA | D2,
    given=NONZERO,
    let=EIGENVALUES | {"r": "norm(theta)"},
    section="6.2",
    line=455,
    uses=[
        "ball.q-perp-arctangent",
        "ball.q-perp-lower",
        "ball.arctangent-decays",
        cite("ball.across-grows", x="q_perp"),
    ],
    note=r"The left side is $\|\hat y_t\|_t^2$ when the action and the loss vector are the same "
    r"unit vector across $\theta$. The paper says only that there is no uniform bound, here and at "
    "line 474; the rate is ours. For $d = 1$ the norm is bounded.",
)

# %% [markdown]
# ## Step 4: the inverse of $Q$
#
# The Hessian of this step is checked with the barrier, as `ball.hessian`.

# %%
sheet.display("F.2#27", "restatement", "The decomposition of step 1.", of="F.2#6")
IDENTITIES = {
    "ball.projection-along": ("P_along^2 == P_along", r"$P_\theta$ is a projection"),
    "ball.projection-across": ("P_perp^2 == P_perp", r"$P_{\theta^\perp}$ is a projection"),
    "ball.projections-commute": ("P_along*P_perp == P_perp*P_along", "The projections commute"),
    "ball.projections-orthogonal": ("P_perp*P_along == 0", "The projections annihilate each other"),
    "ball.projections-complete": (
        "P_along + P_perp == eye(d)",
        "The projections add up to the identity",
    ),
}
for name, (identity, title) in IDENTITIES.items():
    sheet.claim(name, identity, title=title, over=THETA, given=NONZERO, at="F.2#28")
sheet.claim(
    "ball.q-inverse",
    "inv(Q) == q^(-1)*P_along + q_perp^(-1)*P_perp",
    title="The inverse of $Q$",
    over=THETA | POSITIVE | {"Q": "matrix(d)"},
    given=[NONZERO, DECOMPOSED],
    at="F.2#29",
    note="The proof sketch states the same at line 445.",
)

# %%
if __name__ == "__main__":
    show(sheet)
