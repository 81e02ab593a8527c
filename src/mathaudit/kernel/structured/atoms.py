"""The terms that the rules for reals take as unknowns.

| op | args | data |
|---|---|---|
| app | numbers, or `vec` for a vector and a `vec` of `vec` for a matrix | its Head |
| entry | an `app` or a variable, then one index or two | |
| vec, fn | body, lower end, upper end: a function of an integer, or of a real | the bound name |
| ind | u: 1 where u stands in the relation to 0, else 0 | `>`, `>=` or `==` |
| E | a body, then perhaps the time up to which the past is given | |
| known | a body and a time: 1 if it is measurable then, else 0 | |
| moment | a body: 1 if its power 1/r is integrable, or for r = 0 if it is bounded; else 0 | r |

An atom has a value wherever its arguments do, which is more often than the formula it stands for.
An index that is out of range means the nearest one in range. An integral, a limit or an inverse
that does not exist is 0. E is extended linearly to all random variables, and E(., t) linearly over
those known at t (they form a self-injective ring). The extension need not be monotone. So sums
and products may pass through E freely, and every other rule for it asks for integrability.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from mathaudit.formula.chance import PREDICATES
from mathaudit.kernel.functions import bind, substitute
from mathaudit.kernel.goals import require
from mathaudit.kernel.terms import ATOMS, ONE, Term, atom

INTEGRABLE, BOUNDED = fmpq(1), fmpq(0)
_EXISTS = {name: f"has_{name}" for name in ("diff", "integrate", "limit", "series")}


class Head(NamedTuple):
    """A name that the statement declares, or else an operation such as det or limit."""

    name: str
    declared: bool = False
    random: bool = False
    symmetric: bool = False


def builtin(name: str, *args: Term) -> Term:
    return atom("app", args, Head(name, random=name == "past"))


def is_builtin(term: Term, *names: str) -> bool:
    return term.op == "app" and not term.data.declared and term.data.name in names


def vector(body: Term, name: str, size: Term) -> Term:
    return bind("vec", body, name, ONE, size)


def at(function: Term, place: Term) -> Term:
    """The body of a binder at one value of its variable."""
    return put(function.args[0], {function.data: place})


def total(terms: Term) -> Term:
    """The sum of a `vec`."""
    return bind("sum", terms.args[0], terms.data, *terms.args[1:])


def moment(body: Term, order: fmpq = INTEGRABLE) -> Term:
    return atom("moment", (body,), order)


def exists(limiting: Term) -> Term:
    """1 where a derivative, an integral, a limit or a series exists, else 0."""
    return builtin(_EXISTS[limiting.data.name], *limiting.args)


def is_atom(term: Term) -> bool:
    return term.op in ATOMS or term.op in ("sum", "vec", "fn")


def is_predicate(term: Term) -> bool:
    return term.op in ("known", "moment") or is_builtin(term, *_EXISTS.values(), *PREDICATES)


def binds_chance(term: Term) -> bool:
    return term.op in ("E", "known", "moment") or is_builtin(term, *PREDICATES)


@lru_cache(maxsize=50_000)
def is_random(term: Term) -> bool:
    if binds_chance(term):
        return term.op == "E" and len(term.args) == 2
    return (term.op == "app" and term.data.random) or any(map(is_random, term.args))


def nodes(term: Term) -> Iterator[Term]:
    """Each distinct subterm once, parents first, with those in the bodies of binders."""
    seen, pending = {term}, [term]
    while pending:
        yield (current := pending.pop())
        pending += [arg for arg in dict.fromkeys(current.args) if arg not in seen]
        seen.update(current.args)


def put(term: Term, values: Mapping[str, Term]) -> Term:
    """Substitute, but never a random value into an expectation, which would average over it."""
    if random := {name for name in term.free.intersection(values) if is_random(values[name])}:
        captured = (part for part in nodes(term) if binds_chance(part) and part.free & random)
        require(not any(captured), "a random value would enter an expectation")
    return substitute(term, values)
