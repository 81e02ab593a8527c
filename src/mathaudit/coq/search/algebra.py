"""Moves that write a term as a sum of products whose factors have simpler signs."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations
from math import comb

from mathaudit.coq.scripts import SOLVER
from mathaudit.coq.search import cases
from mathaudit.coq.search.facts import Fact, applied
from mathaudit.coq.search.ratios import Factors, Polynomial, Ratio
from mathaudit.coq.search.signs import Product, Sign, Way
from mathaudit.coq.syntax import ONE, PI, TWO, add, div, mul, signed, sub, to_the
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, num

_Law = tuple[Expr, str, list[Expr]]

_ONE = Fraction(1)
_PRECISIONS = (80, 600)
_SOLVER_SECONDS = 20


def constant(sign: Sign) -> Iterator[Way]:
    scope, lower = sign.scope, sign.prover.lower
    if (number := sign.ratio.number()) is not None:
        yield lambda: sign.given(num(number), scope.linear(signed(num(number), sign.strict)))
    elif not (form := lower(scope, sign.term).term).free and scope.seems(form, True):
        tries = " | ".join(f"interval with (i_prec {bits})" for bits in _PRECISIONS)
        fact = scope.shown(signed(form, sign.strict), f"clear. first [interval | {tries}].")
        yield lambda: sign.given(form, fact)


def hypothesis(sign: Sign) -> Iterator[Way]:
    """The term is a multiple of a hypothesis, or of a law's bound on one of its atoms."""
    prover, scope = sign.prover, sign.scope
    scale, own = sign.factors
    for known, ratio in scope.ratios.items():
        other_scale, other = prover.atoms.factors(ratio)
        shared = {f for f, k in own if k > 0 and f.free} & {f for f, k in other if k > 0}
        if shared and (known.strict or not sign.strict):
            rest = Counter(dict(own))
            rest.subtract(dict(other))
            factors = [(known.term, 1), *((f, k) for f, k in rest.items() if k)]
            if known.term != sign.term:
                yield from sign.as_sum([(scale / other_scale, factors)])
    for atom in sign.degrees:
        for bound, lemma, needs in _laws(atom, sign.strict):
            if all(scope.seems(need.args[1], need.op == "<") for need in needs):
                other_scale, other = prover.atoms.factors(prover.lower.ratio(scope, bound))
                if [f for f, k in other if k > 0] == [own[0][0]]:
                    below = [(f, -k) for f, k in other if k < 0]
                    yield partial(_by_law, sign, bound, lemma, needs, (scale / other_scale, below))


def _by_law(sign: Sign, bound: Expr, lemma: str, needs: list[Expr], rest: Product) -> Fact:
    fact = applied(lemma, *(sign.prover.prove(sign.scope, need) for need in needs))
    tactic = f"first [exact {fact} | exact (Rlt_le _ _ {fact})]."
    fact = sign.scope.shown(signed(bound, sign.strict), tactic, [fact])
    if bound == sign.term:
        return fact
    sign.scope.facts[signed(bound, sign.strict)] = fact
    return sign.prover.one_of(sign.as_sum([(rest[0], [(bound, 1), *rest[1]])]))


def _laws(atom: Expr, strict: bool) -> list[_Law]:
    """Terms in the atom that are positive, each with its lemma and what that needs."""
    if not atom.args:
        return []
    u, flag, right_angle = atom.args[0], str(strict).lower(), div(PI, TWO)
    inside = partial(signed, strict=strict)
    weak: dict[str, list[_Law]] = {
        "exp": [(sub(atom, add(ONE, u)), "exp_tangent _", [])],
        "log": [
            (sub(sub(u, ONE), atom), "log_tangent _", [signed(u, True)]),
            (sub(atom, sub(ONE, div(ONE, u))), "log_chord _", [signed(u, True)]),
        ],
        "sqrt": [(atom, "sqrt_pos _", [])],
        "sin": [(sub(ONE, atom), "sin_below _", []), (add(ONE, atom), "sin_above _", [])],
        "cos": [(sub(ONE, atom), "cos_below _", []), (add(ONE, atom), "cos_above _", [])],
        "floor": [(sub(u, atom), "floor_below _", [])],
    }
    either: dict[str, list[_Law]] = {
        "exp": [(atom, "exp_pos _", [])],
        "sqrt": [(atom, "sqrt_lt_R0 _", [signed(u, True)])],
        "sin": [(atom, f"sin_sign {flag} _", [inside(u), inside(sub(PI, u))])],
        "cos": [
            (
                atom,
                f"cos_sign {flag} _",
                [inside(add(right_angle, u)), inside(sub(right_angle, u))],
            ),
            (
                sub(ONE, atom),
                "cos_below_strictly _",
                [signed(u, True), signed(sub(mul(TWO, PI), u), True)],
            ),
        ],
        "atan": [
            (atom, f"atan_sign {flag} _", [inside(u)]),
            (sub(right_angle, atom), "atan_below _", []),
            (add(right_angle, atom), "atan_above _", []),
        ],
        "floor": [(sub(add(atom, ONE), u), "floor_above _", [])],
    }
    return ([] if strict else weak.get(atom.op, [])) + either.get(atom.op, [])


