"""Eight numbers at a time: a SIMD value type for numba, with arithmetic and a few functions.

LLVM's own vectoriser gives up on short rows, and falls back to scalar code (which adds in another
order) depending on where arrays happen to lie in memory. Written with explicit lanes, a kernel is
fast for small d too, and always rounds the same way. LLVM maps the lanes to whatever vector
registers the processor has. Where lanes are expected, a scalar stands for eight copies of itself.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 8

# Lanes exist only in compiled code, so Python's type checkers have nothing to know about them.
type Lanes = Any
type Typed = tuple[Any, Callable[..., Any]]


class _LanesType(types.Type):
    def __init__(self, scalar: Any, element: Any) -> None:
        self.scalar, self.vector = scalar, ir.VectorType(element, LANES)
        super().__init__(name=f"Lanes({scalar})")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes_type: _LanesType) -> None:
        super().__init__(manager, lanes_type, lanes_type.vector)


_FLOATS = _LanesType(types.float64, ir.DoubleType())
_BITS = _LanesType(types.uint64, ir.IntType(64))
_MASK = _LanesType(types.boolean, ir.IntType(1))
_ONES = _FLOATS.vector([1.0] * LANES)


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    indices = ir.Constant(ir.VectorType(ir.IntType(32), len(order)), order)
    return builder.shuffle_vector(vector, vector, indices)


def _spread(context: Any, builder: Any, value: Any, given: Any, wanted: _LanesType) -> Any:
    if isinstance(given, _LanesType):
        return value
    scalar = context.cast(builder, value, given, wanted.scalar)
    first = builder.insert_element(wanted.vector(ir.Undefined), scalar, ir.IntType(32)(0))
    return _shuffle(builder, first, [0] * LANES)


def _call(builder: Any, name: str, *arguments: Any) -> Any:
    signature = ir.FunctionType(_FLOATS.vector, [_FLOATS.vector] * len(arguments))
    function = cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}.v{LANES}f64")
    return builder.call(function, arguments)


def _define_operator(symbol: Any, on_floats: str | None, on_bits: str | None) -> None:
    """Give an operator its LLVM instruction, or its comparison, for each kind of lanes."""
    instructions = {_FLOATS: on_floats, _BITS: on_bits}
    compares = on_floats in ("<", "==", ">=")

    def typer(left: Any, right: Any) -> Any:
        kinds = {given for given in (left, right) if not isinstance(given, types.Number)}
        if len(kinds) != 1 or not instructions.get(kind := kinds.pop()):
            return None
        return _MASK if compares else kind

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = next(given for given in signature.args if isinstance(given, _LanesType))
        left, right = (
            _spread(context, builder, value, given, kind)
            for value, given in zip(values, signature.args, strict=True)
        )
        if compares:
            return builder.fcmp_ordered(on_floats, left, right)
        # "contract" allows fused multiply-adds, and no reordering.
        flags = ("contract",) if kind is _FLOATS else ()
        return getattr(builder, str(instructions[kind]))(left, right, flags=flags)

    type_callable(symbol)(lambda context: typer)
    for pair in (_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType):
        lower_builtin(symbol, *pair)(lower)


_define_operator(operator.add, "fadd", "add")
_define_operator(operator.iadd, "fadd", "add")
_define_operator(operator.sub, "fsub", "sub")
_define_operator(operator.mul, "fmul", "mul")
_define_operator(operator.truediv, "fdiv", None)
_define_operator(operator.lt, "<", None)
_define_operator(operator.eq, "==", None)
_define_operator(operator.ge, ">=", None)
_define_operator(operator.and_, None, "and_")
_define_operator(operator.xor, None, "xor")
_define_operator(operator.rshift, None, "lshr")


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array_type, index_type = signature.args[:2]
    array = context.make_array(array_type)(context, builder, values[0])
    several = isinstance(index_type, types.BaseTuple)
    index = cgutils.unpack_tuple(builder, values[1]) if several else [values[1]]
    first = cgutils.get_item_pointer(context, builder, array_type, array, index)
    return builder.bitcast(first, _FLOATS.vector.as_pointer())


@intrinsic
def load(typing: Any, array: Any, index: Any) -> Typed:
    """The eight doubles from array[index] on. The caller must keep them inside the row."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=8)

    return _FLOATS(array, index), lower


@intrinsic
def store(typing: Any, array: Any, index: Any, lanes: Any) -> Typed:
    """Write eight doubles from array[index] on. The caller must keep them inside the row."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values), align=8)

    return types.void(array, index, _FLOATS), lower


def _constant(kind: _LanesType, numbers: list[Any]) -> Any:
    @intrinsic
    def constant(typing: Any) -> Typed:
        return kind(), lambda *_: kind.vector(numbers)

    return constant


def _unary(given: _LanesType, result: Any, emit: Callable[[Any, Any], Any]) -> Any:
    @intrinsic
    def unary(typing: Any, lanes: Any) -> Typed:
        return result(given), lambda context, builder, _, values: emit(builder, values[0])

    return unary


def _add_up(builder: Any, vector: Any) -> Any:
    while (half := vector.type.count // 2) > 0:
        low = _shuffle(builder, vector, list(range(half)))
        vector = builder.fadd(low, _shuffle(builder, vector, list(range(half, 2 * half))))
    return builder.extract_element(vector, ir.IntType(32)(0))


def _all_set(builder: Any, mask: Any) -> Any:
    bits = ir.IntType(LANES)
    return builder.icmp_unsigned("==", builder.bitcast(mask, bits), bits(2**LANES - 1))


zeros = _constant(_FLOATS, [0.0] * LANES)
lane_numbers = _constant(_FLOATS, [float(lane) for lane in range(LANES)])
lane_integers = _constant(_BITS, list(range(LANES)))
total = _unary(_FLOATS, types.float64, _add_up)
signs = _unary(_FLOATS, _FLOATS, lambda builder, x: _call(builder, "copysign", _ONES, x))
every = _unary(_MASK, types.boolean, _all_set)
absolute = _unary(_FLOATS, _FLOATS, lambda builder, x: _call(builder, "fabs", x))
square_root = _unary(_FLOATS, _FLOATS, lambda builder, x: _call(builder, "sqrt", x))
as_bits = _unary(_FLOATS, _BITS, lambda builder, x: builder.bitcast(x, _BITS.vector))
from_bits = _unary(_BITS, _FLOATS, lambda builder, x: builder.bitcast(x, _FLOATS.vector))


@intrinsic
def where(typing: Any, mask: Any, if_true: Any, if_false: Any) -> Typed:
    """Choose lane by lane, as numpy.where does."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        choices = (_spread(context, builder, values[k], signature.args[k], _FLOATS) for k in (1, 2))
        return builder.select(values[0], *choices)

    return _FLOATS(_MASK, if_true, if_false), lower


@intrinsic
def polynomial(typing: Any, lanes: Any, coefficients: Any) -> Typed:
    """c[0] + c[1] x + ... for a tuple c, by Estrin's scheme, whose steps can overlap."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        power = values[0]
        terms = [
            _spread(context, builder, coefficient, types.float64, _FLOATS)
            for coefficient in cgutils.unpack_tuple(builder, values[1])
        ]
        while len(terms) > 1:
            pairs = zip(terms[::2], terms[1::2], strict=False)
            unpaired = terms[-1:] if len(terms) % 2 else []
            terms = [_call(builder, "fmuladd", high, power, low) for low, high in pairs] + unpaired
            power = builder.fmul(power, power)
        return terms[0]

    return _FLOATS(_FLOATS, coefficients), lower
