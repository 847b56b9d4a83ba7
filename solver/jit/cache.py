"""Where compiled kernels are kept, under a key that changes with all that they can reach."""

import ast
import hashlib
import os
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numba
import numpy as np
import platformdirs


@cache
def cache_folder(module: str) -> Path:
    """The folder for a module's kernels.

    Numba notices an edit to a kernel's own file only, but compiles callees and constants from other
    files into it. So the name covers every file of this project that the module imports, at any
    depth.
    """
    file = Path(sys.modules[module].__file__ or "")
    packages = frozenset(name.partition(".")[0] for name in (module, __name__))
    digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
    for source in sorted(_reachable(file, packages)):
        digest.update(hashlib.sha256(source.read_bytes()).digest())
    return _cache_root() / f"{file.stem}-{digest.hexdigest()[:16]}"


def _reachable(file: Path, packages: frozenset[str]) -> set[Path]:
    found, waiting = {file}, [file]
    while waiting:
        new = _imported_files(waiting.pop(), packages) - found
        found |= new
        waiting += new
    return found


@cache
def _imported_files(file: Path, packages: frozenset[str]) -> frozenset[Path]:
    paths: list[Path] = []
    for level, (first, *rest) in _imported_names(file):
        if level:
            paths.append(file.parents[level - 1].joinpath(first, *rest))
        elif first in packages:
            paths += (Path(folder, *rest) for folder in sys.modules[first].__path__)
    files = (file for path in paths for file in (path.with_suffix(".py"), path / "__init__.py"))
    return frozenset(filter(Path.is_file, files))


def _imported_names(file: Path) -> Iterator[tuple[int, list[str]]]:
    """The leading dots and the parts of each name that may be a module which the file imports."""
    for statement in ast.parse(file.read_bytes()).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            continue  # a kernel sees global names only
        for node in ast.walk(statement):
            if isinstance(node, ast.Import):
                yield from ((0, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = (node.module or "").split(".")
                yield node.level, module
                yield from ((node.level, [*module, alias.name]) for alias in node.names)


@cache
def _cache_root() -> Path:
    configured = os.environ.get("DEPOTPLAN_CACHE_DIR")
    root = Path(configured or platformdirs.user_cache_dir("depotplan")) / "kernels"
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        # A private folder: cached kernels are code, so a shared one could be poisoned.
        return Path(_scratch_folder().name)
    return root


@cache
def _scratch_folder() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="depotplan-kernels-")
