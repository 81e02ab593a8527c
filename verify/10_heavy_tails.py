# %% [markdown]
# # Appendix B: self-concordant perturbations have no first moment

# %%
from functools import partial

from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cases, cite
from shared.concordance import DERIVATIVES
from shared.convexity import ALONG, CONVEX, PERTURBED, POTENTIAL, SMOOTHED, SUBGRADIENT, SUPPORT
from shared.langevin import LANGEVIN, POSITIVE, RECIPE, one_coordinate
from shared.objects import BARRIER, BODY, CONJUGATE, HESSIAN, PERTURBATION

sheet = Sheet(section="B", after=["00_textbook_barriers", "00_textbook_convexity"])
THETA = {"theta": "vector(d)"}
SLOPE = Setting(
    let={"DRs(v, k, s)": ALONG.format("Rs")}, notation={"DRs": r"D\mathcal{R}^*(#1 + #3 #2)[#2]"}
)

# %% [markdown]
# ## Lemma 12: exchanging gradient and expectation

# %%
with sheet.theorem(
    "Lemma 12",
    ["g(x - xi) == other(x - xi)", "DH(x, k, 0) == dot(E(g(x - xi)), k)"],
    title="Exchanging gradient and expectation",
    about=CONVEX | SUBGRADIENT | SMOOTHED,
    at="B#1",
    note="The paper cites this lemma from Bertsekas and gives no proof. Nor does the audit: it "
    r"follows at once from two textbook statements. Here $\nabla h$ is any choice of subgradients. "
    "That $h$ is differentiable almost everywhere is said as: two choices agree almost surely. "
    "The gradient of $H$ is given by its derivative in every direction $k$.",
) as proof:
    proof.conclude(["textbook.one-subgradient", "tails.exchange"])

EXPONENTIAL = {
    "over": {"x": "(0, oo)"},
    "let": {"H(x)": "x - 1 + 2*exp(-x)"},
    "origin": "audit",
    "corroborates": "Lemma 12",
}
sheet.claim(
    "tails.exchange-potential",
    "integrate((x - s)*exp(-s), s, 0, x) + integrate((s - x)*exp(-s), s, x, oo) == H(x)",
    title="The function $H$, for $h = |\\cdot|$ and an exponential $\\xi$",
    **EXPONENTIAL,
    note="The left side is $\\mathbb{E}|x - \\xi|$. Its asymmetry tests the sign of $\\xi$.",
)
sheet.claim(
    "tails.exchange-instance",
    "diff(H(x), x) == E(sign(x - xi))",
    title="Bertsekas's lemma on that instance",
    **EXPONENTIAL,
    symbols={"xi": r"\xi"},
    by=MonteCarlo(
        [{"x": x} for x in (0.125, 0.5, 1, 3)],
        lambda rng, size: {"xi": rng.exponential(size=size)},
        about="exponential draws",
    ),
)

# %% [markdown]
# ## The lemma for the support function

# %%
sheet.step(
    "tails.subgradient",
    ["phi(w) >= phi(v) + dot(gradphi(v), w - v) for v in vector(d), w in vector(d)"],
    title="A solution of the linear program is a subgradient of the support function",
    about=SUPPORT,
    origin="audit",
    uses=["feasible", cite("optimal", over={"p": "vector(d)"}, v="gradphi(p)")],
)
REFLECTED = {"h": "phi(-v)", "g": "-gradphi(-v)", "other": "-gradphi(-v)", "H": "Phi(-v)"}
sheet.step(
    "tails.gradient",
    "DPhi(theta, k, 0) == dot(E(gradphi(theta + xi)), k)",
    title="Where the perturbed support function has a mean, that has the mean gradient",
    about=PERTURBED | POTENTIAL,
    over=THETA | {"k": "vector(d)"},
    line=537,
    uses=["potential", "tails.subgradient", cite("Lemma 12", **REFLECTED, x="-theta", k="-k")],
)
sheet.display(
    "B#3",
    "restatement",
    "Lemma 12 with $h = \\phi_K$, then the definition of a self-concordant perturbation.",
    of=["B#1", "3#1"],
)

