# %% [markdown]
# # Textbook theorems: functions of one variable, and their sums over coordinates

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet
from shared.cube import DERIVATIVES, DUAL, SEPARABLE
from shared.objects import BARRIER, SPACE

sheet = Sheet(section="textbook")
NEMIROVSKI = "Nemirovski, Interior Point Polynomial Time Methods in Convex Programming"
DURRETT = "Durrett, Probability: Theory and Examples, on independence"

# %% [markdown]
# ## Independent coordinates

# %%
COORDINATES = SPACE | Setting({"X": "random vector(d)"}, facts={"independent": "independent(X)"})
sheet.textbook(
    "textbook.independent-entries",
    "E(g(X[i])*h(X[j])) == E(g(X[i]))*E(h(X[j]))",
    title="Bounded functions of independent entries are uncorrelated",
    source=DURRETT,
    about=COORDINATES,
    over={"i": "integer [1, d]", "j": "integer [1, d]", "g(s)": "[-1, 1]", "h(s)": "[-1, 1]"},
    given="i != j",
)
sheet.textbook(
    "textbook.joint-density",
    ["has_density(X)", "P(X[i] == t) == 0 for i in [1, d], t in real"],
    title="Independent entries with a density have a joint density, and no atoms",
    source=DURRETT,
    about=COORDINATES,
    over={"g(s)": "real"},
    facts={"law": "P(X[i] <= t) == integrate(g(s), s, -oo, t) for i in [1, d], t in real"},
    instances=[
        Setting(
            {"d": "integer [1, 1]", "Z": "Normal(0, 1)"},
            let={"X": "vec(Z, k, 1, d)", "g(s)": "exp(-s^2/2)/sqrt(2*pi)"},
        )
    ],
)

# %% [markdown]
# ## The log-Laplace transform of an interval

# %%
INTERVAL = Setting(
    {"low": "(-oo, oo)", "high": "(low, oo)"},
    let={
        "m0(t)": "integrate(exp(t*z), z, low, high)",
        "m1(t)": "integrate(z*exp(t*z), z, low, high)/m0(t)",
        "m2(t)": "integrate(z^2*exp(t*z), z, low, high)/m0(t)",
        "m3(t)": "integrate(z^3*exp(t*z), z, low, high)/m0(t)",
    },
)
TRANSFORM = DERIVATIVES | Setting(facts={"laplace": "psi(t) == log(m0(t)) for t in real"})
FROM_ZERO = Setting(
    let={
        "low": "0",
        "high": "1",
        "psi(t)": "log(m0(t))",
        **{f"psi{k}(t)": f"diff(psi(t), t, {k})" for k in (1, 2, 3)},
    }
)
BROWN = "Brown, Fundamentals of Statistical Exponential Families, on differentiability"
sheet.textbook(
    "textbook.laplace-smooth",
    TRANSFORM.conclusions,
    title="The log-Laplace transform of an interval has derivatives",
    source=BROWN,
    about=INTERVAL | Setting(let=DERIVATIVES.let, notation=DERIVATIVES.notation),
    exists=DERIVATIVES.over,
    instances=[FROM_ZERO],
)
sheet.textbook(
    "textbook.cumulants",
    "psi1(t) == m1(t) and psi2(t) == m2(t) - m1(t)^2"
    " and psi3(t) == m3(t) - 3*m1(t)*m2(t) + 2*m1(t)^3",
    title="Those derivatives are the cumulants of the tilted law",
    source=BROWN,
    about=INTERVAL | TRANSFORM,
    over={"t": "(-oo, oo)"},
    instances=[FROM_ZERO],
)

# %% [markdown]
# ## Conjugates and barriers
#
# The slopes of $\psi$ increase and fill $(-1, 1)$. The instance is the barrier $-\ln(1 - z^2)$.

# %%
LEGENDRE = DERIVATIVES | Setting(
    facts={
        "increasing": "psi2(t) > 0 for t in real",
        "onto": ["abs(psi1(t)) < 1 for t in real", "abs(t) - t*psi1(t) <= 1 for t in real"],
    }
)
ON_INTERVAL = Setting(
    let={f"r{k}(z)": f"diff(r(z), z, {k})" for k in (1, 2, 3)},
    facts={
        "interval-barrier": [
            "r2(z) >= 0 for z in real (-1, 1)",
            "abs(r3(z)) <= 2*r2(z)^(3/2) for z in real (-1, 1)",
            "r1(z)^2 <= r2(z) for z in real (-1, 1)",
            "limit(r(z), z, 1, left) == oo",
            "limit(r(z), z, -1, right) == oo",
        ]
    },
    notation={f"r{k}": "r" + "'" * k for k in (1, 2, 3)},
)
LOGARITHMIC = Setting(
    let={
        "r(z)": "-log(1 - z^2)",
        "psi(t)": "sqrt(1 + t^2) - 1 - log((1 + sqrt(1 + t^2))/2)",
        "psi1(t)": "t/(1 + sqrt(1 + t^2))",
        "psi2(t)": "diff(psi1(t), t)",
        "psi3(t)": "diff(psi1(t), t, 2)",
    }
)
sheet.textbook(
    "textbook.conjugate",
    DUAL.conclusions,
    title="A convex function has a conjugate on the range of its slopes",
    source="Rockafellar, Convex Analysis, on the Legendre transformation",
    about=LEGENDRE,
    exists=DUAL.over,
    instances=[LOGARITHMIC],
)
sheet.textbook(
    "textbook.conjugate-barrier",
    ON_INTERVAL.conclusions,
    title="The conjugate of a self-concordant function is a barrier for the range of its slopes",
    source=NEMIROVSKI + ", on the Legendre transformation",
    about=LEGENDRE | DUAL | ON_INTERVAL.without("interval-barrier"),
    facts={
        "concordant": "psi3(t)^2 <= 4*psi2(t)^3 for t in real",
        "parameter": "t^2*psi2(t) <= 1 for t in real",
    },
    instances=[LOGARITHMIC],
)
sheet.textbook(
    "textbook.product-barrier",
    BARRIER.conclusions,
    title="Barriers add up to a barrier for the product, and so do their parameters",
    source=NEMIROVSKI + ", on direct products",
    about=SPACE | Setting(DUAL.over) | ON_INTERVAL | SEPARABLE,
    let={"gauge(v)": "maxover(abs(v[i]), i, 1, d)"},
    instances=[Setting(let={"r(z)": "-log(1 - z^2)"})],
)

# %%
if __name__ == "__main__":
    show(sheet)
