# %% [markdown]
# # Textbook theorems: induction and conditioning

# %%
from mathaudit.checks import OnCases
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet

sheet = Sheet(section="textbook")
DURRETT = "Durrett, Probability: Theory and Examples, on conditional expectation"

sheet.textbook(
    "textbook.induction",
    ["p(k) == 1 for k in [0, n]"],
    title="Induction",
    source="Peano's axioms",
    over={"n": "integer [0, oo)", "p(k)": "real"},
    given="p(0) == 1",
    facts={"step": "p(k) == 1 for k in [1, n] if p(k - 1) == 1"},
)

# %% [markdown]
# Given the past, what is known is frozen, and what is independent of it is averaged over.

# %%
FROZEN = Setting(
    {"d": "integer [1, oo)", "k": "integer [0, oo)"}
    | dict.fromkeys(("X", "Z", "xi"), "random vector(d)"),
    given=["known(X, k)", "independent(Z, past(k))", "alike(Z, xi)"],
)
# Two fair coins: the first is the past and gives X, the second gives Z.
COINS = OnCases(
    [
        {
            "d": 2,
            "k": 1,
            "outcomes": [
                (0.25, {"past": (i,), "X": [1 + i, -2], "Z": [3 * j, 1], "xi": [3 * i, 1]})
                for i in (0, 1)
                for j in (0, 1)
            ],
        }
    ],
    about="two fair coins",
)
sheet.textbook(
    "textbook.freezing",
    "E(g(X, Z), k) == h(X)",
    title="Freezing what is known",
    source=DURRETT,
    about=FROZEN,
    over={"g(w, v)": "vector(d)", "h(w)": "vector(d)"},
    given="integrable(norm(g(X, Z)))",
    facts={"mean": "E(g(w, xi)) == h(w) for w in vector(d)"},
    instances=[Setting(let={"g(w, v)": "dot(w, v)*v", "h(w)": "E(outer(xi, xi))*w"})],
    by=COINS,
)
sheet.textbook(
    "textbook.freezing-bound",
    "integrable(g(X, Z)) and E(g(X, Z), k) <= h(X)",
    title="Freezing what is known, for a bound on something non-negative",
    source=DURRETT,
    about=FROZEN,
    over={"g(w, v)": "[0, oo)", "h(w)": "real"},
    given="integrable(h(X))",
    facts={"mean": "E(g(w, xi)) <= h(w) for w in vector(d)"},
    instances=[Setting(let={"g(w, v)": "dot(w, v)^2", "h(w)": "dot(w, E(outer(xi, xi))*w)"})],
    by=COINS,
)

# %%
if __name__ == "__main__":
    show(sheet)
