# %% [markdown]
# # Section 6.1: the hypercube and its entropic barrier
#
# The barrier is a sum over the coordinates, so most steps are stated for one of them.

# %%
from mathaudit.decide import Decide
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.cube import CUBE, DERIVATIVES, DUAL, ENTROPIC, LAPLACE, SEPARABLE, on_the_line
from shared.langevin import DIMENSION, LANGEVIN, POSITIVE, PRIME, REAL
from shared.objects import BARRIER, BODY, CONJUGATE

sheet = Sheet(
    section="6.1",
    after="00_textbook_coordinates",
    let=LANGEVIN | {"ddL(t)": "diff(L(t), t, 2)"},
    notation=PRIME | {"ddL": "L''"},
)
OFF_ZERO = {"over": REAL, "given": "t != 0"}
ONE = "For one coordinate, $t = \\theta_i$."

# %% [markdown]
# ## The cube is a convex body, and the sign solves its linear program

# %%
POINT = {"about": CUBE, "over": {"v": "vector(d)"}, "origin": "audit"}
sheet.step(
    "cube.entries",
    ["abs(v[i]) <= gauge(v) for i in [1, d]"],
    title="No entry exceeds the maximum norm",
    **POINT,
)
sheet.step(
    "cube.box",
    ["-1 <= v[i] <= 1 for i in [1, d]"],
    title="The entries of a point of the cube",
    **POINT,
    given="gauge(v) <= 1",
    uses="cube.entries",
)
sheet.claim(
    "cube.convex-entry",
    "abs(p + s*q) <= (1 - s)*A + s*B",
    title="The size of a number is convex",
    over=dict.fromkeys("pqAB", "(-oo, oo)") | {"s": "[0, 1]"},
    given=["abs(p) <= A", "abs(p + q) <= B"],
    origin="audit",
)
sheet.step(
    "cube.convex",
    "gauge(v + s*h) <= (1 - s)*gauge(v) + s*gauge(v + h)",
    title="The maximum norm is convex",
    about=CUBE,
    over={"v": "vector(d)", "h": "vector(d)", "s": "[0, 1]"},
    origin="audit",
    uses=cite(
        "cube.convex-entry",
        over={"j": "integer [1, d]"},
        p="v[j]",
        q="h[j]",
        A="gauge(v)",
        B="gauge(v + h)",
    ),
)
sheet.step(
    "cube.bounded",
    "dot(v, v) <= d and norm(v) <= M",
    title="The cube is bounded",
    **POINT,
    given="gauge(v) <= 1",
    uses="cube.box",
)
sheet.step(
    "cube.body",
    BODY.conclusions,
    title="The cube is a convex body",
    about=CUBE,
    origin="audit",
    uses=["cube.convex", "cube.bounded"],
)
sheet.step(
    "cube.feasible",
    "gauge(gradphi(w)) <= 1",
    title="The vector of signs lies in the cube",
    about=CUBE,
    over={"w": "vector(d)"},
    origin="audit",
)
sheet.step(
    "cube.optimal",
    "dot(v, w) <= dot(gradphi(w), w)",
    title="The vector of signs solves the linear program over the cube",
    about=CUBE,
    over={"v": "vector(d)", "w": "vector(d)"},
    given="gauge(v) <= 1",
    line=388,
    uses="cube.box",
)
sheet.claim(
    "cube.support-gradient",
    "diff(abs(t), t) == sign(t)",
    title="The gradient of the cube's support function",
    **OFF_ZERO,
    at="E.1#1",
    section="6.1",
    line=388,
    note="For one coordinate of $\\phi_K(\\theta) = \\sum_i |\\theta_i|$.",
)

# %% [markdown]
# ## The conjugate and its gradient

