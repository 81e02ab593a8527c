import subprocess
import sys

import pytest
import sympy

import mathaudit

x, y = sympy.symbols("x y")


def test_text_and_latex_get_one_answer_that_shows_the_reading():
    answer = mathaudit.check(r"\ln x \le x - 1", {"x": "x > 0"})
    assert answer and answer.verdict == "proved" and answer.evidence["summary"]
    assert repr(answer).startswith("proved: log(x) <= x - 1\n  for x in (0, oo)\n")
    assert "<math>" in answer._repr_html_()
    assert r"\ln(x) \le x - 1" in answer._repr_latex_()


def test_only_a_proved_claim_is_true():
    answer = mathaudit.check("x^2 >= x", {"x": "R"}, given="x > 0")
    assert not answer and answer.verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "more", "verdict"),
    [
        (sympy.exp(x) >= 1 + x, {}, "proved"),
        (x**2 <= x, {"over": {x: sympy.Interval(0, 1)}}, "proved"),
        (x**2 <= x, {"given": x >= 0}, "refuted"),
        (sympy.Implies(x > 1, y > x), {"let": {y: x**2}}, "proved"),
        (sympy.Gt(sympy.Symbol("z", nonzero=True) ** 2, 0, evaluate=False), {}, "proved"),
    ],
)
def test_a_sympy_relation_is_checked_under_its_assumptions(claim, more, verdict):
    assert mathaudit.check(claim, **more).verdict == verdict


@pytest.mark.parametrize(
    ("claim", "over", "cause"),
    [
        ("y > 0", {}, "undeclared variable 'y'.* in `over`"),
        ("x > 0", {"x": "[1, 0]"}, "over x: .*empty"),
        ("x > 0", {"x": (0, 1)}, "a range is text"),
        ("1 \ne 2", {}, "r'...'"),
        (True, {}, "already turned"),
        (None, {}, "not an expression"),
        (sympy.Symbol("e") < sympy.E, {}, "hide the constant"),
        (sympy.Symbol("zeta") < sympy.zeta(x + 1), {}, "hides a function"),
        (sympy.Symbol("n", even=True) ** 2 > 1, {}, "no interval"),
    ],
)
def test_what_cannot_be_read_raises_with_the_cause(claim, over, cause):
    with pytest.raises(ValueError, match=cause):
        mathaudit.check(claim, over)


def test_importing_the_package_loads_nothing_more():
    program = "import sys, mathaudit; print([m for m in sys.modules if 'mathaudit' in m])"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.strip() == "['mathaudit']"
