"""An algebraic number that is closer to 0 than its degree and size allow is 0.

This is Liouville's argument. Write the number as U/L, with algebraic integers in a field of
degree at most D whose conjugates are at most u and l in size.
If U is not 0, its norm is at least 1, so |U/L| >= 1/(l u^(D - 1)).
"""

from math import lcm, prod

from flint import arb, ctx

from mathaudit.kernel.balls import value
from mathaudit.kernel.goals import NIL, Goal, require
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.terms import PI, Term, powers, subterms, summands

MAX_BITS = 60_000
Bounds = tuple[arb, arb]


def _denominator_of_angle(term: Term) -> int:
    """q, for a sine or cosine of p pi/q. Twice it is a sum of two roots of unity of order 4q."""
    (angle, multiple), *others = summands(term.args[0])
    require(angle is PI and not others, "the number is not evidently algebraic")
    return int(multiple.q)


def _bounds(term: Term, known: dict[Term, Bounds]) -> Bounds:
    if term.op == "num":
        return arb(abs(term.data.p)), arb(term.data.q)
    if term.op in ("sin", "cos"):
        _denominator_of_angle(term)
        return arb(2), arb(2)
    require(term.op in ("add", "mul") and all(arg in known for arg in term.args))
    top, bottom = arb(term.op == "mul"), arb(1)
    for part, k in summands(term) if term.op == "add" else powers(term):
        above, below = known[part]
        if term.op == "add":
            above, below = above * abs(k.p), below * k.q
            top, bottom = top * below + above * bottom, bottom * below
        else:
            # The q-th root of U/L is that of U L^(q - 1), over L.
            above = (above * below ** (k.q - 1)) ** (1 / arb(k.q))
            above, below = (above, below) if k > 0 else (below, above)
            top, bottom = top * above ** abs(k.p), bottom * below ** abs(k.p)
    return top, bottom


@rule
def by_separation(goal: Goal) -> Reduction:
    require(goal.signs & NIL and not goal.term.free)
    known: dict[Term, Bounds] = {}
    roots: dict[Term, int] = {}
    angles = []
    with ctx.workprec(64):
        for part in subterms(goal.term):
            if part is PI or (part.op == "add" and part.args == (PI,)):
                continue  # It has no bounds, so only a sine or a cosine can take it.
            known[part] = _bounds(part, known)
            angles += [4 * _denominator_of_angle(part)] if part.op in ("sin", "cos") else []
            for base, exponent in powers(part):
                roots[base] = lcm(roots.get(base, 1), int(exponent.q))
        require(goal.term in known)
        top, bottom = known[goal.term]
        degree = prod(roots.values()) * lcm(*angles)
        bits = (degree * top.max(1).log_base(2) + bottom.max(1).log_base(2)).upper()
        require(bits < MAX_BITS, "the degree of an algebraic number is too high")
        needed = int(bits.ceil().unique_fmpz())
    with ctx.workprec(2 * needed + 256):
        require(abs(value(goal.term)) < arb(2) ** -needed)
    wording = "it is algebraic, and nearer 0 than the 2^-{} that its degree and size allow"
    return Reduction((), wording, (needed,))
