"""From a formula as written to its entries, and the goals that make it defined."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import NamedTuple, Self

from flint import fmpq

from mathaudit.formula import tree
from mathaudit.formula.chance import OPERATORS
from mathaudit.formula.functions import SCALAR
from mathaudit.formula.shapes import by_products
from mathaudit.formula.tree import INDEXED, Expr, call, num
from mathaudit.kernel.conditions import DEFINED
from mathaudit.kernel.functions import bind, log, operation
from mathaudit.kernel.goals import (
    NIL,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Goal,
    Range,
    Region,
    require,
)
from mathaudit.kernel.lowering import Lowering
from mathaudit.kernel.structured.abstraction import View, is_plain, whole
from mathaudit.kernel.structured.atoms import builtin, is_random, moment, put
from mathaudit.kernel.structured.tensors import (
    UNFIT,
    Tensor,
    contracted,
    diagonal,
    multiplied,
    scalar,
    unpacked,
)
from mathaudit.kernel.structured.theory import surely, theory_of, whole_numbers
from mathaudit.kernel.terms import ONE, OO, ZERO, Term, Unsupported, add, atom, exp, var

# A NECESSARY goal holds wherever its source has a value. A SUFFICIENT one need not. Without a
# PROVISO the term may differ from the formula, so that even a hypothesis has to meet it. An
# IMPLIED goal is necessary, but other goals already give the formula its value.
IMPLIED, NECESSARY, SUFFICIENT, PROVISO = range(4)
_LARGEST_POWER = 6
_INFINITE = {tree.OO: OO, tree.MINUS_OO: -OO}


class Need(NamedTuple):
    goal: Goal
    source: Expr
    kind: int = NECESSARY


class Scope:
    """Translates formulas on a region. `values` has the bound names, `symbols` the bound vectors.

    `levels` and `order` are those of `Elementary`. Inverses are noted in `inverses`, with the
    region of each. `taken` holds every name in use, so that no two binders share one.
    """

    def __init__(self, region: Region, taken: set[str]) -> None:
        self.region, self.taken, self.theory = region, taken, theory_of(region)
        self.values: Mapping[str, Term] = {}
        self.symbols: Mapping[str, Tensor] = {}
        self.levels: Mapping[str, int] = {}
        self.order = 0
        self.needs: list[Need] = []
        self.inverses: list[tuple[Tensor, Region]] = []
        self._done: dict[Expr, Tensor] = {}

    def new_name(self, stem: str) -> str:
        names = (f"{stem}{count or ''}" for count in range(len(self.taken) + 1))
        self.taken.add(name := next(name for name in names if name not in self.taken))
        return name

    def on(self, region: Region) -> Self:
        """A scope with the same names, and needs of its own."""
        inner = type(self)(region, self.taken)
        inner.values, inner.symbols, inner.inverses = self.values, self.symbols, self.inverses
        inner.levels, inner.order = self.levels, self.order
        return inner

    def under(self, bound: str, extent: Range) -> tuple[str, Self]:
        name = self.new_name(bound)
        inner = self.on(self.region.with_range(name, extent))
        inner.values = {**self.values, bound: var(name)}
        return name, inner

    def need(self, goals: Iterable[Goal], source: Expr, kind: int = NECESSARY) -> None:
        self.needs += [Need(goal, source, kind) for goal in goals]

    def adopt(self, needs: Iterable[Need], kind: int = NECESSARY) -> None:
        if kind > NECESSARY:
            needs = (n._replace(kind=max(kind, n.kind)) for n in needs if n.kind != IMPLIED)
        self.needs += needs

    def generic(self, tensor: Tensor) -> tuple[Term, Region]:
        """The entry at new indices, and the region that has them."""
        region, places = self.region, []
        for stem, size in zip("ij", tensor[:2], strict=True):
            places.append(var(name := self.new_name(stem)) if size else ONE)
            region = region.with_range(name, whole_numbers(ONE, size)) if size else region
        return tensor.entry(*places), region

    def number(self, expr: Expr) -> Term:
        return self.tensor(expr).number

    def end(self, expr: Expr) -> Term:
        return _INFINITE.get(expr) or self.number(expr)

    def size(self, term: Term, source: Expr) -> Term:
        require(not is_random(term), "a dimension is random")
        self.need([*whole(term, self.region), Goal(term - 1, NONNEGATIVE, self.region)], source)
        return term

    def tensor(self, expr: Expr) -> Tensor:
        if expr not in self._done:
            found = self._translate(expr)
            self._done[expr] = found if found.sizes else scalar(found.number)
        return self._done[expr]

    def real(self, expr: Expr, values: Mapping[str, Term]) -> tuple[Term, list[Need]]:
        """A formula of the reals, with terms for its names."""
        view = View(self.region)
        seen = {name: view.term(value) for name, value in values.items()}
        levels = dict(self.levels)
        for name, part in view.atoms.items():
            levels[name] = max((self.levels.get(n, DEFINED) for n in part.free), default=DEFINED)
        lowering = Lowering(view.region, seen, levels, self.order)
        term = view.restored(lowering.term(expr))
        return term, [
            Need(view.condition(goal), expr, NECESSARY if necessary else SUFFICIENT)
            for goal, _, necessary in lowering.conditions
        ]

    def _translate(self, expr: Expr) -> Tensor:
        op = expr.op
        if op in ("dot", "outer", "norm") and any(arg == num(0) for arg in expr.args):
            require(op != "outer", UNFIT)
            for arg in expr.args:
                self.tensor(arg)
            return scalar(ZERO)
        if meaning := by_products(expr):
            return self.tensor(meaning)
        if op == "var":
            return scalar(self.values.get(expr.name) or var(expr.name))
        if op == "symbol":
            return self._symbol(expr)
        if op in INDEXED:
            return self._indexed(expr)
        if op in OPERATORS:
            return self._chance(expr)
        if op == "hyper":
            return scalar(self._function(expr))
        args = [self.tensor(arg) for arg in expr.args]
        if op in ("add", "sub"):
            left, right = self._alike(expr, *args)
            return left._replace(
                entry=lambda i, j: operation(op, [left.entry(i, j), right.entry(i, j)])
            )
        if op == "mul":
            self._equal(expr, args[0].columns, args[1].rows)
            return multiplied(*args)
        if op == "neg":
            return args[0].mapped(Term.__neg__)
        if op == "div":
            return multiplied(args[0], scalar(self._function(call(op, num(1), expr.args[1]))))
        if op == "ind":
            return scalar(_event(args[0].number - args[1].number, expr.name))
        if op in ("num", "const", "pow", *SCALAR) and not any(arg.sizes for arg in args):
            return scalar(self._function(expr))
        return self._of_tensors(expr, args)

    def _function(self, expr: Expr) -> Term:
        if expr.op == "num":
            return ONE * fmpq(*expr.number.as_integer_ratio())
        values: dict[str, Term] = {}

        def placeholder(arg: Expr) -> Expr:
            if arg.op == "list":
                return arg.with_args(*map(placeholder, arg.args))
            name = f"x{len(values)}"
            values[name] = self.number(arg)
            return tree.var(name)

        skeleton = expr.with_args(*map(placeholder, expr.args))
        if expr.op == "pow" and (k := values["x1"]).op == "num" and k.data.q == 1 and k.data >= 0:
            return values["x0"] ** k.data
        term, needs = self.real(skeleton, values)
        self.needs += [need._replace(source=expr) for need in needs]
        return term

    def _equal(self, source: Expr, this: Term | None, that: Term | None) -> None:
        if this and that and this is not that:
            self.need([Goal(this - that, NIL, self.region)], source)

    def _alike(self, expr: Expr, left: Tensor, right: Tensor) -> tuple[Tensor, Tensor]:
        """The number 0 passes for any shape."""
        if not left.sizes and left.number is ZERO:
            return right._replace(entry=left.entry), right
        if right.sizes or right.number is not ZERO:
            for this, that in ((left.rows, right.rows), (left.columns, right.columns)):
                require(bool(this) == bool(that), UNFIT)
                self._equal(expr, this, that)
        return left, right

    def _symbol(self, expr: Expr) -> Tensor:
        if expr.name in self.symbols:
            return self.symbols[expr.name]
        if expr.name not in self.theory.symbols:
            raise Unsupported(f"{expr.name} is a particular object, known only through the cases")
        symbol = self.theory.symbols[expr.name]
        args = [self.tensor(arg).packed() for arg in expr.args]
        return unpacked(atom("app", args, symbol.head), symbol.sizes)

    def _indexed(self, expr: Expr) -> Tensor:
        op, (written, bound, *ends) = expr.op, expr.args
        low, high = map(self.number, ends)
        self.need([*whole(low, self.region), *whole(high, self.region)], expr)
        name, inner = self.under(bound.name, whole_numbers(low, high))
        body = inner.tensor(written)
        self.adopt(inner.needs)
        require(all(name not in size.free for size in body.sizes), UNFIT)
        if op == "sum":
            return body.mapped(lambda term: bind("sum", term, name, low, high))
        term = body.number
        if op == "prod" and is_plain(term, POSITIVE, inner.region):
            return scalar(exp(bind("sum", log(term), name, low, high)))
        if op == "prod":
            short = bind("prod", term, name, low, high)
            if short.op != op:
                return scalar(short)
        if op != "vec":
            self.need([] if op == "prod" else [Goal(high - low, NONNEGATIVE, self.region)], expr)
            return scalar(builtin(op, bind("vec", term, name, low, high)))
        size = self.size(high - low + 1, expr)
        return Tensor(size, None, lambda i, j: put(term, {name: i + low - 1}))

    def _chance(self, expr: Expr) -> Tensor:
        op, inner = expr.op, self.on(surely(self.region))
        args = [inner.tensor(arg) for arg in expr.args]
        timed = op == "past" or (op in ("E", "known") and len(args) == 2)
        time = (args.pop().number,) if timed else ()
        require(not any(map(is_random, time)), "the time up to which the past is given is random")
        if op == "E":
            entry, region = inner.generic(args[0])
            inner.need([Goal(moment(entry), POSITIVE, region)] if is_random(entry) else [], expr)
        # What was known of the outcome may be all that gives the formula a value here.
        self.adopt(inner.needs, NECESSARY if inner.region == self.region else SUFFICIENT)
        if op == "E":
            return args[0].mapped(lambda term: atom("E", (term, *time)))
        if op in ("known", "integrable") and not args[0].sizes:
            body = args[0].number
            return scalar(atom("known", (body, *time)) if time else moment(body))
        return scalar(builtin(op, *(arg.packed() for arg in args), *time))

    def _of_tensors(self, expr: Expr, args: list[Tensor]) -> Tensor:
        op, (rows, columns, entry) = expr.op, args[0]
        if op == "transpose":
            return args[0].transposed
        if op == "eye":
            return diagonal(self.size(args[0].number, expr), lambda i: ONE)
        if op == "list":
            return self._stacked(expr, args)
        require(rows, UNFIT)
        assert rows
        if op == "index":
            return self._entry(expr, args[0], [place.number for place in args[1:]])
        if op == "diag" and not columns:
            return diagonal(rows, lambda i: entry(i, i))
        require(columns and op in ("tr", "det", "inv", "pow"), f"there is no rule for {op} here")
        self._equal(expr, rows, columns)
        if op == "tr":
            return scalar(contracted(rows, lambda k: entry(k, k)))
        if op == "det":
            return scalar(builtin(op, args[0].packed()))
        if op == "inv":
            return self._inverse(expr, args[0])
        k = args[1].number
        require(k.op == "num" and k.data.q == 1 and abs(k.data) <= _LARGEST_POWER, UNFIT)
        base = self.tensor(call("inv", expr.args[0])) if k.data < 0 else args[0]
        return reduce(multiplied, [base] * abs(int(k.data.p)) or [diagonal(rows, lambda i: ONE)])

    def _stacked(self, expr: Expr, items: list[Tensor]) -> Tensor:
        for item in items:
            require(not item.columns and bool(item.rows) == bool(items[0].rows), UNFIT)
            self._equal(expr, item.rows, items[0].rows)

        def entry(i: Term, j: Term) -> Term:
            places = (_event(i - k, "==") for k in range(1, len(items) + 1))
            return add(place * item.entry(j, j) for place, item in zip(places, items, strict=True))

        return Tensor(ONE * len(items), items[0].rows, entry)

    def _entry(self, expr: Expr, tensor: Tensor, places: list[Term]) -> Tensor:
        require(len(places) == len(tensor.sizes), UNFIT)
        for place, size in zip(places, tensor.sizes, strict=True):
            inside = (Goal(*fact, self.region) for fact in whole_numbers(ONE, size).facts(place))
            self.need([*whole(place, self.region), *inside], expr)
        generic = tensor.entry(var("%i"), var("%j"))
        return scalar(put(generic, {"%i": places[0], "%j": places[-1]}))

    def _inverse(self, expr: Expr, matrix: Tensor) -> Tensor:
        written, size = expr.args[0], matrix.sizes[0]
        if written.op == "diag":
            entry, region = self.generic(self.tensor(written.args[0]))
            self.need([Goal(entry, NONZERO, region)], expr)
            return diagonal(size, lambda i: 1 / self.tensor(written.args[0]).entry(i, i))
        self.need([Goal(builtin("det", matrix.packed()), NONZERO, self.region)], expr)
        self.inverses.append((matrix, self.region))
        return inverse(matrix)


def inverse(matrix: Tensor) -> Tensor:
    return unpacked(builtin("inv", matrix.packed()), matrix.sizes)


def _event(gap: Term, op: str) -> Term:
    if op == "!=":
        return 1 - _event(gap, "==")
    return atom("ind", (-gap if "<" in op else gap,), op.replace("<", ">"))
