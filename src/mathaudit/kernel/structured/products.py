"""Multiplying out: products, powers and absolute values of terms that are multiplied out already.

A `thorough` product is also reduced by its denominators, so that x/(1 + x) is 1 - 1/(1 + x).
"""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from zlib import crc32

from flint import fmpq

from mathaudit.kernel.functions import call
from mathaudit.kernel.goals import NONNEGATIVE, NONPOSITIVE, POSITIVE, Region, require
from mathaudit.kernel.structured.abstraction import is_plain
from mathaudit.kernel.terms import ONE, ZERO, Term, exp, linear, mul, num, powers, product, summands

MAX_PRODUCTS = 20_000
MAX_POWER = 24


def times(left: Term, right: Term, thorough: bool) -> Term:
    first, second = list(summands(left)), list(summands(right))
    require(len(first) * len(second) <= MAX_PRODUCTS, "the normal form grows too large")
    return linear((_times(m, n, thorough), a * b) for m, a in first for n, b in second)


@lru_cache(maxsize=100_000)
def _times(left: Term, right: Term, thorough: bool) -> Term:
    return tidy(right if left is ONE else left if right is ONE else left * right, thorough)


@lru_cache(maxsize=100_000)
def tidy(term: Term, thorough: bool) -> Term:
    """Multiply out the powers that have a simpler form, such as sqrt(u + v)^2 or abs(u)^2."""
    if term.op == "add":
        return linear((tidy(monomial, thorough), c) for monomial, c in summands(term))
    factors = dict(powers(term))
    for base, k in factors.items():
        if base.op == "add" and 1 <= k <= MAX_POWER:
            left, value = {base: k - 1}, base
        elif base.op == "abs" and 2 <= k <= MAX_POWER:
            left, value = {base: k - 2}, times(base.args[0], base.args[0], thorough)
        elif base.op == "ind" and k > 1:
            left, value = {base: fmpq(1)}, ONE
        elif thorough and base.op == "add" and k < 0 and (found := _divided(factors, base)):
            left, value = found
        else:
            continue
        return times(tidy(product((factors | left).items()), thorough), value, thorough)
    return term


def _divided(factors: dict[Term, fmpq], base: Term) -> tuple[dict[Term, fmpq], Term] | None:
    """Write the leading monomial of a denominator as the denominator less its other terms."""
    monomial, weight = max(summands(base), key=lambda pair: _rank(pair[0]))
    if not all(0 < k <= factors.get(factor, 0) for factor, k in powers(monomial)):
        return None
    left = {factor: factors[factor] - k for factor, k in powers(monomial)} | {base: fmpq(0)}
    k = factors[base]
    others = linear((m * base**k, c) for m, c in summands(base) if m is not monomial)
    return left, (base ** (k + 1) - others) / weight


def _rank(monomial: Term) -> list[tuple[object, ...]]:
    """An order of monomials that multiplication keeps."""
    pairs = () if monomial is ONE else powers(monomial)
    return sorted(((*blind(base), k) for base, k in pairs), reverse=True)


@lru_cache(maxsize=50_000)
def blind(term: Term) -> tuple[int, int, int]:
    """A key for sorting that depends as little as it can on what an index is called."""
    return term.size, digest(term, dict.fromkeys(term.free, 0)), term.order[1]


def digest(term: Term, colours: Mapping[str, int]) -> int:
    """A hash of the structure, in which the coloured variables count by their colours."""
    if term.free.isdisjoint(colours):
        return term.order[1]
    if term.op == "var":
        return colours[term.data]
    parts = [digest(arg, colours) for arg in term.args]
    if term.op in ("add", "mul"):
        pairs = sorted((part, int(q.p), int(q.q)) for part, q in zip(parts, term.data, strict=True))
        return hash((term.op == "add", *pairs))
    if term.op == "entry" and term.args[0].op == "app" and term.args[0].data.symmetric:
        parts[1:] = sorted(parts[1:])
    return hash((crc32(f"{term.op} {term.data}".encode()), *parts))


def leading(term: Term) -> fmpq:
    """The coefficient by which multiples of one term are told apart: the constant, if any."""
    return min(summands(term), key=lambda pair: (pair[0] is not ONE, blind(pair[0])))[1]


def power(base: Term, k: fmpq, region: Region, thorough: bool) -> Term:
    """What all terms of the base share is taken out of a root or a denominator."""
    if base.op == "num" or (k.q == 1 and (k > 0 or base.op != "add")):
        return tidy(base**k, thorough)
    rows = [dict(powers(monomial)) for monomial, _ in summands(base)]
    is_monomial = len(rows) == 1 and leading(base) > 0
    if is_monomial and all(is_plain(b**j, NONNEGATIVE, region) for b, j in rows[0].items()):
        sizes = (size(b, region, thorough) ** (j * k) for b, j in rows[0].items())
        return tidy(mul([num(leading(base)) ** k, *sizes]), thorough)
    bases = dict.fromkeys(b for row in rows for b in row if b.op not in ("num", "exp"))
    least = ((b, min(row.get(b, fmpq(0)) for row in rows)) for b in bases)
    shared = [(b, j) for b, j in least if j and (k.q == 1 or is_plain(b, POSITIVE, region))]
    rest = linear((m / product(shared), c) for m, c in summands(base))
    rest = tidy(rest, False)
    require(rest is not ZERO, "a denominator or a root is zero")
    scale = leading(rest) if k.q == 1 else abs(leading(rest))
    outside = [(num(scale), k), *((b, j * k) for b, j in shared)]
    return tidy(product([(rest / scale, k), *outside]), thorough)


def size(term: Term, region: Region, thorough: bool) -> Term:
    """The absolute value, factor by factor."""
    for side, signs in ((1, NONNEGATIVE), (-1, NONPOSITIVE)):
        if is_plain(term, signs, region):
            return term * side
    scale = leading(term)
    if (term := term / scale).op != "mul":
        return call("abs", term) * abs(scale)
    parts = (
        b**k if k.q != 1 or k.p % 2 == 0 else size(b, region, thorough) ** k
        for b, k in powers(term)
    )
    return reduce(lambda a, b: times(a, b, thorough), parts, num(abs(scale)))


def factors_of(monomial: Term) -> list[Term]:
    """The factors of a monomial. exp(u + v) counts as two."""
    found = []
    for base, k in () if monomial is ONE else powers(monomial):
        found += [exp(m * c) for m, c in summands(base.args[0])] if base.op == "exp" else [base**k]
    return found


def separated(monomial: Term, test: Callable[[Term], object]) -> tuple[Term, Term]:
    """The product of the factors that pass the test, and that of the others."""
    factors = factors_of(monomial)
    passed = [factor for factor in factors if test(factor)]
    return mul(passed), mul(factor for factor in factors if factor not in passed)
