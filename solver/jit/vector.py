"""Short vectors as values in compiled code, where each operation is one SIMD instruction or two.

Numba's arrays would allocate for `a + b`. A vector has `+`, `-`, `*` and the functions here.
"""

import operator
from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

from solver.model.arrays import Floats

Vector = Floats  # to the type checker

_ALIGNMENT = 8  # bytes: a vector may start at any entry of an array


class _Vector(types.Type):
    def __init__(self, width: int) -> None:
        self.machine_type = ir.VectorType(ir.DoubleType(), width)
        super().__init__(f"Vector({width})")


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: _Vector) -> None:
        super().__init__(manager, vector, vector.machine_type)


def _define_operator(function: Any, instruction: str) -> None:
    @infer_global(function)
    class _Types(AbstractTemplate):
        def generic(self, arguments: Any, keywords: Any) -> Any:
            left, right = arguments
            return left(left, right) if isinstance(left, _Vector) and left == right else None

    @lower_builtin(function, _Vector, _Vector)
    def _generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, instruction)(*values)


_define_operator(operator.add, "fadd")
_define_operator(operator.sub, "fsub")
_define_operator(operator.mul, "fmul")


def _address(context: Any, builder: Any, kind: Any, array: Any, vector: _Vector) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(data, vector.machine_type.as_pointer())


def _filled(machine_type: Any, value: float) -> Any:
    return ir.Constant(machine_type, [value] * machine_type.count)


def reader(width: int) -> Callable[[Floats], Vector]:
    """A function that reads the first `width` entries of a contiguous array."""
    vector = _Vector(width)

    def read(typing_context: Any, array: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            address = _address(context, builder, array, values[0], vector)
            return builder.load(address, align=_ALIGNMENT)

        return vector(array), generate

    return cast(Callable[[Floats], Vector], intrinsic(read))


@intrinsic
def _write(typing_context: Any, array: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _address(context, builder, array, values[0], vector)
        builder.store(values[1], address, align=_ALIGNMENT)
        return context.get_dummy_value()

    return types.void(array, vector), generate


@intrinsic
def _entry(typing_context: Any, vector: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.extract_element(*values)

    return types.float64(vector, types.int64), generate


@intrinsic
def _with_entry(typing_context: Any, vector: Any, index: Any, entry: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.insert_element(values[0], values[2], values[1])

    return vector(vector, types.int64, types.float64), generate


@intrinsic
def _where_positive(typing_context: Any, test: Any, vector: Any, plus: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        zeros = added = _filled(vector.machine_type, 0.0)
        for index in range(vector.machine_type.count):
            added = builder.insert_element(added, values[2], ir.IntType(32)(index))
        positive = builder.fcmp_ordered(">", values[0], zeros)
        return builder.select(positive, builder.fadd(values[1], added), zeros)

    return vector(test, vector, types.float64), generate


@intrinsic
def _any_above(typing_context: Any, vector: Any, limit: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits = ir.IntType(vector.machine_type.count)
        above = builder.bitcast(builder.fcmp_ordered(">", *values), bits)
        return builder.icmp_unsigned("!=", above, bits(0))

    return types.boolean(vector, limit), generate


@intrinsic
def _total(typing_context: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        number, width = ir.DoubleType(), vector.machine_type.count
        kind = ir.FunctionType(number, [number, vector.machine_type])
        name = f"llvm.vector.reduce.fadd.v{width}f64"
        add_up = cgutils.get_or_insert_function(builder.module, kind, name)
        return builder.call(add_up, [number(-0.0), values[0]], fastmath=("reassoc", "nsz"))

    return types.float64(vector), generate


# write(array, vector) overwrites the array's first entries.
write = cast(Callable[[Floats, Vector], None], _write)
entry = cast(Callable[[Vector, int], float], _entry)
# with_entry(vector, index, entry) is a copy with one entry replaced.
with_entry = cast(Callable[[Vector, int, float], Vector], _with_entry)
# where_positive(test, vector, plus) is `vector + plus` where the test is above 0, and else 0.
where_positive = cast(Callable[[Vector, Vector, float], Vector], _where_positive)
any_above = cast(Callable[[Vector, Vector], bool], _any_above)
total = cast(Callable[[Vector], float], _total)
