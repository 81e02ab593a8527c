"""Moves that use logarithms, interval arithmetic and the mean value theorem."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product

from mathaudit.coq.search import cases
from mathaudit.coq.search.derivatives import as_data, regularity, slope
from mathaudit.coq.search.facts import Fact, applied
from mathaudit.coq.search.points import Points, lowest, value_of
from mathaudit.coq.search.ratios import Ratio
from mathaudit.coq.search.scopes import Bound
from mathaudit.coq.search.signs import Sign, Way
from mathaudit.coq.syntax import (
    ONE,
    ZERO,
    all_of,
    argument,
    div,
    function,
    mul,
    neg,
    signed,
    sub,
    text,
    to_the,
)
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, call, num, var

# Subdivision is asked for only where the least value is this share of the largest, or more.
_ROOM = {1: 1e-22, 2: 1e-4, 3: 1e-2}
_INVERSES: dict[str, Callable[[Expr], Expr]] = {
    "var": lambda value: value,
    "exp": partial(call, "log"),
    "log": partial(call, "exp"),
    "sqrt": partial(to_the, exponent=2),
}


def exponential(sign: Sign) -> Iterator[Way]:
    """A sum of logarithms has the sign of its exponential, less 1."""
    monomials = sign.prover.atoms.monomials(sign.ratio.above)
    varying = [factors for _, factors in monomials if any(atom.free for atom, _ in factors)]
    logs = [factors for factors in varying if any(atom.op != "var" for atom, _ in factors)]
    if sign.degrees and logs and all(f == [(f[0][0], 1)] and f[0][0].op == "log" for f in logs):
        has_exp = any(node.op == "exp" and node.free for node in sign.term.walk())
        if has_exp or logs == varying:
            need = signed(sub(call("exp", sign.term), ONE), sign.strict)
            yield partial(_by_lemma, sign, sign.term, f"by_exponential {sign.flag} _", need)


def logarithms(sign: Sign, of_exponentials: bool = False) -> Iterator[Way]:
    """Compare the logarithms of the part with an exponential and the part without."""
    atoms = sign.prover.atoms
    for atom in (atom for atom in sign.degrees if atom.op == "exp"):
        rest, *middle, lead = sign.coefficients(atom)
        plain = all(node.op in ("var", "num", "mul") for node in atom.args[0].walk())
        if set(middle) - {ZERO} or (plain and atom.free & (rest.free | lead.free)):
            continue
        factors = (f for c in (rest, lead) for f, _ in atoms.factors(Ratio(atoms.polynomial(c)))[1])
        sums = (node for factor in factors if factor.op != "exp" for node in factor.walk())
        if any(node.op in ("exp", "log") and node.free for node in sums) != of_exponentials:
            continue
        parts = mul(lead, to_the(atom, sign.degrees[atom])), rest
        for large, small in (parts, parts[::-1]):
            if sign.scope.seems(large, True) and sign.scope.seems(neg(small), True):
                gap = sub(call("log", large), call("log", neg(small)))
                needs = signed(large, True), signed(neg(small), True), signed(gap, sign.strict)
                lemma = f"by_logarithms {sign.flag} _ _"
                yield partial(_by_lemma, sign, sub(large, neg(small)), lemma, *needs)


def _by_lemma(sign: Sign, form: Expr, lemma: str, *needs: Expr) -> Fact:
    return sign.given(form, applied(lemma, *(sign.prover.prove(sign.scope, n) for n in needs)))


def enclosure(sign: Sign) -> Iterator[Way]:
    """Interval's subdivision, on a box where the term stays away from 0."""
    form = sign.prover.lower(sign.scope, sign.term).term
    box = {name: sign.scope.ends(name) for name in sorted(form.free)}
    if len(box) not in _ROOM or any(len(ends) < 2 for ends in box.values()):
        return
    if any(node.op == "floor" for node in form.walk()):
        return
    ends = {name: [value_of(end.value) for end in pair] for name, pair in box.items()}
    axes = [[low + (high - low) * k / 6 for k in range(7)] for low, high in ends.values()]
    rows = list(product(*axes))
    grid = Points(dict(zip(box, zip(*rows, strict=True), strict=True)), len(rows))
    found = [*grid.values(form), *sign.scope.points.values(form)]
    if len(box) == 1 and all(value > 0 for value in found):
        found += [lowest(form, name, low, high)[1] for name, (low, high) in ends.items()]
    values = [float(value) for value in found]
    if all(map(math.isfinite, values)) and min(values) > _ROOM[len(box)] * max(values) > 0:
        yield partial(_subdivided, sign, form, box)


def _subdivided(sign: Sign, form: Expr, box: dict[str, list[Bound]]) -> Fact:
    scope, prover = sign.scope, sign.prover
    ranges = []
    for name, ends in box.items():
        low, high = (prover.lower(scope, end.value).term for end in ends)
        inside = all_of([call("<=", low, var(name)), call("<=", var(name), high)])
        gaps = (sub(var(name), low), sub(high, var(name)))
        ranges.append(scope.linear(inside, *(prover.prove(scope, signed(g, False)) for g in gaps)))
    names = [text(var(name)) for name in box]
    bisect = ", ".join(f"i_bisect {name}" for name in names)
    tries = [f"{bisect}, i_autodiff {names[0]}, i_depth {12 if len(box) == 1 else 24}"]
    if len(box) == 1:
        tries = [f"{bisect}, i_taylor {names[0]}, i_depth 12", *tries]
        tries.append(f"{bisect}, i_taylor {names[0]}, i_prec 120, i_depth 60")
    tactic = " | ".join(f"interval with ({options})" for options in tries)
    tactic = f"clear - {' '.join(map(str, ranges))}. first [{tactic}]."
    return sign.given(form, scope.shown(signed(form, sign.strict), tactic, ranges))


