# %% [markdown]
# # Proposition 7: a self-concordant perturbation for the hypercube

# %%
from mathaudit.checks import MonteCarlo
from mathaudit.notebook import show
from mathaudit.sheet import Sheet, cite
from shared.cube import CUBE, DUAL, ENTROPIC, LAPLACE, LAW, SEPARABLE
from shared.langevin import LANGEVIN, PRIME, REAL, RECIPE, one_coordinate
from shared.objects import BARRIER, CONJUGATE, HESSIAN, REPLICATES

sheet = Sheet(
    section="E.1",
    after="03_entropic_barrier",
    let=LANGEVIN | {"F(t)": "integrate(f(s), s, -oo, t)", "L0": "limit(L(t), t, 0)"},
    notation=PRIME | {"theta": r"\theta_i", "F": "F_i", "L0": "L(0)"},
)
OFF_ZERO = {"over": REAL, "given": "t != 0"}
AT_THETA = {"over": {"theta": "(-oo, oo)"}, "given": "theta != 0", "at": "E.1#3"}

# %% [markdown]
# ## $f$ is a density

# %%
sheet.display("6.1#4", "definition", "The density $f$.")
sheet.claim(
    "cube.density-positive",
    "f(t) > 0",
    title="The function $f$ is positive",
    **OFF_ZERO,
    line=730,
)
sheet.claim(
    "cube.density-at-zero",
    "limit(f(t), t, 0) == 1/6",
    title="The function $f$ extends continuously to 0",
    origin="audit",
)
sheet.claim(
    "cube.density-mass",
    "integrate(f(s), s, -oo, oo) == 1",
    title="The function $f$ has mass 1",
    line=730,
)
sheet.step(
    "cube.continuous",
    ["has_density(xi)", "P(xi[i] == t) == 0 for i in [1, d], t in real"],
    title="The perturbation has a density, and its coordinates have no atoms",
    about=CUBE | LAW,
    origin="audit",
    uses=cite("textbook.joint-density", X="xi", g="f(s)"),
)
sheet.step(
    "cube.no-atom",
    "P(xi[i] == t) == 0",
    title="No value of a coordinate has mass",
    about=CUBE | LAW,
    over=REAL | {"i": "integer [1, d]"},
    origin="audit",
    uses="cube.continuous",
)

# %% [markdown]
# ## Its distribution function

# %%
sheet.claim(
    "cube.density-derivative",
    "f(t) == 1/2*dL(t)",
    title="The density is half the slope of $L$",
    **OFF_ZERO,
    line=739,
)
sheet.claim(
    "cube.distribution",
    "F(t) == 1/2*(L(t) - L0) + F(0)",
    title="The distribution function, from its value at 0",
    **OFF_ZERO,
    at="E.1#2",
)
sheet.claim(
    "cube.distribution-closed",
    "1/2*(L(t) - L0) + F(0) == (L(t) + 1)/2",
    title="The distribution function in closed form",
    **OFF_ZERO,
    at="E.1#2",
)
sheet.claim("cube.median", "F(0) == 1/2", title="The median is 0", origin="audit")
sheet.claim(
    "cube.mean-action",
    "1 - 2*F(-theta) == -L(-theta)",
    title="The mean action in terms of $L$",
    let={"F(t)": "(L(t) + 1)/2"},
    **AT_THETA,
    note="The left side is the mean action, by the first display of the proof.",
)
sheet.claim("cube.odd", "-L(-theta) == L(theta)", title="The function $L$ is odd", **AT_THETA)
sheet.claim(
    "cube.reflected",
    "1 - 2*F(-t) == L(t)",
    title="The two links together, with $F_i$ as the integral of $f$",
    **OFF_ZERO,
    origin="audit",
)
sheet.claim(
    "cube.partial-derivative",
    "L(theta) == diff(log(2*sinh(theta)/theta), theta)",
    title="That is a partial derivative of the conjugate",
    **AT_THETA,
)

