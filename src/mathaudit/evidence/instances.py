"""A case in exact arithmetic, and the draft of one, whose unknowns a search has yet to find."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from flint import arb, fmpq

from mathaudit.evidence.case import Case, Inadmissible
from mathaudit.evidence.comparison import OPPOSITE, Comparison, State, paired
from mathaudit.evidence.exact import Exact, Symbolic
from mathaudit.evidence.numbers import Imprecise
from mathaudit.evidence.rigorous import Rigorous
from mathaudit.evidence.templates import Frame, Templates
from mathaudit.formula.shapes import Bound, Value
from mathaudit.formula.statement import Relation, Statement, Variable
from mathaudit.formula.tree import MINUS_OO, OO, Expr, symbol
from mathaudit.kernel.elementary import Condition
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import ANY, NIL, RELATIONS, Goal, goal_of
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import Unsupported, num
from mathaudit.search import instantiation
from mathaudit.search.satisfying import Clause


class Instance(Case):
    """Its ranges and hypotheses are proved, those on all values included. None is merely tight."""

    arithmetic: Exact

    def __init__(
        self, statement: Statement, templates: Templates, arithmetic: Exact, width: arb
    ) -> None:
        super().__init__(statement, {}, width, "", arithmetic, templates)
        self.templates = templates

    def admit(self) -> None:
        for weight, _ in self._outcomes if self.random else ():
            self._require(">", weight, fmpq(0), "a probability")
        for kind in self.statement.quantities:
            for evaluator in self._evaluators(symbol(kind.name)):
                if kind.parameters and not kind.law:
                    self._check_kind(kind, self.templates.elsewhere(kind, evaluator), evaluator)
        super().admit()

    def description(self, outcome: int | None = None) -> dict[str, str]:
        return super().description(outcome) | self.templates.description(self.kinds, self.root)

    def _label(self, name: str, args: Sequence[Value]) -> str:
        is_constant = self.templates.is_constant(self.kinds[name])
        return f"{name} everywhere" if is_constant else super()._label(name, args)

    def _all_values(
        self, variable: Variable, low: Any, high: Any, bound: Bound, written: Relation
    ) -> Iterator[Any]:
        with self.arithmetic.scope():
            flags = variable.low_open, variable.high_open, variable.integer
            yield self.arithmetic.generic(low, high, *flags)

    def _where(
        self, conditions: Sequence[Relation], evaluator: Rigorous, bound: Bound
    ) -> Iterator[None]:
        outer = self.arithmetic.region
        with self.arithmetic.scope():
            yield from super()._where(conditions, evaluator, bound)
            has_assumed = self.arithmetic.region.facts != outer.facts
        # Side conditions may have been proved from what was assumed.
        for each in (
            [self.root, *self._evaluators(*map(symbol, self.random))] if has_assumed else ()
        ):
            each.forget()

    def _may_hold(self, op: str, left: Any, right: Any) -> bool:
        if (found := self.arithmetic.state(op, left, right)) == State.WIDE:
            self.arithmetic.assume(op, left, right)
        return found != State.FAILS

    def _require_sides(self, relation: Relation, left: Value, right: Value, what: str) -> None:
        for pair in paired(relation, left, right):
            self._require(relation.op, *pair, what)

    def _require(self, op: str, left: Any, right: Any, what: str) -> None:
        """What holds at every value of the draws holds almost surely."""
        with self.arithmetic.scope():
            for name in sorted(self._draws.in_entry(left - right)):
                draw = self._draws.made[name]
                low, high = (
                    None if e in (OO, MINUS_OO) else self.arithmetic.entry(e) for e in draw[1:3]
                )
                flags = not draw.discrete, not draw.discrete, draw.discrete
                self.arithmetic.generic(low, high, *flags, name=name)
            self._establish(op, left, right, what)

    def _establish(self, op: str, left: Any, right: Any, what: str) -> None:
        if self.arithmetic.state(op, left, right) != State.HOLDS:
            raise Inadmissible(what)

    def _compared(self, relation: Relation, left: Value, right: Value) -> list[Comparison]:
        """The kernel settles what balls cannot, such as a strict bound that is attained."""
        found, pairs = super()._compared(relation, left, right), paired(relation, left, right)
        for k, comparison in enumerate(found):
            if comparison.state == State.WIDE and not comparison.near:
                found[k] = replace(comparison, state=self.arithmetic.state(relation.op, *pairs[k]))
        return found


class _Collecting(Exact):
    """Notes what would have to be proved."""

    def __init__(self) -> None:
        super().__init__()
        self.needs: list[Condition] = []

    def _proves(self, goal: Goal) -> bool:
        return not goal.term.free and super()._proves(goal)

    def _meet(self, condition: Condition) -> None:
        if not condition.goal.term.free:
            super()._meet(condition)
        elif not evidently(*condition.goal):
            self.needs.append(condition)


class Draft(Instance):
    """`hypotheses` must be met. Then one of `failures` refutes; at one of `gaps` a value lacks."""

    arithmetic: _Collecting

    def __init__(self, statement: Statement, frame: Frame) -> None:
        arithmetic = _Collecting()
        super().__init__(statement, Templates(statement, frame, arithmetic), arithmetic, arb(0))
        self._goals: list[Goal] = []
        self._is_assuming = True
        self.admit()
        self._goals += [condition.goal for condition in arithmetic.needs]
        self._is_assuming, arithmetic.needs = False, []
        self.failures: Clause = ()
        with suppress(Imprecise):
            self.failures = tuple(each for link in statement.links for each in self._failures(link))
        self.hypotheses = self._clauses(self._goals)
        necessary = self._clauses([c.goal for c in arithmetic.needs if c.necessary])
        self.gaps = tuple((term, ANY & ~signs) for (term, signs), *more in necessary if not more)

    def instance(self, point: dict[str, Any], width: arb) -> Instance:
        arithmetic = Exact()
        return Instance(self.statement, self.templates.at(point, arithmetic), arithmetic, width)

    def _clauses(self, goals: list[Goal]) -> list[Clause]:
        templates = self.templates
        listed, places = templates.listed(), list(templates.arguments)
        return [
            clause
            for goal in dict.fromkeys(goals)
            for clause in instantiation.clauses(goal, templates.unknowns, places, listed)
        ]

    def _failures(self, link: Relation) -> Iterator[tuple[Any, int]]:
        for left, right, _ in self._sides(link):
            for first, second in paired(link, left, right):
                gap = self.arithmetic.term(first - second)
                for point in self._draws.points(self._draws.in_entry(first - second)):
                    with suppress(Unsupported):
                        middles = {name: num(x.mid().fmpq()) for name, x in point.items()}
                        yield substitute(gap, middles), RELATIONS[OPPOSITE[link.op]]

    def _establish(self, op: str, left: Any, right: Any, what: str) -> None:
        gap = self.arithmetic.term(left - right)
        if gap.free or self.arithmetic.region.facts:
            self._goals.append(goal_of(gap, RELATIONS[op], self.arithmetic.region))
        else:
            super()._establish(op, left, right, what)

    def _require_whole(self, entry: Any, what: str) -> None:
        """The search gives whole values to the unknowns of an integer."""

    def _holds(self, expr: Expr, bound: Bound) -> bool:
        """Taken to hold. The equations noted here and the choice of coins should make it so."""
        if not self._is_assuming:
            raise Imprecise("the search cannot aim at a statement on laws")
        first, *rest = expr.args
        if expr.op == "known":
            time, values = self._time(rest[0], bound), self._spread(first, bound)
            self._equate(values, [values[self._space.cell(time, k)[0]] for k in range(len(values))])
        elif expr.op == "alike":
            firsts, seconds = (_distinct(self._spread(part, bound)) for part in expr.args)
            self._equate(firsts, seconds[:: -1 if self.templates.coupled else 1])
        for part in expr.args[: None if expr.op == "independent" else 1]:
            if part.op != "past":
                self._spread(part, bound)
        return True

    def _equate(self, firsts: list[Value], seconds: list[Value]) -> None:
        for k in range(max(len(firsts), len(seconds))):
            for gap in (firsts[k % len(firsts)].array - seconds[k % len(seconds)].array).flat:
                if isinstance(gap, Symbolic):
                    self._goals.append(goal_of(gap.term, NIL, self.arithmetic.region))


def _distinct(values: list[Value]) -> list[Value]:
    return list({tuple(value.array.flat): value for value in values}.values())
