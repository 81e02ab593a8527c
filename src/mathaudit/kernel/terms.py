"""Terms: the prover's own formulas, shared in memory so that equal terms are identical.

Every constructor keeps one promise: wherever the formula asked for is defined, the term
returned is defined and has the same value. It may be defined in more places (x/x is 1), which is
why definedness is settled on the formula as written, before it becomes a term.

| op | args | data |
|---|---|---|
| num, var, pi | | the rational; the name; nothing |
| add | summands | their rational coefficients |
| mul | bases | their rational exponents; a fractional one needs a base >= 0 |
| pow | base, exponent that is not a number | |
| exp, log, sin, cos, atan, asin, erfc, abs, sign, floor, gamma | the argument | |
| psi | a positive argument | k: the k-th derivative of log(gamma), so 0 is log(gamma) |
| hyper | upper parameters, lower parameters, z | how many are upper |
| integral, sum, prod | body, lower end, upper end | the name of the bound variable |
| oo | | only as an end of an integral |

The rules for real numbers never meet the ATOMS, which `structured/atoms.py` describes.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any
from weakref import WeakValueDictionary
from zlib import crc32

from flint import fmpq, fmpz

from mathaudit.kernel.work import METER

BINDERS = ("integral", "sum", "prod", "vec", "fn")
ATOMS = ("app", "entry", "E", "ind", "known", "moment")
MAX_EXACT_BITS = 40_000
_LONG = 10**600


class Unsupported(Exception):
    """A rule or a computation does not apply here. It says nothing about the claim."""


class Undefined(Unsupported):
    """The formula has no value anywhere, like 1/0."""


class Term:
    __slots__ = ("__weakref__", "args", "data", "free", "nesting", "op", "order", "size")

    def __init__(self, op: str, args: tuple[Term, ...], data: Any, label: object) -> None:
        self.op, self.args, self.data = op, args, data
        self.size: int = 1 + sum([arg.size for arg in args])
        self.nesting: int = (op in BINDERS) + max([0, *[arg.nesting for arg in args]])
        frees = [arg.free for arg in args]
        if op in BINDERS:
            frees[0] -= {data}
        self.free: frozenset[str] = frozenset([data] if op == "var" else ()).union(*frees)
        # Sorting by structure, never by address, makes every run take the same path.
        digest = hash((crc32(f"{op} {label}".encode()), *[arg.order[1] for arg in args]))
        self.order: tuple[int, int] = (self.size, digest)

    def __add__(self, other: Operand) -> Term:
        return _combined(self, term_of(other), 1)

    def __sub__(self, other: Operand) -> Term:
        return _combined(self, term_of(other), -1)

    def __rsub__(self, other: Operand) -> Term:
        return term_of(other) - self

    def __neg__(self) -> Term:
        return _combined(ZERO, self, -1)

    def __mul__(self, other: Operand) -> Term:
        return _times(self, term_of(other), 1)

    def __truediv__(self, other: Operand) -> Term:
        return _times(self, term_of(other), -1)

    def __rtruediv__(self, other: Operand) -> Term:
        return term_of(other) / self

    def __pow__(self, exponent: int | fmpq) -> Term:
        return product(((self, exponent),))

    __radd__ = __add__
    __rmul__ = __mul__


type Operand = Term | int | fmpq
_shared: WeakValueDictionary[tuple[object, ...], Term] = WeakValueDictionary()


def node(op: str, args: tuple[Term, ...] = (), data: Any = None) -> Term:
    METER.ticks += 12 + 9 * len(args)
    # Hashing a rational of FLINT's takes twenty times as long as hashing its two integers.
    numbers = data if op in ("add", "mul") else (data,) if isinstance(data, fmpq) else ()
    pairs = [(int(q.p), int(q.q)) for q in numbers]
    key = (op, args, *pairs) if pairs else (op, args, data)
    term = _shared.get(key)
    if term is None:
        term = _shared[key] = Term(op, args, data, _label(pairs, data))
    return term


def _label(pairs: list[tuple[int, int]], data: Any) -> object:
    """What `data` prints as. Python is quicker at that than FLINT, but refuses long numbers."""
    if not pairs or any(abs(p) + q > _LONG for p, q in pairs):
        return data
    text = ", ".join([f"{p}/{q}" if q > 1 else str(p) for p, q in pairs])
    return text if isinstance(data, fmpq) else f"({text}{',' * (len(pairs) == 1)})"


def num(value: int | fmpq) -> Term:
    return _whole(value) if type(value) is int else node("num", (), fmpq(value))


@lru_cache(maxsize=1000)
def _whole(value: int) -> Term:
    return node("num", (), fmpq(value))


@lru_cache(maxsize=1000)
def var(name: str) -> Term:
    return node("var", (), name)


def term_of(value: Operand) -> Term:
    return value if isinstance(value, Term) else num(value)


ZERO, ONE, HALF, PI, OO = num(0), num(1), num(fmpq(1, 2)), node("pi"), node("oo")
_UNIT, _ORDER = fmpq(1), attrgetter("order")


def summands(term: Term) -> Iterable[tuple[Term, fmpq]]:
    """The term as a sum of (monomial, coefficient); the constant's monomial is ONE."""
    if term.op == "add":
        return zip(term.args, term.data, strict=True)
    if term.op == "num":
        return () if term is ZERO else ((ONE, term.data),)
    return ((term, _UNIT),)


