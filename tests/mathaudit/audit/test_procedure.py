import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from mathaudit.audit import procedure
from mathaudit.decide import Decide
from mathaudit.verdicts import Settings

KL = "p*log(p/q) + (1 - p)*log((1 - p)/(1 - q))"
DENSITY = "1/(2*s^2) - 1/(2*sinh(s)^2)"

TRUE = {
    "removable singularity": "diff(L, t)/(1 - L^2) <= 1/3 | t: R | t != 0",
    "tiny margin": "x*exp(-x) <= 1/e + 1e-20 | x: R",
    "inner contact at e": "x^(1/x) <= e^(1/e) | x: P",
    "exponentially thin tail": "diff(L, t) <= (1 - L)^2 | t: P",
    "zero to the zero": "x^x >= exp(-1/e) | x: [0, oo)",
    "periodic": "cos(sin(x)) > sin(cos(x)) | x: R",
    "root isolation": "x^6 - 3*x^5 + x + 30 + 30*x^2 > 0 | x: R",
    "Stirling": "factorial(n) < sqrt(2*pi*n)*(n/e)^n*exp(1/(12*n)) | n: N",
    "Mills ratio": "integrate(exp(-s^2/2), s, x, oo) < exp(-x^2/2)/x | x: P",
    "Pinsker": f"{KL} >= 2*(p - q)^2 | p q: (0, 1)",
    "tangent bound": f"{KL} >= (sqrt(p) - sqrt(q))^2 + (sqrt(1 - p) - sqrt(1 - q))^2 | p q: (0, 1)",
    "Hoeffding": "p*exp(h*(1 - p)) + (1 - p)*exp(-h*p) <= exp(h^2/8) | p: [0, 1]; h: R",
    "Bernoulli": "(1 + x)^r >= 1 + r*x | x: [-1, oo); r: [1, oo)",
    "Young": "a*b <= a^p/p + b^q/q | a b: P; p q: (1, oo) | 1/p + 1/q == 1",
    "Nesbitt": "a/(b + c) + b/(a + c) + c/(a + b) >= 3/2 | a b c: P",
    "Motzkin": "x^4*y^2 + x^2*y^4 + 1 >= 3*x^2*y^2 | x y: R",
    "power mean": "(a + b)^p <= 2^(p - 1)*(a^p + b^p) | a b: P; p: [1, oo)",
    "Gautschi": "x^(1 - s) < gamma(x + 1)/gamma(x + s) | x: P; s: (0, 1)",
    "contact inside a box": "exp(x*y/4) + x^2 + y^2 + sin(x*y)^2 >= 1 | x y: [-1, 1]",
    "dependent range": "(1 + 1/n)^k <= e | n: N; k: integer [1, n]",
    "hypothesis": "9*d*log(n)/n <= 1/4 | n: integer [2, oo); d: N | n/log(n) >= 36*d",
    "floor": "x - 1 < floor(x) <= x | x: R",
    "parity": "(-1)^n*(-1)^(n + 1) == -1 | n: N",
    "constant derivative": "atan(x) + atan(1/x) == pi/2 | x: P",
    "Machin": "4*atan(1/5) - atan(1/239) == pi/4",
    "duplication": "gamma(d) == 2^(d - 1)*gamma(d/2)*gamma((d + 1)/2)/sqrt(pi) | d: P",
    "reflection": "gamma(x)*gamma(1 - x) == pi/sin(pi*x) | x: (0, 1)",
    "limit with a parameter": "limit((1 + x/n)^n, n, oo) == exp(x) | x: R",
    "infinite limit": "limit(1/x^2, x, 0) == oo",
    "singular point inside": f"integrate({DENSITY}, s, -oo, t) == (L + 1)/2 | t: R | t != 0",
    "Wallis": "integrate(sin(s)^d, s, 0, pi/2) == beta((d + 1)/2, 1/2)/2 | d: N",
    "gamma integral": "integrate(s^(a - 1)*exp(-b*s), s, 0, oo) == gamma(a)/b^a | a b: P",
    "beta to infinity": "integrate(s^(a - 1)/(1 + s)^(a + b), s, 0, oo) == beta(a, b) | a b: P",
    "Planck": "integrate(s^3/(exp(a*s) - 1), s, 0, oo) == pi^4/(15*a^4) | a: P",
    "Fermi": "integrate(s^3/(exp(s) + 1), s, 0, oo) == 7*pi^4/120",
    "odd multiples": "integrate(s/sinh(s), s, 0, oo) == pi^2/4",
    "dilogarithm": "integrate(log(1 + s)/s, s, 0, 1) == pi^2/12",
    "zeta(3)": "integrate(s*log(1 - exp(-s)), s, 0, oo) == -sum(1/k^3, k, 1, oo)",
    "nested": "integrate(integrate(exp(-u*s)*s, u, 0, 1), s, 0, 1) == 1/e",
    "Euler's 2F1": "integrate((1 + z*u^2)^(-b), u, 0, 1) == hyper([1/2, b], [3/2], -z) | b z: P",
    "pointwise": "integrate(atan(r*sin(s)), s, 0, 1) <= r*integrate(sin(s), s, 0, 1) | r: P",
    "substitution": "integrate(exp(sin(s^2))*2*s, s, 0, 1) == integrate(exp(sin(s)), s, 0, 1)",
    "harmonic sum": "log(n + 1) <= sum(1/k, k, 1, n) <= 1 + log(n) | n: N",
    "induction": "sum(1/sqrt(k), k, 1, n) <= 2*sqrt(n) - 1 | n: N",
    "integral test": "sum(1/k^p, k, 1, n) <= p/(p - 1) | n: N; p: (1, oo)",
    "series": "sum(1/k^2, k, 1, oo) == pi^2/6",
    "geometric series": "sum(x^k, k, 0, oo) == 1/(1 - x) | x: (-1, 1)",
    "power series": "sum(x^(2*k)/factorial(2*k), k, 0, oo) == cosh(x) | x: R",
    "sine series": "sum((-1)^k*x^(2*k + 1)/factorial(2*k + 1), k, 0, oo) == sin(x) | x: P",
    "alternating series": "sum((-1)^k/k^2, k, 1, oo) == -pi^2/12",
    "binomial mean": "sum(k*binomial(n, k)*p^k*(1 - p)^(n - k), k, 0, n) == n*p | n: N; p: (0, 1)",
    "moving end": "integrate(exp(-s)/s, s, x, oo) < exp(-x)*log(1 + 1/x) | x: P",
    "moving end, least inside": "integrate(1/log(s), s, 2, x) <= 2*x/log(x) | x: [2, oo)",
    "moving end, either way": "x*integrate(exp(s^2), s, 0, x) >= x^2 | x: R",
    "Bretagnolle-Huber": f"abs(p - q) <= sqrt(1 - exp(-({KL}))) | p q: (0, 1)",
    "Hlawka": "abs(a+b) + abs(b+c) + abs(a+c) <= abs(a) + abs(b) + abs(c) + abs(a+b+c) | a b c: R",
    "nested roots": "(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3) == 1",
    "heptagon": "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) == 1/2",
    "beyond any subdivision": "log(log(x))^2 <= 5500*log(x)^0.01 | x: [3, oo)",
}


