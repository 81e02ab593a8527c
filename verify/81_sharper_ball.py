# %% [markdown]
# # How sharp are the constants on the ball?
#
# These claims are ours, not the paper's.

# %%
from functools import partial

from mathaudit.checks import MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cases, cite
from shared.ball import (
    ACTION,
    ARCTANGENT,
    AXIS,
    D2,
    DRAWN,
    EIGENVALUES,
    NONZERO,
    NOTATION,
    RADIUS,
    RECIPE,
    THETA,
    D,
    across,
    along,
    grid,
    ingredients,
)
from shared.ball_estimator import ACTION as ACTION_FACTS
from shared.ball_estimator import (
    AT_THE_START,
    AWAY,
    CURVATURE,
    LOCAL,
    LOSS,
    MATRICES,
    POSITIVE,
    RANDOM_ACTION,
    ROUND,
    SHAPE,
    SHAPED,
)
from shared.ball_horizon import HORIZON, LONG, SLOW, STEP_SIZE, SUITED, TUNED_RUN, TUNING
from shared.ball_objects import BALL_RUN
from shared.objects import COMPETITOR

sheet = Sheet(
    section="sharpness",
    after=["52_ball_regret", "80_sharper_cube"],
    notation=NOTATION | {"trace": r"\operatorname{tr}(HQ^{-1})"},
)
SPECTRUM = {
    "h": along("r"),
    "h_perp": across("r"),
    "trace": "h/q + (d - 1)*h_perp/q_perp",
    **EIGENVALUES,
    "q_perp": ARCTANGENT,
}
improved = partial(sheet.claim, origin="improvement")

# %% [markdown]
# ## The variance is at most $2d^2/\pi$
#
# The paper bounds the arctangent below by $x/(1 + x)$. Its chord is a better bound, and gives
# $q_\perp \ge \arctan\|\theta\|/(d\|\theta\|)$.

# %%
improved(
    "sharp.chord",
    "atan(r*v) >= v*atan(r)",
    title="The arctangent lies above its chord",
    over=RADIUS | {"v": "[0, 1]"},
    notation={"v": r"\sin\phi"},
)
with sheet.lemma(
    "sharp.arctangent-lower",
    f"{ARCTANGENT} >= atan(r)/(d*r)",
    title=r"The arctangent formula for $q_\perp$ from below",
    over=D | RADIUS,
    origin="improvement",
) as proof:
    pointwise = proof.step(
        "sharp.chord-integrand",
        "sin(phi)^(d - 1)*atan(r*sin(phi)) >= atan(r)*sin(phi)^d",
        title="The chord, put into the integrand of F.2#21",
        over={"phi": "(0, pi/2)"},
        uses=cite("sharp.chord", v="sin(phi)"),
    )
    integrated = proof.step(
        "sharp.chord-integrated",
        "integrate(sin(phi)^(d - 1)*atan(r*sin(phi)), phi, 0, pi/2)"
        " >= atan(r)*integrate(sin(phi)^d, phi, 0, pi/2)",
        title="The same under the integral",
        uses=pointwise,
    )
    proof.conclude([integrated, "ball.wallis"])
sheet.step(
    "sharp.q-perp-lower",
    "q_perp >= atan(r)/(d*r)",
    title=r"A better lower bound on $q_\perp$",
    over=THETA,
    given=NONZERO,
    let=EIGENVALUES | {"r": "norm(theta)"},
    origin="improvement",
    uses=["sharp.arctangent-lower", "ball.q-perp-arctangent"],
)
improved(
    "sharp.across",
    "h_perp*r/atan(r) <= 2/pi",
    title=r"The Hessian across $\theta$, against that bound",
    over=RADIUS,
    let={"h_perp": across("r")},
)
with sheet.lemma(
    "sharp.ball-trace",
    "h/q + (d - 1)*h_perp/q_perp <= 2/pi*d^2",
    title=r"Eigenvalues within these bounds give a trace of at most $2d^2/\pi$",
    over=D | POSITIVE | {"b": "(0, oo)", "h": "real", "h_perp": "real"},
    facts={"along": ["q >= 1/d", "h <= 1/2"], "across": ["q_perp >= b/d", "h_perp <= 2/pi*b"]},
    origin="improvement",
    note=r"$b$ stands for $\arctan\|\theta\|/\|\theta\|$.",
) as proof:
    proof.step("sharp.trace-along", "h/q <= d/2", title=r"Along $\theta$", uses="along")
    proof.step(
        "sharp.trace-across",
        "h_perp/q_perp <= 2/pi*d",
        title=r"In each direction across $\theta$",
        uses="across",
    )
