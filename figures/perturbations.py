# %% [markdown]
# # The two self-concordant perturbations
#
# The draws follow the paper's recipes and the curves come from closed forms, so each tests the
# other. Proposition 11 says that neither has a mean; a tail of $1/t$ is how that happens.

# %%
import numpy as np

from plotting import style
from plotting.estimates import tail_index
from plotting.labels import SETS
from plotting.output import publish
from plotting.runs import load, one
from plotting.wording import interval, listed, number, on_each_set, whole

records = load("results/runs/perturbations.json")
SIZES = {"cube": r"|\xi_1|", "ball": r"\|\xi\|"}
WINDOW = 15

# %%
figure, grid = style.panels(2, 3, 4.6)
rows, indices = [], {}
for (cloud, density, tail), name in zip(grid, SETS, strict=True):
    record, size = one(records, action_set=name), SIZES[name]
    shown, edges = np.array(record["shown"]), np.array(record["edges"])
    cloud.scatter(*shown.T, s=2.5, color=style.BLUE, alpha=0.6, linewidth=0)
    cloud.set(xlim=(-WINDOW, WINDOW), ylim=(-WINDOW, WINDOW), box_aspect=1)
    cloud.set(xticks=(-10, 0, 10), yticks=(-10, 0, 10))
    cloud.set(title=f"{SETS[name]}: draws", xlabel=r"$\xi_1$", ylabel=r"$\xi_2$")

    density.stairs(record["histogram"], edges, fill=True, color=style.BLUE, alpha=0.35)
    density.plot(record["grid"], record["density"], color=style.INK)
    density.set(title=f"Density of ${size}$", xlabel="$t$", xlim=edges[[0, -1]], box_aspect=1)

    levels, exceeding = np.array(record["levels"]), np.array(record["exceeding"])
    shares, far = exceeding / record["samples"], np.array([0.25, levels[-1]])
    style.log_axes(tail)
    tail.plot(record["tail_grid"], record["tail"], color=style.INK)
    tail.plot(far, 1 / far, **style.GUIDE)
    tail.plot(levels[exceeding > 0], shares[exceeding > 0], "o", color=style.BLUE)
    tail.set(title=rf"$\mathrm{{P}}({size} > t)$", xlabel="$t$", box_aspect=1)

    indices[name] = tail_index(record["tail_count"], record["tail_log_sum"])
    curves = {
        "draw": shown.T,
        "histogram": ((edges[:-1] + edges[1:]) / 2, record["histogram"]),
        "density": (record["grid"], record["density"]),
        "sampled tail": (levels, shares),
        "tail": (record["tail_grid"], record["tail"]),
    }
    rows += [
        {"action_set": name, "series": label, "x": x, "y": y}
        for label, curve in curves.items()
        for x, y in zip(*curve, strict=True)
    ]
style.legend(
    figure,
    [
        style.key("the paper's sampler", color=style.BLUE, marker="o", linestyle=""),
        style.key("closed form", color=style.INK),
        style.key("$1/t$", **style.GUIDE),
    ],
)

# %%
missed = [SETS[name].lower() for name, index in indices.items() if not index.covers(1)]
verdict = (
    f"The index 1 lies outside the interval for the tail on the {listed(missed)}"
    if missed
    else "Both tails are consistent with an index of 1"
)
outside = [int((np.abs(r["shown"]).max(axis=1) > WINDOW).sum()) for r in records]
publish(
    figure,
    "perturbations",
    rows,
    order=80,
    title="The two perturbations",
    caption=f"{verdict}: Hill's estimate of the index, with its 95% interval, is "
    f"{on_each_set({name: interval(index) for name, index in indices.items()})}. A tail of index 1 "
    "has no mean (Proposition 11).",
    method=f"The perturbations of Propositions 7 and 9 at $d = 2$. Left: {len(shown)} draws of "
    f"each, of which {listed(outside)} fall outside the frame; the hypercube's independent "
    "coordinates put its large draws along the axes. Middle and right: "
    f"${whole(record['samples'])}$ draws, the largest of size "
    + on_each_set({r["action_set"]: f"${number(r['largest'], 2)}$" for r in records})
    + f". Hill's estimate uses those beyond $t = {record['tail_start']:g}$.",
    alt="For each set: a cloud of draws, a histogram under its density, and a log-log plot of the "
    "tail beside the line 1/t.",
)
