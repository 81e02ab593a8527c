"""A built-in function with its arguments, in brackets or not: log_2 x, sin^2(x), E[X | F_t]."""

from functools import reduce

from mathaudit.formula.spellings import OPENING
from mathaudit.formula.statement import RELATIONS
from mathaudit.formula.syntax.arithmetic import Arithmetic, Factor, either, multiplied
from mathaudit.formula.syntax.built_in import ARITY, FUNCTIONS
from mathaudit.formula.syntax.operators import over_indices
from mathaudit.formula.text import to_text
from mathaudit.formula.tokens import FormulaError, Token, two_ways
from mathaudit.formula.tree import BINDERS, Expr, call, num, symbols

BRACKETS = ("(", "[", "\\{", "{")
_CONDITIONAL = ("E", "P", "Var", "Cov")


def built_in_call(parser: Arithmetic, name: Token, op: str) -> Expr:
    if ARITY[op] == (0, 0):
        return parser.apply(name, op)
    if op == "hyper" and parser.peek().kind == "number":
        return _hypergeometric(parser, name)
    if op in ("max", "min", "sum", "prod") and parser.at("_"):
        return over_indices(parser, name, op + "over" * (op in ("max", "min")))
    below = None
    if op == "ind":
        parser.take("_")
    elif op in _CONDITIONAL and _names_the_chance(parser):
        parser.position += len(parser.inside(1)) + 3
    elif op in ("log", *_CONDITIONAL) and parser.take("_"):
        below = parser.group()
        if op != "log" and (symbols(below) or parser.scope.has_real_variable(below)):
            raise FormulaError(f"the subscript of {name} is read as a time only", name.column)
    power = _power(parser, name, op) if parser.take("^") else None
    if op in ("P", "ind"):
        args = _event(parser, name)
    elif parser.at(*BRACKETS) and not _is_mere_group(parser):
        args = _in_brackets(parser, name, op)
    elif ARITY[op][0] == 1:
        args = [_bare_argument(parser, name, op)]
    else:
        raise FormulaError(f"put the arguments of {name} in brackets", name.column)
    if below and op == "log" and below in (num(2), num(10)) and len(args) == 1:
        op = f"log{below.number}"
    elif below:
        args.append(below)
    value = args[0] if op == "ind" else parser.apply(name, "E" if op == "P" else op, *args)
    return call("pow", value, power) if power else value


def _names_the_chance(parser: Arithmetic) -> bool:
    r"""In print, E_{\xi} and E_{\xi \sim D} are E if nothing else in the formula is random."""
    if not (parser.scope.as_printed and parser.at("_") and parser.peek(1).text == "{"):
        return False
    name, *law = (token.text for token in parser.inside(1) or [parser.peek()])
    random = {one.name for one in parser.scope.quantities.values() if one.random}
    met = {token.text for token in parser.tokens}
    is_hidden = any(
        (symbols(body) & random) - {name}
        for key, (_, body) in parser.scope.definitions.items()
        if key in met
    )
    return law[:1] in ([], ["~"]) and random & met == {name} and not is_hidden


def _hypergeometric(parser: Arithmetic, name: Token) -> Expr:
    """pFq(a; b; z), from p and q on."""
    upper, lower = int(parser.advance().text[0]), int(parser.advance().text[0])
    closing, args, breaks = OPENING[parser.expect("(", "[").text], list[Expr](), set[int]()
    while not parser.take(closing):
        if parser.take(";"):
            breaks.add(len(args))
        elif not parser.take(","):
            args.append(parser.sum())
    if len(args) != upper + lower + 1 or not breaks <= {upper, upper + lower}:
        raise FormulaError(f"it takes {upper} upper and {lower} lower parameters", name.column)
    return call("hyper", call("list", *args[:upper]), call("list", *args[upper:-1]), args[-1])


def _power(parser: Arithmetic, name: Token, op: str) -> Expr:
    if not parser.at("{", "(", "-") and parser.peek().kind in ("number", "name"):
        parser.tokens[parser.position : parser.position + 1] = [
            name.sign("{"),
            parser.peek(),
            name.sign("}"),
        ]
    if parser.at("-") or parser.peek(1).text == "-":
        inverse = f"a{op}(x)" if f"a{op}" in FUNCTIONS else "the inverse by its name"
        raise two_ways(inverse, f"1/{op}(x)", name.column)
    if parser.at("{") and parser.peek(1).text == "(":
        raise two_ways(f"{op}(x)^n", f"diff({op}(x), x, n)", name.column)
    return parser.group()


def _is_mere_group(parser: Arithmetic) -> bool:
    r"""Braces do not show in print, so \log{x} y is as unclear as \log x y."""
    if not parser.at("{") or parser.encloses((",", "+", "-")):
        return False
    after = parser.peek(len(parser.inside()) + 2)
    return after.text != "/" and (after.text == "^" or after.kind == "name")


