# %% [markdown]
# # Lemma 14: the mean direction of a multivariate $t$ (Appendix F.1)

# %%
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from mathaudit.checks import MonteCarlo, OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Setting, Sheet, cite
from shared.ball import (
    CHI,
    CHI_NOTATION,
    DECADES,
    DRAWN,
    NOTATION,
    RECIPE,
    D,
    grid,
    ingredients,
    vectors,
)
from shared.ball_objects import STUDENT
from shared.ball_quadrature import TOLERANCE, mean_along, student_radius
from shared.objects import SPACE

sheet = Sheet(
    section="F.1",
    let={
        "T": "mu + sqrt(d + 1)/Z*N",
        "m": "norm(mu)",
        "c": "gamma((d + 1)/2)/(sqrt(2*(d + 1))*gamma(d/2 + 1))",
        "F(t)": "hyper([1/2], [d/2 + 1], -t*m^2/(2*(d + 1)))",
        **CHI,
    },
    notation=NOTATION | CHI_NOTATION | {"m": r"\|\mu\|"},
    after="00_textbook_gaussian",
)
LOCATED = D | {"mu": "vector(d)"}
SCALAR = D | {"m": "[0, oo)"}

# %% [markdown]
# ## The integral over $Z$

# %%
sheet.claim(
    "ball.student-integrand",
    "sqrt(t)*chi(sqrt(t))*diff(sqrt(t), t) == 1/(2^((d + 1)/2)*gamma((d + 1)/2))*t^(d/2)*exp(-t/2)",
    title="The expectation over $Z$ as an integral in $t = Z^2$",
    over=D | {"t": "(0, oo)"},
    origin="audit",
    note="The two integrands after the change of variable, without their common factor ${}_1F_1$.",
)
sheet.remark(
    r"The integrals are written with $dz$, and their variable is $t$.", at=["F.1#6", "F.1#7"]
)
IN_T = "integrate(F(t)*t^(d/2)*exp(-t/2), t, 0, oo)"
INTEGRAL = "gamma(d/2 + 1)*2^(d/2 + 1)*(1 + m^2/(d + 1))^(-1/2)"
sheet.step(
    "ball.confluent-integral",
    f"{IN_T} == {INTEGRAL}",
    title="The Laplace transform of the confluent hypergeometric function",
    over=SCALAR,
    at="F.1#7",
    uses=cite("textbook.kummer-laplace", a="1/2", b="d/2 + 1", k="m^2/(2*(d + 1))", s="1/2"),
    note="The variable of integration is read as $t$.",
)
FACTOR = "1/(2^((d + 1)/2)*gamma((d + 1)/2))"
SUBSTITUTED = f"c*({FACTOR})*{INTEGRAL}"
last_line = partial(
    sheet.claim,
    let={"mean": f"{SUBSTITUTED}*mu"},
    notation={"mean": r"\mathbb{E}\left[\frac{\mathbf{T}}{\|\mathbf{T}\|}\right]"},
    at="F.1#8",
    note=r"The left side is F.1#5 with F.1#6 and F.1#7 put in. Both sides are multiples of $\mu$, "
    "so one entry of it is enough.",
)
last_line(
    "ball.student-constants",
    "mean == mu/sqrt(n + 1 + m^2)",
    title="The last line of the proof of Lemma 14",
    over=SCALAR | {"mu": "real", "n": "integer [1, oo)"},
    given="abs(mu) == m",
    erratum=Erratum(
        "misprint",
        "ball.student-constants-repaired",
        "The last display in the proof of Lemma 14 has $n + 1$ under the root, which should read "
        "$d + 1$. The lemma itself is stated with $d + 1$, and is right.",
    ),
)
last_line(
    "ball.student-constants-repaired",
    "mean == mu/sqrt(d + 1 + m^2)",
    title="The last line of the proof of Lemma 14, with $d + 1$",
    over=SCALAR | {"mu": "real"},
    origin="repair",
)

# %% [markdown]
# ## The lemma

