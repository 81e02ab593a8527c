"""Small implications of the kinds that proofs are made of, each beside a near miss."""

import pytest

from mathaudit.formula.reading import Context, parse_statement
from mathaudit.formula.text import relation_text
from mathaudit.search.statements import prove

OVER = {
    **dict.fromkeys(["d", "m", "n"], "integer [1, oo)"),
    "t": "integer [1, n]",
    **dict.fromkeys(["eta", "L"], "(0, oo)"),
    **dict.fromkeys(["l", "s"], "real"),
    **dict.fromkeys(["u", "v", "w", "x(t)", "g(v)"], "vector(d)"),
    "b": "vector(m)",
    "A": "matrix(m, d)",
    **dict.fromkeys(["B", "C"], "symmetric(d)"),
    "H": "psd(d)",
    **dict.fromkeys(["f(v)", "a(k)", "h(s)"], "real"),
    "r(k)": "(0, oo)",
    **dict.fromkeys(["X", "Y", "Z(k)"], "random real"),
    "V": "random vector(d)",
    "U": "random (0, 1]",
    "W": "random [-1, 1]",
    "tau": "random integer [0, n]",
    "N": "Normal(0, 1)",
    "T": "Exponential(eta)",
    "S": "Rademacher",
}
CONVEX = "f(y) >= f(z) + dot(g(z), y - z) for y in vector(d), z in vector(d)"
SMOOTH = "f(y) <= f(z) + dot(g(z), y - z) + L/2*norm(y - z)^2 for y in vector(d), z in vector(d)"
DESCENT = "x(k + 1) == x(k) - eta*g(x(k)) for k in [1, n]"
FAIR = ["integrable(Z(k)) for k in [1, n]", "E(Z(k), k - 1) == 0 for k in [1, n]"]

