# %% [markdown]
# # Textbook theorems: independence, Gaussian vectors and tables of integrals

# %%
from mathaudit.checks import MonteCarlo, OnCases
from mathaudit.decide import Decide
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet
from shared.ball import HALF, grid, normal
from shared.ball_objects import GAUSSIAN
from shared.objects import SPACE

sheet = Sheet(section="textbook")
DURRETT = "Durrett, Probability: Theory and Examples"
PROJECTED = "Herrera-Esposito and Burge, Projected Normal Distribution, on the isotropic case"
SCALE = {"V": "random (0, oo)"}

# %% [markdown]
# ## Independence, and Fubini's theorem

# %%
sheet.textbook(
    "textbook.grouping",
    ["independent(f(X, Z), U)", "independent(X, g(Z, U))", "independent(Z, U)"],
    title="Functions of different independent variables are independent",
    source=DURRETT + ", on independence",
    about=SPACE,
    over={"X": "random vector(d)", "Z": "random real", "U": "random real"}
    | {"f(v, s)": "vector(d)", "g(s, t)": "real"},
    given="independent(X, Z, U)",
)
for name, kind, value, example in (
    ("number", "real", "real", "1 + v^2"),
    ("vector", "vector(d)", "vector(d)", "vec(1 + v[i]^2, i, 1, d)"),
    ("matrix", "vector(d)", "matrix(d)", "eye(d) + outer(v, v)"),
):
    sheet.textbook(
        f"textbook.fubini-{name}",
        "E(g(X, V)) == E(h(V))",
        title=f"The mean of a {name} may be taken over one independent variable at a time",
        source=DURRETT + ", on Fubini's theorem and independence",
        about=Setting() if kind == "real" else SPACE,
        over=SCALE | {"X": f"random {kind}", "g(v, s)": value, "h(s)": value},
        given=["independent(X, V)", "integrable(g(X, V))"],
        facts={"mean": "E(g(X, s)) == h(s) for s in real (0, oo)"},
        instances=[Setting(let={"k(v)": example, "g(v, s)": "s*k(v)", "h(s)": "s*E(k(X))"})],
    )
sheet.textbook(
    "textbook.tonelli",
    "E(k(V)) == c",
    title="A mean and an integral of something non-negative may be exchanged",
    source=DURRETT + ", on Fubini's theorem",
    over=SCALE | {"g(s, x)": "[0, oo)", "h(s)": "real", "k(x)": "real", "c": "real"},
    facts={
        "mean": "E(g(s, V)) == h(s) for s in real (0, 1)",
        "inner": "integrate(g(s, x), s, 0, 1) == k(x) for x in real (0, oo)",
        "outer": "integrate(h(s), s, 0, 1) == c",
    },
    instances=[
        Setting(
            {"V": "Uniform(1, 3)"},
            let={"g(s, x)": "s*x^2", "h(s)": "13/3*s", "k(x)": "x^2/2", "c": "13/6"},
        )
    ],
)

# %% [markdown]
# ## Gaussian vectors