with sheet.lemma(
    "sharp.step-5",
    "E(local) <= 2/pi*d^2",
    title=r"Step 5 of Proposition 10, with the better bound on $q_\perp$",
    about=SHAPED | RANDOM_ACTION,
    facts={"chord": "q_perp >= atan(r)/(d*r)"},
    origin="improvement",
) as proof:
    ranks = proof.step(
        "sharp.trace-ranks",
        f"tr(inv(Q)*H) == {along('r')}/q + (d - 1)*{across('r')}/q_perp",
        title="The trace in terms of the eigenvalues",
        uses="ball.variance-eigenvalues",
    )
    trace = proof.step(
        "sharp.trace-bounded",
        f"{along('r')}/q + (d - 1)*{across('r')}/q_perp <= 2/pi*d^2",
        title="The bounds on the eigenvalues, put in",
        uses=[
            "eigenvalues",
            "chord",
            "sharp.across",
            cite("ball.f-bound", t="r"),
            cite("sharp.ball-trace", h=along("r"), h_perp=across("r"), b="atan(r)/r"),
        ],
    )
    proof.conclude(
        ["ball.variance-expanded", "ball.variance-drop-loss", "ball.variance-trace", ranks, trace]
    )
FIXED_VARIANCE = "E(size(played)) <= 2/pi*d^2"
with sheet.lemma(
    "sharp.fixed-variance",
    FIXED_VARIANCE,
    title=r"The variance at a fixed $\theta$",
    about=LOSS,
    origin="improvement",
) as proof:
    away = proof.step(
        "sharp.variance-away",
        FIXED_VARIANCE,
        title="Away from 0",
        about=AWAY,
        uses=[
            *SHAPE,
            *CURVATURE,
            *ACTION_FACTS,
            "sharp.q-perp-lower",
            cite("sharp.step-5", a="played", **MATRICES),
        ],
    )
    zero = proof.step(
        "sharp.variance-zero",
        "E(size(played)) <= d/2 <= 2/pi*d^2",
        title="At 0",
        given="norm(theta) == 0",
        uses=[
            *AT_THE_START,
            cite("ball.zero-variance", a="played"),
            cite("ball.zero-variance-value", a="played"),
            "ball.zero-variance-bound",
        ],
    )
    proof.conclude(
        [
            "ball.variance-exists",
            *cases(away, zero),
            cite("ball.both-cases", x="E(size(played))", b="2/pi*d^2"),
        ]
    )
with sheet.lemma(
    "sharp.ball-variance",
    "E(local(t), t - 1) <= 2/pi*d^2",
    title=r"The variance on the ball is at most $2d^2/\pi$",
    about=ROUND,
    origin="improvement",
) as proof:
    everywhere = proof.step(
        "sharp.variance-everywhere",
        f"E({LOCAL.format('w', 'gradphi(w + xi)')}) <= 2/pi*d^2",
        title=r"At each $\theta$",
        over={"w": "vector(d)"},
        uses=["ball.loss-norm", cite("sharp.fixed-variance", theta="w", y="y(t)")],
    )
    NOW = LOCAL.format("theta(t)", "a(t)")
    conditioned = proof.step(
        "sharp.variance-conditioned",
        f"integrable({NOW}) and E({NOW}, t - 1) <= 2/pi*d^2",
        title="Given the past",
        uses=[
            everywhere,
            "ball.played-positive",
            cite("ball.local-positive", w="theta(t)", v="a(t)"),
            cite("run.conditioning", g=LOCAL.format("w", "v"), h="2/pi*d^2"),
        ],
    )
    same = cite("ball.same-bound", X="local(t)", W=NOW, k="t - 1", b="2/pi*d^2")
    proof.conclude([conditioned, "ball.local-norm", same])
