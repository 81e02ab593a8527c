"""Where to cut a range, when no move settles a sign on the whole of it."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import chain, combinations, islice

from mathaudit.coq.search.cases import cut
from mathaudit.coq.search.laws import CutNeededError
from mathaudit.coq.search.points import lowest, sign_of, value_of
from mathaudit.coq.search.signs import Sign, Way
from mathaudit.coq.syntax import ONE, PI, mul, sub
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, call, num, var

_LONGEST_DENOMINATOR = 1000
_NARROWEST, _FARTHEST = 1e-3, 1e12


def cuts(sign: Sign) -> Iterator[Way]:
    scope = sign.scope
    for hypothesis in (h for h in scope.hypotheses if h not in scope.ratios):
        try:
            sign.prover.lower(scope, hypothesis.term)
        except CutNeededError as needed:
            yield partial(cut, sign, needed.term)
            return
    if not sign.irreducible:
        return
    xs = [var(name) for name in scope.variables if name in sign.term.free]
    gaps = chain(xs, (sub(x, y) for x, y in combinations(xs, 2)), _middles(sign, xs))
    for gap in islice((gap for gap in gaps if {1, -1} <= scope.signs(gap)), 1):
        yield partial(cut, sign, gap)
    reached = [b.gap(x) for x in xs for b in scope.bounds[x.name] if 0 in scope.signs(b.gap(x))]
    for gap in reached[: sign.strict or len(xs) > 1]:
        yield partial(cut, sign, gap)


def _middles(sign: Sign, xs: list[Expr]) -> Iterator[Expr]:
    """For a term in one variable: a zero inside the range, or else a point well inside it."""
    if len(xs) != 1:
        yield from (sub(x, ONE) for x in xs)
        return
    (x,) = xs
    ends = sign.scope.ends(x.name)
    values = [value_of(end.value) for end in ends]
    if len(ends) == 1:
        start = float(values[0])
        if abs(start) < _FARTHEST:
            yield sub(x, num(round(start + ends[0].side * max(1, 3 * abs(start)))))
    elif ends:
        low, high = map(float, values)
        least, _ = lowest(sign.term, x.name, *values)
        for unit in (ONE, PI, call("exp", ONE)):
            multiple = Fraction(float(least / value_of(unit))).limit_denominator(
                _LONGEST_DENOMINATOR
            )
            zero = num(multiple) if unit == ONE else mul(num(multiple), unit)
            if sign_of(substitute(sign.term, {x.name: zero})) == 0:
                yield sub(x, zero)
        if high - low > _NARROWEST:
            step = Fraction(2) ** math.floor(math.log2((high - low) / 2))
            yield sub(x, num(round((low + high) / 2 / step) * step))
