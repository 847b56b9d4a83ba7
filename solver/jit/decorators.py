"""Numba decorators, with a disk cache that cannot go stale."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import ir, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.typed_passes import NopythonRewrites

from solver.jit.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# The NumPy error model drops the zero-division checks, which would keep loops from vectorising.
# Free order of sums lets them vectorise too; infinities keep their meaning.
_COMMON = {
    "nogil": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "fastmath": {"reassoc", "nsz"},
}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL and is cached on disk."""
    # Numba reads this setting once per function, as it is decorated.
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder(function.__module__))
    try:
        return cast(Function, numba.njit(cache=True, **_COMMON)(function))
    finally:
        numba.config.CACHE_DIR = previous


def helper(function: Function) -> Function:
    """Compile a function that only compiled code calls, and that allocates nothing.

    It keeps no reference counts, which would cost more than the work of most helpers. Only a
    constant index may be negative.
    """
    return cast(Function, _helper(function))


def inlined(function: Function) -> Function:
    """A `helper` that is small and hot enough to be copied into its callers."""
    return cast(Function, _helper(function, forceinline=True))


def _helper(function: Callable[..., Any], **options: bool) -> Any:
    dispatcher = numba.njit(
        _nrt=False, no_cpython_wrapper=True, pipeline_class=_HelperCompiler, **_COMMON, **options
    )(function)
    template_for = dispatcher.get_call_template
    # One version for all kinds of integer, rather than one for each width and each constant.
    dispatcher.get_call_template = lambda arguments, keywords: template_for(
        [types.int64 if isinstance(kind, types.Integer) else kind for kind in arguments], keywords
    )
    return dispatcher


class _LinkOnlyLibrary(JITCodeLibrary):
    """A helper's code, left for the kernel that uses it to optimise and turn into machine code.

    Numba would do both anew at every level of calls, which takes several times as long. Should
    a later Numba stop calling this hook, compiling only gets slower.
    """

    def _optimize_final_module(self) -> None:
        self._finalized = True
        self._get_module_for_linking()  # keeps a copy for the callers
        for function in self._final_module.functions:
            if not function.is_declaration:
                function.linkage = "available_externally"


@register_pass(mutates_CFG=False, analysis_only=False)
class _UnsignedIndices(FunctionPass):
    """Spares each array access the test for a negative index, which slows the scans."""

    _name = "unsigned_indices"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for node, signature in list(state.calltypes.items()):
            is_access = isinstance(node, ir.SetItem) or getattr(node, "op", None) == "getitem"
            if is_access and isinstance(signature.args[0], types.Array):
                array, index, *value = signature.args
                del state.calltypes[node]  # the table refuses a second entry
                state.calltypes[node] = signature.replace(args=(array, _unsigned(index), *value))
        return True


def _unsigned(index: Any) -> Any:
    if isinstance(index, types.BaseTuple):
        return types.BaseTuple.from_types([_unsigned(part) for part in index])
    return types.uintp if isinstance(index, types.Integer) else index


class _HelperCompiler(Compiler):
    def define_pipelines(self) -> Any:
        self.state.library = _LinkOnlyLibrary(self.state.targetctx.codegen(), "helper")
        (pipeline,) = super().define_pipelines()
        pipeline.add_pass_after(_UnsignedIndices, NopythonRewrites)
        pipeline.finalize()
        return [pipeline]
