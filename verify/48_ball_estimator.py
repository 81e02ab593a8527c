# %% [markdown]
# # Proposition 10, steps 6 and 7: the other two bounds (Appendix F.2)

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Sheet, cite
from shared.ball import NOTATION, RADIUS, D, across, along
from shared.ball_estimator import (
    ANY_HESSIAN,
    EIGENVALUE_BOUNDS,
    F_AND_G,
    FORM,
    LAMBDAS,
    ONE_ACTION,
    RANDOM_ACTION,
    SHAPED,
)

sheet = Sheet(section="F.2", let=F_AND_G, notation=NOTATION, after="47_ball_variance")
NORM = D | {"r": "[0, oo)"}

# %% [markdown]
# ## Step 6: the local norm, almost surely

# %%
sheet.remark(
    r"$a^\top Pa = \|Pa\|^2 \le \|a\|^2$ is stated for any projection. It holds for orthogonal "
    "ones, which the two in use are.",
    line=1121,
)
IN_R = f"d^2*{along('r')} + d^2*(r + 1)^2*{across('r')}"
IN_F_AND_G = "d^2*f(r) + d^2*(r + 1)*g(r)"
sheet.claim(
    "ball.sure-radial",
    "q^(-2)*lambda*p + q_perp^(-2)*lambda_perp*p_perp <= d^2*lambda + d^2*(r + 1)^2*lambda_perp",
    title="The bounds on the eigenvalues, put in",
    over=EIGENVALUE_BOUNDS | ANY_HESSIAN | {"p": "(-oo, 1]", "p_perp": "(-oo, 1]"},
    origin="audit",
    note=LAMBDAS + r" The left side is the bound of F.2#40, with $p$ for each $a^\top Pa$.",
)
sheet.claim(
    "ball.sure-f-and-g",
    f"{IN_R} <= {IN_F_AND_G}",
    title="The bound in terms of $f$ and $g$",
    over=D | RADIUS,
    at="F.2#41",
)
sheet.claim(
    "ball.sure-dimension",
    f"{IN_F_AND_G} <= 1/2*d^2 + d^2*(r + 1)",
    title="The bounds on $f$ and $g$, put in",
    over=D | RADIUS,
    origin="audit",
)
sheet.claim(
    "ball.sure-collected",
    "1/2*d^2 + d^2*(r + 1) <= d^2*r + 3/2*d^2",
    title="The terms, collected",
    over=NORM,
    at="F.2#42",
)
sheet.claim(
    "ball.sure-stated",
    "d^2*r + 3/2*d^2 <= d^2*r + 4*d^2",
    title="Step 6 gives the second bound of Proposition 10",
    over=NORM,
    line=1129,
)
with sheet.lemma(
    "ball.step-6",
    "local <= 1/2*d^2 + d^2*(r + 1) <= d^2*r + 3/2*d^2",
    title=r"The local norm, for $\theta \ne 0$",
    about=SHAPED | ONE_ACTION,
    at="F.2#42",
) as proof:
    dropped = proof.step(
        "ball.sure-drop-loss", f"local <= {FORM}", title="The loss is at most 1", at="F.2#40"
    )
    split = proof.step(
        "ball.sure-eigenvalues",
        f"{FORM} == transpose(a)*(q^(-2)*{along('r')}*P_along"
        f" + q_perp^(-2)*{across('r')}*P_perp)*a",
        title="The quadratic form in terms of the eigenvalues",
        at="F.2#40",
        uses=["decomposition", "ball.q-inverse", "hessian"],
    )
    shorter = [
        proof.step(
            f"ball.contraction-{side}",
            f"transpose(a)*{projection}*a == norm({projection}*a)^2 <= norm(a)^2 <= 1",
            title=rf"The projection {side} $\theta$ shortens a vector",
            line=1121,
        )
        for side, projection in (("along", "P_along"), ("across", "P_perp"))
    ]
    radial = proof.step(
        "ball.sure-radial-bound",
        f"{FORM} <= {IN_R}",
        title=r"The quadratic form in terms of $\|\theta\|$",
        uses=[
            split,
            *shorter,
            "eigenvalues",
            cite(
                "ball.sure-radial",
                p="transpose(a)*P_along*a",
                p_perp="transpose(a)*P_perp*a",
                **{"lambda": along("r"), "lambda_perp": across("r")},
            ),
        ],
        origin="audit",
    )
    printed = proof.step(
        "ball.sure-printed",
        f"local <= {IN_R}",
        title=r"The local norm in terms of $\|\theta\|$",
        at="F.2#41",
        uses=[dropped, radial],
    )
    proof.conclude([printed, "ball.sure-f-and-g", "ball.sure-dimension"])

