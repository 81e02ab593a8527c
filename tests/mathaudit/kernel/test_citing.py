import pytest

from mathaudit.documents.citations import use
from mathaudit.documents.frames import Frame
from mathaudit.formula.text import relation_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.sheet import Setting, Sheet, cases, cite

HERE = {
    "d": "integer [1, oo)",
    "n": "integer [1, oo)",
    "y": "(-oo, oo)",
    "v": "vector(d)",
    "X": "random real",
    "tau": "random integer [0, n]",
}


def used(formula, over, citation, given=()):
    sheet = Sheet("1")
    sheet.claim("it", formula, title="", over=over, given=given)
    made = use(citation, Frame().inner(Setting(HERE)), sheet.library)
    return [list(map(relation_text, relations)) for relations in (made.needs, made.gives)]


def test_a_name_with_no_value_stays_bound_and_takes_its_hypotheses_along():
    needs, gives = used("s*c <= c", {"c": "[0, oo)", "s": "[0, 2]"}, cite("it", c="y"), "s <= 1")
    assert (needs, gives) == (["y >= 0"], ["s*y <= y for s in real [0, 2] if s <= 1"])


def test_a_name_that_stays_bound_captures_nothing():
    _, gives = used("y*c == c*y", {"c": "real", "y": "real"}, cite("it", c="y", y=None))
    assert gives == ["y'*y == y*y' for y' in real"]


def test_a_vector_needs_its_dimension_and_the_range_of_its_entries():
    over = {"m": "integer [1, oo)", "x": "vector(m) in [0, oo)"}
    needs, _ = used("dot(x, x) >= 0", over, cite("it", m="n", x="v"))
    assert needs == ["d == n", "v[i] >= 0 for i in integer [1, n]"]


def test_a_function_needs_a_value_in_range_wherever_it_is_applied():
    over = {"n": "integer [1, oo)", "f(k)": "[0, oo)"}
    needs, _ = used("sum(f(j), j, 1, n) >= 0", over, cite("it", f="log(k - y)"))
    assert needs == [
        "log(j - y) == log(j - y) for j in integer [1, n]",
        "log(j - y) >= 0 for j in integer [1, n]",
    ]


def test_a_statement_without_chance_applies_outcome_by_outcome():
    assert used("c^2 >= 0", {"c": "real"}, cite("it", c="X")) == [[], ["X^2 >= 0"]]


@pytest.mark.parametrize(
    ("formula", "over", "given", "citation", "words"),
    [
        ("E(c*X) == c*E(X)", {"c": "real", "X": "random real"}, (), cite("it", c="X"), "random"),
        (
            "X != c",
            {"c": "real", "X": "random real"},
            "has_density(X)",
            cite("it", c="X"),
            "random",
        ),
        (
            "E(X) >= 0",
            {"k": "integer [0, oo)", "X": "random real", "Y(t)": "random real"},
            "X >= Y(k)^2",
            cite("it", k="tau", Y="X"),
            "random",
        ),
        ("E(X) >= 0", {"X": "random [-1, 1]"}, "X >= 0", cases("it")[0], "condition"),
        ("E(Z) == 0", {"Z": "Normal(0, 1)"}, (), cite("it", Z="X"), "not declared Normal"),
        ("c^2 >= 0", {"c": "real"}, (), cite("it", c="v"), "is a number"),
        ("f(0) == f(0)", {"f(u)": "real"}, (), cite("it"), "say what its 'f' is"),
    ],
)
def test_an_instance_that_would_not_follow_is_refused(formula, over, given, citation, words):
    with pytest.raises(FormulaError, match=words):
        used(formula, over, citation, given)
