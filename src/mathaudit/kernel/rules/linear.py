"""Piecewise linear goals, by cases on each absolute value and Fourier-Motzkin elimination."""

from collections.abc import Callable, Iterator
from itertools import product

from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONZERO,
    POSITIVE,
    Goal,
    require,
)
from mathaudit.kernel.intervals import interval
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.rules.regions import range_facts
from mathaudit.kernel.terms import ONE, Term, subterms, summands

MAX_ROWS = 150
# A term that is positive if the flag is set, and not negative otherwise.
Row = tuple[Term, bool]


def _ways(term: Term, signs: int) -> Iterator[list[Row]]:
    """The term has one of the signs if and only if all the rows of some way hold."""
    if signs == NONZERO:
        yield from ([(term, True)], [(-term, True)])
    elif signs:
        sides = ((term, NEGATIVE), (-term, POSITIVE))
        yield [(side, not signs & NIL) for side, excluded in sides if not signs & excluded]


def _is_impossible(rows: list[Row], spend: Callable[[int], None]) -> bool:
    """Each monomial is taken as an unknown of its own, which only makes room for more solutions."""
    while True:
        spend(1 + len(rows))
        if any(t.op == "num" and (t.data < 0 or (strict and t.data == 0)) for t, strict in rows):
            return True
        table = {row: dict(summands(row[0])) for row in rows if row[0].op != "num"}
        unknowns = dict.fromkeys(m for weights in table.values() for m in weights if m is not ONE)
        if not unknowns:
            return False
        x = min(unknowns, key=lambda m: sum(m in weights for weights in table.values()))
        scaled = [(w[x] > 0, t / abs(w[x]), strict) for (t, strict), w in table.items() if x in w]
        rows = [row for row, weights in table.items() if x not in weights]
        require(len(scaled) ** 2 // 4 + len(rows) <= MAX_ROWS, "too many linear constraints")
        rows += [(a + b, s or t) for (up, a, s), (on, b, t) in product(scaled, scaled) if up > on]


def _cases(rows: list[Row], kinks: list[Term], spend: Callable[[int], None]) -> int:
    """Counts the cases. In each, an absolute value gives way to its argument or the negative."""
    if _is_impossible(rows, spend):
        return 1
    require(kinks, "the linear constraints can be met")
    kink, *rest = kinks
    count = 0
    for value in (kink.args[0], -kink.args[0]):
        changed = [(t + (value - kink) * dict(summands(t)).get(kink, 0), s) for t, s in rows]
        count += _cases([*changed, (value, False)], rest, spend)
    return count


@rule
def by_elimination(goal: Goal, spend: Callable[[int], None]) -> Reduction:
    """No point meets the ranges and the facts while the goal fails."""
    known = [(goal.term, ANY & ~goal.signs), *goal.region.facts]
    parts = dict.fromkeys(part for term, _ in known for part in subterms(term))
    for part in parts:
        if part.op not in ("add", "num", "abs"):
            known += range_facts(interval(part, goal.region).as_range(), part)
    # The outer ones first, since giving way lays bare those inside.
    kinks = sorted((p for p in parts if p.op == "abs"), key=lambda p: p.order, reverse=True)
    count = sum(
        _cases([row for way in ways for row in way], kinks, spend)
        for ways in product(*(_ways(term, signs) for term, signs in known))
    )
    return Reduction((), "by linear elimination in {} case" + "s" * (count != 1), (count,))
