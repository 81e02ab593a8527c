"""Looking for a point that meets many conditions at once. Whatever is found is confirmed elsewhere.

Equations are solved exactly, one unknown each. The rest is a local search in doubles over simple
numbers, in which a condition gains weight for as long as it fails.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np
from flint import arb, fmpq

from mathaudit.kernel.balls import value
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import NEGATIVE, NIL, NONZERO, POSITIVE, Region
from mathaudit.kernel.polynomials import as_polynomial, rational
from mathaudit.kernel.terms import ZERO, Term, Unsupported, num, powers, subterms, summands, var
from mathaudit.search.doubles import FUNCTIONS, double
from mathaudit.search.sampling import Point
from mathaudit.search.solving import zeros
from mathaudit.search.witnesses import ball_of

Clause = tuple[tuple[Term, int], ...]  # at least one of the terms has one of its signs

_STEPS = 60
_PATIENCE = 14
_MOVED = 8
_LEAPS = 96
_CANCELLED = 1e-11
_SIZES = (1, 2, 1 / 2, 3, 4, 1 / 4, 5, 10, 1 / 10, 3 / 4, 3 / 2, 1 / 3, 20, 50, 100, 1 / 100, 200)
_SIMPLE = np.array([0, *(sign * x for x in (*_SIZES, 1e3, 1e-3, 1e6, 1e-6) for sign in (1, -1))])
_FACTORS = np.array([1 + sign * x for x in (0.6, 0.3, 0.1, 0.03, 0.01, 1e-3) for sign in (1, -1)])


class Conditions:
    """`whole` names the unknowns that are integers."""

    def __init__(
        self, clauses: Iterable[Clause], whole: Collection[str], rng: np.random.Generator
    ) -> None:
        self._whole, self._rng = whole, rng
        self._solved: Point = {}
        self._rest = self._without_equations(list(dict.fromkeys(clauses)))

    def point(self, wanted: Clause = (), start: Mapping[str, float] | None = None) -> Point | None:
        """As simple a point as can be found, or else one that stays near the `start` given."""
        solved = dict(self._solved)
        try:
            more = self._without_equations([wanted] if wanted else [])
            search = _Search([*map(self._reduced, self._rest), *more], self._whole, self._rng)
            found = search.run(start)
            if found is None:
                return None
            free = frozenset().union(*(term.free for term in self._solved.values()))
            point = {name: num(_rational((start or {}).get(name, 0))) for name in sorted(free)}
            point |= {name: num(_rational(x)) for name, x in found.items()}
            return point | {name: substitute(term, point) for name, term in self._solved.items()}
        except Unsupported:
            return None
        finally:
            self._solved = solved

    def _reduced(self, clause: Clause) -> Clause:
        kept = []
        for term, signs in clause:
            with suppress(Unsupported):
                kept.append((substitute(term, self._solved), signs))
        return tuple(kept)

    def _without_equations(self, clauses: list[Clause]) -> list[Clause]:
        rest = []
        for clause in sorted(clauses, key=lambda clause: clause[0][0].size):
            if len(clause) == 1 and clause[0][1] == NIL:
                with suppress(Unsupported):
                    rest += self._solve(substitute(clause[0][0], self._solved))
                    continue
            rest.append(clause)
        return [*map(self._reduced, rest)]

    def _solve(self, term: Term) -> list[Clause]:
        """What is left to meet, once one unknown has been given up for this equation."""
        if (pivot := self._plain_pivot(term)) is None:
            term = rational(term)
            pivot = self._plain_pivot(term) or self._any_pivot(term)
        if pivot is None:
            return [] if term is ZERO else [((term, NIL),)]
        name, root, divisor = pivot
        self._solved = {n: substitute(t, {name: root}) for n, t in self._solved.items()}
        self._solved[name] = root
        return [((divisor, NONZERO),)]

    def _plain_pivot(self, term: Term) -> tuple[str, Term, Term] | None:
        parts = dict(summands(term))
        tangled = frozenset().union(*(part.free for part in parts if part.op != "var"))
        names = sorted(term.free - tangled)
        if len(term.free) > 1:
            names = [name for name in names if name not in self._whole]
        if not names:
            return None
        name = names[self._rng.integers(len(names))]
        return name, var(name) - term / parts[var(name)], num(1)

    def _any_pivot(self, term: Term) -> tuple[str, Term, Term] | None:
        """Dividing loses the solutions where the divisor vanishes, so it is not always done."""
        names = self._rng.permutation(sorted(term.free.difference(self._whole))).tolist()
        if not names or self._rng.random() < 0.2:
            return None
        for name in names:
            with suppress(Unsupported):
                row = as_polynomial(term, var(name))
                if len(row) == 2 and name not in row[0].free | row[1].free:
                    return name, -row[0] / row[1], row[1]
        for name in names[:2] if term.size < 60 else ():
            if roots := zeros(term, name, Region()):
                return name, roots[self._rng.integers(len(roots))], num(1)
        return None


def _rational(x: float) -> fmpq:
    simple = Fraction(float(x)).limit_denominator(12)
    fraction = simple if float(simple) == x else Fraction(f"{x:.12g}")
    return fmpq(fraction.numerator, fraction.denominator)


class _Search:
    def __init__(
        self, clauses: Sequence[Clause], whole: Collection[str], rng: np.random.Generator
    ) -> None:
        self._clauses, self._rng = list(dict.fromkeys(clauses)), rng
        terms = [term for clause in self._clauses for term, _ in clause]
        self._names = sorted(frozenset().union(*(term.free for term in terms)))
        self._whole = np.array([name in whole for name in self._names], dtype=bool)
        parts = dict.fromkeys(part for term in terms for part in subterms(term))
        self._moving = [part for part in parts if part.free and part.op != "var"]
        self._fixed = {part: np.float64(float(ball_of(part))) for part in parts if not part.free}
        self._numbers = {
            part: [double(k) for k in part.data]
            for part in self._moving
            if part.op in ("add", "mul")
        }
        written = {
            abs(k) for part in self._numbers if part.op == "add" for k in self._numbers[part]
        }
        self._written = np.array(sorted(k for k in written if 0 < k < np.inf) or [1.0])

    def run(self, start: Mapping[str, float] | None) -> dict[str, float] | None:
        x = np.array([(start or {}).get(name, 0.0) for name in self._names], dtype=float)
        weights, least, idle = np.ones(len(self._clauses)), np.inf, 0
        misses = self._misses(x[:, None])[:, 0]
        for _ in range(_STEPS):
            if not misses.any():
                return dict(zip(self._names, x if start else self._simplified(x), strict=True))
            failing = self._clauses[self._rng.choice(np.flatnonzero(misses))]
            movable = [k for k, n in enumerate(self._names) if any(n in t.free for t, _ in failing)]
            if not movable or idle > _PATIENCE:
                return None
            candidates = self._neighbours(x, movable)
            found = self._misses(candidates)
            plainness = 1e-4 * np.abs(np.log(np.abs(candidates) + (candidates == 0))).sum(0)
            best = np.argmin(weights @ found + plainness + 1e-4 * self._rng.random(len(plainness)))
            x, misses = candidates[:, best], found[:, best]
            weights += 0.5 * (misses > 0)
            idle = 0 if misses.sum() < least - 0.01 else idle + 1
            least = min(least, misses.sum())
        return None

    def _neighbours(self, x: np.ndarray, movable: list[int]) -> np.ndarray:
        rng, columns = self._rng, []
        written = rng.choice(self._written, 4)
        shared = np.concatenate([_SIMPLE, written, -written, 1 / written, 2 * written])
        for k in rng.permutation(movable)[:_MOVED]:
            others = rng.choice(x, 3)
            tried = np.concatenate([shared, x[k] * _FACTORS, [x[k] + 1, x[k] - 1], others, -others])
            block = np.repeat(x[:, None], len(tried), 1)
            block[k] = tried
            columns.append(block)
        # Several unknowns at once, for a product stays at zero while only one factor moves.
        chosen = rng.random((len(x), _LEAPS)) < rng.choice((0.2, 0.5, 1), _LEAPS)
        small = rng.choice(_SIMPLE[:11], chosen.shape)
        columns.append(np.where(chosen, small, x[:, None]))
        columns.append(np.where(chosen, small[:1], x[:, None]))
        columns.append(x[:, None] * np.where(chosen, rng.choice(_FACTORS, chosen.shape), 1))
        columns.append(x[:, None] * np.where(chosen, rng.choice(_SIZES, _LEAPS), 1))
        candidates = np.concatenate(columns, 1)
        candidates[self._whole] = np.rint(candidates[self._whole])
        return candidates[:, (candidates != x[:, None]).any(0)]

    def _simplified(self, x: np.ndarray) -> np.ndarray:
        """Each unknown in turn takes the simplest value at which every clause still holds."""
        for k in [k for k in range(len(x)) if x[k] != 0][:24]:
            rounded = [float(f"{x[k]:.{digits}g}") for digits in range(1, 9)]
            tried = np.array([*_SIMPLE[:19], *rounded, x[k]])
            block = np.repeat(x[:, None], len(tried), 1)
            block[k] = np.rint(tried) if self._whole[k] else tried
            x = block[:, np.argmin(self._misses(block).any(0))]
        return x

    def _misses(self, candidates: np.ndarray) -> np.ndarray:
        """For each clause and candidate: 0 if it holds, and more the further it is from that."""
        done: dict[Term, Any] = dict(self._fixed)
        done |= dict(zip(map(var, self._names), candidates, strict=True))
        scales: dict[Term, Any] = {}
        rows = np.full((len(self._clauses), candidates.shape[1]), 2.0)
        with np.errstate(all="ignore"):
            for part in self._moving:
                done[part] = self._value(part, done, scales)
            for row, clause in zip(rows, self._clauses, strict=True):
                for term, signs in clause:
                    found = done[term]
                    sign = (found < 0) * NEGATIVE + (found == 0) * NIL + (found > 0) * POSITIVE
                    distance = np.abs(found) / (scales.get(term, np.abs(found)) + 1e-3)
                    np.fmin(row, np.where(sign & signs, 0, 0.4 + distance), out=row)
        return rows

    def _value(self, part: Term, done: dict[Term, Any], scales: dict[Term, Any]) -> Any:
        if part.op == "add":
            pieces = [done[arg] * k for arg, k in zip(part.args, self._numbers[part], strict=True)]
            total, scales[part] = sum(pieces), sum(map(np.abs, pieces))
            # What is left of a cancellation is rounding, and would pass for a counterexample.
            return np.where(np.abs(total) < _CANCELLED * scales[part], 0, total)
        if part.op == "mul":
            total = 1.0
            for (base, _), k in zip(powers(part), self._numbers[part], strict=True):
                total = total * (done[base] if k == 1 else done[base] ** k)
            return total
        if part.op in FUNCTIONS:
            return FUNCTIONS[part.op](*(done[arg] for arg in part.args))
        names = sorted(part.free)
        rows, back = np.unique([done[var(name)] for name in names], axis=1, return_inverse=True)
        points = (dict(zip(names, map(arb, row), strict=True)) for row in rows.T)
        return np.array([float(value(part, point)) for point in points])[back.ravel()]