# %%
sheet.claim(
    "ball.direction",
    "norm(w) > 0 and v/norm(v) == w/norm(w)",
    title="A positive multiple of a vector has its direction",
    over=D | {"v": "vector(d)", "w": "vector(d)", "s": "(0, oo)"},
    given=["norm(v) > 0", "w == s*v"],
    origin="audit",
)
with sheet.theorem(
    "Lemma 14",
    "E(T/norm(T)) == mu/sqrt(d + 1 + norm(mu)^2)",
    title="The mean direction of a multivariate $t$-distribution",
    about=SPACE | Setting({"mu": "vector(d)", **STUDENT.over}),
    let={"W(z)": "z*mu + sqrt(d + 1)*N"},
    facts={"independent": "independent(N, Z)"},
    at=["F.1#1", "F.1#2"],
    note="The $t$-distribution is taken in the stochastic representation that the paper cites.",
) as proof:
    nonzero = proof.step(
        "ball.student-nonzero",
        "norm(T) > 0",
        title=r"$\mathbf{T}$ has a direction",
        origin="audit",
        uses=[
            "independent",
            cite(
                "textbook.normal-mixture",
                V="Z",
                X="sqrt(d + 1)/Z*N",
                c="sqrt(d + 1)",
                w="mu",
                s="1",
            ),
        ],
    )
    scaled = proof.step(
        "ball.student-scaled",
        "norm(W(Z)) > 0 and T/norm(T) == W(Z)/norm(W(Z))",
        title="Multiplying by $Z$ keeps the direction",
        origin="audit",
        uses=[nonzero, cite("ball.direction", v="T", w="W(Z)", s="Z")],
    )
    rescaled = proof.step(
        "ball.student-rescaled",
        "E(T/norm(T)) == E(W(Z)/norm(W(Z)))",
        title="So it keeps the mean direction",
        at="F.1#3",
        uses=[nonzero, scaled],
    )
    projected = proof.step(
        "ball.projected-normal",
        "E(W(z)/norm(W(z))) == c*F(z^2)*z*mu",
        title="The mean direction of a Gaussian",
        over={"z": "(0, oo)"},
        at="F.1#4",
        uses=cite("textbook.projected-mean", mu="z*mu", sigma="sqrt(d + 1)"),
        note="Conditioning on $Z$ is written as fixing its value $z$.",
    )
    mean = proof.step(
        "ball.student-over-z",
        f"E(F(Z^2)*Z) == {FACTOR}*{IN_T}",
        title="The expectation over $Z$",
        at="F.1#6",
        uses=[
            cite("ball.student-integrand", t=None),
            "ball.confluent-integral",
            cite(
                "textbook.chi-mean",
                k="d + 1",
                g="F(z^2)*z",
                f="F(t)*t^(d/2)*exp(-t/2)",
                b=FACTOR,
                c=f"{FACTOR}*{IN_T}",
            ),
        ],
        note="The variable of integration is read as $t$.",
    )
    tower = proof.step(
        "ball.student-tower",
        "E(T/norm(T)) == mu*c*E(F(Z^2)*Z)",
        title="The tower rule over $Z$",
        at="F.1#5",
        uses=[
            "independent",
            scaled,
            rescaled,
            projected,
            mean,
            cite(
                "textbook.fubini-vector",
                X="N",
                V="Z",
                g="(s*mu + sqrt(d + 1)*v)/norm(s*mu + sqrt(d + 1)*v)",
                h="c*F(s^2)*s*mu",
            ),
        ],
    )
    factor = proof.step(
        "ball.student-factor",
        "c*E(F(Z^2)*Z) == 1/sqrt(d + 1 + m^2)",
        title="The constants, collected",
        origin="audit",
        uses=[mean, "ball.confluent-integral", cite("ball.student-constants", mu="1")],
    )
    proof.conclude([tower, factor])

# %% [markdown]
# ## The lemma, by Monte-Carlo and by quadrature

# %%
LOCATIONS = [{"d": 1, "mu": [-1]}, *vectors("mu")]
GAUSSIAN = {"N": DRAWN["N"], "Z": "Z"}
sheet.claim(
    "ball.student-representation",
    "P(norm(T - mu) <= t) "
    "== integrate(2*w^(d - 1)*(1 + w^2)^(-d - 1/2)/beta(d/2, (d + 1)/2), w, 0, t/sqrt(d + 1))",
    title="A Gaussian over an independent $\\chi$ is a multivariate $t$",
    over=LOCATED | {"t": "(0, oo)"},
    symbols=GAUSSIAN,
    by=MonteCarlo([point | {"t": t} for point in LOCATIONS[::2] for t in (1, 3)], ingredients),
    at="F.1#2",
    note=r"A cited result. Both laws are spherical about $\mu$, so we compare the law of the "
    "distance with the one that the density of the $t$-distribution gives.",
    origin="audit",
    corroborates="Lemma 14",
)
sheet.claim(
    "ball.student-mean",
    "E(T/norm(T)) == mu/sqrt(d + 1 + norm(mu)^2)",
    title="Lemma 14, by Monte-Carlo",
    over=LOCATED,
    symbols=GAUSSIAN,
    by=MonteCarlo(LOCATIONS, ingredients, about=RECIPE),
    at="F.1#1",
    origin="audit",
    corroborates="Lemma 14",
)


def by_quadrature(rng: np.random.Generator) -> Iterator[dict[str, Any]]:
    for point in grid(d=(1, 2, 3, 8), m=DECADES[1:-1]):
        d, m = point.values()
        yield point | {"mean": mean_along(d, float(m), student_radius(d))}


sheet.claim(
    "ball.student-mean-quadrature",
    "mean == m/sqrt(d + 1 + m^2)",
    title="Lemma 14, by quadrature",
    over=SCALAR,
    symbols={"mean": r"\left\|\mathbb{E}\left[\mathbf{T}/\|\mathbf{T}\|\right]\right\|"},
    by=OnCases(
        by_quadrature, about="quadrature of the density of the t-distribution", tolerance=TOLERANCE
    ),
    at="F.1#1",
    note=r"By symmetry the mean lies along $\mu$; this is its component there.",
    origin="audit",
    corroborates="Lemma 14",
)

# %%
if __name__ == "__main__":
    show(sheet)
