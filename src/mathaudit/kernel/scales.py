"""Orders of growth as t tends to infinity, like t^2 log(t) exp(-t), and bounds on them.

A scale is exp(sum of c * b), held as its pairs (b, c). A key b is either k, which stands for the
k-fold logarithm of t, or a scale that tends to infinity. So t is {1: 1} and exp(-t) is {t: -1}.
"""

from functools import cmp_to_key

from flint import arb, fmpq

from mathaudit.kernel.balls import NAN, value
from mathaudit.kernel.goals import NEGATIVE, POSITIVE, Region, require
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.signs import evident_signs
from mathaudit.kernel.terms import ONE, ZERO, Term, num

Scale = frozenset[tuple["Key", Term]]
Key = int | Scale
UNIT: Scale = frozenset()
T: Scale = frozenset({(1, ONE)})


def scale_of(key: Key) -> Scale:
    return frozenset({(key + 1, ONE)}) if isinstance(key, int) else key


def key_of(scale: Scale) -> Key:
    (key, exponent), *others = scale
    return key - 1 if not others and exponent is ONE and isinstance(key, int) and key > 1 else scale


class Scales:
    """Bounds hold for all t >= start. Exponents may mention the variables of the region."""

    def __init__(self, region: Region, start: fmpq) -> None:
        self.region, self.start = region, arb(start)
        self.descending = cmp_to_key(self._reversed)
        self._products: dict[tuple[Scale, Scale, int], Scale] = {}
        self._ceilings: dict[Scale, arb] = {}
        self._signs: dict[tuple[Scale, Scale], int] = {}

    def sign(self, constant: Term) -> int:
        if constant.op == "num" and constant is not ZERO:
            return 1 if constant.data > 0 else -1
        signs = evident_signs(constant, self.region)
        require(signs in (POSITIVE, NEGATIVE), "the sign of a coefficient is not evident")
        return 1 if signs == POSITIVE else -1

    def times(self, left: Scale, right: Scale, power: int = 1) -> Scale:
        if (left, right, power) not in self._products:
            total = dict(left)
            for key, c in right:
                before = total.get(key, ZERO)
                plain = before.op == c.op == "num"
                total[key] = (
                    num(before.data + c.data * power)
                    if plain
                    else simplified(before + c * power, self.region)
                )
            kept = frozenset((key, c) for key, c in total.items() if c is not ZERO)
            self._products[left, right, power] = kept
        return self._products[left, right, power]

    def power(self, scale: Scale, exponent: fmpq) -> Scale:
        return frozenset((key, c * num(exponent)) for key, c in scale)

    def pairs(self, scale: Scale) -> list[tuple[Key, Term]]:
        """The dominant pair first."""
        if all(isinstance(key, int) for key, _ in scale):
            return sorted(scale, key=lambda pair: pair[0])
        return sorted(scale, key=lambda pair: self.descending(scale_of(pair[0])))

    def compare(self, left: Scale, right: Scale = UNIT) -> int:
        """1 if left/right tends to infinity, -1 if to zero, and 0 if they are the same."""
        if (left, right) not in self._signs:
            ratio = self.times(left, right, -1)
            # Normal forms are not unique, and two spellings of one scale would never cancel.
            require(ratio or left == right, "two equal orders of growth are written differently")
            self._signs[left, right] = self.sign(self.pairs(ratio)[0][1]) if ratio else 0
        return self._signs[left, right]

    def _reversed(self, left: Scale, right: Scale) -> int:
        return self.compare(right, left)

    def logarithm(self, depth: int) -> arb:
        return self.logarithm(depth - 1).log() if depth else self.start

    def ceiling(self, scale: Scale) -> arb:
        """At least a scale that does not grow. Not finite if it has not yet begun to fall."""
        if scale not in self._ceilings:
            self._ceilings[scale] = self._ceiling(self.pairs(scale)) if scale else arb(1)
        return self._ceilings[scale]

    def _ceiling(self, pairs: list[tuple[Key, Term]]) -> arb:
        (top, leading), *others = pairs
        slope = value(leading)
        depths = [(key, value(c)) for key, c in pairs if isinstance(key, int)]
        if len(depths) == len(pairs):
            # The logarithmic derivative has the sign of a sum that is largest at the start.
            for depth, c in depths[1:]:
                for k in range(depths[0][0], depth):
                    c = c / self.logarithm(k) if self.logarithm(k) > 0 else NAN
                slope += c.max(0)
            height = sum((c * self.logarithm(depth) for depth, c in depths), arb(0))
            return height.exp().upper() if slope < 0 else NAN
        for key, coefficient in others:
            if isinstance(key, int) and not self.logarithm(key) >= 0:
                return NAN
            if not (weight := value(coefficient)) < 0:
                slope += weight.max(0) * self.ceiling(self.times(scale_of(key), scale_of(top), -1))
        inverse = self.ceiling(self.power(scale_of(top), fmpq(-1)))
        return (slope / inverse).exp().upper() if slope < 0 else NAN
