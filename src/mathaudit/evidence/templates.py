"""Values with unknowns in them: entries, functions as polynomials or tables, and tossed coins.

The same template serves twice: with its unknowns open, for the search, and then at the point that
the search found. Nothing here is trusted but that a function gets one value at each argument.
"""

import random
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

from mathaudit.evidence.comparison import State
from mathaudit.evidence.definitions import Unsettled, counts, defined_value, definitions, names_in
from mathaudit.evidence.exact import Exact, Symbolic, entry_of
from mathaudit.evidence.numbers import Imprecise, Number, value_text, whole_part
from mathaudit.evidence.quantifiers import ends
from mathaudit.evidence.rigorous import Rigorous
from mathaudit.evidence.spaces import Labels
from mathaudit.evidence.unfolding import Open
from mathaudit.formula.shapes import Value
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, symbols
from mathaudit.kernel import terms
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.terms import Term

Place = tuple[tuple[Any, ...], ...]  # the entries of each argument; none if they are all zero

_ELSEWHERE = "elsewhere"


class Frame(NamedTuple):
    """All of an instance that is chosen before the search."""

    sizes: Mapping[str, Term]
    degree: int = 0  # of the functions that need a formula; at 0 they are tables like the rest
    coins: tuple[int, ...] = ()  # the time at which each is tossed
    plain: bool = False  # tables are constant, and entries after the second repeat it
    seed: int = 0


def nodes_of(statement: Statement) -> list[Expr]:
    return list(call("list", *statement.formulas()).walk())


def sizes_in(statement: Statement) -> frozenset[str]:
    """The integers that a case must know before it can be written down."""
    arguments = (arg for node in nodes_of(statement) if node.op == "symbol" for arg in node.args)
    names = counts(statement) | names_in(*arguments)
    for kind in statement.quantities:
        if kind.law or (kind.name in names and kind.entries.integer):
            names |= names_in(*kind.formulas())
    declared = (*statement.variables, *(kind.entries for kind in statement.quantities))
    return frozenset(each.name for each in declared if each.integer) & names


def needing_formulas(statement: Statement) -> frozenset[str]:
    """The functions that are taken at infinitely many arguments."""
    scopes = [
        (node.args[0], node.args[1].free)
        for node in nodes_of(statement)
        if node.op in ("diff", "integrate", "limit")
    ]
    scopes += [(call("list", *g.formulas()), frozenset(_unlisted(g))) for g in statement.given]
    laws = frozenset(kind.name for kind in statement.quantities if kind.law)
    scopes.append((call("list", *statement.formulas()), laws))
    calls = ((n, bound) for body, bound in scopes for n in body.walk() if n.op == "symbol")
    return frozenset(node.name for node, bound in calls if names_in(*node.args) & bound)


def _unlisted(given: Relation) -> Iterator[str]:
    for each in given.every:
        is_integer = isinstance(each, Variable) and each.integer
        if not is_integer or {OO, MINUS_OO}.intersection(each.formulas()):
            yield each.name


