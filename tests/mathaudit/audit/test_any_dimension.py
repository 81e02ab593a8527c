import random
import re

import pytest

from mathaudit.audit import any_dimension
from mathaudit.checks import AnyDimension, OnCases
from mathaudit.formula.reading import parse_statement
from mathaudit.search.statements import prove
from mathaudit.verdicts import Settings

OVER = {
    "d": "integer [1, oo)",
    "n": "integer [1, oo)",
    **dict.fromkeys(["u", "v", "y"], "vector(d)"),
    "x": "vector(d) in (-1, 1)",
    "h": "vector(d) in (0, oo)",
    **dict.fromkeys(["A", "B"], "matrix(d)"),
    "Q": "invertible symmetric(d)",
    "H": "psd(d)",
    "a": "random vector(d)",
    "r": "[0, oo)",
    "Z": "random real",
    "tau": "random integer [0, n]",
    "Y(t)": "random vector(d)",
    "f(t)": "real",
    "Phi(w)": "real",
}
LET = {
    "C": "diag(vec(1 - x[i]^2, i, 1, d))",
    "alpha": "sum(x[i]^2/(1 - x[i]^2), i, 1, d)",
    "M": "outer(x, x) + C",
    "Minv": "(-1/(1 + alpha)*inv(C)*outer(x, x) + eye(d))*inv(C)",
    "form": "transpose(a)*inv(Q)*H*inv(Q)*a",
    "Pu": "outer(u, u)/norm(u)^2",
    "R(s)": "-log(1 - norm(u + s*v)^2)",
    "D1(s)": "diff(R(s), s)",
    "D2(s)": "diff(R(s), s, 2)",
    "D3(s)": "diff(R(s), s, 3)",
}

TRUE = [
    ("norm(u + v)^2 == norm(u)^2 + 2*dot(u, v) + norm(v)^2", ()),
    ("tr(A*B*Q) == tr(Q*A*B)", ()),
    ("transpose(A*B) == transpose(B)*transpose(A)", ()),
    ("tr(eye(d) - Pu) == d - 1", "norm(u) > 0"),
    ("Pu^2 == Pu and Pu*(eye(d) - Pu) == 0", "norm(u) > 0"),
    ("inv(2*Pu + 3*(eye(d) - Pu)) == Pu/2 + (eye(d) - Pu)/3", "norm(u) > 0"),
    ("inv(M) == Minv", ()),
    ("tr(inv(M)*M) == d", "inv(M) == Minv"),
    ("sum(1/(1 - x[i]^2), i, 1, d) == d + alpha", ()),
    ("E(form) == tr(H*inv(Q))", "E(outer(a, a)) == Q"),
    ("E(inv(Q)*a*dot(a, y)) == y", "E(outer(a, a)) == Q"),
    ("E(dot(y, a)^2*form) <= E(form)", "abs(dot(y, a)) <= 1"),
    ("E(outer(a, a)*outer(a, a)) == E(outer(a, a))", "norm(a) == 1"),
    ("tr(E(outer(a, a))) == d", "a[i]^2 == 1 for i in [1, d]"),
    ("sum(E(Phi(-Y(t)) - Phi(-Y(t - 1))), t, 1, n) == E(Phi(-Y(n)) - Phi(0*u))", "Y(0) == 0"),
    ("E(sum(f(t), t, 1, tau)) + E(sum(f(t), t, tau + 1, n)) == sum(f(t), t, 1, n)", ()),
    ("sum(f(t), t, 1, n) <= 2*n", "abs(f(t)) <= 2 for t in [1, n]"),
    ("dot(u, v) <= norm(u)*norm(v)", ()),
    ("norm(u + v) <= norm(u) + norm(v)", ()),
    ("dot(y, u) <= norm(u)", "norm(y) <= 1"),
    ("sum(abs(x[i]), i, 1, d) <= sqrt(d*sum(x[i]^2, i, 1, d))", ()),
    ("sum(abs(x[i])/(1 - x[i]^2), i, 1, d) <= sqrt(alpha*(d + alpha))", ()),
    ("tr(diag(h)*Minv) <= sum(h[i]/(1 - x[i]^2), i, 1, d)", ()),
    ("dot(u, Pu*u) >= 0 and dot(v, Pu*v) <= norm(v)^2", "norm(u) > 0"),
    ("tr(inv(2*eye(d) + outer(u, u))) == d/2 - norm(u)^2/(4 + 2*norm(u)^2)", ()),
    ("E(norm(a/norm(a))^2) == 1", "norm(a) > 0"),
    ("(u + v/n)/norm(u + v/n) == (n*u + v)/norm(n*u + v)", "norm(n*u + v) > 0"),
    ("sum(x[i]*ind(i == d), i, 1, d) == x[d]", ()),
    ("Phi(sum(Y(t), t, 1, n - 1)) == Phi(sum(Y(t), t, 1, n) - Y(n))", ()),
    ("sum(abs(x[i] + h[i]), i, 1, d) <= sum(abs(x[i]), i, 1, d) + sum(h[i], i, 1, d)", ()),
    ("E(sum(f(t), t, tau + 1, n)) <= P(tau < n)*sum(abs(f(t)), t, 1, n)", ()),
    ("prod(exp(u[i]*v[i]), i, 1, d) == exp(dot(u, v))", ()),
    ("E(sign(Z - 1)) == P(Z > 1) - P(Z < 1)", ()),
    (
        "sum(f(t), t, 1, n) <= u[1]",
        ["f(t) <= Phi(t) for t in [1, n]", "sum(Phi(t), t, 1, n) <= u[1] - 1"],
    ),
    ("abs(D3(0)) <= 2*D2(0)^(3/2)", "norm(u) < 1"),
    ("abs(D1(0)) <= sqrt(2*D2(0))", "norm(u) < 1"),
]

