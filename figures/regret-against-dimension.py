# %% [markdown]
# # Regret against the dimension
#
# At a fixed horizon a larger dimension leaves less time to learn, so every curve bends towards
# the regret of standing still.

# %%
from plotting.output import publish
from plotting.runs import load, select, values
from plotting.sweep import Sweep
from plotting.wording import whole

records = load("results/runs/regret.json")
n = values(records, "n")[-1]
sweep = Sweep(select(records, n=n), axis="d")

# %%
publish(
    sweep.figure(),
    "regret-against-dimension",
    sweep.rows(),
    order=30,
    title="Regret against the dimension",
    caption=f"At $n = {whole(n)}$, {sweep.findings()}",
    method=f"{sweep.reading()} The bounds' leading terms grow as $d$, except SCRiBLe's on the "
    "hypercube ($d^{3/2}$) and OSMD's on the ball ($d^{1/2}$).",
    alt="Eight log-log panels, one for each set and loss sequence: the regret of three learners "
    "and their bounds against the dimension.",
    table=sweep.table(),
)
