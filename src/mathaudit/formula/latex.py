"""Printing a statement as LaTeX, in the order it was written and as a person would type it."""

import math
import re
from collections.abc import Mapping

from mathaudit.formula.chance import LAWS, MOMENTS, PREDICATES
from mathaudit.formula.function_table import FUNCTIONS
from mathaudit.formula.functions import DERIVED
from mathaudit.formula.notation import SLOT, binding, is_enclosed, name_latex, reaches_right
from mathaudit.formula.spellings import GREEK
from mathaudit.formula.statement import Quantity, Relation, Statement, Variable
from mathaudit.formula.text import ATOM, POWER, PRODUCT, SUM, decimal_digits, is_bare, tightness
from mathaudit.formula.tree import MINUS_OO, OO, Expr, call, num, var

_RELATIONS = {"<": "<", "<=": r"\le", "==": "=", "!=": r"\ne", ">=": r"\ge", ">": ">"}
_CONSTANTS = {"pi": r"\pi", "e": r"\mathrm{e}", "oo": r"\infty"}
_COMMANDS = {f: "\\" + f for f in ("min", "max", "det")}
_COMMANDS |= {name: f.latex for name, f in FUNCTIONS.items() if f.latex and "#" not in f.latex}
_TEMPLATES = {
    "div": r"\frac{#1}{#2}",
    **{name: f.latex for name, f in FUNCTIONS.items() if "#" in f.latex},
    "integrate": r"\int_{#3}^{#4} #1\,\mathrm{d}#2",
    "sum": r"\sum_{#2=#3}^{#4} #1",
    "prod": r"\prod_{#2=#3}^{#4} #1",
    "maxover": r"\max_{#3 \le #2 \le #4} #1",
    "minover": r"\min_{#3 \le #2 \le #4} #1",
    "vec": r"\left[#1\right]_{#2=#3}^{#4}",
    "norm": r"\left\|#1\right\|",
    "dot": r"\left\langle #1, #2\right\rangle",
    "eye": r"I_{#1}",
    "E": r"\mathbb{E}\left[#1\right]",
    "P": r"\mathbb{P}\left(#1\right)",
    "ind": r"\mathbf{1}\left\{#1\right\}",
    "past": r"\mathcal{F}_{#1}",
}
_CONDITIONAL = r"\mathbb{E}\left[#1 \mid \mathcal{F}_{#2}\right]"
_ON_LAWS = {
    "known": r"#1\ \text{is}\ \mathcal{F}_{#2}\text{-measurable}",
    "alike": r"#1\ \text{has the law of}\ #2",
    "has_density": r"#1\ \text{has a density}",
    "integrable": r"#1\ \text{is integrable}",
}
_SHAPE_WORDS = {"symmetric": ["symmetric"], "psd": ["symmetric", "positive semi-definite"]}
_POWER_FIRST = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "coth", "log")
_POWER_UNCLEAR = {"E": ("add", "sub"), "log": ("add", "sub", "mul", "div")}
# These reach as far right as they can, so they need brackets when a factor follows.
_PREFIXES = ("sum", "prod", "maxover", "minover", "limit", "diff")

_COMMAND = r"\\[A-Za-z]+"
_SYMBOL = rf"[A-Za-z0-9*]|\\(?:{'|'.join(GREEK.values())}|top|perp|infty)"
_SHORT_SCRIPT = re.compile(
    rf"(?<!\\)([_^])\{{(\d(?=\}}[A-Za-z])|(?:{_SYMBOL})(?!\}}[A-Za-z0-9.]))\}}"
)
_SIZED = re.compile(r"(\\(?:left|right)(?![A-Za-z]))")
_TALL = re.compile(r"\\(d?frac|binom|sum|prod|int|middle|begin)(?![A-Za-z])|\\(lim|max|min|sup)_")
# What may take the next thing for its argument, as \hat does. Brackets and relations do not.
_TAKES_ARGUMENT = re.compile(rf"([_^}}]|#\d|(?!\\(langle|mid|le|ge)\b){_COMMAND})\s*$")
_SPACES_ITSELF = re.compile(r"\\(a?(rc)?(sin|cos|tan|cot)h?|exp|ln|lim|sum|prod|int)(?![A-Za-z])")


