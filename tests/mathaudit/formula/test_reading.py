from fractions import Fraction

import pytest

from mathaudit.formula.reading import parse_expression, parse_statement
from mathaudit.formula.substitution import substitute
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import OO, call, expand, num, var

X = {"x": "[0, 1]"}


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("-x^2", "-(x^2)"),
        ("2^3^2", "2^(3^2)"),
        ("2**-x*y", "(2^(-x))*y"),
        ("a - b - c", "(a - b) - c"),
        ("a/b*c", "(a/b)*c"),
        ("ln(x) + arctanh(x)", "log(x) + atanh(x)"),
        ("log(x, 2)", "log(x)/log(2)"),
        ("−θ·π × 𝑥 ÷ 2", "-theta*pi*x/2"),
        ("x² + y⁻¹⁰", "x^2 + y^-10"),
        ("𝜗 + 𝜃 + 𝜙", "vartheta + theta + phi"),
        ("2^-x^2 + 2^x²", "2^(-(x^2)) + 2^(x^2)"),
        ("√x + √(x + 1)", "sqrt(x) + sqrt(x + 1)"),
        ("\ufeff1e−3\u00a0*\u200b∞", "0.001*oo"),
    ],
)
def test_spellings_and_precedence(text, meaning):
    assert parse_expression(text) == parse_expression(meaning)


def test_a_decimal_is_an_exact_rational():
    assert parse_expression("0.1") == num(Fraction(1, 10))


def test_nothing_is_simplified():
    assert parse_expression("x/x") == call("div", var("x"), var("x"))


def test_relations_chain():
    links = parse_statement("0 ≤ x < 2 = 2", X).links
    assert [link.op for link in links] == ["<=", "<", "=="]
    assert links[0].right == links[1].left == var("x")


def test_ranges_keep_their_ends():
    n, x = parse_statement("x < n", {"n": "integer [1, oo]", "x": "(0, n]"}).variables
    assert (n.integer, n.low_open, n.high, n.high_open) == (True, False, OO, True)
    assert (x.integer, x.low_open, x.high, x.high_open) == (False, True, var("n"), False)


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("sinn(x) < 1", "did you mean 'sin'"),
        ("y < 1", "undeclared variable 'y'"),
        ("x + 1", "needs a relation"),
        ("(x < 1", "expected '\\)'"),
        ("exp(x, x) < 1", "takes 1 argument"),
        ("integrate(x, 2, 0, 1) < 1", "must be a variable"),
        ("__import__('os') < 1", "expected a number"),
        ("x²^3 < 1", "use brackets"),
        ("x²⁻¹ < 1", "use brackets"),
        ("√x² < 1", "two ways"),
        ("√(x - 1)^2 < 1", "two ways"),
        ("x < 2e−1", "two ways"),
        ("eˣ < 3", "write \\^"),
        ("max(x, 1,000) < 2", "write 1000"),
    ],
)
def test_a_fault_is_named_with_its_part(claim, cause):
    with pytest.raises(FormulaError, match=cause) as error:
        parse_statement(claim, X)
    assert error.value.part == ("claim",)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("10^10^10^10", "a power has more than"),
        ("(" * 4000 + "x" + ")" * 4000, "nested more than"),
        ("(" * 10_000 + "x" + ")" * 10_000, "the limit is"),
        ("-" * 5000 + "x", "nested more than"),
        ("+".join("x" * 500), "stacked"),
        ("Var(" * 30 + "x" + ")" * 30, "parts when written out"),
        ("1e999999999", "digits at most"),
        ("diff(x, x, 99)", "order of a derivative"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_too_large_is_refused(text, cause):
    with pytest.raises(FormulaError, match=cause):
        parse_expression(text)


def test_definitions_cannot_blow_up_or_circle():
    doubling = {"a0": "x"} | {f"a{k + 1}": f"a{k} + a{k}" for k in range(40)}
    with pytest.raises(FormulaError, match="parts when written out"):
        parse_expression("a40", doubling)
    with pytest.raises(FormulaError, match="refers to itself"):
        parse_expression("a", {"a": "b", "b": "a"})


def test_a_substitute_is_not_captured_by_a_bound_variable():
    expr = substitute(parse_expression("integrate(x*t, t, 0, 1)"), {"x": var("t")})
    assert (expr.free, to_text(expr)) == ({"t"}, "integrate(t*t', t', 0, 1)")


@pytest.mark.parametrize(
    ("text", "let"),
    [
        ("Lap(x^2 + y^2)", {"Lap(u)": "diff(u, x, 2) + diff(u, y, 2)"}),
        ("D(x^2)", {"D(f)": "diff(x*f, x)"}),
        ("D(x^2, x)", {"D(f, x)": "diff(f, x)"}),
        ("I(x^2)", {"I(f)": "integrate(f, x, 0, 1)"}),
        ("E(x^2)", {"E(f)": "integrate(f*exp(-x), x, 0, oo)"}),
        ("J(x^2)", {"J(g)": "I(g) + 1", "I(f)": "integrate(f, x, 0, 1)"}),
    ],
)
def test_a_function_is_not_taken_for_an_operator(text, let):
    with pytest.raises(FormulaError, match="cannot act on the 'x'"):
        parse_expression(text, let)


@pytest.mark.parametrize("text", ["D(y^2, y)", "I(y^2, y)", "J(y^2, y)", "M(y^2, y)"])
def test_nor_when_its_variable_is_renamed(text):
    let = {"D(f, x)": "diff(f, x)", "I(f, x)": "integrate(f, x, 0, 1)", "J(g, z)": "I(g, z)"}
    with pytest.raises(FormulaError, match="cannot act on the 'y'"):
        parse_expression(text, let | {"M(f, x)": "diff(x*f, x)"})


RANDOM = {"X, Y": "random [0, 1]", "tau": "random integer [0, 1]", "Z(t)": "random real"}
AVERAGES = {
    "F(y)": "P(X <= y)",
    "G(y)": "F(y + 1)",
    "H(W, y)": "P(W <= y)",
    "mu(t)": "E(Z(t))",
    "V(y)": "Var(X*y)",
    "C(A, B)": "E(A*B) - E(A)*E(B)",
}


@pytest.mark.parametrize("text", ["F(X)", "E(F(Y))", "G(X)", "H(X, X)", "mu(tau)", "V(E(Y, 1))"])
def test_a_random_argument_is_not_averaged_over(text):
    with pytest.raises(FormulaError, match="averaged over"):
        parse_statement(f"{text} == 1", RANDOM, AVERAGES)


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("F(E(X))", "E(ind(X <= E(X)))"),
        ("H(Y, 1)", "E(ind(Y <= 1))"),
        ("C(X, Y)", "E(X*Y) - E(X)*E(Y)"),
        ("Cov(X, Y, 1)", "E(X*Y, 1) - E(X, 1)*E(Y, 1)"),
        ("Var(X)", "E(X^2) - E(X)^2"),
        ("norm(u, 3)", "sum(abs(u[i])^3, i, 1, 2)^(1/3)"),
        ("norm(u, oo)", "maxover(abs(u[i]), i, 1, 2)"),
        ("one(1/X)", "(1 + 0*(1/X))*1"),
        ("one(X^2)", "1"),
        ("one(u/X)", "(1 + 0*(transpose(u/X)*(u/X)))*1"),
        ("none(log(X))", "(1 + 0*log(X))*sum(log(X), k, 1, 0)"),
    ],
)
def test_what_checks_get_has_the_meaning_and_the_side_conditions(text, meaning):
    let = AVERAGES | {"one(y)": "1", "none(y)": "sum(y, k, 1, 0)"}
    (link,) = parse_statement(f"{text} == 1", RANDOM | {"u": "R^2"}, let).links
    assert to_text(expand(link.left)) == meaning


