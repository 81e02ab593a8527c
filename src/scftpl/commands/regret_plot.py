"""The picture that `scftpl run --plot` draws."""

from pathlib import Path

import numpy as np
lazy from matplotlib.figure import Figure

from scftpl.results import Runs

FORMATS = (".png", ".pdf", ".svg")
POINTS = 400

_COLOUR = "#0072B2"


def plot_regret(runs: Runs, title: str, path: Path) -> None:
    # A bare Figure needs no display, and leaves pyplot's global state alone.

    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    rounds = np.concatenate([[0], runs.checkpoints])
    curves = np.pad(runs.regret_curve, ((0, 0), (1, 0)))
    axes.plot(rounds, curves.mean(axis=0), color=_COLOUR, label=f"mean of {len(curves)} run(s)")
    if len(curves) > 1:
        low, high = np.quantile(curves, [0.1, 0.9], axis=0)
        axes.fill_between(rounds, low, high, color=_COLOUR, alpha=0.2, label="middle 80% of runs")
    if runs.bound is not None:
        label = f"bound at the last round: {runs.bound:.4g}"
        # A bound far above the regret would flatten the curve; the legend still gives it.
        level = runs.bound if runs.bound <= 20 * np.abs(curves).max() else np.nan
        suffix = " (off the scale)" if np.isnan(level) else ""
        axes.plot(rounds[[0, -1]], [level, level], "k--", label=label + suffix)
    axes.set(xlabel="round", ylabel="regret", title=title, xlim=(0, runs.horizon))
    axes.legend(frameon=False)
    figure.savefig(path, dpi=150)
