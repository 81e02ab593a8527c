import re
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathaudit.formula.functions import DERIVED, SCALAR
from mathaudit.formula.latex import statement_latex
from mathaudit.formula.reading import parse_statement
from mathaudit.report.mathml import mathml
from mathaudit.report.prose import prose_html, prose_text


def tree(html):
    return fromstring(f"<p>{html.replace('<wbr>', '')}</p>")


def shown(latex):
    return "".join(tree(str(mathml(latex))).itertext())


@pytest.mark.parametrize(
    ("latex", "characters"),
    [
        (r"a < b", "a<b"),
        (r"\mathbf{1} \mathbb R \mathit{ab} \boldsymbol\theta", "𝟏ℝ𝑎𝑏𝜽"),
        (r"x := \arg\min_a f", "x≔argminaf"),
        (r"\operatorname*{arg\,max}_a f", "arg\u2009maxaf"),
        (r"\text{a\&b}", "a&b"),
        (r"\begin{aligned}a&=b\\&=c\end{aligned}", "a=b=c"),
        (r"\left.f\right|_{x}", "f|x"),
    ],
)
def test_a_formula_shows_its_own_characters_and_no_others(latex, characters):
    assert shown(latex) == characters


@pytest.mark.parametrize(
    "latex", [r"\unknown x", r"\frac{1}", r"\left(x", "x^", "{x", "x}", "a & b", "x^a^b"]
)
def test_what_cannot_be_converted_is_shown_as_its_source(latex):
    (code,) = tree(str(mathml(latex)))
    assert (code.get("class"), code.text) == ("unconverted", latex)


_FRAGMENTS = [
    *(r"\text{<script>alert(1)</script>}", r"\href{javascript:alert(1)}{x}", r"\text{&#x3c;b>}"),
    *(r"\style{position:fixed}{x}", r"\class{alarm}{x}", r'\hspace{1" onclick="x}', r"\color{red}"),
    *(r"\operatorname{<img src=x>}", r"\unicode{3c}", r"\left<", r"\right>", r"\frac"),
    *"<>&\"'{}^_x",
]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.sampled_from(_FRAGMENTS), min_size=1, max_size=5).map("".join))
def test_no_latex_brings_markup_links_or_styles_into_the_page(latex):
    for node in list(tree(str(mathml(latex))).iter())[1:]:
        if node.attrib != {"class": "unconverted"}:
            assert re.fullmatch("m[a-z]+", node.tag)
            assert not {"href", "style", "class", "onclick", "src"} & set(node.attrib)


def test_everything_that_the_printer_writes_is_converted():
    calls = [f"{name}(x)" for name, arity in SCALAR.items() if arity == (1, 1)]
    calls += [f"{name}({', '.join('x' * len(spec[0]))})" for name, spec in DERIVED.items()]
    calls = [call.removesuffix("()") for call in calls]  # a constant takes no brackets
    calls += ["integrate(t, t, 0, oo)", "sum(k, k, 1, 3)", "prod(k, k, 1, 3)", "min(x, pi, e)"]
    calls += ["limit(t, t, 0)", "diff(x^2, x)", "hyper([1], [2], x)", "long_name_2"]
    for call in calls:
        statement = parse_statement(f"{call} != 0", {"x": "(0, 1)", "long_name_2": "(0, 1)"})
        assert "unconverted" not in mathml(statement_latex(statement)), call


def test_a_long_formula_is_cut_before_its_signs_and_keeps_them_binary():
    pieces = tree(str(mathml(r"abcdefgh - abcdefgh \le -abcdefgh")))
    assert ["".join(piece.itertext()) for piece in pieces] == [
        "abcdefgh",
        "−abcdefgh",
        "≤−abcdefgh",
    ]
    assert [pieces[1][0].get("form"), pieces[2][1].get("form")] == ["infix", "prefix"]


def test_a_sign_after_an_opening_bar_is_no_subtraction():
    assert '<mo form="prefix">−</mo>' in mathml(r"\left\|-x\right\|")


def test_only_brackets_around_something_tall_stretch():
    assert 'stretchy="true"' not in mathml(r"f\left(x\right)")
    assert mathml(r"f\left(\frac{1}{x}\right)").count('stretchy="true"') == 2


def test_a_sum_in_brackets_keeps_its_limits_above_and_below():
    html = mathml(r"\left[\sum_{t=1}^n x\right]", display=True)
    assert "<munderover>" in html
    assert html.count('stretchy="true"') == 2


def test_punctuation_stays_with_the_formula_before_it():
    _, tied = tree(str(prose_html("$a$ or $b$, then")))
    assert (tied.get("class"), "".join(tied.itertext())) == ("nowrap", "b,")


def test_prose_keeps_a_lone_or_escaped_dollar_as_text():
    assert prose_html(r"\$1 <b> and $2") == "$1 &lt;b&gt; and $2"


@pytest.mark.parametrize(
    ("prose", "text"),
    [
        (r"so $\frac{a+b}{2} \le x^2$", "so (a+b)/2 ≤ x²"),
        (r"$\sqrt{n \ln n}$", "√(n ln n)"),
        (r"$\frac{1}{2d}$", "1/(2d)"),
        (r"$\frac{1}{(a+b)(a-b)}$", "1/((a+b)(a−b))"),
        (r"$\frac{a}{b} c$", "(a/b)c"),
        (r"$\left(\frac{a}{b}\right)^2$", "(a/b)²"),
        (r"${a_1}^2$", "a₁²"),
        (r"$e^{-x}$", "e^(−x)"),
        (r"$\|\hat y_t\|_t$", "‖y\u0302ₜ‖ₜ"),
    ],
)
def test_a_formula_in_one_line_of_text_keeps_its_grouping(prose, text):
    assert prose_text(prose) == text
