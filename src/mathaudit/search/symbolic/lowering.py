"""Writing vectors and matrices by their entries, so that only scalars and sums remain.

(M*v)[i] becomes the sum over k of M[i, k]*v[k], and eye(d)[i, j] becomes delta(i, j, d).
"""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from mathaudit.formula.shapes import MATRIX, PRODUCTS, ROW, SCALAR, TRANSPOSED, VECTOR, by_products
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, num, substitute
from mathaudit.search.symbolic.context import Context, NoProof

FIRST = num(1)
_LARGEST_POWER = 6


class Tensor(NamedTuple):
    """`entry(i, j)` ignores j for a vector, i for a row and both for a scalar."""

    shape: str
    size: Expr | None
    entry: Callable[[Expr, Expr], Expr]


def _scalar(expr: Expr) -> Tensor:
    return Tensor(SCALAR, None, lambda i, j: expr)


class Lowering:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._known: dict[Expr, Tensor] = {}

    def tensor(self, expr: Expr) -> Tensor:
        if expr not in self._known:
            tensor = self._lower(expr)
            is_scalar = tensor.shape == SCALAR
            self._known[expr] = _scalar(tensor.entry(FIRST, FIRST)) if is_scalar else tensor
        return self._known[expr]

    def scalar(self, expr: Expr) -> Expr:
        tensor = self.tensor(expr)
        if tensor.shape != SCALAR:
            raise _unfit(expr)
        return tensor.entry(FIRST, FIRST)

    def generic_entry(self, expr: Expr) -> tuple[Expr, tuple[Expr, ...]]:
        """The entry at new indices, and those indices."""
        shape, size, entry = self.tensor(expr)
        if size is None:
            return entry(FIRST, FIRST), ()
        i, j = self._context.index(FIRST, size), self._context.index(FIRST, size)
        return (entry(i, j), (i, j)) if shape == MATRIX else (entry(i, i), (i,))

    def opened(self, binder: Expr) -> tuple[Expr, Expr]:
        """The body of a sum or the like, not yet lowered, in a new index; and that index."""
        body, bound, low, high = binder.args
        index = self._context.index(self.scalar(low), self.scalar(high))
        return substitute(body, {bound.name: index}), index

    def _lower(self, expr: Expr) -> Tensor:
        op, args = expr.op, expr.args
        if meaning := by_products(expr):
            return self.tensor(meaning)
        if op == "symbol":
            return self._symbol(expr)
        if op in ("add", "sub"):
            return self._added(expr)
        if op == "mul":
            return self._product(expr)
        if op in ("sum", "vec"):
            return self._indexed(expr)
        if op == "prod" and args[0].op == "exp":
            return self.tensor(call("exp", call("sum", args[0].args[0], *args[1:])))
        if op == "eye":
            size = self.scalar(args[0])
            return Tensor(MATRIX, size, lambda i, j: call("delta", i, j, size))
        if op == "diff":
            bound = self._context.unbound()
            body = self.scalar(substitute(args[0], {args[1].name: bound}))
            return _scalar(call("diff", body, bound, self.scalar(args[2])))
        if op in ("integrate", "limit", "hyper", "prod", "maxover", "minover", "list", "det"):
            raise NoProof(f"the algebra has no rule for {op}")
        if args and (op in ("transpose", "tr") or self.tensor(args[0]).shape != SCALAR):
            return self._of_tensor(expr, self.tensor(args[0]))
        if op in ("inv", "diag", "index"):
            raise _unfit(expr)
        return _scalar(expr.with_args(*map(self.scalar, args)))

    def _of_tensor(self, expr: Expr, first: Tensor) -> Tensor:
        op, (shape, size, entry) = expr.op, first
        rest = [self.scalar(arg) for arg in expr.args[1:]]
        if op in ("neg", "div", "E"):
            return Tensor(shape, size, lambda i, j: call(op, entry(i, j), *rest))
        if op == "transpose":
            return Tensor(TRANSPOSED[shape], size, lambda i, j: entry(j, i))
        if size is None or shape == ROW:
            raise _unfit(expr)
        if op == "index" and len(rest) == (2 if shape == MATRIX else 1):
            return _scalar(entry(rest[0], rest[-1]))
        if (op, shape) == ("diag", VECTOR):
            return _diagonal(size, lambda i: entry(i, i))
        if (op, shape) == ("tr", MATRIX):
            return _scalar(self._contracted(size, lambda k: entry(k, k)))
        if (op, shape) == ("inv", MATRIX) and expr.args[0].op == "diag":
            return _diagonal(size, lambda i: call("div", FIRST, entry(i, i)))
        if (op, shape) == ("inv", MATRIX):
            inverse = call("inv", self._whole(expr.args[0]))
            return Tensor(MATRIX, size, lambda i, j: call("index", inverse, i, j))
        if (op, shape) == ("pow", MATRIX):
            return self.tensor(matrix_power(expr))
        raise _unfit(expr)

    def _symbol(self, expr: Expr) -> Tensor:
        if expr.name not in self._context.quantities:
            raise NoProof(f"{expr.name} is a particular object, known only through the cases")
        kind = self._context.quantities[expr.name]
        head = expr.with_args(*map(self._whole, expr.args))
        if kind.dimension is None:
            return _scalar(head)
        if kind.shape == "vector":
            return Tensor(VECTOR, self.scalar(kind.dimension), lambda i, j: call("index", head, i))
        return Tensor(MATRIX, self.scalar(kind.dimension), lambda i, j: call("index", head, i, j))

    def _whole(self, expr: Expr) -> Expr:
        """An argument of a function: a scalar, a vec of scalars or a vec of those."""
        tensor = self.tensor(expr)
        if tensor.shape == ROW:
            raise _unfit(expr)
        whole, indices = self.generic_entry(expr)
        for index in reversed(indices):
            whole = call("vec", whole, index, FIRST, tensor.size or FIRST)
        return whole

    def _added(self, expr: Expr) -> Tensor:
        left, right = map(self.tensor, expr.args)
        model = right if expr.args[0] == num(0) else left
        if num(0) not in expr.args and left[:2] != right[:2]:
            raise _unfit(expr)
        return model._replace(entry=lambda i, j: call(expr.op, left.entry(i, j), right.entry(i, j)))

    def _product(self, expr: Expr) -> Tensor:
        left, right = map(self.tensor, expr.args)
        shapes, size = (left.shape, right.shape), left.size or right.size
        if SCALAR not in shapes and (shapes not in PRODUCTS or left.size != right.size):
            raise _unfit(expr)
        shape = PRODUCTS.get(shapes, left.shape if right.shape == SCALAR else right.shape)

        def entry(i: Expr, j: Expr) -> Expr:
            if size is None or SCALAR in shapes or shapes == (VECTOR, ROW):
                return call("mul", left.entry(i, j), right.entry(i, j))
            return self._contracted(
                size, lambda k: call("mul", left.entry(i, k), right.entry(k, j))
            )

        return Tensor(shape, size, entry)

    def _contracted(self, size: Expr, term: Callable[[Expr], Expr]) -> Expr:
        index = self._context.index(FIRST, size)
        return call("sum", term(index), index, FIRST, size)

    def _indexed(self, expr: Expr) -> Tensor:
        body, index = self.opened(expr)
        low, high = map(self.scalar, expr.args[2:])
        if expr.op == "vec":
            if low != FIRST:
                raise NoProof("the entries of a vec must be numbered from 1")
            term = self.scalar(body)
            return Tensor(VECTOR, high, lambda i, j: substitute(term, {index.name: i}))
        terms = self.tensor(body)
        if terms.size and index.name in terms.size.free:
            raise _unfit(expr)
        return terms._replace(entry=lambda i, j: call("sum", terms.entry(i, j), index, low, high))


def matrix_power(expr: Expr) -> Expr:
    base, exponent = expr.args
    if exponent.op == "neg":
        base, exponent = call("inv", base), exponent.args[0]
    if exponent not in map(num, range(1, _LARGEST_POWER + 1)):
        raise NoProof(f"a matrix's power must be a whole number of size 1 to {_LARGEST_POWER}")
    return reduce(lambda a, b: call("mul", a, b), [base] * int(exponent.number))


def _diagonal(size: Expr, entry: Callable[[Expr], Expr]) -> Tensor:
    return Tensor(MATRIX, size, lambda i, j: call("mul", call("delta", i, j, size), entry(i)))


def _unfit(expr: Expr) -> NoProof:
    return NoProof(f"the shapes in {to_text(expr)[:200]} are not the same in every dimension")
