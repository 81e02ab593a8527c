import pytest

from mathaudit.audit import constant_objects
from mathaudit.audit.constant_objects import at_constant_objects
from mathaudit.formula.reading import parse_statement
from mathaudit.formula.tree import num
from mathaudit.verdicts import Settings

OVER = {
    "d": "integer [1, oo)",
    "u": "vector(d)",
    "x": "vector(d) in [-1, 1]",
    "H": "psd(d)",
    "a(t)": "[0, 1]",
    "X(t)": "random [0, 1]",
}


def look(formula, *given):
    return at_constant_objects(parse_statement(formula, OVER, {}, given), Settings())


@pytest.mark.parametrize(
    ("formula", "least"),
    [
        ("dot(x, x) <= 100000", 100_001),
        ("norm(u, 1) <= 100*norm(u)", 10_001),
        ("log(sum(exp(u[i]), i, 1, d)) <= maxover(u[i], i, 1, d) + 10", 22_027),
        ("tr(H)^2 <= 20*tr(H*H)", 21),
        ("sum(a(t)/t, t, 1, d) <= 20", 272_400_600),
        ("E(sum(X(t), t, 1, d)) <= 40*sqrt(d)", 1601),
    ],
)
def test_what_fails_only_at_a_large_size_is_refuted_there(formula, least):
    outcome = look(formula)
    assert outcome.verdict == "refuted"
    assert int(outcome.evidence["witness"]["at"]["d"]) >= least


@pytest.mark.parametrize(
    ("formula", "given"),
    [
        ("dot(x, x) <= 1000", "d <= 1000"),
        ("dot(x, x) <= 1000", "x[i] == 0 for i in [2, d]"),
        ("sum(a(t), t, 1, d) <= 2", "a(t + 1) <= a(t)/2 for t in [1, d]"),
        ("tr(H) >= 0", "d >= 1"),
    ],
)
def test_no_witness_misses_a_hypothesis(formula, given):
    assert look(formula, given) is None


def test_a_wrong_translation_refutes_nothing(monkeypatch):
    sides = iter([num(1), num(0)])
    monkeypatch.setattr(
        constant_objects,
        "_as_reals",
        lambda relations, _: {
            k: type(r)(r.op, next(sides), next(sides))
            for k, r in enumerate(relations)
            if r.op == "<="
        },
    )
    assert look("-dot(u, u) <= 0") is None
