import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solver

# The kernel reaches a helper in a subfolder, and through it a file that knows nothing of Numba.
SAMPLE = {
    "caller.py": """
from solver.jit.decorators import kernel
from sample.deep.callee import product

@kernel
def answer():
    return product()
""",
    "deep/callee.py": """
from solver.jit.decorators import helper
from solver.jit.records import NONE
from .. import values

@helper
def product():
    return -NONE * values.FACTOR * 1
""",
    "values.py": "FACTOR = 1",
    "unrelated.py": "FACTOR = 1",
}


@pytest.fixture
def project(tmp_path):
    """The sample, beside a copy of the solver that a test may edit."""
    shutil.copytree(Path(solver.__file__).parent, tmp_path / "solver")
    for name, source in SAMPLE.items():
        (tmp_path / "sample" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "sample" / name).write_text(source)
    return tmp_path


def answer(project, cache="cache"):
    command = [sys.executable, "-B", "-c", "from sample.caller import answer; print(answer())"]
    environment = os.environ | {"DEPOTPLAN_CACHE_DIR": str(project / cache)}
    return int(subprocess.check_output(command, cwd=project, env=environment))


def edit(project, name, old, new):
    (file,) = project.rglob(name)
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


def compiled(project):
    return len(list((project / "cache").rglob("*.nbc")))


def test_no_edit_to_what_a_kernel_reaches_is_hidden_by_the_cache(project):
    assert answer(project) == 1
    edit(project, "callee.py", "* 1", "* 2")
    assert answer(project) == 2
    edit(project, "values.py", "= 1", "= 3")
    assert answer(project) == 6
    edit(project, "records.py", "NONE = -1", "NONE = -5")
    assert answer(project) == 30


def test_an_edit_elsewhere_compiles_nothing(project):
    answer(project)
    edit(project, "unrelated.py", "= 1", "= 2")
    assert (answer(project), compiled(project)) == (1, 1)


def test_kernels_run_without_a_usable_cache_folder(project):
    (project / "a file").touch()
    assert answer(project, "a file") == 1
