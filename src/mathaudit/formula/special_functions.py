"""The table's entries for the special functions. Numbers in comments are formulas of the DLMF."""

from math import factorial
from operator import methodcaller
from typing import Any

from flint import acb, arb, arb_series, ctx

from mathaudit.formula.function_entry import Expansion, Function, Law

_NO_VALUE = arb("nan")
MAX_ORDER = 500


def _polygamma(n: arb, x: Any) -> Any:
    if not (n.is_integer() and 0 <= n <= MAX_ORDER):
        return _NO_VALUE
    order = int(n.unique_fmpz())
    if order == 0:
        return x.digamma()
    if isinstance(x, acb):
        return x.polygamma(order)
    if x > 0:
        return (-1) ** (order + 1) * factorial(order) * arb(order + 1).zeta(x)
    return acb(x).polygamma(order).real if x > -(10**4) else _NO_VALUE


def _zeta_derivative(n: arb, x: Any) -> arb:
    if not (n.is_integer() and 0 <= n <= MAX_ORDER and isinstance(x, arb) and abs(x - 1) > 0):
        return _NO_VALUE
    order = int(n.unique_fmpz())
    before, ctx.cap = ctx.cap, order + 1
    try:
        return arb_series([x, 1]).zeta()[order] * factorial(order)
    finally:
        ctx.cap = before


