"""The goals that together make a term defined, continuous or smooth.

A goal speaks only of points where its own term is defined, but the inner parts of that term have
their goals in the same list. So the whole list gives definedness by induction on the term.
"""

from collections.abc import Iterator, Sequence

from flint import fmpq

from mathaudit.formula.function_entry import Function
from mathaudit.kernel.entries import entry_of, goals_of, pole_free
from mathaudit.kernel.functions import as_call, hyper_parts, substitute
from mathaudit.kernel.goals import (
    NEGATIVE,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    goal_of,
    require,
)
from mathaudit.kernel.normal import inside
from mathaudit.kernel.signs import constrained, evidently, is_integer
from mathaudit.kernel.terms import BINDERS, ONE, Term, add, powers, subterms

# How much is asked of a function, in rising order.
DEFINED, CONTINUOUS, SMOOTH = range(3)


def of_root(base: Term, exponent: fmpq, level: int, region: Region) -> Iterator[Goal]:
    if exponent.q != 1:
        yield goal_of(base, POSITIVE if exponent < 0 or level == SMOOTH else NONNEGATIVE, region)
    elif exponent < 0:
        yield goal_of(base, NONZERO, region)


def of_power(base: Term, exponent: Term, level: int, region: Region) -> Iterator[Goal]:
    if exponent.op == "num":
        yield from of_root(base, exponent.data, level, region)
    elif level == SMOOTH or (level == CONTINUOUS and not evidently(exponent, POSITIVE, region)):
        yield goal_of(base, POSITIVE, region)
    else:
        if level == CONTINUOUS or not is_integer(exponent, region):
            yield goal_of(base, NONNEGATIVE, region)
        if not evidently(exponent, NONNEGATIVE, region):
            yield goal_of(base, NONZERO, constrained(region, exponent, NEGATIVE))


def asked_of(entry: Function, level: int) -> tuple[str, ...]:
    stated = (entry.domain, entry.continuous, entry.smooth)[: level + 1]
    return next((conditions for conditions in reversed(stated) if conditions is not None), ())


def of_function(
    entry: Function, args: Sequence[Term], level: int, region: Region
) -> Iterator[Goal]:
    return goals_of(asked_of(entry, level), dict(zip(entry.names, args, strict=False)), region)


def of_hyper(
    upper: tuple[Term, ...], lower: tuple[Term, ...], z: Term, level: int, region: Region
) -> Iterator[Goal]:
    """A series that terminates has a value at any z, and one that converges at 1 has one there."""
    for parameter in lower:
        yield from pole_free(parameter, region)
    ends = [a for a in upper if is_integer(a, region) and evidently(a, NONPOSITIVE, region)]
    # With a symbolic degree, the term for the derivative has no value for degree 0 and z > 1.
    if len(upper) <= len(lower) or any(level == DEFINED or a.op == "num" for a in ends):
        return
    require(len(upper) == len(lower) + 1, "hyper has too many upper parameters to converge")
    excess = add(lower) - add(upper)
    if level == DEFINED and z is ONE:
        yield goal_of(excess, POSITIVE, region)
    else:
        closed = level == DEFINED and evidently(excess, POSITIVE, region)
        yield goal_of(1 - z, NONNEGATIVE if closed else POSITIVE, region)


def _of_node(term: Term, level: int, region: Region, name: str | None) -> Iterator[Goal]:
    if term.op == "mul":
        for base, exponent in powers(term):
            if name is None or name in base.free:
                yield from of_root(base, exponent, level, region)
    elif term.op == "pow":
        base, exponent = term.args
        fixed = name is not None and name not in exponent.free and is_integer(exponent, region)
        if not (fixed and evidently(exponent, POSITIVE, region)):
            yield from of_power(base, exponent, level, region)
    elif term.op == "hyper":
        yield from of_hyper(*hyper_parts(term), level, region)
    elif term.op in BINDERS:
        require(term.op != "integral" and level == DEFINED, "no conditions for this binder")
        require(all(is_integer(end, region) for end in term.args[1:]), "the ends are not integers")
        _, body, inner = inside(term, region)
        yield from regular(body, DEFINED, inner)
    elif term.op != "add" and term.args:
        yield from of_function(entry_of(term), as_call(term)[1], level, region)


def regular(term: Term, level: int, region: Region, name: str | None = None) -> list[Goal]:
    """With a name, only the parts that mention that variable are looked at."""
    parts = (part for part in subterms(term) if name is None or name in part.free)
    return list(dict.fromkeys(goal for p in parts for goal in _of_node(p, level, region, name)))


def defined_with(term: Term, goal: Goal) -> list[Goal]:
    """What makes a term defined at the points of a goal's region where the goal's term is."""
    known = set(subterms(goal.term)).union(*(subterms(fact) for fact, _ in goal.region.facts))
    given = {g for p in known if p.op == "mul" for g in _of_node(p, DEFINED, goal.region, None)}
    parts = (part for part in subterms(term) if part not in known)
    needed = (g for part in parts for g in _of_node(part, DEFINED, goal.region, None))
    return [g for g in dict.fromkeys(needed) if g not in given]


def moved(goal: Goal, name: str, point: Term, region: Region) -> Goal:
    """A goal at one value of a variable, whose own variables have their ranges in the region."""
    ranges = tuple((dict(region.ranges) | dict(goal.region.ranges)).items())
    there = Region(ranges, goal.region.facts).substituted({name: point})
    return goal_of(substitute(goal.term, {name: point}), goal.signs, there)


def at(term: Term, level: int, region: Region, name: str, point: Term) -> list[Goal]:
    """The conditions at one value of a variable, which the region's facts must not mention."""
    anywhere = region.with_range(name, Range())
    goals = regular(term, level, anywhere, None if level == DEFINED else name)
    return [moved(goal, name, point, region) for goal in goals]
