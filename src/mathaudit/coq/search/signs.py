"""The goal that a term is positive, and its proof from a form that shows it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.proving import Proving
from mathaudit.coq.search.ratios import Factors, Ratio
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.syntax import ONE, ZERO, argument, joined, product, signed
from mathaudit.formula.tree import Expr

Way = Callable[[], Fact]
Product = tuple[Fraction, Factors]


@dataclass(frozen=True)
class Sign:
    """0 < term if `strict`, else 0 <= term."""

    prover: Proving
    scope: Scope
    term: Expr
    strict: bool
    ratio: Ratio

    @property
    def proposition(self) -> Expr:
        return signed(self.term, self.strict)

    @property
    def flag(self) -> str:
        return str(self.strict).lower()

    @cached_property
    def factors(self) -> Product:
        return self.prover.atoms.factors(self.ratio)

    @cached_property
    def irreducible(self) -> bool:
        """Whether it is an irreducible polynomial, written in the one standard way."""
        scale, factors = self.factors
        plain = abs(scale) == 1 and [k for _, k in factors] == [1]
        return plain and self.term == self.prover.atoms.term(self.ratio.above)

    @cached_property
    def degrees(self) -> dict[Expr, int]:
        """Of the atoms that vary, if it is irreducible: other terms are factored first."""
        degrees = self.prover.atoms.degrees(self.ratio.above) if self.irreducible else {}
        return {atom: k for atom, k in degrees.items() if atom.free}

    @cached_property
    def is_algebraic(self) -> bool:
        varying = (node for node in self.term.walk() if node.free)
        return not any(node.op in ("exp", "log", "sin", "cos", "atan") for node in varying)

    def simplest(self, term: Expr) -> Expr:
        return self.prover.atoms.factored(self.prover.lower.ratio(self.scope, term))

    def coefficients(self, atom: Expr) -> list[Expr]:
        atoms = self.prover.atoms
        return [atoms.term(c) for c in atoms.coefficients(self.ratio.above, atom)]

    def given(self, form: Expr, fact: Fact) -> Fact:
        """From the same sign of a term with the same ratio."""
        if form != self.term:
            same = self.prover.lower.equal(self.scope, self.term, form)
            fact = applied(f"same_sign {self.flag}", same, fact)
        return self.scope.shown(self.proposition, f"exact {fact}.", [fact])

    def as_sum(self, products: Sequence[Product]) -> list[Way]:
        """The ways to prove it from being this sum, none unless each product seems positive."""
        oriented = []
        for scale, factors in products:
            if (found := self._oriented(scale, factors)) is None:
                return []
            oriented.append(found)
        if not self.strict:
            return [lambda: self._sum(oriented, None)]
        positive = [p for p in oriented if all(self.scope.seems(base, True) for base, _ in p[1])]
        return [lambda p=p: self._sum(oriented, p) for p in positive[:2]]  # type: ignore[misc]

    def _oriented(self, scale: Fraction, factors: Factors) -> Product | None:
        turned = []
        for base, k in factors:
            signs = self.scope.signs(base)
            if not signs or (k < 0 and len(signs) > 1) or (k % 2 and {1, -1} <= signs):
                return None
            is_negative = -1 in signs and 1 not in signs
            scale *= (-1) ** (k % 2 * is_negative)
            turned.append((self.prover.atoms.opposite(base) if is_negative else base, k))
        if scale < 0 and len(turned) == 1 and self.scope.signs(turned[0][0]) == {0}:
            # Half of an identity: either sign of the factor will do.
            return -scale, [(self.prover.atoms.opposite(turned[0][0]), 1)]
        return (scale, turned) if scale > 0 else None

    def _sum(self, products: Sequence[Product], positive: Product | None) -> Fact:
        total, strict = None, False
        for one in products:
            fact = self._product(one, one is positive)
            lemma = "lt_le" if strict else "le_lt" if one is positive else "le_le"
            total = applied(f"Rplus_{lemma}_0_compat _ _", total, fact) if total else fact
            strict |= one is positive
        form = joined("add", (product(factors, scale) for scale, factors in products), ZERO)
        return self.given(form, total or Fact("(Rle_refl 0)"))

    def _product(self, one: Product, strict: bool) -> Fact:
        """In the shape that `syntax.product` gives it."""
        scale, factors = one
        above = [self._power(base, k, strict) for base, k in factors if k > 0]
        if scale != 1 or not above:
            above.insert(0, self._power(product([], scale) if scale != 1 else ONE, 1, strict))
        fact, *others = above
        for other in others:
            fact = applied("Rmult_lt_0_compat _ _" if strict else "Rmult_le_pos _ _", fact, other)
        for below in (self._power(base, -k, True) for base, k in factors if k < 0):
            fact = applied("Rdiv_lt_0_compat _ _" if strict else "quotient_sign", fact, below)
        return fact

    def _power(self, base: Expr, k: int, strict: bool) -> Fact:
        if not strict and k % 2 == 0:
            return Fact(f"(even_power {k // 2} {argument(base)})")
        if base == self.term:
            raise StuckError
        fact = self.prover.prove(self.scope, signed(base, strict))
        return fact if k == 1 else applied(f"pow_{'lt' if strict else 'le'} _ {k}", fact)
