"""What is known of each name during a proof: its range, its kind, and whether it is random."""

from mathaudit.formula.shapes import outside_expectations
from mathaudit.formula.statement import Statement, Variable
from mathaudit.formula.tree import Expr, var

MAX_WORK = 300_000


class NoProof(Exception):
    """The algebra gives up. That says nothing against the statement."""


class Context:
    def __init__(self, statement: Statement) -> None:
        self.variables = {variable.name: variable for variable in statement.variables}
        self.quantities = {quantity.name: quantity for quantity in statement.quantities}
        self._random = {quantity.name for quantity in statement.quantities if quantity.random}
        self._work = 0

    def spend(self, work: int = 1) -> None:
        """Work is counted, not timed, so that a verdict does not depend on the machine."""
        self._work += work
        if self._work > MAX_WORK:
            raise NoProof("the normal form grew too large")

    def index(self, low: Expr, high: Expr) -> Expr:
        """A new integer variable. No user can write its name, so nothing can capture it."""
        name = f"k'{len(self.variables)}"
        self.variables[name] = Variable(name, low, high, integer=True)
        return var(name)

    def unbound(self) -> Expr:
        """A new variable of which nothing is known."""
        self.spend()
        return var(f"s'{self._work}")

    def range(self, atom: Expr) -> Variable | None:
        if atom.op == "var":
            return self.variables.get(atom.name)
        owner = atom.args[0] if atom.op == "index" else atom
        return self.quantities[owner.name].entries if owner.op == "symbol" else None

    def is_random(self, expr: Expr) -> bool:
        return bool(outside_expectations(expr) & self._random)

    def depends_on_chance(self, expr: Expr) -> bool:
        """Random, or in a variable with a random range. Such a value must not be put inside E."""
        ranges = [self.variables[name] for name in expr.free if name in self.variables]
        return self.is_random(expr) or any(
            self.depends_on_chance(end) for known in ranges for end in (known.low, known.high)
        )


def has_expectation(*exprs: Expr) -> bool:
    return any(node.op == "E" for expr in exprs for node in expr.walk())
