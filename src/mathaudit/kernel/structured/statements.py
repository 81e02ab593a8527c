"""The theory of a statement, and what has to be proved for the statement to hold."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from mathaudit.formula.chance import OPERATORS, PREDICATES
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.tree import BINDERS, Expr, call, num
from mathaudit.kernel.functions import substitute
from mathaudit.kernel.goals import (
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    RELATIONS,
    Goal,
    Range,
    Region,
    require,
)
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.structured.abstraction import defined, is_plain, tightened, whole
from mathaudit.kernel.structured.atoms import builtin, is_random, moment, nodes
from mathaudit.kernel.structured.laws import first_moments, has_fixed_law
from mathaudit.kernel.structured.limiting import FullScope
from mathaudit.kernel.structured.lowering import IMPLIED, NECESSARY, PROVISO, Need, inverse
from mathaudit.kernel.structured.tensors import Tensor, diagonal, multiplied, unpacked
from mathaudit.kernel.structured.theory import (
    INVERSE,
    Hypothesis,
    Symbol,
    Theory,
    beyond,
    inside,
    moved,
    placed,
    surely,
)
from mathaudit.kernel.terms import (
    ONE,
    OO,
    Term,
    Unsupported,
    atom,
    subterms,
    summands,
    var,
)


class Obligations(NamedTuple):
    """The `needs` give the formulas their values, and the `goals` say what is claimed of them.

    `unread` has the hypotheses that were left out, each with the reason.
    """

    needs: list[Need]
    goals: list[Goal]
    unread: list[tuple[Relation, str]]

    def are_met(self, proofs: Iterable[Proof]) -> bool:
        wanted = {need.goal for need in self.needs}.union(self.goals)
        return wanted <= {proof.step.goal for proof in proofs}


def to_hold(statement: Statement) -> Obligations:
    statement = statement.expanded()
    reader, unread = _Reader(statement), []
    laws = (q for q in statement.quantities if has_fixed_law(q, reader.theory.symbols))
    for given in (*statement.given, *(fact for q in laws for fact in first_moments(q))):
        try:
            reader.assume(given)
        except Unsupported as error:
            unread.append((given, str(error)))
    goals = [reader.claim(link) for link in statement.links]
    return Obligations([need for need in reader.needs if need.kind != IMPLIED], goals, unread)


class _Reader:
    def __init__(self, statement: Statement) -> None:
        self.theory = theory = Theory()
        self._taken = {one.name for one in statement.variables + statement.quantities}
        ranges = tuple((one.name, Range(integer=one.integer)) for one in statement.variables)
        scope = FullScope(Region(ranges, (), theory), self._taken)
        for quantity in statement.quantities:
            theory.symbols[quantity.name] = _symbol(quantity, scope)
        ranges = tuple((one.name, _extent(one, scope)) for one in statement.variables)
        require(
            not any(is_random(end) for _, r in ranges for end in r[:2] if end), "a random range"
        )
        theory.base = self.base = Region(ranges, (), theory)
        self.needs = [
            need._replace(goal=placed(beyond(need.goal, scope.region), {}, self.base))
            for need in scope.needs
        ]

    def claim(self, link: Relation) -> Goal:
        scope = FullScope(self.base, self._taken)
        for bound in link.every:
            scope = self._bind(bound, scope, as_symbol=True)
        # Where a condition has no value or does not hold, nothing is claimed.
        for condition in link.when:
            with suppress(Unsupported):
                require(not (condition.every or condition.when))
                term, signs, region = _goal(condition, own := scope.on(scope.region))
                if region == scope.region and all(need.kind != PROVISO for need in own.needs):
                    own.region, own.needs = region.with_fact(term, signs), scope.needs
                    scope = own
        self.needs += scope.needs
        goal = _goal(link, scope := scope.on(scope.region))
        self.needs += scope.needs
        self._invert(scope)
        return goal

    def assume(self, given: Relation) -> None:
        scope = FullScope(self.base, self._taken)
        for bound in given.every:
            scope = self._bind(bound, scope, as_symbol=False)
        outer, provisos = scope.region, [need.goal for need in scope.needs if need.kind != IMPLIED]
        of_values, conditions = list(provisos), []
        for condition in given.when:
            require(not (condition.every or condition.when), "a condition is quantified")
            conditions.append(_goal(condition, own := scope.on(outer)))
            of_values += [need.goal for need in own.needs if need.kind != IMPLIED]
        goal = _goal(given, own := scope.on(outer))
        of_values += [need.goal for need in own.needs if need.kind == PROVISO]
        averages = any(n.op in OPERATORS for part in given.formulas() for n in part.walk())
        sizes = {t.entry(ONE, ONE).args[0].data: t.sizes for t in scope.symbols.values()}
        sure = [beyond(g, outer) for g in of_values] if averages else []
        provisos = [beyond(g, outer) for g in (*of_values, *conditions)]
        parts = [need.goal for need in own.needs if need.kind <= NECESSARY]
        for fact in dict.fromkeys(found for part in (goal, *parts) for found in _implied(part)):
            if fact is goal or not is_plain(*fact):
                self._add(fact, given, sizes, provisos, sure)
        self._invert(own)
        if not (given.every or provisos):
            self.theory.valued.update(subterms(goal.term) if goal.region == self.base else ())
            self.theory.mentioned.update(_evaluated(call("list", given.left, given.right)))

    def _bind(self, bound: Variable | Quantity, scope: FullScope, as_symbol: bool) -> FullScope:
        """In a claim a bound vector is a new symbol. In a hypothesis it is a variable."""
        if isinstance(bound, Variable):
            _, inner = scope.under(bound.name, _extent(bound, scope))
            inner.needs = scope.needs
            return inner
        require(not (bound.random or bound.parameters), "it binds a function or a random quantity")
        name, symbol = scope.new_name(bound.name), _symbol(bound, scope)
        inner = scope.on(scope.region if as_symbol else scope.region.with_range(name, Range()))
        inner.needs, whole_of = scope.needs, var(name)
        if as_symbol:
            ends = (*symbol.sizes, *symbol.extent[:2])
            require(all(end.free.issubset(self.base.names) for end in ends if end))
            require(_is_inhabited(symbol.extent, self.base), "a range may be empty")
            symbol = self.theory.symbols[name] = symbol._replace(quantity=bound.renamed(name))
            whole_of = atom("app", (), symbol.head)
        inner.symbols = {**scope.symbols, bound.name: (tensor := unpacked(whole_of, symbol.sizes))}
        if not as_symbol:
            require(symbol.sizes and bound.shape != "psd", "it binds a semi-definite matrix")
            inner.need(_membership(tensor, symbol, inner), num(0))
        return inner

    def _invert(self, scope: FullScope) -> None:
        """Each inverse that is written undoes its matrix, where the determinant is not 0."""
        for matrix, region in scope.inverses:
            own, identity = scope.on(region), diagonal(matrix.sizes[0], lambda i: ONE)
            whole_of = matrix.packed()
            if any(p.op == "entry" and p.args[0].op == "var" for p in nodes(whole_of)):
                continue
            needs = Goal(builtin("det", whole_of), NONZERO, region), *defined(region, whole_of)
            for pair in ((matrix, inverse(matrix)), (inverse(matrix), matrix)):
                term, inner = own.generic(multiplied(*pair))
                term -= identity.entry(*map(var, inner.names[-2:]))
                provisos = [beyond(need, region) for need in needs]
                self._add(Goal(term, NIL, inner), INVERSE, {}, provisos, provisos)
        scope.inverses.clear()

    def _add(
        self,
        goal: Goal,
        source: Relation | str,
        sizes: dict[str, tuple[Term, ...]] | None = None,
        provisos: Iterable[Goal] = (),
        sure: Iterable[Goal] = (),
    ) -> None:
        """Make a hypothesis of a goal. Its own variables get names that no goal has."""
        own = beyond(goal, self.base).region
        names = {name: var(f"?{name}") for name in own.names}

        def renamed(proviso: Goal) -> Goal:
            values = names | {name: var(name) for name in proviso.region.names}
            ranges = tuple((name, moved(r, values)) for name, r in proviso.region.ranges)
            facts = proviso.region.substituted(values).facts
            return Goal(substitute(proviso.term, values), proviso.signs, Region(ranges, facts))

        facts = (Goal(term, signs, Region()) for term, signs in own.facts)
        term, signs = tightened(*goal)
        hypothesis = Hypothesis(
            substitute(term, names),
            signs,
            tuple((f"?{name}", moved(extent, names)) for name, extent in own.ranges),
            {f"?{n}": tuple(substitute(s, names) for s in row) for n, row in (sizes or {}).items()},
            tuple(dict.fromkeys(map(renamed, (*provisos, *facts)))),
            frozenset(map(renamed, sure)),
            source,
        )
        if all(hypothesis[:-1] != other[:-1] for other in self.theory.hypotheses):
            self.theory.hypotheses.append(hypothesis)


def _extent(variable: Variable, scope: FullScope) -> Range:
    low, high = scope.end(variable.low), scope.end(variable.high)
    require(low is not OO and high is not -OO, f"the range of {variable.name} is empty")
    require((low.free | high.free).issubset(scope.region.names), "a range uses a parameter")
    extent = Range(integer=variable.integer).cut(-1, None if low is -OO else low, variable.low_open)
    return extent.cut(1, None if high is OO else high, variable.high_open)


def _symbol(quantity: Quantity, scope: FullScope) -> Symbol:
    rows, columns = quantity.dimension, quantity.columns or quantity.dimension
    written = (
        () if not (rows and columns) else (rows,) if quantity.shape == "vector" else (rows, columns)
    )
    sizes = tuple(scope.size(scope.number(size), size) for size in written)
    return Symbol(quantity, sizes, _extent(quantity.entries, scope))


def _is_inhabited(extent: Range, region: Region) -> bool:
    """A symbol's range is taken to hold its entries everywhere, so it must not be empty."""
    if not (extent.low and extent.high):
        return True
    return is_plain(extent.high - extent.low - int(extent.integer), POSITIVE, region)


