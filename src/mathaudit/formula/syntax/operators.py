"""LaTeX's operators: sums, products, maxima, limits, integrals, fractions and derivatives."""

from collections.abc import Sequence

from mathaudit.formula.spellings import OPENING
from mathaudit.formula.statement import RELATIONS, Variable
from mathaudit.formula.syntax.arithmetic import Arithmetic, Factor, either, multiplied
from mathaudit.formula.syntax.declarations import binding, real_line
from mathaudit.formula.syntax.sequences import mentions
from mathaudit.formula.tokens import FormulaError, Token, two_ways
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, var

_SIDES = {"↓": "right", "↑": "left"}
_MARKS_OF_SIDES = ("^{+}", "^{-}", "^-", "+", "-")
_BIG = ("∑", "∏", "∫", "max", "min", "lim")
# Stands for the dx of \frac{dx}{x} until the integral around it takes its variable from it.
DIFFERENTIAL = "differential"


def over_indices(parser: Arithmetic, sign: Token, op: str) -> Expr:
    """A sum, product, maximum or minimum. It acts on the product that follows."""
    previous = parser.peek(-2) if parser.position > 1 else None
    indices = _indices(parser, sign, op)
    with parser.binding(*indices):
        factors = parser.factors()
    parser.reaching.setdefault(parser.position, []).extend(index.name for index in indices)

    def over(part: Sequence[Factor]) -> Expr:
        body = multiplied(part)
        for index in reversed(indices):
            body = call(op, body, var(index.name), index.low, index.high)
        return body

    # A constant factor may stand inside a sum or outside, unless something acts on the sum.
    is_acted_on = previous and (previous.text == "/" or previous.style == "upright")
    for k, factor in enumerate(factors) if op != "sum" or is_acted_on else ():
        is_apart = k and (factor.joint or factor.first.text in _BIG)
        if is_apart and not any(mentions(f.expr, i.name) for f in factors[k:] for i in indices):
            outside = multiplied([Factor("", over(factors[:k]), sign), *factors[k:]])
            raise either(over(factors), outside, factor.first)
    return over(factors)


def _indices(parser: Arithmetic, sign: Token, op: str) -> list[Variable]:
    lacking = FormulaError(
        f"give the range of {sign} with both ends, as in _{{k=1}}^n", sign.column
    )
    if not (parser.take("_") and parser.at("{", "(")) or parser.peek(1).text == "substack":
        raise lacking
    if entries := _over_entries(parser):
        return [entries]
    has_start, is_interval = parser.encloses(["=="]), parser.encloses(["in"])
    opening = parser.advance()
    declared, is_stated = binding(parser)
    parser.expect(OPENING[opening.text])
    high = _end(parser) if parser.take("^") else None
    indices = []
    for index in declared:
        if not isinstance(index, Variable) or index.low == MINUS_OO:
            raise lacking
        is_counting = is_stated or (index.name in "ijklmnt" and not is_interval)
        if op in ("maxover", "minover") and not is_counting:
            cause = f"{sign} is read over whole numbers only: state the bound for every value"
            raise FormulaError(cause, sign.column)
        if (has_start and index.low == index.high) != (high is not None):
            raise lacking
        low = call("add", index.low, num(1)) if index.low_open else index.low
        is_strict = index.high_open and index.high != OO
        last = high or (call("sub", index.high, num(1)) if is_strict else index.high)
        indices.append(Variable(index.name, low, last, integer=True))
    return indices


def _over_entries(parser: Arithmetic) -> Variable | None:
    """A bare index runs over the entries, if it is met only on vectors of one dimension."""
    name, ahead = parser.peek(1), parser.tokens[parser.position + 3 :]
    if name.kind != "name" or parser.peek(2).text != "}" or parser.peek(3).text == "^":
        return None
    dimensions = set()
    for place, token in enumerate(ahead):
        if token.text in RELATIONS:
            break
        if [part.text for part in ahead[place + 1 : place + 5]] == ["_", "{", name.text, "}"]:
            vector = parser.scope.quantities.get(token.text)
            is_vector = vector and vector.shape == "vector" and not vector.parameters
            dimensions.add(vector.dimension if vector and is_vector else None)
    if len(dimensions) != 1 or not (dimension := dimensions.pop()):
        return None
    parser.position += 3
    return Variable(name.text, num(1), dimension, integer=True)


def _end(parser: Arithmetic) -> Expr:
    """The script of a big operator. TeX would end it after one digit, and a person would not."""
    first, digits = parser.peek(), parser.peek(1)
    end = parser.group() if parser.at("{", "(") else parser.signed()
    is_long = first.style == "implied" and digits.kind == "number" and len(digits.text) > 1
    if is_long and parser.peek().kind == "name" and not parser.peek().spaced:
        raise two_ways(
            f"{{{digits.text}}}", f"{{{digits.text[0]}}} {digits.text[1:]}", first.column
        )
    return end


