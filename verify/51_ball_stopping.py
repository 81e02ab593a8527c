# %% [markdown]
# # Theorem 3, step 2: the regret, split at a stopping time (Appendix F.3)
#
# This part holds for any body, any unbiased learner and any stopping time up to which each
# divergence is at most $\eta^2\|\hat y_t\|_t^2$.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.ball_horizon import STOPPING
from shared.objects import ANY_RATE, BARRIER, BODY, COMPETITOR, CONJUGATE, LOSSES, PLAY, RUN
from shared.regret import UNBIASED

sheet = Sheet(section="F.3", after=["00_textbook_martingales", "13_theorem_5"])
ROUND = {"t": "integer [1, n]"}
paper = {"origin": "paper"}

# %% [markdown]
# ## Sums with a random end

# %%
SEQUENCE = {
    "over": {"n": "integer [1, oo)", "k": "integer [1, n]", "f(t)": "real"},
    "origin": "audit",
}
sheet.step(
    "stopping.split",
    "sum(f(t), t, 1, n) == sum(f(t), t, 1, k) + sum(f(t), t, k + 1, n)",
    title="A sum in two parts",
    **SEQUENCE,
)
sheet.step(
    "stopping.indicator",
    "sum(f(t), t, 1, k) == sum(ind(t <= k)*f(t), t, 1, n)",
    title="The first part, written with indicators",
    uses=cite("stopping.split", f="ind(t <= k)*f(t)"),
    **SEQUENCE,
)
with sheet.lemma(
    "stopping.remainder",
    "sum(f(t), t, k + 1, n) <= ind(k < n)*sum(abs(f(t)), t, 1, n)",
    title="A bound on the second part",
    **SEQUENCE,
) as proof:
    proof.step(
        "stopping.remainder-sizes",
        "sum(f(t), t, k + 1, n) <= sum(abs(f(t)), t, k + 1, n) <= sum(abs(f(t)), t, 1, n)",
        title="By the sizes of the terms",
        uses=cite("stopping.split", f="abs(f(t))"),
    )
    proof.step(
        "stopping.remainder-empty",
        "sum(f(t), t, k + 1, n) == 0",
        title="It may be empty",
        given="k == n",
    )
with sheet.lemma(
    "stopping.one-term",
    "ind(k < n)*f(k) <= sum(f(t), t, 0, n - 1)",
    title="A sum of non-negative terms is at least each of them",
    over=SEQUENCE["over"] | {"f(t)": "[0, oo)"},
    origin="audit",
) as proof:
    proof.step(
        "stopping.one-term-inside",
        "f(k) <= sum(f(t), t, 0, n - 1)",
        title="For a term that it has",
        given="k < n",
    )
sheet.step(
    "exists.stopped",
    "integrable(sum(X(t), t, 1, tau))",
    title="A sum of integrable terms up to a bounded random time is integrable",
    over={"n": "integer [1, oo)", "X(t)": "random real", **STOPPING.over},
    given="integrable(X(t)) for t in [1, n]",
    origin="audit",
    uses=cite("stopping.indicator", f="X(t)", k="tau"),
)
sheet.step(
    "stopping.increment",
    "E(after, k) == before + E(X, k)",
    title="Given the past, only the increment of a process is averaged",
    over={"k": "integer [0, oo)"} | dict.fromkeys(("before", "after", "X"), "random real"),
    given=["after == before + X", "known(before, k)", "integrable(before)", "integrable(X)"],
    origin="audit",
)

# %% [markdown]
# ## The regret