improved(
    "sharp.ball-trace-attained",
    "trace >= 2/pi*d*(d - 2)",
    title=r"Far from the centre, the trace comes near $2d^2/\pi$",
    over=D2 | {"r": "[1000*d, oo)"},
    let=SPECTRUM,
    by=OnCases([{"d": d, "r": 1000 * d} for d in (4, 16, 64, 256)]),
)
sheet.constant(
    "Proposition 10: the variance in the local norm",
    printed="$5d^2/4$",
    best=r"$2d^2/\pi$",
    claims=["ball.variance-square", "sharp.ball-variance"],
    note="The paper's own proof gives $d^2 - d/2$.",
)

# %% [markdown]
# ## Theorem 3 with this variance and the best constant for $\rho$

# %%
BEST = Setting(let={"c": "4*log(2) - 2"})
sheet.step(
    "sharp.ball-any-rate",
    "regret(u) <= log(n)/eta + c*eta*n*2/pi*d^2 + 2 + 6*e*n^3/L",
    title="The sharper bound, for any learning rate and threshold that suit each other",
    about=(BALL_RUN | COMPETITOR | SLOW | SUITED).without("c", "rho") | BEST,
    origin="improvement",
    uses=[
        cite("sharp.bregman", t="s", over={"s": "[0, 1/2]"}),
        cite("ball.round-variance", t=None),
        cite("sharp.ball-variance", t=None),
        cite("ball.variance-sum", X="local(t)", V="2/pi*d^2"),
        "ball.regret-general",
    ],
)
improved(
    "sharp.ball-regret-from-the-proof",
    "log(n)/eta + eta*n*(d^2 - d/2) <= 9/(2*sqrt(5))*d*sqrt(n*log(n))",
    title="The leading term with the variance that the paper proves",
    over=HORIZON,
    let=STEP_SIZE,
)
improved(
    "sharp.ball-regret",
    "log(n)/eta + c*eta*n*2/pi*d^2 <= 1.558*d*sqrt(n*log(n))",
    title="The leading term with both better constants, at the printed learning rate",
    over=HORIZON,
    let=STEP_SIZE | BEST.let,
)
with sheet.theorem(
    "Theorem 3, sharper",
    "regret(u) <= 1.558*d*sqrt(n*log(n)) + 2 + 384*e/5*log(n)^3/d^2",
    title="The regret on the ball, with a smaller factor under the same hypotheses",
    about=TUNED_RUN,
    facts=TUNING,
    origin="improvement",
) as proof:
    general = proof.step(
        "sharp.ball-regret-general",
        "regret(u) <= log(n)/eta + (4*log(2) - 2)*eta*n*2/pi*d^2 + 2 + 384*e/5*log(n)^3/d^2",
        title="The sharper bound at the printed threshold",
        uses=["ball.rate-slow", "ball.rate-short", "sharp.ball-any-rate"],
    )
    proof.conclude([general, "rate", "sharp.ball-regret"])

