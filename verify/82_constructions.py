# %% [markdown]
# # New action sets from old
#
# These claims are ours, not the paper's. They are the identities behind `scftpl.LinearImage`,
# `scftpl.Product` and `scftpl.Doubling`. Each is checked by itself: no chain leads from them to a
# bound on regret.

# %%
from functools import partial

from mathaudit.notebook import show
from mathaudit.sheet import Sheet

sheet = Sheet(section="constructions")
ours = partial(sheet.claim, origin="improvement")

# %% [markdown]
# ## A linear image $AK$
#
# Give it the barrier $\mathcal{R}(A^{-1}x)$, whose conjugate is $\mathcal{R}^*(A^\top\theta)$, and
# the perturbation $A^{-\top}\xi$. Then round by round, SC-FTPL on $AK$ with the losses $y$ plays
# $Aa$, where $a$ is its action on $K$ with the losses $A^\top y$.

# %%
VECTOR = "vector(d)"
IMAGE = {"d": "integer [1, oo)", "A": "invertible matrix(d)"}
ours(
    "image.leader",
    "dot(A*a, theta + transpose(inv(A))*xi) == dot(a, transpose(A)*theta + xi)",
    title="The perturbed leader on an image maximises the same objective as on its base",
    over=IMAGE | dict.fromkeys(("a", "theta", "xi"), VECTOR),
)
ours(
    "image.mean",
    "E(A*a) == A*x",
    title="The mean action on an image is the image of the mean action",
    over=IMAGE | {"a": "random vector(d)", "x": VECTOR},
    given="E(a) == x",
)
ours(
    "image.second-moment",
    "E(outer(A*a, A*a)) == A*Q*transpose(A)",
    title="The second moment on an image",
    over=IMAGE | {"a": "random vector(d)", "Q": "symmetric(d)"},
    given="E(outer(a, a)) == Q",
)
ours(
    "image.estimate",
    "A*Q*transpose(A)*(transpose(inv(A))*(inv(Q)*a*dot(transpose(A)*y, a))) == A*a*dot(y, A*a)",
    title=r"The base's estimate of $A^\top y$, times $A^{-\top}$, solves the image's equation",
    over=IMAGE | {"Q": "invertible symmetric(d)", "a": VECTOR, "y": VECTOR},
)
ours(
    "image.local-norm",
    "dot(v, A*H*transpose(A)*v) == dot(transpose(A)*v, H*(transpose(A)*v))",
    title="A local norm on an image is one on its base",
    over=IMAGE | {"H": "symmetric(d)", "v": VECTOR},
)
ours(
    "image.regret",
    "sum(dot(y(t), A*a(t) - A*u), t, 1, n) == sum(dot(transpose(A)*y(t), a(t) - u), t, 1, n)",
    title="The regret on an image is the base's regret under the transformed losses",
    over=IMAGE | {"n": "integer [1, oo)", "y(t)": VECTOR, "a(t)": VECTOR, "u": VECTOR},
    notation={"y": "y_{#1}", "a": "a_{#1}"},
)

# %% [markdown]
# ## A product $K_1 \times K_2$
#
# Give it the sum of the barriers, and independent perturbations. Along any direction, write $g_i$,
# $h_i$ and $c_i$ for the first three derivatives of the barrier of $K_i$. More parts follow by
# induction.

# %%
CURVATURES = {"h_1": "[0, oo)", "h_2": "[0, oo)"}
ours(
    "product.self-concordant",
    "(c_1 + c_2)^2 <= 4*(h_1 + h_2)^3",
    title="The bound on the third derivative passes to a sum",
    over=CURVATURES | {"c_1": "real", "c_2": "real"},
    given=["c_1^2 <= 4*h_1^3", "c_2^2 <= 4*h_2^3"],
)
ours(
    "product.parameter",
    "(g_1 + g_2)^2 <= (vartheta_1 + vartheta_2)*(h_1 + h_2)",
    title="In the bound on the first derivative, the parameters add up",
    over=CURVATURES
    | {"g_1": "real", "g_2": "real", "vartheta_1": "(0, oo)", "vartheta_2": "(0, oo)"},
    given=["g_1^2 <= vartheta_1*h_1", "g_2^2 <= vartheta_2*h_2"],
)
ours(
    "product.second-moment",
    "E((dot(u, a) + dot(v, b))^2) == dot(u, B*u) + dot(v, C*v) + (dot(u, x) + dot(v, z))^2",
    title="The second moment of two independent actions is block-diagonal plus rank one",
    over={"d": "integer [1, oo)", "m": "integer [1, oo)"}
    | {"a": "random vector(d)", "u": VECTOR, "x": VECTOR, "B": "symmetric(d)"}
    | {"b": "random vector(m)", "v": "vector(m)", "z": "vector(m)", "C": "symmetric(m)"},
    given=[
        "independent(a, b)",
        "E(a) == x",
        "E(b) == z",
        "E(outer(a, a)) - outer(x, x) == B",
        "E(outer(b, b)) - outer(z, z) == C",
    ],
    note="The left side is the quadratic form of $Q$ at the vector $(u, v)$.",
)
ours(
    "product.estimate",
    "(C + outer(x, x))*(u + v*(1 - dot(x, u))/(1 + dot(x, v))) == a",
    title="Two solves with the covariance give one with the second moment",
    over={"d": "integer [1, oo)", "C": "invertible symmetric(d)", "a": VECTOR, "x": VECTOR},
    let={"u": "inv(C)*(a - x)", "v": "inv(C)*x"},
    given="dot(x, v) >= 0",
)

# %% [markdown]
# ## Doubling
#
# Epoch $k$ has the length $2^k m$, and a bound that grows as the root of its length.

# %%
ours(
    "doubling.epochs",
    "sum(sqrt(2)^k, k, 0, K) <= (2 + sqrt(2))*sqrt(2)^K",
    title=r"The roots of the epochs' lengths add up to at most $2 + \sqrt{2}$ times the last",
    over={"K": "integer [0, oo)"},
)

# %%
if __name__ == "__main__":
    show(sheet)
