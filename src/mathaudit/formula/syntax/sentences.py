"""Relations, and what is said around them: and, if, =>, for all.

sentence := (clause (":" | ","))? body | body clause ("if" relations)?
body     := relations ("=>" relations | "if" relations)? | "if" relations "then" relations
clause   := "for" "all"? binding ("," binding)*
"""

from dataclasses import replace

from mathaudit.formula.chance import PREDICATES
from mathaudit.formula.limits import MAX_BOUND_NAMES, MAX_SENTENCE_SIZE
from mathaudit.formula.spellings import ORDERS, SYMPY_RELATIONS
from mathaudit.formula.statement import RELATIONS, Quantity, Relation, Variable
from mathaudit.formula.syntax.arithmetic import Arithmetic
from mathaudit.formula.syntax.declarations import binding, real_line
from mathaudit.formula.text import declaration_text, to_text
from mathaudit.formula.tokens import FormulaError, two_ways
from mathaudit.formula.tree import MINUS_OO, OO, Expr, num

_IF = ("if", "when", "whenever", "with", "where")
_INDEX_LETTERS = frozenset("ijkmn")

Bound = Variable | Quantity


def sentence(parser: Arithmetic, is_claim: bool) -> list[Relation]:
    """Each link, with all that is bound and all the conditions."""
    texts = [token.text for token in parser.tokens]
    if "!" in texts and any(t.text == "!=" and not t.spaced for t in parser.tokens):
        raise two_ways("n! == m", "n != m")
    start = next((place for place in parser.level(0) if texts[place] == "for"), None)
    every, when = list[Bound](), list[Relation]()
    if start is not None:
        parser.position = start
        every = _clause(parser, is_leading=start == 0)
        when = _relations(parser) if parser.take(*_IF) else []
        if start:
            parser.expect("")
            start -= texts[start - 1] == ","
            parser.tokens[start:] = parser.tokens[-1:]
            parser.position = 0
        else:
            parser.take(",", ":")
    links, conditions = _body(parser, is_claim)
    parser.expect("")
    links = [replace(link, every=tuple(every), when=(*conditions, *when)) for link in links]
    size = 0
    for link in links:
        if (size := size + sum(formula.size for formula in link.formulas())) > MAX_SENTENCE_SIZE:
            raise FormulaError(f"the links have more than {MAX_SENTENCE_SIZE} parts in all")
    return links


def within(variable: Variable, value: Expr) -> list[Relation]:
    """What it means to lie between the ends."""
    low = Relation(">" if variable.low_open else ">=", value, variable.low)
    high = Relation("<" if variable.high_open else "<=", value, variable.high)
    return [relation for relation in (low, high) if relation.right not in (OO, MINUS_OO)]


def _body(parser: Arithmetic, is_claim: bool) -> tuple[list[Relation], list[Relation]]:
    if parser.take("if"):
        conditions = _relations(parser)
        parser.expect("then", "=>")
        return _relations(parser, commas=False), conditions
    is_condition = any(
        parser.tokens[k].text in ("=>", "implies") for k in parser.level(parser.position)
    )
    first = _relations(parser, commas=is_condition or not is_claim)
    if parser.take("=>", "implies"):
        return _relations(parser, commas=False), first
    return first, _relations(parser) if parser.take(*_IF) else []


def _relations(parser: Arithmetic, commas: bool = True) -> list[Relation]:
    links = _chain(parser)
    while joint := parser.take("and", ",", ";"):
        if parser.at("then", *_IF) or (
            parser.take("and") is None and joint.text != "and" and not commas
        ):
            if parser.at("then", *_IF):
                break
            raise two_ways("A and B", "A if B", joint.column)
        last, following = links[-1], _chain(parser)
        is_shared = last.right.op == following[0].left.op == "var" and last.left.op != "var"
        is_alone = len(links) == 1 or links[-2].right != last.left
        if joint.text == "," and is_shared and is_alone and last.op[0] == following[0].op[0]:
            raise two_ways("0 < a < 1 and 0 < b < 1", "0 < a and b < 1", joint.column)
        links += following
    return links