def powers(term: Term) -> Iterable[tuple[Term, fmpq]]:
    """The term as a product of (base, exponent)."""
    return zip(term.args, term.data, strict=True) if term.op == "mul" else ((term, _UNIT),)


def constant_part(term: Term) -> fmpq:
    return dict(summands(term)).get(ONE, fmpq(0))


def linear(pairs: Iterable[tuple[Term, int | fmpq]]) -> Term:
    total: dict[Term, fmpq] = {}
    for term, weight in pairs:
        is_unit = weight == 1
        for monomial, coefficient in summands(term):
            part = coefficient if is_unit else coefficient * weight
            total[monomial] = total[monomial] + part if monomial in total else part
    kept = sorted((m for m, coefficient in total.items() if coefficient), key=_ORDER)
    if not kept:
        return ZERO
    if len(kept) == 1 and kept[0] is ONE:
        return num(total[ONE])
    if len(kept) == 1 and total[kept[0]] == 1:
        return kept[0]
    return node("add", tuple(kept), tuple(total[m] for m in kept))


@lru_cache(maxsize=50_000)
def _combined(left: Term, right: Term, weight: int) -> Term:
    return linear(((left, 1), (right, weight)))


@lru_cache(maxsize=50_000)
def _times(left: Term, right: Term, exponent: int) -> Term:
    if right.op == "num" and exponent == 1:
        return linear(((left, right.data),))
    return product(((left, 1), (right, exponent)))


def add(terms: Iterable[Term]) -> Term:
    return linear((term, 1) for term in terms)


def mul(terms: Iterable[Term]) -> Term:
    return product((term, 1) for term in terms)


def product(pairs: Iterable[tuple[Term, int | fmpq]]) -> Term:
    pending = [(base, fmpq(exponent)) for base, exponent in pairs]
    coefficient, exponents = _UNIT, []
    bases: dict[Term, fmpq] = {}
    while pending:
        base, exponent = pending.pop()
        if base.op == "exp":
            exponents.append((base.args[0], exponent))
            continue
        if base in bases:
            exponent += bases.pop(base)
        if not exponent:
            continue
        if base.op == "num":
            coefficient *= _raise_number(base.data, exponent, bases, pending)
        elif base.op in ("add", "mul") and (parts := _spread(base, exponent)):
            pending += parts
        else:
            bases[base] = exponent
    if not coefficient:
        return ZERO
    if exponents:
        merged = exp(linear(exponents))
        if merged.op != "exp":
            return product([(num(coefficient), _UNIT), (merged, _UNIT), *bases.items()])
        bases[merged] = _UNIT
    kept = sorted(bases, key=_ORDER)
    if not kept:
        return num(coefficient)
    alone = len(kept) == 1 and bases[kept[0]] == 1
    monomial = kept[0] if alone else node("mul", tuple(kept), tuple(bases[b] for b in kept))
    return monomial if coefficient == 1 else linear(((monomial, coefficient),))


