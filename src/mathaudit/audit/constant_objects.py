"""Looking for a counterexample in a dimension or at a horizon too large to write out.

With constant vectors, sequences and functions, and constant or scalar matrices, a statement is one
on real numbers whose sizes are still variables. That translation only proposes a witness: the
kernel must then prove that the objects meet the hypotheses and break the claim.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from mathaudit.audit.procedure import DOUBTED, on_reals
from mathaudit.evidence.comparison import OPPOSITE
from mathaudit.evidence.templates import sizes_in
from mathaudit.evidence.unfolding import is_scalar_formula
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.substitution import Function, fresh_name, substitute
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr, call, num, var
from mathaudit.kernel.binding import Offer, declared_in
from mathaudit.kernel.citing import Instance, instance
from mathaudit.kernel.functions import replace as with_value
from mathaudit.kernel.goals import require
from mathaudit.kernel.structured.atoms import is_builtin, nodes
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.statements import to_hold
from mathaudit.kernel.terms import Unsupported
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.search.formulas import formula_of
from mathaudit.search.statements import prove

METHOD = "constant objects, in exact algebra"


def at_constant_objects(statement: Statement, settings: Settings) -> Outcome | None:
    """`refuted`, or `undecided` if it seems to fail for such objects; else nothing."""
    statement = statement.expanded()
    if not sizes_in(statement) or any(kind.law for kind in statement.quantities):
        return None
    has_matrices = any(kind.shape not in ("scalar", "vector") for kind in statement.quantities)
    found: list[Outcome] = []
    for diagonal in (False, True)[: 1 + has_matrices]:
        with suppress(Unsupported, FormulaError):
            found += _outcomes(statement, settings, diagonal)
    return min(found, key=lambda outcome: outcome.verdict != Verdict.REFUTED, default=None)


def _outcomes(statement: Statement, settings: Settings, diagonal: bool) -> Iterator[Outcome]:
    numbers = (*statement.variables, *(kind.entries for kind in statement.quantities))
    require(all(is_scalar_formula(end) for number in numbers for end in number.formulas()))
    needs, gives = _instance(statement, {n.name: var(n.name) for n in numbers}, numbers, diagonal)
    given, links = _as_reals(needs, numbers), _as_reals(gives, numbers)
    require(links and not any(link.every for link in gives))
    signs = (Relation(">=", var(q.name), num(0)) for q in statement.quantities if q.shape == "psd")
    on_numbers = Statement(tuple(links.values()), numbers, (*given.values(), *signs))
    *_, outcome = on_reals(on_numbers, replace(settings, thorough=False))
    if outcome.verdict == Verdict.REFUTED:
        witness = outcome.evidence["witness"]
        point = {name: parse_expression(text) for name, text in witness["at"].items()}
        needs, gives = _instance(statement, point, (), diagonal)
        link = gives[list(links)[outcome.evidence.get("link", 1) - 1]]
        if prove(Statement((*needs, replace(link, op=OPPOSITE[link.op])))).proved:
            summary = "It fails for constant objects, by exact algebra and ball arithmetic."
            witness = witness | {"at": _described(statement, point, diagonal)}
            yield Outcome(Verdict.REFUTED, METHOD, {"summary": summary, "witness": witness})
    elif outcome.method == DOUBTED and len(given) == len(needs):
        summary = f"With each entry a constant: {outcome.evidence['summary']}"
        yield Outcome(Verdict.UNDECIDED, METHOD, {"summary": summary})


def _instance(
    statement: Statement, point: Mapping[str, Expr], free: tuple[Variable, ...], diagonal: bool
) -> Instance:
    """What it takes for the objects to be a case of the statement, and what it says of them."""
    values = {variable.name: Function((), point[variable.name]) for variable in statement.variables}
    for kind in statement.quantities:
        names = tuple(fresh_name(name, point) for name in kind.parameters)
        values[kind.name] = Function(names, _filled(kind, point, diagonal))
    return instance(Offer(declared_in(statement), statement.given, statement.links), values, free)


def _filled(kind: Quantity, point: Mapping[str, Expr], diagonal: bool) -> Expr:
    entry = point[kind.name]
    if not kind.dimension:
        return entry
    rows, columns = (substitute(n, point) for n in (kind.dimension, kind.columns or kind.dimension))

    def constant(value: Expr, size: Expr) -> Expr:
        return call("vec", value, var(fresh_name("i", point)), num(1), size)

    if kind.shape == "vector":
        return constant(entry, rows)
    if diagonal and rows == columns:
        return call("mul", entry, call("eye", rows))
    return call("outer", constant(entry, rows), constant(num(1), columns))


def _as_reals(
    relations: tuple[Relation, ...], numbers: tuple[Variable, ...]
) -> dict[int, Relation]:
    """Those that come down to relations between real numbers, by their places."""
    found = {}
    for place, relation in enumerate(relations):
        with suppress(Unsupported, FormulaError):
            require(not relation.when)
            left, right = (
                _as_real(Relation("==", side, num(0), relation.every), numbers)
                for side in (relation.left, relation.right)
            )
            found[place] = Relation(relation.op, left, right)
    return found


def _as_real(side: Relation, numbers: tuple[Variable, ...]) -> Expr:
    (goal,) = to_hold(Statement((side,), numbers)).goals
    term = goal.term
    for top in list(nodes(term)):
        if is_builtin(top, "maxover", "minover"):
            body, index = top.args[0].args[0], top.args[0].data
            term = term if index in body.free else with_value(term, top, body)
    formula = formula_of(expanded(term, goal.region))
    require(is_scalar_formula(formula) and formula.free <= {number.name for number in numbers})
    return formula


def _described(statement: Statement, point: Mapping[str, Expr], diagonal: bool) -> dict[str, str]:
    at = {variable.name: to_text(point[variable.name]) for variable in statement.variables}
    for kind in statement.quantities:
        name = kind.name + " everywhere" * bool(kind.parameters)
        filled = _filled(kind, point, diagonal)
        if filled.op in ("vec", "outer"):
            name, filled = f"each entry of {name}", point[kind.name]
        at[name] = to_text(filled)
    return at
