# %% [markdown]
# # From one round to the run
#
# The paper passes freely between a round at a fixed $\theta$ and round $t$ given the past. These
# lemmas make that passage, for any oracle and any perturbation.

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Setting, Sheet, cite
from shared.objects import ANY_RATE, NOISE, ORACLE, RUN, SPACE

sheet = Sheet(section="C.2", after="00_textbook_probability")
ANY_RUN = SPACE | ORACLE.without("feasible", "optimal") | NOISE | ANY_RATE | RUN.without("losses")
ROUND = {"t": "integer [1, n]"}

with sheet.lemma(
    "run.adapted",
    ["known(Y(t), t) for t in [0, n]"],
    title="The sum of the estimates is known when its round ends",
    about=ANY_RUN,
    origin="audit",
) as proof:
    first = proof.step("run.adapted-first", "known(Y(0), 0)", title="At the start", uses="start")
    SO_FAR = {"over": ROUND, "given": "known(Y(t - 1), t - 1)"}
    action = proof.step(
        "run.adapted-action",
        "known(a(t), t)",
        title="The next action",
        **SO_FAR,
        uses=["sampled", "action"],
    )
    estimate = proof.step(
        "run.adapted-estimate",
        "known(yhat(t), t)",
        title="The next estimate",
        **SO_FAR,
        uses=[action, "estimator"],
    )
    then = proof.step(
        "run.adapted-next",
        "known(Y(t), t)",
        title="The next sum",
        **SO_FAR,
        uses=[estimate, "update"],
    )
    proof.conclude([first, then, cite("textbook.induction", p="known(Y(k), k)")])

sheet.step(
    "run.conditioning",
    "integrable(g(theta(t), a(t))) and E(g(theta(t), a(t)), t - 1) <= h(theta(t))",
    title="A bound on a mean at each fixed $\\theta$ holds given the past",
    about=ANY_RUN | Setting(ROUND | {"g(w, v)": "[0, oo)", "h(w)": "real"}),
    given="integrable(h(theta(t)))",
    facts={"mean": "E(g(w, gradphi(w + xi))) <= h(w) for w in vector(d)"},
    origin="audit",
    uses=[
        "sampled",
        "action",
        cite("run.adapted"),
        cite(
            "textbook.freezing-bound",
            k="t - 1",
            X="theta(t)",
            Z="draw(t)",
            g="g(w, gradphi(w + v))",
        ),
    ],
)

with sheet.lemma(
    "run.square-integrable",
    ["integrable(norm(Y(t))^2) for t in [0, n]", "integrable(norm(yhat(t))^2) for t in [1, n]"],
    title="Estimates whose variance grows linearly are square integrable",
    about=ANY_RUN | Setting({"A": "[0, oo)", "B": "[0, oo)"}),
    let={"estimate(t, w, v)": "inv(Q(w))*v*dot(y(t), v)"},
    facts={
        "invertible": "inv(Q(w))*Q(w) == eye(d) for w in vector(d)",
        "growth": "E(norm(estimate(t, w, gradphi(w + xi)))^2) <= A + B*norm(w)"
        " for t in [1, n], w in vector(d)",
    },
    origin="audit",
) as proof:
    SO_FAR = {"over": ROUND, "given": "integrable(norm(Y(t - 1))^2)"}
    first = proof.step(
        "run.square-first", "integrable(norm(Y(0))^2)", title="At the start", uses="start"
    )
    estimate = proof.step(
        "run.square-estimate",
        "integrable(norm(yhat(t))^2)",
        title="The next estimate",
        **SO_FAR,
        uses=[
            "estimator",
            "invertible",
            "growth",
            cite("run.conditioning", g="norm(estimate(t, w, v))^2", h="A + B*norm(w)"),
        ],
    )
    then = proof.step(
        "run.square-next",
        "integrable(norm(Y(t))^2)",
        title="The next sum",
        **SO_FAR,
        uses=[estimate, "update"],
    )
    sums = proof.step(
        "run.square-sums",
        ["integrable(norm(Y(t))^2) for t in [0, n]"],
        title="Every sum",
        uses=[first, then, cite("textbook.induction", p="integrable(norm(Y(k))^2)")],
    )
    proof.conclude([sums, estimate])

# %%
if __name__ == "__main__":
    show(sheet)