def _brackets(latex: str) -> str:
    return rf"\left({latex}\right)"


def _fill(template: str, args: list[str]) -> str:
    """Put the arguments into a template of ours, which has braces wherever they are needed."""
    return SLOT.sub(lambda match: args[int(match[1]) - 1], template)


def _carrying(base: str, sign: str) -> str:
    """A base that is about to get a script. x_i can take a power, but x^* needs brackets."""
    outline, groups = re.sub(rf"{_COMMAND}|\\.", "x", base), 1
    while groups:
        outline, groups = re.subn(r"\{[^{}]*\}", "x", outline)
    scripts = re.search(r"([_^]\s*\S\s*|'\s*)+$", outline)
    clashes = scripts and (sign == "_" or re.search(r"[\^']", scripts[0]))
    return _brackets(base) if clashes else base


def _needs_sizing(opened: str) -> bool:
    """Of a bracket with its content. Plain bars do not nest, and make a sign after them binary."""
    return bool(_TALL.search(opened) or re.match(r"\.|\\?\|(\s*[-+]|.*\|)", opened))


def _tidied(latex: str) -> str:
    r"""Drop \left and \right around what is one line high, and the braces of x^{2}."""
    first, *rest = _SIZED.split(latex)
    levels = [first]
    for side, text in zip(rest[::2], rest[1::2], strict=True):
        if side == r"\left":
            levels.append(text)
        elif len(levels) == 1:
            return latex
        else:
            opened = levels.pop()
            sized = _needs_sizing(opened) or text.startswith(".")
            levels[-1] += rf"\left{opened}\right{text}" if sized else opened + text
    return _SHORT_SCRIPT.sub(r"\1\2", r"\left".join(levels))


