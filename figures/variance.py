# %% [markdown]
# # The mechanism: the estimator's variance in the local norm
#
# Theorem 5 bounds regret by the sum of $\mathbb{E}\|\hat y_t\|_t^2$. The paper's bounds on it
# replace $\langle y_t, a_t \rangle^2$ by 1, so they are tested on two sequences of full size: one
# constant vector, which drives the learner to the boundary, and the hard sequence, which does not.

# %%
from itertools import product

import numpy as np

from plotting import series, style
from plotting.estimates import Point, exponent, mean_of
from plotting.labels import LEARNERS, RIVALS, SETS
from plotting.output import publish
from plotting.regime import is_linear
from plotting.runs import load, middle, one, select, values
from plotting.wording import interval, number, on_each_set, percent, whole

records = load("results/runs/variance.json")
dimensions, d, n = values(records, "d"), middle(records), records[0]["n"]
LINES = {"constant": "-", "hard": (0, (1, 1))}
BOUNDS = {
    ("cube", "sc-ftpl"): ("$d/3$", lambda d: d / 3),
    ("ball", "sc-ftpl"): ("$5d^2/4$", lambda d: 5 * d**2 / 4),
    ("cube", "scrible"): ("$d^2$", lambda d: d**2),
    ("ball", "scrible"): ("$d^2$", lambda d: d**2),
}

whole_runs, along_a_run = {}, {}
for name, learner, sequence in product(SETS, RIVALS, LINES):
    chosen = select(records, action_set=name, learner=learner, sequence=sequence)
    whole_runs[name, learner, sequence] = [
        Point(r["d"], mean_of(r["variance"]), is_linear(r, records, judge="constant"))
        for r in chosen
    ]
    record = one(chosen, d=d)
    windows = zip(record["rounds"], record["windows"], strict=True)
    along_a_run[name, learner, sequence] = [Point(t, mean_of(window)) for t, window in windows]

# %%
figure, grid = style.panels(2, 2, 5.2)
for (top, bottom), name in zip(grid.T, SETS, strict=True):
    style.log_axes(top)
    style.log_axes(bottom)
    style.dimension_axis(top, dimensions)
    for learner in reversed(RIVALS):
        look, (label, bound) = style.LEARNER[learner], BOUNDS[name, learner]
        for sequence, line in LINES.items():
            series.draw(top, whole_runs[name, learner, sequence], linestyle=line, **look)
            series.draw(bottom, along_a_run[name, learner, sequence], linestyle=line, **look)
        dashes = style.BOUND | {"color": look["color"]}
        top.plot(dimensions, bound(np.array(dimensions)), **dashes)
        bottom.axhline(bound(d), **dashes)
        # On the ball the two bounds nearly coincide, so their labels go on either side.
        side = {"va": "bottom" if (name, learner) == ("ball", "sc-ftpl") else "top"}
        margin = {"xytext": (5, 0), "ha": "left", "color": look["color"]}
        margin |= side if name == "ball" else {"va": "center"}
        style.annotate(top, label, dimensions[-1], bound(dimensions[-1]), **margin)
        style.annotate(bottom, label, 1, bound(d), xycoords=("axes fraction", "data"), **margin)
    top.set(title=SETS[name], xlabel="dimension $d$")
    bottom.set(title=f"{SETS[name]}, $d = {d}$", xlabel="round $t$")
grid[0, 0].set_ylabel(r"mean of $\|\hat y_t\|_t^2$ over the run")
grid[1, 0].set_ylabel(r"mean of $\|\hat y_t\|_t^2$ since the last marker")
style.legend(
    figure,
    [style.key(LEARNERS[rival], **style.LEARNER[rival]) for rival in RIVALS]
    + [style.key(f"{name} losses", color=style.INK, linestyle=LINES[name]) for name in LINES]
    + [style.key("bound", **style.BOUND), series.LINEAR_KEY],
)

# %%
rows = [
    dict(zip(("action_set", "learner", "sequence"), key, strict=True))
    | ({"d": point.x, "round": "all"} if averaged else {"d": d, "round": point.x})
    | series.columns(point)
    | {"bound": BOUNDS[key[:2]][1](point.x if averaged else d), "linear_regime": point.linear}
    for averaged, curves in ((True, whole_runs), (False, along_a_run))
    for key, points in curves.items()
    for point in points
]


def closest(learner: str) -> str:
    """How near the mean over a run comes to the learner's bound, on each set."""
    shares = {}
    for name in SETS:
        label, bound = BOUNDS[name, learner]
        points = [point for sequence in LINES for point in whole_runs[name, learner, sequence]]
        shares[name] = f"{percent(max(p.y.value / bound(p.x) for p in points))} of {label}"
    return on_each_set(shares)


start = along_a_run["cube", "sc-ftpl", "hard"][0]
first, *_, last = along_a_run["cube", "sc-ftpl", "constant"]
publish(
    figure,
    "variance",
    rows,
    order=50,
    title="The estimator's variance in the local norm",
    caption=f"Over a whole run, SC-FTPL's variance reaches {closest('sc-ftpl')} (Propositions 8 "
    f"and 10), and SCRiBLe's reaches {closest('scrible')}. On the hypercube at $d = {d}$, "
    f"SC-FTPL's is {percent(start.y.value / (d / 3))} of $d/3$ in the first {start.x} rounds of "
    f"the hard sequence; on the constant loss it goes from ${number(first.y.value, 2)}$ to "
    f"${number(last.y.value, 2)}$.",
    method=f"Means of {records[0]['runs']} runs of ${whole(n)}$ rounds at the published step "
    "sizes, with 95% bands, on a constant loss of full size and on the hard sequence. A larger $d$ "
    "slows a learner's way to the boundary, so an exponent at a fixed horizon can exceed that of "
    "the bound. Hollow markers are in the linear regime, where regret on the constant loss is more "
    "than half that of standing still at 0; they are kept out of the fits.",
    alt="Four log-log panels: the variance of two learners and its bounds, against the dimension "
    "and along a run, on each set.",
    table=[["Exponent of $d$", *(LEARNERS[rival] for rival in RIVALS)]]
    + [
        [f"{SETS[name]}, {sequence}"]
        + [interval(exponent(whole_runs[name, rival, sequence])) for rival in RIVALS]
        for name, sequence in product(SETS, LINES)
    ],
)
