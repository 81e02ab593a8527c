# %% [markdown]
# # Is the true variance on the ball of order $d^2$?
#
# The paper bounds $\mathbb{E}\|\hat y_t\|_t^2$ by $\operatorname{tr}(HQ^{-1})$, which drops the
# factor $\langle y, a \rangle^2$. If that factor were worth $1/d$, as it is at $\theta = 0$, a
# sharper analysis would gain $\sqrt{d}$ on the ball too. Here it is kept.

# %%
import math

import numpy as np

from plotting import series, style
from plotting.estimates import Estimate, Point, exponent, from_moments, mean_of
from plotting.output import publish
from plotting.regime import is_linear
from plotting.runs import load, one, select, values
from plotting.wording import interval, listed, number, whole

moments = load("results/runs/ball_moments.json")
exact, sampled = select(moments, method="quadrature"), select(moments, method="sampling")
runs = select(
    load("results/runs/variance.json"), learner="sc-ftpl", action_set="ball", sequence="constant"
)
dimensions = values(exact, "d")
largest = {key: [max(r[key]) / r["d"] ** 2 for r in exact] for key in ("trace", "worst")}
real = [Point(r["d"], mean_of(r["variance"]).times(r["d"] ** -2), is_linear(r, runs)) for r in runs]

# %%
figure, (left, right) = style.panels(1, 2, 3.0)
rows = []
for i, draws in enumerate(sampled):
    d, look, drawn = draws["d"], style.shade(i, len(sampled)), draws["worst"]
    curve = one(exact, d=d)
    left.plot(curve["norms"], np.divide(curve["worst"], d**2), **look | {"marker": ""})
    rows += [
        {"series": "worst loss", "d": d, "norm": norm, "over_d_squared": value / d**2}
        for norm, value in zip(curve["norms"], curve["worst"], strict=True)
    ]
    for norm, mean, deviation in zip(
        draws["norms"], drawn["mean"], drawn["deviation"], strict=True
    ):
        y = from_moments(mean, deviation, draws["samples"]).times(d**-2)
        left.errorbar(
            norm, y.value, y.high - y.value, **look | {"linestyle": "", "elinewidth": 0.7}
        )
        row = {"series": "sampled", "d": d, "norm": norm, "over_d_squared": y.value}
        rows.append(row | {"low": y.low, "high": y.high})
style.log_axes(left, "x")
left.set(xlim=(7e-3, 1e3), ylim=(0, None), xlabel=r"$\|\theta\|$", title="One round, worst loss")
left.set_ylabel(r"$\mathrm{E}\,\|\hat y_t\|_t^2\;/\;d^2$")
keys = [style.key(f"$d = {r['d']}$", **style.shade(i, len(sampled))) for i, r in enumerate(sampled)]
left.legend(handles=keys, loc="center left", bbox_to_anchor=(0, 0.33), handlelength=3)

for height, label in ((5 / 4, "$5/4$"), (2 / math.pi, r"$2/\pi$"), (1 / math.pi, r"$1/\pi$")):
    right.axhline(height, **style.BOUND if height > 1 else style.GUIDE)
    margin = {"xycoords": ("axes fraction", "data"), "xytext": (3, 0), "ha": "left"}
    style.annotate(right, label, 1, height, va="center", **margin)
right.plot(dimensions, largest["trace"], "D-", color=style.GREY, label=r"$\mathrm{tr}(HQ^{-1})$")
right.plot(dimensions, largest["worst"], "v-", color=style.INK, label="loss factor kept")
series.draw(right, real, **style.LEARNER["sc-ftpl"])
keys = [*right.get_legend_handles_labels()[0], style.key("real runs", **style.LEARNER["sc-ftpl"])]
keys += [series.LINEAR_KEY] * any(point.linear for point in real)
right.legend(handles=keys, loc="upper left", bbox_to_anchor=(0, 0.9))
style.dimension_axis(right, dimensions, most=5)
right.set(ylim=(0, 1.32), xlabel="dimension $d$", title=r"Worst $\theta$, and real runs")
right.set_ylabel("variance $/\\;d^2$")

# %%
rows += [
    {"series": f"largest {label}", "d": d, "over_d_squared": value}
    for key, label in (("trace", "trace"), ("worst", "variance"))
    for d, value in zip(dimensions, largest[key], strict=True)
] + [
    {"series": "real runs", "d": p.x, "over_d_squared": p.y.value, "low": p.y.low, "high": p.y.high}
    for p in real
]
worst = [
    Point(d, Estimate.around(value * d**2, 0))
    for d, value in zip(dimensions, largest["worst"], strict=True)
]
worst_fit = exponent(worst[len(worst) // 2 :])
real_fit = exponent([point._replace(y=point.y.times(point.x**2)) for point in real])
conclusion = (
    "changes the constant and not the order" if worst_fit.low > 1.9 else "may lower the order"
)
shares = [point.y.value for point in real]
publish(
    figure,
    "ball-variance",
    rows,
    order=60,
    title="The true variance on the ball",
    caption="At the dimensions computed, and for this perturbation, keeping the factor "
    rf"$\langle y, a \rangle^2$ {conclusion}: from $d = {worst[len(worst) // 2].x}$ on, the "
    f"worst variance has exponent {interval(worst_fit)}. At $d = {dimensions[-1]}$ it and the "
    "trace which the paper bounds by $5d^2/4$ are "
    + listed(f"${number(largest[key][-1], 4)}\\,d^2$" for key in ("worst", "trace"))
    + f". Real runs average ${number(min(shares), 2)}\\,d^2$ to ${number(max(shares), 2)}\\,d^2$ "
    f"(exponent {interval(real_fit)}).",
    method="Left: SC-FTPL's variance for the worst unit loss, by quadrature (lines) and from "
    f"${whole(sampled[0]['samples'])}$ draws of the paper's sampler (markers, 95% intervals). "
    rf"Right: its largest value on a grid of $\|\theta\|$ up to ${number(exact[0]['norms'][-1])}$, "
    f"and its mean over runs of ${whole(runs[0]['n'])}$ rounds on a constant loss. That the "
    r"constant tends to $1/\pi$ is a conjecture; the table of sharpness says what is proved.",
    alt="Two panels: the variance divided by d squared against the norm of theta for three "
    "dimensions, and its largest value against the dimension beside the trace bound and real runs.",
)
