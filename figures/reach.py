# %% [markdown]
# # Where in $(d, n)$ does each theorem say something?
#
# No learner's regret exceeds $2n$. Both sets are symmetric, so standing still at 0 has regret at
# most $n$. A bound informs only where its hypothesis holds and it is below these.

# %%
import math
from collections.abc import Callable

import numpy as np
from matplotlib.patches import Patch

import scftpl
from plotting import style
from plotting.labels import SETS
from plotting.output import publish
from plotting.wording import number, whole

ACTION_SETS = {"cube": scftpl.Hypercube, "ball": scftpl.Ball}
THEOREMS = {"cube": "Theorem 2", "ball": "Theorem 3"}
DIMENSIONS = [*range(2, 16), *(round(2 ** (k / 4)) for k in range(16, 41))]
HORIZONS = [round(10 ** (k / 4)) for k in range(2, 49)]
LOWEST, HIGHEST = 1e2, 1e9


def from_where(holds: Callable[[int], bool]) -> int:
    """The horizon from which `holds` is always true. It may hold at tiny horizons too."""
    failing = [n for n in HORIZONS if not holds(n)]
    if not failing:
        return HORIZONS[0]
    low, high = failing[-1], HORIZONS[HORIZONS.index(failing[-1]) + 1]
    while high - low > 1:
        half = (low + high) // 2
        low, high = (low, half) if holds(half) else (half, high)
    return high


def crossovers(name: str, d: int) -> dict[str, int]:
    action_set = ACTION_SETS[name](d)

    def theorem(n: int) -> scftpl.Guarantee:
        return scftpl.SCFTPL.guarantee(action_set, n)

    found = {
        "hypothesis": from_where(lambda n: theorem(n).applies),
        "below_2n": from_where(lambda n: theorem(n).bound < 2 * n),
        "below_n": from_where(lambda n: theorem(n).bound < n),
    }
    if name == "ball":
        found["leading_term_larger"] = from_where(
            lambda n: theorem(n).bound - 2 < 2 * d * math.sqrt(5 * n * math.log(n))
        )
    return found


found = {name: {d: crossovers(name, d) for d in DIMENSIONS} for name in SETS}

# %%
figure, axes = style.panels(1, 2, 3.5, sharey=True)
REGIONS = {
    "hypothesis fails": {"facecolor": style.PALE},
    "bound is above $2n$": {"facecolor": "white", "hatch": "xxxx", "edgecolor": style.GREY},
    "last term is the larger": {"facecolor": "#F0E442", "hatch": "//", "edgecolor": style.GREY},
    "bound says something, by its leading term": {"facecolor": "#BFE0F5"},
}
for ax, name in zip(axes, SETS, strict=True):
    curve = {key: [found[name][d][key] for d in DIMENSIONS] for key in found[name][2]}
    steps = [curve[key] for key in ("hypothesis", "below_2n")]
    steps += [curve.get("leading_term_larger", steps[-1]), [HIGHEST] * len(DIMENSIONS)]
    edges = np.maximum.accumulate([[LOWEST] * len(DIMENSIONS), *steps])
    style.log_axes(ax)
    for low, high, look in zip(edges[:-1], edges[1:], REGIONS.values(), strict=True):
        ax.fill_between(DIMENSIONS, low, high, linewidth=0, **look)
        ax.plot(DIMENSIONS, low, color=style.GREY, linewidth=0.6)
    ax.plot(DIMENSIONS, np.maximum(curve["below_n"], edges[1]), **style.BOUND)
    style.plain_ticks(ax.xaxis, [2, 8, 32, 128, 512])
    ax.set(xlim=(DIMENSIONS[0], DIMENSIONS[-1]), ylim=(LOWEST, HIGHEST), xlabel="dimension $d$")
    ax.set_title(f"{THEOREMS[name]} ({SETS[name].lower()})")
axes[0].set_ylabel("horizon $n$")
keys = [Patch(label=label, linewidth=0, **look) for label, look in REGIONS.items()]
style.legend(
    figure, [*keys, style.key("above this line, the bound is below $n$", **style.BOUND)], 3
)


# %%
def informative(name: str, d: int) -> int:
    return max(found[name][d]["hypothesis"], found[name][d]["below_2n"])


ball, easiest = found["ball"][2], min(DIMENSIONS, key=lambda d: informative("ball", d))
first_trivial = next(
    d
    for d in range(2, DIMENSIONS[-1])
    if (cube := crossovers("cube", d))["below_2n"] > cube["hypothesis"]
)
publish(
    figure,
    "reach",
    [{"action_set": name, "d": d} | found[name][d] for name in SETS for d in DIMENSIONS],
    order=100,
    title="Where each theorem says something",
    caption=f"At $d = 2$, Theorem 2 says something from $n = {whole(informative('cube', 2))}$, and "
    f"Theorem 3 from $n = {whole(informative('ball', 2))}$, though it applies from "
    f"$n = {whole(ball['hypothesis'])}$; its last term $C \\ln^3 n / d^2$ exceeds its leading term "
    f"until $n = {number(ball['leading_term_larger'])}$. Of the dimensions drawn, Theorem 3 says "
    f"something soonest at $d = {easiest}$, from $n = {whole(informative('ball', easiest))}$. For "
    f"$d < {first_trivial}$, Theorem 2 says something wherever it applies.",
    method="A bound says something if its hypothesis holds and it is below $2n$, which no regret "
    "exceeds. Standing still at 0 keeps regret within $n$. Theorem 3 leaves $C$ open, and is drawn "
    "with the proof's $384e/5$.",
    alt="Two maps of dimension against horizon, shaded where the hypothesis fails, where the bound "
    "is trivial, where its last term is the larger, and where it says something.",
    table=[
        [
            "Least $n$ at which",
            "hypothesis holds",
            "and bound below $2n$",
            "and bound below $n$",
            "and leading term larger",
        ]
    ]
    + [
        [f"{THEOREMS[name]}, $d = {d}$"]
        + [f"${whole(max(n, found[name][d]['hypothesis']))}$" for n in found[name][d].values()]
        + ["no other term"] * (name == "cube")
        for name in SETS
        for d in (2, 8, 64, 256)
    ],
)
