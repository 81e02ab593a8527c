import pytest

from mathaudit.kernel import functions, lowering
from mathaudit.kernel.rules import algebra


@pytest.mark.parametrize(
    "claim",
    [
        "exp(x^3)*(1 - tanh(x^3)) > 0 | x: [20, oo)",
        "ceil(tanh(x^2) - 1) == 0 | x: [30, 40]",
        "exp(x^2)*diff(erf(x), x) == 2/sqrt(pi) | x: [40, 50]",
        "limit(1/log(log(log(x))), x, oo) == 0",
        "integrate(exp(-(x + 5000)^2), x, -oo, oo) == sqrt(pi)",
    ],
)
def test_a_proof_stands_where_mpmath_is_wrong_at_every_precision(decide, claim):
    assert decide(claim, thorough=True).verdict == "proved"


def test_a_planted_unsound_rule_is_an_error(decide, monkeypatch):
    monkeypatch.setattr("mathaudit.evidence.trials.Trials.quick", lambda _: [])
    monkeypatch.setattr(algebra, "evidently", lambda *_: True)
    assert decide("cosh(x) <= 1 + x^2/7 | x: [1, 2]", thorough=True).verdict == "error"


def test_a_planted_wrong_derivative_cannot_vouch_for_itself(decide, monkeypatch):
    monkeypatch.setattr(lowering, "derivative", lambda *args: -functions.derivative(*args))
    assert decide("diff(cos(3*x), x) == 3*sin(3*x) | x: [1, 2]", thorough=True).verdict == "error"
