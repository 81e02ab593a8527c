# %% [markdown]
# # Regret against the horizon
#
# Every point is a separate set of runs, since each learner sets its step size for the horizon.

# %%
from plotting.output import publish
from plotting.runs import load, middle, select
from plotting.sweep import Sweep

records = load("results/runs/regret.json")
d = middle(records)
sweep = Sweep(select(records, d=d), axis="n")

# %%
publish(
    sweep.figure(),
    "regret-against-horizon",
    sweep.rows(),
    order=20,
    title="Regret against the horizon",
    caption=f"At $d = {d}$, {sweep.findings()}",
    method=f"{sweep.reading()} Every bound grows as $n^{{1/2}}$ up to logarithms, and linear "
    "regret has exponent 1.",
    alt="Eight log-log panels, one for each set and loss sequence: the regret of three learners "
    "and their bounds against the horizon.",
    table=sweep.table(),
)
