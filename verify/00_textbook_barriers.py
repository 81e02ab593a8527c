# %% [markdown]
# # Textbook theorems: self-concordant barriers and gauges
#
# The paper cites the first three. Each is tried on the barrier of the ball.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet
from shared.concordance import BALL, CONCORDANT, MINKOWSKI
from shared.objects import BARRIER, BODY, CONJUGATE, HESSIAN, SPACE

sheet = Sheet(section="textbook", let={"rho(r)": "-log(1 - r) - r"})
NEMIROVSKI = "Nemirovski, Interior Point Polynomial Time Methods in Convex Programming"

TWO_POINTS = {"x": "vector(d)", "y": "vector(d)"}

sheet.textbook(
    "barrier.upper-bound-repair",
    "R(y) <= R(x) + dot(gradR(x), y - x) + rho(local(x - y, x))",
    title="The upper bound on a self-concordant function",
    source=NEMIROVSKI,
    about=CONCORDANT,
    over=TWO_POINTS,
    given=["gauge(x) < 1", "gauge(y) < 1", "local(x - y, x) < 1"],
    note="It is stated for a point $y$ of the domain, as each point of $W(x)$ is.",
    instances=[BALL],
    origin="repair",
    section="C.1",
    line=577,
)
EVERYWHERE = " for v in vector(d), h in vector(d)"
sheet.textbook(
    "barrier.conjugate-self-concordant",
    [
        "S1(v, h, 0) == dot(gradRs(v), h)" + EVERYWHERE,
        "S2(v, h, 0) == dot(h, hessRs(v)*h)" + EVERYWHERE,
        "S2(v, h, 0) >= 0" + EVERYWHERE,
        "abs(S3(v, h, 0)) <= 2*S2(v, h, 0)^(3/2)" + EVERYWHERE,
    ],
    title="The conjugate of a barrier is self-concordant, with these derivatives",
    source=NEMIROVSKI,
    about=BODY | BARRIER | CONJUGATE | HESSIAN,
    let={f"S{k}(v, h, s)": f"diff(Rs(v + s*h), s, {k})" for k in (1, 2, 3)},
    notation={f"S{k}": BARRIER.notation[f"D{k}"].replace("{R}", "{R}^*") for k in (1, 2, 3)},
    instances=[BALL],
    origin="paper",
    section="5.1",
    line=276,
)
sheet.textbook(
    "barrier.growth",
    "R(y) <= R(x) - vartheta*log(1 - minkowski(x, y))",
    title="A barrier grows at most logarithmically",
    source=NEMIROVSKI,
    about=BODY | BARRIER | MINKOWSKI,
    over=TWO_POINTS,
    given=["gauge(x) < 1", "gauge(y) < 1"],
    instances=[BALL],
    origin="paper",
    at="5.1#4",
)
sheet.textbook(
    "textbook.minkowski",
    [
        *MINKOWSKI.conclusions,
        "minkowski(v, v + s*h) == s*minkowski(v, v + h)"
        " for v in vector(d), h in vector(d), s in real [0, oo) if gauge(v) < 1",
    ],
    title="A convex body has a Minkowski function, which is positively homogeneous",
    source="Rockafellar, Convex Analysis, on gauges",
    about=SPACE | BODY | Setting(notation=MINKOWSKI.notation),
    exists=MINKOWSKI.over,
    instances=[BALL],
)

# %%
if __name__ == "__main__":
    show(sheet)