def as_written(sign: Sign) -> Iterator[Way]:
    products = list(_products(sign.term, _ONE))
    if any(base == sign.term for _, factors in products for base, _ in factors):
        return
    if len(products) > 1 or (len(products[0][1]) > 1 and not sign.irreducible):
        yield from sign.as_sum([product for product in products if product[0]])


def _products(term: Expr, scale: Fraction) -> Iterator[Product]:
    if term.op in ("add", "sub"):
        yield from _products(term.args[0], scale)
        yield from _products(term.args[1], scale if term.op == "add" else -scale)
    elif term.op == "neg":
        yield from _products(term.args[0], -scale)
    else:
        factors = list(_factors(term, 1))
        for base, k in factors:
            scale *= base.number**k if base.op == "num" else 1
        yield scale, [(base, k) for base, k in factors if base.op != "num" and k]


def _factors(term: Expr, k: int) -> Iterator[tuple[Expr, int]]:
    if term.op in ("mul", "div"):
        yield from _factors(term.args[0], k)
        yield from _factors(term.args[1], k if term.op == "mul" else -k)
    elif term.op == "pow":
        yield from _factors(term.args[0], k * int(term.args[1].number))
    else:
        yield term, k


def factors(sign: Sign) -> Iterator[Way]:
    if sign.irreducible:
        return
    yield from sign.as_sum([sign.factors])
    unsettled = [f for f, _ in sign.factors[1] if len(sign.scope.signs(f)) > 1]
    if mixed := [f for f in unsettled if {1, -1} <= sign.scope.signs(f)]:
        yield partial(cases.cut, sign, min(mixed, key=lambda factor: factor.size))


def roots(sign: Sign, algebraic: bool = False) -> Iterator[Way]:
    """In a + b*root, the larger square decides. Squaring suits algebraic terms best."""
    scope = sign.scope
    if algebraic and not sign.is_algebraic:
        return
    atoms = sign.prover.atoms.degrees(sign.ratio.above) if sign.degrees else {}
    for root in [atom for atom in atoms if atom.op == "sqrt" and (atom.free or not algebraic)][:2]:
        a, b = sign.coefficients(root)
        parts = (a, mul(b, root))
        if all(scope.seems(part, False) for part in parts):
            yield from sign.as_sum([(_ONE, [(part, 1)]) for part in parts if part != num(0)])
            continue
        for large, small in (parts, parts[::-1]):
            if scope.seems(large, False) and -1 in scope.signs(small):
                if scope.seems(sub(to_the(large, 2), to_the(small, 2)), sign.strict):
                    yield partial(_outweighs, sign, large, small)
                else:
                    yield partial(cases.cut, sign, small)


def _outweighs(sign: Sign, large: Expr, small: Expr) -> Fact:
    needs = signed(large, False), signed(sub(to_the(large, 2), to_the(small, 2)), sign.strict)
    facts = [sign.prover.prove(sign.scope, need) for need in needs]
    return sign.given(add(large, small), applied(f"outweighs {sign.flag} _ _", *facts))


def _bounds(sign: Sign, atom: Expr) -> Iterator[Polynomial]:
    """Polynomials in the atom that seem not to be negative."""
    scope, prover = sign.scope, sign.prover
    guesses = [bound for bound, _, _ in _laws(atom, False)]
    guesses += [atom, sub(atom, ONE)] if atom.op in ("exp", "log") else []
    if atom.op in ("exp", "log", "atan") and len(atom.free) == 1:
        (name,) = atom.free
        ends = (substitute(atom, {name: end.value}) for end in scope.bounds[name])
        guesses += [sub(atom, end) for end in ends if not end.free and scope.signs(end)]
    ratios = [*reversed(scope.ratios.values()), *(prover.lower.ratio(scope, g) for g in guesses)]
    seen = {sign.term}
    for ratio in ratios:
        for polynomial in (ratio.above, -ratio.above):
            term = prover.atoms.term(polynomial)
            if atom in prover.atoms.degrees(polynomial) and term not in seen:
                seen.add(term)
                yield from [polynomial] * scope.seems(term, False)