# %% [markdown]
# ## Step 7: the variance in the Euclidean norm

# %%
EUCLIDEAN = "transpose(a)*inv(Q)*inv(Q)*a"
WITH_LOSS = f"E(dot(y, a)*{EUCLIDEAN}*dot(y, a))"
BY_RANKS = "d + d*(r + 1)*(d - 1)"
sheet.claim(
    "ball.euclidean-radial",
    f"q^(-1) + q_perp^(-1)*(d - 1) <= {BY_RANKS}",
    title="The bounds on the eigenvalues, put in",
    over=EIGENVALUE_BOUNDS,
    origin="audit",
    note="The traces of the projections are written as their values, 1 and $d - 1$.",
)
with sheet.lemma(
    "ball.step-7-end",
    "V <= d^2*r + 2*d^2",
    title="From the bound of F.2#44 to the third bound of Proposition 10",
    over=NORM | {"V": "real"},
    facts={"reached": f"V <= {BY_RANKS}"},
    notation={"V": r"\mathbb{E}[\|\hat y\|_2^2]"},
    origin="audit",
) as proof:
    proof.step(
        "ball.euclidean-stated-repaired",
        "V <= d^2*r + 2*d^2",
        title="The bound that ends step 7, without the square",
        at="F.2#45",
        uses="reached",
        origin="repair",
    )
    printed = proof.step(
        "ball.euclidean-stated",
        "V <= d^2*r^2 + 2*d^2",
        title=r"The bound on $\mathbb{E}[\|\hat y\|_2^2]$ that ends step 7",
        at="F.2#45",
        uses="reached",
        origin="paper",
        erratum=Erratum(
            None,
            "ball.euclidean-stated-repaired",
            r"Step 7 ends with the bound $d^2\|\theta\|^2 + 2d^2$. That is true, but "
            r"Proposition 10 states, and Theorem 3 uses, $d^2\|\theta\| + 2d^2$, which is smaller "
            r"once $\|\theta\| > 1$. The line before already gives the stated bound, so the square "
            r"on $\|\theta\|$ need only be dropped.",
        ),
    )
    proof.conclude(printed)

with sheet.lemma(
    "ball.step-7",
    "E(norm(yhat)^2) <= d^2*r + 2*d^2",
    title=r"The variance in the Euclidean norm, for $\theta \ne 0$",
    about=SHAPED.without("H", "hessian") | RANDOM_ACTION,
    section="6.2",
    line=436,
) as proof:
    expanded = proof.step(
        "ball.euclidean-expanded",
        f"E(norm(yhat)^2) == {WITH_LOSS}",
        title="The variance in the Euclidean norm, written out",
        at="F.2#43",
    )
    dropped = proof.step(
        "ball.euclidean-drop-loss",
        f"{WITH_LOSS} <= E({EUCLIDEAN})",
        title="The loss is at most 1",
        at="F.2#43",
    )
    trace = proof.step(
        "ball.euclidean-trace",
        f"E({EUCLIDEAN}) == tr(inv(Q))",
        title="The expectation is a trace",
        at="F.2#43",
        uses="moment",
    )
    split = proof.step(
        "ball.euclidean-eigenvalues",
        "tr(inv(Q)) == q^(-1)*tr(P_along) + q_perp^(-1)*tr(P_perp)",
        title="The trace in terms of the eigenvalues",
        at="F.2#44",
        uses=["decomposition", "ball.q-inverse"],
    )
    radial = proof.step(
        "ball.euclidean-radial-bound",
        f"tr(inv(Q)) <= {BY_RANKS}",
        title=r"The trace in terms of $\|\theta\|$",
        uses=[split, "eigenvalues", "ball.euclidean-radial"],
        origin="audit",
    )
    proof.step(
        "ball.euclidean-printed",
        f"q^(-1)*tr(P_along) + q_perp^(-1)*tr(P_perp) <= {BY_RANKS}",
        title="The bounds on the eigenvalues, with the traces",
        at="F.2#44",
        role="aside",
        uses=[split, radial],
    )
    proof.conclude([expanded, dropped, trace, radial, cite("ball.step-7-end", V="E(norm(yhat)^2)")])

# %%
if __name__ == "__main__":
    show(sheet)
