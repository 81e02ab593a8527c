"""The search for instances. A claim is "formula | names: declaration; ... | hypothesis; ..."."""

import re

import pytest

from mathaudit.checks import OnCases

SHORT = {"R": "real", "P": "(0, oo)", "N": "integer [1, oo)", "V": "vector(d)", "X": "random real"}
BOTH = "for y in vector(d), z in vector(d)"
SMOOTH_AND_CONVEX = (
    f"f(z) >= f(y) + dot(g(y), z - y) {BOTH}; norm(g(y) - g(z)) <= L*norm(y - z) {BOTH}"
)
DESCENT = "d T: N; L: P; w: V; x(t): V; f(v): R; g(v): V"
ADAPTED = "known(M(t), t) for t in [0, n]"
STOPPED = (
    "E(M(tau)) == E(M(0)) | n: N; tau: random integer [0, n]; M(t): X | "
    f"{ADAPTED}; E(M(t), t - 1) == M(t - 1) for t in [1, n]"
)
VILLE = (
    "P(maxover(M(t), t, 0, n) >= a) <= E(M({}))/a | n: N; a: P; M(t): random [0, oo) | "
    f"{ADAPTED}; E(M(t), t - 1) <= M(t - 1) for t in [1, n]"
)


@pytest.fixture(scope="module")
def on_cases(run):
    def outcome(text, cases=None):
        formula, ranges, given = (*text.split(" | "), "")[:3]
        over = {
            name: SHORT.get(kind, kind)
            for names, kind in (part.split(": ") for part in ranges.split("; "))
            for name in names.split()
        }
        return run(OnCases(cases), formula, over, re.findall(r"[^; ][^;]*", given))

    return outcome


@pytest.mark.parametrize(
    "claim",
    [
        "norm(u) > 0 | d: N; u: V",
        "norm(u - v)^2 > 0 | d: N; u v: V",
        "abs(dot(u, v)) < 1 | d: integer [2, oo); u v: V | norm(u) == 1; norm(v) == 1",
        "det(M) > 0 | d: N; M: psd(d)",
        "sum(abs(u[i]), i, 1, d) <= 7*norm(u) | d: N; u: V",
        "sum(a(t), t, 1, T)^2 <= 500*sum(a(t)^2, t, 1, T) | T: N; a(t): P",
        "tr(A*transpose(A)) <= 5 | m n: N; A: matrix(m, n) in [-1, 1]",
        "k^2*norm(u) <= k*norm(u) | d: N; u: V; k: integer [1e400, oo)",
        "b(i) - b(i + 2) == 3 | i: N; b(k): R | b(i + 2) == b(i) + 3",
        "a(i + 1) >= a(i) + 1 | i: N; a(k): [0, oo) | a(0) == 0; "
        "a(k + 1) == (1 + sqrt(1 + 4*a(k)^2))/2 for k in integer [0, oo)",
        "h^2*s(t) <= 3*d*h^2 | d n: N; t: integer [1, n]; h: P; s(t): [0, oo) | "
        "s(k) <= 300*d for k in [1, n]; n >= 9*d*log(n + 1); h == sqrt(log(n)/n)",
        "f(0) == f(1) | f(x): R | abs(f(x)) <= 1 for x in real",
        "f(7) <= 0 | f(x): R | f(x) <= 0 for x in real if x > 50",
        f"f(x(T)) - f(w) <= L*norm(x(0) - w)^2/(20*T) | {DESCENT} | {SMOOTH_AND_CONVEX}; "
        "x(t + 1) == x(t) - g(x(t))/L for t in [0, T - 1]; f(w) <= f(y) for y in vector(d)",
        "f(E(X)) >= E(f(X)) | X: X; f(x): R | "
        "2*f((x + y)/2) <= f(x) + f(y) for x in real, y in real",
        "diff(f(x)*g(x), x) == diff(f(x), x)*diff(g(x), x) | x: R; f(x) g(x): R",
        "P(X >= a) <= E(X)/(2*a) | a: P; X: random [0, oo)",
        "E(X^2) <= 1000*E(X)^2 | X: random [0, 1]",
        "E(dot(X, X)) <= 5000*E(norm(X))^2 | d: N; X: random vector(d)",
        "E(K^2) <= 5000*E(K)^2 | K: random integer [0, oo)",
        "E(X*Y, t) == Y*E(X, t) | t: N; X Y: X | known(Y, t + 1)",
        "E((X + Y)^2) == E(X^2) + E(Y^2) | X Y: X | independent(X, Y)",
        "X == Y | X Y: X | alike(X, Y)",
        "independent(X, X^2) | X: X",
        VILLE.format("n"),
        STOPPED,
        "E(Z^4) == 2 | Z: Normal(0, 1)",
        "E(X*Y) == 0 | X Y: Normal(0, 1)",
        "Z <= 10 | Z: Exponential(1)",
        "E(K^2) == m^2 | m: P; K: Poisson(m)",
    ],
)
def test_a_false_claim_gets_a_witness(on_cases, claim):
    assert on_cases(claim).verdict == "refuted"


