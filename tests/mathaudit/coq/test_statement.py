import re

import pytest

from mathaudit.coq.statement import NotStatedError, fails, holds, within_reach
from mathaudit.coq.syntax import identifier, text
from mathaudit.formula.reading import parse_statement


def written(proposition):
    return " ".join(text(proposition).replace("_", "").split())


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("x/x == 1", r"x <> 0 /\ x / x = 1"),
        ("log(x) <= sqrt(x)", r"0 < x /\ 0 <= x /\ ln x <= sqrt x"),
        ("x^-2 > -x^2", r"x ^ 2 <> 0 /\ 1 / x ^ 2 > - x ^ 2"),
        ("x - (1 - x) != (-x)^2/(2*3)", r"2 * 3 <> 0 /\ x - (1 - x) <> (- x) ^ 2 / (2 * 3)"),
        ("(x^2)^3 < 0.5*e", "(x ^ 2) ^ 3 < (1 / 2) * exp 1"),
        ("tan(x) < coth(x)", r"cos x <> 0 /\ x <> 0 /\ tan x < coth x"),
        ("asin(x) < 2", r"- (1) <= x /\ x <= 1 /\ arcsin x < 2"),
        ("x^x > 0", r"(0 < x \/ 0 <= x \/ x < 0 /\ integer x) /\ power x x > 0"),
        ("diff(abs(x), x) < 2", r"x <> 0 /\ Deriven (fun x : R => Rabs x) 1 x < 2"),
        ("diff(sqrt(x), x, 2) < 0", r"0 < x /\ Deriven (fun x : R => sqrt x) 2 x < 0"),
    ],
)
def test_a_claim_is_stated_as_written_with_what_gives_it_a_value(statement, claim, expected):
    assert written(holds(statement(f"{claim} | x: R"))) == f"forall x : R, {expected}"


def test_a_hypothesis_holds_only_where_it_has_a_value_and_a_range_must_have_one(statement):
    assert written(holds(statement("y < n | n: N; y: [0, log(n)) | sqrt(y) > 1"))) == (
        r"forall n : R, integer n -> 1 <= n -> 0 < n /\ "
        "(forall y : R, 0 <= y -> y < ln n -> 0 <= y -> sqrt y > 1 -> y < n)"
    )


def test_a_sum_has_a_value_in_each_term_and_its_index_captures_nothing(statement):
    assert written(holds(statement("sum(1/n, n, 1, n) > 0 | n: P"))) == (
        r"forall n : R, 0 < n -> integer 1 /\ integer n /\ "
        "(forall n'27' : R, integer n'27' -> 1 <= n'27' -> n'27' <= n -> n'27' <> 0) "
        r"/\ sumfrom (fun n : R => 1 / n) 1 n > 0"
    )


def test_a_limit_must_exist_and_its_body_have_values_on_the_way(statement):
    assert written(holds(statement("limit(x/x, x, 0, left) == 1"))) == (
        r"(atleft 0) (fun x : R => x <> 0) /\ converges (atleft 0) (fun x : R => x / x) "
        r"/\ limit (atleft 0) (fun x : R => x / x) = 1"
    )


def test_a_refutation_needs_a_point_where_the_link_has_a_value(statement):
    assert written(fails(statement("0 < x <= 1/x | x: [0, 2]"))) == (
        r"exists x : R, 0 <= x /\ x <= 2 /\ (0 >= x \/ x <> 0 /\ x > 1 / x)"
    )


def test_hypotheses_on_vectors_are_left_out_but_a_conclusion_on_them_is_not_stated():
    over = {"d": "integer [1, oo)", "v": "vector(d)", "r": "[0, norm(v)]"}
    about_r = parse_statement("r*d >= 0", over, given=["norm(v) <= 1"])
    assert "r : R, 0 <= r -> r * d >= 0" in written(holds(within_reach(about_r)))
    with pytest.raises(NotStatedError):
        holds(within_reach(parse_statement("r <= norm(v)", over)))
    with pytest.raises(NotStatedError):
        fails(about_r)


def test_names_become_distinct_identifiers():
    names = ["x", "x_", "x'", "x'27'", "fun", "θ", "_θ", "_x", "x. Admitted. (*", "1"]
    encoded = {identifier(name) for name in names}
    assert len(encoded) == len(names)
    assert all(re.fullmatch(r"[A-Za-z_][\w']*_", name, re.ASCII) for name in encoded)
