"""Using one statement in another: what that needs at some arguments, and what it then gives.

Wherever all that an instance needs holds, so does all that it gives, if the statement is true.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from graphlib import TopologicalSorter
from typing import NamedTuple

from mathaudit.formula.chance import OPERATORS, is_random
from mathaudit.formula.statement import Quantity, Relation, Variable
from mathaudit.formula.substitution import Function, Substitution
from mathaudit.formula.text import relation_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.kernel.binding import (
    Declared,
    Offer,
    alike,
    free_names,
    is_random_relation,
    mentioned_by,
    names_in,
    node_of,
    opened,
    random_names,
    renaming,
)
from mathaudit.kernel.membership import arguments_fit, is_inhabited


class Instance(NamedTuple):
    needs: tuple[Relation, ...]
    gives: tuple[Relation, ...]


def instance(
    offer: Offer,
    values: Mapping[str, Function],
    declared: Sequence[Declared],
    conditional: bool = False,
    obtained: Mapping[str, Declared] | None = None,
) -> Instance:
    """The offer at `values`, in a place where `declared` are the names.

    A bound name with no value stays bound in what is given, and the hypotheses on it become
    conditions. With `conditional` they all do. `obtained` has a new name for each that exists.
    """
    obtained = obtained or {}
    random = random_names(offer.bound) | random_names(declared).difference(names_in(offer.bound))
    free = [bound for bound in offer.bound if bound.name not in values]
    every = _worth_binding(free, offer)
    taken = names_in(declared) | names_in(obtained.values())
    change, every = _substitution(offer, values, every, declared, obtained, taken)
    by_chance = {n for n, f in values.items() if is_random(f.body, change.random)} - random
    _require_pathwise(offer, by_chance, random)
    is_fixed = not (every or by_chance or conditional)
    _require_new(offer, obtained, change, names_in(declared), is_fixed)

    every = [bound.mapped(change) for bound in every]
    needs, conditions = [], []
    fits = arguments_fit(offer, values, change, [*declared, *every])
    stated = [(change.relation(h), h) for h in offer.hypotheses]
    for hypothesis, printed in [*((fit, None) for fit in fits), *stated]:
        if not (conditional and printed) and free_names(hypothesis).isdisjoint(names_in(every)):
            needs.append(hypothesis)
            continue
        if printed:
            is_almost_sure = not offer.pointwise and is_random_relation(printed, random)
        else:
            is_almost_sure = is_random_relation(hypothesis, change.random)
        if is_almost_sure or hypothesis.every or hypothesis.when:
            raise FormulaError(
                f"its hypothesis {relation_text(hypothesis)[:120]} cannot become a condition; "
                f"give a value to each of its names"
            )
        conditions.append(hypothesis)
    gives = (_under(change.relation(said), every, conditions) for said in offer.conclusions)
    return Instance(tuple(dict.fromkeys(needs)), tuple(gives))


def _worth_binding(free: Sequence[Declared], offer: Offer) -> list[Declared]:
    """A name that nothing mentions may go, if there is something that it could be."""
    relations = (*offer.hypotheses, *offer.conclusions)
    mentioned = frozenset().union(
        *map(free_names, relations), *map(mentioned_by, (*offer.bound, *offer.exists))
    )
    kept = {b.name: b for b in free if b.name in mentioned or not is_inhabited(b)}
    for bound in kept.values():
        if isinstance(bound, Quantity) and (bound.random or bound.parameters):
            raise FormulaError(f"say what its {bound.name!r} is here")
    earlier = {name: sorted(mentioned_by(bound) & kept.keys()) for name, bound in kept.items()}
    return [kept[name] for name in TopologicalSorter(earlier).static_order()]


def _substitution(
    offer: Offer,
    values: Mapping[str, Function],
    every: Sequence[Declared],
    declared: Sequence[Declared],
    obtained: Mapping[str, Declared],
    taken: frozenset[str],
) -> tuple[Substitution, list[Declared]]:
    """All replacements at once, and the names that stay bound, clear of those of the place."""
    inside = (relation.names() for relation in (*offer.hypotheses, *offer.conclusions))
    renamed = renaming(every, taken, avoiding=names_in(offer.bound).union(*inside))
    meanings = dict(values)
    for name, new in {**renamed, **obtained}.items():
        parameters = new.parameters if isinstance(new, Quantity) else ()
        meanings[name] = Function(parameters, node_of(new))
    kinds = {bound.name: bound for bound in (*offer.bound, *offer.exists)}
    change = Substitution(
        {n: f.body for n, f in meanings.items() if isinstance(kinds[n], Variable)},
        {n: f for n, f in meanings.items() if isinstance(kinds[n], Quantity)},
        random_names([*declared, *obtained.values()]),
        random_names(kinds.values()),
    )
    return change, [renamed.get(bound.name, bound) for bound in every]


def _require_pathwise(offer: Offer, names: Collection[str], random: Collection[str]) -> None:
    """A fixed name may take a random value where the statement is applied outcome by outcome.

    It must then meet no other chance: that X != x almost surely for each x does not give X != X.
    An integer may meet it in a conclusion, since countably many null sets make one.
    """
    whole = {b.name for b in offer.bound if isinstance(b, Variable) and b.integer}
    functions = [b for b in offer.bound if isinstance(b, Quantity) and b.parameters]
    for name in sorted(names):
        # Its values are held to the range only where it is applied, which may be by chance too.
        for function in (f for f in functions if name in mentioned_by(f)):
            raise FormulaError(f"its {name!r} bounds {function.name!r}, so it cannot be random")
        for relation in _about(name, offer, conclusions=name not in whole):
            nodes = (node for formula in relation.formulas() for node in formula.walk())
            has_chance = any(node.op in OPERATORS for node in nodes)
            uncountable = any(isinstance(b, Quantity) or not b.integer for b in relation.every)
            if has_chance or uncountable or is_random_relation(relation, random):
                raise FormulaError(
                    f"its {name!r} is not random in {relation_text(relation)[:120]}, so it "
                    f"cannot take a random value"
                )


def _about(name: str, offer: Offer, conclusions: bool) -> Iterator[Relation]:
    ranges: Iterable[Relation] = (
        Relation("==", node_of(bound), formula)
        for bound in offer.bound
        if bound.name in random_names(offer.bound)
        for formula in bound.formulas()
    )
    relations = (*offer.hypotheses, *ranges, *(offer.conclusions if conclusions else ()))
    return (relation for relation in relations if name in free_names(relation))


def _require_new(
    offer: Offer,
    obtained: Mapping[str, Declared],
    change: Substitution,
    taken: Collection[str],
    fixed: bool,
) -> None:
    """What exists gets a name that nothing else has, and depends on nothing that varies."""
    if names_in(offer.exists) != obtained.keys():
        listed = ", ".join(sorted(names_in(offer.exists))) or "nothing"
        raise FormulaError(f"it says that {listed} exists: name just that, with `obtain`")
    if obtained and not fixed:
        raise FormulaError("to obtain something, meet its hypotheses at fixed values of its names")
    if len(names_in(obtained.values()).difference(taken)) < len(obtained):
        raise FormulaError("each thing obtained needs a new name of its own")
    for exists in offer.exists:
        new = obtained[exists.name]
        if not alike(exists.mapped(change), new):
            raise FormulaError(f"declare {new.name!r} just as {exists.name!r} is declared")


def generalised(made: Instance, every: Sequence[Declared]) -> Instance:
    """An instance that was made at arbitrary values of some names holds for all of them."""
    for bound in every:
        if isinstance(bound, Quantity) and (bound.random or bound.parameters):
            raise FormulaError(f"{bound.name!r} must be a number, a vector or a matrix")
        if any(node.op == "symbol" for formula in bound.formulas() for node in formula.walk()):
            raise FormulaError(f"the range of {bound.name!r} must be written in variables alone")
    needs, gives = (tuple(_under(relation, every) for relation in part) for part in made)
    return Instance(needs, gives)


def _under(
    relation: Relation, every: Sequence[Declared], conditions: Sequence[Relation] = ()
) -> Relation:
    if not (every or conditions):
        return relation
    inner, bare = opened(relation, names_in(every).union(*map(free_names, conditions)))
    return replace(bare, every=(*every, *inner), when=(*conditions, *bare.when))
