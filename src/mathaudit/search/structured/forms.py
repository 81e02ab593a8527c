"""The forms of a goal that are worth trying, from the cheapest on."""

from collections.abc import Iterator

from mathaudit.kernel.goals import (
    Goal,
)
from mathaudit.kernel.structured.atoms import is_predicate
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.terms import (
    ONE,
)
from mathaudit.search.structured.matching import functions_in, slots
from mathaudit.search.structured.plans import Search, remembered
from mathaudit.search.structured.rewriting import (
    ALIGNED,
    BARE,
    LIGHT,
    THOROUGH,
    Mode,
    has_rules,
    simplest,
)


def forms_of(search: Search, goal: Goal) -> Iterator[tuple[Mode, Goal]]:
    """The goal multiplied out, then rewritten by the equations, then in the thorough form."""
    last, rewrites = None, has_rules(search, goal.term)
    for mode in (BARE, LIGHT, THOROUGH, ALIGNED) if rewrites else (BARE, ALIGNED):
        term = simplest(search, goal.term, goal.region, mode)
        if term is not last or (functions_in(term) and (mode is LIGHT or _has_other_forms(search))):
            yield mode, goal._replace(term=(last := term))


@remembered(False)
def _has_other_forms(search: Search) -> bool:
    for given in search.theory.hypotheses:
        region = search.base._replace(ranges=search.base.ranges + given.bound)
        if expanded(given.term, region) is not expanded(given.term, region, True):
            return True
        ranges = (r for _, r in given.bound if r.integer and r.low and r.high)
        if any(r.low is not ONE or (r.high and r.high.op == "add") for r in ranges):
            return True
        if not is_predicate(given.term) and any(
            arg.op == "add" and arg.free & dict(given.bound).keys() for _, arg in slots(given.term)
        ):
            return True
    return False
