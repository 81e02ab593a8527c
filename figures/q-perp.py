# %% [markdown]
# # $q_\perp$, its Monte-Carlo estimate and its two bounds
#
# $q_\perp$ is the eigenvalue of $Q = \mathbb{E}[a a^\top]$ across $\theta$, on the ball. The line
# is the paper's arctan integral; the estimate comes from its sampling recipe alone.

# %%
import numpy as np

from plotting import style
from plotting.estimates import from_moments
from plotting.output import publish
from plotting.runs import load, one, select
from plotting.wording import number, whole

records = load("results/runs/ball_moments.json")
sampled = select(records, method="sampling")
LARGEST_NORM = 200

# %%
figure, grid = style.panels(2, len(sampled), 3.8, sharex=True, sharey="row", height_ratios=(2, 1))
rows, covered, over_upper, over_lower = [], [], [], []
for (top, bottom), draws in zip(grid.T, sampled, strict=True):
    d, q = draws["d"], draws["q_perp"]
    curve = one(records, method="quadrature", d=d)
    norms, integral = np.array([curve["norms"], curve["q_perp"]])
    norms, integral = norms[norms < LARGEST_NORM], integral[norms < LARGEST_NORM]
    upper, lower = 1 / d, 1 / (d * (1 + norms))
    style.log_axes(top)
    top.plot(norms, d * integral, color=style.BLUE)
    top.axhline(d * upper, **style.BOUND)
    top.plot(norms, d * lower, **style.GUIDE | {"color": style.INK})
    bottom.axhline(1, color=style.BLUE)
    for norm, mean, spread, formula in zip(
        draws["norms"], q["mean"], q["deviation"], q["formula"], strict=True
    ):
        y = from_moments(mean, spread, draws["samples"])
        for ax, scaled in ((top, y.times(d)), (bottom, y.times(1 / formula))):
            margin = scaled.high - scaled.value
            ax.errorbar(norm, scaled.value, margin, fmt="o", color=style.INK, ms=2.8, lw=0.7)
        covered.append(y.covers(formula))
        row = {"d": d, "norm": norm, "integral": formula}
        rows.append(row | {"estimate": y.value, "low": y.low, "high": y.high})
    rows += [
        {"d": d, "norm": norm, "integral": value, "lower_bound": least, "upper_bound": upper}
        for norm, value, least in zip(norms, integral, lower, strict=True)
    ]
    over_upper += list(integral / upper)
    over_lower += list(integral / lower)
    top.set_title(f"$d = {d}$")
    bottom.set_xlabel(r"$\|\theta\|$")
grid[0, 0].set_ylabel(r"$d\,q_\perp$")
grid[1, 0].set_ylabel("estimate / integral")
style.legend(
    figure,
    [
        style.key("arctan integral", color=style.BLUE),
        style.key("Monte-Carlo", color=style.INK, marker="o", markersize=2.8, linestyle=""),
        style.key(r"$q_\perp \leq 1/d$", **style.BOUND),
        style.key(r"$q_\perp \geq 1/(d(\|\theta\| + 1))$", **style.GUIDE | {"color": style.INK}),
    ],
)

# %%
publish(
    figure,
    "q-perp",
    rows,
    order=120,
    title="The transverse second moment on the ball",
    caption=r"At the points drawn, the integral for $q_\perp$ is at most "
    f"${number(max(over_upper), 5)}$ times its upper bound, and ${number(min(over_lower))}$ to "
    f"${number(max(over_lower))}$ times its lower bound. Of the {len(covered)} 95% intervals of "
    f"its estimate, {sum(covered)} cover it.",
    method="The integral is that of Appendix F.2, and the estimate comes from "
    f"${whole(sampled[0]['samples'])}$ draws of the paper's sampler. The intervals of one panel "
    "share their draws, so they tend to miss together.",
    alt="For three dimensions: a curve between its two bounds with Monte-Carlo points on it, and "
    "below, the ratio of each estimate to the curve.",
)
