# %% [markdown]
# # The cost of a round on the ball (Appendix F.4)

# %%
from flint import arb

from mathaudit.checks import AnyDimension, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Sheet
from shared.ball import (
    D2,
    HYPERGEOMETRIC,
    NONZERO,
    NOTATION,
    RADIUS,
    SECOND_MOMENT,
    THETA,
    D,
    grid,
)
from shared.ball_estimator import POSITIVE

sheet = Sheet(section="F.4", let=SECOND_MOMENT, notation=NOTATION | {"Y": r"\hat Y_{t-1}"})
sheet.display("F.4#1", "restatement", "The perturbation of Proposition 9.", of="6.2#2")
sheet.display("F.4#2", "restatement", "The Gaussian representation, at location 0.", of="F.1#2")
sheet.claim(
    "ball.closed-form-action",
    "dot(a_t, eta*Y - xi) <= dot(a, eta*Y - xi)",
    title="The closed form solves the linear program",
    over=D | {"eta": "(0, oo)", "Y": "vector(d)", "xi": "vector(d)", "a": "vector(d)"},
    let={"a_t": "vec((-eta*Y[i] + xi[i])/norm(-eta*Y + xi), i, 1, d)"},
    given=["norm(-eta*Y + xi) > 0", "norm(a) <= 1"],
    by=AnyDimension(),
    at="F.4#3",
    note="The printed formula defines the action, and the claim is that it is optimal.",
)
sheet.display("F.4#4", "restatement", "The inverse of $Q$.", of="F.2#29")
sheet.display("F.4#5", "definition", r"$\theta$ and the two projections, as in F.2#5.")
sheet.claim(
    "ball.eigenvalues-restated",
    "tr(Q) == 1",
    title="The restated $q$ gives $Q$ the trace 1",
    over=THETA | {"q_perp": "(0, oo)"},
    let={"q": "1 - (d - 1)*q_perp"},
    given=NONZERO,
    by=AnyDimension(),
    at="F.4#6",
    note=r"The display restates $q$, and this checks it against the trace. The formula for "
    r"$q_\perp$ is that of F.2#21, letter for letter.",
)
sheet.claim(
    "ball.fast-estimator",
    "inv(Q)*a == q_perp^(-1)*a + (q^(-1) - q_perp^(-1))*(dot(a, theta)/norm(theta)^2)*theta",
    title="$Q^{-1}a$ without a matrix",
    over=THETA | POSITIVE | {"a": "vector(d)"},
    given=NONZERO,
    by=AnyDimension(),
    at="F.4#7",
    notation={"Q": "Q_t", "a": "a_t"},
)


# %% [markdown]
# ## Gauss-Legendre quadrature


# %%
def gauss_legendre(k: int, d: int, r: arb | int) -> arb:
    """The arctangent formula for q_perp, by the rule with k nodes."""
    total = arb(0)
    for j in range(k):
        node, weight = arb.legendre_p_root(k, j, weight=True)
        sine = (arb.pi() / 4 * (node + 1)).sin()
        total += weight * arb.pi() / 4 * sine ** (d - 1) * (r * sine).atan()
    return total * (arb(d) / 2).gamma() / (r * arb.pi().sqrt() * (arb(d + 1) / 2).gamma())


sheet.claim(
    "ball.quadrature-converges",
    "abs(G(k, d, r) - q_perp) <= exp(-k)",
    title="Gauss-Legendre quadrature converges exponentially",
    over=D2 | RADIUS | {"k": "integer [1, oo)"},
    given=["d <= 16", "r <= 4"],
    let={"q_perp": HYPERGEOMETRIC},
    symbols={"G(k, d, r)": r"G_{#1}(#2, #3)"},
    by=OnCases(
        grid(d=(2, 16), r=(0.25, 4), k=(2, 4, 8, 16, 32), G=[gauss_legendre]),
        tolerance=1e-15,
    ),
    line=1285,
    origin="audit",
    note="$G_k$ is the rule with $k$ nodes. The paper names no rate; this one is ours, for "
    r"moderate $d$ and $\|\theta\|$.",
)
sheet.remark(
    r"The rate of convergence is not uniform: the integrand has singularities about $1/\|\theta\|$ "
    r"from $\phi = 0$ and a peak about $1/\sqrt{d}$ wide, so a given relative accuracy takes more "
    r"nodes as $d$ or $\|\theta\|$ grows.",
    line=1285,
)
sheet.remark(
    "The text says that ${}_3F_2$ has no general method of numerical evaluation. SciPy has none, "
    "but arbitrary-precision libraries such as mpmath do. Quadrature is a sound choice either way.",
    line=1285,
)
sheet.assume(
    "ball.linear-cost",
    r"\text{a round on the ball costs } \mathcal{O}(d) \text{ operations}",
    title="A round takes linear time",
    reason=r"A count of operations, which takes a draw of $Z$ and the quadrature for $q_\perp$ as "
    "constant time. The formulas that it counts are checked, and no theorem rests on it. Section "
    "6.2 states it at line 477.",
    line=1291,
    uses=["ball.closed-form-action", "ball.fast-estimator", "ball.quadrature-converges"],
)

# %%
if __name__ == "__main__":
    show(sheet)
