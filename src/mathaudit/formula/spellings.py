"""How people spell things: characters from a PDF, LaTeX commands, SymPy's and NumPy's names."""

import re

GREEK = dict(
    zip(
        "αβγδεϵζηθϑικλμνξπρστυφϕχψωΓΔΘΛΞΠΣΦΨΩ",
        "alpha beta gamma delta epsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi "  # noqa: SIM905
        "pi rho sigma tau upsilon phi phi chi psi omega "
        "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(),
        strict=True,
    )
)


def _table(spellings: dict[str, str]) -> dict[str, str]:
    return {spelling: meant for meant, listed in spellings.items() for spelling in listed.split()}


# Each sign as the parser knows it, and all its spellings.
SIGNS = _table(
    {
        **{sign: sign for sign in "+()[]{},.!_@:;#"},
        "-": "- − – ‐ ‑",
        "*": r"* ∗ \ast \star",
        "·": r"· ⋅ ∙ \cdot",
        "×": r"× \times",
        "/": r"/ ÷ ∕ ⁄ \div",
        "^": "^ **",
        "'": r"' ′ \prime",
        "<": r"< \lt",
        ">": r"> \gt",
        "<=": r"<= ≤ ⩽ ≦ \le \leq \leqslant \leqq",
        ">=": r">= ≥ ⩾ ≧ \ge \geq \geqslant \geqq",
        "==": "= ==",
        "!=": r"!= ≠ \ne \neq",
        "⪯": r"⪯ ≼ \preceq \preccurlyeq",
        "⪰": r"⪰ ≽ \succeq \succcurlyeq",
        "≺": r"≺ \prec",
        "≻": r"≻ \succ",
        "=>": r"=> ==> ⇒ ⟹ \Rightarrow \Longrightarrow \implies",
        "->": r"-> → \to \rightarrow \longrightarrow",
        "↓": r"↓ \downarrow \searrow",
        "↑": r"↑ \uparrow \nearrow",
        "~": r"∼ \sim",
        "...": r"... .. … \dots \ldots \cdots \dotsc",
        "∧": r"∧ \wedge",
        "∨": r"∨ \vee",
        "∩": r"∩ \cap",
        "⊤": r"⊤ \top \intercal",
        "√": "√",
        "∂": r"∂ \partial",
        "∇": r"∇ \nabla",
        "∑": r"∑ \sum",
        "∏": r"∏ \prod",
        "∫": r"∫ \int",
        "\\frac": r"\frac \dfrac \tfrac \cfrac \nicefrac",
        "\\binom": r"\binom \dbinom \tbinom",
        "\\sqrt": r"\sqrt",
        "\\{": r"\{ \lbrace",
        "\\}": r"\} \rbrace",
        "⟨": r"⟨ 〈 \langle",
        "⟩": r"⟩ 〉 \rangle",
        "⌊": r"⌊ \lfloor",
        "⌋": r"⌋ \rfloor",
        "⌈": r"⌈ \lceil",
        "⌉": r"⌉ \rceil",
        "|": r"| ∣ \vert",
        "‖": r"‖ ∥ \| \Vert",
        "|(": r"\lvert",
        ")|": r"\rvert",
        "‖(": r"\lVert",
        ")‖": r"\rVert",
        "\\mid": r"\mid",
    }
)
OPENING = {
    **{"(": ")", "[": "]", "{": "}", "\\{": "\\}", "⟨": "⟩", "⌊": "⌋", "⌈": "⌉"},
    **{"|(": ")|", "‖(": ")‖"},
}
CLOSING = frozenset(OPENING.values())
ORDERS = ("⪯", "⪰", "≺", "≻")

# Commands that stand for a letter, and commands that stand for a word of the language.
LETTERS = {"\\" + name: name for name in (*GREEK.values(), "ell", "perp")}
LETTERS |= {"\\var" + name: name for name in ("epsilon", "phi", "rho")}
WORDS = _table(
    {
        "oo": r"∞ \infty",
        "in": r"∈ \in",
        "for": r"∀ \forall",
        "and": r"\land &&",
        "P": r"\Pr ℙ",
        "E": "𝔼",
        "Rbb": "ℝ",
        "Zbb": "ℤ",
        "Nbb": "ℕ",
    }
)
KEYWORDS = frozenset({"for", "all", "every", "in", "and", "or", "if", "then", "with", "where"})
KEYWORDS |= {"implies", "when", "whenever"}

