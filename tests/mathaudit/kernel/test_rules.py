"""The search discards premises that fail at sample points, which would hide an unsound rule.

So these tests take that filter away and set the rules on claims that are false by construction.
"""

from random import Random

import pytest

from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.rules import calculus
from mathaudit.kernel.terms import ZERO, Unsupported
from mathaudit.search import prover
from mathaudit.search.witnesses import are_met

SMOOTH = ["x", "exp(x)", "sin(x)", "atan(x)", "log(2 + x^2)", "x^3", "sqrt(1 + x^2)", "erf(x)"]

FALSE = [
    "x > 1/1000 | x: (0, 1)",
    "x^2 > 0 | x: [-1, 1]",
    "1/x >= -1 | x: [-1, 1] | x != 0",
    "floor(x) - x > -1/2 | x: [0, 3]",
    "sign(x) == 1 | x: [0, 1]",
    "atan(x) + atan(1/x) == pi/2 | x: R | x != 0",
    "sqrt(x*y) == sqrt(abs(x))*sqrt(y) | x: [0, 1]; y: [-1, 1] | x*y >= 0",
    "(x^2)^(1/2) == x | x: R",
    "log(x^2) == 2*log(x) | x: R | x != 0",
    "x^y > 0 | x: [0, 1]; y: [0, 1]",
    "x^y <= x | x: [0, 1]; y: [0, 0]",
    "a*x^2 + x + 1 >= 0 | a: [0, 1]; x: R",
    "x^2 + y^2 > 2*x*y | x y: P",
    "x + y >= 2*sqrt(x*y) | x y: (-oo, 0]",
    "x - log(x) - y > 0 | x: P; y: [0, 1]",
    "x*y >= 0 | x: [0, 1]; y: [-x, x]",
    "n*(n - 1) >= 0 | n: [0, oo)",
    "sin(x) + sin(pi*x) < 1.9 | x: R",
    "4*atan(5) - atan(239) == 5*pi/4 + pi",
    "integrate(1/x^2, x, -1, 1) == -2",
    "integrate(1/a, x, 0, a) == 1 | a: [0, 1]",
    "integrate(x, x, 0, a) > 0 | a: [0, 1]",
    "integrate(exp(x^2), x, 0, a) >= 0 | a: [-1, 1]",
    "integrate(1/(2 + cos(x)), x, 0, 2*pi) == 0",
    "integrate(x^(a - 1), x, 0, 1) == 1/a | a: [-1, -1/2]",
    "sum(k, k, 1, n) == n*(n + 1)/2 | n: integer [-3, 3]",
    "sum(1/k, k, 1, n) <= 10 | n: N",
    "sum((-1)^k, k, 0, oo) == 1/2",
    "limit(x^a/abs(x)^a, x, 0) == 1 | a: [1, 3]",
    "diff(abs(x), x) == sign(x) | x: [-1, 1]",
    "integrate(exp(s^2), s, 0, x) > x | x: [0, 1]",
    "integrate(exp(s^2), s, 0, x) >= x | x: (-1, 1)",
    "integrate(exp(-s)/s, s, x, oo) >= exp(-x)/(x + 1) + 1e-30 | x: P",
    "integrate(1/log(s), s, 2, x) <= 2*x/log(x) - 3.48 | x: (2, oo)",
    "integrate(sign(s)*exp(s^2), s, -1, x) <= 0 | x: (-1, 2)",
    "integrate(exp(s^2), s, 0, x) >= floor(2*x) | x: (0, 1)",
    "integrate(exp(s^2)*x, s, 0, x) >= x | x: P",
    "sum(x^k, k, 0, oo) == 1/(1 - x) | x: [-1, 1)",
    "sum(x^k, k, 0, oo) == 1/(1 - x) | x: (-3, -2)",
    "sum(x^k/factorial(k), k, 0, n) == exp(x) | x: P; n: N",
    "sum(binomial(n, k), k, 0, n - 1) == 2^n | n: N",
    "sum(k*x^k/factorial(k), k, 0, oo) == 0 | x: P",
    "abs(a) + abs(b) > abs(a + b) | a b: R",
    "abs(a) + abs(b) != abs(a - b) | a b: R",
    "max(a, b) > a | a b: R | b >= a; a + b != 0",
    "max(a, b) < 1 | a: [0, 1); b: [0, 1]",
    "(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3) == 1 + 1e-400",
    "(sqrt(2) - 1)^2000 == 0",
    "(2*sin(pi/101))^90 == 0",
]


@pytest.fixture
def proves(statement, monkeypatch):
    monkeypatch.setattr(prover, "is_plausible", lambda goal: True)

    def attempt(text, units):
        try:
            return are_met(to_hold(statement(text)), prover.Prover(units))
        except Unsupported:
            return False

    return attempt


@pytest.mark.parametrize("claim", FALSE)
def test_no_rule_proves_a_known_trap(proves, claim):
    assert not proves(claim, 2500)


@pytest.mark.parametrize("seed", range(12))
def test_a_square_is_nonnegative_but_no_more(proves, decide, seed):
    random = Random(seed)
    f, c = random.choice(SMOOTH), f"({random.randint(-9, 9)}/7)"
    square = f"({f} - {f.replace('x)', c + ')').replace('x^', c + '^') if f != 'x' else c})^2"
    where = random.choice(["R", "[-2, 2]", "(-3, oo)"])
    assert proves(f"{square} >= 0 | x: {where}", 2500)
    for false in (f"{square} > 0", f"{square} >= 1e-{random.choice([3, 12, 30])}"):
        assert not proves(f"{false} | x: {where}", 2500)
        assert decide(f"{false} | x: {where}").verdict == "refuted"


@pytest.mark.parametrize("seed", range(8))
def test_a_narrow_bump_is_never_stepped_over(proves, decide, seed):
    random = Random(seed)
    bump = f"exp(-1e{random.randint(6, 24)}*(x - {random.random():.7f})^2)"
    f = random.choice(SMOOTH)
    claim = f"2 + sin({f}) >= {{}}*{bump} | x: [0, 1]"
    assert not proves(claim.format(3.001), 2500)
    assert decide(claim.format(3.001)).verdict == "refuted"
    assert decide(claim.format(0.999)).verdict == "proved"


@pytest.mark.parametrize("seed", range(8))
def test_a_tiny_offset_breaks_a_bound_that_is_tight_on_a_line(proves, seed):
    random = Random(seed)
    u = f"({random.randint(1, 3)}*x - y)"
    gap = random.choice([f"exp({u}) - 1 - {u}", f"cosh({u}) - 1", f"sqrt(1 + {u}^2) - 1"])
    where = random.choice(["R", "P", "[0, 1]"])
    assert not proves(f"{gap} >= 1e-25 | x y: {where}", 3000)
    assert not proves(f"{gap} > 0 | x y: {where}", 3000)


def test_a_direction_of_zero_is_refused(statement):
    # It would turn the premise on the slope into 0 >= 0.
    (goal,) = to_hold(statement("x >= 0 | x: [-1, 1]")).goals
    with pytest.raises(Unsupported):
        calculus.monotone(goal, "x", 0, False)
    with pytest.raises(Unsupported):
        calculus.crossing(goal, goal.term, "x", ZERO, 0)
