"""Showing that a normal form is at least zero, from the signs of its atoms and from facts.

Each method answers with the names of the rules that it used, or with None.
"""

from collections.abc import Iterable, Iterator, Sequence

from mathaudit.formula.tree import MINUS_OO, OO, Expr, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.cauchy_schwarz import cauchy_schwarz
from mathaudit.search.symbolic.hypotheses import Fact, Hypotheses
from mathaudit.search.symbolic.identities import (
    is_function,
    is_single_sum,
    is_zero,
    scalar_atoms,
    with_related_sums,
)
from mathaudit.search.symbolic.majorants import majorants
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Monomial, Polynomial
from mathaudit.search.symbolic.relaxation import Relaxation
from mathaudit.search.symbolic.splitting import case_splits, with_related_roots
from mathaudit.search.symbolic.squares import is_square

Reasons = list[str] | None

DECIDED = "the decision procedure, with sums, entries and expectations as variables"
_FACTS_AT_ONCE = 4
_SPLITS = 2


def every(proofs: Iterable[Reasons]) -> Reasons:
    """All the reasons, or None at the first proof that is missing."""
    reasons: list[str] = []
    for proof in proofs:
        if proof is None:
            return None
        reasons += proof
    return reasons


class Signs:
    def __init__(self, normal: Normaliser, hypotheses: Hypotheses) -> None:
        self._normal, self._hypotheses = normal, hypotheses
        self._atoms: dict[tuple[Expr, int, bool], bool] = {}
        self._of_sums: dict[tuple[Expr, ...], list[Fact]] = {}

    def by_algebra(self, p: Polynomial, strict: bool, splits: int = _SPLITS) -> Reasons:
        """p >= 0, or p > 0, without a search of the goal's domain."""
        if self._is_evident(p, strict):
            return ["the sign of each term"]
        facts = self._facts(p)
        for depth in range(1, _FACTS_AT_ONCE + 1):
            if reasons := self._plugged(p, strict, _one_sided(facts), depth):
                return reasons
        if (related := with_related_sums(self._normal, p)) != p:
            return self.by_algebra(related, strict, splits)
        return self._split(p, strict, splits - 1) if splits else None

    def zero(self, p: Polynomial) -> Reasons:
        if is_zero(self._normal, p):
            return ["the normal form, in which the two sides are the same"]
        related = with_related_roots(self._normal, p, self._terms_are_positive)
        if related != p and is_zero(self._normal, related):
            return ["taking a factor out of a root"]
        return None

    def _split(self, p: Polynomial, strict: bool, splits: int) -> Reasons:
        for name, cases in case_splits(self._normal, p):
            if reasons := every(self.by_algebra(case, strict, splits) for case in cases):
                return [name, *reasons]
        for large, small in self._radical_splits(p):
            if self.by_algebra(large, False, 0):
                squares = poly.minus(self._normal.power(large, 2), self._normal.power(small, 2))
                if reasons := self.by_algebra(squares, strict, splits):
                    return ["squaring both sides", *reasons]
        return None

    def by_decision(self, p: Polynomial, op: str) -> Reasons:
        """p `op` 0: with the facts on its own atoms, then with those that share one."""
        own, facts = self._base_atoms(p), self._facts(p)
        inner = [fact for fact in facts if self._base_atoms(fact.gap) <= own]
        outer = [fact for fact in facts if self._base_atoms(fact.gap) & own]
        for chosen in [inner] if inner == outer else [inner, outer]:
            if Relaxation(self._normal, lambda atom: self._has_sign(atom, 1)).proves(p, op, chosen):
                return [DECIDED, *(fact.source for fact in chosen)]
        return None

    def positive(self, p: Polynomial, strict: bool) -> Reasons:
        return self.by_algebra(p, strict) or self.by_decision(p, ">" if strict else ">=")

    def nonzero(self, p: Polynomial) -> Reasons:
        if len(p) == 1 and all(k < 0 or self._atom_is_nonzero(a) for a, k in poly.factors(*p)):
            return ["the sign of each factor"]
        for side in (p, poly.scaled(p, -1)):
            if side in self._normal.nonzero or self.by_algebra(side, True):
                return ["the sign of each term"]
        return self.by_decision(p, "!=")

    def _atom_is_nonzero(self, atom: Expr) -> bool:
        stated = poly.of_atom(atom) in self._normal.nonzero
        return stated or self._has_sign(atom, 1, True) or self._has_sign(atom, -1, True)

    def _facts(self, p: Polynomial) -> list[Fact]:
        facts = list(self._hypotheses.facts(p))
        present = [p, *(fact.gap for fact in facts)]
        atoms = (atom for part in present for atom in scalar_atoms(self._normal, part))
        sums = tuple(dict.fromkeys(filter(is_single_sum, atoms)))
        if sums not in self._of_sums:
            self._of_sums[sums] = list(cauchy_schwarz(self._normal, sums, self._terms_are_positive))
        facts += self._of_sums[sums]
        return [*facts, *majorants(self._normal, present, self._terms_are_positive)]

    def _base_atoms(self, p: Polynomial) -> set[Expr]:
        return {atom for atom in scalar_atoms(self._normal, p) if not is_function(atom)}

    def _plugged(self, p: Polynomial, strict: bool, facts: Sequence[Fact], depth: int) -> Reasons:
        """Write p as weight * fact + rest, with a weight >= 0 that cancels one of the terms."""
        if not depth:
            return ["the sign of each term"] if self._is_evident(p, strict) else None
        for k, fact in enumerate(facts):
            for weight in _weights(p, fact.gap):
                if not self._terms_are_positive(weight):
                    continue
                rest = poly.minus(p, self._normal.times(weight, fact.gap))
                gains = strict and fact.op == ">" and self._terms_are_positive(weight, True)
                others = [*facts[:k], *facts[k + 1 :]]
                if reasons := self._plugged(rest, strict and not gains, others, depth - 1):
                    return [fact.source, *reasons]
        return None

    def _radical_splits(self, p: Polynomial) -> Iterator[tuple[Polynomial, Polynomial]]:
        """p as large - small, where one of the two holds all odd powers of a root or an abs."""
        for atom in poly.atoms(p):
            if atom.op in ("sqrt", "abs"):
                part = {m: c for m, c in p.items() if dict(m).get(atom, 0) % 2}
                yield part, poly.minus(part, p)
                yield poly.minus(p, part), poly.scaled(part, -1)

    def _is_evident(self, p: Polynomial, strict: bool) -> bool:
        if self._terms_are_positive(p, strict):
            return True
        below = sorted(
            {f for m in p for f in m if f[1] < 0}, key=lambda f: (-f[0].size, f[1], poly.text(f[0]))
        )
        if below and (below[0][1] % 2 == 0 or self._has_sign(below[0][0], 1)):
            atom, power = below[0]
            return self._is_evident(self._normal.times(p, poly.of_atom(atom, -power)), strict)
        return bool(below) and not strict and is_zero(self._normal, p)

    def _terms_are_positive(self, p: Polynomial, strict: bool = False) -> bool:
        terms = poly.terms(p)
        if not all(self._sign(monomial) * coefficient > 0 for monomial, coefficient in terms):
            return False
        return not strict or any(
            all(k < 0 or self._atom_is_nonzero(atom) for atom, k in poly.factors(monomial))
            for monomial, _ in terms
        )

    def _sign(self, monomial: Monomial) -> int:
        """1 if the monomial is never negative, -1 if it is never positive, else 0."""
        sign = 1
        for atom, power in poly.factors(monomial):
            if power % 2 and not self._has_sign(atom, 1):
                if not self._has_sign(atom, -1):
                    return 0
                sign = -sign
        return sign

    def _has_sign(self, atom: Expr, sign: int, strict: bool = False) -> bool:
        key = atom, sign, strict
        if key not in self._atoms:
            self._atoms[key] = False  # an atom's sign cannot rest on itself
            self._atoms[key] = self._find_sign(atom, sign, strict)
        return self._atoms[key]

    def _find_sign(self, atom: Expr, sign: int, strict: bool) -> bool:
        normal = self._normal
        if atom.op in ("exp", "cosh", "const"):
            return sign > 0
        if atom.op in ("sqrt", "abs", "delta", "ind") and not (strict and sign > 0):
            return sign > 0
        signed = poly.scaled(normal(atom), sign)
        if atom.op in ("sum", "E") and self._by_terms(atom, sign, strict):
            return True
        if known := normal.context.range(atom):
            end, is_open = (
                (known.low, known.low_open) if sign > 0 else (known.high, known.high_open)
            )
            if end not in (OO, MINUS_OO) and self._terms_are_positive(
                poly.scaled(normal(end), sign), strict and not is_open
            ):
                return True
        if is_function(atom):
            return self.positive(signed, strict) is not None
        return (
            self._plugged(signed, strict, _one_sided(list(self._hypotheses.facts(signed))), 1)
            is not None
        )

    def _by_terms(self, atom: Expr, sign: int, strict: bool) -> bool:
        """A sum or an expectation has the sign that all its terms have."""
        normal = self._normal
        if atom.op == "E":
            return self._terms_are_positive(poly.scaled(normal(atom.args[0]), sign), strict)
        term, indices = normal.sums.opened(atom)
        if not indices:
            indices = (normal.context.index(*atom.args[2:]),)
            term = normal(substitute(atom.args[0], {atom.args[1].name: indices[0]}))
        if self._terms_are_positive(poly.scaled(term, sign), strict):
            return not strict or all(normal.in_order(*normal.sums.ends(k)) for k in indices)
        return (
            sign > 0 and not strict and is_square(normal, term, indices, self._terms_are_positive)
        )


def _one_sided(facts: list[Fact]) -> list[Fact]:
    equations = [fact._replace(op=">=") for fact in facts if fact.op == "=="]
    mirrored = [fact._replace(gap=poly.scaled(fact.gap, -1)) for fact in equations]
    return [fact for fact in facts if fact.op in (">", ">=")] + equations + mirrored


def _weights(p: Polynomial, gap: Polynomial) -> Iterator[Polynomial]:
    """For each term of the gap, the multiple of it that p holds."""
    for pivot, coefficient in poly.terms(gap):
        weight = {
            poly.merged(monomial, pivot, -1): c / coefficient
            for monomial, c in p.items()
            if all(dict(monomial).get(atom, 0) / power >= 1 for atom, power in pivot)
        }
        if pivot and weight:
            yield weight
