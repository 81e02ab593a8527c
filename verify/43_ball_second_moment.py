# %% [markdown]
# # Proposition 10, steps 1 and 2: the shape of $Q$ (Appendix F.2)
#
# $Q$ has one eigenvalue $q$ along $\theta$, and one, $q_\perp$, on the orthogonal complement.

# %%
from fractions import Fraction

from mathaudit.checks import AnyDimension
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.ball import (
    ACROSS,
    ACTION,
    D2,
    EIGENVALUES,
    NONZERO,
    NOTATION,
    RADIUS,
    SECOND_MOMENT,
    THETA,
    D,
)
from shared.ball_estimator import AWAY_FROM_ZERO, FIXED
from shared.ball_objects import BALL_ROUND

sheet = Sheet(
    section="F.2", notation=NOTATION, after=["42_ball_replication", "44_ball_gaussian_integrals"]
)

# %% [markdown]
# ## Step 1: $Q$ is a combination of the two projections

# %%
sheet.claim(
    "ball.span-rescaled",
    "outer(Z*U*theta, Z*U*theta) == (Z*U)^2*outer(theta, theta)",
    title="The span does not depend on $Z$ and $U$",
    over=THETA | {"Z": "(0, oo)", "U": "(0, 1]"},
    at="F.2#3",
    note="The two spans are equal because their first generators differ by a positive factor.",
)
GIVEN_THE_PAST = {"E": r"\mathbb{E}_{t-1}[#1]"}
UNIT = D | {"a": "random vector(d)"}
sheet.claim(
    "ball.trace-inside",
    "tr(E(outer(a, a))) == E(tr(outer(a, a)))",
    title="The trace commutes with the expectation",
    over=UNIT,
    at="F.2#8",
    notation=GIVEN_THE_PAST,
)
sheet.claim(
    "ball.trace-norm",
    "E(tr(outer(a, a))) == E(norm(a)^2)",
    title=r"The trace of $aa^\top$",
    over=UNIT,
    at="F.2#8",
    notation=GIVEN_THE_PAST,
)
sheet.claim(
    "ball.unit-action",
    "E(norm(a)^2) == 1",
    title="The action lies on the sphere",
    over=THETA | {"xi": "random vector(d)"},
    given="norm(theta + xi) > 0",
    let=ACTION,
    at="F.2#8",
    notation=GIVEN_THE_PAST,
)
sheet.step(
    "ball.unit-trace",
    "tr(E(outer(W, W)/norm(W)^2)) == 1",
    title="The second moment of a direction has trace 1",
    over=D | {"W": "random vector(d)"},
    given="norm(W) > 0",
    uses=[
        cite("ball.trace-inside", a="W/norm(W)"),
        cite("ball.trace-norm", a="W/norm(W)"),
        cite("ball.unit-action", theta="vec(0, i, 1, d)", xi="W"),
    ],
    origin="audit",
)
ANY = FIXED | Setting(
    let={"W(s)": "s*theta + N", "square(v)": "outer(v, v)/norm(v)^2"}, notation={"square": "P_{#1}"}
)
ROUND = ANY | AWAY_FROM_ZERO
sheet.step(
    "ball.second-moment",
    "Q(theta) == E(square(theta + xi))",
    title="The second moment of the action",
    about=ANY,
    at="F.2#1",
    uses=[cite("moment", w="theta"), "ball.action"],
)
sheet.remark(
    "$Q$ is called the covariance matrix, here and in step 8. It is the second moment, which is "
    "what the estimator needs.",
    at="F.2#1",
)
sheet.step(
    "ball.gaussian-direction",
    "norm(W(Z*U)) > 0 and gradphi(theta + xi) == W(Z*U)/norm(W(Z*U))",
    title="The action in terms of the Gaussian",
    about=ANY,
    origin="audit",
    uses=[
        "ball.gaussian-form",
        "ball.action",
        cite("ball.direction", v="theta + xi", w="W(Z*U)", s="Z*U"),
    ],
)
sheet.step(
    "ball.second-moment-rescaled",
    "Q(theta) == E(square(W(Z*U)))",
    title="The second moment in terms of the Gaussian",
    about=ANY,
    at="F.2#2",
    uses=[cite("moment", w="theta"), "ball.gaussian-direction"],
)
sheet.display("F.2#5", "definition", "The two projections.")
with sheet.lemma(
    "ball.decomposition",
    "Q(theta) == q*P_along + q_perp*P_perp",
    title="The decomposition of $Q$",
    about=ROUND,
    let=ACROSS
    | {
        "B(m)": "hyper([1], [d/2 + 2], -m^2/2)/(d + 2)",
        "frozen(s)": "A(s*r)*eye(d) + (1 - d*A(s*r))*P_along",
    },
    notation={"frozen": "Q_{#1}"},
    at="F.2#6",
    note="With the values of the two coefficients that step 2 finds. The proof sketch states the "
    "same at line 442.",
) as proof:
    VALUE = {"s": "(0, oo)"}
    span = proof.step(
        "ball.conditional-span",
        "E(square(W(s))) == A(s*r)*eye(d) + B(s*r)*s^2*outer(theta, theta)",
        title="Given $Z$ and $U$, the second moment lies in the span",
        over=VALUE,
        at="F.2#3",
        uses=cite("textbook.projected-moment", mu="s*theta"),
        note="Conditioning is written as fixing the value $s$ of $ZU$. The coefficients are those "
        "of the cited result.",
    )
    nonzero = proof.step(
        "ball.conditional-nonzero",
        "norm(W(s)) > 0",
        title="The Gaussian has a direction",
        over=VALUE,
        origin="audit",
        uses=cite("textbook.normal-atomless", w="s*theta"),
    )
    trace = proof.step(
        "ball.conditional-trace",
        "B(s*r)*s^2*r^2 == 1 - d*A(s*r)",
        title="The trace gives one coefficient from the other",
        over=VALUE,
        origin="audit",
        uses=[span, nonzero, cite("ball.unit-trace", W="W(s)")],
    )
    split = proof.step(
        "ball.conditional-split",
        "E(square(W(s))) == frozen(s)",
        title="The conditional second moment with one coefficient",
        over=VALUE,
        origin="audit",
        uses=[span, trace],
    )
    bounded = proof.step(
        "ball.square-bounded",
        "norm(W(Z*U)) > 0 and integrable(square(W(Z*U)))",
        title="The projection is bounded",
        origin="audit",
        uses=["ball.gaussian-direction", cite("ball.direction-bounded", W="W(Z*U)")],
    )
    tower = proof.step(
        "ball.span",
        "E(square(W(Z*U))) == E(frozen(Z*U))",
        title="$Q$ lies in the span",
        at="F.2#4",
        uses=[
            "ball.independent-scale",
            bounded,
            split,
            cite("textbook.fubini-matrix", X="N", V="Z*U", g="square(s*theta + v)", h="frozen(s)"),
        ],
        note="The left side is $Q$ by F.2#2, and the right side a mean of matrices in the span.",
    )
    mean = proof.step(
        "ball.span-mean",
        "E(frozen(Z*U)) == q*P_along + q_perp*P_perp",
        title="The coefficients, averaged over $Z$ and $U$",
        origin="audit",
        uses=["ball.independent-uniform", "ball.q-perp-mean"],
    )
    proof.conclude(["ball.second-moment-rescaled", tower, mean])
