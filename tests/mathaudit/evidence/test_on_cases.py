from fractions import Fraction
from itertools import product
from math import prod

import numpy as np
import pytest
from flint import arb

from mathaudit.checks import Family, OnCases, approx
from mathaudit.formula.reading import parse_statement
from mathaudit.formula.shapes import ShapeError
from mathaudit.kernel.verdicts import Settings

X = {"x": "real"}
VECTORS = {"d": "integer [1, oo)", "u": "vector(d)", "v": "vector(d)"}


def vertices(x):
    outcomes = [
        (prod((1 + s * Fraction(mean)) / 2 for s, mean in zip(a, x, strict=True)), {"a": a})
        for a in product((-1, 1), repeat=len(x))
    ]
    return {"d": len(x), "u": x, "outcomes": outcomes}


@pytest.mark.parametrize(
    "formula",
    [
        "M*w == [5, 11] and transpose(w)*M == transpose([7, 10])",
        "inv(M) == [[-2, 1], [1.5, -0.5]] and M^-1*M^2 == M and det(M) == -2 and tr(M) == 5",
        "outer(w, M*w)[1, 2] == 11 and norm(w) == sqrt(5) and diag(w)*eye(2) == [[1, 0], [0, 2]]",
        "maxover(w[i], i, 1, 2) == 2 and minover(w[i], i, 1, 2) == 1",
        "prod(w[i] + 1, i, 1, 2) == 6",
        "sum(w, i, 1, 0) + w == vec(i, i, 1, 2) and ind(w[1] < w[2]) == 1",
        "integrate(norm(s*w)^2, s, 0, 1) == 5/3 and integrate(exp(s)*w, s, 0, 1) == (e - 1)*w",
        "D(0) == 2*dot(w, M*w) and hyper([1, 1], [2], -1/norm(w)^2) == 5*log(1.2)",
    ],
)
def test_operations_have_their_textbook_values(run, formula):
    check, let = (
        OnCases([{"M": [[1, 2], [3, 4]], "w": [1, 2]}]),
        {"D(s)": "diff(dot(s*w, M*w*s), s, 2)"},
    )
    assert run(check, formula, let=let, symbols={"M": "M", "w": "w"}).verdict == "supported"


def test_a_refutation_shows_the_case_and_both_sides(run):
    outcome = run(OnCases([{"x": 2}, {"x": Fraction(1, 2)}]), "x <= x^2", X)
    assert outcome.verdict == "refuted"
    witness = {"at": {"x": "1/2"}, "left": "1/2", "relation": "<=", "right": "1/4"}
    assert outcome.evidence["witness"] == witness


def test_a_tiny_error_is_refuted_with_enough_digits_to_see_it(run):
    witness = run(OnCases([{"x": 1}]), "exp(x) == e + 1e-40", X).evidence["witness"]
    assert witness["left"] != witness["right"]


def test_rounding_never_refutes(run):
    check = OnCases([{"x": 1e-30}, {"x": 1e30}])
    assert run(check, "sqrt(1 + x^2) - 1 == x^2/(sqrt(1 + x^2) + 1)", X).verdict == "supported"


def test_floats_are_taken_exactly(run):
    witness = run(OnCases([{"x": 0.1}]), "x == 0.1", X).evidence["witness"]
    assert (witness["at"], witness["right"]) == ({"x": "0.1"}, "1/10")


def test_an_approximation_needs_a_radius_and_a_tolerance_to_match(run):
    claim = {"formula": "f(2) == sqrt(2)", "symbols": {"f(t)": "f"}}
    with pytest.raises(TypeError, match="bare float"):
        run(OnCases([{"f": np.sqrt}]), **claim)
    cases = [{"f": lambda t: approx(np.sqrt(t), 1e-15)}]
    assert run(OnCases(cases), **claim).verdict == "undecided"
    assert run(OnCases(cases, tolerance=1e-12), **claim).verdict == "supported"


def test_a_strict_inequality_does_not_pass_on_overlap(run):
    assert run(OnCases([{"x": 2}]), "sqrt(x)^2 < x", X).verdict == "undecided"


def test_a_pole_is_undecided_and_named(run):
    outcome = run(OnCases([{"x": 0}]), "x/x == 1", X)
    assert outcome.verdict == "undecided"
    assert "x/x" in outcome.evidence["undefined"]


def test_cases_against_a_range_or_a_hypothesis_do_not_count(run):
    check = OnCases([{"x": -1}, {"x": 0}, {"x": 0.5}, {"x": 2}])
    outcome = run(check, "x < x^2", {"x": "(0, oo)"}, "x > 1")
    assert (outcome.verdict, outcome.evidence["cases"]) == ("supported", 1)
    assert run(check, "x < 0", {"x": "(5, oo)"}).verdict == "undecided"


