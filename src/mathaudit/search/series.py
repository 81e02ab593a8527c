"""Tactics that recognise a series."""

from collections.abc import Iterator

from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import NONPOSITIVE, POSITIVE, require
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.polynomials import as_polynomial, factors, rational
from mathaudit.kernel.rules import series as rules
from mathaudit.kernel.rules.integrals import Bound
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import ONE, OO, PI, Term, num, subterms, var
from mathaudit.search.moves import Move, move


def recognitions(bound: Bound) -> Iterator[Move]:
    goal, total, k = bound.goal, bound.binder, var(bound.name)
    alternating = any(p.op == "cos" and p.args[0] is PI * k for p in subterms(bound.body))
    upper, lower, z = _parameters(bound)
    if alternating and bound.high is OO and len(upper) > len(lower) and z is -ONE:
        yield move(rules.paired, goal, total, cost=0)
    elif any(evidently(b, NONPOSITIVE, goal.region) and b.op == "num" for b in lower):
        yield move(rules.shortened, goal, total, cost=0)
    elif all(evidently(b, POSITIVE, goal.region) for b in lower):
        yield move(rules.by_term_ratio, goal, total, tuple(upper), tuple(lower), z, cost=0)


def _parameters(bound: Bound) -> tuple[list[Term], list[Term], Term]:
    """Read off the ratio of consecutive terms, whose factors have to be linear in the index."""
    k, high = var(bound.name), bound.high
    inner = bound.between(bound.low, high if high is OO else high - 1)
    following = simplified(substitute(bound.body, {bound.name: k + 1}), inner)
    coefficient, found = factors(simplified(following / simplified(bound.body, inner), inner))
    z, upper = num(coefficient), [ONE]
    lower: list[Term] = []
    for factor, power in found:
        row = as_polynomial(factor, k)
        require(len(row) <= 2 and all(bound.name not in part.free for part in row))
        z *= row[-1] ** power
        if len(row) == 2:
            (upper if power > 0 else lower).extend(
                [rational(row[0] / row[1] + bound.low)] * abs(power)
            )
    if ONE in lower:
        upper.remove(ONE)
        lower.remove(ONE)
    return upper, lower, z
