# %% [markdown]
# # Proposition 9: the perturbation replicates the log-barrier (Appendix F.1)

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.ball import NONZERO, NOTATION, RADIUS, D
from shared.ball_objects import BALL_NOISE, BALL_ORACLE, GEOMETRY
from shared.objects import REPLICATES

sheet = Sheet(section="F.1", notation=NOTATION, after=["40_ball_barrier", "41_projected_student"])

# %% [markdown]
# ## The linear program

# %%
POINT = D | {"x": "vector(d)", "a": "vector(d)"}
sheet.claim(
    "ball.linear-maximiser",
    "dot(a, x) <= dot(x/norm(x), x)",
    title=r"$x/\|x\|$ maximises the linear form on the ball",
    over=POINT,
    given=["norm(x) > 0", "norm(a) <= 1"],
    origin="audit",
    line=937,
)
sheet.claim(
    "ball.support-gradient",
    "slope(0) == dot(x/norm(x), h)",
    title="The gradient of the support function",
    over=D | {"x": "vector(d)", "h": "vector(d)"},
    given="norm(x) > 0",
    let={"slope(s)": "diff(norm(x + s*h), s)"},
    notation={"slope": r"\langle\nabla\phi_{\mathbb{B}^d}(x + #1\,h), h\rangle"},
    origin="audit",
    line=937,
    note="The support function of the ball is the norm.",
)
sheet.claim(
    "ball.entry-size",
    "abs(v[i]) <= norm(v)",
    title="An entry is at most the norm",
    over=D | {"v": "vector(d)", "i": "integer [1, d]"},
    origin="audit",
)
with sheet.lemma(
    "ball.null-vector",
    "v == 0",
    title="A vector of norm 0 is 0",
    over=D | {"v": "vector(d)"},
    given="norm(v) <= 0",
    origin="audit",
) as proof:
    proof.step(
        "ball.null-entry",
        "v[i] == 0",
        title="Each of its entries is",
        over={"i": "integer [1, d]"},
        uses="ball.entry-size",
    )
sheet.step(
    "ball.oracle-norm",
    ["norm(gradphi(w)) <= 1 for w in vector(d)"],
    title="The solution of the linear program lies in the ball",
    about=BALL_ORACLE,
    origin="audit",
    uses="feasible",
)
with sheet.lemma(
    "ball.oracle",
    "gradphi(x) == x/norm(x)",
    title="Away from 0 the linear program has one solution",
    about=BALL_ORACLE | Setting({"x": "vector(d)"}, given="norm(x) > 0"),
    at="F.1#10",
    note="The oracle is by definition a maximiser of the linear form.",
) as proof:
    value = proof.step(
        "ball.oracle-value",
        "dot(gradphi(x), x) >= norm(x)",
        title=r"It does as well as $x/\|x\|$",
        origin="audit",
        uses=cite("optimal", v="x/norm(x)", w="x"),
    )
    near = proof.step(
        "ball.oracle-near",
        "norm(gradphi(x) - x/norm(x)) <= 0",
        title="So it is at no distance from it",
        origin="audit",
        uses=[value, cite("feasible", w="x")],
    )
    proof.conclude([near, cite("ball.null-vector", v="gradphi(x) - x/norm(x)")])

# %% [markdown]
# ## The law of $\xi$

# %%
sheet.step(
    "ball.gaussian-form",
    "xi == N/(Z*U)",
    title=r"The perturbation is $\mathbf{N}/(ZU)$",
    about=BALL_NOISE,
    section="F.2",
    line=962,
    uses="recipe",
)
for name, pair, f, g in (
    ("student", "T, U", "sqrt(d + 1)/s*v", "s"),
    ("scale", "N, Z*U", "v", "s*t"),
    ("chi", "N, Z", "v", "s"),
    ("uniform", "Z, U", "v", "s"),
):
    sheet.step(
        f"ball.independent-{name}",
        f"independent({pair})",
        title="What is made of different ingredients is independent",
        about=BALL_NOISE,
        origin="audit",
        uses=["ingredients", cite("textbook.grouping", X="N", f=f, g=g)],
    )