# %%
sheet.display("6.1#1", "definition", "The conjugate of the entropic barrier.")
sheet.claim(
    "cube.conjugate",
    "log((exp(t) - exp(-t))/t) == log(2*sinh(t)/t)",
    title="The conjugate in closed form",
    **OFF_ZERO,
    at="6.1#2",
    note=f"{ONE} The left side is the logarithm of a factor of the product in the proof.",
)
sheet.claim(
    "cube.conjugate-gradient",
    "diff(log(2*sinh(t)/t), t) == L(t)",
    title="The gradient of the conjugate is the Langevin function",
    **OFF_ZERO,
    at="6.1#2",
    note=ONE,
)
sheet.claim(
    "cube.conjugate-at-zero",
    "limit(log(2*sinh(t)/t), t, 0) == log(integrate(exp(0*x), x, -1, 1))",
    title="The closed form extends continuously to 0",
    at="6.1#2",
    origin="audit",
)
sheet.remark(
    "The formulas for $\\mathcal{R}^*$, $L$, $f$ and both functions $g$ are stated for all real "
    "arguments, but divide by zero at 0, where every run starts. They are meant by continuity. "
    "We write $\\psi(t) = \\ln\\int_{-1}^1 e^{tz}\\,dz$, whose derivative is $L$ and has a value "
    "at 0 too.",
    at="6.1#2",
)
sheet.claim(
    "cube.integrand-product",
    "exp(dot(theta, x)) == prod(exp(theta[i]*x[i]), i, 1, d)",
    title="The integrand splits over the coordinates",
    over=DIMENSION | {"theta": "vector(d)", "x": "vector(d) in [-1, 1]"},
    at="6.1#3",
    note="The first link of the display is the definition. This is the second, for the integrands.",
)
sheet.claim(
    "cube.fubini",
    "integrate(integrate(exp(s*x + t*y), x, -1, 1), y, -1, 1)"
    " == integrate(exp(s*x), x, -1, 1)*integrate(exp(t*y), y, -1, 1)",
    title="The integral over a square splits over the coordinates",
    over=REAL | {"s": "(-oo, oo)"},
    notation={"s": r"\theta_1", "t": r"\theta_2", "x": "x_1", "y": "x_2"},
    at="6.1#3",
    note="Fubini's theorem, for $d = 2$ only. No result rests on it: the chains define "
    "$\\mathcal{R}^*$ as the sum over the coordinates, and prove that its conjugate is a barrier.",
)
sheet.claim(
    "cube.coordinate-integral",
    "integrate(exp(t*x), x, -1, 1) == (exp(t) - exp(-t))/t",
    title="The integral over one coordinate",
    **OFF_ZERO,
    at="6.1#3",
    note=ONE,
)
sheet.claim(
    "cube.logarithm-split",
    "log(2*sinh(t)/t) == log(2) + log(sinh(t)) - log(t)",
    title="Splitting the logarithm",
    over=POSITIVE,
    line=385,
)
sheet.remark(
    "The split $\\ln 2 + \\ln\\sinh t - \\ln t$ needs $t > 0$. The function is even, and its "
    "derivative is $L$ for $t < 0$ too.",
    line=385,
)

# %% [markdown]
# ## The derivatives of $\psi$, at 0 and away from it

# %%
TILTED = Setting(
    let={
        "m0(t)": "integrate(exp(t*z), z, -1, 1)",
        "m1(t)": "integrate(z*exp(t*z), z, -1, 1)/m0(t)",
        "m2(t)": "integrate(z^2*exp(t*z), z, -1, 1)/m0(t)",
        "m3(t)": "integrate(z^3*exp(t*z), z, -1, 1)/m0(t)",
        "c2(t)": "m2(t) - m1(t)^2",
        "c3(t)": "m3(t) - 3*m1(t)*m2(t) + 2*m1(t)^3",
    },
    notation={"c2": r"\kappa_2", "c3": r"\kappa_3"},
)
CLOSED = {"m1(t)": "L(t)", "c2(t)": "dL(t)", "c3(t)": "ddL(t)"}
for order, (cumulant, closed) in enumerate(CLOSED.items(), 1):
    sheet.claim(
        f"cube.cumulant-{order}",
        f"{cumulant} == {closed}",
        title=f"The cumulant of order {order} of the tilted uniform law, in terms of $L$",
        **OFF_ZERO,
        let=TILTED.let,
        notation=TILTED.notation,
        origin="audit",
    )
