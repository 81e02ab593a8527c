# %% [markdown]
# # Theorem 3, step 1: the cumulative estimate rarely grows large (Appendix F.3)
#
# An inclusion between events is checked as the implication between their conditions, or as the
# comparison of their thresholds.

# %%
from mathaudit.checks import AnyDimension
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cite
from shared.ball import D
from shared.ball_horizon import (
    ALLOWED,
    GROWTH,
    HORIZON,
    LONG,
    NOTATION,
    SLOW,
    SQUARED_STEP,
    STEP_SIZE_IN_M,
    THRESHOLD_IN_M,
)
from shared.objects import LOSSES, PLAY, SPACE
from shared.regret import UNBIASED

sheet = Sheet(
    section="F.3",
    after="00_textbook_martingales",
    notation=NOTATION | {"epsilon": r"\varepsilon"},
)
sheet.remark(
    r"At $n = 1$ the hypothesis of Theorem 3 divides by $\ln 1 = 0$ and the step size is 0. The "
    r"bound is then 2, which any learner meets; we check the proof for $n \ge 2$.",
    line=1168,
)

# %% [markdown]
# ## The event $E$ holds while the cumulative estimate is small

# %%
sheet.display("F.3#1", "definition", "The event $E$.")
RADIUS = "1/(4*d^2*eta^3) - 4/eta"
SQUARED = "5/4*d^2*m*(5/16*m - 4)^2"
sheet.claim(
    "ball.small-estimate",
    f"{SQUARED_STEP} <= 1/4",
    title="A small cumulative estimate keeps the step short",
    over=D | {"eta": "(0, 1/(4*d)]", "r": f"[0, {RADIUS}]"},
    at="F.3#2",
    note=ALLOWED + r" For a larger $\eta$ the event on the right is empty.",
)
sheet.claim(
    "ball.threshold-exact",
    f"{RADIUS} == sqrt({SQUARED})",
    title="The threshold at the theorem's step size",
    over=LONG,
    let=STEP_SIZE_IN_M,
    at="F.3#3",
    note="The first inclusion: the thresholds of F.3#2 and of this line are the same.",
)
sheet.claim(
    "ball.threshold",
    f"{SQUARED} >= {THRESHOLD_IN_M}",
    title="A simpler threshold",
    over=LONG,
    at="F.3#3",
    note="The second inclusion: its threshold is the lower one.",
)
sheet.claim(
    "ball.failure-event",
    f"{SQUARED_STEP} <= 1/4",
    title="Below the threshold the step is short",
    over=LONG | {"r": f"[0, sqrt({THRESHOLD_IN_M})]"},
    let=STEP_SIZE_IN_M,
    at="F.3#12",
    note="The first inequality, as the inclusion between the complements of its events. " + ALLOWED,
)

# %% [markdown]
# ## One round's growth, in numbers

# %%
sheet.claim(
    "ball.growth-expanded",
    "E(norm(after)) == norm(before)^2 + E(norm(yhat)^2) + 2*dot(y, before)",
    title="The norm of the cumulative estimate, expanded",
    over=D | {"before": "vector(d)", "y": "vector(d)", "yhat": "random vector(d)"},
    let={"after": "before + yhat"},
    notation={
        "after": r"\hat Y_t",
        "before": r"\hat Y_{t-1}",
        "yhat": r"\hat y_t",
        "y": "y_t",
        "E": r"\mathbb{E}_{t-1}\left[#1\right]",
    },
    given="E(yhat) == y",
    # In one dimension Q = 1 and the estimate is the loss itself, so a real run has this state.
    by=AnyDimension([{"d": 1, "before": [2], "y": [1], "outcomes": [(1, {"yhat": [1]})]}]),
    at="F.3#4",
    erratum=Erratum(
        "misprint",
        "ball.growth-expanded-repaired",
        r"In step 1, the expansion of $\|\hat Y_t\|^2$ lacks the square on its left side, which "
        r"should read $\mathbb{E}_{t-1}[\|\hat Y_t\|_2^2]$. The same goes for the two displays "
        "after it, F.3#5 and F.3#6. Those stay true without the square, but the supermartingale "
        "needs it.",
    ),
)
sheet.claim(
    "ball.step-size-small",
    "d^2*eta <= sqrt(2/5)",
    title=r"The coefficient $d^2\eta$",
    over=D | {"m": "[2*d^2, oo)"},
    let=STEP_SIZE_IN_M,
    line=1179,
)
sheet.claim(
    "ball.dimension-small",
    "2*d^2 <= n",
    title="The constant term $2d^2$ is at most $n$",
    over=HORIZON,
    given=["n/log(n) >= 2*d^2", "n/log(n) >= 64"],
    line=1179,
)