# A claim, a wrong or unsupported one beside it, and the hypotheses of both.
CASES = [
    ("a(t + 1) - a(t) == 1", "a(t) - a(t + 1) == 1", ["a(t + 1) == a(t) + 1"]),
    ("a(n + 1) == a(1) + n", "a(n + 2) == a(1) + n + 1", ["a(k + 1) == a(k) + 1 for k in [1, n]"]),
    ("a(n) <= a(0)/2^n", "a(n) <= a(1)/2^n", ["a(k + 1) <= a(k)/2 for k in [0, n]"]),
    ("a(n) <= a(t)", "a(t) <= a(n)", ["a(k + 1) <= a(k) for k in [1, n]"]),
    (
        "sum(r(k)/sqrt(sum(r(j), j, 1, k)), k, 1, n) <= 2*sqrt(sum(r(k), k, 1, n))",
        "sum(r(k)/sqrt(sum(r(j), j, 1, k)), k, 1, n) <= 1.9*sqrt(sum(r(k), k, 1, n))",
        [],
    ),
    ("norm(u) <= norm(u, 1)", "norm(u, 1) <= norm(u)", []),
    ("Var(W) <= 1", "Var(W) <= 0.99", []),
    ("Cov(W, U)^2 <= Var(W)*Var(U)", "2*Cov(W, U)^2 <= Var(W)*Var(U)", []),
    (
        "integrate(z*norm(u - v)^2 + transpose(u)*v, z, 0, 1) == norm(u - v)^2/2 + dot(u, v)",
        "integrate(z*norm(u - z*v)^2, z, 0, 1) == norm(u - v)^2/2",
        [],
    ),
    ("tr(H) >= 0", "tr(B) >= 0", []),
    ("h(a(t)) == h(s + 1)", "h(a(t)) == h(s)", ["s == a(t) - 1"]),
    ("h(s) == h(l)", "h(s) == h(-l)", ["s <= l", "l <= s"]),
    ("dot(b, A*u) == norm(b)^2", "dot(b, A*v) == norm(b)^2", ["A*u == b"]),
    ("f(x(t)) - f(u) <= dot(g(x(t)), x(t) - u)", "f(x(t)) - f(u) <= dot(g(u), x(t) - u)", [CONVEX]),
    ("dot(g(u) - g(v), u - v) >= 0", "dot(g(u) - g(v), u - v) > 0", [CONVEX]),
    (
        "f(x(t + 1)) <= f(x(t)) - eta/2*norm(g(x(t)))^2",
        "f(x(t + 1)) <= f(x(t)) - eta*norm(g(x(t)))^2",
        [SMOOTH, DESCENT, "eta <= 1/L"],
    ),
    (
        "2*eta*(f(x(t)) - f(u)) <= norm(x(t) - u)^2 - norm(x(t + 1) - u)^2 + eta^2*L^2",
        "2*eta*(f(x(t)) - f(u)) <= norm(x(t) - u)^2 - norm(x(t + 1) - u)^2",
        [CONVEX, DESCENT, "norm(g(y)) <= L for y in vector(d)"],
    ),
    (
        "sum(f(x(k)), k, 1, n) <= norm(x(1) - u)^2/eta + n",
        "sum(f(x(k)), k, 1, n) <= norm(x(1) - u)^2/eta",
        ["f(x(k)) <= (norm(x(k) - u)^2 - norm(x(k + 1) - u)^2)/eta + 1 for k in [1, n]"],
    ),
    (
        "sum(1/r(k) - 1/r(k - 1), k, 1, n) <= 1/r(n)",
        "sum(1/r(k) - 1/r(k - 1), k, 1, n) <= 1/r(0)",
        [],
    ),
    ("sum(a(k), k, 0, n - 1) <= n", "sum(a(k), k, 1, n) <= n", ["a(k) <= 1 for k in [0, n - 1]"]),
    (
        "h(s) >= 0",
        "h(s) > 0",
        ["h(z) >= z for z in real if z >= 0", "h(z) == 1 for z in real if z < 0"],
    ),
    ("f(u) <= 1", "f(v) <= 1", ["f(y) <= 1 for y in vector(d) if norm(y) < 2", "norm(u) <= 1"]),
    ("log(h(s)) < 4", "log(h(l)) < log(h(l)) + 1", ["log(h(s)) <= 3"]),
    ("s > 0", "s > 1", ["s > 0 if dot(u, v) >= 0", "s > 0 if dot(u, v) < 0"]),
    ("a(1)*a(2) <= 1", "a(1)*a(2) < 1", ["a(1)^2 + a(2)^2 <= 2"]),
    ("norm(u - w) <= norm(u - v) + norm(v - w)", "norm(u - w) <= norm(u - v)", []),
    ("dot(g(u), u - v) <= norm(g(u))*norm(u - v)", "dot(g(u), u) <= norm(g(u))*norm(u - v)", []),
    ("norm(A*u)^2 == dot(u, transpose(A)*A*u)", "norm(A*u)^2 == norm(u)^2", []),
    ("dot(u, B*u) <= dot(u, C*u)", "dot(u, B*v) <= dot(u, C*v)", ["B \\preceq C"]),
    ("norm(u + v, 1) <= norm(u, 1) + norm(v, 1)", "norm(u + v, 1) <= norm(u, 1)", []),
    ("abs(u[1]) <= norm(u, oo)", "abs(u[1]) < norm(u, oo)", []),
    ("dot(u, v) <= norm(u, 1)*norm(v, oo)", "dot(u, v) <= norm(u, oo)*norm(v, oo)", []),
    ("E(1/U) >= 1", "E(1/U^2) >= 1", ["integrable(1/U)"]),
    ("E(1/(1 + U)) < 1", "E(1/U) < E(1/U) + 1", []),
    ("integrable(X*Y)", "integrable(X^2*Y)", ["integrable(X^2)", "integrable(Y^2)"]),
    ("integrable(W*X)", "integrable(X/U)", ["abs(X - 1) <= norm(V)", "integrable(norm(V))"]),
    ("integrable(exp(l*W))", "integrable(exp(l*X))", ["integrable(X)"]),
    ("E(X*Y)^2 <= E(X^2)*E(Y^2)", "E(X*Y)^2 <= E(X^2)", ["integrable(X^2)", "integrable(Y^2)"]),
    ("Var(X) >= 0", "Var(X) > 0", ["integrable(X^2)"]),
    ("abs(E(X)) <= E(abs(X))", "abs(E(X)) >= E(abs(X))", ["integrable(X)"]),
    ("P(X >= eta) <= E(abs(X))/eta", "P(X >= eta) <= E(X)/eta", ["integrable(X)"]),
    ("E(X*Y) == 0", "E(X*W) == 0", ["independent(X, Y)", "E(X) == 0", "integrable(Y)"]),
    ("E(X, t) == E(X)", "E(X, t + 1) == E(X)", ["independent(X, past(t))", "integrable(X)"]),
    ("E(sum(Z(k), k, 1, n)) == 0", "E(sum(Z(k), k, 1, tau)) == 0", FAIR),
    ("E(W*Z(t)) == 0", "E(U*Z(t)) == 0", [*FAIR, "known(W, t - 1)", "known(U, t)"]),
    (
        "E(sum(Z(k), k, 1, tau)) == 0",
        "E(Z(t)*ind(tau <= t)) == 0",
        [*FAIR, "known(ind(tau >= k), k - 1) for k in [1, n]"],
    ),
    ("E(X) <= 1", "X <= 1", ["E(X, t) <= 1"]),
    (
        "known(exp(sum(Z(k), k, 1, t)), n)",
        "known(sum(Z(k), k, 1, n), t)",
        ["known(Z(k), k) for k in [1, n]"],
    ),
    ("h(X) >= X", "E(h(W)) >= h(E(W))", ["h(z) >= z for z in real"]),
    ("X != s", "X != X", ["X != z for z in real"]),
    ("E(exp(l*N)) <= exp(l^2/2)", "E(exp(l*N)) <= exp(l^2/3)", []),
    ("E((N + s)^2) == 1 + s^2", "E(exp(N^2)) > 0", []),
    ("P(T > L) == exp(-eta*L)", "E(exp(eta*T)) > 0", []),
    ("E(exp(l*S)) == cosh(l)", "E(S*N) == 0", []),
    (
        "integrate(h(z) + 1, z, 0, 1) >= integrate(h(z), z, 0, 1)",
        "integrate(h(z)^2, z, 0, 1) >= 0",
        ["integrate(h(z), z, 0, 1) <= 1", "integrate(1 + h(z), z, 0, 1) <= 5"],
    ),
    (
        "diff(h(z), z) >= 0",
        "diff(a(z), z) == diff(a(z), z)",
        ["diff(h(y), y) >= 1 for y in real"],
    ),
]


