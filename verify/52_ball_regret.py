# %% [markdown]
# # Theorem 3: the bound (Appendix F.3), and its proof sketch (Section 6.2)

# %%
from mathaudit.checks import AnyDimension
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from shared.ball import D
from shared.ball_horizon import (
    AFTER,
    BEFORE,
    ESTIMATES,
    HORIZON,
    LEADING,
    RUN_NOTATION,
    STEP_SIZE,
    THRESHOLD,
)

sheet = Sheet(section="F.3", let=STEP_SIZE | {"C_n": f"1/({THRESHOLD})"}, notation=RUN_NOTATION)

# %% [markdown]
# ## The bound

# %%
LATE = "384*e/5*log(n)^3/d^2"
TUNABLE = f"log(n)/eta + 5/4*eta*n*d^2 + 2 + {LATE}"
sheet.claim(
    "ball.regret-combined",
    f"{BEFORE} + {AFTER} <= {LEADING} + {LATE}",
    title="The two parts, added",
    over=ESTIMATES,
    given=[f"{BEFORE} <= {LEADING}", f"{AFTER} <= 384*e/(5*d^2)*log(n)^3"],
    by=AnyDimension(),
    at="F.3#20",
    uses=["ball.regret-split", "ball.optional-stopping", "ball.early-regret", "ball.late-regret"],
    note="The left side is $R_n(u)$, by F.3#14.",
)
sheet.claim(
    "ball.regret-variance",
    f"{LEADING} + {LATE} <= {TUNABLE}",
    title="The variance bound, put in",
    over=HORIZON | {"eta": "(0, oo)", "local(t)": "random [0, oo)"},
    let={"vartheta": "1"},
    given="E(local(t)^2) <= 5/4*d^2 for t in [1, n]",
    by=AnyDimension(),
    at="F.3#20",
    uses=["ball.regret-combined", "Proposition 10"],
)
sheet.claim(
    "ball.regret-tuned",
    f"{TUNABLE} == d*sqrt(5*n*log(n)) + 2 + {LATE}",
    title="The step size, put in",
    over=HORIZON,
    at="F.3#21",
    uses="ball.regret-variance",
    note="The left side is the bound of F.3#20. This is Theorem 3 with $C = 384e/5$.",
)
sheet.result(
    "Theorem 3",
    title="The regret of SC-FTPL on the ball",
    uses="ball.regret-tuned",
)

# %% [markdown]
# ## The proof sketch of Section 6.2
#
# The sketch leaves $C_n$ unnamed; the appendix makes $1/C_n$ the threshold of $\tau$.

# %%
sheet.display("6.2#3", "definition", "The event $E$, as in F.3#1.")
sheet.display("6.2#4", "definition", "The stopping time, as in F.3#13.")
sheet.claim(
    "ball.sketch-order",
    "limit(C_n/n^(-5/2), n, oo) == 0",
    title="$C_n = o(n^{-5/2})$",
    over=D,
    section="6.2",
    line=461,
)
sheet.claim(
    "ball.sketch-tail",
    "192*e/5*log(n)^3/(d^2*n) == 3*e*C_n*n^2",
    title="The tail bound is of order $C_n n^2$",
    over=HORIZON,
    section="6.2",
    line=463,
    uses="ball.failure-probability",
)
sheet.claim(
    "ball.sketch-optimal",
    "log(n)/eta + 5/4*eta*n*d^2 + 2 >= d*sqrt(5*n*log(n)) + 2",
    title="No step size gives a smaller leading term",
    over=HORIZON | {"eta": "(0, oo)"},
    section="6.2",
    line=469,
    uses="ball.regret-tuned",
)
sheet.claim(
    "ball.sketch-remainder",
    "limit(C_n*n^3/sqrt(n), n, oo) == 0",
    title=r"$C_n n^3 = o(\sqrt{n})$",
    over=D,
    section="6.2",
    line=471,
)
sheet.claim(
    "ball.last-term-negligible",
    "limit(log(n)^3/d^2/(d*sqrt(n*log(n))), n, oo) == 0",
    title="The additional term is asymptotically negligible",
    over=D,
    section="6.2",
    line=475,
)

# %%
if __name__ == "__main__":
    show(sheet)
