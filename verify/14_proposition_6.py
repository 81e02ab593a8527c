# %% [markdown]
# # Proposition 6: full support makes $Q$ positive definite

# %%
import numpy as np

from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cases, cite
from shared.convexity import FULL_SUPPORT, PERTURBED, SUPPORT
from shared.objects import MOMENT, NOISE, SPACE

sheet = Sheet(
    section="D.1",
    after="00_textbook_convexity",
    notation={"epsilon": r"\varepsilon", "radius": r"\delta"},
)
RADIUS = {"epsilon": "(0, oo)"}
AXIS = Setting(
    {"unit": "vector(d)"},
    let={"along(v)": "dot(v, unit)*unit", "across(v)": "v - along(v)"},
    given="dot(unit, unit) == 1",
    notation={"unit": r"\frac{u}{\|u\|}", "along": "p_u", "across": r"p_{u^\perp}"},
)
# K contains a ball around x, and u is turned towards x.
BALL_INSIDE = Setting(
    RADIUS | {"x": "vector(d)"},
    given="dot(x, unit) >= 0",
    facts={"ball": "gauge(v) <= 1 for v in vector(d) if norm(v - x) <= epsilon"},
)
IN_CONE = "dot(y, unit) > 2*M/epsilon*norm(across(y))"
NEAR = {"radius": "epsilon/(epsilon + 2*M)"}

sheet.display("D.1#2", "definition", "The cone $C$ around $u$.")
sheet.claim(
    "moment.schwarz",
    "abs(dot(v, w)) <= norm(v)*norm(w)",
    title="The Cauchy-Schwarz inequality",
    over={**SPACE.over, "v": "vector(d)", "w": "vector(d)"},
    origin="audit",
)
sheet.step(
    "moment.projection-shorter",
    "norm(across(v)) <= norm(v)",
    title="A projection is no longer than the vector",
    about=SPACE | AXIS,
    over={"v": "vector(d)"},
    origin="audit",
)

# %% [markdown]
# ## On the cone, a point of $K$ beats all of $K \cap u^\perp$

# %%
SPLIT = "dot(along(y), along(x)) + dot(across(y), across(x)) + epsilon*dot(y, unit)"
LEFT = "-norm(across(y))*norm(across(x)) + 2*M*norm(across(y))"
with sheet.lemma(
    "moment.cone-misses",
    "dot(gradphi(y), unit)^2 > 0",
    title=r"On the cone, the linear program has no solution in $u^\perp$",
    about=SUPPORT | AXIS | BALL_INSIDE,
    over={"y": "vector(d)"},
    let={"z": "x + epsilon*unit"},
    given=IN_CONE,
    line=695,
) as proof:
    inside = proof.step(
        "moment.point-inside",
        "gauge(z) <= 1",
        title="The point $z$ is in $K$",
        line=685,
        uses=cite("ball", v="z"),
    )
    split = proof.step(
        "moment.projections",
        f"dot(y, z) == {SPLIT}",
        title="The inner product along and across $u$",
        at="D.1#3",
    )
    bound = proof.step(
        "moment.cone-bound",
        f"{SPLIT} > {LEFT}",
        title="The lower bound on the cone",
        at="D.1#3",
        uses=cite("moment.schwarz", v="across(y)", w="across(x)"),
    )
    short = proof.step(
        "moment.centre-short",
        "norm(across(x)) <= M",
        title="The projection of $x$ is no longer than $M$",
        origin="audit",
        uses=[
            cite("ball", v="x"),
            cite("bounded", v="x"),
            cite("moment.projection-shorter", v="x"),
        ],
    )
    margin = proof.step(
        "moment.cone-margin",
        f"{LEFT} >= M*norm(across(y))",
        title="What is left on the cone",
        at="D.1#3",
        uses=short,
    )
    PLANE = {"over": {"h": "vector(d)"}, "given": ["gauge(h) <= 1", "dot(h, unit) == 0"]}
    projected = proof.step(
        "moment.hyperplane",
        "dot(y, h) == dot(across(y), h)",
        title=r"On $u^\perp$ only the projection counts",
        **PLANE,
        at="D.1#4",
    )
    above = proof.step(
        "moment.hyperplane-bound",
        "dot(across(y), h) <= M*norm(across(y))",
        title=r"The upper bound on $K \cap u^\perp$",
        **PLANE,
        at="D.1#4",
        uses=[cite("bounded", v="h"), cite("moment.schwarz", v="across(y)", w="h")],
    )
    beats = proof.step(
        "moment.beaten",
        "dot(z, y) > dot(h, y)",
        title=r"The point $z$ beats each point of $K \cap u^\perp$",
        **PLANE,
        line=693,
        uses=[split, bound, margin, projected, above],
    )
    proof.conclude(
        [
            inside,
            cite("feasible", w="y"),
            cite("optimal", v="z", w="y"),
            *cases(cite(beats, h="gradphi(y)")),
        ]
    )

