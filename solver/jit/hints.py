"""Tell the compiler and the processor what they cannot know of compiled code."""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from solver.jit.decorators import inlined
from solver.model.arrays import Floats

_PER_CACHE_LINE = 8
_READ, _SECOND_LEVEL, _DATA = 0, 2, 1  # LLVM's codes


@intrinsic
def _prefetch_entry(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(array)(context, builder, values[0]).data
        address = builder.bitcast(builder.gep(data, [values[1]]), cgutils.voidptr_t)
        codes = [cgutils.int32_t(code) for code in (_READ, _SECOND_LEVEL, _DATA)]
        kind = ir.FunctionType(ir.VoidType(), [value.type for value in (address, *codes)])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, *codes])
        return context.get_dummy_value()

    return types.void(array, types.int64), generate


@intrinsic
def _expect_true(typing_context: Any, condition: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(cgutils.bool_t, [cgutils.bool_t] * 2)
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.expect.i1")
        return builder.call(function, [values[0], cgutils.true_bit])

    return types.boolean(types.boolean), generate


@intrinsic
def _arcsine(typing_context: Any, sine: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.call(
            builder.module.declare_intrinsic("llvm.asin", [ir.DoubleType()]), values
        )

    return types.float64(types.float64), generate


# `math.asin` may set `errno`. A loop that might call it must read all its tables anew in each turn.
pure_arcsine = cast(Callable[[float], float], _arcsine)
_prefetch = cast(Callable[[Floats, int], None], _prefetch_entry)
# Returns its condition. The other branch then stays out of the way, and is not inlined.
likely = cast(Callable[[bool], bool], _expect_true)


@inlined
def prefetch(row: Floats) -> None:
    for index in range(0, len(row), _PER_CACHE_LINE):
        _prefetch(row, index)
