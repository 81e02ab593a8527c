"""The quantities of a run of Bandits-GBPA, for Lemma 13 and Theorem 5."""

from mathaudit.sheet import Setting
from shared import barriers
from shared.langevin import DIMENSION

RUN = DIMENSION | {
    "n": "integer [1, oo)",
    "u": "vector(d)",
    "y(t)": "vector(d)",
    "a(t)": "random vector(d)",
    "Y(t)": "random vector(d)",
}
ANY_POTENTIAL = {"Phi(v)": "real", "gradPhi(v)": "vector(d)", "Phis(v)": "real"}
SUMS = barriers.DIVERGENCES | {
    "yhat(t)": "Y(t) - Y(t - 1)",
    "x(t)": "gradPhi(-Y(t - 1))",
    "regret(v)": "E(sum(dot(y(t), a(t)), t, 1, n)) - sum(dot(y(t), v), t, 1, n)",
    "stability": "sum(E(BPhi(-Y(t), -Y(t - 1))), t, 1, n)",
}
NOTATION = barriers.NOTATION | {
    "y": "y_{#1}",
    "a": "a_{#1}",
    "x": "x_{#1}",
    "Y": r"\hat Y_{#1}",
    "yhat": r"\hat y_{#1}",
    "regret": "R_n",
    "stability": r"\sum_{t=1}^n \mathbb{E}\left[B_\Phi(-\hat Y_t, -\hat Y_{t-1})\right]",
    "least": r"\min_{x \in K}\Phi^*(x)",
    "highest": r"\sup_{x \in K}\left(-\Phi^*(x)\right)",
}

# One round, given the past: only the action is random.
ROUND = DIMENSION | {"a": "random vector(d)"} | dict.fromkeys(("x", "y", "u"), "vector(d)")
CONDITIONAL = {
    "E": r"\mathbb{E}_{t-1}\left[#1\right]",
    "a": "a_t",
    "x": "x_t",
    "y": "y_t",
    "yhat": r"\hat y_t",
    "Q": "Q_t",
}

# Algorithm 2. The conjugate is finite where `finite` is below 1, and least at `best`.
EXTREMES = {name: NOTATION[name] for name in ("least", "highest")}
POTENTIAL = Setting(
    ANY_POTENTIAL | {"finite(v)": "real", "best": "vector(d)"},
    let={
        "origin": "vec(0, i, 1, d)",
        "x(t)": SUMS["x(t)"],
        "BPhi(v, w)": SUMS["BPhi(v, w)"],
        "stability": SUMS["stability"],
        "highest": "-Phis(gradPhi(origin))",
        "least": "Phis(best)",
    },
    facts={
        "image": "gauge(gradPhi(w)) <= 1 for w in vector(d)",
        "dual-young": "Phis(v) >= dot(v, w) - Phi(w)"
        " for v in vector(d), w in vector(d) if finite(v) < 1",
        "dual-attained": [
            "finite(gradPhi(w)) < 1 for w in vector(d)",
            "Phis(gradPhi(w)) == dot(gradPhi(w), w) - Phi(w) for w in vector(d)",
        ],
        "minimum": [
            "finite(best) < 1",
            "Phis(best) <= Phis(v) for v in vector(d) if finite(v) < 1 and gauge(v) <= 1",
        ],
    },
    notation={name: NOTATION[name] for name in ("x", "stability", "Phi", "gradPhi", "Phis", "BPhi")}
    | EXTREMES
    | {"finite": r"\gamma_{\operatorname{dom}\Phi^*}\left(#1\right)", "best": "x^*"},
)
UNBIASED = Setting(
    facts={
        "adapted": "known(Y(t), t) for t in [0, n]",
        "played": "gauge(a(t)) <= 1 for t in [1, n]",
        "integrable": "integrable(norm(yhat(t))) for t in [1, n]",
        "mean-action": "E(a(t), t - 1) == x(t) for t in [1, n]",
        "mean-estimate": "E(yhat(t), t - 1) == y(t) for t in [1, n]",
    }
)