def _chain(parser: Arithmetic) -> list[Relation]:
    first = parser.peek()
    if (
        first.text in SYMPY_RELATIONS
        and first.text not in parser.scope
        and parser.peek(1).text == "("
    ):
        parser.position += 2
        left, _, right, _ = parser.sum(), parser.expect(","), parser.sum(), parser.expect(")")
        return [Relation(SYMPY_RELATIONS[first.text], left, right)]
    if parser.at("(") and parser.encloses((*RELATIONS, *ORDERS)) and not parser.encloses([","]):
        parser.advance()
        with parser.nested():
            links = _relations(parser)
        parser.expect(")")
        return links
    lefts, links = [parser.sum()], []
    while lefts[-1].op in ("var", "symbol") and parser.take(","):
        lefts.append(parser.sum())
    if parser.at("in"):
        return _membership(parser, lefts)
    while sign := parser.take(*RELATIONS, *ORDERS):
        right = parser.sum()
        links += [Relation(sign.text, left, right) for left in lefts]
        lefts = [right]
    if not links and lefts[0].op in PREDICATES:
        return [Relation("==", lefts[0], num(1))]
    if not links:
        if parser.at("=>"):
            raise FormulaError("=> means 'implies'; for 'at least' write >=", parser.peek().column)
        parser.expect("")
        raise FormulaError(f"a claim needs a relation: one of {' '.join(RELATIONS)}")
    return links


def _membership(parser: Arithmetic, values: list[Expr]) -> list[Relation]:
    sign = parser.peek()
    parser.tokens.insert(parser.position, sign._replace(text="x"))
    (extent,), _ = binding(parser)
    links = (
        []
        if isinstance(extent, Quantity) or extent.integer
        else [link for value in values for link in within(extent, value)]
    )
    if not links:
        raise FormulaError("here 'in' takes an interval; other sets go under 'for'", sign.column)
    return links


def _clause(parser: Arithmetic, is_leading: bool) -> list[Bound]:
    every: list[Bound] = []
    while parser.take("for") or (_continues(parser, is_leading) and parser.advance()):
        parser.take("for")
        parser.take("all", "every")
        has_in = any(token.text == "in" for token in parser.tokens[parser.position :][:2])
        declared, is_stated = binding(parser)
        for bound in declared:
            is_settled = is_stated or isinstance(bound, Quantity)
            every.append(bound if is_settled else _typed(parser, bound, has_in))
            parser.scope = parser.scope.binding(every[-1])
            if len(every) > MAX_BOUND_NAMES:
                raise FormulaError(f"'for' takes {MAX_BOUND_NAMES} names at most")
    return every


def _continues(parser: Arithmetic, is_leading: bool) -> bool:
    return parser.at("and", ",") and not (is_leading and parser.peek(2).text != "in")


def _typed(parser: Arithmetic, bound: Bound, is_interval: bool) -> Bound:
    """Whether a range that does not say so is of whole numbers. [1, n] is; [0, 1] is unclear."""
    assert isinstance(bound, Variable)
    scope, name = parser.scope, bound.name
    outer = scope.outermost or scope
    declared = outer.variables.get(name) or outer.quantities.get(name)
    is_closed = is_interval and not (bound.low_open or bound.high_open)
    whole = replace(bound, integer=True)
    if scope.in_sheet and is_closed:
        return whole
    if bound == real_line(name) and not is_interval:
        if declared:
            return declared
        raise FormulaError(f"give the range, as in: for {name} in real, for {name} in [1, n]")
    if isinstance(declared, Variable):
        return replace(bound, integer=declared.integer)
    ends = [end for end in bound.formulas() if end not in (OO, MINUS_OO)]
    counts = any(end.free for end in ends) and not any(map(scope.has_real_variable, ends))
    is_fractional = any(n.op in ("div", "const") or "." in to_text(n) for n in ends)
    if (
        name in _INDEX_LETTERS
        or (counts and name not in "xyz")
        or (name == "t" and ends[0] == num(1))
    ):
        if not is_fractional and (is_closed or not is_interval):
            return whole
    elif not counts and not (name in "st" and not is_interval and not bound.low_open):
        return bound
    extent = declaration_text(bound)
    raise two_ways(f"for {name} in real {extent}", f"for {name} in integer {extent}")
