# %% [markdown]
# # Sections 1 to 4: the setting and gradient-based prediction

# %%
from functools import partial

from mathaudit.notebook import show
from mathaudit.sheet import Sheet, cite
from shared.convexity import PERTURBED, POTENTIAL, SUPPORT
from shared.objects import BARRIER, BODY, CONJUGATE

sheet = Sheet(section="3", after="10_heavy_tails")
THETA = {"theta": "vector(d)"}

sheet.assume(
    "literature.rates",
    r"\Omega(d\sqrt{n}) \text{ at best}; \quad \mathcal{O}(d\sqrt{n}) \text{ on the cube and } "
    r"\mathcal{O}(\sqrt{dn\ln n}) \text{ on the ball for OSMD}",
    title="The known rates that the paper compares itself with",
    reason="Cited from Dani et al. and from Bubeck et al. No proof in the paper uses them.",
    section="1",
    line=84,
)
sheet.remark(
    "The lower bound $\\Omega(d\\sqrt{n})$ is for the worst convex body, not for each: the next "
    "sentence quotes a smaller regret on the ball.",
    section="1",
    line=84,
)
sheet.display("2#1", "definition", "The regret against a competitor $u$.")
sheet.display("3#1", "definition", "A self-concordant perturbation (Definition 1).")
sheet.display("3#2", "definition", "The action of SC-FTPL.")
sheet.display("A#1", "definition", "The local norm of round $t$.")
sheet.step(
    "barrier.support-differentiable",
    "gradphi(theta + xi) == other(theta + xi)",
    title="The support function has one subgradient at the perturbed point, almost surely",
    about=PERTURBED,
    over=THETA | {"other(v)": "vector(d)"},
    facts={"other": "phi(w) >= phi(v) + dot(other(v), w - v) for v in vector(d), w in vector(d)"},
    notation={"other": r"\tilde\nabla\phi_K"},
    line=132,
    uses=[
        "other",
        "tails.subgradient",
        cite(
            "textbook.one-subgradient",
            h="phi(-v)",
            g="-gradphi(-v)",
            other="-other(-v)",
            x="-theta",
        ),
    ],
    note="A convex function is differentiable just where its subgradient is unique.",
)
sheet.remark(
    "SCRiBLe's regret on the cube is quoted here as $\\mathcal{O}(d^{3/2}\\sqrt{n})$ and elsewhere "
    "with its factor $\\sqrt{\\ln n}$. The comparison is meant up to logarithms, as is the match "
    "with OSMD in the introduction.",
    line=166,
)
sheet.remark(
    "A convex body is described here as a non-empty compact convex set. The proofs use the "
    "definition of Section 2, which also asks for a non-empty interior.",
    section="A",
    line=499,
)

# %% [markdown]
# ## Section 4.1: FTRL and FTPL are instances of GBPA

