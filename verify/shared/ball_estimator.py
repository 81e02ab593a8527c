"""What the steps of Proposition 10 share: one round at a fixed theta, and its estimator."""

from mathaudit.sheet import Setting
from shared.ball import EIGENVALUES, HESSIAN, NONZERO, PROJECTIONS, RADIUS, THETA, D
from shared.ball_objects import BALL_ROUND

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
