"""Showing that a normal form is zero."""

from fractions import Fraction

from flint import fmpq, fmpq_mat

from mathaudit.formula.tree import BINDERS, Expr, num, substitute
from mathaudit.search.symbolic import polynomials as poly
from mathaudit.search.symbolic.normal import Normaliser
from mathaudit.search.symbolic.polynomials import Polynomial


def is_zero(normal: Normaliser, p: Polynomial) -> bool:
    for atom in poly.atoms(p):
        if atom.op == "delta" and (cases := _by_delta(normal, p, atom)):
            return all(is_zero(normal, case) for case in cases)
    return not cleared(normal, [p])[0] or not cleared(normal, [with_related_sums(normal, p)])[0]


def cleared(normal: Normaliser, ps: list[Polynomial]) -> list[Polynomial]:
    """The polynomials times one common denominator, which is not zero."""
    while below := [(a, k) for p in ps for monomial in p for a, k in monomial if k < 0]:
        atom, power = max(below, key=lambda f: (f[0].size, poly.text(f[0]), -f[1]))
        ps = [normal.times(p, poly.of_atom(atom, -power)) for p in ps]
    return ps


def replaced(expr: Expr, values: dict[Expr, Expr]) -> Expr:
    """Replace atoms, but not where they mean something else: under a binder of theirs, or in E.

    A case fixes an atom's value at one outcome, while E runs over all of them.
    """
    if expr in values or expr.op == "E":
        return values.get(expr, expr)
    if expr.op in BINDERS:
        values = {old: new for old, new in values.items() if expr.args[1].name not in old.free}
    return expr.with_args(*(replaced(arg, values) for arg in expr.args)) if expr.args else expr


def scalar_atoms(normal: Normaliser, p: Polynomial) -> list[Expr]:
    """The atoms, with denominators and scalar functions opened up."""
    found: dict[Expr, None] = {}
    for atom in poly.atoms(p):
        inside = [atom] if atom.op == "add" else atom.args if is_function(atom) else []
        for part in inside:
            found |= dict.fromkeys(scalar_atoms(normal, normal.plain(part)))
        found[atom] = None
    return list(found)


def is_single_sum(atom: Expr) -> bool:
    return atom.op == "sum" and atom.args[0].op != "sum"


def is_function(atom: Expr) -> bool:
    return atom.op not in ("var", "symbol", "index", "sum", "E", "delta", "ind")


def with_related_sums(
    normal: Normaliser, p: Polynomial, also: Polynomial = poly.ZERO
) -> Polynomial:
    """Write sums through each other where their terms are linearly dependent.

    So the sum of 1/(1 - x[i]^2) becomes d plus the sum of x[i]^2/(1 - x[i]^2). The sums in `also`
    are the first to be kept.
    """
    ranges: dict[tuple[Expr, ...], list[Expr]] = {}
    for atom in dict.fromkeys(scalar_atoms(normal, also) + scalar_atoms(normal, p)):
        if is_single_sum(atom):
            ranges.setdefault(atom.args[2:], []).append(atom)
    values: dict[Expr, Expr] = {}
    for ends, sums in ranges.items():
        index = normal.context.index(*ends)
        summands = [normal(substitute(s.args[0], {s.args[1].name: index})) for s in sums]
        totals = [normal.sums.count(index), *map(poly.of_atom, sums)]
        for k, weights in _dependences(cleared(normal, [poly.ONE, *summands])).items():
            value = poly.total(poly.scaled(totals[j], weight) for j, weight in weights.items())
            values[sums[k - 1]] = poly.formula(value)
    return normal(replaced(poly.formula(p), values)) if values else p


def _dependences(columns: list[Polynomial]) -> dict[int, dict[int, Fraction]]:
    """Each column that is a combination of earlier ones, with the weights."""
    rows = list({monomial for column in columns for monomial in column})
    entries = [column.get(row, Fraction(0)) for row in rows for column in columns]
    exact = [fmpq(entry.numerator, entry.denominator) for entry in entries]
    echelon, rank = fmpq_mat(len(rows), len(columns), exact).rref()
    table = [[Fraction(int(x.p), int(x.q)) for x in row] for row in echelon.tolist()[:rank]]
    pivots = [next(k for k, entry in enumerate(row) if entry) for row in table]
    return {
        k: {pivot: row[k] for pivot, row in zip(pivots, table, strict=True)}
        for k in range(1, len(columns))
        if k not in pivots
    }


def _by_delta(normal: Normaliser, p: Polynomial, delta: Expr) -> list[Polynomial]:
    """The polynomial where the two places are equal, and where they are not."""
    for place, other in (delta.args[:2], delta.args[1::-1]):
        if place.op == "var" and place.name not in other.free:
            apart = normal(replaced(poly.formula(p), {delta: num(0)}))
            together = normal.at(p, place, other)
            if delta not in poly.atoms(apart, together):
                return [together, apart]
    return []
