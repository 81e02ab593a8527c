"""A term as a sum of amplitudes times single sines and cosines, by the product formulas."""

from collections import defaultdict

from mathaudit.kernel.functions import call
from mathaudit.kernel.goals import require
from mathaudit.kernel.terms import ONE, ZERO, Term, linear, powers, summands, var

MAX_WAVES = 24
# For each phase, the amplitudes of its cosine and of its sine.
Waves = dict[Term, tuple[Term, Term]]


def _grows(monomial: Term, name: str) -> bool:
    return all(b is var(name) and k > 0 for b, k in powers(monomial) if name in b.free)


def _collected(parts: list[tuple[Term, Term, Term]]) -> Waves:
    total: Waves = defaultdict(lambda: (ZERO, ZERO))
    for phase, cosine, sine in parts:
        if phase.op == "add" and phase.data[-1] < 0:
            phase, sine = -phase, -sine
        total[phase] = total[phase][0] + cosine, ZERO if phase is ZERO else total[phase][1] + sine
    require(len(total) <= MAX_WAVES)
    return {phase: pair for phase, pair in total.items() if pair != (ZERO, ZERO)}


def _times(left: Waves, right: Waves) -> Waves:
    return _collected(
        [
            (p + side * q, (a * c - side * b * d) / 2, (b * c + side * a * d) / 2)
            for p, (a, b) in left.items()
            for q, (c, d) in right.items()
            for side in (1, -1)
        ]
    )


def waves(term: Term, name: str) -> Waves:
    """A phase is a sum of positive powers of the variable. What does not wave has phase 0."""
    if term.op == "add":
        each = ((waves(monomial, name), k) for monomial, k in summands(term))
        return _collected([(p, a * k, b * k) for w, k in each for p, (a, b) in w.items()])
    if term.op == "mul":
        total: Waves = {ZERO: (ONE, ZERO)}
        for base, k in powers(term):
            factor = waves(base, name) if k.q == 1 and 0 < k <= MAX_WAVES else {}
            if set(factor) <= {ZERO}:
                total = {p: (a * base**k, b * base**k) for p, (a, b) in total.items()}
                continue
            for _ in range(int(k.p)):
                total = _times(total, factor)
        return total
    if term.op in ("sin", "cos"):
        phase = linear(
            p for p in summands(term.args[0]) if name in p[0].free and _grows(p[0], name)
        )
        if phase is not ZERO:
            c, s = (call(op, term.args[0] - phase) for op in ("cos", "sin"))
            return _collected([(phase, c, -s) if term.op == "cos" else (phase, s, c)])
    return {ZERO: (term, ZERO)}
