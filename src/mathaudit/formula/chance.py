"""The language of probability: expectations, statements on laws, and the named laws.

There is one probability space, with one filtration. `E(X, t)` is the expectation given the past up
to time t. A statement on laws is a node worth 1 where it holds and 0 where it does not.
"""

from collections.abc import Collection
from typing import NamedTuple

from mathaudit.formula.tree import Expr

# The least and the greatest number of arguments.
PREDICATES = {
    "known": (2, 2),
    "independent": (1, 20),
    "alike": (2, 2),
    "has_density": (1, 1),
    "integrable": (1, 1),
}
OPERATORS = {**PREDICATES, "E": (1, 2), "past": (1, 1)}
# The reader writes these out in terms of E, so no check meets them.
MOMENTS = {"Var": (1, 2), "Cov": (1, 3)}


class Law(NamedTuple):
    """`support` is a range in the parameters, in which the value lies almost surely."""

    parameters: tuple[str, ...]
    support: str


LAWS = {
    "Normal": Law(("mean", "variance"), "(-oo, oo)"),
    "Bernoulli": Law(("p",), "integer [0, 1]"),
    "Uniform": Law(("low", "high"), "(low, high)"),
    "Exponential": Law(("rate",), "(0, oo)"),
    "Rademacher": Law((), "integer [-1, 1]"),
    "Poisson": Law(("mean",), "integer [0, oo)"),
    "Binomial": Law(("n", "p"), "integer [0, n]"),
    "Gamma": Law(("shape", "scale"), "(0, oo)"),
    "Chi": Law(("degrees",), "(0, oo)"),
    "ChiSquared": Law(("degrees",), "(0, oo)"),
}
LAW_ALIASES = {
    **dict.fromkeys(("N", "Gaussian"), "Normal"),
    **dict.fromkeys(("Ber", "Bern"), "Bernoulli"),
    **dict.fromkeys(("U", "Unif"), "Uniform"),
    "Exp": "Exponential",
    "Bin": "Binomial",
}


def is_random(expr: Expr, random: Collection[str]) -> bool:
    """Whether the value may depend on the outcome, if the symbols named in `random` do."""
    is_moment = expr.op == "E" or expr.op in MOMENTS
    if expr.op in PREDICATES or (is_moment and len(expr.args) <= 1 + (expr.op == "Cov")):
        return False
    if expr.op == "past" or (expr.op == "symbol" and expr.name in random):
        return True
    args = expr.args[:1] if expr.op == "named" else expr.args
    return any(is_random(arg, random) for arg in args)