def _in_brackets(parser: Arithmetic, name: Token, op: str) -> list[Expr]:
    closing, args = OPENING[parser.advance().text], list[Expr]()
    while not args or parser.take(","):
        if op in BINDERS and args and parser.at("(") and parser.encloses([","]):
            parser.advance()
            args += parser.items(")")  # SymPy's (x, 0, 1)
        elif op == "hyper" and len(args) < 2 and parser.take("["):
            args.append(call("list", *parser.items("]")))
        else:
            args.append(parser.sum())
    if op in _CONDITIONAL:
        args += _past(parser)
    parser.expect(closing)
    is_compound = args[0].op in (("add", "sub") if op == "E" else ("add", "sub", "div", "mul"))
    is_printed = parser.latex and name.style == "upright" and op in ("E", "log")
    if is_printed and is_compound and parser.at("^") and parser.peek(2).text != "⊤":
        text = to_text(args[0])
        raise two_ways(f"({op}({text}))^n", f"{op}(({text})^n)", parser.peek().column)
    return args


def _past(parser: Arithmetic) -> list[Expr]:
    """The t of E[X | F_t], if there is a condition."""
    if not (bar := parser.take("\\mid")):
        return []
    if parser.take("past") or (parser.take("Fcal", "F") and parser.take("_")):
        return [parser.group()]
    raise FormulaError("only the past can be given: write E(X, t) or E[X | past(t)]", bar.column)


def _event(parser: Arithmetic, name: Token) -> list[Expr]:
    """The indicator, then the time if one is given."""
    closings: list[str] = []
    while not closings or (
        parser.at(*BRACKETS) and parser.peek(len(parser.inside()) + 2).text == closings[-1]
    ):
        if not parser.at(*BRACKETS):
            raise FormulaError(f"write {name.text}(x > 0), with a relation", name.column)
        closings.append(OPENING[parser.advance().text])
    for place in parser.level(parser.position):
        if parser.tokens[place].text == "∧" and parser.is_between_relations(place):
            parser.tokens[place] = parser.tokens[place]._replace(kind="name", text="and")
    indicators: list[Expr] = []
    while not indicators or parser.take("and"):
        left, count = parser.sum(), len(indicators)
        while len(indicators) == count or parser.at(*RELATIONS):
            sign, right = parser.expect(*RELATIONS), parser.sum()
            indicators.append(Expr("ind", (left, right), sign.text))
            left = right
    time = [] if name.text == "ind" else [parser.sum()] if parser.take(",") else _past(parser)
    for closing in reversed(closings):
        parser.expect(closing)
    return [reduce(lambda a, b: call("mul", a, b), indicators), *time]


def _bare_argument(parser: Arithmetic, name: Token, op: str) -> Expr:
    """The letters and numbers that follow without a gap, as in sin 2x, up to the next function."""
    first = parser.peek()
    if not parser.at_factor():
        raise FormulaError(f"{name} lacks its argument", name.column)
    factors = [Factor("", parser.signed(), first)]
    while parser.at_factor() and not (_at_function(parser) or parser.peek().spaced > 1):
        following = parser.peek()
        factors.append(Factor("", parser.signed(), following))
        if following.spaced or following.kind != "name" or first.kind == "sign":
            outside = call(
                "mul", parser.apply(name, op, multiplied(factors[:-1])), factors[-1].expr
            )
            raise either(outside, parser.apply(name, op, multiplied(factors)), following)
    argument = multiplied(factors)
    # The E of E X log X may act on it all, and log 2 sin x may be log(2 sin x).
    is_linear = op in ("E", "tr")
    goes_on = parser.at_factor() or (is_linear and parser.at("*", "·"))
    is_repeated = name.text in (parser.peek().text, parser.peek(1).text)
    if goes_on and (is_linear or argument.op == "num") and not is_repeated:
        text = to_text(argument)
        raise two_ways(f"{op}({text})*...", f"{op}({text}*...)", first.column)
    if parser.at("/"):
        _check_quotient(parser, name, op, argument)
    return argument


def _check_quotient(parser: Arithmetic, name: Token, op: str, argument: Expr) -> None:
    """log x / log 2 and sin x / x have one sensible reading; log 1/x and sin x/2 have two."""
    slash, below = parser.advance(), parser.peek()
    is_plain = parser.peek(1).text not in ("^", "_", "(", "!")
    is_clear = _at_function(parser) or (is_plain and below.text == to_text(argument))
    if not is_clear:
        divisor = parser.signed()
        outside = call("div", parser.apply(name, op, argument), divisor)
        raise either(outside, parser.apply(name, op, call("div", argument, divisor)), slash)
    parser.position -= 1


def _at_function(parser: Arithmetic) -> bool:
    token = parser.peek()
    is_built_in = token.style == "upright" or token.text not in parser.scope
    return token.text in ("∑", "∏", "∫") or (token.text in FUNCTIONS and is_built_in)
