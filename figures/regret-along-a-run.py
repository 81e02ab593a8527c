# %% [markdown]
# # SC-FTPL's regret along a run, beside Theorems 2 and 3
#
# The step size is set for the horizon, so each theorem bounds the regret at the last round only.

# %%
from plotting import series, style
from plotting.estimates import Estimate, Point, from_moments, mean_of
from plotting.labels import SEQUENCES, SETS
from plotting.output import publish
from plotting.runs import load, middle, one, select, values
from plotting.wording import on_each_set, percent, whole

records = load("results/runs/regret.json")
d, n = middle(records), values(records, "n")[-1]
records = select(records, learner="sc-ftpl", d=d, n=n)
THEOREMS = {"cube": "Theorem 2", "ball": "Theorem 3"}

# %%
figure, axes = style.panels(1, 2, 3.2, sharex=True)
looks = {name: style.shade(i, len(SEQUENCES)) | {"marker": ""} for i, name in enumerate(SEQUENCES)}
rows, findings = [], {}
for ax, name in zip(axes, SETS, strict=True):
    for sequence in SEQUENCES:
        record = one(records, action_set=name, sequence=sequence)
        curve = zip(record["rounds"], record["curve_mean"], record["curve_deviation"], strict=True)
        points = [Point(t, from_moments(mean, spread, record["runs"])) for t, mean, spread in curve]
        series.draw(ax, [Point(0, Estimate(0, 0, 0)), *points], **looks[sequence])
        setting = {"action_set": name, "sequence": sequence, "d": d, "n": n}
        rows += [
            setting | {"round": p.x} | series.columns(p) | {"bound": record["bound"]}
            for p in points
        ]
    worst = max(select(records, action_set=name), key=lambda r: mean_of(r["regret"]).value)
    bound, caveat = worst["bound"], "" if worst["bound_applies"] else ", whose hypothesis fails"
    ax.axhline(bound, **style.BOUND)
    style.annotate(ax, f"{THEOREMS[name]}{caveat}", n, bound)
    ax.set(title=SETS[name], xlabel="round $t$", xlim=(0, n), ylim=(None, 1.12 * bound))
    ax.locator_params(nbins=6)
    ax.ticklabel_format(scilimits=(-3, 4), useMathText=True)
    share = percent(mean_of(worst["regret"]).value / bound)
    findings[name] = (
        f"{share} of the bound of {THEOREMS[name]}{caveat} ({worst['sequence']} losses)"
    )
axes[0].set_ylabel("regret of the first $t$ rounds")
style.legend(figure, [style.key(name, **look) for name, look in looks.items()])

# %%
publish(
    figure,
    "regret-along-a-run",
    rows,
    order=10,
    title="SC-FTPL's regret beside its bounds",
    caption=f"Of four loss sequences, the worst leaves SC-FTPL with {on_each_set(findings)}.",
    method=f"SC-FTPL at the theorems' step sizes, with $d = {d}$ and $n = {whole(n)}$: the mean "
    f"of {records[0]['runs']} runs and its 95% band, against the best action of the first $t$ "
    "rounds. The bounds are for $t = n$, and Theorem 3's has the proof's $C = 384e/5$. Stochastic "
    "losses are a fixed direction plus noise; the direction is reversed at ever longer intervals "
    "in the switching sequence, and moves slowly in the drifting one. A hard loss is $\\pm e_i$ "
    "for a random $i$, with its sign biased by $d/\\sqrt{n}$.",
    alt="Two panels, hypercube and ball: four regret curves and a horizontal line for the bound.",
)
