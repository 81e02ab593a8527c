"""The Langevin function for eight arguments at once, as a ratio of polynomials."""

import math
from decimal import Context, Decimal, localcontext
from itertools import zip_longest

from scftpl.kernels.compiler import inlined
from scftpl.kernels.lanes import Lanes, every, polynomial, signs, where

# From the cut-off on, L(t) = 1 - 1/t to the last bit.
_CUTOFF = 20.0
_SMALL = 8.0
# Nodes spread as Chebyshev's in ln(1 + t^2/40) leave a nearly level error.
_SPREAD = 40.0


def _interpolant(limit: float, count: int) -> tuple[tuple[float, ...], ...]:
    """L(t)/t for |t| <= limit, as a ratio of polynomials in t^2, by Thiele's continued fraction.

    It needs two thirds of the terms of Lambert's fraction, which is fitted at 0 alone.
    """
    span = math.log1p(limit**2 / _SPREAD)
    places = (math.sin(math.pi * (k + 0.5) / (2 * count)) ** 2 for k in range(count))
    with localcontext(Context(prec=60)):
        nodes = [Decimal(_SPREAD * math.expm1(span * place)) for place in places]
        terms = [t / (1 + 2 / ((2 * t).exp() - 1) - 1 / t) for t in map(Decimal.sqrt, nodes)]
        for k in range(1, count):
            later = zip(nodes[k:], terms[k:], strict=True)
            terms[k:] = [(node - nodes[k - 1]) / (term - terms[k - 1]) for node, term in later]
        top, bottom = [Decimal(1)], [terms[-1]]
        for node, term in zip(nodes[-2::-1], terms[-2::-1], strict=True):
            columns = zip_longest(bottom, top, [Decimal(0), *top], fillvalue=Decimal(0))
            top, bottom = bottom, [term * b - node * a + shifted for b, a, shifted in columns]
        return tuple(tuple(float(c / bottom[0]) for c in side) for side in (top, bottom))


# The fewest nodes that leave a relative error under 1e-16. Every coefficient comes out positive.
_TOP, _BOTTOM = _interpolant(_CUTOFF, 19)
_SMALL_TOP, _SMALL_BOTTOM = _interpolant(_SMALL, 14)


@inlined
def _with_gaps(whole: Lanes, rest: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    return whole + rest, (1.0 - whole) - rest, (-1.0 - whole) - rest


@inlined
def langevin_and_gaps(t: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """L(t), 1 - L(t) and -1 - L(t), each to its own relative accuracy.

    theta moves slowly, so the processor learns which branch each group of lanes takes.
    """
    square = t * t
    if every(square < _SMALL**2):
        x = t * polynomial(square, _SMALL_TOP) / polynomial(square, _SMALL_BOTTOM)
        return x, 1.0 - x, -1.0 - x
    near = square < _CUTOFF**2
    if every(near):
        x = t * polynomial(square, _TOP) / polynomial(square, _BOTTOM)
        return x, 1.0 - x, -1.0 - x
    if every(square >= _CUTOFF**2):
        return _with_gaps(signs(t), -1.0 / t)
    top, bottom = t * polynomial(square, _TOP), polynomial(square, _BOTTOM)
    rest = where(near, top, -1.0) / where(near, bottom, t)
    return _with_gaps(where(near, 0.0, signs(t)), rest)


@inlined
def langevin_and_slope(t: Lanes) -> tuple[Lanes, Lanes]:
    """L(t) and L'(t) = 1 - L^2 - 2L/t."""
    near = t * t < _CUTOFF**2
    ratio = polynomial(t * t, _TOP) / polynomial(t * t, _BOTTOM)
    x, inverse = t * ratio, 1.0 / t
    return (
        where(near, x, signs(t) - inverse),
        where(near, 1.0 - x * x - 2.0 * ratio, inverse * inverse),
    )


@inlined
def tanh(t: Lanes) -> Lanes:
    """tanh t = t/(1 + t L(t))."""
    square = t * t
    if every(square < _SMALL**2):
        bottom = polynomial(square, _SMALL_BOTTOM)
        return t * bottom / (bottom + square * polynomial(square, _SMALL_TOP))
    top, bottom = polynomial(square, _TOP), polynomial(square, _BOTTOM)
    return where(square < _CUTOFF**2, t * bottom / (bottom + square * top), signs(t))