# %% [markdown]
# ## The conjugate at a gradient

# %%
sheet.step(
    "tails.slope",
    "DRs(v, k, 0) == dot(gradRs(v), k)",
    title="The conjugate has its maximiser for a gradient",
    about=BODY | BARRIER | CONJUGATE | HESSIAN | SLOPE,
    over={"v": "vector(d)", "k": "vector(d)"},
    origin="audit",
    uses="barrier.conjugate-self-concordant",
)
INSIDE = {"over": {"x": "vector(d)"}, "given": "gauge(x) < 1", "at": "B#7"}
sheet.step(
    "tails.fenchel",
    "Rs(gradR(x)) == dot(gradR(x), x) - R(x)",
    title="The conjugate at a gradient",
    about=BODY | BARRIER | CONJUGATE | DERIVATIVES,
    **INSIDE,
    uses=[
        cite("young", v="x", w="gradR(x)"),
        cite("attained", w="gradR(x)"),
        cite("textbook.tangent", y="gradRs(gradR(x))"),
    ],
)
sheet.step(
    "tails.below-support",
    "dot(gradR(x), x) - R(x) <= phi(gradR(x)) - R(x)",
    title="A linear function is at most the support function",
    about=SUPPORT | BARRIER | DERIVATIVES,
    **INSIDE,
    uses=cite("optimal", v="x", w="gradR(x)"),
)
sheet.remark(
    "The display is stated for all $x \\in K$. The barrier is defined on the interior of $K$, "
    "which is all that the argument needs.",
    at="B#7",
)

# %% [markdown]
# ## Proposition 11
#
# Suppose that $\mathbb E\|\xi\|$ is finite. Then $\mathcal R^* - \phi_K$ is bounded from below. But
# near the boundary it is not.

# %%
with sheet.lemma(
    "tails.support-bounded",
    "abs(phi(theta)) <= M*norm(theta)",
    title="The support function grows at most linearly",
    about=SUPPORT,
    over=THETA,
    origin="audit",
) as proof:
    proof.conclude([cite("feasible", w="theta"), cite("bounded", v="gradphi(theta)")])

