# %% [markdown]
# # Lemma 13: the regret of Bandits-GBPA

# %%
from mathaudit.notebook import show
from mathaudit.sheet import Erratum, Sheet, cite
from shared.barriers import BARRIER, DIVERGENCES, NOTATION, POINTS, cube, on_both_bodies
from shared.objects import BODY, COMPETITOR, LOSSES, PLAY
from shared.regret import EXTREMES, POTENTIAL, UNBIASED

sheet = Sheet(
    section="C.2",
    after=["00_textbook_probability", "08_integrability"],
    notation=NOTATION | EXTREMES,
)
ROUND = {"t": "integer [1, n]"}

sheet.claim(
    "gbpa.initial-potential",
    "highest == least",
    title=r"The sign of the initial potential $\Phi(0)$",
    over=POINTS | {"eta": "(0, oo)"},
    let=DIVERGENCES | {"highest": "Phi(origin)", "least": "Phis(centre)"},
    symbols=BARRIER,
    by=on_both_bodies(first=[cube(1) | {"eta": 1}]),
    at="C.2#5",
    note=r"The supremum is $\Phi(0)$, and the minimum is attained at the barrier's centre $x^*$. "
    "The witness uses the hypercube's entropic barrier.",
    erratum=Erratum(
        "misprint",
        "gbpa.initial-potential-repair",
        r"In the proof of Lemma 13, the last member of the display for $\Phi(-\hat Y_0)$ lacks a "
        r"minus sign: it should be $-\min_{x \in K}\Phi^*(x)$. The lemma itself is stated with "
        "the right sign.",
    ),
)

