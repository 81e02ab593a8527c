"""What a statement declares and assumes, and the regions of goals that may use it.

In such a region the ends of a range may be any terms. Variables are never random, but an end or
a fact may be: the goal then speaks of the outcomes at which it holds.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from mathaudit.formula.statement import Quantity, Relation
from mathaudit.formula.tree import Expr
from mathaudit.kernel.functions import bind, opened, rebuild
from mathaudit.kernel.goals import Goal, Range, Region
from mathaudit.kernel.structured.atoms import Head, binds_chance, is_random, put
from mathaudit.kernel.terms import BINDERS, OO, Term, constant_part, fresh, var

INVERSE = "the inverse"


class Symbol(NamedTuple):
    """`sizes` is empty for a number. `extent` is the range of each entry."""

    quantity: Quantity
    sizes: tuple[Term, ...]
    extent: Range

    @property
    def head(self) -> Head:
        kind = self.quantity
        return Head(kind.name, True, kind.random, kind.shape in ("symmetric", "psd"))


class Hypothesis(NamedTuple):
    """At all values of `bound` that meet the provisos, the term has one of the signs.

    A bound name with `sizes` is a vector or a matrix. The region of a proviso holds only its own
    variables and facts. One in `surely` has to hold at almost all outcomes, not only at this one.
    """

    term: Term
    signs: int
    bound: tuple[tuple[str, Range], ...]
    sizes: Mapping[str, tuple[Term, ...]]
    provisos: tuple[Goal, ...]
    surely: frozenset[Goal]
    source: Relation | str


class Computed(NamedTuple):
    """Under the conditions, an integral, a limit or an expectation equals a term of the reals."""

    value: Term
    conditions: tuple[Goal, ...]


@dataclass(eq=False)
class Theory:
    """Every goal's region extends `base`. The hypotheses give values to the formulas in
    `mentioned` and the terms in `valued`."""

    base: Region | None = None
    symbols: dict[str, Symbol] = field(default_factory=dict)
    hypotheses: list[Hypothesis] = field(default_factory=list)
    computed: dict[Term, Computed] = field(default_factory=dict)
    mentioned: set[Expr] = field(default_factory=set)
    valued: set[Term] = field(default_factory=set)


def theory_of(region: Region) -> Theory:
    assert isinstance(region.theory, Theory)
    return region.theory


def declared_range(term: Term, region: Region) -> Range | None:
    """Of a variable, or of a declared quantity or one of its entries."""
    if term.op == "var":
        return region.range(term.data)
    owner = term.args[0] if term.op == "entry" else term
    if owner.op == "app" and owner.data.declared:
        return theory_of(region).symbols[owner.data.name].extent
    return None


def fixed_end(end: Term | None, side: int, region: Region) -> Term | None:
    """An end that is not random and lies at least as far out, or None at infinity."""
    if end is None or not is_random(end):
        return end
    extent = declared_range(end - constant_part(end), region)
    far = extent and fixed_end(extent.end(side), side, region)
    return far + constant_part(end) if far else None


@lru_cache(maxsize=10_000)
def surely(region: Region) -> Region:
    """Without what is known only of this outcome: the region for the body of an expectation."""
    ranges = (
        (name, r._replace(low=fixed_end(r.low, -1, region), high=fixed_end(r.high, 1, region)))
        for name, r in region.ranges
    )
    facts = (fact for fact in region.facts if not is_random(fact[0]))
    return Region(tuple(ranges), tuple(facts), region.theory)


def without(region: Region, names: Iterable[str]) -> Region:
    """Without the variables, which no other range may mention, and the facts on them."""
    gone = set(names)
    ranges = (pair for pair in region.ranges if pair[0] not in gone)
    facts = (fact for fact in region.facts if gone.isdisjoint(fact[0].free))
    return Region(tuple(ranges), tuple(facts), region.theory)


@lru_cache(maxsize=50_000)
def trimmed(region: Region, names: frozenset[str]) -> Region:
    """Without the indices that have no part in a term, so that one result serves in many places."""
    base = theory_of(region).base
    used = names.union(base.names if base else region.names, *(t.free for t, _ in region.facts))
    for name, extent in reversed(region.ranges):
        used = used.union(*(end.free for end in extent[:2] if end and name in used))
    return without(region, set(region.names) - used)


def whole_numbers(low: Term, high: Term) -> Range:
    return Range(low, None if high is OO else high, False, high is OO, True)


@lru_cache(maxsize=50_000)
def inside(binder: Term, region: Region) -> tuple[str, Term, Region]:
    """The bound variable, the body, and a region that holds every point the body is used at."""
    name, body = opened(binder, region.names)
    _, low, high = binder.args
    if binder.op in ("sum", "prod", "vec"):
        return name, body, region.with_range(name, whole_numbers(low, high))
    # The ends of an integral may come in either order, unless one of them is infinite.
    ordered = low is -OO or high is OO or (low.op == high.op == "num" and low.data < high.data)
    extent = Range(None if low is -OO else low, None if high is OO else high)
    return name, body, surely(region.with_range(name, extent if ordered else Range()))


def parts_of(term: Term, region: Region) -> list[tuple[Term, Region]]:
    """The arguments of a term, each with the region on which it is used."""
    if term.op in BINDERS:
        return [inside(term, region)[1:], *((end, region) for end in term.args[1:])]
    inner = surely(region) if binds_chance(term) else region
    return [(arg, inner) for arg in term.args]


def with_parts(term: Term, region: Region, change: Callable[[Term, Region], Term]) -> Term:
    """The term with each of its arguments changed."""
    parts = parts_of(term, region)
    args = [change(*part) for part in parts]
    if all(new is old for new, (old, _) in zip(args, parts, strict=True)):
        return term
    if term.op in BINDERS:
        return bind(term.op, args[0], parts[0][1].names[-1], *args[1:])
    return rebuild(term.op, args, term.data)


def beyond(goal: Goal, outer: Region) -> Goal:
    """The goal with only those variables and facts that the outer region lacks."""
    ranges = (pair for pair in goal.region.ranges if pair[0] not in outer.names)
    facts = (fact for fact in goal.region.facts if fact not in outer.facts)
    return goal._replace(region=Region(tuple(ranges), tuple(facts)))


def placed(goal: Goal, values: Mapping[str, Term], region: Region) -> Goal:
    """A goal that holds only its own variables and facts, at some values and within a region."""
    values = dict(values)
    for name, extent in goal.region.ranges:
        new = fresh(name.lstrip("?"), region.names)
        region = region.with_range(new, moved(extent, values))
        values[name] = var(new)
    for term, signs in goal.region.facts:
        region = region.with_fact(put(term, values), signs)
    return Goal(put(goal.term, values), goal.signs, region)


def moved(extent: Range, values: Mapping[str, Term]) -> Range:
    low, high = (end and put(end, values) for end in extent[:2])
    return extent._replace(low=low, high=high)