FALSE = [
    ("A*B == B*A", ()),
    ("tr(A*B*Q) == tr(B*A*Q)", ()),
    ("dot(u, A*v) == dot(v, A*u)", ()),
    ("E(Z^2) == E(Z)^2", ()),
    ("E(dot(a, Y(1))) == dot(E(a), E(Y(1)))", ()),
    ("E(form) == tr(H*Q)", "E(outer(a, a)) == Q"),
    ("dot(u, Q*u) >= 0", ()),
    ("dot(u, H*v) >= 0", ()),
    ("dot(u, v) <= 0.99*norm(u)*norm(v)", ()),
    ("sum(f(t) - f(t - 1), t, 1, n) == f(n) - f(1)", ()),
    ("sum(f(t - 1), t, 1, n) == 0", "f(t) == 0 for t in [1, n]"),
    ("sum(x[i], i, 2, d) == sum(x[i], i, 1, d)", ()),
    ("Z <= E(Z)", ()),
    ("sum(f(t), t, 1, n) <= 0", "f(t) <= 0 for t in [2, n]"),
    ("E(sign(tau)) == P(tau >= 0) - P(tau < 0)", ()),
    ("(u - v/n)/norm(u - v/n) == (v - n*u)/norm(v - n*u)", "norm(v - n*u) > 0"),
    ("E(sum(f(t), t, tau + 1, n)) <= P(tau < n - 1)*sum(abs(f(t)), t, 1, n)", ()),
    ("sum(abs(x[i] + u[i]), i, 1, d) <= sum(abs(x[i]), i, 1, d) + sum(u[i], i, 1, d)", ()),
    ("E(sum(Z, t, 1, tau)) == E(tau)*E(Z)", ()),
    ("inv(M) == inv(C)", ()),
    ("sqrt(dot(u, v)^2) == dot(u, v)", ()),
]

# Cancelling would make each of these look true; each has a pole or a wrong count somewhere.
UNSAFE = [
    ("Pu^2 == Pu", ()),
    ("dot(u, v)/dot(u, v) == 1", ()),
    ("0*vec(1/x[i], i, 1, d) == 0", ()),
    ("inv(A)*A == eye(d)", ()),
    ("sqrt(dot(u, v))^2 == dot(u, v)", ()),
    ("sum(1, t, 3, n) == n - 2", ()),
    ("x[2] == x[2]", ()),
    ("0*inv(eye(d) - outer(u, u)) == 0", ()),
    ("0*inv(outer(u, u)) == 0", "norm(u) > 0"),
    ("D2(0) >= 0", ()),
    ("diff(norm(n*u), n) == diff(norm(n*u), n)", ()),
    ("sum(E(dot(u, Y(t))), t, 1, tau) == 0", "Y(t) == 0 for t in [1, tau]"),
    ("f(tau) == E(Phi(tau))", "f(t) == E(Phi(t)) for t in [0, n]"),
    ("sum(1/(t + 1) - 1/t, t, 0, n) == sum(1/(t + 1) - 1/t, t, 0, n)", ()),
]


# False, but only where small invented cases never go: the algebra alone must refuse them.
OUT_OF_SIGHT = [
    ("ind(Z > 100) >= P(Z > 100)", ()),
    ("ind(Z > 100)*r <= E(ind(Z > 100)*r)", ()),
    ("(abs(Z - 100) - E(abs(Z - 100)))^2 <= (Z - E(Z))^2", ()),
    ("sum(f(t), t, 0, n) - sum(f(t), t, 0, n - 1) == f(n - 1/2)", "n == r + 5/2"),
    ("u[1]^2 > 0", "u != 0"),
]


