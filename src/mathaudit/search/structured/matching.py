"""Values for the bound names of a hypothesis, from the arguments that a goal has."""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from mathaudit.formula.statement import Relation
from mathaudit.kernel.functions import opened, substitute
from mathaudit.kernel.goals import Goal, Region
from mathaudit.kernel.polynomials import rational
from mathaudit.kernel.rules.structured.logic import by_hypothesis, instance
from mathaudit.kernel.structured.abstraction import is_whole
from mathaudit.kernel.structured.atoms import at, nodes, vector
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.tensors import unpacked
from mathaudit.kernel.structured.theory import Hypothesis
from mathaudit.kernel.terms import BINDERS, ONE, ZERO, Term, Unsupported, atom, fresh, subterms, var
from mathaudit.search.structured.plans import Fact, Search, remembered

# An argument, and where it stands.
Slot = tuple[Hashable, Term]
Slots = tuple[Slot, ...]
_MOST_INSTANCES = 40


@lru_cache(maxsize=50_000)
def heads(term: Term) -> frozenset[str]:
    """The names of the functions in a term, and of the variables that no binder holds."""
    if term.op == "var":
        return frozenset(() if term.data[0] in "#?" else [term.data])
    own = [f"{term.data.name}()"] if term.op == "app" else []
    return frozenset(own).union(*map(heads, term.args))


@lru_cache(maxsize=50_000)
def functions_in(term: Term) -> frozenset[str]:
    return frozenset(name for name in heads(term) if name.endswith(")"))


@lru_cache(maxsize=50_000)
def outer_functions(term: Term) -> frozenset[str]:
    """The functions that are no argument of another."""
    if term.op in ("app", "entry"):
        return frozenset([owner(term).data.name] if owner(term).op == "app" else [])
    return frozenset().union(*map(outer_functions, term.args))


def owner(term: Term) -> Term:
    return term.args[0] if term.op == "entry" else term


@lru_cache(maxsize=50_000)
def _slots(term: Term) -> Slots:
    found: list[Slot] = []
    reals = {part.data for part in nodes(term) if part.op == "fn"}
    for part in nodes(term):
        if part.op in ("add", "mul"):
            continue
        named = owner(part).op == "app"
        key = (part.op, owner(part).data.name) if named else part.op
        first = part.op in ("entry", "E", "known", "moment", *BINDERS)
        for k, arg in enumerate(part.args[first:]):
            place = key, 0 if part.op == "entry" and named and owner(part).data.symmetric else k
            bound = [name for name in arg.free if name[0] == "#"]
            if not bound:
                found.append((place, arg))
            elif len(bound) == 1 and bound[0] in reals:
                # Along a line, such as v + s*h, the start and the direction are arguments too.
                with suppress(Unsupported):
                    start, end = (substitute(arg, {bound[0]: s}) for s in (ZERO, ONE))
                    found += [((place, "start"), start), ((place, "end"), end)]
    return tuple(found)


def slots(*terms: Term) -> Slots:
    return tuple(dict.fromkeys(slot for term in terms for slot in _slots(term)))


@lru_cache(maxsize=50_000)
def _solved(pattern: Term, target: Term, name: str, rank: int, region: Region) -> Term | None:
    """The value of the name at which a pattern that is linear in it equals the target."""
    if rank or pattern.op == "vec":
        if (pattern.op, target.op) != ("vec", "vec") or pattern.args[2] is not target.args[2]:
            return None
        index, body = opened(pattern, region.names)
        inner = region.with_range(index, region.range(index))
        entry = _solved(body, at(target, var(index)), name, max(rank - 1, 0), inner)
        if entry and not rank:
            with suppress(Unsupported):
                entry = expanded(rational(entry), inner)
            return None if index in entry.free else entry
        return entry and vector(entry, index, pattern.args[2])
    if pattern.nesting and any(
        name in part.free for part in subterms(pattern) if part.nesting and part.op in BINDERS
    ):
        return None
    if target.op in ("vec", "fn") or any(
        p.op == "app" and name in p.free for p in subterms(pattern)
    ):
        return None
    entries = [p for p in subterms(pattern) if p.op == "entry" and p.args[0] is var(name)]

    def value(number: Term) -> Term:
        for index in reversed(entries[0].args[1:] if entries else ()):
            number = vector(number, fresh("%", index.free), ONE)
        return substitute(pattern, {name: number})

    try:
        start = value(ZERO)
        slope = expanded(value(ONE) - start, region)
        linear = expanded(value(ONE * 2) - start - 2 * slope, region) is ZERO
        return expanded((target - start) / slope, region) if linear else None
    except Unsupported:
        return None