def attempt(formula, given, ticks=None):
    over = OVER | {"z": "real"} if "diff" in formula else OVER
    return prove(Context(over, {}, {}).statement(formula, given), ticks)


@pytest.mark.parametrize(("true", "_", "given"), CASES)
def test_what_follows_is_proved(true, _, given):
    assert attempt(true, given).missing is None


@pytest.mark.parametrize(("_", "false", "given"), CASES)
def test_what_does_not_follow_is_not_proved(_, false, given):
    assert not attempt(false, given, 150_000).proved


def test_a_claim_gains_the_moments_of_its_polynomials_and_no_others():
    def gained(formula):
        statement = parse_statement(formula, OVER, {}, (), {})
        return [relation_text(given) for given in statement.given]

    assert gained("E(dot(V, u)^2) >= 0") == ["integrable(norm(V)^2)"]
    assert gained("E(sum(Z(k), k, 1, tau)) >= 0") == ["integrable(Z(k)) for k in integer [1, n]"]
    assert gained("E(1/U + exp(X) + W + N) >= 0") == []


def test_anything_follows_from_a_false_hypothesis():
    assert attempt("1/0 < oo", ["0 == 1"]).proved


def test_a_law_keeps_the_meaning_of_its_parameters_under_a_binder():
    assert attempt("sum(E(T), eta, 1, n) == n/eta", []).proved
    assert not attempt(
        "sum(E(exp(2*T)), eta, 3, n + 3) == sum(E(exp(2*T)), eta, 3, n + 3)", []
    ).proved


def test_an_expectation_does_not_exist_by_cancellation():
    assert not attempt("E(sin(T^2)*exp(eta*T)) == E(sin(T^2)*exp(eta*T))", []).proved


def test_a_function_may_be_declared_invertible():
    over = {"d": "integer [1, oo)", "u": "vector(d)", "Q(v)": "invertible matrix(d)"}
    assert prove(parse_statement("inv(Q(u))*Q(u)*u == u", over, {}, (), {})).proved
