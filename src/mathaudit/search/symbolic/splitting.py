"""Replacing a goal by simpler ones: cases of an indicator or an abs, and roots that are alike."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import permutations, product

from mathaudit.formula.tree import Expr, call, num
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.identities import is_zero, replaced
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Polynomial

_MOST_INDICATORS = 3


def case_splits(normal: Normaliser, p: Polynomial) -> Iterator[tuple[str, list[Polynomial]]]:
    """Lists of polynomials such that, at each point, p has the value of one of them."""
    whole, atoms = poly.formula(p), poly.atoms(p)
    indicators = [atom for atom in atoms if atom.op in ("ind", "delta")]
    if 0 < len(indicators) <= _MOST_INDICATORS:
        choices = product((num(0), num(1)), repeat=len(indicators))
        cases = [dict(zip(indicators, choice, strict=True)) for choice in choices]
        possible = [case for case in cases if not _is_impossible(normal, case)]
        yield "the cases of each indicator", [normal(replaced(whole, case)) for case in possible]
    for atom in atoms:
        if atom.op == "abs":
            values = (atom.args[0], call("neg", atom.args[0]))
            yield "both signs inside abs", [normal(replaced(whole, {atom: v})) for v in values]


def _is_impossible(normal: Normaliser, case: dict[Expr, Expr]) -> bool:
    """If a >= 0 holds and a <= b, then b >= 0 cannot fail."""
    events = [atom for atom in case if atom.value == ">="]
    return any(
        (case[a], case[b]) == (num(1), num(0)) and normal.in_order(a.args[0], b.args[0])
        for a, b in permutations(events, 2)
    )


def with_related_roots(
    normal: Normaliser, p: Polynomial, positive: Callable[[Polynomial], bool]
) -> Polynomial:
    """Write sqrt(m^2 * u) as m * sqrt(u), for a monomial m >= 0, where both roots occur."""
    roots = [atom for atom in poly.atoms(p) if atom.op == "sqrt"]
    for first, second in permutations(roots, 2):
        a, b = normal(first.args[0]), normal(second.args[0])
        for m in _root_ratios(a, b):
            if positive(m) and is_zero(normal, poly.minus(a, normal.times(m, m, b))):
                return normal(
                    replaced(poly.formula(p), {first: call("mul", poly.formula(m), second)})
                )
    return p


def _root_ratios(a: Polynomial, b: Polynomial) -> Iterator[Polynomial]:
    """Roots of the ratios of a term of a to a term of b, with no denominator that is new."""
    allowed = {atom for monomial in a for atom, power in monomial if power < 0}
    for (m, x), (n, y) in product(poly.terms(a), poly.terms(b)):
        ratio, size = poly.merged(m, n, -1), abs(x / y)
        root = Fraction(math.isqrt(size.numerator), math.isqrt(size.denominator))
        if root**2 == x / y and all(k % 2 == 0 and (k > 0 or f in allowed) for f, k in ratio):
            yield {frozenset((atom, power // 2) for atom, power in ratio): root}
