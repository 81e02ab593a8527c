"""Declared names, and relations that hold for all of some of them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from mathaudit.formula.chance import is_random
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.substitution import Function, Substitution, fresh_name
from mathaudit.formula.tree import BINDERS, MINUS_OO, OO, Expr, symbols, var

Declared = Variable | Quantity
_TURNED = {">": "<", ">=": "<="}


@dataclass(frozen=True)
class Offer:
    """For all `bound` that meet the hypotheses, there are `exists` that meet the conclusions.

    Its other names are those of the place that cites it. Random hypotheses hold almost surely,
    unless they are `pointwise`, as the conditions of a relation are: read outcome by outcome.
    """

    bound: tuple[Declared, ...]
    hypotheses: tuple[Relation, ...]
    conclusions: tuple[Relation, ...]
    exists: tuple[Declared, ...] = ()
    pointwise: bool = False

    @classmethod
    def of(cls, relation: Relation) -> Offer:
        bare = replace(relation, every=(), when=())
        return cls(relation.every, relation.when, (bare,), pointwise=True)


def declared_in(statement: Statement) -> tuple[Declared, ...]:
    return *statement.variables, *statement.quantities


def names_in(declared: Iterable[Declared]) -> frozenset[str]:
    return frozenset(one.name for one in declared)


def random_names(declared: Iterable[Declared]) -> frozenset[str]:
    return names_in(one for one in declared if isinstance(one, Quantity) and one.random)


def mentioned_by(declared: Declared) -> frozenset[str]:
    formulas = declared.formulas()
    return symbols(*formulas).union(*(formula.free for formula in formulas))


def node_of(declared: Declared) -> Expr:
    if isinstance(declared, Variable):
        return var(declared.name)
    return Expr("symbol", tuple(map(var, declared.parameters)), declared.name)


def is_random_relation(relation: Relation, random: Collection[str]) -> bool:
    return any(is_random(formula, random) for formula in relation.formulas())


def alike(one: Declared, other: Declared) -> bool:
    """Whether two declarations differ in their names alone."""

    def nameless(declared: Declared) -> Declared:
        if isinstance(declared, Quantity):
            declared = replace(declared, parameters=("",) * len(declared.parameters))
        return declared.expanded().renamed("")

    return nameless(one) == nameless(other)


def renaming(
    bound: Iterable[Declared], taken: Collection[str], avoiding: Collection[str] = ()
) -> dict[str, Declared]:
    """New names for those that are taken. Their ranges are left as they are."""
    renamed: dict[str, Declared] = {}
    for one in bound:
        if one.name in taken:
            used = {*taken, *avoiding, *names_in(renamed.values())}
            renamed[one.name] = one.renamed(fresh_name(one.name, used))
    return renamed


def _with_first_named(relation: Relation, name: str) -> tuple[Declared, Relation]:
    first, rest = relation.every[0], replace(relation, every=relation.every[1:])
    new = first.renamed(name)
    if isinstance(first, Variable):
        return new, Substitution({first.name: node_of(new)}).relation(rest)
    return new, Substitution({}, {first.name: Function((), node_of(new))}).relation(rest)


def opened(relation: Relation, taken: Collection[str]) -> tuple[tuple[Declared, ...], Relation]:
    """The bound names, none of them `taken`, and the relation that is said of them."""
    every: list[Declared] = []
    while relation.every:
        name, used = relation.every[0].name, {*taken, *names_in(every)}
        if name in used:
            name = fresh_name(name, used | relation.names())
        new, relation = _with_first_named(relation, name)
        every.append(new)
    return tuple(every), relation


@lru_cache(maxsize=1 << 14)
def canonical(relation: Relation) -> Relation:
    """One form for relations that differ only in abbreviations, direction and bound names."""
    relation, every = _numbers_first(relation.expanded()), list[Declared]()
    while relation.every:
        new, relation = _with_first_named(relation, f"#{len(every)}")
        every.append(new)
    left, right = _numbered(relation.left, 0), _numbered(relation.right, 0)
    if relation.op in _TURNED:
        left, right = right, left
    op = _TURNED.get(relation.op, relation.op)
    when = (condition for condition in map(canonical, relation.when) if not _is_plain(condition))
    return Relation(op, left, right, tuple(every), tuple(when))


def _is_plain(condition: Relation) -> bool:
    """Such as 0 < 1, which is what `x is in the set` becomes when the set is all of space."""
    left, right = condition.left, condition.right
    return left.op == right.op == "num" and condition.op == "<" and left.number < right.number


def _numbers_first(relation: Relation) -> Relation:
    """A citation binds numbers before vectors. The order is free if no range has a bound name."""
    names = names_in(relation.every)
    if len(names) < len(relation.every) or any(mentioned_by(b) & names for b in relation.every):
        return relation
    every = sorted(relation.every, key=lambda bound: isinstance(bound, Quantity))
    return replace(relation, every=tuple(every))


def _numbered(expr: Expr, depth: int) -> Expr:
    if expr.op not in BINDERS:
        return expr.with_args(*(_numbered(arg, depth) for arg in expr.args)) if expr.args else expr
    body, bound, *rest = expr.args
    new = var(f"%{depth}")
    body = _numbered(Substitution({bound.name: new})(body), depth + 1)
    return expr.with_args(body, new, *(_numbered(arg, depth) for arg in rest))


def implication(
    goals: Sequence[Relation],
    declared: Sequence[Declared],
    hypotheses: Sequence[Relation],
    notation: Mapping[str, str],
    whole: bool = False,
) -> Statement:
    """A statement that is true only if the hypotheses give the goals.

    Just one goal may hold for all of something. A random condition or range of it is left out:
    as a hypothesis it would hold almost surely, which is more than the goal may assume.
    Unless `whole`, so are the hypotheses that have no bearing on the goals.
    """
    if any(goal.every or goal.when for goal in goals):
        (goal,), random = goals, random_names(declared)
        every, goal = opened(goal, names_in(declared).union(*(h.names() for h in hypotheses)))
        declared = [*declared, *(_with_fixed_range(bound, random) for bound in every)]
        hypotheses = [*hypotheses, *(c for c in goal.when if not is_random_relation(c, random))]
        goals = [replace(goal, when=())]
    names = _connected([*goals, *hypotheses] if whole else goals, declared, hypotheses)
    return Statement(
        tuple(goals),
        tuple(one for one in declared if isinstance(one, Variable) and one.name in names),
        tuple(dict.fromkeys(h for h in hypotheses if free_names(h) <= names)),
        notation=notation,
        quantities=tuple(q for q in declared if isinstance(q, Quantity) and q.name in names),
    )


def in_parts(goals: Sequence[Relation]) -> list[tuple[Relation, ...]]:
    """The goals in groups that `implication` takes: the plain ones together, the rest singly."""
    plain = tuple(goal for goal in goals if not (goal.every or goal.when))
    return [plain] * bool(plain) + [(goal,) for goal in goals if goal not in plain]


def free_names(relation: Relation) -> frozenset[str]:
    inside = replace(relation, every=()).names()
    for bound in reversed(relation.every):
        inside = (inside - {bound.name}) | mentioned_by(bound)
    return inside


def _with_fixed_range(bound: Declared, random: Collection[str]) -> Declared:
    if not any(is_random(formula, random) for formula in bound.formulas()):
        return bound
    if isinstance(bound, Variable):
        return Variable(bound.name, MINUS_OO, OO, True, True, bound.integer)
    return replace(bound, entries=Variable(bound.name, MINUS_OO, OO, True, True))


def _connected(
    goals: Sequence[Relation], declared: Sequence[Declared], hypotheses: Sequence[Relation]
) -> frozenset[str]:
    """The names that some chain of hypotheses and ranges ties to the goals.

    Leaving out the others can only make the statement say more, and spares the search.
    """
    ties = [free_names(hypothesis) for hypothesis in hypotheses]
    for one in declared:
        entries = one if isinstance(one, Variable) else one.entries
        if mentioned_by(entries):
            ties.append(mentioned_by(entries) | {one.name})
    names = frozenset().union(*(goal.names() for goal in goals))
    if not names:  # a goal such as 0 == 1 can only follow from a contradiction
        return names_in(declared)
    while True:
        wider = names.union(
            *(tie for tie in ties if tie & names),
            *(mentioned_by(one) for one in declared if one.name in names),
        )
        if wider == names:
            return names
        names = wider