# %% [markdown]
# ## It replicates the entropic barrier

# %%
with sheet.lemma(
    "cube.replication-integral",
    "1 - 2*F(-t) == psi1(t)",
    title="The distribution function in terms of $\\psi$",
    about=LAPLACE,
    over=REAL,
    origin="audit",
) as proof:
    away = proof.step(
        "cube.replication-away",
        "1 - 2*F(-t) == psi1(t)",
        title="Away from 0",
        given="t != 0",
        uses=["cube.reflected", "cube.langevin"],
    )
    zero = proof.step(
        "cube.replication-at-zero",
        "1 - 2*F(-t) == psi1(t)",
        title="At 0, where every run starts",
        given="t == 0",
        uses=["cube.median", "cube.langevin-at-zero"],
    )
with sheet.lemma(
    "cube.replication",
    "E(sign(theta + xi[i])) == psi1(theta)",
    title="The mean sign is the slope of the conjugate, at 0 too",
    about=CUBE | LAW | LAPLACE,
    over={"theta": "(-oo, oo)", "i": "integer [1, d]"},
    at="E.1#3",
) as proof:
    DIFFERENCE = "P(theta + xi[i] >= 0) - P(theta + xi[i] <= 0)"
    mean = proof.step(
        "cube.sign-mean",
        f"E(sign(theta + xi[i])) == {DIFFERENCE}",
        title="The mean of a sign is a difference of probabilities",
        at="E.1#1",
        note="The first link of the display is the gradient of the support function.",
    )
    tail = proof.step(
        "cube.sign-tail",
        f"{DIFFERENCE} == 1 - 2*P(xi[i] <= -theta) + P(xi[i] == -theta)",
        title="The two events overlap in one point",
        origin="audit",
    )
    probabilities = proof.step(
        "cube.sign-probabilities",
        f"{DIFFERENCE} == 1 - 2*F(-theta)",
        title="The probabilities in terms of the distribution function",
        at="E.1#1",
        uses=[tail, cite("law", t="-theta"), cite("cube.no-atom", t="-theta")],
    )
    proof.conclude([mean, probabilities, cite("cube.replication-integral", t="theta")])

with sheet.theorem(
    "Proposition 7",
    [
        "f(t) > 0 for t in real if t != 0",
        "integrate(f(s), s, -oo, oo) == 1",
        *(BARRIER | CONJUGATE | HESSIAN | REPLICATES).conclusions,
    ],
    title="A $d$-self-concordant perturbation for the hypercube",
    about=CUBE | LAW | LAPLACE | DUAL | SEPARABLE | ENTROPIC,
    line=390,
    note="That the distribution exists is stated as: $f$ is positive, with mass 1. The rest is "
    "Definition 1 with the entropic barrier, whose conjugate is the sum of the "
    "$\\psi(\\theta_i)$, together with that conjugate's gradient and Hessian.",
) as proof:
    replicates = proof.step(
        "cube.replicates",
        REPLICATES.facts["replicates"],
        title="The perturbation replicates the barrier",
        at="E.1#3",
        uses="cube.replication",
    )
    proof.conclude(
        [
            "cube.density-positive",
            "cube.density-mass",
            "cube.self-concordant-whole",
            "cube.dual-point",
            "cube.hessian",
            "cube.continuous",
            replicates,
        ]
    )
sheet.claim(
    "cube.replication-sampled",
    "E(sign(theta + xi)) == L(theta)",
    title="The mean sign, with the paper's sampler",
    symbols={"xi": r"\xi_i"},
    by=MonteCarlo(
        [{"theta": theta} for theta in (-20, -3, -1, 0.25, 2, 6)],
        one_coordinate,
        about=RECIPE,
        effort=5,
    ),
    **AT_THETA,
    origin="audit",
    corroborates="Proposition 7",
)

# %%
if __name__ == "__main__":
    show(sheet)