def _membership(tensor: Tensor, symbol: Symbol, scope: FullScope) -> Iterator[Goal]:
    entry, region = scope.generic(tensor)
    yield from (Goal(term, signs, region) for term, signs in symbol.extent.facts(entry))
    yield from whole(entry, region) if symbol.extent.integer else ()
    if symbol.quantity.shape == "symmetric":
        yield Goal(entry - tensor.entry(*map(var, region.names[:-3:-1])), NIL, region)
    if symbol.quantity.invertible:
        yield Goal(builtin("det", tensor.packed()), NONZERO, scope.region)


def _goal(relation: Relation, scope: FullScope) -> Goal:
    """Vectors are equal, known or integrable if their entries are."""
    left, op = relation.left, relation.op
    if left.op in PREDICATES and (op, relation.right) == ("==", num(1)):
        term = scope.number(left)
        if left.op not in ("known", "integrable") or term.op != "app":
            return Goal(term, POSITIVE, scope.region)
        (body, *time), region = term.args, scope.region
        while body.op == "vec":
            name, body, region = inside(body, region)
            scope.taken.add(name)
        return Goal(atom("known", (body, *time)) if time else moment(body), POSITIVE, region)
    gap = scope.tensor(call("sub", left, relation.right))
    require(op == "==" or not gap.sizes, "vectors and matrices compare by == only")
    term, region = scope.generic(gap)
    return Goal(*tightened(term, RELATIONS[op], region), region)