@pytest.mark.parametrize("body", ["f(x) + 1", "L"])
def test_a_parameter_does_not_capture_the_variable_of_another_function(body):
    with pytest.raises(FormulaError, match="'x' is a parameter here, and a variable in 'f'"):
        parse_statement("g(2) == 5", X, {"f(u)": "x*u", "L": "f(2)", "g(x)": body})


def test_a_parameter_binds_the_variable_of_an_abbreviation():
    (link,) = parse_statement("g(2) == 4", X, {"L": "x^2", "g(x)": "L"}).links
    assert expand(link.left) == parse_expression("2^2")


def test_a_partial_derivative_may_have_its_arguments_swapped():
    expr = expand(parse_expression("D(y, x)", {"D(x, y)": "diff(x*y, x)"}))
    assert (expr.args[0].free, expr.args[2]) == ({"x", "x'"}, var("y"))


def test_substitution_is_simultaneous_and_spares_bound_variables():
    expr = substitute(parse_expression("x - sum(x*y, x, 1, x)"), {"x": var("y"), "y": num(2)})
    assert to_text(expr) == "y - sum(x*2, x, 1, y)"


def test_a_derivative_is_taken_before_its_argument_is_put_in():
    expr = expand(parse_expression("D(2*t)", {"D(t)": "diff(t^3, t)"}))
    assert expr.args == (parse_expression("t^3"), var("t"), parse_expression("2*t"))


def test_e_is_a_variable_where_it_is_declared():
    assert parse_statement("e < 1", {"e": "[0, 1)"}).links[0].left == var("e")


def test_a_functions_range_cannot_use_its_parameter():
    with pytest.raises(FormulaError, match="its parameter 't'"):
        parse_statement("f(2) <= t", {"t": "(0, 1)", "f(t)": "[0, t]"}, symbols={})


def test_a_variable_hides_a_definition_of_the_sheet():
    statement = parse_statement("H < 2", {"H": "[0, 1]"}, {"H": "unknown(1)"}, symbols={})
    assert (statement.links[0].left, statement.definitions) == (var("H"), ())


def test_a_sheet_keeps_the_quantities_in_use():
    over = {"d": "integer [1, oo)", "a(t)": "random vector(d) in [-1, 1]", "M": "psd(d)"}
    over["eta"] = "(0, oo)"
    given = ["a(t)[1] > 0 for t in [1, d]"]
    statement = parse_statement("E(a(1)) == 0", over, {"a(t)": "t"}, given, {})
    (a,) = statement.quantities
    assert [variable.name for variable in statement.variables] == ["d"]
    assert (a.name, a.shape, a.parameters, a.random) == ("a", "vector", ("t",), True)
    assert statement.links[0].left.args[0].op == "symbol"
    assert [index.name for index in statement.given[0].every] == ["t"]


@pytest.mark.parametrize("kind", ["invertible vector(2)", "vector(m)", "vector", "random"])
def test_a_bad_declaration_is_refused(kind):
    with pytest.raises(FormulaError) as error:
        parse_statement("v == v", {"v": kind}, symbols={})
    assert error.value.part == ("for", "v")
