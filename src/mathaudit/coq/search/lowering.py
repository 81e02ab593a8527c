"""Terms as ratios of polynomials in atoms, with Coq's proof of every step on the way."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.ratios import Atoms, Ratio, constant
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.syntax import ONE, ZERO, signed, sub, text, to_the
from mathaudit.formula.tree import Expr, call

_OPERATORS = {"add": "Rplus", "sub": "Rminus", "mul": "Rmult", "div": "Rdiv"}
_UNCHANGED = Fact("eq_refl")


@dataclass(frozen=True)
class Lowered:
    """`equation` says that the term equals `term`, in which all else is arithmetic on atoms.

    Coq's `field` can work with `term` given `nonzero`, on its denominators, and `squares`.
    """

    ratio: Ratio
    term: Expr
    equation: Fact = _UNCHANGED
    nonzero: tuple[Fact, ...] = ()
    squares: tuple[Fact, ...] = ()


# For a function's value: an equal term and the reason, or None if it is an atom.
Law = Callable[[Scope, Expr], tuple[Expr, Fact] | None]


class Lowering:
    def __init__(self, law: Law, prove: Callable[[Scope, Expr], Fact]) -> None:
        self.atoms = Atoms()
        self._law, self._prove = law, prove
        self._done: dict[tuple[Scope, Expr], Lowered] = {}

    def __call__(self, scope: Scope, expr: Expr) -> Lowered:
        for outer in scope.reach(expr):
            if (outer, expr) in self._done:
                return self._done[outer, expr]
        lowered = self._done[scope, expr] = self._lowered(scope, expr)
        return lowered

    def ratio(self, scope: Scope, expr: Expr) -> Ratio:
        return self(scope, expr).ratio

    def equal(self, scope: Scope, left: Expr, right: Expr) -> Fact:
        """That two terms with one ratio are equal."""
        statement = call("==", left, right)
        if fact := scope.known(statement):
            return fact
        if left == right:
            return Fact(f"(@eq_refl R ({text(left)}))")
        if not self.ratio(scope, sub(left, right)).above.is_zero():
            raise StuckError
        a, b = self(scope, left), self(scope, right)
        squares = _union(a.squares, b.squares)
        tactic = f"field [{' '.join(map(str, squares))}]" if squares else "field"
        tactic = f"refine (same_sides {a.equation} {b.equation} _). {tactic}; denominators."
        uses = (a.equation, b.equation, *a.nonzero, *b.nonzero, *squares)
        fact = scope.facts[statement] = scope.shown(statement, tactic, uses)
        return fact

    def atom(self, atom: Expr, square: Expr | None = None) -> Expr:
        """Declare an atom, perhaps with a polynomial's term that equals its square."""
        self.atoms.generator(atom)
        if square:
            self.atoms.squares[atom] = self.atoms.polynomial(square)
        return atom

    def _lowered(self, scope: Scope, expr: Expr) -> Lowered:
        atoms, op = self.atoms, expr.op
        if op == "num":
            return Lowered(Ratio(constant(expr.number)), expr)
        if op in ("neg", "pow"):
            return self._unary(expr, self(scope, expr.args[0]))
        if op in _OPERATORS:
            a = self(scope, expr.args[0])
            b = self._denominator(scope, expr.args[1]) if op == "div" else self(scope, expr.args[1])
            if op in ("add", "sub"):
                ratio = atoms.plus(a.ratio, b.ratio, 1 if op == "add" else -1)
            else:
                ratio = atoms.times(a.ratio, b.ratio if op == "mul" else atoms.inverse(b.ratio))
            same = a.equation is b.equation is _UNCHANGED
            equation = applied(f"same_2 {_OPERATORS[op]}", a.equation, b.equation)
            needs = _union(a.nonzero, b.nonzero), _union(a.squares, b.squares)
            if same:
                return Lowered(ratio, expr, _UNCHANGED, *needs)
            return Lowered(ratio, call(op, a.term, b.term), equation, *needs)
        if op not in ("var", "pi") and (found := self._law(scope, expr)):
            return self._after(found[1], self(scope, found[0]))
        return Lowered(Ratio(atoms.generator(expr)), expr, squares=self._squares(scope, expr))

    def _unary(self, expr: Expr, inner: Lowered) -> Lowered:
        if expr.op == "neg":
            ratio, lemma = replace(inner.ratio, above=-inner.ratio.above), "same_1 Ropp"
        else:
            ratio, lemma = Ratio(constant(1)), f"same_power {expr.args[1].number}"
            for _ in range(int(expr.args[1].number)):
                ratio = self.atoms.times(ratio, inner.ratio)
        if inner.equation is _UNCHANGED:
            return replace(inner, ratio=ratio, term=expr)
        term, equation = expr.with_args(inner.term, *expr.args[1:]), applied(lemma, inner.equation)
        return replace(inner, ratio=ratio, term=term, equation=equation)

    def _denominator(self, scope: Scope, expr: Expr) -> Lowered:
        """As a product of irreducible factors, so that `field` asks only about those."""
        plain = self(scope, expr)
        if expr.op == "num":
            return plain
        if plain.ratio.above.is_zero():
            raise StuckError
        _, factors = self.atoms.factors(plain.ratio)
        nonzero = tuple(self._prove(scope, call("!=", factor, ZERO)) for factor, _ in factors)
        form = self.atoms.factored(plain.ratio)
        if form == expr:
            return replace(plain, nonzero=nonzero)
        squares = _union(*(self(scope, factor).squares for factor, _ in factors))
        return Lowered(plain.ratio, form, self.equal(scope, expr, form), nonzero, squares)

    @staticmethod
    def _after(reason: Fact, lowered: Lowered) -> Lowered:
        if lowered.equation is not _UNCHANGED:
            reason = applied("eq_trans", reason, lowered.equation)
        return replace(lowered, equation=reason)

    def _squares(self, scope: Scope, atom: Expr) -> tuple[Fact, ...]:
        if atom not in self.atoms.squares:
            return ()
        (u,) = atom.args
        if atom.op == "sin":
            square = sub(ONE, to_the(call("cos", u), 2))
            return (scope.shown(call("==", to_the(atom, 2), square), "apply sin_squared."),)
        sign = self._prove(scope, signed(u, False))
        own = scope.shown(call("==", to_the(atom, 2), u), f"exact (pow2_sqrt _ {sign}).", [sign])
        return (own, *self(scope, u).squares)


def _union(*groups: tuple[Fact, ...]) -> tuple[Fact, ...]:
    return tuple(dict.fromkeys(fact for group in groups for fact in group))
