# %% [markdown]
# # Does SC-FTPL gain $\sqrt{d}$ over SCRiBLe on the hypercube, and match OSMD there?
#
# The paper's claim is about the worst case, so a learner is judged by the worse of its regrets on
# the stochastic and the hard sequence. The horizon grows with $d$, since at a fixed one SCRiBLe
# soon has no time to learn. One rule gives every step size: it minimises the learner's bound.

# %%
from itertools import product

import numpy as np

import scftpl
from plotting import series, style
from plotting.estimates import Estimate, Point, exponent, fitted, mean_of, ratio
from plotting.labels import LEARNERS, RIVALS, SETS
from plotting.output import publish
from plotting.regime import LINEAR_REGIME, is_linear
from plotting.runs import load, one, select, values
from plotting.wording import growth, interval, number, on_each_set, whole

tuning = load("results/runs/tuning.json")
STEPS = {
    "minimiser": load("results/runs/headline.json"),
    "tuned": [record | outcome for record in tuning for outcome in record["outcomes"]],
}
STEP_LABELS = {"minimiser": r"$\eta$ minimises the bound", "tuned": r"tuned $\eta$"}
dimensions = values(STEPS["minimiser"], "d")


def stochastic(name: str, step: str, learner: str, d: float) -> dict:
    return one(STEPS[step], action_set=name, learner=learner, sequence="stochastic", d=d)


def horizon(name: str, d: float) -> int:
    return stochastic(name, "minimiser", "sc-ftpl", d)["n"]


def worse_of_two(name: str, step: str, learner: str, d: int) -> Point:
    both = select(STEPS[step], action_set=name, learner=learner, d=d)
    regret = max(mean_of(record["regret"]) for record in both)
    return Point(d, regret, is_linear(stochastic(name, step, learner, d), both))


def per_root_n(name: str, points: list[Point]) -> list[Point]:
    return [point._replace(y=point.y.times(horizon(name, point.x) ** -0.5)) for point in points]


regret = {
    (name, step, learner): [worse_of_two(name, step, learner, d) for d in values(records, "d")]
    for name, (step, records) in product(SETS, STEPS.items())
    for learner in values(records, "learner")
}
gain = {
    (name, step, rival): [
        Point(ours.x, ratio(theirs.y, ours.y), ours.linear or theirs.linear)
        for ours, theirs in zip(regret[name, step, "sc-ftpl"], points, strict=True)
        if min(ours.y.low, theirs.y.low) > 0  # or else the ratio has no bounded interval
    ]
    for (name, step, rival), points in regret.items()
    if rival != "sc-ftpl"
}

# %% [markdown]
# At a finite horizon a logarithm of $n/d^2$ or $n/d^3$ multiplies the regret and lowers the ratio's
# exponent. To see by how much, take away all noise and let time be continuous. Against a constant
# loss, the regret of SC-FTPL or SCRiBLe is then
# $(\phi_K(\theta) - \mathcal{R}^*(\theta) + \mathcal{R}^*(0))/\eta$ at $\theta = -\eta Y_n$.

# %%
FAR = 10**9


def noise_free_gain(name: str, d: int, longer: int = 1) -> Point:
    action_set = {"cube": scftpl.Hypercube, "ball": scftpl.Ball}[name](d)
    direction = np.ones(d) / action_set.dual_norm(np.ones(d))
    conjugate = action_set.barrier.conjugate
    regrets = []
    for label, learner in ("scrible", scftpl.SCRiBLe), ("sc-ftpl", scftpl.SCFTPL):
        record = stochastic(name, "minimiser", label, d)
        eta = record["multiple"] * learner.guarantee(action_set, longer * record["n"]).eta
        theta = -eta * longer * record["standing_still"] * direction
        regrets.append((action_set.support(theta) - conjugate(theta) + conjugate(0 * theta)) / eta)
    return Point(d, Estimate.around(regrets[0] / regrets[1], 0))


noise_free = {name: [noise_free_gain(name, d) for d in dimensions] for name in SETS}

# %%
figure, grid = style.panels(2, 2, 5.4, sharex="col", sharey="row")
LINES = {"minimiser": "-", "tuned": (0, (3, 1.5))}
NOISE_FREE = {"color": "#CC79A7", "linewidth": 2.2, "zorder": 1}
for (top, bottom), name in zip(grid.T, SETS, strict=True):
    style.log_axes(top)
    style.log_axes(bottom)
    style.dimension_axis(bottom, dimensions)
    for step, learner in product(STEPS, reversed(LEARNERS)):
        look, key = style.LEARNER[learner] | {"linestyle": LINES[step]}, (name, step, learner)
        series.draw(top, per_root_n(name, regret.get(key, [])), **look)
        series.draw(bottom, gain.get(key, []), **look)
    bottom.plot(dimensions, [point.y.value for point in noise_free[name]], **NOISE_FREE)
    first = noise_free[name][0]
    root = first.y.value * np.sqrt(np.array(dimensions) / first.x)
    bottom.plot(dimensions, root, **style.GUIDE)
    style.annotate(bottom, r"slope of $\sqrt{d}$", dimensions[-1], root[-1], xytext=(-14, -3))
    bottom.axhline(1, color=style.PALE, zorder=0)
    ticks = bottom.get_xticks()
    bottom.set_xticks(ticks, [f"{d:g}\n${number(horizon(name, d), 2)}$" for d in ticks])
    top.set_title(SETS[name])
    bottom.set_xlabel("dimension $d$, and its horizon $n$")
