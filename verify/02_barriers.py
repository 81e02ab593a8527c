# %% [markdown]
# # Section 5: self-concordant barriers and SCRiBLe
#
# The paper cites these properties from the literature, for every barrier.

# %%
from functools import partial

from mathaudit.checks import OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cases, cite
from shared.concordance import BALL, CONCORDANT, DERIVATIVES
from shared.langevin import DIMENSION, LANGEVIN, PRIME
from shared.objects import BARRIER, BODY

sheet = Sheet(section="5.1", let=LANGEVIN, notation=PRIME)

# %% [markdown]
# ## Section 5.1: the local norm and the two key properties

# %%
sheet.display("5.1#1", "definition", "The local norm.")
sheet.display("5.1#2", "definition", "The Dikin ellipsoid.")
sheet.textbook(
    "barrier.dikin",
    "gauge(y) < 1",
    title="The open Dikin ellipsoid lies in the interior of $K$",
    source="Nemirovski, Interior Point Polynomial Time Methods in Convex Programming",
    about=CONCORDANT | Setting(facts={"diverges": BARRIER.facts["diverges"]}),
    over={"x": "vector(d)", "y": "vector(d)"},
    given=["gauge(x) < 1", "local(y - x, x) < 1"],
    instances=[BALL],
    origin="paper",
    line=273,
)
with sheet.lemma(
    "barrier.hessian-positive",
    "dot(h, hessR(x)*h) > 0",
    title="The Hessian of a barrier on a convex body is positive definite",
    about=BODY | BARRIER | DERIVATIVES,
    over={"x": "vector(d)", "h": "vector(d)"},
    let={"far": "x + 3*M*h/norm(h)"},
    given=["gauge(x) < 1", "norm(h) > 0"],
    notation={"far": "z"},
    line=267,
) as proof:
    outside = proof.step(
        "barrier.far-point",
        "norm(far) > M",
        title="Far along $h$, a point is longer than any of $K$",
        origin="audit",
        uses=cite("bounded", v="x"),
    )
    inside = proof.step(
        "barrier.flat-direction",
        "norm(far) <= M",
        title="With no curvature along $h$, it would be in the Dikin ellipsoid, and so no longer",
        given="dot(h, hessR(x)*h) == 0",
        origin="audit",
        uses=[cite("barrier.dikin", y="far"), cite("bounded", v="far")],
    )
    proof.conclude([outside, *cases(inside), cite("curved", v="x"), cite("curvature", v="x")])
sheet.remark(
    "The Hessian is positive definite when $K$ contains no line, as a convex body does not. "
    "Definition 4 also allows a half-plane, where the barrier $-\\ln x_1$ has a singular Hessian.",
    line=267,
)
sheet.claim(
    "barrier.conjugate-on-ball",
    "abs(D3(0)) <= 2*D2(0)^(3/2)",
    title="The conjugate of the ball's barrier is self-concordant along a line",
    over={"r": "[0, oo)", "c": "[-1, 1]"},
    let={
        "S(s)": "sqrt(1 + r^2 + 2*r*c*s + s^2)",
        "F(s)": "S(s) - 1 - log((1 + S(s))/2)",
        "D2(s)": "diff(F(s), s, 2)",
        "D3(s)": "diff(F(s), s, 3)",
    },
    notation={"D2": "F''", "D3": "F'''"},
    by=OnCases(
        [{"r": r, "c": c / 4} for r in (0, 0.5, 2, 10, 1000) for c in range(-4, 5)],
        about="a grid of norms up to 1000 and of angles",
    ),
    line=276,
    origin="audit",
    corroborates="barrier.conjugate-self-concordant",
    note="$F(s) = \\mathcal{R}^*(\\theta + sh)$ for a unit vector $h$, with $r = \\|\\theta\\|$ "
    "and $c$ the cosine of their angle.",
)
sheet.assume(
    "barrier.strong-convexity",
    r"f \text{ is } \mu\text{-strongly convex} \iff B_{f^*}(x, y) \le \frac{1}{2\mu}\|x - y\|_*^2",
    title="Strong convexity is dual to smoothness",
    reason="A textbook result, quoted in a footnote for comparison. No proof in the paper uses it.",
    line=281,
)