def _implied(goal: Goal) -> Iterator[Goal]:
    """The goal, and the moments that follow from it if it states one."""
    yield goal
    if goal.term.op != "moment" or goal.signs != POSITIVE:
        return
    (body,), order, region = goal.term.args, goal.term.data, goal.region
    random = [(m, c) for m, c in summands(body) if is_random(m)]
    parts = []
    if len(random) == 1 and random[0][0] is not body:
        parts = [(random[0][0], order, region)]
    elif body.op == "mul" and len(body.args) == 1 and body.data[0] > 0:
        parts = [(body.args[0], order / body.data[0], region)]
    elif body.op == "abs":
        parts = [(body.args[0], order, region)]
    elif body.op == "add" and all(is_plain(m * c, NONNEGATIVE, surely(region)) for m, c in random):
        parts = [(m, order, region) for m, _ in random]
    elif body.op == "sum" and not any(map(is_random, body.args[1:])):
        _, term, inner = inside(body, region)
        parts = [(term, order, inner)] if is_plain(term, NONNEGATIVE, surely(inner)) else []
    for part, r, inner in parts:
        yield from _implied(Goal(moment(part, r), POSITIVE, inner))


def _evaluated(expr: Expr) -> Iterator[Expr]:
    """The nodes that are under no binder, and so have a value if the whole has."""
    yield expr
    for arg in () if expr.op in BINDERS else expr.args:
        yield from _evaluated(arg)
