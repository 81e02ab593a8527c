# %% [markdown]
# # Proposition 10: the estimator on the ball (Appendix F.2)
#
# The bounds at a fixed $\theta$ are carried to round $t$, where $\theta = -\eta\hat Y_{t-1}$.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Sheet, cite
from shared.ball_estimator import ANY, LOCAL, ROUND

sheet = Sheet(section="F.2", after=["09_run", "49_ball_estimator_bounds"])
POINT = {"w": "vector(d)"}

with sheet.lemma(
    "ball.loss-norm",
    ["norm(y(t)) <= 1 for t in [1, n]"],
    title="The loss vectors lie in the ball",
    about=ANY,
    origin="audit",
) as proof:
    proof.step(
        "ball.loss-direction",
        "norm(y(t)) <= 1",
        title="The loss of the vector's own direction is its norm",
        over={"t": "integer [1, n]"},
        given="norm(y(t)) > 0",
        uses=cite("losses", v="y(t)/norm(y(t))"),
    )
sheet.step(
    "ball.euclidean-everywhere",
    "E(norm(estimate(t, w, gradphi(w + xi)))^2) <= 2*d^2 + d^2*norm(w)",
    title=r"The third bound, for each round's loss and each $\theta$",
    about=ROUND,
    over=POINT,
    origin="audit",
    uses=["ball.loss-norm", cite("ball.fixed-euclidean", theta="w", y="y(t)")],
)
sheet.step(
    "ball.square-integrable",
    ["integrable(norm(Y(t))^2) for t in [0, n]", "integrable(norm(yhat(t))^2) for t in [1, n]"],
    title="The estimates are square integrable",
    about=ANY,
    origin="audit",
    uses=[
        "ball.invertible",
        "ball.euclidean-everywhere",
        cite("run.square-integrable", A="2*d^2", B="d^2"),
    ],
)
sheet.step(
    "ball.theta-norm",
    "norm(theta(t)) == eta*norm(Y(t - 1))",
    title=r"The norm of $\theta$",
    about=ROUND,
    origin="audit",
)
NOW = LOCAL.format("theta(t)", "a(t)")
sheet.step(
    "ball.same-bound",
    "integrable(X) and E(X, k) <= b",
    title="Equal quantities have the same mean given the past",
    over={"k": "integer [0, oo)", "X": "random real", "W": "random real", "b": "real"},
    given=["X == W", "integrable(W)", "E(W, k) <= b"],
    origin="audit",
)
sheet.step(
    "ball.local-norm",
    f"local(t) == {NOW}",
    title="The local norm of the estimate, written out",
    about=ROUND,
    origin="audit",
    uses=[cite("estimator"), "ball.invertible"],
)
with sheet.lemma(
    "ball.round-variance",
    "integrable(local(t)) and E(local(t), t - 1) <= d^2",
    title="The variance in the local norm is at most $d^2$",
    about=ROUND,
    origin="audit",
) as proof:
    everywhere = proof.step(
        "ball.variance-everywhere",
        f"E({LOCAL.format('w', 'gradphi(w + xi)')}) <= d^2",
        title=r"At each $\theta$",
        over=POINT,
        origin="audit",
        uses=["ball.loss-norm", cite("ball.fixed-variance", theta="w", y="y(t)")],
    )
    positive = proof.step(
        "ball.local-positive",
        f"{LOCAL.format('w', 'v')} >= 0",
        title="The squared local norm is not negative",
        over=POINT | {"v": "vector(d)"},
        origin="audit",
        uses=[
            cite("ball.fixed-invertible", theta="w"),
            cite("ball.hessian-form-positive", v="estimate(t, w, v)"),
        ],
    )
    played = proof.step(
        "ball.played-positive",
        f"{LOCAL.format('w', 'gradphi(w + xi)')} >= 0",
        title="So it is for the action at each point",
        over=POINT,
        origin="audit",
        uses=cite(positive, v="gradphi(w + xi)"),
    )
    conditioned = proof.step(
        "ball.variance-conditioned",
        f"integrable({NOW}) and E({NOW}, t - 1) <= d^2",
        title="Given the past",
        origin="audit",
        uses=[
            everywhere,
            played,
            cite(positive, w="theta(t)", v="a(t)"),
            cite("run.conditioning", g=LOCAL.format("w", "v"), h="d^2"),
        ],
    )
    same = cite("ball.same-bound", X="local(t)", W=NOW, k="t - 1", b="d^2")
    proof.conclude([conditioned, "ball.local-norm", same])
with sheet.lemma(
    "ball.round-sure",
    "local(t) <= d^2*eta*norm(Y(t - 1)) + 3/2*d^2",
    title="The local norm, with the constant of step 6",
    about=ROUND,
    origin="audit",
) as proof:
    inside = proof.step(
        "ball.action-inside",
        "norm(a(t)) <= 1",
        title="The action lies in the ball",
        origin="audit",
        uses=[cite("action"), "feasible"],
    )
    proof.conclude(
        [
            inside,
            "ball.loss-norm",
            "ball.theta-norm",
            "ball.local-norm",
            cite("ball.fixed-sure", theta="theta(t)", y="y(t)", v="a(t)"),
        ]
    )

with sheet.theorem(
    "Proposition 10",
    [
        "E(local(t), t - 1) <= 5/4*d^2",
        "local(t) <= d^2*eta*norm(Y(t - 1)) + 4*d^2",
        "E(norm(yhat(t))^2, t - 1) <= d^2*eta*norm(Y(t - 1)) + 2*d^2",
    ],
    title="Bounds on the estimator on the ball",
    about=ROUND,
    section="6.2",
    line=434,
) as proof:
    linear = proof.step(
        "ball.bound-integrable",
        "integrable(2*d^2 + d^2*norm(theta(t)))",
        title="The third bound has a mean",
        origin="audit",
        uses="ball.square-integrable",
    )
    conditioned = proof.step(
        "ball.euclidean-conditioned",
        "E(norm(yhat(t))^2, t - 1) <= 2*d^2 + d^2*norm(theta(t))",
        title="The third bound, given the past",
        origin="audit",
        uses=[
            linear,
            cite("estimator"),
            "ball.invertible",
            "ball.euclidean-everywhere",
            cite("run.conditioning", g="norm(estimate(t, w, v))^2", h="2*d^2 + d^2*norm(w)"),
        ],
    )
    proof.conclude(["ball.round-variance", "ball.round-sure", conditioned, "ball.theta-norm"])

# %%
if __name__ == "__main__":
    show(sheet)
