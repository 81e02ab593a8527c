"""q_perp in constant time, from a table of polynomials that is built once for each dimension.

The table holds 1/(q_perp sqrt p) as a function of p = 1 + ||theta||^2. That is bounded, and
analytic except for p <= 0, so polynomials of degree 7 on sixteen pieces of each octave of p are
exact to about 1e-15. The leading bits of p number its piece, and the others give its place in it.
"""

from functools import lru_cache

import numpy as np

from scftpl import ball_moments
from scftpl.arguments import Array
from scftpl.kernels.compiler import inlined

_PIECE_BITS = 4
_PLACE_BITS = 52 - _PIECE_BITS
_TERMS = 8
# Past ||theta|| = 2^44 the tabulated function is constant to 1e-13.
_OCTAVES = 88
_LAST = float(np.nextafter(2.0**_OCTAVES, 0))


@lru_cache(maxsize=16)
def build_table(dimension: int) -> Array:
    """A row of coefficients for each piece, interpolating at Chebyshev's nodes in [-1, 1]."""
    nodes = np.polynomial.chebyshev.chebpts1(_TERMS)
    octave, piece = np.divmod(np.arange(_OCTAVES << _PIECE_BITS)[:, None], 2**_PIECE_BITS)
    p = 2.0**octave * (1 + (piece + (nodes + 1) / 2) / 2**_PIECE_BITS)
    values = 1 / (ball_moments.q_perp(dimension, np.sqrt(p - 1)) * np.sqrt(p))
    return np.ascontiguousarray(np.linalg.solve(np.vander(nodes, increasing=True), values.T).T)


@inlined
def look_up(table: Array, p: float, which: int) -> float:
    """1/(q_perp sqrt p) at p = 1 + ||theta||^2, from one of several tables that are stacked."""
    # Written so that NaN, too, stays inside the table.
    bits = np.float64(p if p < _LAST else _LAST).view(np.int64)
    row = (bits >> _PLACE_BITS) + ((which * _OCTAVES - 1023) << _PIECE_BITS)
    z = (bits & ((1 << _PLACE_BITS) - 1)) * 2.0 ** (1 - _PLACE_BITS) - 1
    low = table[row, 0] + z * table[row, 1] + z * z * (table[row, 2] + z * table[row, 3])
    high = table[row, 4] + z * table[row, 5] + z * z * (table[row, 6] + z * table[row, 7])
    return low + (z * z) * (z * z) * high
