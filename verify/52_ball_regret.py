# %% [markdown]
# # Theorem 3: the bound (Appendix F.3)

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cases, cite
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
    STOPPING,
    SUITED,
    THRESHOLD_IN_M,
    TUNED_RUN,
    TUNING,
)
from shared.ball_objects import BALL_RUN
from shared.objects import COMPETITOR, HESSIAN, PERTURBATION, RUN

sheet = Sheet(
    section="F.3",
    after=["49_proposition_10", "50_ball_growth", "51_ball_stopping"],
    notation=NOTATION,
)
ROUND = {"t": "integer [1, n]"}
paper = {"origin": "paper"}

# %% [markdown]
# ## Up to the stopping time, the steps are short

# %%
with sheet.lemma(
    "ball.short-step",
    f"{SQUARED_STEP} <= 1/4",
    title=r"Up to the time $\tau$, the step is short",
    over=LONG | {"r": "[0, oo)"},
    let=STEP_SIZE_IN_M,
    facts={"before": f"r^2 <= {THRESHOLD_IN_M}"},
    line=1237,
    note=ALLOWED + r" The hypothesis is what the definition of $\tau$ gives for $t \le \tau$.",
) as proof:
    proof.step(
        "ball.stopped-estimate-repaired",
        f"r^2 <= {THRESHOLD_IN_M}",
        title="The bound with the constant $5/64$",
        line=1237,
        origin="repair",
        uses="before",
    )
    estimate = proof.step(
        "ball.stopped-estimate",
        "r^2 <= d^2/8*m^3",
        title=r"The bound on $\|\hat Y_{t-1}\|^2$ up to the time $\tau$",
        line=1237,
        uses="before",
        erratum=Erratum(
            None,
            "ball.stopped-estimate-repaired",
            r"In step 2, after the optional stopping argument, the text bounds "
            r"$\|\hat Y_{t-1}\|^2$ by $\frac{d^2}{8}(n/\ln n)^3$ for $t \le \tau$ and concludes "
            r"that $\eta\|\hat y_t\|_t \le 1/2$. The bound is true, but too weak for that: with "
            r"the constant $1/8$, Proposition 10 allows $\eta\|\hat y_t\|_t > 1/2$ for every $n$ "
            r"and $d$. It suffices to write $5/64$, as in the definition of $\tau$, in place of "
            "$1/8$.",
        ),
    )
    proof.conclude(estimate)
sheet.claim(
    "ball.eighth-too-large",
    f"{SQUARED_STEP} > 1/4",
    title="With the constant $1/8$, Proposition 10 does not keep the step short",
    over=LONG,
    let=STEP_SIZE_IN_M | {"r": "sqrt(d^2/8*m^3)"},
    line=1237,
    origin="audit",
    note=ALLOWED,
)

# %% [markdown]
# ## The two steps, joined
#
# The learning rate, the threshold $L$ and the constant $c$ in $\rho(s) \le cs^2$ stay free, so that
# the sharper theorem can use this too. The paper has $c = 1$.

