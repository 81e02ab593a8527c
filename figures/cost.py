# %% [markdown]
# # The cost of a round
#
# Appendices E.4 and F.4 claim $O(d)$. Times differ from run to run, so they are written to
# `results/timings/cost.csv`; the CSV beside the figure lists only what was timed.

# %%
from itertools import product
from pathlib import Path

import numpy as np

from plotting import style
from plotting.estimates import Estimate, Point, exponent
from plotting.labels import LEARNERS, SETS
from plotting.output import in_notebook, publish, write_csv
from plotting.runs import load, one, select, values
from plotting.wording import interval, number, on_each_set

records = load("results/timings/timings.json")
dimensions = values(records, "d")
FIT_FROM = 256  # below this the fixed cost of a round hides the slope

# %%
figure, axes = style.panels(1, 2, 2.9, sharey=True)
fits = {}
for (ax, name), learner in product(zip(axes, SETS, strict=True), LEARNERS):
    times = [r["nanoseconds"] for r in select(records, action_set=name, learner=learner)]
    ax.plot(dimensions, times, **style.LEARNER[learner])
    points = [Point(d, Estimate.around(t, 0)) for d, t in zip(dimensions, times, strict=True)]
    fits[name, learner] = exponent([point for point in points if point.x >= FIT_FROM])
large = np.array([FIT_FROM, dimensions[-1]])
above_all = 1.6 * max(r["nanoseconds"] / r["d"] for r in records if r["d"] >= FIT_FROM)
for ax, name in zip(axes, SETS, strict=True):
    ax.plot(large, above_all * large, **style.GUIDE)
    style.log_axes(ax)
    style.dimension_axis(ax, dimensions, most=6)
    ax.set(title=SETS[name], xlabel="dimension $d$")
axes[0].set_ylabel("nanoseconds a round")
keys = [style.key(label, **style.LEARNER[name]) for name, label in LEARNERS.items()]
style.legend(figure, [*keys, style.key("slope of $d$", **style.GUIDE)])

# %%
ours = {name: fits[name, "sc-ftpl"] for name in SETS}
last = {name: one(records, action_set=name, learner="sc-ftpl", d=dimensions[-1]) for name in SETS}
if any(fit is None for fit in ours.values()):
    conclusion = "The timings are too noisy to judge $O(d)$"
elif any(fit.low > 1 for fit in ours.values()):
    conclusion = (
        "The time grew faster than $d$, which a working set that outgrows the cache can cause"
    )
else:
    conclusion = "The time of a round is consistent with $O(d)$"
if not in_notebook():
    write_csv(Path("results/timings/cost.csv"), records)
publish(
    figure,
    "cost",
    [{key: r[key] for key in ("action_set", "learner", "d", "rounds")} for r in records],
    order=130,
    title="The cost of a round",
    caption=f"{conclusion}: from $d = {FIT_FROM}$ on, SC-FTPL's exponent of $d$ is "
    f"{on_each_set({name: interval(fit) for name, fit in ours.items()})}. At "
    f"$d = {dimensions[-1]}$ a coordinate takes "
    + on_each_set({k: f"${number(r['nanoseconds'] / r['d'], 2)}$ ns" for k, r in last.items()})
    + ".",
    method="Processor time of this project's compiled learners, on one core of the machine that "
    "made this report. Unlike every other number here, these change from run to run; they are in "
    "results/timings/cost.csv.",
    alt="Two log-log panels: the time of a round against the dimension for three learners.",
    table=[["Exponent of $d$", *LEARNERS.values()]]
    + [[SETS[name], *(interval(fits[name, learner]) for learner in LEARNERS)] for name in SETS],
)