@pytest.mark.parametrize(
    ("kind", "value"),
    [
        ("symmetric(2)", [[1, 2], [3, 4]]),
        ("psd(2)", [[1, 2], [2, 1]]),
        ("invertible matrix(2)", [[1, 2], [2, 4]]),
        ("matrix(2) in [0, 3]", [[1, 2], [3, 4]]),
    ],
)
def test_a_matrix_of_the_wrong_kind_refutes_nothing(run, kind, value):
    assert run(OnCases([{"M": value}]), "tr(M) < 0", {"M": kind}).verdict == "undecided"


def test_a_hypothesis_that_is_only_nearly_met_does_not_refute_by_a_hair(run):
    check = OnCases([{"x": arb("1e-45", "1e-60"), "y": arb(0, "1e-55")}])
    over = X | {"y": "real"}
    assert run(check, "1 + x <= 1", over, "y == 0").verdict == "undecided"
    assert run(check, "2 + x <= 1", over, "y == 0").verdict == "refuted"


@pytest.mark.parametrize("given", ["tanh(x) >= 1", "1 + exp(-x) == 1"])
def test_a_hypothesis_that_fails_beyond_the_last_digit_refutes_nothing(run, given):
    assert run(OnCases([{"x": 10**6}]), "x <= 1", X, given).verdict == "undecided"
    assert run(OnCases(), "x <= 1", {"x": "[1e6, 1e7]"}, given).verdict == "undecided"


def test_a_name_that_a_hypothesis_defines_meets_it_exactly(run):
    outcome = run(OnCases([{"x": 1}]), "y <= 2", X | {"y": "real"}, "y == exp(x)")
    assert outcome.verdict == "refuted"
    assert "digits" not in outcome.evidence["summary"]


def test_an_invented_function_takes_zero_for_the_zero_vector(run):
    over = VECTORS | {"f(w)": "vector(d)"}
    assert run(OnCases(), "f(0) == f(u - u)", over).verdict == "supported"


def test_what_defines_a_number_of_terms_is_invented_small(run):
    over = {"n": "integer [1, oo)", "m": "integer [0, oo)"}
    assert run(OnCases(), "sum(1, k, 1, m) < 10", over, "m == n - 1").verdict == "supported"


def test_expectations_run_over_all_outcomes(run):
    over, check = VECTORS | {"a": "random vector(d)"}, OnCases([vertices([0.5, -0.25, 0])])
    moment = "E(outer(a, a)) == outer(u, u) + diag(vec(1 - u[i]^2, i, 1, d))"
    assert run(check, f"{moment} and P(a[1] > 0) == 3/4", over).verdict == "supported"
    almost_sure = run(check, "sum(a[i], i, 1, d) < 3", over)
    assert almost_sure.evidence["witness"]["at"]["a"] == "[1, 1, 1]"


def test_faults_of_a_case_are_errors(run):
    with pytest.raises(ValueError, match="add up to 1/2"):
        run(OnCases([{"outcomes": [(0.5, {"Z": 1})]}]), "E(Z) == 1", {"Z": "random real"})
    with pytest.raises(ValueError, match="not declared random"):
        run(OnCases([{"outcomes": [(1, {"x": 1})]}]), "E(x) == 1", X)
    with pytest.raises(ValueError, match="no value for w"):
        run(OnCases([{}]), "w == 1", symbols={"w": "w"})


@pytest.mark.parametrize(
    "formula", ["u + 1 == v", "u*v == 1", "u <= v", "exp(u) == v", "u[3] == 1"]
)
def test_shapes_that_do_not_fit_are_errors(run, formula):
    with pytest.raises(ShapeError):
        run(OnCases([{"d": 2, "u": [1, 2], "v": [3, 4]}]), formula, VECTORS)


def test_the_search_finds_a_narrow_violation(run):
    family = Family(lambda p: {"d": 2, "u": p, "v": [0.3, -0.7]}, [(-1, 1)] * 2)
    assert run(OnCases(worst=family), "norm(u - v) + 1 >= 1.001", VECTORS).verdict == "refuted"
    assert run(OnCases(worst=family), "norm(u - v) + 1 >= 0.999", VECTORS).verdict == "supported"


def test_invented_cases_follow_the_seed(run):
    first, again, other = (run(OnCases(), "dot(u, v) <= 9999", VECTORS, seed=s) for s in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("body", "limit", "verdict"),
    [
        ("-log(1 - s)", "oo", "supported"),
        ("log(1 - s)", "-oo", "supported"),
        ("-log(1 - s)", "-oo", "refuted"),
        ("-log(2 - s)", "oo", "refuted"),
    ],
)
def test_an_infinite_limit_is_tried(body, limit, verdict):
    statement = parse_statement(f"limit({body} + c, s, 1, left) == {limit}", {"c": "[0, 1]"})
    *_, outcome = OnCases([{"c": 1}]).stages(statement, Settings())
    assert outcome.verdict == verdict