sheet.claim(
    "cube.cumulants-at-zero",
    "m1(0) == 0 and c2(0) == 1/3 and c3(0) == 0",
    title="The cumulants of the uniform law",
    let=TILTED.let,
    notation=TILTED.notation,
    origin="audit",
)
sheet.step(
    "cube.tilted",
    "psi1(t) == m1(t) and psi2(t) == c2(t) and psi3(t) == c3(t)",
    title="The derivatives of $\\psi$ are those cumulants",
    about=LAPLACE | TILTED,
    over=REAL,
    origin="audit",
    uses=cite("textbook.cumulants", low="-1", high="1"),
)
with sheet.lemma(
    "cube.langevin",
    "psi1(t) == L(t) and psi2(t) == dL(t) and psi3(t) == ddL(t)",
    title="Away from 0, the derivatives of $\\psi$ are $L$, $L'$ and $L''$",
    about=LAPLACE | TILTED,
    **OFF_ZERO,
    origin="audit",
) as proof:
    for order, closed in enumerate(CLOSED.values(), 1):
        proof.step(
            f"cube.langevin-{order}",
            f"psi{order}(t) == {closed}",
            title=f"The derivative of order {order}",
            uses=["cube.tilted", f"cube.cumulant-{order}"],
        )
sheet.step(
    "cube.langevin-at-zero",
    "psi1(0) == 0 and psi2(0) == 1/3 and psi3(0) == 0",
    title="The derivatives of $\\psi$ at 0",
    about=LAPLACE,
    origin="audit",
    uses=[cite("cube.tilted", t="0"), "cube.cumulants-at-zero"],
)

# %% [markdown]
# ## It is a $d$-self-concordant barrier
#
# The paper cites this. We prove the inequalities for $\psi$, and textbook theorems carry them to
# its conjugate and to the sum over the coordinates.