class Printer:
    """`notation` maps a name to its LaTeX; #1, #2 stand for the arguments, where it has any."""

    def __init__(self, notation: Mapping[str, str] | None = None) -> None:
        self._notation = notation or {}

    def __call__(self, expr: Expr) -> str:
        op, args = expr.op, expr.args
        if op == "num":
            n = expr.number
            return decimal_digits(n) or rf"\frac{{{n.numerator}}}{{{n.denominator}}}"
        if op == "const":
            return _CONSTANTS[expr.name]
        if op in ("var", "named", "symbol"):
            return self._name(expr)
        if op in ("add", "sub"):
            right = self._operand(args[1], SUM if op == "add" else PRODUCT, last=True)
            right = _brackets(right) if right.startswith("-") else right
            return f"{self(args[0])} {'+' if op == 'add' else '-'} {right}"
        if op == "neg":
            return "-" + self._operand(args[0], PRODUCT, last=True)
        if op == "mul":
            return self._product(*args)
        if op == "pow":
            return self._power(*args)
        if op in ("inv", "transpose"):
            return self._raised(args[0], "-1" if op == "inv" else r"\top")
        if op == "outer":
            return self._operand(args[0], PRODUCT) + r"\," + self._raised(args[1], r"\top")
        if op == "index":
            return f"{_carrying(self._base(args[0]), '_')}_{{{self._items(args[1:])}}}"
        if op == "list":
            return rf"\left[{self._items(args)}\right]"
        if op == "hyper":
            upper, lower = args[0].args, args[1].args
            inside = f"{self._items(upper)}; {self._items(lower)}; {self(args[2])}"
            return f"{{}}_{{{len(upper)}}}F_{{{len(lower)}}}" + _brackets(inside)
        if op == "diff":
            return self._derivative(expr)
        if op == "limit":
            side = {"left": "^{-}", "right": "^{+}"}.get(str(expr.value), "")
            point = _carrying(self._operand(args[2], ATOM), "^") if side else self(args[2])
            approach = rf"{self(args[1])} \to {point}{side}"
            return rf"\lim_{{{approach}}} {self._operand(args[0], PRODUCT, last=True)}"
        if op in ("integrate", "sum", "prod", "maxover", "minover"):
            body = self._operand(args[0], PRODUCT, last=True)
            return _fill(_TEMPLATES[op], [body, *map(self, args[1:])])
        if op == "ind" or (op == "E" and args[-1].op == "ind" and self._p_matches_e()):
            event = expr if op == "ind" else args[0]
            inside = self.relations((Relation(event.name, event.args[0], event.args[1]),))
            return _fill(self._template("ind" if op == "ind" else "P"), [inside])
        if op in PREDICATES:
            return _fill(_TEMPLATES["ind"], [self._on_laws(expr)])
        if op == "norm" and len(args) == 2:
            return _fill(_TEMPLATES[op] + "_{#2}", list(map(self, args)))
        if op == "E" and len(args) == 2:
            return _fill(_CONDITIONAL, list(map(self, args)))
        if own := self._own(expr):
            return self._notated(own, args)
        if op in _TEMPLATES:
            return _fill(_TEMPLATES[op], list(map(self, args)))
        return self._function(op, args)

    def relations(self, links: tuple[Relation, ...]) -> str:
        parts = []
        for k, link in enumerate(links):
            if is_bare(link):
                parts.append((r",\quad " if k else "") + self._on_laws(link.left))
                continue
            if (link.left, link.op) == (num(0), "==") and link.right.op in PREDICATES:
                denial = r"\text{it is false that}\ " + self._on_laws(link.right)
                parts.append((r",\quad " if k else "") + denial)
                continue
            if k == 0 or link.left != links[k - 1].right or is_bare(links[k - 1]):
                parts.append((r",\quad " if k else "") + self(link.left))
            parts.append(f"{_RELATIONS[link.op]} {self(link.right)}")
        return " ".join(parts)

    def hypothesis(self, relation: Relation) -> str:
        latex = self.relations((relation,))
        if relation.every:
            latex += r"\ \text{for all}\ " + ", ".join(map(self.declaration, relation.every))
        if relation.when:
            latex += rf"\ \text{{{'with' if relation.every else 'if'}}}\ "
        return latex + self.relations(relation.when)

    def declaration(self, declared: Variable | Quantity) -> str:
        return (
            self.variable(declared) if isinstance(declared, Variable) else self.quantity(declared)
        )

    def variable(self, variable: Variable) -> str:
        return rf"{self(var(variable.name))} \in {self._range(variable)}"

    def quantity(self, quantity: Quantity) -> str:
        name = self(Expr("symbol", tuple(map(var, quantity.parameters)), quantity.name))
        if quantity.law:
            return rf"{name} \sim {self._law(quantity.law)}"
        values = self._range(quantity.entries)
        if quantity.dimension:
            size = self(quantity.dimension)
            if quantity.shape != "vector":
                sizes = quantity.dimension, quantity.columns or quantity.dimension
                size = r" \times ".join(self._operand(size, PRODUCT) for size in sizes)
            values = _brackets(values) if r"\cap" in values else values
            values = f"{values}^{{{size}}}"
        words = [
            *["random"] * quantity.random,
            *_SHAPE_WORDS.get(quantity.shape, []),
            *["invertible"] * quantity.invertible,
            *["any function"] * bool(quantity.parameters),
        ]
        return rf"{name} \in {values}" + (rf"\ \text{{({', '.join(words)})}}" if words else "")

    def _law(self, law: Expr) -> str:
        args = list(map(self, law.args))
        if law.op in ("Exponential", "Gamma"):  # books differ on what their parameters are
            names = LAWS[law.op].parameters
            args = [rf"\text{{{name}}}\ {arg}" for name, arg in zip(names, args, strict=True)]
        name = r"\mathcal{N}" if law.op == "Normal" else rf"\operatorname{{{law.op}}}"
        return name + (_brackets(", ".join(args)) if args else "")

    def _on_laws(self, expr: Expr) -> str:
        if expr.op != "independent":
            return _fill(_ON_LAWS[expr.op], list(map(self, expr.args)))
        entries = r"\text{the entries of}\ " * (len(expr.args) == 1)
        return rf"{entries}{self._items(expr.args)}\ \text{{are independent}}"

    def _template(self, op: str) -> str:
        """A matrix may be called P or E too: only a notation with an argument is the operator's."""
        own = self._notation.get(op, "")
        return own if "#" in own else _TEMPLATES[op]

    def _p_matches_e(self) -> bool:
        """Where E has a notation of its own, say for a condition, a plain P would hide that."""
        return self._template("E") == _TEMPLATES["E"] or self._template("P") != _TEMPLATES["P"]

    def _range(self, variable: Variable) -> str:
        if (variable.low, variable.high) == (MINUS_OO, OO):
            return rf"\mathbb{{{'Z' if variable.integer else 'R'}}}"
        if variable.integer and (variable.low.op, variable.high) == ("num", OO):
            first = (
                math.floor(variable.low.number) + 1
                if variable.low_open
                else math.ceil(variable.low.number)
            )
            return rf"\left\{{{first}, {first + 1}, \ldots\right\}}"
        if (
            variable.integer
            and not (variable.low_open or variable.high_open)
            and variable.low in (num(0), num(1))
        ):
            return rf"\left\{{{self(variable.low)}, \ldots, {self(variable.high)}\right\}}"
        opening = r"\left(" if variable.low_open else r"\left["
        closing = r"\right)" if variable.high_open else r"\right]"
        ends = f"{opening}{self(variable.low)}, {self(variable.high)}{closing}"
        return ends + (r" \cap \mathbb{Z}" if variable.integer else "")

    def _name(self, expr: Expr) -> str:
        args = expr.args[1:] if expr.op == "named" else expr.args
        template = self._own(expr)
        if template is None and expr.name in DERIVED and len(args) == len(DERIVED[expr.name][0]):
            if expr.name in _TEMPLATES:
                return _fill(_TEMPLATES[expr.name], list(map(self, args)))
            return self._function(expr.name, args) if args else _COMMANDS[expr.name]
        if expr.op == "named" and (expr.name, len(args)) == ("norm", 2):
            return self(call("norm", *args))
        if template is None and expr.name in MOMENTS and args:
            return self._function(expr.name, args)
        if template and "#" in template:
            return self._notated(template, args)
        if template and args and binding(template) == SUM:
            template = _brackets(template)
        return (template or name_latex(expr.name)) + (_brackets(self._items(args)) if args else "")

    def _notated(self, template: str, args: tuple[Expr, ...]) -> str:
        def argument(slot: re.Match[str]) -> str:
            arg = args[int(slot[1]) - 1]
            latex = self(arg) if is_enclosed(slot) else self._operand(arg, ATOM)
            before, after = template[: slot.start()], template[slot.end() :].lstrip()
            if _TAKES_ARGUMENT.search(before) or after[:1].isalnum():
                return f"{{{latex}}}"
            return _carrying(latex, after[0]) if after.startswith(("^", "_", "'")) else latex

        return SLOT.sub(argument, template)

    def _own(self, expr: Expr) -> str | None:
        """The notation of a name. One with #1 is not meant for a name without arguments."""
        if expr.op not in ("var", "named", "symbol"):
            own = self._notation.get(expr.op, "")
            return own if "#" in own and expr.op in _TEMPLATES else None
        template, has_args = self._notation.get(expr.name), len(expr.args) > (expr.op == "named")
        return template if template and (has_args or "#" not in template) else None

    def _function(self, name: str, args: tuple[Expr, ...]) -> str:
        return _COMMANDS.get(name, rf"\operatorname{{{name}}}") + _brackets(self._items(args))

    def _items(self, items: tuple[Expr, ...]) -> str:
        return ", ".join(map(self, items))

    def _operand(self, expr: Expr, least: int, last: bool = False, first: bool = False) -> str:
        """In brackets unless it binds at `least` so tightly; `first` and `last` tell its place."""
        latex, own = self(expr), self._own(expr)
        level = binding(own) if own else PRODUCT if expr.op == "outer" else tightness(expr)
        if expr.op == "neg" and first and tightness(expr.args[0]) >= POWER:
            level = PRODUCT
        elif latex.startswith("-") and not first:
            level = SUM
        is_open = not last and self._reaches_right(expr)
        return _brackets(latex) if level < least or is_open else latex

    def _reaches_right(self, expr: Expr) -> bool:
        if expr.op in ("mul", "neg"):
            return self._reaches_right(expr.args[-1])
        return expr.op in _PREFIXES or reaches_right(self._own(expr) or "")

    def _product(self, left: Expr, right: Expr) -> str:
        second = self._operand(right, PRODUCT, last=True)
        # Without the dot, 2 * 3 would read as 23 and 2 * (1/3) as a mixed number.
        if re.match(r"\{*(\d|\\frac\{+\d)", second):
            joint = r" \cdot "
        elif left.op == "num":
            joint = ""
        else:  # the thin space tells a product a (b + c) from a function's value
            joint = " " if _SPACES_ITSELF.match(second) else r"\,"
        return self._operand(left, PRODUCT, first=True) + joint + second

    def _power(self, base: Expr, exponent: Expr) -> str:
        """As in print: sinh^2(t), which no one takes for sinh(t^2), and x^{-1/2}."""
        if base.op in _POWER_FIRST and exponent.op == "num" and exponent.number > 0:
            return f"{_COMMANDS[base.op]}^{{{self(exponent)}}}{_brackets(self(base.args[0]))}"
        if exponent.op == "div" and exponent.args[1].op == "num":
            above = exponent.args[0]
            sign, above = ("-", above.args[0]) if above.op == "neg" else ("", above)
            above_latex = self._operand(above, POWER)
            return self._raised(
                base, f"{sign}{above_latex}/{self._operand(exponent.args[1], ATOM)}"
            )
        return self._raised(base, self(exponent))

    def _raised(self, base: Expr, exponent: str) -> str:
        return f"{_carrying(self._base(base), '^')}^{{{exponent}}}"

    def _base(self, expr: Expr) -> str:
        """What a power or an index is attached to."""
        loose = expr.op in ("inv", "transpose", "integrate", "vec")
        # E[a - b]^2 and ln(1 + x)^n are often printed for the power inside.
        loose = loose or (expr.op in _POWER_UNCLEAR and expr.args[0].op in _POWER_UNCLEAR[expr.op])
        return _brackets(self(expr)) if loose else self._operand(expr, ATOM)

    def _derivative(self, expr: Expr) -> str:
        body, bound, point = expr.args
        order = 1
        while body.op == "diff" and body.args[1:] == (bound, bound):
            body, order = body.args[0], order + 1
        power = f"^{{{order}}}" if order > 1 else ""
        below = _carrying(self(bound), "^") + power if power else self(bound)
        operator = rf"\frac{{\mathrm{{d}}{power}}}{{\mathrm{{d}}{below}}}"
        latex = operator + self._operand(body, POWER, last=True)
        return latex if point == bound else rf"\left.{latex}\right|_{{{self(bound)}={self(point)}}}"


def expression_latex(expr: Expr, notation: Mapping[str, str] | None = None) -> str:
    return _tidied(Printer(notation)(expr))


def statement_latex(statement: Statement) -> str:
    return _tidied(Printer(statement.notation).relations(statement.links))


def domain_latex(statement: Statement) -> list[str]:
    """The range of each variable and quantity, then each hypothesis."""
    show = Printer(statement.notation)
    parts = [
        *map(show.variable, statement.variables),
        *map(show.quantity, statement.quantities),
        *map(show.hypothesis, statement.given),
    ]
    return list(map(_tidied, parts))


def definitions_latex(statement: Statement) -> list[str]:
    show = Printer(statement.notation)
    pairs = [(show(head), show(body)) for head, body in statement.definitions]
    return [_tidied(f"{head} := {body}") for head, body in pairs if head != body]
