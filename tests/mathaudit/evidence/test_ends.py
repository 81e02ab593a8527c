"""Plainly false claims, each of which holds at the points that are easiest to try."""

import pytest

from mathaudit.audit import procedure


@pytest.fixture(autouse=True)
def _little_time_for_proofs(monkeypatch):
    monkeypatch.setattr(procedure, "FIRST_UNITS", 10)
    monkeypatch.setattr(procedure, "FURTHER_UNITS", 10)


@pytest.mark.parametrize(
    "claim",
    [
        "floor(x) + floor(-x) == -1 | x: (77.2, 78.9)",
        "floor(7*x) < 7*x | x: [0.3, 0.5]",
        "floor(x^2) != x^2 | x: (3.01, 3.3)",
        "sign(x - 0.123)^2 + sign(y - 4.56)^2 >= 1 | x y: R",
        "x < 5 | x: [exp(1e6), oo)",
        "x <= 1/2 | x: [0, integrate(exp(-t^2), t, 0, 1)]",
    ],
)
def test_jumps_written_constants_and_odd_ends_are_tried(decide, claim):
    assert decide(claim).verdict == "refuted"


@pytest.mark.parametrize(
    "claim",
    [
        "log(log(log(log(x)))) < 10 | x: (100, oo)",
        "log(log(log(1/x))) < 7 | x: (0, 1e-9)",
        "sum(1/(k*log(k + 1)), k, 1, n) <= 5 | n: N",
        "sum(1/k^4 - 1/(1 + (k - 1e7)^2), k, 1, oo) > 0",
    ],
)
def test_what_fails_out_of_reach_is_not_supported(decide, claim):
    assert decide(claim).verdict in ("undecided", "refuted")