def _in_powers(sign: Sign, atom: Expr, bound: Polynomial) -> list[Ratio]:
    """The term's coefficients as a polynomial in the bound."""
    atoms = sign.prover.atoms
    *lower, lead = atoms.coefficients(bound, atom)
    divisor = lead ** sign.degrees[atom]
    rest, found = [c * divisor for c in atoms.coefficients(sign.ratio.above, atom)], []
    while rest:
        # Long division in place: the remainder is left in front of the quotient.
        for top in reversed(range(len(lower), len(rest))):
            rest[top] //= lead
            for k, c in enumerate(lower, top - len(lower)):
                rest[k] -= c * rest[top]
        powers = enumerate(rest[: len(lower)])
        found.append(sum((c * atoms.generator(atom) ** k for k, c in powers), lead * 0))
        rest = rest[len(lower) :]
    return [atoms.times(Ratio(c), atoms.inverse(Ratio(divisor))) for c in found]


def _sum_with(sign: Sign, parts: list[tuple[Ratio, Factors]]) -> list[Way]:
    atoms = sign.prover.atoms
    products = [
        (_ONE, [(atoms.term(c.above), 1), *((f, -k) for f, k in c.below.items()), *factors])
        for c, factors in parts
        if not c.above.is_zero()
    ]
    return sign.as_sum([(scale, [f for f in factors if f[1]]) for scale, factors in products])


def powers_of_a_bound(sign: Sign) -> Iterator[Way]:
    for atom in sign.degrees:
        for bound in _bounds(sign, atom):
            term = sign.prover.atoms.term(bound)
            if (used := ("bound", sign.scope, term)) in sign.prover.under_way:
                continue
            if len(found := _in_powers(sign, atom, bound)) > 1:
                ways = _sum_with(sign, [(c, [(term, k)]) for k, c in enumerate(found)])
                yield from (partial(sign.prover.once, used, way) for way in ways)


def between_bounds(sign: Sign) -> Iterator[Way]:
    """Bernstein's form: a sum of multiples of (atom - low)^k (high - atom)^(n - k)."""
    atoms = sign.prover.atoms
    for atom, n in sign.degrees.items():
        linear = [bound for bound in _bounds(sign, atom) if atoms.degrees(bound)[atom] == 1]
        for first, second in combinations(linear[:4], 2):
            a, b = (atoms.coefficients(bound, atom)[1] for bound in (first, second))
            low, high = first * b * b, -second * a * b
            if not sign.scope.seems(atoms.term(-a * b), True) or (low + high).is_zero():
                continue
            taylor = _in_powers(sign, atom, low)
            width = atoms.inverse(Ratio(low + high))
            parts = [
                (Ratio(low * 0), [(atoms.term(low), k), (atoms.term(high), n - k)])
                for k in range(n + 1)
            ]
            for j, c in enumerate(taylor):
                for _ in range(n - j):
                    c = atoms.times(c, width)
                for k in range(j, n + 1):
                    share = Ratio(c.above * comb(n - j, k - j), c.below)
                    parts[k] = atoms.plus(parts[k][0], share), parts[k][1]
            yield from _sum_with(sign, parts)


def completed_square(sign: Sign) -> Iterator[Way]:
    atoms = sign.prover.atoms
    for atom in (atom for atom, degree in sign.degrees.items() if degree == 2):
        c, b, a = atoms.coefficients(sign.ratio.above, atom)
        square, below = atoms.term(2 * a * atoms.generator(atom) + b), (atoms.term(4 * a), -1)
        parts = [(square, 2), (atoms.term(4 * a * c - b * b), 1)]
        yield from sign.as_sum([(_ONE, [part, below]) for part in parts])


def sum_of_squares(sign: Sign) -> Iterator[Way]:
    """A polynomial that an earlier search left open goes to Coq's own solver, which may fail."""
    if sign.term in sign.prover.for_the_solver:
        scope = sign.scope
        facts = [h.fact for h in scope.hypotheses if h.term.free & sign.term.free]
        given = f"generalize {' '.join(map(str, facts))}. " if facts else ""
        tactic = (
            f"{given}clear. intros. timeout {_SOLVER_SECONDS} (nra || {SOLVER} 2 || {SOLVER} 4)."
        )
        yield lambda: scope.shown(sign.proposition, tactic, facts)
