"""The laws that reduce a function's value to atoms. Each is a lemma of Laws.v."""

import math
from fractions import Fraction

from flint import fmpz

from mathaudit.coq.search.derivatives import as_data, regularity, slope
from mathaudit.coq.search.facts import Fact, StuckError, applied
from mathaudit.coq.search.lowering import Law
from mathaudit.coq.search.points import value_of
from mathaudit.coq.search.proving import Proving
from mathaudit.coq.search.ratios import Factors, Ratio, constant
from mathaudit.coq.search.scopes import Scope
from mathaudit.coq.syntax import (
    NAMES,
    ONE,
    PI,
    TWO,
    ZERO,
    add,
    argument,
    div,
    function,
    joined,
    mul,
    neg,
    product,
    signed,
    sub,
)
from mathaudit.formula.substitution import substitute
from mathaudit.formula.tree import Expr, call, num

Rewriting = tuple[Expr, Fact] | None

_HALF = Fraction(1, 2)
# A larger multiple, or a finer part, of an exponent or an angle makes an atom of its own.
_MOST_MULTIPLES = {"exp": 32, "sin": 6}
_ROOT_2, _ROOT_3 = call("sqrt", TWO), call("sqrt", num(3))
_KNOWN = {
    ("sin", ZERO): ("sin_0", ZERO),
    ("cos", ZERO): ("cos_0", ONE),
    ("atan", ZERO): ("atan_0", ZERO),
    ("atan", ONE): ("atan_1", div(PI, num(4))),
    **{
        (name, div(PI, num(part))): (f"{name}_PI{part}", value)
        for part, values in {
            2: (ONE, ZERO),
            3: (div(_ROOT_3, TWO), div(ONE, TWO)),
            4: (div(ONE, _ROOT_2), div(ONE, _ROOT_2)),
            6: (div(ONE, TWO), div(_ROOT_3, TWO)),
        }.items()
        for name, value in zip(("sin", "cos"), values, strict=True)
    },
}


class CutNeededError(StuckError):
    """The law depends on the sign of `term`, which is not the same everywhere."""

    def __init__(self, term: Expr) -> None:
        self.term = term


class FinerUnitError(Exception):
    """exp(x/2) has turned up after exp(x) was made an atom, so the search must start again."""