def limit(parser: Arithmetic, sign: Token) -> Expr:
    parser.expect("_")
    parser.expect("{")
    *_, end = parser.level(parser.position)
    side = None
    for mark in _MARKS_OF_SIDES:
        if [token.text for token in parser.tokens[end - len(mark) : end]] == list(mark):
            side = "right" if "+" in mark else "left"
            del parser.tokens[end - len(mark) : end]
            break
    name = parser.advance()
    side = _SIDES.get(parser.expect("->", "↓", "↑").text, side)
    if name.kind != "name":
        raise FormulaError(rf"write {sign} as \lim_{{x \to 0}}", name.column)
    point = parser.sum()
    parser.expect("}")
    with parser.binding(real_line(name.text)):
        body = parser.product()
    parser.reaching.setdefault(parser.position, []).append(name.text)
    return Expr("limit", (body, var(name.text), point), None if point in (OO, MINUS_OO) else side)


def integral(parser: Arithmetic, sign: Token) -> Expr:
    lacking = FormulaError(r"write an integral as \int_a^b f(x) \, dx", sign.column)
    if not parser.take("_"):
        raise lacking
    named = None
    if parser.at("{") and [token.text for token in parser.inside()] in (["R"], ["Rbb"]):
        parser.position += 3
        low, high = MINUS_OO, OO
    else:
        if parser.peek(1).kind == "name" and parser.peek(2).text == "==":
            named = parser.peek(1).text
            del parser.tokens[parser.position + 1 : parser.position + 3]
        low = parser.group()
        if not parser.take("^"):
            raise lacking
        high = _end(parser)
    parser.integrals += 1
    body = num(1) if parser.at_differential() else parser.product()
    inner = [node for node in body.walk() if node.op == DIFFERENTIAL]
    if not inner and parser.at("+", "-"):
        body = parser.sum(body)
    if len(inner) == 1:
        bound, body = inner[0].args[1], _without_differential(body, sign)
    elif parser.at_differential() and not inner:
        bound = _differential(parser)
    else:
        raise lacking
    parser.integrals -= 1
    if (body == num(1) and parser.at_factor()) or named not in (None, bound.name):
        raise lacking
    return call("integrate", body, bound, low, high)


def _differential(parser: Arithmetic) -> Expr:
    parser.advance()
    name = parser.advance()
    if (name.text in parser.scope and name.text not in parser.scope.variables) or parser.at(
        "(", "_"
    ):
        raise FormulaError(f"an integral is over a plain variable, and {name} is none", name.column)
    return var(name.text)


def _without_differential(body: Expr, sign: Token) -> Expr:
    if body.op == DIFFERENTIAL:
        return body.args[0]
    if body.op in ("mul", "div", "neg"):
        place = len(body.args) - 1 if body.op == "mul" else 0
        args = list(body.args)
        args[place] = _without_differential(args[place], sign)
        return body.with_args(*args)
    raise FormulaError("put the differential at the end of the integral", sign.column)


def fraction(parser: Arithmetic, sign: Token) -> Expr:
    if derivative := _derivative(parser, sign):
        return derivative
    parser.expect("{")
    above = num(1) if parser.at_differential() else parser.sum()
    if parser.at_differential():
        above = call(DIFFERENTIAL, above, _differential(parser))
    parser.expect("}")
    return call("div", above, parser.group())


def _derivative(parser: Arithmetic, sign: Token) -> Expr | None:
    r"""\frac{d}{dx} f, \frac{d^2}{dx^2} f or \frac{df}{dx}; None for another fraction."""
    above = parser.inside()
    after = parser.position + len(above) + 2
    below = [token.text for token in parser.tokens[after + 1 : after + 8]]
    if not above or above[0].text not in ("d", "∂") or below[:1] != [above[0].text]:
        return None
    raised = below[2:6] if below[2:3] == ["^"] else []
    name = parser.tokens[after + 2]
    if name.kind != "name" or below[2 + len(raised) :][:1] != ["}"]:
        return None
    if [token.text for token in above[1 : 1 + len(raised)]] != raised:
        return None
    if above[0].text == "d" and above[0].style != "upright" and "d" in parser.scope:
        raise two_ways(f"diff(f, {name.text})", f"a quotient by d*{name.text}", sign.column)
    parser.position += 2
    order = parser.group() if raised and parser.take("^") else num(1)
    body = None if parser.at("}") else parser.sum()
    parser.expect("}")
    parser.position += 4 + len(raised)
    return differentiated(parser, sign, name, order, body)


def differentiated(
    parser: Arithmetic, sign: Token, name: Token, order: Expr, body: Expr | None = None
) -> Expr:
    if name.text in parser.scope and name.text not in parser.scope.variables:
        raise FormulaError(f"a derivative is in a real variable, and {name} is none", name.column)
    if body is None:
        factors = parser.factors()
        body = multiplied(factors)
        if factors[1:] and (factors[0].first.kind == "sign" or any(f.joint for f in factors)):
            first = parser.apply(sign, "diff", factors[0].expr, var(name.text), order)
            whole = parser.apply(sign, "diff", body, var(name.text), order)
            raise either(whole, multiplied([Factor("", first, sign), *factors[1:]]), sign)
    return parser.apply(sign, "diff", body, var(name.text), order)


def vector(parser: Arithmetic, sign: Token, entry: Expr) -> Expr:
    """[f]_{i=1}^d, from its subscript on."""
    index, *others = _indices(parser, sign, "vec")
    if others:
        raise FormulaError("a vector has one index", sign.column)
    return call("vec", entry, var(index.name), index.low, index.high)