# The two bounds just checked are all that the next lines need of the step size and the horizon.
NORM = {"r": "[0, oo)"}
TRINOMIAL = "{0}^2 + (2 + sqrt(2/5))^2*{0} + n"
MEANT = "{0}^2 + (2 + sqrt(2/5))*{0} + n"
SPLIT = "(1 + 1/n)*{0}^2 + 1/4*(2 + sqrt(2/5))^2*n + n"
sheet.claim(
    "ball.am-gm",
    f"{TRINOMIAL} <= {SPLIT}".format("r"),
    title="The trinomial, by the AM-GM inequality",
    over={"n": "integer [381, oo)"} | NORM,
    at=["F.3#5", "F.3#6"],
    note="On the left is the trinomial of F.3#5, on the right the first line of F.3#6. The "
    r"hypothesis $n/\ln n \ge 64$ holds from $n = 381$ on.",
    erratum=Erratum(
        "misprint",
        "ball.am-gm-repaired",
        r"In step 1, the trinomial just before the AM-GM inequality has $(2 + \sqrt{2/5})^2$ as "
        r"the coefficient of $\|\hat Y_{t-1}\|$. This should read $2 + \sqrt{2/5}$, which the "
        "line before gives, and then the step holds. The printed trinomial is a valid bound, but "
        "AM-GM turns it into one with about $13n$ where the proof needs $3n$.",
    ),
)
sheet.claim(
    "ball.am-gm-repaired",
    f"r^2 + d^2*eta*r + 2*d^2 + 2*r <= {MEANT} <= {SPLIT}".format("r"),
    title="The trinomial without the extra square, and the AM-GM inequality",
    over=D | {"n": "integer [2*d^2, oo)", "eta": "(0, sqrt(2/5)/d^2]"} | NORM,
    at=["F.3#5", "F.3#6"],
    origin="repair",
    note=r"The left side bounds $\mathbb{E}_{t-1}[\|\hat Y_t\|_2^2]$, by F.3#4.",
)
sheet.claim(
    "ball.drift",
    f"{SPLIT} <= (1 + 1/n)*r^2 + 3*n".format("r"),
    title="The constant is at most 3",
    over={"n": "integer [2, oo)"} | NORM,
    at="F.3#6",
)
sheet.claim(
    "ball.growth-factor",
    "(1 + 1/n)^t <= e",
    title="The growth factor is at most $e$",
    over={"n": "integer [2, oo)", "t": "integer [0, n]"},
    at="F.3#10",
    note="The factor of $M_t$, which is all that the inequality rests on. We include $t = 0$, "
    "which the next display needs.",
)

# %% [markdown]
# ## The supermartingale and Ville's inequality
#
# The threshold is any $L > 0$ here. The theorem puts in its own.

