"""Leaving out of a statement the shared declarations and hypotheses that do not bear on it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.tree import Expr, symbols

# All that is random shares one probability space, which ties it together as a name would.
_CHANCE = "(chance)"


def connected_part(
    statement: Statement, own_names: Collection[str], shared: Collection[Relation]
) -> Statement:
    """Keep `own_names`, the hypotheses not in `shared`, and all that is tied to what is kept.

    What goes has no name in common with what stays, so it could matter only by being impossible
    to meet, which would make the claim hold for no reason of its own.
    """
    random = {quantity.name for quantity in statement.quantities if quantity.random}

    def names(relation: Relation) -> set[str]:
        found = _names(relation.formulas()) - {bound.name for bound in relation.every}
        return found | {_CHANCE} if found & random else found

    own = [*statement.links, *(given for given in statement.given if given not in shared)]
    kept = set(own_names).union(*map(names, own))
    ties = [names(given) for given in statement.given]
    # A range such as [0, x] is a hypothesis on x too: that it is not empty.
    ties += [{v.name} | _names(v.formulas()) for v in statement.variables]
    needs = {quantity.name: _names(quantity.formulas()) for quantity in statement.quantities}
    size = -1
    while size < (size := len(kept)):
        kept = kept.union(*(tie for tie in ties if tie & kept), *(needs.get(n, ()) for n in kept))
    # A hypothesis without names is true or false by itself, and may be the point of the claim.
    given = tuple(g for g in statement.given if g in own or not names(g) or names(g) & kept)
    statement = replace(
        statement,
        variables=tuple(variable for variable in statement.variables if variable.name in kept),
        given=given,
    )
    statement = replace(statement, quantities=quantities_in_use(statement))
    return replace(statement, definitions=definitions_in_use(statement, own_names))


def quantities_in_use(statement: Statement) -> tuple[Quantity, ...]:
    used, size = symbols(*statement.formulas()), -1
    while size < (size := len(used)):
        used |= symbols(*_formulas(q for q in statement.quantities if q.name in used))
    return tuple(quantity for quantity in statement.quantities if quantity.name in used)


def definitions_in_use(
    statement: Statement, also: Collection[str] = ()
) -> tuple[tuple[Expr, Expr], ...]:
    formulas = [*statement.formulas(), *_formulas(statement.quantities)]
    formulas += [head for head, _ in statement.definitions if head.name in also]
    used, seen = set(), set()
    while formulas:  # a definition's meaning is shared between its uses
        if (node := formulas.pop()).args and node not in seen:
            seen.add(node)
            used.add(node.value if node.op == "named" else None)
            formulas += node.args
    return tuple((head, body) for head, body in statement.definitions if head.name in used)


def variables_in_use(statement: Statement) -> tuple[Variable, ...]:
    """Claims on vectors share their declarations, so some variables are there for other claims.

    All stay if a check supplies a symbol, whose meaning may depend on any of them.
    """
    formulas = [*statement.formulas(), *_formulas(statement.quantities)]
    if symbols(*formulas) - {quantity.name for quantity in statement.quantities}:
        return statement.variables
    tied = [v for v in statement.variables if v.low.free or v.high.free]
    used = _names([*formulas, *_formulas(tied)])
    return tuple(v for v in statement.variables if v.name in used or v in tied)


def _formulas(declarations: Iterable[Variable | Quantity]) -> list[Expr]:
    return [formula for declared in declarations for formula in declared.formulas()]


def _names(formulas: Sequence[Expr]) -> set[str]:
    found = set(symbols(*formulas)).union(*(formula.free for formula in formulas))
    on_chance = any(node.op in OPERATORS for formula in formulas for node in formula.walk())
    return found | {_CHANCE} if on_chance else found
