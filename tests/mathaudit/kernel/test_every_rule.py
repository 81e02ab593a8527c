"""Every rule is called with random and ill-fitting hints, and must never lead to a false goal.

Half of the trials start from a step of a real proof and spoil it, so that rules which ask for a
special shape are reached too. `python tests/mathaudit/kernel/test_every_rule.py 100000` runs more.
"""

import collections.abc as abc
import sys
from collections import Counter
from contextlib import suppress
from functools import cache
from inspect import unwrap
from pathlib import Path
from random import Random
from types import SimpleNamespace
from typing import get_args, get_origin, get_type_hints
from zlib import crc32

from flint import fmpq

from mathaudit.documents.claimsfile import read_claims
from mathaudit.formula.reading import Context
from mathaudit.kernel import balls, claims
from mathaudit.kernel.functions import bind, call, rebuild
from mathaudit.kernel.goals import ANY, NIL, Goal, Range, Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.proofs import RULES
from mathaudit.kernel.structured.atoms import is_random, nodes
from mathaudit.kernel.terms import BINDERS, ONE, ZERO, Term, Unsupported, add, num, var
from mathaudit.search.moves import Budget
from mathaudit.search.prover import Prover
from mathaudit.search.sampling import balls_at, points, signs_at
from mathaudit.search.statements import prove

CORPUS = Path(__file__).parents[3] / "benchmarks/corpus/true.yaml"
NUMBERS = [fmpq(x) for x in ("0", "1", "-1", "2", "1/2", "-1/3", "3", "1/100", "-2")]
RANGES = [
    Range(),
    Range(ZERO),
    Range(ZERO, ONE, False, False),
    Range(-ONE, num(2), True, False),
    Range(ONE, None, False, True, True),
    Range(num(-2), num(3), False, False, True),
]
OVER = {
    **dict.fromkeys("dn", "integer [1, oo)"),
    **{"t": "integer [1, n]", "s": "real", "r(k)": "(0, 3]", "a(k)": "real", "f(v)": "real"},
    **{"u": "vector(d)", "v": "vector(d) in (-1, 1)", "H": "psd(d)", "A": "matrix(d)"},
    **{"X": "random [-2, 2]", "Z(k)": "random [-1, 1]", "V": "random vector(d) in [0, 1]"},
    "tau": "random integer [0, n]",
}
# They hold of all objects, so that every model is one of them.
GIVEN = [
    "E(z*X) == z*E(X) for z in real",
    "E(Z(k))^2 <= E(Z(k)^2) for k in [0, n]",
    "a(k)^2*k >= a(k)^2 for k in [1, n]",
    "z*f(y)^2 <= f(y)^2 for z in real [0, 1], y in vector(d)",
    "f(y)^2*norm(y) <= f(y)^2 for y in vector(d) if norm(y) <= 1",
]
TRUE = [
    "norm(u + v) <= norm(u) + norm(v) and dot(u, H*u) >= 0 and u[1]^2 <= norm(u)^2",
    "sum(a(k)/r(k) - a(k - 1)/r(k - 1), k, 1, n) == a(n)/r(n) - a(0)/r(0)",
    "E(sum(Z(k), k, tau + 1, n)) <= P(tau < n)*n and abs(E(X)) <= E(abs(X))",
    "E(E(X, t)*Z(t), t) == E(X, t)*E(Z(t), t) and E(E(X, t)) == E(X) and known(E(X, t)^2, n)",
    "E(Z(t))^2 <= E(Z(t)^2) and sum(a(k)^2*k, k, 1, t) >= sum(a(k)^2, k, 1, t)",
    "inv(eye(d) + outer(u, u))*u == u/(1 + norm(u)^2) and tr(A*H) == tr(H*A)",
    "f(u)^2/(1 + s^2) <= f(u)^2 and E(V[1]/norm(V + vec(1, i, 1, d))) >= 0",
    "dot(u, v) <= norm(u, 1)*norm(v, oo) and maxover(v[i], i, 1, d) < 1",
    "sqrt(sum(r(k), k, 1, n)) <= sum(sqrt(r(k)), k, 1, n)",
    "sum(v[i]^2/(1 - v[i]^2), i, 1, d) + d == sum(1/(1 - v[i]^2), i, 1, d)",
]


