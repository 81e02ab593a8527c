"""Terms as exact quotients of polynomials.

Whatever is not a sum or a product becomes a generator of a polynomial ring. Generators are
chosen so that the usual relations are polynomial: exp(x) and exp(x/2) share one, sin(2x) is
written in sin(x) and cos(x), and sqrt(u)^2, abs(u)^2 and sin(u)^2 are reduced. A relation that
is missed can lose a proof but cannot make a false one.
"""

from collections import Counter, defaultdict
from functools import lru_cache, reduce
from math import comb

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from mathaudit.kernel.functions import call
from mathaudit.kernel.goals import require
from mathaudit.kernel.terms import (
    ONE,
    PI,
    ZERO,
    Term,
    Undefined,
    exp,
    linear,
    powers,
    product,
    summands,
)
from mathaudit.kernel.work import METER

MAX_DEGREE = 100
MAX_TERMS = 3000
MAX_GENERATORS = 60
Quotient = tuple[fmpq_mpoly, fmpq_mpoly]
_TOO_LARGE = "the polynomials grow too large"


class Ring:
    """The ring of one term, which is `numerator / denominator` wherever it is defined.

    The generators also suffice for the `others`.
    """

    def __init__(self, term: Term, *others: Term) -> None:
        self._multiples: dict[tuple[str, Term], list[fmpq]] = defaultdict(list)
        self._seen: set[Term] = set()
        for each in (term, *others):
            self._collect(each)
        self.generators: list[Term] = []
        self._relations: list[tuple[Term, int, Term]] = []
        self._units = {key: _shared_unit(key[0], row) for key, row in self._multiples.items()}
        for (kind, base), multiples in self._multiples.items():
            for multiple in multiples[: 1 if self._units[kind, base] else None]:
                self._declare(kind, base, self._unit(kind, base, multiple))
        require(len(self.generators) <= MAX_GENERATORS, _TOO_LARGE)
        self.generators.sort(key=lambda generator: generator.order, reverse=True)
        self.context = fmpq_mpoly_ctx.get(("g", len(self.generators) or 1), "lex")
        self._one = self.context.constant(1)
        self._symbols = dict(zip(self.generators, self.context.gens(), strict=False))
        self._done: dict[Term, Quotient] = {}
        self.numerator, self.denominator = self.quotient(term)

    def quotient(self, term: Term) -> Quotient:
        return self._reduced(self._quotient(term))

    def laws(self) -> list[fmpq_mpoly]:
        """Polynomials that vanish by the meaning of the generators, as g^2 - u for g = sqrt(u)."""
        values = [(self._symbols[g] ** k, *self._quotient(u)) for g, k, u in self._relations]
        return [power * bottom - top for power, top, bottom in values]

    def _collect(self, term: Term) -> None:
        if term in self._seen or term.op == "num":
            return
        self._seen.add(term)
        if term.op == "add":
            for monomial in term.args:
                self._collect(monomial)
        elif term.op == "mul":
            for base, exponent in powers(term):
                self._collect(base)
                if not _is_plain(base, exponent):
                    self._multiples["power", base].append(exponent)
        elif term.op in ("exp", "sin", "cos") and not _is_fixed_angle(term):
            for monomial, multiple in summands(term.args[0]):
                if term.op != "exp" and monomial is PI:
                    self._collect(call("sin", PI * multiple))
                    self._collect(call("cos", PI * multiple))
                else:
                    kind = "exp" if term.op == "exp" else "angle"
                    self._multiples[kind, monomial].append(multiple)
        else:
            if term.op == "abs":
                self._collect(term.args[0] ** 2)
            self._multiples["power", term].append(fmpq(1))

    def _unit(self, kind: str, base: Term, multiple: fmpq) -> fmpq:
        return self._units[kind, base] or abs(multiple)

    def _declare(self, kind: str, base: Term, unit: fmpq) -> None:
        new = _generators(kind, base, unit)
        if new[0] in self.generators:
            return
        self.generators += new
        if kind == "angle":
            self._relations.append((new[0], 2, 1 - new[1] ** 2))
        elif kind == "power" and unit.p == 1 and unit.q <= MAX_DEGREE:
            if base.op == "abs":
                self._relations.append((new[0], 2 * int(unit.q), base.args[0] ** 2))
            elif base.op in ("add", "mul", "num", "sin", "cos") and unit != 1:
                self._relations.append((new[0], int(unit.q), base))

    def _quotient(self, term: Term) -> Quotient:
        if term not in self._done:
            self._done[term] = self._convert(term)
        return self._done[term]

    def _convert(self, term: Term) -> Quotient:
        result = self._one, self._one
        if term.op == "num":
            return self._one * term.data, self._one
        if term.op == "add":
            result = self._one * 0, self._one
            for monomial, coefficient in summands(term):
                top, bottom = self._quotient(monomial)
                result = _plus(result, (top * coefficient, bottom))
        elif term.op == "mul":
            for base, k in powers(term):
                plain = _is_plain(base, k)
                part = _power(self._quotient(base), k) if plain else self._step("power", base, k)
                result = _times(result, part)
        elif term.op == "exp":
            for monomial, multiple in summands(term.args[0]):
                result = _times(result, self._step("exp", monomial, multiple))
        elif term.op in ("sin", "cos") and not _is_fixed_angle(term):
            return self._rotation(term.args[0])[term.op == "cos"], self._one
        else:
            return self._step("power", term, fmpq(1))
        return result

    def _step(self, kind: str, base: Term, multiple: fmpq) -> Quotient:
        unit = self._unit(kind, base, multiple)
        (generator,) = _generators(kind, base, unit)
        return _power((self._symbols[generator], self._one), multiple / unit)

    def _rotation(self, angle: Term) -> Quotient:
        """The sine and cosine of a sum, by the addition formulas."""
        sine, cosine = self._one * 0, self._one
        for monomial, multiple in summands(angle):
            if monomial is PI:
                s, c = (self._quotient(call(op, PI * multiple))[0] for op in ("sin", "cos"))
                count = 1
            else:
                unit = self._unit("angle", monomial, multiple)
                s, c = (self._symbols[g] for g in _generators("angle", monomial, unit))
                s, count = s if multiple > 0 else -s, int(abs(multiple / unit).p)
            for _ in range(count):
                sine, cosine = sine * c + cosine * s, cosine * c - sine * s
                require(len(sine) <= MAX_TERMS, _TOO_LARGE)
        return sine, cosine

    def _reduced(self, quotient: Quotient) -> Quotient:
        for generator, degree, value in sorted(self._relations, key=_outermost_first):
            index = self.generators.index(generator)
            if max(part.degrees()[index] for part in quotient) >= degree:
                top, bottom = (self._modulo(part, index, degree, value) for part in quotient)
                quotient = _times(top, _power(bottom, fmpq(-1)))
        return quotient

    def _modulo(self, polynomial: fmpq_mpoly, index: int, degree: int, value: Term) -> Quotient:
        total = self._one * 0, self._one
        for k, coefficient in enumerate(coefficients(polynomial, index)):
            rest = coefficient * self.context.gen(index) ** (k % degree), self._one
            total = _plus(total, _times(rest, _power(self._quotient(value), fmpq(k // degree))))
        return total

    def term(self, polynomial: fmpq_mpoly) -> Term:
        return linear(
            (product((g, k) for g, k in zip(self.generators, degrees, strict=False) if k), c)
            for degrees, c in polynomial.terms()
        )


def _shared_unit(kind: str, multiples: list[fmpq]) -> fmpq | None:
    """The largest step that all multiples share, unless the degrees would be too high."""
    multiples = multiples + [fmpq(1)] * (kind == "power")
    unit = reduce(fmpq.gcd, multiples, fmpq(0))
    most = MAX_DEGREE // 4 if kind == "angle" else MAX_DEGREE
    return unit if max(map(abs, multiples)) <= most * unit else None


def _outermost_first(relation: tuple[Term, int, Term]) -> tuple[bool, int, int]:
    # The identity for sin^2 brings in nothing that another relation could reduce.
    generator = relation[0]
    return generator.op == "sin", -generator.size, generator.order[1]


def _is_plain(base: Term, exponent: fmpq) -> bool:
    compound = base.op in ("add", "exp", "sin", "cos")
    return compound and exponent.q == 1 and abs(exponent) <= MAX_DEGREE


def _is_fixed_angle(term: Term) -> bool:
    return term.op != "exp" and [m for m, _ in summands(term.args[0])] == [PI]


def _generators(kind: str, base: Term, unit: fmpq) -> list[Term]:
    if kind == "angle":
        return [call("sin", base * unit), call("cos", base * unit)]
    return [exp(base * unit) if kind == "exp" else base if unit == 1 else base**unit]


def _cancelled(top: fmpq_mpoly, bottom: fmpq_mpoly) -> Quotient:
    METER.ticks += 15 + len(top) + len(bottom)
    require(len(top) + len(bottom) <= MAX_TERMS, _TOO_LARGE)
    if bottom.is_one():
        return top, bottom
    require(max(top.total_degree(), bottom.total_degree()) <= 4 * MAX_DEGREE, _TOO_LARGE)
    common = top.gcd(bottom) * bottom.leading_coefficient()
    return top / common, bottom / common


def _plus(left: Quotient, right: Quotient) -> Quotient:
    if left[1] == right[1]:
        return _cancelled(left[0] + right[0], left[1])
    common = left[1].gcd(right[1])
    to_left, to_right = right[1] / common, left[1] / common
    return _cancelled(left[0] * to_left + right[0] * to_right, left[1] * to_left)


def _times(left: Quotient, right: Quotient) -> Quotient:
    require(len(left[0]) * len(right[0]) <= 100 * MAX_TERMS, _TOO_LARGE)
    return _cancelled(left[0] * right[0], left[1] * right[1])


def _power(quotient: Quotient, exponent: fmpq) -> Quotient:
    if exponent == 1:
        return quotient
    top, bottom = quotient if exponent >= 0 else quotient[::-1]
    if bottom.is_zero():
        raise Undefined("division by zero")
    k = abs(int(exponent.p))
    for part in (p for p in (top, bottom) if k > 1 and len(p) > 1):
        used = sum(degree > 0 for degree in part.degrees())
        dense = comb(k * max(int(part.total_degree()), 0) + used, used)
        require(min(dense, comb(k + len(part), k)) <= 10 * MAX_TERMS, _TOO_LARGE)
    return top**k, bottom**k


def coefficients(polynomial: fmpq_mpoly, index: int) -> list[fmpq_mpoly]:
    """The coefficients in one generator, from the constant one upwards."""
    rows: list[dict[tuple[int, ...], fmpq]] = [{} for _ in range(polynomial.degrees()[index] + 1)]
    for degrees, coefficient in polynomial.terms():
        rows[degrees[index]][(*degrees[:index], 0, *degrees[index + 1 :])] = coefficient
    return [polynomial.context().from_dict(row) for row in rows]


@lru_cache(maxsize=4096)
def ring_of(term: Term) -> Ring:
    return Ring(term)


def rational(term: Term) -> Term:
    """The term over a common denominator, in lowest terms."""
    if term.op in ("num", "var"):
        return term
    ring = ring_of(term)
    top = ring.term(ring.numerator)
    return top if ring.denominator.is_one() else top / ring.term(ring.denominator)


@lru_cache(maxsize=4096)
def factors(term: Term) -> tuple[fmpq, tuple[tuple[Term, int], ...]]:
    """A rational and irreducible factors with their exponents, whose product is the term."""
    ring = ring_of(term)
    if ring.numerator.is_zero():
        return fmpq(0), ()
    require(ring.numerator.total_degree() <= 2 * MAX_DEGREE, _TOO_LARGE)
    METER.ticks += 100 + 20 * len(ring.numerator)
    (top, above), (bottom, below) = ring.numerator.factor(), ring.denominator.factor()
    # Different polynomials can be the same term, where the ring has missed a relation.
    found: Counter[Term] = Counter()
    for side, pairs in ((1, above), (-1, below)):
        for factor, multiplicity in pairs:
            found[ring.term(factor)] += side * int(multiplicity)
    coefficient = top / bottom
    for cosine in (g for g in ring.generators if g.op == "cos"):
        # Give back the sine that (cos - 1)(cos + 1) came from.
        if (k := found.get(cosine - 1)) and found.get(cosine + 1) == k:
            sine = call("sin", cosine.args[0])
            found[sine] += 2 * k
            del found[cosine - 1], found[cosine + 1]
            coefficient *= fmpq(-1) ** k
    return coefficient, tuple(
        sorted(((f, k) for f, k in found.items() if k), key=lambda p: p[0].order)
    )


def as_polynomial(term: Term, generator: Term) -> list[Term]:
    """The coefficients of a term whose denominator is free of the generator."""
    ring = ring_of(term)
    if generator not in ring.generators:
        return [term]
    index = ring.generators.index(generator)
    require(ring.denominator.degrees()[index] == 0)
    bottom = ONE if ring.denominator.is_one() else ring.term(ring.denominator)
    return [ring.term(row) / bottom for row in coefficients(ring.numerator, index)] or [ZERO]