# %%
sheet.display("F.3#13", "definition", r"The stopping time $\tau$; see ball.stopping-time.")
sheet.claim(
    "ball.monotone-step",
    f"{SQUARED_STEP} <= eta^2*(d^2*eta*sqrt(L) + 4*d^2)",
    title="The bound on the step grows with the estimate",
    over=D | {"eta": "(0, oo)", "L": "(0, oo)", "r": "[0, oo)"},
    given="r^2 <= L",
    origin="audit",
)
sheet.step(
    "ball.below-threshold",
    "ind(r^2 <= L) <= ind(eta^2*s <= 1/4)",
    title="A step that is short at the threshold is short below it",
    over=D | {"eta": "(0, oo)", "L": "(0, oo)", "r": "[0, oo)", "s": "real"},
    given=["s <= d^2*eta*r + 4*d^2", "eta^2*(d^2*eta*sqrt(L) + 4*d^2) <= 1/4"],
    notation={"s": r"\|\hat y_t\|_t^2"},
    origin="audit",
    uses=cases(cite("ball.monotone-step")),
)
sheet.claim(
    "ball.smaller-event",
    "p*x <= z",
    title="A bound on an event holds on a smaller one",
    over={"q": "[0, 1]", "p": "[0, 1]", "x": "real", "z": "[0, oo)"},
    given=["p <= q", "q*x <= z"],
    origin="audit",
)
BOUNDED_ESTIMATES = SUITED | Setting(
    facts={
        "invertible": "inv(Q(w))*Q(w) == eye(d) for w in vector(d)",
        "variance": "integrable(local(t)) for t in [1, n]",
        "sure": "local(t) <= d^2*eta*norm(Y(t - 1)) + 4*d^2 for t in [1, n]",
    },
)
with sheet.lemma(
    "ball.any-rate",
    "regret(u) <= vartheta*log(n)/eta + c*eta*sum(E(local(t)), t, 1, n) + 2 + 3*e*n^2/L*2*n",
    title="The regret of SC-FTPL, where the estimates obey bounds like those of Proposition 10",
    about=PERTURBATION | HESSIAN | RUN | COMPETITOR | SLOW | GROWTH | BOUNDED_ESTIMATES,
    let={"square(h, w)": "dot(h, hessRs(w)*h)"},
    notation={"square": r"\left\|#1\right\|_{\nabla^2\mathcal{R}^*(#2)}^2"},
    origin="audit",
) as proof:
    played = proof.step(
        "ball.played",
        "gauge(a(t)) <= 1",
        title="The action lies in $K$",
        over=ROUND,
        uses=["action", cite("feasible", w="theta(t) + draw(t)")],
    )
    integrable = proof.step(
        "ball.estimates-exist",
        "integrable(norm(yhat(t)))",
        title="The estimate has an expectation",
        over=ROUND,
        uses="squares",
    )
    unbiased = proof.step(
        "ball.unbiased",
        "E(a(t), t - 1) == gradRs(-eta*Y(t - 1)) and E(yhat(t), t - 1) == y(t)",
        title="The action and the estimate are unbiased",
        over=ROUND,
        uses=[cite(integrable, t=None), "scftpl.action-unbiased", "scftpl.estimator-unbiased"],
    )
    seen = proof.step(
        "ball.round-known",
        "known(a(t), t) and known(yhat(t), t)",
        title="Both are known when their round ends",
        over=ROUND,
        uses=["run.adapted", "run.adapted-action", "run.adapted-estimate"],
    )
    curved = proof.step(
        "ball.square-positive",
        "square(h, w) >= 0",
        title="A squared local norm is not negative",
        over={"h": "vector(d)", "w": "vector(d)"},
        uses="barrier.conjugate-self-concordant",
    )
    nearby = proof.step(
        "ball.divergence-nearby",
        "BRs(v, w) <= c*square(v - w, w)",
        title="Nearby, the divergence is at most $c$ times a squared local norm",
        over={"v": "vector(d)", "w": "vector(d)"},
        given="square(v - w, w) <= 1/4",
        uses=[
            cite(curved, h="v - w"),
            cite("rho", s="sqrt(square(v - w, w))"),
            cite("barrier.conjugate-upper-bound", y="v", x="w"),
        ],
    )
    positive = proof.step(
        "ball.local-sign",
        "local(t) >= 0",
        title="The estimate's squared local norm is not negative",
        over=ROUND,
        uses=cite(curved, h="yhat(t)", w="theta(t)"),
    )
    anywhere = proof.step(
        "ball.divergence-anywhere",
        "ind(square(v - w, w) <= 1/4)*BRs(v, w) <= c*square(v - w, w)",
        title="The same, with an indicator for the condition",
        over={"v": "vector(d)", "w": "vector(d)"},
        uses=[cite(curved, h="v - w"), *cases(nearby)],
    )
    DIVERGENCE = "BRs(-eta*Y(t), -eta*Y(t - 1))"
    SHORT = "ind(eta^2*local(t) <= 1/4)"
    stable = proof.step(
        "ball.divergence-short",
        f"{SHORT}*{DIVERGENCE} <= eta^2*(c*local(t))",
        title="The divergence of a round whose step is short",
        over=ROUND,
        uses=["update", cite(anywhere, v="-eta*Y(t)", w="-eta*Y(t - 1)")],
    )

    tau = proof.obtain(
        "ball.stopping-time",
        STOPPING.over,
        cite("textbook.hitting-time", X="norm(Y(t))^2"),
        title=r"The first time $\tau$ above the threshold, or else $n$, is a stopping time",
        line=1214,
        uses=["start", "run.adapted"],
        **paper,
    )
    short = proof.step(
        "ball.stopped-short",
        f"ind(t <= tau) <= {SHORT}",
        title=r"Up to $\tau$, the step is short",
        over=ROUND,
        uses=[
            tau,
            "sure",
            "short",
            cite("ball.below-threshold", r="norm(Y(t - 1))", s="local(t)"),
        ],
    )
    stopped = proof.step(
        "ball.divergence-stopped",
        f"ind(t <= tau)*{DIVERGENCE} <= eta^2*(c*local(t))",
        title="And the bound on the divergence holds",
        over=ROUND,
        uses=[
            short,
            stable,
            positive,
            cite(
                "ball.smaller-event",
                p="ind(t <= tau)",
                q=SHORT,
                x=DIVERGENCE,
                z="eta^2*(c*local(t))",
            ),
        ],
    )
    counted = proof.step(
        "ball.stopped-counted",
        "ind(tau < n)*ind(norm(Y(tau))^2 > L) <= passes",
        title=r"The count of passages includes one at $\tau < n$",
        uses=cite("stopping.one-term", f="ind(norm(Y(t))^2 > L)", k="tau"),
    )
    passed = proof.step(
        "ball.stopped-early",
        "ind(tau < n) <= ind(passes >= 1)",
        title=r"If $\tau < n$, the threshold is passed",
        uses=[counted, tau],
    )
    rarely = proof.step(
        "ball.stopped-rarely",
        "P(tau < n) <= P(passes >= 1) <= 3*e*n^2/L",
        title="That is rare",
        uses=[passed, "run.adapted", cite(unbiased, t=None), "ball.tail"],
    )
    split = proof.step(
        "ball.regret-stopped",
        "regret(u) <= vartheta*log(n)/eta + eta*sum(E(c*local(t)), t, 1, n) + 2 + P(tau < n)*2*n",
        title=r"The regret, split at $\tau$ and bounded",
        uses=[
            tau,
            "run.adapted",
            "variance",
            *(cite(one, t=None) for one in (played, integrable, unbiased, seen, positive, stopped)),
            cite("ball.stopped-regret", local="c*local(t)"),
        ],
    )
    proof.conclude([split, rarely, "variance"])

