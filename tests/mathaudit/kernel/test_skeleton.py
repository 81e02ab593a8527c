import pytest

from mathaudit.formula.reading import Context
from mathaudit.formula.text import relation_text
from mathaudit.kernel.skeleton import skeleton

OVER = {"d": "integer [1, oo)", "c": "(0, oo)", "X": "random real", "f(u)": "real"}
OVER |= {"u": "vector(d)", "v": "vector(d)", "A": "matrix(d)", "B": "matrix(d)"}


def outline(claim, *given, whole_sides=False):
    made = skeleton(Context(OVER, {}, {}).statement(claim, given), whole_sides)
    return made and [relation_text(relation) for relation in (*made.given, *made.links)]


def test_the_same_part_is_the_same_unknown_whatever_its_bound_names():
    found = outline("c*sum(u[j], j, 1, d) <= c*E(X)", "sum(u[i], i, 1, d) <= E(X)")
    assert found == ["A1 <= A2", "c*A1 <= c*A2"]


def test_whole_sides_leave_only_their_order():
    found = outline("E(X) <= 1", "E(X) <= c*f(c)^2", "c*f(c)^2 <= 1", whole_sides=True)
    assert found == ["A1 <= A2", "A2 <= 1", "A1 <= 1"]


def test_a_link_is_a_hypothesis_once_equals_are_put_for_equals():
    assert outline("1/f(c) < 2", "f(c) == c + 1", "1/(c + 1) < 2") == ["1/(c + 1) < 2"] * 2
    assert outline("1/f(c) < 1", "f(c) == c + 1", "1/(c + 1) < 2")[-1] == "1/A1 < 1"


@pytest.mark.parametrize(
    ("claim", "given"),
    [
        ("E(X) < E(X) + 1", "X >= 0"),
        ("A*B == B*A", "A == B*B"),
        ("limit(f(s), s, oo) < limit(f(s), s, oo) + 1", "limit(f(s), s, oo) > 0"),
        ("E(1/X) - E(1/X) == 0", "E(1/X) > 0 if c > 1"),
    ],
)
def test_a_part_that_may_be_no_number_is_never_an_unknown(claim, given):
    assert outline(claim, given) is None
    assert outline(claim, given, whole_sides=True) is None
