# %% [markdown]
# # Theorem 5: the regret of SC-FTPL

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.concordance import MINKOWSKI
from shared.objects import (
    ANY_RATE,
    BARRIER,
    BODY,
    COMPETITOR,
    CONJUGATE,
    HESSIAN,
    ORACLE,
    PERTURBATION,
    RUN,
)
from shared.regret import POTENTIAL

sheet = Sheet(
    section="C.2",
    after=["09_run", "11_bregman_bound", "12_lemma_13"],
    let={
        **POTENTIAL.let,
        "Phi(w)": "Rs(eta*w)/eta",
        "gradPhi(w)": "gradRs(eta*w)",
        "Phis(v)": "R(v)/eta",
        "centre": "gradRs(origin)",
        "least": "Phis(centre)",
        "shrunk": "kappa*centre + (1 - kappa)*u",
        "S": "sum(E(BRs(-eta*Y(t), -eta*Y(t - 1))), t, 1, n)",
    },
    notation={
        **{name: latex for name, latex in POTENTIAL.notation.items() if name != "best"},
        "S": r"\sum_{t=1}^n \mathbb{E}"
        r"\left[B_{\mathcal{R}^*}(-\eta\hat Y_t, -\eta\hat Y_{t-1})\right]",
        "shrunk": "u'",
        "centre": "x^*",
        "origin": r"\mathbf{0}",
    },
)
ROUND = {"t": "integer [1, n]"}
DIVERGENCE = "BRs(-eta*Y(t), -eta*Y(t - 1))"
KAPPA = {"kappa": "(0, 1]"}
REGULARISED = BODY | BARRIER | CONJUGATE
ANY_RUN = PERTURBATION | ANY_RATE | RUN
INVERTIBLE = Setting(facts={"invertible": "inv(Q(w))*Q(w) == eye(d) for w in vector(d)"})
INTEGRABLE = Setting(facts={"integrable": "integrable(norm(yhat(t))) for t in [1, n]"})
SMALL = Setting(facts={"small": "2*eta*sqrt(local(t)) <= 1 for t in [1, n]"})
STABLE_RUN = ANY_RUN | HESSIAN | INVERTIBLE | INTEGRABLE | COMPETITOR | SMALL

# %% [markdown]
# ## SC-FTPL is unbiased

# %%
sheet.remark("The rounds are $t \\in [n]$, not $t \\in [d]$.", line=629)
sheet.step(
    "scftpl.oracle-bounded",
    "norm(gradphi(w)) <= M",
    title="The solution of the linear program is bounded",
    about=BODY | ORACLE,
    over={"w": "vector(d)"},
    origin="audit",
    uses=["feasible", cite("bounded", v="gradphi(w)")],
)
sheet.step(
    "scftpl.action",
    "dot(a(t), eta*Y(t - 1) - draw(t)) <= dot(v, eta*Y(t - 1) - draw(t))",
    title="The action of Algorithm 1 is the gradient of the support function",
    about=ANY_RUN,
    over=ROUND | {"v": "vector(d)"},
    given="gauge(v) <= 1",
    line=633,
    uses=["action", cite("optimal", w="theta(t) + draw(t)")],
)
sheet.step(
    "scftpl.action-unbiased",
    "E(a(t), t - 1) == gradRs(-eta*Y(t - 1))",
    title="The mean action is the gradient of the conjugate",
    about=ANY_RUN,
    over=ROUND,
    at="C.2#9",
    uses=[
        "sampled",
        "action",
        "run.adapted",
        cite("scftpl.oracle-bounded", w="theta(t) + draw(t)"),
        cite(
            "textbook.freezing",
            k="t - 1",
            X="theta(t)",
            Z="draw(t)",
            g="gradphi(w + v)",
            h="gradRs(w)",
        ),
    ],
)
with sheet.lemma(
    "scftpl.estimator-unbiased",
    "E(yhat(t), t - 1) == y(t)",
    title="The estimator is unbiased",
    about=ANY_RUN | INVERTIBLE | INTEGRABLE,
    over=ROUND,
    let={"b(w, v)": "gradphi(w + v)", "estimate(w, v)": "inv(Q(w))*b(w, v)*dot(y(t), b(w, v))"},
    at="C.2#10",
) as proof:
    fixed = proof.step(
        "scftpl.estimator-mean",
        "E(estimate(w, xi)) == inv(Q(w))*E(outer(b(w, xi), b(w, xi)))*y(t)"
        " and E(estimate(w, xi)) == y(t)",
        title="The mean of the estimator at a fixed $\\theta$",
        over={"w": "vector(d)"},
        line=639,
        uses=[
            "moment",
            "invertible",
            cite("scftpl.oracle-bounded", w="w + xi"),
            cite("exists.quadratic", A="inv(Q(w))", U="b(w, xi)", y="y(t)"),
        ],
    )
    proof.conclude(
        [
            fixed,
            "sampled",
            "action",
            "estimator",
            "invertible",
            "integrable",
            "run.adapted",
            cite(
                "textbook.freezing",
                k="t - 1",
                X="theta(t)",
                Z="draw(t)",
                g="estimate(w, v)",
                h="y(t)",
            ),
        ]
    )
