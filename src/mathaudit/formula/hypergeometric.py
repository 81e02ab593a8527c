"""The table's entry for `hyper`. Numbers in comments are formulas of the DLMF.

Its arguments are lists of any length, so its domain, derivative and enclosure are code.
"""

from mathaudit.formula.function_entry import Expansion, Function, Law

_BESSEL_SIZE = "gamma(b)*(-x)^(1/4 - b/2)/sqrt(2)"
_GROWTH = "gamma(b)*x^(1/4 - b/2)*exp(2*sqrt(x))/(2*sqrt(pi))"
_GROWTH_ERROR = "2*((b - 1)^2 + 1)/sqrt(x)"

_ELEMENTARY = (
    Law("hyper([], [], x) == exp(x)"),
    Law("hyper([a], [], x) == (1 - x)^(-a)"),
    Law("hyper([], [1/2], x) == cosh(2*sqrt(x))", ("x >= 0",)),
    Law("hyper([], [1/2], x) == cos(2*sqrt(-x))", ("x <= 0",)),
    Law("hyper([], [3/2], x) == sinh(2*sqrt(x))/(2*sqrt(x))", ("x > 0",)),
    Law("hyper([], [3/2], x) == sin(2*sqrt(-x))/(2*sqrt(-x))", ("x < 0",)),
    Law("hyper([1], [2], x) == (exp(x) - 1)/x", ("x != 0",)),
    Law("hyper([1/2], [3/2], x) == sqrt(pi)*erf(sqrt(-x))/(2*sqrt(-x))", ("x < 0",)),
    Law("hyper([1], [3/2], x) == sqrt(pi)*exp(x)*erf(sqrt(x))/(2*sqrt(x))", ("x > 0",)),
    Law("hyper([1, 1], [2], x) == -log(1 - x)/x", ("x != 0",)),
    Law("hyper([1/2, 1], [3/2], x) == atan(sqrt(-x))/sqrt(-x)", ("x < 0",)),
    Law("hyper([1/2, 1], [3/2], x) == atanh(sqrt(x))/sqrt(x)", ("x > 0",)),
    Law("hyper([1/2, 1/2], [3/2], x) == asin(sqrt(x))/sqrt(x)", ("x > 0",)),
    Law("hyper([1/2, 1/2], [3/2], x) == asinh(sqrt(-x))/sqrt(-x)", ("x < 0",)),
    Law("hyper([1, 1], [3/2], x) == asin(sqrt(x))/sqrt(x*(1 - x))", ("x > 0",)),
    Law("hyper([1, 1], [3/2], x) == asinh(sqrt(-x))/sqrt(x*(x - 1))", ("x < 0",)),
    Law("hyper([1, 1, 1], [3/2, 2], x) == asin(sqrt(x))^2/x", ("x > 0",)),
    Law("hyper([1, 1, 1], [3/2, 2], x) == -asinh(sqrt(-x))^2/x", ("x < 0",)),
    Law("hyper([1, 1, 1], [2, 2], 1/2) == pi^2/6 - log(2)^2"),
    # 15.4.11 and 15.4.17
    Law(
        "hyper([a, a + 1/2], [1/2], x) == ((1 + sqrt(x))^(-2*a) + (1 - sqrt(x))^(-2*a))/2",
        ("x >= 0", "x < 1"),
    ),
    Law("hyper([a, a + 1/2], [2*a + 1], x) == ((1 + sqrt(1 - x))/2)^(-2*a)", ("x < 1", "a > -1/2")),
)

# 15.4.20, 15.4.24, 15.4.26, 15.4.28, 15.4.30, 16.4.3 and 16.4.4
_SUMMATIONS = (
    Law(
        "hyper([a, b], [c], 1) == gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))",
        ("c > a + b", "pole_free(c - a)", "pole_free(c - b)"),
        "Gauss's sum",
    ),
    Law(
        "hyper([a, b], [c], 1) == prod((c - b + k)/(c + k), k, 0, -a - 1)",
        ("integer(a)", "a <= 0"),
        "the Chu-Vandermonde sum",
    ),
    Law(
        "hyper([a, b], [a - b + 1], -1)"
        " == gamma(a - b + 1)*sqrt(pi)/(2^a*gamma((a + 1)/2)*gamma(a/2 - b + 1))",
        ("pole_free((a + 1)/2)", "pole_free(a/2 - b + 1)"),
        "Kummer's sum",
    ),
    Law(
        "hyper([a, b], [(a + b + 1)/2], 1/2)"
        " == sqrt(pi)*gamma((a + b + 1)/2)/(gamma((a + 1)/2)*gamma((b + 1)/2))",
        ("pole_free((a + 1)/2)", "pole_free((b + 1)/2)"),
        "Gauss's second sum",
    ),
    Law(
        "hyper([a, 1 - a], [b], 1/2)"
        " == 2^(1 - b)*sqrt(pi)*gamma(b)/(gamma((a + b)/2)*gamma((b - a + 1)/2))",
        ("pole_free((a + b)/2)", "pole_free((b - a + 1)/2)"),
        "Bailey's sum",
    ),
    Law(
        "hyper([n, a, b], [c, a + b + n + 1 - c], 1)"
        " == prod((c - a + k)*(c - b + k)/((c + k)*(c - a - b + k)), k, 0, -n - 1)",
        ("integer(n)", "n <= 0"),
        "the Pfaff-Saalschütz sum",
    ),
    Law(
        "hyper([a, b, c], [a - b + 1, a - c + 1], 1)"
        " == gamma(a/2 + 1)*gamma(a - b + 1)*gamma(a - c + 1)*gamma(a/2 - b - c + 1)"
        "/(gamma(a + 1)*gamma(a/2 - b + 1)*gamma(a/2 - c + 1)*gamma(a - b - c + 1))",
        ("a > -1", "a/2 - b - c > -1", "a/2 - b > -1", "a/2 - c > -1", "a - b - c > -1"),
        "Dixon's sum",
    ),
)

