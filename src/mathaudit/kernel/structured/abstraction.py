"""Seeing a term as one of the reals, with a variable for each atom.

The true values of the atoms are one point of the region that results, so whatever holds on all of
it holds for them. This is how signs and definedness are settled, by the arithmetic of the reals.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from mathaudit.kernel.conditions import DEFINED, regular
from mathaudit.kernel.functions import bind, call, opened, rebuild, substitute
from mathaudit.kernel.goals import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    mirrored,
    require,
    within,
)
from mathaudit.kernel.signs import declared, evident_signs, evidently, is_integer
from mathaudit.kernel.structured.atoms import is_atom, is_predicate
from mathaudit.kernel.structured.theory import (
    beyond,
    declared_range,
    inside,
    parts_of,
    placed,
    theory_of,
)
from mathaudit.kernel.terms import ATOMS, BINDERS, ONE, OO, ZERO, Term, fresh, summands, var

_LONGEST_CHAIN = 3


class View:
    """`region` grows with each term that is looked at, and `atoms` names the new variables.

    With `values`, those atoms give way to their values, and sums of real terms stay sums.
    """

    def __init__(self, outer: Region, values: Mapping[Term, Term] | None = None) -> None:
        self.outer, self.values, self.region = outer, values, Region()
        self.atoms: dict[str, Term] = {}
        self._done: dict[Term, Term] = {}
        for fact, signs in outer.facts:
            seen = self.term(fact)
            self.region = self.region.with_fact(seen, signs)

    def term(self, term: Term) -> Term:
        if term not in self._done:
            self._done[term] = self._translate(term)
        return self._done[term]

    def restored(self, term: Term) -> Term:
        return substitute(term, self.atoms)

    def condition(self, goal: Goal) -> Goal:
        """A goal that was made on `region`, as one on the outer region."""
        term, signs, _ = own = beyond(goal, self.region)
        if signs & NEGATIVE and not signs & POSITIVE:
            own = Goal(-term, mirrored(signs), own.region)
        return placed(own, self.atoms, self.outer)

    def _translate(self, term: Term) -> Term:
        if self.values and term in self.values:
            return self.term(self.values[term])
        if term.op == "var":
            return self._declare(term.data, self.outer.range(term.data))
        if term.op in BINDERS and self._is_real(term):
            name, body = opened(term, self._taken())
            self._done[var(name)] = var(name)
            return bind(term.op, self.term(body), name, *map(self.term, term.args[1:]))
        if is_atom(term) or term.op in BINDERS:
            name = fresh(f"z{len(self.atoms) + 1}", self._taken())
            self.atoms[name] = term
            return self._declare(name, _extent(term, self.outer))
        args = [self.term(arg) for arg in term.args]
        return term if args == list(term.args) else rebuild(term.op, args, term.data)

    def _taken(self) -> list[str]:
        return [*self.outer.names, *self.atoms, *(t.data for t in self._done if t.op == "var")]

    def _is_real(self, binder: Term) -> bool:
        """Whatever in its body becomes a variable must not depend on the bound name."""

        def hides(part: Term) -> bool:
            if binder.data not in part.free:
                return False
            is_opaque = part.op in ATOMS or (part.op in BINDERS and not self._is_real(part))
            return is_opaque or any(map(hides, part.args))

        is_open = self.values is not None and binder.op not in ("vec", "fn")
        return is_open and not hides(binder.args[0])

    def _declare(self, name: str, extent: Range) -> Term:
        low, high = (end and self.term(end) for end in extent[:2])
        self.region = declared(self.region, name, extent._replace(low=low, high=high))
        return var(name)


def _extent(term: Term, region: Region) -> Range:
    if term.op == "ind" or is_predicate(term):
        return Range(ZERO, ONE, False, False, True)
    if term.op != "sum":
        return declared_range(term, region) or Range()
    # A fact on a sum would ask for the range of that sum again.
    region = region._replace(facts=tuple(fact for fact in region.facts if not fact[0].nesting))
    _, body, inner = inside(term, region)
    signs, extent = signs_of(body, inner), Range()
    strict = not signs & NIL and is_before(term.args[1], term.args[2], region)
    for side, excluded in ((-1, NEGATIVE), (1, POSITIVE)):
        extent = extent if signs & excluded else extent.cut(side, ZERO, strict)
    return extent


@lru_cache(maxsize=50_000)
def signs_of(term: Term, region: Region) -> int:
    """The signs that the term can have, as far as is plain without a search."""
    if term.op == "num":
        return NIL if term is ZERO else POSITIVE if term.data > 0 else NEGATIVE
    view = View(region)
    seen = view.term(term)
    signs = evident_signs(seen, view.region)
    if view.region.facts and all(m.op in ("var", "num") for m, _ in summands(seen)):
        signs &= _from_below(seen, view.region, _LONGEST_CHAIN)
        signs &= mirrored(_from_below(-seen, view.region, _LONGEST_CHAIN))
    return signs


def _from_below(term: Term, region: Region, length: int) -> int:
    """k <= t and t <= n give k <= n: take away facts, each of which cancels a variable."""
    signs = evident_signs(term, Region(region.ranges))
    if not signs & NEGATIVE or not length:
        return ANY if signs & NEGATIVE else signs | POSITIVE
    mine, best = dict(summands(term)), ANY
    for fact, known in region.facts:
        for weight in {mine[m] / c for m, c in summands(fact) if m.free and m in mine}:
            part = known if weight > 0 else mirrored(known)
            if not part & NEGATIVE:
                rest = _from_below(term - fact * weight, region, length - 1)
                best &= POSITIVE if part == POSITIVE and not rest & NEGATIVE else rest
    return best


def is_plain(term: Term, signs: int, region: Region) -> bool:
    return within(signs_of(term, region), signs)


def is_before(low: Term, high: Term, region: Region) -> bool:
    return high is OO or is_plain(high - low, NONNEGATIVE, region)


@lru_cache(maxsize=50_000)
def is_whole(term: Term, region: Region) -> bool:
    view = View(region._replace(facts=()))
    return is_integer(view.term(term), view.region)


def whole(term: Term, region: Region) -> list[Goal]:
    """What makes a term an integer."""
    return [] if is_whole(term, region) else [Goal(term - call("floor", term), NIL, region)]


def tightened(term: Term, signs: int, region: Region) -> tuple[Term, int]:
    """The same statement, never as < or <=. A positive integer is at least 1."""
    if signs & NEGATIVE and signs not in (NONZERO, ANY):
        term, signs = -term, mirrored(signs)
    if signs == POSITIVE and not is_predicate(term) and is_whole(term, region):
        return term - 1, NONNEGATIVE
    return term, signs


@lru_cache(maxsize=50_000)
def _needs(term: Term, region: Region) -> tuple[Goal, ...]:
    if not term.args or term in theory_of(region).valued:
        return ()
    natural = term.op == "mul" and all(k.q == 1 and k > 0 for k in term.data)
    if term.op == "add" or natural or is_atom(term):
        ends = term.args[1:] if term.op in ("sum", "vec") else ()
        found = [goal for end in ends if end is not OO for goal in whole(end, region)]
        return (*found, *(goal for part in parts_of(term, region) for goal in _needs(*part)))
    require(term.op not in BINDERS, "no conditions for this binder")
    view = View(region)
    seen = view.term(term)
    found = [view.condition(g) for g in regular(seen, DEFINED, view.region) if not evidently(*g)]
    return (*found, *(goal for part in outer_atoms(term) for goal in _needs(part, region)))


def outer_atoms(term: Term) -> Iterable[Term]:
    """The atoms that are inside no other."""
    if is_atom(term) or term.op in BINDERS:
        return [term]
    return dict.fromkeys(found for arg in term.args for found in outer_atoms(arg))


def defined(region: Region, *terms: Term) -> tuple[Goal, ...]:
    """The goals that together give the terms a value at each point of the region."""
    require(all(term.free.issubset(region.names) for term in terms), "an unknown variable")
    return tuple(dict.fromkeys(goal for term in terms for goal in _needs(term, region)))
