"""Polynomials with rational coefficients, in atoms that are formulas. Powers may be negative."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache, reduce

from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, num

Monomial = frozenset[tuple[Expr, int]]
Polynomial = Mapping[Monomial, Fraction]

UNIT: Monomial = frozenset()
ZERO: Polynomial = {}
ONE: Polynomial = {UNIT: Fraction(1)}

text = lru_cache(maxsize=1 << 16)(to_text)


def constant(value: Fraction | int) -> Polynomial:
    return {UNIT: Fraction(value)} if value else ZERO


def of_atom(atom: Expr, power: int = 1) -> Polynomial:
    return {frozenset({(atom, power)}): Fraction(1)}


def of_factors(factors: Iterable[tuple[Expr, int]]) -> Polynomial:
    return {frozenset(factors): Fraction(1)}


def constant_value(p: Polynomial) -> Fraction | None:
    return p.get(UNIT, Fraction(0)) if p.keys() <= {UNIT} else None


def lone_factor(p: Polynomial) -> tuple[Fraction, Expr, int] | None:
    """The c, atom and power, if the polynomial is c * atom^power."""
    if len(p) != 1 or len(monomial := next(iter(p))) != 1:
        return None
    return p[monomial], *next(iter(monomial))


def total(terms: Iterable[Polynomial]) -> Polynomial:
    found: dict[Monomial, Fraction] = {}
    for term in terms:
        for monomial, coefficient in term.items():
            found[monomial] = found.get(monomial, 0) + coefficient
    return {monomial: coefficient for monomial, coefficient in found.items() if coefficient}


def scaled(p: Polynomial, factor: Fraction | int) -> Polynomial:
    return {monomial: factor * coefficient for monomial, coefficient in p.items() if factor}


def minus(p: Polynomial, q: Polynomial) -> Polynomial:
    return total((p, scaled(q, -1)))


def merged(first: Monomial, second: Monomial, sign: int = 1) -> Monomial:
    """The product, or with sign = -1 the quotient."""
    powers = dict(first)
    for atom, power in second:
        powers[atom] = powers.get(atom, 0) + sign * power
    return frozenset((atom, power) for atom, power in powers.items() if power)


def factors(monomial: Monomial) -> list[tuple[Expr, int]]:
    """In an order that does not depend on the hash seed; so are `terms` and `atoms`."""
    return sorted(monomial, key=lambda factor: text(factor[0]))


def terms(p: Polynomial) -> list[tuple[Monomial, Fraction]]:
    return sorted(p.items(), key=lambda term: [(text(a), k) for a, k in factors(term[0])])


def atoms(*polynomials: Polynomial) -> list[Expr]:
    return sorted({atom for p in polynomials for monomial in p for atom, _ in monomial}, key=text)


def formula(p: Polynomial) -> Expr:
    parts = []
    for monomial, coefficient in terms(p):
        powers = [a if k == 1 else call("pow", a, num(k)) for a, k in factors(monomial)]
        front = [num(coefficient)] if coefficient != 1 or not powers else []
        parts.append(reduce(lambda a, b: call("mul", a, b), front + powers))
    return _balanced_sum(parts) if parts else num(0)


def _balanced_sum(parts: list[Expr]) -> Expr:
    if (half := len(parts) // 2) == 0:
        return parts[0]
    return call("add", _balanced_sum(parts[:half]), _balanced_sum(parts[half:]))
