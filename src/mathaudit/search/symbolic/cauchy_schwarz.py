"""What the Cauchy-Schwarz inequality says of the sums in a goal."""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations

from mathaudit.formula.tree import Expr, call, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.hypotheses import Fact
from mathaudit.search.symbolic.identities import is_single_sum, with_related_sums
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Polynomial

SOURCE = "Cauchy-Schwarz"


def cauchy_schwarz(
    normal: Normaliser, known: Sequence[Expr], not_negative: Callable[[Polynomial], bool]
) -> Iterator[Fact]:
    """If a^2 = b*c term by term, with b, c >= 0, then (sum of a)^2 <= (sum of b)(sum of c)."""
    everything = poly.total(map(poly.of_atom, known))
    for atom in filter(is_single_sum, known):
        index = normal.context.index(*atom.args[2:])
        square = normal.power(_term(normal, atom, index), 2)
        for b, c in _factorings(normal, square, index, [s for s in known if s != atom]):
            if not (not_negative(b) and not_negative(c)):
                continue
            sums = [normal.sums.over(term, (index,)) for term in (b, c)]
            rational = any(power < 0 for monomial in square for _, power in monomial)
            if rational and not set(poly.atoms(*sums)) <= set(known):
                sums = [with_related_sums(normal, s, everything) for s in sums]
            if all(a in known or a.op == "var" for a in poly.atoms(*sums)):
                yield from _facts(normal, atom, sums)


def _term(normal: Normaliser, atom: Expr, index: Expr) -> Polynomial:
    return normal(substitute(atom.args[0], {atom.args[1].name: index}))


def _factorings(
    normal: Normaliser, square: Polynomial, index: Expr, others: list[Expr]
) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Ways to write a monomial as b*c, with no denominator that it does not have itself."""
    if len(square) != 1:
        return
    ((monomial, coefficient),) = square.items()
    ends = normal.sums.ends(index)
    terms = [_term(normal, s, index) for s in others if is_single_sum(s) and s.args[2:] == ends]
    # The halves of the square: a hypothesis such as norm(a) == 1 may have used up their sums.
    terms += [poly.of_factors([factor]) for factor in poly.factors(monomial)]
    below = {atom for atom, power in monomial if power < 0}
    seen: list[tuple[Polynomial, ...]] = []
    for b in (poly.ONE, *terms):
        if len(b) == 1:
            ((divisor, weight),) = b.items()
            c = {(rest := poly.merged(monomial, divisor, -1)): coefficient / weight}
            if all(power > 0 or atom in below for atom, power in rest) and (c, b) not in seen:
                seen += permutations((b, c))
                yield b, c


def _facts(normal: Normaliser, atom: Expr, sums: list[Polynomial]) -> Iterator[Fact]:
    yield Fact(poly.minus(normal.times(*sums), poly.of_atom(atom, 2)), ">=", SOURCE)
    roots = call("mul", *(call("sqrt", poly.formula(s)) for s in sums))
    for sign in (1, -1):
        yield Fact(normal(call("add", roots, call("mul", num(sign), atom))), ">=", SOURCE)
