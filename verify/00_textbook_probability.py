# %% [markdown]
# # Textbook theorems: induction and conditioning

# %%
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
sheet.textbook(
    "textbook.freezing",
    "E(g(X, Z), k) == h(X)",
    title="Freezing what is known",
    source=DURRETT,
    about=FROZEN,
    over={"g(w, v)": "vector(d)", "h(w)": "vector(d)"},
    given="integrable(norm(g(X, Z)))",
    facts={"mean": "E(g(w, xi)) == h(w) for w in vector(d)"},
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
)

# %%
if __name__ == "__main__":
    show(sheet)