def _binomial(n: arb, k: Any) -> Any:
    if isinstance(k, arb) and k.is_integer() and 0 <= k < 10**4:
        return n.bin(int(k.unique_fmpz()))
    return (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma()


def _lower_beta(a: arb, b: arb, x: Any) -> Any:
    if not (0 < a < MAX_ORDER and 0 < b < MAX_ORDER and 0 <= x.real <= 1):
        return _NO_VALUE
    # Near 1, Arb can take seconds.
    if x.real > 0.75:
        return a.gamma() * b.gamma() / (a + b).gamma() - (1 - x).beta_lower(b, a)
    return x.beta_lower(a, b)


def _enveloping(head: str, term: str) -> tuple[str, str]:
    """A series whose error lies between 0 and the first term left out."""
    return f"{head} + sum({term}, k, 0, m - 1)", f"sum({term}, k, m, m)"


_GAMMA_QUOTIENT = "gamma(n + 1)/(gamma(k + 1)*gamma(n - k + 1))"
_GAMMA = {
    "gamma": Function(
        latex=r"\Gamma",
        domain=("pole_free(x)",),
        derivative="gamma(x)*digamma(x)",
        ball=methodcaller("gamma"),
        expansions=(Expansion("oo", "exp(loggamma(x))", when=("x > 0",)),),
        laws=(
            Law(
                "gamma(x) == pi/(sin(pi*x)*gamma(1 - x))",
                ("pole_free(1 - x)",),
                "the reflection formula",
            ),
            Law(
                "gamma(x) == 2^(x - 1)*gamma(x/2)*gamma((x + 1)/2)/sqrt(pi)",
                name="the duplication formula",
            ),
        ),
    ),
    # A claim's loggamma is its meaning. The kernel's own has positive arguments only.
    "loggamma": Function(
        latex=r"\ln\Gamma",
        meaning="log(gamma(x))",
        abbreviation=True,
        domain=("x > 0",),
        derivative="digamma(x)",
        ball=lambda x: x.lgamma() if x.real > 0 or abs(x.imag) > 0 else _NO_VALUE,
        expansions=(
            # Stirling's series, 5.11.1; the zeta function gives its Bernoulli numbers.
            Expansion(
                "oo",
                *_enveloping(
                    "(x - 1/2)*log(x) - x + log(2*pi)/2", "-zeta(-1 - 2*k)/(2*k + 1)/x^(2*k + 1)"
                ),
                when=("x > 0",),
            ),
        ),
        laws=(
            Law(
                "loggamma(x) == log(pi) - log(sin(pi*x)) - loggamma(1 - x)",
                ("x < 1",),
                "the reflection formula",
            ),
            Law(
                "loggamma(x) == loggamma(x/2) + loggamma((x + 1)/2) + (x - 1)*log(2) - log(pi)/2",
                name="the duplication formula",
            ),
            Law(
                "loggamma(x) == sum(loggamma((x + k)/3), k, 0, 2) + (x - 1/2)*log(3) - log(2*pi)",
                name="the triplication formula",
            ),
        ),
    ),
    "factorial": Function("n", r"\left(#1\right)!", meaning="gamma(n + 1)", abbreviation=True),
    "beta": Function(
        "a b", r"\mathrm{B}", meaning="gamma(a)*gamma(b)/gamma(a + b)", abbreviation=True
    ),
    # For a negative integer n, only a natural k has a value that all conventions share.
    "binomial": Function(
        "n k",
        r"\binom{#1}{#2}",
        meaning=_GAMMA_QUOTIENT,
        known=("n > -1", "k > -1", "n - k > -1"),
        domain=("pole_free(n + 1) if k < 0", "integer(k) if n <= -1 and sin(pi*n) == 0"),
        continuous=("pole_free(n + 1)",),
        ball=_binomial,
        expansions=(
            Expansion(
                "oo",
                "gamma(n + 1)*sin(pi*(k - n))*gamma(k - n)/(pi*gamma(k + 1))",
                when=("pole_free(n + 1)", "k > n", "k > 0"),
            ),
        ),
        laws=(
            Law(f"binomial(n, k) == {_GAMMA_QUOTIENT}", ("n > -1", "k > -1", "n - k > -1")),
            Law("binomial(n, k) == 0", ("integer(k)", "k < 0")),
            Law("binomial(n, k) == 0", ("integer(n - k)", "n < k", "n > -1")),
            Law(
                "binomial(n, k) == (-1)^k*binomial(k - n - 1, k)",
                ("integer(k)", "k >= 0", "n < 0"),
            ),
            Law(
                f"binomial(n, k) == {_GAMMA_QUOTIENT}",
                ("pole_free(n + 1)", "pole_free(k + 1)", "pole_free(n - k + 1)"),
                "the definition of the binomial coefficient",
            ),
        ),
    ),
    "digamma": Function(latex=r"\psi", meaning="polygamma(0, x)"),
    "polygamma": Function(
        "n x",
        r"\psi^{(#1)}\left(#2\right)",
        domain=("integer(n)", "n >= 0", "pole_free(x)"),
        derivative="polygamma(n + 1, x)",
        ball=_polygamma,
        laws=(
            Law(
                "polygamma(0, x) == polygamma(0, 1 - x) - pi*cot(pi*x)",
                ("pole_free(1 - x)",),
                "the reflection formula",
            ),
            Law(
                "polygamma(1, x) == pi^2/sin(pi*x)^2 - polygamma(1, 1 - x)",
                ("pole_free(1 - x)",),
                "the reflection formula",
            ),
            Law(
                "polygamma(n, x) == (polygamma(n, x/2) + polygamma(n, (x + 1)/2))/2^(n + 1)"
                " + (1 - sign(n))*log(2)",
                name="the duplication formula",
            ),
            Law(
                "polygamma(n, x) == (-1)^(n + 1)*gamma(n + 1)*sum((x + k)^(-n - 1), k, 0, oo)",
                ("n >= 1",),
                "the series of the polygamma function",
            ),
        ),
    ),
    "EulerGamma": Function("", r"\gamma_{\mathrm{E}}", meaning="-digamma(1)", abbreviation=True),
}

_FALLING = "prod(a - j, j, 1, k)*x^(a - 1 - k)*exp(-x)"
_INCOMPLETE = {
    "erf": Function(meaning="1 - erfc(x)"),
    "erfc": Function(
        derivative="-2*exp(-x^2)/sqrt(pi)",
        ball=methodcaller("erfc"),
        image="(0, 2)",
        trend=-1,
        reflection="2 - erfc(x)",
        expansions=(
            Expansion(
                "oo",  # 7.12.1
                *_enveloping("0", "prod(1/2 - j, j, 1, k)/x^(2*k + 1)*exp(-x^2)/sqrt(pi)"),
                when=("x > 0",),
            ),
            Expansion("-oo", "2 - erfc(-x)"),
        ),
        laws=(Law("erfc(0) == 1"),),
    ),
    "normcdf": Function(latex=r"\Phi", meaning="erfc(-x/sqrt(2))/2", abbreviation=True),
    "lowergamma": Function("a x", r"\gamma", meaning="gamma(a) - uppergamma(a, x)"),
    "uppergamma": Function(
        "a x",
        r"\Gamma",
        domain=("x >= 0", "x != 0 if a <= 0"),
        smooth=("x > 0",),
        derivative="-x^(a - 1)*exp(-x)",
        ball=lambda a, x: x.gamma_upper(a) if x.real > 0 or (x == 0 and a > 0) else _NO_VALUE,
        image="(0, oo)",
        trend=-1,
        expansions=(
            # 8.11.2. The error is a multiple of uppergamma(a - m, x), at most twice its first term.
            Expansion(
                "oo",
                f"sum({_FALLING}, k, 0, m - 1)",
                f"2*sum({_FALLING}, k, m, m)",
                ("x > 0", "x > 2*(a - m - 1)"),
            ),
            Expansion("0", "gamma(a) - x^a/a*hyper([a], [a + 1], -x)", when=("pole_free(a)",)),
        ),
        laws=(
            Law("uppergamma(a, 0) == gamma(a)"),
            Law("uppergamma(1, x) == exp(-x)"),
            Law("uppergamma(1/2, x) == sqrt(pi)*erfc(sqrt(x))"),
            Law(
                "uppergamma(a, x) == (a - 1)*uppergamma(a - 1, x) + x^(a - 1)*exp(-x)",
                ("x != 0 if a <= 1",),
                "the recurrence",
            ),
            Law(
                "uppergamma(a, x) == gamma(a) - x^a/a*hyper([a], [a + 1], -x)",
                ("a > 0",),
                "the series of the incomplete gamma function",
            ),
            Law(
                "uppergamma(a, x) == gamma(a) - integrate(t^(a - 1)*exp(-t), t, 0, x)",
                ("a > 0",),
                "the definition of the incomplete gamma function",
            ),
        ),
    ),
    "lowerbeta": Function(
        "a b x",
        r"\mathrm{B}_{#3}\left(#1, #2\right)",
        domain=("a > 0", "b > 0", "x >= 0", "x <= 1"),
        smooth=("a > 0", "b > 0", "x > 0", "x < 1"),
        derivative="x^(a - 1)*(1 - x)^(b - 1)",
        ball=_lower_beta,
        image="[0, oo)",
        trend=1,
        expansions=(
            Expansion("0", "x^a/a*hyper([a, 1 - b], [a + 1], x)", when=("x < 1",)),  # 8.17.7
            Expansion("1", "beta(a, b) - lowerbeta(b, a, 1 - x)"),
        ),
        laws=(
            Law("lowerbeta(a, b, 0) == 0"),
            Law("lowerbeta(a, b, 1) == beta(a, b)"),
            Law("lowerbeta(a, 1, x) == x^a/a"),
            Law("lowerbeta(1, b, x) == (1 - (1 - x)^b)/b"),
            Law("lowerbeta(a, b, x) == beta(a, b) - lowerbeta(b, a, 1 - x)", name="symmetry"),
            Law(
                "lowerbeta(a, b, x) == ((a - 1)*lowerbeta(a - 1, b, x) - x^(a - 1)*(1 - x)^b)"
                "/(a + b - 1)",
                ("a > 1",),
                "the recurrence",
            ),
            Law(
                "lowerbeta(a, b, x) == ((b - 1)*lowerbeta(a, b - 1, x) + x^a*(1 - x)^(b - 1))"
                "/(a + b - 1)",
                ("b > 1",),
                "the recurrence",
            ),
        ),
    ),
}

_ZETA_SERIES = "the series of the zeta function"
_W_DEFINITION = "the definition of Lambert's function"
_OTHERS = {
    "zeta": Function(
        latex=r"\zeta",
        domain=("x != 1",),
        derivative="zetaderiv(1, x)",
        ball=methodcaller("zeta"),
        expansions=(
            # The terms after the first m, by the integral test.
            Expansion(
                "oo", "sum(k^(-x), k, 1, m)", "(m + 1)^(-x)*(x + m)/(x - 1)", when=("x > 1",)
            ),
            Expansion("1", "1/(x - 1) - digamma(1)", "(x - 1)/10", ("x >= 0", "x <= 2")),
        ),
        laws=(
            Law("zeta(x) == sum(k^(-x), k, 1, oo)", ("x > 1",), _ZETA_SERIES),
            Law("zeta(x) == sum((2*k + 1)^(-x), k, 0, oo)/(1 - 2^(-x))", ("x > 1",), _ZETA_SERIES),
            Law(
                "zeta(x) == sum((-1)^(k - 1)*k^(-x), k, 1, oo)/(1 - 2^(1 - x))",
                ("x > 0",),
                _ZETA_SERIES,
            ),
            Law(
                "zeta(x) == 2*(2*pi)^(x - 1)*sin(pi*x/2)*gamma(1 - x)*zeta(1 - x)",
                ("pole_free(1 - x)", "x != 0"),
                "the functional equation",
            ),
        ),
    ),
    "zetaderiv": Function(
        "n x",
        r"\zeta^{(#1)}\left(#2\right)",
        domain=("integer(n)", "n >= 0", "x != 1"),
        derivative="zetaderiv(n + 1, x)",
        ball=_zeta_derivative,
        laws=(Law("zetaderiv(0, x) == zeta(x)"), Law("zetaderiv(1, 0) == -log(2*pi)/2")),
    ),
    "lambertw": Function(
        latex=r"\mathrm{W}",
        sympy="LambertW",
        domain=("x >= -exp(-1)",),
        smooth=("x > -exp(-1)",),
        derivative="exp(-lambertw(x))/(1 + lambertw(x))",
        ball=methodcaller("lambertw"),
        image="[-1, oo)",
        trend=1,
        expansions=(
            # Hoorfar and Hassani (2008), Theorem 2.7, where e/(e - 1) - 1/2 is below 9/8.
            Expansion(
                "oo",
                "log(x) - log(log(x)) + log(log(x))/(2*log(x))",
                "9/8*log(log(x))/log(x)",
                ("x > 3",),
            ),
            Expansion("-exp(-1)", "-1", "sqrt(2 + 2*e*x)"),
        ),
        laws=(
            Law("lambertw(0) == 0"),
            Law("lambertw(e) == 1"),
            Law("lambertw(-exp(-1)) == -1"),
            Law("lambertw(x)*exp(lambertw(x)) == x", name=_W_DEFINITION),
            Law("exp(lambertw(x)) == x/lambertw(x)", ("x != 0",), _W_DEFINITION),
            Law("exp(-lambertw(x)) == lambertw(x)/x", ("x != 0",), _W_DEFINITION),
            Law("log(lambertw(x)) == log(x) - lambertw(x)", name=_W_DEFINITION),
            Law("lambertw(x) == y", ("x == y*exp(y)", "y >= -1"), _W_DEFINITION),
            Law("lambertw(x) <= y", ("x <= y*exp(y)", "y >= -1"), _W_DEFINITION),
            Law("lambertw(x) >= y", ("x >= y*exp(y)",), _W_DEFINITION),
        ),
    ),
}

_LOGARITHM = "(log(x/2) - digamma(1))"
_HANKEL = "prod((4*n^2 - (2*j - 1)^2)/(8*j), j, 1, k)/x^k*sqrt(pi/(2*x))*exp(-x)"
_BESSEL = {
    "besselj": Function(
        "n x",
        r"J_{#1}\left(#2\right)",
        meaning="(x/2)^n/gamma(n + 1)*hyper([], [n + 1], -x^2/4)",
        known=("pole_free(n + 1)",),
    ),
    "besseli": Function(
        "n x",
        r"I_{#1}\left(#2\right)",
        meaning="(x/2)^n/gamma(n + 1)*hyper([], [n + 1], x^2/4)",
        known=("pole_free(n + 1)",),
    ),
    "bessely": Function(
        "n x",
        r"Y_{#1}\left(#2\right)",
        domain=("x > 0",),
        derivative="n/x*bessely(n, x) - bessely(n + 1, x)",
        ball=lambda n, x: x.bessel_y(n) if x.real > 0 else _NO_VALUE,
        # J^2 + Y^2 is at most 2/(pi sqrt(x^2 - n^2)): Watson, section 13.74.
        expansions=(
            Expansion("oo", "-1/sqrt(x)", "2/sqrt(x)", ("x^2 > 4*n^2",)),
            Expansion(  # 10.8.2
                "0", f"2/pi*{_LOGARITHM}*besselj(0, x)", "x^2/(2*pi)", ("x < 1",), "bessely(0, x)"
            ),
            Expansion("0", "-2/(pi*x)", "x*(log(x) - 1)", ("x < 1",), "bessely(1, x)"),
        ),
        laws=(
            Law("bessely(1/2, x) == -sqrt(2/(pi*x))*cos(x)"),
            Law("bessely(-1/2, x) == sqrt(2/(pi*x))*sin(x)"),
            Law(
                "bessely(n, x) == 2*(n - 1)/x*bessely(n - 1, x) - bessely(n - 2, x)",
                name="the recurrence",
            ),
        ),
    ),
    "besselk": Function(
        "n x",
        r"K_{#1}\left(#2\right)",
        domain=("x > 0",),
        derivative="n/x*besselk(n, x) - besselk(n + 1, x)",
        ball=lambda n, x: x.bessel_k(n) if x.real > 0 else _NO_VALUE,
        image="(0, oo)",
        trend=-1,
        expansions=(
            Expansion("oo", *_enveloping("0", _HANKEL), when=("(m + 1/2)^2 >= n^2",)),  # 10.40.2
            Expansion("0", f"-{_LOGARITHM}*besseli(0, x)", "x^2/2", ("x < 1",), "besselk(0, x)"),
            Expansion("0", "1/x", "x*(log(x) - 1)", ("x < 1",), "besselk(1, x)"),
        ),
        laws=(
            Law("besselk(n, x) == besselk(-n, x)", ("n < 0",)),
            Law("besselk(1/2, x) == sqrt(pi/(2*x))*exp(-x)"),
            Law(
                "besselk(n, x) == 2*(n - 1)/x*besselk(n - 1, x) + besselk(n - 2, x)",
                name="the recurrence",
            ),
        ),
    ),
}

SPECIAL = _GAMMA | _INCOMPLETE | _OTHERS | _BESSEL
