"""From a claim's statement to the text of a theorem and its proof."""

import sys
from collections.abc import Mapping

from flint import ctx

from mathaudit.coq.search.derivatives import unfolded
from mathaudit.coq.search.facts import StuckError
from mathaudit.coq.search.laws import FinerUnitError
from mathaudit.coq.search.points import BITS
from mathaudit.coq.search.prover import Prover
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.syntax import argument
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr


def proof_of(proposition: Expr, witness: Mapping[str, Expr]) -> str:
    """Tactics. `witness` has a value for each variable that the proposition says to exist."""
    start = []
    while proposition.op == "exists":
        body, bound = proposition.args
        start.append(f"exists {argument(witness[bound.name])}.")
        proposition = substitute(body, {bound.name: witness[bound.name]})
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 10_000))
    units: dict[tuple[str, Expr], int] = {}
    for_the_solver: set[Expr] = set()
    with ctx.workprec(BITS):
        while True:
            scope, prover = Scope(None), Prover(units, for_the_solver)
            try:
                conclusion = prover.prove(scope, unfolded(proposition))
            except FinerUnitError:
                continue
            except StuckError:
                if for_the_solver or not prover.open_polynomials:
                    raise
                for_the_solver = prover.open_polynomials
                continue
            return "\n".join([*start, scope.script(conclusion)[0]])
