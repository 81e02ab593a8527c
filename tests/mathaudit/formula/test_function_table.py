"""The kernel trusts the tables, so each line of them is held against mpmath's own reading."""

import re
from fractions import Fraction
from functools import cache
from operator import eq, ge, gt, le, lt, ne
from random import Random

import pytest
from flint import arb, ctx
from mpmath import mp

from mathaudit.evidence.reference import NoValue, _Evaluator
from mathaudit.formula import reading
from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.formula.hypergeometric import HYPER
from mathaudit.kernel.classical import FORMULAS
from mathaudit.search.values import enclose

parse_expression = cache(reading.parse_expression)
ENTRIES = FUNCTIONS | {"hyper": HYPER}
COMPARE = {"<": lt, "<=": le, "==": eq, "!=": ne, ">=": ge, ">": gt}
# Dyadic, so that a condition on the edge is decided exactly.
POOL = [k / 8 for k in (-24, -19, -16, -8, -5, -2, 0, 1, 3, 4, 7, 8, 11, 16, 21, 24, 45)]
# At a branch point, half of the 20 digits are lost.
CLOSE = 1e-10


def value(text, point):
    try:
        return _Evaluator().value(parse_expression(text), point)
    except (ArithmeticError, ValueError) as error:
        raise NoValue from error


def sides(relation):
    return re.split(r" (<=|>=|==|!=|<|>) ", relation)


def holds(condition, point):
    claim, _, provisos = condition.partition(" if ")
    if provisos and not all(holds(proviso, point) for proviso in provisos.split(" and ")):
        return True
    if match := re.fullmatch(r"(integer|pole_free)(\(.*\))", claim):
        x = value(match[2], point)
        return x == int(x) if match[1] == "integer" else x > 0 or x != int(x)
    left, op, right = sides(claim)
    gap = value(left, point) - value(right, point)
    return COMPARE[op](0 if abs(gap) < 1e-18 else gap, 0)


def in_domain(name, call, point):
    """Of the call of a function within a formula; mpmath would continue it further."""
    node = next(n for n in parse_expression(call).walk() if name in (n.op, n.value))
    if node.op == "hyper":
        upper, lower = ([_Evaluator().value(a, point) for a in row.args] for row in node.args[:2])
        z = _Evaluator().value(node.args[2], point)
        ends = any(a <= 0 and a == int(a) for a in upper)
        converges = (
            len(upper) <= len(lower) or ends or z < 1 or (z == 1 and sum(lower) > sum(upper))
        )
        return converges and all(b > 0 or b != int(b) for b in lower)
    entry, args = (
        (ENTRIES[node.value], node.args[1:])
        if node.op == "named"
        else (ENTRIES[node.op], node.args)
    )
    at = dict(zip(entry.names, (_Evaluator().value(arg, point) for arg in args), strict=True))
    return all(holds(condition, at) for condition in entry.domain or entry.known)


def points(names, name, call, when, count=4, pools=None):
    """Some points at which a call has a value and the conditions hold. There must be one."""
    random, found = Random(call + str(when)), []
    for _ in range(3000 if names else 1):
        point = {n: mp.mpf(random.choice((pools or {}).get(n, POOL))) for n in sorted(names)}
        try:
            for condition in when:
                if condition.startswith("x == "):
                    point["x"] = value(condition[5:], point)
            if all(holds(c, point) for c in when) and (not call or in_domain(name, call, point)):
                found.append(point)
        except NoValue:
            continue
        if len(found) == count:
            break
    assert found
    return found


@pytest.fixture(autouse=True)
def digits():
    with mp.workdps(20):
        yield


def each(field):
    rows = [(name, item) for name, entry in ENTRIES.items() for item in getattr(entry, field)]
    return pytest.mark.parametrize(
        ("name", "item"), rows, ids=lambda x: x if isinstance(x, str) else x[0]
    )


