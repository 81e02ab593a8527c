import pytest

from mathaudit.formula.latex import domain_latex
from mathaudit.formula.reading import Context
from mathaudit.formula.substitution import CaptureError, Function, Substitution
from mathaudit.formula.text import declaration_text, relation_text, to_text

OVER = {
    "d": "integer [1, oo)",
    "s": "[0, 1]",
    "u": "vector(d)",
    "w": "vector(d)",
    "X": "random [0, 1]",
    "Z": "Normal(0, eye(d))",
    "Y(t)": "random real",
    "f(v)": "real",
}
CONTEXT = Context(OVER, symbols={})
read = CONTEXT.expression


@pytest.mark.parametrize(
    "text",
    [
        "f(y) >= f(x) for x in vector(d), y in vector(d) in [0, 1] if norm(x) < 1 and s > 0",
        "f(a) > 0 for a in real, b in real (0, a], t in integer [1, oo), A in matrix(d, 2)",
        "E(Y(t), t - 1) == 0 for t in integer [1, d]",
        "independent(X, past(3)) if s > 0",
    ],
)
def test_a_hypothesis_prints_as_it_is_read(text):
    (relation,) = CONTEXT.hypothesis(text)
    assert relation_text(relation) == text


def test_laws_and_conditions_are_shown():
    statement = CONTEXT.statement("E(Z) == 0", ["known(Y(t), t) for t in [1, d] if s > 0"])
    assert declaration_text(statement.quantities[0]) == "Normal(0, eye(d))"
    assert domain_latex(statement)[2::2] == [
        r"Z \sim \mathcal{N}(0, I_d)",
        r"Y(t)\ \text{is}\ \mathcal{F}_t\text{-measurable}"
        r"\ \text{for all}\ t \in \{1, \ldots, d\}\ \text{with}\ s > 0",
    ]


def test_declarations_can_be_kept():
    assert len(CONTEXT.statement("s >= 0", keep=True).quantities) == 6


def test_for_all_renames_what_it_would_capture_and_spares_what_it_binds():
    (relation,) = CONTEXT.hypothesis("dot(u, w) <= s for u in vector(d) if norm(u) < s")
    change = Substitution(symbols={"w": Function((), read("u")), "u": Function((), read("w"))})
    assert (
        relation_text(change.relation(relation))
        == "dot(u', u) <= s for u' in vector(d) if norm(u') < s"
    )


def test_a_function_is_replaced_without_capture_either_way():
    body = read("integrate(v*t*s, t, 0, 1)", ("v",))
    change = Substitution(symbols={"f": Function(("v",), body)})
    assert (
        to_text(change(read("sum(sum(f(t + s), t, 1, d), s, 1, d)")))
        == "sum(sum(integrate((t + s')*t'*s, t', 0, 1), t, 1, d), s', 1, d)"
    )


@pytest.mark.parametrize("text", ["P(X <= s)", "E(Y(s))", "E(X, s)", "integrable(X*s)"])
@pytest.mark.parametrize("value", ["X", "E(X, 1)"])
def test_a_random_value_does_not_enter_an_expectation(text, value):
    with pytest.raises(CaptureError, match="averaged over"):
        Substitution({"s": read(value)}, random={"X", "Y"})(read(text))


def test_a_random_value_may_replace_a_random_one_or_stay_outside():
    values = {"s": read("Y(2)"), "d": read("E(Y(3))")}
    change = Substitution(values, {"X": Function((), read("Y(1)"))}, {"Y"}, {"X"})
    assert to_text(change(read("s*E(d*X)"))) == "Y(2)*E(E(Y(3))*Y(1))"


def test_the_argument_of_a_replaced_function_is_not_averaged_over():
    distribution = Function(("v",), read("P(X <= v)", ("v",)))
    with pytest.raises(CaptureError):
        Substitution(symbols={"f": distribution}, random={"X"})(read("f(X)"))
