"""Regret of every learner on every set and sequence, against the horizon or the dimension."""

from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from plotting import series, style
from plotting.estimates import LEAST_POINTS, Estimate, exponent, fitted, mean_of
from plotting.labels import LEARNERS, SEQUENCES, SETS
from plotting.regime import LINEAR_REGIME, regret_point, share_of_standing_still
from plotting.runs import Record, select, values
from plotting.wording import interval, on_each_set, percent


class Sweep(NamedTuple):
    """`records` differ in one of "n" and "d" only, which `axis` names."""

    records: list[Record]
    axis: str

    def exponent(self, **setting: str) -> Estimate | None:
        chosen = select(self.records, **setting)
        return exponent([regret_point(record, self.axis, self.records) for record in chosen])

    def figure(self) -> Figure:
        figure, grid = style.panels(2, 4, 4.5, sharex=True, sharey=True)
        for ax, (name, sequence) in zip(grid.flat, product(SETS, SEQUENCES), strict=True):
            ax.set_title(f"{SETS[name]}, {sequence}")
            self._draw(ax, select(self.records, action_set=name, sequence=sequence))
        # One band that nearly reaches 0 should not flatten every panel.
        means = [y.value for y in (mean_of(r["regret"]) for r in self.records) if y.low > 0]
        grid[0, 0].set_ylim(bottom=min(means, default=1) / 2.5)
        for ax in grid[:, 0]:
            ax.set_ylabel("regret", labelpad=6)
        for ax in grid[1]:
            ax.set_xlabel({"n": "horizon $n$", "d": "dimension $d$"}[self.axis])
        keys = [style.key(label, **style.LEARNER[name]) for name, label in LEARNERS.items()]
        bound = style.key("bound", **style.BOUND | {"color": style.GREY})
        still = style.key("standing still", color=style.PALE, linewidth=3.5)
        style.legend(figure, [*keys, bound, still, series.LINEAR_KEY])
        return figure

    def _draw(self, ax: Axes, records: list[Record]) -> None:
        style.log_axes(ax)
        x = values(records, self.axis)
        if self.axis == "d":
            style.dimension_axis(ax, x, most=6)
        still = [record["standing_still"] for record in select(records, learner="sc-ftpl")]
        ax.plot(x, still, color=style.PALE, linewidth=3.5, zorder=0)
        for learner in reversed(LEARNERS):
            chosen, look = select(records, learner=learner), style.LEARNER[learner]
            series.draw(ax, [regret_point(r, self.axis, self.records) for r in chosen], **look)
            bounds = [r["bound"] if r["bound_applies"] else np.nan for r in chosen]
            # The marker at its end says whose bound it is, without colour.
            ax.plot(x, bounds, **style.BOUND | look, markevery=[-1], markersize=2.2)

    def rows(self) -> list[dict[str, Any]]:
        rows = []
        for record in self.records:
            point = regret_point(record, self.axis, self.records)
            setting = ("action_set", "sequence", "learner", "d", "n", "runs")
            rows.append(
                {name: record[name] for name in setting}
                | series.columns(point)
                | {name: record[name] for name in ("bound", "bound_applies", "standing_still")}
                | {"linear_regime": point.linear, "fitted": fitted(point)}
            )
        return rows

    def table(self) -> list[list[str]]:
        header = [f"Exponent of ${self.axis}$", *LEARNERS.values()]
        return [header] + [
            [f"{SETS[name]}, {sequence}"]
            + [
                interval(self.exponent(action_set=name, sequence=sequence, learner=learner))
                for learner in LEARNERS
            ]
            for name, sequence in product(SETS, SEQUENCES)
        ]

    def findings(self) -> str:
        covered = select(self.records, bound_applies=True)
        above = sum(mean_of(record["regret"]).low > record["bound"] for record in covered)
        fits = {
            name: interval(self.exponent(action_set=name, sequence="stochastic", learner="sc-ftpl"))
            for name in SETS
        }
        return (
            f"{above or 'none'} of the {len(covered)} settings that a theorem covers had the whole "
            "interval of its regret above the bound. On the stochastic sequence SC-FTPL's exponent "
            f"of ${self.axis}$ is {on_each_set(fits)}."
        )

    def reading(self) -> str:
        hard = list(map(share_of_standing_still, select(self.records, sequence="hard")))
        return (
            f"Means of {self.records[0]['runs']} runs at the published step sizes, with 95% "
            "intervals; a bound is drawn where its hypothesis holds. SCRiBLe's published step size "
            "is not chosen by the same rule as the others', so this is no fair comparison. "
            f"{LINEAR_REGIME} So are points whose interval reaches 0, drawn as an arrow down from "
            f"its upper end. An exponent with fewer than {LEAST_POINTS} points left is "
            rf"undetermined. On the hard sequence, whose gap is $d/\sqrt{{n}}$, regret is "
            f"{percent(min(hard))} to {percent(max(hard))} of that of standing still, which is "
            "itself sublinear there: a point takes its regime from the stochastic sequence, and "
            "the exponents owe much to the gap."
        )