sheet.remark(
    r"The sketch derives the decomposition from invariance under the rotations that fix $\theta$. "
    "For $d = 2$ only the identity does; read orthogonal maps, reflections included.",
    line=442,
)

# %% [markdown]
# ## Step 2: one coefficient gives the other
#
# The proof above takes the trace before the mean over $Z$ and $U$. The paper takes it after.

# %%
SPLIT = THETA | {"q": "(-oo, oo)", "q_perp": "(-oo, oo)"}
sheet.claim(
    "ball.span-of-projections",
    "alpha*outer(theta, theta) + q_perp*eye(d) "
    "== (alpha*norm(theta)^2 + q_perp)*P_along + q_perp*P_perp",
    title="The projections span the same matrices",
    over=SPLIT | {"alpha": "(-oo, oo)"},
    given=NONZERO,
    let=SECOND_MOMENT,
    line=973,
)
sheet.claim(
    "ball.trace-split",
    "tr(Q) == q*tr(P_along) + q_perp*tr(P_perp)",
    title="The trace of the decomposition",
    over=SPLIT,
    given=NONZERO,
    let=SECOND_MOMENT,
    at="F.2#7",
)
sheet.claim(
    "ball.trace-ranks",
    "q*tr(P_along) + q_perp*tr(P_perp) == q + (d - 1)*q_perp",
    title="The projections have ranks 1 and $d - 1$",
    over=SPLIT,
    given=NONZERO,
    let=SECOND_MOMENT,
    at="F.2#7",
)
sheet.claim(
    "ball.q-from-q-perp",
    "q == 1 - (d - 1)*q_perp",
    title=r"$q$ in terms of $q_\perp$",
    over=D | {"q_perp": "(-oo, oo)", "q": "(-oo, oo)"},
    given="q + (d - 1)*q_perp == 1",
    at="F.2#9",
)

# %% [markdown]
# ## Step 2: $q_\perp$ as a Gaussian expectation

