# %% [markdown]
# # Proposition 10, step 5: the variance in the local norm (Appendix F.2)

# %%
from mathaudit.decide import Decide
from mathaudit.notebook import show
from mathaudit.sheet import Sheet, cite
from shared.ball import NOTATION, RADIUS, D, across, along
from shared.ball_estimator import (
    ANY_HESSIAN,
    EIGENVALUE_BOUNDS,
    F_AND_G,
    FORM,
    LAMBDAS,
    RANDOM_ACTION,
    SHAPED,
)

sheet = Sheet(section="F.2", let=F_AND_G, notation=NOTATION, after="46_ball_eigenvalues")

# %% [markdown]
# ## The functions $f$ and $g$

# %%
sheet.display("F.2#34", "definition", "The functions $f$ and $g$.")
sheet.display("F.2#35", "definition", "The function $h$.")
sheet.remark(
    r"$f$, $g$ and $g'$ are used for all $t \ge 0$, and read $0/0$ at $t = 0$. Each has the limit "
    r"$1/2$ there, with which every statement holds; we check them for $t \ne 0$.",
    at=["F.2#34", "F.2#37", "F.2#38"],
)
FROM_ZERO, ABOVE_ZERO, BELOW_ZERO = {"t": "[0, oo)"}, {"t": "(0, oo)"}, {"t": "(-oo, 0]"}
REAL = {"t": "(-oo, oo)"}
H = {"h(t)": "t^2*sqrt(1 + t^2) - 2*(sqrt(1 + t^2) - 1)"}
sheet.claim(
    "ball.h-derivative",
    "diff(h(t), t) == 3*t^3/sqrt(1 + t^2)",
    title="The derivative of $h$",
    let=H,
    over=FROM_ZERO,
    at="F.2#36",
)
sheet.claim(
    "ball.h-increasing",
    "3*t^3/sqrt(1 + t^2) >= 0",
    title="$h$ is non-decreasing",
    over=FROM_ZERO,
    at="F.2#36",
)
sheet.claim(
    "ball.h-positive",
    "h(t) >= h(0) == 0",
    title="$h$ is non-negative",
    let=H,
    over=FROM_ZERO,
    line=1104,
)
sheet.claim(
    "ball.f-bound",
    "f(t) <= 1/2",
    title="$f$ is at most $1/2$",
    over=ABOVE_ZERO,
    by=Decide(room=True),
    at="F.2#37",
)

NUMERATOR = "t^3*(t + 1 - sqrt(1 + t^2))"
DENOMINATOR = "t^4*sqrt(1 + t^2)*(sqrt(1 + t^2) + 1)"
sheet.claim(
    "ball.g-derivative",
    f"diff(g(t), t) == {NUMERATOR}/({DENOMINATOR})",
    title="The derivative of $g$",
    over=REAL,
    given="t != 0",
    at="F.2#38",
)
SIGNS = {
    "ball.g-denominator": (f"{DENOMINATOR} >= 0", REAL, "The denominator of $g'$ is non-negative"),
    "ball.root-upper": ("sqrt(1 + t^2) <= 1 + t", FROM_ZERO, r"The square root, for $t \ge 0$"),
    "ball.g-numerator-right": (
        f"{NUMERATOR} >= 0",
        FROM_ZERO,
        r"The numerator of $g'$, for $t \ge 0$",
    ),
    "ball.root-lower": (
        "t + 1 - sqrt(1 + t^2) <= t",
        BELOW_ZERO,
        r"The square root, for $t \le 0$",
    ),
    "ball.g-numerator-left": (
        f"{NUMERATOR} >= t^4",
        BELOW_ZERO,
        r"The numerator of $g'$, for $t \le 0$",
    ),
}
for name, (inequality, domain, title) in SIGNS.items():
    sheet.claim(name, inequality, title=title, over=domain, line=1108)
sheet.claim(
    "ball.g-increasing",
    "diff(g(t), t) >= 0",
    title="$g$ is non-decreasing",
    over=REAL,
    given="t != 0",
    line=1108,
)
sheet.remark(
    r"The text concludes $g'(t) \ge 0$ for all $t \ge 0$, and then that $g$ is non-decreasing on "
    r"$\mathbb{R}$. Its two cases give $g'(t) \ge 0$ for every $t$; only $t \ge 0$ is used.",
    line=1108,
)
sheet.claim("ball.g-limit", "limit(g(t), t, oo) == 1", title="The limit of $g$", line=1108)
sheet.claim(
    "ball.g-bound",
    "g(t) <= 1",
    title="$g$ is at most 1",
    over=REAL,
    given="t != 0",
    line=1108,
)

