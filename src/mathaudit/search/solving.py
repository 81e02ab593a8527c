"""Guesses at the zeros of a term. The rules that use a guess check it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache

from flint import arb, ctx, fmpq

from mathaudit.kernel.balls import exact
from mathaudit.kernel.functions import call, log, sqrt, substitute
from mathaudit.kernel.goals import Region
from mathaudit.kernel.intervals import to_fmpq, to_fraction
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.polynomials import as_polynomial, factors, rational, ring_of
from mathaudit.kernel.terms import (
    HALF,
    ONE,
    PI,
    ZERO,
    Term,
    Unsupported,
    exp,
    num,
    product,
    subterms,
    var,
)

_DISGUISES: list[tuple[Callable[[arb], arb], Callable[[Term], Term]]] = [
    (lambda x: x, lambda q: q),
    (lambda x: x / arb.pi(), lambda q: q * PI),
    (lambda x: x * x, sqrt),
    (arb.log, exp),
    (arb.exp, log),
    (lambda x: x**3, lambda q: q ** fmpq(1, 3)),
    (lambda x: (x + 1).log(), lambda q: exp(q) - 1),
    (lambda x: x / arb(2).log(), lambda q: q * log(num(2))),
    (lambda x: x / arb.const_e(), lambda q: q * exp(ONE)),
    (lambda x: x * arb.pi(), lambda q: q / PI),
]


def recognised(number: fmpq, digits: int = 14) -> Iterator[Term]:
    """Simple constants that agree with a number to so many digits."""
    for disguise, reveal in _DISGUISES:
        for sign in (1, -1):
            with ctx.workprec(256):
                ball = disguise(arb(number * sign))
            if abs(ball) < 10**12 and abs(ball) > arb(2) ** -5000:
                seen = exact(ball)
                simple = to_fmpq(to_fraction(seen).limit_denominator(10 ** (digits // 3)))
                if abs(simple - seen) * 10**digits < 1:
                    with suppress(Unsupported):
                        yield reveal(num(simple)) * sign
                    break


def _inverted(generator: Term, target: Term) -> list[Term]:
    """Terms that vanish where the generator equals the target."""
    inner = generator.args[0] if generator.args else generator
    match generator.op:
        case "mul":
            return [inner - target ** (1 / generator.data[0])]
        case "exp":
            return [inner - log(target)]
        case "log":
            return [inner - exp(target)]
        case "abs":
            return [inner - target, inner + target]
        case "atan":
            return [inner - call("sin", target) / call("cos", target)]
        case "sin" | "cos" if not target.free:
            angle = call("asin", target) + (PI / 2 if generator.op == "cos" else 0)
            pair = (angle, PI - angle) if generator.op == "sin" else (PI - angle, angle - PI)
            return [inner - a - 2 * k * PI for k in (0, 1, -1) for a in pair]
    return []


def _of_factor(factor: Term, name: str, region: Region, depth: int) -> Iterator[Term]:
    moving = [g for g in ring_of(factor).generators if name in g.free]
    if len(moving) > 1 and all(g.op == "log" for g in moving):
        yield from _solutions(_without_logs(factor, moving), name, region, depth - 1)
    if sorted(g.op for g in moving) == ["cos", "sin"] and moving[0].args == moving[1].args:
        sine, cosine = sorted(moving, key=lambda g: g.op == "cos")
        tangent = -as_polynomial(factor, cosine)[-1] / as_polynomial(factor, sine)[-1]
        for turn in (ZERO, PI) if not tangent.free else ():
            yield from _solutions(
                sine.args[0] - call("atan", tangent) - turn, name, region, depth - 1
            )
    for generator in moving[: 1 if len(moving) == 1 else 3]:
        row = as_polynomial(factor, generator)
        if len(moving) > 1:
            if generator.op == "mul" and generator.data[0].q == 2 and len(row) == 2:
                squared = (row[1] * generator) ** 2 - row[0] ** 2
                yield from _solutions(squared, name, region, depth - 1)
            continue
        if len(row) == 3 and row[1] is not ZERO:
            root = sqrt(row[1] ** 2 - 4 * row[0] * row[2])
            targets = [(sign * root - row[1]) / (2 * row[2]) for sign in (1, -1)]
        elif all(c is ZERO for c in row[1:-1]):
            targets = [(-row[0] / row[-1]) ** fmpq(1, len(row) - 1)]
            targets += [-targets[0]] * (len(row) % 2)
        else:
            continue
        for target in targets:
            if generator.op == "var":
                yield simplified(target, region)
            with suppress(Unsupported):
                for equation in _inverted(generator, target):
                    yield from _solutions(equation, name, region, depth - 1)


def _without_logs(factor: Term, logs: list[Term]) -> Term:
    weights = [as_polynomial(factor, generator)[-1] for generator in logs]
    shares = [rational(weight / weights[0]) for weight in weights]
    if any(share.op != "num" for share in shares):
        raise Unsupported
    rest = factor - sum((w * g for w, g in zip(weights, logs, strict=True)), ZERO)
    inside = product((g.args[0], share.data) for g, share in zip(logs, shares, strict=True))
    return inside - exp(rational(-rest / weights[0]))


def _solutions(term: Term, name: str, region: Region, depth: int) -> Iterator[Term]:
    if depth < 0:
        return
    with suppress(Unsupported):
        for factor, k in factors(normal(term, region))[1]:
            if k > 0 and name in factor.free:
                with suppress(Unsupported):
                    yield from _of_factor(factor, name, region, depth)


@lru_cache(maxsize=1024)
def zeros(term: Term, name: str, region: Region) -> tuple[Term, ...]:
    """Values of one variable, in terms of the others, at which the term seems to vanish."""
    found = [root for root in _solutions(term, name, region, 3) if name not in root.free]
    others = [var(other) for other in sorted(term.free - {name})]
    guesses = [ZERO, ONE, HALF, *others, *(-other for other in others[:1])]
    for part in subterms(term):
        # Where an argument is 0 or 1, the function around it usually has an exact value.
        if part.op in ("log", "exp") and name in part.free and part.size < 20:
            guesses += _solutions(part.args[0] - int(part.op == "log"), name, region, 0)
    for guess in list(dict.fromkeys(guesses))[:12]:
        with suppress(Unsupported):
            if guess not in found and simplified(substitute(term, {name: guess}), region) is ZERO:
                found.append(guess)
    return tuple(sorted(dict.fromkeys(found), key=lambda root: root.order))
