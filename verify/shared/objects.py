"""The objects that the paper's results speak of: the body, the barrier, the perturbation, the run.

In the facts, v is a point of space, w a dual point, h a direction, s a step and t a round.
"""

from mathaudit.sheet import Setting

SPACE = Setting({"d": "integer [1, oo)"})

# K is where the convex function `gauge` is at most 1, and its interior is where that is strict.
# Every convex body is such a set: take the Minkowski function about an interior point.
BODY = SPACE | Setting(
    {"gauge(v)": "real", "inner": "vector(d)", "M": "(0, oo)"},
    facts={
        "convex": "gauge(v + s*h) <= (1 - s)*gauge(v) + s*gauge(v + h)"
        " for v in vector(d), h in vector(d), s in real [0, 1]",
        "interior": "gauge(inner) < 1",
        "bounded": "norm(v) <= M for v in vector(d) if gauge(v) <= 1",
    },
    notation={"gauge": r"\gamma_K\left(#1\right)", "inner": "x_0"},
)

# The linear program over K, with ties broken in any way. Its solution is the gradient of the
# support function wherever that has one.
ORACLE = Setting(
    {"gradphi(w)": "vector(d)"},
    let={"phi(w)": "dot(gradphi(w), w)"},
    facts={
        "feasible": "gauge(gradphi(w)) <= 1 for w in vector(d)",
        "optimal": "dot(v, w) <= dot(gradphi(w), w)"
        " for v in vector(d), w in vector(d) if gauge(v) <= 1",
    },
    notation={"phi": r"\phi_K", "gradphi": r"\nabla\phi_K"},
)

# Definition 4, along lines. It asks a little less than three continuous derivatives.
_INSIDE = " for v in vector(d), h in vector(d) if gauge(v) < 1"
BARRIER = Setting(
    {"vartheta": "(0, oo)", "R(v)": "real"},
    let={
        "D1(v, h, s)": "diff(R(v + s*h), s)",
        "D2(v, h, s)": "diff(R(v + s*h), s, 2)",
        "D3(v, h, s)": "diff(R(v + s*h), s, 3)",
    },
    facts={
        "curved": "D2(v, h, 0) >= 0" + _INSIDE,
        "quadratic": "D2(v, h + w, 0) + D2(v, h - w, 0) == 2*D2(v, h, 0) + 2*D2(v, w, 0)"
        " for v in vector(d), h in vector(d), w in vector(d) if gauge(v) < 1",
        "diverges": "limit(R(v + s*h), s, 1, left) == oo" + _INSIDE + " and gauge(v + h) == 1",
        "concordant": "abs(D3(v, h, 0)) <= 2*D2(v, h, 0)^(3/2)" + _INSIDE,
        "parameter": "abs(D1(v, h, 0)) <= sqrt(vartheta*D2(v, h, 0))" + _INSIDE,
    },
    notation={
        "R": r"\mathcal{R}",
        "D1": r"D\mathcal{R}(#1 + #3 #2)[#2]",
        "D2": r"D^2\mathcal{R}(#1 + #3 #2)[#2, #2]",
        "D3": r"D^3\mathcal{R}(#1 + #3 #2)[#2, #2, #2]",
    },
)

# The Fenchel conjugate is a supremum over the interior, and its gradient is where that is attained.
CONJUGATE = Setting(
    {"Rs(w)": "real", "gradRs(w)": "vector(d)"},
    let={"BRs(v, w)": "Rs(v) - Rs(w) - dot(gradRs(w), v - w)"},
    facts={
        "young": "Rs(w) >= dot(v, w) - R(v) for v in vector(d), w in vector(d) if gauge(v) < 1",
        "attained": [
            "gauge(gradRs(w)) < 1 for w in vector(d)",
            "Rs(w) == dot(gradRs(w), w) - R(gradRs(w)) for w in vector(d)",
        ],
    },
    notation={
        "Rs": r"\mathcal{R}^*",
        "gradRs": r"\nabla\mathcal{R}^*",
        "BRs": r"B_{\mathcal{R}^*}",
    },
)
HESSIAN = Setting(
    {"hessRs(w)": "matrix(d)"},
    let={"slope(w, h, s)": "diff(gradRs(w + s*h), s)"},
    facts={"hessian": "slope(w, h, 0) == hessRs(w)*h for w in vector(d), h in vector(d)"},
    notation={"hessRs": r"\nabla^2\mathcal{R}^*", "slope": r"D\nabla\mathcal{R}^*(#1 + #3 #2)[#2]"},
)

# Definition 1.
NOISE = Setting({"xi": "random vector(d)"})
REPLICATES = Setting(
    facts={
        "density": "has_density(xi)",
        "replicates": "E(gradphi(w + xi)) == gradRs(w) for w in vector(d)",
    }
)
PERTURBATION = BODY | ORACLE | BARRIER | CONJUGATE | NOISE | REPLICATES

# The second moment of the action, as a function of the point that is perturbed.
MOMENT = Setting(
    {"Q(w)": "matrix(d)"},
    facts={"moment": "Q(w) == E(outer(gradphi(w + xi), gradphi(w + xi))) for w in vector(d)"},
)

# Section 2. The losses are fixed in advance.
LOSSES = Setting(
    {"n": "integer [1, oo)", "y(t)": "vector(d)"},
    facts={"losses": "abs(dot(y(t), v)) <= 1 for t in [1, n], v in vector(d) if gauge(v) <= 1"},
    notation={"y": "y_{#1}"},
)
# What any learner that estimates the losses has.
PLAY = Setting(
    {"a(t)": "random vector(d)", "yhat(t)": "random vector(d)", "Y(t)": "random vector(d)"},
    let={"regret(v)": "E(sum(dot(y(t), a(t)), t, 1, n)) - sum(dot(y(t), v), t, 1, n)"},
    facts={"start": "Y(0) == 0", "update": "Y(t) == Y(t - 1) + yhat(t) for t in [1, n]"},
    notation={"a": "a_{#1}", "yhat": r"\hat y_{#1}", "Y": r"\hat Y_{#1}", "regret": "R_n"},
)
# Algorithm 1. The learning rate eta is declared or defined by the result.
ALGORITHM = PLAY | Setting(
    {"draw(t)": "random vector(d)"},
    let={
        "theta(t)": "-eta*Y(t - 1)",
        "local(t)": "dot(yhat(t), hessRs(theta(t))*yhat(t))",
    },
    facts={
        "sampled": [
            "alike(draw(t), xi) for t in [1, n]",
            "independent(draw(t), past(t - 1)) for t in [1, n]",
            "known(draw(t), t) for t in [1, n]",
        ],
        "action": "a(t) == gradphi(theta(t) + draw(t)) for t in [1, n]",
        "estimator": "yhat(t) == inv(Q(theta(t)))*a(t)*dot(y(t), a(t)) for t in [1, n]",
    },
    notation={"draw": r"\xi_{#1}", "theta": r"\theta_{#1}", "local": r"\|\hat y_{#1}\|_{#1}^2"},
)
RUN = MOMENT | LOSSES | ALGORITHM
ANY_RATE = Setting({"eta": "(0, oo)"})
# A bound for each competitor is a bound on their supremum, the regret.
COMPETITOR = Setting({"u": "vector(d)"}, facts={"competitor": "gauge(u) <= 1"})