with sheet.theorem(
    "Lemma 13",
    "regret(u) <= Phis(u) - least + stability",
    title="The regret of Bandits-GBPA",
    about=BODY | LOSSES | PLAY | POTENTIAL | UNBIASED | COMPETITOR,
    given="finite(u) < 1",
    at="C.2#1",
    note="The set $K$ is a convex body, as in Section 2. Where $\\Phi^*(u)$ is infinite there is "
    "nothing to prove.",
) as proof:
    # Every expectation below exists.
    audit = {"origin": "audit"}
    action = proof.step(
        "gbpa.action-bounded",
        "norm(a(t)) <= M",
        title="The action is bounded",
        over=ROUND,
        uses=["played", cite("bounded", v="a(t)")],
        **audit,
    )
    slope = proof.step(
        "gbpa.gradient-bounded",
        "norm(gradPhi(w)) <= M",
        title="The gradient of the potential is bounded",
        over={"w": "vector(d)"},
        uses=["image", cite("bounded", v="gradPhi(w)")],
        **audit,
    )
    mean = proof.step(
        "gbpa.mean-bounded",
        "norm(x(t)) <= M",
        title="So is the mean action",
        over=ROUND,
        uses=cite(slope, w="-Y(t - 1)"),
        **audit,
    )
    tangent = proof.step(
        "gbpa.tangent",
        "Phi(v) >= Phi(w) + dot(gradPhi(w), v - w)",
        title="The potential lies above its tangents",
        over={"v": "vector(d)", "w": "vector(d)"},
        uses=["dual-attained", cite("dual-young", v="gradPhi(w)", w="v")],
        **audit,
    )
    growth = proof.step(
        "gbpa.growth",
        "abs(Phi(w) - Phi(origin)) <= M*norm(w)",
        title="The potential grows at most linearly",
        over={"w": "vector(d)"},
        uses=[
            cite(tangent, v="w", w="origin"),
            cite(tangent, v="origin"),
            cite(slope, w="origin"),
            slope,
        ],
        **audit,
    )
    first = proof.step(
        "gbpa.first-sum", "integrable(norm(Y(0)))", title="The first sum", uses="start", **audit
    )
    then = proof.step(
        "gbpa.next-sum",
        "integrable(norm(Y(t)))",
        title="A sum of integrable estimates is integrable",
        over=ROUND,
        given="integrable(norm(Y(t - 1)))",
        uses=["update", "integrable"],
        **audit,
    )
    sums = proof.step(
        "gbpa.sums",
        ["integrable(norm(Y(t))) for t in [0, n]"],
        title="Every sum of estimates is integrable",
        uses=[first, then, cite("textbook.induction", p="integrable(norm(Y(k)))")],
        **audit,
    )
    potentials = proof.step(
        "gbpa.potentials",
        "integrable(Phi(-Y(t)))",
        title="So is the potential there",
        over={"t": "integer [0, n]"},
        uses=[
            sums,
            cite(growth, w="-Y(t)"),
        ],
        **audit,
    )
    products = proof.step(
        "gbpa.products",
        "integrable(dot(Y(t) - Y(t - 1), x(t)))",
        title="And so is an estimate's product with the mean action",
        over=ROUND,
        uses=[mean, "update", "integrable"],
        **audit,
    )
    EXIST = [products, sums, potentials, "integrable"]

    # Unbiasedness turns the regret into a sum over the estimates.
    by_action = proof.step(
        "gbpa.mean-action",
        "E(dot(y(t), a(t) - u), t - 1) == dot(y(t), x(t) - u)",
        title="The action may be replaced by its mean",
        over=ROUND,
        at="C.2#2",
        uses=["mean-action", action],
    )
    by_estimate = proof.step(
        "gbpa.mean-estimate",
        "dot(y(t), x(t) - u) == E(dot(yhat(t), x(t) - u), t - 1)",
        title="The loss may be replaced by its estimate",
        over=ROUND,
        at="C.2#2",
        uses=["mean-estimate", "integrable", mean, cite("adapted", t="t - 1")],
    )
    per_round = proof.step(
        "gbpa.round",
        "E(dot(y(t), a(t) - u)) == E(dot(yhat(t), x(t) - u))",
        title="The same in expectation",
        over=ROUND,
        uses=[by_action, by_estimate, action, mean, "integrable"],
        **audit,
    )
    ESTIMATED = "E(sum(dot(yhat(t), x(t) - u), t, 1, n))"
    LINEAR = (
        "sum(E(dot(Y(t) - Y(t - 1), gradPhi(-Y(t - 1)))), t, 1, n)"
        " - sum(E(dot(yhat(t), u)), t, 1, n)"
    )
    BREGMAN = (
        "sum(E(-Phi(-Y(t)) + Phi(-Y(t - 1)) + BPhi(-Y(t), -Y(t - 1))), t, 1, n) - E(dot(Y(n), u))"
    )
    estimated = proof.step(
        "gbpa.estimated-regret",
        f"regret(u) == {ESTIMATED}",
        title="The regret in terms of the estimates",
        at="C.2#3",
        uses=[per_round, action, mean, "integrable"],
    )
    gradients = proof.step(
        "gbpa.gradients",
        f"{ESTIMATED} == {LINEAR}",
        title="The mean action is a gradient of the potential",
        at="C.2#3",
        uses=["update", products, mean, "integrable"],
    )
    divergences = proof.step(
        "gbpa.divergences",
        f"{LINEAR} == {BREGMAN}",
        title="Each gradient term is a difference of potentials and a divergence",
        at="C.2#3",
        uses=["start", "update", *EXIST],
    )
    decomposition = proof.step(
        "gbpa.decomposition",
        "regret(u) == E(-Phi(-Y(n)) + Phi(-Y(0))) + stability - E(dot(Y(n), u))",
        title="The potentials telescope",
        at="C.2#4",
        uses=[estimated, gradients, divergences, *EXIST],
    )

    # The first and the last potential.
    biconjugate = proof.step(
        "gbpa.biconjugate",
        "Phi(w) == dot(gradPhi(w), w) - Phis(gradPhi(w)) >= dot(v, w) - Phis(v)",
        title="The potential is the conjugate of its conjugate",
        over={"v": "vector(d)", "w": "vector(d)"},
        given="finite(v) < 1",
        line=612,
        uses=["dual-attained", "dual-young"],
        note="The supremum over $v$ is attained at the gradient.",
    )
    start = proof.step(
        "gbpa.start",
        "Phi(-Y(0)) == Phi(origin)",
        title="The estimates start at 0",
        at="C.2#5",
        uses="start",
    )
    highest = proof.step(
        "gbpa.initial-supremum",
        "Phi(origin) == highest",
        title="The potential at 0 is the supremum of $-\\Phi^*$",
        at="C.2#5",
        uses=cite("dual-attained", w="origin"),
        note="The supremum is taken at $\\nabla\\Phi(0)$, by gbpa.biconjugate.",
    )
    proof.step(
        "gbpa.initial-potential-repair",
        "highest == -least",
        title="The supremum of $-\\Phi^*$ is minus the minimum of $\\Phi^*$",
        origin="repair",
        uses=[
            cite("minimum", v="gradPhi(origin)"),
            cite("image", w="origin"),
            cite("dual-attained", w="origin"),
            cite(biconjugate, v="best", w="origin"),
        ],
    )
    proof.step(
        "gbpa.final-supremum",
        "Phi(-Y(n)) == dot(gradPhi(-Y(n)), -Y(n)) - Phis(gradPhi(-Y(n)))",
        title="The supremum in the biconjugate is attained at the gradient",
        at="C.2#6",
        role="aside",
        uses=cite("dual-attained", w="-Y(n)"),
        note="The printed supremum is written as its value at the maximiser.",
    )
    last = proof.step(
        "gbpa.final-potential",
        "Phi(-Y(n)) >= dot(u, -Y(n)) - Phis(u)",
        title="The last potential is at least the value at $u$",
        at="C.2#6",
        uses=cite(biconjugate, v="u", w="-Y(n)"),
    )
    paid = proof.step(
        "gbpa.fenchel-young",
        "-Phi(-Y(n)) - dot(u, Y(n)) <= Phis(u)",
        title="The last potential is paid for by $\\Phi^*(u)$",
        at="C.2#7",
        uses=last,
    )
    bound = proof.step(
        "gbpa.regret-bound",
        "E(-Phi(-Y(n)) + Phi(-Y(0))) - E(dot(Y(n), u)) <= Phis(u) - least",
        title="What the two potentials cost",
        line=620,
        uses=[start, highest, "gbpa.initial-potential", paid, sums, potentials],
    )
    proof.conclude([decomposition, bound])

# %%
if __name__ == "__main__":
    show(sheet)