class Laws:
    """`units` holds the part of each monomial that an atom takes as its exponent or angle."""

    def __init__(self, prover: Proving, units: dict[tuple[str, Expr], int], limit: Law) -> None:
        self._prover, self._units, self._limit = prover, units, limit

    def __call__(self, scope: Scope, node: Expr) -> Rewriting:
        if node in self._prover.atoms.generators:
            return None
        laws = {
            **dict.fromkeys(("sin", "cos"), self._circular),
            **dict.fromkeys(("abs", "min", "max"), self._branch),
            **{"exp": self._exp, "log": self._log, "sqrt": self._root, "atan": self._atan},
            **{"sign": self._sign, "floor": self._floor, "power": self._power, "diff": self._diff},
            **{"sum": self._sum, "limit": self._limit},
        }
        if node.op not in laws:
            raise StuckError
        return laws[node.op](scope, node)

    def _by(self, scope: Scope, node: Expr, result: Expr, lemma: str, *needs: Expr) -> Rewriting:
        if result == node:
            return None
        facts = [self._premise(scope, need) for need in needs]
        tactic = f"exact {applied(lemma, *facts)}."
        return result, scope.shown(call("==", node, result), tactic, facts)

    def _premise(self, scope: Scope, need: Expr) -> Fact:
        if need.op == "==":
            return self._prover.lower.equal(scope, *need.args)
        return self._prover.prove(scope, need)

    def _of(self, scope: Scope, node: Expr, u: Expr) -> Rewriting:
        """The same function of an equal argument, as an atom."""
        atom = self._prover.lower.atom(node.with_args(u))
        return self._by(scope, node, atom, f"same_1 {NAMES[node.op]}", call("==", node.args[0], u))

    def _side(self, scope: Scope, term: Expr) -> int:
        """1 or -1, where the term seems to keep that sign or be 0."""
        signs = scope.signs(term)
        if {1, -1} <= signs:
            raise CutNeededError(term)
        return -1 if -1 in signs else 1

    def _oriented(self, scope: Scope, factor: Expr) -> Expr:
        return factor if self._side(scope, factor) > 0 else self._prover.atoms.opposite(factor)

    def _first_part(self, scope: Scope, kind: str, u: Expr) -> tuple[int, Expr, Expr]:
        """k, a and r with u = k a + r, where a is the argument of an atom. k is 0 if u is."""
        atoms, ratio = self._prover.atoms, self._prover.lower.ratio(scope, u)
        if ratio.above.is_zero():
            return 0, ZERO, ZERO
        whole = ratio.above // atoms.expanded(ratio.below)
        above, below = (
            (ratio.above, ratio.below) if whole.is_zero() else (whole, Ratio(whole).below)
        )
        c = atoms.monomials(above)[0][0]
        first = above.context().term(exp_vec=above.monomial(0))
        monomial = atoms.factored(atoms.reduced(first, below))
        rest = atoms.plus(ratio, atoms.reduced(first * constant(c), below), -1)
        unit = Fraction(1, self._unit(kind, monomial, c))
        if (c / unit).denominator > 1 or abs(c / unit) > _MOST_MULTIPLES[kind]:
            unit = abs(c)
        step = div(PI, num(1 / unit)) if monomial == PI else product([(monomial, 1)], unit)
        return int(c / unit), num(unit) if monomial == ONE else step, atoms.factored(rest)

    def _unit(self, kind: str, monomial: Expr, c: Fraction) -> int:
        if monomial.op == "log" and c.denominator <= 2:
            return c.denominator
        if not monomial.free:
            quarter_turns = kind == "sin" and monomial == PI
            if quarter_turns or c.denominator > 2:
                return max(c.denominator, 2) if quarter_turns else 1
        known = self._units.get((kind, monomial))
        finer = math.lcm(known or 1, c.denominator)
        if finer > _MOST_MULTIPLES[kind]:
            return known or 1
        self._units[kind, monomial] = finer
        if known and finer != known:
            raise FinerUnitError
        return finer

    def _exp(self, scope: Scope, node: Expr) -> Rewriting:
        (u,) = node.args
        k, a, rest = self._first_part(scope, "exp", u)
        if k == 0:
            return self._by(scope, node, ONE, "exp_zero _", call("==", u, ZERO))
        if k == 1 and rest == ZERO:
            halved = a.op == "mul" and a.args[0] == num(_HALF)
            if (log := a.args[1] if halved else a).op != "log":
                return self._of(scope, node, a)
            result = call("sqrt", *log.args) if halved else log.args[0]
            lemma = "exp_of_half_log _ _" if halved else "exp_of_log _ _"
            return self._by(scope, node, result, lemma, call("==", u, a), signed(log.args[0], True))
        powered, other, multiple = (
            call("pow", call("exp", a), num(abs(k))),
            call("exp", rest),
            mul(num(abs(k)), a),
        )
        if k > 0:
            need = call("==", u, add(multiple, rest))
            return self._by(scope, node, mul(powered, other), f"exp_up {k} _ _ _", need)
        need = call("==", rest, add(multiple, u))
        return self._by(scope, node, div(other, powered), f"exp_down {-k} _ _ _", need)

    def _circular(self, scope: Scope, node: Expr) -> Rewriting:
        (u,), lower = node.args, self._prover.lower
        k, a, rest = self._first_part(scope, "sin", u)
        if k == 0 or (k == 1 and rest == ZERO):
            if (node.op, a) in _KNOWN:
                return self._known(scope, node, a)
            cosine = lower.atoms.generator(call("cos", a))
            lower.atom(call("sin", a), lower.atoms.term(1 - cosine**2))
            return self._of(scope, node, a)
        forth, back = (add, sub) if k > 0 else (sub, add)
        r = lower.atoms.factored(lower.ratio(scope, back(u, a)))
        (sin_r, cos_r), (sin_a, cos_a) = ((call("sin", v), call("cos", v)) for v in (r, a))
        if node.op == "sin":
            result = forth(mul(sin_r, cos_a), mul(cos_r, sin_a))
        else:
            result = back(mul(cos_r, cos_a), mul(sin_r, sin_a))
        lemma = f"{node.op}_{'up' if k > 0 else 'down'} _ _ _"
        return self._by(scope, node, result, lemma, call("==", u, forth(r, a)))

    def _known(self, scope: Scope, node: Expr, u: Expr) -> Rewriting:
        lemma, value = _KNOWN[node.op, u]
        if node.args[0] == u:
            return self._by(scope, node, value, lemma)
        need = call("==", node.args[0], u)
        return self._by(scope, node, node.with_args(u), f"same_1 {node.op}", need)

    def _atan(self, scope: Scope, node: Expr) -> Rewriting:
        atoms = self._prover.atoms
        scale, factors = atoms.factors(self._prover.lower.ratio(scope, node.args[0]))
        u = product(factors, abs(scale))
        if scale < 0:
            need = call("==", node.args[0], neg(u))
            return self._by(scope, node, neg(call("atan", u)), "atan_odd _ _", need)
        return self._known(scope, node, u) if ("atan", u) in _KNOWN else self._of(scope, node, u)

    def _log(self, scope: Scope, node: Expr) -> Rewriting:
        (u,), lower = node.args, self._prover.lower
        scale, factors = lower.atoms.factors(lower.ratio(scope, u))
        if not scale:
            raise StuckError
        parts = []
        for factor, k in [*_primes(abs(scale)), *factors]:
            if factor.op == "exp":
                logarithm = factor.args[0]
            elif factor.op == "sqrt":
                logarithm = div(call("log", *factor.args), TWO)
            else:
                logarithm = lower.atom(call("log", self._oriented(scope, factor)))
            parts.append(logarithm if k == 1 else mul(num(k), logarithm))
        result = joined("add", parts, ZERO)
        return self._by(scope, node, result, "log_is _ _", call("==", call("exp", result), u))

    def _root(self, scope: Scope, node: Expr) -> Rewriting:
        (u,), lower = node.args, self._prover.lower
        scale, factors = lower.atoms.factors(lower.ratio(scope, u))
        outside: Factors = []
        mixed = constant(1 if scale > 0 else -1)
        for factor, k in [*_primes(abs(scale)), *factors] if scale else []:
            outside += [(factor if k // 2 % 2 == 0 else call("abs", factor), k // 2)]
            if k % 2 and {1, -1} <= scope.signs(factor):
                mixed *= lower.atoms.polynomial(factor)
            elif k % 2:
                mixed *= self._side(scope, factor)
                outside.append((self._root_of(scope, self._oriented(scope, factor)), 1))
        if not mixed.is_constant():
            outside.append((self._root_of(scope, lower.atoms.term(mixed)), 1))
        result = product(outside) if scale else ZERO
        needs = signed(result, False), call("==", call("pow", result, TWO), u)
        return self._by(scope, node, result, "root_is _ _", *needs)

    def _root_of(self, scope: Scope, factor: Expr) -> Expr:
        lower = self._prover.lower
        if factor.op == "exp":
            return call("exp", div(factor.args[0], TWO))
        return lower.atom(call("sqrt", factor), lower.atoms.term(lower.ratio(scope, factor).above))

    def _branch(self, scope: Scope, node: Expr) -> Rewriting:
        gap = node.args[0] if node.op == "abs" else sub(*node.args)
        self._prover.lower(scope, gap)
        rises = self._side(scope, gap) > 0
        need = signed(gap if rises else neg(gap), False)
        if node.op == "abs":
            return self._by(
                scope, node, need.args[1], f"abs_{'right' if rises else 'left'} _", need
            )
        first = rises == (node.op == "max")
        lemma = f"{node.op}_{'first' if first else 'second'} _ _"
        return self._by(scope, node, node.args[0 if first else 1], lemma, need)

    def _strict_side(self, scope: Scope, u: Expr) -> int:
        """The sign that the term is shown to have."""
        if self._prover.lower.ratio(scope, u).above.is_zero():
            return 0
        side = self._side(scope, u)
        if not self._prover.attempt(scope, signed(u if side > 0 else neg(u), True)):
            raise CutNeededError(u)
        return side

    def _sign(self, scope: Scope, node: Expr) -> Rewriting:
        (u,) = node.args
        side = self._strict_side(scope, u)
        need = {0: call("==", u, ZERO), 1: signed(u, True), -1: signed(neg(u), True)}[side]
        return self._by(scope, node, num(side), f"sign_{('zero', 'right', 'left')[side]} _", need)

    def _floor(self, scope: Scope, node: Expr) -> Rewriting:
        (u,), lower = node.args, self._prover.lower
        if (whole := value_of(u).floor().unique_fmpz()) is None:
            return self._of(scope, node, lower.atoms.factored(lower.ratio(scope, u)))
        k = num(int(whole))
        needs = signed(sub(u, k), False), signed(sub(add(k, ONE), u), True)
        return self._by(scope, node, k, f"floor_is {argument(k)} _", *needs)

    def _power(self, scope: Scope, node: Expr) -> Rewriting:
        base, exponent = node.args
        whole = self._prover.lower.ratio(scope, exponent).number()
        if whole is not None and whole.denominator == 1 and 0 <= whole <= _MOST_MULTIPLES["exp"]:
            result, need = call("pow", base, num(whole)), call("==", exponent, num(whole))
            return self._by(scope, node, result, f"power_whole {whole} _ _", need)
        if whole is not None and whole.denominator == 2 and 0 < whole <= _MOST_MULTIPLES["exp"]:
            result = call("pow", call("sqrt", base), num(2 * whole))
            needs = call("==", exponent, div(num(2 * whole), TWO)), signed(base, False)
            return self._by(scope, node, result, f"power_half {2 * whole - 1} _ _", *needs)
        if self._strict_side(scope, base):
            result = call("exp", mul(exponent, call("log", base)))
            return self._by(scope, node, result, "power_positive _ _", signed(base, True))
        self._strict_side(scope, exponent)
        needs = call("==", base, ZERO), signed(exponent, True)
        return self._by(scope, node, ZERO, "power_of_zero _ _", *needs)

    def _sum(self, scope: Scope, node: Expr) -> Rewriting:
        """Terms are taken off until none is left, or the upper end has no constant part."""
        (body, k, first, last), lower = node.args, self._prover.lower
        count = lower.ratio(scope, sub(last, first)).number()
        if count == -1:
            return self._by(scope, node, ZERO, "sum_empty _ _ _", call("==", last, sub(first, ONE)))
        monomials = lower.atoms.monomials(lower.ratio(scope, last).above)
        spare = sum(c for c, factors in monomials if not factors) if count is None else count + 1
        if not 0 < spare <= _MOST_MULTIPLES["exp"]:
            return None
        before = lower.atoms.factored(lower.ratio(scope, sub(last, ONE)))
        result = add(node.with_args(body, k, first, before), substitute(body, {k.name: last}))
        needs = call("integer", sub(last, first)), signed(sub(last, first), False)
        lemma = f"sum_last {function(body, k)} _ _ _"
        return self._by(scope, node, result, lemma, *needs, call("==", before, sub(last, ONE)))

    def _diff(self, scope: Scope, node: Expr) -> Rewriting:
        body, x, point = node.args
        steps, facts = [], []
        for _ in range(int(node.number)):
            needs = (substitute(need, {x.name: point}) for need in regularity(body, x, True))
            facts += [self._prover.prove(scope, need) for need in needs]
            lemma = f"next_derivative {as_data(body, x)} {function(body := slope(body, x), x)}"
            steps.append(f"apply ({lemma}); [is_regular | intro; same_slope | ].")
        result = substitute(body, {x.name: point})
        return result, scope.shown(
            call("==", node, result), "\n".join([*steps, "reflexivity."]), facts
        )


def _primes(number: Fraction) -> Factors:
    """Its small prime factors, and what is left of it."""
    parts = ((number.numerator, 1), (number.denominator, -1))
    return [(num(int(p)), side * int(k)) for n, side in parts for p, k in fmpz(n).factor_smooth(10)]
