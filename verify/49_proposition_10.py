# %% [markdown]
# # Proposition 10: the estimator on the ball (Appendix F.2)

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet
from shared.ball_objects import BALL_ROUND, BALL_RUN
from shared.objects import ANY_RATE

sheet = Sheet(section="F.2", after=["09_run", "42_ball_replication"])
ANY = BALL_RUN | ANY_RATE
ROUND = ANY | Setting({"t": "integer [1, n]"})
FIXED = BALL_ROUND | Setting(
    {"theta": "vector(d)", "y": "vector(d)"},
    let={"estimate(v)": "inv(Q(theta))*v*dot(y, v)", "a": "gradphi(theta + xi)"},
    given="norm(y) <= 1",
)
for name, formula, about in (
    ("ball.oracle-norm", ["norm(gradphi(w)) <= 1 for w in vector(d)"], BALL_ROUND),
    ("ball.invertible", ["inv(Q(w))*Q(w) == eye(d) for w in vector(d)"], BALL_ROUND),
    ("ball.fixed-variance", "E(dot(estimate(a), hessRs(theta)*estimate(a))) <= d^2", FIXED),
    ("ball.fixed-euclidean", "E(norm(estimate(a))^2) <= d^2*norm(theta) + 2*d^2", FIXED),
    (
        "ball.fixed-sure",
        "dot(estimate(v), hessRs(theta)*estimate(v)) <= d^2*norm(theta) + 3/2*d^2",
        FIXED | Setting({"v": "vector(d)"}, given="norm(v) <= 1"),
    ),
    ("ball.loss-norm", ["norm(y(t)) <= 1 for t in [1, n]"], ANY),
    (
        "ball.square-integrable",
        ["integrable(norm(Y(t))^2) for t in [0, n]", "integrable(norm(yhat(t))^2) for t in [1, n]"],
        ANY,
    ),
    ("ball.round-variance", "integrable(local(t)) and E(local(t), t - 1) <= d^2", ROUND),
    ("ball.round-sure", "local(t) <= d^2*eta*norm(Y(t - 1)) + 3/2*d^2", ROUND),
):
    sheet.step(name, formula, title="A bound on the estimator", about=about, origin="audit")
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
    pass

# %%
if __name__ == "__main__":
    show(sheet)
