"""Arguments that once closed on a false statement, or broke on a true one."""

import pytest

from mathaudit.audit.chains import checked, settled
from mathaudit.documents.citations import use
from mathaudit.documents.frames import Frame
from mathaudit.formula.text import relation_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.sheet import Setting, Sheet, cases, cite
from mathaudit.verdicts import Settings

SIZE = "integer [1, oo)"
HERE = {"d": SIZE, "n": SIZE, "v": "vector(d)", "w": "vector(n)", "X": "random [-9, 9]"}


def needs(formula, over, **at):
    sheet = Sheet("1")
    sheet.claim("it", formula, title="", over=over)
    made = use(cite("it", **at), Frame().inner(Setting(HERE)), sheet.library)
    return list(map(relation_text, made.needs))


def last(sheet):
    return settled(list(checked(sheet.claims, Settings(), 60)))[-1]


def test_an_infinite_limit_is_no_real_number():
    sheet, infinite = Sheet("1"), "limit(1/u^2, u, 0)"
    sheet.claim("finite", "x < oo", title="", over={"x": "real"})
    sheet.step("main", f"{infinite} < oo", uses=cite("finite", x=infinite))
    assert last(sheet)["verdict"] != "proved"


@pytest.mark.parametrize("value", ["dot(v, w)", "norm(v + w)", "tr(outer(w, v))"])
def test_a_value_needs_lengths_that_agree(value):
    assert needs("c^2 >= 0", {"c": "real"}, c=value) == ["d == n"]


def test_a_vector_that_starts_at_0_has_one_more_entry():
    over = {"n": SIZE, "x": "vector(n)"}
    assert needs("norm(x) >= 0", over, x="vec(1, k, 0, n)")[-1] == "n - 0 + 1 == n"


def test_a_function_must_fit_where_a_range_applies_it():
    over = {"f(u)": "[0, 1]", "x": "[0, f(1)]"}
    assert "5 <= 1" in needs("x <= 1", over, f="5", x="3")


def test_the_range_of_a_function_cannot_be_random():
    over = {"c": "real", "f(u)": "[c, c + 1]", "X": "random [-9, 9]"}
    with pytest.raises(FormulaError, match="cannot be random"):
        needs("Var(f(X)) <= 1", over, f="u", c="X")


@pytest.mark.parametrize(
    ("source", "details", "error"),
    [(cases("between")[0], {}, ValueError), ("between", {"role": "aside"}, TypeError)],
)
def test_nothing_is_obtained_without_meeting_the_hypotheses(source, details, error):
    sheet, over, exists = Sheet("1"), {"x": "real"}, {"y": "(0, x)"}
    sheet.textbook("between", "y < x", source="Any", over=over, given="x > 0", exists=exists)
    with sheet.lemma("main", "x > 0", over=over) as proof, pytest.raises(error, match="obtain"):
        proof.obtain("middle", exists, source, **details)


def test_a_conclusion_is_not_refuted_where_its_random_condition_fails():
    sheet = Sheet("1")
    sheet.step("main", ["X^3 >= X if X >= 1"], over={"X": "random [-2, 2]"})
    found = last(sheet)
    assert found["verdict"] != "refuted"
    assert found["chain"] != "broken"
