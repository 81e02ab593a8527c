"""A sheet as 54b43ff took it, with each of its checks. That release wrote verdicts.json from it."""

from mathaudit.checks import AnyDimension, Both, Family, MonteCarlo, OnCases, approx
from mathaudit.decide import Decide
from mathaudit.sheet import Erratum, Sheet

VECTORS = {"d": "integer [1, oo)", "u": "vector(d)", "v": "vector(d)"}
PLANE = Family(lambda p: {"d": 2, "u": p, "v": [1, 2]}, [(-1, 1)] * 2)
COIN = MonteCarlo([{}], lambda rng, size: {"xi": rng.choice([-1, 1], size)})

sheet = Sheet(section="A", let={"L": "coth(t) - 1/t"}, symbols={"xi": r"\xi", "f(t)": "f"})


def claim(id, formula, **parts):
    sheet.claim(id, formula, title=f"The claim {id}", line=1, **parts)


claim("slope", "L < t/3", over={"t": "(0, oo)"}, at="A#1")
claim("room", "t*(1 - t) <= 1", over={"t": "[0, 1]"}, by=Decide(room=True))
claim(
    "printed",
    "2*dot(u, v) <= norm(u)^2",
    over=VECTORS,
    by=AnyDimension(),
    erratum=Erratum("misprint", "mended", "A term is missing."),
)
claim(
    "mended",
    "2*dot(u, v) <= norm(u)^2 + norm(v)^2",
    over=VECTORS,
    by=AnyDimension(),
    origin="repair",
)
claim(
    "each",
    "sum(u[i], i, 1, d) <= d",
    over=VECTORS,
    given="u[i] <= 1 for i in [1, d]",
    by=AnyDimension(),
    uses="slope",
)
claim("worst", "dot(u, v) <= 4", over=VECTORS, by=OnCases(worst=PLANE))
claim(
    "supplied",
    "f(2) == sqrt(2)",
    by=OnCases([{"f": lambda t: approx(t**0.5, 1e-15)}], tolerance=1e-12),
)
claim("sampled", "E(xi) == 0", by=COIN)
claim(
    "both",
    "P(xi > 0) == 1/2",
    by=Both(OnCases([{"outcomes": [(0.5, {"xi": 1}), (0.5, {"xi": -1})]}]), COIN),
)
sheet.assume("cited", r"\|x\| \ge 0", title="A cited result", reason="From a textbook.", line=1)
sheet.display("A#2", "definition", "It defines $L$.")
sheet.remark("A slip of notation.", line=1)
sheet.constant("The slope", printed="1/3", best="1/3", claims="slope")
sheet.result("Theorem 1", title="A theorem", uses=["printed", "each", "cited"])