# %%
sheet.display("F.3#16", "definition", "The process $B_t$; the sum covers both inner products.")
sheet.remark(
    r"The text writes $\sum_{t=1}^\tau \mathbb{E}[\cdot]$, with the random $\tau$ outside the "
    "expectation. The display that follows has it inside, as meant.",
    line=1237,
)
LEARNER = BODY | BARRIER | CONJUGATE | LOSSES | PLAY | ANY_RATE | UNBIASED | COMPETITOR
STOPPED = Setting(
    {"local(t)": "random [0, oo)"},
    let={
        "x(t)": "gradRs(-eta*Y(t - 1))",
        "divergence(t)": "BRs(-eta*Y(t), -eta*Y(t - 1))",
        "centre": "gradRs(vec(0, i, 1, d))",
        "shrunk": "1/n*centre + (1 - 1/n)*u",
        "B(k, v)": "sum(dot(y(s), a(s) - v) - dot(yhat(s), x(s) - v), s, 1, k)",
    },
    facts={
        "seen": ["known(a(t), t) for t in [1, n]", "known(yhat(t), t) for t in [1, n]"],
        "variance": "integrable(local(t)) for t in [1, n]",
        "stable": "ind(t <= tau)*divergence(t) <= eta^2*local(t) for t in [1, n]",
    },
    notation={
        "local": RUN.notation["local"],
        "x": "x_{#1}",
        "divergence": r"B_{\mathcal{R}^*}(-\eta\hat Y_{#1}, -\eta\hat Y_{#1 - 1})",
        "centre": "x^*",
        "shrunk": "u'",
        "B": "B_{#1}(#2)",
    },
)
LEADING = "vartheta*log(n)/eta + eta*sum(E(local(t)), t, 1, n) + 2"
with sheet.lemma(
    "ball.stopped-regret",
    f"regret(u) <= {LEADING} + P(tau < n)*2*n",
    title="The bound of Theorem 5, for a run that is stable up to a stopping time",
    about=LEARNER | STOPPING | STOPPED,
    origin="audit",
) as proof:
    POINT = {"v": "vector(d)"}
    bounded = proof.step(
        "ball.actions-bounded",
        "norm(a(t)) <= M and norm(x(t)) <= M",
        title="The action and its mean are bounded",
        over=ROUND,
        uses=[
            "played",
            cite("attained", w="-eta*Y(t - 1)"),
            *(cite("bounded", v=v) for v in ("a(t)", "x(t)")),
        ],
    )
    terms = proof.step(
        "ball.terms-exist",
        "integrable(dot(y(t), a(t) - v)) and integrable(dot(yhat(t), x(t) - v))",
        title="A round's regret and its estimate have expectations",
        over=ROUND | POINT,
        uses=[bounded, "integrable", cite("exists.product", U="yhat(t)", V="x(t)")],
    )
    sums = proof.step(
        "ball.sums-exist",
        "integrable(sum(dot(y(t), a(t) - v), t, 1, tau))"
        " and integrable(sum(dot(yhat(t), x(t) - v), t, 1, tau))",
        title=r"So have their sums up to $\tau$",
        over=POINT,
        uses=[
            terms,
            cite("exists.stopped", X="dot(y(t), a(t) - v)"),
            cite("exists.stopped", X="dot(yhat(t), x(t) - v)"),
        ],
    )

    # After the stopping time.
    BEFORE = "E(sum(dot(y(t), a(t) - u), t, 1, tau))"
    AFTER = "E(sum(dot(y(t), a(t) - u), t, tau + 1, n))"
    ON_FAILURE = "E(ind(tau < n)*sum(abs(dot(y(t), a(t) - u)), t, 1, n))"
    CONDITIONAL = (
        r"The product of $\mathbb{P}(\tau < n)$ and the conditional expectation is written with "
        "an indicator."
    )
    split = proof.step(
        "ball.regret-split",
        f"regret(u) == {BEFORE} + {AFTER}",
        title=r"The regret, split at $\tau$",
        at="F.3#14",
        uses=[bounded, cite(sums, v="u")],
        **paper,
    )
    late = proof.step(
        "ball.late-rounds",
        f"{AFTER} <= {ON_FAILURE}",
        title=r"The late rounds count only if $\tau < n$",
        at="F.3#15",
        uses=[
            bounded,
            cite(sums, v="u"),
            cite("stopping.remainder", f="dot(y(t), a(t) - u)", k="tau"),
        ],
        note=CONDITIONAL,
        **paper,
    )
    costly = proof.step(
        "ball.round-cost",
        "abs(dot(y(t), a(t) - u)) <= 2",
        title="A round costs at most 2",
        over=ROUND,
        uses=["played", "competitor", cite("losses", v="a(t)"), cite("losses", v="u")],
    )
    failure = proof.step(
        "ball.late-rounds-bounded",
        f"{ON_FAILURE} <= P(tau < n)*2*n",
        title="All rounds cost at most $2n$",
        at="F.3#15",
        uses=[costly, bounded],
        note=r"By the definition of $\tau$, the printed probability is that of $\tau < n$. "
        + CONDITIONAL,
        **paper,
    )

    # Up to the stopping time. The competitor is any v, since the shrunk one needs this too.
    process = proof.step(
        "ball.martingale-adapted",
        "known(B(k, v), k) and integrable(B(k, v))",
        title="The process $B_t$ is adapted and integrable",
        over={"k": "integer [0, n]"} | POINT,
        line=1229,
        uses=["seen", "adapted", "integrable", bounded],
        **paper,
    )
    ANY_U = {"notation": {"v": "u"}, "note": "It is checked for any vector $u$.", **paper}
    INCREMENT = "B(t - 1, v) + dot(y(t), E(a(t) - v, t - 1)) - dot(E(yhat(t), t - 1), x(t) - v)"
    NEW = "dot(y(t), a(t) - v) - dot(yhat(t), x(t) - v)"
    increment = proof.step(
        "ball.martingale-increment",
        f"E(B(t, v), t - 1) == B(t - 1, v) + E({NEW}, t - 1)",
        title="Only its last term is new",
        over=ROUND | POINT,
        uses=[
            terms,
            cite(process, k="t - 1"),
            cite("stopping.increment", k="t - 1", before="B(t - 1, v)", after="B(t, v)", X=NEW),
        ],
    )
    forward = proof.step(
        "ball.martingale-step",
        f"E(B(t, v), t - 1) == {INCREMENT}",
        title="The conditional mean of $B_t$",
        over=ROUND | POINT,
        at="F.3#17",
        uses=[increment, cite("adapted", t="t - 1"), "integrable", bounded],
        **ANY_U,
    )
    back = proof.step(
        "ball.martingale",
        f"{INCREMENT} == B(t - 1, v)",
        title="That mean is $B_{t-1}$",
        over=ROUND | POINT,
        at="F.3#17",
        uses=["mean-action", "mean-estimate", "integrable", bounded],
        **ANY_U,
    )
    fair = proof.step(
        "ball.martingale-mean",
        "E(B(t, v), t - 1) == B(t - 1, v)",
        title="So $B_t$ is a martingale",
        over=ROUND | POINT,
        line=1233,
        uses=[forward, back],
        **paper,
    )
    doob = proof.step(
        "ball.martingale-stopped",
        "E(B(tau, v)) == 0",
        title="Optional stopping",
        over=POINT,
        line=1233,
        uses=[process, fair, cite("textbook.optional-stopping", X="B(t, v)")],
        **paper,
    )
    estimated = proof.step(
        "ball.optional-stopping",
        "E(sum(dot(y(t), a(t) - v), t, 1, tau)) == E(sum(dot(yhat(t), x(t) - v), t, 1, tau))",
        title=r"Up to $\tau$, the regret may be replaced by its estimate",
        over=POINT,
        at="F.3#18",
        uses=[doob, sums],
        **ANY_U,
    )

    # The paper refers to the proofs of Lemma 13 and Theorem 5. They carry over in two parts: one
    # that holds on every path, against the shrunk competitor, and the cost of shrinking.
    END = {"k": "integer [1, n]"}
    shrunk = cite("scftpl.shrunk-barrier", kappa="1/n")
    telescoped = proof.step(
        "ball.path-telescoped",
        "eta*sum(dot(yhat(t), x(t) - v), t, 1, k)"
        " == Rs(-eta*Y(0)) - Rs(-eta*Y(k)) - eta*dot(Y(k), v) + sum(divergence(t), t, 1, k)",
        title="Along a path, the potentials telescope",
        over=END | POINT,
        uses=["start", "update"],
    )
    ends = proof.step(
        "ball.path-ends",
        "Rs(-eta*Y(0)) - Rs(-eta*Y(k)) - eta*dot(Y(k), shrunk) <= vartheta*log(n)",
        title="What the first and the last potential cost",
        over=END,
        uses=[
            "start",
            shrunk,
            cite("attained", w="vec(0, i, 1, d)"),
            cite("young", v="shrunk", w="-eta*Y(k)"),
        ],
    )
    divergences = proof.step(
        "ball.path-divergences",
        "sum(divergence(t), t, 1, tau) <= eta^2*sum(local(t), t, 1, n)",
        title=r"The divergences up to $\tau$",
        uses=["stable", cite("stopping.indicator", f="divergence(t)", k="tau")],
    )
    pathwise = proof.step(
        "ball.stopped-pathwise",
        "sum(dot(yhat(t), x(t) - shrunk), t, 1, tau)"
        " <= vartheta*log(n)/eta + eta*sum(local(t), t, 1, n)",
        title=r"The bound of Theorem 5 along a path, up to $\tau$",
        uses=[cite(telescoped, k="tau", v="shrunk"), cite(ends, k="tau"), divergences],
    )
    averaged = proof.step(
        "ball.stopped-mean",
        "E(sum(dot(yhat(t), x(t) - shrunk), t, 1, tau))"
        " <= vartheta*log(n)/eta + eta*sum(E(local(t)), t, 1, n)",
        title="The same in expectation",
        uses=[pathwise, "variance", cite(sums, v="shrunk")],
    )
    each = proof.step(
        "ball.shrinking-round",
        "dot(y(t), shrunk - u) <= 2/n",
        title="Shrinking the competitor costs at most $2/n$ in a round",
        over=ROUND,
        uses=["competitor", "scftpl.centre", cite("losses", v="centre"), cite("losses", v="u")],
    )
    total = proof.step(
        "ball.shrinking-path",
        "sum(dot(y(t), shrunk - u), t, 1, k) <= 2*k/n <= 2",
        title="And at most 2 in all",
        over=END,
        uses=each,
    )
    shrinking = proof.step(
        "ball.stopped-shrinking",
        f"{BEFORE} <= E(sum(dot(y(t), a(t) - shrunk), t, 1, tau)) + 2",
        title=r"The cost of shrinking the competitor, up to $\tau$",
        uses=[cite(total, k="tau"), cite(sums, v="u"), cite(sums, v="shrunk")],
    )
    early = proof.step(
        "ball.early-regret",
        f"E(sum(dot(yhat(t), x(t) - u), t, 1, tau)) <= {LEADING}",
        title="The regret of the early rounds",
        at="F.3#19",
        uses=[averaged, shrinking, cite(estimated, v="u"), cite(estimated, v="shrunk")],
        **paper,
    )
    proof.conclude([split, late, failure, cite(estimated, v="u"), early])

# %%
if __name__ == "__main__":
    show(sheet)
