# %% [markdown]
# # How near do runs come to leaving the event of Theorem 3?
#
# The proof needs the event $E$ that $\eta\|\hat y_t\|_t \le 1/2$ in every round. It reaches $E$
# through a stopping time $\tau$, which fires when $\|\hat Y_t\|$ passes a level. Both are measured.

# %%
import numpy as np

from plotting import style
from plotting.output import publish
from plotting.runs import Record, load, select, values
from plotting.wording import number, whole

records = load("results/runs/stopping.json")
dimensions = values(records, "d")
for record in records:
    record["step"] = np.array(record["largest_step"])
    record["estimate"] = np.array(record["largest_estimate"]) / record["stopping_level"]
LEVELS = {"step": 1 / 2, "estimate": 1}


def pooled(chosen: list[Record], quantity: str) -> np.ndarray:
    return np.concatenate([record[quantity] for record in chosen])


# %%
figure, axes = style.panels(1, 2, 3.0, sharex=True)
rows = []
for ax, (quantity, level) in zip(axes, LEVELS.items(), strict=True):
    style.log_axes(ax, "x" if quantity == "step" else "xy")
    ax.axhline(level, **style.BOUND)
    ax.set_xlabel("horizon $n$")
    for i, d in enumerate(dimensions):
        look, horizons = style.shade(i, len(dimensions)), values(select(records, d=d), "n")
        maxima = [pooled(select(records, d=d, n=n), quantity) for n in horizons]
        low, median, high = np.array([np.quantile(m, [0, 0.5, 1]) for m in maxima]).T
        ax.plot(horizons, high, **look)
        ax.vlines(horizons, low, high, color=look["color"], alpha=0.4, linewidth=1.5)
        ax.plot(horizons, median, "_", color=look["color"], markersize=6)
        rows += [
            {"quantity": quantity, "d": d, "n": n, "level": level}
            | {"least": low[k], "median": median[k], "largest": high[k]}
            for k, n in enumerate(horizons)
        ]
at_right = {"xycoords": ("axes fraction", "data")}
style.annotate(axes[0], "$E$ fails above", 1, LEVELS["step"], **at_right)
style.annotate(axes[1], r"$\tau$ fires above", 1, LEVELS["estimate"], **at_right)
axes[0].set(
    ylabel=r"largest $\eta\,\|\hat y_t\|_t$ of a run", ylim=(0, 1.08 * axes[0].get_ylim()[1])
)
axes[1].set(ylabel=r"largest $\|\hat Y_t\|$ of a run / the proof's level")
axes[1].set_ylim(top=1.5 * axes[1].get_ylim()[1])
style.legend(
    figure,
    [style.key(f"$d = {d}$", **style.shade(i, len(dimensions))) for i, d in enumerate(dimensions)],
)

# %%
steps = pooled(records, "step")
nearest = max(records, key=lambda record: record["step"].max())
passed = [record for record in records if record["estimate"].max() > 1]
where = f", none with $n$ above ${whole(values(passed, 'n')[-1])}$" if passed else ""
settings = {(record["d"], record["n"]): record["chance_bound"] for record in records}
publish(
    figure,
    "stopping",
    rows,
    order=90,
    title="The stopping time of Theorem 3",
    caption=f"The event $E$ failed in {(steps > LEVELS['step']).sum() or 'none'} of the "
    rf"{len(steps)} runs, and the largest $\eta\|\hat y_t\|_t$ was ${number(steps.max(), 2)}$ "
    f"($d = {nearest['d']}$, $n = {whole(nearest['n'])}$, {nearest['sequence']} losses). The level "
    rf"that defines $\tau$ was passed in {(pooled(records, 'estimate') > 1).sum() or 'none'} of "
    f"them{where}. The proof's bound on the chance of that is 1 or more, and so says nothing, at "
    f"{sum(bound >= 1 for bound in settings.values())} of these {len(settings)} pairs $(d, n)$.",
    method="SC-FTPL on the ball, from the shortest horizon that Theorem 3 allows. A marker is the "
    f"largest value in {records[0]['runs']} runs on each of {len(values(records, 'sequence'))} "
    "loss sequences; its bar reaches down to the least, with a dash at the median. The level is "
    r"$\sqrt{5/64}\,d\,(n/\ln n)^{3/2}$.",
    alt="Two panels against the horizon: the largest step of a run beside one half, and the "
    "largest cumulative estimate beside the level of the stopping time.",
)
