"""Random trees print and read back; random text is read or refused, and never crashes."""

import random
import re
from contextlib import suppress

import pytest

from mathaudit.formula.latex import expression_latex
from mathaudit.formula.reading import Context, parse_statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr, call, expand, symbol, var

OVER = {"x, y, theta, q_1, xhat": "R", "n": "integer", "u, v": "R^n", "A": "matrix(n)"}
OVER |= {"X": "random real", "f(s)": "R"}
CONTEXT = Context(OVER, {"L": "1 - x"})
LEAVES = [CONTEXT.expression(text) for text in re.findall(r"\S+", "x y theta q_1 xhat n X L")]
LEAVES += map(CONTEXT.expression, ("2", "10", "0.25", "pi", "e"))
UNARY = ["neg", "sqrt", "abs", "log", "exp", "sin", "atan", "floor", "gamma", "E"]


def number(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(LEAVES)
    a, b, c = (number(rng, depth - 1) for _ in range(3))
    k = var("k")
    choices = [
        *(call(op, a, b) for op in ("add", "sub", "mul", "mul", "mul", "div", "pow", "max")),
        *(call(rng.choice(UNARY), a) for _ in range(4)),
        call(rng.choice(["sum", "prod", "integrate", "maxover"]), call("mul", a, k), k, b, c),
        Expr("limit", (call("div", a, k), k, b), rng.choice([None, "left", "right"])),
        call("diff", a, var("x"), var("x")),
        Expr("ind", (a, b), "<="),
        symbol("f", a),
        call("dot", vector(rng, a), vector(rng, b)),
        call("norm", vector(rng, a)),
        call("index", vector(rng, a), b),
    ]
    return rng.choice(choices)


def vector(rng, scale):
    u, v = symbol("u"), symbol("v")
    return rng.choice([u, call("sub", u, v), call("mul", scale, v), call("mul", symbol("A"), u)])


def flattened(expr):
    """LaTeX does not show how a sum or product is bracketed, nor where a product's sign is."""
    args = [flattened(arg) for arg in expr.args]
    if expr.op in ("neg", "sub"):
        args[-1] = _joined("mul", [("num", -1), args[-1]])
        return args[0] if expr.op == "neg" else _joined("add", args)
    return _joined(expr.op, args) if expr.op in ("add", "mul") else (expr.op, expr.value, *args)


def _joined(op, parts):
    return (op, *(item for part in parts for item in (part[1:] if part[0] == op else [part])))


def round_trip(seed):
    tree = number(random.Random(seed), 3)
    assert CONTEXT.expression(to_text(tree)) == tree
    latex = expression_latex(tree)
    try:
        read = CONTEXT.expression(f"${latex}$")
    except FormulaError as error:
        return f"{latex}: {error}"
    assert flattened(expand(read)) == flattened(expand(tree)), latex
    return None


def test_a_printed_tree_is_never_misread_and_seldom_refused():
    refusals = list(filter(None, map(round_trip, range(200))))
    assert len(refusals) <= 4, refusals[:3]


PIECES = re.findall(
    r"\S+",
    r"""x y u A X n f L a_t a_ k 2 1 0.5 + - * / ^ _ ( ) [ ] { } | \| , ; ! ' = < >= => # ... @ $ √
    ² \frac \sqrt \sum \int \lim \max \log sin E P d dx \left( \right) \left| \right| \langle
    \rangle \hat \mathbb \mathbf \text{ \to \in for if and R \mid \top \preceq Var sum( diff(
    _{k=1} ^{n} {}_1F_1 \{ \}""",
)


def scrambled(seed):
    rng = random.Random(seed)
    if seed % 2:
        return rng.choice(["", " "]).join(rng.choices(PIECES, k=rng.randint(1, 9)))
    text = expression_latex(number(rng, 2)) + " < 1"
    place = rng.randrange(len(text))
    return text[:place] + rng.choice(["", *PIECES]) + text[place + rng.randint(0, 4) :]


def read_everywhere(text):
    for read in (
        lambda: parse_statement(text, OVER | {"a_t": "R"}),
        lambda: CONTEXT.hypothesis(f"x > 0 for {text}"),
        lambda: parse_statement("z == z", {"z": text, "n": "integer"}),
        lambda: parse_statement("1 == 1", {text: "R"}),
        lambda: parse_statement("$z == 1$", {"z": "R"}, notation={"z": text}),
    ):
        with suppress(FormulaError):
            assert read()


def test_any_text_is_read_or_refused():
    for seed in range(300):
        read_everywhere(scrambled(seed))


@pytest.mark.parametrize(
    "unit",
    ["{", "|", "|x", r"\frac", r"\hat", "x^", "x_", r"\sum_{k=1}^n", "log ", "√", "(x<", "x'"],
)
def test_long_repetitions_are_refused(unit):
    with pytest.raises(FormulaError):
        parse_statement(unit * (9000 // len(unit)) + " < 1", OVER)
