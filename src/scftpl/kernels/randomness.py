"""Random numbers that are a pure function of a position, so that eight can be made at once.

Number k of a stream is output k of SplitMix64 (Steele, Lea and Flood, 2014) from the stream's key.
"""

import math

import numpy as np

from scftpl.arguments import Array
from scftpl.kernels.compiler import inlined
from scftpl.kernels.lanes import (
    LANES,
    Lanes,
    as_bits,
    from_bits,
    lane_integers,
    load,
    polynomial,
    square_root,
    store,
    zeros,
)

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_FIRST_MIXER = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_MIXER = np.uint64(0x94D049BB133111EB)

_MANTISSA = 2**52 - 1
_BITS_OF_ONE = 0x3FF0000000000000
_BITS_OF_TWO = 0x4000000000000000
_BITS_OF_ROOT_HALF = 0x3FE6A09E667F3BCD
_BITS_OF_2_TO_52 = 0x4330000000000000
_LN_2 = math.log(2)
# Each factor is at least 2^-52, so a product of this many cannot underflow.
_FACTORS_AT_ONCE = 19

# Taylor series in the square of the argument, each cut where its next term is below the last bit.
_ARTANH = tuple(1 / (2 * k + 1) for k in range(10))
_SINE = tuple((-1) ** k / math.factorial(2 * k + 1) for k in range(11))
_COSINE = tuple((-1) ** k / math.factorial(2 * k) for k in range(11))


@inlined
def substream(key: np.uint64, index: int) -> np.uint64:
    """The key of the stream that starts (index + 1) 2^44 numbers into that of `key`."""
    return key + np.uint64((index + 1) << 44) * _INCREMENT


@inlined
def _mantissas(key: np.uint64, position: int) -> Lanes:
    z = lane_integers() * _INCREMENT + (key + np.uint64(position + 1) * _INCREMENT)
    z = (z ^ (z >> 30)) * _FIRST_MIXER
    z = (z ^ (z >> 27)) * _SECOND_MIXER
    return (z ^ (z >> 31)) >> 12


@inlined
def uniforms(key: np.uint64, position: int) -> Lanes:
    """Numbers `position` to `position + 7` of the stream, uniform on [0, 1)."""
    return from_bits(_mantissas(key, position) + _BITS_OF_ONE) - 1.0


@inlined
def thresholds(key: np.uint64, position: int) -> Lanes:
    """1 - 2 U for the same numbers U: x is at least one of them with probability (1 + x)/2."""
    return 3.0 - from_bits(_mantissas(key, position) + _BITS_OF_TWO)


@inlined
def _logarithm(x: Lanes) -> Lanes:
    """ln x for normal positive x = m 2^e, where m is in [1/sqrt 2, sqrt 2)."""
    shifted = as_bits(x) + (_BITS_OF_ONE - _BITS_OF_ROOT_HALF)
    exponent = from_bits((shifted >> 52) + _BITS_OF_2_TO_52) - (2.0**52 + 1023)
    mantissa = from_bits((shifted & _MANTISSA) + _BITS_OF_ROOT_HALF)
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    return exponent * _LN_2 + 2.0 * ratio * polynomial(ratio * ratio, _ARTANH)


@inlined
def _box_muller(squared_radius: Lanes, turn: Lanes) -> tuple[Lanes, Lanes]:
    """Sixteen standard normals, from -2 ln U and another uniform."""
    radius = square_root(squared_radius)
    # The series converge quickly on half the angle; the double-angle formulas do the rest.
    half = math.pi * (turn - 0.5)
    sine, cosine = half * polynomial(half * half, _SINE), polynomial(half * half, _COSINE)
    chord = (radius + radius) * sine
    return radius - chord * sine, chord * cosine


@inlined
def fill_with_normals(row: Array, key: np.uint64, position: int) -> None:
    """Standard normals from as many numbers of the stream. The size must be a multiple of 16."""
    # In three short loops a processor overlaps more iterations than in one long one.
    for i in range(0, row.size, LANES):
        store(row, i, uniforms(key, position + i))
    for i in range(0, row.size, 2 * LANES):
        store(row, i, -2.0 * _logarithm(1.0 - load(row, i)))
    for i in range(0, row.size, 2 * LANES):
        first, second = _box_muller(load(row, i), load(row, i + LANES))
        store(row, i, first)
        store(row, i + LANES, second)


@inlined
def chi_squares(key: np.uint64, position: int, freedom: int) -> Lanes:
    """Eight chi-square variables, from the next LANES * (2 + freedom // 2) numbers of the stream.

    -2 ln U has two degrees of freedom, and a squared normal supplies an odd one.
    """
    result = zeros()
    if freedom % 2:
        squared_radius = -2.0 * _logarithm(1.0 - uniforms(key, position))
        normal = _box_muller(squared_radius, uniforms(key, position + LANES))[0]
        result = normal * normal
    for first in range(0, freedom // 2, _FACTORS_AT_ONCE):
        product = zeros() + 1.0
        for k in range(first, min(first + _FACTORS_AT_ONCE, freedom // 2)):
            product = product * (1.0 - uniforms(key, position + (2 + k) * LANES))
        result = result - 2.0 * _logarithm(product)
    return result