# %%
ORTHOGONAL = {"y": "vector(d)"}
GAUSSIAN = {"N": "random vector(d)", "Z": "random (0, oo)", "U": "random (0, 1]"}
PAIRS = [
    {"d": 2, "theta": [0.75, 1], "y": [Fraction(-4, 5), Fraction(3, 5)]},
    {"d": 3, "theta": [1, -2, 2], "y": [Fraction(2, 3), Fraction(2, 3), Fraction(1, 3)]},
    {"d": 4, "theta": [1, -1, 0, 0], "y": [0.5, 0.5, 0.5, -0.5]},
]
sheet.claim(
    "ball.q-perp-form",
    "q_perp == transpose(y)*Q*y",
    title=r"$q_\perp$ is the quadratic form of $Q$ across $\theta$",
    over=SPLIT | D2 | ORTHOGONAL,
    given=[NONZERO, "dot(y, theta) == 0", "norm(y) == 1"],
    let=SECOND_MOMENT,
    by=AnyDimension(PAIRS),
    at="F.2#10",
)
sheet.claim(
    "ball.q-perp-expectation",
    "transpose(y)*E(outer(W, W)/norm(W)^2)*y == E(dot(y, N)^2/norm(W)^2)",
    title=r"Across $\theta$ only the Gaussian remains",
    over=THETA | D2 | ORTHOGONAL | GAUSSIAN,
    given=["dot(y, theta) == 0", "norm(W) > 0"],
    let={"W": "Z*U*theta + N"},
    by=AnyDimension(PAIRS),
    at="F.2#10",
    note="$Q$ is written out as in F.2#2.",
)
sheet.remark(
    r"Steps 2 and 3 need a unit vector orthogonal to $\theta$, so $d \ge 2$. For $d = 1$, "
    r"$P_{\theta^\perp} = 0$ and $Q = 1$, and steps 4 to 7 hold with any $q_\perp$ within the "
    "bounds of step 3.",
    at="F.2#10",
)

BASIS = {"b(k)": "vec(ind(i == k), i, 1, d)"}
ROTATED = D2 | {"r": "(0, oo)"} | GAUSSIAN
sheet.claim(
    "ball.second-coordinate",
    "dot(y, N) == N[2]",
    title="In the rotated frame, the numerator",
    over=ROTATED,
    let=BASIS | {"y": "b(2)"},
    notation={"b": "e_{#1}"},
    at="F.2#11",
)
sheet.claim(
    "ball.rotated-frame",
    "Z*U*theta + N == (Z*U*r + N[1])*b(1) + sum(N[k]*b(k), k, 2, d)",
    title="In the rotated frame, the denominator",
    over=ROTATED,
    let=BASIS | {"theta": "r*b(1)"},
    notation={"b": "e_{#1}"},
    at="F.2#11",
)
UNIT_ACROSS = ROUND | Setting(ORTHOGONAL, given=["dot(y, theta) == 0", "norm(y) == 1"])
with sheet.lemma(
    "ball.q-perp-across",
    "q_perp == E(dot(y, N)^2/norm(W(Z*U))^2)",
    title=r"$q_\perp$ as a Gaussian expectation",
    about=UNIT_ACROSS,
    at="F.2#10",
) as proof:
    proof.step(
        "ball.across-form",
        "q_perp == dot(y, Q(theta)*y)",
        title="By the decomposition",
        origin="audit",
        uses="ball.decomposition",
    )
    proof.step(
        "ball.across-mean",
        "dot(y, Q(theta)*y) == E(dot(y, N)^2/norm(W(Z*U))^2)",
        title="By the Gaussian form",
        origin="audit",
        uses=["ball.second-moment-rescaled", "ball.gaussian-direction"],
    )
with sheet.lemma(
    "ball.q-perp-rotated",
    "q_perp == E(N[2]^2/D)",
    title="The same in the rotated frame",
    about=BALL_ROUND | Setting(D2 | RADIUS),
    let=BASIS
    | EIGENVALUES
    | {"D": "(Z*U*r + N[1])^2 + sum(N[k]^2, k, 2, d)", "W": "Z*U*(r*b(1)) + N"},
    notation={"b": "e_{#1}"},
    at="F.2#12",
    note=r"$q_\perp$ depends on $\theta$ through its norm alone.",
) as proof:
    frame = proof.step(
        "ball.rotated-norms",
        "norm(W)^2 == D and norm(r*b(1)) == r",
        title="The two norms in that frame",
        origin="audit",
    )
    proof.conclude([frame, cite("ball.q-perp-across", theta="r*b(1)", y="b(2)")])

# %%
if __name__ == "__main__":
    show(sheet)