# %%
sheet.display("4.1#1", "definition", "The action of FTRL.")
sheet.display("4.1#2", "definition", "The action of FTPL.")
sheet.step(
    "gbpa.ftrl-action",
    "dot(gradRs(theta), -theta) + R(gradRs(theta)) <= dot(x, -theta) + R(x)",
    title="The gradient of the conjugate is FTRL's action",
    about=BODY | BARRIER | CONJUGATE,
    over=THETA | {"x": "vector(d)"},
    given="gauge(x) < 1",
    section="4.1",
    line=198,
    uses=[cite("young", v="x", w="theta"), cite("attained", w="theta")],
    note="For a barrier $\\psi = \\mathcal{R}$; the paper says it of any strictly convex $\\psi$.",
)
sheet.step(
    "gbpa.swap",
    "DPhi(theta, k, 0) == dot(E(gradphi(theta + xi)), k)",
    title="Gradient and expectation may be exchanged",
    about=PERTURBED | POTENTIAL,
    over=THETA | {"k": "vector(d)"},
    at="4.1#3",
    uses="tails.gradient",
    note="The gradient is given by the derivative in every direction $k$. The perturbation has a "
    "density, as in Lemma 12; the paper asks here only for differentiability almost surely.",
)
sheet.claim(
    "gbpa.ftpl-potential",
    "integrate((theta + s)*p(s), s, -theta, oo) - integrate((theta + s)*p(s), s, -oo, -theta)"
    " == Phi(theta) and diff(Phi(theta), theta)"
    " == integrate(p(s), s, -theta, oo) - integrate(p(s), s, -oo, -theta)",
    title="FTPL's potential and its slope, for a Gaussian perturbation on $[-1, 1]$",
    over={"theta": "(-oo, oo)"},
    let={"p(s)": "exp(-s^2/2)/sqrt(2*pi)", "Phi(theta)": "theta*erf(theta/sqrt(2)) + 2*p(theta)"},
    section="4.1",
    origin="audit",
    corroborates="gbpa.swap",
    note=r"The integrals are $\mathbb{E}|\theta + \xi|$ and "
    r"$\mathbb{E}[\operatorname{sgn}(\theta + \xi)]$.",
)
sheet.step(
    "gbpa.ftpl-action",
    "dot(gradphi(theta), -theta) <= dot(x, -theta)",
    title="The maximiser in the support function is FTPL's action",
    about=SUPPORT,
    over=THETA | {"x": "vector(d)"},
    given="gauge(x) <= 1",
    at=["4.1#3", "D.1#5"],
    uses=cite("optimal", v="x", w="theta"),
    note="The printed minimiser is said as an inequality, and $\\theta$ stands for the perturbed "
    "argument. That it is the gradient is tails.subgradient with barrier.support-differentiable.",
)
sheet.assume(
    "gbpa.strict-inclusion",
    r"\psi(x) = -\sum_{i=1}^d \ln x_i \text{ on } \Delta^d \text{ has no perturbation}",
    title="Some regularizers have no perturbation",
    reason="Cited from Hofbauer and Sandholm. No proof in the paper uses it. The claims "
    "gbpa.simplex-pair, gbpa.simplex-pair-perturbation and gbpa.simplex-obstruction look at "
    "$d = 2$ and $d = 4$.",
    section="4.1",
    line=209,
)
simplex = partial(sheet.claim, section="4.1", line=209, origin="audit")
pair = partial(simplex, over={"t": "(-oo, oo)"}, let={"F(t)": "1/2 + t/(4 + 2*sqrt(4 + t^2))"})
pair(
    "gbpa.simplex-pair",
    "1/(1 - F(t)) - 1/F(t) == t",
    title="FTRL's action for that regularizer at $d = 2$",
    note="With $t = \\theta_1 - \\theta_2$, this is the condition for the action to "
    "be $(F(t), 1 - F(t))$.",
)
pair(
    "gbpa.simplex-pair-perturbation",
    "diff(F(t), t) > 0 and limit(F(s), s, -oo) == 0 and limit(s*(1 - F(s)), s, oo) == 1",
    title="That action is a distribution function with a tail like $1/t$",
    note="If $\\xi_2 - \\xi_1$ follows it, FTPL plays the first vertex with probability $F(t)$.",
)
simplex(
    "gbpa.simplex-obstruction",
    "mixed(0) < 0",
    title="At $d = 4$ a mixed derivative of FTRL's action is negative",
    over={"p": "(0, 1/8]"},
    let={
        "q": "1 - 3*p",
        "S": "3*p^2 + q^2",
        "x(s)": "p - s*p^4/S",
        "z(s)": "x(s) + s*p^2",
        "w(s)": "q - s*p^2*q^2/S",
        "mixed(s)": "diff(-x(s)^4/(2*x(s)^2 + z(s)^2 + w(s)^2), s)",
    },
    notation={"mixed": "m"},
    note="FTRL's action has $\\partial x_i/\\partial\\theta_j = x_i^2(\\delta_{ij} - "
    "x_j^2/\\|x\\|^2)$, so $m(0)$ is $\\partial^2 x_1/\\partial\\theta_2\\partial\\theta_3$ at "
    "$x = (p, p, p, q)$. Under FTPL, $x_1$ is a joint distribution function of the differences "
    "$\\theta_1 - \\theta_j$, and that derivative cannot be negative.",
)
sheet.remark(
    "No dimension is named. For integrable perturbations, which this section considers, the "
    "statement holds from $d = 2$ on, by the argument of Proposition 11. Without a mean, as in "
    "Definition 1, a perturbation exists at $d = 2$ and none does at $d = 4$.",
    section="4.1",
    line=209,
)
sheet.remark(
    "Every instance of GBPA is an instance of FTRL when the potential is convex, as Lemma 13 "
    "assumes. This section asks only that it be differentiable.",
    section="4.1",
    line=209,
)

# %% [markdown]
# ## Section 4.2: unbiased schemes

# %%
sheet.display("4.2#1", "definition", "Unbiased sampling and estimation schemes.")
sheet.remark(
    "Unbiasedness is asked for all $x \\in K$. At an extreme point the action can only be $x$ "
    "itself, and for $d \\ge 2$ no estimator is then unbiased. Only the points "
    "$\\nabla\\Phi(\\theta)$, which are interior, are ever used.",
    at="4.2#1",
)

# %%
if __name__ == "__main__":
    show(sheet)