@pytest.mark.parametrize("claim", TRUE.values(), ids=TRUE)
def test_proves_true_claims(decide, claim):
    assert decide(claim).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "at"),
    [
        ("sin(x) < x | x: [0, 1]", {"x": "0"}),
        ("2^n >= n^2 | n: N", {"n": "3"}),
        ("x^(1/x) < e^(1/e) | x: P", {"x": "e"}),
        ("sin(x) + cos(x) < sqrt(2) | x: [0, 1]", {"x": "pi/4"}),
        ("exp(-1e20*((x - 0.37)^2 + (y - 0.71)^2)) < 1 | x y: [0, 1]", {"x": "0.37", "y": "0.71"}),
        ("x^1e-30 < 2 | x: [1, oo)", {"x": "exp(1e40)"}),
        ("sum(1/n, k, 1, n) == 1 | n: integer [0, oo)", {"n": "0"}),
        ("integrate(1/a, x, 0, a) == 1 | a: [0, 1]", {"a": "0"}),
        ("sin(1)^2 + cos(1)^2 == 1 + exp(-100000)", {}),
        ("log(x) <= 367*x^0.001 | x: [10, oo)", {"x": "1e434"}),
        ("-log(1 - x)*(1 - x)^0.00001 <= 36787.9 | x: (0, 1)", {"x": "1 - exp(-100000)"}),
        ("log(log(n)) <= 20 | n: integer [2, oo)", {"n": "floor(exp(1e12))"}),
        ("tan(n) < n + 1 | n: N", {"n": "260515"}),
        ("sin(x) + sin(sqrt(2)*x) <= 1.9999 | x: R", {"x": "45.54"}),
        ("integrate(sin(s)/s, s, 0, x) <= 1.8519 | x: P", {"x": "3.14"}),
        ("sum((-1)^k/k^2, k, 1, oo) == -0.8224670334", {}),
        ("integrate(cos(s)/(1 + s^2), s, 0, oo) == pi/e", {}),
    ],
)
def test_refutes_with_the_simplest_witness(decide, claim, at):
    outcome = decide(claim)
    assert (outcome.verdict, outcome.evidence["witness"]["at"]) == ("refuted", at)