sheet.display("5.3#2", "definition", "The estimator; that it is unbiased is display C.2#10.")

# %% [markdown]
# ## Shrinking the competitor towards the centre

# %%
sheet.step(
    "scftpl.centre",
    ["gauge(centre) < 1", "R(centre) <= R(v) for v in vector(d) if gauge(v) < 1"],
    title="The barrier is least at $\\nabla\\mathcal{R}^*(0)$",
    about=REGULARISED,
    origin="audit",
    uses=[cite("attained", w="origin"), cite("young", w="origin")],
)
with sheet.lemma(
    "scftpl.shrunk-barrier",
    "gauge(shrunk) < 1 and R(shrunk) - R(centre) <= -vartheta*log(kappa)",
    title="The barrier at the shrunk competitor",
    about=REGULARISED | COMPETITOR,
    over=KAPPA,
    at="C.2#13",
    note="The competitor may lie on the boundary, and $\\kappa = 1$ is allowed, for $n = 1$.",
) as proof:
    minkowski = proof.obtain(
        "scftpl.minkowski",
        MINKOWSKI.over,
        "textbook.minkowski",
        title="The Minkowski function of $K$",
        notation=MINKOWSKI.notation,
        origin="audit",
    )
    inside = proof.step(
        "scftpl.shrunk-inside",
        "gauge(shrunk) < 1",
        title="The shrunk competitor is interior",
        origin="audit",
        uses=["competitor", "scftpl.centre", cite("convex", v="u", h="centre - u", s="kappa")],
    )
    homogeneous = proof.step(
        "scftpl.shrunk-gauge",
        "minkowski(centre, shrunk) == (1 - kappa)*minkowski(centre, u)",
        title="The Minkowski function is homogeneous",
        line=649,
        uses=["scftpl.centre", cite(minkowski, v="centre", h="u - centre", s="1 - kappa")],
    )
    within = proof.step(
        "scftpl.competitor-gauge",
        "minkowski(centre, u) <= 1",
        title="The Minkowski function is at most 1 on $K$",
        origin="audit",
        uses=[
            "competitor",
            "scftpl.centre",
            cite(minkowski, v="centre", w="u", s="1"),
        ],
    )
    away = proof.step(
        "scftpl.shrunk-gauge-bound",
        "(1 - kappa)*minkowski(centre, u) <= 1 - kappa",
        title="The shrunk competitor keeps away from the boundary",
        line=649,
        uses=within,
    )
    growth = cite("barrier.growth", x="centre", y="shrunk")
    proof.conclude(["scftpl.centre", inside, homogeneous, away, growth])
sheet.remark(
    "What is bounded by $\\vartheta\\ln n$ is $\\mathcal{R}(u') - \\min\\mathcal{R}$, as in the "
    "full proof. The sketch reads as if the barrier's minimum were 0.",
    section="5.3",
    line=319,
)
sheet.remark(
    "For $n = 1$ the choice $\\kappa = 1/n$ is outside $(0, 1)$. The argument holds for "
    "$\\kappa = 1$ too.",
    at="C.2#15",
)

# %% [markdown]
# ## The theorem

