# %% [markdown]
# # Where the two learners play, in two dimensions
#
# Both have the same mean action $x = \nabla\mathcal{R}^*(\theta)$. SCRiBLe plays the poles of the
# Dikin ellipsoid, which shrinks near the boundary; SC-FTPL always plays extreme points.

# %%
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Wedge

from plotting import style
from plotting.labels import SETS
from plotting.output import publish
from plotting.runs import load, select
from plotting.wording import listed, number, on_each_set, whole

records = load("results/runs/geometry.json")
TURN = np.linspace(0, 2 * np.pi, 181)
CIRCLE = np.column_stack([np.cos(TURN), np.sin(TURN)])
OUTLINES = {"cube": np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]), "ball": CIRCLE}
OURS, THEIRS = style.LEARNER["sc-ftpl"], style.LEARNER["scrible"]
MARK = {"facecolor": OURS["color"], "alpha": 0.75, "linewidth": 0}


def draw_vertices(ax: Axes, vertices: np.ndarray, shares: np.ndarray) -> None:
    for vertex, share in zip(vertices, shares, strict=True):
        radius = 0.2 * np.sqrt(share)
        ax.add_patch(Circle(vertex, radius, **MARK))
        side = "bottom" if vertex[1] > 0 else "top"
        at = vertex * [1, 1.05 + radius]
        ax.text(*at, f"{share:.1%}", ha="center", va=side, fontsize=8, color=OURS["color"])


def draw_arcs(ax: Axes, angles: np.ndarray, shares: np.ndarray) -> None:
    half = 180 / len(angles)
    for angle, share in zip(np.degrees(angles), shares, strict=True):
        outer = np.sqrt(1 + 3 * share)  # so that the bar's area is proportional to the share
        ax.add_patch(Wedge((0, 0), outer, angle - half, angle + half, width=outer - 1, **MARK))


# %%
figure, grid = style.panels(2, 3, 5.0, sharex=True, sharey=True)
rows = []
for ax, record in zip(grid.flat, records, strict=True):
    name, x, axes = record["action_set"], np.array(record["x"]), np.array(record["semi_axes"])
    actions = np.column_stack([np.cos(record["angles"]), np.sin(record["angles"])])
    shares, poles = np.array(record["shares"]), x + np.vstack([axes, -axes])
    ax.fill(*OUTLINES[name].T, facecolor="#F4F4F4", edgecolor=style.GREY, linewidth=0.7)
    if name == "cube":
        actions = np.sign(actions)
        draw_vertices(ax, actions, shares)
    else:
        draw_arcs(ax, record["angles"], shares)
    ax.plot(*(x + CIRCLE @ axes).T, color=THEIRS["color"], linewidth=1)
    ax.plot(*poles.T, linestyle="", markeredgecolor="white", markeredgewidth=0.4, **THEIRS)
    ax.plot(*x, "+", color=style.INK, markersize=5)
    theta = ", ".join(f"{part:g}" for part in record["theta"])
    ax.set(title=rf"{SETS[name]}, $\theta = ({theta})$", aspect="equal")
    ax.set(xlim=(-1.45, 1.45), ylim=(-1.45, 1.45), xticks=(-1, 0, 1), yticks=(-1, 0, 1))
    ax.set(xlabel="$a_1$", ylabel="$a_2$")
    ax.label_outer()
    marks = [("mean", x, ""), *(("scrible", pole, 1 / len(poles)) for pole in poles)]
    marks += [("sc-ftpl", action, share) for action, share in zip(actions, shares, strict=True)]
    rows += [
        {"action_set": name, "theta": theta, "point": kind, "a1": a[0], "a2": a[1], "share": share}
        for kind, a, share in marks
    ]
style.legend(
    figure,
    [
        style.key("SC-FTPL's actions", linestyle="", markersize=7, alpha=0.7, **OURS),
        style.key("Dikin ellipsoid", color=THEIRS["color"]),
        style.key("its poles: SCRiBLe's actions", linestyle="", **THEIRS),
        style.key("mean action", linestyle="", marker="+", markersize=5, color=style.INK),
    ],
)

# %%
distances = {
    name: listed(f"${number(r['local_distance'], 2)}$" for r in select(records, action_set=name))
    for name in SETS
}
publish(
    figure,
    "geometry",
    rows,
    order=70,
    title="Where SC-FTPL and SCRiBLe play",
    caption="In the barrier's local norm, SCRiBLe's actions lie at distance 1 from the mean "
    "action. From left to right, SC-FTPL's lie at a root-mean-square distance of "
    f"{on_each_set(distances)}.",
    method=f"The area of a disc or bar is the share of ${whole(records[0]['samples'])}$ actions "
    f"of SC-FTPL at that vertex, or on that one of {len(records[-1]['shares'])} arcs.",
    alt="A square and a disc at three mean actions, ever nearer the boundary: the Dikin ellipse "
    "shrinks, while SC-FTPL's actions stay on the vertices or the circle.",
)
