"""The scalar functions: one entry for each, read by the parser, the printers and the kernel."""

from operator import methodcaller

from mathaudit.formula.function_entry import Expansion, Function, Law
from mathaudit.formula.special_functions import SPECIAL

_WITHIN_ONE = ("1 - x >= 0", "1 + x >= 0")
_OFF_INTEGERS = ("sin(pi*x) != 0",)
_WAVE = (Expansion("far", "-1", error="2"),)


def _short_for(meaning: str, latex: str = "") -> Function:
    return Function(meaning=meaning, latex=latex, abbreviation=True)


_ELEMENTARY = {
    "exp": Function(
        latex=r"\exp", derivative="exp(x)", ball=methodcaller("exp"), image="(0, oo)", trend=1
    ),
    "log": Function(
        latex=r"\ln",
        domain=("x > 0",),
        derivative="1/x",
        ball=methodcaller("log"),
        trend=1,
        laws=(Law("log(x) == y", ("x == exp(y)",), "the definition of the logarithm"),),
    ),
    "sqrt": Function(latex=r"\sqrt{#1}", meaning="x^(1/2)"),
    "expm1": _short_for("exp(x) - 1"),
    "log1p": _short_for("log(1 + x)"),
    "log2": _short_for("log(x)/log(2)", r"\log_{2}"),
    "log10": _short_for("log(x)/log(10)", r"\log_{10}"),
    # Where x is 0 the logarithm is taken of 1, so the value is 0 whatever y is.
    "xlogy": Function("x y", meaning="x*log(1 + (y - 1)*sign(x)^2)", abbreviation=True),
    "abs": Function(
        latex=r"\left|#1\right|", sympy="Abs", smooth=("x != 0",), derivative="sign(x)", ball=abs
    ),
    "sign": Function(
        latex=r"\operatorname{sgn}",
        continuous=("x != 0",),
        derivative="0",
        ball=methodcaller("sgn"),
    ),
    "floor": Function(
        latex=r"\left\lfloor #1\right\rfloor",
        continuous=_OFF_INTEGERS,
        derivative="0",
        ball=methodcaller("floor"),
        expansions=(Expansion("far", "x", error="-1"),),
    ),
    "ceil": Function(latex=r"\left\lceil #1\right\rceil", sympy="ceiling", meaning="-floor(-x)"),
    "sin": Function(latex=r"\sin", derivative="cos(x)", ball=methodcaller("sin"), expansions=_WAVE),
    "cos": Function(
        latex=r"\cos", derivative="-sin(x)", ball=methodcaller("cos"), expansions=_WAVE
    ),
    "tan": Function(latex=r"\tan", meaning="sin(x)/cos(x)"),
    "sec": _short_for("1/cos(x)", r"\sec"),
    "csc": _short_for("1/sin(x)", r"\csc"),
    "cot": _short_for("cos(x)/sin(x)", r"\cot"),
    "asin": Function(
        latex=r"\arcsin",
        domain=_WITHIN_ONE,
        smooth=("1 - x > 0", "1 + x > 0"),
        derivative="1/sqrt(1 - x^2)",
        ball=methodcaller("asin"),
        image="[-pi/2, pi/2]",
        trend=1,
        reflection="-asin(x)",
        expansions=(
            Expansion("1", "pi/2 - 2*asin(sqrt((1 - x)/2))"),
            Expansion("-1", "2*asin(sqrt((1 + x)/2)) - pi/2"),
        ),
        laws=(
            Law(
                "asin(x) == y",
                ("x == sin(y)", "y >= -pi/2", "y <= pi/2"),
                "the definition of the arcsine",
            ),
        ),
    ),
    "acos": Function(latex=r"\arccos", meaning="pi/2 - asin(x)"),
    "atan": Function(
        latex=r"\arctan",
        derivative="1/(1 + x^2)",
        ball=methodcaller("atan"),
        image="(-pi/2, pi/2)",
        trend=1,
        reflection="-atan(x)",
        expansions=(
            Expansion("oo", "pi/2 - atan(1/x)", when=("x > 0",)),
            Expansion("-oo", "-pi/2 - atan(1/x)", when=("x < 0",)),
        ),
        laws=(
            Law(
                "atan(x) == y",
                ("x == tan(y)", "y > -pi/2", "y < pi/2"),
                "the definition of the arctangent",
            ),
        ),
    ),
    "asec": _short_for("acos(1/x)"),
    "acsc": _short_for("asin(1/x)"),
    "acot": _short_for("atan(1/x)"),
    "sinh": Function(latex=r"\sinh", meaning="(exp(x) - exp(-x))/2"),
    "cosh": Function(latex=r"\cosh", meaning="(exp(x) + exp(-x))/2"),
    "tanh": Function(latex=r"\tanh", meaning="1 - 2/(exp(2*x) + 1)", domain=()),
    "coth": Function(latex=r"\coth", meaning="1 + 2/(exp(2*x) - 1)", domain=("x != 0",)),
    "sech": _short_for("1/cosh(x)"),
    "csch": _short_for("1/sinh(x)"),
    "asinh": Function(meaning="log(x + sqrt(1 + x^2))", domain=()),
    "acosh": Function(
        meaning="log(x + sqrt(x - 1)*sqrt(x + 1))", domain=("x >= 1",), smooth=("x > 1",)
    ),
    "atanh": Function(meaning="(log(1 + x) - log(1 - x))/2"),
    "asech": _short_for("acosh(1/x)"),
    "acsch": _short_for("asinh(1/x)"),
    "acoth": _short_for("atanh(1/x)"),
}

FUNCTIONS: dict[str, Function] = _ELEMENTARY | SPECIAL
