"""Classical integrals, series and products in the variable v, written as the table of functions is.

An integral runs from 0 to its `end`, and a series or a product from 1 on. The numbers are formulas
of the DLMF or of Gradshteyn and Ryzhik (GR), some after the substitution of v^p for v.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mathaudit.kernel.entries import goals_of
from mathaudit.kernel.functions import (
    bind,
    call,
    derivative,
    hyper,
    hyper_parts,
    instance,
    power,
    substitute,
    template,
)
from mathaudit.kernel.goals import POSITIVE, Goal, Region, goal_of, require
from mathaudit.kernel.terms import ONE, ZERO, Term, fresh, var


class Formula(NamedTuple):
    """The value and the body have values, and the formula holds, wherever `when` does."""

    name: str
    body: str
    value: str
    when: tuple[str, ...]
    end: str = "oo"
    op: str = "integral"
    # Both sides may be differentiated in these, which brings logarithms into the body.
    analytic: tuple[str, ...] = ()


_EULER = ("p > 0", "a > 0", "b > 0")
_DAMPED = ("p > 0", "c > 0", "b >= 0", "a < p if b == 0")
_ANGLE = "(pi/2 - atan(b/c))"
_SIZE = "gamma(a/p)/(p*(b^2 + c^2)^(a/(2*p)))"
_ZETA = "the integral for the zeta function"
_LAPLACE = ("c > 0", "q > 0")
_OPEN_TURN, _TURN = ("c > 0", "c < 2*pi"), ("c >= 0", "c <= 2*pi")


def _fourier(body: str, value: str, when: tuple[str, ...]) -> Formula:
    return Formula("a Fourier series", body, value, when, op="sum")


FORMULAS = {
    # 5.9.1 and 5.12.1 to 5.12.3
    "gamma": Formula(
        "Euler's gamma integral",
        "v^(a - 1)*exp(-b*v^p)",
        "gamma(a/p)*b^(-a/p)/p",
        _EULER,
        analytic=("a",),
    ),
    "beta": Formula(
        "Euler's beta integral",
        "v^(a - 1)*(1 - v^p)^(b - 1)",
        "beta(a/p, b)/p",
        _EULER,
        "1",
        analytic=("a", "b"),
    ),
    "half line": Formula(
        "Euler's beta integral",
        "v^(a - 1)*(1 + q*v^p)^(-b)",
        "q^(-a/p)*beta(a/p, b - a/p)/p",
        ("p > 0", "a > 0", "q > 0", "b > a/p"),
        analytic=("a", "b"),
    ),
    "wallis": Formula(
        "Wallis's integral",
        "sin(v)^(a - 1)*cos(v)^(b - 1)",
        "beta(a/2, b/2)/2",
        ("a > 0", "b > 0"),
        "pi/2",
        analytic=("a", "b"),
    ),
    "mellin": Formula(
        "the Mellin transform of Gauss's series",  # 15.14.1
        "v^(a - 1)*hyper([b, r], [c], -q*v^p)",
        "q^(-a/p)/p*beta(a/p, b - a/p)*gamma(r - a/p)*gamma(c)/(gamma(r)*gamma(c - a/p))",
        ("p > 0", "q > 0", "a > 0", "b > a/p", "r > a/p", "c > a/p"),
    ),
    # 10.32.2 and 10.9.4
    "poisson": Formula(
        "Poisson's integral",
        "sin(v)^(a - 1)*exp(q*cos(v))",
        "beta(a/2, 1/2)*hyper([], [(a + 1)/2], q^2/4)",
        ("a > 0",),
        "pi",
    ),
    "poisson wave": Formula(
        "Poisson's integral",
        "sin(v)^(a - 1)*cos(q*cos(v))",
        "beta(a/2, 1/2)*hyper([], [(a + 1)/2], -q^2/4)",
        ("a > 0",),
        "pi",
    ),
    "frullani": Formula(
        "Frullani's integral", "(exp(-b*v) - exp(-r*v))/v", "log(r/b)", ("b > 0", "r > 0")
    ),
    # The geometric series, term by term; the logarithms by parts.
    "bose": Formula(
        _ZETA,
        "v^(a - 1)*exp(-b*v)/(1 - exp(-r*v))",
        "polygamma(a - 1, b/r)/(-r)^a",
        ("integer(a)", "a > 1", "b > 0", "r > 0"),
    ),
    "fermi": Formula(
        _ZETA,
        "v^(a - 1)*exp(-b*v)/(1 + exp(-r*v))",
        "(polygamma(a - 1, b/(2*r)) - polygamma(a - 1, (b + r)/(2*r)))/(-2*r)^a",
        ("integer(a)", "a > 0", "b > 0", "r > 0"),
    ),
    "zeta": Formula(_ZETA, "v^(a - 1)/(exp(r*v) - 1)", "gamma(a)*zeta(a)/r^a", ("a > 1", "r > 0")),
    "eta": Formula(
        _ZETA,
        "v^(a - 1)/(exp(r*v) + 1)",
        "(1 - 2^(1 - a))*gamma(a)*zeta(a)/r^a",
        ("a > 0", "a != 1", "r > 0"),
    ),
    "log bose": Formula(
        _ZETA, "v^(a - 1)*log(1 - exp(-r*v))", "-gamma(a)*zeta(a + 1)/r^a", ("a > 0", "r > 0")
    ),
    "log fermi": Formula(
        _ZETA,
        "v^(a - 1)*log(1 + exp(-r*v))",
        "(1 - 2^(-a))*gamma(a)*zeta(a + 1)/r^a",
        ("a > 0", "r > 0"),
    ),
    # GR 3.941.1, 3.944.5 and 3.944.6
    "dirichlet": Formula(
        "Dirichlet's integral", "exp(-b*v^p)*sin(c*v^p)/v", f"{_ANGLE}/p", _DAMPED[:3]
    ),
    "sine": Formula(
        "Euler's integral of a damped wave",
        "v^(a - 1)*exp(-b*v^p)*sin(c*v^p)",
        f"{_SIZE}*sin(a/p*{_ANGLE})",
        (*_DAMPED, "a > -p", "a != 0"),
    ),
    "cosine": Formula(
        "Euler's integral of a damped wave",
        "v^(a - 1)*exp(-b*v^p)*cos(c*v^p)",
        f"{_SIZE}*cos(a/p*{_ANGLE})",
        (*_DAMPED, "a > 0"),
    ),
    # GR 3.952.7 and 3.952.8
    "gaussian sine": Formula(
        "the Fourier transform of a Gaussian",
        "v^(a - 1)*exp(-b*v^2)*sin(c*v)",
        "c*gamma((a + 1)/2)/(2*b^((a + 1)/2))*exp(-c^2/(4*b))*hyper([1 - a/2], [3/2], c^2/(4*b))",
        ("a > -1", "b > 0"),
    ),
    "gaussian cosine": Formula(
        "the Fourier transform of a Gaussian",
        "v^(a - 1)*exp(-b*v^2)*cos(c*v)",
        "gamma(a/2)/(2*b^(a/2))*exp(-c^2/(4*b))*hyper([(1 - a)/2], [1/2], c^2/(4*b))",
        ("a > 0", "b > 0"),
    ),
    # GR 3.723.2 and 3.723.3, and 3.325
    "laplace cosine": Formula(
        "Laplace's integral",
        "cos(c*v)/(v^2 + q)",
        "pi/(2*sqrt(q))*exp(-c*sqrt(q))",
        ("c >= 0", "q > 0"),
    ),
    "laplace sine": Formula(
        "Laplace's integral", "v*sin(c*v)/(v^2 + q)", "pi/2*exp(-c*sqrt(q))", _LAPLACE
    ),
    "bessel": Formula(
        "the integral for Bessel's K",  # 10.32.10
        "v^(a - 1)*exp(-b*v^p - r*v^(-p))",
        "2/p*(r/b)^(a/(2*p))*besselk(a/p, 2*sqrt(b*r))",
        ("p > 0", "b > 0", "r > 0"),
    ),
    # GR 1.441 to 1.445, and 1.421.2
    "sawtooth": _fourier("sin(c*v)/v", "(pi - c)/2", _OPEN_TURN),
    "log sine": _fourier("cos(c*v)/v", "-log(2*sin(c/2))", _OPEN_TURN),
    "parabola": _fourier("cos(c*v)/v^2", "pi^2/6 - pi*c/2 + c^2/4", _TURN),
    "cubic": _fourier("sin(c*v)/v^3", "pi^2*c/6 - pi*c^2/4 + c^3/12", _TURN),
    "catenary": _fourier(
        "cos(c*v)/(v^2 + q)",
        "pi*cosh(sqrt(q)*(pi - c))/(2*sqrt(q)*sinh(pi*sqrt(q))) - 1/(2*q)",
        (*_TURN, "q > 0"),
    ),
    "tanh": Formula(
        "the partial fractions of tanh",
        "1/((v - 1/2)^2 + q)",
        "pi*tanh(pi*sqrt(q))/(2*sqrt(q))",
        ("q > 0",),
        op="sum",
    ),
    "lerch": Formula(
        "the geometric series, integrated term by term",
        "exp(-b*v)/(v + q)",
        "integrate(t^q/(exp(b) - t), t, 0, 1)",
        ("b > 0", "q > -1"),
        op="sum",
    ),
    # 4.22.1 and 4.22.2
    "sine product": Formula(
        "Euler's product for the sine", "1 + q/v^2", "hyper([], [3/2], pi^2*q/4)", (), op="prod"
    ),
    "cosine product": Formula(
        "Euler's product for the cosine",
        "1 + q/(v - 1/2)^2",
        "hyper([], [1/2], pi^2*q/4)",
        (),
        op="prod",
    ),
}


class Instance(NamedTuple):
    body: Term
    value: Term
    conditions: list[Goal]


def instantiated(
    key: str, values: Mapping[str, Term], series: Term, logarithms: Sequence[str], region: Region
) -> Instance:
    """`values` holds v and the parameters. The formula is differentiated in each of `logarithms`.

    `series` is 1, or hyper(upper, lower, z) for a further factor hyper(upper, lower, z v^p).
    """
    require(key in FORMULAS)
    formula = FORMULAS[key]
    sides = [template(formula.body), template(formula.value)]
    require(sides[0].free <= set(values) and set(logarithms) <= set(formula.analytic))
    for parameter in logarithms:
        sides = [derivative(side, parameter) for side in sides]
    body, value = (substitute(side, values) for side in sides)
    conditions = list(goals_of(formula.when, values, region))
    if series is ONE:
        return Instance(body, value, conditions)
    # Term by term: 13.10.3 and 16.5.2.
    require(series.op == "hyper" and key in ("gamma", "beta") and not logarithms)
    (upper, lower, z), b = hyper_parts(series), values["b"]
    first, excess = instance("a/p", values), len(upper) - len(lower) - (key == "beta")
    require(excess <= 0)
    if key == "gamma":
        value, room = value * hyper((*upper, first), lower, z / b), b - z
    else:
        value, room = value * hyper((*upper, first), (*lower, first + b), z), 1 - z
    conditions += [goal_of(term, POSITIVE, region) for term in (*lower, *[room] * (excess == 0))]
    factor = hyper(upper, lower, z * power(values["v"], values["p"]))
    return Instance(body * factor, value, conditions)


def as_integral(series: Term, above: int, below: int) -> tuple[Term, tuple[Term, ...]]:
    """The beta integral read backwards, for one pair of parameters, and what must be positive."""
    upper, lower, z = hyper_parts(series)
    require(0 <= above < len(upper) <= len(lower) + 1 and 0 <= below < len(lower))
    a, b, v = upper[above], lower[below] - upper[above], var(fresh("v", series.free))
    others = upper[:above] + upper[above + 1 :], lower[:below] + lower[below + 1 :]
    body = instance(FORMULAS["beta"].body, {"v": v, "p": ONE, "a": a, "b": b}) * hyper(
        *others, z * v
    )
    positive = (a, b, *others[1], *[1 - z] * (len(upper) > len(lower)))
    return bind("integral", body, v.data, ZERO, ONE) / call("beta", a, b), positive