class Templates:
    def __init__(self, statement: Statement, frame: Frame, arithmetic: Exact) -> None:
        self._statement, self._frame, self._arithmetic = statement, frame, arithmetic
        self.coupled = frame.seed % 3 == 1
        self.unknowns: dict[str, bool] = {}  # and whether each is an integer
        self.arguments: dict[tuple[Term, ...], None] = {}
        self._point: Mapping[str, Term] | None = None
        self._places: dict[str, list[Place]] = {}
        self._between: dict[str, tuple[Quantity, tuple[int, ...], Rigorous]] = {}
        self._stand_ins: dict[tuple[str, Place, int | None], Value] = {}
        self._used_widely: dict[str, Sequence[Value]] = {}
        self._sizes = sizes_in(statement).intersection(q.name for q in statement.quantities)
        self._formulas = needing_formulas(statement)
        self._tosses = list(product((0, 1), repeat=len(frame.coins)))

    def at(self, point: Mapping[str, Term], arithmetic: Exact) -> Templates:
        """The same values with numbers for the unknowns. Tables get no further places."""
        fixed = Templates(self._statement, self._frame, arithmetic)
        fixed._point = whole = {name: point.get(name, terms.ZERO) for name in self.unknowns}

        def number(entry: Any) -> Any:
            term = substitute(self._arithmetic.term(entry), whole)
            return entry_of(simplified(term, Region()))

        for name, places in self._places.items():
            fixed._places[name] = [tuple(tuple(map(number, arg)) for arg in p) for p in places]
        return fixed

    def listed(self) -> dict[str, list[Term]]:
        """The values of a table, for each generic that stands for one of them."""
        return {
            name: [self._arithmetic.term(entry) for entry in self._table_entries(*source)]
            for name, source in self._between.items()
        }

    def probabilities(self) -> list[Number]:
        odds = self._draw("odds").choice((fmpq(1, 2), fmpq(1, 2), fmpq(1, 4), fmpq(1, 10)))
        odds = self._unknown("odds") if len(self._frame.coins) == 1 else odds
        return [
            prod((odds if toss else 1 - odds for toss in row), start=fmpq(1))
            for row in self._tosses
        ]

    def filtration(self, outcomes: int) -> list[Labels]:
        coins = self._frame.coins
        return [
            [
                tuple(x for x, at in zip(row, coins, strict=True) if at <= time)
                for row in self._tosses
            ]
            for time in range(max(coins, default=0) + 1)
        ]

    def value(
        self, kind: Quantity, args: Sequence[Value], evaluator: Rigorous, outcome: int | None
    ) -> Value:
        if kind.name in self._frame.sizes:
            return self._filled(kind, evaluator, lambda _: entry_of(self._frame.sizes[kind.name]))
        place = tuple(
            tuple(a.array.flat) if any(x != 0 for x in a.array.flat) else () for a in args
        )
        entries = [entry for arg in place for entry in arg]
        is_open = any(isinstance(entry, Open) for entry in entries)
        is_wide = is_open or any(map(self._arithmetic.is_generic, entries))
        if not is_open:
            self.arguments |= {tuple(map(self._arithmetic.term, a.array.flat)): None for a in args}
        try:
            zero = self._filled(kind, evaluator, lambda _: fmpq(0))
            if (found := defined_value(self._equations(kind), args, evaluator, zero)) is not None:
                return found
        except Unsettled:
            if is_open or (not is_wide and self._point is not None):
                raise
            if is_wide:
                return self._stand_in(kind, place, evaluator, self._in_range)
        if is_wide:
            self._used_widely[kind.name] = args
        if self._is_polynomial(kind):
            return self._polynomial(kind, place, evaluator)
        if not args or self._is_steady(kind):
            return self.elsewhere(kind, evaluator)
        if is_open:
            raise Imprecise(f"the table of {kind.name} has no calculus")
        if is_wide:
            return self._stand_in(kind, place, evaluator, self._in_table)
        return self._tabled(kind, self._row(kind, place), evaluator)

    def elsewhere(self, kind: Quantity, evaluator: Rigorous) -> Value:
        """The value at every argument that has no place in the table."""
        return self._tabled(kind, _ELSEWHERE, evaluator)

    def description(self, kinds: Mapping[str, Quantity], evaluator: Rigorous) -> dict[str, str]:
        """The functions that were taken at infinitely many arguments."""
        shown = {}
        for name, args in self._used_widely.items():
            kind = kinds[name]
            if kind.random:
                continue
            if self._is_polynomial(kind):
                place = tuple(map(_named, kind.parameters, args, strict=True))
                limited = any(end is not None for end in ends(kind.entries, evaluator, {}))
                label = f"{name}({', '.join(kind.parameters)}){', where it is used' * limited}"
                shown[label] = value_text(self._polynomial(kind, place, evaluator))
            else:
                label = f"{name} {'everywhere' if self.is_constant(kind) else 'elsewhere'}"
                shown[label] = value_text(self.elsewhere(kind, evaluator))
                for row, place in enumerate(self._places.get(name, ())):
                    at = ", ".join(" ".join(map(str, arg)) or "0" for arg in place)
                    shown.setdefault(
                        f"{name}({at})", value_text(self._tabled(kind, row, evaluator))
                    )
        return shown

    # Functions

    def _is_polynomial(self, kind: Quantity) -> bool:
        entries = kind.entries
        is_bounded = entries.low != MINUS_OO and entries.high != OO
        is_rigid = entries.integer or kind.invertible or is_bounded
        wanted = self._frame.degree > 0 and kind.name in self._formulas
        return wanted and not is_rigid and not self._equations(kind)

    def _is_steady(self, kind: Quantity) -> bool:
        frame = self._frame
        return frame.plain or (
            kind.name in self._formulas and not frame.degree and not frame.seed % 3
        )

    def is_constant(self, kind: Quantity) -> bool:
        return self._is_steady(kind) and not (
            kind.law or self._is_polynomial(kind) or self._equations(kind)
        )

    def _equations(self, kind: Quantity) -> list[Relation]:
        """The search meets the others, which speak of single values."""
        return [e for e in definitions(self._statement).get(kind.name, ()) if e.every]

    def _polynomial(self, kind: Quantity, place: Place, evaluator: Rigorous) -> Value:
        def entry(position: tuple[int, ...]) -> Any:
            label = self._label(kind, _ELSEWHERE, position, evaluator)
            total = self._unknown(f"{label} constant")
            for k, arg in enumerate(place):
                for (i, x), power in product(enumerate(arg), range(1, self._frame.degree + 1)):
                    total = total + self._unknown(f"{label} {k} {i}^{power}") * prod([x] * power)
            return total

        return self._filled(kind, evaluator, entry)

    def _row(self, kind: Quantity, place: Place) -> int | str:
        places = self._places.setdefault(kind.name, [])
        if self._point is None:
            places += [place] * (place not in places)
            return places.index(place)
        return next((k for k, other in enumerate(places) if self._meet(place, other)), _ELSEWHERE)

    def _meet(self, place: Place, other: Place) -> bool:
        found = State.HOLDS
        for first, second in zip(place, other, strict=True):
            if first and second and len(first) != len(second):
                return False
            for k in range(max(len(first), len(second))):
                pair = (arg[k] if arg else fmpq(0) for arg in (first, second))
                found = min(found, self._arithmetic.state("==", *pair))
        if found == State.WIDE:
            raise Unsettled
        return found == State.HOLDS

    def _tabled(self, kind: Quantity, row: int | str, evaluator: Rigorous) -> Value:
        def entry(position: tuple[int, ...]) -> Any:
            label = self._label(kind, row, position, evaluator)
            if kind.name in self._sizes:
                return self._size(kind, label, evaluator)
            return self._unknown(label, kind.entries, evaluator)

        return self._filled(kind, evaluator, entry)

    def _stand_in(self, kind: Quantity, place: Place, evaluator: Rigorous, entry: Any) -> Value:
        """Generic entries, for a value of which no more is known than where it lies."""
        key = kind.name, place, evaluator.outcome if kind.random else None
        if key not in self._stand_ins:
            self._stand_ins[key] = self._filled(
                kind, evaluator, lambda p: entry(kind, p, evaluator)
            )
        return self._stand_ins[key]

    def _in_range(self, kind: Quantity, position: tuple[int, ...], evaluator: Rigorous) -> Any:
        """An earlier value of a recurrence. It is in range by induction: each step is checked."""
        entries = kind.entries
        flags = entries.low_open, entries.high_open, entries.integer
        return self._arithmetic.generic(*ends(entries, evaluator, {}), *flags)

    def _in_table(self, kind: Quantity, position: tuple[int, ...], evaluator: Rigorous) -> Any:
        if self._point is None:
            generic = self._arithmetic.generic(None, None)
            self._between[generic.term.data] = kind, position, evaluator
            return generic
        entries = self._table_entries(kind, position, evaluator)
        if not all(isinstance(entry, fmpq) for entry in entries):
            raise Imprecise(f"the table of {kind.name} is not rational")
        low, high = min(entries), max(entries)
        is_whole = all(entry.q == 1 for entry in entries)
        return low if low == high else self._arithmetic.generic(low, high, False, False, is_whole)

    def _table_entries(
        self, kind: Quantity, position: tuple[int, ...], evaluator: Rigorous
    ) -> list[Any]:
        rows: list[int | str] = [_ELSEWHERE, *range(len(self._places.get(kind.name, ())))]
        return [self._tabled(kind, row, evaluator).array[position] for row in rows]

    # Entries

    def _filled(self, kind: Quantity, evaluator: Rigorous, entry: Any) -> Value:
        shape, size = evaluator.layout(kind)
        array = np.empty(size, dtype=object)
        for i, j in np.ndindex(size):
            is_mirrored = kind.shape in ("symmetric", "psd") and j < i
            array[i, j] = array[j, i] if is_mirrored else entry((i, j))
        return Value(shape, array)

    def _label(
        self, kind: Quantity, row: int | str, position: tuple[int, ...], evaluator: Rigorous
    ) -> str:
        i, j = position
        where = (
            (min(i, 1), min(j, 1), i == j or kind.shape == "vector")
            if self._frame.plain
            else position
        )
        if not kind.random or evaluator.outcome is None:
            return f"{kind.name} {row} {where}"
        tosses = self._tosses[evaluator.outcome]
        return f"{kind.name} {row} {where} {[tosses[k] for k in self._coins_of(kind, row, i)]}"

    def _coins_of(self, kind: Quantity, row: int | str, entry: int) -> Sequence[int]:
        """What is said to be independent gets a coin of its own, at its own time if it has one."""
        coins: Sequence[int] = range(len(self._frame.coins))
        if kind.name not in self._independent:
            return coins
        rank, by_entry = self._independent[kind.name]
        if isinstance(row, int):
            time = (self._places[kind.name][row][0] or (fmpq(0),))[0]
            coins = [k for k in coins if self._frame.coins[k] == time]
        return coins[rank + entry * by_entry :][:1]

    @cached_property
    def _independent(self) -> dict[str, tuple[int, bool]]:
        found: dict[str, tuple[int, bool]] = {}
        for node in nodes_of(self._statement):
            parts = list(node.args) if node.op == "independent" else []
            self._draw("order").shuffle(parts)
            for rank, part in enumerate(part for part in parts if part.op != "past"):
                found |= dict.fromkeys(sorted(symbols(part)), (rank, len(parts) == 1))
        return found

    def _size(self, kind: Quantity, label: str, evaluator: Rigorous) -> fmpq:
        """A small integer. A random one is often the first time that a coin shows 1."""
        low, high = (
            e if e is None else whole_part(self._known(e))
            for e in ends(kind.entries, evaluator, {})
        )
        least = (0 if high is None else high - 2) if low is None else low + kind.entries.low_open
        value = least + self._draw(label).choice((0, 0, 1, 1, 2))
        if kind.random and evaluator.outcome is not None and self._draw(kind.name).random() < 0.6:
            tossed = zip(self._frame.coins, self._tosses[evaluator.outcome], strict=True)
            value = min(
                (t for t, toss in tossed if toss), default=max(self._frame.coins, default=0) + 1
            )
        return fmpq(
            max(least, value if high is None else min(value, high - kind.entries.high_open))
        )

    def _known(self, entry: Any) -> Number:
        if self._arithmetic.varies(entry):
            raise Imprecise("the range of an index is not known yet")
        return self._arithmetic.number(entry)

    def _unknown(
        self, label: str, entries: Variable | None = None, evaluator: Rigorous | None = None
    ) -> Any:
        name = f"?{label}"
        if self._point is not None:
            return entry_of(self._point.get(name, terms.ZERO))
        if name not in self.unknowns:
            self.unknowns[name] = bool(entries and entries.integer)
            if entries and evaluator:
                self._arithmetic.expect(name, entries, ends(entries, evaluator, {}))
        return Symbolic(terms.var(name))

    def _draw(self, purpose: str) -> random.Random:
        return random.Random(f"{self._frame.seed} {purpose}")


def _named(parameter: str, arg: Value) -> tuple[Symbolic, ...]:
    size = arg.array.size
    names = [parameter] if arg.shape == "scalar" else [f"{parameter}[{k + 1}]" for k in range(size)]
    return tuple(Symbolic(terms.var(name)) for name in names)