with sheet.lemma(
    "ball.full-support",
    [
        "has_density(xi)",
        "norm(w + xi) > 0 for w in vector(d)",
        "P(dot(xi - w, xi - w) < s) > 0 for w in vector(d), s in real (0, oo)",
    ],
    title="The perturbation has a density and full support",
    about=BALL_NOISE,
    line=932,
) as proof:
    MIXED = ["ball.gaussian-form", "ball.independent-scale"]
    MIXTURE = {"X": "xi", "V": "Z*U", "c": "1"}
    proof.step(
        "ball.has-density",
        "has_density(xi)",
        title="A density",
        origin="audit",
        uses=[*MIXED, cite("textbook.normal-mixture", **MIXTURE, w="vec(0, i, 1, d)", s="1")],
    )
    proof.step(
        "ball.no-atom",
        "norm(w + xi) > 0",
        title="No atom",
        over={"w": "vector(d)"},
        origin="audit",
        uses=[*MIXED, cite("textbook.normal-mixture", **MIXTURE, s="1")],
    )
    proof.step(
        "ball.mass-everywhere",
        "P(dot(xi - w, xi - w) < s) > 0",
        title="Mass near every point",
        over={"w": "vector(d)", "s": "(0, oo)"},
        origin="audit",
        uses=[*MIXED, cite("textbook.normal-mixture", **MIXTURE)],
    )
FIXED = BALL_NOISE | Setting({"theta": "vector(d)"})
sheet.step(
    "ball.action",
    "norm(theta + xi) > 0 and gradphi(theta + xi) == (theta + xi)/norm(theta + xi)",
    title=r"The action is the direction of $\theta + \xi$",
    about=FIXED,
    uses=["ball.full-support", cite("ball.oracle", x="theta + xi")],
    origin="audit",
)

# %% [markdown]
# ## The mean action