class Model:
    """Two coin flips, one known at time 1 and both at time 2, and made-up values for the names."""

    def __init__(self, draw, theory):
        self.seed, self.theory, self.known = draw.random(), theory, {}
        n = draw.choice((1, 2, 3))
        self.point = {"d": num(2), "n": num(n), "t": num(draw.randint(1, n)), "s": -ONE / 2}

    def holds(self, goal):
        indices = [(name, r) for name, r in goal.region.ranges if name not in self.point]
        if len(indices) > 3 or not all(r.integer for _, r in indices):
            raise Unsupported("too many points")
        return all(self._holds(goal, self.point, indices, outcome) for outcome in range(4))

    def _holds(self, goal, point, indices, outcome):
        with suppress(ZeroDivisionError):
            if indices:
                (name, extent), *rest = indices
                low, high = (int(self.value(end, point, outcome).data) for end in extent[:2])
                further = (point | {name: num(k)} for k in range(low, high + 1))
                return all(self._holds(goal, there, rest, outcome) for there in further)
            if all(self.sign(term, point, outcome) & signs for term, signs in goal.region.facts):
                return self.sign(goal.term, point, outcome) & goal.signs
        return True

    def sign(self, term, point, outcome):
        value = self.value(term, point, outcome)
        signs = NIL if simplified(value, Region()) is ZERO else balls.signs_of(balls.value(value))
        if signs == ANY:
            raise Unsupported("too near to zero")
        return signs

    def value(self, term, point, outcome):
        """ZeroDivisionError where there is none."""
        key = term, outcome * is_random(term), *(point[name] for name in sorted(term.free))
        if key not in self.known:
            self.known[key] = self._value(term, point, outcome)
        return self.known[key]

    def _value(self, term, point, outcome):
        op, args = term.op, term.args

        def of(part, at=outcome, **more):
            return self.value(part, point | more, at)

        def past(time):
            cells = 1 if not time or of(time[0]).data < 1 else 2 if of(time[0]).data < 2 else 4
            return [k for k in range(4) if k % cells == outcome % cells]

        if op == "var":
            return point[term.data]
        if op in ("sum", "vec"):
            low, high = (of(end).data for end in args[1:])
            if low.q != 1 or high.q != 1:
                raise ZeroDivisionError
            terms = [of(args[0], **{term.data: num(k)}) for k in range(low.p, high.p + 1)]
            return add(terms) if op == "sum" else terms
        if op in ("E", "known", "moment"):
            values = [of(args[0], k) for k in range(4)]
            if op == "known":
                cells = len(past(args[1:]))
                return num(int(all(values[k] is values[k % (4 // cells)] for k in range(4))))
            return (
                ONE
                if op == "moment"
                else add(values[k] for k in past(args[1:])) / len(past(args[1:]))
            )
        if op == "ind":
            return num(
                int(
                    bool(self.sign(args[0], point, outcome) & {">": 4, ">=": 6, "==": 2}[term.data])
                )
            )
        if op in ("app", "entry"):
            whole, places = (term, ()) if op == "app" else (args[0], args[1:])
            places = [min(max(int(of(place).data), 1), 2) - 1 for place in places]
            return self._applied(
                whole.data, [of(arg) for arg in whole.args], places, point, outcome
            )
        values = [of(arg) for arg in args]
        try:
            found = rebuild(op, values, term.data) if args else term
        except Unsupported:
            raise ZeroDivisionError from None
        if found.op != "num" and not balls.value(found).is_finite():
            raise ZeroDivisionError
        return found

    def _applied(self, head, args, places, point, outcome):
        if head.name in ("maxover", "minover"):
            return (max if head.name == "maxover" else min)(args[0], key=lambda t: t.data)
        if head.name in ("det", "inv"):
            (a, b), (c, d) = args[0]
            det, rows = a * d - b * c, ((d, -b), (-c, a))
            return det if not places else ZERO if det is ZERO else rows[places[0]][places[1]] / det
        symbol = self.theory.symbols[head.name]

        def text(arg):
            return list(map(text, arg)) if isinstance(arg, list) else balls.value(arg).str(9, False)

        def share(*place):
            key = self.seed, head.name, text(args), place, outcome * head.random
            return fmpq(1 + crc32(str(key).encode()) // 8 % 7, 8)

        if symbol.quantity.shape == "psd":
            return add(
                num(2 * share(places[0], k) - 1) * (2 * share(places[1], k) - 1) for k in (0, 1)
            )
        low, high = (
            self.value(e, point, outcome) if e else num(s)
            for e, s in zip(symbol.extent[:2], (-2, 2), strict=True)
        )
        if symbol.extent.integer:
            return call("floor", low + (high - low + 1) * share(*places))
        return low + (high - low) * share(*places)


def grown(draw, parts, depth):
    if not depth or draw.random() < 0.2:
        return draw.choice(parts) if draw.random() < 0.75 else num(draw.choice(NUMBERS))
    a, b = grown(draw, parts, depth - 1), grown(draw, parts, depth - 1)
    return draw.choice(
        [
            *[lambda: a + b, lambda: a - b, lambda: a * b] * 3,
            lambda: a ** draw.choice([2, 2, 3, -1, fmpq(1, 2)]),
            lambda: call(draw.choice(["exp", "log", "abs", "sin", "atan", "floor", "gamma"]), a),
            lambda: bind("sum", a, "x", ONE, b) if b.op in ("var", "num") else a,
        ]
    )()


def made_up(draw, kind, goal, parts):
    """A hint of an annotated type."""
    origin, args = get_origin(kind), get_args(kind)

    def of(inner):
        return made_up(draw, inner, goal, parts)

    if origin is abc.Callable:
        return Budget(300).spend
    if origin is abc.Mapping:
        return {of(args[0]): of(args[1]) for _ in range(draw.randrange(3))}
    if origin is tuple and Ellipsis not in args:
        return tuple(map(of, args))
    if origin:
        return tuple(of(args[0]) for _ in range(draw.randrange(4)))
    if kind is Term:
        return grown(draw, parts, draw.choice((0, 0, 0, 1)))
    choices = {
        int: [-1, 0, 1, 1, 2, 3, 4, 5, 6, 7],
        bool: [False, True],
        fmpq: NUMBERS,
        str: [*goal.region.names * 3, "w", "log", "exp", "square"],
        Range: RANGES,
        Region: [goal.region._replace(facts=()), goal.region.with_fact(goal.term, goal.signs)],
    }
    if kind in choices:
        return draw.choice(choices[kind])
    return kind(*map(of, get_type_hints(kind).values()))


def swapped(item, old, new):
    """With `new` for `old` in every term, binders and expectations notwithstanding."""
    if isinstance(item, Term):
        if item is old or item.size <= old.size:
            return new if item is old else item
        args = [swapped(arg, old, new) for arg in item.args]
        return (
            bind(item.op, args[0], item.data, *args[1:])
            if item.op in BINDERS
            else rebuild(item.op, args, item.data)
        )
    if isinstance(item, dict):
        return {swapped(k, old, new): swapped(v, old, new) for k, v in item.items()}
    if type(item) in (tuple, list):
        return type(item)(swapped(part, old, new) for part in item)
    return item


@cache
def seeds(count):
    """Steps of true proofs, by rule: all those with a theory, and some of the corpus."""
    proofs = []
    for formula in TRUE:
        attempt = prove(Context(OVER, {}, {}).statement(formula, GIVEN))
        assert attempt.proved, attempt.missing
        proofs += attempt.proofs + attempt.conditions
    corpus = read_claims(CORPUS)
    for claim in Random(0).sample(corpus, min(count, len(corpus))):
        with suppress(Unsupported):
            proofs += filter(None, map(Prover(1500).prove, claims.to_hold(claim.statement).goals))
    found = {}
    for step in (step for proof in proofs for step in proof.steps() if step.goal.term.size < 150):
        found.setdefault(step.rule, []).append(step)
    return found


@cache
def hint_types(name):
    return list(get_type_hints(unwrap(RULES[name])).values())[1:-1]


def trial(draw, name, known):
    """A goal and hints for a rule."""
    is_structured = ".structured." in RULES[name].__module__
    if name in known and draw.random() < 0.6:
        step = draw.choice(known[name])
        goal, hints = step.goal, [Budget(300).spend if callable(h) else h for h in step.hints]
    elif is_structured:
        goal, hints = (
            draw.choice(known[draw.choice(("combined", "rewritten", "termwise"))]).goal,
            None,
        )
    else:
        region = Region(tuple((x, draw.choice(RANGES)) for x in "xy"[: draw.randint(1, 2)]))
        names = list(map(var, region.names))
        if draw.random() < 0.3:
            region = region.with_fact(grown(draw, names, 1), draw.randint(1, 6))
        goal, hints = Goal(grown(draw, names, 3), draw.choice((2, 4, 5, 6)), region), None
    terms = [goal.term, *map(var, goal.region.names), *(fact for fact, _ in goal.region.facts)]
    parts = [p for t in terms for p in nodes(t) if p.free.issubset(goal.region.names)]
    if is_structured:
        symbols = goal.region.theory.symbols
        parts = [
            p
            for p in parts
            if p.op not in ("vec", "app")
            or (p.op == "app" and p.data.declared and not symbols[p.data.name].sizes)
        ]
        parts += [rebuild("app", [], symbols[x].head) for x in ("X", "tau") if x in symbols]
    kinds, change = hint_types(name), draw.randrange(5)
    if hints is None:
        return goal, [made_up(draw, kind, goal, parts) for kind in kinds]
    if change == 0 and hints:
        hints[k] = made_up(draw, kinds[k := draw.randrange(len(hints))], goal, parts)
    elif change == 1:
        goal = goal._replace(signs=draw.randint(1, 6))
    elif change == 2 and not is_structured and goal.region.ranges:
        region = goal.region.with_range(draw.choice(goal.region.names), draw.choice(RANGES))
        goal = goal._replace(region=region._replace(facts=region.facts[draw.randrange(2) :]))
    elif change == 3:
        goal = goal._replace(term=goal.term * draw.choice((1, 1, -1)) - draw.choice(NUMBERS))
    else:
        term, hints = swapped(
            (goal.term, hints), draw.choice(parts), grown(draw, parts, draw.randrange(2))
        )
        goal = goal._replace(term=term)
    return goal, hints


def is_false(goal):
    """At an exact point, where the term has a value and certainly another sign."""
    for point in points(goal.region, 10):
        there = balls_at(point)
        is_small = not goal.term.nesting or all(abs(x) < 30 for x in there.values())
        if is_small and not signs_at(goal.term, point, there) & goal.signs:
            return True
    return False


def misleads(draw, goal, needs):
    """None if the goal is not found false. Else whether all that the step needs is true."""
    if goal.region.theory is None:
        if not is_false(goal):
            return None
        return not any(map(is_false, needs)) and all(map(Prover(400).prove, needs))
    model = Model(draw, goal.region.theory)
    if model.holds(goal):
        return None
    return all(model.holds(g) if g.region.theory else Prover(400).prove(g) for g in needs)


def fuzz(count, from_corpus, names=None):
    """How the trials ended, the rules that took some, and the steps that were unsound."""
    known, names = seeds(from_corpus), names or sorted(RULES)
    tally, accepted, unsound = Counter(), set(), []
    for number in range(count):
        draw, name = Random(number), names[number % len(names)]
        # A hint that makes no sense may be met with any error, for that makes no step.
        try:
            goal, hints = trial(draw, name, known)
            step = RULES[name](goal, *hints)
        except Exception:
            tally["refused"] += 1
            continue
        accepted.add(name)
        try:
            verdict = misleads(draw, goal, step.needs)
        except Unsupported, AttributeError, KeyError, TypeError, ValueError:
            tally["accepted, but could not be evaluated"] += 1
            continue
        tally[
            "accepted, and not found false" if verdict is None else "accepted for a false goal"
        ] += 1
        unsound += [(number, step)] if verdict else []
    return tally, accepted, unsound


def test_no_rule_leads_from_true_premises_to_a_false_goal():
    tally, accepted, unsound = fuzz(8 * len(RULES), 6)
    assert [(number, step.rule) for number, step in unsound] == []
    assert tally["accepted for a false goal"] > 30
    assert len(accepted) > len(RULES) / 3


def test_an_unsound_rule_would_be_found(monkeypatch):
    def forgetful(name):
        def rule(goal, *hints):
            return SimpleNamespace(needs=())

        rule.__module__, rule.__wrapped__ = RULES[name].__module__, unwrap(RULES[name])
        return rule

    seeds(6)
    for name in ("relaxed", "termwise"):
        monkeypatch.setitem(RULES, name, forgetful(name))
        assert fuzz(40, 6, [name])[2]


if __name__ == "__main__":
    tally, accepted, unsound = fuzz(int(sys.argv[1]), int(sys.argv[1]) // 500)
    print(f"{len(RULES)} rules, of which {len(accepted)} took some trial", dict(tally), sep="\n")
    print("never taken:", *sorted(set(RULES) - accepted))
    print(f"{len(unsound)} unsound:", *((number, step.rule) for number, step in unsound))