# A letter's font and marks become part of its name: \hat{\mathbf{y}} is yboldhat.
FONTS = _table(
    {
        "bold": r"\mathbf \boldsymbol \bm \pmb \vec \bf",
        "cal": r"\mathcal \mathscr \cal",
        "bb": r"\mathbb \mathbbm \mathds",
    }
)
ACCENTS = _table({"hat": r"\hat \widehat", "bar": r"\bar \overline", "tilde": r"\tilde \widetilde"})
DECORATED = re.compile(
    rf"(?P<letter>{'|'.join(sorted(set(LETTERS.values())))}|[A-Za-z0-9])(?P<font>bold|cal|bb)?"
    r"(?P<accent>hat|bar|tilde)?(?P<star>star)?(?P<primes>(?:prime)*)"
)

MODULES = r"(?:np|numpy|math|sp|sym|sympy|mp|mpmath|scipy|special|torch)\.(?:linalg\.|special\.)?"
FOREIGN_FUNCTIONS = _table(
    {
        "abs": "fabs absolute",
        "max": "maximum fmax",
        "min": "minimum fmin",
        "sum": "Sum summation",
        "prod": "Product product",
        "integrate": "Integral",
        "diff": "Derivative",
        "limit": "Limit",
        "binomial": "comb binom",
        "loggamma": "gammaln lgamma",
        "lambertw": "LambertW",
        "normcdf": "ndtr",
        "EulerGamma": "gamma_E",
        "tr": "trace Tr",
        "diag": "Diag",
        "dot": "inner",
        "eye": "identity",
        "Var": "var",
        "Cov": "cov",
        "P": "Pr",
    }
)
# What SymPy and NumPy write as a call, and we with signs: the parameters, and the meaning.
SPELLED_OUT = {
    **dict.fromkeys(("pow", "power", "Pow"), (("x", "y"), "x^y")),
    "Rational": (("p", "q"), "p/q"),
    **dict.fromkeys(("S", "Integer"), (("n",), "n")),
    "square": (("x",), "x^2"),
    "hypot": (("x", "y"), "sqrt(x^2 + y^2)"),
}
SYMPY_RELATIONS = {"Eq": "==", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}

_CONSTANT = "an unnamed constant cannot be checked: write the bound with its constant"
_CASES = "write the cases with min, max or ind(x > 0), or make a claim of each"
ADVICE = {
    **dict.fromkeys(("O", "o", "Ocal", "Otilde", "Ocaltilde", "Theta", "Omega"), _CONSTANT),
    **dict.fromkeys((r"\lesssim", r"\gtrsim", r"\asymp", r"\ll", r"\gg", "≲", "≳"), _CONSTANT),
    **dict.fromkeys((r"\approx", r"\simeq", "≈", r"\propto", "~"), _CONSTANT),
    **dict.fromkeys(("<<", ">>"), rf"for matrices write \preceq or \succeq; else {_CONSTANT}"),
    **dict.fromkeys(("<=>", "⇔", "⟺", r"\iff", r"\Leftrightarrow"), "claim each direction with =>"),
    **dict.fromkeys((r"\pm", r"\mp", "±"), "make a claim for each sign"),
    **dict.fromkeys(("or", r"\lor"), "write A or B as: (the opposite of A) => B"),
    **dict.fromkeys((r"\begin", "Piecewise", "where"), _CASES),
    **dict.fromkeys((r"\sup", "sup", r"\inf"), "state the bound for every value, under 'for'"),
    **dict.fromkeys((":=", r"\coloneqq", r"\triangleq"), "a definition goes under 'let'"),
    "W": "Lambert's function is lambertw",
    "Phi": "the standard normal distribution function is normcdf",
    "gamma": "Euler's constant is EulerGamma",
    "psi": "the derivative of loggamma is digamma",
    "B": "Euler's function is beta",
    "C": "the number of choices is binomial",
    "...": "write the sum or product out, as in sum(1/k, k, 1, n)",
    "∇": r"declare the gradient as a function g, with the notation g: '\nabla f(#1)'",
    "%": "write a - b*floor(a/b)",
    "//": "write floor(a/b)",
    "&": "write 'and'",
}