@pytest.mark.parametrize(
    "claim",
    [
        "f(77) <= 0 | f(x): R | f(x) <= 0 for x in real if x > 50",
        "f(1e9) <= 1 | f(x): R | f(x) <= 1 for x in real",
        "a(i) > 0 | i: N; a(k): R | a(1) == 1; a(k + 1) == a(k)/2 for k in integer [1, oo)",
        "E(X^2)^3 <= E(X^3)^2 | X: random (0, 1)",
        "E(X^2) == 0 | X: random [0, 1] | exp(E(X)^6) == 1",
        "E(E(X, t)) == E(X) | t: N; X: X",
        "E(X*Y) == E(X)*E(Y) | X Y: X | independent(X, Y)",
        VILLE.format("0"),
        "E((X + Y)^2) == 2 | X Y: Normal(0, 1) | independent(X, Y)",
        "E(B^2) == p | p: [0, 1]; B: Bernoulli(p)",
    ],
)
def test_a_true_claim_holds_at_instances_of_its_hypotheses(on_cases, claim):
    assert on_cases(claim).verdict == "supported"


@pytest.mark.parametrize(
    "given",
    [
        "f(x) == f(x^2 - 2) + 1 for x in real",
        "f(k) == f(5) + 1 for k in integer [1, oo)",
        "f(k + 1) == f(k) - 1 for k in integer [0, oo); f(k) >= 0 for k in integer [0, oo)",
        "f(k + 1) == sqrt(f(k)) - 1 for k in integer [0, oo)",
        "f(x) >= x for x in real; f(x) <= 1e12 for x in real",
    ],
)
def test_no_witness_rests_on_a_hypothesis_that_no_function_meets(on_cases, given):
    assert on_cases(f"f(0) > f(0) | f(x): R | {given}").verdict == "undecided"


def test_different_laws_are_not_taken_to_be_independent(on_cases):
    assert on_cases("E(Z*B) == 0 | Z: Normal(0, 1); B: Bernoulli(1/2)").verdict == "undecided"


def test_a_place_without_a_value_is_found(on_cases):
    outcome = on_cases("dot(u, v)/dot(u, v) == 1 | d: N; u v: V")
    assert (outcome.verdict, "undefined" in outcome.evidence) == ("undecided", True)


def test_a_witness_shows_the_functions_that_it_rests_on(on_cases):
    claim = "f(1) <= f(0) | f(x): R | f(x + 1) - f(x) == 2 for x in real; f(0) == 0"
    assert on_cases(claim).evidence["witness"]["at"]["f(x)"] == "2*x"


def test_supplied_functions_are_only_sampled_and_so_refute_nothing(on_cases):
    cases, rest = [{"f": lambda x: x * x}], " | f(x): R | f(x) >= 0 for x in real"
    assert "sampled" in on_cases("f(2) >= 1" + rest, cases).evidence
    assert on_cases("f(2) <= 1" + rest, cases).verdict == "undecided"


def test_a_case_may_supply_its_filtration(on_cases):
    paths = [("HH", 2), ("HT", 0), ("TH", 0), ("TT", -2)]
    cases = [{"outcomes": [(0.25, {"past": path, "S": total}) for path, total in paths]}]
    claim = "E(S, 0) == 0 and E(S, 1)^2 == 1 and known(S, 1) == 0 and known(S, 2) | S: X"
    assert on_cases(claim, cases).verdict == "supported"