def _candidates(
    given: Hypothesis, name: str, patterns: Slots, targets: Slots, region: Region
) -> list[Term]:
    rank = len(given.sizes.get(name, ()))
    mine = [(key, p) for key, p in patterns if {n for n in p.free if n[0] == "?"} == {name}]
    found = (
        _solved(p, t, name, rank, region) for key, p in mine for place, t in targets if place == key
    )
    whole = dict(given.bound)[name].integer
    return [v for v in dict.fromkeys(found) if v and (not whole or is_whole(v, region))]


def _guesses(
    search: Search, given: Hypothesis, name: str, targets: Slots, region: Region
) -> list[Term]:
    """For a name that no argument fixes: whatever there is of its kind."""
    sizes, extent = given.sizes.get(name, ()), dict(given.bound)[name]
    present = [target for _, target in targets]
    for symbol in search.theory.symbols.values():
        if not symbol.quantity.parameters and symbol.sizes == sizes:
            present.append(unpacked(atom("app", (), symbol.head), sizes).packed())
    present += [*map(var, reversed(region.names)), *(end for end in extent[:2] if end), ONE]

    def fits(value: Term) -> bool:
        for size in sizes:
            if value.op != "vec" or value.args[2] is not size:
                return False
            value = value.args[0]
        return value.op not in ("vec", "fn", "oo") and (
            not extent.integer or is_whole(value, region)
        )

    return [v for v in dict.fromkeys(present) if v.free.issubset(region.names) and fits(v)]


def assignments(
    search: Search, given: Hypothesis, pattern: Term, targets: Slots, region: Region, guess: bool
) -> Iterator[tuple[Term, ...]]:
    """Values for all the bound names, each time from an argument that the pattern shares."""

    def extended(values: dict[str, Term], patterns: Slots) -> Iterator[dict[str, Term]]:
        left = [name for name, _ in given.bound if name not in values]
        if not left:
            yield values
            return
        options = ((name, _candidates(given, name, patterns, targets, region)) for name in left)
        name, found = next((pair for pair in options if pair[1]), (left[0], []))
        is_index = dict(given.bound)[name].integer and any(p.free == {name} for _, p in patterns)
        if guess and not found and not is_index:
            found = _guesses(search, given, name, targets, region)
        for value in found:
            with suppress(Unsupported):
                rest = (
                    (k, substitute(p, {name: value}))
                    for k, p in patterns
                    if p.free & set(left) - {name}
                )
                yield from extended(values | {name: value}, tuple(rest))

    for values in islice(extended({}, slots(pattern)), _MOST_INSTANCES):
        yield tuple(values[name] for name, _ in given.bound)


@remembered(None)
def instance_fact(
    search: Search, number: int, values: tuple[Term, ...], region: Region
) -> Fact | None:
    given = search.theory.hypotheses[number]
    # What is said of no index is proved once, for all regions.
    region = region if values or given.provisos else search.base
    goal = Goal(instance(given, values), given.signs, region)
    # A value that plainly misses a range is not worth a place in a linear program.
    if any(need.term.op == "num" for need in by_hypothesis(goal, number, values).needs):
        return None
    has_conditions = isinstance(given.source, Relation) and bool(given.source.when)
    return Fact(goal, by_hypothesis, (number, values), has_conditions=has_conditions)


def instances(
    search: Search, numbers: Iterable[int], targets: Slots, region: Region
) -> Iterator[Fact]:
    for number in numbers:
        given = search.theory.hypotheses[number]
        pattern = given.term + 2 * search.kept.get(("simplest", number), given.term)
        for values in assignments(search, given, pattern, targets, region, True):
            if fact := instance_fact(search, number, values, region):
                yield fact
