"""Plainly false claims, each of which holds at the points that are easiest to try."""

import pytest
from flint import arb

from mathaudit.audit import procedure
from mathaudit.evidence import trials
from mathaudit.evidence.ends import doubt_on_the_way
from mathaudit.kernel import claims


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
    ],
)
def test_what_fails_out_of_reach_is_not_supported(decide, claim):
    assert decide(claim).verdict in ("undecided", "refuted")


@pytest.mark.parametrize(
    ("extent", "margin", "doubt"),
    [
        ("N", lambda n: 12 - n.log(), "running out"),
        ("N", lambda n: 5 - (n + 2).log().log(), "running out"),
        ("N", lambda n: 1 / n, None),
        ("[1, 1e6]", lambda n: arb(1) if n < 5000 else None, "could not be evaluated"),
    ],
)
def test_a_margin_is_followed_to_the_ends(statement, term, extent, margin, doubt):
    region, _ = claims.domain(statement(f"n > 0 | n: {extent}"))
    found = doubt_on_the_way(lambda p: margin(arb(p["n"].data)), region, {"n": term("2")}, True)
    assert doubt in found if doubt else found is None


def test_mpmath_alone_supports_nothing(decide, monkeypatch):
    for name in ("enclosure", "ball_of"):
        monkeypatch.setattr(trials, name, lambda _: arb("nan"))
    monkeypatch.setattr(procedure._Attempt, "proved", lambda *_: None)
    outcome = decide("integrate(exp(sin(x)), x, 0, 1) < 2")
    assert outcome.verdict == "undecided"
    assert "mpmath agrees" in outcome.evidence["summary"]
