# %% [markdown]
# # The log-barrier of the ball (Section 6.2)
#
# The paper states that $\mathcal{R}(x) = -\ln(1 - \|x\|^2)$ is a 1-self-concordant barrier, and
# Appendix F uses the gradient and the Hessian of its conjugate.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.ball import HESSIAN as PRINTED
from shared.ball import NONZERO, NOTATION, PROJECTIONS
from shared.ball_objects import UNIT_BALL
from shared.objects import BARRIER, BODY, CONJUGATE, HESSIAN

sheet = Sheet(section="6.2", notation=NOTATION, after="00_textbook_gaussian")
sheet.display("6.2#1", "definition", "The log-barrier of the ball.")
sheet.step(
    "ball.body",
    BODY.conclusions,
    title="The ball is a convex body",
    about=UNIT_BALL,
    origin="audit",
)

# %% [markdown]
# ## Self-concordance
#
# Along a line, the three derivatives are polynomials in two numbers $u$ and $c \ge 0$.

# %%
NUMBERS = {"u": "(-oo, oo)", "c": "[0, oo)"}
sheet.claim(
    "ball.barrier-cubic",
    "abs(2*u^3 + 3*u*c) <= 2*(u^2 + c)^(3/2)",
    title="The first inequality of Definition 4, in terms of $u$ and $c$",
    over=NUMBERS,
    origin="audit",
)
sheet.claim(
    "ball.barrier-parameter",
    "abs(u) <= sqrt(u^2 + c)",
    title=r"The second, with $\vartheta = 1$",
    over=NUMBERS,
    origin="audit",
)
LINE = {"x": "vector(d)", "h": "vector(d)"}
with sheet.lemma(
    "ball.barrier",
    BARRIER.conclusions,
    title="The log-barrier is a 1-self-concordant barrier",
    about=UNIT_BALL,
    line=422,
) as proof:
    INSIDE = Setting(
        LINE,
        let={"u": "2*dot(x, h)/(1 - norm(x)^2)", "c": "2*norm(h)^2/(1 - norm(x)^2)"},
        given="norm(x) < 1",
    )
    first, second, third = (
        proof.step(
            f"ball.barrier-{order}-derivative",
            value,
            title=f"The barrier's {order} derivative along a line",
            about=INSIDE,
            origin="audit",
        )
        for order, value in (
            ("first", "D1(x, h, 0) == u"),
            ("second", "D2(x, h, 0) == u^2 + c"),
            ("third", "D3(x, h, 0) == 2*u^3 + 3*u*c"),
        )
    )
    proof.step(
        "ball.barrier-convex",
        "D2(x, h, 0) >= 0",
        title="The barrier is convex",
        about=INSIDE,
        origin="audit",
        uses=second,
    )
    proof.step(
        "ball.self-concordant",
        "abs(D3(x, h, 0)) <= 2*D2(x, h, 0)^(3/2) and abs(D1(x, h, 0)) <= sqrt(D2(x, h, 0))",
        title="The two inequalities of Definition 4",
        about=INSIDE,
        origin="audit",
        uses=[first, second, third, "ball.barrier-cubic", "ball.barrier-parameter"],
    )
    CHORD = Setting(LINE, given=["norm(x) < 1", "norm(x + h) == 1"])
    DEPTH = "1 - dot(x + s*h, x + s*h)"
    factored = proof.step(
        "ball.chord-factored",
        f"{DEPTH} == (1 - s)*(1 - norm(x)^2 + s*norm(h)^2)",
        title="The constraint on the way to the boundary",
        about=CHORD,
        over={"s": "(0, 1)"},
        origin="audit",
    )
    squeezed = proof.step(
        "ball.chord-squeezed",
        f"0 < {DEPTH} <= (1 + norm(h)^2)*(1 - s)",
        title="It is squeezed to 0",
        about=CHORD,
        over={"s": "(0, 1)"},
        origin="audit",
        uses=factored,
    )
    proof.step(
        "ball.barrier-diverges",
        "limit(R(x + s*h), s, 1, left) == oo",
        title="The barrier tends to infinity at the boundary",
        about=CHORD,
        origin="audit",
        uses=[squeezed, cite("textbook.log-diverges", c=DEPTH, b="1 + norm(h)^2")],
    )

