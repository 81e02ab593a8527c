"""Finite sums: taking off the last term, and induction on the upper end."""

from mathaudit.coq.search import cases
from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.proving import Proving
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.syntax import ONE, add, function, signed, sub
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, call, var


def by_induction(prover: Proving, scope: Scope, term: Expr, strict: bool) -> Fact:
    """The term has its sign at the least value of an integer variable, and never falls."""
    ends = (node.args[3].free for node in term.walk() if node.op == "sum")
    names = sorted(frozenset().union(*ends) & scope.integers.keys())
    starts = [bound for name in names[:1] for bound in scope.bounds[name] if bound.side > 0]
    if not starts:
        raise StuckError
    n, start = var(names[0]), starts[-1].value
    inside = [call("integer", n), signed(sub(n, start), False)]
    needs = call("integer", start), *inside, signed(substitute(term, {n.name: start}), strict)
    facts = [prover.prove(scope, need) for need in needs]
    rise = signed(sub(substitute(term, {n.name: add(n, ONE)}), term), False)
    step = prover.once(
        ("induction", n), lambda: cases.supposing(prover, scope, [n.name], inside, rise)
    )
    fact = applied(f"by_induction {str(strict).lower()} {function(term, n)} _ _", *facts, step)
    return scope.shown(signed(term, strict), f"exact {fact}.", [fact])
