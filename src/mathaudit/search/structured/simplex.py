"""An exact solution of linear equations in unknowns that are not negative."""

from collections.abc import Hashable, Mapping, Sequence

from flint import fmpq

from mathaudit.kernel.work import METER

Column = Mapping[Hashable, fmpq]
_TARGET = -1


def nonnegative_weights(columns: Sequence[Column], target: Column) -> dict[int, fmpq] | None:
    """The weights that are not 0, by the first phase of the simplex method with Bland's rule."""
    table: dict[Hashable, dict[int, fmpq]] = {}
    for j, column in ((_TARGET, target), *_usable(columns, target).items()):
        for key, entry in column.items():
            table.setdefault(key, {})[j] = -entry if target.get(key, 0) < 0 else entry
    rows, cost = list(table.values()), dict[int, fmpq]()
    for row in rows:
        _add(cost, row, fmpq(1))
    basis = [len(columns) + k for k in range(len(rows))]
    while _TARGET in cost:
        entering = min((j for j, entry in cost.items() if entry > 0 and j != _TARGET), default=None)
        if entering is None:
            return None
        ratios = (
            (row.get(_TARGET, 0) / row[entering], basis[k], k)
            for k, row in enumerate(rows)
            if row.get(entering, 0) > 0
        )
        leaving = min(ratios)[2]
        pivot = rows[leaving] = {j: x / rows[leaving][entering] for j, x in rows[leaving].items()}
        basis[leaving] = entering
        for row in (*rows, cost):
            if row is not pivot and entering in row:
                _add(row, pivot, -row[entering])
    return {j: row[_TARGET] for j, row in zip(basis, rows, strict=True) if _TARGET in row}


def _usable(columns: Sequence[Column], target: Column) -> dict[int, Column]:
    """Most columns have an entry that the target lacks and no other column could cancel."""
    kept = dict(enumerate(columns))
    signs = {j: {(key, entry > 0) for key, entry in kept[j].items()} for j in kept}
    wanted = {(key, entry > 0) for key, entry in target.items()}
    while True:
        METER.ticks += 2 * len(kept)
        present = set().union(*(signs[j] for j in kept))
        idle = {(key, up) for key, up in present - wanted if (key, not up) not in present}
        if not idle:
            return kept
        kept = {j: column for j, column in kept.items() if idle.isdisjoint(signs[j])}


def _add(row: dict[int, fmpq], other: dict[int, fmpq], weight: fmpq) -> None:
    METER.ticks += 2 * len(other)
    for j, entry in other.items():
        if total := row.pop(j, 0) + entry * weight:
            row[j] = total
