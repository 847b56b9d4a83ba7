"""Numba decorators, with a disk cache that cannot go stale."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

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

    It keeps no reference counts, which would cost more than the work of most helpers.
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


class _HelperCompiler(Compiler):
    def define_pipelines(self) -> Any:
        self.state.library = _LinkOnlyLibrary(self.state.targetctx.codegen(), "helper")
        return super().define_pipelines()
