import pytest
from flint import fmpq

from mathaudit.kernel.roots import Root
from mathaudit.kernel.terms import var
from mathaudit.search.roots import is_confirmed


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("0.56 < a < 0.57 | a: R | a == exp(-a)", "proved"),
        ("log(a) == -a | a: P | a == exp(-a)", "proved"),
        ("y > 1.47 | x y: R | y == 2*x; x == cos(x)", "proved"),
        ("a < 0.5671432 | a: R | a == exp(-a)", "refuted"),
        ("x < 0.7 | x: R | x*(x - cos(x)) == 0", "refuted"),
        ("x > 5 | x: R | x == exp(x)", "undecided"),
        ("x > 5 | x: (1, 2) | tan(x) == 0", "undecided"),
    ],
)
def test_a_hypothesis_may_pin_a_point_that_has_no_name(decide, claim, verdict):
    assert decide(claim).verdict == verdict


@pytest.mark.parametrize(
    ("equation", "is_a_root"),
    [
        ("x^3 - 2", True),
        ("x^3 + 2", False),
        ("1/(x^2 - 2)", False),
        ("floor(x + 1/2) - 3/2", False),
    ],
)
def test_a_change_of_sign_is_a_root_only_if_nothing_jumps(statement, term, equation, is_a_root):
    root = Root({"x": var("x")}, "x", term(equation), fmpq(1), fmpq(2))
    assert is_confirmed(statement(f"x > 0 | x: R | {equation} == 0"), root) == is_a_root