# %%
sheet.display("C.2#11", "restatement", "Lemma 13, for SC-FTPL's potential.", of="C.2#1")
with sheet.theorem(
    "Theorem 5",
    "regret(u) <= vartheta*log(n)/eta + eta*sum(E(local(t)), t, 1, n) + 2",
    title="The regret of SC-FTPL on a convex body",
    about=STABLE_RUN,
    facts=SMALL.facts,
    at="5.3#1",
    note="That each estimate has an expectation is a hypothesis here; the paper takes it for "
    "granted.",
) as proof:
    ANY = {"v": "vector(d)", "w": "vector(d)"}
    potential = proof.step(
        "scftpl.potential",
        "Phis(v) >= dot(v, w) - Phi(w)",
        title="The scaled barrier and the potential obey Young's inequality",
        over=ANY,
        given="gauge(v) < 1",
        at="C.2#8",
        uses=cite("young", w="eta*w"),
        note="With the next step, this says that each is the conjugate of the other.",
    )
    conjugate = proof.step(
        "scftpl.potential-conjugate",
        "gauge(gradPhi(w)) < 1 and Phis(gradPhi(w)) == dot(gradPhi(w), w) - Phi(w)",
        title="There is equality at the gradient",
        over={"w": "vector(d)"},
        at="C.2#8",
        uses=cite("attained", w="eta*w"),
        note="The printed suprema are written as their values at the maximiser.",
    )
    mean = proof.step(
        "scftpl.potential-gradient",
        "E(a(t), t - 1) == gradPhi(-Y(t - 1))",
        title="The mean action is the gradient of the potential",
        over=ROUND,
        at="C.2#9",
        uses="scftpl.action-unbiased",
    )
    played = proof.step(
        "scftpl.played",
        "gauge(a(t)) <= 1 and norm(a(t)) <= M",
        title="The action lies in $K$",
        over=ROUND,
        origin="audit",
        uses=["action", cite("feasible", w="theta(t) + draw(t)"), cite("bounded", v="a(t)")],
    )
    MOVE = Setting(
        let={
            "move(t)": "-eta*Y(t) + eta*Y(t - 1)",
            "square(h, t)": "dot(h, hessRs(-eta*Y(t - 1))*h)",
        },
        notation={
            "move": r"-\eta\hat Y_{#1} + \eta\hat Y_{#1 - 1}",
            "square": r"\left\|#1\right\|_{\nabla^2\mathcal{R}^*(-\eta\hat Y_{#2 - 1})}^2",
        },
    )
    scaled = proof.step(
        "scftpl.move",
        "0 <= square(move(t), t) == eta^2*local(t) <= 1/4",
        title="Each move is short in the local norm",
        about=MOVE,
        over=ROUND,
        line=665,
        uses=["update", "small"],
    )
    each = proof.step(
        "scftpl.divergence",
        "BRs(-eta*Y(t), -eta*Y(t - 1)) <= square(move(t), t)",
        title="Each divergence is at most a squared local norm",
        about=MOVE,
        over=ROUND,
        line=666,
        uses=[scaled, cite("barrier.bregman", y="-eta*Y(t)", x="-eta*Y(t - 1)")],
    )
    exist = proof.step(
        "scftpl.exist",
        ["integrable(square(move(t), t))", "integrable(BRs(-eta*Y(t), -eta*Y(t - 1)))"],
        title="Both are bounded, so both have expectations",
        about=MOVE,
        over=ROUND,
        origin="audit",
        uses=[
            scaled,
            each,
            cite("attained", w="-eta*Y(t - 1)"),
            cite("young", v="gradRs(-eta*Y(t - 1))", w="-eta*Y(t)"),
            cite("exists.dominated", X="square(move(t), t)", low="0", high="1/4"),
            cite("exists.dominated", X="BRs(-eta*Y(t), -eta*Y(t - 1))", low="0", high="1/4"),
        ],
    )
    variance = proof.step(
        "scftpl.variance-exists",
        "integrable(local(t))",
        title="So has the squared local norm",
        over=ROUND,
        origin="audit",
        uses=[scaled, cite("exists.dominated", X="local(t)", low="0", high="1/(4*eta^2)")],
    )
    decomposed = proof.step(
        "scftpl.bregman-scaling",
        "regret(v) <= (R(v) - R(centre))/eta + 1/eta*S",
        title="The bound of Lemma 13 in terms of the barrier",
        over={"v": "vector(d)"},
        given="gauge(v) < 1",
        at="C.2#12",
        uses=[
            cite(potential, v=None),
            conjugate,
            mean,
            played,
            "scftpl.centre",
            "scftpl.estimator-unbiased",
            "run.adapted",
            exist,
            cite("Lemma 13", u="v", finite="gauge(v)", best="centre"),
        ],
        note="The minimum is attained at $x^*$. On the boundary the barrier is infinite.",
    )
    SPLIT = "E(sum(dot(y(t), a(t) - shrunk + shrunk - u), t, 1, n))"
    MOVED = "regret(shrunk) + sum(dot(y(t), shrunk - u), t, 1, n)"
    BOUNDED = "(R(shrunk) - R(centre))/eta + 1/eta*S + kappa*sum(dot(y(t), centre - u), t, 1, n)"
    link = {"over": KAPPA, "at": "C.2#14"}
    split = proof.step(
        "scftpl.split",
        f"regret(u) == {SPLIT}",
        title="Adding and subtracting $u'$",
        uses=played,
        **link,
    )
    moved = proof.step(
        "scftpl.moved", f"{SPLIT} == {MOVED}", title="The regret against $u'$", uses=played, **link
    )
    at_shrunk = proof.step(
        "scftpl.shrunk-regret",
        f"{MOVED} <= {BOUNDED}",
        title="The bound of Lemma 13 at $u'$",
        uses=["scftpl.shrunk-barrier", cite(decomposed, v="shrunk")],
        **link,
    )
    cost = proof.step(
        "scftpl.shrinkage-cost",
        f"{BOUNDED} <= -1/eta*vartheta*log(kappa) + 1/eta*S + 2*n*kappa",
        title="Shrinking costs at most $2n\\kappa$",
        uses=[
            "competitor",
            "scftpl.centre",
            "scftpl.shrunk-barrier",
            at_shrunk,
            cite("losses", v="centre"),
            cite("losses", v="u"),
        ],
        **link,
    )
    any_kappa = proof.step(
        "scftpl.any-kappa",
        "regret(u) <= -1/eta*vartheta*log(kappa) + 1/eta*S + 2*n*kappa",
        title="The bound for every $\\kappa$",
        uses=[split, moved, at_shrunk, cost],
        **link,
    )
    reciprocal = proof.step(
        "scftpl.reciprocal", "log(1/n) == -log(n)", title="The logarithm of $1/n$", origin="audit"
    )
    chosen = proof.step(
        "scftpl.kappa",
        "regret(u) <= 1/eta*vartheta*log(n) + 1/eta*S + 2",
        title="The choice $\\kappa = 1/n$",
        at="C.2#15",
        uses=[cite(any_kappa, kappa="1/n"), reciprocal],
    )
    LOCAL = "1/eta*vartheta*log(n) + 1/eta*sum(E(square(move(t), t)), t, 1, n) + 2"
    local = proof.step(
        "scftpl.local-bound",
        f"regret(u) <= {LOCAL}",
        title="The regret in terms of the local norms",
        about=MOVE,
        at="C.2#16",
        uses=[
            chosen,
            each,
            exist,
            cite("exists.ordered", X=DIVERGENCE, Z="square(move(t), t)", c="1"),
        ],
    )
    stability = proof.step(
        "scftpl.stability",
        f"{LOCAL} == 1/eta*vartheta*log(n) + eta*sum(E(local(t)), t, 1, n) + 2",
        title="The learning rate comes out of the norm",
        about=MOVE,
        at="C.2#16",
        uses=[scaled, exist, variance],
    )
    proof.conclude([local, stability])

