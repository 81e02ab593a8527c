"""From the texts of a claim to a Statement."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from mathaudit.formula.chance import LAW_ALIASES, LAWS
from mathaudit.formula.notation import check_notation
from mathaudit.formula.parser import Parser
from mathaudit.formula.relevance import quantities_in_use, variables_in_use
from mathaudit.formula.scope import Scope, blame, parse_head, suggestion
from mathaudit.formula.sizes import sizes_of
from mathaudit.formula.statement import SHAPES, Quantity, Relation, Statement, Variable
from mathaudit.formula.substitution import Function, Substitution
from mathaudit.formula.tokens import FormulaError, plain_name, tokenize
from mathaudit.formula.tree import Expr, symbol, var


def parse_statement(
    claim: str,
    over: Mapping[str, str] | None = None,
    let: Mapping[str, str] | None = None,
    given: Sequence[str] = (),
    symbols: Mapping[str, str] | None = None,
    notation: Mapping[str, str] | None = None,
) -> Statement:
    """Parse a claim, or raise a FormulaError that names the part at fault.

    `symbols` maps the head of each quantity that a check will supply to its LaTeX; passing it
    (as sheets do) also opens the vector and matrix functions, lets `over` declare vectors,
    matrices, random values and functions, and lets a name in `over` hide a definition from the
    sheet's shared list. `notation` gives LaTeX for other names, with #1, #2 for arguments.
    """
    return Context(over, let, symbols, notation).statement(claim, given)


class Context:
    """The declarations of a claim, as `parse_statement` takes them, and the texts read in them."""

    def __init__(
        self,
        over: Mapping[str, str] | None = None,
        let: Mapping[str, str] | None = None,
        symbols: Mapping[str, str] | None = None,
        notation: Mapping[str, str] | None = None,
    ) -> None:
        over, let, in_sheet = over or {}, let or {}, symbols is not None
        kinds = {head: text for head, text in over.items() if _is_kind(head, text)}
        names = _variable_names([written for written in over if written not in kinds])
        heads = {head: parse_head(head) for head in (*(symbols or {}), *kinds)}
        if hidden := {heads[head][0] for head in kinds}:
            let = {head: text for head, text in let.items() if parse_head(head)[0] not in hidden}
        self._let, self._names = let, tuple(names.values())
        self._scope = Scope(names.values(), dict(heads.values()), structured=True)
        self._scope.define(let, used_in=over.values() if in_sheet else None)
        self.notation = {heads[head][0]: tex for head, tex in (symbols or {}).items()}
        self.notation |= notation or {}
        self.variables: tuple[Variable, ...] = ()
        for written, name in names.items():
            with blame("for", written):
                if name in self._scope.definitions and not in_sheet:
                    raise FormulaError(f"{name!r} is both a variable and a definition")
                is_real = over[written] == "real"
                variable = self._parser("(-oo, oo)" if is_real else over[written]).range(name)
                for end in variable.formulas():
                    _check(end, [earlier.name for earlier in self.variables])
            self.variables += (variable,)
        self.quantities: tuple[Quantity, ...] = ()
        for head, text in kinds.items():
            with blame("for", head):
                self.quantities += (self._shaped(self._parser(text).kind(*heads[head])),)

    def expression(self, text: str, parameters: tuple[str, ...] = ()) -> Expr:
        """A formula in the declared names, or with `parameters` the body of a function."""
        self._scope.define(self._let, used_in=[text])
        expr = self._scope.body(parameters, text)
        _check(expr, (*self._names, *parameters))
        return expr

    def hypothesis(self, text: str) -> tuple[Relation, ...]:
        return self._relations(text, quantified=True)

    def statement(self, claim: str, given: Sequence[str] = (), keep: bool = False) -> Statement:
        """With `keep`, what is declared stays in the statement even if nothing mentions it."""
        with blame("claim"):
            links = self._relations(claim, quantified=False)
        hypotheses: list[Relation] = []
        for k, text in enumerate(given):
            with blame("given", str(k)):
                hypotheses += self.hypothesis(text)
        definitions = tuple(
            (Expr("named", (body, *map(var, parameters)), name), body)
            for name, (parameters, body) in self._scope.definitions.items()
        )
        statement = Statement(links, self.variables, tuple(hypotheses), definitions, self.notation)
        used = (
            self.quantities
            if keep
            else quantities_in_use(replace(statement, quantities=self.quantities))
        )
        for quantity in used:
            with blame("for", quantity.name):
                for formula in quantity.formulas():
                    for name in sorted(formula.free.intersection(quantity.parameters)):
                        raise FormulaError(f"a function's range cannot use its parameter {name!r}")
                    _check(formula, self._names)
        check_notation(statement)
        statement = replace(statement, quantities=used)
        if keep or not self.quantities:
            return statement
        return replace(statement, variables=variables_in_use(statement))

    def _parser(self, text: str) -> Parser:
        self._scope.define(self._let, used_in=[text])
        return Parser(text, self._scope)

    def _shaped(self, quantity: Quantity) -> Quantity:
        """A normal law whose second argument is a matrix is that of a vector."""
        if quantity.law and quantity.law.op == "Normal":
            known = {earlier.name: earlier for earlier in self.quantities}
            if sizes := sizes_of(quantity.law.args[1], known):
                return replace(quantity, shape="vector", dimension=sizes[0])
        return quantity

    def _relations(self, text: str, quantified: bool) -> tuple[Relation, ...]:
        links = tuple(map(_bind, self._parser(text).relations(True, quantified)))
        for link in links:
            declared = list(self._names)
            for bound in link.every:
                for formula in bound.formulas():
                    _check(formula, declared)
                declared.append(bound.name)
            for formula in replace(link, every=()).formulas():
                _check(formula, declared)
        return links


def _bind(relation: Relation) -> Relation:
    """Make each bound name a node of its own kind, whatever the name means outside."""
    if not relation.every:
        return relation
    first, rest = relation.every[0], _bind(replace(relation, every=relation.every[1:]))
    node = var(first.name) if isinstance(first, Variable) else symbol(first.name)
    rest = Substitution({first.name: node}, {first.name: Function((), node)}).relation(rest)
    return replace(rest, every=(first, *rest.every))


def parse_expression(text: str, let: Mapping[str, str] | None = None) -> Expr:
    """Parse one scalar formula; every unknown name in it is a variable."""
    scope = Scope()
    scope.define(let or {})
    return Parser(text, scope).expression()


def declared_names(key: str) -> tuple[str, ...]:
    """The names that a key of `for` or `let` declares."""
    return (parse_head(key)[0],)


def _is_kind(head: str, text: str) -> bool:
    with blame("for", head):
        return "(" in head or tokenize(text)[0].text in (
            "random",
            "invertible",
            *SHAPES,
            *LAWS,
            *LAW_ALIASES,
        )


def _variable_names(over: Collection[str]) -> dict[str, str]:
    names: dict[str, str] = {}
    for written in over:
        with blame("for", written):
            name = plain_name(written)
            if name in names.values() or name == "oo":
                raise FormulaError(f"the name {name!r} is taken")
        names[written] = name
    return names


def _check(expr: Expr, declared: Collection[str]) -> None:
    for name in sorted(expr.free.difference(declared)):
        raise FormulaError(
            f"undeclared variable {name!r}: give its range under 'for', before any range that "
            f"uses it{suggestion(name, declared)}"
        )
