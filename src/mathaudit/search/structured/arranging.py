"""Other ways to write a sum or an expectation that is in normal form."""

from collections.abc import Iterator

from flint import fmpq

from mathaudit.kernel.functions import bind
from mathaudit.kernel.goals import NIL, Goal, Region
from mathaudit.kernel.rules.structured.logic import combined
from mathaudit.kernel.rules.structured.totals import outcomewise, termwise
from mathaudit.kernel.structured.atoms import at, is_random
from mathaudit.kernel.structured.normal import expanded, summed
from mathaudit.kernel.structured.products import separated
from mathaudit.kernel.structured.theory import inside, surely, without
from mathaudit.kernel.terms import ONE, OO, ZERO, Term, add, atom, powers, summands
from mathaudit.search.structured.plans import Fact


def spread_out(total: Term, region: Region) -> tuple[list[str], Term, Region]:
    """The indices of a multiple sum, as far as their ranges do not use each other, and its term."""
    names: list[str] = []
    while total.op == "sum" and total.args[2] is not OO:
        if any(end.free.intersection(names) for end in total.args[1:]):
            break
        name, total, region = inside(total, region)
        names.append(name)
    return names, total, region


def _sum(term: Term, names: list[str], inner: Region) -> Term:
    for name in names:
        low, high = inner.range(name)[:2]
        assert low and high
        term = bind("sum", term, name, low, high)
    return term


def _averaged(term: Term, names: list[str], inner: Region) -> Term | None:
    """The sum of c E(b) as the expectation of a sum, if c and the ends are not random."""
    ends = (end for name in names for end in inner.range(name)[:2] if end)
    for base, k in powers(term) if not any(map(is_random, ends)) else ():
        is_mean = base.op == "E" and all(time.free.isdisjoint(names) for time in base.args[1:])
        if is_mean and k == 1 and not is_random(rest := term / base):
            body = summed(rest * base.args[0], tuple(names), surely(inner), False)
            return atom("E", (body, *base.args[1:]))
    return None


def outermost(total: Term, region: Region) -> Iterator[Term]:
    """With each index in turn on the outside, and then with the expectation there."""
    names, term, inner = spread_out(total, region)
    for name in names:
        others = tuple(other for other in names if other != name)
        yield _sum(summed(term, others, inner, False), [name], inner)
    if found := _averaged(term, names, inner):
        yield found


def innermost(total: Term, region: Region) -> Iterator[tuple[Term, Term, Region]]:
    """With each index in turn on the inside, and within E: the whole, that part, and its region."""
    names, term, inner = spread_out(total, region)
    for name in names:
        moving, fixed = separated(term, lambda factor: name in factor.free)  # noqa: B023
        others, outer = [other for other in names if other != name], without(inner, [name])
        plain = summed(moving, (name,), inner, False) if others else None
        for part in filter(None, (plain, _averaged(moving, [name], inner))):
            yield _sum(fixed * part, others, inner), part, outer


def opening(total: Term, region: Region) -> tuple[Term, Region]:
    return inside(total, region)[1:] if total.op == "sum" else (total.args[0], surely(region))


def like(total: Term, body: Term, inner: Region) -> Term:
    """The sum or the expectation of another body."""
    if total.op == "sum":
        return bind("sum", body, inner.names[-1], *total.args[1:])
    return atom("E", (body, *total.args[1:]))


def lifted(fact: Fact, total: Term, inner: Region, region: Region) -> Fact:
    """What holds of the body holds of its sum or its expectation. A sum may be empty."""
    signs = fact.signs | NIL if total.op == "sum" else fact.signs
    weak = fact if signs == fact.signs else as_weak(fact)
    goal = Goal(like(total, fact.term, inner), signs, region)
    return Fact(goal, termwise if total.op == "sum" else outcomewise, (), (weak,))


def as_weak(fact: Fact) -> Fact:
    goal = fact.goal._replace(signs=fact.signs | NIL)
    return Fact(goal, combined, ([(fmpq(1), fact.term, fact.signs)],), (fact,))


def body_of(term: Term, total: Term, index: Term | None, region: Region, order: int = 1) -> Term:
    """What of a term stands under totals like this one, at an index. The rest is left out.

    Of two such factors the smaller is opened, or with `order` -1 the larger.
    """
    found = []
    for monomial, c in summands(term):
        for base, k in list(powers(monomial))[::order]:
            part = _body_of_factor(base, total, index, region) if k.q == 1 and k > 0 else ZERO
            rest = monomial / base if part is not ZERO else ONE
            if part is not ZERO and (total.op == "sum" or not is_random(rest)):
                found.append(part * rest * c)
                break
    return add(found)


def _body_of_factor(base: Term, total: Term, index: Term | None, region: Region) -> Term:
    if base.op == total.op and [expanded(end, region) for end in base.args[1:]] == list(
        total.args[1:]
    ):
        return at(base, index) if index else base.args[0]
    if base.op == "add":
        return body_of(base, total, index, region)
    if base.op not in ("sum", "E") or any(map(is_random, (*base.args[1:], *total.args[1:]))):
        return ZERO
    body, inner = opening(base, region)
    part = body_of(body, total, index, inner)
    return ZERO if part is ZERO else like(base, part, inner)
