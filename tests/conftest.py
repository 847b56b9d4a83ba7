"""Settings for every test."""

import os
import runpy
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

# The same examples on every run, and no verdict that depends on the speed of the machine.
settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")

_REJECTIONS_HOOK = Path(__file__).parent / "support" / "rejections" / "sitecustomize.py"


def pytest_configure(config):
    # A developer's own database or keys must never reach a test. The kernel cache may.
    for name in list(os.environ):
        if name.startswith("DEPOTPLAN_") and name != "DEPOTPLAN_CACHE_DIR":
            del os.environ[name]

    descriptor, path = tempfile.mkstemp(prefix="rejections-")
    os.close(descriptor)
    config.add_cleanup(Path(path).unlink)
    os.environ["TEST_REJECTIONS_FILE"] = path
    folders = [str(_REJECTIONS_HOOK.parent), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, folders))
    sys.path.insert(0, folders[0])  # a worker hands its own path on to its solver
    runpy.run_path(str(_REJECTIONS_HOOK))


def _take_rejections():
    with Path(os.environ["TEST_REJECTIONS_FILE"]).open("r+", encoding="utf-8") as file:
        logged = file.read()
        if logged:
            file.truncate(0)
        return logged


@pytest.fixture(autouse=True)
def take_rejections():
    """Fails a test in which any process's verification faulted a plan, unless the test takes it."""
    yield _take_rejections
    if logged := _take_rejections():
        pytest.fail(f"Verification faulted a method's plan:\n{logged[:5_000]}", pytrace=False)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nCI allows no skipped test.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
