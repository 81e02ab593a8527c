import pytest

from mathaudit.documents.paper.links import split_links


def shown(link):
    mark = {"claim": "", "definition": "let ", "condition": "given "}[link.kind]
    return mark + link.latex + "".join(f" IF {condition}" for condition in link.conditions)


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"a &= b \notag \\ &\leq c \tag{1}\,.", ["a = b", r"b \le c"]),
        (r"a &= b \\ &\quad + c \\[2pt] &< d", ["a = b + c", "b + c < d"]),
        (r"a = b + \\ + c", ["a = b + c"]),
        (r"a = b \\ - c \le d", ["a = b", r"- c \le d"]),
        (r"a &= b \\ [c] &= d", ["a = b", "[c] = d"]),
        (r"a &= b & c &= d", ["a = b", "c = d"]),
        (r"a &\le& b \\ &=& c", [r"a \le b", "b = c"]),
        (r"a = 1.5, \quad b = f(x, y)", ["a = 1.5", "b = f(x, y)"]),
        (r"a &\le b && \text{by Jensen} \\ &= c", [r"a \le b", "b = c"]),
        (r"a \overset{(i)}{\le} b \stackrel{\text{def}}{=} c", [r"a \le b", "let b := c"]),
        (r"a \overset{d}{=} b", [r"a \overset{d}{=} b"]),
        (r"a \not= b =: c", [r"a \ne b", "let c := b"]),
        (r"P(x \le 1) = \sum_{i=1}^n p_i", [r"P(x \le 1) = \sum_{i=1}^n p_i"]),
        (r"\left< a, b \right> > 0", [r"\left\langle a, b \right\rangle > 0"]),
        (r"\text{gap} \le 1 \text{ and } b = 2", [r"\text{gap} \le 1", "b = 2"]),
        (r"a = b \text{ where } b = 2", ["a = b", "let b = 2"]),
        (r"f(x) < 1 \text{ for all } x > 0", ["f(x) < 1 IF x > 0", "given x > 0"]),
        (r"\forall x > 0, f(x) < 1", ["given x > 0", "f(x) < 1 IF x > 0"]),
        (r"f(t) = 1, \quad t \ge 0", [r"f(t) = 1 IF t \ge 0", r"given t \ge 0"]),
        (r"x > 1 \implies x^2 > 1", ["given x > 1", "x^2 > 1 IF x > 1"]),
        (r"\begin{aligned} a &= b \\ &= c \end{aligned}", ["a = b", "b = c"]),
        (r"\min_x f(x)", []),
    ],
)
def test_a_display_is_split_into_its_links(latex, expected):
    assert list(map(shown, split_links(latex))) == expected
