# %% [markdown]
# # Textbook theorems: martingales and stopping times
#
# Time is discrete, and ends at $n$.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet
from shared.ball_horizon import STOPPING

sheet = Sheet(section="textbook", notation={"X": "X_{#1}"})
DURRETT = "Durrett, Probability: Theory and Examples, on martingales"

ADAPTED = Setting(
    {"n": "integer [1, oo)", "X(t)": "random real"},
    facts={"adapted": "known(X(t), t) for t in [0, n]"},
)
INTEGRABLE = ADAPTED | Setting(facts={"integrable": "integrable(X(t)) for t in [0, n]"})

# Doob's martingale of a bounded W, and the first time of two at which it is above a level.
W = {"W": "random [0, 1]"}
TWO_STEPS = "E(W, 0) + ind(t >= 1)*(E(W, 1) - E(W, 0)) + ind(t >= 2)*(E(W, 2) - E(W, 1))"
FIRST = {"n": "2", "tau": "2 - ind(X(1) > L)"}

sheet.textbook(
    "textbook.ville",
    "P(sum(ind(X(t) >= epsilon), t, 0, n) >= 1) <= E(X(0))/epsilon",
    title="Ville's inequality",
    source="Ville, Étude critique de la notion de collectif",
    about=INTEGRABLE,
    over={"epsilon": "(0, oo)"},
    facts={
        "positive": "X(t) >= 0 for t in [0, n]",
        "supermartingale": "E(X(t), t - 1) <= X(t - 1) for t in [1, n]",
    },
    instances=[Setting(W, let={"X(t)": "E(W, t)"})],
    note=r"The event is that some $X_t$ reaches $\varepsilon$.",
)
sheet.textbook(
    "textbook.optional-stopping",
    "integrable(X(tau)) and E(X(tau)) == E(X(0))",
    title="Doob's optional stopping theorem, for a bounded stopping time",
    source=DURRETT,
    about=INTEGRABLE | STOPPING,
    facts={"martingale": "E(X(t), t - 1) == X(t - 1) for t in [1, n]"},
    instances=[Setting(W | {"L": "[0, 1]"}, let={"X(t)": TWO_STEPS, **FIRST})],
)
sheet.textbook(
    "textbook.hitting-time",
    [
        *STOPPING.conclusions,
        "ind(t <= tau) <= ind(X(t - 1) <= L) for t in [1, n]",
        "ind(tau < n) <= ind(X(tau) > L)",
    ],
    title="The first time above a level, or else $n$, is a stopping time",
    source=DURRETT,
    about=ADAPTED,
    over={"L": "real"},
    given="X(0) <= L",
    exists=STOPPING.over,
    instances=[Setting(W | {"L": "[0, 1]"}, let={"X(t)": "t*E(W, 1)", **FIRST})],
)

# %%
if __name__ == "__main__":
    show(sheet)
