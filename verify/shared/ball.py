"""The notation of Section 6.2 and Appendix F, and the paper's recipes for sampling.

A step that depends on theta through its norm alone is stated in a real variable r, which is
printed as the norm.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

D = {"d": "integer [1, oo)"}
# With d = 1 nothing is orthogonal to theta, and q_perp has no meaning.
D2 = {"d": "integer [2, oo)"}
RADIUS = {"r": "(0, oo)"}
THETA = D | {"theta": "vector(d)"}
NONZERO = "norm(theta) > 0"

NOTATION = {
    "r": r"\|\theta\|",
    "N": r"\mathbf{N}",
    "T": r"\mathbf{T}",
    "R": r"\mathcal{R}",
    "Rstar": r"\mathcal{R}^{*}",
    "H": r"\nabla^2\mathcal{R}^{*}(\theta)",
    "P_along": r"P_{\theta}",
    "P_perp": r"P_{\theta^\perp}",
    "yhat": r"\hat y",
    "local": r"\|\hat y\|_t",
}

ACTION = {"a": "(theta + xi)/norm(theta + xi)"}
AXIS = {"e_1": "vec(ind(i == 1), i, 1, d)", "theta": "r*e_1"}
PROJECTIONS = {
    "P_along": "outer(theta, theta)/norm(theta)^2",
    "P_perp": "eye(d) - P_along",
}
SECOND_MOMENT = PROJECTIONS | {"Q": "q*P_along + q_perp*P_perp"}
CHI = {"chi(z)": "z^d*exp(-z^2/2)/(2^((d - 1)/2)*gamma((d + 1)/2))"}
CHI_NOTATION = {"chi": r"p_{\chi_{d+1}}"}
# The second moment of the direction of a standard Gaussian, across its mean, whose norm is m.
ACROSS = {"A(m)": "hyper([1], [d/2 + 1], -m^2/2)/d"}
INNER_INTEGRAL = "integrate((1 + u^2*r^2*s)^(-(d + 1)/2), u, 0, 1)"
HYPERGEOMETRIC = "1/d*hyper([1/2, 1, (d + 1)/2], [3/2, d/2 + 1], -r^2)"
ARCTANGENT = (
    "gamma(d/2)/(r*sqrt(pi)*gamma((d + 1)/2))"
    "*integrate(sin(phi)^(d - 1)*atan(r*sin(phi)), phi, 0, pi/2)"
)
EIGENVALUES = {"q_perp": HYPERGEOMETRIC, "q": "1 - (d - 1)*q_perp"}


def along(r: str) -> str:
    """The eigenvalue of the conjugate's Hessian along theta, as F.2#30 prints it."""
    return f"(sqrt(1 + {r}^2) - 1)/({r}^2*sqrt(1 + {r}^2))"


def across(r: str) -> str:
    """Its eigenvalue on the orthogonal complement of theta."""
    return f"(sqrt(1 + {r}^2) - 1)/{r}^2"


HESSIAN = {"H": f"{along('norm(theta)')}*P_along + {across('norm(theta)')}*P_perp"}

HALF = Fraction(1, 2)
DECADES = [Fraction(10) ** k for k in range(-3, 4)]


def grid(**values: Iterable[Any]) -> list[dict[str, Any]]:
    """Every combination of the values."""
    return [dict(zip(values, point, strict=True)) for point in product(*values.values())]


def vectors(name: str) -> list[dict[str, Any]]:
    """Vectors off the axes, of norms from 0.5 to 10, in dimensions 2 to 8."""
    entries = [[0.3, -0.4], [3, 1], [1, -2, 2], [-6, 0, 8, 1, 0], [2, 0, 0, -1, 1, 0, 0, 3]]
    return [{"d": len(vector), name: vector} for vector in entries]


def ingredients(rng: np.random.Generator, size: int, d: int) -> dict[str, np.ndarray]:
    """Independent N, Z and U, and from them T and xi as F.4 makes them."""
    normal = rng.standard_normal((size, d))
    chi = np.sqrt(rng.chisquare(d + 1, size))
    uniform = 1 - rng.random(size)
    student = np.sqrt(d + 1) / chi[:, None] * normal
    xi = student / (np.sqrt(d + 1) * uniform[:, None])
    return {"N": normal, "Z": chi, "U": uniform, "T": student, "xi": xi}


def normal(rng: np.random.Generator, size: int, d: int) -> dict[str, np.ndarray]:
    """N alone, for an expectation that is conditional on Z and U."""
    return {"N": rng.standard_normal((size, d))}


RECIPE = "the paper's recipe for sampling"
DRAWN = {"N": r"\mathbf{N}", "Z": "Z", "U": "U", "T": r"\mathbf{T}", "xi": r"\xi"}
