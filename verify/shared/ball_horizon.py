"""What the parts of the proof of Theorem 3 share.

A step that depends on n through n/ln(n) alone is stated for a real variable m, which is printed
as that quotient.
"""

from mathaudit.sheet import Setting
from shared.ball import D
from shared.ball_objects import BALL_RUN
from shared.objects import ANY_RATE, COMPETITOR

HORIZON = D | {"n": "integer [2, oo)"}
STEP_SIZE = {"eta": "1/d*sqrt(4*log(n)/(5*n))"}
THRESHOLD = "5/64*d^2*(n/log(n))^3"

LONG = D | {"m": "[64, oo)"}
STEP_SIZE_IN_M = {"eta": "1/d*sqrt(4/(5*m))"}
THRESHOLD_IN_M = "5/64*d^2*m^3"

# What Proposition 10 allows for the square of the step, given the norm r of the estimate so far.
SQUARED_STEP = "eta^2*(d^2*eta*r + 4*d^2)"
ALLOWED = r"The left side is what Proposition 10 allows for $\eta^2\|\hat y_t\|_t^2$."
NOTATION = {"r": r"\|\hat Y_{t-1}\|", "m": r"\left(\frac{n}{\ln n}\right)"}

STOPPING = Setting(
    {"tau": "random integer [1, n]"},
    facts={"stopping": "known(ind(tau <= t), t) for t in [0, n]"},
)
# All that step 1 needs of the horizon and the learning rate, and its threshold.
SLOW = Setting(
    {"n": "integer [2, oo)", "eta": "(0, oo)", "L": "(0, oo)"},
    let={"passes": "sum(ind(norm(Y(t))^2 > L), t, 0, n - 1)"},
    facts={"slow": ["d^2*eta <= sqrt(2/5)", "2*d^2 <= n"]},
    notation={"passes": r"\#\left\{t < n : \|\hat Y_t\|^2 > L\right\}"},
)
# At the threshold the step is still short, and c is a constant for the remainder rho.
SUITED = Setting(
    {"c": "(0, oo)"},
    facts={
        "short": "eta^2*(d^2*eta*sqrt(L) + 4*d^2) <= 1/4",
        "rho": "-log(1 - s) - s <= c*s^2 for s in real [0, 1/2]",
    },
)
# What Proposition 10 and its lemmas deliver on the size of the estimates.
GROWTH = Setting(
    facts={
        "unit-losses": "norm(y(t)) <= 1 for t in [1, n]",
        "squares": [
            "integrable(norm(Y(t))^2) for t in [0, n]",
            "integrable(norm(yhat(t))^2) for t in [1, n]",
        ],
        "growth": "E(norm(yhat(t))^2, t - 1) <= d^2*eta*norm(Y(t - 1)) + 2*d^2 for t in [1, n]",
    }
)
# The hypotheses of Theorem 3.
TUNING = {"horizon": "n/log(n) >= max(2*d^2, 64)", "rate": f"eta == {STEP_SIZE['eta']}"}
TUNED_RUN = BALL_RUN | ANY_RATE | COMPETITOR | Setting(HORIZON, let={"L": THRESHOLD}, facts=TUNING)