# %%
sheet.claim(
    "ball.mean-integral",
    "integrate(u/sqrt(1 + r^2*u^2), u, 0, 1) == (sqrt(1 + r^2) - 1)/r^2",
    title="The integral over $U$",
    over=RADIUS,
    at="F.1#13",
    note=r"The third equality, without the factor $\theta$ of both sides.",
)
sheet.claim(
    "ball.mean-integral-total",
    "integrate(u/sqrt(1 + r^2*u^2), u, 0, 1) == 1/(1 + sqrt(1 + r^2))",
    title=r"The integral over $U$, in a form that covers $\theta = 0$",
    over={"r": "[0, oo)"},
    origin="audit",
)
sheet.step(
    "ball.direction-bounded",
    ["integrable(W/norm(W))", "integrable(outer(W, W)/norm(W)^2)"],
    title="A direction has a mean and a second moment",
    over=D | {"W": "random vector(d)"},
    given="norm(W) > 0",
    origin="audit",
)
sheet.step(
    "ball.same-mean",
    "E(X) == E(W)",
    title="Equal vectors have the same mean",
    over=D | {"X": "random vector(d)", "W": "random vector(d)"},
    given=["X == W", "integrable(W)"],
    origin="audit",
)
sheet.claim(
    "ball.same-vector",
    "x == w",
    title="Vectors equal to a third are equal",
    over=D | dict.fromkeys("xvw", "vector(d)"),
    given=["x == v", "v == w"],
    origin="audit",
)
BY_LEMMA = "sqrt(d + 1)*u*theta/sqrt(d + 1 + (d + 1)*u^2*norm(theta)^2)"
with sheet.lemma(
    "ball.mean-action",
    "E(gradphi(theta + xi)) == gradRs(theta)",
    title="The mean action is the gradient of the conjugate",
    about=FIXED,
    let={"W(u)": "sqrt(d + 1)*u*theta + T", "shrunk(u)": "u/sqrt(1 + u^2*norm(theta)^2)"},
    at="F.1#9",
) as proof:
    scaled = proof.step(
        "ball.action-scaled",
        "norm(W(U)) > 0 and gradphi(theta + xi) == W(U)/norm(W(U))",
        title=r"Multiplying by $\sqrt{d+1}\,U$ keeps the direction",
        origin="audit",
        uses=[
            "recipe",
            "ball.action",
            cite("ball.direction", v="theta + xi", w="W(U)", s="sqrt(d + 1)*U"),
        ],
    )
    nonzero = proof.step(
        "ball.shifted-nonzero",
        "norm(W(U)) > 0 and integrable(W(U)/norm(W(U)))",
        title="A direction is bounded",
        origin="audit",
        uses=[scaled, cite("ball.direction-bounded", W="W(U)")],
    )
    rescaled = proof.step(
        "ball.action-rescaled",
        "E(gradphi(theta + xi)) == E(W(U)/norm(W(U)))",
        title="So it keeps the mean",
        at="F.1#11",
        uses=[
            scaled,
            nonzero,
            cite("ball.same-mean", X="gradphi(theta + xi)", W="W(U)/norm(W(U))"),
        ],
        note="The two ends of the display.",
    )
    VALUE = {"u": "(0, oo)"}
    by_lemma = proof.step(
        "ball.mean-given-u",
        f"E(W(u)/norm(W(u))) == {BY_LEMMA}",
        title="Lemma 14, conditionally on $U$",
        over=VALUE,
        at="F.1#12",
        uses=["ball.independent-chi", cite("Lemma 14", mu="sqrt(d + 1)*u*theta")],
        note="Conditioning on $U$ is written as fixing its value $u$.",
    )
    given_u = proof.step(
        "ball.mean-given-u-simplified",
        "E(W(u)/norm(W(u))) == shrunk(u)*theta",
        title="The dimension cancels",
        over=VALUE,
        at="F.1#12",
        uses=by_lemma,
        note="As in the step before.",
    )
    tower = proof.step(
        "ball.mean-frozen",
        "E(W(U)/norm(W(U))) == E(shrunk(U)*theta)",
        title="The tower rule over $U$",
        uses=[
            "ball.independent-student",
            nonzero,
            given_u,
            cite(
                "textbook.fubini-vector",
                X="T",
                V="U",
                g="(sqrt(d + 1)*s*theta + v)/norm(sqrt(d + 1)*s*theta + v)",
                h="shrunk(s)*theta",
            ),
        ],
        origin="audit",
    )
    printed = proof.step(
        "ball.mean-tower",
        "E(gradphi(theta + xi)) == E(shrunk(U)*theta)",
        title="The mean action as a mean over $U$",
        at="F.1#13",
        uses=[
            rescaled,
            tower,
            cite(
                "ball.same-vector",
                x="E(gradphi(theta + xi))",
                v="E(W(U)/norm(W(U)))",
                w="E(shrunk(U)*theta)",
            ),
        ],
    )
    OVER_U = "integrate(u/sqrt(1 + norm(theta)^2*u^2), u, 0, 1)"
    scalar = proof.step(
        "ball.mean-factor",
        f"E(shrunk(U)) == {OVER_U}",
        title="The law of $U$",
        origin="audit",
    )
    uniform = proof.step(
        "ball.mean-as-integral",
        f"E(shrunk(U)*theta) == theta*{OVER_U}",
        title="The expectation over $U$ as an integral",
        at="F.1#13",
        uses=scalar,
    )
    proof.conclude([printed, uniform, cite("ball.mean-integral-total", r="norm(theta)")])

sheet.step(
    "ball.replication",
    "E(gradphi(theta + xi)) == gradRs(theta) == theta*(sqrt(1 + norm(theta)^2) - 1)/norm(theta)^2",
    title="The mean action, in the printed form",
    about=FIXED,
    given=NONZERO,
    at="F.1#9",
    uses="ball.mean-action",
)
sheet.display("6.2#2", "definition", "The perturbation of Proposition 9.")
with sheet.theorem(
    "Proposition 9",
    [*GEOMETRY, *REPLICATES.conclusions],
    title="A 1-self-concordant perturbation for the ball",
    about=BALL_NOISE,
    section="6.2",
    line=427,
    note="Definition 1 is written out, with the barrier's conjugate and its derivatives in closed "
    "form. Definition 4 is checked along lines; that the third derivative is continuous is not "
    "part of the statement. The $t$-distribution is taken in the stochastic representation that "
    "the paper cites.",
) as proof:
    mean = proof.step(
        "ball.replicates",
        "E(gradphi(w + xi)) == gradRs(w)",
        title="At every point the mean action is the gradient of the conjugate",
        over={"w": "vector(d)"},
        origin="audit",
        uses=cite("ball.mean-action", theta="w"),
    )
    proof.conclude(["ball.body", "ball.barrier", "ball.duality", "ball.full-support", mean])

# %%
if __name__ == "__main__":
    show(sheet)