# %% [markdown]
# ## The cone has a positive probability

# %%
sheet.claim(
    "moment.cone-measure",
    "integrate(volume*(epsilon*t/(2*M))^(d - 1), t, 0, 1) > 0",
    title="The volumes of the slices of the cone have a positive integral",
    over={**SPACE.over, **RADIUS, "M": "(0, oo)"},
    let={"volume": "pi^((d - 1)/2)/gamma((d + 1)/2)"},
    notation={"volume": "V_{d-1}"},
    line=679,
    note="The integral is the volume of $C$ up to height 1 along $u$; each slice is a ball of "
    "dimension $d - 1$. The paper shows this at line 683, having said here that it suffices. That "
    "it does not is the audit's reading: no formula here can hold a fat Cantor set.",
    erratum=Erratum(
        "gap",
        "moment.cone-open",
        r"The proof of Proposition 6 needs $\theta + \xi$ to fall in the cone $C$ with positive "
        "probability, and deduces this from $C$ having non-zero Lebesgue measure. Absolute "
        "continuity and full support are not quite enough for that: a density may vanish on a "
        "closed set of positive measure with no interior, such as a fat Cantor set. It suffices "
        "to use instead that $C$ is open and non-empty, as the proof already notes, since full "
        "support gives every open ball a positive probability.",
    ),
)
with sheet.lemma(
    "moment.cone-open",
    IN_CONE,
    title=r"The cone contains an open ball around $u/\|u\|$",
    about=SPACE | AXIS,
    over=RADIUS | {"M": "(0, oo)", "y": "vector(d)"},
    let=NEAR,
    given="norm(y - unit) < radius",
    origin="repair",
) as proof:
    proof.step(
        "moment.near-along",
        "dot(y, unit) > 1 - radius",
        title="The component along $u$ is nearly 1",
        origin="audit",
        uses=cite("moment.schwarz", v="y - unit", w="unit"),
    )
    proof.step(
        "moment.near-across",
        "norm(across(y)) < radius",
        title="The component across $u$ is small",
        origin="audit",
        uses=cite("moment.projection-shorter", v="y - unit"),
    )

THETA = {"theta": "vector(d)"}
sheet.step(
    "moment.action-bounded",
    ["norm(gradphi(w)) <= M for w in vector(d)"],
    title="The solution of the linear program is bounded",
    about=SUPPORT,
    origin="audit",
    uses=["feasible", cite("bounded", over={"w": "vector(d)"}, v="gradphi(w)")],
)
with sheet.lemma(
    "moment.mean-square",
    "E(X) > 0",
    title="The component of the action along $u$ has a positive mean square",
    about=SUPPORT | NOISE | FULL_SUPPORT | AXIS | BALL_INSIDE,
    over=THETA,
    let=NEAR | {"X": "dot(gradphi(theta + xi), unit)^2"},
    line=695,
) as proof:
    near = proof.step(
        "moment.near-misses",
        "dot(gradphi(y), unit)^2 > 0",
        title=r"Near $u/\|u\|$ the component is not 0",
        over={"y": "vector(d)"},
        given="norm(y - unit) < radius",
        origin="audit",
        uses=["moment.cone-measure", "moment.cone-misses"],
    )
    within = proof.step(
        "moment.within",
        "ind(dot(gradphi(y), unit)^2 > 0) >= ind(norm(y - unit) < radius)",
        title="The same, with indicators",
        over={"y": "vector(d)"},
        origin="audit",
        uses=cases(near),
    )
    likely = proof.step(
        "moment.event",
        "P(X > 0) > 0",
        title="So it is not 0 with a positive probability",
        origin="audit",
        uses=[cite(within, y="theta + xi"), cite("support", v="unit - theta", s="radius")],
    )
    proof.conclude(
        [
            likely,
            "moment.action-bounded",
            "textbook.positive-mean",
        ]
    )

