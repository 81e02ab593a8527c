"""A best-first search through the moves of the tactics.

A goal is proved by one of its moves, and a move needs all of its premises. Each round walks from
the root along the most promising moves and does one piece of work where it arrives. A move that
has already cost much yields to its rivals, so that no single wrong turn can use up the budget.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import inf

from mathaudit.kernel.goals import Goal, Region
from mathaudit.kernel.proofs import Proof, Step
from mathaudit.kernel.rules.algebra import evident
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import Unsupported, subterms
from mathaudit.search import (
    algebra,
    bounds,
    boxes,
    calculus,
    cases,
    convexity,
    facts,
    forms,
    holder,
    integrals,
    laws,
    moving_end,
    proposals,
    series,
    squares,
    sweep,
)
from mathaudit.search.moves import Budget, Move, Tactic
from mathaudit.search.sampling import has_margin, is_plausible

MAX_HEIGHT = 60
MAX_SIZE = 6000
GLANCE_UNITS = 1500
FREE_UNITS = 700
ROUTINE_UNITS = 4000
# Cheap and decisive tactics come first.
TACTICS: tuple[Tactic, ...] = (
    algebra.exact_zero,
    algebra.constant,
    algebra.arctangents,
    algebra.algebraic_zero,
    algebra.piecewise_linear,
    integrals.closed_forms,
    series.comparisons,
    series.polynomial_identities,
    laws.mean_values,
    facts.plain_facts,
    facts.definitions,
    forms.homogenise,
    forms.contrapose,
    squares.hypotheses,
    facts.idle,
    facts.on_one_variable,
    algebra.branches,
    sweep.first_glance,
    cases.invariance,
    calculus.along_a_segment,
    algebra.tangents,
    algebra.wrappers,
    algebra.normal_form,
    forms.cones,
    convexity.tangent_lines,
    holder.holder,
    bounds.narrowing,
    facts.uses,
    bounds.around_roots,
    squares.with_facts,
    laws.constant_relations,
    laws.laws,
    algebra.hypergeometric,
    algebra.either_sign,
    calculus.double_tangents,
    algebra.factorise,
    cases.symmetries,
    cases.integers,
    cases.zero_bases,
    cases.logarithmic,
    sweep.one_variable,
    cases.kinks,
    integrals.pointwise,
    series.aligned,
    series.recurrences,
    integrals.by_parts,
    proposals.closed_forms,
    moving_end.differentiate,
    cases.induction,
    algebra.differences,
    convexity.jensen,
    algebra.quadratics,
    algebra.radicals,
    boxes.small,
    squares.products,
    squares.without_facts,
    calculus.isolation,
    calculus.derivatives,
    calculus.crossings,
    proposals.stationary_points,
    cases.faces,
    algebra.logarithms,
    cases.new_variables,
    cases.orderings,
    algebra.parts,
    boxes.large,
    cases.halves,
)
_UNSAMPLED = (squares.hypotheses,)
_ON_FACTS = (
    facts.plain_facts,
    squares.hypotheses,
    facts.idle,
    facts.on_one_variable,
    facts.uses,
    bounds.around_roots,
    squares.with_facts,
    squares.products,
)


def _doublings(number: int) -> float:
    """Nearly log2(1 + number), and the same on every machine."""
    whole = (number + 1).bit_length() - 1
    return whole + (number + 1) / 2**whole - 1


def _difficulty(goal: Goal) -> tuple[float, bool]:
    """And whether it is routine."""
    moving = (part for part in subterms(goal.term) if part.free and part.args)
    functions = sum(part.op not in ("add", "mul") for part in moving)
    variables, known = len(goal.region.ranges), len(goal.region.facts)
    length = 0.4 * _doublings(goal.term.size) + 0.2 * functions
    # One variable, plain algebra, or a box with room to spare can nearly always be settled.
    routine = not goal.term.nesting and (
        variables < 2 or not functions + known or (boxes.is_box(goal) and has_margin(goal))
    )
    return 0.7 * min(variables, 4) + 0.3 * known + length * (0.4 if routine else 1), routine


def _fatigue(effort: int) -> float:
    return 0.6 * _doublings(effort // 100)


class _Edge:
    """A move of a goal. Its rule runs when the search first chooses it."""

    def __init__(self, move: Move, difficulty: float) -> None:
        self.move, self.effort = move, 0
        self.step: Step | None = None
        self.needs: list[_Node] = []
        self._unmade = difficulty + 0.8 * max(move.cost - 1, 0)

    @property
    def routine(self) -> bool:
        return bool(self.step) and all(need.proof or need.routine for need in self.needs)

    @property
    def estimate(self) -> float:
        if self.step is None:
            return self._unmade
        open_needs = [need.estimate for need in self.needs if need.proof is None]
        hardest = max(open_needs, default=0)
        return 0.35 * min(self.move.cost, 2) + 0.85 * hardest + 0.15 * sum(open_needs)


class _Node:
    def __init__(self, goal: Goal, tactics: tuple[Tactic, ...], budget: Budget) -> None:
        self.goal, self.effort, self.drawing_effort = goal, 0, 0
        self.proof: Proof | None = None
        self.estimate = self.difficulty = inf
        # Whether the goal is of a kind that is nearly always settled, or has been reduced to such.
        self.routine = False
        self.edges: list[_Edge] = []
        # A number of the wrong sign is saved only by facts that cannot hold.
        tactics = _ON_FACTS if goal.term.op == "num" and tactics != _UNSAMPLED else tactics
        self.moves: Iterator[Move] | None = self._moves(tactics, budget)

    def _moves(self, tactics: tuple[Tactic, ...], budget: Budget) -> Iterator[Move]:
        for tactic in tactics:
            with suppress(Unsupported):
                yield from tactic(self.goal, budget)

    def priority(self, edge: _Edge) -> float:
        """A free move is followed for a while even if its premises look harder than the goal."""
        if edge.move.cost == 0 and edge.effort < (ROUTINE_UNITS if edge.routine else FREE_UNITS):
            return min(edge.estimate, self.difficulty) + 0.1 * _fatigue(edge.effort)
        return edge.estimate + _fatigue(edge.effort)

    @property
    def drawing_estimate(self) -> float:
        """How promising it is to ask the tactics for one more move."""
        if self.moves is None:
            return inf
        return self.difficulty + 0.1 * len(self.edges) + 0.4 * _fatigue(self.drawing_effort)


class Prover:
    def __init__(self, units: int) -> None:
        self.budget = Budget(units)
        self._nodes: dict[tuple[Goal, tuple[Tactic, ...]], _Node] = {}
        self._regions: set[Region] = set()

    def prove(self, goal: Goal, reserve: int = 0) -> Proof | None:
        """Stop when only `reserve` units are left. A later call goes on from there."""
        with self.budget.metered():
            # Finding points that meet several facts takes longer than many a proof from them.
            glance = max(reserve, self.budget.left - GLANCE_UNITS)
            proof = self._search(goal, _UNSAMPLED, glance) if goal.region.facts else None
            return proof or self._search(goal, TACTICS, reserve)

    def _search(self, goal: Goal, tactics: tuple[Tactic, ...], reserve: int) -> Proof | None:
        root = self._node(goal, tactics)
        while root.proof is None and root.estimate < inf and self.budget.has_more_than(reserve):
            self._work(root, [])
        return root.proof

    def has_proved(self, goal: Goal) -> bool:
        tried = (self._nodes.get((goal, tactics)) for tactics in (_UNSAMPLED, TACTICS))
        return any(node and node.proof for node in tried) or evidently(*goal)

    def _node(self, goal: Goal, tactics: tuple[Tactic, ...]) -> _Node:
        if (goal, tactics) in self._nodes:
            return self._nodes[goal, tactics]
        node = self._nodes[goal, tactics] = _Node(goal, tactics, self.budget)
        self.budget.left -= 5 + min(goal.term.size, MAX_SIZE) // 3
        if goal.term.size <= MAX_SIZE:
            with suppress(Unsupported):
                node.proof = Proof(evident(goal), ())
                return node
        if tactics == _UNSAMPLED:
            node.estimate = node.difficulty = 1
            return node
        if goal.region not in self._regions:
            self._regions.add(goal.region)
            self.budget.left -= 10 * len(goal.region.ranges) * (1 + len(goal.region.facts))
        self.budget.left -= 10 + min(goal.term.size, MAX_SIZE) // 2
        possible = goal.term.size <= MAX_SIZE and (goal.region.facts or goal.term.op != "num")
        if possible and is_plausible(goal):
            node.difficulty, node.routine = _difficulty(goal)
            node.estimate = node.difficulty
        return node

    def _work(self, node: _Node, path: list[_Node]) -> None:
        before, path = self.budget.left, [*path, node]
        self.budget.left -= 1
        edge = min(node.edges, key=node.priority, default=None)
        drawing = node.drawing_estimate + 0.3 + 0.5 * _fatigue(node.drawing_effort)
        if edge is None or drawing < node.priority(edge):
            self._draw(node)
            node.drawing_effort += before - self.budget.left
        else:
            self._follow(node, edge, path)
            edge.effort += before - self.budget.left
        node.effort += before - self.budget.left
        node.edges = [e for e in node.edges if e.estimate < inf]
        node.estimate = min([node.drawing_estimate, *(e.estimate + 0.05 for e in node.edges)])
        node.routine |= any(e.move.cost == 0 and e.routine for e in node.edges)
        for done in node.edges:
            proofs = tuple(need.proof for need in done.needs if need.proof)
            if done.step and len(proofs) == len(done.needs):
                node.proof = Proof(done.step, proofs)
                break

    def _draw(self, node: _Node) -> None:
        move = next(node.moves, None) if node.moves else None
        if move is None:
            node.moves = None
            return
        node.edges.append(edge := _Edge(move, node.difficulty))
        if move.cost < 2:
            self._make(node, edge)

    def _make(self, node: _Node, edge: _Edge) -> None:
        self.budget.left -= 10 + node.goal.term.size // 2
        try:
            step = edge.move.make()
        except Unsupported:
            node.edges.remove(edge)
            return
        for index, need in enumerate(step.needs):
            own = edge.move.then or edge.move.first + TACTICS
            edge.needs.append(self._node(need, own if index < len(step.premises) else TACTICS))
            if edge.needs[-1] is node or not (
                edge.needs[-1].proof or edge.needs[-1].estimate < inf
            ):
                node.edges.remove(edge)
                return
        edge.step = step
        if edge.move.final:
            node.moves = None

    def _follow(self, node: _Node, edge: _Edge, path: list[_Node]) -> None:
        open_needs = [need for need in edge.needs if need.proof is None]
        if edge.step is None:
            self._make(node, edge)
        elif len(path) > MAX_HEIGHT or any(need in path for need in open_needs):
            node.edges.remove(edge)
        elif open_needs and edge.estimate < inf:
            self._work(min(open_needs, key=lambda need: need.effort), path)
