"""The instances of the Cauchy-Schwarz inequality that bear on a goal."""

from collections.abc import Collection, Iterator
from itertools import combinations

from mathaudit.kernel.goals import (
    NONNEGATIVE,
    Region,
)
from mathaudit.kernel.structured.abstraction import is_plain, outer_atoms
from mathaudit.kernel.structured.atoms import at, nodes
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.products import factors_of
from mathaudit.kernel.structured.theory import inside
from mathaudit.kernel.terms import Term, mul, powers, summands, var
from mathaudit.search.structured.arranging import like, opening, outermost
from mathaudit.search.structured.knowledge import forms, plain, roots_of, schwarz_facts, squares_in
from mathaudit.search.structured.matching import functions_in
from mathaudit.search.structured.plans import Fact, Search, remembered
from mathaudit.search.structured.rewriting import Mode, simplest, simplified


def _is_among(
    search: Search, total: Term, known: Collection[Term], region: Region, mode: Mode
) -> bool:
    if total.nesting > 2 and not any(functions_in(k) == functions_in(total) for k in known):
        return False
    return all(part in known for part in outer_atoms(simplest(search, total, region, mode)))


@remembered(())
def by_schwarz(
    search: Search, total: Term, known: tuple[Term, ...], region: Region, mode: Mode
) -> tuple[Fact, ...]:
    """The instances of Cauchy-Schwarz for a total that bring in no other atom than those known."""
    found: list[Fact] = []
    for other in outermost(total, region) if total.nesting <= 3 else ():
        a, inner = opening(other, region)
        factors = factors_of(a)
        if (
            a.op == "add"
            or len(factors) > 4
            or (
                is_plain(a, NONNEGATIVE, inner)
                and not any(k.op == total.op and k is not total for k in known)
            )
        ):
            continue
        halves = [mul(chosen) ** 2 for size in range(3) for chosen in combinations(factors, size)]
        alike = (
            k
            for k in known
            if k is not total and (k.op, *k.args[1:]) == (other.op, *other.args[1:])
        )
        bodies = (at(k, var(inner.names[-1])) if k.op == "sum" else k.args[0] for k in alike)
        tried = set()
        for b in (*halves, *(body for body in bodies if is_plain(body, NONNEGATIVE, inner))):
            c = a**2 / b
            new_pole = any(k < 0 <= dict(powers(a)).get(base, 0) for base, k in powers(c))
            if b not in tried and b is not a and not new_pole and is_plain(c, NONNEGATIVE, inner):
                tried |= {b, c}
                squares = sorted(
                    (like(other, body, inner) for body in (b, c)), key=lambda s: s.size
                )
                if all(_is_among(search, square, known, region, mode) for square in squares):
                    found += schwarz_facts(other, a, b, c, inner, region)
    return tuple(simplified(search, fact, region, mode) for fact in found)


@remembered(())
def as_written(search: Search, term: Term, region: Region, mode: Mode) -> tuple[Fact, ...]:
    """What is plain of a sum before it is multiplied out, such as norm(x - y)^2 >= 0."""
    found: list[Fact] = []
    sums = [part for part in outer_atoms(term) if part.op == "sum"]
    compound = [s for s in sums if expanded(s, region).op in ("add", "mul") or s.nesting > 1]
    for total in compound:
        found += forms(search, total, region)
        _, body, inner = inside(total, region)
        if is_plain(total, NONNEGATIVE, region):
            found.append(plain(total, NONNEGATIVE, region))
        elif (
            len(parts := list(summands(body))) == 1 and len(factors := factors_of(parts[0][0])) == 2
        ):
            squares = {like(total, factor**2, inner) for factor in factors}
            if total.nesting > 2 and not squares & set(sums):
                continue
            found += schwarz_facts(
                total, mul(factors), factors[0] ** 2, factors[1] ** 2, inner, region
            )
    found += _of_covariances(term, region)
    rooted = {
        base for part in nodes(term) if part.op == "mul" for base, k in powers(part) if k.q == 2
    }
    for this, that in combinations([s for s in sums if s in rooted][:4], 2):
        u, v = roots_of(this, region), roots_of(that, region)
        if u and v and u[1] == v[1] and (this in compound or that in compound):
            found += schwarz_facts(this, u[0] * v[0], u[0] ** 2, v[0] ** 2, u[1], region)
    return (
        *squares_in(search, term, region, mode),
        *(simplified(search, fact, region, mode) for fact in found),
    )


def _of_covariances(term: Term, region: Region) -> Iterator[Fact]:
    """For the centred factors of E(u v), where their means and mean squares are at hand too."""
    means = [part for part in outer_atoms(term) if part.op == "E" and len(part.args) == 1]
    for mean in means:
        body, inner = opening(mean, region)
        factors = factors_of(body)
        moments = {like(mean, factor**k, inner) for factor in factors for k in (1, 2)}
        if len(factors) == 2 and len(moments) == 4 and moments.issubset(means):
            u, v = (factor - like(mean, factor, inner) for factor in factors)
            yield from schwarz_facts(mean, u * v, u**2, v**2, inner, region)
