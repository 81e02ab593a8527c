import pytest

from mathaudit.kernel.claims import to_hold
from mathaudit.search import prover

TRUE = {
    "by_certificate": [
        "4*h^2*s^2 <= 1 | d: N; m h: P; s: [0, oo) | m >= 36*d; s^2 <= 3*d; h^2*m == 3",
        "a*c <= b*d | a b c d: R | 0 <= a; a <= b; 0 <= c; c <= d",
        "r <= (1 - m/K)*q | q r g: [0, oo); m K: P | r <= q - g/(2*K); g >= 2*m*q",
        "x^3 + y^3 == s^3 - 3*p*s | x y s p: R | x^2 + y^2 + 2*p == s^2; x + y == s",
        "1/t^2 < 1 | t: R; u: R | abs(t) > 1 + u^2",
        "x*y + y*z + x*z >= -1 | x y z: R | x^2 + y^2 + z^2 + x*y*z == 2; x*y*z >= 0",
        "x^4 + y^4 + z^4 >= x*y*z*(x + y + z) | x y z: R",
    ],
    "by_simplices": [
        "a/(b + c) + b/(c + d) + c/(d + a) + d/(a + b) >= 2 | a b c d: P",
        "a^3 + b^3 + c^3 + 3*a*b*c >= a*b*(a + b) + b*c*(b + c) + c*a*(c + a) | a b c: [0, oo)",
    ],
    "homogenised": [
        "a^2*b + b^2*c + c^2*a <= 4/27 | a b c: [0, 1] | a + b + c == 1",
        "1/(2 + a) + 1/(2 + b) + 1/(2 + c) <= 1 | a b c: P | a*b*c >= 1",
    ],
    "contraposed": ["a + b + c <= 3 | a b c: P | a^2 + b^2 + c^2 + a*b*c == 4"],
    "by_tangent_lines": [
        "p*log(p) + q*log(q) + r*log(r) >= -log(3) | p q r: P | p + q + r == 1",
        "x*log(x) + y*log(y) + z*log(z) >= (x + y + z)*log((x + y + z)/3) | x y z: P",
    ],
    "by_holder": [
        "a/sqrt(b + c) + b/sqrt(c + a) + c/sqrt(a + b) >= sqrt(3*(a + b + c)/2) | a b c: P"
    ],
    "by_means": ["(a + 1/b)^(1/3) + (b + 1/c)^(1/3) + (c + 1/a)^(1/3) >= 3*2^(1/3) | a b c: P"],
    "touching_twice": [
        "log(1 - p + p*exp(t)) - p*t <= (1 - 2*p)*t^2/(4*log((1 - p)/p)) | p: (0, 1/2); t: R"
    ],
    "either_branch": ["abs(x*y) <= (x^2 + y^2)/2 + exp(x) | x y: R"],
    "eliminated": ["u - v <= 2*x | x: (0, 1); u v: [0, oo) | u^2 == 1 + x; v^4 == 1 - x"],
}
FALSE = [
    "a*c <= b*d | a b c d: R | a <= b; 0 <= c; c <= d",
    "x < y | x: R; y: [0, oo) | x^2 <= y^2",
    "a/x <= b/x | a b x: R | a <= b; x != 0",
    "a*x + b*y < 1 | a b x y: R | a^2 + b^2 <= 1; x^2 + y^2 <= 1",
    "x^4 + y^4 + z^4 >= x*y*z*(x + y + z) + 1e-20 | x y z: R",
    "a/(b + c) + b/(c + a) + c/(a + b) > 3/2 | a b c: P",
    "a^2*b + b^2*c + c^2*a < 4/27 | a b c: [0, 1] | a + b + c == 1",
    "a + b + c >= 3 | a b c: P | a*b*c <= 1",
    "a + b + c >= 3 | a b c: R | a*b*c == 1",
    "a + b + c < 3 | a b c: P | a^2 + b^2 + c^2 + a*b*c == 4",
    "sqrt(a) + sqrt(b) + sqrt(c) <= 1.732 | a b c: P | a + b + c == 1",
    "log(cosh(x)) <= log(cosh(t)) + tanh(t)/(2*t)*(x^2 - t^2) - 1e-20 | x: R; t: P",
    "x^4 - t^2*x^2 + log(1 + exp(x)) >= 0 | x: R; t: P",
    "u >= 0 | x: (0, 1); u: R | u^2 == 1 + x",
    "u <= -1 | x: (-2, -1); u: [0, oo) | u^2 >= x",
]


def proof_of(statement, units):
    search = prover.Prover(units)
    proofs = [search.prove(goal) for goal in to_hold(statement).all]
    return proofs[-1] if all(proofs) else None


@pytest.mark.parametrize(("rule", "claim"), [(r, c) for r, row in TRUE.items() for c in row])
def test_each_kind_of_inequality_is_proved_by_its_rule(statement, rule, claim):
    proof = proof_of(statement(claim), 20_000)
    assert proof
    assert rule in {step.rule for step in proof.steps()}


@pytest.mark.parametrize("claim", FALSE)
def test_a_near_miss_has_no_proof_even_unsampled(statement, monkeypatch, claim):
    monkeypatch.setattr(prover, "is_plausible", lambda goal: True)
    assert not proof_of(statement(claim), 1500)