def _spread(base: Term, exponent: fmpq) -> list[tuple[Term, fmpq]]:
    """(a b)^q as a^q b^q, where that is safe: sqrt(x y) is not sqrt(x) sqrt(y)."""
    whole = exponent.q == 1
    if base.op == "add" and len(base.args) == 1 and (whole or base.data[0] > 0):
        return [(num(base.data[0]), exponent), (base.args[0], exponent)]
    if base.op == "mul":
        signed = (k.q == 1 and b.op not in ("exp", "pi", "abs") for b, k in powers(base))
        if whole or not any(signed) or base.data == (-1,):
            return [(b, k * exponent) for b, k in powers(base)]
    return []


def _raise_number(
    value: fmpq, exponent: fmpq, bases: dict[Term, fmpq], pending: list[tuple[Term, fmpq]]
) -> fmpq:
    """The rational part of value^exponent. The rest is left in `bases` or in `pending`."""
    if exponent == 1:
        return value
    if (value == 0 and exponent < 0) or (value < 0 and exponent.q != 1):
        raise Undefined("division by zero" if value == 0 else "a root of a negative number")
    if value == 0 or value == 1:
        return value
    if value < 0:
        pending.append((num(-value), exponent))
        return fmpq(1 if exponent.p % 2 == 0 else -1)
    if value.height_bits() * abs(exponent) > MAX_EXACT_BITS:
        bases[num(value)] = exponent
        return _UNIT
    if exponent.q != 1:
        primes = prime_powers(value)
        if primes != [(value, 1)]:
            pending += [(num(prime), k * exponent) for prime, k in primes]
            return _UNIT
        bases[num(value)] = exponent - exponent.floor()
    return value ** int(exponent.floor())


def prime_powers(value: fmpq) -> list[tuple[fmpq, int]]:
    """A positive rational as a product of powers of integers, which are prime unless large."""

    def split(n: fmpz) -> list[tuple[fmpz, int]]:
        if n.bit_length() > 256:
            return [(n, 1)]
        return sorted(n.factor() if n.bit_length() <= 64 else n.factor_smooth(12))

    sides = ((value.p, 1), (value.q, -1))
    return [(fmpq(p), side * int(k)) for n, side in sides for p, k in split(n)]


def exp(argument: Term) -> Term:
    if argument is ZERO:
        return ONE
    logs = [(m.args[0], c) for m, c in summands(argument) if m.op == "log"]
    if not logs:
        return node("exp", (argument,))
    rest = linear((m, c) for m, c in summands(argument) if m.op != "log")
    return product([*logs, (exp(rest), _UNIT)])


def atom(op: str, args: Sequence[Term], data: Any = None) -> Term:
    """One of ATOMS. M[j, i] is M[i, j] for a symmetric M, and ind(-u == 0) is ind(u == 0)."""
    first, *rest = args or (ZERO,)
    if op == "entry" and first.op == "app" and first.data.symmetric:
        args = first, *sorted(rest, key=_ORDER)
    if (op, data, first.op) == ("ind", "==", "add") and first.data[-1] < 0:
        args = (-first,)
    return node(op, tuple(args), data)


def subterms(term: Term) -> Iterator[Term]:
    """Each distinct subterm once, children first, without entering the bodies of binders."""
    seen: dict[Term, None] = {}

    def visit(current: Term) -> None:
        for arg in current.args[current.op in BINDERS :]:
            if arg not in seen:
                visit(arg)
        seen[current] = None

    visit(term)
    return iter(seen)


def fresh(stem: str, taken: Iterable[str]) -> str:
    names = set(taken)
    while stem in names:
        stem += "'"
    return stem