@each("laws")
def test_a_law_holds_and_its_right_side_has_a_value(name, item):
    left, op, right = sides(item.statement)
    names = parse_expression(f"{left} - ({right})").free
    endless = "oo" in right or "integrate" in right
    # mpmath sums a series of powers well only for a whole exponent, and is slow at 1.
    pools = {"x": [2, 3], "a": [1.5, 2]} if endless else None
    for point in points(names, name, left, item.when, 1 if endless else 5, pools):
        try:
            a = value(left, point)
        except NoValue:
            assert left.startswith("log")
            continue
        b = value(right, point)
        assert abs(a - b) < CLOSE * (1 + abs(a)) or (op != "==" and COMPARE[op](a, b)), point


NEAR = {"oo": [2.5, 4, 9, 30, 200], "-oo": [-2.5, -4, -9, -30, -200], "far": [-30, -2.5, 9, 30]}


@each("expansions")
def test_a_function_lies_within_its_expansion(name, item):
    entry = ENTRIES[name]
    call = item.of or f"{name}({', '.join(entry.names)})"
    last = (entry.names or "x")[-1]
    offsets = (-1, -0.5, -0.01, 0.001, 0.125, 0.5, 0.9, 1)
    pools = {"m": [1, 2, 3], last: NEAR.get(item.at) or [value(item.at, {}) + h for h in offsets]}
    if item.at == "far" and item.of:
        pools |= (
            dict.fromkeys("abcd", (0.5, 1.25)) | dict.fromkeys("pqr", (1.5, 3)) | {"x": [-0.75]}
        )
    for point in points(parse_expression(call).free | {"m"}, name, call, item.when, 6, pools):
        exact, start = value(call, point), value(item.equals, point)
        low, high = sorted((start, start + value(item.error, point)))
        assert low - CLOSE * abs(exact) - 1e-18 <= exact <= high + CLOSE * abs(exact) + 1e-18, point


@pytest.mark.parametrize("name", [name for name, entry in FUNCTIONS.items() if entry.names])
def test_an_entry_agrees_with_mpmath(name):
    entry = FUNCTIONS[name]
    call = f"{name}({', '.join(entry.names)})"
    last, seen = entry.names[-1], []
    for point in points(entry.names, name, call, entry.smooth or entry.continuous or (), 12):
        with ctx.workprec(90):
            ball = enclose(
                parse_expression(call), {n: Fraction(float(x)) for n, x in point.items()}
            )
        if not ball.is_finite():
            assert entry.meaning
            continue
        seen.append(exact := value(call, point))
        assert abs(ball - arb(str(exact))) < CLOSE * (1 + abs(ball)), point
        low, high = (value(end, {}) for end in entry.image[1:-1].split(","))
        assert low <= exact <= high
        if entry.reflection:
            assert abs(value(entry.reflection, point) - value(call, {"x": -point["x"]})) < CLOSE
        if entry.derivative and len(seen) < 3:
            slope = value(entry.derivative, point)
            assert abs(value(f"diff({call}, {last})", point) - slope) < CLOSE * (1 + abs(slope))
            assert slope * entry.trend >= 0
    assert seen


@pytest.mark.parametrize("key", FORMULAS)
def test_a_classical_formula_holds(key):
    formula = FORMULAS[key]
    names = parse_expression(formula.body).free - {"v"}
    # Parameters at which mpmath's quadrature and extrapolation are quick and sure.
    pools = {"a": [2, 3], "p": [2], "b": [2.5], "r": [1.75], "c": [2.25], "q": [0.625]}
    (point,) = points(names, "", "", formula.when, 1, pools)
    body = parse_expression(formula.body)

    def at(v):
        return _Evaluator().value(body, point | {"v": v})

    with mp.workdps(12):
        if formula.op == "sum" and "c*v" in formula.body:
            # A smooth cut-off sums a wave where extrapolation fails.
            found = mp.fsum(at(mp.mpf(k)) * mp.exp(-((k / 60) ** 8)) for k in range(1, 120))
        elif formula.op != "integral":
            found = (mp.nsum if formula.op == "sum" else mp.nprod)(at, [1, mp.inf])
        elif key.startswith("laplace"):
            found = mp.quadosc(at, [0, mp.inf], omega=point["c"])
        else:
            end = value(formula.end, {})
            found = mp.quad(
                at,
                [0, 1, 3, 12, 40]
                if end == mp.inf and "exp" in formula.body
                else [0, min(end, 1) / 2, end],
            )
    assert abs(found - value(formula.value, point)) < 1e-7
