"""A convex function with a choice of subgradients, and its mean under a perturbation."""

from mathaudit.sheet import Setting
from shared.objects import BODY, NOISE, ORACLE, SPACE

ALONG = "diff({}(v + s*k), s)"
_PAIRS = " for v in vector(d), w in vector(d)"

CONVEX = (SPACE | NOISE) | Setting(
    {"h(v)": "real", "g(v)": "vector(d)", "x": "vector(d)"},
    facts={
        "subgradient": "h(w) >= h(v) + dot(g(v), w - v)" + _PAIRS,
        "density": "has_density(xi)",
    },
    notation={"g": r"\nabla h"},
)
SUBGRADIENT = Setting(
    {"other(v)": "vector(d)"},
    facts={"other": "h(w) >= h(v) + dot(other(v), w - v)" + _PAIRS},
    notation={"other": r"\tilde\nabla h"},
)
# The mean is said to equal H, and so to exist.
SMOOTHED = Setting(
    {"H(v)": "real", "k": "vector(d)"},
    let={"DH(v, k, s)": ALONG.format("H")},
    facts={"smoothed": "H(v) == E(h(v - xi)) for v in vector(d)"},
    notation={"DH": "DH(#1 + #3 #2)[#2]"},
)

SUPPORT = BODY | ORACLE
PERTURBED = SUPPORT | NOISE | Setting(facts={"density": "has_density(xi)"})
# FTPL's potential, where it exists.
POTENTIAL = Setting(
    {"Phi(w)": "real"},
    let={"DPhi(v, k, s)": ALONG.format("Phi")},
    facts={"potential": "Phi(w) == E(phi(w + xi)) for w in vector(d)"},
    notation={"Phi": r"\Phi", "DPhi": r"D\Phi(#1 + #3 #2)[#2]"},
)
FULL_SUPPORT = Setting(
    facts={"support": "P(norm(xi - v) < s) > 0 for v in vector(d), s in real (0, oo)"}
)
