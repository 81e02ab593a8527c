import numpy as np
import pytest

from mathaudit.checks import AnyDimension, Both, MonteCarlo, OnCases, approx
from mathaudit.decide import Decide
from mathaudit.evidence.monte_carlo import bernstein_radius

T = {"t": "real"}
XI = {"xi": r"\xi"}
POINTS = [{"t": t} for t in (-1, 0.5, 2)]


def normal(rng, size):
    return {"xi": rng.standard_normal(size)}


def sphere(rng, size, d):
    draws = rng.standard_normal((size, d))
    return {"a": draws / np.linalg.norm(draws, axis=1, keepdims=True)}


@pytest.mark.parametrize(
    ("check", "true", "planted"),
    [
        (Decide(), "(t + 1)^2 == t^2 + 2*t + 1", "(t + 1)^2 == t^2 + 2*t - 1"),
        (AnyDimension(), "tr(t*eye(3)) == 3*t", "tr(t*eye(3)) == t^3"),
        (
            OnCases(POINTS),
            "integrate(exp(s), s, 0, t) == exp(t) - 1",
            "integrate(exp(s), s, 0, t) == exp(t) - 1.000001",
        ),
        (
            MonteCarlo(POINTS, normal),
            "E(sign(t + xi)) == erf(t/sqrt(2))",
            "E(sign(t + xi)) == erf(t)",
        ),
    ],
    ids=["scalar algebra", "linear algebra", "numeric", "Monte-Carlo"],
)
def test_a_wrong_formula_planted_in_each_kind_of_check_is_refuted(run, check, true, planted):
    assert run(check, true, T, symbols=XI).verdict in ("proved", "supported")
    assert run(check, planted, T, symbols=XI).verdict == "refuted"


def test_the_detectable_error_is_detected(run):
    check, cdf = MonteCarlo(POINTS, normal), "P(xi <= t) == (1 + erf(t/sqrt(2)))/2"
    evidence = run(check, cdf, T, symbols=XI).evidence
    assert (evidence["samples"], evidence["error_level"]) == (100_000, pytest.approx(1e-9))
    assert run(check, f"{cdf} + {evidence['detectable']}", T, symbols=XI).verdict == "refuted"


def test_matrices_inequalities_and_expectations_on_both_sides(run):
    check, over = (
        MonteCarlo([{"d": 2}, {"d": 3}], sphere),
        {"d": "integer [1, oo)", "a": "random vector(d)"},
    )
    true = "E(outer(a, a)) == eye(d)/d and E(a) == 0 and E(a[1]^4) <= E(a[2]^2)"
    assert run(check, true, over).verdict == "supported"
    assert run(check, "E(a[1]^4) >= E(a[2]^2)", over).verdict == "refuted"
    wrong = run(check, "E(outer(a, a)) == diag(vec(i/(d + 1)/2, i, 1, d))", over)
    assert wrong.evidence["witness"]["at"]["entry"] == "1, 1"


def test_a_sample_beyond_the_bounds_voids_the_test(run):
    outcome = run(MonteCarlo(POINTS, normal), "E(xi) == t", T, symbols=XI)
    assert outcome.verdict == "undecided"
    assert "beyond the declared bounds" in outcome.evidence["summary"]


@pytest.mark.parametrize(
    "formula",
    [
        "P(norm(a) == 1) == 1",
        "P(norm(a) <= 1) == 1",
        "E(floor(norm(a))) == 1",
        "E(abs(sign(norm(a) - 1))) == 0",
        "P(tanh(100 + a[1]) < 1) == 1",
        "P(log(a[1]) <= 0) == 1",
    ],
)
def test_rounding_at_a_jump_or_an_undefined_event_refutes_nothing(run, formula):
    check, over = MonteCarlo([{"d": 3}], sphere), {"d": "integer [3, 3]", "a": "random vector(d)"}
    assert run(check, formula, over, samples=5000).verdict != "refuted"


def test_ties_between_whole_samples_are_exact(run):
    check = MonteCarlo([{"t": 1}], lambda rng, size: {"xi": rng.integers(0, 4, size)})
    assert run(check, "P(xi <= t) == 1/2", T, symbols=XI).verdict == "supported"
    assert run(check, "P(xi < t) == 1/2", T, symbols=XI).verdict == "refuted"


@pytest.mark.parametrize("kind", ["random (0, oo)", "random integer (-oo, oo)", "random vector(2)"])
def test_samples_against_their_declaration_refute_nothing(run, kind):
    outcome = run(MonteCarlo([{}], normal), "P(norm(xi) > 1) == 1", {"xi": kind})
    assert outcome.verdict == "undecided"


def test_a_rough_value_is_not_taken_for_its_midpoint(run):
    check = MonteCarlo([{"t": approx(0.4, 0.5)}], normal)
    assert run(check, "P(xi < t) == 1/2", T, symbols=XI).verdict == "undecided"


def test_a_point_must_give_every_variable_and_bounds_must_have_a_width(run):
    with pytest.raises(ValueError, match="no value for t"):
        run(MonteCarlo([{}], normal), "P(xi < t) == 1/2", T, symbols=XI)
    with pytest.raises(ValueError, match="low < high"):
        run(MonteCarlo(POINTS, normal, (0.1, 0.1)), "E(0.1 + 0*xi) == 0.1", T, symbols=XI)


def test_a_test_that_could_see_nothing_is_undecided(run):
    check = MonteCarlo([{"t": 9}], normal)
    assert run(check, "P(xi > t) == 1e-9", T, symbols=XI).verdict == "undecided"


@pytest.mark.parametrize("formula", ["xi <= 1", "E(sign(xi - E(sign(xi)))) == 0"])
def test_what_cannot_be_sampled_is_an_error(run, formula):
    with pytest.raises(ValueError, match="inside"):
        run(MonteCarlo(POINTS, normal), formula, T, symbols=XI)


@pytest.mark.parametrize("chance", [0.001, 0.05, 0.5])
def test_the_radius_keeps_its_error_level(chance):
    size, level = 500, 0.05
    means = np.random.default_rng(0).binomial(size, chance, 20_000) / size
    radii = bernstein_radius(means * (1 - means) * size / (size - 1), 1, size, level)
    assert np.mean(abs(means - chance) > radii) <= level


def test_samples_depend_on_the_seed_and_the_name_alone(run):
    def left(**settings):
        outcome = run(MonteCarlo(POINTS, normal), "P(xi > t) == 0", T, symbols=XI, **settings)
        return outcome.evidence["witness"]["left"]

    assert left(seed=1) == left(seed=1)
    assert len({left(seed=1), left(seed=2), left(seed=1, name="other")}) == 3


def test_both_checks_must_pass(run):
    coin = [{"t": 0, "outcomes": [(0.5, {"xi": -1}), (0.5, {"xi": 1})]}]
    check = Both(OnCases(coin), MonteCarlo([{"t": 0}], normal))
    outcome = run(check, "P(xi > t) == 1/2", T, symbols=XI)
    assert (outcome.verdict, outcome.evidence["error_level"]) == ("supported", pytest.approx(5e-10))
    assert run(check, "P(xi > t + 0.5) == 1/2", T, symbols=XI).verdict == "refuted"