# 13.2.39 and 15.8.1
_TRANSFORMATIONS = (
    Law("hyper([a], [b], x) == exp(x)*hyper([b - a], [b], -x)", name="Kummer's transformation"),
    Law(
        "hyper([a, b], [c], x) == (1 - x)^(c - a - b)*hyper([c - a, c - b], [c], x)",
        ("x < 1",),
        "Euler's transformation",
    ),
    Law(
        "hyper([a, b], [c], x) == (1 - x)^(-a)*hyper([a, c - b], [c], x/(x - 1))",
        ("x < 1",),
        "Pfaff's transformation",
    ),
    Law(
        "hyper([a], [b], x) == (b - 1)/((a - 1)*x)"
        "*((b - 2)*hyper([a - 2], [b - 2], x) - (b - 2 - x)*hyper([a - 1], [b - 1], x))",
        ("x != 0", "a != 1", "pole_free(b - 2)"),
        "Kummer's equation",
    ),
    Law(
        "hyper([a, b], [c], x) == (c - 1)/((a - 1)*(b - 1)*x*(1 - x))"
        "*((c - 2)*hyper([a - 2, b - 2], [c - 2], x)"
        " - (c - 2 - (a + b - 3)*x)*hyper([a - 1, b - 1], [c - 1], x))",
        ("x != 0", "x < 1", "a != 1", "b != 1", "pole_free(c - 2)"),
        "the hypergeometric equation",
    ),
    Law(
        "hyper([], [b], x) == (b - 1)*(b - 2)*(hyper([], [b - 2], x) - hyper([], [b - 1], x))/x",
        ("x != 0", "pole_free(b - 2)"),
        "the recurrence",
    ),
)

# Term by term, and by Poisson's integral 10.9.4.
_BOUNDS = (
    Law("hyper([], [b], x) <= exp(x/b)", ("x >= 0", "b > 0"), "a comparison of series"),
    Law("hyper([], [b], x) <= cosh(2*sqrt(x))", ("x >= 0", "b >= 1/2"), "a comparison of series"),
    Law("hyper([], [b], x) >= 1 + x/b", ("x >= 0", "b > 0"), "a comparison of series"),
    Law("hyper([], [b], x) <= 1", ("x <= 0", "b >= 1/2"), "Poisson's integral"),
    Law("hyper([], [b], x) >= -1", ("x <= 0", "b >= 1/2"), "Poisson's integral"),
)


def _mean(above: int, below: int) -> tuple[str, tuple[str, ...]]:
    """A call that by Euler's integral is a mean of exp(x s) or (1 - x s)^-a, and so in (0, 1]."""
    upper, lower = "abcd"[:above], "pqr"[:below]
    rising = (f"{b} > {a}" for a, b in zip(upper, lower, strict=False))
    call = f"hyper([{', '.join(upper)}], [{', '.join(lower)}], x)"
    return call, (*(f"{a} > 0" for a in upper), *rising, "x <= 0")


_MEANS = [_mean(below + more, below) for below in (1, 2, 3) for more in (0, 1)]
_OF_MEANS = tuple(
    Law(f"{call} {bound}", when, "Euler's integral")
    for call, when in _MEANS[:4]
    for bound in ("<= 1", ">= 0")
)

HYPER = Function(
    laws=_ELEMENTARY + _SUMMATIONS + _TRANSFORMATIONS + _BOUNDS + _OF_MEANS,
    expansions=(
        # Euler's integral, taken over the whole half line.
        Expansion(
            "-oo",
            "0",
            "gamma(c)*gamma(b - a)/(gamma(c - a)*gamma(b))*(-x)^(-a)",
            ("a > 0", "b > a", "c >= a + 1", "x < 0"),
            "hyper([a, b], [c], x)",
        ),
        *(Expansion("far", "0", "1", when, call) for call, when in _MEANS),
        # These are Bessel's J, bounded as Y is, and I, by the error bound of 10.40(iii).
        Expansion(
            "-oo",
            f"-{_BESSEL_SIZE}",
            f"2*{_BESSEL_SIZE}",
            ("b > 0", "-x > (b - 1)^2"),
            "hyper([], [b], x)",
        ),
        Expansion(
            "oo",
            f"{_GROWTH}*(1 - {_GROWTH_ERROR})",
            f"{_GROWTH}*2*{_GROWTH_ERROR}",
            ("b > 0", "x > 4*((b - 1)^2 + 1)^2"),
            "hyper([], [b], x)",
        ),
    ),
)
