"""Two rules need no search, so each is held against exact arithmetic on random input."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.rules.algebraic import by_separation
from mathaudit.kernel.rules.linear import by_elimination
from mathaudit.kernel.terms import Unsupported


def applies(rule, statement, *hints):
    try:
        rule(to_hold(statement).goals[0], *hints)
    except Unsupported:
        return False
    return True


@pytest.mark.parametrize("seed", range(25))
def test_elimination_finds_the_exact_minimum_of_a_piecewise_linear_formula(statement, seed):
    random = Random(seed)
    rows = [[random.randint(-1, 1) for _ in range(3)] + [random.randint(-3, 3)] for _ in range(4)]
    formula = " + ".join(f"({w})*abs(({a})*x + ({b})*y + ({c}))" for a, b, c, w in rows)
    # The lines meet each other, and the edges of the square, at multiples of 1/2.
    grid = [Fraction(k, 2) for k in range(-4, 5)]
    least = min(
        sum(w * abs(a * x + b * y + c) for a, b, c, w in rows) for x, y in product(grid, grid)
    )
    for relation, holds in ((f">= {least}", True), (f"> {least}", False), (f"!= {least}", False)):
        claim = statement(f"{formula} {relation} | x y: [-2, 2]")
        assert applies(by_elimination, claim, lambda units: None) == holds


@pytest.mark.parametrize("seed", range(10))
def test_separation_tells_zero_from_a_close_approximation(statement, seed):
    random = Random(seed)
    a, b, n = random.randint(1, 9), random.randint(1, 9), random.choice([2, 3, 5, 7])
    cube = f"({a**3 + 3 * a * b * b * n} + {3 * a * a * b + b**3 * n}*sqrt({n}))^(1/3)"
    assert applies(by_separation, statement(f"{cube} == {a} + {b}*sqrt({n})"))
    # Pell's equation gives the fractions that come nearest to the bound.
    p, q = 1, 1
    for _ in range(random.randint(1, 300)):
        p, q = p + 2 * q, p + q
    assert not applies(by_separation, statement(f"sqrt(2) == {p}/{q}"))
    assert not applies(by_separation, statement(f"{q}*sqrt(2) == {p}"))
