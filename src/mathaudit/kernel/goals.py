"""Goals, and the regions they speak of.

A goal says: at each point of the region where the term is defined, its sign is one of `signs`.
With a `theory`, it says so of almost every outcome, for all objects that meet the theory.
"""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from flint import fmpq

from mathaudit.kernel.functions import substitute
from mathaudit.kernel.terms import Term, Unsupported, num, summands

# A set of signs is a mask of three bits.
NEGATIVE, NIL, POSITIVE = 1, 2, 4
NONPOSITIVE, NONZERO, NONNEGATIVE, ANY = 3, 5, 6, 7
RELATIONS = {"<": 1, "==": 2, "<=": 3, ">": 4, "!=": 5, ">=": 6}


def mirrored(signs: int) -> int:
    return (signs & NIL) | (signs & NEGATIVE) << 2 | (signs & POSITIVE) >> 2


def within(signs: int, allowed: int) -> bool:
    return not signs & ~allowed


def times(left: int, right: int) -> int:
    """The signs that a product can have."""
    signs = (right if left & POSITIVE else 0) | (mirrored(right) if left & NEGATIVE else 0)
    return signs | (left & NIL)


def raised(signs: int, exponent: int | fmpq) -> int:
    """The signs that a power with a rational exponent can have where it is defined."""
    numerator, denominator = exponent.numerator, exponent.denominator
    if denominator != 1:
        signs &= NONNEGATIVE
    elif numerator % 2 == 0:
        signs = (signs & NIL) | (POSITIVE if signs & NONZERO else 0)
    return signs & NONZERO if numerator < 0 else signs


class Range(NamedTuple):
    """The ends are constants, or None at infinity."""

    low: Term | None = None
    high: Term | None = None
    low_open: bool = True
    high_open: bool = True
    integer: bool = False

    def end(self, side: int) -> Term | None:
        """Side -1 is the lower end and side 1 the upper."""
        require(side in (-1, 1))
        return self.low if side < 0 else self.high

    def is_open(self, side: int) -> bool:
        return self.low_open if side < 0 else self.high_open

    def cut(self, side: int, end: Term | None, is_open: bool) -> Range:
        require(side in (-1, 1))
        if self.integer and end is not None and end.op == "num":
            inner = -((-side * end.data).ceil()) * side
            end, is_open = num(inner - side if is_open and inner == end.data else inner), False
        if side < 0:
            return self._replace(low=end, low_open=is_open or end is None)
        return self._replace(high=end, high_open=is_open or end is None)

    def facts(self, point: Term) -> list[tuple[Term, int]]:
        """What puts a point between the ends."""
        ends = ((side, self.end(side)) for side in (-1, 1))
        return [
            ((end - point) * side, POSITIVE if self.is_open(side) else NONNEGATIVE)
            for side, end in ends
            if end is not None
        ]

    def interior(self) -> Range:
        return Range(self.low, self.high)


def primitive(term: Term, signs: int) -> tuple[Term, int]:
    """The same statement on signs, about a multiple of the term that 2x - 2 and 1 - x share."""
    if term.op != "add":
        return term, signs
    *_, (_, leading) = summands(term)
    return term / leading, signs if leading > 0 else mirrored(signs)


class Region(NamedTuple):
    """The points of a box at which each fact's term is defined and has one of the fact's signs."""

    ranges: tuple[tuple[str, Range], ...] = ()
    facts: tuple[tuple[Term, int], ...] = ()
    theory: Hashable = None

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self.ranges]

    def range(self, name: str) -> Range:
        return dict(self.ranges).get(name, Range())

    def with_range(self, name: str, extent: Range) -> Region:
        return Region(tuple({**dict(self.ranges), name: extent}.items()), self.facts, self.theory)

    def with_fact(self, term: Term, signs: int) -> Region:
        term, signs = primitive(term, signs)
        facts = dict(self.facts)
        facts[term] = facts.get(term, ANY) & signs
        return Region(self.ranges, tuple(facts.items()), self.theory)

    def freeing(self, name: str) -> Region:
        """The larger region without the facts that mention a variable."""
        return Region(self.ranges, tuple(f for f in self.facts if name not in f[0].free))

    def substituted(self, values: Mapping[str, Term]) -> Region:
        """The facts after a substitution. The ranges stay as they are."""
        region = Region(self.ranges)
        for term, signs in self.facts:
            region = region.with_fact(substitute(term, values), signs)
        return region


class Goal(NamedTuple):
    term: Term
    signs: int
    region: Region


def goal_of(term: Term, signs: int, region: Region) -> Goal:
    """A goal that never asks for <= or <, over the variables that it mentions."""
    if signs in (NEGATIVE, NONPOSITIVE):
        term, signs = -term, mirrored(signs)
    used = term.free.union(*(fact.free for fact, _ in region.facts))
    ranges = [(name, extent) for name, extent in region.ranges if name in used]
    ranges += [(name, Range()) for name in sorted(used.difference(region.names))]
    return Goal(term, signs, Region(tuple(ranges), region.facts))


def require(condition: object, reason: str = "the rule does not apply") -> None:
    if not condition:
        raise Unsupported(reason)