# %%
sheet.display("F.3#7", "definition", "The process $M_t$.")
sheet.remark(
    r"The bound is stated for all $\varepsilon \ge 0$, and divides by $\varepsilon$. Read "
    r"$\varepsilon > 0$, or the right side as $+\infty$ at 0.",
    at="F.3#9",
)
ESTIMATES = (SPACE | LOSSES | PLAY | UNBIASED | SLOW | GROWTH).without(
    "losses", "played", "integrable", "mean-action"
)
PROCESS = Setting(
    let={
        "M(t)": "(1 + 1/n)^(-t)*(norm(Y(t))^2 + 3*n^2)",
        "reaches(epsilon)": "sum(ind(M(t) >= epsilon), t, 0, n - 1)",
    },
    notation={"M": "M_{#1}", "reaches": r"\#\left\{t < n : M_t \ge #1\right\}"},
)
with sheet.lemma(
    "ball.tail",
    "P(passes >= 1) <= 3*e*n^2/L",
    title="The cumulative estimate rarely passes a high threshold",
    about=ESTIMATES.without("a") | PROCESS,
    origin="audit",
) as proof:
    ROUND, EVER = {"t": "integer [1, n]"}, {"t": "integer [0, n]"}
    paper = {"origin": "paper"}
    EXPANDED = "norm(Y(t - 1))^2 + E(norm(yhat(t))^2, t - 1) + 2*dot(y(t), Y(t - 1))"
    proof.step(
        "ball.growth-expanded-repaired",
        f"E(norm(Y(t))^2, t - 1) == {EXPANDED}",
        title="The squared norm of the cumulative estimate, expanded",
        over=ROUND,
        at="F.3#4",
        origin="repair",
        uses=["update", "squares", "mean-estimate", cite("adapted", t="t - 1")],
    )
    bounded = proof.step(
        "ball.growth-bounded",
        f"{EXPANDED} <= norm(Y(t - 1))^2 + d^2*eta*norm(Y(t - 1)) + 2*d^2 + 2*norm(Y(t - 1))",
        title="Proposition 10 and Cauchy-Schwarz, put in",
        over=ROUND,
        at="F.3#4",
        uses=["growth", "unit-losses"],
        **paper,
    )
    BEFORE = "norm(Y(t - 1))"
    trinomial = proof.step(
        "ball.square-trinomial",
        f"E(norm(Y(t))^2, t - 1) <= {MEANT} <= {SPLIT}".format(BEFORE),
        title="The mean of the squared norm is at most the repaired trinomial",
        over=ROUND,
        uses=["slow", "ball.growth-expanded", bounded, cite("ball.am-gm", r=BEFORE)],
    )
    drift = proof.step(
        "ball.square-drift",
        "E(norm(Y(t))^2, t - 1) <= (1 + 1/n)*norm(Y(t - 1))^2 + 3*n",
        title="The drift of the squared norm",
        over=ROUND,
        uses=[trinomial, cite("ball.drift", r=BEFORE)],
    )

    # The two bounds that are printed without the square are true as they stand.
    halved = proof.step(
        "ball.norm-by-square",
        "E(norm(Y(t)), t - 1) <= E((norm(Y(t))^2 + 1)/2, t - 1)",
        title="A norm is at most the mean of its square and 1",
        over=ROUND,
        role="aside",
        uses=cite("squares", t="t"),
    )
    unsquared = {"over": ROUND, "role": "aside", "uses": [halved, trinomial, "squares"], **paper}
    proof.step(
        "ball.trinomial",
        f"E(norm(Y(t)), t - 1) <= {TRINOMIAL}".format(BEFORE),
        title="The mean of the norm is at most the printed trinomial",
        at="F.3#5",
        **unsquared,
    )
    proof.step(
        "ball.drift-unsquared",
        f"E(norm(Y(t)), t - 1) <= {SPLIT}".format(BEFORE),
        title="The mean of the norm is at most the first line of the drift bound",
        at="F.3#6",
        **unsquared,
    )

    NEXT = "(1 + 1/n)^(-t)*((1 + 1/n)*norm(Y(t - 1))^2 + 3*n + 3*n^2)"
    forward = proof.step(
        "ball.supermartingale-step",
        f"E(M(t), t - 1) <= {NEXT}",
        title="The drift bound, put into $M_t$",
        over=ROUND,
        at="F.3#8",
        uses=[drift, "squares"],
        **paper,
    )
    back = proof.step(
        "ball.supermartingale",
        f"{NEXT} == M(t - 1)",
        title="That bound is $M_{t-1}$",
        over=ROUND,
        at="F.3#8",
        **paper,
    )
    process = proof.step(
        "ball.process",
        "M(t) >= 0 and known(M(t), t) and integrable(M(t))",
        title="The process is non-negative, adapted and integrable",
        over=EVER,
        line=1186,
        uses=["adapted", cite("squares", t=None)],
        **paper,
    )
    LEVEL = {"epsilon": "(0, oo)"}
    ville = proof.step(
        "ball.ville",
        "P(reaches(epsilon) >= 1) <= E(M(0))/epsilon",
        title="Ville's inequality for $M_t$",
        over=LEVEL,
        at="F.3#9",
        uses=[process, forward, back, cite("textbook.ville", X="M(t)", n="n - 1")],
        note=r"The supremum reaches $\varepsilon$ if and only if some $M_t$ does.",
        **paper,
    )
    start = proof.step(
        "ball.ville-start",
        "E(M(0))/epsilon == 3*n^2/epsilon",
        title="The supermartingale starts at $3n^2$",
        over=LEVEL,
        at="F.3#9",
        uses="start",
        **paper,
    )
    norm = proof.step(
        "ball.norm-from-process",
        "norm(Y(t))^2 == (1 + 1/n)^t*M(t) - 3*n^2",
        title="The squared norm in terms of $M_t$",
        over=EVER,
        at="F.3#10",
        **paper,
    )
    below = proof.step(
        "ball.norm-below-process",
        "(1 + 1/n)^t*M(t) - 3*n^2 <= e*M(t)",
        title="That is at most $eM_t$",
        over=EVER,
        at="F.3#10",
        uses="ball.growth-factor",
        **paper,
    )
    small = proof.step(
        "ball.small-process",
        "ind(norm(Y(t))^2 > L) <= ind(M(t) >= L/e)",
        title="The estimate passes the threshold only if $M_t$ is large",
        over=EVER,
        at="F.3#11",
        uses=[norm, below],
        note="The inclusion, between the complements of its events and at any threshold $L$. "
        "The step to the event $E$ is ball.failure-event.",
        **paper,
    )
    counted = proof.step(
        "ball.passes-counted",
        "passes <= reaches(L/e)",
        title="So it passes no more often than $M_t$ is large",
        uses=small,
    )
    included = proof.step(
        "ball.passes-included",
        "P(passes >= 1) <= P(reaches(L/e) >= 1)",
        title="And no more probably",
        uses=counted,
    )
    proof.conclude([included, cite(ville, epsilon="L/e"), cite(start, epsilon="L/e")])

sheet.claim(
    "ball.failure-probability",
    "3*e*n^2/(5/64*d^2*(n/log(n))^3) == 192*e/5*log(n)^3/(d^2*n)",
    title="The tail bound at the theorem's threshold",
    over=HORIZON,
    at="F.3#12",
    note="The second inequality, with the probability replaced by its bound from ball.tail.",
)

# %%
if __name__ == "__main__":
    show(sheet)