def monotone(sign: Sign) -> Iterator[Way]:
    """The term, perhaps over a coefficient, rises on the way from a point where it is known."""
    scope = sign.scope
    if not sign.irreducible and len(sign.term.free) == 1:
        return
    form = sign.term if sign.irreducible else sign.prover.lower(scope, sign.term).term
    for x in (var(name) for name in reversed(scope.variables) if name in form.free):
        for divisor in _divisors(sign, x):
            quotient = form if divisor == ONE else div(form, divisor)
            rise = slope(quotient, x)
            for anchor in _anchors(sign, x, rise):
                start, way = substitute(quotient, {x.name: anchor}), sub(x, anchor)
                if not scope.seems(start, False) or not scope.seems(mul(rise, way), False):
                    continue
                if {1, -1} <= scope.signs(way):
                    yield partial(cases.cut, sign, sub(x, sign.simplest(anchor)))
                elif scope.signs(way) != {0}:
                    yield partial(_rises, sign, quotient, divisor, x, anchor)


def _divisors(sign: Sign, x: Expr) -> list[Expr]:
    """Dividing by an atom's leading coefficient lets the derivative lower its degree."""
    atoms = [atom for atom in sign.degrees if x.name in atom.free]
    first = [sign.coefficients(atom)[-1] for atom in atoms if atom.op in ("log", "atan")]
    later = [to_the(atom, sign.degrees[atom]) for atom in atoms if atom.op == "exp"]
    if sign.degrees.get(x) == 1:
        later += [sign.coefficients(x)[-1], *[x] * bool(first)]
    found = []
    for divisor in (*first, ONE, *later):
        signs = sign.scope.signs(divisor)
        if x.name not in divisor.free:
            found.append(ONE)
        elif signs in ({1}, {-1}):
            found.append(divisor if 1 in signs else neg(divisor))
    return list(dict.fromkeys(found))


def _anchors(sign: Sign, x: Expr, rise: Expr) -> Iterator[Expr]:
    scope, atoms, lower = sign.scope, sign.prover.atoms, sign.prover.lower
    guesses = [bound.value for bound in reversed(scope.bounds[x.name])] + [ZERO, ONE]
    guesses += [var(name) for name in sorted(sign.term.free - x.free)]
    if {1, -1} <= scope.signs(rise):
        for factor, k in atoms.factors(lower.ratio(scope, rise))[1]:
            guesses += _solutions(sign, factor, x) if k > 0 else []
    yield from dict.fromkeys(guess for guess in guesses if scope.signs(guess))


def _solutions(sign: Sign, factor: Expr, x: Expr) -> list[Expr]:
    """Where a factor is 0, if it is a binomial in x, exp(x), log(x) or sqrt(x)."""
    atoms = sign.prover.atoms
    polynomial = atoms.polynomial(factor)
    varying = [atom for atom in atoms.degrees(polynomial) if x.name in atom.free]
    if len(varying) != 1 or varying[0].args not in ((), (x,)):
        return []
    rest, *middle, lead = atoms.coefficients(polynomial, varying[0])
    if len(middle) > 1 or any(not c.is_zero() for c in middle):
        return []
    value = div(atoms.term(-rest), atoms.term(lead))
    values = [call("sqrt", value), neg(call("sqrt", value))] if middle else [value]
    return [_INVERSES[varying[0].op](value) for value in values if varying[0].op in _INVERSES]


def _rises(sign: Sign, quotient: Expr, divisor: Expr, x: Expr, anchor: Expr) -> Fact:
    scope, prover = sign.scope, sign.prover
    side = -1 if -1 in scope.signs(sub(x, anchor)) else 1
    start = substitute(quotient, {x.name: anchor})
    strict = sign.strict and not scope.seems(start, True)
    unbroken = regularity(quotient, x, False)
    rise = mul(num(side), slope(quotient, x))
    beyond = [bound for bound in scope.bounds[x.name] if bound.side != side]
    facts = [prover.prove(scope, signed(Bound(side, anchor, strict).gap(x), strict))]
    facts += [prover.prove(scope, signed(bound.gap(x), bound.strict)) for bound in beyond]
    at_start = prover.prove(scope, signed(start, sign.strict and not strict))

    def on_the_way(proposition: Expr, inside: bool) -> Fact:
        bounds = [
            Bound(side, anchor, inside),
            *(b._replace(strict=b.strict or inside) for b in beyond),
        ]
        given = [signed(bound.gap(x), bound.strict) for bound in bounds]
        return cases.supposing(prover, scope, [x.name], given, proposition)

    closed = on_the_way(all_of(unbroken), False)
    opened = on_the_way(all_of([signed(rise, strict), *regularity(quotient, x, True)]), True)
    lemma = f"rises_from {str(strict).lower()} {as_data(quotient, x)} {function(rise, x)}"
    use = "intros t; generalize ({} t) " + " ".join(map(str, facts)) + "; clear; on_the_way"
    tactic = (
        f"refine ({lemma} {argument(num(side))} {argument(anchor)} {text(x)} _ _ _ _ _).\n"
        f"- clear; lra.\n- generalize {facts[0]}; clear; unfold signed; lra.\n"
        f"- intro; same_slope.\n- {use.format(closed)}.\n- {use.format(opened)}."
    )
    gain = scope.shown(signed(sub(quotient, start), strict), tactic, [*facts, closed, opened])
    fact = scope.linear(signed(quotient, sign.strict), gain, at_start)
    if divisor == ONE:
        return sign.given(quotient, fact)
    scope.facts[signed(quotient, sign.strict)] = fact
    return prover.one_of(sign.as_sum([(Fraction(1), [(quotient, 1), (divisor, 1)])]))
