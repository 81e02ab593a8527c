"""The hypercube, its entropic barrier and its perturbation: the objects of Section 6.1.

The paper's formulas for L and L' divide by 0 at the point where every run starts. So psi is one
coordinate of the conjugate, as an integral, and psi1, psi2 and psi3 are its derivatives.
"""

from mathaudit.documents.proofs import Proof
from mathaudit.sheet import Setting, Sheet, cases, cite
from shared.langevin import LANGEVIN, REAL
from shared.objects import (
    ANY_RATE,
    BARRIER,
    BODY,
    COMPETITOR,
    CONJUGATE,
    HESSIAN,
    LOSSES,
    MOMENT,
    NOISE,
    ORACLE,
    RUN,
    SPACE,
)

CUBE = SPACE | Setting(
    let={
        **ORACLE.let,
        "gauge(v)": "maxover(abs(v[i]), i, 1, d)",
        "inner": "vec(0, i, 1, d)",
        "M": "sqrt(d)",
        "gradphi(w)": "vec(sign(w[i]), i, 1, d)",
    },
    notation={**BODY.notation, **ORACLE.notation},
)

NAMES = ("psi", "psi1", "psi2", "psi3")
DERIVATIVES = Setting(
    {f"{name}(t)": "real" for name in NAMES},
    let={f"along{k}(t, c, s)": f"diff({NAMES[k]}(t + s*c), s)" for k in range(3)},
    facts={
        "derivatives": [
            f"along{k}(t, c, 0) == c*{NAMES[k + 1]}(t) for t in real, c in real" for k in range(3)
        ]
    },
    notation={name: r"\psi" + "'" * k + r"\left(#1\right)" for k, name in enumerate(NAMES)}
    | {f"along{k}": r"D\psi" + "'" * k + "(#1 + #3 #2)[#2]" for k in range(3)},
)
LAPLACE = DERIVATIVES | Setting(
    facts={"laplace": "psi(t) == log(integrate(exp(t*z), z, -1, 1)) for t in real"}
)

# r is the Fenchel conjugate of psi, on (-1, 1).
DUAL = Setting(
    {"r(z)": "real"},
    facts={
        "dual": [
            "r(z) >= t*z - psi(t) for t in real, z in real (-1, 1)",
            "r(psi1(t)) == t*psi1(t) - psi(t) for t in real",
        ]
    },
)
SEPARABLE = Setting(
    let={**BARRIER.let, "R(v)": "sum(r(v[i]), i, 1, d)", "vartheta": "d"},
    notation=BARRIER.notation,
)
ENTROPIC = Setting(
    let={
        **HESSIAN.let,
        "Rs(w)": "sum(psi(w[i]), i, 1, d)",
        "gradRs(w)": "vec(psi1(w[i]), i, 1, d)",
        "hessRs(w)": "diag(vec(psi2(w[i]), i, 1, d))",
    },
    notation={**CONJUGATE.notation, **HESSIAN.notation},
)

LAW = NOISE | Setting(
    let={"f(t)": LANGEVIN["f(t)"]},
    facts={
        "independent": "independent(xi)",
        "law": "P(xi[i] <= t) == integrate(f(s), s, -oo, t) for i in [1, d], t in real",
    },
)
CUBE_RUN = CUBE | LAW | ANY_RATE | RUN
TUNED_RUN = CUBE_RUN | COMPETITOR | Setting({"n": "integer [2, oo)"})
ROUND = {"t": "integer [1, n]"}

# The estimate of round t and its squared local norm, if w is perturbed and v is played.
ESTIMATE = Setting(
    let={
        "estimate(t, w, v)": "inv(Q(w))*v*dot(y(t), v)",
        "size(t, w, v)": "dot(estimate(t, w, v), hessRs(w)*estimate(t, w, v))",
    },
    notation={
        "estimate": r"\hat y_{#1}\left(#2, #3\right)",
        "size": r"\left\|\hat y_{#1}\left(#2, #3\right)\right\|_{#2}^2",
    },
)
FIXED_THETA = (CUBE | LAW | LAPLACE | ENTROPIC | MOMENT | LOSSES | ESTIMATE) | Setting(
    ROUND | {"w": "vector(d)"}, let={"x": "vec(psi1(w[i]), i, 1, d)"}
)
# For all arguments, also where t is a round.
LEGENDRE = cite("cube.legendre", t=None)


def on_the_line(sheet: Sheet, id: str, formula: str, uses: list[str], *, title: str) -> None:
    """Prove a formula in the derivatives of psi: from `uses`, which speak of L, and at 0 apart."""
    with sheet.lemma(id, formula, title=title, about=LAPLACE, over=REAL, origin="audit") as proof:
        away = proof.step(
            f"{id}-away",
            formula,
            title="Away from 0",
            given="t != 0",
            uses=["cube.langevin", *uses],
        )
        proof.conclude([*cases(away), "cube.langevin-at-zero"])


def obtain_barrier(proof: Proof, prefix: str) -> None:
    """Give a proof the functions psi and r of which the entropic barrier is made."""
    proof.obtain(
        f"{prefix}.transform",
        DERIVATIVES.over,
        cite("textbook.laplace-smooth", low="-1", high="1"),
        title="One coordinate of the barrier's conjugate, and its derivatives",
        notation=DERIVATIVES.notation,
        origin="audit",
    )
    proof.obtain(
        f"{prefix}.barrier",
        DUAL.over,
        "textbook.conjugate",
        title="One coordinate of the entropic barrier",
        uses=LEGENDRE,
        origin="audit",
    )


# What Theorem 5 asks of the objects, but for the size of the steps.
ADMISSIBLE = [
    "cube.body",
    "cube.feasible",
    "cube.optimal",
    "Proposition 7",
    "cube.invertible",
    "cube.integrable",
]
