import pytest
import sympy as sp

from mathaudit.formula.reading import parse_expression
from mathaudit.formula.sympy_bridge import assumed_ranges, from_sympy, relation_from_sympy, to_sympy
from mathaudit.formula.text import relation_text, to_text
from mathaudit.formula.tokens import FormulaError

x, y, k = sp.symbols("x y k", real=True)


@pytest.mark.parametrize(
    ("thing", "text"),
    [
        (1 - x / (2 * y), "-(x/(2*y)) + 1"),
        (x - sp.Rational(1, 3), "x - 1/3"),
        (sp.Float("0.1") * x, "0.1*x"),
        (1 / sp.sqrt(x), "1/sqrt(x)"),
        (x**-y, "x^(-y)"),
        (sp.Mul(x, 1 / x, evaluate=False), "x/x"),
        (sp.Max(x, y) + sp.Abs(x), "abs(x) + max(x, y)"),
        (sp.factorial(x) * sp.LambertW(x), "factorial(x)*lambertw(x)"),
        (sp.EulerGamma, "EulerGamma"),
        (
            sp.Integral(x * y, (x, -sp.oo, 1), (y, 0, 2)),
            "integrate(integrate(x*y, x, -oo, 1), y, 0, 2)",
        ),
        (sp.Sum(x**k, (k, 0, sp.oo)), "sum(x^k, k, 0, oo)"),
        (sp.Limit(sp.sign(x), x, 0), "limit(sign(x), x, 0, right)"),
        (sp.Derivative(sp.sin(x), x, 2), "diff(diff(sin(x), x), x)"),
        (sp.rf(k, x), "prod(k + k', k', 0, x - 1)"),
        (sp.hyper([1, 2], [3], x), "hyper([1, 2], [3], x)"),
    ],
    ids=str,
)
def test_an_expression_is_read_as_sympy_holds_it(thing, text):
    assert to_text(from_sympy(thing)) == text


@pytest.mark.parametrize(
    "thing",
    [
        sp.I * x,
        sp.zoo,
        sp.nan,
        sp.LambertW(x, -1),
        sp.zeta(x, 2),
        sp.Integral(x, x),
        sp.Piecewise((x, x > 0), (0, True)),
        x + sp.Symbol("x", positive=True),
        sp.Symbol("a<b>"),
        sp.Float("1e5000"),
        "x + 1",
    ],
    ids=str,
)
def test_what_a_claim_cannot_say_is_refused(thing):
    with pytest.raises(FormulaError):
        from_sympy(thing)


def test_a_conjunction_gives_its_links_and_the_symbols_their_ranges():
    n, p = sp.Symbol("n", integer=True, positive=True), sp.Symbol("p", nonpositive=True)
    claim = sp.And(sp.Eq(n, p + x), sp.Symbol("z") < 1)
    assert set(map(relation_text, relation_from_sympy(claim))) == {"n == p + x", "z < 1"}
    assert assumed_ranges(claim) == {"n": "integer (0, oo)", "p": "(-oo, 0]", "x": "(-oo, oo)"}


def test_a_relation_that_sympy_has_settled_is_not_taken_on_trust():
    with pytest.raises(FormulaError, match="evaluate=False"):
        relation_from_sympy(x**2 >= 0)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("integrate(normcdf(t) + normcdf(-t), t, 0, x)", x),
        ("sum(binomial(3, k), k, 0, 3)", 8),
        ("limit(abs(t)/t, t, 0, left)", -1),
        ("diff(ceil(2.5)*x^2, x)", 6 * x),
    ],
)
def test_a_tree_has_the_same_value_in_sympy(text, value):
    assert to_sympy(parse_expression(text)).rewrite(sp.erf).doit().simplify() == value