def test_a_witness_meets_the_hypotheses_and_shows_both_sides(decide):
    witness = decide("x*y <= 0.2499 | x y: [0, 1] | x + y <= 1").evidence["witness"]
    x, y = (Fraction(witness["at"][name]) for name in "xy")
    assert x + y <= 1
    assert Fraction(witness["left"]) == x * y > Fraction(witness["right"])


def test_a_witness_has_enough_digits_to_tell_the_sides_apart(decide):
    witness = decide("exp(pi*sqrt(163)) == 262537412640768744").evidence["witness"]
    assert witness["left"].startswith("262537412640768743.99999999999925")


@pytest.mark.parametrize(
    ("claim", "place"),
    [
        ("x/x == 1 | x: R", "at x = 0"),
        ("sqrt(x)^2 == x | x: [-1, 1]", "at x = -1"),
        ("0*log(x) == 0 | x: [0, 1]", "at x = 0"),
        ("1/(x^3 - x - 1)^2 > 0 | x: R", "near x = 1.324718"),
        ("tan(x)^2 >= 0 | x: [1, 2]", "x = pi/2"),
        ("integrate(1/x, x, 0, 1) > 0", "diverges at x = 0"),
        ("diff(abs(x), x) <= 1 | x: R", "not smooth at x = 0"),
    ],
)
def test_says_where_a_claim_has_no_value(decide, claim, place):
    outcome = decide(claim)
    assert outcome.verdict == "undecided"
    assert place in outcome.evidence["undefined"]


@pytest.mark.parametrize(
    "claim",
    [
        "x < 0 | x: P | x < -1",
        "y > 5 | x: (0, 1); y: (1, x)",
        "limit(sin(x), x, oo) <= 1",
        "integrate(sin(x), x, -oo, oo) == 0",
        "limit(abs(x)/x, x, 0) == 1",
    ],
)
def test_an_empty_domain_or_a_missing_value_is_undecided(decide, claim):
    assert decide(claim).verdict == "undecided"


def test_overlapping_enclosures_only_support(decide):
    serret = "integrate(log(1 + x)/(1 + x^2), x, 0, 1) == pi*log(2)/8"
    assert decide(serret).verdict == "supported"


def test_support_comes_before_the_proof(statement):
    stages = Decide().stages(statement("cosh(x) <= exp(x^2/2) | x: R"), Settings())
    assert [outcome.verdict for outcome in stages] == ["supported", "proved"]


def test_the_steps_name_each_piece_and_its_rule(decide):
    steps = "\n".join(decide("sinh(x) > x | x: P").evidence["steps"])
    for words in (
        "x from 1/4 to 0: the leading term",
        "x from 4 to oo: the leading term",
        "[1/4, 4]: by Taylor",
    ):
        assert words in steps


def test_a_proof_is_cross_checked_only_when_thorough(decide):
    claim = "log(1 + x) <= x | x: (-1, oo)"
    assert "50 digits at 12 points" in decide(claim, thorough=True).evidence["cross_check"]
    assert "cross_check" not in decide(claim).evidence


def test_a_spent_budget_leaves_support(decide, monkeypatch):
    monkeypatch.setattr(procedure, "FIRST_UNITS", 10)
    monkeypatch.setattr(procedure, "FURTHER_UNITS", 10)
    assert decide(TRUE["Pinsker"]).verdict == "supported"


def test_evidence_depends_neither_on_the_hash_seed_nor_on_earlier_claims(decide):
    program = (
        "import json; from mathaudit.decide import Decide; from mathaudit.verdicts import Settings;"
        "from mathaudit.formula.reading import parse_statement as parse;"
        f"s = parse('{KL} >= 2*(p - q)^2', dict(p='(0, 1)', q='(0, 1)'));"
        "print(json.dumps(list(Decide().stages(s, Settings(thorough=False)))[-1].evidence))"
    )
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        printed = subprocess.check_output([sys.executable, "-c", program], env=environment)
        assert json.loads(printed) == decide(TRUE["Pinsker"]).evidence


def test_an_infinite_limit_is_cross_checked_by_its_growth(decide):
    outcome = decide("limit(-log(1 - x), x, 1, left) == oo", thorough=True)
    assert "agrees" in outcome.evidence["cross_check"]
