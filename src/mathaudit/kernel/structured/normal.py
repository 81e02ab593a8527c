"""The normal form with sums and expectations: a polynomial in atoms, each in normal form itself.

It is defined and equal to the term wherever the term is defined. It need not be unique: two
forms of one value only cost a proof. The `thorough` form also gives sums the same ends.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, reduce

from mathaudit.kernel.functions import MAX_UNROLLED, bind, substitute
from mathaudit.kernel.goals import ANY, NEGATIVE, POSITIVE, RELATIONS, Region, within
from mathaudit.kernel.normal import normal
from mathaudit.kernel.structured.abstraction import (
    View,
    defined,
    is_before,
    is_whole,
    signs_of,
    tightened,
)
from mathaudit.kernel.structured.atoms import is_builtin, is_random, nodes, put
from mathaudit.kernel.structured.products import (
    blind,
    digest,
    factors_of,
    leading,
    power,
    separated,
    size,
    tidy,
    times,
)
from mathaudit.kernel.structured.theory import (
    fixed_end,
    inside,
    surely,
    trimmed,
    whole_numbers,
    with_parts,
    without,
)
from mathaudit.kernel.terms import (
    ONE,
    OO,
    ZERO,
    Term,
    Unsupported,
    atom,
    constant_part,
    linear,
    mul,
    powers,
    summands,
    var,
)

Names = tuple[str, ...]
_FARTHEST_MOVE = 8


@lru_cache(maxsize=100_000)
def expanded(term: Term, region: Region, thorough: bool = False) -> Term:
    def form(part: Term, inner: Region = region) -> Term:
        return expanded(part, inner, thorough)

    op = term.op
    if not term.args or op in ("integral", "prod") or (op == "sum" and term.args[2] is OO):
        return term
    if op in ("app", "sum", "E") and (smaller := trimmed(region, term.free)) != region:
        return form(term, smaller)
    if op == "add":
        return linear((form(monomial), c) for monomial, c in summands(term))
    if op == "mul":
        parts = (power(form(b), k, region, thorough) for b, k in powers(term))
        return reduce(lambda a, b: times(a, b, thorough), parts)
    if op == "sum":
        name, body, inner = inside(term, region)
        low, high = map(form, term.args[1:])
        if (high - low).op == "num" and (high - low).data + 1 <= MAX_UNROLLED:
            return form(bind(op, body, name, low, high))
        inner = inner.with_range(name, whole_numbers(low, high))
        return summed(form(body, inner), (name,), inner, thorough)
    if op == "E":
        time = tuple(form(arg, surely(region)) for arg in term.args[1:])
        return _expected(form(term.args[0], surely(region)), time, region, thorough)
    if op == "abs":
        return size(form(term.args[0]), region, thorough)
    if op == "ind":
        return _indicator(form(term.args[0]), RELATIONS[term.data], region)
    if op == "sign" and is_random(term):
        u = form(term.args[0])
        return _indicator(u, POSITIVE, region) - _indicator(u, NEGATIVE, region)
    term = with_parts(term, region, form)
    if term.op in ("log", "pow", "floor"):
        view = View(region)
        seen = view.term(term)
        if (lawful := view.restored(normal(seen, view.region))) is not term and term not in nodes(
            lawful
        ):
            return form(lawful)
    return _symmetries(tidy(term, thorough), region)


def _symmetries(term: Term, region: Region) -> Term:
    if is_builtin(term, "independent", "alike"):
        return atom("app", sorted(term.args, key=lambda arg: arg.order), term.data)
    if is_builtin(term, "inv") and not term.data.symmetric:
        i, row, region = inside(term.args[0], region)
        j, entry, region = inside(row, region)
        if expanded(entry - substitute(entry, {i: var(j), j: var(i)}), region) is ZERO:
            return atom("app", term.args, term.data._replace(symmetric=True))
    return term


def _indicator(gap: Term, signs: int, region: Region) -> Term:
    """An event and its opposite share an atom."""
    possible = signs_of(gap, region)
    if within(possible, signs) or not possible & signs:
        return ONE if possible & signs else ZERO
    moving = gap - constant_part(gap)
    weight = leading(
        linear(p for p in summands(moving) if is_random(p[0])) if is_random(gap) else moving
    )
    if signs == RELATIONS["=="]:
        return atom("ind", (gap / weight,), "==")
    opposite = (weight < 0) != bool(signs & NEGATIVE)
    gap, signs = tightened(gap / abs(weight), ANY & ~signs if opposite else signs, region)
    event = atom("ind", (gap,), ">" if signs == POSITIVE else ">=")
    return 1 - event if opposite else event


def _inner_sum(monomial: Term, test: Callable[[Term], object]) -> Term | None:
    sums = (b for b, k in powers(monomial) if b.op == "sum" and k.q == 1 and k > 0)
    return next((found for found in sums if found.args[2] is not OO and test(found)), None)


def _expected(body: Term, time: tuple[Term, ...], region: Region, thorough: bool) -> Term:
    parts = []
    for monomial, c in summands(body):
        if found := _inner_sum(
            monomial, lambda s: is_random(s) and not any(map(is_random, s.args[1:]))
        ):
            name, term, inner = inside(found, region)
            mean = _expected(times(monomial / found, term, thorough), time, inner, thorough)
            parts.append((summed(mean, (name,), inner, thorough), c))
        else:
            moving, fixed = separated(monomial, is_random)
            parts.append((fixed if moving is ONE else fixed * atom("E", (moving, *time)), c))
    return linear(parts)


def summed(term: Term, names: Names, inner: Region, thorough: bool) -> Term:
    """The sum of a normal form over variables of the region, whose ranges do not use each other."""
    if not names:
        return term
    return linear((_summed(m, names, inner, thorough), c) for m, c in summands(term))


@lru_cache(maxsize=100_000)
def _summed(monomial: Term, names: Names, inner: Region, thorough: bool) -> Term:
    def joins(found: Term) -> bool:
        return bool(found.free & set(names)) and all(
            e.free.isdisjoint(names) for e in found.args[1:]
        )

    if found := _inner_sum(monomial, joins):
        name, body, deeper = inside(found, inner)
        return summed(times(monomial / found, body, thorough), (*names, name), deeper, thorough)
    for name in names:
        if single := _at_one_place(monomial, name, inner):
            return _over_others(single, names, name, inner, thorough)
    # Over an empty range a factor need not have a value, so it may leave only if it plainly has.
    loose = {name for name in names if not is_before(*_ends(name, inner), inner)}
    groups: dict[Names, list[Term]] = {(name,): [] for name in names} | {(): []}
    for factor in factors_of(monomial):
        others = loose - factor.free
        uses = factor.free | (
            others if others and defined(without(inner, others), factor) else set()
        )
        tied = [group for group in groups if uses.intersection(group)] or [()]
        members = [member for group in tied for member in groups.pop(group)]
        groups[sum(tied, ())] = [*members, factor]
    parts = (
        _closed(mul(members), group, without(inner, set(names) - set(group)), thorough)
        for group, members in groups.items()
    )
    return reduce(lambda a, b: times(a, b, thorough), parts)


def _ends(name: str, inner: Region) -> tuple[Term, Term]:
    low, high = inner.range(name)[:2]
    assert low and high
    return low, high


def _over_others(term: Term, names: Names, done: str, inner: Region, thorough: bool) -> Term:
    outer, others = without(inner, [done]), tuple(name for name in names if name != done)
    return summed(expanded(term, outer, thorough), others, outer, thorough)


def _at_one_place(monomial: Term, name: str, inner: Region) -> Term | None:
    """The sum over k of ind(k == j) f(k) is f(j), if j is an integer in the range."""
    (low, high), outer = _ends(name, inner), without(inner, [name])
    for base, k in powers(monomial):
        if (base.op, base.data) == ("ind", "==") and k > 0:
            slope = dict(summands(base.args[0])).get(var(name))
            place = var(name) - base.args[0] / slope if slope else var(name)
            if name in place.free or not is_whole(place, outer) or defined(outer, place):
                continue
            if is_before(low, place, outer) and is_before(place, high, outer):
                with suppress(Unsupported):
                    return put(monomial, {name: place})
    return None


def _closed(body: Term, names: Names, inner: Region, thorough: bool) -> Term:
    """The sum as an atom, with its indices in an order that does not depend on their names."""
    if body is ONE and names:
        low, high = _ends(names[0], inner)
        if is_before(low, high + 1, without(inner, names)):
            return high - low + 1
    for name in names if thorough else ():
        with suppress(Unsupported):
            if other := _with_usual_ends(body, name, inner):
                return _over_others(other, names, name, inner, thorough)
    colours = {name: hash(tuple(blind(end)[1] for end in _ends(name, inner))) for name in names}
    left, whole = list(names), body
    while left:
        for _ in range(2 * (len(left) > 1)):
            colours = {name: digest(body, colours | {name: ~colours[name]}) for name in names}
        left.remove(name := min(left, key=colours.__getitem__))
        colours[name] += 1
        whole = bind("sum", whole, name, *_ends(name, inner))
    return whole


def _with_usual_ends(body: Term, name: str, inner: Region) -> Term | None:
    """The same sum, one move nearer to running from 1 to an end that has no constant part."""
    (low, high), outer, k = _ends(name, inner), without(inner, [name]), var(name)

    def over(first: Term, last: Term, term: Term = body) -> Term:
        return bind("sum", term, name, first, last)

    def has_values(first: Term, last: Term) -> bool:
        return not defined(outer.with_range(name, whole_numbers(first, last)), body)

    if is_random(low) or is_random(high):
        first, last = fixed_end(low, -1, outer), fixed_end(high, 1, outer)
        if first and last and is_whole(first, outer) and is_whole(last, outer):
            events = (atom("ind", (gap,), ">=") for gap in (k - low, high - k) if is_random(gap))
            return over(first, last, body * mul(events)) if has_values(first, last) else None
    if shift := _shift(body, name, inner):
        return over(low + shift, high + shift, substitute(body, {name: k - shift}))
    if not is_before(low, high + 1, outer):
        return None
    if low.op != "num" and is_before(ONE, low, outer) and has_values(ONE, high):
        return over(ONE, high) - over(ONE, low - 1)
    below, above = (int(constant_part(end).floor()) for end in (low - 1, high))
    if max(abs(below), abs(above)) > _FARTHEST_MOVE or high.op == "num":
        return None
    if above < 0 and has_values(high + 1, high + 1):
        return over(low, high + 1) - put(body, {name: high + 1})
    if below > 0 and has_values(low - 1, low - 1):
        return over(low - 1, high) - put(body, {name: low - 1})
    if above > 0 and is_before(low, high, outer):
        return over(low, high - 1) + put(body, {name: high})
    if below < 0 and is_before(low, high, outer):
        return over(low + 1, high) + put(body, {name: low})
    return None


def _shift(body: Term, name: str, inner: Region) -> int:
    """How far the latest argument is ahead of the index. Partial sums go by the shortest form."""
    k, parts = var(name), list(nodes(body))
    if any(part.op == "sum" and name in part.args[2].free for part in parts):
        low, high = _ends(name, inner)

        def length(shift: int) -> int:
            there = inner.with_range(name, whole_numbers(low + shift, high + shift))
            return expanded(substitute(body, {name: k - shift}), there, True).size

        return min((0, 1, -1), key=length)
    args = (arg for part in parts if part.op in ("app", "entry") for arg in part.args)
    gaps = (arg - k for arg in args if name in arg.free and arg.op in ("var", "add"))
    return max((int(g.data.p) for g in gaps if g.op == "num" and g.data.q == 1), default=0)
