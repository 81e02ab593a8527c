"""Handing a goal to the decision procedure, with each atom as a variable of its own.

The true values of the atoms are one point of the relaxed domain, so a proof there is a proof.
A counterexample there may be no real one, and is dropped.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import islice

from mathaudit.audit.procedure import Decide
from mathaudit.formula.statement import Relation, Statement, Variable
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, var
from mathaudit.kernel.verdicts import Settings, Verdict
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.hypotheses import Fact
from mathaudit.search.symbolic.identities import is_function
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Polynomial

_WORK_OF_A_DECISION = 4000


class Relaxation:
    """`not_negative` tells the sums and expectations that are known to be at least zero."""

    def __init__(self, normal: Normaliser, not_negative: Callable[[Expr], bool]) -> None:
        self._normal, self._not_negative = normal, not_negative
        self._variables: dict[Expr, Variable] = {}

    def proves(self, goal: Polynomial, op: str, facts: Sequence[Fact]) -> bool:
        self._normal.context.spend(_WORK_OF_A_DECISION)
        link = self._relation(goal, op)
        given = tuple(self._relation(fact.gap, fact.op) for fact in facts)
        return _is_proved(Statement((link,), tuple(self._variables.values()), given))

    def _relation(self, gap: Polynomial, op: str) -> Relation:
        return Relation(op, self._scalar(poly.formula(gap)), num(0))

    def _scalar(self, expr: Expr) -> Expr:
        if expr.op == "num":
            return call("neg", num(-expr.number)) if expr.number < 0 else expr
        if is_function(expr):
            return expr.with_args(*map(self._scalar, expr.args))
        if expr not in self._variables:
            low, high, *flags = self._range(expr)
            self._variables[expr] = Variable(f"v{len(self._variables)}", low, high, *flags)
        return var(self._variables[expr].name)

    def _range(self, atom: Expr) -> tuple[Expr, Expr, bool, bool, bool]:
        if atom.op in ("delta", "ind"):
            return num(0), num(1), False, False, True
        if known := self._normal.context.range(atom):
            low, high = (
                end if end in (OO, MINUS_OO) else self._scalar(poly.formula(self._normal(end)))
                for end in (known.low, known.high)
            )
            return low, high, known.low_open, known.high_open, known.integer
        if self._not_negative(atom):
            return num(0), OO, False, True, False
        return MINUS_OO, OO, True, True, False


@lru_cache(maxsize=4096)
def _is_proved(statement: Statement) -> bool:
    # Most relaxed goals are tried in vain, so they do not get the procedure's later, long stages.
    stages = Decide().stages(statement, Settings(name="relaxation", thorough=False))
    *_, outcome = islice(stages, 2)
    return outcome.verdict == Verdict.PROVED