NO_MEAN = "0 == integrable(norm(xi))"
with sheet.theorem(
    "Proposition 11",
    NO_MEAN,
    title="Self-concordant perturbations have no first moment",
    about=PERTURBATION | DERIVATIVES | HESSIAN,
    notation={"M": "L"},
    line=521,
    note=r"$L$ is any bound on the norm over $K$; the paper takes the least.",
) as theorem:
    with theorem.lemma(
        "tails.supposition",
        NO_MEAN,
        title="A finite first moment would contradict itself",
        given="integrable(norm(xi))",
        origin="audit",
    ) as supposing:
        pointwise = supposing.step(
            "tails.dominated",
            "abs(phi(theta + xi)) <= (norm(theta) + norm(xi))*M",
            title="The perturbed support function is dominated",
            over=THETA,
            uses=cite("tails.support-bounded", theta="theta + xi"),
        )
        integrable = supposing.step(
            "tails.integrable",
            "E(abs(phi(theta + xi))) <= (norm(theta) + E(norm(xi)))*M",
            title="The perturbed support function would be integrable",
            over=THETA,
            notation={"M": r"\sup_{x \in K}\|x\|"},
            origin="paper",
            at="B#2",
            uses=pointwise,
            note="The supremum stands for any bound on the norm over $K$.",
        )
        with supposing.lemma(
            "tails.with-potential",
            "0 == 1",
            title="That the perturbed support function has a mean is then absurd",
            about=POTENTIAL | SLOPE,
        ) as proof:
            slopes = proof.step(
                "tails.same-gradient",
                "DRs(v, k, 0) == DPhi(v, k, 0)",
                title="The conjugate and the potential would have the same gradient",
                over={"v": "vector(d)", "k": "vector(d)"},
                uses=[cite("tails.gradient", theta="v"), cite("replicates", w="v"), "tails.slope"],
            )
            shifted = proof.obtain(
                "tails.shift",
                {"C": "(-oo, oo)"},
                cite("textbook.constant", F="Rs(v)", G="Phi(v)"),
                title="So they would differ by a constant",
                uses=slopes,
            )
            constant = proof.step(
                "tails.constant",
                "Rs(theta) == E(phi(theta + xi)) + C",
                title="The conjugate would be the potential, up to that constant",
                over=THETA,
                origin="paper",
                at="B#4",
                uses=[cite(shifted, v="theta"), cite("potential", w="theta")],
            )
            lipschitz = proof.step(
                "tails.lipschitz",
                "phi(theta + xi) - phi(theta) >= -M*norm(xi)",
                title="The support function falls at most at the rate $L$",
                over=THETA,
                origin="paper",
                at="B#5",
                uses=[
                    cite("feasible", w="theta"),
                    cite("bounded", v="gradphi(theta)"),
                    "tails.subgradient",
                ],
            )
            below = proof.step(
                "tails.bounded-below",
                "Rs(theta) - phi(theta) >= -M*E(norm(xi)) + C",
                title="The conjugate would stay near the support function",
                over=THETA,
                origin="paper",
                at="B#6",
                uses=[constant, lipschitz],
            )
            edge = proof.obtain(
                "tails.boundary",
                {"ray": "vector(d)"},
                "textbook.boundary",
                title="A point of the boundary",
                notation={"ray": "h"},
            )
            high = proof.obtain(
                "tails.high",
                {"near": "(0, 1)"},
                cite("textbook.divergence", F="R(inner + s*ray)", level="M*E(norm(xi)) - C"),
                title="On the way to it, a point where the barrier is large",
                notation={"near": "s_0"},
                uses=[edge, "interior", cite("diverges", v="inner", h="ray")],
            )
            POINT = {"let": {"x": "inner + near*ray"}}
            inside = proof.step(
                "tails.high-inside",
                "gauge(x) < 1",
                title="That point is interior",
                **POINT,
                uses=[edge, "interior", cite("convex", v="inner", h="ray", s="near")],
            )
            fails = proof.step(
                "tails.contradiction",
                "Rs(gradR(x)) - phi(gradR(x)) < -M*E(norm(xi)) + C",
                title="At its gradient the lower bound fails",
                **POINT,
                origin="paper",
                line=558,
                uses=[high, inside, "tails.fenchel", "tails.below-support"],
            )
            proof.conclude([fails, cite(below, theta="gradR(inner + near*ray)")])
        supposing.conclude([integrable, cite("tails.with-potential", Phi="E(phi(w + xi))")])
    theorem.conclude(cases("tails.supposition"))

sheet.display("B#8", "definition", "Replication at the level of potentials.")
sheet.display("B#9", "definition", "Replication at the level of gradients.")

# %% [markdown]
# ## The conclusion, seen on the cube

# %%
on_cube = partial(sheet.claim, let=LANGEVIN, origin="audit", corroborates="Proposition 11")
on_cube(
    "tails.cube-tail",
    "P(abs(xi) > t) == 1 - L(t)",
    title="The tail of one coordinate of the cube's perturbation",
    over=POSITIVE,
    symbols={"xi": r"\xi"},
    by=MonteCarlo([{"t": t} for t in (0.5, 2, 5, 10)], one_coordinate, about=RECIPE),
)
on_cube(
    "tails.cube-tail-rate",
    "limit(t*(1 - L(t)), t, oo) == 1",
    title="That tail falls like $1/t$",
)
on_cube(
    "tails.cube-moment",
    "limit(t*L(t) - log(sinh(t)/t) - log(t), t, oo) == log(2) - 1",
    title="The truncated first moment grows like $\\ln t$",
)
on_cube(
    "tails.cube-truncated",
    "integrate(2*s*f(s), s, 0, t) == t*L(t) - log(sinh(t)/t)",
    title="The truncated first moment of one coordinate",
    over=POSITIVE,
)

# %%
if __name__ == "__main__":
    show(sheet)
