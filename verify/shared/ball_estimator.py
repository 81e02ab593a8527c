"""What the steps of Proposition 10 share: the estimator, at a fixed theta and in a run."""

from mathaudit.sheet import Setting, cite
from shared.ball import EIGENVALUES, HESSIAN, NONZERO, PROJECTIONS, RADIUS, THETA, D
from shared.ball_objects import BALL_ROUND, BALL_RUN
from shared.objects import ANY_RATE

FIXED = BALL_ROUND | Setting({"theta": "vector(d)"}, let={"r": "norm(theta)"})
AWAY_FROM_ZERO = FIXED | Setting(let=PROJECTIONS | EIGENVALUES, given=NONZERO)

POSITIVE = {"q": "(0, oo)", "q_perp": "(0, oo)"}
DECOMPOSED = "Q == q*P_along + q_perp*P_perp"
BOUNDED_LOSS = "abs(dot(y, a)) <= 1"
ESTIMATOR = {"yhat": "inv(Q)*a*dot(y, a)", "local": "dot(yhat, H*yhat)"}
# Steps 5 to 7 need no more of Q and of the Hessian H than what steps 1 to 4 deliver.
SHAPED = Setting(
    THETA | POSITIVE | {"y": "vector(d)", "Q": "invertible symmetric(d)", "H": "psd(d)"},
    let=PROJECTIONS | ESTIMATOR | {"r": "norm(theta)"},
    given=NONZERO,
    facts={
        "decomposition": DECOMPOSED,
        "eigenvalues": ["q >= 1/d", "q_perp >= 1/(d*(r + 1))"],
        "hessian": f"H == {HESSIAN['H']}",
    },
    notation={"local": r"\|\hat y\|_t^2"},
)
ONE_ACTION = Setting({"a": "vector(d)"}, given=["norm(a) <= 1", BOUNDED_LOSS])
RANDOM_ACTION = ONE_ACTION | Setting(
    {"a": "random vector(d)"}, facts={"moment": "E(outer(a, a)) == Q"}
)

FORM = "transpose(a)*inv(Q)*H*inv(Q)*a"
EIGENVALUE_BOUNDS = D | RADIUS | {"q": "[1/d, oo)", "q_perp": "[1/(d*(r + 1)), oo)"}
ANY_HESSIAN = {"lambda": "[0, oo)", "lambda_perp": "[0, oo)"}
LAMBDAS = r"$\lambda$ and $\lambda_\perp$ stand for the two eigenvalues of the Hessian in F.2#30."
F_AND_G = {
    "f(t)": "(sqrt(1 + t^2) - 1)/(t^2*sqrt(1 + t^2))",
    "g(t)": "(t + 1)*(sqrt(1 + t^2) - 1)/t^2",
}

LOSS = FIXED | Setting(
    {"y": "vector(d)"},
    let={
        "played": "gradphi(theta + xi)",
        "estimated(v)": "inv(Q(theta))*v*dot(y, v)",
        "size(v)": "dot(estimated(v), hessRs(theta)*estimated(v))",
    },
    given="norm(y) <= 1",
    notation={"played": "a", "estimated": r"\hat y(#1)", "size": r"\|\hat y(#1)\|_t^2"},
)
AWAY = Setting(let=AWAY_FROM_ZERO.let, given=AWAY_FROM_ZERO.given)
# What a proof cites to meet the hypotheses of SHAPED and RANDOM_ACTION, or those of step 8.
SHAPE = [
    "ball.decomposition",
    "ball.eigenvalues",
    "ball.eigenvalues-positive",
    "ball.fixed-invertible",
]
CURVATURE = ["ball.hessian", "ball.hessian-positive"]
ACTION = [
    cite("feasible", w="theta + xi"),
    cite("moment", w="theta"),
    cite("ball.bounded-loss", a="played"),
]
MATRICES = {"Q": "Q(theta)", "H": "hessRs(theta)"}
AT_THE_START = ["ball.zero-round", "ball.zero-action"]

ANY = (
    BALL_RUN
    | ANY_RATE
    | Setting(
        let={"estimate(t, w, v)": "inv(Q(w))*v*dot(y(t), v)"},
        notation={"estimate": r"\hat y_{#1}(#2, #3)"},
    )
)
ROUND = ANY | Setting({"t": "integer [1, n]"})
# The squared local norm of the estimate, at a point {0} and an action {1}.
LOCAL = "dot(estimate(t, {0}, {1}), hessRs({0})*estimate(t, {0}, {1}))"
