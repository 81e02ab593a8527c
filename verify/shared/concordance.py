"""Self-concordant functions with their derivatives, Minkowski functions, and an instance."""

from mathaudit.sheet import Setting
from shared.objects import BARRIER, BODY

_INSIDE = " for v in vector(d), h in vector(d) if gauge(v) < 1"
DERIVATIVES = Setting(
    {"gradR(v)": "vector(d)", "hessR(v)": "matrix(d)"},
    let={"local(h, v)": "sqrt(dot(h, hessR(v)*h))"},
    facts={
        "gradient": "D1(v, h, 0) == dot(gradR(v), h)" + _INSIDE,
        "curvature": "D2(v, h, 0) == dot(h, hessR(v)*h)" + _INSIDE,
    },
    notation={
        "gradR": r"\nabla\mathcal{R}",
        "hessR": r"\nabla^2\mathcal{R}",
        "local": r"\left\|#1\right\|_{#2}",
    },
)
CONVEX_SET = BODY.without("bounded", "M", "interior", "inner")
CONCORDANT = (
    CONVEX_SET | BARRIER.without("parameter", "vartheta", "quadratic", "diverges") | DERIVATIVES
)
MINKOWSKI = Setting(
    {"minkowski(v, w)": "[0, oo)"},
    facts={
        "reaches": "gauge(v + (w - v)/r) <= 1 for v in vector(d), w in vector(d), r in real (0, oo)"
        " if gauge(v) < 1 and minkowski(v, w) <= r",
        "least": "minkowski(v, w) <= s for v in vector(d), w in vector(d), s in real (0, oo)"
        " if gauge(v) < 1 and gauge(v + (w - v)/s) <= 1",
    },
    notation={"minkowski": r"\pi_{#1}\left(#2\right)"},
)
BALL = Setting(
    let={
        "gauge(v)": "norm(v)",
        "inner": "vec(0, i, 1, d)",
        "M": "1",
        "vartheta": "1",
        "R(v)": "-log(1 - dot(v, v))",
        "gradR(v)": "2*v/(1 - dot(v, v))",
        "hessR(v)": "2*eye(d)/(1 - dot(v, v)) + 4*outer(v, v)/(1 - dot(v, v))^2",
        "root(w)": "sqrt(1 + dot(w, w))",
        "Rs(w)": "root(w) - 1 - log((1 + root(w))/2)",
        "gradRs(w)": "w/(1 + root(w))",
        "hessRs(w)": "eye(d)/(1 + root(w)) - outer(w, w)/(root(w)*(1 + root(w))^2)",
        "along(v, w)": "dot(v, w - v)",
        "minkowski(v, w)": "(along(v, w) + sqrt(along(v, w)^2 + (1 - dot(v, v))*norm(w - v)^2))"
        "/(1 - dot(v, v))",
    }
)
