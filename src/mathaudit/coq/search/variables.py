"""Changes of variable that remove a root, or bring a limit at infinity to 0."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from mathaudit.coq.search.cases import Change, rewritten
from mathaudit.coq.search.facts import Fact
from mathaudit.coq.search.scopes import Bound
from mathaudit.coq.search.signs import Sign, Way
from mathaudit.coq.syntax import ONE, ZERO, div, signed, sub, to_the
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, call, num, var

_LOG, _EXP = partial(call, "log"), partial(call, "exp")


class _Map(NamedTuple):
    new: Callable[[Expr], Expr]
    old: Callable[[Expr], Expr]
    direction: int = 1


def new_variable(sign: Sign) -> Iterator[Way]:
    for x in (var(name) for name in reversed(sign.scope.variables) if name in sign.term.free):
        for change in _changes(sign, x) if sign.irreducible else ():
            yield partial(
                sign.prover.once, (x, change.direction), partial(_changed, sign, x, change)
            )


def _changes(sign: Sign, x: Expr) -> Iterator[_Map]:
    nodes = set(sign.term.walk())
    if call("sqrt", x) in nodes:
        yield _Map(partial(call, "sqrt"), lambda t: to_the(t, 2))
    if any(node.op == "exp" and _LOG(x) in set(node.walk()) for node in nodes):
        yield _Map(_LOG, _EXP)
    if _EXP(x) in nodes:
        if any(
            node.op in ("log", "sqrt", "atan") and _EXP(x) in set(node.walk()) for node in nodes
        ):
            yield _Map(_EXP, _LOG)
    elif sign.scope.signs(x) in ({1}, {-1}) and len(sign.scope.ends(x.name)) == 1:
        yield from [_Map(partial(div, ONE), partial(div, ONE), -1)] * _settles(sign, x)


def _settles(sign: Sign, x: Expr) -> bool:
    """Whether the term, over the coefficient of some function's value, has a limit far away."""
    (side,) = sign.scope.signs(x)
    for atom in (atom for atom in sign.degrees if atom.args and x.name in atom.free):
        quotient = div(sign.term, sign.coefficients(atom)[-1])
        far, farther = (substitute(quotient, {x.name: num(side * 10**k)}) for k in (12, 24))
        if abs(sign.scope.points.chosen([0]).values(sub(far, farther))[0]) < 1e-3:
            return True
    return False


def _changed(sign: Sign, x: Expr, change: _Map) -> Fact:
    scope, prover, new = sign.scope, sign.prover, change.new(x)
    guesses = [
        Bound(bound.side * change.direction, change.new(bound.value), bound.strict)
        for bound in scope.bounds[x.name]
    ]
    guesses += [Bound(1, ZERO, True), Bound(1, ZERO, False), Bound(-1, ZERO, True)]
    met = (bound for bound in guesses if scope.seems(bound.gap(new), bound.strict))
    bounds = [signed(b._replace(value=sign.simplest(b.value)).gap(x), b.strict) for b in met]
    equation = prover.lower.equal(scope, x, change.old(new))
    made = Change(x, change.old(x), new, equation, list(dict.fromkeys(bounds)))
    return rewritten(prover, scope, made, sign.proposition)