# %%
sheet.textbook(
    "textbook.normal-atomless",
    "norm(w + N) > 0",
    title="A normal vector takes no given value, almost surely",
    source=DURRETT + ", on densities",
    about=SPACE | GAUSSIAN,
    over={"w": "vector(d)"},
)
sheet.textbook(
    "textbook.normal-mixture",
    ["has_density(X)", "norm(w + X) > 0", "P(dot(X - w, X - w) < s) > 0"],
    title="A normal vector over an independent scale has a density, no atom, and full support",
    source=DURRETT + ", on Fubini's theorem and independence",
    about=SPACE | GAUSSIAN,
    over=SCALE | {"X": "random vector(d)", "c": "(0, oo)"} | {"w": "vector(d)", "s": "(0, oo)"},
    given=["independent(N, V)", "X == c*N/V"],
    instances=[
        Setting(
            {"d": "integer [1, 1]"},
            let={"X": "N", "V": "2", "c": "2", "w": "vec(1/3, i, 1, d)", "s": "1/4"},
        )
    ],
)
sheet.textbook(
    "textbook.projected-mean",
    "E(W/norm(W)) == gamma((d + 1)/2)/(sqrt(2)*sigma*gamma(d/2 + 1))"
    "*hyper([1/2], [d/2 + 1], -norm(mu)^2/(2*sigma^2))*mu",
    title="The mean of a projected normal",
    source=PROJECTED,
    about=SPACE | GAUSSIAN,
    over={"mu": "vector(d)", "sigma": "(0, oo)"},
    let={"W": "mu + sigma*N"},
    by=MonteCarlo(
        [{"d": len(mu), "mu": mu, "sigma": 2} for mu in ([-1], [3, 1], [1, -2, 2])], normal
    ),
)
sheet.textbook(
    "textbook.projected-moment",
    "E(outer(W, W)/norm(W)^2) == hyper([1], [d/2 + 1], -norm(mu)^2/2)/d*eye(d)"
    " + hyper([1], [d/2 + 2], -norm(mu)^2/2)/(d + 2)*outer(mu, mu)",
    title="The second moment of a projected normal",
    source=PROJECTED,
    about=SPACE | GAUSSIAN,
    over={"mu": "vector(d)"},
    let={"W": "mu + N"},
    by=MonteCarlo([{"d": len(mu), "mu": mu} for mu in ([0, 0], [3, 1], [1, -1, HALF])], normal),
)

# %% [markdown]
# ## Integrals and limits

# %%
sheet.textbook(
    "textbook.chi-mean",
    "E(g(Z)) == c",
    title=r"A mean over a $\chi$ law is an integral against its density, here in $t = z^2$",
    source=DURRETT + ", on the change of variables formula",
    over={"k": "integer [1, oo)", "Z": "Chi(k)", "g(z)": "real", "f(t)": "real"}
    | {"b": "real", "c": "real"},
    let={"density(z)": "z^(k - 1)*exp(-z^2/2)/(2^(k/2 - 1)*gamma(k/2))"},
    facts={
        "integrand": "g(sqrt(t))*density(sqrt(t))/(2*sqrt(t)) == b*f(t) for t in real (0, oo)",
        "integral": "b*integrate(f(t), t, 0, oo) == c",
    },
    instances=[
        Setting(
            {"k": "integer [2, 2]"},
            let={"g(z)": "z^2", "f(t)": "t*exp(-t/2)", "b": "1/2", "c": "2"},
        )
    ],
)
sheet.textbook(
    "textbook.log-diverges",
    "limit(-log(c(s)), s, 1, left) == oo",
    title="Minus the logarithm of what is squeezed to 0 tends to infinity",
    source="Rudin, Principles of Mathematical Analysis, on limits and on the logarithm",
    over={"c(s)": "real", "b": "real"},
    facts={"squeezed": "0 < c(s) <= b*(1 - s) for s in real (0, 1)"},
    instances=[Setting(let={"c(s)": "1 - s^2", "b": "2"})],
    by=Decide(),
)
sheet.textbook(
    "textbook.kummer-laplace",
    "integrate(hyper([a], [b], -k*t)*t^(b - 1)*exp(-s*t), t, 0, oo)"
    " == gamma(b)*s^(-b)*(1 + k/s)^(-a)",
    title="A Laplace transform of Kummer's function",
    source="Gradshteyn and Ryzhik, Table of Integrals, on confluent hypergeometric functions",
    over={"a": "real", "b": "(0, oo)", "k": "[0, oo)", "s": "(0, oo)"},
    by=OnCases(grid(a=[HALF], b=(2, 5 * HALF), k=[3 * HALF], s=(HALF, 3))),
)

# %%
if __name__ == "__main__":
    show(sheet)
