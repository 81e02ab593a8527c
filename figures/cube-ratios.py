# %% [markdown]
# # The two ratios behind Proposition 8
#
# The variance bound $d/3$ rests on $g \le 1/3$, and the almost-sure bound $3d$ on $C \le 1/2$.
# This is a picture; the claims `cube.g-bound` and `cube.c-bound` hold the verdicts.

# %%
import numpy as np

import scftpl
from plotting import style
from plotting.output import publish
from plotting.wording import percent


def ratio(t: np.ndarray, power: int) -> np.ndarray:
    return scftpl.langevin_derivative(t) / scftpl.langevin_complement(t) ** power


def peak(t: np.ndarray, power: int) -> tuple[float, float]:
    """Where the ratio is largest, and its value, from a finer grid around the best point."""
    best = int(ratio(t, power).argmax())
    fine = np.linspace(t[max(best - 1, 0)], t[min(best + 1, len(t) - 1)], 20_001)
    return float(fine[ratio(fine, power).argmax()]), float(ratio(fine, power).max())


t = np.linspace(0, 15, 301)
PANELS = {
    1: ("$g = L\\prime/(1 - L^2)$", 1 / 3, "1/3"),
    2: ("$L\\prime/(1 - L^2)^2$", 1 / 2, "1/2"),
}
peaks = {power: peak(t, power) for power in PANELS}

# %%
figure, axes = style.panels(1, 2, 2.5, sharey=True)
for ax, (power, (title, bound, label)) in zip(axes, PANELS.items(), strict=True):
    ax.plot(t, ratio(t, power), color=style.BLUE)
    ax.axhline(bound, **style.BOUND)
    ax.plot(*peaks[power], "o", color=style.BLUE, clip_on=False, zorder=3)
    style.annotate(ax, f"the paper's bound, ${label}$", t[-1], bound)
    ax.set(title=title, xlabel="$t$", xlim=t[[0, -1]], ylim=(0, 0.57))
style.annotate(axes[1], rf"$C \approx {peaks[2][1]:.5f}$", *peaks[2], ha="left", xytext=(0, 4))

# %%
publish(
    figure,
    "cube-ratios",
    [{"t": at, "g": g, "c_ratio": c} for at, g, c in zip(t, ratio(t, 1), ratio(t, 2), strict=True)],
    order=110,
    title="The two ratios behind Proposition 8",
    caption=f"On this range $g$ reaches {percent(3 * peaks[1][1])} of its bound, at "
    f"$t = {peaks[1][0]:.3g}$. The second ratio, whose supremum the paper calls $C$, reaches "
    f"{percent(2 * peaks[2][1])} of its bound: ${peaks[2][1]:.7f}$, near $t = {peaks[2][0]:.4f}$.",
    method="$L$ is the Langevin function, and both ratios are even. The peaks are those of a grid "
    "in double precision, and prove nothing; the claims of Proposition 8 hold the verdicts.",
    alt="Two curves against t, each with a horizontal line for its bound and a dot at its maximum.",
)
