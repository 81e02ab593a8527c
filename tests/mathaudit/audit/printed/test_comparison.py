import pytest

from mathaudit.audit.printed.comparison import compare_links, overall
from mathaudit.documents.paper.structure import Formula
from mathaudit.formula.reading import parse_statement

OVER = dict.fromkeys("abc", "real") | {"n": "integer [1, oo)"}
OVER |= {"A": "matrix(n)", "B": "matrix(n)", "x": "vector(n)", "yhat": "vector(n)"}


@pytest.mark.parametrize(
    ("claim", "printed", "state"),
    [
        ("a*b/2 <= c", r"\tfrac12 b a \leq c\,.", "matches"),
        ("c >= exp(-a) + b", r"b + e^{-a} \le c", "matches"),
        ("dot(x, A*yhat) == 0", r"x^\top A \hat{y} = 0", "matches"),
        ("sum(k, k, 1, n) >= n", r"\sum_{j=1}^n j \ge n", "matches"),
        ("a < c", r"a &= b \\ &< 1 \le c", "matches"),
        ("twice <= c", r"2a \le c", "matches"),
        ("a <= c", r"a \le b \ge c", "differs"),
        ("a <= c", r"a \le b, \quad b \le c", "differs"),
        ("a <= b", "a < b", "differs"),
        ("a <= b", r"a \ge b", "differs"),
        ("a <= b and b <= 1", r"a \le b \le 2", "differs"),
        ("2*(a + b) == c", "2a + 2b = c", "differs"),
        ("a - (b - c) == 0", "a - b - c = 0", "differs"),
        ("a/(b/c) == 1", r"\frac{a}{bc} = 1", "differs"),
        ("(-a)^2 == c", "-a^2 = c", "differs"),
        ("A*B == A", "BA = A", "differs"),
        ("1 <= 2", r"2 \le 3", "differs"),
        ("a <= n", r"a \le m", "differs"),
        ("sum(k*n, k, 1, n) >= n", r"\sum_{j=1}^n j j \ge n", "differs"),
        ("a <= b", r"a \le \sup_{u \in K} u", "not read"),
        ("a <= b", r"a \lesssim b", "not read"),
    ],
)
def test_a_claim_matches_only_the_formula_that_is_printed(claim, printed, state):
    statement = parse_statement(claim, OVER, {"twice": "2*a"}, (), {}, {"yhat": r"\hat y"})
    assert overall(compare_links(statement, [Formula("1#1", "p.tex", 1, printed)])) == state