# %%
OURS = {"origin": "audit", "line": 367}
sheet.claim("cube.slope-positive", "dL(t) > 0", title="$L$ is increasing", **OFF_ZERO, **OURS)
sheet.claim(
    "cube.langevin-range",
    "abs(L(t)) < 1 and abs(t) - t*L(t) <= 1",
    title="$L$ lies in $(-1, 1)$, and within $1/|t|$ of an end",
    **OFF_ZERO,
    **OURS,
)
sheet.claim(
    "cube.barrier-diverges",
    "limit(exp(log(2*sinh(t)/t) - t*L(t)), t, oo) == 0",
    title="One coordinate of the barrier tends to infinity at 1",
    **OURS,
    note="This is $\\exp(-\\mathcal{R}(x))$ at $x = L(t)$.",
)
sheet.claim(
    "cube.self-concordant",
    "ddL(t)^2 <= 4*dL(t)^3",
    title="The inequality of self-concordance for $L$",
    **OFF_ZERO,
    **OURS,
)
sheet.claim(
    "cube.barrier-parameter",
    "t^2*dL(t) <= 1",
    title="The inequality for a barrier with parameter 1, in terms of $L$",
    **OFF_ZERO,
    by=Decide(room=True),
    **OURS,
)
sheet.claim(
    "cube.self-concordant-sum",
    "(2*a^3 + 2*b^3)^2 <= 4*(a^2 + b^2)^3",
    title="The inequality by which self-concordance survives a sum",
    over={"a": "[0, oo)", "b": "[0, oo)"},
    **OURS,
    note="Second derivatives $a^2$ and $b^2$ allow third derivatives of at most $2a^3$ and $2b^3$.",
)
sheet.claim(
    "cube.barrier-parameter-sum",
    "(p + q)^2 <= (k + 1)*(p^2/k + q^2)",
    title="The inequality by which the parameters of barriers add up",
    over={"k": "[1, oo)", "p": "(-oo, oo)", "q": "(-oo, oo)"},
    **OURS,
    note="With parameters $k$ and 1, first derivatives $p$ and $q$ need second derivatives of at "
    "least $p^2/k$ and $q^2$.",
)
sheet.claim(
    "cube.dikin",
    "dL(t) <= (1 - abs(L(t)))^2",
    title="On the cube, each axis of the Dikin ellipsoid lies inside $K$",
    **OFF_ZERO,
    section="5.1",
    line=273,
    origin="audit",
    note="At $x_i = L(t)$ the ellipsoid's half-axis is $\\sqrt{L'(t)}$ and the nearer face is "
    "$1 - |x_i|$ away.",
)
on_the_line(
    sheet,
    "cube.legendre",
    "psi2(t) > 0 and abs(psi1(t)) < 1 and abs(t) - t*psi1(t) <= 1",
    ["cube.slope-positive", "cube.langevin-range"],
    title="The slopes of $\\psi$ increase and fill $(-1, 1)$",
)
on_the_line(
    sheet,
    "cube.barrier-parameter-whole",
    "psi3(t)^2 <= 4*psi2(t)^3 and t^2*psi2(t) <= 1",
    ["cube.self-concordant", "cube.barrier-parameter"],
    title="The two inequalities hold for $\\psi$ on the whole line",
)
REGULARISED = CUBE | LAPLACE | DUAL | SEPARABLE | ENTROPIC
sheet.step(
    "cube.self-concordant-whole",
    BARRIER.conclusions,
    title="The entropic barrier of the cube is a $d$-self-concordant barrier",
    about=REGULARISED,
    line=367,
    uses=[
        "cube.legendre",
        "cube.barrier-parameter-whole",
        "textbook.conjugate-barrier",
        "textbook.product-barrier",
    ],
)
sheet.step(
    "cube.mean-inside",
    "gauge(gradRs(w)) < 1",
    title="The gradient of the conjugate lies inside the cube",
    about=CUBE | LAPLACE | ENTROPIC,
    over={"w": "vector(d)"},
    origin="audit",
    uses="cube.legendre",
)
sheet.step(
    "cube.young",
    "Rs(w) >= dot(v, w) - R(v)",
    title="Young's inequality, coordinate by coordinate",
    about=REGULARISED,
    over={"v": "vector(d)", "w": "vector(d)"},
    given="gauge(v) < 1",
    origin="audit",
    uses=["cube.entries", cite("dual", over={"j": "integer [1, d]"}, t="w[j]", z="v[j]")],
)
sheet.step(
    "cube.dual-point",
    CONJUGATE.conclusions,
    title="The sum of the $\\psi(\\theta_i)$ is the barrier's conjugate, attained at its gradient",
    about=REGULARISED,
    at="E.2#6",
    section="6.1",
    uses=["dual", "cube.young", "cube.mean-inside"],
    note="That is the first equality of the display: $x = \\nabla\\mathcal{R}^*(\\theta)$ "
    "maximises $\\langle x, \\theta\\rangle - \\mathcal{R}(x)$, so "
    "$\\nabla\\mathcal{R}(x) = \\theta$.",
)
sheet.step(
    "cube.hessian",
    "slope(w, h, 0) == hessRs(w)*h",
    title="The Hessian of the conjugate is diagonal",
    about=CUBE | DERIVATIVES | ENTROPIC,
    over={"w": "vector(d)", "h": "vector(d)"},
    at="E.2#6",
    uses=cite("derivatives", over={"j": "integer [1, d]"}, t="w[j]", c="h[j]"),
    note="Its entries are written $\\psi''(\\theta_i)$, which is $L'(L^{-1}(x_i))$.",
)

# %%
if __name__ == "__main__":
    show(sheet)