grid[0, 0].set_ylabel(r"regret on the worse sequence $/\;\sqrt{n}$")
grid[1, 0].set_ylabel("regret / SC-FTPL's")
low, high = np.log2(grid[1, 0].get_ylim())
style.plain_ticks(grid[1, 0].yaxis, 2 ** np.arange(np.ceil(low), high))
every_point = [point for points in regret.values() for point in points]
linear = sum(point.linear for point in every_point)
style.legend(
    figure,
    [style.key(label, **style.LEARNER[learner]) for learner, label in LEARNERS.items()]
    + [style.key(STEP_LABELS[step], color=style.INK, linestyle=LINES[step]) for step in STEPS]
    + [style.key("SCRiBLe's ratio without noise", **NOISE_FREE)]
    + [series.LINEAR_KEY] * bool(linear),
    columns=2 + bool(linear),
)


# %%
def span(name: str, step: str, rival: str) -> str:
    ratios = [point.y.value for point in gain[name, step, rival] if not point.linear]
    if not ratios:
        return "an unresolved multiple of"
    return f"{min(ratios):.2f} to {max(ratios):.2f} times"


def noise_free_exponent(longer: int) -> str:
    """On the hypercube, over the dimensions of the measured exponent."""
    kept = [int(point.x) for point in gain["cube", "minimiser", "scrible"] if fitted(point)]
    fit = exponent([noise_free_gain("cube", d, longer) for d in kept])
    return "undetermined" if fit is None else f"{fit.value:.2f}"


def row(name: str, step: str, label: str, point: Point) -> dict:
    setting = {"action_set": name, "step_size": step, "series": label}
    size = {"d": point.x, "n": horizon(name, point.x)}
    return setting | size | series.columns(point) | {"linear_regime": point.linear}


rows = [
    row(name, step, learner, point)
    | {key: stochastic(name, step, learner, point.x)[key] for key in ("multiple", "runs")}
    for (name, step, learner), points in regret.items()
    for point in points
]
RATIOS = {"scrible": "ratio", "osmd": "osmd ratio"}
rows += [row(name, step, RATIOS[rival], p) for (name, step, rival), ps in gain.items() for p in ps]
rows += [row(name, "minimiser", "noise-free ratio", p) for name in SETS for p in noise_free[name]]
table = [["Exponent of $d$", r"Regret $/\sqrt{n}$", "Regret / SC-FTPL's"]] + [
    [
        f"{SETS[name]}, {STEP_LABELS[step]}: {LEARNERS[learner]}",
        interval(exponent(per_root_n(name, regret[name, step, learner]))),
        "" if learner == "sc-ftpl" else interval(exponent(gain[name, step, learner])),
    ]
    for name, step in product(SETS, STEPS)
    for learner in (RIVALS if step == "tuned" else LEARNERS)
]
tried, chosen = tuning[0]["tried"], values(tuning, "multiple")
runs = values(STEPS["minimiser"], "runs")
left_out = sum(len(regret[key]) - len(points) for key, points in gain.items())
unresolved = f"Ratios left out because a regret's interval reaches 0 (an arrow): {left_out}. "
at_edge = sum(record["multiple"] in (tried[0], tried[-1]) for record in tuning)
longest = {name: f"$n = {whole(horizon(name, dimensions[-1]))}$" for name in SETS}
publish(
    figure,
    "headline",
    rows,
    order=40,
    title="SC-FTPL against SCRiBLe and OSMD",
    caption=f"On the hypercube SCRiBLe's regret is {span('cube', 'minimiser', 'scrible')} "
    f"SC-FTPL's, and the ratio {growth(exponent(gain['cube', 'minimiser', 'scrible']))}; with all "
    f"noise taken away, logarithms make that exponent {noise_free_exponent(1)} here. OSMD's regret "
    f"is {span('cube', 'minimiser', 'osmd')} SC-FTPL's. On the ball SCRiBLe's is "
    f"{span('ball', 'minimiser', 'scrible')} SC-FTPL's, and {span('ball', 'tuned', 'scrible')} "
    "if both are tuned. These are observations on two loss sequences, not worst cases.",
    method=r"The paper's bounds promise a gain of $\sqrt{d}$ over SCRiBLe on the hypercube and "
    "none on the ball, and OSMD's rate on the hypercube. A point is the worse of a learner's mean "
    f"regrets on the stochastic and the hard sequence ({runs[0]} to {runs[-1]} runs, 95% bands). "
    "The horizon grows as $d^3$ on the hypercube and as $d^2$ on the ball, up to "
    f"{on_each_set(longest)}; at small $d$ it is raised to meet Theorems 2 and 3. Each step size "
    r"minimises the learner's own bound; for SCRiBLe that is Theorem 5's, and $\sqrt{2}$ times the "
    "published step size. The ratio without noise is a closed form for a constant loss; at "
    f"horizons ${number(FAR)}$ times as long its exponent would be {noise_free_exponent(FAR)}. "
    + unresolved
    * bool(left_out)
    + f"Tuning tried {tried[0]:g} to {tried[-1]:g} times the published step size on other losses "
    f"and other coins, and chose {chosen[0]:g} to {chosen[-1]:g} times; {at_edge or 'none'} of the "
    f"{len(tuning)} choices fell at an end of that range. "
    + (
        LINEAR_REGIME
        if linear
        else f"None of the {len(every_point)} points is in the linear regime."
    ),
    alt="Four log-log panels: the regret of SC-FTPL, SCRiBLe and OSMD against the dimension on "
    "each set, and each rival's ratio to SC-FTPL beside a line of slope one half.",
    table=table,
)
