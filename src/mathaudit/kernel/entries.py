"""Reading the table of functions at a call: its conditions as goals, its laws as terms."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import permutations, product

from mathaudit.formula.function_entry import Function, Law
from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.formula.hypergeometric import HYPER
from mathaudit.kernel.functions import as_call, call, hyper_parts, instance, substitute, template
from mathaudit.kernel.goals import (
    NIL,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    RELATIONS,
    Goal,
    Region,
    goal_of,
    within,
)
from mathaudit.kernel.signs import constrained, evident_signs, evidently, is_integer
from mathaudit.kernel.terms import PI, Term, subterms

Values = Mapping[str, Term]
_NO_ENTRY = Function()


def entry_of(part: Term) -> Function:
    return HYPER if part.op == "hyper" else FUNCTIONS.get(as_call(part)[0], _NO_ENTRY)


def arguments(part: Term) -> dict[str, Term]:
    return dict(zip(entry_of(part).names, as_call(part)[1], strict=False))


@cache
def sides(relation: str) -> tuple[str, int, str]:
    """The left side, the signs of left - right, and the right side."""
    left, op, right = re.split(r" (<=|>=|==|!=|<|>) ", relation)
    return left, RELATIONS[op], right


def gap(relation: str, values: Values) -> tuple[Term, int]:
    left, signs, right = sides(relation)
    return instance(f"{left} - ({right})", values), signs


def pole_free(argument: Term, region: Region) -> Iterator[Goal]:
    if is_integer(argument, region):
        yield goal_of(argument, POSITIVE, region)
    elif not evidently(argument, POSITIVE, region):
        yield goal_of(call("sin", PI * argument), NONZERO, region.with_fact(argument, NONPOSITIVE))


def _goals(condition: str, values: Values, region: Region) -> Iterator[Goal]:
    claim, _, provisos = condition.partition(" if ")
    for proviso in provisos.split(" and ") if provisos else ():
        term, signs = gap(proviso, values)
        if not evident_signs(term, region) & signs:
            return
        region = constrained(region, term, signs)
    if claim.startswith("pole_free("):
        yield from pole_free(instance(claim.removeprefix("pole_free"), values), region)
    elif claim.startswith("integer("):
        if not is_integer(whole := instance(claim.removeprefix("integer"), values), region):
            yield goal_of(whole - call("floor", whole), NIL, region)
    else:
        yield goal_of(*gap(claim, values), region)


def goals_of(conditions: Iterable[str], values: Values, region: Region) -> Iterator[Goal]:
    return (goal for condition in conditions for goal in _goals(condition, values, region))


def are_evident(goals: Iterable[Goal]) -> bool:
    """Not so on a region that is evidently empty, where laws might undo each other for ever."""
    return all((found := evident_signs(t, r)) and within(found, signs) for t, signs, r in goals)


def matches(form: str, part: Term) -> Iterator[dict[str, Term]]:
    """Each way to name the arguments of a call, so that it is the call within `form`."""
    name, args = as_call(part)
    pattern = next((p for p in subterms(template(form)) if as_call(p)[0] == name), None)
    if pattern is None or len(slots := as_call(pattern)[1]) != len(args):
        return
    orders = [args]
    if name == "hyper":
        upper, lower, z = hyper_parts(part)
        rows = (
            product(permutations(upper), permutations(lower)) if pattern.data == part.data else ()
        )
        orders = list(dict.fromkeys((*above, *below, z) for above, below in rows))
    for order in orders:
        pairs = list(zip(slots, order, strict=True))
        values = {slot.data: arg for slot, arg in pairs if slot.op == "var"}
        if all(substitute(slot, values) is arg for slot, arg in pairs):
            yield values


def uses_of(part: Term) -> Iterator[tuple[Law, dict[str, Term]]]:
    for law in entry_of(part).laws:
        yield from ((law, values) for values in matches(sides(law.statement)[0], part))
