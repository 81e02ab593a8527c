"""Sums of powers and of logarithms in closed form, so that they can be expanded in their end."""

from flint import fmpq_poly

from mathaudit.kernel.functions import log, opened, psi, substitute
from mathaudit.kernel.goals import require
from mathaudit.kernel.polynomials import as_polynomial
from mathaudit.kernel.terms import ZERO, Term, Unsupported, add, powers, product, summands, var

MAX_POWER = 40


def _line(term: Term, name: str) -> tuple[Term, Term]:
    """The slope, a positive number, and the term over its slope."""
    slope = as_polynomial(term, var(name))[-1]
    require(slope.op == "num" and slope.data > 0 and name not in (term / slope - var(name)).free)
    return slope, term / slope


def _primitive(part: Term, name: str) -> tuple[Term, list[Term]]:
    """A term whose differences are the part, where the terms listed are positive."""
    k = var(name)
    if name not in part.free:
        return k * part, []
    if part.op == "log":
        slope, line = _line(part.args[0], name)
        return psi(0, line) + k * log(slope), [line]
    (base, exponent), *others = powers(part)
    require(not others and exponent.q == 1 and abs(exponent) <= MAX_POWER)
    (slope, line), p = _line(base, name), int(exponent.p)
    if p > 0:
        bernoulli = enumerate(fmpq_poly.bernoulli_poly(p + 1).coeffs())
        return slope**p * add(line**j * c for j, c in bernoulli) / (p + 1), []
    scale = product((ZERO - j, -1) for j in range(1, -p))
    return slope**p * scale * psi(-p, line), [line]


def closed_sum(total: Term) -> tuple[Term, list[Term]]:
    """An equal term, and what must be positive for that."""
    if total.op != "sum":
        raise Unsupported("no expansion of an integral or a product")
    (name, body), (_, low, high) = opened(total), total.args
    value, positive = ZERO, [high - low + 2]
    for monomial, coefficient in summands(body):
        moving = product((b, k) for b, k in powers(monomial) if name in b.free)
        primitive, lines = _primitive(moving, name)
        first, last = (substitute(primitive, {name: end}) for end in (low, high + 1))
        value += monomial / moving * coefficient * (last - first)
        positive += [substitute(line, {name: low}) for line in lines]
    return value, positive