def claim(formula, given):
    """As a sheet or a claims file reads it."""
    given = [given] if isinstance(given, str) else given
    return parse_statement(formula, OVER, LET, given, {})


def is_proved(formula, given=()):
    return prove(claim(formula, given)).proved


@pytest.mark.parametrize(("formula", "given"), TRUE)
def test_true_statements_are_proved_and_cross_checked(formula, given):
    *_, outcome = AnyDimension([{}] * 3).stages(claim(formula, given), Settings(name="test"))
    assert outcome.verdict == "proved", outcome.evidence
    assert "cases" in outcome.evidence["cross_check"]


@pytest.mark.parametrize(("formula", "given"), FALSE)
def test_false_statements_are_refuted_by_a_case_and_not_proved(run, formula, given):
    assert run(AnyDimension(), formula, OVER, given, LET).verdict == "refuted"


@pytest.mark.parametrize(("formula", "given"), UNSAFE)
def test_a_side_condition_that_can_fail_blocks_the_proof(formula, given):
    assert not is_proved(formula, given)


@pytest.mark.parametrize(("formula", "given"), OUT_OF_SIGHT)
def test_what_no_case_would_refute_is_still_not_proved(formula, given):
    assert not is_proved(formula, given)


def test_a_bound_that_only_large_dimensions_break_is_refuted(run):
    outcome = run(AnyDimension(), "norm(x)^2 <= 100", OVER)
    assert outcome.verdict == "refuted"


def test_hypotheses_that_nothing_meets_prove_nothing(run):
    assert run(AnyDimension(), "dot(u, u) < 0", OVER, "norm(u)^2 < 0").verdict == "undecided"


def test_a_particular_object_is_only_supported(run):
    outcome = run(AnyDimension([{"w": [1, 2]}]), "dot(w, w) >= 0", symbols={"w": "w"})
    assert outcome.verdict == "supported"


def test_a_proof_that_a_case_refutes_is_an_error(run, monkeypatch):
    of_another = prove(claim("A*B == A*B", ()))
    monkeypatch.setattr(any_dimension, "prove", lambda statement: of_another)
    assert run(AnyDimension(), "A*B == B*A", OVER).verdict == "error"


GRAMMAR = {
    "S": ["dot(V, V)", "tr(M)", "S*S", "(S - S)", "E(S)", "sum(T, t, 1, n)", "abs(S)", "norm(V)"],
    "T": ["f(t)", "f(t - 1)", "f(t + 1)*S", "dot(Y(t - 1), V)", "(T - T)", "E(T)", "t"],
    "V": ["M*V", "(V - V)", "S*V", "E(V)", "vec(x[i]^2, i, 1, d)"],
    "M": ["outer(V, V)", "M*M", "transpose(M)", "diag(V)", "(M + M)", "E(M)"],
}
LEAVES = {
    "S": ["Z", "d", "2", "f(n)"],
    "T": ["f(t)", "f(t - 1)"],
    "V": ["u", "x", "a"],
    "M": ["A", "Q", "inv(Q)", "H", "eye(d)"],
}


def grown(draw, kind, depth):
    if depth == 0:
        return [draw.choice(LEAVES[kind])]
    pieces = re.split(r"\b([STVM])\b", draw.choice(GRAMMAR[kind]))
    parts = [grown(draw, p, draw.randrange(depth)) if p in GRAMMAR else [p] for p in pieces]
    return ["(", *(token for part in parts for token in part), ")"]


def disturbed(draw, tokens):
    """A near miss: one leaf replaced by another of its kind, or two leaves swapped."""
    tokens = list(tokens)
    leaves = LEAVES[draw.choice("SVM")]
    places = [k for k, token in enumerate(tokens) if token in leaves]
    if len(places) > 1 and draw.random() < 0.7:
        j, k = draw.sample(places, 2)
        tokens[j], tokens[k] = tokens[k], tokens[j]
    elif places:
        tokens[draw.choice(places)] = draw.choice(leaves)
    return tokens


def random_claim(seed):
    draw = random.Random(seed)
    kind = draw.choice("SSVM")
    tokens = grown(draw, kind, 3)
    relation = draw.choice(["==", "==", "<="]) if kind == "S" else "=="
    return f"{''.join(tokens)} {relation} {''.join(disturbed(draw, tokens))}"


def test_no_random_near_miss_is_both_proved_and_refuted(run):
    proved = refuted = 0
    for formula in map(random_claim, range(90)):
        verdict = run(OnCases([{"d": 3, "n": 3}, {"d": 2, "n": 1}]), formula, OVER).verdict
        has_proof = is_proved(formula)
        assert not (has_proof and verdict == "refuted"), formula
        proved, refuted = proved + has_proof, refuted + (verdict == "refuted")
    assert min(proved, refuted) >= 15
