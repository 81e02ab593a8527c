from types import SimpleNamespace

import pytest

from mathaudit.audit.engine import Engine, follows

FOLLOWS = SimpleNamespace(stages=follows)
VECTORS = {"d": "integer [1, oo)", "u": "vector(d)", "v": "vector(d)"}


@pytest.mark.parametrize("check", [Engine(), FOLLOWS])
@pytest.mark.parametrize(
    ("formula", "over", "verdict"),
    [
        ("exp(x) >= 1 + x", {"x": "real"}, "proved"),
        ("exp(x) > 1 + x", {"x": "real"}, "refuted"),
        ("dot(u, v) == dot(v, u)", VECTORS, "proved"),
        ("dot(u, v) == dot(u, u)", VECTORS, "refuted"),
    ],
)
def test_the_method_follows_from_the_statement(run, check, formula, over, verdict):
    assert run(check, formula, over).verdict == verdict


def test_only_an_implication_is_proved_without_a_point_of_its_domain(run):
    parts = ("x + y >= 2", {"x": "real", "y": "real"}, ["x >= y", "y >= 1", "x < y"])
    assert run(Engine(), *parts).verdict == "undecided"
    assert run(FOLLOWS, *parts).verdict == "proved"