# %% [markdown]
# ## The theorem

# %%
sheet.claim(
    "ball.late-regret",
    "192*e/5*log(n)^3/(d^2*n)*2*n == 384*e/(5*d^2)*log(n)^3",
    title="The regret of the late rounds",
    over=HORIZON,
    at="F.3#15",
    note="The third inequality, with the probability replaced by its bound from F.3#12.",
)
sheet.step(
    "ball.regret-general",
    "regret(u) <= log(n)/eta + c*eta*sum(E(local(t)), t, 1, n) + 2 + 3*e*n^2/L*2*n",
    title="The bound on the ball, for any learning rate and threshold that suit each other",
    about=BALL_RUN | COMPETITOR | SLOW | SUITED,
    origin="audit",
    uses=[
        "Proposition 9",
        "ball.invertible",
        "ball.loss-norm",
        "ball.square-integrable",
        cite("ball.round-variance", t=None),
        cite("Proposition 10", t=None),
        "ball.any-rate",
    ],
)
sheet.step(
    "ball.variance-sum",
    "sum(E(X(t)), t, 1, n) <= n*V",
    title="Bounds given the past add up in expectation",
    over={"n": "integer [1, oo)", "V": "real", "X(t)": "random real"},
    given=["integrable(X(t)) for t in [1, n]", "E(X(t), t - 1) <= V for t in [1, n]"],
    origin="audit",
)
LATE = "384*e/5*log(n)^3/d^2"
with sheet.theorem(
    "Theorem 3",
    "regret(u) <= sqrt(5)*d*sqrt(n*log(n)) + 2 + C*(log(n)^3/d^2)",
    title="The regret of SC-FTPL on the ball",
    about=TUNED_RUN,
    facts=TUNING,
    let={"C": "384*e/5"},
    at="3#4",
    note="The theorem leaves $C$ open, and this is the proof's value.",
) as proof:
    IN_M = {"m": "n/log(n)"}
    slow = proof.step(
        "ball.rate-slow",
        "d^2*eta <= sqrt(2/5) and 2*d^2 <= n",
        title="The learning rate and the horizon are as step 1 needs",
        origin="audit",
        uses=["rate", "horizon", cite("ball.step-size-small", **IN_M), "ball.dimension-small"],
    )
    short = proof.step(
        "ball.rate-short",
        "eta^2*(d^2*eta*sqrt(L) + 4*d^2) <= 1/4",
        title="At the threshold, the step is still short",
        origin="audit",
        uses=["rate", "horizon", cite("ball.short-step", r="sqrt(L)", **IN_M)],
    )
    combined = proof.step(
        "ball.regret-combined",
        f"regret(u) <= vartheta*log(n)/eta + eta*sum(E(local(t)), t, 1, n) + 2 + {LATE}",
        title="The two parts, added",
        at="F.3#20",
        uses=[
            cite("barrier.rho-bound", t="s", over={"s": "[0, 1/2]"}),
            slow,
            short,
            cite("ball.regret-general", c="1"),
            "ball.failure-probability",
            "ball.late-regret",
        ],
    )
    added = proof.step(
        "ball.variances-added",
        "sum(E(local(t)), t, 1, n) <= 5/4*n*d^2",
        title="The variances, added",
        origin="audit",
        uses=[
            cite("ball.round-variance", t=None),
            cite("Proposition 10", t=None),
            cite("ball.variance-sum", X="local(t)", V="5/4*d^2"),
        ],
    )
    variance = proof.step(
        "ball.regret-variance",
        f"regret(u) <= log(n)/eta + 5/4*eta*n*d^2 + 2 + {LATE}",
        title="The variance bound, put in",
        at="F.3#20",
        uses=[combined, added],
    )
    tuned = proof.step(
        "ball.regret-tuned",
        f"regret(u) <= d*sqrt(5*n*log(n)) + 2 + {LATE}",
        title="The step size, put in",
        at="F.3#21",
        uses=[variance, "rate"],
    )
    proof.conclude(tuned)

# %%
if __name__ == "__main__":
    show(sheet)
