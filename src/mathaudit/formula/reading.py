"""From the texts of a claim to a Statement."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile

from mathaudit.formula.declaring import declare
from mathaudit.formula.moments import with_moments
from mathaudit.formula.notation import check_notation, name_latex
from mathaudit.formula.relevance import definitions_in_use, quantities_in_use, variables_in_use
from mathaudit.formula.scope import Scope, UsedAsSequenceError, blame, parse_head, suggestion
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.substitution import Function, Substitution
from mathaudit.formula.syntax.parser import Parser, read_expression
from mathaudit.formula.syntax.sentences import sentence, within
from mathaudit.formula.syntax.sequences import held_fixed
from mathaudit.formula.syntax.writing_out import Derivation
from mathaudit.formula.tokens import FormulaError, advice, two_ways
from mathaudit.formula.tree import INDEXED, Expr, symbol, var


def parse_statement(
    claim: str,
    over: Mapping[str, str] | None = None,
    let: Mapping[str, str] | None = None,
    given: Sequence[str] = (),
    symbols: Mapping[str, str] | None = None,
    notation: Mapping[str, str] | None = None,
) -> Statement:
    """Parse a claim in plain text or LaTeX, or raise a FormulaError that names the part at fault.

    `symbols` maps the head of each quantity that a check will supply to its LaTeX; passing it
    (as sheets do) also lets a name in `over` hide a definition from the sheet's shared list.
    `notation` gives LaTeX for other names, with #1, #2 for arguments. Both are read as well.
    The moments that its expectations take for granted are added to its hypotheses.
    """
    return with_moments(Context(over, let, symbols, notation).statement(claim, given))


def parse_expression(text: str, let: Mapping[str, str] | None = None) -> Expr:
    """Parse one formula; every unknown name in it is a variable."""
    with blame():
        scope = replace(declare({}, let or {}, None, {}, ()).scope, in_sheet=True)
        return Derivation(scope)(read_expression(text, scope))


def read_latex(latex: str, like: Statement) -> Expr:
    """One side of a printed formula, in the names and the notation of a statement.

    A letter that the statement does not have is a variable.
    """
    formulas = [*like.formulas(), *(body for _, body in like.definitions)]
    met = (node for formula in formulas for node in formula.walk() if node.op == "symbol")
    scope = Scope(
        read_expression,
        variables={variable.name: variable for variable in like.variables},
        symbols={node.name: ("x",) * len(node.args) for node in met}
        | {quantity.name: quantity.parameters for quantity in like.quantities},
        quantities={quantity.name: quantity for quantity in like.quantities},
        definitions={
            head.name: Function(tuple(parameter.name for parameter in head.args[1:]), body)
            for head, body in like.definitions
        },
        notation=like.notation,
        in_sheet=True,
        as_printed=True,
        understood=_understood(like),
    )
    with blame():
        expr = read_expression(f"{latex}$", scope)
        for name in held_fixed(expr):
            raise UsedAsSequenceError(name)
        return Derivation(scope)(expr)


def _from_last(calls: Sequence[tuple[Expr, ...]]) -> list[tuple[Expr, ...]]:
    return list(zip(*calls, strict=False))[::-1]


def _understood(statement: Statement) -> dict[str, tuple[Expr, ...]]:
    """Of each function, the last arguments that are one plain name wherever the links show it."""
    calls = defaultdict[str, list[tuple[Expr, ...]]](list)

    def visit(node: Expr) -> None:
        shown = node.args[1:] if node.op == "named" else node.args
        if node.op in ("named", "symbol"):
            calls[node.name].append(shown)
        for arg in shown:
            visit(arg)

    def is_one_name(args: tuple[Expr, ...]) -> bool:
        return len(set(args)) == 1 and args[0].op in ("var", "symbol") and not args[0].args

    for link in statement.links:
        visit(link.left)
        visit(link.right)
    return {
        name: tuple(args[0] for args in takewhile(is_one_name, _from_last(found)))[::-1]
        for name, found in calls.items()
    }


class Context:
    """The declarations of a claim, as `parse_statement` takes them, and the texts read in them.

    A name such as a_t becomes a sequence with the first text that uses it so. Where several
    contexts must agree, name the `sequences`; any other then raises a UsedAsSequenceError.
    """

    def __init__(
        self,
        over: Mapping[str, str] | None = None,
        let: Mapping[str, str] | None = None,
        symbols: Mapping[str, str] | None = None,
        notation: Mapping[str, str] | None = None,
        sequences: Collection[str] | None = None,
    ) -> None:
        self._own_notation = {parse_head(head)[0]: tex for head, tex in (symbols or {}).items()}
        self._own_notation |= notation or {}
        self._declaring = partial(declare, over or {}, let or {}, symbols, self._own_notation)
        self._sequences, self._may_learn = set(sequences or ()), sequences is None
        self._is_declared = False
        self._settled(lambda: None)

    def expression(self, text: str, parameters: tuple[str, ...] = ()) -> Expr:
        """A formula in the declared names, or with `parameters` the body of a function."""

        def read() -> Expr:
            expr = self._scope.body(parameters, text)
            self._check(expr, [*self._scope.variables, *parameters], others=parameters)
            return Derivation(self._scope.binding(*parameters))(expr)

        return self._settled(read)

    def hypothesis(self, text: str) -> tuple[Relation, ...]:
        return self._settled(lambda: self._relations(text, is_claim=False))

    def statement(self, claim: str, given: Sequence[str] = (), keep: bool = False) -> Statement:
        """With `keep`, what is declared stays in the statement even if nothing mentions it."""
        return self._settled(lambda: self._statement(claim, given, keep))

    def _settled[Read](self, read: Callable[[], Read]) -> Read:
        """Start again whenever a name turns out to be a sequence."""
        while True:
            try:
                with blame():
                    if not self._is_declared:
                        self._declare()
                    return read()
            except UsedAsSequenceError as error:
                if error.name in self._sequences or not self._may_learn:
                    raise
                self._sequences.add(error.name)
                self._is_declared = False

    def _declare(self) -> None:
        declared = self._declaring(self._sequences)
        self._scope, self._keys = declared.scope, declared.keys
        self.notation = {**declared.notation, **self._own_notation}
        derived = Derivation(self._scope)
        variables: list[Variable] = []
        for variable in declared.variables:
            with blame(*self._keys.get(variable.name, ())):
                for end in variable.formulas():
                    self._check(end, [earlier.name for earlier in variables])
                variables.append(variable.mapped(derived))
        self.variables = tuple(variables)
        self.quantities: tuple[Quantity, ...] = ()
        for quantity in declared.quantities:
            with blame(*self._keys[quantity.name]):
                self.quantities += (quantity.mapped(derived),)
        self._is_declared = True

    def _statement(self, claim: str, given: Sequence[str], keep: bool) -> Statement:
        with blame("claim"):
            links = self._relations(claim, is_claim=True)
        hypotheses: list[Relation] = []
        for k, text in enumerate(given):
            with blame("given", str(k)):
                relations = self._relations(text, is_claim=False)
                if self._sequences:
                    _refuse_lone_index(relations, links)
                hypotheses += relations
        definitions = tuple(
            (Expr("named", (body, *map(var, parameters)), name), body)
            for name, (parameters, body) in self._scope.definitions.items()
        )
        with blame("claim"):
            statement = _opened(
                Statement(
                    links,
                    self.variables,
                    tuple(hypotheses),
                    definitions,
                    self.notation,
                    self.quantities,
                )
            )
        if not keep:
            statement = replace(statement, quantities=quantities_in_use(statement))
        in_use = replace(statement, definitions=definitions_in_use(statement))
        self._check_in_use(in_use)
        if self._scope.in_sheet and not keep:
            statement = in_use
        if keep or not self.quantities:
            return statement
        return replace(statement, variables=variables_in_use(statement))

    def _check_in_use(self, statement: Statement) -> None:
        for quantity in statement.quantities:
            with blame(*self._keys.get(quantity.name, ("claim",))):
                for formula in quantity.formulas():
                    for name in sorted(formula.free.intersection(quantity.parameters)):
                        cause = f"a function's range cannot use its parameter {name!r}"
                        raise FormulaError(f"{cause}: state the bound under 'given'")
                    declared = [variable.name for variable in statement.variables]
                    self._check(formula, declared, indices=quantity.parameters)
        for head, body in statement.definitions:
            self._check_sequences(body, (), [parameter.name for parameter in head.args[1:]])
        check_notation(statement)

    def _relations(self, text: str, is_claim: bool) -> tuple[Relation, ...]:
        parser = Parser(text, self._scope)
        links = [_bind(link) for link in sentence(parser, is_claim)]
        for link in links:
            declared = list(self._scope.variables)
            for bound in link.every:
                for formula in bound.formulas():
                    self._check(formula, declared)
                declared.append(bound.name)
            indices = [b.name for b in link.every if isinstance(b, Variable) and b.integer]
            for formula in replace(link, every=()).formulas():
                self._check(formula, declared, indices, [bound.name for bound in link.every])
        derived = Derivation(parser.scope)
        relations = tuple(relation for link in links for relation in derived.relations(link))
        if not is_claim and any(c.every for relation in relations for c in relation.when):
            raise FormulaError("the condition of a hypothesis cannot be an order of matrices")
        return relations

    def _check(
        self,
        expr: Expr,
        declared: Collection[str],
        indices: Collection[str] = (),
        others: Collection[str] = (),
    ) -> None:
        self._check_sequences(expr, indices, others)
        if missing := sorted(expr.free.difference(declared)):
            name, latex = missing[0], tuple(map(name_latex, missing))
            if name in self._scope.variables:
                raise FormulaError(f"the range of {name!r} depends on itself")
            is_index = any(name in self._scope.parameters(n) for n in self._scope.names())
            also = f", or add 'for {name} in [1, n]' to a hypothesis" * is_index
            cause = f"undeclared variable {name!r}: give its range under 'for'{also}"
            cause += advice(name) if name == "gamma" else suggestion(name, declared)
            raise FormulaError(cause, undeclared=latex)

    def _check_sequences(
        self, expr: Expr, indices: Collection[str], others: Collection[str]
    ) -> None:
        for name in held_fixed(expr, indices, others):
            if name in self._keys:
                raise UsedAsSequenceError(name)


def _bind(relation: Relation) -> Relation:
    """Make each bound name a node of its own kind, in the abbreviations too."""
    if not relation.every:
        return relation
    first, rest = relation.every[0], _bind(replace(relation, every=relation.every[1:]))
    node = var(first.name) if isinstance(first, Variable) else symbol(first.name)
    is_called = any(
        n.op == "symbol" and n.name == first.name and n.args
        for formula in rest.formulas()
        for n in formula.walk()
    )
    symbols = {} if is_called else {first.name: Function((), node)}
    rest = Substitution({first.name: node}, symbols).relation(rest)
    return replace(rest, every=(first, *rest.every))


def _refuse_lone_index(hypotheses: Sequence[Relation], links: Sequence[Relation]) -> None:
    """Beside a claim that sums over t, a_t <= 1 is likely meant for every t."""
    claimed = [formula for link in links for formula in link.formulas()]
    summed = {n.args[1].name for f in claimed for n in f.walk() if n.op in INDEXED}
    summed = summed.difference(*(formula.free for formula in claimed))
    for given in hypotheses:
        terms = (n for f in given.formulas() for n in f.walk() if n.op == "symbol")
        indices = {name for term in terms for name in term.free} - {b.name for b in given.every}
        free = given.left.free | given.right.free
        for name in sorted(indices & free & summed):
            raise two_ways(f"... for {name} in [1, n]", f"another name for this one {name}")


def _opened(statement: Statement) -> Statement:
    """What the claim binds or supposes joins its declarations and hypotheses."""
    declared: dict[str, Variable | Quantity] = {v.name: v for v in statement.variables}
    declared |= {quantity.name: quantity for quantity in statement.quantities}
    conditions: list[Relation] = []
    for bound in dict.fromkeys(bound for link in statement.links for bound in link.every):
        old = declared.setdefault(bound.name, bound)
        if (
            isinstance(old, Variable)
            and isinstance(bound, Variable)
            and old.integer >= bound.integer
        ):
            conditions += within(bound, var(bound.name)) if old != bound else ()
        elif old != bound:
            raise FormulaError(f"{bound.name!r} is declared as something else: use another name")
    conditions += dict.fromkeys(condition for link in statement.links for condition in link.when)
    return replace(
        statement,
        links=tuple(replace(link, every=(), when=()) for link in statement.links),
        variables=tuple(d for d in declared.values() if isinstance(d, Variable)),
        quantities=tuple(d for d in declared.values() if isinstance(d, Quantity)),
        given=(*statement.given, *conditions),
    )
