import pytest

from mathaudit.coq.checker import checker
from mathaudit.coq.search.proofs import proof_of
from mathaudit.coq.statement import holds
from mathaudit.coq.syntax import text

pytestmark = pytest.mark.coq

# Between them they take every move of the search and every law.
TRUE = [
    "diff(L, t)/(1 - L^2) <= 1/3 | t: R | t != 0",
    "p*log(p/q) + (1 - p)*log((1 - p)/(1 - q)) >= 2*(p - q)^2 | p q: (0, 1)",
    "x <= 2*b + a^2 | a b x: [0, oo) | x <= b + a*sqrt(x)",
    "max(0, x) < log(1 + exp(x)) <= max(0, x) + log(2) | x: R",
    "sign(x)*x == abs(x) | x: R",
    "(1 + x)^r >= 1 + r*x | x: [-1, oo); r: [1, 2]",
    "cos(3*x) == 4*cos(x)^3 - 3*cos(x) | x: R",
    "atan(x) + atan(1/x) == pi/2 | x: P",
    "(n - 3)*(n - 4) >= 0 | n: integer (-oo, oo)",
    "log(1 + 1/x) > 1/(x + 1) | x: P",
    "x*cos(x) < 0.57 | x: [0, 2]",
    "x - 1 < floor(x) <= x | x: R",
    "abs(u)^3 <= (u^2 + v)^(3/2) | u: R; v: [0, oo)",
    "sum(1/k, k, 1, n) <= 1 + log(n) | n: N",
    "limit((1 + x/n)^n, n, oo) == exp(x) | x: R",
    "limit((1 - cos(x))/x^2, x, 0) == 1/2",
    "x*y <= 1/4 | x y: R | x + y == 1",
]


@pytest.fixture(scope="module")
def coq():
    with checker(seconds=300) as started:
        yield started


def test_coq_accepts_the_proofs_that_the_search_finds(coq, statement):
    propositions = [holds(statement(claim)) for claim in TRUE]
    answers = coq.claims([(text(p), proof_of(p, {})) for p in propositions])
    assert dict(zip(TRUE, (a.reason for a in answers), strict=True)) == dict.fromkeys(TRUE, "")
    assert "ClassicalDedekindReals.sig_forall_dec" in answers[0].axioms


def test_a_forged_proof_is_rejected_and_its_neighbour_is_not(coq, statement):
    true = holds(statement("x^2 + 1 >= 2*x | x: R"))
    false = holds(statement("x^2 + 1 >= 3*x | x: R"))
    proof = proof_of(true, {})
    genuine, forged = coq.claims([(text(true), proof), (text(false), proof.replace("2 *", "3 *"))])
    assert not genuine.reason
    assert forged.reason.startswith("Coq answered")


def test_a_claim_with_no_value_somewhere_is_rejected_though_total_functions_satisfy_it(
    coq, statement
):
    proposition = text(holds(statement("0*(1/x) == 0 | x: R")))
    proof = "intros x_. repeat split; lra."
    total, defined = coq.claims(
        [(proposition.replace("x_ <> 0 /\\", ""), proof), (proposition, proof)]
    )
    assert not total.reason
    assert defined.reason.startswith("Coq answered")


@pytest.mark.parametrize(
    "start",
    [
        "Lemma gap : False. Admitted.",
        "Module Classical_Prop. Axiom classic : False. End Classical_Prop."
        " Definition gap := Classical_Prop.classic.",
        "Unset Guard Checking. Fixpoint f (n : nat) : False := f n. Definition gap := f 0.",
    ],
)
def test_nothing_admitted_or_assumed_counts(coq, start):
    (answer,) = coq.written([f"{start}\nDefinition certificate : False := gap.\n"], 60)
    assert answer.reason.startswith("the proof assumes Script.")


def test_a_script_that_does_not_end_is_stopped():
    with checker(seconds=1) as hurried:
        (answer,) = hurried.claims([("True", "do 1000000 (do 1000000 idtac). exact I.")])
    assert answer.reason == "Coq reached the time limit of 1 s"
