"""A link that only chains what it cites need not open the sums and expectations in it."""

from collections.abc import Mapping

from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.latex import expression_latex
from mathaudit.formula.sizes import sizes_of
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.substitution import Substitution, fresh_name
from mathaudit.formula.tree import MINUS_OO, OO, Expr, expand, num, symbols, var
from mathaudit.kernel.binding import canonical, names_in

_ARITHMETIC = frozenset({"add", "sub", "mul", "div", "neg", "pow", "abs", "sqrt", "log", "exp"})
# The reals could open these, but at a cost that chaining does not call for.
_COSTLY = ("diff", "integrate", "coth")
_STRUCTURE = frozenset({*OPERATORS, *_COSTLY, "symbol", "vec", "eye", "list"})


def skeleton(statement: Statement, whole_sides: bool = False) -> Statement | None:
    """A statement on real numbers that implies this one, outcome by outcome.

    Each largest part that is more than arithmetic becomes a variable. It must stand in a plain
    hypothesis, which shows that it has a value, and a finite one where no side is infinite.
    With `whole_sides` each side but a number does, which leaves a question of order alone.
    """
    kinds = {quantity.name: quantity for quantity in statement.quantities}
    if not all(_is_real(end) for v in statement.variables for end in v.expanded().formulas()):
        return None
    taken = names_in(statement.variables)
    unknowns: dict[Expr, str] = {}
    notation = dict(statement.notation)

    def outline(expr: Expr, is_given: bool) -> Expr:
        plain = expand(expr)
        if plain.op == "num" if whole_sides else _is_real(plain):
            return expr
        if expr.op == "named":
            return outline(expr.args[0], is_given)
        opens = expr.op in _ARITHMETIC and not whole_sides
        if opens and not any(sizes_of(arg, kinds) for arg in plain.args):
            return expr.with_args(*(outline(arg, is_given) for arg in expr.args))
        key = canonical(Relation("==", plain, num(0))).left
        if is_given and key not in unknowns:
            unknowns[key] = fresh_name(f"A{len(unknowns) + 1}", taken)
            notation[unknowns[key]] = expression_latex(expr, statement.notation)
        return var(unknowns[key])

    given = [
        Relation(h.op, outline(h.left, True), outline(h.right, True))
        for h in statement.given
        if _is_on_numbers(h, kinds)
    ]
    if not all(_is_on_numbers(link, kinds) for link in statement.links):
        return None
    try:
        links = [
            Relation(g.op, outline(g.left, False), outline(g.right, False)) for g in statement.links
        ]
    except KeyError:
        return None
    if restated := _restated(links, given):
        links = given = restated
    new = (Variable(name, MINUS_OO, OO, True, True) for name in unknowns.values())
    return Statement(tuple(links), (*statement.variables, *new), tuple(given), notation=notation)


def _restated(links: list[Relation], given: list[Relation]) -> list[Relation]:
    """The hypotheses that the links are, once equals are put for equals; else nothing."""
    values = {h.left.name: h.right for h in given if h.op == "==" and h.left.op == "var"}
    rewritten = [Substitution(values).relation(link) for link in links]
    return rewritten if set(map(canonical, rewritten)) <= set(map(canonical, given)) else []


def _is_real(expr: Expr) -> bool:
    return not any(node.op in _STRUCTURE for node in expr.walk())


def _is_on_numbers(relation: Relation, kinds: Mapping[str, Quantity]) -> bool:
    """A limit is left out, since it may be infinite."""
    sides = [expand(relation.left), expand(relation.right)]
    if relation.every or relation.when or not symbols(*sides) <= kinds.keys():
        return False
    is_infinite = OO in sides or MINUS_OO in sides
    has_limit = any(node.op == "limit" for side in sides for node in side.walk())
    return not (is_infinite or has_limit or any(sizes_of(side, kinds) for side in sides))