# %% [markdown]
# ## The variance is at most a trace, and the trace at most $d^2$

# %%
sheet.claim(
    "ball.variance-radial",
    "q^(-1)*lambda + q_perp^(-1)*lambda_perp*(d - 1) <= d*lambda + d*(d - 1)*(r + 1)*lambda_perp",
    title="The bounds on the eigenvalues, put in",
    over=EIGENVALUE_BOUNDS | ANY_HESSIAN,
    origin="audit",
    note=LAMBDAS + " The traces of the projections are 1 and $d - 1$.",
)
sheet.claim(
    "ball.variance-f-and-g",
    f"d*{along('r')} + d*(d - 1)*(r + 1)*{across('r')} == d*f(r) + d*(d - 1)*g(r)",
    title="The bound of F.2#33 in terms of $f$ and $g$",
    over=D | RADIUS,
    line=1097,
)
sheet.claim(
    "ball.variance-dimension",
    "d*x + d*(d - 1)*z <= 1/2*d + d*(d - 1)",
    title="The variance in terms of the dimension",
    over=D | {"x": "(-oo, 1/2]", "z": "(-oo, 1]"},
    notation={"x": "f", "z": "g"},
    origin="audit",
    note="The left side is the bound of F.2#33, with $f$ and $g$ for their values at "
    r"$\|\theta\|$.",
)
sheet.claim(
    "ball.variance-square",
    "1/2*d + d*(d - 1) <= d^2",
    title="The variance is at most $d^2$",
    over=D,
    at="F.2#39",
)
sheet.claim(
    "ball.variance-stated",
    "d^2 <= 5/4*d^2",
    title="Step 5 gives the first bound of Proposition 10",
    over=D,
    line=1113,
)
sheet.display("F.2#31", "definition", "The estimator.")
SPLIT = f"q^(-1)*{along('r')}*tr(P_along) + q_perp^(-1)*{across('r')}*tr(P_perp)"
RADIAL = f"d*{along('r')} + d*(d - 1)*(r + 1)*{across('r')}"
WITH_LOSS = f"E(dot(y, a)*{FORM}*dot(y, a))"
with sheet.lemma(
    "ball.step-5",
    "E(local) <= 1/2*d + d*(d - 1) <= d^2",
    title=r"The variance in the local norm, for $\theta \ne 0$",
    about=SHAPED | RANDOM_ACTION,
    at="F.2#39",
) as proof:
    expanded = proof.step(
        "ball.variance-expanded",
        f"E(local) == {WITH_LOSS}",
        title="The variance in the local norm, written out",
        at="F.2#32",
    )
    dropped = proof.step(
        "ball.variance-drop-loss",
        f"{WITH_LOSS} <= E({FORM})",
        title="The loss is at most 1",
        at="F.2#32",
    )
    trace = proof.step(
        "ball.variance-trace",
        f"E({FORM}) == tr(inv(Q)*H)",
        title="The expectation is a trace",
        at="F.2#32",
        uses="moment",
    )
    split = proof.step(
        "ball.variance-eigenvalues",
        f"tr(inv(Q)*H) == {SPLIT}",
        title="The trace in terms of the eigenvalues",
        uses=["decomposition", "ball.q-inverse", "hessian"],
        origin="audit",
    )
    radial = proof.step(
        "ball.variance-radial-bound",
        f"tr(inv(Q)*H) <= {RADIAL}",
        title="The trace in terms of $\\|\\theta\\|$",
        uses=[
            split,
            "eigenvalues",
            cite("ball.variance-radial", **{"lambda": along("r"), "lambda_perp": across("r")}),
        ],
        origin="audit",
    )
    bounded = proof.step(
        "ball.variance-trace-bound",
        "tr(inv(Q)*H) <= 1/2*d + d*(d - 1)",
        title="The trace in terms of the dimension",
        uses=[
            radial,
            "ball.variance-f-and-g",
            cite("ball.f-bound", t="r"),
            cite("ball.g-bound", t="r"),
            cite("ball.variance-dimension", x="f(r)", z="g(r)"),
        ],
        origin="audit",
    )
    proof.step(
        "ball.variance-printed",
        f"E(local) <= {SPLIT} <= {RADIAL}",
        title="The variance in terms of the eigenvalues",
        at="F.2#33",
        role="aside",
        uses=[expanded, dropped, trace, split, radial],
    )
    proof.conclude([expanded, dropped, trace, bounded])

# %%
if __name__ == "__main__":
    show(sheet)
