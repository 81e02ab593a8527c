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


@pytest.mark.parametrize(
    ("claim", "printed", "matches"),
    [
        ("Q(a)^2 <= 1/Q(a)", r"Q^2 \le \frac{1}{Q}", True),
        ("Q(a) <= Q(b)", r"Q \le Q", False),
        ("Q(0) <= 1", r"Q \le 1", False),
        ("Q(a) <= 1", r"Q(b) \le 1", False),
        ("sum(Q(k), k, 1, n) <= 1", r"\sum_{k=1}^n Q \le 1", False),
        ("B(n, a) >= B(n - 1, a)", r"B_n \ge B_{n-1}", True),
        ("diff(h(a), a, 3) == 6", r"h^{(3)}(a) = 6", True),
        ("diff(h(a), a, 3) == 6", r"h^{(2)}(a) = 6", False),
        ("E(X^2) <= 1", r"\mathbb{E}_{X \sim D}[X^2] \le 1", True),
        ("E(X*Y) <= 1", r"\mathbb{E}_{X}[XY] \le 1", False),
        ("E(X*W) <= 1", r"\mathbb{E}_{X}[XW] \le 1", False),
        ("integrable(X) and E(X, n) <= 1", r"\mathbb{E}_{n}[X] \le 1", True),
        ("integrable(Y) and E(X, n) <= 1", r"\mathbb{E}_{n}[X] \le 1", False),
    ],
)
def test_print_may_leave_out_only_what_is_understood(claim, printed, matches):
    over = {"a, b": "real", "n": "integer [1, oo)", "X, Y": "random [0, 1]"}
    over |= {"Q(v)": "real", "B(t, v)": "real"}
    statement = parse_statement(claim, over, {"h(s)": "s^3", "W": "2*Y"}, (), {})
    state = overall(compare_links(statement, [Formula("1#1", "p.tex", 1, printed)]))
    assert (state == "matches") is matches