# %% [markdown]
# ## The same with any better bound on $\rho$

# %%
with sheet.lemma(
    "scftpl.general-bound",
    "regret(u) <= vartheta*log(n)/eta + c*eta*sum(E(local(t)), t, 1, n) + 2",
    title="Theorem 5, with the constant of any quadratic bound on $\\rho$",
    about=STABLE_RUN | MOVE,
    over={"c": "(0, oo)"},
    facts={"rho": "-log(1 - s) - s <= c*s^2 for s in real [0, 1/2]"},
    origin="improvement",
    section="sharpness",
) as proof:
    each = proof.step(
        "scftpl.general-divergence",
        "BRs(-eta*Y(t), -eta*Y(t - 1)) <= c*eta^2*local(t)",
        title="Each divergence is at most $c$ times a squared local norm",
        over=ROUND,
        uses=[
            scaled,
            cite("rho", s="sqrt(square(move(t), t))"),
            cite("barrier.conjugate-upper-bound", y="-eta*Y(t)", x="-eta*Y(t - 1)"),
        ],
    )
    ordered = cite("exists.ordered", X=DIVERGENCE, Z="local(t)", c="c*eta^2")
    proof.conclude([chosen, each, exist, variance, ordered])

# %% [markdown]
# ## The proof sketch in Section 5.3

# %%
SKETCH = {
    "about": REGULARISED | HESSIAN | ANY_RATE | Setting({"Y": "vector(d)", "g": "vector(d)"}),
    "let": {"square": "dot(g, hessRs(-eta*Y)*g)"},
    "given": "2*eta*sqrt(square) <= 1",
    "notation": {"Y": r"\hat Y_{t-1}", "g": r"\hat y_t", "square": r"\|\hat y_t\|_t^2"},
    "section": "5.3",
    "line": 321,
}
sheet.step(
    "scftpl.sketch-stability",
    "BRs(-eta*Y - eta*g, -eta*Y) <= eta^2*square",
    title="The divergence in the proof sketch of Theorem 5",
    uses=cite("barrier.bregman", y="-eta*Y - eta*g", x="-eta*Y"),
    note="We read the sketch's last divergence as that of $\\mathcal{R}^*$.",
    **SKETCH,
)
sheet.step(
    "scftpl.sketch-stability-repair",
    "BPhi(-Y - g, -Y) <= eta*square",
    title="The divergence of the potential has one factor $\\eta$",
    uses="scftpl.sketch-stability",
    origin="audit",
    **SKETCH,
)
sheet.remark(
    r"What is at most $\eta^2\|\hat y_t\|_t^2$ is $B_{\mathcal{R}^*} = \eta B_\Phi$. "
    r"For $B_\Phi$, which the paragraph opens with, the factor is $\eta$, as in the theorem.",
    section="5.3",
    line=321,
)

# %%
if __name__ == "__main__":
    show(sheet)
