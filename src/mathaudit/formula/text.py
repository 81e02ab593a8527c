"""Printing a formula in the syntax that the parser reads."""

from decimal import Context, Decimal, Inexact, localcontext
from fractions import Fraction

from mathaudit.formula.chance import PREDICATES
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.tree import Expr, num, symbol, var

SUM, PRODUCT, POWER, ATOM = range(4)
_INFIX = {"add": " + ", "sub": " - ", "mul": "*", "div": "/"}
_LINE = "(-oo, oo)"


def decimal_digits(number: Fraction) -> str | None:
    """The exact decimal form of a rational, if it has one."""
    with localcontext(Context(prec=2000, traps=[Inexact])):
        try:
            return format(Decimal(number.numerator) / number.denominator, "f")
        except Inexact:
            return None


def tightness(expr: Expr) -> int:
    """How tightly the outermost operation binds."""
    if expr.op == "num":
        return SUM if expr.number < 0 else ATOM if decimal_digits(expr.number) else PRODUCT
    levels = {"add": SUM, "sub": SUM, "neg": SUM, "mul": PRODUCT, "div": PRODUCT, "pow": POWER}
    return levels.get(expr.op, ATOM)


def to_text(expr: Expr) -> str:
    op, args = expr.op, expr.args
    if op == "num":
        return decimal_digits(expr.number) or str(expr.number)
    if op in _INFIX:
        level = tightness(expr)
        return _operand(args[0], level) + _INFIX[op] + _operand(args[1], level + 1)
    if op == "neg":
        return "-" + _operand(args[0], POWER)
    if op == "pow":
        return f"{_operand(args[0], ATOM)}^{_operand(args[1], ATOM)}"
    if op == "matmul":
        return f"({_operand(args[0], POWER)} @ {_operand(args[1], POWER)})"
    if op == "total":
        return f"sum({_items(args)})"
    if op == "list":
        return f"[{_items(args)}]"
    if op == "index":
        return f"{_operand(args[0], ATOM)}[{_items(args[1:])}]"
    if op == "ind":
        return f"ind({relation_text(Relation(expr.name, args[0], args[1]))})"
    if op == "diff":
        derivative = f"diff({_items(args[:2])})"
        return derivative if args[1] == args[2] else f"({derivative} at {to_text(args[2])})"
    if op == "limit" and expr.value:
        return f"limit({_items(args)}, {expr.name})"
    if op in ("var", "const", "named", "symbol"):
        written = args[1:] if op == "named" else args
        return f"{expr.name}({_items(written)})" if written else expr.name
    return f"{op}({_items(args)})"


def relation_text(relation: Relation) -> str:
    text = to_text(relation.left)
    if not is_bare(relation):
        text += f" {relation.op} {to_text(relation.right)}"
    if relation.every:
        text += " for " + ", ".join(f"{b.name} in {_bound_text(b)}" for b in relation.every)
    if relation.when:
        text += " if " + " and ".join(map(relation_text, relation.when))
    return text


def statement_text(statement: Statement) -> list[str]:
    """How a claim was read: its links, then its ranges, hypotheses and definitions."""
    claim = ""
    for before, link in zip((None, *statement.links), statement.links, strict=False):
        text = relation_text(link)
        goes_on = before and before.right == link.left and not (before.every or is_bare(before))
        claim += text.removeprefix(to_text(link.left)) if goes_on else " and " * bool(claim) + text
    ranges = [f"{v.name} in {declaration_text(v)}" for v in statement.variables]
    for quantity in statement.quantities:
        head = to_text(symbol(quantity.name, *map(var, quantity.parameters)))
        ranges.append(f"{head} {'~' if quantity.law else 'in'} {declaration_text(quantity)}")
    return [
        claim,
        *(["for " + ", ".join(ranges)] if ranges else []),
        *(f"given {relation_text(given)}" for given in statement.given),
        *(f"let {to_text(head)} = {to_text(body)}" for head, body in statement.definitions),
    ]


def is_bare(relation: Relation) -> bool:
    """A statement on laws is written without its `== 1`."""
    return relation.left.op in PREDICATES and (relation.op, relation.right) == ("==", num(1))


def declaration_text(declared: Variable | Quantity) -> str:
    """What stands after the name under `for`."""
    if isinstance(declared, Variable):
        opening, closing = "[("[declared.low_open], "])"[declared.high_open]
        return f"{'integer ' * declared.integer}{opening}{_items(declared.formulas())}{closing}"
    if declared.law:
        return to_text(declared.law)
    entries = declaration_text(declared.entries)
    if declared.dimension:
        sizes = (declared.dimension, *([declared.columns] if declared.columns else []))
        entries = f"{declared.shape}({_items(sizes)})" + f" in {entries}" * (entries != _LINE)
    return "random " * declared.random + "invertible " * declared.invertible + entries


def _bound_text(bound: Variable | Quantity) -> str:
    text = declaration_text(bound)
    if isinstance(bound, Quantity) or bound.integer:
        return text
    return "real" if text == _LINE else f"real {text}"


def _operand(expr: Expr, least: int) -> str:
    return to_text(expr) if tightness(expr) >= least else f"({to_text(expr)})"


def _items(items: tuple[Expr, ...]) -> str:
    return ", ".join(map(to_text, items))