# %% [markdown]
# ## The conjugate, its gradient and its Hessian
#
# The supremum in $\mathcal{R}^*(\theta)$ is reached where $\nabla\mathcal{R}(x) = \theta$.

# %%
sheet.claim(
    "ball.young-radial",
    "sqrt(1 + r^2) - 1 - log((1 + sqrt(1 + r^2))/2) >= p + log(1 - b^2)",
    title="The Fenchel-Young inequality, in terms of the two norms",
    over={"r": "[0, oo)", "b": "[0, 1)", "p": "(-oo, b*r]"},
    origin="audit",
)
with sheet.lemma(
    "ball.duality",
    [*CONJUGATE.conclusions, *HESSIAN.conclusions],
    title="The conjugate, its gradient and its Hessian in closed form",
    about=UNIT_BALL,
    section="F.1",
    origin="audit",
) as proof:
    AT = {"w": "vector(d)"}
    proof.step(
        "ball.maximiser-inside",
        "norm(gradRs(w)) < 1",
        title="The maximiser lies inside the ball",
        over=AT,
    )
    depth = proof.step(
        "ball.maximiser-depth",
        "1 - dot(gradRs(w), gradRs(w)) == 2/(1 + root(w))",
        title="Its distance from the boundary",
        over=AT,
    )
    proof.step(
        "ball.conjugate",
        "Rs(w) == dot(gradRs(w), w) - R(gradRs(w))",
        title="The value at the maximiser",
        over=AT,
        uses=depth,
    )
    proof.step(
        "ball.maximiser",
        "Rs(w) >= dot(v, w) - R(v)",
        title="No other point gives more",
        over={"v": "vector(d)"} | AT,
        given="norm(v) < 1",
        uses=cite("ball.young-radial", r="norm(w)", b="norm(v)", p="dot(v, w)"),
    )
    proof.step(
        "ball.conjugate-hessian",
        "slope(w, h, 0) == hessRs(w)*h",
        title="The derivative of the maximiser",
        over=AT | {"h": "vector(d)"},
    )

AWAY = UNIT_BALL | Setting({"theta": "vector(d)"}, let=PROJECTIONS | PRINTED, given=NONZERO)
sheet.step(
    "ball.gradient-printed",
    "gradRs(theta) == theta*(sqrt(1 + norm(theta)^2) - 1)/norm(theta)^2",
    title="The gradient of the conjugate, as printed",
    about=AWAY,
    at="F.1#9",
)
sheet.step(
    "ball.conjugate-gradient",
    "along(0) == dot(theta*(sqrt(1 + norm(theta)^2) - 1)/norm(theta)^2, h)",
    title="It is the derivative of the conjugate in every direction",
    about=AWAY,
    over={"h": "vector(d)"},
    let={"along(s)": "diff(Rs(theta + s*h), s)"},
    notation={"along": r"\langle\nabla\mathcal{R}^{*}(\theta + #1\,h), h\rangle"},
    origin="audit",
    section="F.1",
)
sheet.remark(
    r"The gradient is stated for all $\theta$, and reads $0/0$ at $\theta = 0$. Its limit there, "
    "0, is the right value.",
    at=["F.1#9", "F.1#13"],
)
sheet.step(
    "ball.gradient-magnitude",
    "norm(gradRs(theta)) == (sqrt(1 + norm(theta)^2) - 1)/norm(theta)",
    title="The magnitude of the conjugate's gradient",
    about=AWAY,
    section="F.2",
    line=1079,
)
sheet.step(
    "ball.hessian",
    "hessRs(theta) == H",
    title="The Hessian of the conjugate",
    about=AWAY,
    notation={"H": "H"},
    at="F.2#30",
)
sheet.step(
    "ball.hessian-at-zero",
    "hessRs(vec(0, i, 1, d)) == 1/2*eye(d)",
    title="The Hessian of the conjugate at 0",
    about=UNIT_BALL,
    at="F.2#47",
    note="The vector 0 is written entry by entry.",
)

# %%
if __name__ == "__main__":
    show(sheet)
