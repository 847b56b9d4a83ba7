import os
import subprocess
import sys

CALLER = """
from solver.compiled import kernel
from sample.callee import constant

@kernel
def answer():
    return constant()
"""
CALLEE = """
from solver.compiled import helper

@helper
def constant():
    return {}
"""


def answer(folder, value, cache):
    (folder / "sample").mkdir(exist_ok=True)
    if not (folder / "sample" / "caller.py").exists():
        (folder / "sample" / "caller.py").write_text(CALLER)
    (folder / "sample" / "callee.py").write_text(CALLEE.format(value))
    command = [sys.executable, "-B", "-c", "from sample.caller import answer; print(answer())"]
    environment = os.environ | {"DEPOTPLAN_CACHE_DIR": str(cache)}
    return int(subprocess.check_output(command, cwd=folder, env=environment))


def test_an_edit_to_a_callee_in_another_file_is_not_hidden_by_the_cache(tmp_path):
    assert answer(tmp_path, 1, tmp_path / "cache") == 1
    assert list((tmp_path / "cache").rglob("*.nbc"))
    assert answer(tmp_path, 2, tmp_path / "cache") == 2


def test_kernels_run_without_a_usable_cache_folder(tmp_path):
    (tmp_path / "a file").touch()
    assert answer(tmp_path, 3, tmp_path / "a file") == 3
