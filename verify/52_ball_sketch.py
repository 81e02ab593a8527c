# %% [markdown]
# # The proof sketch of Theorem 3 (Section 6.2)
#
# The sketch leaves $C_n$ unnamed; the appendix makes $1/C_n$ the threshold of $\tau$.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from shared.ball import D
from shared.ball_horizon import HORIZON, THRESHOLD

sheet = Sheet(section="6.2", let={"C_n": f"1/({THRESHOLD})"})
sheet.display("6.2#3", "definition", "The event $E$, as in F.3#1.")
sheet.display("6.2#4", "definition", "The stopping time, as in F.3#13.")
sheet.claim(
    "ball.sketch-order",
    "limit(C_n/n^(-5/2), n, oo) == 0",
    title="$C_n = o(n^{-5/2})$",
    over=D,
    line=461,
)
sheet.claim(
    "ball.sketch-tail",
    "192*e/5*log(n)^3/(d^2*n) == 3*e*C_n*n^2",
    title="The tail bound is of order $C_n n^2$",
    over=HORIZON,
    line=463,
)
sheet.claim(
    "ball.sketch-optimal",
    "log(n)/eta + 5/4*eta*n*d^2 + 2 >= d*sqrt(5*n*log(n)) + 2",
    title="No step size gives a smaller leading term",
    over=HORIZON | {"eta": "(0, oo)"},
    line=469,
)
sheet.claim(
    "ball.sketch-remainder",
    "limit(C_n*n^3/sqrt(n), n, oo) == 0",
    title=r"$C_n n^3 = o(\sqrt{n})$",
    over=D,
    line=471,
)
sheet.claim(
    "ball.last-term-negligible",
    "limit(log(n)^3/d^2/(d*sqrt(n*log(n))), n, oo) == 0",
    title="The additional term is asymptotically negligible",
    over=D,
    line=475,
)

# %%
if __name__ == "__main__":
    show(sheet)