# %% [markdown]
# ## Section 5.2: SCRiBLe
#
# Along an axis of the Hessian with eigenvalue $\lambda$, SCRiBLe plays $x \pm v/\sqrt\lambda$, each
# with probability $1/(2d)$, and estimates $\pm d\sqrt\lambda\,v$ times the loss.

# %%
scrible = partial(sheet.claim, section="5.2")
POLES = DIMENSION | {"x": "vector(d)", "y": "vector(d)", "v": "vector(d)", "lambda": "(0, oo)"}
ESTIMATE = {
    "pole(s)": "x + s*v/sqrt(lambda)",
    "estimate(s)": "s*d*sqrt(lambda)*dot(y, pole(s))*v",
}
POLE_NOTATION = {"pole": "a_{#1}", "estimate": r"\hat y_{#1}"}
OWN_ESTIMATOR = "The estimator is that of Abernethy et al.; the paper does not print it."
scrible(
    "scrible.unbiased",
    "(estimate(1) + estimate(-1))/(2*d) == dot(y, v)*v",
    title="Two opposite poles estimate the loss along their axis",
    over=POLES,
    let=ESTIMATE,
    notation=POLE_NOTATION,
    section="4.2",
    line=244,
    note=f"The sum over an orthonormal basis of axes is $y$. {OWN_ESTIMATOR}",
)
scrible(
    "scrible.variance",
    "norm(estimate(1))^2/lambda <= d^2",
    title="At a pole, SCRiBLe's estimate has squared local norm at most $d^2$",
    over=POLES,
    given=["norm(v) == 1", "abs(dot(y, pole(1))) <= 1"],
    let=ESTIMATE,
    notation=POLE_NOTATION,
    section="5.3",
    line=329,
    note=f"The dual local norm weighs this axis by $1/\\lambda$. {OWN_ESTIMATOR}",
)
scrible(
    "scrible.rate",
    "vartheta*log(n)/eta + eta*n*d^2 == 2*d*sqrt(vartheta*n*log(n))",
    title="Theorem 5's bound at its best $\\eta$, for a variance of $d^2$",
    over=DIMENSION | {"n": "integer [2, oo)", "vartheta": "(0, oo)"},
    let={"eta": "sqrt(vartheta*log(n)/n)/d"},
    line=298,
)
sheet.assume(
    "barrier.best-parameter",
    r"\vartheta \le d \text{ is possible on every convex body; } \vartheta < d "
    r"\text{ is impossible on the cube}",
    title="The best barrier parameter",
    reason="Cited from Lee and Yue, Chewi, and Nesterov and Nemirovskii. The regret bounds need "
    "only the cube's own barrier, whose parameter is proved in cube.barrier-parameter.",
    section="5.2",
    line=298,
)

LEAST = {"least": "d*limit(t^2*dL(t), t, oo)"}
LEAST_NOTE = (
    "The least parameter of the cube's entropic barrier is $d\\,\\sup_t t^2 L'(t)$, and the "
    "supremum is the limit."
)
parameter = partial(
    scrible,
    over=DIMENSION,
    let=LEAST,
    notation={"least": r"\vartheta"},
    line=298,
)
parameter(
    "barrier.cube-parameter",
    "least == n",
    title="The parameter of the hypercube's entropic barrier is $n$",
    over=DIMENSION | {"n": "integer [1, oo)"},
    note=LEAST_NOTE,
    erratum=Erratum(
        "misprint",
        "barrier.cube-parameter-repair",
        r"The discussion of SCRiBLe's regret gives $\vartheta = n$ as the best possible parameter "
        r"on the hypercube. This should read $\vartheta = d$, as in Section 6.1: $n$ is the "
        "horizon.",
    ),
)
parameter(
    "barrier.cube-parameter-repair",
    "least == d",
    title="The parameter of the hypercube's entropic barrier is $d$",
    origin="repair",
    note=r"Here $\vartheta$ is that of the entropic barrier; for others the bound is cited.",
)

# %%
if __name__ == "__main__":
    show(sheet)
