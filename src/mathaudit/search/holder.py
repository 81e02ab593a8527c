"""A sum of roots against a bound: weights for Hölder's inequality, tried in doubles."""

from collections.abc import Iterator
from itertools import permutations, product
from math import gcd
from random import Random

import numpy as np

from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import POSITIVE, Goal, require
from mathaudit.kernel.polynomials import factors
from mathaudit.kernel.rules.algebra import INEQUALITY
from mathaudit.kernel.rules.certificates import by_holder, by_means
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import ONE, ZERO, Term, add, linear, mul, powers, summands, var
from mathaudit.kernel.work import METER
from mathaudit.search.doubles import Doubles, Evaluator
from mathaudit.search.forms import degree
from mathaudit.search.moves import Budget, Move, move

_MULTIPLES = (0, 1, 2, 3, 4, 6)
_SPREADS = (0.02, 0.2, 0.6, 1.5, 4.0)
MAX_FACTORS = 4
Renaming = dict[str, Term]


def holder(goal: Goal, budget: Budget) -> Iterator[Move]:
    names = sorted(goal.term.free)
    if goal.signs not in INEQUALITY or goal.region.facts or not 2 <= len(names) <= 4:
        return
    require(all(goal.region.range(name)[:2] == (ZERO, None) for name in names))
    for monomial, coefficient in summands(goal.term):
        root = max((int(k.q) for base, k in powers(monomial) if base.op == "add"), default=1)
        if 1 < root <= 4 and (orbit := _orbit(goal.term, monomial, names)):
            parts = [image * abs(coefficient) for image in orbit]
            exponent = root if coefficient < 0 else -root
            if coefficient > 0:
                yield move(by_means, goal, parts, cost=0)
            budget.spend(300)
            for weight in _weights(goal, parts, list(orbit.values()), exponent):
                weights = [substitute(weight, renaming) for renaming in orbit.values()]
                yield move(by_holder, goal, parts, weights, exponent, cost=0)
            return


def _orbit(term: Term, monomial: Term, names: list[str]) -> dict[Term, Renaming]:
    """The summands that a summand becomes when the variables are renamed, if there are several."""
    coefficients = dict(summands(term))
    found: dict[Term, Renaming] = {}
    cyclic = [(*names[k:], *names[:k]) for k in range(len(names))]
    for order in (*cyclic, *permutations(names)):
        renaming = dict(zip(names, map(var, order), strict=True))
        image = substitute(monomial, renaming)
        if coefficients.get(image) == coefficients[monomial]:
            found.setdefault(image, renaming)
    return found if len(found) > 1 else {}


def _weights(goal: Goal, parts: list[Term], renamings: list[Renaming], p: int) -> list[Term]:
    """The simplest weights for the first part with which the inequality seems to survive.

    They are products of the part's own factors and of one linear form.
    """
    names, random = sorted(goal.term.free), Random(0)
    logs = [[random.gauss(0, spread) for spread in _SPREADS * 60] for _ in names]
    # Inequalities are often tight where two variables are equal, too.
    logs[0][::7] = logs[1][::7]
    points = dict(zip(names, np.exp(logs), strict=True))

    evaluators = [Evaluator({x: points[y.data] for x, y in row.items()}) for row in renamings]

    def table(term: Term) -> Doubles:
        return np.array([np.broadcast_to(each(term).values, len(logs[0])) for each in evaluators])

    own = [f for f, _ in factors(parts[0] ** abs(p))[1] if evidently(f, POSITIVE, goal.region)]
    own = sorted((f for f in own if f.free), key=lambda f: f.order)[:MAX_FACTORS]
    units = [*map(var, names), ONE]
    # A constant is added to the variables only where nothing is homogeneous.
    mixed = degree(goal.term) is None and len(names) < 4
    rows = [
        r for r in product(_MULTIPLES, repeat=len(units)) if mixed or not (r[-1] and any(r[:-1]))
    ]
    rows = sorted((row for row in rows if gcd(*row) == 1), key=sum)
    forms = np.tensordot(np.array(rows), np.array(list(map(table, units))), 1)
    found = []
    with np.errstate(all="ignore"):
        tables, values = list(map(table, own)), table(parts[0])
        limit = table(add(parts) + goal.term * (1 if p > 0 else -1))[0] ** p * (1 + 1e-11)
        for chosen in sorted(product((0, 1, -1), repeat=len(own)), key=lambda r: sum(map(abs, r))):
            base = np.prod(
                [t**k for t, k in zip(tables, chosen, strict=True)] or [values**0], axis=0
            )
            alive = np.arange(len(forms))
            for some in (slice(20), slice(None)):
                w = forms[alive][..., some] * base[..., some]
                mean = (values[..., some] ** p * w ** (1 - p)).sum(axis=1) / w.sum(axis=1) ** (
                    1 - p
                )
                alive = alive[(mean <= limit[some]).all(axis=1)]
            METER.ticks += 4 * len(forms)
            for k in alive[:1]:
                form = linear(zip(units, rows[k], strict=True))
                found.append(form * mul(f**e for f, e in zip(own, chosen, strict=True)))
            if len(set(found)) == 2:
                break
    return list(dict.fromkeys(found))