# %% [markdown]
# ## The proposition, and its use

# %%
with sheet.theorem(
    "Proposition 6",
    "dot(u, Q(theta)*u) > 0",
    title="Full support makes $Q$ positive definite",
    about=PERTURBED | FULL_SUPPORT | MOMENT,
    over=THETA | {"u": "vector(d)"},
    given="norm(u) > 0",
    line=342,
    note="Full support is said as: every open ball has a positive probability. The gradient of the "
    "support function is any solution of the linear program, and then the density is not needed.",
) as proof:
    form = proof.step(
        "moment.quadratic-form",
        "transpose(u)*Qtheta*u == E((transpose(u)*gradphi(theta + xi))^2)",
        title="The quadratic form of $Q$ is a mean square",
        let={"Qtheta": "Q(theta)"},
        notation={"Qtheta": "Q", "Q": "Q(#1)"},
        at="D.1#1",
        uses=[cite("moment", w="theta"), "moment.action-bounded"],
    )
    ball = proof.obtain(
        "moment.ball", RADIUS, "textbook.inner-ball", title="A ball inside $K$", line=681
    )
    TURNED = "(2*ind(dot(inner, u) >= 0) - 1)*u/norm(u)"
    turned = cite("moment.mean-square", x="inner", unit=TURNED)
    proof.conclude([form, ball, "moment.action-bounded", turned])
sheet.display("5.3#3", "definition", "The matrix $Q$ of Proposition 6.")

with sheet.lemma(
    "moment.invertible",
    ["inv(Q(w))*Q(w) == eye(d) for w in vector(d)"],
    title="A perturbation with full support meets Theorem 5's hypothesis on $Q$",
    about=PERTURBED | FULL_SUPPORT | MOMENT,
    line=705,
) as proof:
    proof.step(
        "moment.invertible-at",
        "inv(Q(theta))*Q(theta) == eye(d)",
        title=r"At each $\theta$",
        over=THETA,
        origin="audit",
        uses=["Proposition 6", cite("textbook.definite", A="Q(theta)")],
    )

# %% [markdown]
# ## The proposition on a body that is neither the cube nor the ball
#
# The triangle with vertices $0$, $e_1$ and $e_2$ has a whole edge in $e_1^\perp$.


# %%
def gaussian(rng: np.random.Generator, size: int) -> dict[str, np.ndarray]:
    return {"xi": rng.standard_normal((size, 2))}


sheet.claim(
    "moment.triangle",
    "E(sum(u[i]*ind(w[i] >= max(0, w[1], w[2])), i, 1, 2)^2) > 0",
    title="The quadratic form of $Q$ is positive on a triangle",
    over={"u": "vector(2)", "theta": "vector(2)"},
    let={"w": "theta + xi"},
    symbols={"xi": r"\xi"},
    given="norm(u) > 0",
    by=MonteCarlo(
        [{"u": u, "theta": t} for u in ([1, 0], [0, 1], [1, -1]) for t in ([0, 0], [-0.5, 0.25])],
        gaussian,
        bounds=(0, 1),
        about="Gaussian draws",
    ),
    origin="audit",
    corroborates="Proposition 6",
    note="The left side is $u^\\top Qu$. One instance; the general proof is in Appendix D.1.",
)

# %%
if __name__ == "__main__":
    show(sheet)
