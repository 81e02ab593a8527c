# %% [markdown]
# # Appendix C.1: the local bound on the Bregman divergence

# %%
from fractions import Fraction
from functools import partial

from mathaudit.checks import OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cite
from shared import objects
from shared.barriers import BARRIER, DIVERGENCES, INSIDE, NOTATION, ball, cube
from shared.objects import BODY, CONJUGATE, HESSIAN, SPACE

TWO_POINTS = {"x": "vector(d)", "y": "vector(d)"}
sheet = Sheet(
    section="C.1",
    let=DIVERGENCES | {"rho(t)": "-log(1 - t) - t", "f(t)": "t^2 - rho(t)"},
    symbols=BARRIER,
    notation=NOTATION,
    after="00_textbook_barriers",
)

# %% [markdown]
# ## The cited upper bound
#
# As printed, $y$ is a point in the condition and in $\rho$, but a step from $x$ elsewhere.

# %%
printed = partial(
    sheet.claim,
    over={**SPACE.over, **TWO_POINTS},
    by=OnCases(
        [body(1) | {"x": [Fraction(1, 4)], "y": [Fraction(1, 4)]} for body in (ball, cube)],
        about="the centre of a Dikin ellipsoid, on the ball and the cube in dimension 1",
    ),
)
printed(
    "barrier.upper-bound",
    "R(x + y) <= R(x) + dot(gradR(x), y) + rho(local(x - y, x))",
    title="The upper bound on a self-concordant function",
    given=[INSIDE, "local(y - x, x) < 1"],
    notation={"local": r"\left\|#1\right\|_{#2}"},
    at="C.1#1",
    note=r"The witness uses the ball's barrier, $\mathcal{R}(x) = -\ln(1 - \|x\|^2)$.",
    erratum=Erratum(
        "misprint",
        "barrier.upper-bound-repair",
        "In the inequality cited from Nemirovskii, $y$ is a point in the hypothesis and inside "
        r"$\rho$, but a step from $x$ elsewhere. It should have $\mathcal{R}(y)$ on the left and "
        r"$\nabla\mathcal{R}(x)^\top(y - x)$ on the right. As printed, $y = x$ would put "
        r"$\mathcal{R}(2x)$ below the tangent at $x$.",
    ),
)
printed(
    "barrier.conjugate-upper-bound",
    "Rs(x + y) <= Rs(x) + dot(gradRs(x), y) + rho(dual(x - y, x))",
    title="The upper bound, for the conjugate",
    given="dual(y - x, x) < 1",
    at="C.1#2",
    note="The witness uses the conjugate of the ball's barrier, "
    r"$\mathcal{R}(x) = -\ln(1 - \|x\|^2)$.",
    erratum=Erratum(
        "misprint",
        "barrier.conjugate-upper-bound-repair",
        r"The inequality for $\mathcal{R}^*$ needs the same change as the one for $\mathcal{R}$ "
        r"in C.1#1: $\mathcal{R}^*(y)$ on the left and $\nabla\mathcal{R}^*(x)^\top(y - x)$ on "
        "the right. That is the form which the bound on the Bregman divergence needs.",
        same_as="barrier.upper-bound",
    ),
)
DUAL = BODY | objects.BARRIER | CONJUGATE | HESSIAN | Setting(TWO_POINTS)
sheet.step(
    "barrier.conjugate-upper-bound-repair",
    "Rs(y) <= Rs(x) + dot(gradRs(x), y - x) + rho(dual(x - y, x))",
    title="The bound for the conjugate, with $y$ a point throughout",
    about=DUAL,
    given="dual(y - x, x) < 1",
    origin="repair",
    line=581,
    uses=[
        "barrier.conjugate-self-concordant",
        cite("barrier.upper-bound", gauge="0", R="Rs(v)", gradR="gradRs(v)", hessR="hessRs(v)"),
    ],
)

# %% [markdown]
# ## $\rho(t) \le t^2$ for $t \le 1/2$

# %%
scalar = partial(sheet.claim, over={"t": "(-oo, 1/2]"}, line=582)
scalar(
    "barrier.rho-derivative",
    "diff(f(t), t) == 2*t - 1/(1 - t) + 1",
    title="The derivative of $t^2 - \\rho(t)$",
)
scalar(
    "barrier.rho-derivative-factored",
    "2*t - 1/(1 - t) + 1 == t*(2*t - 1)/(t - 1)",
    title="The derivative in factors",
)
scalar(
    "barrier.rho-monotone",
    "diff(f(t), t) >= 0",
    title=r"The derivative is non-negative for $0 \le t \le 1/2$",
    over={"t": "[0, 1/2]"},
    note="The print has $t \\le 1/2$, of a $t$ that is a norm.",
)
sheet.remark(
    r"The derivative $f'(t)$ is non-negative for $0 \le t \le 1/2$, which suffices since $t$ is a "
    r"norm. For $t < 0$ it is negative, and $\rho(t) \le t^2$ holds there too.",
    line=582,
)
scalar(
    "barrier.rho-monotone-repair",
    "diff(f(t), t) < 0",
    title="The derivative is negative for $t < 0$",
    over={"t": "(-oo, 0)"},
    origin="audit",
)
scalar("barrier.rho-minimum", "f(t) >= f(0) == 0", title="The difference is least at 0")
scalar("barrier.rho-bound", "rho(t) <= t^2", title="The remainder is at most the square")
sheet.step(
    "barrier.bregman",
    "BRs(y, x) <= dual(y - x, x)^2",
    title="Nearby, the Bregman divergence is at most the squared local norm",
    about=DUAL,
    given="dual(y - x, x) <= 1/2",
    at="5.1#3",
    uses=["barrier.conjugate-upper-bound", cite("barrier.rho-bound", t="dual(x - y, x)")],
)

# %%
if __name__ == "__main__":
    show(sheet)