# A larger learning rate balances the two terms again. It needs a longer horizon and a lower
# threshold.
FASTER = {"eta": "1/d*sqrt(2*log(n)/n)"}
improved(
    "sharp.faster-suited",
    "d^2*eta <= sqrt(2/5) and eta^2*(d^2*eta*sqrt(d^2*m^3/512) + 4*d^2) <= 1/4",
    title="The larger learning rate suits the threshold $d^2m^3/512$",
    over=LONG,
    let={"eta": "1/d*sqrt(2/m)"},
    given="m >= 5*d^2",
    note=r"$m$ stands for $n/\ln n$.",
)
improved(
    "sharp.faster-leading",
    "log(n)/eta + c*eta*n*2/pi*d^2 <= 1.403*d*sqrt(n*log(n))",
    title="The leading term at the larger learning rate",
    over=HORIZON,
    let=FASTER | BEST.let,
)
with sheet.theorem(
    "Theorem 3, retuned",
    "regret(u) <= 1.403*d*sqrt(n*log(n)) + 2 + 3072*e*log(n)^3/d^2",
    title="The regret on the ball, at a larger learning rate and a longer horizon",
    about=TUNED_RUN,
    let={"L": "d^2*(n/log(n))^3/512"},
    facts={"horizon": "n/log(n) >= max(5*d^2, 64)", "rate": f"eta == {FASTER['eta']}"},
    origin="improvement",
    note="The last term is 40 times that of Theorem 3, so this bound is the better one only at "
    "very long horizons.",
) as proof:
    suited = proof.step(
        "sharp.faster-rate",
        "d^2*eta <= sqrt(2/5) and 2*d^2 <= n and eta^2*(d^2*eta*sqrt(L) + 4*d^2) <= 1/4",
        title="The learning rate, the horizon and the threshold suit each other",
        uses=["rate", "horizon", cite("sharp.faster-suited", m="n/log(n)"), "ball.dimension-small"],
    )
    general = proof.step(
        "sharp.faster-general",
        "regret(u) <= log(n)/eta + (4*log(2) - 2)*eta*n*2/pi*d^2 + 2 + 3072*e*log(n)^3/d^2",
        title="The sharper bound at this threshold",
        uses=[suited, "sharp.ball-any-rate"],
    )
    proof.conclude([general, "rate", "sharp.faster-leading"])
sheet.constant(
    r"Theorem 3: the factor of $d\sqrt{n \ln n}$",
    printed=r"$\sqrt{5}$",
    best="$1.558$",
    claims=["Theorem 3, sharper", "Theorem 3, retuned", "sharp.ball-regret-from-the-proof"],
    note="The best that we derive at the printed learning rate, not known to be the least. A "
    r"larger rate gives $1.403$, with a larger last term. The variance $d^2 - d/2$ of the paper's "
    r"own proof gives $9/(2\sqrt{5})$.",
)

# %% [markdown]
# ## With the loss factor kept, the variance is still of order $d^2$
#
# Take the loss vector along $\theta$, so that the loss is $a_1$.

# %%
improved(
    "sharp.true-variance",
    "E(a[1]^2*(h/q^2*a[1]^2 + h_perp/q_perp^2*(1 - a[1]^2))/d^2) >= 1/6",
    title=r"A loss vector for which $\mathbb{E}\|\hat y_t\|_t^2 \ge d^2/6$",
    over={"d": "integer [4, oo)"},
    let=SPECTRUM | ACTION | AXIS | {"r": "10"},
    symbols=DRAWN,
    by=MonteCarlo(grid(d=(4, 16, 64)), ingredients, bounds=(0, 1.5), about=RECIPE, effort=2),
    note="If this holds for every $d$, no analysis of this perturbation can bring the variance "
    "down to order $d$ for every $\\theta$ and loss vector. It is no lower bound on the regret, "
    "so the paper's first question stays open.",
)
sheet.constant(
    "Section 6.2: the order of the variance on the ball, in the worst case",
    printed="at most $d^2$",
    best="$d^2$",
    claims=["sharp.true-variance", "sharp.ball-trace-attained"],
    note=r"In the dimensions tried $\operatorname{tr}(HQ^{-1})$ reaches $2d(d - 2)/\pi$, so no "
    r"factor below $2/\pi$ seems to bound it for every $d$.",
)

# %% [markdown]
# ## Where Theorem 3 says something, at $d = 2$

# %%
TERMS = {"main": "2*sqrt(5*n*log(n))", "last": "384*e/5*log(n)^3/2^2"}
in_the_plane = partial(improved, let=TERMS)
in_the_plane(
    "sharp.trivial-until",
    "main + 2 + last > 2*n",
    title="At $d = 2$ the bound exceeds the trivial $2n$ up to $n = 29000$",
    over={"n": "[2, 29000]"},
)
in_the_plane(
    "sharp.informative-from",
    "main + 2 + last < 2*n",
    title="At $d = 2$ the bound is below $2n$ from $n = 30000$",
    over={"n": "[30000, oo)"},
)
in_the_plane(
    "sharp.last-term-until",
    "last > main",
    title=r"At $d = 2$ the last term is the larger up to $n = 4 \cdot 10^8$",
    over={"n": "[2, 4*10^8]"},
)

# %%
if __name__ == "__main__":
    show(sheet)
