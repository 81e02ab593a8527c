"""The matrices of one round on the hypercube, as Appendix E.2 writes them."""

from mathaudit.sheet import Setting
from shared.langevin import DIMENSION

# h(i) stands for L'(L^-1(x_i)). The steps that use it need only that it is positive.
MEAN = DIMENSION | {"x": "vector(d) in (-1, 1)", "h(k)": "(0, oo)"}
ROUND = DIMENSION | {
    "a": "random vector(d) in [-1, 1]",
    "y": "vector(d)",
    "Q": "invertible symmetric(d)",
    "H": "psd(d)",
}
MATRICES = {
    "Cov": "diag(vec(1 - x[i]^2, i, 1, d))",
    "Q": "outer(x, x) + Cov",
    "H": "diag(vec(h(i), i, 1, d))",
    "alpha": "sum(x[i]^2/(1 - x[i]^2), i, 1, d)",
    "Qinv": "(-1/(1 + alpha)*inv(Cov)*outer(x, x) + eye(d))*inv(Cov)",
    "yhat": "inv(Q)*a*dot(y, a)",
    "square": "dot(yhat, H*yhat)",
    "form": "transpose(a)*inv(Q)*H*inv(Q)*a",
}
NOTATION = {
    "E": r"\mathbb{E}_{t-1}\left[#1\right]",
    "Cov": r"\left(\operatorname{Cov} a\right)",
    "Qinv": r"\tilde Q^{-1}",
    "h": r"L'\left(L^{-1}\left(x_{#1}\right)\right)",
    "yhat": r"\hat y",
    "square": r"\|\hat y\|_t^2",
    "form": r"a^\top Q^{-1}HQ^{-1}a",
}
ANY_SLOPE = "Proved with any positive numbers in the place of the $L'(L^{-1}(x_i))$."

# A second moment whose inverse has the closed form of step 1, a loss, and an action.
SOLVED = Setting(
    MEAN | {"Q": "invertible symmetric(d)", "y": "vector(d)"},
    facts={"inverse": "inv(Q) == Qinv"},
)
ACTION = Setting({"a": "vector(d) in [-1, 1]"}, facts={"loss": "abs(dot(y, a)) <= 1"})
