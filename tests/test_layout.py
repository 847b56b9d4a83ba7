"""The shape of the codebase, as docs/architecture.md describes it."""

import ast
from collections import Counter, defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ["solver", "schemas", "service"]


def module_of(file):
    return ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


FILES = {module_of(file): file for layer in LAYERS for file in (ROOT / layer).rglob("*.py")}


def imports_of(file):
    """Those inside functions too."""
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in names)


IMPORTS = {module: set(imports_of(file)) & FILES.keys() for module, file in FILES.items()}


def test_imports_never_run_up_the_layers():
    def layer(module):
        return LAYERS.index(module.partition(".")[0])

    assert [(a, b) for a, used in IMPORTS.items() for b in used if layer(b) > layer(a)] == []


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(FILES)


def test_no_two_folders_side_by_side_import_each_other_in_a_circle():
    graph = defaultdict(set)
    for module, used in IMPORTS.items():
        for other in used:
            own, theirs = FILES[module].parent, FILES[other].parent
            if not (own.is_relative_to(theirs) or theirs.is_relative_to(own)):
                while not theirs.is_relative_to(own.parent):
                    own = own.parent
                graph[own].add(own.parent / theirs.relative_to(own.parent).parts[0])
    assert ROOT / "solver" / "search" / "routes" in set(TopologicalSorter(graph).static_order())


def test_plans_are_checked_without_the_code_of_any_method():
    methods = ("solver.search", "solver.exact", "solver.classic")
    checking = [used for module, used in IMPORTS.items() if module.startswith("solver.checking")]
    assert checking
    assert [name for used in checking for name in used if name.startswith(methods)] == []


@pytest.mark.parametrize("top", [*LAYERS, "benchmarks"])
def test_no_folder_has_more_than_a_dozen_files(top):
    files = (file for file in (ROOT / top).rglob("*") if file.is_file())
    counts = Counter(file.parent for file in files if file.parent.name != "__pycache__")
    assert {folder: count for folder, count in counts.items() if count > 12} == {}
