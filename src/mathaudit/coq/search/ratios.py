"""Ratios of polynomials in atoms: the variables, and the function values that no law reduces."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from mathaudit.coq.search.facts import StuckError
from mathaudit.coq.syntax import ZERO, add, neg, product, sub
from mathaudit.formula.tree import Expr

_MOST_ATOMS, _MOST_TERMS, _HIGHEST_DEGREE = 40, 300, 80
_RING = fmpq_mpoly_ctx.get(("a", _MOST_ATOMS), "lex")

type Polynomial = fmpq_mpoly
Factors = list[tuple[Expr, int]]


@dataclass(frozen=True)
class Ratio:
    """`below` holds the terms of irreducible polynomials, each known not to be 0, and powers."""

    above: Polynomial
    below: Counter[Expr] = field(default_factory=Counter)

    def number(self) -> Fraction | None:
        if self.below or not self.above.is_constant():
            return None
        return Fraction(0) if self.above.is_zero() else rational(self.above.leading_coefficient())


def rational(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def constant(number: Fraction | int) -> Polynomial:
    return _RING.constant(fmpq(number.numerator, number.denominator))


class Atoms:
    """A later atom comes first in the order of monomials, so a remainder removes its square."""

    def __init__(self) -> None:
        self.generators: dict[Expr, Polynomial] = {}
        self.squares: dict[Expr, Polynomial] = {}
        self._atoms: dict[int, Expr] = {}
        self._polynomials: dict[Expr, Polynomial] = {}
        self._terms: dict[str, Expr] = {}

    def generator(self, atom: Expr) -> Polynomial:
        if atom not in self.generators:
            index = _MOST_ATOMS - 1 - len(self.generators)
            if index < 0:
                raise StuckError
            self.generators[atom], self._atoms[index] = _RING.gen(index), atom
        return self.generators[atom]

    def degrees(self, polynomial: Polynomial) -> dict[Expr, int]:
        """Of the atoms that occur, the latest first."""
        return {self._atoms[i]: int(k) for i, k in enumerate(polynomial.degrees()) if k > 0}

    def monomials(self, polynomial: Polynomial) -> list[tuple[Fraction, Factors]]:
        return [
            (rational(c), [(atom, int(powers[i])) for i, atom in self._atoms.items() if powers[i]])
            for powers, c in polynomial.terms()
        ]

    def coefficients(self, polynomial: Polynomial, atom: Expr) -> list[Polynomial]:
        """Of the powers 0, 1, ... of the atom."""
        index = _MOST_ATOMS - 1 - list(self.generators).index(atom)
        found = []
        while not polynomial.is_zero():
            found.append(polynomial.subs({index: 0}))
            polynomial = polynomial.derivative(index) / len(found)
        return found

    def term(self, polynomial: Polynomial) -> Expr:
        key = str(polynomial)
        if key not in self._terms:
            total = ZERO
            for c, factors in self.monomials(polynomial):
                part = product(factors, abs(c))
                first = part if c > 0 else neg(part)
                total = first if total == ZERO else (add if c > 0 else sub)(total, part)
            self._terms[key], self._polynomials[total] = total, polynomial
        return self._terms[key]

    def polynomial(self, term: Expr) -> Polynomial:
        """The inverse of `term`."""
        return self._polynomials[term]

    def opposite(self, term: Expr) -> Expr:
        return self.term(-self._polynomials[term]) if term in self._polynomials else neg(term)

    def factors(self, ratio: Ratio) -> tuple[Fraction, Factors]:
        scale, found = ratio.above.factor()
        above = [(self.term(factor), int(k)) for factor, k in found]
        return rational(scale), above + [(term, -k) for term, k in ratio.below.items()]

    def factored(self, ratio: Ratio) -> Expr:
        scale, factors = self.factors(ratio)
        return product(factors, scale)

    def plus(self, a: Ratio, b: Ratio, sign: int = 1) -> Ratio:
        below = a.below | b.below
        above = a.above * self.expanded(below - a.below)
        return self.reduced(above + sign * b.above * self.expanded(below - b.below), below)

    def times(self, a: Ratio, b: Ratio) -> Ratio:
        return self.reduced(a.above * b.above, a.below + b.below)

    def inverse(self, ratio: Ratio) -> Ratio:
        if ratio.above.is_zero():
            raise StuckError
        scale, factors = self.factors(Ratio(ratio.above))
        inverse = Ratio(self.expanded(ratio.below) * constant(1 / scale))
        for factor, k in factors:
            part = Ratio(constant(1), Counter({factor: k}))
            if factor.op == "sqrt":
                root = Ratio(self.generators[factor] ** k)
                part = self.times(root, self.inverse(Ratio(self.squares[factor] ** k)))
            inverse = self.times(inverse, part)
        return inverse

    def expanded(self, factors: Counter[Expr]) -> Polynomial:
        result = constant(1)
        for term, k in factors.items():
            result = _small(result * self._polynomials[term] ** k)
        return result

    def reduced(self, above: Polynomial, below: Counter[Expr]) -> Ratio:
        if above.is_zero():
            return Ratio(above)
        below = below.copy()
        above = self._cancelled(above, below)
        for atom, square in reversed(self.squares.items()):
            if self.degrees(above).get(atom, 0) > 1:
                above %= self.generators[atom] ** 2 - square
        return (
            Ratio(above)
            if above.is_zero()
            else Ratio(_small(self._cancelled(above, below)), +below)
        )

    def _cancelled(self, above: Polynomial, below: Counter[Expr]) -> Polynomial:
        for term in below:
            while below[term] and (parts := divmod(above, self._polynomials[term]))[1].is_zero():
                above = parts[0]
                below[term] -= 1
        return above


def _small(polynomial: Polynomial) -> Polynomial:
    if len(polynomial) > _MOST_TERMS or polynomial.total_degree() > _HIGHEST_DEGREE:
        raise StuckError
    return polynomial
